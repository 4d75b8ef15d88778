//! Clause 6 as a table: every case with its members and pairs, and the other radios.

use std::collections::BTreeMap;

use sarledger_domain::{
    Fact, Millimetres, Name, RecordKey, Sar, ScanKind, Seq, SimultaneousMethod, SimultaneousSar, TestKey,
    TestKind, TransmitterSar,
};
use sarledger_rules::{
    CaseRecords, Cause, Decision, Finding, Lack, Origin, Pair, Row, Rule, Simultaneous, Status, Step, Term,
};
use schemars::JsonSchema;
use serde::Serialize;

use crate::plots::PlotId;
use crate::{Error, ErrorCode, Result, Snapshot};

#[derive(Debug, Serialize, JsonSchema)]
pub struct SimultaneousView {
    pub cases: Vec<CaseRow>,
    pub radios: Vec<RadioRow>,
    /// What the device has yet to say about transmitting together.
    pub questions: Vec<Finding>,
}

/// One combination at one position.
#[derive(Debug, Serialize, JsonSchema)]
pub struct CaseRow {
    pub id: String,
    pub name: Name,
    pub exposure: Name,
    pub position: Name,
    /// "1-g" or "10-g".
    pub mass: &'static str,
    pub status: Status,
    pub clause: &'static str,
    pub reason: String,
    /// The reason in a word or two.
    pub outcome: String,
    pub sum_sar: Option<Sar>,
    pub splsr: Option<f64>,
    /// Whether the sum alone does not settle it.
    pub beyond_sum: bool,
    pub members: Vec<MemberRow>,
    pub pairs: Vec<PairRow>,
    /// The recorded simultaneous measurement.
    pub result: Option<Seq>,
    /// Whether every member has a scan, and their sum is not recorded.
    pub scans_to_add: bool,
    /// The plot that shows it best.
    pub plot: Option<String>,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct MemberRow {
    pub member: Name,
    pub sar: Sar,
    /// Where the value comes from.
    pub origin: String,
    pub record: Option<Seq>,
    /// As text, where SPLSR has used it.
    pub peak: Option<String>,
    pub needs_peak: bool,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct PairRow {
    pub first: Name,
    pub second: Name,
    pub sum_sar: Sar,
    pub distance_mm: Millimetres,
    /// None for peaks in one place.
    pub splsr: Option<f64>,
    pub passes: bool,
}

/// A radio other than Wi-Fi at one position.
#[derive(Debug, Serialize, JsonSchema)]
pub struct RadioRow {
    pub id: String,
    pub transmitter: Name,
    pub exposure: Name,
    pub position: Name,
    pub mass: &'static str,
    pub status: Status,
    pub reason: String,
    /// Entered if there is a record, and else estimated.
    pub sar: Option<Sar>,
    pub record: Option<Seq>,
}

impl Snapshot {
    pub fn simultaneous(&self) -> SimultaneousView {
        let records: BTreeMap<&TestKey, &CaseRecords> =
            self.plan.cases.iter().map(|(test, it)| (test, it)).collect();
        let rows = |kind| {
            self.plan.decisions.iter().filter(move |it| it.tests.kind == kind).flat_map(Decision::rows)
        };
        let is_question = |finding: &&Finding| {
            matches!(finding.rule, Rule::Schemes | Rule::ConcurrentBands) && finding.answer.is_none()
        };
        SimultaneousView {
            cases: rows(TestKind::Simultaneous)
                .map(|row| self.case_row(&row, records.get(&row.test).copied()))
                .collect(),
            radios: rows(TestKind::TransmitterSar).map(|row| self.radio_row(&row)).collect(),
            questions: self.plan.findings.iter().filter(is_question).cloned().collect(),
        }
    }

    /// The record of a simultaneous measurement for the case with that id.
    pub fn simultaneous_result(
        &self,
        id: &str,
        method: SimultaneousMethod,
        reported_sar: Sar,
    ) -> Result<Fact> {
        let row = self.simultaneous_row(id)?;
        // Without a sum to hold it against, a result could outlive the powers that it was measured at.
        if row.decision.rule == Rule::Diversity || self.plan.cases.iter().all(|(case, _)| *case != row.test) {
            let message =
                format!("{} takes no measurement now. {}", row.test.subject(), row.decision.sentence());
            return Err(Error::new(ErrorCode::Invalid, message).with_field("test"));
        }
        let ([name, exposure, position], sum_sar) = (names(&row.test), row.decision.sum_sar());
        Ok(Fact::recorded(SimultaneousSar { name, exposure, position, method, reported_sar, sum_sar }))
    }

    pub(crate) fn simultaneous_row(&self, id: &str) -> Result<Row<'_>> {
        let row = self.row(id)?;
        if row.test.kind != TestKind::Simultaneous {
            let message = format!("{id} is no simultaneous case. Copy the id of one from the plan.");
            return Err(Error::new(ErrorCode::Invalid, message).with_field("test"));
        }
        Ok(row)
    }

    fn mass_label(&self, exposure: &Name) -> &'static str {
        let exposure = self.state.require_device().and_then(|device| device.exposure(exposure));
        exposure.map_or("", |exposure| exposure.mass().label())
    }

