use std::collections::HashMap;
use std::sync::OnceLock;

use sarledger_domain::{State, TestKey};
use sarledger_rules::{Decision, Plan, Row, Status};

use crate::rule_set::RuleSet;
use crate::{Error, ErrorCode, Head, Result};

/// A project as of one event: its records, and the plan that they give.
#[derive(Debug)]
pub struct Snapshot {
    pub head: Head,
    pub state: State,
    pub plan: Plan,
    /// Those that gave the plan.
    pub(crate) rules: RuleSet,
    /// From a test's id to its decision's place in the plan, and its own place in that decision.
    places: OnceLock<HashMap<String, (usize, usize)>>,
}

impl Snapshot {
    pub(crate) fn new(rules: RuleSet, head: Head, state: State) -> Self {
        let plan = sarledger_rules::check(&state, (rules.decide)(&state));
        Self { head, state, plan, rules, places: OnceLock::new() }
    }

    /// Another state of the same project.
    pub(crate) fn with(&self, head: Head, state: State) -> Self {
        Self::new(self.rules, head, state)
    }

    /// The plan's test with that [id](TestKey::id).
    pub fn row(&self, id: &str) -> Result<Row<'_>> {
        // Entering results asks for required tests only, and should not wait for the whole index.
        if self.places.get().is_none() {
            let required = self.plan.decisions.iter().filter(|decision| decision.status == Status::Required);
            if let Some(row) = required.flat_map(Decision::rows).find(|row| row.test.id() == id.trim()) {
                return Ok(row);
            }
        }
        let places = self.places.get_or_init(|| {
            let decisions = self.plan.decisions.iter().enumerate();
            let ids = decisions.flat_map(|(place, decision)| {
                decision
                    .tests
                    .keys()
                    .enumerate()
                    .map(move |(index, test)| (TestKey::id(&test), (place, index)))
            });
            ids.collect()
        });
        let &(place, index) = places.get(id.trim()).ok_or_else(|| {
            let message = format!(
                "The plan as of event {} has no test \"{id}\". Copy an id from the plan.",
                self.head.seq
            );
            Error::new(ErrorCode::NotFound, message).with_field("test")
        })?;
        let decision = &self.plan.decisions[place];
        Ok(Row { test: decision.tests.key(index), decision })
    }
}
