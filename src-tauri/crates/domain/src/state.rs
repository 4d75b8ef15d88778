//! The records that stand after a run of facts.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use crate::{
    ChannelTuneUp, Configuration, Device, Fact, Invalid, Kinded, Record, RecordKey, RecordKind, Seq, Source,
    TuneUp, require_text,
};

/// One version of a record.
#[derive(Debug, Clone, PartialEq)]
pub struct Version {
    pub seq: Seq,
    pub record: Record,
    pub source: Option<Source>,
    /// Why it replaced the version before.
    pub reason: Option<String>,
}

/// A record with its history.
#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    versions: Vec<Arc<Version>>,
    // The ends of `versions`, at hand because every rule asks for them.
    origin: Seq,
    current: Arc<Version>,
    /// The event that withdrew it, and why.
    pub withdrawn: Option<(Seq, String)>,
}

impl Entry {
    /// Oldest first; never empty.
    pub fn versions(&self) -> &[Arc<Version>] {
        &self.versions
    }

    /// The event that first recorded it, which corrections do not change.
    pub fn origin(&self) -> Seq {
        self.origin
    }

    pub fn current(&self) -> &Version {
        &self.current
    }

    /// The current version, if it is of that type.
    pub fn held<T: Kinded>(&self) -> Option<Held<'_, T>> {
        let current = self.current();
        T::of(&current.record).map(|record| Held { seq: current.seq, origin: self.origin(), record })
    }
}

/// A standing record, with the event that gave it its values.
#[derive(Debug)]
pub struct Held<'a, T> {
    pub seq: Seq,
    pub origin: Seq,
    pub record: &'a T,
}

impl<T> Clone for Held<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Held<'_, T> {}

impl<T> Deref for Held<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.record
    }
}

/// Every record of a project as of some event.
#[derive(Debug, Clone, Default)]
pub struct State {
    entries: Vec<Arc<Entry>>,
    /// Every event that recorded, corrected or withdrew an entry, in order.
    by_seq: Vec<(Seq, usize)>,
    // These index standing entries only. Lists stay in the order of first recording.
    // A clone shares each kind's index until it changes that kind.
    by_kind: BTreeMap<RecordKind, Vec<usize>>,
    by_key: BTreeMap<RecordKind, Arc<BTreeMap<RecordKey, usize>>>,
    by_configuration: BTreeMap<RecordKind, Arc<BTreeMap<Configuration, Vec<usize>>>>,
    /// Each configuration's tune-up rows, resolved to channels when one of them changes.
    by_channel: BTreeMap<Configuration, Arc<[ChannelTuneUp]>>,
}

