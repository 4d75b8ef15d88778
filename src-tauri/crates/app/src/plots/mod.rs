//! A project's plots: which there are, and each one drawn, for the window, the documents and files alike.

mod charts;
mod maps;

use std::fmt;
use std::path::Path;

use sarledger_domain::{Mass, Name, Seq, TestKey};
use sarledger_report::plots::{ColourScale, Plot, PlotError, Theme};
use schemars::JsonSchema;
use serde::Serialize;

pub use maps::{ScanFacts, plot_scan_file};

use crate::{Error, ErrorCode, Project, Result, Snapshot, sha256_hex};

#[derive(Debug, Clone, Copy, Default)]
pub struct PlotStyle {
    pub theme: Theme,
    /// Of heat maps.
    pub scale: ColourScale,
}

sarledger_domain::worded_enum! {
    PlotGroup, "group of plots" {
        Reported = "Reported SAR",
        Sums = "Sums of SAR",
        Overlays = "Summed scans",
        Scans = "Scans",
    }
}

/// A plot that can be drawn.
#[derive(Debug, Serialize, JsonSchema)]
pub struct PlotEntry {
    /// Safe as a file's name, and the same for as long as its subject stands.
    pub id: String,
    pub group: PlotGroup,
    pub label: String,
    pub detail: String,
    /// Whether it has a colour scale.
    pub is_map: bool,
    pub scan: Option<ScanFacts>,
    #[serde(skip)]
    subject: PlotId,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum PlotId {
    Reported(Mass),
    Sums(Name, Mass),
    Overlay(TestKey),
    Map(Seq),
    Decay(Seq),
}

impl fmt::Display for PlotId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reported(mass) => write!(f, "reported-{mass}"),
            Self::Sums(name, mass) => write!(f, "sums-{mass}-{}", &sha256_hex(name.as_bytes())[..8]),
            Self::Overlay(case) => write!(f, "summed-{}", case.id()),
            Self::Map(scan) => write!(f, "scan-{scan}"),
            Self::Decay(scan) => write!(f, "decay-{scan}"),
        }
    }
}

impl PlotEntry {
    fn new(subject: PlotId, label: impl Into<String>, detail: impl Into<String>) -> Self {
        let (group, is_map) = match subject {
            PlotId::Reported(_) => (PlotGroup::Reported, false),
            PlotId::Sums(..) => (PlotGroup::Sums, false),
            PlotId::Overlay(_) => (PlotGroup::Overlays, true),
            PlotId::Map(_) => (PlotGroup::Scans, true),
            PlotId::Decay(_) => (PlotGroup::Scans, false),
        };
        Self {
            id: subject.to_string(),
            group,
            label: label.into(),
            detail: detail.into(),
            is_map,
            scan: None,
            subject,
        }
    }
}

impl Snapshot {
    /// Every plot, group by group. Listing them draws nothing and reads no file.
    pub fn plots(&self) -> Vec<PlotEntry> {
        charts::entries(self).into_iter().chain(maps::entries(self)).collect()
    }

    pub fn plot_entry(&self, id: &str) -> Result<PlotEntry> {
        self.plots().into_iter().find(|entry| entry.id == id.trim()).ok_or_else(|| {
            let message = format!("The project has no plot \"{id}\". Copy an id from the list of plots.");
            Error::new(ErrorCode::NotFound, message).with_field("id")
        })
    }
}

impl Project {
    /// Draws one of the snapshot's [`plots`](Snapshot::plots).
    pub fn plot(&self, snapshot: &Snapshot, entry: &PlotEntry, style: PlotStyle) -> Result<Plot> {
        match &entry.subject {
            PlotId::Reported(mass) => Ok(charts::reported(snapshot, *mass, style.theme)?),
            PlotId::Sums(name, mass) => Ok(charts::sums(snapshot, name, *mass, style.theme)?),
            PlotId::Overlay(case) => maps::summed(self, snapshot, case, style),
            PlotId::Map(scan) => maps::map(self, snapshot, *scan, style),
            PlotId::Decay(scan) => maps::decay(self, snapshot, *scan, style.theme),
        }
    }
}

/// Writes a plot as SVG or PNG, by the file's ending.
pub fn save_plot(plot: &Plot, path: &Path) -> Result<()> {
    let bytes = match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
        Some("svg") => plot.svg.clone().into_bytes(),
        Some("png") => plot.png()?,
        _ => {
            let message = format!("{} is no name for a picture. End it in .svg or .png.", path.display());
            return Err(Error::new(ErrorCode::Invalid, message).with_field("path"));
        }
    };
    std::fs::write(path, bytes).map_err(|error| Error::io(path, &error))
}

impl From<PlotError> for Error {
    fn from(error: PlotError) -> Self {
        Self::new(ErrorCode::Invalid, error.to_string())
    }
}
