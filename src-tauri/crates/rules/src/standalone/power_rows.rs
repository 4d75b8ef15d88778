//! The plan's power rows: those that some step needs, and readings that none does.

use std::collections::BTreeMap;

use sarledger_domain::{Channel, ChannelTuneUp, Configuration, Device, Group, State, TestKey};

use super::chain::{Scan, Slot};
use super::readings::{ChannelPower, Reading, Readings, on_channel};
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

pub(super) struct PowerRow<'a> {
    group: Group,
    configuration: Configuration,
    tune_up: ChannelTuneUp,
    /// `None` for a reading that no step needs.
    reason: Option<&'a Reason>,
    reading: Option<Reading>,
}

impl PowerRow<'_> {
    pub fn decide(&self) -> Decision {
        let Self { group, tune_up, .. } = *self;
        let test = TestSet::single(TestKey::power(&self.configuration, tune_up.channel), Some(group));
        let not_needed = || Reason::new(Status::Excluded, Rule::PowerForSar, Ground::PowerNotNeeded);
        let reason = self.reason.map_or_else(not_needed, Reason::clone);
        let Some(reading) = self.reading else { return reason.decide(test) };
        let measured = Measured::Power { power_mw: reading.power, tune_up_mw: tune_up.max_power };
        reason.decide_measured(test, Some(measured), [reading.seq, tune_up.seq])
    }
}

/// One antenna's power rows, by group, configuration and channel.
pub(super) fn of<'a>(
    state: &State,
    device: &Device,
    needs: &'a PowerNeeds,
    readings: &Readings<'_>,
) -> Vec<PowerRow<'a>> {
    static NO_NEEDS: BTreeMap<Channel, Need> = BTreeMap::new();
    let mut configurations: BTreeMap<Configuration, &BTreeMap<Channel, Need>> =
        needs.by_configuration.iter().map(|(configuration, needs)| (configuration.clone(), needs)).collect();
    for configuration in readings.configurations() {
        configurations.entry(bare(configuration)).or_insert(&NO_NEEDS);
    }
    let mut rows = Vec::with_capacity(
        readings.count() + needs.by_configuration.values().map(BTreeMap::len).sum::<usize>(),
    );
    for (configuration, needs) in configurations {
        let of_configuration = rows.len();
        let readings = readings.of_configuration(&configuration);
        rows.extend(needs.values().map(|need| PowerRow {
            group: need.group,
            configuration: configuration.clone(),
            tune_up: need.tune_up,
            reason: Some(&need.reason),
            reading: on_channel(readings, need.tune_up.channel),
        }));
        let mut extras = readings.iter().filter(|reading| !needs.contains_key(&reading.channel)).peekable();
        if extras.peek().is_some() {
            let tune_ups: Vec<_> = configuration.with_stand_ins().map(|c| state.tune_ups(&c)).collect();
            rows.extend(extras.filter_map(|reading| {
                Some(PowerRow {
                    group: reading.channel.group(
                        configuration.mode,
                        configuration.bandwidth,
                        device.band_gap,
                    ),
                    configuration: configuration.clone(),
                    tune_up: tune_ups
                        .iter()
                        .find_map(|declared| ChannelTuneUp::on(declared, reading.channel))?,
                    reason: None,
                    reading: Some(*reading),
                })
            }));
            rows[of_configuration..].sort_by_key(|row| row.tune_up.channel);
        }
    }
    // With cached keys, each of these large rows is moved only once.
    rows.sort_by_cached_key(|row| row.group);
    rows
}

/// Without a rate or a resource unit that goes without saying, however the first reading spelt it.
fn bare(configuration: &Configuration) -> Configuration {
    Configuration {
        rate: configuration.higher_rate(),
        resource_unit: configuration.partial_unit(),
        ..configuration.clone()
    }
}
