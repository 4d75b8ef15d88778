//! A file that appears whole or not at all, and never in place of another.

use std::path::{Path, PathBuf};

use rusqlite::Connection;
use tempfile::TempPath;

use crate::error::{Error, InFile};

/// A database being built under a temporary name beside its destination. Dropping it removes it.
pub(crate) struct NewFile {
    // Declared first, so closed first: Windows does not remove an open file.
    pub(crate) db: Connection,
    temporary: TempPath,
    destination: PathBuf,
}

impl NewFile {
    pub(crate) fn beside(destination: &Path) -> Result<Self, Error> {
        if destination.symlink_metadata().is_ok() {
            return Err(Error::AlreadyExists(destination.into()));
        }
        // SQLite would play another project's journal back into the new file.
        let mut journal = destination.as_os_str().to_owned();
        journal.push("-journal");
        if Path::new(&journal).exists() {
            return Err(Error::AlreadyExists(journal.into()));
        }
        let mut builder = tempfile::Builder::new();
        builder.prefix(".sarledger-").suffix(".part");
        // A project is shared like any document, so the umask decides and not tempfile's 0600.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let file =
            builder.tempfile_in(folder(destination)).map_err(|error| Error::io(destination, &error))?;
        let temporary = file.into_temp_path();
        let db = Connection::open(&temporary).in_file(destination)?;
        db.execute_batch("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON")
            .in_file(destination)?;
        Ok(Self { db, temporary, destination: destination.into() })
    }

    pub(crate) fn publish(self) -> Result<(), Error> {
        let Self { db, temporary, destination } = self;
        db.close().map_err(|(_, error)| error).in_file(&destination)?;
        temporary
            .persist_noclobber(&destination)
            .map_err(|failure| Error::io(&destination, &failure.error))?;
        // Makes the new name durable. Windows and some network drives cannot, and the file is whole anyway.
        if let Ok(folder) = std::fs::File::open(folder(&destination)) {
            let _ = folder.sync_all();
        }
        Ok(())
    }
}

fn folder(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
