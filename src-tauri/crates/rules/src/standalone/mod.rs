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
mod readings;
mod rows;
mod sheet;
mod subsequent_configuration;
mod tally;
mod test_channels;

use sarledger_domain::{Device, Exposure, Held, Name, State};

use crate::Plan;
use chain::Chain;
use power_rows::PowerNeeds;
use readings::Readings;
use sheet::Sheet;

pub(crate) fn decide(state: &State, device: Held<'_, Device>, plan: &mut Plan) {
    let sources = device.record.wifi_sources().map(|source| {
        let readings = Readings::of(state, source);
        (plan_source(state, device, source, &readings, plan), readings)
    });
    let sources: Vec<_> = sources.collect();
    let mut rows = Vec::new();
    for (needs, readings) in &sources {
        rows.append(&mut power_rows::of(state, device.record, needs, readings));
    }
    // Power is listed first, but is known last.
    plan.decisions.splice(..0, rows.iter().map(power_rows::PowerRow::decide));
}

/// Plans one antenna's tests on the phantom, and gives the power that they need.
fn plan_source(
    state: &State,
    device: Held<'_, Device>,
    source: &Name,
    readings: &Readings<'_>,
    plan: &mut Plan,
) -> PowerNeeds {
    let mut power_states: Vec<Option<&Name>> = Vec::new();
    for exposure in &device.record.exposures {
        if !power_states.contains(&exposure.power_state.as_ref()) {
            power_states.push(exposure.power_state.as_ref());
        }
    }
    // An exposure that follows another's results is planned after it.
    let mut exposures: Vec<(usize, &Exposure)> = device.record.exposures.iter().enumerate().collect();
    exposures.sort_by_key(|(_, exposure)| exposure.after_hotspot.is_some() || exposure.headset_for.is_some());

    let mut powers = PowerNeeds::default();
    let chains: Vec<Chain<'_>> = power_states
        .iter()
        .map(|&name| Chain::gather(state, device.record, source, name, readings, &mut plan.results))
        .collect();
    let groups: Vec<_> = chains.iter().map(|chain| groups::of(chain, device.band_gap)).collect();
    for (chain, groups) in chains.iter().zip(&groups) {
        default_power::require(chain, groups, &mut powers);
    }
    let modes =
        groups.iter().map(|groups| groups.iter().map(|group| group.modes.len()).sum()).max().unwrap_or(0);
    if plan.decisions.is_empty() {
        // Room for the whole plan, if the other antennas are like this one: growing would copy it.
        let power_rows: usize = chains.iter().map(|chain| chain.slot_count).sum();
        plan.decisions
            .reserve((4 * modes * exposures.len() + power_rows) * device.wifi_sources().count().min(4));
    }
    for (index, exposure) in exposures {
        let Some(at) = power_states.iter().position(|name| *name == exposure.power_state.as_ref()) else {
            continue;
        };
        let (chain, groups) = (&chains[at], &groups[at]);
        let mut sheet = Sheet::new(state, device, source, chain, index, &mut powers);
        match &exposure.headset_for {
            Some(body_worn) => follow_ups::headset(&mut sheet, groups, body_worn, plan),
            None => between_bands::plan_exposure(&mut sheet, groups, plan),
        }
        rows::write(sheet, groups, plan);
    }
    powers
}
