use std::path::Path;

use chrono::{DateTime, SecondsFormat, Utc};
use rusqlite::{Connection, TransactionBehavior, params};
use uuid::Uuid;

use crate::chain::{self, Event, Head, sha256_hex};
use crate::error::{Error, InFile};
use crate::format;

/// An event to append. The ledger adds its number, UUID, command and hash.
#[derive(Debug, Clone, Copy)]
pub struct NewEvent<'a> {
    pub time: DateTime<Utc>,
    pub person: &'a str,
    pub kind: &'a str,
    pub version: u32,
    /// JSON text.
    pub payload: &'a str,
}

/// One command being written. No other program can write until it ends; dropping it writes nothing.
pub struct Transaction<'a> {
    sql: rusqlite::Transaction<'a>,
    path: &'a Path,
    head: Head,
    command: u64,
}

impl<'a> Transaction<'a> {
    pub(crate) fn begin<E: From<Error>>(
        db: &'a mut Connection,
        path: &'a Path,
        known: &Head,
        catch_up: impl FnMut(Event) -> Result<(), E>,
    ) -> Result<Self, E> {
        let sql = db.transaction_with_behavior(TransactionBehavior::Immediate).in_file(path)?;
        format::upgrade(&sql, path)?;
        let head = chain::read(&sql, path, known, u64::MAX, catch_up)?;
        Ok(Self { sql, path, command: head.seq + 1, head })
    }

    /// The last event so far, this command's included.
    pub fn head(&self) -> &Head {
        &self.head
    }

    /// Adds an event to this command, and returns the new head.
    pub fn append(&mut self, new: NewEvent) -> Result<&Head, Error> {
        let event = Event {
            seq: self.head.seq + 1,
            id: &Uuid::new_v4().to_string(),
            time: &new.time.to_rfc3339_opts(SecondsFormat::Millis, true),
            person: new.person,
            command: self.command,
            kind: new.kind,
            version: new.version,
            payload: new.payload,
            hash: "",
        };
        let hash = event.hash_after(&self.head.hash);
        let Event { seq, id, time, person, command, kind, version, payload, .. } = event;
        self.sql
            .prepare_cached(
                "INSERT INTO events (seq, id, time, person, command, type, version, payload, hash)
                 VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
            )
            .and_then(|mut insert| {
                insert.insert(params![seq, id, time, person, command, kind, version, payload, hash])
            })
            .in_file(self.path)?;
        self.head = Head { seq, hash };
        Ok(&self.head)
    }

    /// Ends this command and starts another. Both are still written together or not at all.
    pub fn next_command(&mut self) {
        self.command = self.head.seq + 1;
    }

    /// Visits every event from the first, as [`Ledger::read`](crate::Ledger::read) does.
    pub fn read_all<E: From<Error>>(&self, visit: impl FnMut(Event) -> Result<(), E>) -> Result<(), E> {
        chain::read(&self.sql, self.path, &Head::start(), u64::MAX, visit).map(|_| ())
    }

    /// Stores a file, once however often it is attached, and returns its SHA-256.
    pub fn attach(&mut self, content: &[u8]) -> Result<String, Error> {
        let sha256 = sha256_hex(content);
        if !self.has_attachment(&sha256)? {
            self.sql
                .execute(
                    "INSERT INTO attachments (sha256, content) VALUES (?1, ?2)",
                    params![sha256, content],
                )
                .in_file(self.path)?;
        }
        Ok(sha256)
    }

    pub fn has_attachment(&self, sha256: &str) -> Result<bool, Error> {
        self.sql
            .prepare_cached("SELECT 1 FROM attachments WHERE sha256 = ?1")
            .and_then(|mut query| query.exists([sha256]))
            .in_file(self.path)
    }

    /// Returns only once the whole command is on the disk.
    pub fn commit(self) -> Result<Head, Error> {
        self.sql.commit().in_file(self.path)?;
        Ok(self.head)
    }
}
