use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::Summary;
use sarledger_app::examples::Example;

use crate::{Outcome, Output, show};

/// List the examples, or write one as a new project; all their data is made up
#[derive(clap::Args)]
pub struct Args {
    /// The example, such as appendix-c
    #[arg(requires = "project")]
    name: Option<String>,
    /// The file to create; it is never overwritten
    project: Option<PathBuf>,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let Some((name, path)) = args.name.zip(args.project) else {
        for example in Example::ALL {
            out.hanging(
                format_args!("{:<18}", example.name),
                format_args!("{}. {}", example.title, example.summary),
            );
        }
        out.blank();
        out.line("All their data is made up. To write one: sarledger example NAME PROJECT");
        return Ok(ExitCode::SUCCESS);
    };
    let example = Example::named(&name)?;
    let project = example.project()?;
    project.save_copy(&path)?;
    let path = show::quoted(&path);
    out.line(format_args!("Created {path} from the example \"{}\". Its data is made up.", example.title));
    show::verdict(out, &Summary::of(project.plan()));
    out.line(format_args!("Next: sarledger plan {path}"));
    Ok(ExitCode::SUCCESS)
}
