//! One group in one exposure: low power first, then either an excuse from another band or its own tests.

use sarledger_domain::{BandGap, Channel, Group, PositionOrder, Sar, TestKind};

use super::groups::BandGroup;
use super::sheet::Sheet;
use super::subsequent_configuration::UnitPlan;
use super::tally::{Known, Tally};
use super::test_channels::SPREAD_AT_6_GHZ;
use super::{follow_ups, low_power_positions};
use crate::decision::Reason;
use crate::{AtPosition, Awaited, Finding, Ground, Outcome, Plan, Rule, Standing, Status};

/// What the other bands have to say about a group.
pub(super) enum Entry {
    /// It is tested, for this reason.
    Tested(Reason),
    /// With the adjusted SAR and the result that it comes from.
    Excused(Reason, Sar, usize),
    Waiting(Rule, Awaited),
}

impl Entry {
    /// Tested because no other band bears on it.
    pub fn on_its_own(group: &BandGroup<'_>) -> Self {
        let rule =
            if group.group == Group::Dsss { Rule::DsssFirstChannel } else { Rule::InitialConfiguration };
        let ground =
            Ground::InitialConfiguration { group: group.group, specified_mw: group.specified_power() };
        Self::Tested(Reason::new(Status::Required, rule, ground).citing([group.initial().tune_up_seq]))
    }
}

pub(super) fn blank_outcome(sheet: &Sheet<'_, '_>, group: &BandGroup<'_>) -> Outcome {
    Outcome {
        exposure: sheet.exposure.name.clone(),
        group: group.group,
        initial: group.initial().configuration.clone(),
        specified_power: group.specified_power(),
        tune_up_seq: group.initial().tune_up_seq,
        positions: vec![
            AtPosition { standing: Standing::Pending, highest: None };
            sheet.exposure.positions.len()
        ],
    }
}

fn tally<'a>(sheet: &Sheet<'a, '_>, group: &BandGroup<'a>, positions: &[usize]) -> Tally<'a> {
    let mut tally = Tally::default();
    for mode in &group.modes {
        tally.merge(sheet.tally(mode, positions));
    }
    tally
}

/// Decides every test of the group at the positions of `scope`, and fills in `outcome` for them.
pub(super) fn decide<'a>(
    sheet: &mut Sheet<'a, '_>,
    group: &BandGroup<'a>,
    scope: &[usize],
    mut entry: Entry,
    plan: &Plan,
    outcome: &mut Outcome,
) -> Tally<'a> {
    let mut total = Tally::default();
    let mut remaining = Vec::new();
    for &position in scope {
        let here = tally(sheet, group, &[position]);
        total.merge(here);
        let at = &mut outcome.positions[position];
        at.highest = here.highest.map(|highest| highest.scan.index);
        if let Some(closest) = low_power_positions::exclude_group(sheet, group, position) {
            at.standing = Standing::LowPower { channel: closest.channel, inputs: closest.inputs };
            continue;
        }
        match follow_ups::phablet(sheet, group, position, plan) {
            Ok(Some(excused)) => {
                sheet.mark(group.modes.iter().flat_map(|mode| &mode.slots), &[position], excused);
                at.standing = Standing::NotRequired;
                continue;
            }
            Ok(None) => {}
            Err(awaited) => entry = Entry::Waiting(Rule::Phablet, awaited),
        }
        remaining.push(position);
    }
    if remaining.is_empty() {
        return total;
    }
    match entry {
        Entry::Tested(cause) if sheet.exposure.position_order == PositionOrder::None => {
            for position in remaining {
                total.merge(test_unit(sheet, group, &[position], &[position], &cause, outcome));
            }
        }
        Entry::Tested(cause) => total.merge(test_unit(sheet, group, &remaining, scope, &cause, outcome)),
        Entry::Excused(reason, adjusted, result) => {
            sheet.mark(group.modes.iter().flat_map(|mode| &mode.slots), &remaining, reason);
            for position in remaining {
                outcome.positions[position].standing = Standing::Excused { adjusted, result };
            }
        }
        Entry::Waiting(rule, awaited) => {
            for mode in &group.modes {
                let open = low_power_positions::remaining(sheet, mode, &remaining);
                sheet.wait(mode, &open, rule, awaited.clone());
            }
            total.pending = true;
        }
    }
    total
}

