//! The hash chain: its recipe, and reading with every link checked.

use std::path::Path;

use rusqlite::{Connection, OptionalExtension, Row};
use schemars::JsonSchema;
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::error::{Break, Error, InFile};

/// The end of a chain: its last event's number and hash.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Head {
    pub seq: u64,
    pub hash: String,
}

impl Head {
    /// What comes before event 1.
    pub fn start() -> Self {
        Self { seq: 0, hash: "0".repeat(64) }
    }
}

/// One row of `events`, as stored.
#[derive(Debug, Clone, Copy)]
pub struct Event<'a> {
    pub seq: u64,
    pub id: &'a str,
    pub time: &'a str,
    pub person: &'a str,
    /// The number of the first event written together with this one.
    pub command: u64,
    pub kind: &'a str,
    pub version: u32,
    pub payload: &'a str,
    pub hash: &'a str,
}

impl<'a> Event<'a> {
    /// Each field is preceded by its length in bytes and a colon, so no text can move between fields.
    pub(crate) fn hash_after(&self, previous: &str) -> String {
        let (seq, command, version) =
            (self.seq.to_string(), self.command.to_string(), self.version.to_string());
        let mut hasher = Sha256::new();
        for field in
            [previous, &seq, self.id, self.time, self.person, &command, self.kind, &version, self.payload]
        {
            hasher.update(field.len().to_string());
            hasher.update(":");
            hasher.update(field);
        }
        hex::encode(hasher.finalize())
    }

    /// `None` if a column holds something that we never write there.
    fn from_row(row: &'a Row) -> Option<Self> {
        let text = |column| row.get_ref(column).ok()?.as_str().ok();
        Some(Self {
            seq: row.get(0).ok()?,
            id: text(1)?,
            time: text(2)?,
            person: text(3)?,
            command: row.get(4).ok()?,
            kind: text(5)?,
            version: row.get(6).ok()?,
            payload: text(7)?,
            hash: text(8)?,
        })
    }
}

/// The name under which an attachment with this content is stored.
pub fn sha256_hex(content: &[u8]) -> String {
    hex::encode(Sha256::digest(content))
}

/// The head as it was when `seq` was the last event.
pub(crate) fn head_at(db: &Connection, path: &Path, seq: u64) -> Result<Option<Head>, Error> {
    if seq == 0 {
        return Ok(Some(Head::start()));
    }
    let mut query = db.prepare_cached("SELECT hash FROM events WHERE seq = ?1").in_file(path)?;
    query.query_row([seq], |row| Ok(Head { seq, hash: row.get(0)? })).optional().in_file(path)
}

/// Visits the events after `after`, up to `last`, each only once its link has been checked.
pub(crate) fn read<E: From<Error>>(
    db: &Connection,
    path: &Path,
    after: &Head,
    last: u64,
    mut visit: impl FnMut(Event) -> Result<(), E>,
) -> Result<Head, E> {
    let broken = |seq, how| Error::BrokenChain { path: path.into(), seq, how };
    match head_at(db, path, after.seq)? {
        Some(stored) if stored == *after => {}
        Some(_) => return Err(broken(after.seq, Break::Rewritten).into()),
        None => return Err(broken(after.seq, Break::Missing).into()),
    }
    let mut query = db
        .prepare_cached(
            "SELECT seq, id, time, person, command, type, version, payload, hash
             FROM events WHERE seq BETWEEN ?1 AND ?2 ORDER BY seq",
        )
        .in_file(path)?;
    let bound = |seq: u64| i64::try_from(seq).unwrap_or(i64::MAX);
    // From the start, a row smuggled in before event 1 must be seen too.
    let first = if after.seq == 0 { i64::MIN } else { bound(after.seq + 1) };
    let mut rows = query.query([first, bound(last)]).in_file(path)?;
    let mut head = after.clone();
    while let Some(row) = rows.next().in_file(path)? {
        let seq = head.seq + 1;
        let event = Event::from_row(row).ok_or_else(|| broken(seq, Break::Altered))?;
        if event.seq > seq {
            return Err(broken(seq, Break::Missing).into());
        }
        let hash = event.hash_after(&head.hash);
        if event.seq != seq || event.hash != hash {
            return Err(broken(seq, Break::Altered).into());
        }
        visit(event)?;
        head = Head { seq, hash };
    }
    Ok(head)
}
