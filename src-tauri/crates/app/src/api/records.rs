//! Records of every kind: listing them, and correcting, withdrawing and adding to them by judgement.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::listing::{Page, PageRange, Search};
use super::{Session, Table};
use crate::domain::{Entry, Fact, Field, Name, RecordKind, Sar, Seq, Source};
use crate::rules::Status;
use crate::{Effect, Error, ErrorCode, Project, Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add("records", records);
    table.add("record_detail", record_detail);
    table.add("preview_correction", preview_correction);
    table.add("correct_record", correct_record);
    table.add("preview_judgement", preview_judgement);
    table.add("record_judgement", record_judgement);
    table.add("record_note", record_note);
}

/// A reason changes nothing in a plan, so a preview need not wait for it.
const REASON_TO_COME: &str = "…";

#[derive(Serialize, JsonSchema)]
struct RecordLine {
    /// The event that first recorded it, and the one that gave it its present values.
    origin: Seq,
    seq: Seq,
    kind: RecordKind,
    /// The kind, for a person.
    label: &'static str,
    subject: String,
    value: String,
    /// The other values that it has had, oldest first.
    earlier: Vec<String>,
    withdrawn: bool,
    /// It can be neither corrected nor withdrawn.
    is_final: bool,
    test: Option<RecordedTest>,
    by: Name,
    at: DateTime<Utc>,
}

#[derive(Serialize, JsonSchema)]
struct RecordedTest {
    id: String,
    status: Status,
    reported_sar: Option<Sar>,
}

impl RecordLine {
    fn of(entry: &Entry, snapshot: &Snapshot, project: &Project) -> Result<Self> {
        let (current, plan) = (entry.current(), &snapshot.plan);
        let event = project.event_in(current.seq, &snapshot.state)?;
        let mut earlier: Vec<String> =
            entry.versions().iter().map(|version| version.record.value()).collect();
        earlier.dedup();
        let test = current.record.test().filter(|_| entry.withdrawn.is_none()).and_then(|test| {
            let status = plan.decision_on(&test)?.status;
            Some(RecordedTest {
                id: test.id(),
                status,
                reported_sar: plan.result(current.seq).and_then(|r| r.reported()),
            })
        });
        Ok(Self {
            origin: entry.origin(),
            seq: current.seq,
            kind: current.record.kind(),
            label: current.record.kind().label(),
            subject: current.record.subject(),
            value: earlier.pop().unwrap_or_default(),
            earlier,
            withdrawn: entry.withdrawn.is_some(),
            is_final: current.record.kind().is_final(),
            test,
            by: event.person,
            at: event.time,
        })
    }
}

#[derive(Deserialize, JsonSchema)]
struct RecordFilter {
    search: String,
    kind: Option<RecordKind>,
    /// Only those that were corrected or withdrawn.
    changed_only: bool,
}

#[derive(Deserialize, JsonSchema)]
struct RecordsArgs {
    filter: RecordFilter,
    range: PageRange,
}

#[derive(Serialize, JsonSchema)]
struct RecordList {
    /// Latest first.
    page: Page<RecordLine>,
    /// The kinds that the project has.
    kinds: Vec<KindChoice>,
}

#[derive(Serialize, JsonSchema)]
struct KindChoice {
    value: RecordKind,
    label: &'static str,
}

fn records(session: &mut Session, RecordsArgs { filter, range }: RecordsArgs) -> Result<RecordList> {
    let snapshot = session.snapshot()?;
    let project = session.project()?;
    let search = Search::new(&filter.search);
    let matching = snapshot.state.entries().rev().filter(|entry| {
        let record = &entry.current().record;
        filter.kind.is_none_or(|kind| kind == record.kind())
            && (!filter.changed_only || entry.withdrawn.is_some() || entry.versions().len() > 1)
            && search.finds(|| {
                format!(
                    "{} {} {} {}",
                    entry.origin(),
                    record.kind().label(),
                    record.subject(),
                    record.value()
                )
            })
    });
    let Page { total, offset, rows } = range.of(matching, |entry| RecordLine::of(entry, &snapshot, project));
    let kinds: BTreeSet<RecordKind> =
        snapshot.state.entries().map(|entry| entry.current().record.kind()).collect();
    Ok(RecordList {
        page: Page { total, offset, rows: rows.into_iter().collect::<Result<_>>()? },
        kinds: kinds.into_iter().map(|value| KindChoice { value, label: value.label() }).collect(),
    })
}

