//! Writing: a command's facts and the decisions that they change, in one transaction.

use std::borrow::Cow;
use std::sync::Arc;

use chrono::{DateTime, SubsecRound, Utc};
use sarledger_domain::{Fact, Name, Seq, State, require_text};
use sarledger_ledger::{NewEvent, Transaction};
use sarledger_rules::PlanChange;
use schemars::JsonSchema;
use serde::{Serialize, Serializer};

use crate::event::{self, ADOPTION, Adoption, Body, DECISIONS, Decisions, Event, VERSION, to_json};
use crate::history::History;
use crate::{Effect, Error, ErrorCode, Head, Project, Result, Snapshot, sha256_hex};

/// What a command wants recorded. The facts get the numbers after the snapshot's head, in order.
#[derive(Debug, Default)]
pub struct Proposal<'a> {
    pub facts: Vec<Fact>,
    /// The content of each file that a [`Fact::FileStored`] names.
    pub attachments: Vec<Cow<'a, [u8]>>,
}

impl From<Fact> for Proposal<'_> {
    fn from(fact: Fact) -> Self {
        Self { facts: vec![fact], attachments: Vec::new() }
    }
}

/// What a command recorded, which is on the disk by now.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Committed {
    pub head: Head,
    /// The event of each fact, in order. Empty if there was nothing to record.
    pub events: Vec<Seq>,
    /// The event by which the project first had to adopt this version's rule set.
    pub adoption: Option<Seq>,
    #[serde(rename = "effect", serialize_with = "as_effect")]
    #[schemars(with = "Effect")]
    before_and_after: [Arc<Snapshot>; 2],
}

impl Committed {
    /// What it did to the plan. Wording that takes time, so it waits for a caller that shows it.
    pub fn effect(&self) -> Effect {
        effect(&self.before_and_after)
    }
}

fn effect([before, after]: &[Arc<Snapshot>; 2]) -> Effect {
    Effect::between(&before.plan, &after.plan)
}

fn as_effect<S: Serializer>(
    snapshots: &[Arc<Snapshot>; 2],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    effect(snapshots).serialize(serializer)
}

/// The fact that goes with attaching `content`.
pub fn stored_file(name: &str, content: &[u8]) -> Fact {
    Fact::FileStored { name: name.to_owned(), sha256: sha256_hex(content), bytes: content.len() as u64 }
}

impl Project {
    /// Checks the facts and records them, all or none.
    pub fn commit(&mut self, by: &str, facts: Vec<Fact>, attachments: &[&[u8]]) -> Result<Committed> {
        let attachments = attachments.iter().copied().map(Cow::Borrowed).collect();
        self.commit_with(by, |_| Ok(Proposal { facts, attachments }))
    }

    /// Like [`commit`](Self::commit), for facts that depend on what is recorded: `propose` sees the
    /// project with everyone's events in it, and nobody can write before its facts are in.
    pub fn commit_with<'a>(
        &mut self,
        by: &str,
        propose: impl FnOnce(&Snapshot) -> Result<Proposal<'a>>,
    ) -> Result<Committed> {
        self.write(by, false, propose, || Ok(()))
    }

    /// What these facts would do to the plan. Refuses what `commit` would refuse, and records nothing.
    pub fn preview(&self, facts: &[Fact]) -> Result<Effect> {
        Ok(Effect::between(self.plan(), &self.now().supposing(facts)?.plan))
    }

    /// Adopts this version's rule set if another one decided last, and then records the proposal.
    /// With no facts, the adoption is kept only if it is `wanted` for itself. If `last_word` fails, nothing is.
    pub(crate) fn write<'a>(
        &mut self,
        by: &str,
        adoption_wanted: bool,
        propose: impl FnOnce(&Snapshot) -> Result<Proposal<'a>>,
        last_word: impl FnOnce() -> Result<()>,
    ) -> Result<Committed> {
        require_text(by, "name")?;
        let Self { ledger, known, .. } = self;
        let mut others = Vec::new();
        let sql = ledger.begin(&known.now.head, |row| event::decode(row).map(|event| others.push(event)))?;
        known.absorb(others, sql.head())?;

        let mut writer = Writer::new(sql, by);
        let (mut now, mut adoption) = (Arc::clone(&known.now), None);
        if let Some(from) = known.decided_by().filter(|&from| from != now.rules.number) {
            adoption = Some(now.head.seq + 1);
            now = writer.adopt(from, &now)?;
        }
        let proposal = propose(&now)?;
        let events: Vec<Seq> = (now.head.seq + 1..).take(proposal.facts.len()).collect();
        let after = if events.is_empty() { Arc::clone(&now) } else { writer.record(proposal, &now)? };
        let before_and_after = [now, Arc::clone(&after)];
        if events.is_empty() && !adoption_wanted {
            return Ok(Committed { head: known.now.head.clone(), events, adoption: None, before_and_after });
        }
        last_word()?;
        let head = writer.sql.commit()?;
        known.events.extend(writer.written);
        known.now = after;
        Ok(Committed { head, events, adoption, before_and_after })
    }
}

