//! Opening, copying and closing the project's file.

use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use schemars::JsonSchema;
use serde::Deserialize;

use super::{NoArgs, Session, Table, internal_error};
use crate::{Project, Result};

pub(super) fn register(table: &mut Table) {
    table.add("open_project", open_project);
    table.add("close_project", close_project);
    table.add("save_copy", save_copy);
}

/// A project that is being read before the page has asked for it.
pub(super) struct ReadAhead {
    path: PathBuf,
    reader: JoinHandle<Result<Project>>,
}

impl ReadAhead {
    pub fn of(path: PathBuf) -> Option<Self> {
        let own = path.clone();
        Some(Self { path, reader: thread::Builder::new().spawn(move || Project::open(&own)).ok()? })
    }
}

#[derive(Deserialize, JsonSchema)]
struct OpenArgs {
    path: PathBuf,
    #[serde(default)]
    read_only: bool,
}

/// If it fails or is cancelled, the project that was open stays open.
fn open_project(session: &mut Session, OpenArgs { path, read_only }: OpenArgs) -> Result<()> {
    let ahead = session.read_ahead.take().filter(|ahead| ahead.path == path);
    let project = session.progress.wait_for(move || match ahead {
        _ if read_only => Project::open_read_only(&path),
        Some(ahead) => {
            ahead.reader.join().map_err(|_| internal_error("reading the project was cut short"))?
        }
        None => Project::open(&path),
    })?;
    session.open(project);
    Ok(())
}

fn close_project(session: &mut Session, _: NoArgs) -> Result<()> {
    session.close();
    Ok(())
}

#[derive(Deserialize, JsonSchema)]
struct SaveCopyArgs {
    path: PathBuf,
}

fn save_copy(session: &mut Session, args: SaveCopyArgs) -> Result<()> {
    let progress = session.progress.clone();
    session.project()?.save_copy_in_steps(&args.path, |done, total| progress.step(done, total))
}
