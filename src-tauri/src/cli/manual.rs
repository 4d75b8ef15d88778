//! Shell completions and man pages, generated from the commands' own definitions.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;
use sarledger_app::Error;

use crate::{Cli, Outcome, Output};

/// Print a script that completes commands and options in your shell
#[derive(clap::Args)]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn completions(args: Completions, out: &mut Output) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "sarledger", &mut script);
    out.bytes(&script);
    Ok(ExitCode::SUCCESS)
}

/// Write the man pages, for packaging
#[derive(clap::Args)]
pub struct Manual {
    /// An existing folder
    folder: PathBuf,
}

pub fn pages(Manual { folder }: Manual) -> Outcome {
    clap_mangen::generate_to(Cli::command(), &folder).map_err(|error| Error::io(&folder, &error))?;
    Ok(ExitCode::SUCCESS)
}
