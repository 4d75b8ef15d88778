//! The commands that record one person's word: correct, void, note, waive, add-test and adopt.

use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Fact, Seq};
use sarledger_app::{Project, Result, Snapshot};

use crate::access::{self, Author};
use crate::{Outcome, Output, show};

#[derive(clap::Args)]
pub struct Write {
    /// The project file
    pub project: PathBuf,
    /// Show what would change, and record nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    author: Author,
}

impl Write {
    pub fn record(&self, out: &mut Output, fact: impl FnOnce(&Snapshot) -> Result<Fact>) -> Outcome {
        if self.dry_run {
            let project = access::read(&self.project)?;
            let effect = project.preview(&[fact(&project.now())?])?;
            out.line("Dry run: nothing was recorded.");
            show::effect(out, &effect, usize::MAX);
            out.blank();
            show::verdict(out, &effect.after);
        } else {
            let mut project = Project::open(&self.project)?;
            let committed = project.commit_with(&self.author.name()?, |now| Ok(fact(now)?.into()))?;
            show::committed(out, &project, &committed)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Correct one record; the old values stay in the timeline
#[derive(clap::Args)]
pub struct Correct {
    #[command(flatten)]
    write: Write,
    /// The event that gave the record its present values, as `why` and `log` show it
    seq: Seq,
    /// A field, by its name or its column's heading, such as sar_1g=1.25 or "Power (mW)=44"; may be repeated
    #[arg(long, value_name = "FIELD=VALUE", required = true, value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Why the record was wrong
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

pub fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (field, value) = text.split_once('=').ok_or("write it as FIELD=VALUE, such as sar_1g=1.25")?;
    Ok((field.trim().to_owned(), value.to_owned()))
}

pub fn correct(args: Correct, out: &mut Output) -> Outcome {
    args.write.record(out, |now| now.correction(args.seq, &args.set, &args.reason))
}

/// Withdraw one record; it stays in the timeline
#[derive(clap::Args)]
pub struct Void {
    #[command(flatten)]
    write: Write,
    /// The event that gave the record its present values
    seq: Seq,
    /// Why the record should not count
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

pub fn void(args: Void, out: &mut Output) -> Outcome {
    args.write.record(out, |now| now.withdrawal(args.seq, &args.reason))
}

/// Record a note on the project or on one test
#[derive(clap::Args)]
pub struct Note {
    #[command(flatten)]
    write: Write,
    /// The note
    text: String,
    /// The test that it is about
    #[arg(long, value_name = "ID")]
    test: Option<String>,
}

pub fn note(args: Note, out: &mut Output) -> Outcome {
    args.write.record(out, |now| now.note(&args.text, args.test.as_deref()))
}

/// Decide not to run a required test; nothing is excluded on the strength of it
#[derive(clap::Args)]
pub struct Waive {
    #[command(flatten)]
    write: Write,
    /// The test's id in the plan
    id: String,
    /// Why it is not run
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

pub fn waive(args: Waive, out: &mut Output) -> Outcome {
    args.write.record(out, |now| now.waiver(&args.id, &args.reason))
}

/// Require a test that the rules do not
#[derive(clap::Args)]
pub struct AddTest {
    #[command(flatten)]
    write: Write,
    /// The test's id, which `plan --all` shows
    id: String,
    /// Why it is run
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

pub fn add_test(args: AddTest, out: &mut Output) -> Outcome {
    args.write.record(out, |now| now.addition(&args.id, &args.reason))
}

/// Adopt this version's rule set in a project that an earlier one decided
#[derive(clap::Args)]
pub struct Adopt {
    #[command(flatten)]
    write: Write,
}

pub fn adopt(Adopt { write }: Adopt, out: &mut Output) -> Outcome {
    let mut project =
        if write.dry_run { access::read(&write.project)? } else { Project::open(&write.project)? };
    let Some(change) = project.rule_set_change()? else {
        out.line("This version's rule set already decides in this project. Nothing was recorded.");
        return Ok(ExitCode::SUCCESS);
    };
    let rule_sets = format!("rule set {} in place of rule set {}", change.current, change.recorded);
    let adoption = if write.dry_run { None } else { project.adopt(&write.author.name()?)?.adoption };
    match adoption {
        Some(seq) => out.line(format_args!("Event {seq}: Adopted {rule_sets}.")),
        None => out.line(format_args!("Nothing was recorded. This is the effect of {rule_sets}.")),
    }
    if change.changes.is_empty() {
        out.line("Both decide every test alike.");
    }
    change.changes.iter().for_each(|each| show::change(out, "  ", each));
    Ok(ExitCode::SUCCESS)
}
