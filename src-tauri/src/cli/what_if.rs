use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Invalid, Millimetres, Name, Percent, parse_number};
use sarledger_app::what_if::{Remedy, RunAgain, Supposition, WhatIf, WhatIfAnswer};
use sarledger_app::{Project, Proposal};

use crate::access::{self, Author};
use crate::{Outcome, Output, show};

/// See what another tune-up, distance or result would do to the plan; nothing is recorded without --apply
///
/// With nothing to suppose, it gives the highest tune-up that would pass for each result above the limit.
/// Distances are supposed first, then tune-ups, then results.
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// A band's highest tune-up, or a change to all its rows, such as "Main/U-NII-3=16 dBm" or
    /// "Main/5 GHz/802.11a=-1 dB"; may be repeated
    #[arg(long, value_name = "ANTENNA/BAND[/MODE]=POWER", value_parser = tune_up)]
    tune_up: Vec<Supposition>,
    /// The power state whose tune-up changes
    #[arg(long, value_name = "NAME", requires = "tune_up")]
    state: Option<String>,
    /// A distance in mm, such as "Body/Back=10"; may be repeated
    #[arg(long, value_name = "EXPOSURE[/POSITION[/ANTENNA]]=MM", value_parser = distance)]
    distance: Vec<Supposition>,
    /// A test's measured value, and its duty in % if it has none yet, such as sar-0a1b2c3d4e5f=1.3@98; may be repeated
    #[arg(long, value_name = "ID=VALUE[@DUTY]", value_parser = result)]
    result: Vec<Supposition>,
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

/// The names before the last "=", and the value after it. A slash within a name is written "//".
fn assignment<'a>(text: &'a str, like: &str) -> Result<(Vec<String>, &'a str), Invalid> {
    let (path, value) = text.rsplit_once('=').ok_or_else(|| malformed(like))?;
    let names = path.replace("//", "\0").split('/').map(|name| name.trim().replace('\0', "/")).collect();
    Ok((names, value.trim()))
}

fn malformed(like: &str) -> Invalid {
    Invalid::new("It cannot be read", format!("Write it like \"{like}\""))
}

fn tune_up(text: &str) -> Result<Supposition, Invalid> {
    const LIKE: &str = "Main/U-NII-3=16 dBm";
    let (names, power) = assignment(text, LIKE)?;
    let ([antenna, band] | [antenna, band, _]) = &names[..] else { return Err(malformed(LIKE)) };
    let mode = names.get(2).map(|mode| mode.parse()).transpose()?;
    Ok(Supposition::TuneUp {
        antenna: antenna.as_str().into(),
        state: None,
        band: band.clone(),
        mode,
        power: power.into(),
    })
}

fn distance(text: &str) -> Result<Supposition, Invalid> {
    const LIKE: &str = "Body/Back=10";
    let (names, mm) = assignment(text, LIKE)?;
    let mut names = names.into_iter().map(Name::from);
    let (Some(exposure), position, antenna, None) = (names.next(), names.next(), names.next(), names.next())
    else {
        return Err(malformed(LIKE));
    };
    Ok(Supposition::Distance {
        exposure,
        position,
        antenna,
        mm: Millimetres(parse_number(mm, Millimetres::UNIT)?),
    })
}

fn result(text: &str) -> Result<Supposition, Invalid> {
    let (test, value) = text.split_once('=').ok_or_else(|| malformed("sar-0a1b2c3d4e5f=1.3"))?;
    let (value, duty) = value.split_once('@').map_or((value, None), |(value, duty)| (value, Some(duty)));
    let duty_percent = duty.map(|duty| parse_number(duty, Percent::UNIT).map(Percent)).transpose()?;
    Ok(Supposition::Result { test: test.trim().into(), value: value.into(), duty_percent })
}

pub fn run(mut args: Args, out: &mut Output) -> Outcome {
    for supposition in &mut args.tune_up {
        if let Supposition::TuneUp { state, .. } = supposition {
            *state = args.state.as_deref().map(Name::from);
        }
    }
    let suppositions = [args.distance, args.tune_up, args.result].concat();
    let what_if = WhatIf { suppositions, keep_results: args.keep_results };
    if let Some(reason) = &args.reason {
        let mut project = Project::open(&args.project)?;
        let committed = project.commit_with(&args.author.name()?, |now| {
            let facts = what_if.suppose(&now.state, &now.plan, reason)?.facts;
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
        out.line("  To be run again at that tune-up:");
        for RunAgain { kind, subject, .. } in &lowered.run_again {
            out.hanging("    ", format_args!("{}: {subject}", kind.label()));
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
