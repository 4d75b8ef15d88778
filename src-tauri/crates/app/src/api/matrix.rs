//! One exposure's SAR tests as a matrix: bands, configurations and channels down, positions across.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::listing::{Page, PageRange};
use super::plan::{TestFilter, is_close_call};
use super::{Session, Table};
use crate::domain::{
    Channel, Configuration, Exposure, Group, Milliwatts, Name, PowerReading, RecordKey, TestKey, TestKind,
};
use crate::rules::thresholds::LIMIT;
use crate::rules::{Decision, Ground, Plan, Row, Status};
use crate::{Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add("plan_matrix", plan_matrix);
}

#[derive(Deserialize, JsonSchema)]
struct MatrixArgs {
    filter: TestFilter,
    /// Without one, the first that has a matching test.
    exposure: Option<Name>,
    /// The lines that were folded or unfolded by hand.
    open: BTreeMap<String, bool>,
    /// For the other lines. By default, those with something to do or to show are unfolded.
    unfold_all: Option<bool>,
    range: PageRange,
}

#[derive(Serialize, JsonSchema)]
struct PlanMatrix {
    exposures: Vec<ExposureTab>,
    exposure: Option<Name>,
    mass: &'static str,
    power_state: Option<Name>,
    positions: Vec<Name>,
    page: Page<MatrixLine>,
}

#[derive(Serialize, JsonSchema)]
struct ExposureTab {
    name: Name,
    /// How many of its tests match, while there is a filter.
    matches: Option<usize>,
}

#[derive(Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum MatrixLevel {
    Band,
    Configuration,
    Channel,
}

#[derive(Serialize, JsonSchema)]
struct MatrixLine {
    key: String,
    level: MatrixLevel,
    open: bool,
    title: String,
    detail: String,
    tune_up: String,
    power: Option<MatrixCell>,
    /// One for each position.
    cells: Vec<Option<MatrixCell>>,
}

/// One test, or on a folding line the one that matters most among those under it.
#[derive(Serialize, JsonSchema)]
struct MatrixCell {
    test: String,
    status: Status,
    /// A value, or the clause of an exclusion.
    text: String,
    reason: String,
    close_call: bool,
    over_limit: bool,
}

/// A line before it is rendered, which only those in sight are.
struct Fold<'r, 'a> {
    key: String,
    level: MatrixLevel,
    open: bool,
    /// Never empty.
    rows: &'r [Row<'a>],
}

fn plan_matrix(session: &mut Session, args: MatrixArgs) -> Result<PlanMatrix> {
    let snapshot = session.snapshot()?;
    let exposures = snapshot.state.device().map_or(&[][..], |device| &device.record.exposures);
    let matcher = args.filter.matcher();
    let matching = |exposure: &Exposure| {
        let here = |decision: &&Decision| {
            decision.tests.kind == TestKind::Sar && decision.tests.exposure.as_ref() == Some(&exposure.name)
        };
        snapshot
            .plan
            .decisions
            .iter()
            .filter(here)
            .flat_map(Decision::rows)
            .filter(&matcher)
            .collect::<Vec<_>>()
    };
    let tab = |exposure: &Exposure| ExposureTab {
        name: exposure.name.clone(),
        matches: args.filter.is_set().then(|| matching(exposure).len()),
    };
    let tabs: Vec<ExposureTab> = exposures.iter().map(tab).collect();
    let chosen = tabs.iter().position(|tab| Some(&tab.name) == args.exposure.as_ref());
    let index = chosen.or_else(|| tabs.iter().position(|tab| tab.matches != Some(0))).unwrap_or(0);
    let exposure = exposures.get(index);

    let with_power = channels_with_power(&snapshot.plan);
    let rows = in_matrix_order(exposure.map(matching).unwrap_or_default());
    let lines = exposure
        .into_iter()
        .flat_map(|exposure| folds(&rows, &args, &with_power).into_iter().map(move |fold| (fold, exposure)));
    Ok(PlanMatrix {
        exposures: tabs,
        exposure: exposure.map(|exposure| exposure.name.clone()),
        mass: exposure.map_or("", |exposure| exposure.mass().label()),
        power_state: exposure.and_then(|exposure| exposure.power_state.clone()),
        positions: exposure
            .iter()
            .flat_map(|exposure| &exposure.positions)
            .map(|at| at.name.clone())
            .collect(),
        page: args.range.of(lines, |(fold, exposure)| render(fold, exposure, &snapshot)),
    })
}

