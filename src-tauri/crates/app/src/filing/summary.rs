//! The cover and the summary: the verdict, and the highest reported SAR wherever it is asked for.

use sarledger_documents::{Block, Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, gathered, joined, status_label};
use super::results::Measurement;
use super::simultaneous::outcome;
use crate::Attestations;
use crate::domain::{Exposure, Group, Role, Sar, SarResult, TestKind, WattsPerSquareMetre, counted, list};
use crate::rules::thresholds::LIMIT;
use crate::rules::validity::POWER_DENSITY_LIMIT;
use crate::rules::{Decision, Plan, RULE_SET, Status, Verdict};

/// As many columns of results as a page has room for.
const EXPOSURES_PER_TABLE: usize = 7;
const NOT_PLANNED: &str = "–";

fn highest<'a>(all: impl Iterator<Item = &'a Measurement<'a>>) -> Option<&'a Measurement<'a>> {
    all.max_by(|a, b| a.result.at_least.0.total_cmp(&b.result.at_least.0))
}

/// The highest reported SAR, which in a spreadsheet follows all these results.
fn highest_cell<'a>(all: impl Iterator<Item = &'a Measurement<'a>> + Clone) -> Option<Cell> {
    let scaled = all.clone().filter(|it| it.result.scaling.is_some());
    Some(highest(all)?.reported().highest_of(scaled.map(|it| cells::result_anchor(it.result.seq))))
}

/// What stands in the place of a result where there is none.
fn without_result<'a>(decisions: impl Iterator<Item = &'a Decision>) -> Cell {
    let statuses: Vec<Status> = decisions.map(|decision| decision.status).collect();
    Cell::text(if statuses.is_empty() {
        NOT_PLANNED
    } else if statuses.iter().any(|status| status.is_open()) {
        "open"
    } else if statuses.contains(&Status::Waived) {
        "waived"
    } else {
        "excluded"
    })
}

pub(super) fn verdict_label(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Compliant => "Compliant",
        Verdict::Incomplete => "Incomplete",
        Verdict::ExceedsLimit => "Exceeds the limit",
    }
}

fn has_open_tests(plan: &Plan) -> bool {
    plan.decisions.iter().any(|decision| decision.status.is_open())
}

/// What every page must say, if anything.
pub(crate) fn notice(plan: &Plan, attestations: &Attestations) -> Option<String> {
    let verdict = plan.verdict;
    let unsigned = match attestations.unsigned_roles()[..] {
        _ if attestations.has_invalid() => Some("A SIGN-OFF OR ISSUE DOES NOT VERIFY".to_owned()),
        [] => None,
        [role] => Some(format!("NOT SIGNED by the {role}")),
        _ => Some("NOT SIGNED".to_owned()),
    };
    let parts = [
        (verdict == Verdict::ExceedsLimit).then(|| "EXCEEDS THE LIMIT".to_owned()),
        (verdict == Verdict::Incomplete || has_open_tests(plan)).then(|| "INCOMPLETE".to_owned()),
        unsigned,
    ];
    let notice = joined(parts.into_iter().flatten(), " · ");
    (!notice.is_empty()).then(|| format!("{notice} · not for filing"))
}

