//! One event as a sentence.

use chrono::{DateTime, Utc};
use sarledger_domain::{Fact, Field, Name, Record, RecordKind, Seq, Source, State};
use schemars::JsonSchema;
use serde::Serialize;

use crate::event::{Adoption, Body, Event};
use crate::{Project, Result};

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct EventView {
    pub seq: Seq,
    pub time: DateTime<Utc>,
    pub person: Name,
    /// A record's kind, or `correction`, `withdrawal`, `file`, `adoption` or `decisions`.
    #[serde(rename = "type")]
    pub kind: &'static str,
    /// All of it in words, the reason included.
    pub sentence: String,
    /// The kind of record that it recorded, corrected or withdrew.
    pub record_kind: Option<RecordKind>,
    pub subject: Option<String>,
    /// The record's value after a recording or a correction, and before a withdrawal.
    pub value: Option<String>,
    /// The id of the test that the record is about.
    pub test: Option<String>,
    /// The event that it corrects or withdraws.
    pub target: Option<Seq>,
    pub reason: Option<String>,
    /// What a correction changed.
    pub changed: Vec<FieldChange>,
    /// The later event that corrected or withdrew what this one says.
    pub superseded_by: Option<Seq>,
    /// Where the record was read, or the file that was stored.
    pub source: Option<Source>,
}

/// Values come with their units, and are empty where the record had none.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct FieldChange {
    pub label: String,
    pub old: String,
    pub new: String,
}

impl Project {
    /// Event `seq`, as it stands now.
    pub fn event(&self, seq: Seq) -> Result<EventView> {
        self.event_in(seq, self.state())
    }

    /// Event `seq`, superseded only by what `state` knows of.
    pub fn event_in(&self, seq: Seq, state: &State) -> Result<EventView> {
        let event = self.events_through(seq)?.last().ok_or_else(|| self.no_event(seq))?;
        Ok(EventView::of(event, state))
    }
}

/// The record as event `seq` left it.
fn version(state: &State, seq: Seq) -> Option<&Record> {
    state.entry(seq)?.versions().iter().find(|version| version.seq == seq).map(|version| &version.record)
}

/// The record that an event recorded, corrected or withdrew.
pub(super) fn record_of<'a>(event: &'a Event, state: &'a State) -> Option<&'a Record> {
    match event.fact()? {
        Fact::Recorded { record, .. } | Fact::Corrected { record, .. } => Some(record),
        Fact::Withdrawn { target, .. } => version(state, *target),
        Fact::FileStored { .. } => None,
    }
}

/// The test that a record is about, also if it is only a note on it.
pub(super) fn test_of(record: &Record) -> Option<sarledger_domain::TestKey> {
    if let Record::Note(note) = record { note.test.clone() } else { record.test() }
}

impl EventView {
    pub(crate) fn of(event: &Event, state: &State) -> Self {
        let record = record_of(event, state);
        let mut view = Self {
            seq: event.seq,
            time: event.time,
            person: event.person.clone(),
            kind: event.kind(),
            sentence: String::new(),
            record_kind: record.map(Record::kind),
            subject: record.map(Record::subject),
            value: record.map(Record::value),
            test: record.and_then(test_of).map(|test| test.id()),
            target: None,
            reason: None,
            changed: Vec::new(),
            superseded_by: superseded_by(state, event.seq),
            source: None,
        };
        view.sentence = match &event.body {
            Body::Fact(fact) => view.tell(fact, state),
            Body::Adoption(Adoption { from, to }) => {
                format!("Adopted rule set {to} in place of rule set {from}.")
            }
            Body::Decisions { rule_set } => format!("Decisions by rule set {rule_set}."),
        };
        view
    }