fn band_of<'r>(row: &'r Row<'_>) -> (Option<&'r Name>, Option<Group>) {
    (row.test.configuration.as_ref().map(|configuration| &configuration.antenna), row.decision.tests.group)
}

/// Antennas and configurations keep the plan's order, in which the initial configuration is first.
fn in_matrix_order(mut rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    let mut antennas = BTreeMap::new();
    let mut configurations = BTreeMap::new();
    rows.sort_by_cached_key(|row| {
        let tests = &row.decision.tests;
        let (antenna, configuration) = (antennas.len(), configurations.len());
        (
            *antennas.entry(tests.configuration.as_ref().map(|c| &c.antenna)).or_insert(antenna),
            tests.group,
            *configurations.entry((tests.group, &tests.configuration)).or_insert(configuration),
            row.test.channel.map(Channel::centre_mhz),
        )
    });
    rows
}

fn folds<'r, 'a>(rows: &'r [Row<'a>], args: &MatrixArgs, with_power: &BTreeSet<OnAir>) -> Vec<Fold<'r, 'a>> {
    let is_open = |key: &str, by_default| args.open.get(key).copied().unwrap_or(by_default);
    let mut folds = Vec::new();
    for rows in rows.chunk_by(|a, b| band_of(a) == band_of(b)) {
        let band_key = format!("{:?}", band_of(&rows[0]));
        let open = is_open(&band_key, args.unfold_all.unwrap_or(is_active(rows) || args.filter.is_set()));
        folds.push(Fold { key: band_key.clone(), level: MatrixLevel::Band, open, rows });
        for rows in rows.chunk_by(|a, b| a.test.configuration == b.test.configuration).filter(|_| open) {
            let label = rows[0].test.configuration.as_ref().map(ToString::to_string).unwrap_or_default();
            let key = format!("{band_key} {label}");
            let open = is_open(&key, args.unfold_all.unwrap_or(is_active(rows)));
            folds.push(Fold { key: key.clone(), level: MatrixLevel::Configuration, open, rows });
            let stands_alone = |row: &Row<'_>| {
                args.unfold_all == Some(true) || on_air(&row.test).is_some_and(|it| with_power.contains(&it))
            };
            for rows in if open { channel_runs(rows, stands_alone) } else { Vec::new() } {
                let key = format!("{key} {}", rows[0].test.channel.map_or(0, |channel| channel.number));
                folds.push(Fold { key, level: MatrixLevel::Channel, open: false, rows });
            }
        }
    }
    folds
}

