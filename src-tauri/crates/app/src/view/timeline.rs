//! Who recorded what, and which decisions that changed.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use sarledger_domain::{
    Band, BandGap, Fact, Group, Invalid, Name, Record, Seq, State, TestKey, list, same_word,
};
use sarledger_rules::Row;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::change::Transition;
use super::event::{record_of, test_of};
use super::fold::grouped;
use crate::event::{self, DECISIONS, Event};
use crate::history::{History, Step};
use crate::{Change, Error, ErrorCode, EventView, Head, Project, Result};

/// Every part is optional, and those given must all hold.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct TimelineFilter {
    pub person: Option<String>,
    pub band: Option<Band>,
    /// An event type. A kind of record also finds its corrections and withdrawals.
    pub kind: Option<String>,
    /// A test's id.
    pub test: Option<String>,
    /// Words in a fact's sentence, in any letter case.
    pub text: Option<String>,
    /// Only commands that start at or after this event.
    pub since: Option<Seq>,
    /// The timeline as it was at this event.
    pub until: Option<Seq>,
    pub newest_first: bool,
    /// How many matching entries to skip, and how many to give.
    pub offset: usize,
    pub limit: Option<usize>,
    /// The most facts, and the most changes, to spell out in one entry.
    pub per_entry: Option<usize>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Timeline {
    pub head: Head,
    /// How many entries match, on all pages.
    pub total: usize,
    /// Everyone who has recorded something, and the event types that occur: what can be filtered by.
    pub people: Vec<Name>,
    pub kinds: Vec<&'static str>,
    pub entries: Vec<TimelineEntry>,
}

/// One command: its facts, then the decisions that they changed, as those were recorded.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct TimelineEntry {
    /// Its first and last events.
    pub first: Seq,
    pub last: Seq,
    pub time: DateTime<Utc>,
    pub person: Name,
    /// The whole command in one sentence.
    pub summary: String,
    pub events: Vec<EventView>,
    /// How many more there are than `per_entry` allowed.
    pub more_events: usize,
    pub changes: Vec<Change>,
    pub more_changes: usize,
}

impl Project {
    pub fn timeline(&self, filter: &TimelineFilter) -> Result<Timeline> {
        let (snapshot, history) = (self.as_of(filter.until)?, self.history()?);
        let events = self.events_through(snapshot.head.seq)?;
        let sieve = Sieve::new(filter, &snapshot.state, &history)?;
        let mut commands: Vec<&[Event]> =
            event::commands(events).filter(|command| sieve.passes(command)).collect();
        if filter.newest_first {
            commands.reverse();
        }
        let page = commands.iter().skip(filter.offset).take(filter.limit.unwrap_or(usize::MAX));
        let occurring: BTreeSet<&str> =
            events.iter().map(Event::kind).filter(|kind| *kind != DECISIONS).collect();
        let people: BTreeSet<&Name> = events.iter().map(|event| &event.person).collect();
        Ok(Timeline {
            head: snapshot.head.clone(),
            total: commands.len(),
            people: people.into_iter().cloned().collect(),
            kinds: event::event_types().filter(|kind| occurring.contains(kind)).collect(),
            entries: page.map(|command| sieve.entry(command)).collect(),
        })
    }
}

/// A command in one sentence: its one fact, or a count of them.
pub(super) fn summary(command: &[Event], state: &State) -> String {
    let (files, others): (Vec<&Event>, Vec<&Event>) =
        facts(command).partition(|event| matches!(event.fact(), Some(Fact::FileStored { .. })));
    if let ([only], _) | ([], [only]) = (others.as_slice(), files.as_slice()) {
        return EventView::of(only, state).sentence;
    }
    let labels = others.iter().map(|event| match event.fact() {
        Some(Fact::Recorded { record, .. }) => (record.kind().label(), ()),
        Some(Fact::Corrected { .. }) => ("Correction", ()),
        _ => ("Withdrawal", ()),
    });
    let counts = list(grouped(labels).iter().map(|(label, all)| format!("{} × {label}", all.len())), "and");
    let names = files.iter().filter_map(|event| match event.fact() {
        Some(Fact::FileStored { name, .. }) => Some(name),
        _ => None,
    });
    let names = if files.len() > 4 { format!("{} files", files.len()) } else { list(names, "and") };
    match (others.is_empty(), files.is_empty()) {
        (true, _) => format!("Stored {names}."),
        (false, true) => format!("Recorded {counts}."),
        (false, false) => format!("Recorded {counts} from {names}."),
    }
}

fn facts(command: &[Event]) -> impl Iterator<Item = &Event> {
    command.iter().filter(|event| event.kind() != DECISIONS)
}

/// A filter, checked and ready to apply.
struct Sieve<'a> {
    filter: &'a TimelineFilter,
    state: &'a State,
    history: &'a History,
    kind: Option<&'static str>,
    test: Option<TestKey>,
    words: Vec<String>,
}

