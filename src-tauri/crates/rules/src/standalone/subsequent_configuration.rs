//! 5.3.3 and 5.3.4: one unit's initial configuration, then each of the others in turn.

use sarledger_domain::{EqualPowerModes, Milliwatts, Name, Seq};

use super::channel_order::{CalledTest, ChannelOrder};
use super::groups::{BandGroup, GroupMode};
use super::initial_test_position::Positions;
use super::low_power_positions;
use super::next_channel::ChannelWalk;
use super::sheet::{Sheet, after_waiver};
use super::tally::{Reported, Tally};
use crate::decision::Reason;
use crate::thresholds::ADJUSTED_SAR;
use crate::{Awaited, Ground, Rule, Status};

/// A highest result, with the specified power of the configuration or band that gave it.
#[derive(Debug, Clone)]
pub(super) struct Source<'a> {
    pub name: Name,
    pub result: Reported<'a>,
    pub specified_power: Milliwatts,
    pub tune_up_seq: Seq,
}

impl Source<'_> {
    /// Whether it comes out above `other` when both are adjusted to one power.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        self.result.sar.adjusted(self.specified_power, other.specified_power).above(other.result.sar)
    }

    /// Excuses `mode` if this result, adjusted to its specified power, is at most 1.2 W/kg.
    pub fn judge(&self, sheet: &Sheet<'_, '_>, mode: &GroupMode<'_>, rule: Rule) -> Reason {
        let (reported, from_mw, to_mw) = (self.result.sar, self.specified_power, mode.specified_power);
        let comparison = sheet.compare(reported.adjusted(from_mw, to_mw), ADJUSTED_SAR);
        let reason = Reason::by_threshold(
            rule,
            Ground::Adjusted { source: self.name.clone(), reported, from_mw, to_mw },
            comparison,
        );
        reason.citing(self.result.scan.evidence()).citing([self.tune_up_seq, mode.tune_up_seq])
    }
}

/// What a unit's configurations have shown so far.
#[derive(Default)]
pub(super) struct UnitPlan<'a> {
    pub tally: Tally<'a>,
    pub called: Vec<CalledTest>,
    /// Each tested configuration's place in the group, and its first channel's slot.
    pub first_channels: Vec<(usize, usize)>,
    positions: Option<Positions>,
    worst: Option<Source<'a>>,
}

impl<'a> UnitPlan<'a> {
    /// `cause` is why the group is tested. Results count from all of `scope`, which also holds the
    /// positions that were excluded before the unit was formed.
    pub fn of(
        sheet: &mut Sheet<'a, '_>,
        group: &BandGroup<'a>,
        unit: &[usize],
        scope: &[usize],
        cause: &Reason,
    ) -> Self {
        let mut plan = Self::default();
        for (place, mode) in group.modes.iter().enumerate() {
            if place == 0 {
                plan.test(sheet, mode, place, unit, cause);
            } else {
                let open = low_power_positions::remaining(sheet, mode, unit);
                if !open.is_empty() {
                    plan.subsequent(sheet, group, place, &open);
                }
            }
            plan.take_in(mode, sheet.tally(mode, scope));
        }
        plan
    }

    fn subsequent(&mut self, sheet: &mut Sheet<'a, '_>, group: &BandGroup<'a>, place: usize, open: &[usize]) {
        let mode = &group.modes[place];
        let rule = Rule::SubsequentConfiguration;
        if let Some(reason) =
            represented(sheet, &group.modes[..place], mode).filter(|_| self.tally.waived.is_none())
        {
            return sheet.mark(&mode.slots, open, reason);
        }
        let adjusted = self.worst.as_ref().map(|worst| worst.judge(sheet, mode, rule));
        let reason = match (adjusted, self.tally.waived) {
            _ if self.tally.pending => None,
            (Some(adjusted), waived) if !adjusted.excludes() || waived.is_none() => Some(adjusted),
            (_, waived) => waived.map(|waiver| after_waiver(rule, waiver)),
        };
        match reason {
            None => sheet.wait(mode, open, rule, Awaited::EarlierConfiguration),
            Some(reason) if reason.excludes() => sheet.mark(&mode.slots, open, reason),
            Some(cause) => self.test(sheet, mode, place, open, &cause),
        }
    }

    fn test(
        &mut self,
        sheet: &mut Sheet<'a, '_>,
        mode: &GroupMode<'a>,
        place: usize,
        open: &[usize],
        cause: &Reason,
    ) {
        let order = match ChannelOrder::of(sheet, mode, &self.called) {
            Ok(order) => order,
            Err(awaited) => {
                self.tally.pending = true;
                return sheet.wait(mode, open, cause.rule, awaited);
            }
        };
        self.first_channels.push((place, order.first().index));
        let positions = self.positions.get_or_insert_with(|| Positions::of(sheet, mode, order.first(), open));
        for (number, (position, step)) in
            positions.steps(sheet, mode, &order, open, cause).into_iter().enumerate()
        {
            let walk = ChannelWalk::new(sheet, mode, &order, position, place == 0);
            self.tally.merge(walk.run(step, number == 0, &mut self.called));
        }
        sheet.exclude_other_channels(mode, open);
    }

    /// 5.3.4(d): every earlier configuration's results bear on the next.
    fn take_in(&mut self, mode: &GroupMode<'a>, results: Tally<'a>) {
        self.tally.merge(results);
        let Some(result) = results.highest else { return };
        let source = Source {
            name: mode.label(),
            result,
            specified_power: mode.specified_power,
            tune_up_seq: mode.tune_up_seq,
        };
        if self.worst.as_ref().is_none_or(|worst| source.is_worse_than(worst)) {
            self.worst = Some(source);
        }
    }
}

/// A lab's setting, not the KDB's words: an earlier configuration of the same power stands for this one.
fn represented(sheet: &Sheet<'_, '_>, earlier: &[GroupMode<'_>], mode: &GroupMode<'_>) -> Option<Reason> {
    if sheet.device.equal_power_modes != EqualPowerModes::Represented {
        return None;
    }
    let equal = earlier.iter().find(|earlier| earlier.specified_power.same_as(mode.specified_power))?;
    let ground = Ground::Represented { by: equal.label(), specified_mw: mode.specified_power };
    Some(Reason::new(Status::Excluded, Rule::Represented, ground).citing([
        mode.tune_up_seq,
        equal.tune_up_seq,
        sheet.device.seq,
    ]))
}
