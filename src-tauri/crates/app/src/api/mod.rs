//! What the window can ask for: a table of typed endpoints over one [`Session`].
//!
//! An endpoint is a function `fn(&mut Session, Args) -> Result<Answer>`. Each feature has a file here
//! whose `register` adds its endpoints; the UI's types are generated from their JSON Schemas.

mod device;
mod entry;
mod equipment;
mod files;
mod import;
mod listing;
mod matrix;
mod next;
mod outlook;
mod plan;
mod plots;
mod progress;
mod records;
mod review;
mod rules;
mod session;
mod settings;
mod simultaneous;
mod start;
mod status;
mod table;
mod timeline;
mod tune_up;
mod what_if;

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

pub use progress::Progress;
use session::Session;
use status::SessionStatus;
use table::{Background, Table};

use crate::{Error, ErrorCode, Result};

fn endpoints() -> Table {
    let mut table = Table::default();
    device::register(&mut table);
    entry::register(&mut table);
    equipment::register(&mut table);
    files::register(&mut table);
    import::register(&mut table);
    matrix::register(&mut table);
    next::register(&mut table);
    outlook::register(&mut table);
    plan::register(&mut table);
    records::register(&mut table);
    rules::register(&mut table);
    plots::register(&mut table);
    review::register(&mut table);
    settings::register(&mut table);
    simultaneous::register(&mut table);
    start::register(&mut table);
    status::register(&mut table);
    timeline::register(&mut table);
    tune_up::register(&mut table);
    what_if::register(&mut table);
    table
}

/// The arguments of an endpoint that takes none.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct NoArgs {}

/// A fault of ours, not of the input.
pub fn internal_error(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::Io, format!("SAR Ledger failed: {cause}. What was recorded before is safe."))
}

#[derive(Serialize)]
struct Reply {
    value: Box<RawValue>,
    status: Option<SessionStatus>,
}

/// One window's session, and the endpoints that work on it. Calls are served one at a time.
pub struct Api {
    session: Mutex<Session>,
    table: Table,
}

impl Api {
    /// `settings_dir` is where this user's settings are kept.
    pub fn new(settings_dir: PathBuf) -> Self {
        Self { session: Mutex::new(Session::new(settings_dir)), table: endpoints() }
    }

    /// Starts on a project that the page is about to open, while the window is still being set up.
    pub fn read_ahead(&self, path: PathBuf) {
        self.session.lock().unwrap_or_else(PoisonError::into_inner).read_ahead = files::ReadAhead::of(path);
    }

    /// Gives the JSON `{"value", "status"}`. The status is there only if its revision is past `seen`.
    pub fn call(&self, name: &str, args: Value, seen: u64, progress: Progress) -> Result<String> {
        // A write is one transaction, so a call that panicked left the project whole.
        let mut session = self.session.lock().unwrap_or_else(PoisonError::into_inner);
        session.progress = progress;
        let rest = self.table.call(name, &mut session, args)?;
        let status = (session.revise() > seen).then(|| SessionStatus::of(&mut session)).transpose()?;
        drop(session);
        serde_json::to_string(&Reply { value: rest()?, status }).map_err(internal_error)
    }
}

/// The JSON Schemas of every endpoint's arguments and answer.
pub fn schema() -> Value {
    endpoints().schema()
}
