use std::process::ExitCode;

use sarledger_app::Exclusion;
use sarledger_app::domain::{Decibels, ExclusionRules, Mass, Megahertz, Millimetres, Milliwatts, trimmed};
use sarledger_app::rules::LowPowerInputs;

use crate::output::{GOOD, OPEN};
use crate::{Outcome, Output};

/// Work out whether low power excludes a transmitter from SAR testing
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The channel's centre frequency
    #[arg(long, value_name = "F")]
    freq_mhz: f64,
    /// The tune-up maximum, tolerance included
    #[arg(long, value_name = "P")]
    power_mw: f64,
    /// The separation from the body
    #[arg(long, value_name = "D")]
    distance_mm: f64,
    /// The averaging mass: 1g, or 10g for the extremities
    #[arg(long, default_value = "1g")]
    mass: Mass,
    /// d01-v06 (KDB 447498 D01 v06) or d04 (47 CFR 1.1307(b)(3))
    #[arg(long, default_value = "d01-v06")]
    rules: ExclusionRules,
    /// The antenna's gain, which only d04 uses
    #[arg(long, value_name = "G", default_value_t = 0.0)]
    gain_dbi: f64,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let exclusion = Exclusion::of(LowPowerInputs {
        rules: args.rules,
        frequency_mhz: Megahertz(args.freq_mhz),
        power_mw: Milliwatts(args.power_mw),
        distance_mm: Millimetres(args.distance_mm),
        gain_dbi: Decibels(args.gain_dbi),
        mass: args.mass,
    })?;
    if args.json {
        out.json(&exclusion);
        return Ok(ExitCode::SUCCESS);
    }
    let (word, style) = if exclusion.excluded { ("Excluded", GOOD) } else { ("Not excluded", OPEN) };
    out.styled(style, format_args!("{word} by {} (basis: {}).", exclusion.clause, exclusion.basis));
    out.hanging("", &exclusion.reason);
    if let Some(threshold) = exclusion.threshold_mw {
        let caveat = if exclusion.value.is_some() { "; the rounded value above decides" } else { "" };
        out.line(format_args!("Threshold: {threshold} ({} dBm){caveat}.", trimmed(threshold.dbm(), 2)));
    }
    if let Some(sar) = exclusion.estimated_sar {
        out.line(format_args!("Estimated {} SAR, for simultaneous transmission: {sar}.", args.mass.label()));
    }
    Ok(ExitCode::SUCCESS)
}
