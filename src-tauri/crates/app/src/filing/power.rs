//! The tune-up table, the measured power, and the initial configurations that follow from them.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, ON_PAGES, ON_SCREENS, gathered, joined};
use crate::domain::{ChannelTuneUp, Configuration, Held, PowerReading, TuneUp, trimmed};

/// Up to this many readings are printed one to a row; more are folded by configuration.
const MOST_UNFOLDED: usize = 100;

type Reading<'a> = (Held<'a, PowerReading>, ChannelTuneUp);

fn columns(titles: &[&str]) -> Vec<Column> {
    let groups = ["Antenna", "State"].map(Column::group);
    groups.into_iter().chain(titles.iter().copied().map(Column::new)).collect()
}

fn row(of: &Configuration, rest: impl IntoIterator<Item = Cell>) -> impl Iterator<Item = Cell> {
    [Cell::text(&of.antenna), Cell::optional(of.state.as_ref())].into_iter().chain(rest)
}

impl Material<'_> {
    pub(super) fn power(&self) -> Section {
        let mut section = Section::new("Tune-up and conducted power");
        section.heading("Tune-up");
        if !section.table(self.tune_up()) {
            section.paragraph("No tune-up is declared.");
            return section;
        }
        section.heading("Initial test configurations");
        section.paragraph(
            "In each band the configuration with the highest specified power is tested first. Among equals it is \
             the widest, then the one with the lowest modulation and rate, then the earliest mode (5.3.2).",
        );
        section.table(self.initial_configurations());

        section.heading("Measured power");
        let readings = self.readings();
        let listed = self.listed_readings(&readings);
        if readings.len() > MOST_UNFOLDED {
            section.table(self.folded_readings(&readings).only_in(ON_PAGES));
            section.table(listed.only_in(ON_SCREENS));
        } else if !section.table(listed) {
            section.paragraph("No power reading is recorded.");
        }
        section
    }

    /// Where a configuration comes in the report.
    fn rank<'a>(&self, configuration: &'a Configuration) -> impl Ord + use<'a> {
        (self.device().wifi_sources().position(|name| *name == configuration.antenna), &configuration.state)
    }

    fn tune_up(&self) -> Table {
        let maximum = self.power_unit.title("Maximum");
        let mut table = Table::new("Tune-up", "Maximum tune-up power, tolerance included", columns(&["Band", "Modes", "Channels", &maximum]))
            .note("\"All\" is every US channel of that band and width; at 2.4 GHz, those up to 11. A row that lists channels overrides the others for those channels. Rows without a power state apply in every state that has none of its own.");
        let mut rows: Vec<&TuneUp> = self.state().all::<TuneUp>().map(|held| held.record).collect();
        rows.sort_by_key(|row| {
            (self.rank(&row.configuration), row.band, !row.channels.is_empty(), &row.configuration)
        });
        let alike = gathered(rows, |row| {
            let configuration = &row.configuration;
            (&configuration.antenna, &configuration.state, row.band, &row.channels, row.max_power.to_string())
        });
        for ((.., band, channels, _), rows) in alike {
            table.push(row(
                &rows[0].configuration,
                [
                    Cell::text(band),
                    Cell::text(cells::modes(rows.iter().map(|row| &row.configuration))),
                    Cell::text(if channels.is_empty() { "all".to_owned() } else { joined(channels, ", ") }),
                    self.power_unit.cell(rows[0].max_power.milliwatts()),
                ],
            ));
        }
        table
    }

    fn initial_configurations(&self) -> Table {
        let power = self.power_unit.title("Specified power");
        let columns = columns(&["Band", "Initial configuration", &power, "Tune-up event"]);
        let mut table =
            Table::new("Initial configurations", "Initial test configuration of each band", columns);
        let mut outcomes: Vec<_> = self.plan().outcomes.iter().collect();
        outcomes.sort_by_key(|outcome| (self.rank(&outcome.initial), outcome.group));
        outcomes.dedup_by_key(|outcome| (&outcome.initial, outcome.group));
        for outcome in outcomes {
            table.push(row(
                &outcome.initial,
                [
                    Cell::text(outcome.group),
                    Cell::text(cells::modes([&outcome.initial])),
                    self.power_unit.cell(outcome.specified_power),
                    cells::events([outcome.tune_up_seq]),
                ],
            ));
        }
        table
    }

    /// A reading that the tune-up table no longer covers is a finding, and is not listed here.
    fn readings(&self) -> Vec<Reading<'_>> {
        let state = self.state();
        let readings = state.all::<PowerReading>();
        let mut readings: Vec<Reading> = readings
            .filter_map(|it| Some((it, state.tune_up(&it.configuration, it.channel).ok()?)))
            .collect();
        readings.sort_by_key(|(Held { record, .. }, tune_up)| {
            (
                self.rank(&record.configuration),
                tune_up.band,
                &record.configuration,
                record.channel.centre_mhz(),
            )
        });
        readings
    }

    fn listed_readings(&self, readings: &[Reading]) -> Table {
        let unit = self.power_unit;
        let (measured, maximum) = (unit.title("Measured"), unit.title("Tune-up"));
        let columns =
            columns(&["Band", "Mode", "Channel", "MHz", &measured, &maximum, "Below tune-up (dB)", "Event"]);
        let mut table = Table::new("Power", "Measured conducted power", columns);
        for (reading, tune_up) in readings {
            let power = reading.power.milliwatts();
            let added = table.push(row(
                &reading.configuration,
                [
                    Cell::text(tune_up.band),
                    Cell::text(cells::modes([&reading.configuration])),
                    Cell::number(reading.channel.number.into(), 0),
                    Cell::number(reading.channel.centre().0, 0),
                    unit.cell(power),
                    unit.cell(tune_up.max_power),
                    Cell::number(tune_up.max_power.dbm() - power.dbm(), 2),
                    cells::events([reading.seq]),
                ],
            ));
            if power.above(tune_up.max_power) {
                added.tone = Tone::Bad;
            }
        }
        table
    }

    fn folded_readings(&self, readings: &[Reading]) -> Table {
        let unit = self.power_unit;
        let (maximum, measured) = (unit.title("Tune-up"), unit.title("Channel: measured power"));
        let mut table =
            Table::new("Power", "Measured conducted power", columns(&["Band", "Mode", &maximum, &measured]));
        let alike = gathered(readings, |(reading, tune_up)| {
            (&reading.record.configuration, tune_up.band, trimmed(tune_up.max_power.0, 9))
        });
        for ((configuration, band, _), readings) in alike {
            let maximum = readings[0].1.max_power;
            let value = |(reading, _): &&Reading| {
                format!("{}:\u{A0}{:.2}", reading.channel.number, unit.value(reading.power.milliwatts()))
            };
            let added = table.push(row(
                configuration,
                [
                    Cell::text(band),
                    Cell::text(cells::modes([configuration])),
                    unit.cell(maximum),
                    Cell::text(joined(readings.iter().map(value), ";  ")),
                ],
            ));
            if readings.iter().any(|(reading, _)| reading.power.milliwatts().above(maximum)) {
                added.tone = Tone::Bad;
            }
        }
        table
    }
}
