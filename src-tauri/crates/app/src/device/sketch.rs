//! A copy of a project's state to try changes on, and the facts that would make them real.

use sarledger_domain::{Entry, Fact, Invalid, Record, Seq, State};

/// Stands in for the person's reason until they give one.
pub(crate) const NO_REASON_YET: &str = "Preview";
/// Above any event's number, so that what is only sketched cannot be taken for a record.
const FIRST_SEQ: Seq = 1 << 50;

pub(crate) struct Sketch<'a> {
    recorded: &'a State,
    state: State,
    next: Seq,
}

impl<'a> Sketch<'a> {
    pub fn of(recorded: &'a State) -> Self {
        Self { recorded, state: recorded.clone(), next: FIRST_SEQ }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    /// Whether that is an event of the project, and not of the sketch alone.
    pub fn is_recorded(&self, seq: Seq) -> bool {
        seq < FIRST_SEQ
    }

    /// Records it, or corrects the record that is about the same thing.
    pub fn put(&mut self, record: impl Into<Record>) -> Result<(), Invalid> {
        let record = record.into();
        match self.state.counterpart(&record).map(Entry::current) {
            Some(current) if current.record.same_values(&record) => Ok(()),
            Some(current) => self.replace(current.seq, record),
            None => self.apply(Fact::recorded(record)),
        }
    }

    pub fn replace(&mut self, seq: Seq, record: impl Into<Record>) -> Result<(), Invalid> {
        let target = self.state.standing(seq)?.current().seq;
        self.apply(Fact::Corrected {
            target,
            reason: NO_REASON_YET.into(),
            record: record.into(),
            source: None,
        })
    }

    pub fn withdraw(&mut self, seq: Seq) -> Result<(), Invalid> {
        let target = self.state.standing(seq)?.current().seq;
        self.apply(Fact::Withdrawn { target, reason: NO_REASON_YET.into() })
    }

    fn apply(&mut self, fact: Fact) -> Result<(), Invalid> {
        self.state.check(&fact)?;
        self.next += 1;
        self.state.apply(self.next, fact)
    }

    /// A value that the sketch both gave and withdrew, which its facts would therefore not record.
    pub fn undone(&self) -> Option<&Record> {
        let withdrawn = self.state.entries().filter(|entry| entry.withdrawn.is_some());
        withdrawn
            .map(Entry::current)
            .find(|version| !self.is_recorded(version.seq))
            .map(|version| &version.record)
    }

    /// One fact for each record that differs: withdrawals, then corrections, then new records.
    pub fn facts(&self, reason: &str) -> Vec<Fact> {
        let (mut withdrawals, mut others) = (Vec::new(), Vec::new());
        let mut recorded = self.recorded.entries();
        for entry in self.state.entries() {
            let (before, record) = (recorded.next(), &entry.current().record);
            match before.map(|before| (before.current(), before.withdrawn.is_some())) {
                None if entry.withdrawn.is_none() => others.push(Fact::recorded(record.clone())),
                None | Some((_, true)) => {}
                Some((old, false)) if entry.withdrawn.is_some() => {
                    withdrawals.push(Fact::Withdrawn { target: old.seq, reason: reason.to_owned() });
                }
                Some((old, false)) if old.seq != entry.current().seq && old.record != *record => {
                    let (reason, record) = (reason.to_owned(), record.clone());
                    others.push(Fact::Corrected { target: old.seq, reason, record, source: None });
                }
                Some(_) => {}
            }
        }
        withdrawals.append(&mut others);
        withdrawals
    }
}
