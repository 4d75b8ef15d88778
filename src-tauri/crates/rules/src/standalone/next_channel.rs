//! 5.1.1(c), 5.2.1, 5.3.3 and 5.3.4(c)(2): how far down the channel order testing goes at one position.

use sarledger_domain::{Mode, PositionOrder, Spectrum, TestKind};

use super::chain::Slot;
use super::channel_order::{CalledTest, ChannelOrder};
use super::groups::GroupMode;
use super::sheet::{Sheet, after_waiver, waiting};
use super::tally::{Known, Reported, Tally};
use super::test_channels::spread_over_band;
use crate::decision::Reason;
use crate::thresholds::{FURTHER_CHANNELS, SECOND_CHANNEL, Threshold};
use crate::{Awaited, Finding, Ground, Rule, Status};

/// One configuration at one position.
pub(super) struct ChannelWalk<'w, 'a, 'p> {
    sheet: &'w mut Sheet<'a, 'p>,
    mode: &'w GroupMode<'a>,
    order: &'w ChannelOrder<'a>,
    position: usize,
    is_initial: bool,
    /// Every result here, and the state of the tests called for so far.
    here: Tally<'a>,
    called: Vec<(&'a Slot<'a>, Known<'a>)>,
}

impl<'w, 'a, 'p> ChannelWalk<'w, 'a, 'p> {
    pub fn new(
        sheet: &'w mut Sheet<'a, 'p>,
        mode: &'w GroupMode<'a>,
        order: &'w ChannelOrder<'a>,
        position: usize,
        is_initial: bool,
    ) -> Self {
        let here = sheet.tally(mode, &[position]);
        Self { sheet, mode, order, position, is_initial, here, called: Vec::new() }
    }

