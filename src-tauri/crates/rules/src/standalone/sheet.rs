//! The worksheet of one antenna in one exposure: a reason for every channel at every position.

use std::num::NonZero;
use std::ops::Range;

use sarledger_domain::{
    Decibels, Device, Exposure, Held, Millimetres, Name, RecordKey, Sar, Seq, State, TestKey, TestKind,
    Waiver,
};

use super::chain::{Chain, Slot};
use super::groups::GroupMode;
use super::power_rows::PowerNeeds;
use super::tally::{Known, Reported, Tally};
use crate::decision::Reason;
use crate::thresholds::Threshold;
use crate::{Awaited, Comparison, Finding, Ground, Rule, Status};

pub(super) struct Sheet<'a, 'p> {
    pub state: &'a State,
    pub device: Held<'a, Device>,
    pub exposure: &'a Exposure,
    pub exposure_index: usize,
    /// The antenna's distance at each position, and its gain.
    pub distances: Vec<Millimetres>,
    pub gain: Decibels,
    pub reasons: Vec<Reason>,
    /// For each slot and position, a place in `reasons`, counted from 1.
    cells: Vec<Option<NonZero<u32>>>,
    /// Slot, position and reason of the area scans that are called for.
    pub area_scans: Vec<(usize, usize, Reason)>,
    pub findings: Vec<Finding>,
    powers: &'p mut PowerNeeds,
}

/// A gap channel has one row for two groups: it is needed if either needs it, and excluded only if both say so.
fn urgency(status: Status) -> u8 {
    match status {
        Status::Required => 2,
        Status::Waiting => 1,
        _ => 0,
    }
}

impl<'a, 'p> Sheet<'a, 'p> {
    pub fn new(
        state: &'a State,
        device: Held<'a, Device>,
        source: &Name,
        chain: &Chain<'_>,
        exposure_index: usize,
        powers: &'p mut PowerNeeds,
    ) -> Self {
        let exposure = &device.record.exposures[exposure_index];
        let cells = vec![None; chain.slot_count * exposure.positions.len()];
        Self {
            state,
            device,
            exposure,
            exposure_index,
            distances: exposure
                .positions
                .iter()
                .map(|position| device.separation(source, position))
                .collect(),
            gain: device.gain(source),
            reasons: Vec::new(),
            cells,
            area_scans: Vec::new(),
            findings: Vec::new(),
            powers,
        }
    }

