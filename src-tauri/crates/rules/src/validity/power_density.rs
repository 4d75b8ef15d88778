//! 6 GHz, as labs test it: incident power density is measured where SAR is highest.

use std::collections::BTreeMap;
use std::fmt;

use sarledger_domain::{
    Device, Group, Held, Milliwatts, Name, Percent, PowerDensity, PowerReading, RecordKey, Seq, Setup, State,
    TestKey, TestKind, WattsPerSquareMetre, trimmed,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::ValidityGround;
use super::open_tests::OpenTests;
use crate::decision::Reason;
use crate::{
    Awaited, Comparison, Decision, Finding, Ground, Measured, Plan, Rule, ScaledResult, Standing, Status,
    TestSet, Unit,
};

/// Averaged over 4 cm², for the general population.
pub const POWER_DENSITY_LIMIT: WattsPerSquareMetre = WattsPerSquareMetre(10.0);
/// Uncertainty beyond this is added to the result.
const ALLOWED_UNCERTAINTY: Percent = Percent(30.0);

/// How a reported power density comes about.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct DensityScaling {
    pub measured: WattsPerSquareMetre,
    pub tune_up_mw: Milliwatts,
    pub power_mw: Milliwatts,
    pub duty: Percent,
    /// 100 %, or the hardware's maximum.
    pub full_duty: Percent,
    pub uncertainty: Percent,
    pub reported: WattsPerSquareMetre,
}

impl DensityScaling {
    fn new(device: &Device, record: &PowerDensity, tune_up: Milliwatts, power: Milliwatts) -> Self {
        let scaling = Self {
            measured: record.measured,
            tune_up_mw: tune_up,
            power_mw: power,
            duty: record.duty,
            full_duty: device.max_duty_percent.unwrap_or(Percent::FULL),
            uncertainty: record.uncertainty.percent(),
            reported: record.measured,
        };
        let factor = scaling.power_factor() * scaling.duty_factor() * scaling.uncertainty_factor();
        Self { reported: record.measured * factor, ..scaling }
    }

    /// Never below 1.
    pub fn power_factor(&self) -> f64 {
        (self.tune_up_mw / self.power_mw).max(1.0)
    }

    pub fn duty_factor(&self) -> f64 {
        (self.full_duty / self.duty).max(1.0)
    }

    pub fn uncertainty_factor(&self) -> f64 {
        1.0 + ((self.uncertainty.0 - ALLOWED_UNCERTAINTY.0) / Percent::FULL.0).max(0.0)
    }

    /// At 100 % duty whatever the hardware's maximum, as sums use it.
    pub fn at_continuous_duty(&self) -> WattsPerSquareMetre {
        self.measured * self.power_factor() * (Percent::FULL / self.duty) * self.uncertainty_factor()
    }
}

impl fmt::Display for DensityScaling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [power, duty, uncertainty] = [self.power_factor(), self.duty_factor(), self.uncertainty_factor()]
            .map(|factor| trimmed(factor, 4));
        write!(
            f,
            "{} W/m² × {power} (tune-up) × {duty} (duty) × {uncertainty} (uncertainty) = {}",
            trimmed(self.measured.0, 6),
            self.reported.beside(POWER_DENSITY_LIMIT)
        )
    }
}

/// A power density result that fits the device and its tune-up.
#[derive(Debug, Clone, PartialEq)]
pub struct ScaledDensity {
    pub seq: Seq,
    pub test: TestKey,
    /// Without a power reading it is scaled as if at the tune-up maximum, which is the least it can be.
    pub scaling: DensityScaling,
    pub power_seq: Option<Seq>,
    pub tune_up_seq: Seq,
}

impl ScaledDensity {
    /// Its own record, its power reading and its tune-up row.
    pub fn evidence(&self) -> impl Iterator<Item = Seq> + use<> {
        crate::evidence::of_result(self.seq, self.power_seq, self.tune_up_seq)
    }
}

impl Decision {
    pub fn reported_power_density(&self) -> Option<WattsPerSquareMetre> {
        if let Some(Measured::PowerDensity(scaling)) = &self.measured { Some(scaling.reported) } else { None }
    }
}

pub(super) fn decide(state: &State, device: &Device, open: &OpenTests, plan: &mut Plan) {
    let mut records: Vec<Held<'_, PowerDensity>> = state.all().collect();
    records.sort_by_cached_key(|record| record.test());
    let densities: Vec<_> =
        records.into_iter().filter_map(|record| scale(state, device, record, plan)).collect();
    let mut called = called_for(&densities, plan);
    let single = |test: &TestKey| TestSet::single(test.clone(), Some(Group::Ghz6));
    for density in &densities {
        let reason = called.remove(&density.test);
        plan.decisions.push(if density.power_seq.is_some() {
            let reason = reason
                .unwrap_or_else(|| Reason::new(Status::Excluded, Rule::PowerDensity, Ground::NotCalledFor));
            let measured = Some(Measured::PowerDensity(density.scaling));
            reason.decide_measured(single(&density.test), measured, density.evidence())
        } else {
            let reason =
                Reason::new(Status::Waiting, Rule::PowerForSar, Ground::Waiting(Awaited::PowerToScale));
            reason.citing(density.evidence()).decide(single(&density.test))
        });
    }
    for (test, reason) in called {
        if place(&test).is_some_and(|(antenna, exposure)| !open.at_6_ghz(antenna, exposure)) {
            plan.decisions.push(reason.decide(single(&test)));
        }
    }
    plan.validity.power_densities = densities;
}

