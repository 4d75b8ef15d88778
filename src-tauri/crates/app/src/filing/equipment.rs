//! The samples, probes, dipoles, liquids and system checks that the results rest on.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, gathered, given, joined, unbroken};
use crate::domain::{Mass, Percent, Sample, TissueTarget, UncertaintyBudget, counted};
use crate::rules::validity::{Equipment, SYSTEM_CHECK_TOLERANCE, dipole_valid_until, probe_valid_until};

fn deviation(deviation: Option<Percent>) -> Cell {
    deviation.map_or(Cell::Empty, |deviation| Cell::number(deviation.0, 2))
}

/// The formula of a deviation from its target, in per cent.
fn deviation_of(measured: &str, target: &str) -> String {
    format!("100*([{measured}]/[{target}]-1)")
}

impl Material<'_> {
    pub(super) fn samples(&self) -> Table {
        let columns = ["Sample", "Serial number", "Hardware", "Software", "Received"].map(Column::optional);
        let mut table = Table::new("Samples", "Samples", columns);
        for sample in self.state().all::<Sample>() {
            table.push([
                Cell::text(&sample.name),
                Cell::optional(sample.serial.as_ref()),
                Cell::optional(sample.hardware.as_ref()),
                Cell::optional(sample.software.as_ref()),
                Cell::optional(sample.received_on),
            ]);
        }
        table
    }

    pub(super) fn equipment(&self) -> Section {
        let mut section = Section::new("Equipment, liquids and system checks");
        let equipment = Equipment::of(self.state());
        if let Some(elsewhere) = equipment.elsewhere {
            section.paragraph(format!(
                "The lab keeps these records outside this project: {}",
                elsewhere.reference
            ));
        } else if equipment.is_empty() {
            section.paragraph("No probe, dipole, liquid or system check is recorded in this project.");
        }
        for budget in self.state().all::<UncertaintyBudget>() {
            section.paragraph(format!("Uncertainty budget: {}", budget.reference));
        }
        section.table(probes(&equipment));
        section.table(dipoles(&equipment));
        section.table(liquids(&equipment));
        section.table(self.own_targets());
        section.table(system_checks(&equipment));
        if !equipment.is_empty() {
            section.table(self.support(&equipment));
        }
        section
    }

    fn own_targets(&self) -> Table {
        let columns = ["Tissue", "MHz", "Permittivity", "Conductivity (S/m)", "Source"];
        let mut table = Table::new("Tissue targets", "The lab's own tissue targets", columns);
        for target in self.state().all::<TissueTarget>() {
            table.push([
                Cell::text(target.tissue),
                given(target.frequency.0, 0),
                given(target.permittivity, 1),
                given(target.conductivity.0, 2),
                Cell::text(&target.source),
            ]);
        }
        table
    }

    /// Ties the results to their equipment, by day and calibration point.
    fn support(&self, equipment: &Equipment) -> Table {
        let columns = [
            "Measured",
            "Probe",
            "Point (MHz)",
            "Liquid",
            "System check events",
            "Bands",
            "Covers",
            "Records",
        ];
        let mut table = Table::new("Traceability", "What each day's measurements rest on", columns);
        let supported = self.plan().results.iter().map(|result| (result, equipment.support(result)));
        let mut alike = gathered(supported, |(_, support)| {
            let probe =
                support.probe.map(|(probe, point)| (probe.record.name.clone(), point.frequency.0 as u32));
            let liquid = support.liquids.first().map(|judged| judged.liquid.name.clone());
            let checks: Vec<_> = support.checks.iter().map(|judged| judged.check.seq).collect();
            (support.measured_on, probe, liquid, checks, support.is_valid(), support.has_bad_record())
        });
        alike.sort_by(|(a, _), (b, _)| a.cmp(b));
        for ((date, probe, liquid, checks, is_valid, is_at_fault), results) in alike {
            let bands = gathered(&results, |(result, _)| result.group.band());
            let (words, tone) = match (is_valid, is_at_fault) {
                (true, _) => ("Valid", Tone::Plain),
                (false, true) => ("At fault", Tone::Bad),
                (false, false) => ("Missing", Tone::Warning),
            };
            let row = table.push([
                Cell::optional(date),
                Cell::optional(probe.as_ref().map(|(name, _)| name)),
                probe.map_or(Cell::Empty, |(_, mhz)| Cell::number(mhz.into(), 0)),
                Cell::optional(liquid),
                cells::events(checks),
                Cell::text(joined(bands.iter().map(|(band, _)| band), ", ")),
                Cell::text(counted(results.len(), "scan")),
                Cell::text(words),
            ]);
            row.tone = tone;
        }
        table
    }
}

fn probes(equipment: &Equipment) -> Table {
    let columns =
        ["Probe", "Model", "Calibrated", "Due", "Calibration points (MHz)", "OFDM validated", "Certificate"];
    let mut table = Table::new("Probes", "Probes", columns.map(Column::optional));
    for probe in &equipment.probes {
        table.push([
            Cell::text(&probe.name),
            Cell::optional(probe.model.as_ref()),
            Cell::text(probe.calibrated_on),
            Cell::text(probe_valid_until(probe)),
            Cell::text(joined(probe.points.iter().map(unbroken), ", ")),
            Cell::optional(probe.ofdm_validated_on),
            Cell::optional(probe.certificate.as_ref()),
        ]);
    }
    table
}

