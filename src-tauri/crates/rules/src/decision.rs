//! A decision: one status and one reason for a set of tests.

use sarledger_domain::{
    Band, Channel, Configuration, Group, Milliwatts, Name, Sar, Seq, TestKey, TestKind, compare,
    distinct_from, worded_enum,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Channels, Evidence, Ground, Positions, Rule, Scaling, cite, short_list};

worded_enum! {
    Status, "status" {
        /// Do it now.
        Required = "required",
        /// Depends on a result that is not in.
        Waiting = "waiting",
        /// Needed, and in.
        Done = "done",
        /// In, but not needed.
        Extra = "extra",
        Excluded = "excluded",
        /// Required, but a person decided against it.
        Waived = "waived",
    }
}

impl Status {
    /// Whether it keeps a plan incomplete.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Required | Self::Waiting)
    }
}

/// Each of its channels at each of its positions. An empty list means that the kind has none.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TestSet {
    pub kind: TestKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<Group>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub configuration: Option<Configuration>,
    /// Numbers in the group's frequency range.
    #[serde(default, with = "short_list", skip_serializing_if = "Channels::is_empty")]
    #[schemars(with = "Vec<u16>")]
    pub channels: Channels,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exposure: Option<Name>,
    #[serde(default, with = "short_list", skip_serializing_if = "Positions::is_empty")]
    #[schemars(with = "Vec<Name>")]
    pub positions: Positions,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat: Option<u8>,
}

impl TestSet {
    /// One test. A test with a channel needs its group.
    pub fn single(test: TestKey, group: Option<Group>) -> Self {
        Self {
            kind: test.kind,
            group,
            configuration: test.configuration,
            channels: test.channel.map(|channel| channel.number).into_iter().collect(),
            name: test.name,
            exposure: test.exposure,
            positions: test.position.into_iter().collect(),
            repeat: test.repeat,
        }
    }

    /// How many tests it holds; at least one.
    pub fn count(&self) -> usize {
        self.channels.len().max(1) * self.positions.len().max(1)
    }

    /// The test at `index`, below [`count`](Self::count).
    pub fn key(&self, index: usize) -> TestKey {
        let per_channel = self.positions.len().max(1);
        TestKey {
            kind: self.kind,
            configuration: self.configuration.clone(),
            channel: self.channel(self.channels.get(index / per_channel).copied()),
            name: self.name.clone(),
            exposure: self.exposure.clone(),
            position: self.positions.get(index % per_channel).cloned(),
            repeat: self.repeat,
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = TestKey> {
        (0..self.count()).map(|index| self.key(index))
    }

    fn channel(&self, number: Option<u16>) -> Option<Channel> {
        Some(Channel { spectrum: self.group?.spectrum(), number: number? })
    }

    pub fn contains(&self, test: &TestKey) -> bool {
        let has_channel =
            |c: Channel| self.channels.iter().any(|&number| self.channel(Some(number)) == Some(c));
        (self.kind, self.repeat) == (test.kind, test.repeat)
            && test.channel.map_or(self.channels.is_empty(), has_channel)
            && (&self.configuration, &self.name, &self.exposure)
                == (&test.configuration, &test.name, &test.exposure)
            && test
                .position
                .as_ref()
                .map_or(self.positions.is_empty(), |position| self.positions.contains(position))
    }

    /// The other tests, in at most two sets.
    pub(crate) fn without(&self, test: &TestKey) -> Vec<Self> {
        let (own, mut other_channels) = (test.channel.map(|channel| channel.number), self.clone());
        other_channels.channels.retain(|&mut number| Some(number) != own);
        let mut other_positions = Self { channels: own.into_iter().collect(), ..self.clone() };
        other_positions.positions.retain(|position| Some(&*position) != test.position.as_ref());
        let sets = [
            (!other_channels.channels.is_empty(), other_channels),
            (!other_positions.positions.is_empty(), other_positions),
        ];
        sets.into_iter().filter_map(|(has_tests, set)| has_tests.then_some(set)).collect()
    }
}

worded_enum! {
    Unit, "unit" { Sar = "W/kg", Milliwatts = "mW", PowerDensity = "W/m²", Ratio = "ratio" }
}

worded_enum! {
    Relation, "relation" { AtMost = "at most", Above = "above", AtLeast = "at least", Below = "below" }
}

/// The inequality that settled a decision.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Comparison {
    pub value: f64,
    pub relation: Relation,
    pub threshold: f64,
    pub unit: Unit,
}

impl Comparison {
    /// For a threshold that a value passes by being at most that high.
    pub fn new(value: f64, threshold: f64, unit: Unit) -> Self {
        let relation = if compare(value, threshold).is_gt() { Relation::Above } else { Relation::AtMost };
        Self { value, relation, threshold, unit }
    }

    /// For a threshold that a value trips by reaching it.
    pub fn reaching(value: f64, threshold: f64, unit: Unit) -> Self {
        let relation = if compare(value, threshold).is_lt() { Relation::Below } else { Relation::AtLeast };
        Self { value, relation, threshold, unit }
    }

    pub fn of_sar(value: Sar, threshold: Sar) -> Self {
        Self::new(value.0, threshold.0, Unit::Sar)
    }

