//! The Plots view: listing, drawing and saving plots, and attaching scans.

use std::path::PathBuf;

use sarledger_report::plots::{ColourScale, Plot, Theme};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Session, Table};
use crate::Result;
use crate::domain::{Millimetres, Percent};
use crate::plots::{PlotEntry, PlotId, PlotStyle};
use crate::scans::{Attachment, ScanTarget, read_scan_file};

pub(super) fn register(table: &mut Table) {
    table.add("plots", list);
    table.add("plot", draw);
    table.add("save_plot", save);
    table.add("scan_targets", targets);
    table.add("attach_scans", attach);
}

#[derive(Deserialize, JsonSchema)]
struct PlotRequest {
    id: String,
    theme: Theme,
    scale: ColourScale,
}

#[derive(Deserialize, JsonSchema)]
struct SavePlotRequest {
    #[serde(flatten)]
    plot: PlotRequest,
    /// Ends in `.svg` or `.png`.
    path: PathBuf,
}

#[derive(Deserialize, JsonSchema)]
struct AttachRequest {
    paths: Vec<PathBuf>,
    to: String,
    duty_percent: Option<Percent>,
    probe_distance_mm: Option<Millimetres>,
}

#[derive(Serialize, JsonSchema)]
struct AttachReply {
    /// The heat map of each scan.
    plots: Vec<String>,
    not_added: Vec<String>,
}

fn list(session: &mut Session, _: NoArgs) -> Result<Vec<PlotEntry>> {
    Ok(session.snapshot()?.plots())
}

fn draw(session: &mut Session, PlotRequest { id, theme, scale }: PlotRequest) -> Result<Plot> {
    let snapshot = session.snapshot()?;
    session.project()?.plot(&snapshot, &snapshot.plot_entry(&id)?, PlotStyle { theme, scale })
}

fn save(session: &mut Session, request: SavePlotRequest) -> Result<()> {
    crate::plots::save_plot(&draw(session, request.plot)?, &request.path)
}

fn targets(session: &mut Session, _: NoArgs) -> Result<Vec<ScanTarget>> {
    Ok(session.snapshot()?.scan_targets())
}

fn attach(session: &mut Session, request: AttachRequest) -> Result<AttachReply> {
    let files = request.paths.iter().map(|path| read_scan_file(path)).collect::<Result<Vec<_>>>()?;
    let attachment = Attachment {
        to: &request.to,
        files: &files,
        duty: request.duty_percent,
        probe_distance: request.probe_distance_mm,
    };
    let (project, by) = session.writer()?;
    let attached = project.attach_scans(&by, &attachment)?;
    let plots = attached.scans.into_iter().map(|scan| PlotId::Map(scan).to_string()).collect();
    Ok(AttachReply { plots, not_added: attached.not_added })
}
