//! `sarledger simultaneous`: the cases of clause 6, and what a lab enters for them.

use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::Project;
use sarledger_app::domain::{Fact, Name, PeakLocation, Point, Sar, Seq, SimultaneousMethod, TransmitterSar};
use sarledger_app::rules::Status;

use crate::access::{self, Author};
use crate::amend::Write;
use crate::{Outcome, Output, scan};

/// Show the simultaneous cases, and record other radios' SAR, peaks and simultaneous measurements
#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List every combination at every position, with its sum and its outcome
    List {
        /// The project file
        project: PathBuf,
        /// As of this event
        #[arg(long, value_name = "SEQ")]
        at: Option<Seq>,
        /// Print JSON for a script
        #[arg(long)]
        json: bool,
    },
    /// Record the highest reported SAR of a radio other than Wi-Fi at one position
    Radio {
        #[command(flatten)]
        write: Write,
        /// The transmitter's name in the device file
        transmitter: Name,
        #[command(flatten)]
        place: Place,
        /// In W/kg, over the exposure's mass
        #[arg(long, value_name = "SAR")]
        reported_sar: f64,
        /// Before scaling; needed to check and scale a scan of this result
        #[arg(long, value_name = "SAR")]
        measured_sar: Option<f64>,
        /// Where it peaks, for SPLSR
        #[arg(long, value_name = "X,Y[,Z]", value_parser = Point::parse, allow_hyphen_values = true)]
        peak_mm: Option<Point>,
    },
    /// Record where a member peaks at one position, for SPLSR
    Peak {
        #[command(flatten)]
        write: Write,
        /// "antenna/band", or a transmitter
        member: String,
        #[command(flatten)]
        place: Place,
        /// In the coordinates of the other members' peaks
        #[arg(long, value_name = "X,Y[,Z]", value_parser = Point::parse, allow_hyphen_values = true)]
        peak_mm: Point,
    },
    /// Record a simultaneous measurement
    Result {
        #[command(flatten)]
        write: Write,
        /// The case's id
        id: String,
        /// In W/kg, over the exposure's mass
        #[arg(long, value_name = "SAR")]
        reported_sar: f64,
        /// volume-scans (each member's, scaled and added) or all-on (one scan of all antennas)
        #[arg(long, default_value = "volume-scans")]
        method: SimultaneousMethod,
    },
    /// Add up the attached scans of a case, such as after their scaling has changed
    AddScans {
        /// The project file
        project: PathBuf,
        /// The case's id
        id: String,
        #[command(flatten)]
        author: Author,
    },
}

#[derive(clap::Args)]
struct Place {
    /// The exposure's name
    #[arg(long, value_name = "NAME")]
    exposure: Name,
    /// The position's name
    #[arg(long, value_name = "NAME")]
    position: Name,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    match args.action {
        Action::List { project, at, json } => list(&access::read(&project)?, at, json, out),
        Action::Radio {
            write,
            transmitter,
            place: Place { exposure, position },
            reported_sar,
            measured_sar,
            peak_mm,
        } => {
            let (reported_sar, measured_sar) = (Sar(reported_sar), measured_sar.map(Sar));
            let result =
                TransmitterSar { transmitter, exposure, position, reported_sar, measured_sar, peak_mm };
            write.record(out, |_| Ok(Fact::recorded(result)))
        }
        Action::Peak { write, member, place: Place { exposure, position }, peak_mm } => {
            write.record(out, |now| {
                let member = now.state.require_device()?.member(&member)?.to_string();
                Ok(Fact::recorded(PeakLocation { member, exposure, position, peak_mm }))
            })
        }
        Action::Result { write, id, reported_sar, method } => {
            write.record(out, |now| now.simultaneous_result(&id, method, Sar(reported_sar)))
        }
        Action::AddScans { project, id, author } => {
            let mut project = Project::open(&project)?;
            let commands = project.add_up_scans(&author.name()?, &id)?;
            scan::show_all(out, &project, &commands)?;
            Ok(ExitCode::SUCCESS)
        }
    }
}

fn list(project: &Project, at: Option<Seq>, json: bool, out: &mut Output) -> Outcome {
    let view = project.as_of(at)?.simultaneous();
    if json {
        out.json(&view);
        return Ok(ExitCode::SUCCESS);
    }
    let mut rows = vec![
        ["Id", "Combination", "Exposure", "Position", "Sum (W/kg)", "Status", "Outcome"]
            .map(String::from)
            .to_vec(),
    ];
    for case in &view.cases {
        let sum = case.sum_sar.map(|sum| format!("{:.3}", sum.0)).unwrap_or_default();
        let cells = [
            &*case.id,
            &case.name,
            &case.exposure,
            &case.position,
            &sum,
            case.status.as_str(),
            &case.outcome,
        ];
        rows.push(cells.map(String::from).to_vec());
    }
    if view.cases.is_empty() {
        out.line("The device declares no chains or combinations that transmit together.");
    } else {
        out.table("", &rows);
    }
    for case in view.cases.iter().filter(|case| case.status == Status::Required) {
        out.heading(format_args!("Required: {}, {}, {}", case.name, case.exposure, case.position));
        out.hanging("  ", &case.reason);
        if case.scans_to_add {
            out.hanging(
                "  ",
                "Each member has a scan here: `sarledger simultaneous add-scans` adds them up.",
            );
        }
    }
    let missing = view.radios.iter().filter(|radio| radio.status == Status::Required);
    let missing: Vec<_> = missing
        .map(|it| [&it.transmitter, &it.exposure, &it.position].map(Name::to_string).to_vec())
        .collect();
    if !missing.is_empty() {
        out.heading("Reported SAR of other radios that is still to be entered");
        out.table("  ", &missing);
    }
    if !view.questions.is_empty() {
        out.heading("Still to be declared");
        view.questions
            .iter()
            .for_each(|finding| out.hanging("  ", format_args!("{} {}", finding.message, finding.mend)));
    }
    Ok(ExitCode::SUCCESS)
}
