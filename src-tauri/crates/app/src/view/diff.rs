use sarledger_domain::Seq;
use schemars::JsonSchema;
use serde::Serialize;

use crate::event::DECISIONS;
use crate::{Effect, EventView, Head, Project, Result};

/// What changed between two events, and the facts that changed it.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Diff {
    pub from: Head,
    pub to: Head,
    /// The facts after the earlier event, up to the later.
    pub events: Vec<EventView>,
    #[serde(flatten)]
    pub effect: Effect,
}

impl Project {
    /// From the plan as of event `from` to that as of `to`, or of now. Either may be the earlier.
    pub fn diff(&self, from: Seq, to: Option<Seq>) -> Result<Diff> {
        let (from, to) = (self.at(from)?, self.as_of(to)?);
        let (earlier, later) = if from.head.seq <= to.head.seq { (&from, &to) } else { (&to, &from) };
        let between =
            self.events_through(later.head.seq)?.iter().filter(|event| event.seq > earlier.head.seq);
        let facts = between.filter(|event| event.kind() != DECISIONS);
        Ok(Diff {
            from: from.head.clone(),
            to: to.head.clone(),
            events: facts.map(|event| EventView::of(event, &later.state)).collect(),
            effect: Effect::between(&from.plan, &to.plan),
        })
    }
}
