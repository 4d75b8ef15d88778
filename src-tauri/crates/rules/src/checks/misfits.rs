//! Records that no longer fit after the device or its tune-up changed. They are flagged, never dropped.

use sarledger_domain::{RecordKind, State};

use crate::{Finding, Measured, Plan, Rule};

pub(super) fn check(state: &State, plan: &Plan, findings: &mut Vec<Finding>) {
    // What the plan has placed is known to fit, which spares checking most records again.
    let powers =
        plan.decisions.iter().filter(|decision| matches!(decision.measured, Some(Measured::Power { .. })));
    let mut placed = Vec::new();
    for seq in powers.map(|decision| decision.evidence[0]).chain(plan.results.iter().map(|result| result.seq))
    {
        placed.resize(placed.len().max(seq as usize + 1), false);
        placed[seq as usize] = true;
    }
    for version in state.entries().filter(|entry| entry.withdrawn.is_none()).map(|entry| entry.current()) {
        let record = &version.record;
        if placed.get(version.seq as usize) == Some(&true)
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
