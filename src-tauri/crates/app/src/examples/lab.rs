//! A simulated lab, which answers a test with a made-up value of a plausible size.
//!
//! SAR is proportional to power and falls with distance. Each value depends on the seed and the test
//! alone, so the order of asking changes nothing. This is no model of any real device.

use sarledger_domain::{
    Antenna, AreaScan, Decibels, Device, Exposure, ExposureKind, Face, Mass, MeasuredSar, Member,
    Millimetres, Milliwatts, Mode, Name, PeakLocation, Percent, Point, Position, Power, PowerDensity,
    PowerReading, Record, Sar, SarResult, Setup, SimultaneousMethod, SimultaneousSar, Spectrum, State,
    TestKey, TestKind, TransmitterSar, Uncertainty, WattsPerSquareMetre,
};
use sarledger_rules::Case;

use super::spot::Spot;

/// SAR falls to a quarter over this distance.
const FALL_MM: f64 = 10.0;
/// Absorbed power density for each W/kg of 1-g SAR, at 6 GHz.
const APD_PER_SAR: f64 = 5.8;

#[derive(Debug, Clone, Copy)]
pub(super) struct Lab {
    pub seed: u64,
}

pub(super) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

fn measured(sar: Sar) -> MeasuredSar {
    const NOISE_FLOOR: Sar = Sar(0.01);
    MeasuredSar { sar: Sar(rounded(sar.0, 3)).max(NOISE_FLOOR), less_than: NOISE_FLOOR.above(sar) }
}

fn duty(mode: Mode) -> Percent {
    Percent(match mode {
        Mode::B => 99.4,
        Mode::A | Mode::G => 98.3,
        Mode::N | Mode::Ac => 97.1,
        Mode::Ax | Mode::Be => 98.8,
    })
}

