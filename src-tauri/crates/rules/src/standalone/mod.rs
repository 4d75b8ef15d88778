//! Clauses 2 to 5: the tests that each antenna needs when it transmits alone.
//!
//! In the KDB's order: `groups` (2.1, 3.3, 5.3.2 a), `test_channels` (3.1, 4 c), `default_power` (4),
//! `initial_test_position` (5.1), `between_bands` (5.2.2, 5.3.1), `channel_order` (5.3.2 b, 5.3.4 c),
//! `next_channel` (5.1.1 c, 5.2.1, 5.3.3) and `subsequent_configuration` (5.3.4).

mod between_bands;
mod chain;
mod channel_order;
mod default_power;
mod follow_ups;
mod group_plan;
mod groups;
mod initial_test_position;
mod low_power_positions;
mod next_channel;
mod power_rows;
mod rows;
mod sheet;
mod subsequent_configuration;
mod tally;
mod test_channels;

use std::thread;

use sarledger_domain::{Device, Exposure, Held, Name, RecordKind, State};

use crate::{Decision, Plan};
use chain::Chain;
use power_rows::PowerNeeds;
use sheet::Sheet;

/// With fewer configurations than this, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 40;

/// No antenna bears on another's standalone tests, so large ones are planned side by side.
pub(crate) fn decide(state: &State, device: Held<'_, Device>, plan: &mut Plan) {
    let parts: Vec<(Vec<Decision>, Plan)> = thread::scope(|scope| {
        let started = device.record.wifi_sources().enumerate().map(|(place, source)| {
            let configurations = state.configurations(RecordKind::TuneUp).filter(|c| c.antenna == *source);
            let aside = place > 0 && configurations.count() >= WORTH_A_THREAD;
            let work = move || plan_source(state, device, source);
            (work, aside.then(|| thread::Builder::new().spawn_scoped(scope, work).ok()).flatten())
        });
        let finish = |(work, thread): (_, Option<thread::ScopedJoinHandle<'_, _>>)| {
            thread.map_or_else(work, |thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        };
        started.collect::<Vec<_>>().into_iter().map(finish).collect()
    });
    // Half as much again, for the steps that follow.
    let count: usize = parts.iter().map(|(powers, part)| powers.len() + part.decisions.len()).sum();
    plan.decisions.reserve(count + count / 2);
    let (powers, parts): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    for mut powers in powers {
        plan.decisions.append(&mut powers);
    }
    for mut part in parts {
        for at in part.outcomes.iter_mut().flat_map(|outcome| &mut outcome.positions) {
            at.shift_results(plan.results.len());
        }
        plan.decisions.append(&mut part.decisions);
        plan.findings.append(&mut part.findings);
        plan.results.append(&mut part.results);
        plan.outcomes.append(&mut part.outcomes);
    }
}

/// One antenna's power rows, and the rest of its plan.
fn plan_source(state: &State, device: Held<'_, Device>, source: &Name) -> (Vec<Decision>, Plan) {
    let mut power_states: Vec<Option<&Name>> = Vec::new();
    for exposure in &device.record.exposures {
        if !power_states.contains(&exposure.power_state.as_ref()) {
            power_states.push(exposure.power_state.as_ref());
        }
    }
    // An exposure that follows another's results is planned after it.
    let mut exposures: Vec<(usize, &Exposure)> = device.record.exposures.iter().enumerate().collect();
    exposures.sort_by_key(|(_, exposure)| exposure.after_hotspot.is_some() || exposure.headset_for.is_some());

    let (mut plan, mut powers) = (Plan::default(), PowerNeeds::default());
    let chains: Vec<Chain<'_>> = power_states
        .iter()
        .map(|&name| Chain::gather(state, device.record, source, name, &mut plan.results))
        .collect();
    let groups: Vec<_> = chains.iter().map(|chain| groups::of(chain, device.band_gap)).collect();
    for (chain, groups) in chains.iter().zip(&groups) {
        default_power::require(chain, groups, &mut powers);
    }
    let modes =
        groups.iter().map(|groups| groups.iter().map(|group| group.modes.len()).sum()).max().unwrap_or(0);
    plan.decisions.reserve(2 * modes * exposures.len());
    for (index, exposure) in exposures {
        let Some(at) = power_states.iter().position(|name| *name == exposure.power_state.as_ref()) else {
            continue;
        };
        let (chain, groups) = (&chains[at], &groups[at]);
        let mut sheet = Sheet::new(state, device, chain, index, &mut powers);
        match &exposure.headset_for {
            Some(body_worn) => follow_ups::headset(&mut sheet, groups, body_worn, &plan),
            None => between_bands::plan_exposure(&mut sheet, groups, &mut plan),
        }
        rows::write(sheet, groups, &mut plan);
    }
    (power_rows::of(state, device.record, source, powers), plan)
}
