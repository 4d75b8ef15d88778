//! 6.5: the power of Wi-Fi while it transmits with others.
//!
//! The exclusions hold only if that power is not above the standalone power. If it is lower, the standalone
//! results still stand for it, unless the lab measures again at that power or shows that SAR scales with it.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{ChannelTuneUp, Combination, Group, Member, Name, RecordKind, compare};

use super::Scene;
use super::combinations::covers;
use super::members::{Radio, Source};
use crate::{Finding, Rule};

/// Scales the radios where the combination allows that, and gives a member whose power rises, if any does.
pub(super) fn apply(
    scene: &Scene<'_>,
    combination: &Combination,
    radios: &mut [Radio<'_>],
    findings: &mut Vec<Finding>,
) -> Option<Name> {
    let power_state =
        combination.power_state.as_ref().filter(|&it| scene.exposure.power_state.as_ref() != Some(it))?;
    let mut raise = |finding: Finding| findings.push(finding.citing([scene.device.seq]));
    let (subject, rule) = (combination.name.as_str(), Rule::PowerWhileSimultaneous);
    if scene.state.configurations(RecordKind::TuneUp).all(|it| it.state.as_ref() != Some(power_state)) {
        let problem =
            format!("no tune-up row has its power state, \"{power_state}\", so its power is not known");
        raise(
            Finding::error("power-state-undeclared", rule, subject, &problem)
                .mend("Add the rows, or correct the state's name."),
        );
    }
    let (mut raised, mut by_antenna) = (None, BTreeMap::new());
    for radio in radios {
        let Source::WiFi(groups) = &mut radio.source else { continue };
        for on_air in groups {
            let antenna = &on_air.outcome.initial.antenna;
            let ratios =
                by_antenna.entry(antenna).or_insert_with(|| power_ratios(scene, antenna, power_state));
            let ratio = ratios.get(&on_air.outcome.group).copied().unwrap_or(1.0);
            if compare(ratio, 1.0).is_gt() {
                raised.get_or_insert_with(|| radio.label.clone());
            } else if compare(ratio, 1.0).is_lt() && combination.scaling_reason.is_some() {
                on_air.reduced_by = Some(ratio);
                let problem = "standalone SAR is scaled down to the reduced power, for which a KDB inquiry may be required";
                raise(
                    Finding::warning("scaled-to-reduced-power", rule, subject, problem)
                        .mend("Agree the scaling with the FCC, or measure at that power."),
                );
            }
        }
    }
    raised.or_else(|| only_while_simultaneous(scene, combination, power_state))
}

/// A member with a band that the state alone declares. Nothing standalone stands for it.
fn only_while_simultaneous(scene: &Scene<'_>, combination: &Combination, power_state: &Name) -> Option<Name> {
    let device = scene.device.record;
    let has_such_a_band = |member: &Member<'_>| {
        let Member::WiFi { source, bands } = *member else { return false };
        let sources = device.antennas_of(source).map(|antenna| &antenna.name).chain([source]);
        let mut ratios = sources.flat_map(|source| power_ratios(scene, source, power_state));
        ratios.any(|(group, ratio)| ratio.is_infinite() && covers(bands, group, device.band_gap))
    };
    let mut members = combination.members.iter().filter_map(|text| device.member(text).ok());
    members.find(has_such_a_band).map(|member| member.to_string().into())
}

/// For each group, the power in that state as a share of the exposure's. The channel and mode that are reduced
/// least decide, since any of them may be the one in use.
fn power_ratios(scene: &Scene<'_>, antenna: &Name, power_state: &Name) -> BTreeMap<Group, f64> {
    let declared = scene.state.configurations(RecordKind::TuneUp).filter(|it| it.antenna == *antenna);
    let mut ratios = BTreeMap::new();
    for configuration in declared.map(|it| it.in_state(None)).collect::<BTreeSet<_>>() {
        let alone = scene.state.tune_ups(&configuration.in_state(scene.exposure.power_state.as_ref()));
        let together = scene.state.tune_ups(&configuration.in_state(Some(power_state)));
        let on = |rows: &[ChannelTuneUp], channel| rows.iter().find(|row| row.channel == channel).copied();
        for channel in alone.iter().chain(&together).map(|row| row.channel) {
            let ratio = match (on(&together, channel).filter(|row| row.for_state), on(&alone, channel)) {
                (Some(together), Some(alone)) => together.max_power / alone.max_power,
                (Some(_), None) => f64::INFINITY,
                (None, _) => 1.0,
            };
            let group = channel.group(configuration.mode, configuration.bandwidth, scene.device.band_gap);
            let highest = ratios.entry(group).or_insert(ratio);
            *highest = highest.max(ratio);
        }
    }
    ratios
}