impl Material<'_> {
    fn verdict(&self) -> Block {
        let plan = self.plan();
        let errors = plan.findings.iter().filter(|it| it.is_open_error() && !it.exceeds_limit()).count();
        let mut sentences = Vec::new();
        if let Some((result, limit)) = plan.highest() {
            let so_far = if has_open_tests(self.plan()) { " so far" } else { "" };
            let bound = if result.scaling.is_some() { "" } else { "at least " };
            sentences.push(format!(
                "The highest reported Wi-Fi SAR{so_far} is {bound}{} ({}), against a limit of {limit}: {}.",
                result.at_least.beside(limit),
                result.mass.label(),
                result.test.subject()
            ));
        }
        let densities = plan.validity.power_densities.iter().map(|result| result.scaling.reported);
        sentences.extend(densities.reduce(WattsPerSquareMetre::max).map(|density| {
            let limit = POWER_DENSITY_LIMIT;
            format!("The highest power density is {}, against a limit of {limit}.", density.beside(limit))
        }));
        sentences.extend(
            plan.findings.iter().filter(|it| it.exceeds_limit()).take(3).map(|it| it.message.clone()),
        );
        if !plan.averaged.is_empty() {
            sentences.push(
                "With switched diversity, the average of the antennas decides compliance (6.2).".to_owned(),
            );
        }
        let open = [
            (plan.count(Status::Required), "test", "required"),
            (plan.count(Status::Waiting), "test", "waiting on other results"),
            (errors, "error", "without an answer"),
        ];
        let open = open.iter().filter(|(count, ..)| *count > 0);
        let open = list(open.map(|(count, noun, what)| format!("{} {what}", counted(*count, noun))), "and");
        match (open.is_empty(), plan.count(Status::Waived)) {
            (false, _) => sentences.push(format!("Still open: {open}.")),
            (true, 0) => sentences.push("Every required test is done.".to_owned()),
            (true, _) => {}
        }
        if plan.count(Status::Waived) > 0 {
            sentences
                .push(format!("The lab waived {}.", counted(plan.count(Status::Waived), "required test")));
        }
        let tone = match plan.verdict {
            Verdict::Compliant => Tone::Good,
            Verdict::Incomplete => Tone::Warning,
            Verdict::ExceedsLimit => Tone::Bad,
        };
        Block::Callout { tone, title: verdict_label(plan.verdict).to_owned(), text: sentences.join(" ") }
    }

    pub(super) fn cover(&self) -> Vec<Block> {
        let lab = self.lab();
        let days = || self.state().all::<SarResult>().filter_map(|result| result.measured_on);
        let tested = days().min().zip(days().max()).map(|(first, last)| {
            if first == last { first.to_string() } else { format!("{first} to {last}") }
        });
        let tested_by = match lab {
            Some(lab) => joined([Some(&lab.name), lab.address.as_ref()].into_iter().flatten(), "\n"),
            None => "Not named".to_owned(),
        };
        let revision = match self.issue {
            Some(issue) => format!("{}, issued {}", issue.revision, issue.time.date_naive()),
            None => "Not issued".to_owned(),
        };
        let signer = |role: Role| match self.attestations.current(role) {
            Some(signed) => {
                format!("{}, signed {}\nKey {}", signed.name, cells::time(signed.time), signed.fingerprint)
            }
            None if self.attestations.sign_offs.iter().any(|signed| signed.role == role) => {
                "Not signed: an earlier sign-off no longer stands".to_owned()
            }
            None => "Not signed".to_owned(),
        };
        let last_event =
            self.events.last().map(|event| format!("Event {}, {}", event.seq, cells::time(event.time)));
        let facts = [
            ("Report number", lab.and_then(|lab| lab.report_number.clone())),
            ("Revision", Some(revision)),
            ("Applicant", lab.and_then(|lab| lab.applicant.clone())),
            ("FCC ID", self.device().fcc_id.clone()),
            ("Test lab", Some(tested_by)),
            ("Dates of test", tested),
            ("Procedure", Some("FCC KDB 248227 D01 v02r02".to_owned())),
            ("Limits", Some("47 CFR 1.1310, general population".to_owned())),
            (Role::Engineer.label(), Some(signer(Role::Engineer))),
            (Role::Reviewer.label(), Some(signer(Role::Reviewer))),
            ("Records as of", last_event),
            ("Prepared with", Some(format!("SAR Ledger {}, rule set {RULE_SET}", env!("CARGO_PKG_VERSION")))),
        ];
        let facts = facts.into_iter().filter_map(|(label, value)| Some((label.to_owned(), value?)));
        vec![self.verdict(), Block::Facts(facts.collect())]
    }

    pub(super) fn summary(&self) -> Section {
        let mut section = Section::new("Summary of results");
        let results = self.measurements(false);
        for exposures in self.device().exposures.chunks(EXPOSURES_PER_TABLE) {
            section.table(self.highest_by_band(&results, exposures));
        }
        section.table(self.highest_by_exposure(&results));
        section.table(self.highest_sums());
        section.table(self.counts());
        section
    }

    fn highest_by_band(&self, results: &[Measurement], exposures: &[Exposure]) -> Table {
        let titles = exposures.iter().map(|it| Column::new(format!("{} ({})", it.name, it.mass().label())));
        let columns = [Column::new("Band")].into_iter().chain(titles);
        let mut table =
            Table::new("Highest SAR", "Highest reported SAR in each band and exposure, in W/kg", columns);
        let decisions = |exposure: &Exposure, kind: TestKind| {
            let (all, name) = (self.plan().decisions.iter(), Some(exposure.name.clone()));
            all.filter(move |it| it.tests.kind == kind && it.tests.exposure == name)
        };
        let mut add = |label: &str, cell: &dyn Fn(&Exposure) -> Cell| {
            let cells: Vec<Cell> = exposures.iter().map(cell).collect();
            if cells.iter().any(|cell| *cell != Cell::text(NOT_PLANNED)) {
                table.push([Cell::text(label)].into_iter().chain(cells));
            }
        };
        for &group in Group::ALL {
            add(group.as_str(), &|exposure| {
                let here =
                    results.iter().filter(|it| it.result.group == group && it.exposure.name == exposure.name);
                let planned =
                    || decisions(exposure, TestKind::Sar).filter(|it| it.tests.group == Some(group));
                highest_cell(here).unwrap_or_else(|| without_result(planned()))
            });
        }
        for radio in &self.device().transmitters {
            add(&radio.name, &|exposure| {
                let all = || decisions(exposure, TestKind::TransmitterSar);
                let own = || all().filter(|it| it.tests.name.as_ref() == Some(&radio.name));
                let entered = own().filter_map(Decision::reported_sar).reduce(Sar::max);
                entered.map_or_else(|| without_result(own()), |sar| cells::sar(sar, exposure.mass()))
            });
        }
        if !table.rows.is_empty() {
            let limits = exposures.iter().map(|it| Cell::number(LIMIT.for_mass(it.mass()).0, 1));
            table.push([Cell::text("Limit")].into_iter().chain(limits)).tone = Tone::Strong;
        }
        let so_far =
            if has_open_tests(self.plan()) { " Tests are still open, so any of these may rise." } else { "" };
        table.note(format!(
            "Over all antennas. Where a band is excluded, the report gives the reason further on.{so_far}"
        ))
    }

    fn highest_by_exposure(&self, results: &[Measurement]) -> Table {
        #[rustfmt::skip]
        let columns = [
            "Exposure", "Antenna", "Band", "Mode", "Ch.", "Position", "Reported SAR (W/kg)", "Limit (W/kg)", "Event",
        ];
        let mut table = Table::new(
            "Highest by exposure",
            "Where the highest Wi-Fi result of each exposure lies",
            columns,
        );
        for exposure in &self.device().exposures {
            let Some(top) = highest(results.iter().filter(|it| it.exposure.name == exposure.name)) else {
                continue;
            };
            let limit = LIMIT.for_mass(exposure.mass());
            let row = table.push([
                Cell::text(&exposure.name),
                Cell::text(&top.setup.configuration.antenna),
                Cell::text(top.result.group),
                Cell::text(cells::modes([&top.setup.configuration])),
                Cell::number(top.setup.channel.number.into(), 0),
                Cell::text(&top.setup.position),
                top.reported().highest_of([cells::result_anchor(top.result.seq)]),
                Cell::number(limit.0, 1),
                cells::events([top.result.seq]),
            ]);
            if top.result.at_least.above(limit) {
                row.tone = Tone::Bad;
            }
        }
        table
    }

    fn highest_sums(&self) -> Table {
        let columns =
            ["Case", "Exposure", "Position", "Sum (W/kg)", "Limit (W/kg)", "Outcome there", "Positions open"];
        let columns = columns.map(Column::optional);
        let mut table = Table::new("Highest sums", "Highest sum of SAR of each simultaneous case", columns)
            .note("The sum that comes nearest to its limit, or goes furthest above it. Above the limit, SPLSR or a measurement decides.");
        let decisions = self.plan().decisions.iter().filter(|it| it.tests.kind == TestKind::Simultaneous);
        for (name, decisions) in gathered(decisions, |decision| decision.tests.name.as_ref()) {
            let open = decisions.iter().filter(|it| it.status.is_open()).map(|it| it.tests.count()).sum();
            let cases = decisions.iter().filter_map(|decision| Some((*decision, decision.case()?)));
            let top = cases.max_by(|(_, a), (_, b)| (a.sum() / a.limit).total_cmp(&(b.sum() / b.limit)));
            let figures = match top {
                Some((decision, case)) => [
                    Cell::optional(decision.tests.exposure.as_ref()),
                    Cell::text(joined(&decision.tests.positions, ", ")),
                    cells::sar(case.sum(), self.mass_of(decision)),
                    Cell::number(case.limit.0, 1),
                    Cell::text(outcome(decision, case)),
                ],
                None => [Cell::Empty, Cell::Empty, Cell::Empty, Cell::Empty, Cell::text("No sum")],
            };
            let open = if open > 0 { cells::count(open) } else { Cell::Empty };
            table.push([Cell::optional(name)].into_iter().chain(figures).chain([open]));
        }
        table
    }

    fn counts(&self) -> Table {
        use Status::{Done, Excluded, Extra, Required, Waiting, Waived};
        let statuses = [Done, Extra, Excluded, Waived, Required, Waiting];
        let columns = ["Kind of test"].into_iter().chain(statuses.map(status_label));
        let mut table = Table::new("Tests", "The tests of the plan", columns);
        for &kind in TestKind::ALL {
            let counts = statuses.map(|status| {
                let decisions =
                    self.plan().decisions.iter().filter(|it| (it.tests.kind, it.status) == (kind, status));
                decisions.map(|decision| decision.tests.count()).sum()
            });
            if counts != [0; 6] {
                table.push([Cell::text(kind.label())].into_iter().chain(counts.map(cells::count)));
            }
        }
        table
    }
}
