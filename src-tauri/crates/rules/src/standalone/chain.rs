//! Everything recorded about one antenna in one power state, gathered by configuration and channel.

use std::collections::BTreeSet;

use sarledger_domain::{
    AreaScan, Channel, ChannelTuneUp, Configuration, Decibels, Device, Group, Held, MeasuredSar, Name,
    Percent, RecordKind, Sar, SarResult, Seq, Setup, State, TestKey, TestKind, TuneUp,
};

use super::readings::{ChannelPower, InState, Readings};
use crate::{ScaledResult, Scaling};

pub(super) struct Chain<'a> {
    pub declared: Vec<Declared<'a>>,
    pub slot_count: usize,
}

/// A configuration that the tune-up table declares, over all its bands.
pub(super) struct Declared<'a> {
    pub configuration: Configuration,
    /// In order of frequency.
    pub slots: Vec<Slot<'a>>,
}

/// One channel of one configuration.
pub(super) struct Slot<'a> {
    /// Its number within the chain.
    pub index: usize,
    pub tune_up: ChannelTuneUp,
    /// The group that its rows are listed under.
    pub group: Group,
    pub power: ChannelPower,
    pub scans: Vec<Scan<'a>>,
}

/// A SAR result, repeat or area scan on a slot.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scan<'a> {
    /// Its place in the plan's results.
    pub index: usize,
    pub kind: TestKind,
    pub setup: &'a Setup,
    pub exposure: usize,
    pub position: usize,
    /// False at a rate or resource unit that the slot's configuration only stands for.
    pub as_declared: bool,
    pub power: ChannelPower,
    pub reported: Option<Sar>,
    pub seq: Seq,
    pub tune_up_seq: Seq,
}

impl Scan<'_> {
    pub fn evidence(&self) -> impl Iterator<Item = Seq> + use<> {
        crate::evidence::of_result(self.seq, self.power.reading.map(|(seq, _)| seq), self.tune_up_seq)
    }
}

impl Slot<'_> {
    pub fn channel(&self) -> Channel {
        self.tune_up.channel
    }
}

/// What a SAR result and an area scan have in common.
struct Raw<'a> {
    seq: Seq,
    test: TestKey,
    setup: &'a Setup,
    duty: Percent,
    drift: Option<Decibels>,
    /// For 1 g and for 10 g.
    measured: [Option<MeasuredSar>; 2],
}

impl<'a> Chain<'a> {
    pub fn gather(
        state: &'a State,
        device: &Device,
        source: &Name,
        power_state: Option<&Name>,
        readings: &Readings<'_>,
        results: &mut Vec<ScaledResult>,
    ) -> Self {
        let mut chain = Self { declared: Vec::new(), slot_count: 0 };
        let of_source =
            |kind| state.configurations(kind).filter(|configuration| configuration.antenna == *source);
        let applies = |c: &&Configuration| c.state.is_none() || c.state.as_ref() == power_state;
        let declared: BTreeSet<_> =
            of_source(RecordKind::TuneUp).filter(applies).map(|c| c.in_state(power_state)).collect();
        for configuration in declared {
            chain.declare(state, device, configuration, readings);
        }
        let measured = of_source(RecordKind::Sar).chain(of_source(RecordKind::AreaScan));
        let measured: BTreeSet<_> = measured.filter(|c| c.state.as_ref() == power_state).collect();
        for configuration in measured {
            let readings = readings.in_state(configuration);
            let mut raws = raw_results(state, configuration);
            raws.sort_by(|a, b| a.test.cmp(&b.test));
            for raw in raws {
                chain.attach(device, raw, &readings, results);
            }
        }
        chain
    }

    fn declare(
        &mut self,
        state: &State,
        device: &Device,
        mut configuration: Configuration,
        readings: &Readings<'_>,
    ) {
        let readings = readings.in_state(&configuration);
        let slots =
            state.tune_ups(&configuration).into_iter().zip(self.slot_count..).map(|(tune_up, index)| Slot {
                index,
                tune_up,
                group: tune_up.channel.group(configuration.mode, configuration.bandwidth, device.band_gap),
                power: readings.on(&tune_up),
                scans: Vec::new(),
            });
        let slots: Vec<Slot<'a>> = slots.collect();
        // Rows may name the lowest rate or leave it out; the plan names it if any of them does.
        let stateless = configuration.in_state(None);
        let mut rows =
            state.of_configuration::<TuneUp>(&configuration).chain(state.of_configuration(&stateless));
        configuration.rate = rows.find_map(|row| row.configuration.rate);
        configuration.resource_unit = configuration.partial_unit();
        self.slot_count += slots.len();
        self.declared.push(Declared { configuration, slots });
    }

    /// A record that no longer fits the device or its tune-up is left out; a finding reports it.
    fn attach(
        &mut self,
        device: &Device,
        raw: Raw<'a>,
        readings: &InState<'_>,
        results: &mut Vec<ScaledResult>,
    ) -> Option<()> {
        let setup = raw.setup;
        let exposure_index = device.exposures.iter().position(|exposure| exposure.name == setup.exposure)?;
        let exposure =
            Some(&device.exposures[exposure_index]).filter(|e| e.power_state == setup.configuration.state)?;
        let position = exposure.positions.iter().position(|position| position.name == setup.position)?;
        let measured = raw.measured[exposure.mass() as usize]?.sar;
        let (declared, slot) = setup.configuration.with_stand_ins().find_map(|configuration| {
            let declared =
                self.declared.binary_search_by(|declared| declared.configuration.cmp(&configuration)).ok()?;
            Some((
                declared,
                self.declared[declared].slots.iter().position(|slot| slot.channel() == setup.channel)?,
            ))
        })?;
        let as_declared = self.declared[declared].configuration == setup.configuration;
        let slot = &mut self.declared[declared].slots[slot];
        let (tune_up, power) = (slot.tune_up, readings.on(&slot.tune_up));
        let scale = |power| Scaling::new(device, measured, raw.duty, raw.drift, tune_up.max_power, power);
        let scaling = power.reading.map(|(_, power)| scale(power));
        slot.scans.push(Scan {
            index: results.len(),
            kind: raw.test.kind,
            setup,
            exposure: exposure_index,
            position,
            as_declared,
            power,
            reported: scaling.map(|scaling| scaling.reported),
            seq: raw.seq,
            tune_up_seq: tune_up.seq,
        });
        results.push(ScaledResult {
            seq: raw.seq,
            test: raw.test,
            group: slot.group,
            mass: exposure.mass(),
            measured,
            scaling,
            at_least: scaling.unwrap_or_else(|| scale(tune_up.max_power)).reported,
            power_seq: power.reading.map(|(seq, _)| seq),
            tune_up_seq: tune_up.seq,
        });
        Some(())
    }
}

fn raw_results<'a>(state: &'a State, configuration: &Configuration) -> Vec<Raw<'a>> {
    let sar = state.of_configuration::<SarResult>(configuration).map(|Held { seq, record, .. }| Raw {
        seq,
        test: record.test(),
        setup: &record.setup,
        duty: record.duty,
        drift: record.drift_db,
        measured: [record.sar_1g, record.sar_10g],
    });
    let area = state.of_configuration::<AreaScan>(configuration).map(|Held { seq, record, .. }| Raw {
        seq,
        test: record.setup.test(TestKind::AreaScan),
        setup: &record.setup,
        duty: record.duty,
        drift: None,
        measured: [Some(record.sar); 2],
    });
    sar.chain(area).collect()
}
