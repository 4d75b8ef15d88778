//! Measured power against the tune-up maximum.

use std::collections::BTreeSet;

use sarledger_domain::{Decibels, Record, Seq, State, distinct_from};

use crate::{Finding, Measured, Plan, Rule};

const LOWEST_BELOW_TUNE_UP: Decibels = Decibels(2.0);
/// Half of the last digit that a power meter shows.
const ROUNDING: Decibels = Decibels(0.005);

pub(super) fn check(state: &State, plan: &Plan, findings: &mut Vec<Finding>) {
    let scaled_by: BTreeSet<Seq> = plan.sar_results().filter_map(|result| result.power_seq).collect();
    let widest_ratio = LOWEST_BELOW_TUNE_UP.ratio();
    for decision in &plan.decisions {
        let Some(Measured::Power { power_mw: power, tune_up_mw: tune_up }) = decision.measured else {
            continue;
        };
        let subject = || decision.tests.key(0).subject();
        // 50 mW is written 16.99 dBm, which is 50.003 mW.
        let is_rounding =
            || power.at_most(tune_up * ROUNDING.ratio()) && in_two_units(state, &decision.evidence);
        let finding = if power.above(tune_up) && !is_rounding() {
            let problem = format!(
                "power is {}, above the tune-up maximum of {}",
                power.beside(tune_up),
                tune_up.beside(power)
            );
            Finding::error("power-above-tune-up", Rule::PowerAboveTuneUp, subject(), &problem)
                .mend("Correct the reading or the tune-up table, or have the sample set right. SAR is not scaled down.")
        } else if tune_up.above(power * widest_ratio) {
            let shortfall = distinct_from(tune_up.dbm() - power.dbm(), LOWEST_BELOW_TUNE_UP.0, 2);
            let problem = format!(
                "power is {power}, {shortfall} dB under the tune-up maximum of {tune_up}; 2 dB is the most allowed"
            );
            // It invalidates a measurement only where SAR is scaled from it.
            let finding = if scaled_by.contains(&decision.evidence[0]) {
                Finding::error("power-low", Rule::PowerLow, subject(), &problem).at_value("scaling SAR")
            } else {
                Finding::warning("power-low", Rule::PowerLow, subject(), &problem)
            };
            finding.mend("Have the sample set nearer to its maximum and measure again.")
        } else {
            continue;
        };
        findings.push(
            finding
                .at_value(format!("{power} of {tune_up}"))
                .citing(decision.evidence.iter().copied().take(2)),
        );
    }
}

/// Whether a reading and its tune-up, with which the evidence begins, were given in different units.
fn in_two_units(state: &State, evidence: &[Seq]) -> bool {
    let record = |index: usize| Some(&state.entry(*evidence.get(index)?)?.current().record);
    match (record(0), record(1)) {
        (Some(Record::Power(reading)), Some(Record::TuneUp(row))) => {
            reading.power.unit() != row.max_power.unit()
        }
        _ => false,
    }
}
