//! Turns a finished worksheet into decisions: a result has one of its own, and the rest fold into sets.

use std::borrow::Cow;
use std::ops::Range;

use sarledger_domain::{Configuration, Group, Position, TestKey, TestKind};
use smallvec::smallvec;

use super::chain::{Scan, Slot};
use super::groups::{BandGroup, GroupMode};
use super::sheet::{Sheet, waiting};
use crate::decision::Reason;
use crate::thresholds::SECOND_CHANNEL;
use crate::{Awaited, Channels, Decision, Finding, Ground, Measured, Plan, Positions, Rule, Status, TestSet};

pub(super) fn write<'a>(mut sheet: Sheet<'a, '_>, groups: &[BandGroup<'a>], plan: &mut Plan) {
    let mut folding = Folding::default();
    for group in groups {
        for mode in &group.modes {
            // A gap channel that counts in two groups is listed under the first alone.
            let listed = |slot: &&Slot<'_>| slot.group == group.group;
            let slots: Cow<'_, [&Slot<'_>]> = if mode.slots.iter().all(listed) {
                Cow::Borrowed(&mode.slots)
            } else {
                mode.slots.iter().copied().filter(listed).collect()
            };
            let rows = Rows { sheet: &sheet, group: group.group, mode, slots: &slots };
            let has_results =
                mode.measured.iter().any(|slot| listed(slot) && rows.scans(slot).next().is_some());
            let indices = mode.slots[0].index..=mode.slots[mode.slots.len() - 1].index;
            if has_results || sheet.area_scans.iter().any(|(index, ..)| indices.contains(index)) {
                rows.area_scans(plan);
            }
            rows.sar(&mut folding, plan);
            if has_results {
                rows.other_results(plan);
            }
        }
    }
    plan.findings.append(&mut sheet.findings);
}

/// Room to fold one configuration's tests in, kept for the next. A *run* is neighbouring channels that are decided alike.
#[derive(Default)]
struct Folding {
    /// Places among the configuration's slots.
    runs: Vec<Range<usize>>,
    /// The runs with no result at one position, each with its cell there.
    open: Vec<(Option<usize>, usize)>,
    /// A cell, the part of `members` that lists its runs, and the positions at which just those have it.
    sets: Vec<(Option<usize>, Range<usize>, Positions)>,
    members: Vec<usize>,
}

struct Rows<'r, 'a, 'p> {
    sheet: &'r Sheet<'a, 'p>,
    group: Group,
    mode: &'r GroupMode<'a>,
    slots: &'r [&'a Slot<'a>],
}

impl<'a> Rows<'_, 'a, '_> {
    fn single(&self, kind: TestKind, slot: &Slot<'_>, position: usize) -> TestSet {
        let (exposure, position) = (&self.sheet.exposure.name, self.sheet.position_name(position));
        TestSet::single(
            TestKey::at(kind, self.mode.configuration, slot.channel(), exposure, position),
            Some(self.group),
        )
    }

