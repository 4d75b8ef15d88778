//! Records that no longer fit after the device or its tune-up changed. They are flagged, never dropped.

use sarledger_domain::{RecordKind, Seq, State};

use crate::{Finding, Measured, Plan, Rule};

pub(super) fn check(state: &State, plan: &Plan, findings: &mut Vec<Finding>) {
    // What the plan has placed is known to fit, which spares checking most records again.
    let powers =
        plan.decisions.iter().filter(|decision| matches!(decision.measured, Some(Measured::Power { .. })));
    let mut placed: Vec<Seq> = powers
        .map(|decision| decision.evidence[0])
        .chain(plan.results.iter().map(|result| result.seq))
        .collect();
    placed.sort_unstable();
    for version in state.entries().filter(|entry| entry.withdrawn.is_none()).map(|entry| entry.current()) {
        let record = &version.record;
        if placed.binary_search(&version.seq).is_ok()
            || matches!(record.kind(), RecordKind::Device | RecordKind::Waiver)
        {
            continue;
        }
        if let Err(invalid) = record.check(state) {
            let subject = format!("{}: {}, {}", record.kind().label(), record.subject(), record.value());
            let problem = format!("this record no longer fits the project. {}", invalid.problem);
            let finding = Finding::error("record-does-not-fit", Rule::Misfit, subject, &problem);
            findings.push(
                finding
                    .mend("Correct or withdraw the record, or restore what it refers to.")
                    .citing([version.seq]),
            );
        }
    }
}
