//! 3.1 and 4(c): which channels of a configuration can be tested, and which are measured by default.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use sarledger_domain::{Bandwidth, Spectrum};

use super::chain::Slot;
use super::groups::GroupMode;

/// At 6 GHz, the least number of channels on which the initial configuration is tested.
pub(super) const SPREAD_AT_6_GHZ: usize = 5;

/// Every channel, except at 2.4 GHz: there 1, 6 and 11 (6 alone at 40 MHz), each giving way to a
/// neighbour with a higher tune-up.
pub(super) fn test_channels<'a>(bandwidth: Bandwidth, slots: &[&'a Slot<'a>]) -> Vec<&'a Slot<'a>> {
    let ranges: &[(RangeInclusive<u16>, u16)] = match (slots[0].channel().spectrum, bandwidth.0) {
        (Spectrum::Ghz2_4, 20) => &[(1..=3, 1), (4..=8, 6), (9..=13, 11)],
        (Spectrum::Ghz2_4, _) => &[(1..=13, 6)],
        _ => return slots.to_vec(),
    };
    let choose = |(range, usual): &(RangeInclusive<u16>, u16)| {
        let nearness =
            |slot: &Slot<'_>| (slot.channel().number.abs_diff(*usual), Reverse(slot.channel().number));
        let candidates = slots.iter().copied().filter(|slot| range.contains(&slot.channel().number));
        candidates.min_by(|a, b| {
            b.tune_up.max_power.compare(a.tune_up.max_power).then(nearness(a).cmp(&nearness(b)))
        })
    };
    ranges.iter().filter_map(choose).collect()
}

/// The lowest, middle and highest test channels, and one at the specified power if none of those is.
pub(super) fn default_channels<'a>(mode: &GroupMode<'a>) -> Vec<&'a Slot<'a>> {
    let channels = &mode.test_channels;
    let last = channels.len().saturating_sub(1);
    let mut places = vec![0, last / 2, last.div_ceil(2), last];
    if mode.slots[0].channel().spectrum == Spectrum::Ghz6 {
        places.extend(spread_places(channels.len()));
    }
    let at_specified_power = |&place: &usize| channels[place].tune_up.max_power.same_as(mode.specified_power);
    if !places.iter().any(at_specified_power) {
        let candidates = (0..=last).filter(at_specified_power);
        places.extend(candidates.min_by_key(|&place| (mode.off_mid_band(channels[place]), Reverse(place))));
    }
    places.sort_unstable();
    places.dedup();
    places.into_iter().map(|place| channels[place]).collect()
}

fn spread_places(count: usize) -> impl Iterator<Item = usize> {
    let steps = SPREAD_AT_6_GHZ - 1;
    (0..=steps).map(move |step| (step * (count - 1) + steps / 2) / steps)
}

/// Five channels spread evenly over 6 GHz, both ends among them. The first channel of the order takes
/// the place of the inner one nearest to it.
pub(super) fn spread_over_band<'a>(mode: &GroupMode<'a>, first: &Slot<'_>) -> Vec<&'a Slot<'a>> {
    let channels = &mode.test_channels;
    let mut places: Vec<usize> = spread_places(channels.len()).collect();
    let first = channels.iter().position(|slot| slot.index == first.index).unwrap_or(0);
    if !places.contains(&first)
        && let Some(nearest) =
            places[1..SPREAD_AT_6_GHZ - 1].iter_mut().min_by_key(|place| place.abs_diff(first))
    {
        *nearest = first;
    }
    places.dedup();
    places.into_iter().map(|place| channels[place]).collect()
}
