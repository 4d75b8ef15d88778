use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Lab as LabRecord, RecordType, Seq};
use sarledger_app::{Export, LogoChange, PaperSize, Project};

use crate::access::{self, Author};
use crate::output::{self, OPEN};
use crate::{Outcome, Output};

/// Write the report as PDF, DOCX, XLSX, CSV or HTML
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The file to write; its ending gives the format. Repeat it for several formats
    #[arg(short, long, value_name = "FILE", required = true)]
    output: Vec<PathBuf>,
    /// The report as of this event
    #[arg(long, value_name = "SEQ", conflicts_with = "issue")]
    at: Option<Seq>,
    /// Give it the next revision number, and record each file's hash in the project
    #[arg(long)]
    issue: bool,
    /// a4 or letter
    #[arg(long, value_name = "SIZE", default_value = "a4")]
    paper: PaperSize,
    #[command(flatten)]
    author: Author,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let export = Export { files: args.output, paper: args.paper };
    let exported = if args.issue {
        Project::open(&args.project)?.issue(&args.author.name()?, &export, |_, _| Ok(()))?
    } else {
        access::read(&args.project)?.export(&export, args.at, |_, _| Ok(()))?
    };
    for warning in &exported.warnings {
        output::to_stderr(format_args!("warning: {warning}"));
    }
    if args.json {
        out.json(&exported);
        return Ok(ExitCode::SUCCESS);
    }
    for file in &exported.files {
        out.line(format_args!("Wrote {}.", file.path.display()));
    }
    out.line(format_args!("As of event {}, head {}.", exported.head.seq, exported.head.hash));
    if let Some(revision) = exported.revision {
        out.line(format_args!("Recorded as revision {revision}."));
    }
    if let Some(notice) = &exported.notice {
        out.styled(OPEN, format_args!("Every page says: {notice}."));
    }
    Ok(ExitCode::SUCCESS)
}

/// Show or set the lab's name, its logo, and the rest of the report's cover
#[derive(clap::Args)]
pub struct Lab {
    /// The project file
    project: PathBuf,
    /// The lab's name
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// The lab's address; empty text removes it
    #[arg(long, value_name = "TEXT")]
    address: Option<String>,
    /// The lab's own number for this report
    #[arg(long, value_name = "TEXT")]
    report_number: Option<String>,
    /// Who the report is made for
    #[arg(long, value_name = "TEXT")]
    applicant: Option<String>,
    /// A PNG or JPEG file, which the project keeps
    #[arg(long, value_name = "FILE")]
    logo: Option<PathBuf>,
    /// Remove the logo
    #[arg(long, conflicts_with = "logo")]
    no_logo: bool,
    #[command(flatten)]
    author: Author,
}

pub fn lab(args: Lab, out: &mut Output) -> Outcome {
    let fields = [
        ("name", &args.name),
        ("address", &args.address),
        ("report_number", &args.report_number),
        ("applicant", &args.applicant),
    ];
    let fields: Vec<_> = fields.iter().filter_map(|(field, text)| Some((*field, text.as_deref()?))).collect();
    let file =
        args.logo.as_deref().map(|path| access::read_file(path).map(|it| (access::file_name(path), it)));
    let file = file.transpose()?;
    let logo = match &file {
        Some((name, content)) => LogoChange::Set { name, content },
        None if args.no_logo => LogoChange::Remove,
        None => LogoChange::Keep,
    };
    let project = if fields.is_empty() && matches!(logo, LogoChange::Keep) {
        access::read(&args.project)?
    } else {
        let mut project = Project::open(&args.project)?;
        match project.set_lab(&args.author.name()?, &fields, logo)?.events.last() {
            Some(seq) => out.line(format_args!("Recorded as event {seq}.")),
            None => out.line("Nothing was recorded: the cover already says that."),
        }
        project
    };
    match project.state().all::<LabRecord>().next() {
        Some(lab) => {
            let fields = lab.fields().into_iter().map(|field| vec![format!("{}:", field.label), field.value]);
            let logo =
                vec!["Logo:".to_owned(), if lab.logo_sha256.is_some() { "yes" } else { "none" }.to_owned()];
            out.table("  ", &fields.chain([logo]).collect::<Vec<_>>());
        }
        None => out.line("The project names no lab. Give --name."),
    }
    Ok(ExitCode::SUCCESS)
}
