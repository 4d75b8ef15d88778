//! What a reviewer would send back.

use sarledger_domain::{Fact, Justification, Record, RecordKey, Seq, TestKey, TestKind, Waiver, list};
use sarledger_rules::{Answer, Basis, Finding, Plan, Row, Severity, Status, Verdict};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Error, ErrorCode, Head, Result, Snapshot, Summary, TestRef, sha256_hex};

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Check {
    pub head: Head,
    /// Whether nothing would be sent back. Warnings and answered errors do not fail a check.
    pub passed: bool,
    #[serde(flatten)]
    pub summary: Summary,
    /// Worst first.
    pub findings: Vec<CheckItem>,
    /// Bench time that was not needed.
    pub extra_tests: Vec<ExtraTest>,
}

/// A finding of the plan, or a required test that has no result.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct CheckItem {
    /// What a justification names. For a test, the test's own id.
    pub id: String,
    pub code: &'static str,
    pub severity: Severity,
    /// Whether it fails the check.
    pub open: bool,
    /// Whether a justification can answer it. That of a missing test is a waiver.
    pub answerable: bool,
    pub clause: &'static str,
    pub basis: Basis,
    pub message: String,
    pub mend: String,
    pub evidence: Vec<Seq>,
    pub answer: Option<Answer>,
    pub test: Option<TestRef>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct ExtraTest {
    #[serde(flatten)]
    pub test: TestRef,
    pub kind: TestKind,
    pub clause: &'static str,
    pub reason: String,
    pub evidence: Vec<Seq>,
}

impl Check {
    pub fn of(snapshot: &Snapshot) -> Self {
        let plan = &snapshot.plan;
        let rows = |status| {
            plan.decisions.iter().filter(move |decision| decision.status == status).flat_map(|d| d.rows())
        };
        let extras: Vec<Row> =
            rows(Status::Extra).filter(|row| !is_part_of_a_zoom_scan(plan, &row.test)).collect();
        let mut missing: Vec<Row> = rows(Status::Required).collect();
        // A missing SAR result can hide an excess; a missing power reading only holds up the plan.
        missing.sort_by_key(|row| matches!(row.test.kind, TestKind::Power | TestKind::AreaScan));

        let mut findings: Vec<CheckItem> = missing.iter().map(|row| missing_test(row, &extras)).collect();
        if missing.is_empty() {
            findings.extend(
                rows(Status::Waiting).next().map(|row| waiting_tests(&row, plan.count(Status::Waiting))),
            );
        }
        findings.extend(plan.findings.iter().map(finding));
        findings.extend(rows(Status::Waived).map(|row| waived_test(snapshot, &row)));
        findings.sort_by_key(|item| {
            (item.answerable || item.code == WAITING, !item.open, item.answer.is_some(), item.severity)
        });

        let extra_test = |row: &Row| ExtraTest {
            test: TestRef::of(&row.test),
            kind: row.test.kind,
            clause: row.decision.rule.clause(),
            reason: row.decision.sentence(),
            evidence: row.decision.evidence.to_vec(),
        };
        let mut extra_tests: Vec<ExtraTest> = extras.iter().map(extra_test).collect();
        extra_tests.sort_by_key(|extra| extra.kind == TestKind::Power);
        Self {
            head: snapshot.head.clone(),
            passed: plan.verdict == Verdict::Compliant,
            summary: Summary::of(plan),
            findings,
            extra_tests,
        }
    }
}

