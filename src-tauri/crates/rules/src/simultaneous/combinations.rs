//! 6.4: each combination that the device declares is a case at every position.

use sarledger_domain::{BandGap, Bands, ChainSet, Combination, Group, Member, Name};

use super::members::{Radio, Source};
use super::steps::{self, Together};
use super::{Conclusions, Scene, coherence, reduced_power};
use crate::{Outcome, Rule};

/// Some of a combination's radios that can be on the air together.
#[derive(Clone, Default)]
struct LineUp<'a> {
    radios: Vec<Radio<'a>>,
    /// The chains, where they are only a part of their set.
    subset: Vec<&'a str>,
}

pub(super) fn decide(scene: &Scene<'_>, out: &mut Conclusions) {
    let device = scene.device.record;
    for combination in device.combinations.iter().filter(|it| it.occurs_in(&scene.exposure.name)) {
        for LineUp { mut radios, subset } in line_ups(scene, combination) {
            let raised = reduced_power::apply(scene, combination, &mut radios, &mut out.findings);
            let coherent = coherence::signals_among(device, &radios);
            let declared_as = &combination.name;
            let name = match subset[..] {
                [] => declared_as.clone(),
                _ => format!("{declared_as} ({})", subset.join(" + ")).into(),
            };
            let together = Together { name, declared_as, radios, sum_rule: Rule::SumOfSar, coherent, raised };
            for place in scene.places() {
                steps::decide(scene, &together, place, out);
            }
        }
    }
}

/// One, unless a member has subsets that need a sum of their own.
fn line_ups<'a>(scene: &Scene<'a>, combination: &Combination) -> Vec<LineUp<'a>> {
    let device = scene.device.record;
    let mut all = vec![LineUp::default()];
    for member in combination.members.iter().filter_map(|text| device.member(text).ok()) {
        let ways = match member {
            Member::WiFi { source, bands } => wifi(scene, source, bands),
            Member::Other(transmitter) => {
                vec![LineUp::of([Radio {
                    label: transmitter.name.clone(),
                    source: Source::Other(transmitter),
                }])]
            }
        };
        all = all.iter().flat_map(|so_far| ways.iter().map(|way| so_far.with(way))).collect();
    }
    all
}

impl<'a> LineUp<'a> {
    fn of(radios: impl IntoIterator<Item = Radio<'a>>) -> Self {
        Self { radios: radios.into_iter().collect(), subset: Vec::new() }
    }

    fn with(&self, more: &Self) -> Self {
        let is_new = |radio: &&Radio<'_>| self.radios.iter().all(|earlier| earlier.label != radio.label);
        Self {
            radios: self.radios.iter().chain(more.radios.iter().filter(is_new)).cloned().collect(),
            subset: [&self.subset[..], &more.subset].concat(),
        }
    }
}

/// An antenna is one radio. A set of chains is one for each chain, unless it was measured as a whole; a set whose
/// antennas take turns is one, at the highest of them.
fn wifi<'a>(scene: &Scene<'a>, source: &'a Name, bands: Bands) -> Vec<LineUp<'a>> {
    let gap = scene.device.band_gap;
    let within = |source: &'a Name| scene.outcomes_of(source).filter(move |it| covers(bands, it.group, gap));
    let alone =
        |source: &'a Name| Radio::wifi(Member::WiFi { source, bands }.to_string().into(), within(source));
    let own = alone(source);
    let Some(set) = scene.device.record.chain_set(source) else { return vec![LineUp::of([own])] };
    if takes_turns(set, within) {
        return vec![LineUp::of([Radio::wifi(
            own.label,
            set.antennas.iter().chain([source]).flat_map(within),
        )])];
    }
    let has_own = |band| own.groups().iter().any(|on_air| on_air.outcome.group.band() == band);
    let chains = set.antennas.iter().map(alone);
    if own.groups().is_empty() {
        return vec![LineUp::of(chains)];
    }
    if !set.antennas.iter().flat_map(within).all(|outcome| has_own(outcome.group.band())) {
        return vec![LineUp::of(chains.chain([own]))];
    }
    // Fewer chains may each have more power than they have in the set. A smaller subset adds up to no more
    // than one that lacks a single chain.
    let whole = Radio::wifi(own.label, [source].into_iter().chain(&set.antennas).flat_map(within));
    let without = |left_out: &Name| {
        let others = || set.antennas.iter().filter(|chain| *chain != left_out);
        LineUp { radios: others().map(alone).collect(), subset: others().map(Name::as_str).collect() }
    };
    let subsets = set.antennas.iter().rev().filter(|_| set.antennas.len() > 2).map(without);
    [LineUp::of([whole])].into_iter().chain(subsets).collect()
}

/// Outside the bands that a set lists, nothing says that its antennas take turns.
fn takes_turns<'a, Outcomes: Iterator<Item = &'a Outcome>>(
    set: &'a ChainSet,
    within: impl Fn(&'a Name) -> Outcomes,
) -> bool {
    let is_outside = |antenna: &&'a Name| within(antenna).any(|outcome| !set.applies_to(outcome.group));
    !set.used_as.is_together() && set.antennas.iter().filter(is_outside).count() < 2
}

/// A member that names a band also covers the group in which some of that band's frequencies are planned.
pub(super) fn covers(bands: Bands, group: Group, gap: BandGap) -> bool {
    let shared_with: &[Group] = match group {
        Group::Unii1And2A => &[Group::Unii1, Group::Unii2A],
        Group::Unii3 if gap == BandGap::Split5650 => &[Group::Unii2C],
        Group::Unii4 => &[Group::Unii3],
        _ => &[],
    };
    bands.cover(group) || shared_with.iter().any(|&other| bands.cover(other))
}
