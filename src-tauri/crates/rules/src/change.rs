//! The decisions in which two plans differ.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::TestKey;

use crate::{Decision, Plan, TestSet};

/// A test's decision is the last one made that covers it, unless it has been dropped since.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct PlanChange<'a> {
    /// Decisions of the new plan that the old one lacks.
    pub made: Vec<&'a Decision>,
    /// Decisions of the old plan that the new one lacks.
    pub replaced: Vec<&'a Decision>,
}

/// How far ahead in the old plan a decision is looked for before the slower search takes it.
const LOOK_AHEAD: usize = 48;

impl<'a> PlanChange<'a> {
    pub fn between(old: &'a Plan, new: &'a Plan) -> Self {
        // Both plans list decisions in much the same order, so most pair off in one pass.
        let (mut made, mut replaced) = (Vec::new(), Vec::new());
        let mut rest = old.decisions.as_slice();
        for decision in &new.decisions {
            if let Some(skipped) = rest.iter().take(LOOK_AHEAD).position(|other| other == decision) {
                replaced.extend(&rest[..skipped]);
                rest = &rest[skipped + 1..];
            } else {
                made.push(decision);
                // Keep pace through a long run of changes.
                if let Some((first, after)) =
                    rest.split_first().filter(|(first, _)| first.tests == decision.tests)
                {
                    replaced.push(first);
                    rest = after;
                }
            }
        }
        replaced.extend(rest);

        let mut moved = vec![false; replaced.len()];
        let by_test: BTreeMap<TestKey, usize> =
            replaced.iter().map(|d: &&Decision| d.tests.key(0)).zip(0..).collect();
        made.retain(|decision| {
            let twin = by_test.get(&decision.tests.key(0)).filter(|&&index| replaced[index] == *decision);
            twin.map(|&index| moved[index] = true).is_none()
        });
        let replaced =
            replaced.into_iter().zip(moved).filter_map(|(decision, moved)| (!moved).then_some(decision));
        Self { made, replaced: replaced.collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.made.is_empty() && self.replaced.is_empty()
    }

    /// Tests of the old plan that the new one does not list.
    pub fn dropped(&self) -> Vec<TestSet> {
        // Most decisions are replaced set for set, which needs no look at their tests.
        let made: BTreeMap<TestKey, &TestSet> =
            self.made.iter().map(|d| (d.tests.key(0), &d.tests)).collect();
        let regrouped = self.replaced.iter().filter(|old| made.get(&old.tests.key(0)) != Some(&&old.tests));
        let mut kept: Option<BTreeSet<TestKey>> = None;
        let mut dropped = Vec::new();
        for Decision { tests, .. } in regrouped {
            let kept = kept.get_or_insert_with(|| made.values().flat_map(|tests| tests.keys()).collect());
            let gone: Vec<TestKey> = tests.keys().filter(|test| !kept.contains(test)).collect();
            if gone.len() == tests.count() {
                dropped.push(tests.clone());
            } else {
                dropped.extend(gone.into_iter().map(|test| TestSet::single(test, tests.group)));
            }
        }
        dropped
    }
}
