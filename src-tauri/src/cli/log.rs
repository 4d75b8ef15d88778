use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Band, Seq};
use sarledger_app::{TimelineEntry, TimelineFilter};

use crate::{Outcome, Output, access, show};

/// Show the timeline: who recorded what, and which decisions that changed
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// Only what this person recorded
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    /// Only what concerns this band, such as U-NII-2A
    #[arg(long)]
    band: Option<Band>,
    /// Only events of this type, such as sar, power, correction or waiver
    #[arg(long, value_name = "TYPE")]
    kind: Option<String>,
    /// Only what concerns this test
    #[arg(long, value_name = "ID")]
    test: Option<String>,
    /// Only facts that hold all these words
    #[arg(long, value_name = "WORDS")]
    search: Option<String>,
    /// Only commands from this event on
    #[arg(long, value_name = "SEQ")]
    since: Option<Seq>,
    /// The timeline as it was at this event
    #[arg(long, value_name = "SEQ")]
    at: Option<Seq>,
    /// Only the last N commands
    #[arg(long, value_name = "N")]
    last: Option<usize>,
    /// One line for each command
    #[arg(long, conflicts_with = "json")]
    brief: bool,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let Args { person, band, kind, test, search: text, since, at: until, last: limit, .. } = args;
    let per_entry = args.brief.then_some(0);
    let filter = TimelineFilter {
        person,
        band,
        kind,
        test,
        text,
        since,
        until,
        newest_first: true,
        offset: 0,
        limit,
        per_entry,
    };
    let mut timeline = access::read(&args.project)?.timeline(&filter)?;
    timeline.entries.reverse();
    if args.json {
        out.json(&timeline);
    } else if timeline.entries.is_empty() {
        out.line("Nothing in the timeline matches.");
    } else if args.brief {
        let row = |e: &TimelineEntry| {
            vec![e.first.to_string(), show::time(&e.time), e.person.to_string(), e.summary.clone()]
        };
        out.table("", &timeline.entries.iter().map(row).collect::<Vec<_>>());
    } else {
        timeline.entries.iter().for_each(|each| entry(out, each));
    }
    Ok(ExitCode::SUCCESS)
}

fn entry(out: &mut Output, entry: &TimelineEntry) {
    let (time, events) = (show::time(&entry.time), show::span(entry.first, entry.last));
    out.heading(format_args!("{time}, {} ({events})", entry.person));
    entry.events.iter().for_each(|event| show::event(out, event));
    entry.changes.iter().for_each(|change| show::change(out, "        ", change));
}
