//! The plan, one row for each test.

use std::collections::HashMap;
use std::sync::Arc;

use sarledger_domain::{Band, Group, Mass, Megahertz, Mode, Name, Sar, Seq, TestKind, WattsPerSquareMetre};
use sarledger_rules::validity::NeededPoint;
use sarledger_rules::{Basis, Decision, Finding, Plan, RULE_SET, Row, Status, Verdict};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Head, Snapshot, TestRef};

/// What `sarledger plan --json` prints.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct PlanView {
    pub head: Head,
    pub device: Option<String>,
    /// The rule set that derived this plan.
    pub rule_set: u32,
    #[serde(flatten)]
    pub summary: Summary,
    pub tests: Vec<TestView>,
    pub findings: Vec<FindingView>,
    /// The probe calibration points that its SAR tests need.
    pub calibration_points: Vec<NeededPoint>,
}

/// Where a plan stands.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "PlanSummary")]
pub struct Summary {
    pub verdict: Verdict,
    pub counts: Counts,
    /// Findings of severity `error` that nobody has answered.
    pub open_errors: usize,
    pub highest: Option<Highest>,
}

/// How many tests have each status.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "StatusCounts")]
pub struct Counts {
    pub required: usize,
    pub waiting: usize,
    pub done: usize,
    pub extra: usize,
    pub excluded: usize,
    pub waived: usize,
}

/// The result that is nearest to its limit, or furthest above it.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "HighestResult")]
pub struct Highest {
    pub reported_sar: Sar,
    /// False while its power is not measured: the reported SAR is then at least this.
    pub scaled: bool,
    pub limit: Sar,
    pub mass: Mass,
    pub test: TestRef,
    pub event: Seq,
}

/// One test. Fields that do not apply to its kind are null.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct TestView {
    /// The same in every plan that has this test.
    pub id: String,
    pub kind: TestKind,
    pub antenna: Option<Name>,
    pub band: Option<Band>,
    pub group: Option<Group>,
    pub mode: Option<Mode>,
    pub bandwidth_mhz: Option<u16>,
    pub state: Option<Name>,
    pub rate: Option<String>,
    /// In tones.
    pub resource_unit: Option<u16>,
    pub channel: Option<u16>,
    pub frequency_mhz: Option<Megahertz>,
    /// A simultaneous combination, or a radio other than Wi-Fi.
    pub name: Option<Name>,
    pub exposure: Option<Name>,
    pub position: Option<Name>,
    pub repeat: Option<u8>,
    pub status: Status,
    pub reported_sar: Option<Sar>,
    /// In W/m².
    pub reported_power_density: Option<WattsPerSquareMetre>,
    pub sum_sar: Option<Sar>,
    pub splsr: Option<f64>,
    pub clause: &'static str,
    pub basis: Basis,
    pub reason: Arc<str>,
    /// Event numbers. For a test that is in, its own record comes first.
    pub evidence: Vec<Seq>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct FindingView {
    #[serde(flatten)]
    pub finding: Finding,
    pub clause: &'static str,
    pub basis: Basis,
}

impl PlanView {
    pub fn of(snapshot: &Snapshot) -> Self {
        // Most decisions cover many tests, which share one sentence.
        let mut sentences: HashMap<*const Decision, Arc<str>> = HashMap::new();
        let tests = snapshot.plan.rows().map(|row| {
            let reason = sentences.entry(row.decision).or_insert_with(|| row.decision.sentence().into());
            TestView::with_reason(row, Arc::clone(reason))
        });
        Self {
            head: snapshot.head.clone(),
            device: snapshot.state.device().map(|device| device.name.clone()),
            rule_set: RULE_SET,
            summary: Summary::of(&snapshot.plan),
            tests: tests.collect(),
            findings: snapshot.plan.findings.iter().map(FindingView::of).collect(),
            calibration_points: snapshot.plan.validity.calibration_points.clone(),
        }
    }
}

impl Summary {
    pub fn of(plan: &Plan) -> Self {
        let mut counts = Counts::default();
        for decision in &plan.decisions {
            *match decision.status {
                Status::Required => &mut counts.required,
                Status::Waiting => &mut counts.waiting,
                Status::Done => &mut counts.done,
                Status::Extra => &mut counts.extra,
                Status::Excluded => &mut counts.excluded,
                Status::Waived => &mut counts.waived,
            } += decision.tests.count();
        }
        let highest = plan.highest().map(|(result, limit)| Highest {
            reported_sar: result.at_least,
            scaled: result.scaling.is_some(),
            limit,
            mass: result.mass,
            test: TestRef::of(&result.test),
            event: result.seq,
        });
        let open_errors = plan.findings.iter().filter(|finding| finding.is_open_error()).count();
        Self { verdict: plan.verdict, counts, open_errors, highest }
    }
}

impl TestView {
    pub fn of(row: Row) -> Self {
        let reason = row.decision.sentence().into();
        Self::with_reason(row, reason)
    }

    fn with_reason(row: Row, reason: Arc<str>) -> Self {
        let (band, Row { test, decision }) = (row.band(), row);
        let configuration = test.configuration.as_ref();
        Self {
            id: test.id(),
            kind: test.kind,
            antenna: configuration.map(|c| c.antenna.clone()),
            band,
            group: decision.tests.group,
            mode: configuration.map(|c| c.mode),
            bandwidth_mhz: configuration.map(|c| c.bandwidth.0),
            state: configuration.and_then(|c| c.state.clone()),
            rate: configuration.and_then(|c| c.rate).map(|rate| rate.to_string()),
            resource_unit: configuration.and_then(|c| c.resource_unit).map(|unit| unit.0),
            channel: test.channel.map(|channel| channel.number),
            frequency_mhz: test.channel.map(|channel| channel.centre()),
            name: test.name,
            exposure: test.exposure,
            position: test.position,
            repeat: test.repeat,
            status: decision.status,
            reported_sar: decision.reported_sar(),
            reported_power_density: decision.reported_power_density(),
            sum_sar: decision.sum_sar(),
            splsr: decision.splsr(),
            clause: decision.rule.clause(),
            basis: decision.rule.basis(),
            reason,
            evidence: decision.evidence.to_vec(),
        }
    }
}

impl FindingView {
    pub fn of(finding: &Finding) -> Self {
        Self { finding: finding.clone(), clause: finding.rule.clause(), basis: finding.rule.basis() }
    }
}
