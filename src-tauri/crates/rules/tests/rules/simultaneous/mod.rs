//! Clause 6. The device has the antennas Main, Aux and Cell, the radios LTE and BT, and the positions A and B.

mod chains;
mod follow_ups;
mod measurements;
mod other_radios;
mod scans;
mod splsr;
mod sums;

use sarledger_domain::*;
use sarledger_rules::*;

use crate::lab::Lab;

const RADIOS: &str = "
    [[antenna]]
    name = 'Main'
    gain_dbi = 0
    location_mm = { x = 0, y = 0 }
    [[antenna]]
    name = 'Aux'
    gain_dbi = 0
    [[antenna]]
    name = 'Cell'
    gain_dbi = 0
    [[transmitter]]
    name = 'LTE'
    antenna = 'Cell'
    max_freq_mhz = 1910
    max_power_dbm = 24
    [[transmitter]]
    name = 'BT'
    antenna = 'Main'
    max_freq_mhz = 2480
    max_power_dbm = 6
";

/// Wi-Fi on Main with LTE, as the combination `Both`.
const BOTH: &str = "[[simultaneous]]\nname = 'Both'\nmembers = ['Main/5 GHz', 'LTE']\n";

/// `keys` are top-level; B lies `b_mm` from every antenna, and A 5 mm.
fn device(keys: &str, kind: &str, b_mm: f64, tables: &str) -> Lab {
    let rules = if keys.contains("exclusion_rules") { "" } else { "exclusion_rules = 'd01-v06'" };
    let order = if kind == "head" { "declared" } else { "none" };
    let position = |name, mm| {
        format!(
            "[[exposure.position]]\nname = '{name}'\nseparation_mm = {{ Main = {mm}, Aux = {mm}, Cell = {mm} }}\n"
        )
    };
    Lab::from_toml(&format!(
        "name = 'Test'\n{rules}\n{keys}\n{RADIOS}\n{tables}\n\
         [[exposure]]\nname = 'E'\nkind = '{kind}'\nposition_order = '{order}'\norder_reason = 'By distance'\n{}{}",
        position("A", 5.0),
        position("B", b_mm)
    ))
}

fn body(tables: &str) -> Lab {
    device("", "body", 5.0, tables)
}

fn point(x: f64) -> Point {
    Point { x: Millimetres(x), y: Millimetres(0.0), z: None }
}

impl Lab {
    /// One channel, 155, so that one result settles a position whatever its value.
    fn one_channel(self, antenna: &str, mw: f64) -> Self {
        self.tune_up(&format!("U-NII-3 {antenna}:ac80"), mw).powers()
    }

    /// A result on that channel, peaking `x` mm along the device.
    fn wifi(self, antenna: &str, position: &str, sar: f64, x: Option<f64>) -> Self {
        let setup =
            Setup::of(&self.test(TestKind::Sar, &format!("{antenna}:ac80 155 @ {position}"))).unwrap();
        let result = SarResult::new(
            setup,
            Percent::FULL,
            self.device().exposures[0].mass(),
            MeasuredSar::exactly(Sar(sar)),
        );
        self.record(SarResult { peak_mm: x.map(point), ..result })
    }

    fn radio(self, name: &str, position: &str, sar: f64, x: Option<f64>) -> Self {
        self.record(TransmitterSar {
            transmitter: name.into(),
            exposure: "E".into(),
            position: position.into(),
            reported_sar: Sar(sar),
            measured_sar: Some(Sar(sar)),
            peak_mm: x.map(point),
        })
    }

    /// Gives a Wi-Fi result a peak.
    fn peaking(self, target: Seq, x: f64) -> Self {
        let result = self.state.entry(target).unwrap().held::<SarResult>().unwrap().record.clone();
        let record = SarResult { peak_mm: Some(point(x)), ..result }.into();
        self.fact(Fact::Corrected { target, reason: "Test".into(), record, source: None })
    }

    fn peak(self, member: &str, position: &str, x: f64) -> Self {
        self.record(PeakLocation {
            member: member.into(),
            exposure: "E".into(),
            position: position.into(),
            peak_mm: point(x),
        })
    }

    fn row(&self, kind: TestKind, name: &str, position: &str) -> Decision {
        let test = TestKey::named(kind, &name.into(), &"E".into(), &position.into());
        self.plan().decision_on(&test).unwrap_or_else(|| panic!("no row for {test}")).clone()
    }

    fn case(&self, name: &str, position: &str) -> Decision {
        self.row(TestKind::Simultaneous, name, position)
    }

    /// A case's status and rule, like `excluded 6.5/splsr`.
    fn outcome(&self, name: &str, position: &str) -> String {
        let decision = self.case(name, position);
        format!("{} {}", decision.status, decision.rule)
    }

    fn sum(&self, name: &str, position: &str) -> String {
        trimmed(self.case(name, position).sum_sar().unwrap().0, 4)
    }
}

/// `Both` at A, with Wi-Fi peaking at 0 and LTE `mm` away.
fn pair(lab: Lab, wifi: f64, lte: f64, mm: f64) -> Lab {
    lab.one_channel("Main", 50.0).wifi("Main", "A", wifi, Some(0.0)).radio("LTE", "A", lte, Some(mm))
}
