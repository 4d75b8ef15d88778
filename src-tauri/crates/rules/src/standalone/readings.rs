//! One antenna's measured power, by configuration and channel.

use std::collections::BTreeMap;

use sarledger_domain::{
    Channel, ChannelTuneUp, Configuration, Milliwatts, Name, PowerReading, RecordKind, Seq, State,
};

pub(super) struct Readings<'a>(BTreeMap<&'a Configuration, Vec<Reading>>);

#[derive(Debug, Clone, Copy)]
pub(super) struct Reading {
    pub channel: Channel,
    pub seq: Seq,
    pub power: Milliwatts,
}

/// A configuration's readings in its state, and with no state.
pub(super) struct InState<'r> {
    for_state: &'r [Reading],
    stateless: &'r [Reading],
}

#[derive(Debug, Clone, Copy)]
pub(super) struct ChannelPower {
    pub reading: Option<(Seq, Milliwatts)>,
    /// Whether the reading is, or must be, one for this power state. If not, one with no state serves.
    pub for_state: bool,
}

impl<'a> Readings<'a> {
    pub fn of(state: &'a State, source: &Name) -> Self {
        let measured = state.configurations(RecordKind::Power).filter(|it| it.antenna == *source);
        let by_channel = |configuration| {
            let readings = state.of_configuration::<PowerReading>(configuration);
            let mut readings: Vec<Reading> = readings
                .map(|held| Reading { channel: held.channel, seq: held.seq, power: held.power.milliwatts() })
                .collect();
            readings.sort_by_key(|reading| reading.channel);
            (configuration, readings)
        };
        Self(measured.map(by_channel).collect())
    }

    pub fn count(&self) -> usize {
        self.0.values().map(Vec::len).sum()
    }

    pub fn configurations(&self) -> impl Iterator<Item = &'a Configuration> {
        self.0.keys().copied()
    }

    /// In order of channel.
    pub fn of_configuration(&self, configuration: &Configuration) -> &[Reading] {
        self.0.get(configuration).map_or(&[], Vec::as_slice)
    }

    pub fn in_state(&self, configuration: &Configuration) -> InState<'_> {
        let for_state =
            if configuration.state.is_some() { self.of_configuration(configuration) } else { &[] };
        InState { for_state, stateless: self.of_configuration(&configuration.in_state(None)) }
    }
}

/// Among one configuration's readings.
pub(super) fn on_channel(readings: &[Reading], channel: Channel) -> Option<Reading> {
    readings.binary_search_by_key(&channel, |reading| reading.channel).ok().map(|place| readings[place])
}

impl InState<'_> {
    /// A reading at full power says nothing of a state that has a tune-up of its own.
    pub fn on(&self, tune_up: &ChannelTuneUp) -> ChannelPower {
        let find =
            |readings| on_channel(readings, tune_up.channel).map(|reading| (reading.seq, reading.power));
        let own = find(self.for_state);
        let for_state = tune_up.for_state || own.is_some();
        ChannelPower { reading: if for_state { own } else { find(self.stateless) }, for_state }
    }
}

impl ChannelPower {
    /// The configuration under which this power is recorded, or asked for.
    pub fn configuration(self, of_chain: &Configuration) -> Configuration {
        of_chain.in_state(of_chain.state.as_ref().filter(|_| self.for_state))
    }
}
