//! One test's reasons, evidence and history.

use chrono::{DateTime, Utc};
use sarledger_domain::{Name, Note, Seq};
use sarledger_rules::validity::Equipment;
use sarledger_rules::{Basis, Comparison, Measured, Rule, rules_behind};
use schemars::JsonSchema;
use serde::Serialize;

use super::timeline::summary;
use crate::event::commands;
use crate::{EventView, FindingView, Head, Project, Result, RuleChecked, Ruling, TestView};

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Why {
    pub head: Head,
    pub label: String,
    pub test: TestView,
    pub rule: RuleView,
    /// The lab's check of that rule against its own copy of the source.
    pub rule_check: Option<RuleChecked>,
    /// Other rules that shaped the decision.
    pub also: Vec<RuleView>,
    /// The inequality that settled it, if one did.
    pub comparison: Option<Comparison>,
    pub measured: Option<Measured>,
    /// The records that the decision rests on.
    pub evidence: Vec<EventView>,
    /// The probe, system check, dipole and liquid that its own result rests on.
    pub equipment: Vec<EventView>,
    pub notes: Vec<EventView>,
    /// Findings that cite this test's own result.
    pub findings: Vec<FindingView>,
    /// Its recorded decisions, oldest first.
    pub history: Vec<TestHistoryEntry>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct RuleView {
    pub id: Rule,
    pub clause: &'static str,
    /// With its revision, where that is known.
    pub document: String,
    pub basis: Basis,
    /// What the rule says. SAR levels are for 1-g.
    pub summary: &'static str,
}

/// A command that changed a test's decision.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct TestHistoryEntry {
    /// The command's first and last events.
    pub first: Seq,
    pub last: Seq,
    pub time: DateTime<Utc>,
    pub person: Name,
    /// What the command recorded.
    pub cause: String,
    /// Null if the test left the plan.
    pub ruling: Option<Ruling>,
}

impl RuleView {
    pub fn of(rule: Rule) -> Self {
        let document = rule.document().to_string();
        Self { id: rule, clause: rule.clause(), document, basis: rule.basis(), summary: rule.summary() }
    }
}

impl Project {
    /// Why the test with that id has its status, now or as of event `at`.
    pub fn why(&self, id: &str, at: Option<Seq>) -> Result<Why> {
        let snapshot = self.as_of(at)?;
        let (row, state) = (snapshot.row(id)?, &snapshot.state);
        let decision = row.decision;
        let view = |seq| self.event_in(seq, state);
        let notes = state.all::<Note>().filter(|note| note.test.as_ref() == Some(&row.test));
        let own = decision.evidence.first().filter(|_| decision.measured.is_some());
        let findings =
            snapshot.plan.findings.iter().filter(|f| own.is_some_and(|own| f.evidence.contains(own)));

        let equipment = Equipment::of(state);
        let support = own.and_then(|&own| snapshot.plan.result(own)).map(|result| equipment.support(result));
        let behind = rules_behind(decision, state.require_device()?);

        let mut history = Vec::new();
        // A command's decisions hold once its last fact is in.
        for (last, step) in self.history()?.of_test(&row.test).filter(|(seq, _)| seq - 1 <= snapshot.head.seq)
        {
            let Some(command) = commands(self.events_through(last)?).next_back() else { continue };
            history.push(TestHistoryEntry {
                first: command[0].seq,
                last,
                time: command[0].time,
                person: command[0].person.clone(),
                cause: summary(command, state),
                ruling: step.new.as_deref().map(Ruling::of),
            });
        }
        Ok(Why {
            head: snapshot.head.clone(),
            label: row.test.to_string(),
            rule: RuleView::of(decision.rule),
            rule_check: self.check_of(decision.rule, state)?,
            also: behind.into_iter().skip(1).map(RuleView::of).collect(),
            comparison: decision.comparison,
            measured: decision.measured.clone(),
            evidence: decision.evidence.iter().copied().map(view).collect::<Result<_>>()?,
            equipment: support
                .iter()
                .flat_map(|support| support.evidence())
                .map(view)
                .collect::<Result<_>>()?,
            notes: notes.map(|note| view(note.seq)).collect::<Result<_>>()?,
            findings: findings.map(FindingView::of).collect(),
            history,
            test: TestView::of(row),
        })
    }
}
