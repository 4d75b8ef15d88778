//! 47 CFR 1.1310: every result, needed or not, is held against the limit.

use crate::thresholds::LIMIT;
use crate::{Comparison, Finding, Plan, Rule};

pub(super) fn check(plan: &Plan, findings: &mut Vec<Finding>) {
    for result in plan.sar_results() {
        let comparison = Comparison::of_sar(result.at_least, LIMIT.for_mass(result.mass));
        if plan.averaged.contains(&result.seq) {
            let problem = format!(
                "alone it reports {comparison}, but the average of the switched antennas is within the limit"
            );
            let finding =
                Finding::warning("averaged-by-diversity", Rule::Diversity, result.test.subject(), &problem);
            findings.push(finding.mend("Show each antenna's SAR in the report.").citing(result.evidence()));
        } else if !comparison.passes() {
            let at_least = if result.scaling.is_some() { "" } else { "at least " };
            let problem =
                format!("reported {} SAR is {at_least}{comparison}, the limit", result.mass.label());
            let finding = Finding::error("sar-above-limit", Rule::Limit, result.test.subject(), &problem);
            findings.push(
                finding
                    .mend("Lower the tune-up maximum and test again, or correct the result if it is wrong.")
                    .citing(result.evidence()),
            );
        }
    }
}