    pub fn position_name(&self, position: usize) -> &'a Name {
        &self.exposure.positions[position].name
    }

    /// A reported SAR against a threshold for this exposure's mass.
    pub fn compare(&self, sar: Sar, threshold: Threshold) -> Comparison {
        Comparison::of_sar(sar, threshold.for_mass(self.exposure.mass()))
    }

    fn row(&self, slot: &Slot<'_>) -> Range<usize> {
        let width = self.exposure.positions.len();
        slot.index * width..(slot.index + 1) * width
    }

    pub fn cell(&self, slot: &Slot<'_>, position: usize) -> Option<usize> {
        self.cells[self.row(slot)][position].map(|place| place.get() as usize - 1)
    }

    /// Whether two channels have the same reason at every position.
    pub fn are_alike(&self, a: &Slot<'_>, b: &Slot<'_>) -> bool {
        self.cells[self.row(a)] == self.cells[self.row(b)]
    }

    pub fn mark<'s>(
        &mut self,
        slots: impl IntoIterator<Item = &'s &'a Slot<'a>>,
        positions: &[usize],
        reason: Reason,
    ) where
        'a: 's,
    {
        // Equal reasons share a place, so that their tests fold into one decision.
        let recent = self.reasons.len().saturating_sub(16);
        let status = reason.status;
        let place = match self.reasons[recent..].iter().rposition(|earlier| *earlier == reason) {
            Some(place) => recent + place,
            None => {
                self.reasons.push(reason);
                self.reasons.len() - 1
            }
        };
        let mark = NonZero::new(place as u32 + 1);
        for slot in slots {
            let row = self.row(slot);
            let row = &mut self.cells[row];
            for &position in positions {
                let old = row[position].map(|old| self.reasons[old.get() as usize - 1].status);
                if old.is_none_or(|old| urgency(status) > urgency(old)) {
                    row[position] = mark;
                }
            }
        }
    }

    /// Marks the test channels as waiting. The others will never be needed.
    pub fn wait(&mut self, mode: &GroupMode<'a>, positions: &[usize], rule: Rule, awaited: Awaited) {
        self.mark(&mode.test_channels, positions, waiting(mode, rule, awaited));
        self.exclude_other_channels(mode, positions);
    }

    /// 3.1: channels that are not test channels.
    pub fn exclude_other_channels(&mut self, mode: &GroupMode<'a>, positions: &[usize]) {
        if mode.slots.len() > mode.test_channels.len() {
            let test_channels: Vec<u16> =
                mode.test_channels.iter().map(|slot| slot.channel().number).collect();
            let others: Vec<_> = mode
                .slots
                .iter()
                .copied()
                .filter(|slot| !test_channels.contains(&slot.channel().number))
                .collect();
            let reason =
                Reason::new(Status::Excluded, Rule::TestChannels, Ground::NotATestChannel { test_channels });
            self.mark(
                &others,
                positions,
                reason.citing(mode.test_channels.iter().map(|slot| slot.tune_up.seq)),
            );
        }
    }

    /// Requires the power on these channels, and says what is awaited if any is not in.
    pub fn require_power(
        &mut self,
        mode: &GroupMode<'a>,
        slots: &[&'a Slot<'a>],
        rule: Rule,
        ground: Ground,
    ) -> Result<(), Awaited> {
        let reason = Reason::new(Status::Required, rule, ground).citing([mode.tune_up_seq]);
        let mut outcome = Ok(());
        for slot in slots {
            self.powers.require(mode.configuration, slot, slot.power, &reason);
            if slot.power.reading.is_none() && outcome != Err(Awaited::Power) {
                let waived = self
                    .waiver(TestKey::power(&slot.power.configuration(mode.configuration), slot.channel()));
                outcome = Err(if waived.is_some() { Awaited::WaivedPower } else { Awaited::Power });
            }
        }
        outcome
    }

    fn waiver(&self, test: TestKey) -> Option<Seq> {
        self.state.get::<Waiver>(RecordKey::Test(test)).map(|waiver| waiver.seq)
    }

    /// Every result of a configuration at these positions.
    pub fn tally(&self, mode: &GroupMode<'a>, positions: &[usize]) -> Tally<'a> {
        Tally::of(&mode.measured, self.exposure_index, positions)
    }

    /// What is known of a SAR test or an area scan.
    pub fn known(
        &self,
        kind: TestKind,
        mode: &GroupMode<'a>,
        slot: &'a Slot<'a>,
        position: usize,
    ) -> Known<'a> {
        let place = (kind, self.exposure_index, position);
        let Some(scan) =
            slot.scans.iter().find(|s| s.as_declared && (s.kind, s.exposure, s.position) == place)
        else {
            let test = TestKey::at(
                kind,
                mode.configuration,
                slot.channel(),
                &self.exposure.name,
                self.position_name(position),
            );
            return self.waiver(test).map_or(Known::Missing, Known::Waived);
        };
        let result = match kind {
            TestKind::AreaScan => scan.reported.map(|sar| Reported { sar, scan }),
            _ => Some(Tally::of(&[slot], self.exposure_index, &[position]))
                .filter(|t| !t.pending)
                .and_then(|t| t.highest),
        };
        result.map_or(Known::Missing, Known::In)
    }
}

pub(super) fn waiting(mode: &GroupMode<'_>, rule: Rule, awaited: Awaited) -> Reason {
    Reason::new(Status::Waiting, rule, Ground::Waiting(awaited)).citing([mode.tune_up_seq])
}

pub(super) fn after_waiver(rule: Rule, waiver: Seq) -> Reason {
    Reason::new(Status::Required, rule, Ground::AfterWaiver).citing([waiver])
}
