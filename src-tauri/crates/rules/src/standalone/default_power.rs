//! 4: the power that is measured from the start, whether or not SAR turns out to be needed.

use sarledger_domain::Group;

use super::chain::Chain;
use super::groups::{self, BandGroup, GroupMode};
use super::power_rows::PowerNeeds;
use crate::decision::Reason;
use crate::{Ground, Rule, Status};

pub(super) fn require(chain: &Chain<'_>, groups: &[BandGroup<'_>], powers: &mut PowerNeeds) {
    for group in groups.iter().filter(|group| !is_weak_channel_50(group, groups)) {
        let initial = group.initial();
        for (place, mode) in group.modes.iter().enumerate().filter(|(_, mode)| is_equivalent(mode, initial)) {
            let ground = Ground::DefaultPower {
                initial: initial.label(),
                is_initial: place == 0,
                specified_mw: mode.specified_power,
            };
            let reason = Reason::new(Status::Required, Rule::DefaultPower, ground).citing([mode.tune_up_seq]);
            // 4(c): the lowest and highest channels, even where they are not test channels.
            let edges = [mode.slots[0], mode.slots[mode.slots.len() - 1]];
            for slot in mode.default_channels.iter().chain(&edges) {
                powers.require(mode.configuration, slot, slot.power, &reason);
            }
        }
    }
    for slot in chain.declared.iter().flat_map(|declared| &declared.slots) {
        for scan in &slot.scans {
            powers.require_to_scale(slot, scan);
        }
    }
}

/// 4(b)(2) and footnote 12: for power, the order of a, g, n and ac settles nothing.
fn is_equivalent(mode: &GroupMode<'_>, initial: &GroupMode<'_>) -> bool {
    let shape = |mode: &GroupMode<'_>| {
        let configuration = mode.configuration;
        (configuration.bandwidth, configuration.partial_unit(), configuration.rate_rank())
    };
    mode.specified_power.same_as(initial.specified_power) && shape(mode) == shape(initial)
}

/// Table C.3 measures no power on channel 50 when it is weaker than the bands that it joins.
fn is_weak_channel_50(group: &BandGroup<'_>, groups: &[BandGroup<'_>]) -> bool {
    let mut bands =
        [Group::Unii1, Group::Unii2A].into_iter().filter_map(|band| groups::find(groups, band)).peekable();
    group.group == Group::Unii1And2A
        && bands.peek().is_some()
        && bands.all(|band| band.specified_power().above(group.specified_power()))
}
