//! How one plan differs from another: old beside new, with like changes merged.

use std::collections::{HashMap, HashSet};

use sarledger_domain::TestKey;
use sarledger_rules::{Decision, Finding, Plan, PlanChange, Status};
use schemars::JsonSchema;
use serde::Serialize;

use super::fold::{Scope, grouped};
use crate::{FindingView, Ruling, Summary, Tests};

/// Tests that went from one decision to another.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Change {
    #[serde(flatten)]
    pub tests: Tests,
    /// Null if they were not in the plan.
    pub old: Option<Ruling>,
    /// Null if they have left the plan.
    pub new: Option<Ruling>,
}

/// What some facts do to a plan.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Effect {
    pub before: Summary,
    pub after: Summary,
    /// Newly required tests first; changes of reason alone last.
    pub changes: Vec<Change>,
    pub findings_raised: Vec<FindingView>,
    /// Gone, or answered.
    pub findings_cleared: Vec<FindingView>,
}

/// One test's way from one decision to another.
pub(crate) struct Transition<'a> {
    pub test: TestKey,
    pub old: Option<&'a Decision>,
    pub new: Option<&'a Decision>,
}

/// Whether two decisions differ at most in their sets of tests and in event numbers.
pub(crate) fn reads_the_same(a: &Decision, b: &Decision) -> bool {
    (a.status, a.rule, &a.ground, &a.comparison, &a.measured)
        == (b.status, b.rule, &b.ground, &b.comparison, &b.measured)
}

impl Transition<'_> {
    /// A waiting test that comes to wait for something else is no news.
    pub fn is_news(&self) -> bool {
        self.old.zip(self.new).is_none_or(|(old, new)| {
            !reads_the_same(old, new) && (old.status, new.status) != (Status::Waiting, Status::Waiting)
        })
    }

    fn rank(&self) -> (bool, usize) {
        use Status::{Done, Excluded, Extra, Required, Waiting, Waived};
        let (old, new) = (self.old.map(|old| old.status), self.new.map(|new| new.status));
        let order = [Required, Waived, Done, Extra, Excluded, Waiting];
        (old == new, order.iter().position(|status| Some(*status) == new).unwrap_or(order.len()))
    }
}

impl Change {
    /// The first `limit` changes, and how many there are in all.
    pub(crate) fn merge<'a>(
        transitions: impl IntoIterator<Item = Transition<'a>>,
        limit: Option<usize>,
    ) -> (Vec<Self>, usize) {
        // Decisions that read alike get one number, so that each sentence is worded and hashed once.
        let (mut readings, mut numbers) = (HashMap::new(), HashMap::<*const Decision, usize>::new());
        let mut reading = |decision: &Decision| {
            *numbers.entry(decision).or_insert_with(|| {
                let next = readings.len();
                *readings.entry((decision.status, decision.rule, decision.sentence())).or_insert(next)
            })
        };
        let keyed = transitions.into_iter().filter(Transition::is_news).filter_map(|transition| {
            let Transition { old, new, .. } = transition;
            Some(((Scope::of(new.or(old)?), old.map(&mut reading), new.map(&mut reading)), transition))
        });
        let mut alike = grouped(keyed);
        alike.sort_by_key(|(_, transitions)| transitions[0].rank());
        let total = alike.len();
        let changes = alike.into_iter().take(limit.unwrap_or(total)).map(|((scope, ..), transitions)| {
            let old = Ruling::of_all(transitions.iter().filter_map(|transition| transition.old));
            let new = Ruling::of_all(transitions.iter().filter_map(|transition| transition.new));
            let tests: Vec<TestKey> = transitions.into_iter().map(|transition| transition.test).collect();
            Self { tests: scope.tests(&tests), old, new }
        });
        (changes.collect(), total)
    }
}

impl Effect {
    pub fn between(old: &Plan, new: &Plan) -> Self {
        let change = PlanChange::between(old, new);
        let old_rows = || change.replaced.iter().flat_map(|decision| decision.rows());
        let mut replaced: HashMap<TestKey, &Decision> =
            old_rows().map(|row| (row.test, row.decision)).collect();
        let mut transitions: Vec<Transition> = (change.made.iter().flat_map(|decision| decision.rows()))
            .map(|row| Transition {
                old: replaced.remove(&row.test),
                new: Some(row.decision),
                test: row.test,
            })
            .collect();
        let dropped = old_rows().filter(|row| replaced.contains_key(&row.test));
        transitions.extend(dropped.map(|row| Transition {
            test: row.test,
            old: Some(row.decision),
            new: None,
        }));
        Self {
            before: Summary::of(old),
            after: Summary::of(new),
            changes: Change::merge(transitions, None).0,
            findings_raised: open_only_in(new, old),
            findings_cleared: open_only_in(old, new),
        }
    }
}

fn open_only_in(plan: &Plan, other: &Plan) -> Vec<FindingView> {
    fn open(plan: &Plan) -> impl Iterator<Item = &Finding> {
        plan.findings.iter().filter(|finding| finding.answer.is_none() || finding.is_open_error())
    }
    let in_other: HashSet<_> = open(other).map(|finding| (finding.code, &finding.subject)).collect();
    let only_here = open(plan).filter(|finding| !in_other.contains(&(finding.code, &finding.subject)));
    only_here.map(FindingView::of).collect()
}
