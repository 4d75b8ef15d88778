//! 2.2: the duty factor of each measurement.

use sarledger_domain::{Device, Held, Percent, Record, State};

use crate::{Finding, Plan, Rule};

const MINIMUM: Percent = Percent(85.0);

pub(super) fn check(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let maximum = device.max_duty_percent.unwrap_or(Percent::FULL);
    // Only hardware that cannot exceed 85 % has a lower floor. "Within 15 %" of its maximum is taken as a
    // share of that maximum, the stricter of the two readings.
    let low_maximum = device.max_duty_percent.filter(|maximum| maximum.at_most(MINIMUM));
    let minimum = low_maximum.map_or(MINIMUM, |maximum| maximum * (MINIMUM / Percent::FULL));
    if low_maximum.is_none() && Percent::FULL.above(maximum) {
        let problem = format!("SAR is scaled to {maximum}, not 100 %, although the hardware can exceed 85 %");
        let finding = Finding::warning("duty-maximum-above-85", Rule::Duty, "Duty factor", &problem);
        let mend =
            "Remove max_duty_percent unless the device itself is built never to transmit continuously.";
        findings.push(finding.mend(mend).citing([device.seq]));
    }
    let densities = plan.validity.power_densities.iter().map(|density| (density.seq, &density.test));
    for (seq, test) in plan.results.iter().map(|result| (result.seq, &result.test)).chain(densities) {
        let duty = match state.entry(seq).map(|entry| &entry.current().record) {
            Some(Record::Sar(sar)) => sar.duty,
            Some(Record::AreaScan(scan)) => scan.duty,
            Some(Record::PowerDensity(density)) => density.duty,
            _ => continue,
        };
        let finding = if minimum.above(duty) {
            let of_maximum =
                low_maximum.map(|max| format!(", which is 85 % of the hardware's {max}")).unwrap_or_default();
            let problem =
                format!("duty is {}, below {}{of_maximum}", duty.beside(minimum), minimum.beside(duty));
            Finding::error("duty-below-85", Rule::Duty, test.to_string(), &problem).mend(
                "Measure again at a higher duty, or declare the hardware's maximum if it cannot reach 85 %.",
            )
        } else if duty.above(maximum) {
            let problem = format!(
                "duty is {}, above the declared hardware maximum of {}",
                duty.beside(maximum),
                maximum.beside(duty)
            );
            Finding::error("duty-above-maximum", Rule::Duty, test.to_string(), &problem)
                .mend("Correct the duty or the declared maximum: other results are scaled only up to it.")
        } else {
            continue;
        };
        findings.push(finding.at_value(duty).citing([seq]));
    }
    if device.duty_method.as_ref().is_none_or(|text| text.trim().is_empty()) && !plan.results.is_empty() {
        let finding = Finding::warning(
            "duty-not-described",
            Rule::Duty,
            "Duty factor",
            "the report must say how it was set",
        );
        let mend = "Describe the test mode in the device's duty_method, and confirm that it is periodic and on production settings.";
        findings.push(finding.mend(mend).citing([device.seq]));
    }
}
