//! What one window has open.

use std::path::PathBuf;
use std::sync::Arc;

use super::Progress;
use super::files::ReadAhead;
use super::settings::Settings;
use crate::domain::{Fact, Seq};
use crate::{Committed, Error, ErrorCode, Project, Result, Snapshot};

pub(super) struct Opened {
    pub project: Project,
    /// The past event that every view shows, if any.
    pub as_of: Option<Seq>,
}

/// Whatever makes the window ask again when it changes.
#[derive(PartialEq)]
struct Stamp {
    /// How many projects were opened, the open one's last event and the event in view.
    project: Option<(u64, Seq, Option<Seq>)>,
    settings: Settings,
}

pub(super) struct Session {
    pub settings: Settings,
    pub settings_dir: PathBuf,
    /// Of the call under way.
    pub progress: Progress,
    pub read_ahead: Option<ReadAhead>,
    opened: Option<Opened>,
    openings: u64,
    revision: u64,
    stamp: Option<Stamp>,
}

impl Session {
    pub fn new(settings_dir: PathBuf) -> Self {
        let settings = Settings::load(&settings_dir);
        let progress = Progress::default();
        Self {
            settings,
            settings_dir,
            progress,
            read_ahead: None,
            opened: None,
            openings: 0,
            revision: 0,
            stamp: None,
        }
    }

    /// Makes `project` the open one.
    pub fn open(&mut self, project: Project) {
        let path = std::path::absolute(project.path()).unwrap_or_else(|_| project.path().to_owned());
        self.settings.remember(&path, project.state().device().map_or("", |device| &device.record.name));
        // A list of recent files is not worth refusing to open one.
        let _ = self.settings.save(&self.settings_dir);
        self.opened = Some(Opened { project, as_of: None });
        self.openings += 1;
    }

    pub fn close(&mut self) {
        self.opened = None;
    }

    pub fn opened(&mut self) -> Result<&mut Opened> {
        self.opened.as_mut().ok_or_else(|| Error::new(ErrorCode::Invalid, "No project is open."))
    }

    /// The open project, for reading. Views show [`snapshot`](Self::snapshot), which may be in the past.
    pub fn project(&mut self) -> Result<&mut Project> {
        Ok(&mut self.opened()?.project)
    }

    /// The past event in view, if any.
    pub fn as_of(&self) -> Option<Seq> {
        self.opened.as_ref()?.as_of
    }

    /// The state and the plan as of the event in view.
    pub fn snapshot(&mut self) -> Result<Arc<Snapshot>> {
        let Opened { project, as_of, .. } = self.opened()?;
        project.as_of(*as_of)
    }

    /// The open project for writing, and the name to record under. The person can cancel a wait for another program.
    pub fn writer(&mut self) -> Result<(&mut Project, String)> {
        let (by, progress) = (self.settings.user.clone(), self.progress.clone());
        let project = self.writable()?;
        project.ledger.wait_until_free(|| progress.step(0, 0))?;
        Ok((project, by))
    }

    /// The open project, for previewing a change. Refused while it is shown read-only.
    pub fn writable(&mut self) -> Result<&mut Project> {
        let opened = self.opened()?;
        let refusal = match opened {
            Opened { project, .. } if project.is_read_only() => {
                "The project is open read-only, so nothing can be recorded."
            }
            Opened { as_of: Some(_), .. } => "The past cannot be changed. Return to now first.",
            Opened { project, .. } => return Ok(project),
        };
        Err(Error::new(ErrorCode::ReadOnly, refusal))
    }

    pub fn commit(&mut self, facts: Vec<Fact>) -> Result<Committed> {
        let (project, by) = self.writer()?;
        project.commit(&by, facts, &[])
    }

    /// A number that rises whenever what the window shows may have changed.
    pub fn revise(&mut self) -> u64 {
        let project = self.opened.as_ref().map(|open| (self.openings, open.project.head().seq, open.as_of));
        let stamp = Some(Stamp { project, settings: self.settings.clone() });
        if stamp != self.stamp {
            self.stamp = stamp;
            self.revision += 1;
        }
        self.revision
    }
}