/// A test's antenna and exposure.
fn place(test: &TestKey) -> Option<(&Name, &Name)> {
    Some((&test.configuration.as_ref()?.antenna, test.exposure.as_ref()?))
}

/// One test for each antenna in each exposure: that of its highest reported SAR.
fn called_for(densities: &[ScaledDensity], plan: &Plan) -> BTreeMap<TestKey, Reason> {
    let density_test = |result: &ScaledResult| Some(Setup::of(&result.test)?.test(TestKind::PowerDensity));
    let is_in = |result| density_test(result).is_some_and(|test| densities.iter().any(|d| d.test == test));
    let mut highest = BTreeMap::new();
    for result in plan.sar_results().filter(|result| result.group == Group::Ghz6) {
        let held = highest.entry(place(&result.test)).or_insert(result);
        // Of equal results, one whose power density is in serves.
        if result.at_least.compare(held.at_least).then_with(|| is_in(result).cmp(&is_in(held))).is_gt() {
            *held = result;
        }
    }
    let call = |result: &ScaledResult| {
        let ground = Ground::Validity(ValidityGround::HighestAt6Ghz { reported: result.at_least });
        Some((
            density_test(result)?,
            Reason::new(Status::Required, Rule::PowerDensity, ground).citing([result.seq]),
        ))
    };
    highest.into_values().filter_map(call).collect()
}

/// Asks for the power if it is not in. A record that no longer fits is left out; a finding reports it.
fn scale(
    state: &State,
    device: &Device,
    record: Held<'_, PowerDensity>,
    plan: &mut Plan,
) -> Option<ScaledDensity> {
    let Setup { configuration, channel, .. } = &record.setup;
    record.setup.check(state).ok()?;
    let tune_up = state.tune_up(configuration, *channel).ok()?;
    let reading = |test: &TestKey| state.get::<PowerReading>(RecordKey::Test(test.clone()));
    // As for SAR: a reading with no power state serves unless the state has a tune-up of its own.
    let mut power_test = TestKey::power(configuration, *channel);
    if !tune_up.for_state && reading(&power_test).is_none() {
        power_test = TestKey::power(&configuration.in_state(None), *channel);
    }
    let power = reading(&power_test);
    if power.is_none() && plan.decision_on(&power_test).is_none() {
        let reason =
            Reason::new(Status::Required, Rule::PowerForSar, Ground::PowerToScale).citing([record.seq]);
        plan.decisions.push(reason.decide(TestSet::single(power_test, Some(Group::Ghz6))));
    }
    let power_mw = power.map_or(tune_up.max_power, |reading| reading.power.milliwatts());
    Some(ScaledDensity {
        seq: record.seq,
        test: record.test(),
        scaling: DensityScaling::new(device, &record, tune_up.max_power, power_mw),
        power_seq: power.map(|reading| reading.seq),
        tune_up_seq: tune_up.seq,
    })
}

pub(super) fn check(plan: &Plan, findings: &mut Vec<Finding>) {
    for density in &plan.validity.power_densities {
        let comparison =
            Comparison::new(density.scaling.reported.0, POWER_DENSITY_LIMIT.0, Unit::PowerDensity);
        if !comparison.passes() {
            let at_least = if density.power_seq.is_some() { "" } else { "at least " };
            let problem = format!("reported power density is {at_least}{comparison}, the limit");
            let subject = density.test.subject();
            let finding =
                Finding::error("power-density-above-limit", Rule::PowerDensityLimit, subject, &problem);
            let mend = "Lower the tune-up maximum and test again, or correct the result if it is wrong.";
            findings.push(finding.mend(mend).citing(density.evidence()));
        }
    }
    // Waiving every SAR test must not drop the power density test with it, unseen.
    for outcome in plan.outcomes.iter().filter(|outcome| outcome.group == Group::Ghz6) {
        let own = Some((&outcome.initial.antenna, &outcome.exposure));
        let waiver = outcome.positions.iter().find_map(|at| match at.standing {
            Standing::Waived(seq) => Some(seq),
            _ => None,
        });
        if let Some(waiver) = waiver
            && outcome.positions.iter().all(|at| at.highest.is_none())
            && plan.validity.power_densities.iter().all(|density| place(&density.test) != own)
        {
            let subject = format!("{}, 6 GHz, {}", outcome.initial.antenna, outcome.exposure);
            let problem = "SAR was waived, so no result shows where to measure incident power density";
            let finding = Finding::error("power-density-missing", Rule::PowerDensity, subject, problem);
            findings.push(
                finding.mend("Record a power density result, or justify its absence.").citing([waiver]),
            );
        }
    }
}