impl Snapshot {
    /// The project as it would be with these facts. Its head is still the recorded one.
    pub fn supposing(&self, facts: &[Fact]) -> Result<Self> {
        let mut state = self.state.clone();
        for (seq, fact) in (self.head.seq + 1..).zip(facts) {
            check(&state, fact)?;
            state.apply(seq, fact.clone())?;
        }
        Ok(self.with(self.head.clone(), state))
    }
}

/// [`State::check`], telling a stale view from other refusals.
fn check(state: &State, fact: &Fact) -> Result<()> {
    if let Fact::Corrected { target, .. } | Fact::Withdrawn { target, .. } = fact {
        crate::amend::require_current(state, *target)?;
    }
    Ok(state.check(fact)?)
}

/// One transaction, with the events that it has appended so far.
struct Writer<'a> {
    sql: Transaction<'a>,
    person: Name,
    time: DateTime<Utc>,
    command: Seq,
    written: Vec<Event>,
}

impl<'a> Writer<'a> {
    fn new(sql: Transaction<'a>, by: &str) -> Self {
        let (time, command) = (Utc::now().trunc_subsecs(3), sql.head().seq + 1);
        Self { sql, person: by.trim().into(), time, command, written: Vec::new() }
    }

    fn append(&mut self, kind: &str, payload: &str, body: Body) -> Result<Seq> {
        let Self { time, command, .. } = *self;
        let seq =
            self.sql.append(NewEvent { time, person: &self.person, kind, version: VERSION, payload })?.seq;
        self.written.push(Event { seq, command, time, person: self.person.clone(), body });
        Ok(seq)
    }

    fn decide(&mut self, decisions: &Decisions) -> Result<Seq> {
        self.append(DECISIONS, &to_json(decisions)?, Body::Decisions { rule_set: decisions.rule_set })
    }

    /// A command of its own, so that what the new rules changed is never put down to a fact.
    fn adopt(&mut self, from: u32, now: &Snapshot) -> Result<Arc<Snapshot>> {
        let to = now.rules.number;
        if from > to {
            let message = format!(
                "This project is decided by rule set {from}, and this version has only rule set {to}. \
                 Update SAR Ledger to record in it."
            );
            return Err(Error::new(ErrorCode::NewerFormat, message));
        }
        let mut history = History::default();
        self.sql.read_all(|row| history.read(row))?;
        let adoption = Adoption { from, to };
        self.append(ADOPTION, &to_json(&adoption)?, Body::Adoption(adoption))?;
        let decisions = history.decisions_to_reach(to, &now.plan);
        if !decisions.is_empty() {
            self.decide(&decisions)?;
        }
        self.sql.next_command();
        self.command = self.sql.head().seq + 1;
        Ok(Arc::new(now.with(self.sql.head().clone(), now.state.clone())))
    }

    fn record(&mut self, proposal: Proposal, before: &Snapshot) -> Result<Arc<Snapshot>> {
        for content in &proposal.attachments {
            self.sql.attach(content)?;
        }
        let mut state = before.state.clone();
        for fact in proposal.facts {
            check(&state, &fact)?;
            if let Fact::FileStored { name, sha256, .. } = &fact
                && !self.sql.has_attachment(sha256)?
            {
                return Err(Error::new(ErrorCode::Invalid, format!("The content of {name} was not given.")));
            }
            // Going on from the stored text means that nothing is written that would not read back.
            let payload = to_json(&fact)?;
            let stored: Fact = serde_json::from_str(&payload).map_err(|error| {
                Error::new(ErrorCode::Invalid, format!("This cannot be stored: {error}."))
            })?;
            let seq = self.append(stored.event_type(), &payload, Body::Fact(Box::new(stored.clone())))?;
            state.apply(seq, stored)?;
        }
        let mut after = before.with(self.sql.head().clone(), state);
        let change = PlanChange::between(&before.plan, &after.plan);
        // A project's first command always names its rule set, even with nothing to decide yet.
        if !change.is_empty() || self.command == 1 {
            self.decide(&Decisions::of(after.rules.number, &change))?;
        }
        after.head = self.sql.head().clone();
        Ok(Arc::new(after))
    }
}
