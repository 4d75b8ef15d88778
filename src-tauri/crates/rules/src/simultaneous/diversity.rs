//! 6.2: switched diversity. One antenna transmits at a time, so the average of their reported SAR decides.

use sarledger_domain::{Band, ChainSet, ChainUse, Name, Sar, TestKind};

use super::members::{Radio, Share};
use super::steps::Lacking;
use super::{
    CaseRecords, Conclusions, Lack, Origin, Scene, Simultaneous, Term, chains, ground, measurement, reason,
    steps,
};
use crate::decision::Reason;
use crate::{Comparison, Rule, ScaledResult, Status};

pub(super) fn decide(scene: &Scene<'_>, out: &mut Conclusions) {
    for set in scene.device.record.chain_sets.iter().filter(|set| set.used_as == ChainUse::SwitchedDiversity)
    {
        for band in chains::bands_of(scene, set) {
            let radios = set.antennas.iter().map(|antenna| chains::radio(scene, set, antenna, band));
            let radios: Vec<Radio<'_>> = radios.filter(|radio| !radio.groups().is_empty()).collect();
            let name = chains::case_name(set, band, &[]);
            for place in scene.places().filter(|_| radios.len() > 1) {
                match steps::shares(scene, &radios, place) {
                    Ok(shares) => average(scene, set, band, &name, &shares, place, out),
                    Err(lacking) => {
                        out.decide(
                            scene.test(TestKind::Simultaneous, &name, place),
                            lacking.reason(scene, Rule::Diversity),
                        );
                    }
                }
            }
        }
    }
}

fn average(
    scene: &Scene<'_>,
    set: &ChainSet,
    band: Band,
    name: &Name,
    shares: &[Share<'_>],
    place: usize,
    out: &mut Conclusions,
) {
    let test = scene.test(TestKind::Simultaneous, name, place);
    // Nothing is sent at the same time, so a hardware limit on duty holds.
    let terms: Vec<Term> =
        shares.iter().map(|share| Term { sar: share.highest().reported, ..share.term() }).collect();
    // An antenna with no figure must not halve another's.
    if let Some(unknown) = terms.iter().find(|term| term.origin == Origin::NotRequired)
        && terms.iter().any(|term| term.sar.above(scene.limit()))
    {
        return out
            .decide(test, Lacking(unknown.member.clone(), Lack::Extremity).reason(scene, Rule::Diversity));
    }
    let average = Sar(ground::sum(&terms).0 / terms.len() as f64);
    let evidence = || shares.iter().flat_map(|share| share.highest().evidence()).chain([scene.device.seq]);

    match measurement::above_limit(test.subject(), average, scene.limit()) {
        Some(finding) => out.findings.push(finding.citing(evidence())),
        None if !also_transmits_steadily(scene, set, band) => {
            let is_averaged = |result: &&ScaledResult| {
                result.at_least.above(scene.limit())
                    && result.group.band() == band
                    && (&result.test.exposure, &result.test.position) == (&test.exposure, &test.position)
                    && result.test.configuration.as_ref().is_some_and(|it| set.antennas.contains(&it.antenna))
            };
            out.averaged.extend(scene.plan.sar_results().filter(is_averaged).map(|result| result.seq));
        }
        None => {}
    }
    let records = shares.iter().map(|share| share.highest().record()).collect();
    out.cases.push((test.clone(), CaseRecords { terms: records, measurement: None, scans: Vec::new() }));
    let comparison = Some(Comparison::of_sar(average, scene.limit()));
    let excluded = reason(Status::Excluded, Rule::Diversity, Simultaneous::Average(terms));
    out.decide(test, Reason { comparison, ..excluded }.citing(evidence()));
}

/// An antenna that is also a MIMO chain is not always switched, so its own results must meet the limit.
fn also_transmits_steadily(scene: &Scene<'_>, set: &ChainSet, band: Band) -> bool {
    scene.device.chain_sets.iter().any(|other| {
        other.used_as.is_together()
            && other.antennas.iter().any(|antenna| set.antennas.contains(antenna))
            && chains::bands_of(scene, other).contains(&band)
    })
}
