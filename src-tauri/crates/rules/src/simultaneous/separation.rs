//! 6.1: antennas whose area scans do not overlap stand alone.
//!
//! The test at each point is made when the scans are added up, and recorded. It counts here only for as long as
//! the case has the same scans and scales them by the same factors.

use sarledger_domain::{Millimetres, Sar, ScaledScan, ScanKind, ScanSumOutcome, Seq, TestKey};

use super::members::{Share, Value, sum_of};
use super::scans::Linked;
use super::{ScanSet, Scene, Step};
use crate::{Finding, Rule};

/// Exports round the probe's distance.
const SAME_DISTANCE: Millimetres = Millimetres(0.05);
/// A peak near the surface is above the average around it. This share of the average allows for a coarse grid.
const LOWEST_PEAK: f64 = 0.8;

/// An area scan of every member at this position, all at one probe distance (footnote 24).
pub(super) fn area_scans(
    scene: &Scene<'_>,
    test: &TestKey,
    shares: &[Share<'_>],
    place: usize,
    findings: &mut Vec<Finding>,
) -> Option<ScanSet> {
    let scan_of = |share: &Share<'_>| {
        // A weaker configuration's scan would understate the overlap.
        let value = share.highest();
        let tested = value.tested();
        let scans = scene.scans_for(value, place);
        let own =
            scans.filter(|scan| scan.scan.summary.kind == ScanKind::Area && scan.is_of(share.highest()));
        own.filter(|scan| tested.is_none_or(|result| result.test.configuration == scan.test.configuration))
            .find_map(|scan| Some((scan, scan.part(share.highest())?)))
    };
    let (scans, parts): (Vec<_>, Vec<_>) =
        shares.iter().map(scan_of).collect::<Option<Vec<_>>>()?.into_iter().unzip();

    let apart = |a: Millimetres, b: Millimetres| Millimetres((a.0 - b.0).abs()).above(SAME_DISTANCE);
    let first = scans[0].probe_distance;
    let (problem, mend) = if scans.iter().any(|scan| scan.probe_distance.is_none()) {
        (
            "the probe distance of an area scan is not known".to_owned(),
            "Correct the scan's record to give it.",
        )
    } else if scans.iter().any(|scan| scan.probe_distance.zip(first).is_some_and(|(a, b)| apart(a, b))) {
        (
            "the area scans have different probe distances".to_owned(),
            "Scan all at the distance of the highest frequency.",
        )
    } else if let Some(scan) = too_low(shares, &scans, &parts) {
        (
            format!("the scan {} peaks well below its member's SAR", scan.scan.file),
            "Attach the area scan of the result that is summed.",
        )
    } else if let Some(share) = shares.iter().find(|share| has_unscanned_band(scene, shares, share)) {
        let problem = format!(
            "the sum fails in more than one band of {}, or with and without a headset, and one scan cannot stand for them all",
            share.radio.label
        );
        (problem, "Use SPLSR or a measurement, or for bands, declare a combination for each.")
    } else {
        let members = shares.iter().map(|share| share.radio.label.clone()).collect();
        return Some(ScanSet::new(scene, test, ScanKind::Area, members, parts));
    };
    if sum_of(shares).above(scene.limit()) {
        let problem = format!("6.1 is not applied, because {problem}");
        let finding =
            Finding::warning("separation-not-applied", Rule::SpatialSeparation, test.subject(), &problem);
        findings.push(finding.mend(mend).citing(scans.iter().map(|scan| scan.scan.seq)));
    }
    None
}

/// A scan of a weaker signal than the one that is summed.
fn too_low<'a>(
    shares: &[Share<'_>],
    scans: &[&'a Linked<'a>],
    parts: &[ScaledScan],
) -> Option<&'a Linked<'a>> {
    let mut members = shares.iter().map(Share::highest).zip(scans).zip(parts);
    let is_low =
        |value: &Value<'_>, peak: Sar| value.is_measured_here() && (value.sar * LOWEST_PEAK).above(peak);
    let low = members.find(|((value, scan), part)| {
        scan.scan.summary.peak.is_some_and(|peak| is_low(value, peak.sar * part.factor))
    });
    low.map(|((_, scan), _)| *scan)
}

/// A band that the scanned one excused is covered by that scan.
fn has_unscanned_band(scene: &Scene<'_>, shares: &[Share<'_>], share: &Share<'_>) -> bool {
    let (scanned, others) = (share.highest(), Sar(sum_of(shares).0 - share.highest().sar.0));
    let mut failing = share.values[1..].iter().filter(|value| (others + value.sar).above(scene.limit()));
    failing.any(|value| !value.is_covered_by(scanned))
}

/// The step, with its evidence, if no point fails.
pub(super) fn step(scene: &Scene<'_>, scans: &ScanSet) -> Option<(Step, Vec<Seq>)> {
    match scans.recorded(scene)?.outcome {
        ScanSumOutcome::Separation { points, failing_points: 0, highest_sum } => {
            Some((Step::Separated { points, highest_sum }, scans.evidence()))
        }
        _ => None,
    }
}