impl Snapshot {
    /// The fact that answers the item of a [`Check`] with this id.
    pub fn justification(&self, id: &str, reason: &str) -> Result<Fact> {
        let Some(finding) = self.plan.findings.iter().find(|finding| finding_id(finding) == id) else {
            let message = format!("There is no finding \"{id}\". The check lists each with its id.");
            self.row(id).map_err(|_| Error::new(ErrorCode::NotFound, message))?;
            return self.waiver(id, reason);
        };
        if finding.exceeds_limit() {
            let message =
                "No justification closes a result above the limit. Correct or withdraw it if it is wrong.";
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        let lapsed = self.state.get::<Justification>(finding.key()).filter(|_| finding.answer.is_none());
        // What the earlier answer covered stays covered.
        let mut evidence = lapsed.map(|held| held.evidence.clone()).unwrap_or_default();
        evidence.retain(|seq| !finding.evidence.contains(seq));
        evidence.splice(..0, finding.evidence.iter().copied());
        let (code, subject) = (finding.code.to_owned(), finding.subject.clone());
        let record =
            Record::from(Justification { code, subject, reason: reason.trim().to_owned(), evidence });
        Ok(match lapsed {
            Some(lapsed) => Fact::Corrected {
                target: lapsed.seq,
                reason: "The finding now rests on other results".to_owned(),
                record,
                source: None,
            },
            None => Fact::recorded(record),
        })
    }
}

const WAITING: &str = "tests-waiting";

fn finding_id(finding: &Finding) -> String {
    format!("f-{}", &sha256_hex(format!("{}\n{}", finding.code, finding.subject).as_bytes())[..8])
}

fn finding(finding: &Finding) -> CheckItem {
    CheckItem {
        id: finding_id(finding),
        code: finding.code,
        severity: finding.severity,
        open: finding.is_open_error(),
        answerable: !finding.exceeds_limit(),
        clause: finding.rule.clause(),
        basis: finding.rule.basis(),
        message: finding.message.clone(),
        mend: finding.mend.clone(),
        evidence: finding.evidence.clone(),
        answer: finding.answer.clone(),
        test: None,
    }
}

fn about_test(row: &Row, code: &'static str, message: String, mend: &str) -> CheckItem {
    CheckItem {
        id: row.test.id(),
        code,
        severity: Severity::Error,
        open: true,
        answerable: true,
        clause: row.decision.rule.clause(),
        basis: row.decision.rule.basis(),
        message,
        mend: mend.to_owned(),
        evidence: row.decision.evidence.to_vec(),
        answer: None,
        test: Some(TestRef::of(&row.test)),
    }
}

fn missing_test(row: &Row, extras: &[Row]) -> CheckItem {
    let test = &row.test;
    let is_sibling = |other: &&Row| {
        let other = &other.test;
        (other.kind, &other.configuration, &other.exposure, &other.position)
            == (test.kind, &test.configuration, &test.exposure, &test.position)
    };
    let is_alike = |other: &&Row| other.decision.tests.group == row.decision.tests.group;
    let instead: Vec<&Row> = if test.kind == TestKind::Sar {
        extras.iter().filter(is_alike).filter(is_sibling).collect()
    } else {
        Vec::new()
    };
    let mut message = format!("{test} is missing. {}", row.decision.sentence());
    if !instead.is_empty() {
        let channels = list(instead.iter().filter_map(|other| other.test.channel), "and");
        message.push_str(&format!(" The result on channel {channels} does not stand in for it."));
    }
    let mut item = about_test(row, "test-missing", message, "Measure and record it.");
    item.evidence.extend(instead.iter().filter_map(|other| other.decision.evidence.first()));
    item
}

fn waiting_tests(row: &Row, count: usize) -> CheckItem {
    let message =
        format!("{count} tests cannot be decided, such as {}. {}", row.test, row.decision.sentence());
    CheckItem {
        answerable: false,
        ..about_test(row, WAITING, message, "Record the result that they wait for.")
    }
}

fn waived_test(snapshot: &Snapshot, row: &Row) -> CheckItem {
    let waiver = snapshot.state.get::<Waiver>(RecordKey::Test(row.test.clone()));
    let answer = waiver.map(|waiver| Answer { seq: waiver.seq, reason: waiver.reason.clone() });
    let message = format!("{} is required, and was waived.", row.test);
    CheckItem {
        open: false,
        answer,
        ..about_test(row, "test-waived", message, "Measure it, or stand by the waiver.")
    }
}

/// Every zoom scan begins with an area scan, which is then no time lost.
fn is_part_of_a_zoom_scan(plan: &Plan, test: &TestKey) -> bool {
    test.kind == TestKind::AreaScan && {
        let zoom = TestKey { kind: TestKind::Sar, ..test.clone() };
        plan.results.iter().any(|result| result.test == zoom)
    }
}
