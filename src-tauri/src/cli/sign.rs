use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Role, Seq};
use sarledger_app::rules::Verdict;
use sarledger_app::{Attestation, Attestations, Project, Result, SigningKey};

use crate::output::{BAD, OPEN};
use crate::{Outcome, Output, show};

#[derive(clap::Args)]
struct KeyFile {
    /// The key's file [default: sarledger/signing.sarkey in the account's settings folder]
    #[arg(long, value_name = "FILE", env = "SARLEDGER_KEY")]
    key: Option<PathBuf>,
}

impl KeyFile {
    fn path(self) -> Result<PathBuf> {
        self.key.map_or_else(SigningKey::usual_path, Ok)
    }
}

/// Make a signing key, or show its fingerprint
#[derive(clap::Args)]
pub struct Key {
    #[command(subcommand)]
    action: KeyAction,
}

#[derive(clap::Subcommand)]
enum KeyAction {
    /// Make a key. It never overwrites one
    New {
        /// The name that its sign-offs carry
        #[arg(long)]
        name: String,
        #[command(flatten)]
        file: KeyFile,
        /// Print JSON for a script
        #[arg(long)]
        json: bool,
    },
    /// Show a key's name and fingerprint
    Show {
        #[command(flatten)]
        file: KeyFile,
        /// Print JSON for a script
        #[arg(long)]
        json: bool,
    },
}

pub fn key(args: Key, out: &mut Output) -> Outcome {
    let (key, json) = match args.action {
        KeyAction::New { name, file, json } => (SigningKey::create(&file.path()?, &name)?.view(), json),
        KeyAction::Show { file, json } => (SigningKey::read(&file.path()?)?.view(), json),
    };
    if json {
        out.json(&key);
    } else {
        out.line(format_args!("Name:         {}", key.name));
        out.line(format_args!("Fingerprint:  {}", key.fingerprint));
        out.line(format_args!("File:         {}", key.path.display()));
        out.line(
            "Give the fingerprint to your reviewers. Keep the file to yourself: whoever has it can sign.",
        );
    }
    Ok(ExitCode::SUCCESS)
}

/// Sign the project as it stands, under your key's name
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// engineer or reviewer
    #[arg(long)]
    role: Role,
    /// What your signature means [default: the usual words for the role]
    #[arg(long, value_name = "TEXT")]
    meaning: Option<String>,
    /// The last event that you reviewed; refuse if the project has changed since
    #[arg(long, value_name = "SEQ")]
    seen: Option<Seq>,
    #[command(flatten)]
    file: KeyFile,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let key = SigningKey::read(&args.file.path()?)?;
    let mut project = Project::open(&args.project)?;
    let seen = project.as_of(args.seen)?.head.seq;
    let committed = project.sign(&key, args.role, args.meaning.as_deref(), seen)?;
    out.line(format_args!("Signed, as event {}.", committed.head.seq));
    attestations(out, &project.attestations(None)?);
    if project.plan().verdict != Verdict::Compliant {
        let (verdict, style) = show::verdict_word(project.plan().verdict);
        out.styled(style, format_args!("What you signed has the verdict: {verdict}."));
    }
    Ok(ExitCode::SUCCESS)
}

/// Every sign-off and issued report, with how it stands.
pub fn attestations(out: &mut Output, all: &Attestations) {
    for signed in &all.sign_offs {
        let (role, standing) = (signed.role.label(), signed.standing_in_words());
        let line = format!("  {role}: {}, {}. {standing}.", signed.name, show::time(&signed.time));
        match signed.standing {
            Attestation::Current => out.line(line),
            Attestation::Superseded => out.styled(OPEN, line),
            Attestation::Invalid => out.styled(BAD, line),
        }
        out.hanging("    ", format_args!("\"{}\"", signed.meaning));
        out.line(format_args!("    Event {}, signed with key {}", signed.head.seq, signed.fingerprint));
    }
    if all.has_one_signer() {
        out.styled(OPEN, "  One key signed in both roles.");
    }
    for report in &all.reports {
        let since = report.superseded_by.map(|seq| format!(" Event {seq} has changed the project since."));
        let (revision, seq, time) = (report.revision, report.head.seq, show::time(&report.time));
        out.line(format_args!(
            "  Revision {revision}: issued {time}, as of event {seq}.{}",
            since.unwrap_or_default()
        ));
    }
}
