//! `check`, and `justify`, which answers what it finds.

use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{TestKind, counted, list};
use sarledger_app::{Check, CheckItem, Project};

use crate::access::{self, Author};
use crate::output::{BAD, GOOD};
use crate::{Outcome, Output, show};

/// List what a reviewer would send back, worst first; exits with 1 if there is any
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// Print the check as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let check = Check::of(&access::read(&args.project)?.now());
    if args.json {
        out.json(&check);
    } else {
        for_a_person(out, &check, &show::quoted(&args.project));
    }
    Ok(if check.passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn for_a_person(out: &mut Output, check: &Check, project: &str) {
    let (open, rest): (Vec<&CheckItem>, Vec<_>) = check.findings.iter().partition(|item| item.open);
    let (answered, warnings): (Vec<_>, Vec<_>) = rest.into_iter().partition(|item| item.answer.is_some());
    if check.passed {
        out.styled(GOOD, "Nothing to send back.");
    } else {
        out.styled(BAD, format_args!("{} to send back.", counted(open.len(), "item")));
    }
    show::highest(out, &check.summary);
    for (title, items) in [("Errors", &open), ("Warnings", &warnings), ("Answered", &answered)] {
        if !items.is_empty() {
            out.heading(format_args!("{title} ({})", items.len()));
            items.iter().for_each(|each| item(out, each));
        }
    }
    let (powers, scans): (Vec<_>, Vec<_>) =
        check.extra_tests.iter().partition(|extra| extra.kind == TestKind::Power);
    if !check.extra_tests.is_empty() {
        out.heading(format_args!("Bench time that was not needed ({})", check.extra_tests.len()));
        for extra in scans {
            out.hanging("  ", format_args!("{}. [{}] {}", extra.test.label, extra.clause, extra.reason));
        }
        if !powers.is_empty() {
            out.line(format_args!("  {}; --json lists them.", counted(powers.len(), "power reading")));
        }
    }
    if open.iter().any(|item| item.answerable) {
        out.blank();
        out.line(format_args!("To answer one: sarledger justify {project} ID --reason TEXT"));
    }
}

fn item(out: &mut Output, item: &CheckItem) {
    out.hanging("  ", format_args!("[{}] {}", item.clause, item.message));
    match &item.answer {
        Some(answer) => {
            out.hanging("      Answer: ", format_args!("{} (event {})", answer.reason, answer.seq))
        }
        None => out.hanging("      Mend: ", &item.mend),
    }
    let evidence = match item.evidence.len() {
        0 => String::new(),
        1 => format!("Evidence: event {}. ", item.evidence[0]),
        2..=12 => format!("Evidence: events {}. ", list(&item.evidence, "and")),
        many => format!("Evidence: {many} events. "),
    };
    out.hanging("      ", format_args!("{evidence}ID: {}", item.id));
}

/// Answer a finding with a justification, which stays visible; for a missing test, waive it
#[derive(clap::Args)]
pub struct Justify {
    /// The project file
    project: PathBuf,
    /// The finding's ID, as `check` shows it
    id: String,
    /// The justification, such as a KDB inquiry's number and outcome
    #[arg(long, value_name = "TEXT")]
    reason: String,
    #[command(flatten)]
    author: Author,
}

pub fn justify(args: Justify, out: &mut Output) -> Outcome {
    let mut project = Project::open(&args.project)?;
    let answer = |now: &sarledger_app::Snapshot| Ok(now.justification(&args.id, &args.reason)?.into());
    let committed = project.commit_with(&args.author.name()?, answer)?;
    show::committed(out, &project, &committed)?;
    Ok(ExitCode::SUCCESS)
}