    fn scans(&self, slot: &'a Slot<'a>) -> impl Iterator<Item = &'a Scan<'a>> + use<'a> {
        let exposure = self.sheet.exposure_index;
        slot.scans.iter().filter(move |scan| scan.exposure == exposure)
    }

    fn own_scan(&self, kind: TestKind, slot: &'a Slot<'a>, position: usize) -> Option<&'a Scan<'a>> {
        self.scans(slot).find(|scan| scan.as_declared && scan.kind == kind && scan.position == position)
    }

    /// A row that has its result. `counting` is the scan whose value it shows: itself, or a higher repeat.
    fn measured(
        &self,
        reason: Reason,
        test: TestSet,
        own: &Scan<'_>,
        counting: &Scan<'_>,
        plan: &Plan,
    ) -> Decision {
        match plan.results[counting.index].scaling {
            Some(scaling) => reason.decide_measured(
                test,
                Some(Measured::Sar(scaling)),
                own.evidence().chain([counting.seq]),
            ),
            None => Reason::new(Status::Waiting, Rule::PowerForSar, Ground::Waiting(Awaited::PowerToScale))
                .citing(own.evidence())
                .decide(test),
        }
    }

    fn area_scans(&self, plan: &mut Plan) {
        for slot in self.slots {
            let called = |position| {
                self.sheet.area_scans.iter().find(|(index, at, _)| (*index, *at) == (slot.index, position))
            };
            let is_called = self.sheet.area_scans.iter().any(|(index, ..)| *index == slot.index);
            if !is_called && self.scans(slot).all(|scan| scan.kind != TestKind::AreaScan) {
                continue;
            }
            for position in 0..self.sheet.exposure.positions.len() {
                let test = || self.single(TestKind::AreaScan, slot, position);
                let reason = called(position).map(|(.., reason)| reason.clone());
                plan.decisions.extend(match self.own_scan(TestKind::AreaScan, slot, position) {
                    Some(scan) => Some(self.measured(
                        reason.unwrap_or_else(|| not_called_for(Rule::AreaScans)),
                        test(),
                        scan,
                        scan,
                        plan,
                    )),
                    None => reason.map(|reason| reason.decide(test())),
                });
            }
        }
    }

    fn reason(&self, cell: Option<usize>) -> Reason {
        debug_assert!(cell.is_some(), "no rule reached a test of {}", self.mode.configuration);
        // Should a rule ever miss a test, it must not read as excluded.
        cell.map_or_else(
            || waiting(self.mode, Rule::Declaration, Awaited::EarlierConfiguration),
            |place| self.sheet.reasons[place].clone(),
        )
    }

    fn sar(&self, folding: &mut Folding, plan: &mut Plan) {
        let Folding { runs, open, sets, members } = folding;
        let unmeasured = |slot| self.scans(slot).next().is_none();
        runs.clear();
        members.clear();
        for run in self.slots.chunk_by(|&a, &b| self.sheet.are_alike(a, b) && unmeasured(a) && unmeasured(b))
        {
            let start = runs.last().map_or(0, |last| last.end);
            runs.push(start..start + run.len());
        }
        let positions = &self.sheet.exposure.positions;
        for (position, Position { name, .. }) in positions.iter().enumerate() {
            for (run, slot) in runs.iter().map(|run| self.slots[run.start]).enumerate() {
                match self.own_scan(TestKind::Sar, slot, position) {
                    Some(scan) => self.sar_result(slot, scan, plan),
                    None => open.push((self.sheet.cell(slot, position), run)),
                }
            }
            while let Some(&(cell, _)) = open.first() {
                let start = members.len();
                members.extend(open.iter().filter(|(other, _)| *other == cell).map(|(_, run)| *run));
                open.retain(|(other, _)| *other != cell);
                let is_same = |of: &Range<usize>| members[of.clone()].iter().eq(&members[start..]);
                if let Some((.., names)) =
                    sets.iter_mut().find(|(other, of, _)| *other == cell && is_same(of))
                {
                    names.push(name.clone());
                    members.truncate(start);
                } else {
                    sets.push((cell, start..members.len(), smallvec![name.clone()]));
                }
            }
        }
        plan.decisions.extend(sets.drain(..).map(|(cell, of, positions)| {
            let slots = members[of].iter().map(|&run| &self.slots[runs[run].clone()]);
            let mut channels = Channels::with_capacity(slots.clone().map(<[_]>::len).sum());
            slots.for_each(|run| channels.extend(run.iter().map(|slot| slot.channel().number)));
            self.reason(cell).decide(TestSet {
                kind: TestKind::Sar,
                group: Some(self.group),
                configuration: Some(self.mode.configuration.clone()),
                channels,
                name: None,
                exposure: Some(self.sheet.exposure.name.clone()),
                positions,
                repeat: None,
            })
        }));
    }

    fn sar_result(&self, slot: &'a Slot<'a>, own: &'a Scan<'a>, plan: &mut Plan) {
        let repeats = self
            .scans(slot)
            .filter(|s| s.as_declared && s.kind == TestKind::Repeat && s.position == own.position);
        let counting = repeats.fold(own, |highest, repeat| {
            if repeat.reported.unwrap_or_default().above(highest.reported.unwrap_or_default()) {
                repeat
            } else {
                highest
            }
        });
        let reason = self.reason(self.sheet.cell(slot, own.position));
        let decision =
            self.measured(reason, self.single(TestKind::Sar, slot, own.position), own, counting, plan);
        plan.decisions.push(decision);
        self.warn_of_high_extra(counting, plan);
    }

    /// Repeats, and results at a rate or resource unit that is not declared.
    fn other_results(&self, plan: &mut Plan) {
        for scan in self.slots.iter().flat_map(|slot| self.scans(slot)) {
            if scan.kind == TestKind::Repeat || !scan.as_declared {
                let mut test = TestSet::single(plan.results[scan.index].test.clone(), Some(self.group));
                test.configuration = Some(Configuration::clone(if scan.as_declared {
                    self.mode.configuration
                } else {
                    &scan.setup.configuration
                }));
                let decision =
                    self.measured(not_called_for(Rule::InitialConfiguration), test, scan, scan, plan);
                plan.decisions.push(decision);
                if scan.kind == TestKind::Sar {
                    self.warn_of_high_extra(scan, plan);
                }
            }
        }
    }

    /// A high result contradicts the exclusion of everything around it, but no clause acts on it.
    fn warn_of_high_extra(&self, scan: &Scan<'_>, plan: &mut Plan) {
        let Some(comparison) =
            scan.reported.map(|sar| self.sheet.compare(sar, SECOND_CHANNEL)).filter(|c| !c.passes())
        else {
            return;
        };
        let excluded = |slot: &&Slot<'_>| {
            self.sheet.cell(slot, scan.position).is_some_and(|place| self.sheet.reasons[place].excludes())
        };
        if self.mode.slots.iter().all(excluded) {
            let problem = format!(
                "this extra result is {comparison}, where the plan tests nothing of its configuration"
            );
            let finding = Finding::warning(
                "high-extra",
                Rule::InitialConfiguration,
                plan.results[scan.index].test.subject(),
                &problem,
            );
            plan.findings.push(
                finding
                    .mend("Check the result, and consider adding its next strongest channel.")
                    .citing([scan.seq]),
            );
        }
    }
}

fn not_called_for(rule: Rule) -> Reason {
    Reason::new(Status::Excluded, rule, Ground::NotCalledFor)
}
