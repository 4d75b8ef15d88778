//! KDB 648474 D04, as labs apply it: tests that depend on another exposure's results.

use sarledger_domain::{Milliwatts, Name, TestKind};

use super::groups::BandGroup;
use super::sheet::{Sheet, after_waiver};
use crate::decision::Reason;
use crate::thresholds::FOLLOW_UP;
use crate::{Awaited, Comparison, Ground, Outcome, Plan, Rule, ScaledResult, Standing, Status};

fn outcome_in<'p>(plan: &'p Plan, exposure: &Name, group: &BandGroup<'_>) -> Option<&'p Outcome> {
    let antenna = &group.initial().configuration.antenna;
    plan.outcomes
        .iter()
        .rev()
        .find(|o| o.group == group.group && o.exposure == *exposure && o.initial.antenna == *antenna)
}

/// A phablet's extremity needs no test where hotspot SAR, scaled to full power, is at most 1.2 W/kg.
pub(super) fn phablet(
    sheet: &Sheet<'_, '_>,
    group: &BandGroup<'_>,
    position: usize,
    plan: &Plan,
) -> Result<Option<Reason>, Awaited> {
    let hotspot = sheet.exposure.after_hotspot.as_ref().and_then(|name| {
        let positions = &sheet.device.record.exposure(name).ok()?.positions;
        let same_place = positions.iter().position(|other| other.name == *sheet.position_name(position))?;
        outcome_in(plan, name, group).map(|outcome| (outcome, &outcome.positions[same_place]))
    });
    let Some((hotspot, at)) = hotspot else { return Ok(None) };
    let (mut reported, mut result) = match at.standing {
        Standing::Pending => return Err(Awaited::Exposure(hotspot.exposure.clone())),
        Standing::Measured(result) | Standing::Borrowed(result) => (plan.results[result].at_least, result),
        Standing::Excused { adjusted, result } => (adjusted, result),
        Standing::Waived(_) | Standing::LowPower { .. } | Standing::NotRequired => return Ok(None),
    };
    if let Some(extra) = at.highest.filter(|&extra| plan.results[extra].at_least.above(reported)) {
        (reported, result) = (plan.results[extra].at_least, extra);
    }
    let (mut from_mw, mut to_mw) =
        (hotspot.specified_power, group.specified_power().max(hotspot.specified_power));
    // A mode that hotspot use reduces further than the strongest gains more at full power.
    // The results of the antenna that is being planned are the last.
    let antenna = Some(&hotspot.initial.antenna);
    let own = plan.results.iter().enumerate().rev().take_while(|(_, it)| it.test.antenna() == antenna);
    let (exposure, place) = (Some(&hotspot.exposure), Some(sheet.position_name(position)));
    let borrowed = if let Standing::Borrowed(index) = at.standing { Some(index) } else { None };
    for (index, other) in
        own.filter(|(_, it)| it.test.kind != TestKind::AreaScan && it.test.exposure.as_ref() == exposure)
    {
        if (other.test.position.as_ref() == place || borrowed == Some(index))
            && let Some((from, to)) =
                other.scaling.map(|it| it.tune_up_mw).zip(full_power(sheet, group, other))
            && other.at_least.adjusted(from, to).above(reported.adjusted(from_mw, to_mw))
        {
            (reported, result, from_mw, to_mw) = (other.at_least, index, from, to);
        }
    }
    let comparison = Comparison::of_sar(reported.adjusted(from_mw, to_mw), FOLLOW_UP);
    let reason =
        Reason::by_threshold(Rule::Phablet, Ground::AfterHotspot { reported, from_mw, to_mw }, comparison);
    Ok(Some(reason.citing(plan.results[result].evidence()).citing([group.initial().tune_up_seq]))
        .filter(Reason::excludes))
}

/// The group's tune-up for the mode and channel of a result from another power state.
fn full_power(sheet: &Sheet<'_, '_>, group: &BandGroup<'_>, result: &ScaledResult) -> Option<Milliwatts> {
    let configuration = result.test.configuration.as_ref()?.in_state(sheet.exposure.power_state.as_ref());
    let mode = group.modes.iter().find(|mode| *mode.configuration == configuration)?;
    Some(mode.slots.iter().find(|slot| Some(slot.channel()) == result.test.channel)?.tune_up.max_power)
}

/// Each band's worst body-worn result is repeated with a headset when it is above 1.2 W/kg.
pub(super) fn headset<'a>(
    sheet: &mut Sheet<'a, '_>,
    groups: &[BandGroup<'a>],
    body_worn: &Name,
    plan: &Plan,
) {
    let everywhere: Vec<usize> = (0..sheet.exposure.positions.len()).collect();
    for group in groups {
        let Some(outcome) = outcome_in(plan, body_worn, group) else { continue };
        let slots = || group.modes.iter().flat_map(|mode| &mode.slots);
        let results = outcome.positions.iter().filter_map(|at| at.highest);
        let worst = results.max_by(|&a, &b| plan.results[a].at_least.compare(plan.results[b].at_least));
        let waiver = outcome
            .positions
            .iter()
            .find_map(|at| if let Standing::Waived(seq) = at.standing { Some(seq) } else { None });
        if outcome.positions.iter().any(|at| at.standing == Standing::Pending)
            || (waiver.is_some() && worst.is_none())
        {
            for mode in &group.modes {
                sheet.wait(mode, &everywhere, Rule::Headset, Awaited::Exposure(body_worn.clone()));
            }
            continue;
        }
        let Some(worst) = worst else {
            let reason = Reason::new(Status::Excluded, Rule::Headset, Ground::NoBodyWornResult);
            sheet.mark(slots(), &everywhere, reason.citing([outcome.tune_up_seq]));
            continue;
        };
        let result = &plan.results[worst];
        let comparison = Comparison::of_sar(result.at_least, FOLLOW_UP);
        let by_result =
            Reason::by_threshold(Rule::Headset, Ground::WorstBodyWorn, comparison).citing(result.evidence());
        if comparison.passes() && waiver.is_none() {
            sheet.mark(slots(), &everywhere, by_result);
            continue;
        }
        let others = Reason::new(
            Status::Excluded,
            Rule::Headset,
            Ground::NotTheWorstBodyWorn { worst: result.at_least },
        );
        sheet.mark(slots(), &everywhere, others.citing(result.evidence()));
        let place: Vec<usize> = everywhere
            .iter()
            .copied()
            .filter(|&p| Some(sheet.position_name(p)) == result.test.position.as_ref())
            .collect();
        let cause =
            waiver.filter(|_| comparison.passes()).map_or(by_result, |seq| after_waiver(Rule::Headset, seq));
        sheet.mark(slots().filter(|slot| slot.scans.iter().any(|scan| scan.index == worst)), &place, cause);
    }
}