    /// Decides every test channel here, given what the position step wants of the first.
    pub fn run(mut self, step: Reason, is_first_position: bool, called: &mut Vec<CalledTest>) -> Tally<'a> {
        if step.status == Status::Required {
            self.call(self.order.first(), step.clone());
            if self.is_initial && is_first_position && self.order.first().channel().spectrum == Spectrum::Ghz6
            {
                self.call_across_6_ghz();
            }
        }
        let rest = match self.second_channel() {
            Some(cause) if !cause.excludes() => {
                if step.excludes() {
                    self.warn_of_cleared_position(&cause);
                }
                self.go_down_the_order(cause)
            }
            _ if self.here.pending => Some(self.wait(Awaited::EarlierChannel)),
            Some(cleared) if step.status == Status::Required => Some(cleared),
            _ => Some(step),
        };
        if let Some(rest) = rest {
            let others: Vec<_> =
                self.mode.test_channels.iter().copied().filter(|slot| !self.was_called(slot)).collect();
            self.here.pending |= rest.status == Status::Waiting;
            self.sheet.mark(&others, &[self.position], rest);
        }
        called.extend(self.called.iter().map(|(slot, known)| CalledTest {
            channel: slot.channel(),
            bandwidth: self.mode.configuration.bandwidth,
            position: self.position,
            reported: known.result().map(|result| result.sar),
        }));
        self.here
    }

    fn is_dsss(&self) -> bool {
        self.mode.configuration.mode == Mode::B
    }

    fn rule(&self) -> Rule {
        match self.sheet.exposure.position_order {
            _ if self.is_dsss() => Rule::DsssNextChannel,
            PositionOrder::None if self.is_initial => Rule::InitialConfiguration,
            PositionOrder::None => Rule::SubsequentChannels,
            PositionOrder::AreaScan | PositionOrder::Declared => Rule::ChannelsAtPosition,
        }
    }

    fn call(&mut self, slot: &'a Slot<'a>, reason: Reason) -> Known<'a> {
        if let Some((_, known)) = self.called.iter().find(|(called, _)| called.index == slot.index) {
            return *known;
        }
        let known = self.sheet.known(TestKind::Sar, self.mode, slot, self.position);
        self.sheet.mark([&slot], &[self.position], reason);
        self.here.call(known);
        self.called.push((slot, known));
        known
    }

    fn call_across_6_ghz(&mut self) {
        let spread = spread_over_band(self.mode, self.order.first());
        let ground =
            Ground::SpreadOverBand { channels: spread.iter().map(|slot| slot.channel().number).collect() };
        let reason =
            Reason::new(Status::Required, Rule::SixGhzChannels, ground).citing([self.mode.tune_up_seq]);
        for slot in spread {
            self.call(slot, reason.clone());
        }
    }

    fn wait(&self, awaited: Awaited) -> Reason {
        waiting(self.mode, self.rule(), awaited)
    }

    fn after(&self, result: Reported<'a>, threshold: Threshold) -> Reason {
        let (channel, comparison) = (result.scan.setup.channel, self.sheet.compare(result.sar, threshold));
        let in_turn = comparison.passes() || self.called.iter().any(|(slot, _)| slot.channel() == channel);
        let ground = if in_turn { Ground::AfterChannel { channel } } else { Ground::AfterExtra { channel } };
        Reason::by_threshold(self.rule(), ground, comparison).citing(result.scan.evidence())
    }

    /// Judges all results here, citing the first test called for that is above the threshold, else the
    /// highest. They cannot pass if a test here was waived.
    fn after_highest(&self, threshold: Threshold) -> Option<Reason> {
        let mut called = self.called.iter().filter_map(|(_, known)| known.result());
        let first_above = called.find(|result| !self.sheet.compare(result.sar, threshold).passes());
        let by_result = first_above.or(self.here.highest).map(|result| self.after(result, threshold));
        match self.here.waived {
            Some(waiver) if by_result.as_ref().is_none_or(Reason::excludes) => {
                Some(after_waiver(self.rule(), waiver))
            }
            _ => by_result,
        }
    }

    /// An extra further down the order, or one of 6 GHz's five, is the latest too if it is above 1.2 W/kg.
    /// A gap channel that two bands share is left out: the other band's order may have called for it.
    fn hot_extra(&self, reached: &[&Slot<'_>]) -> Option<Reported<'a>> {
        let is_shared = |slot: &Slot<'_>| self.mode.shares_gap && slot.channel().is_band_gap();
        let is_further =
            |slot: &&Slot<'_>| reached.iter().all(|it| it.index != slot.index) && !is_shared(slot);
        let further: Vec<_> = self.mode.test_channels.iter().copied().filter(is_further).collect();
        let highest = Tally::of(&further, self.sheet.exposure_index, &[self.position]).highest;
        highest.filter(|extra| !self.sheet.compare(extra.sar, FURTHER_CHANNELS).passes())
    }

    fn was_called(&self, slot: &Slot<'_>) -> bool {
        self.called.iter().any(|(called, _)| called.index == slot.index)
    }

    /// The positions after this one stay cleared, but the order that cleared them is in doubt.
    fn warn_of_cleared_position(&mut self, cause: &Reason) {
        let Some((highest, comparison)) = self.here.highest.zip(cause.comparison) else { return };
        let subject = highest.scan.setup.test(TestKind::Sar).subject();
        let problem = format!("SAR is {comparison}, at a position that an earlier one had cleared");
        let finding = Finding::warning("high-extra", Rule::NextPosition, subject, &problem);
        let mend = "Check the order of the positions, and consider adding tests at the others.";
        self.sheet.findings.push(finding.mend(mend).citing([highest.scan.seq]));
    }

    /// Above 0.8 W/kg; for a subsequent configuration at a fixed position, above 1.2 (5.3.4 c 2).
    fn second_channel(&self) -> Option<Reason> {
        let fixed = self.sheet.exposure.position_order == PositionOrder::None;
        let mut reason =
            self.after_highest(if fixed && !self.is_initial { FURTHER_CHANNELS } else { SECOND_CHANNEL })?;
        if self.is_dsss() && reason.excludes() {
            reason.rule = Rule::DsssFirstChannel;
        }
        Some(reason)
    }

    /// Calls for the first two channels and goes on from there. Gives the reason for those that are left.
    fn go_down_the_order(&mut self, mut cause: Reason) -> Option<Reason> {
        self.call(self.order.first(), cause.clone());
        let mut reached = vec![self.order.first()];
        loop {
            let latest = match self.order.get(self.sheet, self.mode, reached.len()) {
                Ok(next) => {
                    reached.push(next?);
                    self.call(next?, cause)
                }
                Err(awaited) => return Some(self.wait(awaited)),
            };
            // 802.11b goes on if any result is above 1.2 W/kg; OFDM only if the latest is.
            let next = match latest {
                _ if self.is_dsss() => self.after_highest(FURTHER_CHANNELS),
                Known::In(result) => {
                    let passes = self.sheet.compare(result.sar, FURTHER_CHANNELS).passes();
                    Some(self.after(
                        self.hot_extra(&reached).filter(|_| passes).unwrap_or(result),
                        FURTHER_CHANNELS,
                    ))
                }
                Known::Waived(waiver) => Some(after_waiver(self.rule(), waiver)),
                Known::Missing => None,
            };
            match next {
                Some(next) if !next.excludes() => cause = next,
                Some(cleared) if !self.here.pending => return Some(cleared),
                _ => return Some(self.wait(Awaited::EarlierChannel)),
            }
        }
    }
}
