//! What makes a file a project, and which format it is.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rusqlite::Connection;

use crate::error::{Error, InFile};

const SCHEMA: &str = include_str!("../../../../schema/ledger.sql");
const APPLICATION_ID: i64 = i32::from_be_bytes(*b"SARL") as i64;
const SQLITE_MAGIC: &[u8] = b"SQLite format 3\0";

/// The SQL that takes format 1 to 2, 2 to 3, and so on. A step may add tables, columns and indexes. It
/// never touches what is hashed, so an older file is read as it is and upgraded by its next write.
const MIGRATIONS: &[&str] = &[];

/// The format that this version writes, and the newest that it reads.
pub const FORMAT: i64 = 1 + MIGRATIONS.len() as i64;

pub(crate) fn install(db: &Connection, path: &Path) -> Result<(), Error> {
    db.execute_batch(SCHEMA).in_file(path)
}

/// Brings the file to [`FORMAT`], inside the caller's write transaction.
pub(crate) fn upgrade(db: &Connection, path: &Path) -> Result<(), Error> {
    migrate(db, version(db, path)?, MIGRATIONS).in_file(path)
}

fn migrate(db: &Connection, from: i64, steps: &[&str]) -> rusqlite::Result<()> {
    for (to, step) in (2_i64..).zip(steps).filter(|(to, _)| *to > from) {
        db.execute_batch(step)?;
        db.pragma_update(None, "user_version", to)?;
    }
    Ok(())
}

/// Refuses a file that is no project, is of a newer format, or is shorter than it says.
pub(crate) fn check(db: &Connection, path: &Path) -> Result<(), Error> {
    // One read transaction, so that no writer changes the length while it is compared.
    let _snapshot = db.unchecked_transaction().in_file(path)?;
    if pragma(db, path, "application_id")? != APPLICATION_ID {
        return Err(Error::NotAProject(path.into()));
    }
    version(db, path)?;
    let expected = pragma(db, path, "page_count")? * pragma(db, path, "page_size")?;
    let length = path.metadata().map_err(|error| Error::io(path, &error))?.len();
    // SQLite pads a partial last page with zeros and says nothing.
    if length < expected.unsigned_abs() {
        return Err(truncated(path, length));
    }
    Ok(())
}

fn version(db: &Connection, path: &Path) -> Result<i64, Error> {
    match pragma(db, path, "user_version")? {
        found if found > FORMAT => Err(Error::NewerFormat { path: path.into(), found }),
        found if found < 1 => Err(Error::damaged(path, "its format number is gone")),
        found => Ok(found),
    }
}

fn pragma(db: &Connection, path: &Path, name: &str) -> Result<i64, Error> {
    db.pragma_query_value(None, name, |row| row.get(0)).in_file(path)
}

fn truncated(path: &Path, length: u64) -> Error {
    Error::damaged(
        path,
        format!("it is truncated after {length} bytes, perhaps by a copy that did not finish"),
    )
}

/// Tells a truncated or damaged project from a foreign file, which SQLite refuses in the same words.
///
/// Only for a file that failed to open: closing any handle drops the process's POSIX locks on it.
pub(crate) fn diagnose(path: &Path, refusal: Error) -> Error {
    if !matches!(refusal, Error::NotAProject(_) | Error::Damaged { .. }) {
        return refusal;
    }
    let mut header = Vec::new();
    let read =
        File::open(path).and_then(|file| (&file).take(100).read_to_end(&mut header).and(file.metadata()));
    let Ok(length) = read.map(|metadata| metadata.len()) else { return refusal };
    if header.is_empty() {
        return Error::damaged(path, "it is empty, so it was truncated or is not a SAR Ledger project");
    }
    if header.len() < 100 {
        let like_sqlite = header.iter().zip(SQLITE_MAGIC).all(|(found, magic)| found == magic);
        return if like_sqlite { truncated(path, length) } else { refusal };
    }
    // Offsets and units are those of SQLite's file header.
    if header[68..72] != *b"SARL" {
        return Error::NotAProject(path.into());
    }
    let page_size = u64::from(u16::from_be_bytes([header[16], header[17]]));
    let pages = u64::from(u32::from_be_bytes([header[28], header[29], header[30], header[31]]));
    match refusal {
        _ if length < pages * page_size => truncated(path, length),
        Error::NotAProject(_) => Error::damaged(path, "its header is corrupt"),
        damaged => damaged,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn migration_runs_only_the_steps_that_the_file_lacks() {
        let db = Connection::open_in_memory().unwrap();
        migrate(&db, 2, &["not even SQL", "CREATE TABLE third (x)", "CREATE TABLE fourth (x)"]).unwrap();
        assert_eq!(pragma(&db, Path::new(""), "user_version").unwrap(), 4);
        db.execute_batch("SELECT * FROM third, fourth").unwrap();
    }
}
