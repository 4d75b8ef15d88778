//! For SAR above the limit: the highest tune-up that would pass.

use std::collections::BTreeMap;

use sarledger_domain::{Decibels, Group, Invalid, Milliwatts, Name, Power, Sar, State, TuneUp};
use sarledger_rules::thresholds::LIMIT;
use sarledger_rules::{Plan, ScaledResult, Scaling};
use schemars::JsonSchema;
use serde::Serialize;

use super::tune_up::{beside, shifted};
use super::{RunAgain, Supposition, WhatIf};
use crate::device::NO_REASON_YET;

const STEP: Decibels = Decibels(0.25);

/// How far one band of one antenna, in one power state, would have to come down.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Remedy {
    /// Such as "Main (At ear), U-NII-2A".
    pub subject: String,
    /// The test whose result sets how far.
    pub test: String,
    pub reported_sar: Sar,
    pub limit: Sar,
    /// `None` while that result's power is not measured, so that it cannot be scaled.
    pub lowered: Option<LoweredTuneUp>,
    pub sentence: String,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct LoweredTuneUp {
    pub from: Power,
    pub to: Power,
    pub by_db: Decibels,
    /// If SAR is proportional to power.
    pub expected_sar: Sar,
    /// Whether the sample was above the new maximum, so that the result cannot stand.
    pub measure_again: bool,
    pub run_again: Vec<RunAgain>,
    pub supposition: Supposition,
}

/// One for each band, antenna and power state in which the plan finds a result above the limit.
pub(super) fn remedies(state: &State, plan: &Plan) -> Result<Vec<Remedy>, Invalid> {
    let findings = plan.findings.iter().filter(|finding| finding.exceeds_limit());
    let cited = findings.flat_map(|finding| &finding.evidence).filter_map(|&seq| plan.result(seq));
    let mut bands: BTreeMap<(&Name, &Option<Name>, Group), Vec<&ScaledResult>> = BTreeMap::new();
    for result in cited.filter(|result| result.at_least.above(LIMIT.for_mass(result.mass))) {
        if let Some(configuration) = &result.test.configuration {
            bands
                .entry((&configuration.antenna, &configuration.state, result.group))
                .or_default()
                .push(result);
        }
    }
    // The result with the most SAR for each mW needs the lowest power. One with no power yet might be it.
    let allowed = |result: &&&ScaledResult| {
        result.scaling.map_or(0.0, |scaling| LIMIT.for_mass(result.mass) / expected(scaling, Milliwatts(1.0)))
    };
    let worst =
        bands.values().filter_map(|results| results.iter().min_by(|a, b| allowed(a).total_cmp(&allowed(b))));
    worst.filter_map(|result| remedy(result, state, plan).transpose()).collect()
}

/// Reported SAR if the sample were set to `tune_up`.
fn expected(scaling: Scaling, tune_up: Milliwatts) -> Sar {
    (scaling.measured * scaling.duty_factor() * scaling.drift_factor()).adjusted(scaling.power_mw, tune_up)
}

fn remedy(result: &ScaledResult, state: &State, plan: &Plan) -> Result<Option<Remedy>, Invalid> {
    let row = state.entry(result.tune_up_seq).and_then(|entry| entry.held::<TuneUp>());
    let (Some(configuration), Some(row)) = (&result.test.configuration, row) else { return Ok(None) };
    let limit = LIMIT.for_mass(result.mass);
    let lower = |scaling: Scaling| {
        let (mut by_db, mut to) = (Decibels(0.0), row.max_power);
        while expected(scaling, to.milliwatts()).above(limit) {
            by_db = by_db + STEP;
            to = shifted(row.max_power, by_db * -1.0);
        }
        let supposition = Supposition::TuneUp {
            antenna: configuration.antenna.clone(),
            state: configuration.state.clone(),
            band: result.group.to_string(),
            mode: None,
            power: to.to_string(),
        };
        let what_if = WhatIf { suppositions: vec![supposition.clone()], keep_results: false };
        Ok::<_, Invalid>(LoweredTuneUp {
            from: row.max_power,
            to,
            by_db,
            expected_sar: expected(scaling, to.milliwatts()),
            measure_again: scaling.power_mw.above(to.milliwatts()),
            run_again: what_if.suppose(state, plan, NO_REASON_YET)?.run_again,
            supposition,
        })
    };
    let lowered = result.scaling.map(lower).transpose()?;
    let in_state = configuration.state.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    Ok(Some(Remedy {
        subject: format!("{}{in_state}, {}", configuration.antenna, result.group),
        test: result.test.subject(),
        reported_sar: result.at_least,
        limit,
        sentence: sentence(lowered.as_ref().zip(result.scaling), limit),
        lowered,
    }))
}

fn sentence(lowered: Option<(&LoweredTuneUp, Scaling)>, limit: Sar) -> String {
    let Some((lowered, scaling)) = lowered else {
        return "Record the power on this channel first: without it, SAR cannot be scaled.".to_owned();
    };
    let LoweredTuneUp { from, to, by_db, expected_sar, .. } = lowered;
    let sar = expected_sar.beside(limit);
    let sample = beside(scaling.power_mw, *to);
    if by_db.0 == 0.0 {
        return format!(
            "The sample was at {sample}, above its tune-up of {from}. Set to that, it should report about {sar}: \
             withdraw its power and SAR, and measure again."
        );
    }
    let highest = format!("The highest tune-up that would pass is {to}, {by_db} below {from}.");
    if lowered.measure_again {
        format!(
            "{highest} The sample was at {sample}, and SAR is never scaled down: set it lower and measure again. \
             Expect about {sar}."
        )
    } else {
        format!("{highest} The sample was at {sample}, so this result stands and reports {sar}.")
    }
}
