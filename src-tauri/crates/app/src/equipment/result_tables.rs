//! What the plan needs of the equipment, and how its results stand with it.

use sarledger_domain::{Mass, Sar, distinct_from, list, trimmed};
use sarledger_rules::validity::{POWER_DENSITY_LIMIT, RepeatSeries, Support};

use super::view::{Tables, number, or_blank, text};
use super::{EquipmentTable, Soundness};

fn sar(sar: Sar) -> String {
    format!("{:.3}", sar.0)
}

impl Tables<'_> {
    pub fn calibration_points(&self) -> EquipmentTable {
        let columns = [
            text("Point (MHz)"),
            text("Must cover (MHz)"),
            text("Bands"),
            text("Probes that cover it"),
            text("Last system check").detail(),
            text("From").detail(),
        ];
        let rows = self.snapshot.plan.validity.calibration_points.iter().map(|point| {
            let covering = self.equipment.probes.iter().filter(|probe| point.is_covered_by(probe));
            let mut probes: Vec<_> = covering.map(|probe| &probe.record.name).collect();
            probes.dedup();
            let last_check =
                self.equipment.checks.iter().rfind(|judged| point.is_near(judged.check.frequency));
            let status = match (probes.is_empty(), last_check) {
                (_, Some(judged)) if judged.has_failed() => (Soundness::Bad, "Last check failed"),
                (false, _) => (Soundness::Good, "Covered"),
                (true, _) if self.equipment.elsewhere.is_some() => (Soundness::Neutral, "Kept elsewhere"),
                (true, _) => (Soundness::Open, "No probe yet"),
            };
            let cells = [
                point.frequency_mhz.to_string(),
                format!("{}–{}", point.from_mhz, point.to_mhz),
                list(&point.bands, "and"),
                list(probes, "and"),
                or_blank(last_check.map(|judged| judged.check.measured_on)),
                if point.in_table_1 { "2.3, Table 1" } else { "Lab practice" }.to_owned(),
            ];
            (None, cells, status)
        });
        EquipmentTable::new("calibration_points", "Points needed", columns, rows)
    }

    pub fn results(&self) -> EquipmentTable {
        let columns = [
            text("Result"),
            text("Measured"),
            text("Probe"),
            number("Point (MHz)").detail(),
            text("System check").detail(),
            text("Liquid measured").detail(),
        ];
        let rows = self.supports.iter().map(|(result, support)| {
            let cells = [
                result.test.to_string(),
                or_blank(support.measured_on),
                or_blank(support.probe.map(|(probe, _)| &probe.record.name)),
                or_blank(support.probe.map(|(_, point)| point.frequency.0)),
                or_blank(support.checks.first().map(|judged| judged.check.measured_on)),
                or_blank(support.liquids.first().map(|judged| judged.liquid.measured_on)),
            ];
            let drifted = self.is_cited(result.seq, "drift-above-5");
            (
                Some(result.seq),
                cells,
                if drifted { (Soundness::Bad, "Drifted") } else { self.status_of(support) },
            )
        });
        EquipmentTable::new("results", "Results", columns, rows)
    }

    fn status_of(&self, support: &Support<'_>) -> (Soundness, &'static str) {
        if support.is_valid() {
            (Soundness::Good, "Covered")
        } else if support.has_bad_record() {
            (Soundness::Bad, "Not valid")
        } else if self.equipment.elsewhere.is_some() {
            (Soundness::Neutral, "Kept elsewhere")
        } else if self.equipment.is_empty() {
            (Soundness::Neutral, "Not checked")
        } else if support.measured_on.is_none() {
            (Soundness::Open, "No date")
        } else {
            (Soundness::Open, "Record missing")
        }
    }

    pub fn repeats(&self) -> EquipmentTable {
        let plan = &self.snapshot.plan;
        let columns = [
            text("Band"),
            text("Highest measured SAR"),
            number("Original (W/kg)"),
            number("First"),
            number("Second"),
            number("Third").detail(),
            number("Spread"),
        ];
        let rows = plan.validity.repeats.iter().map(|series| {
            let original = &plan.results[series.original];
            let [first, second, third] =
                series.repeats.map(|index| or_blank(index.map(|index| sar(plan.results[index].measured))));
            let mass = if series.mass == Mass::TenGram { " (10-g)" } else { "" };
            let (band, spread) =
                (format!("{}{mass}", series.band), series.spread.map(|spread| format!("{spread:.3}")));
            let cells = [
                band,
                original.test.subject(),
                sar(original.measured),
                first,
                second,
                third,
                or_blank(spread),
            ];
            (Some(original.seq), cells, repeat_status(series))
        });
        EquipmentTable::new("repeats", "Repeats", columns, rows)
    }

    pub fn power_densities(&self) -> EquipmentTable {
        let columns = [
            text("Test"),
            number("Measured (W/m²)"),
            number("× tune-up").detail(),
            number("× duty").detail(),
            number("× uncertainty").detail(),
            number("Reported (W/m²)"),
        ];
        let rows = self.snapshot.plan.validity.power_densities.iter().map(|density| {
            let scaling = density.scaling;
            let status = if scaling.reported.above(POWER_DENSITY_LIMIT) {
                (Soundness::Bad, "Above the limit")
            } else if density.power_seq.is_none() {
                (Soundness::Open, "Power to come")
            } else {
                (Soundness::Good, "Within the limit")
            };
            let cells = [
                density.test.subject(),
                scaling.measured.0.to_string(),
                or_blank(density.power_seq.map(|_| trimmed(scaling.power_factor(), 3))),
                trimmed(scaling.duty_factor(), 3),
                trimmed(scaling.uncertainty_factor(), 3),
                or_blank(
                    density.power_seq.map(|_| distinct_from(scaling.reported.0, POWER_DENSITY_LIMIT.0, 3)),
                ),
            ];
            (Some(density.seq), cells, status)
        });
        EquipmentTable::new("power_density", "Power density", columns, rows)
    }

    pub fn exposure_ratios(&self) -> EquipmentTable {
        let columns = [text("Case"), text("Sum").detail(), number("Ratio")];
        let rows = self.snapshot.plan.validity.exposure_ratios.iter().map(|ratio| {
            let status = if ratio.comparison().passes() {
                (Soundness::Good, "At most 1")
            } else {
                (Soundness::Bad, "Above 1")
            };
            (None, [ratio.test.subject(), ratio.arithmetic(), distinct_from(ratio.total(), 1.0, 3)], status)
        });
        EquipmentTable::new("exposure_ratios", "Exposure ratios", columns, rows)
    }
}

fn repeat_status(series: &RepeatSeries) -> (Soundness, &'static str) {
    let needed = &series.repeats[..usize::from(series.needed)];
    if !series.settled {
        (Soundness::Neutral, "Band still open")
    } else if needed.is_empty() {
        (Soundness::Good, "None needed")
    } else if needed.iter().all(Option::is_some) {
        (Soundness::Good, "Repeated")
    } else {
        (Soundness::Open, "Repeat to come")
    }
}
