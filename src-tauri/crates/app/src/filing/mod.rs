//! What a lab files: one report, built from a project as of any event and written in any format.
//!
//! Each part of the report has a file here, and adds its section to the one [`Document`].

mod cells;
mod device;
mod equipment;
mod export;
mod figures;
mod history;
mod lab;
mod plan;
mod power;
mod power_density;
mod reductions;
mod remarks;
mod results;
mod simultaneous;
mod summary;

use std::sync::Arc;

use chrono::{DateTime, Utc};
use sarledger_documents::{Document, Format, Picture};

pub(crate) use export::Staged;
pub use export::{Export, Exported, ExportedFile, PaperSize};
pub use lab::LogoChange;
pub(crate) use summary::notice;

use crate::domain::{Device, Lab, Seq, State};
use crate::event::Event;
use crate::rules::Plan;
use crate::{Attestations, Project, Result, Snapshot};
use cells::PowerUnit;

/// A revision that is being issued.
#[derive(Clone, Copy)]
struct Issue {
    revision: u32,
    time: DateTime<Utc>,
}

/// Everything that one report is made from.
struct Material<'p> {
    project: &'p Project,
    snapshot: Arc<Snapshot>,
    device: Device,
    events: &'p [Event],
    attestations: Attestations,
    issue: Option<Issue>,
    power_unit: PowerUnit,
    /// The formats to be written. What none of them shows is not worked out.
    formats: &'p [Format],
}

impl<'p> Material<'p> {
    fn of(project: &'p Project, at: Option<Seq>, is_issued: bool, formats: &'p [Format]) -> Result<Self> {
        let snapshot = project.as_of(at)?;
        let attestations = project.attestations(at)?;
        let revision = attestations.next_revision();
        Ok(Self {
            project,
            device: snapshot.state.require_device()?.clone(),
            events: project.events_through(snapshot.head.seq)?,
            attestations,
            issue: is_issued.then(|| Issue { revision, time: Utc::now() }),
            power_unit: PowerUnit::of(&snapshot.state),
            formats,
            snapshot,
        })
    }

    fn state(&self) -> &State {
        &self.snapshot.state
    }

    fn plan(&self) -> &Plan {
        &self.snapshot.plan
    }

    fn device(&self) -> &Device {
        &self.device
    }

    fn lab(&self) -> Option<&Lab> {
        self.state().all().next().map(|held| held.record)
    }

    fn wants(&self, formats: &[Format]) -> bool {
        formats.iter().any(|format| self.formats.contains(format))
    }

    /// The report, and warnings about what is missing from it.
    fn document(&self, paper: PaperSize) -> Result<(Document, Vec<String>)> {
        let (head, lab) = (&self.snapshot.head, self.lab());
        let mut warnings = Vec::new();
        let version = match self.issue {
            Some(issue) => format!("Revision {}", issue.revision),
            None => format!("As of event {}", head.seq),
        };
        let number = lab.and_then(|lab| lab.report_number.as_deref()).unwrap_or(&self.device.name);
        let sections = [
            self.summary(),
            self.changes()?,
            self.device_under_test(),
            self.power(),
            self.equipment(),
            self.conditions(),
            self.results(),
            self.power_density(),
            self.reductions(),
            self.simultaneous(),
            self.figures(&mut warnings)?,
            self.remarks(),
            self.sign_off(),
            self.rules(),
            self.whole_plan(),
            self.timeline()?,
        ];
        let document = Document {
            title: "SAR test report".to_owned(),
            subject: self.device.name.clone(),
            author: lab.map(|lab| lab.name.clone()).unwrap_or_default(),
            logo: self.logo(&mut warnings)?,
            reference: [number.to_owned(), version],
            notice: notice(self.plan(), &self.attestations),
            stamp: vec![
                ("Events".to_owned(), head.seq.to_string()),
                ("Head hash".to_owned(), head.hash.clone()),
            ],
            paper: paper.into(),
            cover: self.cover(),
            has_contents: true,
            sections: sections.into(),
        };
        Ok((document, warnings))
    }

    fn logo(&self, warnings: &mut Vec<String>) -> Result<Option<Picture>> {
        let Some(sha256) = self.lab().and_then(|lab| lab.logo_sha256.as_ref()) else { return Ok(None) };
        let logo = Picture::read(&self.project.attachment(sha256)?);
        Ok(logo.inspect_err(|error| warnings.push(format!("The logo is left out: {error}."))).ok())
    }
}
