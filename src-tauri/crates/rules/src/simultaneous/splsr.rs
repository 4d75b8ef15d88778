//! 6.5, with KDB 447498 D01 4.3.2: where the sum fails, every pair must have its peaks far enough apart.
//!
//! A member that covers several bands is never judged by its highest alone: a weaker band can peak nearer to the
//! other antenna. Each band whose own sum fails is paired.

use sarledger_domain::{Mass, Name, Point, Sar, Seq, TestKey};

use super::members::{Share, Value, sum_of};
use super::{Origin, Pair, Scene, peaks};
use crate::Finding;

fn threshold(mass: Mass) -> f64 {
    match mass {
        Mass::OneGram => 0.04,
        Mass::TenGram => 0.10,
    }
}

/// Two members by their place in the case, each with one of its values.
type Pairing<'s, 'a> = [(usize, &'s Value<'a>); 2];

#[derive(Default)]
pub(super) struct Ratios<'s, 'a> {
    /// Of each member's highest value.
    pub peaks: Vec<Option<Point>>,
    pub pairs: Vec<Pair>,
    pub worst_failure: Option<Pairing<'s, 'a>>,
    pub without_peak: Vec<Name>,
    /// Every value that is in a failing pair or has no peak, with its member's place.
    pub not_cleared: Vec<(usize, &'s Value<'a>)>,
    pub evidence: Vec<Seq>,
}

pub(super) fn of<'s, 'a>(
    scene: &Scene<'a>,
    test: &TestKey,
    shares: &'s [Share<'a>],
    place: usize,
    findings: &mut Vec<Finding>,
) -> Ratios<'s, 'a> {
    let mut ratios = Ratios::default();
    let excess = Sar(sum_of(shares).0 - scene.limit().0);
    // How far below the member's highest a value lies; the sum still fails while that is less than the excess.
    let shortfall = |member: usize, value: &Value<'_>| Sar(shares[member].highest().sar.0 - value.sar.0);

    let mut located: Vec<Vec<(&Value<'_>, Point)>> = Vec::new();
    for (member, share) in shares.iter().enumerate() {
        let counts = |value: &&Value<'_>| {
            value.origin != Origin::NotRequired && excess.above(shortfall(member, value))
        };
        let mut found = Vec::new();
        ratios.peaks.push(None);
        for (rank, value) in share.values.iter().enumerate().filter(|(_, value)| counts(value)) {
            let Some((peak, record)) = peaks::locate(scene, share, value, place) else {
                if !ratios.without_peak.contains(&share.radio.label) {
                    ratios.without_peak.push(share.radio.label.clone());
                }
                ratios.not_cleared.push((member, value));
                continue;
            };
            findings.extend(peaks::far_from_the_phantom(scene, test, share, value, place));
            ratios.evidence.extend(value.record().into_iter().chain([record]));
            if rank == 0 {
                ratios.peaks[member] = Some(peak);
            }
            found.push((value, peak));
        }
        located.push(found);
    }

    let mut worst_ratio = 0.0;
    for (first, second) in (0..shares.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
    {
        let pairings = located[first].iter().flat_map(|a| located[second].iter().map(move |b| (a, b)));
        let failing_sums =
            pairings.filter(|(a, b)| excess.above(shortfall(first, a.0) + shortfall(second, b.0)));
        let pairs = failing_sums.map(|(&(a, a_peak), &(b, b_peak))| {
            let pair = Pair {
                members: [shares[first].radio.label.clone(), shares[second].radio.label.clone()],
                sar: [a.sar, b.sar],
                distance_mm: a_peak.distance(b_peak),
                threshold: threshold(scene.exposure.mass()),
            };
            (pair, [(first, a), (second, b)])
        });
        let pairs = pairs
            .inspect(|(pair, pairing)| ratios.not_cleared.extend(pairing.iter().filter(|_| !pair.passes())));
        // Of equals, the first has the higher values.
        let worst =
            pairs.reduce(|worst, next| if next.0.unrounded() > worst.0.unrounded() { next } else { worst });
        if let Some((pair, pairing)) = worst {
            if !pair.passes() && pair.unrounded() > worst_ratio {
                (worst_ratio, ratios.worst_failure) = (pair.unrounded(), Some(pairing));
            }
            ratios.pairs.push(pair);
        }
    }
    ratios
}
