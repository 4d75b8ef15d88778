use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::{PaperSize, Validation};

use crate::access::Author;
use crate::output::{self, BAD, GOOD};
use crate::{Outcome, Output};

/// Run the built-in worked cases through this program, and write a dated record
#[derive(clap::Args)]
pub struct Args {
    /// The record, as PDF, DOCX, XLSX or HTML [default: sarledger-validation-DATE-TIME.pdf]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// a4 or letter
    #[arg(long, value_name = "SIZE", default_value = "a4")]
    paper: PaperSize,
    #[command(flatten)]
    author: Author,
    /// Print the record as JSON, and write a file only if one is named
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let validation = Validation::run(&args.author.name()?, |_, _| Ok(()))?;
    let path = args.output.or_else(|| (!args.json).then(|| validation.file_name().into()));
    if let Some(path) = &path {
        for warning in validation.write(path, args.paper)? {
            output::to_stderr(format_args!("warning: {warning}"));
        }
    }
    for case in &validation.cases {
        for check in case.checks.iter().filter(|check| !check.passed) {
            let (what, expected, obtained) = (&check.what, &check.expected, &check.obtained);
            output::to_stderr(format_args!(
                "error: {}: {what}: expected {expected}, obtained {obtained}",
                case.name
            ));
        }
    }
    if args.json {
        out.json(&validation);
    } else {
        let (passed, all) =
            (validation.checks().filter(|check| check.passed).count(), validation.checks().count());
        let (style, word) = if validation.ok { (GOOD, "Passed") } else { (BAD, "Failed") };
        let cases = validation.cases.len();
        out.styled(
            style,
            format_args!("{word}: {passed} of {all} checks in {cases} cases gave what was expected."),
        );
        out.line(format_args!("Wrote {}.", path.unwrap_or_default().display()));
    }
    Ok(if validation.ok { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
