//! The rule catalogue, and a lab's checks of it.

use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Seq, counted};
use sarledger_app::{CatalogueEntry, rule_check};

use crate::amend::Write;
use crate::{Outcome, Output, access};

/// List the unverified rules that a project's plan leaned on, or with no project every rule
#[derive(clap::Args)]
pub struct List {
    /// The project file
    project: Option<PathBuf>,
    /// List every rule, with how the plan used it
    #[arg(long)]
    all: bool,
    /// List them as of this event
    #[arg(long, value_name = "SEQ", requires = "project")]
    at: Option<Seq>,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn list(args: List, out: &mut Output) -> Outcome {
    let mut entries = match &args.project {
        Some(path) => access::read(path)?.rules(args.at)?,
        None => CatalogueEntry::all(),
    };
    let only_leaned_on = args.project.is_some() && !args.all;
    entries.retain(|entry| !only_leaned_on || entry.is_leaned_on());
    if args.json {
        out.json(&entries);
        return Ok(ExitCode::SUCCESS);
    }
    if only_leaned_on {
        let checked = entries.iter().filter(|entry| entry.check.is_some()).count();
        let rules = counted(entries.len(), "unverified rule");
        out.line(format_args!("This plan leans on {rules}. The lab has checked {checked}."));
    } else {
        out.line(format_args!("{}. SAR levels are for 1-g.", counted(entries.len(), "rule")));
    }
    for CatalogueEntry { rule, uses, check } in &entries {
        out.heading(rule.id);
        out.hanging("  ", rule.summary);
        out.hanging("  Source: ", format_args!("{} (basis: {})", rule.document, rule.basis));
        if !uses.is_empty() {
            out.hanging("  Here it ", format_args!("{}.", uses.join("; ")));
        }
        if let Some(check) = check {
            let note = check.note.as_ref().map(|note| format!(": {note}")).unwrap_or_default();
            let (person, source, event) = (&check.person, &check.source, check.event);
            out.hanging("  Checked ", format_args!("by {person} against {source} (event {event}){note}"));
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Record that the lab has checked a rule against its own copy of the source
#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    write: Write,
    /// The rule as `rules` lists it, or the part after its slash, such as power-low
    rule: String,
    /// The document, revision and clause that were read
    #[arg(long, value_name = "TEXT")]
    source: String,
    /// Anything that a reviewer should know of the check
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,
}

pub fn check(args: Check, out: &mut Output) -> Outcome {
    args.write.record(out, |_| rule_check(&args.rule, &args.source, args.note.as_deref().unwrap_or_default()))
}
