//! What happened when: the changes since the last revision, the sign-offs and the timeline.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, ON_PAGES, ON_SCREENS, gathered, joined, status_label};
use super::summary::verdict_label;
use crate::domain::{Fact, RecordKind, counted, list};
use crate::event::{self, Body, Event};
use crate::{Attestation, Change, EventView, Result, Ruling, Summary, TimelineFilter};

/// Up to this many commands are printed one to a row; of more, a person's routine work of a day is joined.
const MOST_UNFOLDED: usize = 80;
/// How many of one command's changes to the plan the timeline spells out.
const CHANGES_PER_COMMAND: usize = 6;

fn is_told(event: &&Event) -> bool {
    !matches!(event.body, Body::Decisions { .. })
}

/// A measurement or a file, as against a person's judgement.
fn is_routine(event: &Event) -> bool {
    use RecordKind::{AddedTest, Device, IssuedReport, Justification, Note, SignOff, Waiver};
    match &event.body {
        Body::Fact(fact) => match &**fact {
            Fact::Recorded { record, .. } => !matches!(
                record.kind(),
                Device | Note | Waiver | AddedTest | Justification | SignOff | IssuedReport
            ),
            Fact::FileStored { .. } => true,
            Fact::Corrected { .. } | Fact::Withdrawn { .. } => false,
        },
        Body::Adoption(_) => false,
        Body::Decisions { .. } => true,
    }
}

fn status(ruling: Option<&Ruling>) -> &'static str {
    ruling.map_or("Not in the plan", |ruling| status_label(ruling.status))
}

fn standing(summary: &Summary) -> String {
    let highest = summary
        .highest
        .as_ref()
        .map(|it| format!(", highest reported SAR {}", it.reported_sar.beside(it.limit)));
    format!("{}{}", verdict_label(summary.verdict), highest.unwrap_or_default())
}

