//! Measured and reported SAR, in the columns that filings use.

use std::collections::BTreeSet;

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, ON_PAGES, ON_SCREENS, PowerUnit, gathered, given, joined, unbroken};
use crate::domain::{
    Decibels, Exposure, Group, MeasuredSar, Name, Percent, PositionOrder, Record, Seq, Setup, TestKind,
};
use crate::rules::thresholds::LIMIT;
use crate::rules::{ScaledResult, Status};

const MEASURED: &str = "Meas. SAR (W/kg)";
const REPORTED: &str = "Reported SAR (W/kg)";

/// A result with what its record says.
pub(super) struct Measurement<'a> {
    pub result: &'a ScaledResult,
    pub setup: &'a Setup,
    pub exposure: &'a Exposure,
    measured: MeasuredSar,
    duty: Percent,
    drift: Option<Decibels>,
    /// In W/m², at 6 GHz.
    absorbed_density: Option<f64>,
}

impl Measurement<'_> {
    /// What is compared with each other: one antenna's results in one band and exposure.
    fn scope(&self) -> (&Name, &Name, Group) {
        (&self.setup.exposure, &self.setup.configuration.antenna, self.result.group)
    }

    fn scope_cells(&self) -> [Cell; 5] {
        let configuration = &self.setup.configuration;
        [
            Cell::text(&self.exposure.name),
            Cell::text(self.result.mass.label()),
            Cell::text(&configuration.antenna),
            Cell::optional(configuration.state.as_ref()),
            Cell::text(self.result.group),
        ]
    }

    /// Its reported SAR, or the least that this can be while its power is not measured.
    pub fn reported(&self) -> Cell {
        match self.result.reported() {
            Some(sar) => cells::sar(sar, self.result.mass),
            None => Cell::text(format!("≥\u{A0}{:.3}", self.result.at_least.0)),
        }
    }

    fn measured(&self) -> Cell {
        given(self.measured.sar.0, 3).upper_bound(self.measured.less_than)
    }
}

fn scope_columns() -> [Column; 5] {
    ["Exposure", "Mass", "Antenna", "State", "Band"].map(Column::group)
}

