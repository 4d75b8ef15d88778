use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::device::{DeviceChange, to_toml};
use sarledger_app::domain::{Device, Fact, Seq, Source};
use sarledger_app::{Project, Proposal, Result, Snapshot, import, sha256_hex, stored_file};

use crate::access::{self, Author};
use crate::{Outcome, Output, show};

/// Print the project's device as a device file, or change it to that of another file
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("intent").multiple(true).args(["reason", "dry_run"]).requires("file"))]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The device file to change to; needs --reason or --dry-run
    #[arg(requires = "intent")]
    file: Option<PathBuf>,
    /// Why the device changes
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// Show what would change, and record nothing
    #[arg(long)]
    dry_run: bool,
    /// Print the device as it was at this event
    #[arg(long, value_name = "SEQ", conflicts_with = "file")]
    at: Option<Seq>,
    #[command(flatten)]
    author: Author,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let Some(file) = &args.file else {
        let snapshot = access::read(&args.project)?.as_of(args.at)?;
        out.bytes(to_toml(snapshot.state.require_device()?)?.as_bytes());
        return Ok(ExitCode::SUCCESS);
    };
    let (name, bytes) = (access::file_name(file), access::read_file(file)?);
    let device = import::read_device(&file.display().to_string(), &bytes)?;
    let reason = args.reason.as_deref().unwrap_or("Dry run");

    let mut project = if args.dry_run { access::read(&args.project)? } else { Project::open(&args.project)? };
    let differences = device.differences_from(project.state().require_device()?);
    if *project.state().require_device()? == device {
        out.line("The project already has this device. Nothing was recorded.");
    } else if args.dry_run {
        let effect = project.preview(&facts(&project.now(), device, reason)?)?;
        out.line("Dry run: nothing was recorded.");
        out.heading("Changes to the device");
        differences.iter().for_each(|difference| out.hanging("  ", difference));
        show::effect(out, &effect, usize::MAX);
        out.blank();
        show::verdict(out, &effect.after);
    } else {
        let committed =
            project.commit_with(&args.author.name()?, |now| change(now, device, reason, &name, &bytes))?;
        show::committed(out, &project, &committed)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn facts(now: &Snapshot, device: Device, reason: &str) -> Result<Vec<Fact>> {
    Ok(DeviceChange { device: Some(device), tune_up: Vec::new() }.facts(&now.state, reason)?)
}

/// The correction, with the file that it was read from.
fn change<'a>(
    now: &Snapshot,
    device: Device,
    reason: &str,
    name: &str,
    bytes: &'a [u8],
) -> Result<Proposal<'a>> {
    let mut facts = facts(now, device, reason)?;
    if let Some(Fact::Corrected { source, .. }) = facts.first_mut() {
        *source = Some(Source { file: name.to_owned(), sha256: sha256_hex(bytes), sheet: None, row: None });
        facts.push(stored_file(name, bytes));
    }
    Ok(Proposal { facts, attachments: vec![bytes.into()] })
}
