//! Checks a project without trusting it: the file, the chain, the attachments, the signatures and every decision.

mod attestations;
mod decisions;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use sarledger_domain::{Fact, Seq, State};
use sarledger_ledger::{self as ledger, Ledger};
use schemars::JsonSchema;
use serde::Serialize;

use crate::event::{self, Body, DECISIONS, Event};
use crate::rule_set::RuleSet;
use crate::{Attestations, Error, ErrorCode, Head, Result};

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Verification {
    /// Whether there is no fault.
    pub ok: bool,
    /// The last event that could be read with its chain intact.
    pub head: Head,
    pub commands: usize,
    pub attachments: usize,
    /// The event that has the hash that was asked for.
    pub head_found_at: Option<Seq>,
    /// Every rule set that has decided in this project, in order.
    pub rule_sets: Vec<u32>,
    /// Commands that an earlier rule set decided otherwise than this version's does. Only the chain
    /// vouches for their decisions.
    pub decided_otherwise: Vec<Seq>,
    #[serde(flatten)]
    pub attestations: Attestations,
    /// The revision of the report file that was asked about.
    pub report_revision: Option<u32>,
    /// The earliest event's first.
    pub faults: Vec<Fault>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Fault {
    pub code: FaultCode,
    /// The bad event, where one can be named.
    pub seq: Option<Seq>,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum FaultCode {
    /// SQLite cannot read all of the file.
    File,
    /// An event was changed, moved or removed.
    Chain,
    /// An event is unreadable, or is not where this program would have written it.
    Event,
    Attachment,
    /// The facts do not give the recorded decisions.
    Decision,
    /// The chain lacks the hash that was asked for.
    Head,
    /// A sign-off does not fit the chain, or one that was asked for is missing.
    Signature,
    /// An issued report does not fit the chain, or the file that was asked about was not issued.
    Report,
}

impl Fault {
    fn at(code: FaultCode, seq: Seq, what: impl std::fmt::Display) -> Self {
        Self { code, seq: Some(seq), message: format!("Event {seq} {what}.") }
    }
}

/// Verifies the file without changing a byte of it. With `head`, the chain must contain that hash.
///
/// `progress` gets the steps done and their total; its error ends the run. A file that cannot even be
/// opened is an error too, and anything else is a [`Fault`].
pub fn verify(
    path: &Path,
    head: Option<&str>,
    progress: impl FnMut(u64, u64) -> Result<()>,
) -> Result<Verification> {
    verify_by(RuleSet::CURRENT, &Ledger::open_read_only(path)?, head, progress)
}

pub(crate) fn verify_by(
    rules: RuleSet,
    ledger: &Ledger,
    head: Option<&str>,
    mut progress: impl FnMut(u64, u64) -> Result<()>,
) -> Result<Verification> {
    let wanted = head.map(parse_hash).transpose()?;
    let mut chain = Chain::default();
    let mut faults = Vec::from_iter(chain.read(ledger)?);
    let is_whole = faults.is_empty();
    // A command that lost its end would only add a second, misleading fault.
    let commands: Vec<&[Event]> = event::commands(&chain.events).collect();
    let judged = if is_whole { &commands[..] } else { &commands[..commands.len().saturating_sub(1)] };

    let outcome = decisions::check(rules, judged, &chain.decisions, &mut progress)?;
    faults.extend(outcome.fault);
    let attachments = match check_attachments(ledger, &chain.events, &mut faults) {
        Err(ledger::Error::Damaged { detail, .. }) => {
            faults.push(damaged_file(&detail));
            0
        }
        count => count?,
    };

    let hash_at = |seq: Seq| chain.hashes.get(usize::try_from(seq.checked_sub(1)?).ok()?).cloned();
    let attestations = Attestations::of(&chain.events, hash_at);
    faults.extend(attestations::faults(&attestations));

    let head_found_at =
        wanted.as_ref().and_then(|wanted| chain.hashes.iter().position(|hash| hash.starts_with(wanted)));
    if let (Some(wanted), None, true) = (wanted, head_found_at, is_whole) {
        let message = format!(
            "No event has the hash {wanted}. Events were cut off the end, the history was rewritten, \
             or this is another project."
        );
        faults.push(Fault { code: FaultCode::Head, seq: None, message });
    }
    faults.sort_by_key(|fault| fault.seq.unwrap_or(Seq::MAX));
    faults.dedup();
    let mut rule_sets: Vec<u32> = chain.events.iter().filter_map(Event::rule_set).collect();
    rule_sets.dedup();
    Ok(Verification {
        ok: faults.is_empty(),
        head: chain.head(),
        commands: commands.len(),
        attachments,
        head_found_at: head_found_at.map(|index| index as Seq + 1),
        rule_sets,
        decided_otherwise: outcome.decided_otherwise,
        attestations,
        report_revision: None,
        faults,
    })
}

/// Fewer digits than this could be matched by a forger's trial and error.
const SHORTEST_HASH: usize = 32;

/// A hash as it is copied from a report: in either case, perhaps in groups.
fn parse_hash(text: &str) -> Result<String> {
    let hash = text.split_whitespace().collect::<String>().to_ascii_lowercase();
    if (SHORTEST_HASH..=64).contains(&hash.len()) && hash.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return Ok(hash);
    }
    let message = format!(
        "\"{text}\" is not a head hash. Give its 64 hexadecimal digits, or at least the first {SHORTEST_HASH}."
    );
    Err(Error::new(ErrorCode::Invalid, message).with_field("head"))
}

fn damaged_file(detail: &str) -> Fault {
    Fault { code: FaultCode::File, seq: None, message: format!("The file is damaged: {detail}.") }
}

/// The events up to the first that is broken, held in memory so that writers need not wait for the rest.
#[derive(Default)]
struct Chain {
    events: Vec<Event>,
    hashes: Vec<String>,
    decisions: HashMap<Seq, String>,
    state: State,
    rule_set: Option<u32>,
}

/// Why reading stopped early.
enum Stop {
    Ledger(ledger::Error),
    Fault(Fault),
}

impl From<ledger::Error> for Stop {
    fn from(error: ledger::Error) -> Self {
        Self::Ledger(error)
    }
}

impl Chain {
    fn head(&self) -> Head {
        self.hashes
            .last()
            .map_or_else(Head::start, |hash| Head { seq: self.hashes.len() as Seq, hash: hash.clone() })
    }

    fn read(&mut self, ledger: &Ledger) -> Result<Option<Fault>> {
        let read = ledger.read(&Head::start(), |row| self.push(row).map_err(Stop::Fault));
        Ok(match read {
            Ok(head) if head.seq == 0 => Some(Fault::at(FaultCode::Chain, 1, ledger::Break::Missing)),
            Ok(_) => None,
            Err(Stop::Fault(fault)) => Some(fault),
            Err(Stop::Ledger(ledger::Error::BrokenChain { seq, how, .. })) => {
                Some(Fault::at(FaultCode::Chain, seq, how))
            }
            Err(Stop::Ledger(ledger::Error::Damaged { detail, .. })) => {
                let what = format!("cannot be read, because the file is damaged: {detail}");
                Some(Fault::at(FaultCode::File, self.head().seq + 1, what))
            }
            Err(Stop::Ledger(other)) => return Err(other.into()),
        })
    }

    fn push(&mut self, row: ledger::Event) -> Result<(), Fault> {
        let unreadable =
            |error: Error| Fault { code: FaultCode::Event, seq: Some(row.seq), message: error.message };
        let event = event::decode(row).map_err(unreadable)?;
        if let Some(what) = self.misplaced(&event) {
            return Err(Fault::at(FaultCode::Event, row.seq, what));
        }
        event.fold_into(&mut self.state).map_err(unreadable)?;
        if row.kind == DECISIONS {
            self.decisions.insert(row.seq, row.payload.to_owned());
        }
        self.rule_set = event.rule_set().or(self.rule_set);
        self.hashes.push(row.hash.to_owned());
        self.events.push(event);
        Ok(())
    }

    /// A command is facts or one adoption, and then at most one `decisions` event.
    fn misplaced(&self, event: &Event) -> Option<String> {
        let before = self.events.last().filter(|before| before.command == event.command);
        let fits = match (before.map(|before| &before.body), &event.body) {
            (None, Body::Fact(_) | Body::Adoption(_)) => event.command == event.seq,
            (Some(Body::Fact(_)), Body::Fact(_)) => true,
            (Some(Body::Fact(_) | Body::Adoption(_)), Body::Decisions { .. }) => true,
            _ => false,
        };
        match (&event.body, self.rule_set) {
            _ if !fits => Some("stands where no command would have written it".to_owned()),
            (Body::Decisions { rule_set }, Some(adopted)) if *rule_set != adopted => {
                Some(format!("claims rule set {rule_set}, but the project had adopted rule set {adopted}"))
            }
            (Body::Adoption(adoption), adopted)
                if adopted != Some(adoption.from) || adoption.to <= adoption.from =>
            {
                Some(format!("adopts rule set {}, which does not follow the project's", adoption.to))
            }
            _ => None,
        }
    }
}

/// Checks SQLite's pages and every stored file, and counts the files.
fn check_attachments(
    ledger: &Ledger,
    events: &[Event],
    faults: &mut Vec<Fault>,
) -> Result<usize, ledger::Error> {
    ledger.check_pages()?;
    let mut named: BTreeMap<String, Option<(Seq, &str)>> =
        ledger.attachments()?.into_iter().map(|sha256| (sha256, None)).collect();
    for event in events {
        if let Some(Fact::FileStored { name, sha256, .. }) = event.fact() {
            named.entry(sha256.clone()).or_default().get_or_insert((event.seq, name));
        }
    }
    for (sha256, event) in &named {
        let how = match ledger.attachment(sha256) {
            Ok(Some(_)) => continue,
            Ok(None) => "is missing",
            Err(ledger::Error::Damaged { .. }) => "no longer matches its hash",
            Err(other) => return Err(other),
        };
        faults.push(match event {
            Some((seq, name)) => {
                Fault::at(FaultCode::Attachment, *seq, format!("stored the file {name}, which {how}"))
            }
            None => Fault {
                code: FaultCode::Attachment,
                seq: None,
                message: format!("Attachment {sha256} {how}."),
            },
        });
    }
    Ok(named.len())
}
