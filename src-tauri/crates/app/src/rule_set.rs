//! Which rules decide, and what happens when a project was decided by others.

use sarledger_domain::State;
use sarledger_rules::Plan;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Change, Committed, Project, Proposal, Result};

/// A value rather than a constant, so that tests can play a later release.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RuleSet {
    pub number: u32,
    pub decide: fn(&State) -> Plan,
}

impl RuleSet {
    pub const CURRENT: Self = Self { number: sarledger_rules::RULE_SET, decide: sarledger_rules::decide };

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
        let current = self.known.now.rules.number;
        let Some(recorded) = self.known.decided_by().filter(|&recorded| recorded != current) else {
            return Ok(None);
        };
        let changes = Change::merge(self.history()?.transitions_to(self.plan()), None).0;
        Ok(Some(RuleSetChange { recorded, current, changes }))
    }

    /// Records that this version's rule set decides from here on, as any other write would do first.
    pub fn adopt(&mut self, by: &str) -> Result<Committed> {
        self.write(by, true, |_| Ok(Proposal::default()), || Ok(()))
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use sarledger_domain::{Band, Bandwidth, Configuration, Device, Fact, Mode, Power, TuneUp};
    use sarledger_ledger::Ledger;
    use sarledger_rules::{RULE_SET, Status};
    use serde_json::json;

    use super::*;
    use crate::verify::verify_by;
    use crate::{TimelineFilter, Verification};

    /// A later release, which asks for no power on channel 11 and makes no test wait.
    const NEXT: RuleSet = RuleSet {
        number: RULE_SET + 1,
        decide: |state| {
            let mut plan = sarledger_rules::decide(state);
            for decision in &mut plan.decisions {
                match decision.status {
                    Status::Waiting => decision.status = Status::Required,
                    _ => decision.tests.channels.retain(|&mut channel| channel != 11),
                }
            }
            plan.decisions.retain(|decision| !decision.tests.channels.is_empty());
            plan
        },
    };

    fn create(path: &Path) {
        let device: Device = serde_json::from_value(json!({
            "name": "Example", "exclusion_rules": "d01-v06", "antenna": [{"name": "Main"}],
            "exposure": [{"name": "Body", "kind": "body", "position_order": "none",
                          "position": [{"name": "Back", "separation_mm": {"Main": 5}}]}],
        }))
        .unwrap();
        let configuration = Configuration::new("Main", Mode::B, Bandwidth(20));
        let tune_up =
            TuneUp { configuration, band: Band::Ghz2_4, channels: Vec::new(), max_power: Power::Mw(50.0) };
        Project::create(path, "Test engineer", vec![Fact::recorded(device), Fact::recorded(tune_up)], &[])
            .unwrap();
    }

    fn verified(rules: RuleSet, path: &Path) -> Verification {
        verify_by(rules, &Ledger::open_read_only(path).unwrap(), None, |_, _| Ok(())).unwrap()
    }

    #[test]
    fn a_later_rule_set_shows_what_it_would_change_and_the_project_still_verifies() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("old.sarledger");
        create(&path);
        let mut project = Project::read(Ledger::open(&path).unwrap(), NEXT).unwrap();

        let pending = project.rule_set_change().unwrap().unwrap();
        let statuses =
            |change: &Change| [&change.old, &change.new].map(|side| side.as_ref().map(|side| side.status));
        let changes: Vec<_> = pending.changes.iter().map(statuses).collect();
        assert_eq!(
            changes,
            [[Some(Status::Waiting), Some(Status::Required)], [Some(Status::Required), None]]
        );
        let before = verified(NEXT, &path);
        assert_eq!((before.faults, before.decided_otherwise), (vec![], vec![1]));

        // A refused command adopts nothing; an accepted one adopts first, in a command of its own.
        assert!(project.note("Reviewer", " ", None).is_err());
        assert_eq!(verified(NEXT, &path).head, before.head);
        let committed = project.note("Reviewer", "Updated the program", None).unwrap();
        assert_eq!((committed.adoption, committed.events), (Some(4), vec![6]));
        assert_eq!(project.rule_set_change().unwrap(), None);
        assert_eq!(project.timeline(&TimelineFilter::default()).unwrap().entries[1].changes, pending.changes);

        let after = verified(NEXT, &path);
        assert_eq!((after.faults, after.rule_sets), (vec![], vec![RULE_SET, RULE_SET + 1]));
        // The earlier release cannot vouch for what a later one decided.
        assert_eq!(verified(RuleSet::CURRENT, &path).faults[0].seq, Some(5));
    }
}
