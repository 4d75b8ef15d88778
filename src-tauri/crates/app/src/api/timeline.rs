//! The project's history: the timeline, one test's reasons, and the difference between two events.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::plan::{TestLine, find_test};
use super::{Session, Table};
use crate::domain::{RecordKind, Seq};
use crate::{Diff, Result, Timeline, TimelineFilter, Why};

/// The most facts that a comparison spells out.
const MOST_FACTS: usize = 200;

pub(super) fn register(table: &mut Table) {
    table.add("timeline", timeline);
    table.add("why", why);
    table.add("compare", compare);
}

/// Each kind of record's name for a person.
type KindLabels = BTreeMap<&'static str, &'static str>;

fn kind_labels() -> KindLabels {
    RecordKind::ALL.iter().map(|kind| (kind.as_str(), kind.label())).collect()
}

#[derive(Serialize, JsonSchema)]
struct TimelinePage {
    #[serde(flatten)]
    timeline: Timeline,
    offset: usize,
    labels: KindLabels,
}

/// It goes on past the event in view, so that one can move both ways.
fn timeline(session: &mut Session, filter: TimelineFilter) -> Result<TimelinePage> {
    Ok(TimelinePage {
        timeline: session.project()?.timeline(&filter)?,
        offset: filter.offset,
        labels: kind_labels(),
    })
}

#[derive(Deserialize, JsonSchema)]
struct WhyArgs {
    test: String,
}

#[derive(Serialize, JsonSchema)]
struct Explanation {
    line: TestLine,
    why: Why,
    labels: KindLabels,
}

fn why(session: &mut Session, WhyArgs { test }: WhyArgs) -> Result<Explanation> {
    let (snapshot, as_of) = (session.snapshot()?, session.as_of());
    let line = TestLine::of(&find_test(&snapshot.plan, &test)?);
    Ok(Explanation { line, why: session.project()?.why(&test, as_of)?, labels: kind_labels() })
}

#[derive(Deserialize, JsonSchema)]
struct CompareArgs {
    from: Seq,
    to: Seq,
}

#[derive(Serialize, JsonSchema)]
struct Compared {
    diff: Diff,
    /// How many facts there are beyond those in `diff`.
    more_events: usize,
}

fn compare(session: &mut Session, CompareArgs { from, to }: CompareArgs) -> Result<Compared> {
    let project = session.project()?;
    project.head_at(from).map_err(|error| error.with_field("from"))?;
    project.head_at(to).map_err(|error| error.with_field("to"))?;
    let mut diff = project.diff(from, Some(to))?;
    let more_events = diff.events.len().saturating_sub(MOST_FACTS);
    diff.events.truncate(MOST_FACTS);
    Ok(Compared { diff, more_events })
}
