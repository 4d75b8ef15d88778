//! KDB 865664 D01: whether an attached scan is fine and large enough, has every peak measured, and bears out its result.

use sarledger_domain::{
    Millimetres, RecordKey, Resolution, SarResult, ScanGrid, ScanKind, ScanPeak, State, TestKey, TestKind,
    list,
};

use super::scans::{Linked, SAME_PEAK, Scans};
use crate::scan_grid::{self, Rounding};
use crate::{Finding, Rule};

/// Exports round their coordinates.
const ROUNDING: Rounding = Rounding(0.02);

pub(super) fn check(state: &State, scans: &Scans<'_>, findings: &mut Vec<Finding>) {
    for scan in &scans.0 {
        let cross_checks = if is_of_a_lower_peak(scan, scans) { Vec::new() } else { cross_check(scan) };
        let found = cross_checks.into_iter().chain(grid(scan)).chain(peaks(state, scan, scans));
        findings.extend(found.map(|finding| finding.citing([scan.scan.seq, scan.result])));
    }
}

fn subject(scan: &Linked<'_>) -> String {
    format!("{}, scan {}", scan.test.subject(), scan.scan.file)
}

/// A result is the highest of its zoom scans, so one of a second peak need not agree with it.
fn is_of_a_lower_peak(scan: &Linked<'_>, scans: &Scans<'_>) -> bool {
    let summary = &scan.scan.summary;
    scans.0.iter().filter(|other| other.result == scan.result).map(|other| &other.scan.summary).any(|other| {
        other.sar_1g.zip(summary.sar_1g).is_some_and(|(other, own)| other.above(own))
            && other
                .peak
                .zip(summary.peak)
                .is_some_and(|(a, b)| a.place().distance(b.place()).above(SAME_PEAK))
    })
}

fn cross_check(scan: &Linked<'_>) -> Vec<Finding> {
    let differences = scan.disagreements().map(|(mass, ours, theirs)| {
        let problem = format!(
            "the scan gives {} SAR of {ours}, more than 5 % from the recorded {theirs}",
            mass.label()
        );
        Finding::warning("scan-differs-from-result", Rule::ScanCrossCheck, subject(scan), &problem)
            .at_value(theirs)
            .mend("Check that the scan belongs to this result, and the result against the scanner's page.")
    });
    let misplaced = scan.misplaced_by().map(|distance| {
        let problem = format!(
            "the scan peaks {distance} from the peak that the result gives, so it is in no sum of scans"
        );
        Finding::warning("scan-peak-differs", Rule::ScanCrossCheck, subject(scan), &problem)
            .mend("Export the scan in the coordinates of the peaks, or correct the result's peak.")
    });
    let outgrown = scan.is_outgrown.then(|| {
        let problem =
            "its result has risen by more than 5 % since it was attached, so it is in no sum of scans";
        Finding::warning("scan-differs-from-result", Rule::ScanCrossCheck, subject(scan), problem)
            .mend("Withdraw the scan, and attach that of the present result.")
    });
    differences.chain(misplaced).chain(outgrown).collect()
}

fn grid(scan: &Linked<'_>) -> Option<Finding> {
    let (summary, frequency) = (&scan.scan.summary, scan.frequency?);
    let allowed = Resolution::at(frequency);
    let step = summary.grid.step_mm.0;
    let faults = match summary.kind {
        ScanKind::Area => Vec::from_iter(ROUNDING.too_long("its step", step, allowed.area_step)),
        ScanKind::Volume => zoom_faults(&summary.grid, allowed),
        ScanKind::Averaged => Vec::new(),
    };
    if faults.is_empty() {
        let fault = ROUNDING
            .too_long("its step", step, allowed.zoom_step)
            .filter(|_| summary.kind == ScanKind::Volume)?;
        return Some(scan_grid::relaxed(subject(scan), &format!("at {frequency}, {fault}")));
    }
    Some(scan_grid::not_met(subject(scan), &format!("at {frequency}, {}", list(faults, "and"))))
}

fn zoom_faults(grid: &ScanGrid, allowed: Resolution) -> Vec<String> {
    let mut faults = Vec::from_iter(ROUNDING.too_long("its step", grid.step_mm.0, allowed.relaxed_zoom_step));
    let steps: Vec<f64> = grid.depths_mm.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    let longest = steps.iter().copied().fold(0.0, f64::max);
    if let Some(too_coarse) = ROUNDING.too_long("its step in depth", longest, allowed.uniform_depth_step) {
        if steps.iter().all(|step| longest - step <= ROUNDING.0) {
            faults.push(too_coarse);
        } else {
            faults.extend(ROUNDING.too_long("its first step in depth", steps[0], allowed.first_graded_step));
            faults.extend(steps.windows(2).find_map(|pair| {
                ROUNDING.too_long("a graded step in depth", pair[1], Resolution::GRADING * pair[0])
            }));
        }
    }
    let across = |[from, to]: [Millimetres; 2]| to.0 - from.0;
    let depth = grid.depths_mm.last().map_or(0.0, |depth| depth.0);
    let side = across(grid.x_mm).min(across(grid.y_mm)).min(depth);
    faults.extend(ROUNDING.too_short("its shortest side", side, allowed.zoom_side));
    faults
}

fn peaks(state: &State, scan: &Linked<'_>, scans: &Scans<'_>) -> Vec<Finding> {
    let summary = &scan.scan.summary;
    let mut findings = Vec::new();
    let lacks_average = scan.measured.iter().any(|&(mass, _)| summary.average(mass).is_none());
    if summary.peak.is_none() || (summary.kind == ScanKind::Volume && lacks_average) {
        let problem =
            format!("it does not hold all of the peak. {}", summary.notes.join(" ").trim_end_matches('.'));
        findings.push(
            Finding::warning("scan-misses-peak", Rule::ScanGrid, subject(scan), &problem)
                .mend("Move or enlarge the scan."),
        );
    }
    // An area scan that only orders the positions calls for no zoom scan at all.
    let as_sar = |test: &TestKey| TestKey { kind: TestKind::Sar, ..test.clone() };
    let only_orders = scan.test.kind == TestKind::AreaScan
        && state.get::<SarResult>(RecordKey::Test(as_sar(&scan.test))).is_none();
    if summary.kind != ScanKind::Area || only_orders {
        return findings;
    }
    let is_zoomed = |peak: ScanPeak| {
        let own = scans
            .0
            .iter()
            .filter(|other| as_sar(&other.test) == as_sar(&scan.test))
            .map(|other| &other.scan.summary);
        own.filter(|other| other.kind == ScanKind::Volume).any(|zoom| zoom.grid.covers(peak))
    };
    for peak in summary.secondary_peaks.iter().filter(|&&peak| !is_zoomed(peak)) {
        let problem = format!("a second peak within 2 dB, at {}, has no zoom scan", peak.place().label());
        let finding =
            Finding::error("secondary-peak-not-zoomed", Rule::SecondaryPeaks, subject(scan), &problem);
        findings.push(
            finding
                .at_value(peak.place().label())
                .mend("Attach a zoom scan of it, or justify that the result is the higher of both."),
        );
    }
    findings
}
