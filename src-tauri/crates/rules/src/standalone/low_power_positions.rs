//! 5.2.2(a) and 5.3.4(a): the positions at which low power excludes a configuration.

use sarledger_domain::{Channel, Group, Seq};

use super::groups::{BandGroup, GroupMode};
use super::sheet::Sheet;
use crate::decision::Reason;
use crate::{Comparison, Ground, LowPowerInputs, Rule};

/// The channel that comes closest to failing, when every channel passes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Closest {
    pub channel: Channel,
    pub inputs: LowPowerInputs,
    comparison: Comparison,
    tune_up_seq: Seq,
}

/// Each channel is judged at its own tune-up maximum and centre frequency.
fn excluded_at(sheet: &Sheet<'_, '_>, mode: &GroupMode<'_>, position: usize) -> Option<Closest> {
    let (distance_mm, gain_dbi, mass) = (sheet.distances[position], sheet.gain, sheet.exposure.mass());
    let mut closest: Option<Closest> = None;
    for slot in mode.slots.iter().rev() {
        let (channel, power_mw) = (slot.channel(), slot.tune_up.max_power);
        let inputs = LowPowerInputs {
            rules: sheet.device.exclusion_rules,
            frequency_mhz: channel.centre(),
            power_mw,
            distance_mm,
            gain_dbi,
            mass,
        };
        let comparison = inputs.assess().comparison.filter(|comparison| comparison.passes())?;
        let share = |comparison: Comparison| comparison.value / comparison.threshold;
        if closest.is_none_or(|closest| share(comparison) > share(closest.comparison)) {
            closest = Some(Closest { channel, inputs, comparison, tune_up_seq: slot.tune_up.seq });
        }
    }
    closest
}

fn reason(sheet: &Sheet<'_, '_>, closest: Closest, rule: Rule, ground: Ground) -> Reason {
    Reason::by_threshold(rule, ground, closest.comparison).citing([closest.tune_up_seq, sheet.device.seq])
}

/// Excludes one configuration at a position if low power allows.
pub(super) fn exclude<'a>(
    sheet: &mut Sheet<'a, '_>,
    mode: &GroupMode<'a>,
    position: usize,
) -> Option<Closest> {
    let closest @ Closest { channel, inputs, .. } = excluded_at(sheet, mode, position)?;
    sheet.mark(
        &mode.slots,
        &[position],
        reason(sheet, closest, inputs.rule(), Ground::LowPower { channel, inputs }),
    );
    Some(closest)
}

/// A position that is excluded for the initial configuration is excluded for the whole group. The formulas end
/// at 6 GHz, so there every configuration must pass.
pub(super) fn exclude_group<'a>(
    sheet: &mut Sheet<'a, '_>,
    group: &BandGroup<'a>,
    position: usize,
) -> Option<Closest> {
    if group.group == Group::Ghz6
        && group.modes.iter().any(|mode| excluded_at(sheet, mode, position).is_none())
    {
        return None;
    }
    let closest @ Closest { channel, inputs, .. } = exclude(sheet, group.initial(), position)?;
    let ground = Ground::LowPowerOfInitial { initial: group.initial().label(), channel, inputs };
    let slots = group.modes[1..].iter().flat_map(|mode| &mode.slots);
    sheet.mark(slots, &[position], reason(sheet, closest, Rule::LowPowerOfInitial, ground));
    Some(closest)
}

/// The positions that low power leaves to a subsequent configuration.
pub(super) fn remaining<'a>(
    sheet: &mut Sheet<'a, '_>,
    mode: &GroupMode<'a>,
    positions: &[usize],
) -> Vec<usize> {
    positions.iter().copied().filter(|&position| exclude(sheet, mode, position).is_none()).collect()
}
