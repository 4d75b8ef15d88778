//! Why each untested case needs no test: thousands of tests, folded into the few reasons that they share.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_documents::{Cell, Column, Section, Table};

use super::Material;
use super::cells::{self, gathered, joined, unbroken};
use crate::domain::{Configuration, Group, Name, Sar, TestKind, counted, distinct_from, trimmed};
use crate::rules::{Comparison, Decision, Ground, Status, TestSet};
use crate::view::grouped;

/// Up to this many configurations are always named.
const FEW_MODES: usize = 3;

/// What tests are planned together: an antenna in a power state, an exposure and a band.
type Scope<'a> = (Option<&'a Name>, Option<&'a Name>, Option<&'a Name>, Option<Group>);

fn scope(tests: &TestSet) -> Scope<'_> {
    let configuration = tests.configuration.as_ref();
    let source = configuration.map(|it| &it.antenna).or(tests.name.as_ref());
    (source, configuration.and_then(|it| it.state.as_ref()), tests.exposure.as_ref(), tests.group)
}

/// How many channels each configuration has in each band, so that "all" can stand for them.
struct ChannelCounts<'a>(BTreeMap<(&'a Configuration, Option<Group>), BTreeSet<u16>>);

impl<'a> ChannelCounts<'a> {
    fn of(decisions: &'a [Decision]) -> Self {
        let mut channels: BTreeMap<_, BTreeSet<u16>> = BTreeMap::new();
        for Decision { tests, .. } in decisions.iter().filter(|decision| decision.tests.kind == TestKind::Sar)
        {
            if let Some(configuration) = &tests.configuration {
                channels.entry((configuration, tests.group)).or_default().extend(&tests.channels);
            }
        }
        Self(channels)
    }

    fn text(&self, tests: &TestSet) -> String {
        let declared = tests.configuration.as_ref().and_then(|it| self.0.get(&(it, tests.group)));
        match declared {
            Some(declared) if declared.len() == tests.channels.len() && tests.kind == TestKind::Sar => {
                "all".into()
            }
            _ => joined(&tests.channels, ", "),
        }
    }
}

/// Decisions that share one row of a table.
struct Folded<'a> {
    decisions: Vec<&'a Decision>,
    channels: String,
    positions: Vec<&'a Name>,
    reason: String,
}

impl Folded<'_> {
    fn modes(&self) -> String {
        cells::modes(self.decisions.iter().filter_map(|decision| decision.tests.configuration.as_ref()))
    }

    /// "all", or "all but 802.11a", where a list would be long.
    fn modes_among(&self, declared: &[&Configuration]) -> String {
        let own: BTreeSet<_> =
            self.decisions.iter().filter_map(|it| it.tests.configuration.as_ref()).collect();
        let others: BTreeSet<_> = declared.iter().copied().filter(|it| !own.contains(it)).collect();
        match others.len() {
            0 if own.len() > FEW_MODES => "all".to_owned(),
            1 if own.len() > FEW_MODES => format!("all but {}", cells::modes(others)),
            _ => self.modes(),
        }
    }

    fn clauses(&self) -> String {
        joined(
            gathered(&self.decisions, |decision| decision.rule.clause()).iter().map(|(clause, _)| clause),
            "; ",
        )
    }
}

/// What decisions must share to be told in one reason.
fn shared_ground(decision: &Decision) -> String {
    let compared = || decision.comparison.map(|it| it.to_string()).unwrap_or_default();
    match &decision.ground {
        Ground::LowPower { channel, inputs } | Ground::LowPowerOfInitial { channel, inputs, .. } => {
            format!("Channel {channel}: {}.", inputs.arithmetic(&compared()))
        }
        Ground::Adjusted { source, reported, from_mw, .. } if decision.status == Status::Excluded => {
            format!("{source} reported {} at a specified {}.", unbroken(reported), unbroken(from_mw))
        }
        _ => decision.sentence(),
    }
}

/// The shared ground, and after it the arithmetic for each power that a result is adjusted to.
fn reason(shared: &str, decisions: &[&Decision]) -> String {
    let adjusted = decisions.iter().filter_map(|decision| match &decision.ground {
        Ground::Adjusted { reported, from_mw, to_mw, .. } if decision.status == Status::Excluded => {
            let Comparison { value, threshold, .. } = decision.comparison?;
            let [sar, to, from] = [trimmed(reported.0, 3), trimmed(to_mw.0, 2), trimmed(from_mw.0, 2)];
            let sum = format!("{sar} × {to} ÷ {from} = {}", distinct_from(value, threshold, 3));
            Some(((sum, unbroken(Sar(threshold))), decision.tests.configuration.as_ref()?))
        }
        _ => None,
    });
    match grouped(adjusted).as_slice() {
        [] => shared.to_owned(),
        [((sum, most), _)] => format!("{shared} Adjusted: {sum}, at most {most}."),
        all @ [((_, most), _), ..] => {
            let lines =
                all.iter().map(|((sum, _), same)| format!("{}: {sum}", cells::modes(same.iter().copied())));
            format!("{shared} Adjusted, each is at most {most}:\n{}", joined(lines, "\n"))
        }
    }
}

