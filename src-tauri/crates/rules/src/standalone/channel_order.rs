//! 5.3.2(b) and 5.3.4(c): the order in which a configuration's channels are tested.

use std::cmp::Reverse;

use sarledger_domain::{Bandwidth, Channel, Milliwatts, Sar};

use super::chain::Slot;
use super::groups::{GroupMode, sort_tolerantly};
use super::sheet::Sheet;
use crate::{Awaited, Ground, Rule};

/// A SAR test that an earlier step of the unit called for.
#[derive(Debug, Clone, Copy)]
pub(super) struct CalledTest {
    pub channel: Channel,
    pub bandwidth: Bandwidth,
    pub position: usize,
    /// `None` if it is not in, or was waived.
    pub reported: Option<Sar>,
}

pub(super) struct ChannelOrder<'a> {
    /// Never empty.
    ranked: Vec<&'a Slot<'a>>,
    /// How far the order holds before the other test channels' power is needed.
    reach: usize,
    pub starts_with_overlap: bool,
}

impl<'a> ChannelOrder<'a> {
    /// Requires the power that the order rests on. `earlier` is empty for the initial configuration.
    pub fn of(
        sheet: &mut Sheet<'a, '_>,
        mode: &GroupMode<'a>,
        earlier: &[CalledTest],
    ) -> Result<Self, Awaited> {
        let by_power = |slots: Vec<&'a Slot<'a>>| rank(slots, |slot| mode.off_mid_band(slot));
        let Some((overlapping, centre)) = overlapping_wider_tests(mode, earlier) else {
            sheet.require_power(mode, &mode.default_channels, Rule::PowerForSar, Ground::PowerToRank)?;
            let ranked = by_power(mode.test_channels.clone());
            return Ok(Self { ranked, reach: mode.default_channels.len(), starts_with_overlap: false });
        };
        sheet.require_power(mode, &overlapping, Rule::SubsequentChannels, Ground::PowerOfOverlap)?;
        let is_other = |slot: &&Slot<'_>| !overlapping.iter().any(|inside| inside.index == slot.index);
        let others = by_power(mode.test_channels.iter().copied().filter(is_other).collect());
        let mut ranked = rank(overlapping, |slot| slot.channel().centre_mhz().abs_diff(centre));
        let reach = ranked.len();
        ranked.extend(others);
        Ok(Self { ranked, reach, starts_with_overlap: true })
    }

    pub fn first(&self) -> &'a Slot<'a> {
        self.ranked[0]
    }

    /// The channel at `place` in the order, or `None` past the last test channel.
    pub fn get(
        &self,
        sheet: &mut Sheet<'a, '_>,
        mode: &GroupMode<'a>,
        place: usize,
    ) -> Result<Option<&'a Slot<'a>>, Awaited> {
        if (self.reach..mode.test_channels.len()).contains(&place) {
            sheet.require_power(mode, &mode.test_channels, Rule::PowerForSar, Ground::PowerToGoOn)?;
        }
        Ok(self.ranked.get(place).copied())
    }
}

pub(super) fn measured_power(slot: &Slot<'_>) -> Milliwatts {
    slot.power.reading.map(|(_, power)| power).unwrap_or_default()
}

/// Those with a measured power: highest first, then the nearest by `distance`, then the higher channel.
fn rank<'a>(mut slots: Vec<&'a Slot<'a>>, distance: impl Fn(&Slot<'_>) -> u32) -> Vec<&'a Slot<'a>> {
    slots.retain(|slot| slot.power.reading.is_some());
    let tie = |slot: &Slot<'_>| (distance(slot), Reverse(slot.channel().centre_mhz()));
    sort_tolerantly(&mut slots, |a, b| {
        measured_power(b).compare(measured_power(a)).then_with(|| tie(a).cmp(&tie(b)))
    });
    slots
}

/// 5.3.4(c): after a test on a wider channel, the test channels that overlap any earlier test, and the
/// centre of the wider channel with the highest SAR.
fn overlapping_wider_tests<'a>(
    mode: &GroupMode<'a>,
    earlier: &[CalledTest],
) -> Option<(Vec<&'a Slot<'a>>, u32)> {
    let width = mode.configuration.bandwidth;
    let hottest = earlier.iter().filter(|test| test.bandwidth > width).max_by(|a, b| {
        let by_sar = a.reported.unwrap_or_default().compare(b.reported.unwrap_or_default());
        by_sar.then(a.channel.centre_mhz().cmp(&b.channel.centre_mhz()))
    })?;
    let overlaps = |slot: &&Slot<'_>| {
        earlier.iter().any(|test| slot.channel().overlaps(width, test.channel, test.bandwidth))
    };
    let overlapping: Vec<_> = mode.test_channels.iter().copied().filter(overlaps).collect();
    (!overlapping.is_empty()).then(|| (overlapping, hottest.channel.centre_mhz()))
}
