//! The plan's tests as a list, and the filter that the list and the matrix share.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::listing::{Page, PageRange, Search};
use super::{NoArgs, Session, Table};
use crate::domain::{Band, Name, Sar, TestKind};
use crate::rules::{Comparison, Decision, Plan, Row, Status};
use crate::{Error, ErrorCode, Result};

pub(super) fn register(table: &mut Table) {
    table.add("plan_overview", plan_overview);
    table.add("plan_tests", plan_tests);
}

/// One test, as any table shows it.
#[derive(Serialize, JsonSchema)]
pub(super) struct TestLine {
    id: String,
    kind: TestKind,
    /// The kind, for a person.
    label: &'static str,
    subject: String,
    /// The antenna with its power state, or else the radio or combination.
    source: String,
    band: Option<Band>,
    configuration: Option<String>,
    channel: Option<u16>,
    mhz: Option<u32>,
    exposure: Option<Name>,
    position: Option<Name>,
    status: Status,
    reported_sar: Option<Sar>,
    clause: &'static str,
    reason: String,
    close_call: bool,
}

impl TestLine {
    pub fn of(row: &Row<'_>) -> Self {
        let Row { test, decision } = row;
        let source = match (&test.configuration, &test.name) {
            (Some(configuration), _) => source_name(&configuration.antenna, configuration.state.as_ref()),
            (None, name) => name.as_deref().unwrap_or_default().to_owned(),
        };
        Self {
            id: test.id(),
            kind: test.kind,
            label: test.kind.label(),
            subject: test.subject(),
            source,
            band: row.band(),
            configuration: test.configuration.as_ref().map(|configuration| configuration.label()),
            channel: test.channel.map(|channel| channel.number),
            mhz: test.channel.map(|channel| channel.centre_mhz()),
            exposure: test.exposure.clone(),
            position: test.position.clone(),
            status: decision.status,
            reported_sar: decision.reported_sar(),
            clause: decision.rule.clause(),
            reason: decision.sentence(),
            close_call: is_close_call(decision),
        }
    }
}

fn source_name(antenna: &Name, state: Option<&Name>) -> String {
    state.map_or_else(|| antenna.to_string(), |state| format!("{antenna} ({state})"))
}

pub(super) fn is_close_call(decision: &Decision) -> bool {
    decision.comparison.is_some_and(Comparison::is_close)
}

/// Like [`Snapshot::row`](crate::Snapshot::row), but quick for a required test of a plan that is new.
pub(super) fn find_test<'a>(plan: &'a Plan, id: &str) -> Result<Row<'a>> {
    // An id is a hash, so the likeliest tests are tried first.
    let of_kind = plan.decisions.iter().filter(|decision| id.starts_with(decision.tests.kind.as_str()));
    let (required, others): (Vec<_>, Vec<_>) =
        of_kind.partition(|decision| decision.status == Status::Required);
    let found = required.into_iter().chain(others).flat_map(Decision::rows).find(|row| row.test.id() == id);
    found.ok_or_else(|| {
        Error::new(ErrorCode::NotFound, "This test is not in the plan as of the event in view.")
    })
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
pub(super) struct TestFilter {
    search: String,
    status: Option<Status>,
    band: Option<Band>,
    antenna: Option<Name>,
    /// Only decisions within 5 % of their threshold.
    close_calls: bool,
}

impl TestFilter {
    pub fn is_set(&self) -> bool {
        let chosen = self.status.is_some() || self.band.is_some() || self.antenna.is_some();
        chosen || self.close_calls || !Search::new(&self.search).is_empty()
    }

    pub fn matcher(&self) -> impl Fn(&Row<'_>) -> bool {
        let search = Search::new(&self.search);
        move |row| {
            let Row { test, decision } = row;
            let antenna = test.configuration.as_ref().map(|configuration| &configuration.antenna);
            self.status.is_none_or(|status| status == decision.status)
                && (self.band.is_none() || self.band == row.band())
                && (self.antenna.is_none() || self.antenna.as_ref() == antenna)
                && (!self.close_calls || is_close_call(decision))
                && search.finds(|| {
                    let band = row.band().map_or("", Band::as_str);
                    let mhz = test.channel.map_or(0, |channel| channel.centre_mhz());
                    format!("{test} {band} {mhz} {} {}", decision.status, decision.rule.clause())
                })
        }
    }
}

#[derive(Serialize, JsonSchema)]
struct PlanOverview {
    /// Those that occur.
    statuses: Vec<StatusTally>,
    bands: BTreeSet<Band>,
    antennas: BTreeSet<Name>,
    close_calls: usize,
}

#[derive(Serialize, JsonSchema)]
struct StatusTally {
    status: Status,
    count: usize,
}

fn plan_overview(session: &mut Session, _: NoArgs) -> Result<PlanOverview> {
    let snapshot = session.snapshot()?;
    let plan = &snapshot.plan;
    let statuses = Status::ALL.iter().map(|&status| StatusTally { status, count: plan.count(status) });
    let configurations = plan.decisions.iter().filter_map(|decision| decision.tests.configuration.as_ref());
    let close = plan.decisions.iter().filter(|decision| is_close_call(decision));
    Ok(PlanOverview {
        statuses: statuses.filter(|tally| tally.count > 0).collect(),
        bands: plan.decisions.iter().flat_map(Decision::rows).filter_map(|row| row.band()).collect(),
        antennas: configurations.map(|configuration| configuration.antenna.clone()).collect(),
        close_calls: close.map(|decision| decision.tests.count()).sum(),
    })
}

#[derive(Deserialize, JsonSchema)]
struct PlanTestsArgs {
    filter: TestFilter,
    range: PageRange,
}

fn plan_tests(session: &mut Session, args: PlanTestsArgs) -> Result<Page<TestLine>> {
    let snapshot = session.snapshot()?;
    Ok(args.range.of(snapshot.plan.rows().filter(args.filter.matcher()), |row| TestLine::of(&row)))
}