fn test_unit<'a>(
    sheet: &mut Sheet<'a, '_>,
    group: &BandGroup<'a>,
    unit: &[usize],
    scope: &[usize],
    cause: &Reason,
    outcome: &mut Outcome,
) -> Tally<'a> {
    let plan = UnitPlan::of(sheet, group, unit, scope, cause);
    for &position in unit {
        let at = &mut outcome.positions[position];
        at.standing = standing(sheet, group, &plan, position, at.highest);
    }
    warn_of_gap_channel_alone(sheet, group, &plan);
    sheet.findings.extend(too_few_at_6_ghz(sheet, group));
    plan.tally
}

/// 6.4: a position that test reduction left out takes the unit's highest result, unless the lab has
/// measured that result's configuration there, on its first channel.
fn standing<'a>(
    sheet: &Sheet<'a, '_>,
    group: &BandGroup<'a>,
    plan: &UnitPlan<'a>,
    position: usize,
    here: Option<usize>,
) -> Standing {
    let highest = match (plan.tally.waived, plan.tally.highest) {
        _ if plan.tally.pending => return Standing::Pending,
        (Some(waiver), _) => return Standing::Waived(waiver),
        (None, None) => return Standing::Pending,
        (None, Some(highest)) => highest,
    };
    let measured_instead = plan.first_channels.iter().any(|&(place, first)| {
        let mode = &group.modes[place];
        let is_in = |slot| matches!(sheet.known(TestKind::Sar, mode, slot, position), Known::In(_));
        *mode.configuration == highest.scan.setup.configuration
            && mode.slots.iter().any(|slot| slot.index == first && is_in(slot))
    });
    match here {
        Some(here) if measured_instead || plan.called.iter().any(|test| test.position == position) => {
            Standing::Measured(here)
        }
        _ => Standing::Borrowed(highest.scan.index),
    }
}

/// An initial configuration with few channels cannot stand for the parts of the band that only others reach.
fn too_few_at_6_ghz(sheet: &Sheet<'_, '_>, group: &BandGroup<'_>) -> Option<Finding> {
    let initial =
        Some(group.initial()).filter(|it| group.group == Group::Ghz6 && it.slots.len() < SPREAD_AT_6_GHZ)?;
    let is_reached = |channel: Channel, width| {
        initial
            .slots
            .iter()
            .any(|slot| slot.channel().overlaps(initial.configuration.bandwidth, channel, width))
    };
    let mut others = group
        .modes
        .iter()
        .flat_map(|mode| mode.slots.iter().map(|slot| (slot.channel(), mode.configuration.bandwidth)));
    let (beyond, _) = others.rfind(|&(channel, width)| !is_reached(channel, width))?;
    let subject = format!("{}, 6 GHz, {}", initial.configuration.antenna, sheet.exposure.name);
    let problem = format!(
        "{} has fewer than five channels to test, and none reaches channel {beyond} of a weaker mode",
        initial.label()
    );
    let finding = Finding::error("too-few-channels", Rule::SixGhzChannels, subject, &problem);
    Some(
        finding
            .mend("Add tests across the band in the next mode, and justify this with them.")
            .citing([initial.tune_up_seq]),
    )
}

/// A gap channel lies at the edge of either band, so alone it says little about the rest.
fn warn_of_gap_channel_alone(sheet: &mut Sheet<'_, '_>, group: &BandGroup<'_>, plan: &UnitPlan<'_>) {
    let on_gap_alone = sheet.device.band_gap == BandGap::EachBand
        && plan.called.iter().all(|test| test.channel.is_band_gap());
    let Some((test, highest)) =
        plan.called.first().zip(plan.tally.highest).filter(|_| on_gap_alone && !plan.tally.pending)
    else {
        return;
    };
    let subject =
        format!("{}, {}, {}", group.initial().configuration.antenna, group.group, sheet.exposure.name);
    let problem = format!("the band is cleared on gap channel {} alone", test.channel);
    let finding = Finding::warning("cleared-on-gap-channel", Rule::BandGap, subject, &problem);
    sheet.findings.push(
        finding.mend("Consider adding a test on a channel inside the band.").citing([highest.scan.seq]),
    );
}