impl Material<'_> {
    /// Empty until a revision has been issued.
    pub(super) fn changes(&self) -> Result<Section> {
        let Some(last) = self.attestations.reports.last() else { return Ok(Section::new("")) };
        let mut section = Section::new(format!("Changes since revision {}", last.revision));
        let diff = self.project.diff(last.head.seq.min(last.seq), Some(self.snapshot.head.seq))?;
        section.facts([
            (format!("Revision {}", last.revision), standing(&diff.effect.before)),
            ("This report".to_owned(), standing(&diff.effect.after)),
        ]);
        let mut recorded =
            Table::new("Recorded since", "What was recorded since", ["Event", "Date", "By", "What"]);
        for event in diff.events.iter().filter(|event| event.seq != last.seq) {
            let words =
                [Cell::text(event.time.date_naive()), Cell::text(&event.person), Cell::text(&event.sentence)];
            recorded.push([cells::events([event.seq])].into_iter().chain(words));
        }
        if !section.table(recorded) {
            section.paragraph("Nothing was recorded since.");
        }
        let columns = [Column::group("Scope")]
            .into_iter()
            .chain(["Tests", "Was", "Is", "Clause", "Reason now"].map(Column::new));
        let mut decided = Table::new("Decided since", "Tests whose status or reported SAR changed", columns);
        let figure = |ruling: &Option<Ruling>| ruling.as_ref().map(|it| (it.status, it.reported_sar));
        let changes = diff.effect.changes.iter().filter(|change| figure(&change.old) != figure(&change.new));
        let with_sar = |ruling: &Option<Ruling>| match ruling.as_ref().and_then(|it| it.reported_sar) {
            Some(sar) => format!("{}, {}", status(ruling.as_ref()), cells::unbroken(sar)),
            None => status(ruling.as_ref()).to_owned(),
        };
        for Change { tests, old, new } in
            gathered(changes, |it| &it.tests.scope).into_iter().flat_map(|(_, all)| all)
        {
            let (clause, reason) = new.as_ref().map_or(("", ""), |new| (new.clause, &new.reason));
            decided.push(
                [tests.scope.as_str(), &tests.detail, &with_sar(old), &with_sar(new), clause, reason]
                    .map(Cell::text),
            );
        }
        if !section.table(decided) {
            section.paragraph("No test changed its status or its reported SAR.");
        }
        Ok(section)
    }

    pub(super) fn sign_off(&self) -> Section {
        let mut section = Section::new("Sign-off and verification");
        let columns = ["Role", "Name", "Meaning", "Time", "Key fingerprint", "Signed event", "Standing"];
        let mut signed = Table::new("Sign-offs", "Sign-offs", columns);
        for it in &self.attestations.sign_offs {
            let (first_half, second_half) = it.fingerprint.split_at(it.fingerprint.len() / 2);
            let fingerprint =
                format!("{} {}", cells::unbroken(first_half), cells::unbroken(second_half.trim()));
            let words =
                [it.role.label(), &it.name, &it.meaning, &cells::time(it.time), &fingerprint].map(Cell::text);
            let row = signed
                .push(words.into_iter().chain([Cell::text(it.head.seq), Cell::text(it.standing_in_words())]));
            if it.standing == Attestation::Invalid {
                row.tone = Tone::Bad;
            }
        }
        if !section.table(signed) {
            section.paragraph("Nobody has signed this project.");
        }
        if self.attestations.has_one_signer() {
            section.paragraph("One key signed in both roles, so no second person has reviewed the project.");
        }
        let mut revisions = Table::new(
            "Revisions",
            "Earlier revisions",
            ["Revision", "Issued", "By", "As of event", "Files"],
        );
        for it in &self.attestations.reports {
            let files = joined(it.files.iter().map(|file| &file.name), ", ");
            let words = [
                it.revision.to_string(),
                cells::time(it.time),
                it.person.to_string(),
                it.head.seq.to_string(),
                files,
            ];
            revisions.push(words.map(Cell::text));
        }
        section.table(revisions);
        section.paragraph(
            "This report is derived from a project file in which every record is a numbered event, and each event's \
             hash covers all before it. Every page carries the count of events and the last one's hash. To hold the \
             project file against this report, run:",
        );
        section.paragraph(format!("sarledger verify PROJECT --head {}", self.snapshot.head.hash));
        section.paragraph(
            "That checks the chain, the stored files and the signatures, and derives every decision again. A signature \
             shows only which key signed: ask the lab for its fingerprints, and compare. Names are as typed, and times \
             are by the lab's own clocks.",
        );
        section
    }

    pub(super) fn timeline(&self) -> Result<Section> {
        let mut section = Section::appendix("Timeline");
        section.table(self.folded_timeline());
        if self.wants(ON_SCREENS) {
            section.table(self.full_timeline()?);
        }
        let mut files =
            Table::new("Files", "Files stored in the project", ["Event", "File", "Bytes", "SHA-256"]);
        for event in self.events {
            if let Some(Fact::FileStored { name, sha256, bytes }) = event.fact() {
                files.push([
                    cells::events([event.seq]),
                    Cell::text(name),
                    Cell::number(*bytes as f64, 0),
                    Cell::text(sha256),
                ]);
            }
        }
        section.table(files.only_in(ON_SCREENS));
        Ok(section)
    }

    fn folded_timeline(&self) -> Table {
        let mut table = Table::new("Timeline", "Who recorded what", ["Events", "Time (UTC)", "By", "What"])
            .note("The project file, and the XLSX and HTML forms of this report, list each event.")
            .only_in(ON_PAGES);
        let commands: Vec<&[Event]> = event::commands(self.events).collect();
        let are_joined = |a: &&[Event], b: &&[Event]| {
            let shift = |command: &[Event]| (command[0].person.clone(), command[0].time.date_naive());
            commands.len() > MOST_UNFOLDED && shift(a) == shift(b) && a.iter().chain(*b).all(is_routine)
        };
        for run in commands.chunk_by(are_joined) {
            let events: Vec<&Event> = run.iter().copied().flatten().collect();
            let (first, last) = (events[0], events[events.len() - 1]);
            let span = |from: String, to: String| if from == to { from } else { format!("{from}–{to}") };
            let [from, to] = [first, last].map(|event| event.time.format("%H:%M").to_string());
            let told: Vec<&Event> = events.into_iter().filter(is_told).collect();
            table.push([
                Cell::text(span(first.seq.to_string(), last.seq.to_string())),
                Cell::text(format!("{} {}", first.time.date_naive(), span(from, to))),
                Cell::text(&first.person),
                Cell::text(self.in_short(&told)),
            ]);
        }
        table
    }

    /// One event's sentence, or a count of several by their kind.
    fn in_short(&self, events: &[&Event]) -> String {
        let file = |event: &&Event| match event.fact() {
            Some(Fact::FileStored { name, .. }) => Some(name.clone()),
            _ => None,
        };
        let files: Vec<String> = events.iter().filter_map(file).collect();
        let others: Vec<&Event> = events.iter().copied().filter(|event| file(event).is_none()).collect();
        let kinds = gathered(&others, |event| match event.fact() {
            Some(Fact::Recorded { record, .. }) => record.kind().label(),
            Some(Fact::Corrected { .. }) => "Correction",
            _ => "Withdrawal",
        });
        let recorded = match others[..] {
            [] => None,
            [only] => Some(EventView::of(only, self.state()).sentence),
            _ => Some(format!(
                "Recorded {}.",
                list(kinds.iter().map(|(kind, all)| format!("{} × {kind}", all.len())), "and")
            )),
        };
        let stored = match files.len() {
            0 => None,
            1..=4 => Some(format!("Stored {}.", list(&files, "and"))),
            many => Some(format!("Stored {}.", counted(many, "file"))),
        };
        joined(recorded.into_iter().chain(stored), " ")
    }

    /// Every event. A `decisions` event says what its command did to the plan.
    fn full_timeline(&self) -> Result<Table> {
        let columns = ["Event", "Time (UTC)", "By", "What", "Source", "Superseded by"].map(Column::optional);
        let mut table = Table::new("Timeline", "Every event", columns).only_in(ON_SCREENS);
        let until = Some(self.snapshot.head.seq);
        let filter =
            TimelineFilter { until, per_entry: Some(CHANGES_PER_COMMAND), ..TimelineFilter::default() };
        let entries = self.project.timeline(&filter)?.entries;
        for event in self.events {
            let view = EventView::of(event, self.state());
            let mut lines = vec![view.sentence];
            if let (false, Ok(index)) =
                (is_told(&event), entries.binary_search_by_key(&event.command, |it| it.first))
            {
                let entry = &entries[index];
                lines.extend(entry.changes.iter().map(|Change { tests, new, .. }| {
                    let clause = new.as_ref().map(|new| format!(" ({})", new.clause)).unwrap_or_default();
                    format!("{}{clause}: {}; {}", status(new.as_ref()), tests.scope, tests.detail)
                }));
                lines.extend(
                    (entry.more_changes > 0)
                        .then(|| format!("And {}.", counted(entry.more_changes, "more change"))),
                );
            }
            let source = view.source.filter(|_| view.record_kind.is_some()).map(|source| {
                let row = source.row.map(|row| format!("row {row}"));
                joined([Some(source.file), source.sheet, row].into_iter().flatten(), ", ")
            });
            let row = table.push([
                Cell::number(event.seq as f64, 0),
                Cell::text(event.time.format("%Y-%m-%d %H:%M:%S")),
                Cell::text(&event.person),
                Cell::text(lines.join("\n")),
                Cell::optional(source),
                cells::events(view.superseded_by),
            ]);
            row.anchor = Some(cells::event_anchor(event.seq));
        }
        Ok(table)
    }
}