    /// Whether the value stayed under the threshold.
    pub fn passes(self) -> bool {
        matches!(self.relation, Relation::AtMost | Relation::Below)
    }

    /// Within 5 % of the threshold, where a small correction would flip the decision.
    pub fn is_close(self) -> bool {
        compare((self.value - self.threshold).abs(), 0.05 * self.threshold).is_le()
    }
}

impl std::fmt::Display for Comparison {
    /// "0.85 W/kg, above 0.8", with enough digits to be true as printed.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let decimals = if self.unit == Unit::Milliwatts { 2 } else { 3 };
        let threshold = distinct_from(self.threshold, self.value, decimals);
        let equal = compare(self.value, self.threshold).is_eq();
        let value =
            if equal { threshold.clone() } else { distinct_from(self.value, self.threshold, decimals) };
        match self.unit {
            Unit::Ratio => write!(f, "{value}, {} {threshold}", self.relation),
            unit => write!(f, "{value} {unit}, {} {threshold}", self.relation),
        }
    }
}

/// What was measured for a test that is in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Measured {
    Power { power_mw: Milliwatts, tune_up_mw: Milliwatts },
    Sar(Scaling),
    PowerDensity(crate::validity::DensityScaling),
}

/// The decisions of a plan share no test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Decision {
    pub status: Status,
    pub rule: Rule,
    /// Event numbers. For a test that is in, its own record comes first.
    #[serde(with = "short_list")]
    #[schemars(with = "Vec<Seq>")]
    pub evidence: Evidence,
    pub tests: TestSet,
    pub ground: Ground,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparison: Option<Comparison>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<Measured>,
}

impl Decision {
    pub fn reported_sar(&self) -> Option<Sar> {
        match &self.measured {
            Some(Measured::Sar(scaling)) => Some(scaling.reported),
            _ => self.entered_sar(),
        }
    }

    /// The reason as a person reads it, with its numbers.
    pub fn sentence(&self) -> String {
        let ground = self.ground.sentence(self.comparison);
        let lead = match (self.status, self.tests.kind) {
            (Status::Extra, _) if matches!(self.ground, Ground::Waiting(_)) => {
                "In, and not yet known to be needed. "
            }
            (Status::Extra, TestKind::Sar | TestKind::Repeat) => {
                "Not needed, but it counts toward the highest SAR. "
            }
            _ => "",
        };
        match &self.measured {
            None => format!("{lead}{ground}"),
            Some(Measured::Power { power_mw, tune_up_mw }) => {
                format!(
                    "{ground} Measured {}; the tune-up maximum is {}.",
                    power_mw.beside(*tune_up_mw),
                    tune_up_mw.beside(*power_mw)
                )
            }
            Some(Measured::Sar(scaling)) => format!("{lead}{ground} Reported: {scaling}."),
            Some(Measured::PowerDensity(scaling)) => format!("{ground} Reported: {scaling}."),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.tests.keys().map(|test| Row { test, decision: self })
    }
}

/// One test, with the decision that covers it.
#[derive(Debug, Clone, PartialEq)]
pub struct Row<'a> {
    pub test: TestKey,
    pub decision: &'a Decision,
}

impl Row<'_> {
    /// The band that it is listed under: its group's, or at 6 GHz its channel's.
    pub fn band(&self) -> Option<Band> {
        match self.decision.tests.group? {
            Group::Ghz6 => Some(self.test.channel?.band(self.test.configuration.as_ref()?.bandwidth)),
            group => Some(group.band()),
        }
    }
}

/// Why tests are required, waiting or excluded, before it is known which of them are in.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Reason {
    pub status: Status,
    pub rule: Rule,
    pub ground: Ground,
    pub comparison: Option<Comparison>,
    pub evidence: Evidence,
}

impl Reason {
    pub fn new(status: Status, rule: Rule, ground: Ground) -> Self {
        Self { status, rule, ground, comparison: None, evidence: Evidence::new() }
    }

    /// Excluded if the comparison passes, and required if not.
    pub fn by_threshold(rule: Rule, ground: Ground, comparison: Comparison) -> Self {
        let status = if comparison.passes() { Status::Excluded } else { Status::Required };
        Self { comparison: Some(comparison), ..Self::new(status, rule, ground) }
    }

    pub fn citing(mut self, evidence: impl IntoIterator<Item = Seq>) -> Self {
        cite(&mut self.evidence, evidence);
        self
    }

    pub fn excludes(&self) -> bool {
        self.status == Status::Excluded
    }

    /// The decision on tests that are not in.
    pub fn decide(self, tests: TestSet) -> Decision {
        let Self { status, rule, ground, comparison, evidence } = self;
        Decision { status, rule, evidence, tests, ground, comparison, measured: None }
    }

    /// The decision on a test that is in: done if it was required, else extra.
    pub fn decide_measured(
        mut self,
        test: TestSet,
        measured: Option<Measured>,
        own: impl IntoIterator<Item = Seq>,
    ) -> Decision {
        let status = if self.status == Status::Required { Status::Done } else { Status::Extra };
        let cited = std::mem::take(&mut self.evidence);
        Decision { status, measured, ..self.citing(own).citing(cited).decide(test) }
    }
}