impl Lab {
    /// A number from -1 to 1 that these words always give.
    pub fn scatter(self, words: &[&str]) -> f64 {
        let mix = |hash: u64, byte: u8| {
            let hash = (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            hash ^ (hash >> 29)
        };
        let hash = words.iter().flat_map(|word| word.bytes().chain([0])).fold(self.seed, mix);
        (mix(hash, 1) >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }

    /// `None` for a test that it has no instrument for.
    pub fn answer(self, state: &State, test: &TestKey) -> Option<Record> {
        match test.kind {
            TestKind::Power => {
                let (configuration, channel) = (test.configuration.clone()?, test.channel?);
                Some(PowerReading::new(configuration, channel, self.power(state, test)?).into())
            }
            TestKind::AreaScan => self.area_scan(state, test).map(Record::from),
            TestKind::Sar | TestKind::Repeat => self.sar(state, test).map(Record::from),
            TestKind::TransmitterSar => self.other_radio(state.device()?.record, test).map(Record::from),
            TestKind::PowerDensity => self.power_density(state, test).map(Record::from),
            TestKind::Simultaneous => None,
        }
    }

    /// Between 0.15 and 0.85 dB under the tune-up maximum.
    fn power(self, state: &State, test: &TestKey) -> Option<Power> {
        let (configuration, channel) = (test.configuration.as_ref()?, test.channel?);
        let tune_up = state.tune_up(configuration, channel).ok()?.max_power;
        let under = 0.5
            + 0.35 * self.scatter(&[&configuration.antenna, &configuration.label(), &channel.to_string()]);
        Some(Power::Dbm(rounded(tune_up.dbm() - under, 2)))
    }

    /// 1-g SAR for each mW that an antenna is fed.
    fn coupling(
        self,
        antenna: &Antenna,
        spectrum: Spectrum,
        exposure: &Exposure,
        position: &Position,
    ) -> Sar {
        let touching = Sar(match spectrum {
            Spectrum::Ghz2_4 => 0.04,
            Spectrum::Ghz5 => 0.104,
            Spectrum::Ghz6 => 0.1,
        });
        let depth = depth(antenna, exposure, position).0;
        let luck = 1.0 + 0.15 * self.scatter(&[&antenna.name, spectrum.as_str(), &position.name]);
        let headset = if exposure.headset_for.is_some() { 0.93 } else { 1.0 };
        touching * (luck * headset / (1.0 + depth / FALL_MM).powi(2))
    }

    /// 1-g SAR as the scanner would find it, and where.
    fn field(self, state: &State, test: &TestKey) -> Option<(Setup, Sar, Option<Point>)> {
        let (device, setup) = (state.device()?.record, Setup::of(test)?);
        let Setup { configuration, channel, .. } = &setup;
        let exposure = device.exposure(&setup.exposure).ok()?;
        let position = exposure.position(&setup.position).ok()?;
        let antenna = device.antennas_of(&configuration.antenna).next()?;
        let band = channel.band(configuration.bandwidth);
        let spread = 1.0
            + 0.14 * self.scatter(&[&antenna.name, band.as_str()])
            + 0.04 * self.scatter(&[&antenna.name, &channel.to_string(), &position.name])
            + 0.02 * self.scatter(&[&test.id()]);
        let power = self.power(state, test)?.milliwatts() * (duty(configuration.mode) / Percent::FULL);
        let sar =
            self.coupling(antenna, channel.spectrum, exposure, position) * (power / Milliwatts(1.0) * spread);
        let peak = self.peak(antenna, channel.spectrum.as_str(), &position.name);
        Some((setup, sar, peak))
    }

    fn peak(self, antenna: &Antenna, range: &str, position: &Name) -> Option<Point> {
        let near = |mm: Millimetres, axis| {
            Millimetres(rounded(mm.0 + 3.0 * self.scatter(&[&antenna.name, range, position, axis]), 1))
        };
        antenna.location_mm.map(|at| Point { x: near(at.x, "x"), y: near(at.y, "y"), z: None })
    }

    /// Where an area scan would show a member of a simultaneous case to peak.
    pub fn peak_location(self, device: &Device, case: &TestKey, member: &str) -> Option<PeakLocation> {
        let Member::WiFi { source, bands } = device.member(member).ok()? else { return None };
        let (exposure, position) = (case.exposure.clone()?, case.position.clone()?);
        let peak_mm = self.peak(device.antenna(source).ok()?, bands.spectrum().as_str(), &position)?;
        Some(PeakLocation { member: member.to_owned(), exposure, position, peak_mm })
    }

    fn area_scan(self, state: &State, test: &TestKey) -> Option<AreaScan> {
        let (setup, sar, _) = self.field(state, test)?;
        let duty = duty(setup.configuration.mode);
        Some(AreaScan {
            step_mm: Some(Millimetres(10.0)),
            probe_distance_mm: Some(Millimetres(1.4)),
            ..AreaScan::new(setup, duty, measured(sar * 0.97))
        })
    }

    fn sar(self, state: &State, test: &TestKey) -> Option<SarResult> {
        let (setup, sar, peak_mm) = self.field(state, test)?;
        let (spectrum, duty) = (setup.channel.spectrum, duty(setup.configuration.mode));
        Some(SarResult {
            repeat: test.repeat,
            sar_10g: Some(measured(Spot::of(spectrum).over_ten_grams(sar))),
            drift_db: Some(Decibels(rounded(0.12 * self.scatter(&[&test.id(), "drift"]), 2))),
            peak_mm,
            apd_w_per_m2: (spectrum == Spectrum::Ghz6)
                .then(|| WattsPerSquareMetre(rounded(sar.0 * APD_PER_SAR, 2))),
            ..SarResult::new(setup, duty, Mass::OneGram, measured(sar))
        })
    }

    /// Incident power density is measured 2 mm from the device, whatever the exposure's distance.
    fn power_density(self, state: &State, test: &TestKey) -> Option<PowerDensity> {
        let setup = Setup::of(test)?;
        let per_mw = 0.24 * (1.0 + 0.15 * self.scatter(&[&setup.configuration.antenna, &setup.position]));
        let density = WattsPerSquareMetre(rounded(per_mw * self.power(state, test)?.milliwatts().0, 2));
        let duty = duty(setup.configuration.mode);
        Some(PowerDensity::new(setup, duty, density, Uncertainty::Db(Decibels(1.52))))
    }

    /// As if from that radio's own SAR report, in which its power is backed off to stay near 1 W/kg.
    fn other_radio(self, device: &Device, test: &TestKey) -> Option<TransmitterSar> {
        let (radio, exposure) =
            (device.transmitter(test.name.as_ref()?).ok()?, device.exposure(test.exposure.as_ref()?).ok()?);
        let (position, antenna) =
            (exposure.position(test.position.as_ref()?).ok()?, device.antenna(&radio.antenna).ok()?);
        let power = Power::Dbm(radio.max_power_dbm).milliwatts().min(Milliwatts(95.0));
        let sar = self.coupling(antenna, Spectrum::Ghz2_4, exposure, position) * (power / Milliwatts(1.0));
        let sar = if exposure.mass() == Mass::TenGram {
            Spot::of(Spectrum::Ghz2_4).over_ten_grams(sar)
        } else {
            sar
        };
        Some(TransmitterSar {
            transmitter: radio.name.clone(),
            exposure: exposure.name.clone(),
            position: position.name.clone(),
            reported_sar: measured(sar).sar,
            measured_sar: None,
            peak_mm: self.peak(antenna, &radio.name, &position.name),
        })
    }
}

/// The members peak far apart, so together they come to little more than the strongest alone.
pub(super) fn simultaneous(test: &TestKey, case: &Case) -> Option<SimultaneousSar> {
    let strongest = case.terms.iter().map(|term| term.sar).reduce(Sar::max)?;
    Some(SimultaneousSar {
        name: test.name.clone()?,
        exposure: test.exposure.clone()?,
        position: test.position.clone()?,
        method: SimultaneousMethod::VolumeScans,
        reported_sar: measured(strongest * 0.97 + case.sum() * 0.03).sar,
        sum_sar: Some(case.sum()),
    })
}

/// From the antenna itself to the liquid.
fn depth(antenna: &Antenna, exposure: &Exposure, position: &Position) -> Millimetres {
    let to = |face| antenna.distance_mm.get(&face).copied().unwrap_or_default();
    let declared = position.separation_mm.get(&antenna.name).copied().unwrap_or_default();
    if exposure.kind == ExposureKind::Head {
        // The ear is at the top of the front.
        return declared + Millimetres(3.0) + to(Face::Front) + to(Face::Top) * 0.12;
    }
    let face = Face::ALL.iter().find(|face| face.label() == position.name.as_str());
    let inside = face.map(|&face| to(face)).unwrap_or_default();
    // A template declares the gap alone for an antenna near the face, and the whole way for the others.
    let is_whole_way = inside.same_as(declared) || inside.above(Millimetres(25.0));
    if is_whole_way { declared } else { declared + inside }
}
