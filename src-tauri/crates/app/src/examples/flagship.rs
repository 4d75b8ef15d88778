//! A finished Wi-Fi 7 phablet, and the larger ones that benchmarks measure.

use sarledger_domain::{
    Band, Bandwidth, Configuration, Device, Exposure, Fact, Justification, Mode, Name, Power, PowerReading,
    RecordKind, ResourceUnit, State, TestKey, TestKind, TuneUp,
};
use sarledger_import::read_device;
use sarledger_rules::Finding;

use super::campaign::{Campaign, File, note, tune_up_table};
use super::lab::rounded;
use super::{ENGINEER, REVIEWER, scan_files};
use crate::device::GridColumn;
use crate::{Project, Result};

const DEVICE: File = ("device.toml", include_bytes!("../../../../../examples/flagship/device.toml"));
const CHAINS: [&str; 2] = ["Wi-Fi 1", "Wi-Fi 2"];
const SEED: u64 = 7;

/// What the reviewer says to each kind of finding.
const ANSWERS: [(&str, &str); 3] = [
    (
        "left-out-of-sum",
        "Hotspot SAR at full power excuses its extremity test, and the 1-g sums at 10 mm include it.",
    ),
    ("splsr-far-estimate", "The estimate overstates this antenna's SAR, and the ratio passes even so."),
    ("cleared-on-gap-channel", "The gap channel has the band's tune-up, and its highest measured power."),
];

/// How large a flagship is made, and how it is recorded.
#[derive(Debug, Clone, Copy)]
pub struct Growth {
    /// How many times the device has each exposure, each time with power states of its own.
    pub copies: usize,
    /// Power is measured on further channels until about this many records stand.
    pub records: usize,
    pub scans: bool,
    pub one_fact_per_command: bool,
}

impl Growth {
    /// `times(1)` has about 2,000 records and over 10,000 plan rows.
    pub const fn times(copies: usize) -> Self {
        Self { copies, records: 2000 * copies, scans: false, one_fact_per_command: false }
    }
}

pub(super) fn make() -> Result<Project> {
    let mut project = grown_flagship(Growth { records: 0, scans: true, ..Growth::times(1) })?;
    let answer = |finding: &Finding| {
        let (code, reason) = ANSWERS.iter().find(|(code, _)| *code == finding.code)?;
        let (subject, evidence) = (finding.subject.clone(), finding.evidence.clone());
        Some(Justification { code: (*code).into(), subject, reason: (*reason).into(), evidence })
    };
    let mut answers: Vec<Justification> = project.plan().findings.iter().filter_map(answer).collect();
    answers.dedup_by(|a, b| (&a.code, &a.subject) == (&b.code, &b.subject));
    project.commit(REVIEWER, answers.into_iter().map(Fact::recorded).collect(), &[])?;
    Ok(project)
}

/// The flagship at that size, in memory. The same growth always gives the same facts.
pub fn grown_flagship(growth: Growth) -> Result<Project> {
    let device = copied(read_device(DEVICE.0, DEVICE.1)?, growth.copies);
    let table = tune_up(&device);
    let facts = vec![Fact::recorded(device), note("Example data, all made up by a simulated lab.")];
    let mut campaign = Campaign::new(Project::in_memory(ENGINEER, facts, &[])?, SEED);
    campaign.one_fact_per_command = growth.one_fact_per_command;
    campaign.declare(table)?;

    let comes_last = |test: &TestKey| {
        matches!(test.kind, TestKind::Repeat | TestKind::PowerDensity | TestKind::Simultaneous)
    };
    campaign.finish(|test| test.kind == TestKind::Power)?;
    campaign.finish(|test| !comes_last(test))?;
    // A repeat can raise a sum, which an earlier simultaneous measurement would no longer cover.
    campaign.finish(|test| test.kind != TestKind::Simultaneous)?;
    campaign.finish(|_| true)?;

    let missing = growth.records.saturating_sub(campaign.project.state().entries().count());
    let readings: Vec<_> = further_power(campaign.project.state()).take(missing).collect();
    campaign.record(readings)?;
    campaign.finish(|_| true)?;
    if growth.scans {
        scan_files::attach(&mut campaign.project)?;
    }
    Ok(campaign.project)
}