impl State {
    /// `None` only before a project's first event.
    pub fn device(&self) -> Option<Held<'_, Device>> {
        self.all().next()
    }

    /// The device, for a record that cannot be checked without one.
    pub fn require_device(&self) -> Result<&Device, Invalid> {
        let device = self.device().map(|held| held.record);
        device.ok_or_else(|| Invalid::new("The project has no device", "Declare the device first"))
    }

    /// Every record, withdrawn ones too, in the order of first recording.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.entries.iter().map(Arc::as_ref)
    }

    /// The record that event `seq` recorded, corrected or withdrew.
    pub fn entry(&self, seq: Seq) -> Option<&Entry> {
        self.index_of(seq).map(|index| self.entries[index].as_ref())
    }

    fn index_of(&self, seq: Seq) -> Option<usize> {
        self.by_seq.binary_search_by_key(&seq, |(seq, _)| *seq).ok().map(|place| self.by_seq[place].1)
    }

    /// The standing records of one type, in the order of first recording.
    pub fn all<T: Kinded + 'static>(&self) -> impl Iterator<Item = Held<'_, T>> + use<'_, T> {
        self.held(self.by_kind.get(&T::KIND))
    }

    /// The standing records of one type that are about one configuration.
    pub fn of_configuration<'a, T: Kinded + 'static>(
        &'a self,
        configuration: &Configuration,
    ) -> impl Iterator<Item = Held<'a, T>> + use<'a, T> {
        self.held(self.by_configuration.get(&T::KIND).and_then(|index| index.get(configuration)))
    }

    /// The configurations that have a standing record of that kind, in order.
    pub fn configurations(&self, kind: RecordKind) -> impl Iterator<Item = &Configuration> {
        self.by_configuration.get(&kind).into_iter().flat_map(|index| index.keys())
    }

    pub fn get<T: Kinded>(&self, key: RecordKey) -> Option<Held<'_, T>> {
        self.by_key.get(&T::KIND)?.get(&key).and_then(|&index| self.entries[index].held())
    }

    /// The standing record that is about the same thing as `record`.
    pub fn counterpart(&self, record: &Record) -> Option<&Entry> {
        self.by_key.get(&record.kind())?.get(&record.key()?).map(|&index| self.entries[index].as_ref())
    }

    fn held<'a, T: Kinded + 'static>(
        &'a self,
        indices: Option<&'a Vec<usize>>,
    ) -> impl Iterator<Item = Held<'a, T>> + use<'a, T> {
        indices.into_iter().flatten().filter_map(|&index| self.entries[index].held())
    }

    /// Refuses a fact that should not be recorded next.
    pub fn check(&self, fact: &Fact) -> Result<(), Invalid> {
        match fact {
            Fact::Recorded { record, .. } => self.check_record(record, None),
            Fact::Corrected { target, reason, record, .. } => {
                let entry = self.changeable(*target, reason)?;
                let current = &entry.current().record;
                if current.kind() != record.kind() {
                    let problem = format!("Event {target} is a {} record", current.kind().label());
                    return Err(Invalid::new(problem, "Withdraw it and record the other kind"));
                }
                self.check_record(record, Some(entry))
            }
            Fact::Withdrawn { target, reason } => match self.changeable(*target, reason)?.current().record {
                Record::Device(_) => {
                    Err(Invalid::new("The device cannot be withdrawn", "Correct it instead"))
                }
                _ => Ok(()),
            },
            Fact::FileStored { .. } => Ok(()),
        }
    }

    /// The standing record that event `seq` belongs to, in whichever version.
    pub fn standing(&self, seq: Seq) -> Result<&Entry, Invalid> {
        let entry = self.entry(seq).ok_or_else(|| {
            Invalid::new(format!("Event {seq} is not a record"), "Find the record's number in the timeline")
        })?;
        match &entry.withdrawn {
            Some((by, _)) => {
                let problem = format!("The record of event {seq} was withdrawn by event {by}");
                Err(Invalid::new(problem, "Record it anew if it should stand"))
            }
            None => Ok(entry),
        }
    }

    fn changeable(&self, target: Seq, reason: &str) -> Result<&Entry, Invalid> {
        require_text(reason, "reason")?;
        let entry = self.standing(target)?;
        let current = entry.current();
        if current.record.kind().is_final() {
            let problem = format!("Event {target} is final: sign-offs and issued reports cannot be changed");
            return Err(Invalid::new(problem, "Sign again, or issue a new revision"));
        }
        if current.seq != target {
            let problem = format!(
                "Event {} has since corrected this record to {}",
                current.seq,
                current.record.value()
            );
            return Err(Invalid::new(
                problem,
                format!("Look at it again, then change event {}", current.seq),
            ));
        }
        Ok(entry)
    }

    fn check_record(&self, record: &Record, replaced: Option<&Entry>) -> Result<(), Invalid> {
        record.check(self)?;
        let is_other = |entry: &&Entry| replaced.is_none_or(|replaced| replaced.origin() != entry.origin());
        if let Some(other) = self.counterpart(record).filter(is_other).map(Entry::current) {
            let (kind, subject) = (record.kind().label(), record.subject());
            let problem = format!("{kind} for {subject} is already recorded as {}", other.record.value());
            return Err(Invalid::new(problem, format!("Correct or withdraw event {}", other.seq)));
        }
        match record {
            Record::TuneUp(row) => row.check_overlap(self, replaced.map(Entry::origin)),
            _ => Ok(()),
        }
    }

    /// Folds in a fact. What was once accepted is never refused again, so this does not [`check`](Self::check);
    /// it fails only for a fact that points at no standing record.
    pub fn apply(&mut self, seq: Seq, fact: Fact) -> Result<(), Invalid> {
        let index = match fact {
            Fact::Recorded { record, source } => {
                let current = Arc::new(Version { seq, record, source, reason: None });
                self.entries.push(Arc::new(Entry {
                    versions: vec![Arc::clone(&current)],
                    origin: seq,
                    current,
                    withdrawn: None,
                }));
                self.index(self.entries.len() - 1)
            }
            Fact::Corrected { target, reason, record, source } => {
                let index = self.unindex(target)?;
                let version = Version { seq, record, source, reason: Some(reason) };
                let entry = Arc::make_mut(&mut self.entries[index]);
                entry.current = Arc::new(version);
                entry.versions.push(Arc::clone(&entry.current));
                self.index(index)
            }
            Fact::Withdrawn { target, reason } => {
                let index = self.unindex(target)?;
                Arc::make_mut(&mut self.entries[index]).withdrawn = Some((seq, reason));
                index
            }
            Fact::FileStored { .. } => return Ok(()),
        };
        match self.by_seq.binary_search_by_key(&seq, |(seq, _)| *seq) {
            Ok(place) => self.by_seq[place].1 = index,
            Err(place) => self.by_seq.insert(place, (seq, index)),
        }
        // A correction may have moved the row from one configuration to another.
        let entry = Arc::clone(&self.entries[index]);
        for row in entry.versions.iter().rev().take(2).filter_map(|version| TuneUp::of(&version.record)) {
            self.by_channel.insert(row.configuration.clone(), self.resolve_rows(&row.configuration).into());
        }
        Ok(())
    }

    pub(crate) fn tune_ups_of_rows(&self, configuration: &Configuration) -> &[ChannelTuneUp] {
        self.by_channel.get(configuration).map_or(&[], Arc::as_ref)
    }

    fn index(&mut self, index: usize) -> usize {
        let record = &self.entries[index].current().record;
        let insert = |list: &mut Vec<usize>| list.insert(list.partition_point(|&other| other < index), index);
        insert(self.by_kind.entry(record.kind()).or_default());
        if let Some(configuration) = record.configuration() {
            insert(
                Arc::make_mut(self.by_configuration.entry(record.kind()).or_default())
                    .entry(configuration.clone())
                    .or_default(),
            );
        }
        if let Some(key) = record.key() {
            Arc::make_mut(self.by_key.entry(record.kind()).or_default()).insert(key, index);
        }
        index
    }

    fn unindex(&mut self, target: Seq) -> Result<usize, Invalid> {
        self.standing(target)?;
        let index = self.index_of(target).expect("a standing record has an index");
        let record = &self.entries[index].current().record;
        let remove = |list: &mut Vec<usize>| {
            if let Ok(place) = list.binary_search(&index) {
                list.remove(place);
            }
        };
        remove(self.by_kind.entry(record.kind()).or_default());
        if let Some(configuration) = record.configuration() {
            let lists = Arc::make_mut(self.by_configuration.entry(record.kind()).or_default());
            if let Some(list) = lists.get_mut(configuration) {
                remove(list);
                if list.is_empty() {
                    lists.remove(configuration);
                }
            }
        }
        if let Some(key) = record.key() {
            Arc::make_mut(self.by_key.entry(record.kind()).or_default()).remove(&key);
        }
        Ok(index)
    }
}
