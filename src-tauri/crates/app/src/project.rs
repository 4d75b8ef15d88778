//! An open project: reading it, now and as of any event.

use std::cell::{Ref, RefCell};
use std::path::Path;
use std::sync::Arc;

use sarledger_domain::{Fact, Seq, State};
use sarledger_ledger::Ledger;
use sarledger_rules::Plan;

use crate::event::{self, Event};
use crate::history::History;
use crate::rule_set::RuleSet;
use crate::{Error, ErrorCode, Head, Result, Snapshot};

/// An open project file. Other programs may write it meanwhile: see [`refresh`](Self::refresh).
#[derive(Debug)]
pub struct Project {
    pub(crate) ledger: Ledger,
    pub(crate) known: Known,
    history: RefCell<History>,
    last_past: RefCell<Option<Arc<Snapshot>>>,
}

/// The events read so far, and what they come to.
#[derive(Debug)]
pub(crate) struct Known {
    pub events: Vec<Event>,
    pub now: Arc<Snapshot>,
}

impl Known {
    /// Takes in events that others wrote: all of them, or none.
    pub fn absorb(&mut self, events: Vec<Event>, head: &Head) -> Result<()> {
        if events.is_empty() {
            return Ok(());
        }
        let mut state = self.now.state.clone();
        events.iter().try_for_each(|event| event.fold_into(&mut state))?;
        self.now = Arc::new(self.now.with(head.clone(), state));
        self.events.extend(events);
        Ok(())
    }

    /// The rule set that made the last recorded decisions.
    pub fn decided_by(&self) -> Option<u32> {
        self.events.iter().rev().find_map(Event::rule_set)
    }
}

impl Project {
    /// Creates the file with its first command in it. Never overwrites, and leaves no partial file.
    pub fn create(path: &Path, by: &str, facts: Vec<Fact>, attachments: &[&[u8]]) -> Result<Self> {
        Self::in_memory(by, facts, attachments)?.save_copy(path)?;
        Self::open(path)
    }

    /// A project with no file, until [`save_copy`](Self::save_copy) gives it one.
    pub fn in_memory(by: &str, facts: Vec<Fact>, attachments: &[&[u8]]) -> Result<Self> {
        let mut project = Self::read(Ledger::in_memory()?, RuleSet::CURRENT)?;
        project.commit(by, facts, attachments)?;
        project.state().require_device()?;
        Ok(project)
    }

    /// Opens for writing, or for reading if the file is write-protected. Undoes an interrupted write.
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(Ledger::open(path)?, RuleSet::CURRENT)?.unless_emptied()
    }

    /// Opens without changing a byte, also on read-only media.
    pub fn open_read_only(path: &Path) -> Result<Self> {
        Self::read(Ledger::open_read_only(path)?, RuleSet::CURRENT)?.unless_emptied()
    }

    pub(crate) fn read(ledger: Ledger, rules: RuleSet) -> Result<Self> {
        let known = Known {
            events: Vec::new(),
            now: Arc::new(Snapshot::new(rules, Head::start(), State::default())),
        };
        let mut project = Self { ledger, known, history: RefCell::default(), last_past: RefCell::default() };
        project.refresh()?;
        Ok(project)
    }

    /// A file is created with its device, so one without has lost events.
    fn unless_emptied(self) -> Result<Self> {
        if self.state().device().is_some() {
            return Ok(self);
        }
        let path = self.path().display();
        let message = format!("{path} is damaged: its events are gone. Restore it from a copy.");
        Err(Error::new(ErrorCode::Damaged, message))
    }

    /// Reads what other programs have recorded since, and tells whether there was anything.
    /// Cheap when there was not.
    pub fn refresh(&mut self) -> Result<bool> {
        let mut events = Vec::new();
        let head = self.ledger.read(self.head(), |row| event::decode(row).map(|event| events.push(event)))?;
        let changed = !events.is_empty();
        self.known.absorb(events, &head)?;
        Ok(changed)
    }

    pub fn path(&self) -> &Path {
        self.ledger.path()
    }

    pub fn is_read_only(&self) -> bool {
        self.ledger.is_read_only()
    }

    pub fn head(&self) -> &Head {
        &self.known.now.head
    }

    pub fn state(&self) -> &State {
        &self.known.now.state
    }

    pub fn plan(&self) -> &Plan {
        &self.known.now.plan
    }

    pub fn now(&self) -> Arc<Snapshot> {
        Arc::clone(&self.known.now)
    }

    /// The project with exactly the facts up to event `seq`, also if that is inside a command.
    /// Event 0 is the empty project.
    pub fn at(&self, seq: Seq) -> Result<Arc<Snapshot>> {
        let cached = [Some(self.now()), self.last_past.borrow().clone()];
        if let Some(snapshot) = cached.into_iter().flatten().find(|snapshot| snapshot.head.seq == seq) {
            return Ok(snapshot);
        }
        let mut state = State::default();
        self.events_through(seq)?.iter().try_for_each(|event| event.fold_into(&mut state))?;
        let snapshot = Arc::new(self.known.now.with(self.head_at(seq)?, state));
        self.last_past.replace(Some(Arc::clone(&snapshot)));
        Ok(snapshot)
    }

    /// [`at`](Self::at) that event, or else [`now`](Self::now).
    pub fn as_of(&self, seq: Option<Seq>) -> Result<Arc<Snapshot>> {
        self.at(seq.unwrap_or(self.head().seq))
    }

    /// The head as it was when `seq` was the last event.
    pub fn head_at(&self, seq: Seq) -> Result<Head> {
        self.events_through(seq)?;
        self.ledger.head_at(seq)?.ok_or_else(|| self.no_event(seq))
    }

    /// A stored file's bytes, checked against their hash.
    pub fn attachment(&self, sha256: &str) -> Result<Vec<u8>> {
        self.ledger.attachment(sha256)?.ok_or_else(|| {
            Error::new(ErrorCode::NotFound, format!("The project holds no file with the hash {sha256}."))
        })
    }

    /// Writes the project, as it is between two commands, to a new file. Never overwrites.
    pub fn save_copy(&self, path: &Path) -> Result<()> {
        Ok(self.ledger.save_copy(path)?)
    }

    /// [`save_copy`](Self::save_copy), telling `step` how far it is. If `step` fails, no file is left.
    pub fn save_copy_in_steps(&self, path: &Path, step: impl FnMut(u64, u64) -> Result<()>) -> Result<()> {
        self.ledger.save_copy_in_steps(path, step)
    }

    pub(crate) fn events_through(&self, seq: Seq) -> Result<&[Event]> {
        usize::try_from(seq)
            .ok()
            .and_then(|end| self.known.events.get(..end))
            .ok_or_else(|| self.no_event(seq))
    }

    pub(crate) fn no_event(&self, seq: Seq) -> Error {
        let message = format!("There is no event {seq}. The project has events 1 to {}.", self.head().seq);
        Error::new(ErrorCode::NotFound, message)
    }

    /// The recorded decisions, parsed when first asked for.
    pub(crate) fn history(&self) -> Result<Ref<'_, History>> {
        let unread = self.history.borrow().through() + 1..=self.head().seq;
        if !unread.is_empty() {
            let mut history = self.history.borrow_mut();
            self.ledger.read_range(unread, |row| history.read(row))?;
        }
        Ok(self.history.borrow())
    }
}
