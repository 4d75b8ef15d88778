//! Scan files: what one gives, attaching it to a result, and adding several up.

mod attach;
mod sum;
mod summary;

use std::fs;
use std::path::Path;

use sarledger_domain::{AttachedScan, Held, Seq};
use sarledger_import::limits;
use sarledger_import::scan_file::{self, ScanFile};

pub use attach::{Attached, Attachment, ScanTarget};
pub(crate) use sum::overlay;
pub(crate) use summary::peaks;
pub use summary::{ScanReport, figures};

use crate::{Error, ErrorCode, Project, Result, Snapshot};

impl Snapshot {
    pub(crate) fn scan(&self, seq: Seq) -> Result<Held<'_, AttachedScan>> {
        let held = self.state.standing(seq)?.held();
        held.ok_or_else(|| Error::new(ErrorCode::NotFound, format!("Event {seq} is not a scan.")))
    }
}

impl Project {
    /// Reads a scan again from its original bytes.
    pub(crate) fn read_scan(&self, scan: &AttachedScan) -> Result<ScanFile> {
        Ok(scan_file::read(&scan.file, &self.attachment(&scan.sha256)?)?)
    }
}

/// A file's name and content, unless it is too large to be a scan.
pub fn read_scan_file(path: &Path) -> Result<(String, Vec<u8>)> {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let unreadable = |error| Error::io(path, &error);
    limits::check_size(&name, fs::metadata(path).map_err(unreadable)?.len())?;
    Ok((name, fs::read(path).map_err(unreadable)?))
}
