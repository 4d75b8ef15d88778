//! Valid measurements, repeats and power density.

mod catalogue;
mod liquids;
mod plot_setups;
mod power_density;
mod probes;
mod repeats;
mod results;
mod system_checks;

use sarledger_domain::{RecordKind, Seq};
use sarledger_rules::Severity;

use crate::lab::Lab;

const DAY: &str = "2026-03-09";

// Where `Lab::equipped` puts each record, counted from the event before it.
const PROBE: Seq = 1;
const DIPOLE: Seq = 2;
const LIQUID: Seq = 3;
const CHECK: Seq = 4;

impl Lab {
    /// Records a form, written `name=value|name=value`.
    fn form(self, kind: RecordKind, fields: &str) -> Self {
        let fields: Vec<_> = fields.split('|').map(|field| field.split_once('=').unwrap()).collect();
        self.record(kind.read_form(&fields).unwrap())
    }

    fn probe(self, name: &str, date: &str, points: &str) -> Self {
        self.form(
            RecordKind::Probe,
            &format!("name={name}|calibrated_on={date}|points={points}|ofdm_validated_on={date}"),
        )
    }

    fn dipole(self, mhz: u32, tissue: &str) -> Self {
        let fields = format!(
            "name=D|frequency={mhz}|tissue={tissue}|calibrated_on=2026-01-01|target_1g=80|target_10g=20"
        );
        self.form(RecordKind::Dipole, &fields)
    }

    /// A head liquid at its target.
    fn liquid(self, name: &str, date: &str, mhz: u32) -> Self {
        let (permittivity, conductivity) = match mhz {
            2450 => (39.2, 1.8),
            5200 => (36.0, 4.66),
            5250 => (35.9, 4.71),
            5300 => (35.9, 4.76),
            5500 => (35.6, 4.96),
            5600 => (35.5, 5.07),
            5700 => (35.4, 5.17),
            _ => (35.4, 5.22),
        };
        let place = format!("name={name}|tissue=head|measured_on={date}|frequency={mhz}");
        self.form(
            RecordKind::Liquid,
            &format!("{place}|permittivity={permittivity}|conductivity={conductivity}"),
        )
    }

    /// A check at the dipole's target.
    fn check(self, probe: &str, liquid: &str, date: &str, mhz: u32) -> Self {
        let place = format!("measured_on={date}|frequency={mhz}|probe={probe}|dipole=D|liquid={liquid}");
        self.form(RecordKind::SystemCheck, &format!("{place}|input_power=100 mW|sar_1g=8"))
    }

    /// Probe P, dipole D, liquid L and a check, all good at that frequency on `DAY`.
    fn equipped(self, mhz: u32) -> Self {
        self.probe("P", "2026-01-01", "2450 ±50; 5250 ±100; 5600 ±100; 5750 ±100")
            .dipole(mhz, "head")
            .liquid("L", DAY, mhz)
            .check("P", "L", DAY, mhz)
    }

    /// A low result. Its record is the last.
    fn measured_on(self, test: &str, date: &str) -> Self {
        self.sar_alone(test, 0.3).with("drift", "0").with("date", date)
    }

    /// The codes of the errors, joined by commas.
    fn errors(&self) -> String {
        let errors = self.plan().findings.into_iter().filter(|finding| finding.severity == Severity::Error);
        errors.map(|finding| finding.code).collect::<Vec<_>>().join(", ")
    }

    /// The channels of the results that the findings with this code cite.
    fn marked(&self, code: &str) -> Vec<u16> {
        let plan = self.plan();
        let cited =
            plan.findings.iter().filter(|finding| finding.code == code).flat_map(|finding| &finding.evidence);
        cited.filter_map(|&seq| Some(plan.result(seq)?.test.channel?.number)).collect()
    }
}

/// U-NII-2A with good equipment and no result yet, and the event before that equipment.
fn bench() -> (Lab, Seq) {
    let lab = Lab::body().tune_up("U-NII-2A a", 50.0).powers();
    let before = lab.last_seq();
    (lab.equipped(5250), before)
}
