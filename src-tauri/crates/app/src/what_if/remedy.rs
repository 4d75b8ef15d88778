//! For a result above the limit: the highest tune-up that would pass.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{
    Decibels, Group, Invalid, Milliwatts, Name, Power, Seq, State, TestKey, TestKind, TuneUp, distinct_from,
};
use sarledger_rules::thresholds::LIMIT;
use sarledger_rules::validity::{POWER_DENSITY_LIMIT, ScaledDensity};
use sarledger_rules::{Comparison, Plan, ScaledResult, Status, Unit, decide};
use schemars::JsonSchema;
use serde::Serialize;

use super::tune_up::{beside, shifted};
use super::{RunAgain, Supposition, WhatIf, beyond_tune_up};
use crate::device::NO_REASON_YET;

pub(super) const STEP: Decibels = Decibels(0.25);

/// How far the power would have to come down.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Remedy {
    /// One band of one antenna, such as "Main (At ear), U-NII-2A"; or a combination, or another radio.
    pub subject: String,
    /// The test whose result sets how far.
    pub test: String,
    /// That result against its limit.
    pub reported: Comparison,
    /// `None` if no one tune-up can be proposed. The sentence says why.
    pub lowered: Option<LoweredTuneUp>,
    pub sentence: String,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct LoweredTuneUp {
    pub from: Power,
    pub to: Power,
    pub by_db: Decibels,
    /// In the unit of the result, if that is proportional to power.
    pub expected: f64,
    /// Whether the sample was above the new maximum, so that the result cannot stand.
    pub measure_again: bool,
    /// What no longer holds at that tune-up.
    pub run_again: Vec<RunAgain>,
    /// What the plan would then ask for. It differs where another mode becomes the one to test.
    pub then_required: Vec<ThenRequired>,
    pub supposition: Supposition,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct ThenRequired {
    pub kind: TestKind,
    /// The kind, for a person.
    pub label: &'static str,
    pub subject: String,
}

/// A Wi-Fi result, of SAR or of power density, against its limit.
struct Exposed<'a> {
    seq: Seq,
    test: &'a TestKey,
    group: Group,
    tune_up_seq: Seq,
    reported: Comparison,
    /// `None` while the power on its channel is not measured.
    sample: Option<Sample>,
}

#[derive(Clone, Copy)]
struct Sample {
    power: Milliwatts,
    /// The result with every scaling but that to the tune-up.
    at_own_power: f64,
}

impl Sample {
    /// What would be reported if the sample were set to `tune_up`.
    fn expected(self, tune_up: Milliwatts) -> f64 {
        self.at_own_power * (tune_up / self.power)
    }
}

impl<'a> Exposed<'a> {
    fn of_sar(result: &'a ScaledResult) -> Self {
        let ScaledResult { seq, ref test, group, tune_up_seq, .. } = *result;
        let sample = result.scaling.map(|scaling| Sample {
            power: scaling.power_mw,
            at_own_power: scaling.reported.0 / scaling.power_factor(),
        });
        let reported = Comparison::of_sar(result.at_least, LIMIT.for_mass(result.mass));
        Self { seq, test, group, tune_up_seq, reported, sample }
    }

    fn of_density(density: &'a ScaledDensity) -> Self {
        let ScaledDensity { seq, ref test, scaling, power_seq, tune_up_seq } = *density;
        let at_own_power = scaling.reported.0 / scaling.power_factor();
        let sample = power_seq.map(|_| Sample { power: scaling.power_mw, at_own_power });
        let reported = Comparison::new(scaling.reported.0, POWER_DENSITY_LIMIT.0, Unit::PowerDensity);
        Self { seq, test, group: Group::Ghz6, tune_up_seq, reported, sample }
    }

    /// The power in mW at which it would just pass. One with no power yet might need the lowest.
    fn allowed_mw(&self) -> f64 {
        self.sample.map_or(0.0, |sample| self.reported.threshold / sample.expected(Milliwatts(1.0)))
    }
}

