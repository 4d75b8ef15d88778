use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rusqlite::backup::{Backup, StepResult};
use rusqlite::{Connection, MAIN_DB, OpenFlags, OptionalExtension};

use crate::chain::{self, Event, Head, sha256_hex};
use crate::error::{Break, Error, InFile};
use crate::format;
use crate::new_file::NewFile;
use crate::transaction::Transaction;

/// How long to wait for another program's write.
const BUSY_TIMEOUT: Duration = Duration::from_secs(30);
const MOMENT: Duration = Duration::from_millis(100);
const PAGES_A_STEP: i32 = 64;

/// An open project file. It holds no lock between calls.
#[derive(Debug)]
pub struct Ledger {
    db: Connection,
    path: PathBuf,
}

impl Ledger {
    /// An empty ledger in memory. A new project is written here and then saved with [`Self::save_copy`],
    /// so that its file never exists without its first command.
    pub fn in_memory() -> Result<Self, Error> {
        let path = PathBuf::from("the unsaved project");
        let db = Connection::open_in_memory().in_file(&path)?;
        format::install(&db, &path)?;
        Ok(Self { db, path })
    }

    /// Opens for writing, or for reading if the file is write-protected. Undoes an interrupted write.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let ledger = Self::connect(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        // With a rollback journal, removing the journal is the commit; only EXTRA waits for that too.
        ledger.db.execute_batch("PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON").in_file(path)?;
        Ok(ledger)
    }

    /// Opens without changing a byte or creating a file, so also on read-only media.
    pub fn open_read_only(path: &Path) -> Result<Self, Error> {
        Self::connect(path, OpenFlags::SQLITE_OPEN_READ_ONLY)
    }

    fn connect(path: &Path, access: OpenFlags) -> Result<Self, Error> {
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => {}
            Ok(_) => return Err(Error::NotAProject(path.into())),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Err(Error::NotFound(path.into()));
            }
            Err(error) => return Err(Error::io(path, &error)),
        }
        // An absolute name cannot be taken for one of SQLite's special ones, such as "file:…".
        let absolute = std::path::absolute(path).map_err(|error| Error::io(path, &error))?;
        let db =
            Connection::open_with_flags(absolute, access | OpenFlags::SQLITE_OPEN_NO_MUTEX).in_file(path)?;
        db.busy_timeout(BUSY_TIMEOUT).in_file(path)?;
        // Projects come by mail, so their schema is not trusted.
        let checked = db
            .execute_batch("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON")
            .in_file(path)
            .and_then(|()| format::check(&db, path));
        match checked {
            Ok(()) => Ok(Self { db, path: path.into() }),
            Err(refusal) => Err(format::diagnose(path, refusal)),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_read_only(&self) -> bool {
        self.db.is_readonly(MAIN_DB).unwrap_or(true)
    }

    /// Visits every event after `known`, in order and with the chain checked, and returns the head.
    /// Writers wait meanwhile, so `visit` should be quick.
    pub fn read<E: From<Error>>(
        &self,
        known: &Head,
        visit: impl FnMut(Event) -> Result<(), E>,
    ) -> Result<Head, E> {
        let _snapshot = self.db.unchecked_transaction().in_file(&self.path)?;
        chain::read(&self.db, &self.path, known, u64::MAX, visit)
    }

    /// Visits events that are known to exist, each checked against the stored hash before it.
    pub fn read_range<E: From<Error>>(
        &self,
        range: RangeInclusive<u64>,
        visit: impl FnMut(Event) -> Result<(), E>,
    ) -> Result<(), E> {
        let missing = |seq| Error::BrokenChain { path: self.path.clone(), seq, how: Break::Missing };
        let _snapshot = self.db.unchecked_transaction().in_file(&self.path)?;
        let before = range.start().saturating_sub(1);
        let known = self.head_at(before)?.ok_or_else(|| missing(before))?;
        let reached = chain::read(&self.db, &self.path, &known, *range.end(), visit)?;
        if reached.seq < *range.end() { Err(missing(reached.seq + 1).into()) } else { Ok(()) }
    }

    /// The head as it was when `seq` was the last event.
    pub fn head_at(&self, seq: u64) -> Result<Option<Head>, Error> {
        chain::head_at(&self.db, &self.path, seq)
    }

    /// Waits until no other program holds the file, asking `go_on` every moment whether to keep waiting.
    /// Any other failure is left for [`begin`](Self::begin) to name.
    pub fn wait_until_free<E: From<Error>>(&self, mut go_on: impl FnMut() -> Result<(), E>) -> Result<(), E> {
        let deadline = Instant::now() + BUSY_TIMEOUT;
        loop {
            self.db.busy_timeout(MOMENT).in_file(&self.path)?;
            let tried = self.db.execute_batch("BEGIN EXCLUSIVE; ROLLBACK").in_file(&self.path);
            self.db.busy_timeout(BUSY_TIMEOUT).in_file(&self.path)?;
            match tried {
                Err(Error::Busy(_)) if Instant::now() < deadline => go_on()?,
                Err(busy @ Error::Busy(_)) => return Err(busy.into()),
                _ => return Ok(()),
            }
        }
    }

    /// Starts a command. `catch_up` first sees what others wrote after `known`, so the caller decides on
    /// the whole history and the chain cannot fork.
    pub fn begin<E: From<Error>>(
        &mut self,
        known: &Head,
        catch_up: impl FnMut(Event) -> Result<(), E>,
    ) -> Result<Transaction<'_>, E> {
        if self.is_read_only() {
            return Err(Error::ReadOnly(self.path.clone()).into());
        }
        Transaction::begin(&mut self.db, &self.path, known, catch_up)
    }

    /// A stored file, checked against its hash.
    pub fn attachment(&self, sha256: &str) -> Result<Option<Vec<u8>>, Error> {
        let content: Option<Vec<u8>> = self
            .db
            .query_row("SELECT content FROM attachments WHERE sha256 = ?1", [sha256], |row| row.get(0))
            .optional()
            .in_file(&self.path)?;
        match content {
            Some(content) if sha256_hex(&content) != sha256 => {
                Err(Error::damaged(&self.path, format!("attachment {sha256} does not match its hash")))
            }
            content => Ok(content),
        }
    }

    /// The SHA-256 of every stored file, oldest first.
    pub fn attachments(&self) -> Result<Vec<String>, Error> {
        self.db
            .prepare("SELECT sha256 FROM attachments ORDER BY rowid")
            .and_then(|mut query| query.query_map([], |row| row.get(0))?.collect())
            .in_file(&self.path)
    }

    /// Has SQLite check every page, also those that reading the events does not touch.
    pub fn check_pages(&self) -> Result<(), Error> {
        let verdict: String =
            self.db.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0)).in_file(&self.path)?;
        match verdict.lines().last() {
            Some("ok") => Ok(()),
            fault => {
                Err(Error::damaged(&self.path, format!("SQLite reports \"{}\"", fault.unwrap_or_default())))
            }
        }
    }

    /// Writes the ledger as it is between two commands to a new file. Never overwrites, and leaves no
    /// partial file.
    pub fn save_copy(&self, destination: &Path) -> Result<(), Error> {
        self.save_copy_in_steps(destination, |_, _| Ok(()))
    }

    /// [`Self::save_copy`], telling `step` the pages done and their total. If `step` fails, no file is left.
    pub fn save_copy_in_steps<E: From<Error>>(
        &self,
        destination: &Path,
        mut step: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut copy = NewFile::beside(destination)?;
        // One read lock for all steps, or each write by another program would start the copy afresh.
        let snapshot = self.db.unchecked_transaction().in_file(&self.path)?;
        self.head_at(1)?;
        let backup = Backup::new(&self.db, &mut copy.db).in_file(destination)?;
        loop {
            let outcome = backup.step(PAGES_A_STEP).in_file(destination)?;
            let pages = backup.progress();
            let count = |pages: i32| u64::from(pages.unsigned_abs());
            step(count(pages.pagecount - pages.remaining), count(pages.pagecount))?;
            match outcome {
                StepResult::Done => break,
                StepResult::More => {}
                _ => return Err(Error::Busy(self.path.clone()).into()),
            }
        }
        drop((backup, snapshot));
        Ok(copy.publish()?)
    }
}
