//! What commands share to get at a project: who is writing, and opening for a query.

use std::path::Path;

use sarledger_app::{Error, ErrorCode, Project, Result};

#[derive(clap::Args)]
pub struct Author {
    /// Who records this [default: the account's name]
    #[arg(long, value_name = "NAME", env = "SARLEDGER_USER", hide_env_values = true)]
    by: Option<String>,
}

impl Author {
    pub fn name(&self) -> Result<String> {
        let given = self.by.clone().filter(|name| !name.trim().is_empty());
        given.or_else(|| whoami::username().ok()).ok_or_else(|| {
            Error::new(ErrorCode::Invalid, "The account has no name. Give --by NAME, or set SARLEDGER_USER.")
        })
    }
}

/// Opens a project for a query.
pub fn read(path: &Path) -> Result<Project> {
    recovering(path, || Project::open_read_only(path))
}

/// Runs a read-only step. If a crash has left half a write in the file, undoes that first.
pub fn recovering<T>(path: &Path, mut step: impl FnMut() -> Result<T>) -> Result<T> {
    match step() {
        Err(error) if error.code == ErrorCode::Interrupted => Project::open(path).and_then(|_| step()),
        done => done,
    }
}

/// Reads a file that a person named.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| Error::io(path, &error))
}

/// A file's name without its folder, which is nobody else's business.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
