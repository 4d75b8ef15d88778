use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Seq, counted};

use crate::{Outcome, Output, access, show};

/// How many facts are listed; `log` has them all.
const FACTS: usize = 20;

/// Show what changed in the plan between two events, and why
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The event to compare from; 0 is the empty project
    from: Seq,
    /// The event to compare to [default: the last]
    to: Option<Seq>,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let diff = access::read(&args.project)?.diff(args.from, args.to)?;
    if args.json {
        out.json(&diff);
        return Ok(ExitCode::SUCCESS);
    }
    for (word, head, summary) in
        [("From", &diff.from, &diff.effect.before), ("To", &diff.to, &diff.effect.after)]
    {
        let highest = summary
            .highest
            .as_ref()
            .map(|highest| format!(", highest reported SAR {}", highest.reported_sar.beside(highest.limit)));
        out.line(format_args!(
            "{word:<4} event {}: {}, {} required{}.",
            head.seq,
            show::verdict_word(summary.verdict).0,
            counted(summary.counts.required, "test"),
            highest.unwrap_or_default()
        ));
    }
    if !diff.events.is_empty() {
        out.heading("Recorded in between");
        diff.events.iter().take(FACTS).for_each(|event| show::event(out, event));
    }
    if let Some(next) = diff.events.get(FACTS) {
        let (more, project) = (diff.events.len() - FACTS, show::quoted(&args.project));
        out.line(format_args!("        and {more} more from event {} on: sarledger log {project}", next.seq));
    }
    show::effect(out, &diff.effect, usize::MAX);
    if diff.effect.changes.is_empty() {
        out.blank();
        out.line("No test changed its status or its reason.");
    }
    Ok(ExitCode::SUCCESS)
}
