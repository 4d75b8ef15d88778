//! A table for each kind of equipment record, with every record beside its target.

use chrono::NaiveDate;
use sarledger_domain::{Mass, Percent, RecordKind, Sample, SarResult, distinct_from, trimmed};
use sarledger_rules::validity::{SYSTEM_CHECK_TOLERANCE, dipole_valid_until, probe_valid_until};

use super::view::{Tables, number, or_blank, text};
use super::{EquipmentTable, Soundness};

const RECORDED: (Soundness, &str) = (Soundness::Neutral, "Recorded");

/// With its sign, and never rounded onto the tolerance that it breaks.
fn deviation(percent: Option<Percent>, tolerance: Percent) -> String {
    or_blank(percent.map(|Percent(off)| {
        let digits = distinct_from(off.abs(), tolerance.0, 1);
        let sign = if digits == "0" {
            ""
        } else if off < 0.0 {
            "−"
        } else {
            "+"
        };
        format!("{sign}{digits}{}", if digits.contains('.') { "" } else { ".0" })
    }))
}

fn joined(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

impl Tables<'_> {
    pub fn probes(&self) -> EquipmentTable {
        let columns = [
            text("Probe"),
            text("Model").detail(),
            text("Calibrated"),
            text("Valid until"),
            text("Calibration points (MHz)"),
            text("OFDM validated").detail(),
            number("Results"),
        ];
        let rows = self.equipment.probes.iter().map(|probe| {
            let faults = [
                ("probe-calibration-lapsed", (Soundness::Bad, "Used when lapsed")),
                ("probe-out-of-range", (Soundness::Bad, "Used out of range")),
                ("ofdm-not-validated", (Soundness::Bad, "Not validated")),
            ];
            let fault = faults.into_iter().find(|(code, _)| self.is_cited(probe.seq, code));
            let cells = [
                probe.name.to_string(),
                or_blank(probe.model.as_ref()),
                probe.calibrated_on.to_string(),
                probe_valid_until(probe).to_string(),
                joined(&probe.points),
                or_blank(probe.ofdm_validated_on),
                self.results_on(probe.seq),
            ];
            (Some(probe.seq), cells, fault.map_or(RECORDED, |(_, status)| status))
        });
        EquipmentTable::new("probes", "Probes", columns, rows).of_kind(RecordKind::Probe)
    }

    pub fn dipoles(&self) -> EquipmentTable {
        let columns = [
            text("Dipole"),
            text("Model").detail(),
            number("MHz"),
            text("Tissue"),
            text("Calibrated"),
            text("Valid until"),
            number("1 g at 1 W (W/kg)"),
            number("10 g at 1 W (W/kg)").detail(),
            number("Results"),
        ];
        let rows = self.equipment.dipoles.iter().map(|dipole| {
            let cells = [
                dipole.name.to_string(),
                or_blank(dipole.model.as_ref()),
                dipole.frequency.0.to_string(),
                dipole.tissue.to_string(),
                dipole.calibrated_on.to_string(),
                dipole_valid_until(dipole, NaiveDate::MAX).to_string(),
                dipole.target_1g.0.to_string(),
                or_blank(dipole.target_10g.map(|sar| sar.0)),
                self.results_on(dipole.seq),
            ];
            let lapsed = self.is_cited(dipole.seq, "dipole-calibration-lapsed");
            (Some(dipole.seq), cells, if lapsed { (Soundness::Bad, "Used when lapsed") } else { RECORDED })
        });
        EquipmentTable::new("dipoles", "Dipoles", columns, rows).of_kind(RecordKind::Dipole)
    }

    pub fn liquids(&self) -> EquipmentTable {
        let columns = [
            text("Date"),
            text("Liquid"),
            text("Tissue").detail(),
            number("MHz"),
            number("εr"),
            number("Target εr").detail(),
            number("Δεr (%)"),
            number("σ (S/m)"),
            number("Target σ").detail(),
            number("Δσ (%)"),
            number("Limit (%)").detail(),
            number("Results"),
        ];
        let rows = self.equipment.liquids.iter().map(|judged| {
            let (liquid, tolerance) = (judged.liquid, judged.tolerance());
            let off =
                |parameter: usize| deviation(judged.deviations().map(|both| both[parameter]), tolerance);
            let status = if judged.target.is_none() {
                (Soundness::Bad, "No target")
            } else if !judged.is_within(tolerance) {
                (Soundness::Bad, "Out of tolerance")
            } else if self.is_cited(liquid.seq, "liquid-at-band-edge") {
                (Soundness::Bad, "Out at band edge")
            } else if self.is_cited(liquid.seq, "liquid-wrong-tissue") {
                (Soundness::Bad, "Wrong tissue")
            } else {
                (Soundness::Good, "In tolerance")
            };
            let cells = [
                liquid.measured_on.to_string(),
                liquid.name.to_string(),
                liquid.tissue.to_string(),
                liquid.frequency.0.to_string(),
                liquid.permittivity.to_string(),
                or_blank(judged.target.map(|target| format!("{:.2}", target.permittivity))),
                off(0),
                liquid.conductivity.0.to_string(),
                or_blank(judged.target.map(|target| format!("{:.3}", target.conductivity.0))),
                off(1),
                format!("±{}", tolerance.0),
                self.results_on(liquid.seq),
            ];
            (Some(liquid.seq), cells, status)
        });
        EquipmentTable::new("liquids", "Liquids", columns, rows).of_kind(RecordKind::Liquid)
    }

    pub fn system_checks(&self) -> EquipmentTable {
        let columns = [
            text("Date"),
            number("MHz"),
            text("Probe"),
            text("Dipole").detail(),
            text("Liquid").detail(),
            number("1 g at 1 W (W/kg)"),
            number("Target").detail(),
            number("Δ 1 g (%)"),
            number("Δ 10 g (%)"),
            number("Results"),
        ];
        let rows = self.equipment.checks.iter().map(|judged| {
            let check = judged.check;
            let status = if judged.dipole.is_none() {
                (Soundness::Open, "No dipole target")
            } else if judged.has_failed() {
                (Soundness::Bad, "Failed")
            } else if judged.dipole_had_lapsed() {
                (Soundness::Bad, "Dipole lapsed")
            } else {
                (Soundness::Good, "Passed")
            };
            let cells = [
                check.measured_on.to_string(),
                check.frequency.0.to_string(),
                check.probe.to_string(),
                check.dipole.to_string(),
                check.liquid.to_string(),
                or_blank(check.at_one_watt(Mass::OneGram).map(|sar| trimmed(sar.0, 2))),
                or_blank(judged.dipole.map(|dipole| dipole.target_1g.0)),
                deviation(judged.deviation(Mass::OneGram), SYSTEM_CHECK_TOLERANCE),
                deviation(judged.deviation(Mass::TenGram), SYSTEM_CHECK_TOLERANCE),
                self.results_on(check.seq),
            ];
            (Some(check.seq), cells, status)
        });
        EquipmentTable::new("system_checks", "System checks", columns, rows).of_kind(RecordKind::SystemCheck)
    }

    pub fn samples(&self) -> EquipmentTable {
        let state = &self.snapshot.state;
        let columns = [
            text("Sample"),
            text("Serial number"),
            text("Hardware"),
            text("Software"),
            text("Received"),
            number("Results"),
        ];
        let rows = state.all::<Sample>().map(|sample| {
            let results =
                state.all::<SarResult>().filter(|result| result.sample.as_ref() == Some(&sample.name));
            let cells = [
                sample.name.to_string(),
                or_blank(sample.serial.as_ref()),
                or_blank(sample.hardware.as_ref()),
                or_blank(sample.software.as_ref()),
                or_blank(sample.received_on),
                results.count().to_string(),
            ];
            (Some(sample.seq), cells, RECORDED)
        });
        EquipmentTable::new("samples", "Samples", columns, rows).of_kind(RecordKind::Sample)
    }

    pub fn tissue_targets(&self) -> EquipmentTable {
        let columns = [text("Tissue"), number("MHz"), number("εr"), number("σ (S/m)"), text("Basis")];
        let rows = self.equipment.targets.points().iter().map(|target| {
            let own = target
                .seq
                .and_then(|seq| self.snapshot.state.entry(seq)?.held::<sarledger_domain::TissueTarget>());
            let cells = [
                target.tissue.to_string(),
                target.frequency.0.to_string(),
                format!("{:.2}", target.permittivity),
                format!("{:.3}", target.conductivity.0),
                own.map_or_else(|| target.basis.to_string(), |own| own.source.clone()),
            ];
            (
                target.seq,
                cells,
                (Soundness::Neutral, if own.is_some() { "The lab's own" } else { "Built in" }),
            )
        });
        EquipmentTable::new("tissue_targets", "Tissue targets", columns, rows)
            .of_kind(RecordKind::TissueTarget)
    }
}