    fn case_row(&self, Row { test, decision }: &Row<'_>, records: Option<&CaseRecords>) -> CaseRow {
        let ([name, exposure, position], case) = (names(test), decision.case());
        let terms = match decision.simultaneous() {
            Some(Simultaneous::Case(case)) => &case.terms[..],
            Some(Simultaneous::Average(terms)) => terms,
            Some(Simultaneous::MeasuredTogether(term)) => std::slice::from_ref(term),
            _ => &[],
        };
        let member = |(index, term): (usize, &Term)| MemberRow {
            member: term.member.clone(),
            sar: term.sar,
            origin: origin(term),
            record: records.and_then(|records| *records.terms.get(index)?),
            peak: term.peak_mm.map(|peak| peak.label()),
            needs_peak: case.is_some_and(
                |case| matches!(&case.step, Step::PeaksMissing(members) if members.contains(&term.member)),
            ),
        };
        let plot = match self.scan_set(test, ScanKind::Area).or_else(|| self.scan_set(test, ScanKind::Volume))
        {
            Some(_) => Some(PlotId::Overlay(test.clone())),
            None => case.and_then(|_| self.sums_plot(test)),
        };
        CaseRow {
            id: test.id(),
            mass: self.mass_label(&exposure),
            name,
            exposure,
            position,
            status: decision.status,
            clause: decision.rule.clause(),
            reason: decision.sentence(),
            outcome: outcome(decision),
            sum_sar: decision.sum_sar(),
            splsr: decision.splsr(),
            beyond_sum: case.map_or(decision.status == Status::Required, |case| case.step != Step::Sum),
            members: terms.iter().enumerate().map(member).collect(),
            pairs: case.map(|case| case.pairs.iter().map(PairRow::of).collect()).unwrap_or_default(),
            result: records.and_then(|records| records.measurement).filter(|&seq| {
                self.state.entry(seq).is_some_and(|entry| entry.held::<SimultaneousSar>().is_some())
            }),
            scans_to_add: records.is_some_and(|records| records.scans.iter().any(|set| set.sum.is_none())),
            plot: plot.map(|plot| plot.to_string()),
        }
    }

    fn radio_row(&self, Row { test, decision }: &Row<'_>) -> RadioRow {
        let [transmitter, exposure, position] = names(test);
        let estimate = match decision.simultaneous() {
            Some(Simultaneous::OtherRadio { inputs, .. }) => inputs.assess().estimated_sar,
            _ => None,
        };
        let entered = self.state.get::<TransmitterSar>(RecordKey::Test(test.clone()));
        RadioRow {
            id: test.id(),
            mass: self.mass_label(&exposure),
            transmitter,
            exposure,
            position,
            status: decision.status,
            reason: decision.sentence(),
            sar: entered.map(|entered| entered.reported_sar).or(estimate),
            record: entered.map(|entered| entered.seq),
        }
    }
}

impl PairRow {
    fn of(pair: &Pair) -> Self {
        let [first, second] = pair.members.clone();
        Self {
            first,
            second,
            sum_sar: pair.sum(),
            distance_mm: pair.distance_mm,
            splsr: pair.splsr(),
            passes: pair.passes(),
        }
    }
}

fn names(test: &TestKey) -> [Name; 3] {
    [&test.name, &test.exposure, &test.position].map(|name| name.clone().unwrap_or_default())
}

fn origin(term: &Term) -> String {
    let here = if term.origin == Origin::Entered { "entered" } else { "measured here" };
    let origin = term.stand_in().unwrap_or_else(|| here.to_owned());
    term.group.map_or(origin.clone(), |group| format!("{group}, {origin}"))
}

pub(crate) fn outcome(decision: &Decision) -> String {
    let ratio = || decision.splsr().map_or("Same peak".to_owned(), |ratio| format!("SPLSR {ratio:.2}"));
    let words = match decision.simultaneous() {
        None | Some(Simultaneous::OtherRadio { .. }) => "",
        Some(Simultaneous::Lacking { member, lack: Lack::WaivedTest | Lack::Estimate | Lack::Extremity }) => {
            return format!("No figure for {member}");
        }
        Some(Simultaneous::Lacking { member, .. }) => return format!("Waits for {member}"),
        Some(Simultaneous::SummedPower { .. }) => "Low power",
        Some(Simultaneous::MeasuredTogether(_)) => "Measured together",
        Some(Simultaneous::Average(_)) => {
            return format!("Average {:.3}", decision.comparison.map_or(0.0, |it| it.value));
        }
        Some(Simultaneous::Case(case)) => match &case.step {
            Step::Sum => "Sum passes",
            Step::Separated { .. } => "Separated (6.1)",
            Step::Splsr => return ratio(),
            Step::PeaksMissing(_) => "Peak needed",
            Step::Measure { cause: Cause::Splsr, .. } => return format!("{}: measure", ratio()),
            Step::Measure { .. } => "Measure",
            Step::Measured { sar, .. } => return format!("Measured {:.3}", sar.0),
        },
    };
    words.to_owned()
}
