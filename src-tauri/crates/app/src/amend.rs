//! Corrections, withdrawals, notes, waivers and added tests.
//!
//! A [`Snapshot`] builds the fact, which can be previewed; the [`Project`] method records it.

use sarledger_domain::{AddedTest, Fact, Note, Seq, State, Version, Waiver};
use sarledger_rules::Status;

use crate::{Committed, Error, ErrorCode, Project, Result, Snapshot};

/// The record to which event `target` gave its present values. If a later event has changed it, whoever
/// names `target` has not seen that change.
pub(crate) fn require_current(state: &State, target: Seq) -> Result<&Version> {
    let stale = |message| Error::new(ErrorCode::Stale, message);
    let entry = state.standing(target).map_err(|invalid| match state.entry(target) {
        Some(_) => stale(invalid.to_string()),
        None => invalid.into(),
    })?;
    let current = entry.current();
    if current.seq == target {
        return Ok(current);
    }
    let (seq, value) = (current.seq, current.record.value());
    Err(stale(format!(
        "Event {seq} has since corrected the record of event {target}, to {value}. \
         Look at it again, then change event {seq}."
    )))
}

impl Snapshot {
    /// Sets fields of a record from typed text, each given as (field, value).
    pub fn correction(&self, target: Seq, fields: &[(String, String)], reason: &str) -> Result<Fact> {
        let before = &require_current(&self.state, target)?.record;
        let mut record = before.clone();
        for (field, text) in fields {
            record.set_field(field, text, &self.state)?;
        }
        if record == *before {
            let message = format!("Event {target} already has these values, so there is nothing to correct.");
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        Ok(Fact::Corrected { target, reason: reason.trim().to_owned(), record, source: None })
    }

    pub fn withdrawal(&self, target: Seq, reason: &str) -> Result<Fact> {
        require_current(&self.state, target)?;
        Ok(Fact::Withdrawn { target, reason: reason.trim().to_owned() })
    }

    /// A note on the project, or on the test with that id.
    pub fn note(&self, text: &str, test: Option<&str>) -> Result<Fact> {
        let test = test.map(|id| self.row(id)).transpose()?.map(|row| row.test);
        Ok(Fact::recorded(Note { text: text.trim().to_owned(), test }))
    }

    pub fn waiver(&self, id: &str, reason: &str) -> Result<Fact> {
        let row = self.row(id)?;
        match row.decision.status {
            Status::Required => {
                Ok(Fact::recorded(Waiver { test: row.test, reason: reason.trim().to_owned() }))
            }
            status => {
                let message =
                    format!("Only a required test can be waived, and this one is {status} ({}).", row.test);
                Err(Error::new(ErrorCode::Invalid, message).with_field("test"))
            }
        }
    }

    /// Requires a test that the rules exclude, have not decided yet, or count as extra.
    pub fn addition(&self, id: &str, reason: &str) -> Result<Fact> {
        let row = self.row(id)?;
        let refusal = match row.decision.status {
            Status::Excluded | Status::Waiting | Status::Extra => {
                return Ok(Fact::recorded(AddedTest { test: row.test, reason: reason.trim().to_owned() }));
            }
            Status::Waived => format!("This test is waived ({}). Withdraw its waiver instead.", row.test),
            status => format!("This test is already {status} ({}), so there is nothing to add.", row.test),
        };
        Err(Error::new(ErrorCode::Invalid, refusal).with_field("test"))
    }
}

impl Project {
    /// Refused if the record has been corrected or withdrawn since event `target`.
    pub fn correct(
        &mut self,
        by: &str,
        target: Seq,
        fields: &[(String, String)],
        reason: &str,
    ) -> Result<Committed> {
        self.commit_with(by, |now| Ok(now.correction(target, fields, reason)?.into()))
    }

    /// Refused if the record has been corrected or withdrawn since event `target`.
    pub fn void(&mut self, by: &str, target: Seq, reason: &str) -> Result<Committed> {
        self.commit_with(by, |now| Ok(now.withdrawal(target, reason)?.into()))
    }

    pub fn note(&mut self, by: &str, text: &str, test: Option<&str>) -> Result<Committed> {
        self.commit_with(by, |now| Ok(now.note(text, test)?.into()))
    }

    pub fn waive(&mut self, by: &str, id: &str, reason: &str) -> Result<Committed> {
        self.commit_with(by, |now| Ok(now.waiver(id, reason)?.into()))
    }

    pub fn add_test(&mut self, by: &str, id: &str, reason: &str) -> Result<Committed> {
        self.commit_with(by, |now| Ok(now.addition(id, reason)?.into()))
    }
}
