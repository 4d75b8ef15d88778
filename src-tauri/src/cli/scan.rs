//! The commands for scans and plots: scan, attach and plot.

use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Millimetres, Percent, Seq};
use sarledger_app::plots::{PlotStyle, plot_scan_file, save_plot};
use sarledger_app::report::plots::{ColourScale, Theme};
use sarledger_app::scans::{Attachment, ScanReport, figures, read_scan_file};
use sarledger_app::{Committed, Project, Result};

use crate::access::{self, Author};
use crate::{Outcome, Output, output, show};

#[derive(clap::Args)]
struct Look {
    /// Colour a heat map in dB below its peak, not in W/kg
    #[arg(long, requires = "output")]
    db: bool,
    /// Draw on a dark ground
    #[arg(long, requires = "output")]
    dark: bool,
}

impl Look {
    fn style(&self) -> PlotStyle {
        PlotStyle {
            theme: if self.dark { Theme::Dark } else { Theme::Light },
            scale: if self.db { ColourScale::Decibels } else { ColourScale::Linear },
        }
    }
}

/// Work out one scan's 1-g and 10-g SAR and its peaks
#[derive(clap::Args)]
pub struct Scan {
    /// A table of X, Y, perhaps Z, and SAR, with the units in its headings
    file: PathBuf,
    /// Also save its heat map, as .svg or .png
    #[arg(short, long, value_name = "PICTURE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    look: Look,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn scan(args: Scan, out: &mut Output) -> Outcome {
    let (name, bytes) = read_scan_file(&args.file)?;
    let report = ScanReport::of(&name, &bytes)?;
    if let Some(path) = &args.output {
        save_plot(&plot_scan_file(&name, &bytes, args.look.style())?, path)?;
    }
    if args.json {
        out.json(&report);
        report.summary.notes.iter().for_each(|note| output::to_stderr(format_args!("note: {note}")));
    } else {
        let rows: Vec<_> =
            figures(&report.summary, |_| None).into_iter().map(|(label, value)| vec![label, value]).collect();
        out.table("", &rows);
        report.summary.notes.iter().for_each(|note| out.hanging("Note: ", note));
    }
    Ok(ExitCode::SUCCESS)
}

/// Store scans in the project and attach them to a result
#[derive(clap::Args)]
pub struct Attach {
    /// The project file
    project: PathBuf,
    /// Area, zoom or volume scans, or averaged maps
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The result's event, or its test's id
    #[arg(long, value_name = "SEQ|ID")]
    to: String,
    /// For an area scan that is not recorded yet; the file's peak becomes its value
    #[arg(long, value_name = "D")]
    duty_percent: Option<f64>,
    /// For an area scan whose file gives no depth
    #[arg(long, value_name = "D")]
    probe_distance_mm: Option<f64>,
    #[command(flatten)]
    author: Author,
}

pub fn attach(args: Attach, out: &mut Output) -> Outcome {
    let files = args.files.iter().map(|path| read_scan_file(path)).collect::<Result<Vec<_>>>()?;
    let (duty, probe_distance) = (args.duty_percent.map(Percent), args.probe_distance_mm.map(Millimetres));
    let mut project = Project::open(&args.project)?;
    let attached = project.attach_scans(
        &args.author.name()?,
        &Attachment { to: &args.to, files: &files, duty, probe_distance },
    )?;
    show_all(out, &project, &attached.commands)?;
    attached.not_added.iter().for_each(|note| out.hanging("Note: ", note));
    Ok(ExitCode::SUCCESS)
}

/// Several commands' records and effects, one after another.
pub fn show_all(out: &mut Output, project: &Project, commands: &[Committed]) -> Result<()> {
    for (index, committed) in commands.iter().enumerate() {
        if index > 0 {
            out.blank();
        }
        show::committed(out, project, committed)?;
    }
    Ok(())
}

/// List a project's plots, or save one
#[derive(clap::Args)]
pub struct Plot {
    /// The project file
    project: PathBuf,
    /// The plot to save; without it, the plots are listed
    #[arg(requires = "output")]
    id: Option<String>,
    /// Where to save it, as .svg or .png
    #[arg(short, long, value_name = "PICTURE", requires = "id")]
    output: Option<PathBuf>,
    #[command(flatten)]
    look: Look,
    /// As of this event
    #[arg(long, value_name = "SEQ")]
    at: Option<Seq>,
    /// Print the list as JSON
    #[arg(long, conflicts_with = "id")]
    json: bool,
}

pub fn plot(args: Plot, out: &mut Output) -> Outcome {
    let project = access::read(&args.project)?;
    let snapshot = project.as_of(args.at)?;
    if let (Some(id), Some(path)) = (&args.id, &args.output) {
        let plot = project.plot(&snapshot, &snapshot.plot_entry(id)?, args.look.style())?;
        save_plot(&plot, path)?;
        out.hanging("", format_args!("Saved {}. {}", path.display(), plot.caption));
    } else if args.json {
        out.json(&snapshot.plots());
    } else {
        let rows: Vec<_> =
            snapshot.plots().into_iter().map(|entry| vec![entry.id, entry.label, entry.detail]).collect();
        out.table("", &rows);
    }
    Ok(ExitCode::SUCCESS)
}
