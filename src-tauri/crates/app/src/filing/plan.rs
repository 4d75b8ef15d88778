//! The whole plan, test by test, for the formats that can be searched.

use std::collections::BTreeMap;

use sarledger_documents::{Block, Cell, Column, Format, Link, Section, Table, Tone};

use super::Material;
use super::cells::{self, gathered, joined, status_label};
use crate::domain::{Name, Seq, TestKey, TestKind};
use crate::rules::{Decision, Status};

impl Material<'_> {
    pub(super) fn whole_plan(&self) -> Section {
        let mut section = Section::appendix("The plan, and why");
        if self.wants(&[Format::Html]) {
            section.table(self.matrix());
            section.table(self.why());
        }
        if self.wants(&[Format::Xlsx, Format::Csv]) {
            section.blocks.push(Block::Table(self.tests()));
        }
        section
    }

    /// The results of which a test reports the highest: its own, and any repeats of it.
    fn results_by_test(&self) -> BTreeMap<TestKey, Vec<Seq>> {
        let mut results: BTreeMap<TestKey, Vec<Seq>> = BTreeMap::new();
        for result in self.plan().results.iter().filter(|result| result.scaling.is_some()) {
            results.entry(result.test.clone()).or_default().push(result.seq);
            if result.test.kind == TestKind::Repeat {
                let original = TestKey { kind: TestKind::Sar, repeat: None, ..result.test.clone() };
                results.entry(original).or_default().push(result.seq);
            }
        }
        results
    }

    /// One row for each test. Scripts read this, so its columns are always there.
    fn tests(&self) -> Table {
        #[rustfmt::skip]
        let columns = [
            "ID", "Kind", "Antenna", "State", "Band", "Mode", "Bandwidth (MHz)", "Rate", "Resource unit", "Channel",
            "Name", "Exposure", "Position", "Repeat", "Status", "Reported SAR (W/kg)", "Sum of SAR (W/kg)", "SPLSR",
            "Clause", "Reason", "Evidence",
        ];
        let mut table =
            Table::new("Plan", "Every test of the plan", columns).only_in(&[Format::Xlsx, Format::Csv]);
        let number =
            |value: Option<f64>, decimals| value.map_or(Cell::Empty, |value| Cell::number(value, decimals));
        let mut sentences: BTreeMap<*const Decision, String> = BTreeMap::new();
        let results = self.results_by_test();
        for row in self.plan().rows() {
            let (test, decision) = (&row.test, row.decision);
            let configuration = test.configuration.as_ref();
            let own_results = results.get(test).into_iter().flatten().copied();
            table.push([
                Cell::text(test.id()),
                Cell::text(test.kind),
                Cell::optional(configuration.map(|it| &it.antenna)),
                Cell::optional(configuration.and_then(|it| it.state.as_ref())),
                Cell::optional(row.band()),
                Cell::optional(configuration.map(|it| it.mode)),
                number(configuration.map(|it| it.bandwidth.0.into()), 0),
                Cell::optional(configuration.and_then(|it| it.rate)),
                Cell::optional(configuration.and_then(|it| it.resource_unit)),
                number(test.channel.map(|channel| channel.number.into()), 0),
                Cell::optional(test.name.as_ref()),
                Cell::optional(test.exposure.as_ref()),
                Cell::optional(test.position.as_ref()),
                number(test.repeat.map(f64::from), 0),
                Cell::text(decision.status),
                number(decision.reported_sar().map(|sar| sar.0), 3)
                    .highest_of(own_results.map(cells::result_anchor)),
                number(decision.sum_sar().map(|sar| sar.0), 3),
                number(decision.splsr(), 2),
                Cell::text(decision.rule.clause()),
                Cell::text(sentences.entry(decision).or_insert_with(|| decision.sentence())),
                Cell::text(joined(&decision.evidence, " ")),
            ]);
        }
        table
    }

    /// The SAR tests as the KDB's Appendix C lays them out. Each channel leads to its decision.
    fn matrix(&self) -> Table {
        let groups = ["Antenna", "State", "Exposure"].map(Column::group);
        let columns = groups.into_iter().chain(["Band", "Mode", "Positions", "Channels"].map(Column::new));
        let mut table = Table::new("Plan", "Every possible SAR test: choose a channel to see why", columns)
            .note("✓ done · + extra · ! required · … waiting · × waived · no mark: excluded")
            .only_in(&[Format::Html]);
        let decisions =
            self.plan().decisions.iter().enumerate().filter(|(_, it)| it.tests.kind == TestKind::Sar);
        let alike =
            gathered(decisions, |(_, it)| (&it.tests.exposure, it.tests.group, &it.tests.configuration));
        for ((exposure, group, configuration), decisions) in alike {
            let (Some(exposure), Some(configuration)) = (exposure, configuration) else { continue };
            let declared = self.device().exposure(exposure).map_or(&[][..], |exposure| &exposure.positions);
            let deciders = |position: &Name| -> Vec<(u16, usize)> {
                let here =
                    decisions.iter().filter(|(_, decision)| decision.tests.positions.contains(position));
                let channels =
                    here.flat_map(|(index, it)| it.tests.channels.iter().map(|&channel| (channel, *index)));
                channels.collect::<BTreeMap<_, _>>().into_iter().collect()
            };
            for (channels, positions) in
                gathered(declared.iter().map(|it| &it.name), |position| deciders(position))
            {
                let links = channels.iter().map(|&(channel, index)| {
                    let (mark, tone) = look(self.plan().decisions[index].status);
                    Link { text: format!("{channel}{mark}"), anchor: why_anchor(index), tone }
                });
                table.push([
                    Cell::text(&configuration.antenna),
                    Cell::optional(configuration.state.as_ref()),
                    Cell::text(exposure),
                    Cell::optional(group),
                    Cell::text(configuration.label()),
                    Cell::text(joined(positions, ", ")),
                    Cell::Links(links.collect()),
                ]);
            }
        }
        table
    }

    fn why(&self) -> Table {
        let groups = ["Antenna or name", "State", "Exposure"].map(Column::group);
        let columns =
            ["Test", "Channels", "Positions", "Status", "Clause", "Reason", "Evidence"].map(Column::new);
        let mut table = Table::new(
            "Why",
            "Every decision, with its reason and evidence",
            groups.into_iter().chain(columns),
        )
        .only_in(&[Format::Html]);
        for (index, decision) in self.plan().decisions.iter().enumerate() {
            let (tests, rule) = (&decision.tests, decision.rule);
            let configuration = tests.configuration.as_ref();
            let what = [
                Some(tests.kind.label().to_owned()),
                tests.group.map(|group| group.to_string()),
                configuration.map(|it| it.label()),
            ];
            let clause = Link {
                text: rule.clause().to_owned(),
                anchor: super::remarks::rule_anchor(rule),
                tone: Tone::Plain,
            };
            let row = table.push([
                Cell::optional(configuration.map(|it| &it.antenna).or(tests.name.as_ref())),
                Cell::optional(configuration.and_then(|it| it.state.as_ref())),
                Cell::optional(tests.exposure.as_ref()),
                Cell::text(joined(what.into_iter().flatten(), ", ")),
                Cell::text(joined(&tests.channels, ", ")),
                Cell::text(joined(&tests.positions, ", ")),
                Cell::text(status_label(decision.status)),
                Cell::Links(vec![clause]),
                Cell::text(decision.sentence()),
                cells::events(decision.evidence.iter().copied()),
            ]);
            row.anchor = Some(why_anchor(index));
        }
        table
    }
}

fn why_anchor(index: usize) -> String {
    format!("why-{index}")
}

fn look(status: Status) -> (&'static str, Tone) {
    match status {
        Status::Done => (" ✓", Tone::Good),
        Status::Extra => (" +", Tone::Strong),
        Status::Required => (" !", Tone::Bad),
        Status::Waiting => (" …", Tone::Warning),
        Status::Waived => (" ×", Tone::Warning),
        Status::Excluded => ("", Tone::Plain),
    }
}
