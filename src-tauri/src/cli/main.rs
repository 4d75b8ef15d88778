//! The command line: a thin host over `sarledger_app`, with one file for each command or family.

mod access;
mod amend;
mod check;
mod copy;
mod device;
mod diff;
mod equipment;
mod example;
mod exclusion;
mod import;
mod log;
mod manual;
mod new;
mod output;
mod plan;
mod report;
mod rules;
mod scan;
mod show;
mod sign;
mod simultaneous;
mod suppositions;
mod template;
mod validate;
mod verify;
mod what_if;
mod why;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use output::Output;

/// How a command ended. An error is printed and exits with 1.
type Outcome = sarledger_app::Result<ExitCode>;

/// Plans, records and explains Wi-Fi SAR tests under FCC KDB 248227.
///
/// A project is one file, NAME.sarledger. Everything recorded in it is a numbered event that is never
/// changed; the plan is derived from the events.
#[derive(Parser)]
#[command(name = "sarledger", version)]
#[command(after_help = "Exit status: 0 on success, whatever the plan's verdict; 1 for a refusal or a \
                        failed verify or check; 2 for a wrong call.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Example(example::Args),
    Template(template::Args),
    New(new::Args),
    Import(import::Args),
    Worksheet(import::Worksheet),
    Plan(plan::Args),
    Why(why::Args),
    Correct(amend::Correct),
    Void(amend::Void),
    Note(amend::Note),
    Waive(amend::Waive),
    AddTest(amend::AddTest),
    Equipment(equipment::List),
    RecordEquipment(equipment::Record),
    CopyEquipment(equipment::CopyFrom),
    Rules(rules::List),
    CheckRule(rules::Check),
    Device(device::Args),
    WhatIf(what_if::Args),
    Diff(diff::Args),
    Log(log::Args),
    Check(check::Args),
    Justify(check::Justify),
    Lab(report::Lab),
    Key(sign::Key),
    Sign(sign::Args),
    Report(report::Args),
    Verify(verify::Args),
    Validate(validate::Args),
    Adopt(amend::Adopt),
    Copy(copy::Args),
    Exclusion(exclusion::Args),
    Simultaneous(simultaneous::Args),
    Scan(scan::Scan),
    Attach(scan::Attach),
    Plot(scan::Plot),
    Completions(manual::Completions),
    #[command(hide = true)]
    Manual(manual::Manual),
}

fn run(command: Command, out: &mut Output) -> Outcome {
    match command {
        Command::Example(args) => example::run(args, out),
        Command::Template(args) => template::run(args, out),
        Command::New(args) => new::run(args, out),
        Command::Import(args) => import::run(args, out),
        Command::Worksheet(args) => import::worksheet(args, out),
        Command::Plan(args) => plan::run(args, out),
        Command::Why(args) => why::run(args, out),
        Command::Correct(args) => amend::correct(args, out),
        Command::Void(args) => amend::void(args, out),
        Command::Note(args) => amend::note(args, out),
        Command::Waive(args) => amend::waive(args, out),
        Command::AddTest(args) => amend::add_test(args, out),
        Command::Equipment(args) => equipment::list(args, out),
        Command::RecordEquipment(args) => equipment::record(args, out),
        Command::CopyEquipment(args) => equipment::copy(args, out),
        Command::Rules(args) => rules::list(args, out),
        Command::CheckRule(args) => rules::check(args, out),
        Command::Device(args) => device::run(args, out),
        Command::WhatIf(args) => what_if::run(args, out),
        Command::Diff(args) => diff::run(args, out),
        Command::Log(args) => log::run(args, out),
        Command::Check(args) => check::run(args, out),
        Command::Justify(args) => check::justify(args, out),
        Command::Lab(args) => report::lab(args, out),
        Command::Key(args) => sign::key(args, out),
        Command::Sign(args) => sign::run(args, out),
        Command::Report(args) => report::run(args, out),
        Command::Verify(args) => verify::run(args, out),
        Command::Validate(args) => validate::run(args, out),
        Command::Adopt(args) => amend::adopt(args, out),
        Command::Copy(args) => copy::run(args, out),
        Command::Exclusion(args) => exclusion::run(args, out),
        Command::Simultaneous(args) => simultaneous::run(args, out),
        Command::Scan(args) => scan::scan(args, out),
        Command::Attach(args) => scan::attach(args, out),
        Command::Plot(args) => scan::plot(args, out),
        Command::Completions(args) => manual::completions(args, out),
        Command::Manual(args) => manual::pages(args),
    }
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut out = Output::new();
    let outcome = run(command, &mut out);
    let written = out.finish();
    outcome.and_then(|code| written.map(|()| code)).unwrap_or_else(|error| {
        output::to_stderr(format_args!("error: {error}"));
        ExitCode::FAILURE
    })
}
