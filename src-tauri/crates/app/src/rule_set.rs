//! Which rules decide, and what happens when a project was decided by others.

use std::sync::Arc;

use sarledger_domain::State;
use sarledger_rules::Plan;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Change, Committed, Head, Project, Proposal, Result, Snapshot};

/// A value rather than a constant, so that tests can play a later release.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RuleSet {
    pub number: u32,
    pub derive: fn(&State) -> Plan,
}

impl RuleSet {
    pub const CURRENT: Self = Self { number: sarledger_rules::RULE_SET, derive: sarledger_rules::derive };

    pub fn snapshot(self, head: Head, state: State) -> Arc<Snapshot> {
        let plan = (self.derive)(&state);
        Arc::new(Snapshot::new(head, state, plan))
    }

    /// Whether an earlier release had that rule set. Any other number is only a claim.
    pub fn succeeds(self, number: u32) -> bool {
        (1..self.number).contains(&number)
    }
}

/// The recorded decisions are another rule set's. The plan that is shown is always this version's.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct RuleSetChange {
    pub recorded: u32,
    pub current: u32,
    /// From the recorded decisions to this version's.
    pub changes: Vec<Change>,
}

impl Project {
    /// `None` if this version's rule set made the last decisions.
    pub fn rule_set_change(&self) -> Result<Option<RuleSetChange>> {
        let current = self.known.rules.number;
        let Some(recorded) = self.known.decided_by().filter(|&recorded| recorded != current) else {
            return Ok(None);
        };
        let changes = Change::merge(self.history()?.transitions_to(self.plan()), None).0;
        Ok(Some(RuleSetChange { recorded, current, changes }))
    }

    /// Records that this version's rule set decides from here on, as any other write would do first.
    pub fn adopt(&mut self, by: &str) -> Result<Committed> {
        self.write(by, true, |_| Ok(Proposal::default()))
    }
}