impl Material<'_> {
    /// The area scans, or else the SAR results with their repeats, in the order of the device file.
    pub(super) fn measurements(&self, area_scans: bool) -> Vec<Measurement<'_>> {
        let device = self.device();
        let results =
            self.plan().results.iter().filter(|it| (it.test.kind == TestKind::AreaScan) == area_scans);
        let mut all: Vec<Measurement> = results.filter_map(|result| self.measurement(result)).collect();
        all.sort_by_cached_key(|Measurement { setup, result, exposure, .. }| {
            let configuration = &setup.configuration;
            (
                device.exposures.iter().position(|other| other.name == exposure.name),
                device.wifi_sources().position(|source| *source == configuration.antenna),
                result.group,
                configuration.clone(),
                exposure.positions.iter().position(|position| position.name == setup.position),
                (setup.channel.centre_mhz(), result.test.repeat),
            )
        });
        all
    }

    fn measurement<'a>(&'a self, result: &'a ScaledResult) -> Option<Measurement<'a>> {
        let (setup, measured, duty, drift, absorbed) = match &self.state().entry(result.seq)?.current().record
        {
            Record::Sar(sar) => {
                (&sar.setup, sar.measured(result.mass)?, sar.duty, sar.drift_db, sar.apd_w_per_m2)
            }
            Record::AreaScan(scan) => (&scan.setup, scan.sar, scan.duty, None, None),
            _ => return None,
        };
        let exposure = self.device().exposure(&setup.exposure).ok()?;
        let absorbed_density = absorbed.map(|density| density.0);
        Some(Measurement { result, setup, exposure, measured, duty, drift, absorbed_density })
    }

    fn full_duty(&self) -> Percent {
        self.device().max_duty_percent.unwrap_or(Percent::FULL)
    }

    pub(super) fn power_columns(&self) -> [Column; 2] {
        ["Power", "Tune-up"].map(|words| Column::new(self.power_unit.title(words)))
    }

    /// The two scaling factors, computed from [`power_columns`](Self::power_columns) and the duty.
    pub(super) fn factor_columns(&self) -> [Column; 2] {
        let [power, tune_up] = self.power_columns().map(|column| column.title);
        let ratio = match self.power_unit {
            PowerUnit::Dbm => format!("10^(([{tune_up}]-[{power}])/10)"),
            PowerUnit::Mw => format!("[{tune_up}]/[{power}]"),
        };
        [
            Column::new("Power factor").computed(format!("MAX(1,{ratio})")),
            Column::new("Duty factor").computed(format!("MAX(1,{}/[Duty (%)])", self.full_duty().0)),
        ]
    }

    fn scaling_columns(&self, scales_drift: bool) -> Vec<Column> {
        let drift = if scales_drift { "*[Drift factor]" } else { "" };
        let mut columns = Vec::from(scope_columns());
        columns.extend(["Mode", "Position", "Dist. (mm)", "Ch.", "MHz"].map(Column::new));
        columns.extend(self.power_columns());
        columns.extend([Column::new("Duty (%)"), Column::optional("Drift (dB)"), Column::new(MEASURED)]);
        columns.extend(self.factor_columns());
        columns.extend([
            Column::optional("Drift factor").computed("MAX(1,10^(-[Drift (dB)]/10))"),
            Column::new(REPORTED).computed(format!("[{MEASURED}]*[Power factor]*[Duty factor]{drift}")),
            Column::new("Event"),
        ]);
        columns
    }

    fn scaling_table(&self, name: &'static str, caption: &str, all: &[Measurement]) -> Table {
        let device = self.device();
        let scales_drift = all.iter().filter_map(|it| it.result.scaling).any(|by| by.drift_db.is_some());
        let mut table = Table::new(name, caption, self.scaling_columns(scales_drift));
        let extras = self.plan().decisions.iter().filter(|decision| decision.status == Status::Extra);
        let extras: BTreeSet<Seq> =
            extras.filter_map(|decision| decision.evidence.first().copied()).collect();
        for scope in all.chunk_by(|a, b| a.scope() == b.scope()) {
            let highest = scope.iter().map(|it| it.result.at_least.0).fold(0.0, f64::max);
            for it in scope {
                let Measurement { result, setup, exposure, .. } = it;
                let scaled =
                    |cell: &dyn Fn(crate::rules::Scaling) -> Cell| result.scaling.map_or(Cell::Empty, cell);
                let distance = exposure.position(&setup.position).ok();
                let distance =
                    distance.map(|position| device.separation(&setup.configuration.antenna, position));
                let tune_up = self.state().tune_up(&setup.configuration, setup.channel).ok();
                let remark = match (result.test.repeat, extras.contains(&result.seq)) {
                    (Some(repeat), _) => format!(" (repeat\u{A0}{repeat})"),
                    (None, true) => " (extra)".to_owned(),
                    (None, false) => String::new(),
                };
                let row = table.push(it.scope_cells().into_iter().chain([
                    Cell::text(cells::modes([&setup.configuration])),
                    Cell::text(format!("{}{remark}", setup.position)),
                    distance.map_or(Cell::Empty, |distance| given(distance.0, 0)),
                    Cell::number(setup.channel.number.into(), 0),
                    Cell::number(setup.channel.centre().0, 0),
                    scaled(&|scaling| self.power_unit.cell(scaling.power_mw)),
                    tune_up.map_or(Cell::Empty, |tune_up| self.power_unit.cell(tune_up.max_power)),
                    given(it.duty.0, 1),
                    it.drift.map_or(Cell::Empty, |drift| given(drift.0, 2)),
                    it.measured(),
                    scaled(&|scaling| Cell::number(scaling.power_factor(), 3)),
                    scaled(&|scaling| Cell::number(scaling.duty_factor(), 3)),
                    if scales_drift {
                        scaled(&|scaling| Cell::number(scaling.drift_factor(), 3))
                    } else {
                        Cell::Empty
                    },
                    it.reported(),
                    cells::events([result.seq]),
                ]));
                row.anchor = Some(cells::result_anchor(result.seq));
                if result.test.kind != TestKind::AreaScan
                    && result.at_least.above(LIMIT.for_mass(result.mass))
                {
                    row.tone = Tone::Bad;
                } else if result.at_least.0 >= highest {
                    row.tone = Tone::Strong;
                }
            }
        }
        table
    }

    pub(super) fn results(&self) -> Section {
        let mut section = Section::new("SAR results");
        let all = self.measurements(false);
        let drift = if self.device().scale_negative_drift {
            " A loss of power during a scan is scaled in too, as the drift factor."
        } else {
            ""
        };
        section.paragraph(format!(
            "Reported SAR = measured SAR × power factor × duty factor. The power factor is the tune-up maximum ÷ \
             the power measured on that channel, both in mW, and is never below 1. The duty factor is {} ÷ the \
             duty during the test.{drift} Nothing is rounded before it is printed.",
            unbroken(self.full_duty())
        ));
        let mut note =
            "The highest of each group is in bold. A result marked extra was not required, and counts \
                        all the same. The event is the record's number in the timeline."
                .to_owned();
        if all.iter().any(|it| it.result.scaling.is_none()) {
            note += " A value after ≥ cannot be scaled until the power on its channel is measured.";
        }
        if !section.table(self.scaling_table("SAR", "Measured and reported SAR", &all).note(note)) {
            section.paragraph("No SAR result is recorded.");
        }
        section.table(absorbed_power_density(&all));
        if !all.is_empty() {
            section.heading("Repeated measurements");
            self.repeats(&all, &mut section);
        }
        section
    }

    fn repeats(&self, all: &[Measurement], section: &mut Section) {
        let titles = ["Mode", "Position", "Ch.", "Original (W/kg)", "Repeat 1 (W/kg)"].map(Column::new);
        let further = ["Repeat 2 (W/kg)", "Repeat 3 (W/kg)"].map(Column::optional);
        let columns = scope_columns().into_iter().chain(titles).chain(further);
        let mut table = Table::new(
            "Repeats",
            "Measured SAR and its repeats",
            columns.chain(["Largest ÷ smallest".into()]),
        );
        for runs in all.chunk_by(|a, b| a.setup == b.setup) {
            let Some(first) = runs.iter().find(|run| run.result.test.repeat.is_some()) else { continue };
            let run = |repeat| runs.iter().find(|run| run.result.test.repeat == repeat);
            let values = || runs.iter().map(|run| run.measured.sar.0);
            let ratio = values().fold(0.0, f64::max) / values().fold(f64::INFINITY, f64::min);
            let place = [
                Cell::text(cells::modes([&first.setup.configuration])),
                Cell::text(&first.setup.position),
                Cell::number(first.setup.channel.number.into(), 0),
            ];
            let measured =
                [None, Some(1), Some(2), Some(3)].map(|n| run(n).map_or(Cell::Empty, Measurement::measured));
            let ratio =
                if runs.len() > 1 && ratio.is_finite() { Cell::number(ratio, 3) } else { Cell::Empty };
            table.push(first.scope_cells().into_iter().chain(place).chain(measured).chain([ratio]));
        }
        if !section.table(table) {
            section.paragraph("No repeated measurement is recorded.");
        }
        section.table(self.reasons(
            "Repeat reasons",
            "Why each repeat is or is not needed",
            TestKind::Repeat,
        ));
    }

    /// How the duty factor and the initial test positions were set, which KDB 248227 asks a report to say.
    pub(super) fn conditions(&self) -> Section {
        let device = self.device();
        let mut section = Section::new("Duty factor and initial test positions");
        let (scans, results) = (self.measurements(true), self.measurements(false));
        let duties = || results.iter().chain(&scans).map(|it| it.duty);
        let during_tests = match (duties().reduce(Percent::min), duties().reduce(Percent::max)) {
            (Some(least), Some(most)) if least.same_as(most) => least.to_string(),
            (Some(least), Some(most)) => format!("{least} to {most}"),
            _ => "No test is recorded.".to_owned(),
        };
        let scaled_to = match device.max_duty_percent {
            Some(most) => {
                format!("{most}, the most that the hardware can sustain; 100 % for simultaneous transmission")
            }
            None => Percent::FULL.to_string(),
        };
        section.heading("Duty factor");
        section.facts([
            ("How it was set", device.duty_method.clone().unwrap_or_else(|| "Not described.".to_owned())),
            ("During the tests", during_tests),
            ("Results are scaled to", scaled_to),
        ]);

        section.heading("Initial test positions");
        section.facts(device.exposures.iter().map(|exposure| (&exposure.name, position_order(exposure))));
        let note = "Area scans are scaled like SAR results. They order the positions, and are not results.";
        section.table(ranking(&scans).note(note).only_in(ON_PAGES));
        section.table(self.scaling_table("Area scans", "Area scans", &scans).note(note).only_in(ON_SCREENS));
        section
    }
}