/// Whether there is something to do or a result to show.
fn is_active(rows: &[Row<'_>]) -> bool {
    rows.iter().any(|row| !matches!(row.decision.status, Status::Excluded | Status::Waiting))
}

/// A configuration, whatever its power state, and a channel.
type OnAir = (Configuration, Channel);

fn on_air(test: &TestKey) -> Option<OnAir> {
    Some((test.configuration.as_ref()?.in_state(None), test.channel?))
}

fn channels_with_power(plan: &Plan) -> BTreeSet<OnAir> {
    let power = plan.decisions.iter().filter(|decision| decision.tests.kind == TestKind::Power);
    power.flat_map(|decision| decision.tests.keys()).filter_map(|test| on_air(&test)).collect()
}

/// A configuration's rows by channel. Neighbours that share all their decisions share a line.
fn channel_runs<'r, 'a>(rows: &'r [Row<'a>], stands_alone: impl Fn(&Row<'a>) -> bool) -> Vec<&'r [Row<'a>]> {
    let channels: Vec<&[Row<'a>]> = rows.chunk_by(|a, b| a.test.channel == b.test.channel).collect();
    let alike = |a: &&[Row<'a>], b: &&[Row<'a>]| {
        let same = |(a, b): (&Row<'a>, &Row<'a>)| {
            std::ptr::eq(a.decision, b.decision) && a.decision.status != Status::Required
        };
        a.len() == b.len() && a.iter().zip(*b).all(same) && !stands_alone(&a[0]) && !stands_alone(&b[0])
    };
    let mut rest = rows;
    let lengths = channels.chunk_by(alike).map(|run| run.iter().map(|rows| rows.len()).sum::<usize>());
    lengths.filter_map(|length| rest.split_off(..length)).collect()
}

fn render(fold: Fold<'_, '_>, exposure: &Exposure, snapshot: &Snapshot) -> MatrixLine {
    let Fold { key, level, open, rows } = fold;
    let cell_at =
        |position| cell(rows.iter().filter(|row| row.test.position.as_ref() == Some(position)), exposure);
    let mut line = MatrixLine {
        key,
        level,
        open,
        title: String::new(),
        detail: String::new(),
        tune_up: String::new(),
        power: None,
        cells: exposure.positions.iter().map(|position| cell_at(&position.name)).collect(),
    };
    let Row { test, decision } = &rows[0];
    let (Some(configuration), Some(channel)) = (&test.configuration, test.channel) else { return line };
    let last = rows[rows.len() - 1].test.channel.unwrap_or(channel);
    match level {
        MatrixLevel::Band => {
            line.title = decision.tests.group.map_or("", Group::as_str).to_owned();
            line.detail = configuration.antenna.to_string();
            return line;
        }
        MatrixLevel::Configuration => line.title = configuration.label(),
        MatrixLevel::Channel if last != channel => {
            line.title = format!("{}–{}", channel.number, last.number);
            line.detail =
                format!("{} channels", rows.chunk_by(|a, b| a.test.channel == b.test.channel).count());
        }
        MatrixLevel::Channel => {
            line.title = channel.number.to_string();
            line.detail = format!("{} MHz", channel.centre_mhz());
            line.power = power_cell(configuration, channel, snapshot);
        }
    }
    let tune_ups = snapshot.state.tune_ups(configuration);
    let shown =
        tune_ups.iter().filter(|tune_up| rows.iter().any(|row| row.test.channel == Some(tune_up.channel)));
    let highest = shown.max_by(|a, b| Milliwatts::compare(a.max_power, b.max_power));
    line.tune_up = highest
        .and_then(|tune_up| snapshot.state.entry(tune_up.seq))
        .map(super::next::tune_up_text)
        .unwrap_or_default();
    line
}

/// Work that is still open is never folded away behind a result or an exclusion.
fn cell<'r, 'a: 'r>(
    rows: impl Iterator<Item = &'r Row<'a>> + Clone,
    exposure: &Exposure,
) -> Option<MatrixCell> {
    let limit = LIMIT.for_mass(exposure.mass());
    let over_limit = |decision: &Decision| decision.reported_sar().is_some_and(|sar| sar.above(limit));
    let weight = |Row { decision, .. }: &Row<'_>| {
        let rank = match decision.status {
            _ if over_limit(decision) => 5,
            Status::Required => 4,
            Status::Waiting => 3,
            Status::Waived => 2,
            Status::Done | Status::Extra => 1,
            Status::Excluded => 0,
        };
        let nearness = decision.comparison.map(|comparison| comparison.value / comparison.threshold);
        (rank, decision.reported_sar().map(|sar| sar.0).or(nearness).unwrap_or(0.0))
    };
    let Row { test, decision } =
        rows.clone().reduce(|most, row| if weight(row) > weight(most) { row } else { most })?;
    let text = match decision.reported_sar() {
        Some(sar) => format!("{:.3}", sar.0),
        None if decision.status == Status::Excluded => short_clause(decision),
        None => String::new(),
    };
    Some(MatrixCell {
        test: test.id(),
        status: decision.status,
        text,
        reason: decision.sentence(),
        close_call: rows.into_iter().any(|row| is_close_call(row.decision)),
        over_limit: over_limit(decision),
    })
}

/// Another document's clause is too long for a cell.
fn short_clause(decision: &Decision) -> String {
    if matches!(decision.ground, Ground::LowPower { .. }) {
        return "Low power".to_owned();
    }
    let clause = decision.rule.clause();
    clause.strip_prefix("KDB ").or_else(|| clause.strip_prefix("47 CFR ")).unwrap_or(clause).to_owned()
}

fn power_cell(configuration: &Configuration, channel: Channel, snapshot: &Snapshot) -> Option<MatrixCell> {
    // A power state without a tune-up of its own shares the readings that name no state.
    let (test, decision) = [configuration.clone(), configuration.in_state(None)]
        .into_iter()
        .take(if snapshot.state.tune_up(configuration, channel).ok()?.for_state { 1 } else { 2 })
        .map(|configuration| TestKey::power(&configuration, channel))
        .find_map(|test| snapshot.plan.decision_on(&test).map(|decision| (test, decision)))?;
    let reading = snapshot.state.get::<PowerReading>(RecordKey::Test(test.clone()));
    Some(MatrixCell {
        test: test.id(),
        status: decision.status,
        text: reading.map(|reading| reading.power.to_string()).unwrap_or_default(),
        reason: decision.sentence(),
        close_call: false,
        over_limit: false,
    })
}