/// At full power. Wider channels and later modes get less, as their spectral masks demand.
fn full_power_dbm(band: Band, GridColumn { mode, bandwidth_mhz }: GridColumn) -> Option<f64> {
    let highest = match band {
        Band::Ghz2_4 if mode == Mode::B => return Some(19.5),
        Band::Ghz2_4 => 18.5,
        Band::Unii1 => 17.0,
        Band::Unii2A | Band::Unii1And2A | Band::Unii2C | Band::Unii3 => 17.5,
        Band::Unii4 => 15.5,
        // A limit on spectral density gives the widest channel the most.
        Band::Ghz6 => return Some(10.0 - 1.5 * f64::from((320 / bandwidth_mhz.0).ilog2())),
        _ => return None,
    };
    let later_mode = if mode >= Mode::Ax {
        1.0
    } else if mode >= Mode::N {
        0.5
    } else {
        0.0
    };
    Some(highest - later_mode - f64::from((bandwidth_mhz.0 / 20).ilog2()))
}

/// The most that a power state allows, if it limits the band.
fn state_cap_dbm(state: &Name, band: Band) -> Option<f64> {
    match band {
        Band::Ghz6 => None,
        Band::Ghz2_4 if state.starts_with("At ear") => Some(16.5),
        Band::Ghz2_4 if state.starts_with("Hotspot") => Some(17.5),
        _ if state.starts_with("At ear") => Some(13.0),
        _ if state.starts_with("Hotspot") => Some(14.5),
        _ => None,
    }
}

fn tune_up(device: &Device) -> Vec<TuneUp> {
    let mut rows = Vec::new();
    for antenna in CHAINS {
        rows.extend(tune_up_table(antenna, None, Mode::Be, full_power_dbm));
        rows.extend(resource_units(antenna));
        for state in device.power_states() {
            let capped = |band, column| match state_cap_dbm(state, band) {
                Some(cap) => full_power_dbm(band, column).filter(|&full| full > cap).map(|_| cap),
                None => full_power_dbm(band, column).filter(|_| state.starts_with("Full power")),
            };
            rows.extend(tune_up_table(antenna, Some(state), Mode::Be, capped));
        }
    }
    rows
}

fn resource_units(antenna: &str) -> impl Iterator<Item = TuneUp> {
    [(26, 10.0), (52, 12.0), (106, 14.0)].into_iter().map(move |(tones, dbm)| TuneUp {
        configuration: Configuration {
            resource_unit: Some(ResourceUnit(tones)),
            ..Configuration::new(antenna, Mode::Ax, Bandwidth(20))
        },
        band: Band::Ghz2_4,
        channels: Vec::new(),
        max_power: Power::Dbm(dbm),
    })
}

fn copied(mut device: Device, copies: usize) -> Device {
    let originals = device.exposures.clone();
    for copy in 2..=copies {
        let numbered = |name: &Name| Name::from(format!("{name} {copy}"));
        device.exposures.extend(originals.iter().map(|exposure| Exposure {
            name: numbered(&exposure.name),
            power_state: Some(numbered(exposure.power_state.as_ref().unwrap_or(&"Full power".into()))),
            after_hotspot: exposure.after_hotspot.as_ref().map(numbered),
            headset_for: exposure.headset_for.as_ref().map(numbered),
            ..exposure.clone()
        }));
        for combination in &mut device.combinations {
            let own =
                combination.exposures.iter().filter(|name| originals.iter().any(|it| it.name == **name));
            let more: Vec<Name> = own.map(numbered).collect();
            combination.exposures.extend(more);
        }
    }
    device
}

/// Readings that no rule asks for, each weaker than any that the lab took, so that no test changes.
fn further_power(state: &State) -> impl Iterator<Item = PowerReading> {
    let readings = state.configurations(RecordKind::TuneUp).flat_map(|configuration| {
        let own = state
            .tune_ups(configuration)
            .into_iter()
            .filter(|it| it.for_state == configuration.state.is_some());
        own.map(|tune_up| {
            let power = Power::Dbm(rounded(tune_up.max_power.dbm() - 1.0, 2));
            PowerReading::new(configuration.clone(), tune_up.channel, power)
        })
    });
    readings.filter(|reading| state.counterpart(&reading.clone().into()).is_none())
}
