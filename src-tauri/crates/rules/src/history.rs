//! What the project said when a result was recorded, so that a later change cannot pass as measured.

use sarledger_domain::{Device, Entry, Kinded, Record, Seq, State};

/// The event that gave a result its SAR. Correcting its date or its duty is no new measurement.
pub(crate) fn measured_at(state: &State, seq: Seq) -> Seq {
    let values = |record: &Record| match record {
        Record::Sar(result) => (result.sar_1g.map(|it| it.sar), result.sar_10g.map(|it| it.sar)),
        Record::TransmitterSar(result) => (Some(result.reported_sar), None),
        Record::SimultaneousSar(result) => (Some(result.reported_sar), result.sum_sar),
        _ => (None, None),
    };
    let Some(entry) = state.entry(seq) else { return seq };
    let now = values(&entry.current().record);
    let same = entry.versions().iter().rev().take_while(|version| values(&version.record) == now);
    same.last().map_or(seq, |version| version.seq)
}

/// The version of a record that stood just before an event.
pub(crate) fn before<T: Kinded>(entry: &Entry, event: Seq) -> Option<&T> {
    T::of(&entry.versions().iter().rfind(|version| version.seq < event)?.record)
}

/// The device when the result of event `seq` was measured.
pub(crate) fn device_of(state: &State, seq: Seq) -> Option<&Device> {
    before(state.entry(state.device()?.seq)?, measured_at(state, seq))
}
