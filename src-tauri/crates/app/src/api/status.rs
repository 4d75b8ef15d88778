//! What is always in view, and which event the window is showing.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::{NoArgs, Session, Table};
use crate::domain::{Mass, Name, Sar, Seq, list};
use crate::rules::thresholds::LIMIT;
use crate::rules::{Plan, RULE_SET, Verdict};
use crate::{Result, Summary, TimelineFilter};

pub(super) fn register(table: &mut Table) {
    table.add("status", |_, _: NoArgs| Ok(()));
    table.add("view_as_of", view_as_of);
    table.add("catch_up", catch_up);
    table.add("rule_set_change", |session, _: NoArgs| session.project()?.rule_set_change());
    table.add("adopt_rule_set", adopt_rule_set);
}

/// Sent with the reply to any call after which it differs. `status` is the call that does nothing else.
#[derive(Serialize, JsonSchema)]
pub(super) struct SessionStatus {
    revision: u64,
    settings: Settings,
    project: Option<ProjectStatus>,
}

/// The figures are as of the event in view.
#[derive(Serialize, JsonSchema)]
struct ProjectStatus {
    path: String,
    device: String,
    read_only: bool,
    /// The last event, whichever is in view.
    head: Seq,
    as_of: Option<PastEvent>,
    /// Whether `rule_set_change` has anything to say.
    decided_by_other_rules: bool,
    verdict: Verdict,
    /// One for each averaging mass that has a result.
    highest: Vec<HighestOfMass>,
    required: usize,
    waiting: usize,
    open_errors: usize,
}

#[derive(Serialize, JsonSchema)]
struct PastEvent {
    seq: Seq,
    at: DateTime<Utc>,
    by: Name,
}

#[derive(Serialize, JsonSchema)]
struct HighestOfMass {
    mass: &'static str,
    reported_sar: Sar,
    /// False while its power is not measured: the reported SAR is then at least this.
    scaled: bool,
    limit: Sar,
    /// Of the limit.
    share: f64,
    over_limit: bool,
    test: String,
}

impl SessionStatus {
    pub fn of(session: &mut Session) -> Result<Self> {
        let project = session.opened().is_ok().then(|| ProjectStatus::of(session)).transpose()?;
        Ok(Self { revision: session.revise(), settings: session.settings.clone(), project })
    }
}

impl ProjectStatus {
    fn of(session: &mut Session) -> Result<Self> {
        let (snapshot, as_of) = (session.snapshot()?, session.as_of());
        let project = session.project()?;
        let past = as_of.map(|seq| project.event(seq)).transpose()?;
        let Summary { verdict, counts, open_errors, .. } = Summary::of(&snapshot.plan);
        Ok(Self {
            path: project.path().display().to_string(),
            device: snapshot.state.device().map(|device| device.name.clone()).unwrap_or_default(),
            read_only: project.is_read_only(),
            head: project.head().seq,
            as_of: past.map(|event| PastEvent { seq: event.seq, at: event.time, by: event.person }),
            decided_by_other_rules: project.known.decided_by().is_some_and(|number| number != RULE_SET),
            verdict,
            highest: Mass::ALL.iter().filter_map(|&mass| highest(&snapshot.plan, mass)).collect(),
            required: counts.required,
            waiting: counts.waiting,
            open_errors,
        })
    }
}

fn highest(plan: &Plan, mass: Mass) -> Option<HighestOfMass> {
    let results = plan.sar_results().filter(|result| result.mass == mass);
    let result = results.max_by(|a, b| a.at_least.compare(b.at_least))?;
    let limit = LIMIT.for_mass(mass);
    Some(HighestOfMass {
        mass: mass.label(),
        reported_sar: result.at_least,
        scaled: result.scaling.is_some(),
        limit,
        share: result.at_least / limit,
        over_limit: result.at_least.above(limit),
        test: result.test.id(),
    })
}

#[derive(Deserialize, JsonSchema)]
struct AsOfArgs {
    /// None for now.
    seq: Option<Seq>,
}

fn view_as_of(session: &mut Session, AsOfArgs { seq }: AsOfArgs) -> Result<()> {
    let opened = session.opened()?;
    if let Some(seq) = seq {
        opened.project.event(seq).map_err(|error| error.with_field("seq"))?;
        opened.project.at(seq)?.state.require_device()?;
    }
    opened.as_of = seq;
    Ok(())
}

fn adopt_rule_set(session: &mut Session, _: NoArgs) -> Result<()> {
    let (project, by) = session.writer()?;
    project.adopt(&by).map(drop)
}

/// Reads what other programs have recorded meanwhile, and says so in a sentence.
fn catch_up(session: &mut Session, _: NoArgs) -> Result<Option<String>> {
    let Ok(project) = session.project() else { return Ok(None) };
    let since = Some(project.head().seq + 1);
    if !project.refresh()? {
        return Ok(None);
    }
    let news =
        project.timeline(&TimelineFilter { since, per_entry: Some(0), ..TimelineFilter::default() })?;
    Ok(Some(match news.entries.as_slice() {
        [only] => format!("From another program, by {}: {}", only.person, only.summary),
        entries => {
            let people: BTreeSet<&Name> = entries.iter().map(|entry| &entry.person).collect();
            format!("From another program: {} new entries by {}.", entries.len(), list(people, "and"))
        }
    }))
}
