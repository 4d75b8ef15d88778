use std::path::{Path, PathBuf};

use rusqlite::{ErrorCode, ffi};

/// Why a project file could not be read or written. Nothing was changed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0} does not exist. Check the name and the folder.")]
    NotFound(PathBuf),
    #[error("{0} already exists and is never overwritten. Choose another name.")]
    AlreadyExists(PathBuf),
    #[error("{0} is not a SAR Ledger project. Choose a .sarledger file.")]
    NotAProject(PathBuf),
    #[error(
        "{path} is a project of a newer format ({found}; this version reads up to {}). \
         Update SAR Ledger to open it.",
        crate::FORMAT
    )]
    NewerFormat { path: PathBuf, found: i64 },
    #[error("{path} is damaged: {detail}. The file was left as it is; restore it from a copy.")]
    Damaged { path: PathBuf, detail: String },
    #[error("{path} is damaged: event {seq} {how}. The file was left as it is; restore it from a copy.")]
    BrokenChain { path: PathBuf, seq: u64, how: Break },
    #[error("{0} is read-only, so nothing was recorded. Save a copy in a folder that you can write to.")]
    ReadOnly(PathBuf),
    #[error(
        "{0} holds a write that was interrupted, and undoing it needs write access. \
         Open it for writing, or copy it together with its -journal file and open the copy."
    )]
    Interrupted(PathBuf),
    #[error("{0} was moved or replaced while it was open, so nothing was recorded. Open it again.")]
    Replaced(PathBuf),
    #[error("{0} is kept busy by another program. Try again when that has finished.")]
    Busy(PathBuf),
    #[error(
        "The disk that holds {0} is full or refused the write, so nothing was recorded. Free some space."
    )]
    DiskFull(PathBuf),
    #[error("Cannot use {path}: {detail}.")]
    Io { path: PathBuf, detail: String },
}

/// How the chain fails at an event.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Break {
    #[error("is missing")]
    Missing,
    #[error("does not match its hash, so it was changed or moved after it was recorded")]
    Altered,
    #[error("is not the one that was read earlier, so the history was rewritten")]
    Rewritten,
}

impl Error {
    pub(crate) fn damaged(path: &Path, detail: impl Into<String>) -> Self {
        Self::Damaged { path: path.into(), detail: detail.into() }
    }

    pub(crate) fn io(path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind;
        match error.kind() {
            ErrorKind::AlreadyExists => Self::AlreadyExists(path.into()),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Self::DiskFull(path.into()),
            ErrorKind::NotFound => Self::Io { path: path.into(), detail: "its folder does not exist".into() },
            kind => Self::Io { path: path.into(), detail: kind.to_string() },
        }
    }

    fn sqlite(path: &Path, error: &rusqlite::Error) -> Self {
        let Some(failure) = error.sqlite_error() else {
            return Self::damaged(path, format!("its tables are not those of a project ({error})"));
        };
        let file = path.to_path_buf();
        match (failure.code, failure.extended_code) {
            (_, ffi::SQLITE_READONLY_ROLLBACK) => Self::Interrupted(file),
            (_, ffi::SQLITE_READONLY_DBMOVED) => Self::Replaced(file),
            (ErrorCode::ReadOnly, _) => Self::ReadOnly(file),
            (ErrorCode::DiskFull, _) | (_, ffi::SQLITE_IOERR_WRITE) => Self::DiskFull(file),
            (ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked, _) => Self::Busy(file),
            (ErrorCode::NotADatabase, _) => Self::NotAProject(file),
            (ErrorCode::DatabaseCorrupt, _) => Self::damaged(path, "SQLite cannot read part of it"),
            (ErrorCode::Unknown, _) => {
                Self::damaged(path, format!("its tables are not those of a project ({error})"))
            }
            _ => Self::Io { path: file, detail: error.to_string() },
        }
    }
}

/// Names the file in an SQLite error.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T, Error>;
}

impl<T> InFile<T> for rusqlite::Result<T> {
    fn in_file(self, path: &Path) -> Result<T, Error> {
        self.map_err(|error| Error::sqlite(path, &error))
    }
}
