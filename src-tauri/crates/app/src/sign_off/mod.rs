//! Signing the head of the chain, and judging sign-offs and issued reports against the events around them.

mod key;

use chrono::{DateTime, SubsecRound, Utc};
use ed25519_dalek::{Signature, VerifyingKey};
use schemars::JsonSchema;
use serde::Serialize;

pub use key::{KeyView, SigningKey};

use crate::domain::{Fact, IssuedFile, Name, Record, Role, Seq, SignOff, worded_enum};
use crate::event::{Body, Event};
use crate::{Committed, Error, ErrorCode, Head, Project, Result};

worded_enum! {
    Attestation, "standing" {
        /// It is true to the chain, and nothing that it speaks of has changed since.
        Current = "current",
        /// It is true to the chain, but more was recorded afterwards.
        Superseded = "superseded",
        /// Its signature or its head hash does not fit: the history was rewritten.
        Invalid = "invalid",
    }
}

/// Who has vouched for a project, oldest first.
#[derive(Debug, Clone, Default, PartialEq, Serialize, JsonSchema)]
pub struct Attestations {
    pub sign_offs: Vec<SignOffView>,
    pub reports: Vec<IssuedView>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct SignOffView {
    pub seq: Seq,
    pub name: String,
    pub role: Role,
    pub meaning: String,
    pub time: DateTime<Utc>,
    pub fingerprint: String,
    /// What was signed.
    pub head: Head,
    pub standing: Attestation,
    /// The first event that changed the project after it.
    pub superseded_by: Option<Seq>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct IssuedView {
    pub seq: Seq,
    pub revision: u32,
    pub time: DateTime<Utc>,
    pub person: Name,
    /// What its pages carry.
    pub head: Head,
    pub files: Vec<IssuedFile>,
    pub standing: Attestation,
    pub superseded_by: Option<Seq>,
}

/// Whether an event changes what a signer vouched for. Another's sign-off, or issuing the report, does not.
fn is_change(event: &Event) -> bool {
    match &event.body {
        Body::Fact(fact) => !matches!(&**fact, Fact::Recorded { record, .. } if record.kind().is_final()),
        Body::Adoption(_) => true,
        Body::Decisions { .. } => false,
    }
}

fn is_genuine(sign_off: &SignOff) -> bool {
    let key = hex::decode(&sign_off.public_key).ok().and_then(|key| VerifyingKey::try_from(&key[..]).ok());
    let signature =
        hex::decode(&sign_off.signature).ok().and_then(|bytes| Signature::from_slice(&bytes).ok());
    key.zip(signature)
        .is_some_and(|(key, signature)| key.verify_strict(sign_off.message().as_bytes(), &signature).is_ok())
}

impl Attestations {
    /// Read from the events themselves, so that no later event can hide one.
    pub(crate) fn of(events: &[Event], hash_at: impl Fn(Seq) -> Option<String>) -> Self {
        let judge = |event: &Event, head: &Head, is_genuine: bool| {
            let change = events.iter().find(|later| later.seq > head.seq && is_change(later));
            match change {
                _ if !is_genuine
                    || head.seq >= event.seq
                    || hash_at(head.seq).as_ref() != Some(&head.hash) =>
                {
                    (Attestation::Invalid, None)
                }
                Some(change) => (Attestation::Superseded, Some(change.seq)),
                None => (Attestation::Current, None),
            }
        };
        let mut all = Self::default();
        for event in events {
            match event.fact() {
                Some(Fact::Recorded { record: Record::SignOff(signed), .. }) => {
                    let head = Head { seq: signed.head_seq, hash: signed.head_hash.clone() };
                    let (standing, superseded_by) = judge(event, &head, is_genuine(signed));
                    all.sign_offs.push(SignOffView {
                        seq: event.seq,
                        name: signed.name.clone(),
                        role: signed.role,
                        meaning: signed.meaning.clone(),
                        time: signed.time,
                        fingerprint: signed.fingerprint(),
                        head,
                        standing,
                        superseded_by,
                    });
                }
                Some(Fact::Recorded { record: Record::IssuedReport(issued), .. }) => {
                    let head = Head { seq: issued.head_seq, hash: issued.head_hash.clone() };
                    let (standing, superseded_by) = judge(event, &head, true);
                    all.reports.push(IssuedView {
                        seq: event.seq,
                        revision: issued.revision,
                        time: event.time,
                        person: event.person.clone(),
                        head,
                        files: issued.files.clone(),
                        standing,
                        superseded_by,
                    });
                }
                _ => {}
            }
        }
        all
    }

    /// The latest sign-off in that role that still stands.
    pub fn current(&self, role: Role) -> Option<&SignOffView> {
        self.sign_offs.iter().rfind(|signed| signed.role == role && signed.standing == Attestation::Current)
    }

    pub fn next_revision(&self) -> u32 {
        self.reports.last().map_or(1, |last| last.revision.saturating_add(1))
    }

    pub fn unsigned_roles(&self) -> Vec<Role> {
        Role::ALL.iter().copied().filter(|&role| self.current(role).is_none()).collect()
    }

    /// Whether the reviewer's key is the engineer's, so that no second person has looked.
    pub fn has_one_signer(&self) -> bool {
        let both = self.current(Role::Engineer).zip(self.current(Role::Reviewer));
        both.is_some_and(|(engineer, reviewer)| engineer.fingerprint == reviewer.fingerprint)
    }

    /// Whether any of them shows that the history was rewritten.
    pub fn has_invalid(&self) -> bool {
        let standings =
            self.sign_offs.iter().map(|it| it.standing).chain(self.reports.iter().map(|it| it.standing));
        standings.into_iter().any(|standing| standing == Attestation::Invalid)
    }

    /// The revision that a file with this hash was issued in.
    pub fn issued_with(&self, sha256: &str) -> Option<&IssuedView> {
        self.reports.iter().rfind(|report| report.files.iter().any(|file| file.sha256 == sha256))
    }
}

impl SignOffView {
    pub fn standing_in_words(&self) -> String {
        match (self.standing, self.superseded_by) {
            (Attestation::Invalid, _) => "Does not verify".to_owned(),
            (_, Some(seq)) => format!("Superseded by event {seq}"),
            (_, None) => "Current".to_owned(),
        }
    }
}

impl Project {
    /// The sign-offs and issued reports as they stood at that event, or now.
    pub fn attestations(&self, at: Option<Seq>) -> Result<Attestations> {
        let events = self.events_through(at.unwrap_or(self.head().seq))?;
        Ok(Attestations::of(events, |seq| self.head_at(seq).ok().map(|head| head.hash)))
    }

    /// Signs the head under the key's name. `seen` is the last event that the signer has looked at: if the
    /// project has changed since, nothing is signed.
    pub fn sign(
        &mut self,
        key: &SigningKey,
        role: Role,
        meaning: Option<&str>,
        seen: Seq,
    ) -> Result<Committed> {
        let head = self.head_to_vouch_for(seen)?;
        let KeyView { name, public_key, .. } = key.view();
        let mut sign_off = SignOff {
            name: name.clone(),
            role,
            meaning: meaning.unwrap_or(role.usual_meaning()).trim().to_owned(),
            time: Utc::now().trunc_subsecs(0),
            head_seq: head.seq,
            head_hash: head.hash.clone(),
            public_key,
            signature: String::new(),
        };
        sign_off.signature = key.sign(&sign_off.message());
        self.commit_with(&name, |now| {
            require_unmoved(&head, &now.head)?;
            Ok(Fact::recorded(sign_off).into())
        })
    }

    /// The present head, if it is what a person who has seen event `seen` believes it to be.
    pub(crate) fn head_to_vouch_for(&mut self, seen: Seq) -> Result<Head> {
        self.refresh()?;
        let head = self.head().clone();
        if let Some(event) =
            self.events_through(head.seq)?.iter().find(|event| event.seq > seen && is_change(event))
        {
            let message = format!(
                "{} recorded event {} after the last that you saw. Look at what changed, then try again.",
                event.person, event.seq
            );
            return Err(Error::new(ErrorCode::Stale, message));
        }
        if self.known.decided_by() != Some(self.known.now.rules.number) {
            let message = "Another rule set made this project's decisions. Adopt this version's first, and look \
                           at what that changes.";
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        if self.attestations(None)?.has_invalid() {
            let message = "An earlier sign-off or report does not fit this history, so it was rewritten. Verify \
                           the project, and restore it from a copy.";
            return Err(Error::new(ErrorCode::Damaged, message));
        }
        Ok(head)
    }
}

pub(crate) fn require_unmoved(expected: &Head, head: &Head) -> Result<()> {
    if expected == head {
        return Ok(());
    }
    let message = format!("Event {} was recorded meanwhile. Look at it, then try again.", expected.seq + 1);
    Err(Error::new(ErrorCode::Stale, message))
}
