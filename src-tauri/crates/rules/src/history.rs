//! What the project said when a result was measured, so that a later change cannot pass as measured.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use sarledger_domain::{
    Device, Entry, Kinded, MeasuredSar, Record, RecordKey, RecordKind, Seq, State, Version,
};

/// The version that gave a result its value. Correcting its date, its duty or a typed digit is no new measurement.
pub(crate) fn as_measured(entry: &Entry) -> &Version {
    let versions = entry.versions();
    let last = versions.windows(2).rfind(|pair| is_measured_again(&pair[0].record, &pair[1].record));
    last.map_or(&versions[0], |pair| &pair[1])
}

fn is_measured_again(old: &Record, new: &Record) -> bool {
    let (old_day, new_day) = (measured(old).1, measured(new).1);
    values_differ(old, new) && (old_day.is_none() || old_day != new_day)
}

/// In a figure that both give.
fn values_differ(old: &Record, new: &Record) -> bool {
    let mut both = measured(old).0.into_iter().zip(measured(new).0).filter_map(|(old, new)| old.zip(new));
    both.any(|(old, new)| old != new)
}

/// A result's figures, and its date.
pub(crate) fn measured(record: &Record) -> ([Option<f64>; 2], Option<NaiveDate>) {
    let of = |measured: Option<MeasuredSar>| measured.map(|it| it.sar.0);
    match record {
        Record::Sar(it) => ([of(it.sar_1g), of(it.sar_10g)], it.measured_on),
        Record::AreaScan(it) => ([Some(it.sar.sar.0), None], it.measured_on),
        Record::PowerDensity(it) => ([Some(it.measured.0), None], it.measured_on),
        Record::TransmitterSar(it) => ([Some(it.reported_sar.0), None], None),
        Record::SimultaneousSar(it) => ([Some(it.reported_sar.0), it.sum_sar.map(|sum| sum.0)], None),
        _ => ([None, None], None),
    }
}

/// The version of a record that stood just before an event.
pub(crate) fn before<T: Kinded>(entry: &Entry, event: Seq) -> Option<&T> {
    let stood = entry.withdrawn.as_ref().is_none_or(|(withdrawn_at, _)| *withdrawn_at > event);
    T::of(&entry.versions().iter().rfind(|version| stood && version.seq < event)?.record)
}

pub(crate) fn device_before(state: &State, event: Seq) -> Option<&Device> {
    before(state.entry(state.device()?.seq)?, event)
}

/// The withdrawn records, by what they were about.
pub(crate) struct Withdrawn<'a>(BTreeMap<(RecordKind, RecordKey), Vec<&'a Entry>>);

impl<'a> Withdrawn<'a> {
    pub fn of(state: &'a State) -> Self {
        let mut by_key: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for entry in state.entries().filter(|entry| entry.withdrawn.is_some()) {
            let record = &entry.current().record;
            if let Some(key) = record.key() {
                by_key.entry((record.kind(), key)).or_default().push(entry);
            }
        }
        Self(by_key)
    }

    /// Those about the same thing as a record, oldest first.
    pub fn like(&self, record: &Record) -> &[&'a Entry] {
        let key = (!self.0.is_empty()).then(|| record.key()).flatten();
        key.and_then(|key| self.0.get(&(record.kind(), key))).map_or(&[], Vec::as_slice)
    }

    /// As [`as_measured`], but a withdrawn result that was recorded again is as old as it was.
    pub fn first_measured(&self, entry: &'a Entry) -> &'a Version {
        let own = as_measured(entry);
        let mut earlier = self.like(&own.record).iter().filter(|it| it.origin() < own.seq);
        let is_same =
            |old: &Record| !values_differ(old, &own.record) && measured(old).1 == measured(&own.record).1;
        let same = earlier.find(|it| is_same(&it.current().record));
        same.map_or(own, |entry| as_measured(entry))
    }
}
