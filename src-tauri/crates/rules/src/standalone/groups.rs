//! 2.1, 3.3 and 5.3.2(a): the groups that are planned alone, and the order of configurations in each.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use sarledger_domain::{BandGap, Configuration, Group, Milliwatts, Name, Seq};

use super::chain::{Chain, Declared, Slot};
use super::test_channels::{default_channels, test_channels};

/// A group with its configurations, the initial one first. Never empty.
pub(super) struct BandGroup<'a> {
    pub group: Group,
    pub modes: Vec<GroupMode<'a>>,
}

/// A configuration, with the channels that it has in one group.
pub(super) struct GroupMode<'a> {
    pub configuration: &'a Configuration,
    /// In order of frequency; never empty.
    pub slots: Vec<&'a Slot<'a>>,
    /// Those of them that have a result in some exposure.
    pub measured: Vec<&'a Slot<'a>>,
    /// The highest tune-up maximum among its channels.
    pub specified_power: Milliwatts,
    pub tune_up_seq: Seq,
    pub test_channels: Vec<&'a Slot<'a>>,
    pub default_channels: Vec<&'a Slot<'a>>,
    /// Whether its gap channels are planned in another group too.
    pub shares_gap: bool,
}

impl<'a> BandGroup<'a> {
    pub fn initial(&self) -> &GroupMode<'a> {
        &self.modes[0]
    }

    pub fn specified_power(&self) -> Milliwatts {
        self.initial().specified_power
    }
}

impl<'a> GroupMode<'a> {
    fn new(configuration: &'a Configuration, slots: Vec<&'a Slot<'a>>, shares_gap: bool) -> Option<Self> {
        let stronger = |a: &'a Slot<'a>, b: &'a Slot<'a>| {
            if b.tune_up.max_power.above(a.tune_up.max_power) { b } else { a }
        };
        let strongest = slots.iter().copied().reduce(stronger)?.tune_up;
        let mut mode = Self {
            configuration,
            test_channels: test_channels(configuration.bandwidth, &slots),
            default_channels: Vec::new(),
            measured: slots.iter().copied().filter(|slot| !slot.scans.is_empty()).collect(),
            slots,
            specified_power: strongest.max_power,
            tune_up_seq: strongest.seq,
            shares_gap,
        };
        mode.default_channels = default_channels(&mode);
        Some(mode)
    }

    pub fn label(&self) -> Name {
        self.configuration.label().into()
    }

    /// Twice a channel's distance in MHz from mid-band, which keeps it a whole number.
    pub fn off_mid_band(&self, slot: &Slot<'_>) -> u32 {
        let centre = |slot: &Slot<'_>| slot.channel().centre_mhz();
        (2 * centre(slot)).abs_diff(centre(self.slots[0]) + centre(self.slots[self.slots.len() - 1]))
    }
}

/// 5.3.2(a): highest specified power, widest, lowest modulation, lowest rate, then a, g, n, ac.
/// Of 802.11ax and be resource units at one power, the largest comes first.
fn precedence(a: &GroupMode<'_>, b: &GroupMode<'_>) -> Ordering {
    let rest = |c: &Configuration| {
        (Reverse(c.bandwidth), c.partial_unit().map(Reverse), c.rate_rank(), c.mode, c.higher_rate())
    };
    b.specified_power
        .compare(a.specified_power)
        .then_with(|| rest(a.configuration).cmp(&rest(b.configuration)))
}

/// Sorts by an order in which near values are equal. That order is not quite transitive, which the
/// standard sort may panic on.
pub(super) fn sort_tolerantly<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    for next in 1..items.len() {
        let place =
            items[..next].iter().rposition(|item| order(item, &items[next]).is_le()).map_or(0, |at| at + 1);
        items[place..=next].rotate_right(1);
    }
}

pub(super) fn of<'a>(chain: &'a Chain<'a>, gap: BandGap) -> Vec<BandGroup<'a>> {
    let mut slots = chain.declared.iter().flat_map(|declared| &declared.slots);
    // 3.3: without aggregation, gap channels are considered in each of the two bands.
    let gap_in_both = gap == BandGap::EachBand && slots.any(|slot| slot.group == Group::Unii3);
    let mut by_group: BTreeMap<Group, Vec<(&Configuration, Vec<&Slot<'_>>)>> = BTreeMap::new();
    for Declared { configuration, slots } in &chain.declared {
        let mut add = |group, run: &'a [Slot<'a>]| {
            let modes = by_group.entry(group).or_default();
            match modes.last_mut().filter(|(last, _)| *last == configuration) {
                Some((_, slots)) => slots.extend(run),
                None => modes.push((configuration, run.iter().collect())),
            }
        };
        let is_in_both =
            |slot: &Slot<'_>| gap_in_both && slot.channel().is_band_gap() && slot.group != Group::Unii3;
        for run in slots.chunk_by(|a, b| (a.group, is_in_both(a)) == (b.group, is_in_both(b))) {
            add(run[0].group, run);
            if is_in_both(&run[0]) {
                add(Group::Unii3, run);
            }
        }
    }
    let groups = by_group.into_iter().map(|(group, modes)| {
        let modes = modes
            .into_iter()
            .filter_map(|(configuration, slots)| GroupMode::new(configuration, slots, gap_in_both));
        let mut modes: Vec<GroupMode<'a>> = modes.collect();
        sort_tolerantly(&mut modes, precedence);
        BandGroup { group, modes }
    });
    groups.collect()
}

pub(super) fn find<'g, 'a>(groups: &'g [BandGroup<'a>], group: Group) -> Option<&'g BandGroup<'a>> {
    groups.iter().find(|candidate| candidate.group == group)
}
