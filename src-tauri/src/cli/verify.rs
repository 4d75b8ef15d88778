use std::path::PathBuf;
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressStyle};
use sarledger_app::domain::{counted, list};
use sarledger_app::rules::RULE_SET;
use sarledger_app::{Verification, verify};

use crate::output::{self, GOOD, OPEN};
use crate::{Outcome, Output, access, show, sign};

/// Check the chain, the stored files and the signatures, and derive every recorded decision again
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// A hash from a report or a sign-off, which the chain must contain
    #[arg(long, value_name = "HASH")]
    head: Option<String>,
    /// A report's file, which the project must have issued
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// A key that must have signed the project as it stands; repeat it for each signer
    #[arg(long, value_name = "FINGERPRINT")]
    signer: Vec<String>,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    // Drawn only on a terminal.
    let style = ProgressStyle::with_template("Deriving decisions {bar:30} {pos}/{len}");
    let bar = ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let verification = access::recovering(&args.project, || {
        verify(&args.project, args.head.as_deref(), |done, total| {
            bar.set_length(total);
            bar.set_position(done);
            Ok(())
        })
    });
    bar.finish_and_clear();
    let mut verification = verification?;
    if let Some(report) = &args.report {
        verification.require_report(&access::file_name(report), &access::read_file(report)?);
    }
    args.signer.iter().try_for_each(|fingerprint| verification.require_signer(fingerprint))?;

    for fault in &verification.faults {
        output::to_stderr(format_args!(
            "error: {} fails verification. {}",
            args.project.display(),
            fault.message
        ));
    }
    if args.json {
        out.json(&verification);
    } else if verification.ok {
        passed(out, &verification);
    }
    Ok(if verification.ok { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn passed(out: &mut Output, verification: &Verification) {
    let Verification { head, decided_otherwise, .. } = verification;
    out.styled(GOOD, "Verified.");
    out.line(format_args!("  Chain:      {} events, each matching its hash", head.seq));
    out.line(format_args!("  Files:      {}, each matching its hash", verification.attachments));
    let agreeing = counted(verification.commands - decided_otherwise.len(), "command");
    out.line(format_args!("  Decisions:  those of {agreeing} follow from the facts by rule set {RULE_SET}"));
    out.line(format_args!("  Head:       {}", head.hash));
    if verification.attestations.sign_offs.is_empty() {
        out.line("  Signatures: none");
    }
    sign::attestations(out, &verification.attestations);
    if let Some(revision) = verification.report_revision {
        out.line(format_args!("The given file is revision {revision}, exactly as it was issued."));
    }
    match verification.head_found_at {
        Some(seq) if seq == head.seq => {
            out.line("The given hash is the head: nothing was recorded after it.")
        }
        Some(seq) => {
            let later = show::span(seq + 1, head.seq);
            out.styled(OPEN, format_args!("The given hash is that of event {seq}; {later} came after it."));
        }
        None if verification.report_revision.is_some() => {}
        None => out.line("To rule out a shortened or rewritten file, give a report's hash with --head."),
    }
    if let Some(first) = decided_otherwise.first() {
        let earlier = list(verification.rule_sets.iter().filter(|&&set| set != RULE_SET), "or");
        out.styled(
            OPEN,
            format_args!(
                "Rule set {earlier} decided {} otherwise, the first at event {first}. Only the chain vouches for those.",
                counted(decided_otherwise.len(), "command")
            ),
        );
    }
}