fn dipoles(equipment: &Equipment) -> Table {
    #[rustfmt::skip]
    let columns = [
        "Dipole", "Model", "MHz", "Tissue", "Calibrated", "Yearly checks", "Due", "1-g target (W/kg)",
        "10-g target (W/kg)", "Certificate",
    ];
    let mut table =
        Table::new("Dipoles", "Dipoles, with their targets at 1 W", columns.map(Column::optional));
    for dipole in &equipment.dipoles {
        let last_seen = dipole.checked_on.iter().copied().max().unwrap_or(dipole.calibrated_on);
        table.push([
            Cell::text(&dipole.name),
            Cell::optional(dipole.model.as_ref()),
            given(dipole.frequency.0, 0),
            Cell::text(dipole.tissue),
            Cell::text(dipole.calibrated_on),
            Cell::text(joined(&dipole.checked_on, ", ")),
            Cell::text(dipole_valid_until(dipole, last_seen)),
            given(dipole.target_1g.0, 1),
            dipole.target_10g.map_or(Cell::Empty, |sar| given(sar.0, 1)),
            Cell::optional(dipole.certificate.as_ref()),
        ]);
    }
    table
}

fn liquids(equipment: &Equipment) -> Table {
    let columns = [
        Column::new("Measured"),
        Column::new("Liquid"),
        Column::new("Tissue"),
        Column::optional("°C"),
        Column::new("MHz"),
        Column::new("εr"),
        Column::new("Target εr"),
        Column::new("Δεr (%)").computed(deviation_of("εr", "Target εr")),
        Column::new("σ (S/m)"),
        Column::new("Target σ (S/m)"),
        Column::new("Δσ (%)").computed(deviation_of("σ (S/m)", "Target σ (S/m)")),
        Column::new("Within (%)"),
        Column::new("Result"),
    ];
    let mut table = Table::new("Liquids", "Tissue-simulating liquids", columns)
        .note("εr is relative permittivity and σ conductivity. The wider tolerance is for a system that compensates.");
    for judged in &equipment.liquids {
        let (liquid, target, deviations) = (judged.liquid, judged.target, judged.deviations());
        let is_within = judged.is_within(judged.tolerance());
        let row = table.push([
            Cell::text(liquid.measured_on),
            Cell::text(&liquid.name),
            Cell::text(liquid.tissue),
            liquid.temperature.map_or(Cell::Empty, |celsius| given(celsius.0, 1)),
            given(liquid.frequency.0, 0),
            given(liquid.permittivity, 2),
            target.map_or(Cell::Empty, |target| Cell::number(target.permittivity, 2)),
            deviation(deviations.map(|both| both[0])),
            given(liquid.conductivity.0, 3),
            target.map_or(Cell::Empty, |target| Cell::number(target.conductivity.0, 3)),
            deviation(deviations.map(|both| both[1])),
            given(judged.tolerance().0, 0),
            Cell::text(if target.is_none() {
                "No target"
            } else if is_within {
                "Pass"
            } else {
                "Fail"
            }),
        ]);
        row.tone = if is_within { Tone::Plain } else { Tone::Bad };
    }
    table
}

fn system_checks(equipment: &Equipment) -> Table {
    let mut columns =
        Vec::from(["Measured", "MHz", "Probe", "Dipole", "Liquid", "Input (mW)", "Mass"].map(Column::new));
    columns.extend([
        Column::new("SAR (W/kg)"),
        Column::new("At 1 W (W/kg)").computed("[SAR (W/kg)]*1000/[Input (mW)]"),
        Column::new("Target (W/kg)"),
        Column::new("Δ (%)").computed(deviation_of("At 1 W (W/kg)", "Target (W/kg)")),
        Column::new("Result"),
        Column::new("Event"),
    ]);
    let mut table = Table::new("System checks", "System checks", columns)
        .note(format!("A check passes within {SYSTEM_CHECK_TOLERANCE} of the dipole's target."));
    for judged in &equipment.checks {
        let check = judged.check;
        for (mass, measured) in [(Mass::OneGram, Some(check.sar_1g)), (Mass::TenGram, check.sar_10g)] {
            let Some((measured, at_one_watt)) = measured.zip(check.at_one_watt(mass)) else { continue };
            let off_by = judged.deviation(mass);
            let (words, tone) = match off_by {
                None => ("No target", Tone::Warning),
                Some(off_by) if Percent(off_by.0.abs()).above(SYSTEM_CHECK_TOLERANCE) => ("Fail", Tone::Bad),
                Some(_) if judged.dipole_had_lapsed() => ("Dipole overdue", Tone::Bad),
                Some(_) => ("Pass", Tone::Plain),
            };
            let row = table.push([
                Cell::text(check.measured_on),
                given(check.frequency.0, 0),
                Cell::text(&check.probe),
                Cell::text(&check.dipole),
                Cell::text(&check.liquid),
                Cell::number(check.input_power.milliwatts().0, 1),
                Cell::text(mass.label()),
                given(measured.0, 2),
                Cell::number(at_one_watt.0, 2),
                judged.dipole.and_then(|it| it.target(mass)).map_or(Cell::Empty, |sar| given(sar.0, 2)),
                deviation(off_by),
                Cell::text(words),
                cells::events([check.seq]),
            ]);
            row.tone = tone;
        }
    }
    table
}
