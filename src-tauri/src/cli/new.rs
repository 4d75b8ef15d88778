use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::Fact;
use sarledger_app::{Project, import, stored_file};

use crate::access::{self, Author};
use crate::{Outcome, Output, show};

/// Create a project from a device file; never overwrites
#[derive(clap::Args)]
pub struct Args {
    /// The file to create, such as phone.sarledger
    project: PathBuf,
    /// The device's antennas, exposures and positions, in TOML
    #[arg(long, value_name = "FILE")]
    device: PathBuf,
    #[command(flatten)]
    author: Author,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let (name, bytes) = (access::file_name(&args.device), access::read_file(&args.device)?);
    let device = import::read_device(&args.device.display().to_string(), &bytes)?;
    let project = show::quoted(&args.project);
    let created = format!("Created {project} for \"{}\".", device.name);
    let facts = vec![Fact::recorded(device), stored_file(&name, &bytes)];
    Project::create(&args.project, &args.author.name()?, facts, &[&bytes])?;
    out.line(created);
    out.line(format_args!("Next, record the tune-up table: sarledger import {project} FILE"));
    Ok(ExitCode::SUCCESS)
}
