//! The ledger's rows as typed events, and back.

use std::borrow::Cow;

use chrono::{DateTime, Utc};
use sarledger_domain::{Fact, Name, RecordKind, Seq, State};
use sarledger_ledger as ledger;
use sarledger_rules::{Decision, PlanChange, TestSet};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Error, ErrorCode, Result};

/// Of every payload so far. A type whose payload gains a field that matters gets a higher one, so that
/// an older program refuses it instead of reading past the field; [`decode`] upgrades the older ones.
pub(crate) const VERSION: u32 = 1;

pub(crate) const DECISIONS: &str = "decisions";
pub(crate) const ADOPTION: &str = "adoption";

/// Every value of the `type` column.
pub(crate) fn event_types() -> impl Iterator<Item = &'static str> {
    let records = RecordKind::ALL.iter().map(|kind| kind.as_str());
    records.chain(["correction", "withdrawal", "file", ADOPTION, DECISIONS])
}

/// What a command changed in the plan. A test's decision is the last one made that covers it, unless
/// it has been dropped since.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Decisions")]
pub(crate) struct Decisions<'a> {
    pub rule_set: u32,
    pub made: Vec<Cow<'a, Decision>>,
    pub dropped: Vec<TestSet>,
}

impl<'a> Decisions<'a> {
    pub fn of(rule_set: u32, change: &PlanChange<'a>) -> Self {
        let made = change.made.iter().copied().map(Cow::Borrowed).collect();
        Self { rule_set, made, dropped: change.dropped() }
    }

    pub fn is_empty(&self) -> bool {
        self.made.is_empty() && self.dropped.is_empty()
    }
}

/// From here on, another rule set decides.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Adoption {
    pub from: u32,
    pub to: u32,
}

#[derive(Debug, Clone)]
pub(crate) enum Body {
    Fact(Box<Fact>),
    Adoption(Adoption),
    /// The decisions themselves are most of a file, and are parsed only for the timeline.
    Decisions {
        rule_set: u32,
    },
}

#[derive(Debug, Clone)]
pub(crate) struct Event {
    pub seq: Seq,
    pub command: Seq,
    pub time: DateTime<Utc>,
    pub person: Name,
    pub body: Body,
}

impl Event {
    pub fn fact(&self) -> Option<&Fact> {
        if let Body::Fact(fact) = &self.body { Some(fact) } else { None }
    }

    pub fn kind(&self) -> &'static str {
        match &self.body {
            Body::Fact(fact) => fact.event_type(),
            Body::Adoption(_) => ADOPTION,
            Body::Decisions { .. } => DECISIONS,
        }
    }

    pub fn rule_set(&self) -> Option<u32> {
        match self.body {
            Body::Fact(_) => None,
            Body::Adoption(Adoption { to: rule_set, .. }) | Body::Decisions { rule_set } => Some(rule_set),
        }
    }

    pub fn fold_into(&self, state: &mut State) -> Result<()> {
        let applied = self.fact().map_or(Ok(()), |fact| state.apply(self.seq, fact.clone()));
        applied.map_err(|invalid| unreadable(self.seq, invalid.problem))
    }
}

/// The events that were written together.
pub(crate) fn commands(events: &[Event]) -> impl DoubleEndedIterator<Item = &[Event]> {
    events.chunk_by(|a, b| a.command == b.command)
}

pub(crate) fn decode(row: ledger::Event) -> Result<Event> {
    let ledger::Event { seq, kind, version, payload, .. } = row;
    if version != VERSION || !event_types().any(|known| known == kind) {
        let message = format!(
            "Event {seq} is of a kind that this version does not know (\"{kind}\", version {version}). \
             Update SAR Ledger to open the project."
        );
        return Err(Error::new(ErrorCode::NewerFormat, message));
    }
    let body = match kind {
        DECISIONS => Body::Decisions { rule_set: rule_set_of(seq, payload)? },
        ADOPTION => Body::Adoption(parse(seq, payload)?),
        _ => Body::Fact(parse(seq, payload)?),
    };
    let time = DateTime::parse_from_rfc3339(row.time).map_err(|error| unreadable(seq, error))?.to_utc();
    let event = Event { seq, command: row.command, time, person: row.person.into(), body };
    if event.kind() != kind {
        return Err(unreadable(seq, format!("its type is {kind}, but it holds a {}", event.kind())));
    }
    Ok(event)
}

/// We write the number first, so the rest need not even be scanned.
fn rule_set_of(seq: Seq, payload: &str) -> Result<u32> {
    #[derive(Deserialize)]
    struct Stamp {
        rule_set: u32,
    }
    let leading =
        payload.strip_prefix("{\"rule_set\":").and_then(|rest| rest.split_once(',')?.0.parse().ok());
    leading.map_or_else(|| parse(seq, payload).map(|stamp: Stamp| stamp.rule_set), Ok)
}

pub(crate) fn parse<'a, T: Deserialize<'a>>(seq: Seq, payload: &'a str) -> Result<T> {
    serde_json::from_str(payload).map_err(|error| unreadable(seq, error))
}

pub(crate) fn to_json(payload: &impl Serialize) -> Result<String> {
    serde_json::to_string(payload)
        .map_err(|error| Error::new(ErrorCode::Invalid, format!("This cannot be stored: {error}.")))
}

fn unreadable(seq: Seq, cause: impl std::fmt::Display) -> Error {
    let message = format!(
        "Event {seq} cannot be read ({cause}). The project is damaged, or a newer version of SAR Ledger \
         wrote it. The file was left as it is."
    );
    Error::new(ErrorCode::Damaged, message)
}