impl Material<'_> {
    /// First joins the configurations that share a reason at the same positions, then the positions.
    fn folded<'a>(&'a self, decisions: impl Iterator<Item = &'a Decision>) -> Vec<(Scope<'a>, Folded<'a>)> {
        let counts = ChannelCounts::of(&self.plan().decisions);
        let alike = gathered(decisions, |decision| {
            let tests = &decision.tests;
            (scope(tests), &tests.positions, counts.text(tests), shared_ground(decision))
        });
        let rows = alike.into_iter().map(|((scope, positions, channels, shared), decisions)| {
            let reason = reason(&shared, &decisions);
            (scope, Folded { decisions, channels, positions: positions.iter().collect(), reason })
        });
        let alike =
            gathered(rows, |(scope, row)| (*scope, row.modes(), row.channels.clone(), row.reason.clone()));
        let merged = alike.into_iter().filter_map(|(_, rows)| {
            rows.into_iter().reduce(|(scope, mut row), (_, other)| {
                row.decisions.extend(other.decisions);
                row.positions.extend(other.positions);
                (scope, row)
            })
        });
        gathered(merged, |(scope, _)| (scope.0, scope.1, scope.2))
            .into_iter()
            .flat_map(|(_, rows)| rows)
            .collect()
    }

    /// A table of decisions, in which no test is left out and each is in one row.
    pub(super) fn folded_table<'a>(
        &'a self,
        name: &'static str,
        caption: &str,
        decisions: impl Iterator<Item = &'a Decision>,
    ) -> Table {
        let groups = ["Antenna or radio", "State", "Exposure"].map(Column::group);
        let columns =
            ["Band", "Modes", "Channels", "Positions", "Clause", "Reason", "Tests"].map(Column::optional);
        let mut table = Table::new(name, caption, groups.into_iter().chain(columns));
        let planned = self.plan().decisions.iter().filter(|decision| decision.tests.kind == TestKind::Sar);
        let planned = planned.filter_map(|it| Some((scope(&it.tests), it.tests.configuration.as_ref()?)));
        let declared_modes: BTreeMap<Scope, Vec<&Configuration>> = grouped(planned).into_iter().collect();
        for (scope @ (source, state, exposure, group), row) in self.folded(decisions) {
            let declared = exposure.and_then(|name| self.device().exposure(name).ok());
            let declared = declared.map_or(&[][..], |exposure| &exposure.positions);
            let covered: Vec<_> =
                declared.iter().map(|it| &it.name).filter(|it| row.positions.contains(it)).collect();
            let is_all = covered.len() > 1 && covered.len() == declared.len();
            table.push([
                Cell::optional(source),
                Cell::optional(state),
                Cell::optional(exposure),
                Cell::optional(group),
                Cell::text(
                    declared_modes.get(&scope).map_or_else(|| row.modes(), |all| row.modes_among(all)),
                ),
                Cell::text(&row.channels),
                Cell::text(if is_all { "all".to_owned() } else { joined(covered, ", ") }),
                Cell::text(row.clauses()),
                Cell::text(&row.reason),
                cells::count(row.decisions.iter().map(|decision| decision.tests.count()).sum()),
            ]);
        }
        table
    }

    /// The reasons of every decision on one kind of test.
    pub(super) fn reasons(&self, name: &'static str, caption: &str, kind: TestKind) -> Table {
        self.folded_table(name, caption, self.plan().decisions.iter().filter(|it| it.tests.kind == kind))
    }

    pub(super) fn reductions(&self) -> Section {
        let mut section = Section::new("Test exclusion and reduction");
        let tests = || self.plan().decisions.iter().filter(|decision| decision.tests.kind == TestKind::Sar);
        let excluded = || tests().filter(|decision| decision.status == Status::Excluded);
        let is_low_power = |decision: &&Decision| {
            matches!(decision.ground, Ground::LowPower { .. } | Ground::LowPowerOfInitial { .. })
        };
        let count = |decisions: &mut dyn Iterator<Item = &Decision>| {
            decisions.map(|it| it.tests.count()).sum::<usize>()
        };
        section.paragraph(format!(
            "Every declared configuration, channel and position is a possible test: {} in all. Low power excludes \
             {} of them, and the reduction procedures {}. Each excluded test is in one row below, where \
             \"all\" is all that the tune-up table declares. A clause that names no document is of KDB 248227.",
            counted(count(&mut tests()), "SAR test"),
            count(&mut excluded().filter(is_low_power)),
            count(&mut excluded().filter(|decision| !is_low_power(decision))),
        ));
        let low_power =
            self.folded_table("Low power", "Tests excluded by low power", excluded().filter(is_low_power));
        section.table(low_power.note(
            "The arithmetic is that of the channel which comes closest to the threshold. Under 5.3.4(a) it is the \
             initial configuration's, whose exclusion excludes the rest of its band.",
        ));
        let reduced = excluded().filter(|decision| !is_low_power(decision));
        section.table(self.folded_table("Reductions", "Tests excluded by reduction", reduced).note(
            "An adjusted SAR is the highest reported SAR of what was tested, times the specified power of what \
             was not, divided by the specified power of what was; powers are in mW.",
        ));
        section
    }
}
