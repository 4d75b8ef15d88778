//! 6.5: where a member's SAR peaks at the position in question. A peak is never taken from another position.

use sarledger_domain::{Bands, Member, Millimetres, Name, PeakLocation, Point, SarResult, Seq, TestKey};

use super::members::{Share, Source, Value};
use super::scans::Linked;
use super::{Origin, Scene};
use crate::{Finding, Rule, ScaledResult};

/// 6.5: further from the phantom than this, an antenna's location says little about its peak.
const FURTHEST_ESTIMATE: Millimetres = Millimetres(50.0);

/// The peak, and the record that gives it.
pub(super) fn locate(
    scene: &Scene<'_>,
    share: &Share<'_>,
    value: &Value<'_>,
    place: usize,
) -> Option<(Point, Seq)> {
    let entered = || entered(scene, share, value, place);
    let scanned = || from_scans(scene.scans_for(value, place).filter(|scan| scan.is_of(value)));
    match value.origin {
        Origin::Entered => {
            let own = value.entered.and_then(|entered| Some((entered.peak_mm?, entered.seq)));
            own.or_else(scanned).or_else(entered)
        }
        Origin::Measured | Origin::WithHeadset => {
            of_result(scene, value.result?).or_else(entered).or_else(scanned)
        }
        Origin::Estimated | Origin::BandHighest => entered()
            .or_else(|| {
                let antenna = scene.device.antenna(antenna_of(share, value)?).ok()?;
                Some((antenna.location_mm?, scene.device.seq))
            })
            .or_else(scanned)
            .or_else(|| of_neighbour(scene, value, place)),
        Origin::Borrowed(_) | Origin::Adjusted(_) | Origin::NotRequired => {
            entered().or_else(scanned).or_else(|| of_neighbour(scene, value, place))
        }
    }
}

fn antenna_of<'a>(share: &Share<'a>, value: &Value<'a>) -> Option<&'a Name> {
    match share.radio.source {
        Source::Other(transmitter) => Some(&transmitter.antenna),
        Source::WiFi(_) => value.on_air.map(|on_air| &on_air.outcome.initial.antenna),
    }
}

fn of_result(scene: &Scene<'_>, result: &ScaledResult) -> Option<(Point, Seq)> {
    let record = scene.state.entry(result.seq)?.held::<SarResult>()?;
    let own = record.peak_mm.map(|peak| (peak, result.seq));
    own.or_else(|| from_scans(scene.scans.0.iter().filter(|scan| scan.result == result.seq)))
}

fn from_scans<'a>(mut scans: impl Iterator<Item = &'a Linked<'a>>) -> Option<(Point, Seq)> {
    scans.find_map(|scan| Some((scan.scan.summary.peak?.place(), scan.scan.seq)))
}

/// For a value that was not measured here: the peak of a result here of its antenna, in its own band or in the one
/// that excused it.
fn of_neighbour(scene: &Scene<'_>, value: &Value<'_>, place: usize) -> Option<(Point, Seq)> {
    let own = value.on_air?.outcome;
    let related = scene.outcomes_of(&own.initial.antenna).filter(|other| {
        other.group.band() == own.group.band() || value.origin == Origin::Adjusted(other.group)
    });
    related
        .filter_map(|other| other.positions[place].highest)
        .find_map(|index| of_result(scene, &scene.plan.results[index]))
}

/// The peak that was entered for the member. One for the very band comes before one for a whole range.
fn entered(scene: &Scene<'_>, share: &Share<'_>, value: &Value<'_>, place: usize) -> Option<(Point, Seq)> {
    let here = |peak: &PeakLocation| {
        peak.exposure == scene.exposure.name && peak.position == scene.position(place).name
    };
    let fit = |peak: &PeakLocation| match (scene.device.member(&peak.member).ok()?, value.on_air) {
        (Member::WiFi { source, bands }, Some(on_air)) if *source == on_air.outcome.initial.antenna => {
            bands.cover(on_air.outcome.group).then_some(if matches!(bands, Bands::One(_)) { 0 } else { 1 })
        }
        _ => (peak.member == *share.radio.label).then_some(2),
    };
    let fitting = scene
        .state
        .all::<PeakLocation>()
        .filter(|peak| here(peak))
        .filter_map(|peak| Some((fit(&peak)?, peak)));
    let (_, best) = fitting.min_by_key(|(fit, peak)| (*fit, &peak.record.member))?;
    Some((best.peak_mm, best.seq))
}

pub(super) fn far_from_the_phantom(
    scene: &Scene<'_>,
    test: &TestKey,
    share: &Share<'_>,
    value: &Value<'_>,
    place: usize,
) -> Option<Finding> {
    let distance = scene.device.separation(antenna_of(share, value)?, scene.position(place));
    (value.is_estimate() && distance.above(FURTHEST_ESTIMATE)).then(|| {
        let problem = format!(
            "{} is estimated and {} from the phantom, where SPLSR can overstate it badly",
            share.radio.label,
            distance.beside(FURTHEST_ESTIMATE)
        );
        Finding::warning("splsr-far-estimate", Rule::Splsr, test.subject(), &problem)
            .mend("Consider a standalone measurement of it at this position.")
            .citing([scene.device.seq])
    })
}
