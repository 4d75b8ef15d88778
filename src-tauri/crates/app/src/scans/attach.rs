//! Attaching scans to a result. The files are stored as they are, and what the rules need is computed once.

use std::borrow::Cow;

use sarledger_domain::{
    AreaScan, AttachedScan, Entry, Fact, MeasuredSar, Millimetres, Percent, Record, ScanKind, ScanSummary,
    Seq, Setup, TestKey, TestKind,
};
use sarledger_rules::Status;
use schemars::JsonSchema;
use serde::Serialize;

use super::ScanReport;
use crate::{Committed, Error, ErrorCode, Project, Proposal, Result, Snapshot, sha256_hex, stored_file};

#[derive(Debug)]
pub struct Attachment<'a> {
    /// The result's event number, or its test's id.
    pub to: &'a str,
    /// Each file's name and content.
    pub files: &'a [(String, Vec<u8>)],
    /// For an area scan that is not recorded yet, whose value is then the file's peak.
    pub duty: Option<Percent>,
    /// For an area scan whose file gives no depth.
    pub probe_distance: Option<Millimetres>,
}

#[derive(Debug)]
pub struct Attached {
    /// The event of each file's scan.
    pub scans: Vec<Seq>,
    /// The attachment itself, and then any sums of scans that it made possible.
    pub commands: Vec<Committed>,
    /// Why scans that could settle a simultaneous case were not added up.
    pub not_added: Vec<String>,
}

/// A test that a scan can be attached to.
#[derive(Debug, Serialize, JsonSchema)]
pub struct ScanTarget {
    pub test: String,
    pub label: String,
    /// False for an area scan that is required, and that the file would answer.
    pub recorded: bool,
}

fn result_of(entry: &Entry) -> Option<TestKey> {
    let record = &entry.current().record;
    let is_result = matches!(
        record,
        Record::AreaScan(_) | Record::Sar(_) | Record::TransmitterSar(_) | Record::SimultaneousSar(_)
    );
    record.test().filter(|_| is_result && entry.withdrawn.is_none())
}

impl Snapshot {
    /// The required area scans, then every result from the latest back.
    pub fn scan_targets(&self) -> Vec<ScanTarget> {
        let target =
            |test: TestKey, recorded| ScanTarget { test: test.id(), label: test.to_string(), recorded };
        let open = self
            .plan
            .decisions
            .iter()
            .filter(|it| it.status == Status::Required && it.tests.kind == TestKind::AreaScan);
        let results = self.state.entries().rev().filter_map(result_of).map(|test| target(test, true));
        open.flat_map(|decision| decision.tests.keys())
            .map(|test| target(test, false))
            .chain(results)
            .collect()
    }

    /// The event that first recorded the result; or for a test that has none, the test.
    fn scan_target(&self, to: &str) -> Result<Result<Seq, TestKey>> {
        if let Ok(seq) = to.trim().parse() {
            return Ok(Ok(self.state.standing(seq)?.origin()));
        }
        match self.state.entries().find(|entry| result_of(entry).is_some_and(|test| test.id() == to.trim())) {
            Some(entry) => Ok(Ok(entry.origin())),
            None => Ok(Err(self.row(to)?.test)),
        }
    }
}

impl Project {
    /// Attaches all of the files or none. Then adds up the scans of any simultaneous case there that now has them all.
    pub fn attach_scans(&mut self, by: &str, attachment: &Attachment<'_>) -> Result<Attached> {
        let reports = attachment.files.iter().map(|(name, bytes)| ScanReport::of(name, bytes));
        let reports = reports.collect::<Result<Vec<_>>>()?;
        let (mut scans, mut result) = (Vec::new(), 0);
        let committed = self.commit_with(by, |now| {
            let mut proposal = Proposal::default();
            result = match now.scan_target(attachment.to)? {
                Ok(_) if attachment.duty.is_some() => {
                    let message = "The result is recorded already, with its duty. Leave the duty out, or correct the result.";
                    return Err(Error::new(ErrorCode::Invalid, message).with_field("duty"));
                }
                Ok(result) => result,
                Err(test) => {
                    let summaries = reports.iter().map(|report| &report.summary);
                    proposal.facts.push(Fact::recorded(area_scan(&test, summaries, attachment)?));
                    now.head.seq + 1
                }
            };
            for ((file, bytes), report) in attachment.files.iter().zip(reports) {
                let (sha256, summary) = (sha256_hex(bytes), report.summary);
                let probe_distance_mm = attachment.probe_distance.filter(|_| summary.grid.depths_mm.is_empty());
                proposal.attachments.push(Cow::Borrowed(bytes));
                proposal.facts.push(stored_file(file, bytes));
                proposal.facts.push(Fact::recorded(AttachedScan { result, file: file.clone(), sha256, probe_distance_mm, summary }));
                scans.push(now.head.seq + proposal.facts.len() as Seq);
            }
            Ok(proposal)
        })?;

        let mut attached = Attached { scans, commands: vec![committed], not_added: Vec::new() };
        let here = self.state().entry(result).and_then(result_of).map(|test| (test.exposure, test.position));
        let cases = self.plan().cases.iter().map(|(case, _)| case.clone());
        let cases: Vec<TestKey> =
            cases.filter(|case| here == Some((case.exposure.clone(), case.position.clone()))).collect();
        for case in cases {
            for kind in [ScanKind::Area, ScanKind::Volume] {
                if self.plan().decision_on(&case).is_some_and(|decision| decision.status == Status::Required)
                {
                    match self.add_up(by, &case, kind) {
                        Ok(committed) => attached.commands.extend(committed),
                        Err(error) => attached.not_added.push(error.message),
                    }
                }
            }
        }
        Ok(attached)
    }
}

/// The record of an area scan, with the peak of its file as its value (5.1).
fn area_scan<'a>(
    test: &TestKey,
    mut summaries: impl Iterator<Item = &'a ScanSummary>,
    attachment: &Attachment<'_>,
) -> Result<AreaScan> {
    let refused = |message: String, field| Err(Error::new(ErrorCode::Invalid, message).with_field(field));
    let Some(setup) = Setup::of(test).filter(|_| test.kind == TestKind::AreaScan) else {
        return refused(
            format!("{test} has no result to attach a scan to. Record the scanner's own figure first."),
            "to",
        );
    };
    let (Some(summary), None) =
        (summaries.next().filter(|summary| summary.kind != ScanKind::Volume), summaries.next())
    else {
        return refused(
            "An area scan takes its value from one file, of one plane. Attach that one first.".to_owned(),
            "to",
        );
    };
    let Some(peak) = summary.peak else {
        return refused(format!("{} Scan a larger area.", summary.notes.join(" ")), "to");
    };
    let Some(duty) = attachment.duty else {
        return refused(
            "This area scan is not recorded yet, so its duty factor is needed. Give the duty.".to_owned(),
            "duty",
        );
    };
    Ok(AreaScan {
        step_mm: Some(summary.grid.step_mm),
        probe_distance_mm: summary.grid.depths_mm.first().copied().or(attachment.probe_distance),
        ..AreaScan::new(setup, duty, MeasuredSar::exactly(peak.sar))
    })
}
