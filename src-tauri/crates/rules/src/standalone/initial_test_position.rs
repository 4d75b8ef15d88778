//! 5.1 and 5.1.1(a, b): the order of a unit's positions, and how far down it testing goes.

use sarledger_domain::{AreaScan, PositionOrder, Sar, Seq, TestKind};

use super::chain::Slot;
use super::channel_order::{ChannelOrder, measured_power};
use super::groups::{GroupMode, sort_tolerantly};
use super::sheet::{Sheet, after_waiver, waiting};
use super::tally::{Known, Reported};
use crate::decision::Reason;
use crate::thresholds::{INITIAL_POSITION, NEXT_POSITION};
use crate::{Awaited, Finding, FirstPosition, Ground, Rule, Status};

/// Found once, on the initial configuration; subsequent configurations reuse it.
pub(super) enum Positions {
    /// Each with its area scan's reported value and record, if the order is by area scan.
    Ordered(Vec<(usize, Option<(Sar, Seq)>)>),
    AwaitingAreaScans,
    /// An area scan was waived.
    Unordered(Seq),
}

impl Positions {
    pub fn of<'a>(
        sheet: &mut Sheet<'a, '_>,
        initial: &GroupMode<'a>,
        first: &'a Slot<'a>,
        unit: &[usize],
    ) -> Self {
        if sheet.exposure.position_order != PositionOrder::AreaScan || unit.len() == 1 {
            return Self::Ordered(unit.iter().map(|&position| (position, None)).collect());
        }
        let reason =
            Reason::new(Status::Required, Rule::AreaScans, Ground::AreaScanToOrder { positions: unit.len() });
        let reason = reason.citing(first.power.reading.map(|(seq, _)| seq));
        let (mut scans, mut waived, mut missing) = (Vec::new(), None, false);
        for &position in unit {
            sheet.area_scans.push((first.index, position, reason.clone()));
            match sheet.known(TestKind::AreaScan, initial, first, position) {
                Known::In(scan) => scans.push(scan),
                Known::Waived(seq) => waived = waived.or(Some(seq)),
                Known::Missing => missing = true,
            }
        }
        warn_of_unlike_settings(sheet, initial, &scans);
        match waived {
            Some(seq) => Self::Unordered(seq),
            None if missing => Self::AwaitingAreaScans,
            None => {
                sort_tolerantly(&mut scans, |a, b| b.sar.compare(a.sar));
                Self::Ordered(
                    scans.iter().map(|area| (area.scan.position, Some((area.sar, area.scan.seq)))).collect(),
                )
            }
        }
    }

    /// What the first channel needs at each of the `open` positions. `cause` is why the configuration is tested.
    pub fn steps<'a>(
        &self,
        sheet: &Sheet<'a, '_>,
        mode: &GroupMode<'a>,
        channels: &ChannelOrder<'a>,
        open: &[usize],
        cause: &Reason,
    ) -> Vec<(usize, Reason)> {
        let everywhere = |reason: Reason| open.iter().map(|&position| (position, reason.clone())).collect();
        let order = match self {
            Self::Ordered(order) => order.iter().filter(|(position, _)| open.contains(position)),
            Self::AwaitingAreaScans => return everywhere(waiting(mode, Rule::AreaScans, Awaited::AreaScans)),
            Self::Unordered(waiver) => {
                return everywhere(
                    Reason::new(Status::Required, Rule::AreaScans, Ground::PositionsUnordered)
                        .citing([*waiver]),
                );
            }
        };
        let mut steps: Vec<(usize, Reason)> = Vec::new();
        for &(position, area_scan) in order {
            let reason = match steps.last() {
                None => first_test(channels, cause, area_scan, open.len() == 1),
                Some((before, reason)) if reason.status == Status::Required => {
                    after_position(sheet, mode, channels.first(), *before, steps.len() == 1)
                }
                Some((_, stopped)) => stopped.clone(),
            };
            steps.push((position, reason));
        }
        steps
    }
}

fn first_test(
    channels: &ChannelOrder<'_>,
    cause: &Reason,
    area_scan: Option<(Sar, Seq)>,
    alone: bool,
) -> Reason {
    let first = channels.first();
    let position = match area_scan {
        _ if alone => FirstPosition::Only,
        Some((sar, _)) => FirstPosition::AreaScan(sar),
        None => FirstPosition::Declared,
    };
    let ground = Ground::FirstTest {
        cause: Box::new(cause.ground.clone()),
        power_mw: measured_power(first),
        overlapping: channels.starts_with_overlap,
        position,
    };
    let evidence = [first.power.reading.map(|(seq, _)| seq), area_scan.map(|(_, seq)| seq)];
    Reason { ground, ..cause.clone() }.citing(evidence.into_iter().flatten())
}

/// 5.1.1(a): the initial position clears the rest at 0.4 W/kg. (b): a later one clears the rest at 0.8.
fn after_position<'a>(
    sheet: &Sheet<'a, '_>,
    mode: &GroupMode<'a>,
    first: &'a Slot<'a>,
    before: usize,
    is_initial: bool,
) -> Reason {
    match sheet.known(TestKind::Sar, mode, first, before) {
        Known::Missing => waiting(mode, Rule::NextPosition, Awaited::EarlierPosition),
        Known::Waived(waiver) => after_waiver(Rule::NextPosition, waiver),
        Known::In(result) => {
            let comparison =
                sheet.compare(result.sar, if is_initial { INITIAL_POSITION } else { NEXT_POSITION });
            let rule =
                if is_initial && comparison.passes() { Rule::InitialPosition } else { Rule::NextPosition };
            let ground = Ground::AfterPosition { position: sheet.position_name(before).clone() };
            Reason::by_threshold(rule, ground, comparison).citing(result.scan.evidence())
        }
    }
}

/// Area scans are comparable only when they were taken alike.
fn warn_of_unlike_settings(sheet: &mut Sheet<'_, '_>, initial: &GroupMode<'_>, scans: &[Reported<'_>]) {
    let records = || scans.iter().filter_map(|area| sheet.state.entry(area.scan.seq)?.held::<AreaScan>());
    let differ = |setting: fn(&AreaScan) -> Option<sarledger_domain::Millimetres>| {
        let mut values = records().filter_map(|scan| setting(scan.record));
        values.next().is_some_and(|first| values.any(|other| !other.same_as(first)))
    };
    if differ(|scan| scan.step_mm) || differ(|scan| scan.probe_distance_mm) {
        let subject = format!(
            "{}, channel {}, {}",
            initial.configuration, scans[0].scan.setup.channel, sheet.exposure.name
        );
        let problem = "the area scans that order the positions differ in grid step or probe distance";
        let finding = Finding::warning("area-scan-settings-differ", Rule::AreaScans, subject, problem);
        sheet.findings.push(
            finding.mend("Scan again with the same settings.").citing(scans.iter().map(|area| area.scan.seq)),
        );
    }
}
