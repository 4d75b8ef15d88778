//! The decisions as they were recorded, whichever rule set made them.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use sarledger_domain::{Seq, TestKey};
use sarledger_ledger as ledger;
use sarledger_rules::{Decision, Plan, TestSet};

use crate::Result;
use crate::event::{self, DECISIONS, Decisions};
use crate::view::{Transition, reads_the_same};

#[derive(Debug, Default)]
pub(crate) struct History {
    through: Seq,
    standing: HashMap<TestKey, Arc<Decision>>,
    /// By the number of their `decisions` event, which follows its command's last fact.
    steps: Vec<(Seq, Vec<Step>)>,
}

/// Some tests went from one decision to another. At least one of the two is there.
#[derive(Debug)]
pub(crate) struct Step {
    pub old: Option<Arc<Decision>>,
    pub new: Option<Arc<Decision>>,
    /// Places in the set of the new decision, or else of the old. Whole keys would cost far more memory.
    places: Vec<usize>,
}

impl Step {
    /// The set that its tests are taken from.
    pub fn set(&self) -> Option<&TestSet> {
        self.new.as_ref().or(self.old.as_ref()).map(|decision| &decision.tests)
    }

    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        let (old, new) = (self.old.as_deref(), self.new.as_deref());
        let tests = self.set().into_iter().flat_map(|set| self.places.iter().map(|&place| set.key(place)));
        tests.map(move |test| Transition { test, old, new })
    }

    pub fn covers(&self, test: &TestKey) -> bool {
        self.set()
            .is_some_and(|set| set.contains(test) && self.places.iter().any(|&place| set.key(place) == *test))
    }
}

impl History {
    /// The last event read.
    pub fn through(&self) -> Seq {
        self.through
    }

    /// Takes the next event, of any type.
    pub fn read(&mut self, row: ledger::Event) -> Result<()> {
        if row.kind == DECISIONS {
            self.apply(row.seq, event::parse(row.seq, row.payload)?);
        }
        self.through = row.seq;
        Ok(())
    }

    pub fn apply(&mut self, seq: Seq, decisions: Decisions) {
        let mut steps = Vec::new();
        for test in decisions.dropped.iter().flat_map(TestSet::keys) {
            let Some(old) = self.standing.remove(&test) else { continue };
            let places = old.tests.keys().position(|key| key == test).into_iter().collect();
            steps.push(Step { old: Some(old), new: None, places });
        }
        for new in decisions.made {
            let (new, first) = (Arc::new(new.into_owned()), steps.len());
            for (place, test) in new.tests.keys().enumerate() {
                let old = self.standing.insert(test, Arc::clone(&new));
                if old.as_ref().is_some_and(|old| reads_the_same(old, &new)) {
                    continue;
                }
                let from = old.as_ref().map(Arc::as_ptr);
                match steps[first..].iter_mut().find(|step| step.old.as_ref().map(Arc::as_ptr) == from) {
                    Some(step) => step.places.push(place),
                    None => steps.push(Step { old, new: Some(Arc::clone(&new)), places: vec![place] }),
                }
            }
        }
        self.steps.push((seq, steps));
    }

    /// What was decided once event `last_fact` was in; nothing if more facts of its command follow.
    pub fn steps_after(&self, last_fact: Seq) -> &[Step] {
        let found = self.steps.binary_search_by_key(&(last_fact + 1), |(seq, _)| *seq);
        found.map_or(&[], |index| &self.steps[index].1)
    }

    /// Each `decisions` event that changed this test's decision, oldest first.
    pub fn of_test<'a>(&'a self, test: &'a TestKey) -> impl Iterator<Item = (Seq, &'a Step)> {
        self.steps
            .iter()
            .filter_map(|(seq, steps)| Some((*seq, steps.iter().find(|step| step.covers(test))?)))
    }

    /// The test with that id, if it was ever in the plan.
    pub fn test_with_id(&self, id: &str) -> Option<TestKey> {
        let entered = self.steps.iter().flat_map(|(_, steps)| steps).filter(|step| step.old.is_none());
        entered.flat_map(Step::transitions).map(|transition| transition.test).find(|test| test.id() == id)
    }

    /// How every test's recorded decision stands to the plan's, the unchanged ones included.
    pub fn transitions_to<'a>(&'a self, plan: &'a Plan) -> Vec<Transition<'a>> {
        let mut transitions: Vec<Transition> = (plan.decisions.iter().flat_map(Decision::rows))
            .map(|row| Transition {
                old: self.standing.get(&row.test).map(Arc::as_ref),
                new: Some(row.decision),
                test: row.test,
            })
            .collect();
        let planned: HashSet<&TestKey> = transitions.iter().map(|transition| &transition.test).collect();
        let mut gone: Vec<_> = self.standing.iter().filter(|(test, _)| !planned.contains(test)).collect();
        gone.sort_by_key(|(test, _)| *test);
        let gone =
            gone.into_iter().map(|(test, old)| Transition { test: test.clone(), old: Some(old), new: None });
        transitions.extend(gone);
        transitions
    }

    /// What must be recorded for the standing decisions to be the plan's.
    pub fn decisions_to_reach<'a>(&'a self, rule_set: u32, plan: &'a Plan) -> Decisions<'a> {
        let (mut made, mut dropped) = (Vec::new(), Vec::new());
        for Transition { test, old, new } in self.transitions_to(plan) {
            match new {
                Some(new) if old != Some(new) => made.push(Cow::Borrowed(new)),
                Some(_) => {}
                None => dropped.push(TestSet::single(test, old.and_then(|old| old.tests.group))),
            }
        }
        made.dedup();
        Decisions { rule_set, made, dropped }
    }
}
