//! Many tests in few words.

use std::collections::HashMap;
use std::hash::Hash;

use sarledger_domain::{Group, Name, Sar, Seq, TestKey, TestKind};
use sarledger_rules::{Decision, Plan, Rule, Status, cite};
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct TestRef {
    pub id: String,
    /// "SAR: Main, 802.11a, channel 60, Body, Back".
    pub label: String,
}

impl TestRef {
    pub fn of(test: &TestKey) -> Self {
        Self { id: test.id(), label: test.to_string() }
    }
}

/// A decision, without the tests that it covers.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Ruling {
    pub status: Status,
    pub rule: Rule,
    pub clause: &'static str,
    pub reason: String,
    pub reported_sar: Option<Sar>,
    pub evidence: Vec<Seq>,
}

impl Ruling {
    pub fn of(decision: &Decision) -> Self {
        Self {
            status: decision.status,
            rule: decision.rule,
            clause: decision.rule.clause(),
            reason: decision.sentence(),
            reported_sar: decision.reported_sar(),
            evidence: decision.evidence.to_vec(),
        }
    }

    /// For decisions that read alike: the first, with the evidence of all.
    pub(super) fn of_all<'a>(decisions: impl IntoIterator<Item = &'a Decision>) -> Option<Self> {
        let mut decisions = decisions.into_iter();
        let mut ruling = Self::of(decisions.next()?);
        cite(&mut ruling.evidence, decisions.flat_map(|decision| &decision.evidence).copied());
        Some(ruling)
    }
}

/// Tests of one kind, antenna, power state, group and exposure.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "FoldedTests")]
pub struct Tests {
    pub kind: TestKind,
    pub group: Option<Group>,
    /// What they share: "SAR, Main, U-NII-1, Body".
    pub scope: String,
    /// Which they are: "802.11a, 802.11n 20 MHz on channels 36, 40, 44, 48 at Back".
    pub detail: String,
    pub tests: Vec<TestRef>,
}

/// What tests must share to be folded together.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Scope {
    kind: TestKind,
    group: Option<Group>,
    source: Option<(Name, Option<Name>)>,
    name: Option<Name>,
    exposure: Option<Name>,
}

impl Scope {
    pub fn of(decision: &Decision) -> Self {
        let set = &decision.tests;
        let source = set.configuration.as_ref().map(|c| (c.antenna.clone(), c.state.clone()));
        Self {
            kind: set.kind,
            group: set.group,
            source,
            name: set.name.clone(),
            exposure: set.exposure.clone(),
        }
    }

    pub fn tests(&self, tests: &[TestKey]) -> Tests {
        let source = self.source.as_ref().map(|(antenna, state)| match state {
            Some(state) => format!("{antenna} ({state})"),
            None => antenna.to_string(),
        });
        let parts = [
            Some(self.kind.label()),
            source.as_deref(),
            self.group.map(Group::as_str),
            self.name.as_deref(),
            self.exposure.as_deref(),
        ];
        Tests {
            kind: self.kind,
            group: self.group,
            scope: parts.into_iter().flatten().collect::<Vec<_>>().join(", "),
            detail: detail(tests),
            tests: tests.iter().map(TestRef::of).collect(),
        }
    }
}

/// Groups values by key, both in the order of first appearance.
pub(crate) fn grouped<K: Clone + Eq + Hash, V>(items: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let (mut groups, mut places) = (Vec::<(K, Vec<V>)>::new(), HashMap::new());
    for (key, value) in items {
        let place = *places.entry(key).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(value);
    }
    groups
}

/// Each part is a full product of configurations, channels and positions, so it names no other test.
fn detail(tests: &[TestKey]) -> String {
    let channels = grouped(tests.iter().map(|t| ((&t.configuration, t.repeat, &t.position), t.channel)));
    let positions = grouped(channels.into_iter().map(|((configuration, repeat, position), channels)| {
        let mut numbers: Vec<u16> = channels.into_iter().flatten().map(|channel| channel.number).collect();
        numbers.sort_unstable();
        ((configuration, repeat, numbers), position.as_deref())
    }));
    let blocks = grouped(positions.into_iter().map(|((configuration, repeat, numbers), positions)| {
        ((numbers, positions, repeat), configuration.as_ref().map(|c| c.label()))
    }));
    let parts = blocks.into_iter().map(|((numbers, positions, repeat), configurations)| {
        let on = if numbers.len() == 1 { "on channel " } else { "on channels " };
        let words = [
            listed("", configurations.into_iter().flatten()),
            listed(on, numbers),
            listed("at ", positions.into_iter().flatten()),
            repeat.map(|repeat| format!("(repeat {repeat})")),
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    });
    parts.collect::<Vec<_>>().join("; ")
}

fn listed(lead: &str, items: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    (!items.is_empty()).then(|| format!("{lead}{}", items.join(", ")))
}

/// Tests that have one status for one reason.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Folded {
    #[serde(flatten)]
    pub tests: Tests,
    pub ruling: Ruling,
}

impl Folded {
    /// The plan's tests of that status, in the plan's order.
    pub fn of(plan: &Plan, status: Status) -> Vec<Self> {
        let decisions = plan.decisions.iter().filter(|decision| decision.status == status);
        let alike = grouped(decisions.map(|d| ((Scope::of(d), d.rule, d.sentence()), d)));
        let folded = alike.into_iter().filter_map(|((scope, ..), decisions)| {
            let tests: Vec<TestKey> = decisions.iter().flat_map(|decision| decision.tests.keys()).collect();
            Some(Self { tests: scope.tests(&tests), ruling: Ruling::of_all(decisions)? })
        });
        folded.collect()
    }
}
