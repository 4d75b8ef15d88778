//! Results above the limit that no one band's tune-up governs: of radios together, or of another radio.

use sarledger_domain::{Decibels, SimultaneousSar, State, TestKey, TestKind, TransmitterSar};
use sarledger_rules::thresholds::LIMIT;
use sarledger_rules::{Comparison, Plan, Rule, Step};

use super::Remedy;
use super::remedy::{STEP, figure, would_pass};

pub(super) fn remedies(state: &State, plan: &Plan) -> Vec<Remedy> {
    let together = state.all::<SimultaneousSar>().map(|it| (it.test(), it.reported_sar));
    let radios = state.all::<TransmitterSar>().map(|it| (it.test(), it.reported_sar));
    // A sum of attached scans has no record of its own.
    let summed = plan.decisions.iter().filter_map(|decision| match decision.case()?.step {
        Step::Measured { sar, method: None, .. } => Some((decision.tests.keys().next()?, sar)),
        _ => None,
    });
    let sars = together.chain(summed).chain(radios).filter_map(|(test, sar)| {
        let mass = state.device()?.exposure(test.exposure.as_ref()?).ok()?.mass();
        Some((test, Comparison::of_sar(sar, LIMIT.for_mass(mass))))
    });
    // Unlike a result, a ratio above 1 can be justified.
    let is_open = |test: &TestKey| {
        let mut open = plan.findings.iter().filter(|it| it.rule == Rule::ExposureRatio && it.is_open_error());
        open.any(|finding| finding.subject.starts_with(&format!("{}, ", test.subject())))
    };
    let ratios = plan.validity.exposure_ratios.iter().filter(|ratio| is_open(&ratio.test));
    sars.chain(ratios.map(|ratio| (ratio.test.clone(), ratio.comparison())))
        .filter(|(_, reported)| !reported.passes())
        .map(|(test, reported)| remedy(&test, reported))
        .collect()
}

/// Exposure is proportional to power when every source comes down alike.
fn remedy(test: &TestKey, reported: Comparison) -> Remedy {
    let mut by_db = STEP;
    let lowered = |by: Decibels| reported.value / by.ratio();
    while !would_pass(lowered(by_db), reported) {
        by_db = by_db + STEP;
    }
    let expected = figure(lowered(by_db), reported);
    let sentence = if test.kind == TestKind::Simultaneous {
        format!(
            "No one tune-up is proposed, since any of its radios could give way. With every one of them \
             {by_db} lower, expect about {expected}; one alone would have to come down further. \
             The combination must then be evaluated again."
        )
    } else {
        format!(
            "No tune-up is proposed, since the project holds only Wi-Fi's. With this radio {by_db} lower, \
             expect about {expected}; correct its reported SAR once that is known."
        )
    };
    let subject = test.name.as_deref().unwrap_or_default().to_owned();
    Remedy { subject, test: test.subject(), reported, lowered: None, sentence }
}
