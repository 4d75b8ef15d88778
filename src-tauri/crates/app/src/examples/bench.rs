//! The simulated lab's equipment and calendar: each result gets its day, and each day its liquid and system check.

use chrono::{Days, NaiveDate};
use sarledger_domain::{
    CalibrationPoint, Celsius, Dipole, Liquid, Megahertz, Power, Probe, Record, Sample, Sar, Setup,
    SiemensPerMetre, State, SystemCheck, Tissue,
};
use sarledger_rules::validity::TissueTargets;

use super::lab::{Lab, rounded};

const PROBE: &str = "Probe 7412";
const SAMPLE: &str = "S1";
const LIQUID: &str = "Head liquid, batch 7";
const RESULTS_A_DAY: usize = 24;
const DAYS_BETWEEN_CHECKS: Days = Days::new(3);

/// A calibration point and its dipole.
struct Point {
    mhz: f64,
    /// How far the calibration holds on either side.
    reach: f64,
    /// Where the liquid is measured besides.
    edges: [f64; 2],
    /// The dipole's 1-g and 10-g SAR at 1 W.
    targets: [f64; 2],
}

const POINTS: [Point; 6] = [
    Point { mhz: 2450.0, reach: 50.0, edges: [2400.0, 2480.0], targets: [52.6, 24.5] },
    Point { mhz: 5250.0, reach: 100.0, edges: [5170.0, 5330.0], targets: [79.4, 22.8] },
    Point { mhz: 5600.0, reach: 110.0, edges: [5490.0, 5710.0], targets: [82.9, 23.6] },
    Point { mhz: 5750.0, reach: 100.0, edges: [5720.0, 5835.0], targets: [79.8, 22.6] },
    Point { mhz: 5850.0, reach: 120.0, edges: [5810.0, 5895.0], targets: [80.7, 22.9] },
    Point { mhz: 6500.0, reach: 700.0, edges: [5950.0, 7000.0], targets: [291.0, 53.7] },
];

const fn in_2026(month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2026, month, day).expect("a day of the calendar")
}

const FIRST_DAY: NaiveDate = in_2026(3, 9);

impl Point {
    fn dipole(&self) -> String {
        format!("Dipole {}", self.mhz)
    }
}

/// The sample, the probe and the dipoles.
pub(super) fn equipment() -> Vec<Record> {
    let sample = Sample {
        name: SAMPLE.into(),
        serial: Some("Made-up 0042".into()),
        hardware: Some("Rev. C".into()),
        software: Some("1.4.2".into()),
        received_on: Some(in_2026(3, 2)),
    };
    let calibrated = |point: &Point| {
        let reach = Megahertz(point.reach);
        CalibrationPoint { frequency: Megahertz(point.mhz), below: reach, above: reach }
    };
    let probe = Probe {
        name: PROBE.into(),
        model: Some("Isotropic E-field probe".into()),
        calibrated_on: in_2026(2, 16),
        points: POINTS.iter().map(calibrated).collect(),
        ofdm_validated_on: Some(in_2026(2, 24)),
        certificate: Some("Made-up P-014".into()),
    };
    let dipoles = POINTS.iter().map(|point| Dipole {
        name: point.dipole().into(),
        model: None,
        frequency: Megahertz(point.mhz),
        tissue: Tissue::Head,
        calibrated_on: in_2026(1, 20),
        target_1g: Sar(point.targets[0]),
        target_10g: Some(Sar(point.targets[1])),
        checked_on: Vec::new(),
        certificate: Some(format!("Made-up D-{}", point.mhz)),
    });
    [sample.into(), probe.into()].into_iter().chain(dipoles.map(Record::from)).collect()
}

#[derive(Default)]
pub(super) struct Bench {
    results: usize,
    last_checked: [Option<NaiveDate>; POINTS.len()],
}

impl Bench {
    /// The same records with their dates and equipment, each after the checks that had fallen due.
    pub fn run(&mut self, lab: Lab, state: &State, mut records: Vec<Record>) -> Vec<Record> {
        // One liquid frequency at a time, as at a real bench.
        records.sort_by_cached_key(|record| {
            record.test().as_ref().and_then(Setup::of).map(|setup| point_of(&setup))
        });
        let mut log = Vec::new();
        for mut record in records {
            let today = FIRST_DAY + Days::new((self.results / RESULTS_A_DAY) as u64);
            let (date, probe, liquid) = (Some(today), Some(PROBE.into()), Some(LIQUID.into()));
            let point = match &mut record {
                Record::Sar(it) => {
                    (it.measured_on, it.probe, it.liquid, it.sample) =
                        (date, probe, liquid, Some(SAMPLE.into()));
                    Some(point_of(&it.setup))
                }
                Record::AreaScan(it) => {
                    (it.measured_on, it.probe, it.liquid) = (date, probe, liquid);
                    Some(point_of(&it.setup))
                }
                Record::PowerDensity(it) => {
                    (it.measured_on, it.sample) = (date, Some(SAMPLE.into()));
                    None
                }
                _ => None,
            };
            if let Some(point) = point {
                self.results += 1;
                if self.last_checked[point].is_none_or(|last| last + DAYS_BETWEEN_CHECKS <= today) {
                    self.last_checked[point] = Some(today);
                    log.extend(checks(lab, state, &POINTS[point], today));
                }
            }
            log.push(record);
        }
        log
    }
}

/// The first point whose calibration covers the channel.
fn point_of(setup: &Setup) -> usize {
    let (low, high) = setup.channel.span(setup.configuration.bandwidth);
    let covers =
        |point: &Point| (point.mhz - point.reach) <= low.into() && f64::from(high) <= point.mhz + point.reach;
    POINTS.iter().position(covers).unwrap_or(POINTS.len() - 1)
}

/// The liquid within 3 % of its targets, and the dipole within 5 % of its own.
fn checks(lab: Lab, state: &State, point: &Point, today: NaiveDate) -> Vec<Record> {
    let off = |what: &str, most: f64| 1.0 + most * lab.scatter(&[what, &today.to_string(), &point.dipole()]);
    let targets = TissueTargets::of(state);
    let liquid = |mhz: f64| {
        let target = targets.at(Tissue::Head, Megahertz(mhz))?;
        Some(Liquid {
            name: LIQUID.into(),
            tissue: Tissue::Head,
            measured_on: today,
            frequency: Megahertz(mhz),
            permittivity: rounded(target.permittivity * off("permittivity", 0.03), 2),
            conductivity: SiemensPerMetre(rounded(target.conductivity.0 * off("conductivity", 0.03), 3)),
            compensated: false,
            temperature: Some(Celsius(rounded(22.0 * off("temperature", 0.02), 1))),
        })
    };
    let [sar_1g, sar_10g] =
        point.targets.map(|at_one_watt| Sar(rounded(at_one_watt / 10.0 * off("dipole", 0.05), 2)));
    let check = SystemCheck {
        measured_on: today,
        frequency: Megahertz(point.mhz),
        probe: PROBE.into(),
        dipole: point.dipole().into(),
        liquid: LIQUID.into(),
        input_power: Power::Mw(100.0),
        sar_1g,
        sar_10g: Some(sar_10g),
    };
    let liquids = [point.edges[0], point.mhz, point.edges[1]].into_iter().filter_map(liquid);
    liquids.map(Record::from).chain([check.into()]).collect()
}
