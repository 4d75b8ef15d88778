//! Incident power density at 6 GHz, and the total exposure ratio that it enters.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, gathered, given};
use crate::domain::{Setup, TestKind, WattsPerSquareMetre, distinct_from};
use crate::rules::validity::POWER_DENSITY_LIMIT;

fn density(density: WattsPerSquareMetre) -> Cell {
    let digits =
        distinct_from(density.0, POWER_DENSITY_LIMIT.0, 2).split_once('.').map_or(0, |(_, it)| it.len());
    Cell::number(density.0, digits.max(2))
}

impl Material<'_> {
    /// Empty for a device without 6 GHz.
    pub(super) fn power_density(&self) -> Section {
        let mut section = Section::new("Power density at 6 GHz");
        section.table(self.densities());
        let caption = "Why power density is or is not measured";
        section.table(self.reasons("Power density reasons", caption, TestKind::PowerDensity));
        section.table(self.exposure_ratios());
        section
    }

    fn densities(&self) -> Table {
        let mut columns = Vec::from(["Exposure", "Antenna", "State"].map(Column::group));
        columns.extend(["Mode", "Position", "Ch.", "MHz"].map(Column::new));
        columns.extend(self.power_columns());
        columns.extend(["Duty (%)", "U (%)", "Measured (W/m²)"].map(Column::new));
        columns.extend(self.factor_columns());
        columns.extend([
            Column::new("U factor"),
            Column::new("Reported (W/m²)")
                .computed("[Measured (W/m²)]*[Power factor]*[Duty factor]*[U factor]"),
            Column::new("Event"),
        ]);
        let mut table = Table::new("Power density", "Incident power density, averaged over 4 cm²", columns).note(format!(
            "The limit is {POWER_DENSITY_LIMIT}. U is the measurement's uncertainty; what it has above 30 % is added. \
             Without a measured power, the reported value is the least that it can be."
        ));
        let results =
            self.plan().validity.power_densities.iter().filter_map(|it| Some((it, Setup::of(&it.test)?)));
        let scopes =
            gathered(results, |(_, setup)| (setup.exposure.clone(), setup.configuration.antenna.clone()));
        for (result, setup) in scopes.into_iter().flat_map(|(_, results)| results) {
            let scaling = result.scaling;
            let if_scaled = |cell| if result.power_seq.is_some() { cell } else { Cell::Empty };
            let row = table.push([
                Cell::text(&setup.exposure),
                Cell::text(&setup.configuration.antenna),
                Cell::optional(setup.configuration.state.as_ref()),
                Cell::text(cells::modes([&setup.configuration])),
                Cell::text(&setup.position),
                Cell::number(setup.channel.number.into(), 0),
                Cell::number(setup.channel.centre().0, 0),
                if_scaled(self.power_unit.cell(scaling.power_mw)),
                self.power_unit.cell(scaling.tune_up_mw),
                given(scaling.duty.0, 1),
                Cell::number(scaling.uncertainty.0, 1),
                given(scaling.measured.0, 2),
                if_scaled(Cell::number(scaling.power_factor(), 3)),
                Cell::number(scaling.duty_factor(), 3),
                Cell::number(scaling.uncertainty_factor(), 3),
                match result.power_seq {
                    Some(_) => density(scaling.reported),
                    None => Cell::text(format!("≥\u{A0}{:.2}", scaling.reported.0)),
                },
                cells::events([result.seq]),
            ]);
            if scaling.reported.above(POWER_DENSITY_LIMIT) {
                row.tone = Tone::Bad;
            }
        }
        table
    }

    fn exposure_ratios(&self) -> Table {
        let columns =
            [Column::group("Case")].into_iter().chain(["Exposure", "Position", "Ratio"].map(Column::new));
        let mut table =
            Table::new("Exposure ratios", "Total exposure ratio of each simultaneous case", columns);
        let ratios = gathered(&self.plan().validity.exposure_ratios, |ratio| &ratio.test.name);
        for ratio in ratios.into_iter().flat_map(|(_, ratios)| ratios) {
            let test = &ratio.test;
            let place =
                [&test.name, &test.exposure, &test.position].map(|name| Cell::optional(name.as_ref()));
            let row = table.push(place.into_iter().chain([Cell::text(ratio.arithmetic())]));
            if !ratio.comparison().passes() {
                row.tone = Tone::Bad;
            }
        }
        table
    }
}
