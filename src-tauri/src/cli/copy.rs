use std::path::PathBuf;
use std::process::ExitCode;

use crate::{Outcome, Output, access};

/// Save a copy of a project, safely even while others write it; never overwrites
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The file to create
    copy: PathBuf,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    access::read(&args.project)?.save_copy(&args.copy)?;
    let copy = access::read(&args.copy)?;
    out.line(format_args!("Saved {} with {} events.", args.copy.display(), copy.head().seq));
    out.line(format_args!("Head: {}", copy.head().hash));
    Ok(ExitCode::SUCCESS)
}