fn position_order(exposure: &Exposure) -> String {
    match (exposure.position_order, &exposure.headset_for) {
        (_, Some(body)) => {
            format!("The worst result of {body} is repeated with a headset where that is needed.")
        }
        (PositionOrder::None, _) => {
            "The initial test position procedure is not used: each position is judged alone.".to_owned()
        }
        (PositionOrder::AreaScan, _) => {
            "The positions are ordered by area scans on the first channel of each \
                                         initial configuration, highest first (5.1)."
                .to_owned()
        }
        (PositionOrder::Declared, _) => format!(
            "The order is declared (5.1): {}. The manufacturer's justification: {}",
            joined(exposure.positions.iter().map(|position| &position.name), ", "),
            exposure.order_reason.as_deref().unwrap_or_default()
        ),
    }
}

/// One row for each set of area scans, with the positions in their order.
fn ranking(scans: &[Measurement]) -> Table {
    let groups = ["Exposure", "Antenna", "State"].map(Column::group);
    let columns =
        ["Band", "Mode", "Ch.", "Positions by reported area scan (W/kg), highest first"].map(Column::new);
    let mut table = Table::new("Position order", "Order of the positions", groups.into_iter().chain(columns));
    let sets = gathered(scans, |scan| (scan.scope(), &scan.setup.configuration, scan.setup.channel.number));
    for (((exposure, antenna, group), configuration, channel), mut scans) in sets {
        scans.sort_by(|a, b| b.result.at_least.compare(a.result.at_least));
        let value = |scan: &&Measurement| {
            let bound = if scan.result.scaling.is_some() { "" } else { "≥" };
            format!("{}\u{A0}{bound}{:.3}", scan.setup.position, scan.result.at_least.0)
        };
        table.push([
            Cell::text(exposure),
            Cell::text(antenna),
            Cell::optional(configuration.state.as_ref()),
            Cell::text(group),
            Cell::text(cells::modes([configuration])),
            Cell::number(channel.into(), 0),
            Cell::text(joined(scans.iter().map(value), ", ")),
        ]);
    }
    table
}

fn absorbed_power_density(all: &[Measurement]) -> Table {
    let titles = ["Mode", "Position", "Ch.", "Measured (W/m²)", "Scaled like its SAR (W/m²)", "Event"];
    let columns = scope_columns().into_iter().chain(titles.map(Column::new));
    let mut table = Table::new("Absorbed power density", "Absorbed power density beside SAR", columns);
    for it in all {
        let Some(density) = it.absorbed_density else { continue };
        let factor = it.result.scaling.map(|by| by.power_factor() * by.duty_factor() * by.drift_factor());
        table.push(it.scope_cells().into_iter().chain([
            Cell::text(cells::modes([&it.setup.configuration])),
            Cell::text(&it.setup.position),
            Cell::number(it.setup.channel.number.into(), 0),
            given(density, 2),
            factor.map_or(Cell::Empty, |factor| Cell::number(density * factor, 2)),
            cells::events([it.result.seq]),
        ]));
    }
    table
}
