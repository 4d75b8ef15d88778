//! When a simultaneous measurement no longer describes its case.

use std::collections::BTreeSet;

use sarledger_domain::{Combination, Device, Entry, Held, Member, Name, SimultaneousSar, TuneUp};

use super::{Case, Scene};
use crate::history;

/// What has changed since the result was measured, if anything. `declared_as` names the combination or the chains.
pub(super) fn why(
    scene: &Scene<'_>,
    declared_as: &Name,
    result: Held<'_, SimultaneousSar>,
    case: &Case,
) -> Option<String> {
    if let Some(then) = result.sum_sar.filter(|then| case.sum().above(*then)) {
        let (then, now) = (then.beside(case.sum()), case.sum().beside(then));
        return Some(format!("the sum of SAR has risen from {then} to {now} since this was measured"));
    }
    let measured_at = history::as_measured(scene.state.entry(result.seq)?).seq;
    let (then, now) =
        (history::device_before(scene.state, measured_at)?, radios(scene.device.record, declared_as));
    if radios(then, declared_as) != now {
        return Some("its radios have changed since this was measured".to_owned());
    }
    let distance =
        |device: &Device, antenna: &Name| {
            Some(device.separation(
                antenna,
                device.exposure(&result.exposure).ok()?.position(&result.position).ok()?,
            ))
        };
    let is_nearer = |antenna| {
        distance(then, antenna)
            .zip(distance(scene.device.record, antenna))
            .is_some_and(|(then, now)| then.above(now))
    };
    if let Some((antenna, _)) = now.iter().find(|(antenna, _)| is_nearer(antenna)) {
        return Some(format!("{antenna} has come nearer since this was measured"));
    }
    let [was, is] =
        [then, scene.device.record].map(|device| combination(device, declared_as)?.power_state.as_ref());
    if was != is {
        return Some("its power state has changed since this was measured".to_owned());
    }
    // The sum is taken at standalone power, so it does not follow the rows of this state.
    let power_state = is?;
    let may_have_risen = |entry: &Entry| {
        let row = entry.held::<TuneUp>().filter(|row| row.configuration.state.as_ref() == Some(power_state));
        row.is_some_and(|row| match &entry.withdrawn {
            Some((withdrawn_at, _)) => *withdrawn_at > measured_at,
            None => history::before::<TuneUp>(entry, measured_at)
                .is_none_or(|then| row.max_power.milliwatts().above(then.max_power.milliwatts())),
        })
    };
    let problem = || {
        format!("a tune-up row of \"{power_state}\" was raised, added or withdrawn since this was measured")
    };
    scene.state.entries().any(may_have_risen).then(problem)
}

fn combination<'a>(device: &'a Device, name: &Name) -> Option<&'a Combination> {
    device.combinations.iter().find(|combination| combination.name == *name)
}

/// Each antenna that a combination or a set of chains puts on the air, with what it sends.
fn radios<'a>(device: &'a Device, name: &Name) -> BTreeSet<(&'a Name, String)> {
    let of_source = |source: &Name, signal: String| {
        let used_as = device.chain_set(source).map(|set| set.used_as);
        let antennas = device.antennas_of(source).map(|antenna| &antenna.name);
        antennas.map(|antenna| (antenna, format!("{signal} {used_as:?}"))).collect()
    };
    let Some(combination) = combination(device, name) else { return of_source(name, String::new()) };
    let members = combination.members.iter().filter_map(|text| device.member(text).ok());
    members
        .flat_map(|member| match member {
            Member::WiFi { source, bands } => of_source(source, bands.to_string()),
            Member::Other(transmitter) => of_source(&transmitter.antenna, transmitter.name.to_string()),
        })
        .collect()
}
