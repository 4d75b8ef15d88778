//! The events that a decision or a finding rests on.

use sarledger_domain::Seq;

/// Adds the events that are not yet cited, keeping their order.
pub fn cite(evidence: &mut (impl AsRef<[Seq]> + Extend<Seq>), more: impl IntoIterator<Item = Seq>) {
    for seq in more {
        if !evidence.as_ref().contains(&seq) {
            evidence.extend([seq]);
        }
    }
}

/// A result's own record, its power reading and its tune-up row.
pub(crate) fn of_result(own: Seq, power: Option<Seq>, tune_up: Seq) -> impl Iterator<Item = Seq> {
    [Some(own), power, Some(tune_up)].into_iter().flatten()
}
