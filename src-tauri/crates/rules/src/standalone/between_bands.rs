//! 5.2.2(b) and 5.3.1: one band's results excuse another's tests, in each exposure.

use sarledger_domain::{AdjustedSarScope, Group, PositionOrder};

use super::group_plan::{self, Entry, blank_outcome};
use super::groups::{self, BandGroup};
use super::sheet::{Sheet, after_waiver};
use super::subsequent_configuration::Source;
use super::tally::Tally;
use crate::decision::Reason;
use crate::{Awaited, Ground, Outcome, Plan, Rule, Status};

/// A group that has been planned, with its results.
type Planned<'g, 'a> = (&'g BandGroup<'a>, Tally<'a>);

pub(super) fn plan_exposure<'a>(sheet: &mut Sheet<'a, '_>, groups: &[BandGroup<'a>], plan: &mut Plan) {
    let positions: Vec<usize> = (0..sheet.exposure.positions.len()).collect();
    let each_alone = sheet.device.adjusted_sar_scope == AdjustedSarScope::Unit
        && sheet.exposure.position_order == PositionOrder::None;
    let mut outcomes: Vec<Outcome> = groups.iter().map(|group| blank_outcome(sheet, group)).collect();
    for scope in positions.chunks(if each_alone { 1 } else { positions.len() }) {
        let mut planned: Vec<Planned<'_, 'a>> = Vec::new();
        for place in planning_order(groups) {
            let group = &groups[place];
            let entry = entry(sheet, group, &planned);
            planned.push((group, group_plan::decide(sheet, group, scope, entry, plan, &mut outcomes[place])));
        }
    }
    plan.outcomes.append(&mut outcomes);
}

/// By frequency, except that U-NII-2A goes before U-NII-1 unless it is the weaker (5.3.1 a, b).
fn planning_order(groups: &[BandGroup<'_>]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..groups.len()).collect();
    if let Some(place) = groups.iter().position(|group| group.group == Group::Unii1)
        && groups::find(groups, Group::Unii2A)
            .is_some_and(|upper| groups[place].specified_power().at_most(upper.specified_power()))
    {
        order.swap(place, place + 1);
    }
    order
}

fn entry<'a>(sheet: &Sheet<'a, '_>, group: &BandGroup<'a>, planned: &[Planned<'_, 'a>]) -> Entry {
    let source_groups: &[Group] = match group.group {
        Group::Ofdm2_4 => &[Group::Dsss],
        Group::Unii1 | Group::Unii2A | Group::Unii1And2A => &[Group::Unii1, Group::Unii2A],
        _ => &[],
    };
    let sources: Vec<Planned<'_, 'a>> =
        planned.iter().copied().filter(|(band, _)| source_groups.contains(&band.group)).collect();
    let Some((first, _)) = sources.first() else { return Entry::on_its_own(group) };
    let rule = match group.group {
        Group::Ofdm2_4 => Rule::OfdmAfterDsss,
        Group::Unii1And2A => Rule::Channel50,
        _ if first.specified_power().same_as(group.specified_power()) => Rule::EqualBands,
        _ => Rule::UnequalBands,
    };
    match channel_50_is_stronger(group, &sources) {
        Some(reason) => Entry::Tested(reason),
        None => adjusted_from(sheet, group, &sources, rule),
    }
}

/// 5.3.1(c): channel 50 is tested on its own when it is stronger than either band.
fn channel_50_is_stronger(group: &BandGroup<'_>, bands: &[Planned<'_, '_>]) -> Option<Reason> {
    let specified_mw = group.specified_power();
    let (weaker, _) = bands
        .last()
        .filter(|(band, _)| group.group == Group::Unii1And2A && specified_mw.above(band.specified_power()))?;
    let ground =
        Ground::StrongerThanBand { specified_mw, band: weaker.group, band_mw: weaker.specified_power() };
    Some(
        Reason::new(Status::Required, Rule::Channel50, ground)
            .citing([group.initial().tune_up_seq, weaker.initial().tune_up_seq]),
    )
}

/// Excused if every source's highest result, adjusted to this group's power, is at most 1.2 W/kg.
fn adjusted_from<'a>(
    sheet: &Sheet<'a, '_>,
    group: &BandGroup<'a>,
    sources: &[Planned<'_, 'a>],
    rule: Rule,
) -> Entry {
    if let Some((band, _)) = sources.iter().find(|(_, tally)| tally.pending) {
        return Entry::Waiting(rule, Awaited::Group(band.group));
    }
    let with_results = sources.iter().filter_map(|(band, tally)| {
        let (specified_power, tune_up_seq) = (band.specified_power(), band.initial().tune_up_seq);
        Some(Source {
            name: band.group.as_str().into(),
            result: tally.highest?,
            specified_power,
            tune_up_seq,
        })
    });
    let worst =
        with_results.reduce(|worst, source| if source.is_worse_than(&worst) { source } else { worst });
    let judged = worst.map(|worst| (worst.judge(sheet, group.initial(), rule), worst));
    let waiver = sources.iter().find_map(|(_, tally)| tally.waived);
    match (judged, waiver) {
        (Some((reason, _)), _) if !reason.excludes() => Entry::Tested(reason),
        (_, Some(waiver)) => Entry::Tested(after_waiver(rule, waiver)),
        (Some((reason, worst)), None) if sources.iter().any(|(_, tally)| tally.tested) => Entry::Excused(
            reason,
            worst.result.sar.adjusted(worst.specified_power, group.specified_power()),
            worst.result.scan.index,
        ),
        _ => {
            let reason =
                Reason::new(Status::Required, rule, Ground::NothingToAdjust { source: sources[0].0.group });
            Entry::Tested(reason.citing([group.initial().tune_up_seq]))
        }
    }
}