    /// Fills in what only this kind of fact has, and words it.
    fn tell(&mut self, fact: &Fact, state: &State) -> String {
        let (subject, value) =
            (self.subject.as_deref().unwrap_or_default(), self.value.as_deref().unwrap_or_default());
        let title = match self.record_kind {
            Some(RecordKind::Device) => format!("Device \"{subject}\""),
            Some(RecordKind::Note) => format!("Note on {subject}"),
            kind => format!("{} for {subject}", kind.map_or("Record", RecordKind::label)),
        };
        match fact {
            Fact::Recorded { record, source } => {
                self.source.clone_from(source);
                match self.record_kind {
                    Some(RecordKind::Waiver) => {
                        format!("Waived {subject}. Reason: {}", with_full_stop(value))
                    }
                    Some(RecordKind::AddedTest) => {
                        format!("Added {subject}. Reason: {}", with_full_stop(value))
                    }
                    _ => format!("{title}: {}{}", with_full_stop(value), positions_left_out(record)),
                }
            }
            Fact::Corrected { target, reason, record, source } => {
                let old = version(state, *target).unwrap_or(record);
                self.changed = changed_fields(old, record);
                (self.target, self.reason, self.source) =
                    (Some(*target), Some(reason.clone()), source.clone());
                let what = if self.changed.is_empty() {
                    format!("{} → {value}", old.value())
                } else {
                    self.changed.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
                };
                format!("Corrected event {target}, {title}: {what}. Reason: {}", with_full_stop(reason))
            }
            Fact::Withdrawn { target, reason } => {
                (self.target, self.reason) = (Some(*target), Some(reason.clone()));
                format!(
                    "Withdrew event {target}, {title}: {} Reason: {}",
                    with_full_stop(value),
                    with_full_stop(reason)
                )
            }
            Fact::FileStored { name, sha256, bytes } => {
                self.source =
                    Some(Source { file: name.clone(), sha256: sha256.clone(), sheet: None, row: None });
                format!("Stored the file {name} ({bytes} bytes).")
            }
        }
    }
}

fn with_full_stop(text: &str) -> String {
    if text.ends_with(['.', '!', '?', '。']) { text.to_owned() } else { format!("{text}.") }
}

fn superseded_by(state: &State, seq: Seq) -> Option<Seq> {
    let entry = state.entry(seq)?;
    let events = entry.versions().iter().map(|version| version.seq);
    events.chain(entry.withdrawn.as_ref().map(|(seq, _)| *seq)).find(|&later| later > seq)
}

/// For a device: a sentence or two on each position that it leaves out.
fn positions_left_out(record: &Record) -> String {
    let Record::Device(device) = record else { return String::new() };
    let mut text = String::new();
    for exposure in &device.exposures {
        for left_out in &exposure.left_out {
            let reason = left_out.sentence(device);
            text += &format!(
                " {}, {} is left out. {}",
                exposure.name,
                left_out.position,
                with_full_stop(&reason)
            );
        }
    }
    text
}

fn changed_fields(old: &Record, new: &Record) -> Vec<FieldChange> {
    if let (Record::Device(old), Record::Device(new)) = (old, new) {
        let changes = new.differences_from(old).into_iter().map(|difference| FieldChange {
            label: difference.what,
            old: difference.old.unwrap_or_default(),
            new: difference.new.unwrap_or_default(),
        });
        return changes.collect();
    }
    let (old, new) = (old.fields(), new.fields());
    let shown = |fields: &[Field], name| match fields.iter().find(|field| field.name == name) {
        Some(Field { value, unit: Some(unit), .. }) if !value.is_empty() => format!("{value} {unit}"),
        field => field.map(|field| field.value.clone()).unwrap_or_default(),
    };
    let gone = old.iter().filter(|field| new.iter().all(|kept| kept.name != field.name));
    let changes = new.iter().chain(gone).map(|&Field { name, label, .. }| FieldChange {
        label: label.to_owned(),
        old: shown(&old, name),
        new: shown(&new, name),
    });
    changes.filter(|change| change.old != change.new).collect()
}

impl std::fmt::Display for FieldChange {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [old, new] = [&self.old, &self.new].map(|value| if value.is_empty() { "(none)" } else { value });
        write!(f, "{} {old} → {new}", self.label)
    }
}