impl<'a> Sieve<'a> {
    fn new(filter: &'a TimelineFilter, state: &'a State, history: &'a History) -> Result<Self> {
        let kinds = || event::event_types().filter(|kind| *kind != DECISIONS);
        let kind = filter.kind.as_deref().map(|given| {
            let known = kinds().find(|kind| same_word(kind, given));
            known.ok_or_else(|| Invalid::unknown("kind of event", given, kinds()).at("kind"))
        });
        let test = filter.test.as_deref().map(|id| {
            history.test_with_id(id.trim()).ok_or_else(|| {
                let message = format!("The plan never had a test \"{id}\". Copy an id from the plan.");
                Error::new(ErrorCode::NotFound, message).with_field("test")
            })
        });
        let words =
            filter.text.iter().flat_map(|text| text.split_whitespace()).map(str::to_lowercase).collect();
        Ok(Self { filter, state, history, kind: kind.transpose()?, test: test.transpose()?, words })
    }

    fn passes(&self, command: &[Event]) -> bool {
        let by = |person: &String| same_word(person, &command[0].person);
        self.filter.person.as_ref().is_none_or(by)
            && self.filter.since.is_none_or(|since| command[0].seq >= since)
            && self.facts(command).next().is_some()
            && (self.facts(command).any(|event| self.is_in_scope(event))
                || self.transitions(command).next().is_some())
    }

    fn entry(&self, command: &[Event]) -> TimelineEntry {
        let cited: BTreeSet<Seq> = match self.test {
            Some(_) => self
                .transitions(command)
                .filter_map(|t| t.new)
                .flat_map(|new| &new.evidence)
                .copied()
                .collect(),
            None => BTreeSet::new(),
        };
        let mut shown: Vec<&Event> = self
            .facts(command)
            .filter(|event| self.is_in_scope(event) || cited.contains(&event.seq))
            .collect();
        // A fact outside the band or test can still be what changed it.
        if shown.is_empty() {
            shown.extend(self.facts(command));
        }
        let limit = self.filter.per_entry.unwrap_or(usize::MAX);
        let (changes, total) = Change::merge(self.transitions(command), Some(limit));
        TimelineEntry {
            first: command[0].seq,
            last: command[command.len() - 1].seq,
            time: command[0].time,
            person: command[0].person.clone(),
            summary: summary(command, self.state),
            events: shown.iter().take(limit).map(|event| EventView::of(event, self.state)).collect(),
            more_events: shown.len().saturating_sub(limit),
            more_changes: total - changes.len(),
            changes,
        }
    }

    /// The command's facts of the wanted kind and words.
    fn facts<'e>(&self, command: &'e [Event]) -> impl Iterator<Item = &'e Event> {
        facts(command).filter(|event| {
            let record_kind = || record_of(event, self.state).map(|record| record.kind().as_str());
            let has_words = || {
                let sentence = EventView::of(event, self.state).sentence.to_lowercase();
                self.words.iter().all(|word| sentence.contains(word))
            };
            self.kind.is_none_or(|kind| kind == event.kind() || Some(kind) == record_kind())
                && (self.words.is_empty() || has_words())
        })
    }

    /// Whether a fact is about the wanted band and test.
    fn is_in_scope(&self, event: &Event) -> bool {
        let record = record_of(event, self.state);
        let in_band = |band: Band| match record {
            Some(Record::TuneUp(row)) => {
                row.band == band || band == Band::Ghz6 && row.band.spectrum() == band.spectrum()
            }
            _ => record.and_then(test_of).is_some_and(|test| {
                let gap = self.state.device().map_or(BandGap::default(), |device| device.band_gap);
                let on_air = test.configuration.zip(test.channel);
                on_air.is_some_and(|(configuration, channel)| {
                    channel.may_be_named(band, configuration.bandwidth, gap)
                })
            }),
        };
        self.filter.band.is_none_or(in_band) && (self.test.is_none() || record.and_then(test_of) == self.test)
    }

    /// The command's recorded changes in the wanted band and test.
    fn transitions(&self, command: &[Event]) -> impl Iterator<Item = Transition<'a>> {
        let steps = facts(command).last().map_or(&[][..], |last| self.history.steps_after(last.seq));
        let steps = steps.iter().filter(|step| self.test.as_ref().is_none_or(|test| step.covers(test)));
        steps.flat_map(Step::transitions).filter(|transition| {
            let in_band = |band| {
                transition.new.or(transition.old).is_some_and(|decision| {
                    Row { test: transition.test.clone(), decision }.band() == Some(band)
                        || decision.tests.group.map(Group::band) == Some(band)
                })
            };
            transition.is_news()
                && self.test.as_ref().is_none_or(|test| transition.test == *test)
                && self.filter.band.is_none_or(in_band)
        })
    }
}
