use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::what_if::{Remedy, RunAgain, Supposition, ThenRequired, WhatIf, WhatIfAnswer};
use sarledger_app::{Project, Proposal};

use crate::access::{self, Author};
use crate::suppositions::InOrder;
use crate::{Outcome, Output, show};

/// See what another tune-up, distance or result would do to the plan; nothing is recorded without --apply
///
/// With nothing to suppose, it gives the highest tune-up that would pass for each result above the limit.
/// Each supposition builds on those written before it.
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    #[command(flatten)]
    suppositions: InOrder,
    /// Leave standing, and flagged, the measurements that would have to be run again
    #[arg(long)]
    keep_results: bool,
    /// Record it: the changes as corrections, and what must be run again as withdrawn
    #[arg(long, requires = "reason", conflicts_with = "json")]
    apply: bool,
    /// Why it is applied
    #[arg(long, value_name = "TEXT", requires = "apply")]
    reason: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    author: Author,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let what_if = WhatIf { suppositions: args.suppositions.0, keep_results: args.keep_results };
    if let Some(reason) = &args.reason {
        let mut project = Project::open(&args.project)?;
        let committed = project.commit_with(&args.author.name()?, |now| {
            let facts = what_if.facts(&now.state, &now.plan, reason)?;
            Ok(Proposal { facts, attachments: Vec::new() })
        })?;
        if committed.events.is_empty() {
            out.line("This changes nothing, so nothing was recorded.");
        }
        show::committed(out, &project, &committed)?;
        return Ok(ExitCode::SUCCESS);
    }
    let answer = access::read(&args.project)?.what_if(&what_if)?;
    if args.json {
        out.json(&answer);
    } else {
        print(out, &what_if, &answer);
    }
    Ok(ExitCode::SUCCESS)
}

fn print(out: &mut Output, what_if: &WhatIf, answer: &WhatIfAnswer) {
    if what_if.suppositions.is_empty() && answer.remedies.is_empty() {
        out.line(
            "No result is above the limit. To suppose a change, give --tune-up, --distance or --result.",
        );
        return;
    }
    out.line("Nothing was recorded.");
    if !what_if.suppositions.is_empty() {
        out.heading("Supposed");
        answer.records.iter().for_each(|record| out.hanging("  ", record));
        if answer.records.is_empty() {
            out.line("  Nothing that the project does not already say.");
        }
    }
    if !answer.run_again.is_empty() {
        out.heading("To be run again, where the plan still needs them");
        run_again(out, &answer.run_again);
    }
    show::effect(out, &answer.effect, usize::MAX);
    answer.remedies.iter().for_each(|each| remedy(out, each, what_if.suppositions.is_empty()));
    out.blank();
    show::verdict(out, &answer.effect.after);
    show::highest(out, &answer.effect.after);
}

fn run_again(out: &mut Output, tests: &[RunAgain]) {
    for RunAgain { kind, subject, why, .. } in tests {
        out.hanging("  ", format_args!("{}: {subject}. {why}", kind.label()));
    }
}

fn remedy(out: &mut Output, remedy: &Remedy, is_recorded: bool) {
    out.heading(format_args!("Above the limit: {}", remedy.subject));
    out.hanging("  ", format_args!("{} reports {}, the limit.", remedy.test, remedy.reported));
    out.hanging("  ", &remedy.sentence);
    let Some(lowered) = &remedy.lowered else { return };
    if !lowered.run_again.is_empty() {
        out.line("  To be run again at that tune-up, where the plan still needs them:");
        for RunAgain { kind, subject, .. } in &lowered.run_again {
            out.hanging("    ", format_args!("{}: {subject}", kind.label()));
        }
    }
    if !lowered.then_required.is_empty() {
        out.line("  The plan would then ask first for:");
        for ThenRequired { label, subject, .. } in &lowered.then_required {
            out.hanging("    ", format_args!("{label}: {subject}"));
        }
    }
    if let Supposition::TuneUp { antenna, state, band, power, .. } = &lowered.supposition
        && is_recorded
    {
        let state = state.as_ref().map(|name| format!(" --state \"{name}\"")).unwrap_or_default();
        let antenna = antenna.replace('/', "//");
        out.line(format_args!("  To see that plan: --tune-up \"{antenna}/{band}={power}\"{state}"));
    }
}
