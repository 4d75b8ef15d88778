use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::Why;
use sarledger_app::domain::Seq;
use sarledger_app::rules::Basis;

use crate::output::BOLD;
use crate::{Outcome, Output, access, show};

/// Explain one test: its clause, arithmetic, evidence and history
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The test's id, which `plan --all` shows
    id: String,
    /// Explain it as of this event
    #[arg(long, value_name = "SEQ")]
    at: Option<Seq>,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let why = access::read(&args.project)?.why(&args.id, args.at)?;
    if args.json {
        out.json(&why);
    } else {
        explain(out, &why);
    }
    Ok(ExitCode::SUCCESS)
}

fn explain(out: &mut Output, why: &Why) {
    let Why { test, rule, .. } = why;
    out.styled(BOLD, format_args!("{} is {}.", why.label, test.status));
    out.hanging("", &test.reason);
    out.heading("Rule");
    for rule in [rule].into_iter().chain(&why.also) {
        // A clause of another document begins with that document's name.
        let place = match rule.document.rsplit_once(" v") {
            Some((name, _)) if rule.clause.starts_with(name) => rule.clause.replacen(name, &rule.document, 1),
            _ if rule.clause.contains(' ') => rule.clause.to_owned(),
            _ if rule.basis == Basis::Unverified => format!("{}, on {}", rule.document, rule.clause),
            _ if rule.basis == Basis::Project => rule.clause.to_owned(),
            _ => format!("{} {}", rule.document, rule.clause),
        };
        out.hanging("  ", format_args!("{place} (basis: {})\n{}", rule.basis, rule.summary));
        if let Some(check) = why.rule_check.as_ref().filter(|_| rule.id == why.rule.id) {
            out.hanging("  ", format_args!("Checked by {} against {}.", check.person, check.source));
        }
    }
    for (title, events) in [("Evidence", &why.evidence), ("Equipment", &why.equipment), ("Notes", &why.notes)]
    {
        if !events.is_empty() {
            out.heading(title);
        }
        for event in events {
            show::event(out, event);
            let source = event.source.as_ref().map(|source| {
                let sheet = source.sheet.as_ref().map(|sheet| format!(", sheet {sheet}")).unwrap_or_default();
                let row = source.row.map(|row| format!(", row {row}")).unwrap_or_default();
                format!(", from {}{sheet}{row}", source.file)
            });
            out.hanging(
                "        ",
                format_args!("{}, {}{}", event.person, show::time(&event.time), source.unwrap_or_default()),
            );
        }
    }
    if !why.findings.is_empty() {
        out.heading("Findings");
        why.findings.iter().for_each(|finding| show::finding(out, "  ", finding));
    }
    out.heading("History");
    for entry in &why.history {
        let cause = format!("{}, {}: {}", show::time(&entry.time), entry.person, entry.cause);
        out.hanging(format_args!("{:>6}  ", entry.first), cause);
        match &entry.ruling {
            Some(ruling) => out.hanging(format_args!("        → {} ", ruling.status), show::ruling(ruling)),
            None => out.line("        → left the plan"),
        }
    }
}