/// One for each band, antenna and power state in which the plan finds a result above the limit; then one
/// for each such result that no one band's tune-up governs.
pub(super) fn remedies(state: &State, plan: &Plan) -> Result<Vec<Remedy>, Invalid> {
    let findings = plan.findings.iter().filter(|finding| finding.exceeds_limit());
    let cited: BTreeSet<Seq> = findings.flat_map(|finding| finding.evidence.iter().copied()).collect();
    let densities = plan.validity.power_densities.iter().map(Exposed::of_density);
    let results = plan.sar_results().map(Exposed::of_sar).chain(densities);

    let mut bands: BTreeMap<(&Name, &Option<Name>, Group), Vec<Exposed<'_>>> = BTreeMap::new();
    for result in results.filter(|result| cited.contains(&result.seq) && !result.reported.passes()) {
        if let Some(used) = &result.test.configuration {
            bands.entry((&used.antenna, &used.state, result.group)).or_default().push(result);
        }
    }
    let worst = bands
        .values()
        .filter_map(|results| results.iter().min_by(|a, b| a.allowed_mw().total_cmp(&b.allowed_mw())));
    let of_bands = worst.filter_map(|result| remedy(result, state, plan).transpose());
    of_bands.chain(beyond_tune_up::remedies(state, plan).into_iter().map(Ok)).collect()
}

fn remedy(result: &Exposed<'_>, state: &State, plan: &Plan) -> Result<Option<Remedy>, Invalid> {
    let row = state.entry(result.tune_up_seq).and_then(|entry| entry.held::<TuneUp>());
    let (Some(configuration), Some(row)) = (&result.test.configuration, row) else { return Ok(None) };
    let reported = result.reported;
    let lower = |sample: Sample| {
        let (mut by_db, mut to) = (Decibels(0.0), row.max_power);
        while !would_pass(sample.expected(to.milliwatts()), reported) {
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
        let supposed = what_if.suppose(state, plan, NO_REASON_YET)?;
        Ok::<_, Invalid>(LoweredTuneUp {
            from: row.max_power,
            to,
            by_db,
            expected: sample.expected(to.milliwatts()),
            measure_again: sample.power.above(to.milliwatts()),
            then_required: newly_required(plan, &decide(&supposed.state)),
            run_again: supposed.run_again,
            supposition,
        })
    };
    let lowered = result.sample.map(lower).transpose()?;
    let in_state = configuration.state.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    Ok(Some(Remedy {
        subject: format!("{}{in_state}, {}", configuration.antenna, result.group),
        test: result.test.subject(),
        reported,
        sentence: sentence(lowered.as_ref().zip(result.sample), reported),
        lowered,
    }))
}

fn newly_required(before: &Plan, after: &Plan) -> Vec<ThenRequired> {
    let required = |plan: &Plan| -> Vec<TestKey> {
        let decisions = plan.decisions.iter().filter(|decision| decision.status == Status::Required);
        decisions.flat_map(|decision| decision.tests.keys()).collect()
    };
    let already: BTreeSet<TestKey> = required(before).into_iter().collect();
    let new = required(after).into_iter().filter(|test| !already.contains(test));
    new.map(|test| ThenRequired { kind: test.kind, label: test.kind.label(), subject: test.subject() })
        .collect()
}

pub(super) fn would_pass(value: f64, reported: Comparison) -> bool {
    Comparison::new(value, reported.threshold, reported.unit).passes()
}

/// With its unit, and with enough digits to show how it stands to the limit.
pub(super) fn figure(value: f64, reported: Comparison) -> String {
    let number = distinct_from(value, reported.threshold, 3);
    if reported.unit == Unit::Ratio { number } else { format!("{number} {}", reported.unit) }
}

fn sentence(lowered: Option<(&LoweredTuneUp, Sample)>, reported: Comparison) -> String {
    let quantity = if reported.unit == Unit::PowerDensity { "power density" } else { "SAR" };
    let Some((lowered, sample)) = lowered else {
        return format!("Record the power on this channel first: without it, {quantity} cannot be scaled.");
    };
    let LoweredTuneUp { from, to, by_db, expected, .. } = lowered;
    let expected = figure(*expected, reported);
    let sample = beside(sample.power, *to);
    if by_db.0 == 0.0 {
        return format!(
            "The sample was at {sample}, above its tune-up of {from}. Set to that, it should report about \
             {expected}: withdraw its power and {quantity}, and measure again."
        );
    }
    let highest = format!("The highest tune-up that would pass is {to}, {by_db} below {from}.");
    if lowered.measure_again {
        format!(
            "{highest} The sample was at {sample}, and {quantity} is never scaled down: set it lower and \
             measure again. Expect about {expected}."
        )
    } else {
        format!("{highest} The sample was at {sample}, so this result stands and reports {expected}.")
    }
}
