//! What a result must show by itself: its drift, its sample, its plot page's set-up, and at 6 GHz its absorbed
//! power density.

mod plot_setup;

use std::collections::BTreeMap;

use sarledger_domain::{
    Band, Group, Name, Percent, RecordKey, Sample, Sar, SarResult, Seq, State, UncertaintyBudget, counted,
};

use super::Equipment;
use super::faults::signed;
use super::tissue::{deviation, is_within};
use crate::thresholds::Threshold;
use crate::{Comparison, Finding, Plan, Rule, ScaledResult, Unit};

const DRIFT: Percent = Percent(5.0);
/// From this measured SAR on, the report needs an uncertainty budget.
const UNCERTAINTY: Threshold = Threshold(Sar(1.5));

pub(super) fn check(state: &State, equipment: &Equipment<'_>, plan: &Plan, findings: &mut Vec<Finding>) {
    let (mut no_drift, mut no_apd) = (Vec::new(), Vec::new());
    let mut samples: BTreeMap<&Name, Vec<Seq>> = BTreeMap::new();
    for result in plan.sar_results() {
        let Some(record) = state.entry(result.seq).and_then(|entry| entry.held::<SarResult>()) else {
            continue;
        };
        match record.drift_db.map(|drift| (drift, deviation(drift.ratio(), 1.0))) {
            Some((drift, change)) if !is_within(change, DRIFT) => {
                let problem = format!(
                    "power drifted by {} dB, which is {}; {DRIFT} is the most allowed",
                    drift.0,
                    signed(change, DRIFT)
                );
                let finding = Finding::error("drift-above-5", Rule::Drift, result.test.to_string(), &problem);
                let mend = "Measure again with the sample charged and warmed up.";
                findings.push(finding.at_value(format!("{} dB", drift.0)).mend(mend).citing([result.seq]));
            }
            Some(_) => {}
            None => no_drift.push(result.seq),
        }
        if result.group == Group::Ghz6 && record.apd_w_per_m2.is_none() {
            no_apd.push(result.seq);
        }
        if let Some(sample) = &record.record.sample {
            samples.entry(sample).or_default().push(result.seq);
        }
    }
    let mut warn = |code, rule, subject: String, problem: &str, mend: &str, evidence: Vec<Seq>| {
        if !evidence.is_empty() {
            let count = counted(evidence.len(), "result");
            let finding = Finding::warning(code, rule, subject, &format!("{problem} {count}"));
            findings.push(Finding { evidence, ..finding.at_value(count).mend(mend) });
        }
    };
    let mend = "Give each 6 GHz result the absorbed power density that the SAR system printed.";
    let subject = "Absorbed power density".to_owned();
    warn("apd-missing", Rule::AbsorbedPowerDensity, subject, "it is not recorded for", mend, no_apd);
    if equipment.is_kept_here() {
        let mend = "Give each result its drift in dB.";
        warn(
            "drift-missing",
            Rule::Drift,
            "Power drift".to_owned(),
            "it is not recorded for",
            mend,
            no_drift,
        );
    }
    // A lab that lists no samples here has them in its own records.
    if state.all::<Sample>().next().is_some() {
        samples.retain(|name, _| state.get::<Sample>(RecordKey::Words(vec![name.to_string()])).is_none());
        for (name, evidence) in samples {
            let (problem, mend) =
                ("it is not recorded, but is named by", "Record the sample, or check its name.");
            warn("sample-missing", Rule::Misfit, format!("Sample {name}"), problem, mend, evidence);
        }
    }
    uncertainty_budget(state, plan, findings);
    plot_setup::check(state, equipment, plan, findings);
}

fn uncertainty_budget(state: &State, plan: &Plan, findings: &mut Vec<Finding>) {
    if state.all::<UncertaintyBudget>().next().is_some() {
        return;
    }
    let share = |result: &ScaledResult| result.measured / UNCERTAINTY.for_mass(result.mass);
    let mut highest: BTreeMap<Band, &ScaledResult> = BTreeMap::new();
    for result in plan.sar_results() {
        let held = highest.entry(result.group.band()).or_insert(result);
        if share(result) > share(held) {
            *held = result;
        }
    }
    for (band, result) in highest {
        let comparison =
            Comparison::reaching(result.measured.0, UNCERTAINTY.for_mass(result.mass).0, Unit::Sar);
        if !comparison.passes() {
            let problem = format!(
                "the highest measured SAR is {comparison}, so the report needs an uncertainty budget"
            );
            let finding =
                Finding::error("uncertainty-budget-missing", Rule::Uncertainty, band.as_str(), &problem);
            findings.push(finding.mend("Record where the budget is.").citing([result.seq]));
        }
    }
}