#[derive(Deserialize, JsonSchema)]
struct RecordArgs {
    /// Any event of the record.
    seq: Seq,
}

#[derive(Serialize, JsonSchema)]
struct RecordDetail {
    record: RecordLine,
    fields: Vec<Field>,
    /// Oldest first, and last its withdrawal.
    versions: Vec<RecordVersion>,
}

#[derive(Serialize, JsonSchema)]
struct RecordVersion {
    seq: Seq,
    /// What happened, such as "Corrected".
    what: &'static str,
    value: String,
    stands: bool,
    reason: Option<String>,
    source: Option<Source>,
    by: Name,
    at: DateTime<Utc>,
}

fn record_detail(session: &mut Session, RecordArgs { seq }: RecordArgs) -> Result<RecordDetail> {
    let snapshot = session.snapshot()?;
    let project = session.project()?;
    let Some(entry) = snapshot.state.entry(seq) else {
        let message = match seq > snapshot.head.seq {
            true => format!("Event {seq} comes after the event in view."),
            false => project.event(seq)?.sentence,
        };
        return Err(Error::new(ErrorCode::NotFound, message));
    };
    let events = entry
        .versions()
        .iter()
        .map(|version| version.seq)
        .chain(entry.withdrawn.as_ref().map(|(seq, _)| *seq));
    let versions = events.map(|seq| {
        let event = project.event_in(seq, &snapshot.state)?;
        let (what, value) = match event.kind {
            "withdrawal" => ("Withdrawn", None),
            "correction" if event.changed.is_empty() => ("Corrected to", event.value),
            "correction" => ("Corrected:", Some(crate::domain::list(&event.changed, "and"))),
            _ => ("Recorded as", event.value),
        };
        Ok(RecordVersion {
            seq,
            what,
            stands: value.is_some() && event.superseded_by.is_none(),
            value: value.unwrap_or_default(),
            reason: event.reason,
            source: event.source,
            by: event.person,
            at: event.time,
        })
    });
    Ok(RecordDetail {
        record: RecordLine::of(entry, &snapshot, project)?,
        fields: entry.current().record.fields(),
        versions: versions.collect::<Result<_>>()?,
    })
}

#[derive(Deserialize, JsonSchema)]
struct CorrectionArgs {
    /// The event that gave the record the values that were looked at.
    target: Seq,
    /// New values by field, as typed.
    set: BTreeMap<String, String>,
    #[serde(default)]
    reason: String,
}

fn preview_correction(session: &mut Session, args: CorrectionArgs) -> Result<Effect> {
    let project = session.writable()?;
    project.preview(&[project.now().correction(args.target, &Vec::from_iter(args.set), REASON_TO_COME)?])
}

fn correct_record(session: &mut Session, args: CorrectionArgs) -> Result<()> {
    let (project, by) = session.writer()?;
    project.correct(&by, args.target, &Vec::from_iter(args.set), &args.reason).map(drop)
}

/// What a person can decide with no more than a reason.
#[derive(Deserialize, JsonSchema)]
#[serde(tag = "action", rename_all = "snake_case")]
enum Judgement {
    Withdraw { target: Seq },
    Waive { test: String },
    Add { test: String },
}

impl Judgement {
    fn fact(&self, now: &Snapshot, reason: &str) -> Result<Fact> {
        match self {
            Self::Withdraw { target } => now.withdrawal(*target, reason),
            Self::Waive { test } => now.waiver(test, reason),
            Self::Add { test } => now.addition(test, reason),
        }
    }
}

#[derive(Deserialize, JsonSchema)]
struct JudgementArgs {
    judgement: Judgement,
    #[serde(default)]
    reason: String,
}

fn preview_judgement(session: &mut Session, args: JudgementArgs) -> Result<Effect> {
    let project = session.writable()?;
    project.preview(&[args.judgement.fact(&project.now(), REASON_TO_COME)?])
}

fn record_judgement(session: &mut Session, args: JudgementArgs) -> Result<()> {
    let (project, by) = session.writer()?;
    project.commit_with(&by, |now| Ok(args.judgement.fact(now, &args.reason)?.into())).map(drop)
}

#[derive(Deserialize, JsonSchema)]
struct NoteArgs {
    text: String,
    test: Option<String>,
}

fn record_note(session: &mut Session, args: NoteArgs) -> Result<()> {
    let fact = session.writable()?.now().note(&args.text, args.test.as_deref())?;
    session.commit(vec![fact]).map(drop)
}
