//! What a reviewer looks for first: open points, and wherever a person and not a rule has decided.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells;
use crate::EventView;
use crate::domain::{AddedTest, Fact, Note, RecordKind, RuleCheck, Seq, Waiver, counted};
use crate::rules::{Basis, Finding, Rule, Severity, Status, reliance};

const DEPARTURE: &str = "departure";
/// A finding can cite hundreds of records, and a page has room for a few.
const MOST_CITED: usize = 12;

pub(super) fn rule_anchor(rule: Rule) -> String {
    format!("rule-{rule:?}")
}

/// Adds the table under its heading, or says that there is nothing to put in it.
fn part(section: &mut Section, heading: &str, table: Table, if_empty: &str) {
    section.heading(heading);
    if !section.table(table) {
        section.paragraph(if_empty);
    }
}

impl Material<'_> {
    pub(super) fn remarks(&self) -> Section {
        let mut section = Section::new("Findings, departures and corrections");
        let plan = self.plan();
        if plan.decisions.iter().any(|decision| decision.status.is_open()) {
            section.heading("Open tests");
            let required = plan.decisions.iter().filter(|decision| decision.status == Status::Required);
            section.table(self.folded_table("Required", "Tests that are required and not done", required));
            let waiting = plan.count(Status::Waiting);
            if waiting > 0 {
                let tests = counted(waiting, "test");
                section.paragraph(format!(
                    "Until those results are in, {tests} can be neither required nor excluded."
                ));
            }
        }
        let others = plan.findings.iter().filter(|finding| finding.code != DEPARTURE);
        part(
            &mut section,
            "Findings",
            findings("Findings", "Findings, worst first", others),
            "There is no finding.",
        );
        let departures = plan.findings.iter().filter(|finding| finding.code == DEPARTURE);
        let departures =
            findings("Departures", "Settings that depart from the words of KDB 248227", departures);
        part(&mut section, "Departures", departures, "No setting departs from the words of KDB 248227.");
        part(&mut section, "Waivers and added tests", self.judgements(), "No test was waived or added.");
        part(&mut section, "Unverified rules", self.unverified(), "The plan leans on no unverified rule.");
        let none = "No record was corrected or withdrawn.";
        part(&mut section, "Corrections and withdrawals", self.corrections(), none);
        if self.state().all::<Note>().next().is_some() {
            section.heading("Notes");
            section.table(self.notes());
        }
        section
    }

    /// The event, its day and its person.
    fn origin(&self, seq: Seq) -> [Cell; 3] {
        let event = usize::try_from(seq - 1).ok().and_then(|index| self.events.get(index));
        [
            cells::events([seq]),
            Cell::optional(event.map(|event| event.time.date_naive())),
            Cell::optional(event.map(|event| &event.person)),
        ]
    }

    fn judgements(&self) -> Table {
        let columns = ["Event", "Date", "By", "Decision", "Test", "Reason", "Status now"];
        let mut table = Table::new("Waivers", "Tests that a person waived or added", columns);
        let waivers =
            self.state().all::<Waiver>().map(|it| (it.seq, "Waived", &it.record.test, &it.record.reason));
        let added =
            self.state().all::<AddedTest>().map(|it| (it.seq, "Added", &it.record.test, &it.record.reason));
        for (seq, what, test, reason) in waivers.chain(added) {
            let status =
                self.plan().decision_on(test).map_or("Not in the plan", |it| cells::status_label(it.status));
            let words = [what, &test.to_string(), reason, status].map(Cell::text);
            table.push(self.origin(seq).into_iter().chain(words));
        }
        table
    }

    fn corrections(&self) -> Table {
        let columns = ["Event", "Date", "By", "Of event", "Record", "Change", "Reason"];
        let mut table = Table::new("Corrections", "Every correction and withdrawal", columns);
        for event in self.events {
            let Some(fact @ (Fact::Corrected { target, reason, .. } | Fact::Withdrawn { target, reason })) =
                event.fact()
            else {
                continue;
            };
            let EventView { record_kind, subject, value, changed, .. } = EventView::of(event, self.state());
            let value = value.unwrap_or_default();
            let change = match fact {
                Fact::Withdrawn { .. } => format!("Withdrawn; it was {value}"),
                _ if changed.is_empty() => format!("Now {value}"),
                _ => cells::joined(&changed, "; "),
            };
            let record = format!(
                "{}: {}",
                record_kind.map_or("Record", RecordKind::label),
                subject.unwrap_or_default()
            );
            let words = [&record, &change, reason].map(Cell::text);
            table.push(self.origin(event.seq).into_iter().chain([cells::events([*target])]).chain(words));
        }
        table
    }

    fn notes(&self) -> Table {
        let columns = ["Event", "Date", "By", "On", "Note"].map(Column::optional);
        let mut table = Table::new("Notes", "Notes", columns);
        for note in self.state().all::<Note>() {
            let words = [Cell::optional(note.test.as_ref()), Cell::text(&note.text)];
            table.push(self.origin(note.seq).into_iter().chain(words));
        }
        table
    }

    fn unverified(&self) -> Table {
        let columns = ["Rule", "What it says", "Use in this plan", "The lab's check"];
        let mut table = Table::new("Unverified rules", "Unverified rules that this plan leans on", columns)
            .note("These follow common lab practice. The software's authors have not checked them against a source.");
        for (rule, uses) in reliance(self.state(), self.plan()) {
            if rule.basis() == Basis::Unverified {
                let check = self.state().all::<RuleCheck>().find(|check| check.rule == rule.as_str());
                let source = check.map_or("Not checked", |check| &check.record.source);
                table.push([rule.clause(), rule.summary(), &uses.join("; "), source].map(Cell::text));
            }
        }
        table
    }

    /// The clauses that the report cites, so that it can be read without the KDB at hand.
    pub(super) fn rules(&self) -> Section {
        let mut section = Section::appendix("Rules applied");
        let columns = [Column::group("Document")]
            .into_iter()
            .chain(["Clause", "What it says", "Basis"].map(Column::new));
        let mut table = Table::new("Rules", "The rules behind this report's decisions and checks", columns).note(
            "Basis: text, read in the document itself; quoted, seen restated in public filings; unverified, common \
             practice; project, no rule but the project's own record. SAR levels are for 1-g.",
        );
        let mut rules: Vec<Rule> = reliance(self.state(), self.plan()).into_keys().collect();
        rules.extend(self.plan().decisions.iter().map(|decision| decision.rule));
        rules.sort_unstable();
        rules.dedup();
        for (_, mut rules) in cells::gathered(rules, |rule| rule.document().name) {
            rules.sort_by_key(|rule| rule.clause());
            for rule in rules {
                let document = format!("{} {}", rule.document().name, rule.document().revision);
                let row = table.push(
                    [document.trim(), rule.clause(), rule.summary(), rule.basis().as_str()].map(Cell::text),
                );
                row.anchor = Some(rule_anchor(rule));
            }
        }
        section.table(table);
        section
    }
}

fn findings<'a>(name: &'static str, caption: &str, findings: impl Iterator<Item = &'a Finding>) -> Table {
    let columns = ["Severity", "Clause", "Finding", "Justification", "Events"].map(Column::optional);
    let mut table = Table::new(name, caption, columns);
    for finding in findings {
        let severity = if finding.severity == Severity::Error { "Error" } else { "Warning" };
        let answer = finding.answer.as_ref();
        let is_open = answer.is_none() || finding.is_open_error();
        let more = finding.evidence.len().saturating_sub(MOST_CITED);
        let more =
            if more > 0 { format!(" (Of its events, {more} more are not listed.)") } else { String::new() };
        let row = table.push([
            Cell::text(format!("{severity}, {}", if is_open { "open" } else { "answered" })),
            Cell::text(finding.rule.clause()),
            Cell::text(format!("{}{more}", finding.message)),
            Cell::optional(answer.map(|answer| format!("{} (event {})", answer.reason, answer.seq))),
            cells::events(finding.evidence.iter().copied().take(MOST_CITED)),
        ]);
        if finding.is_open_error() {
            row.tone = Tone::Bad;
        }
    }
    table
}
