//! The plan's power rows: those that some step needs, and readings that none does.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{
    Channel, ChannelTuneUp, Configuration, Device, Group, Held, Name, PowerReading, RecordKind, State,
    TestKey,
};

use super::chain::{ChannelPower, Scan, Slot};
use crate::decision::Reason;
use crate::{Decision, Ground, Measured, Rule, Status, TestSet};

#[derive(Default)]
pub(super) struct PowerNeeds {
    by_configuration: BTreeMap<Configuration, BTreeMap<Channel, Need>>,
}

struct Need {
    group: Group,
    tune_up: ChannelTuneUp,
    reason: Reason,
}

impl PowerNeeds {
    /// The first reason given for a power stands, but any other is a better one than scaling.
    pub fn require(
        &mut self,
        configuration: &Configuration,
        slot: &Slot<'_>,
        power: ChannelPower,
        reason: &Reason,
    ) {
        let needs = self.by_configuration.entry(power.configuration(configuration)).or_default();
        if needs.get(&slot.channel()).is_none_or(|need| {
            need.reason.ground == Ground::PowerToScale && reason.ground != Ground::PowerToScale
        }) {
            needs.insert(
                slot.channel(),
                Need { group: slot.group, tune_up: slot.tune_up, reason: reason.clone() },
            );
        }
    }

    pub fn require_to_scale(&mut self, slot: &Slot<'_>, scan: &Scan<'_>) {
        let reason =
            Reason::new(Status::Required, Rule::PowerForSar, Ground::PowerToScale).citing([scan.seq]);
        self.require(&scan.setup.configuration, slot, scan.power, &reason);
    }
}

/// One antenna's power rows, by group.
pub(super) fn of(state: &State, device: &Device, source: &Name, mut needs: PowerNeeds) -> Vec<Decision> {
    let measured =
        state.configurations(RecordKind::Power).filter(|configuration| configuration.antenna == *source);
    let configurations: BTreeSet<Configuration> =
        needs.by_configuration.keys().chain(measured).cloned().collect();
    let mut by_group: BTreeMap<Group, Vec<Decision>> = BTreeMap::new();
    for configuration in &configurations {
        let (configuration, mut needs) = needs
            .by_configuration
            .remove_entry(configuration)
            .unwrap_or_else(|| (bare(configuration), BTreeMap::new()));
        let readings: Vec<Held<'_, PowerReading>> = state.of_configuration(&configuration).collect();
        if readings.iter().any(|reading| !needs.contains_key(&reading.channel)) {
            add_extras(state, device, &configuration, &readings, &mut needs);
        }
        for (channel, Need { group, tune_up, reason }) in needs {
            let test = TestSet::single(TestKey::power(&configuration, channel), Some(group));
            by_group.entry(group).or_default().push(
                match readings.iter().find(|reading| reading.channel == channel) {
                    Some(reading) => {
                        let measured = Measured::Power {
                            power_mw: reading.power.milliwatts(),
                            tune_up_mw: tune_up.max_power,
                        };
                        reason.decide_measured(test, Some(measured), [reading.seq, tune_up.seq])
                    }
                    None => reason.decide(test),
                },
            );
        }
    }
    let mut decisions = Vec::with_capacity(by_group.values().map(Vec::len).sum());
    by_group.values_mut().for_each(|group| decisions.append(group));
    decisions
}

/// Without a rate or a resource unit that goes without saying, however the first reading spelt it.
fn bare(configuration: &Configuration) -> Configuration {
    Configuration {
        rate: configuration.higher_rate(),
        resource_unit: configuration.partial_unit(),
        ..configuration.clone()
    }
}

fn add_extras(
    state: &State,
    device: &Device,
    configuration: &Configuration,
    readings: &[Held<'_, PowerReading>],
    needs: &mut BTreeMap<Channel, Need>,
) {
    let tune_ups: Vec<ChannelTuneUp> =
        configuration.with_stand_ins().flat_map(|c| state.tune_ups(&c)).collect();
    for reading in readings {
        if let Some(&tune_up) = tune_ups.iter().find(|tune_up| tune_up.channel == reading.channel) {
            needs.entry(reading.channel).or_insert_with(|| Need {
                group: reading.channel.group(configuration.mode, configuration.bandwidth, device.band_gap),
                tune_up,
                reason: Reason::new(Status::Excluded, Rule::PowerForSar, Ground::PowerNotNeeded),
            });
        }
    }
}
