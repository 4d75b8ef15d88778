//! 6.1: antennas whose area scans do not overlap stand alone.
//!
//! The test at each point is made when the scans are added up, and recorded. It counts here only for as long as
//! the case has the same scans and scales them by the same factors.

use sarledger_domain::{Millimetres, Sar, ScanKind, ScanSumOutcome, Seq, TestKey};

use super::members::{Share, sum_of};
use super::{Origin, ScanSet, Scene, Step};
use crate::{Finding, Rule};

/// Exports round the probe's distance.
const SAME_DISTANCE: Millimetres = Millimetres(0.05);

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
        let tested = share
            .highest()
            .result
            .filter(|_| matches!(share.highest().origin, Origin::Measured | Origin::Borrowed(_)));
        let scans = scene.scans.at(&scene.exposure.name, &scene.position(place).name);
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
    } else if let Some(share) = shares.iter().find(|share| has_unscanned_band(scene, shares, share)) {
        let problem = format!(
            "the sum fails in more than one band of {}, and one scan cannot stand for them all",
            share.radio.label
        );
        (problem, "Declare a combination for each band.")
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

/// A band that the scanned one excused is covered by that scan.
fn has_unscanned_band(scene: &Scene<'_>, shares: &[Share<'_>], share: &Share<'_>) -> bool {
    let (scanned, others) = (share.highest(), Sar(sum_of(shares).0 - share.highest().sar.0));
    let mut failing = share.values[1..].iter().filter(|value| (others + value.sar).above(scene.limit()));
    failing.any(|value| scanned.group().is_none_or(|group| value.origin != Origin::Adjusted(group)))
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
