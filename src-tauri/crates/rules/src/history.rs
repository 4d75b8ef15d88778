//! What the project said when a result was measured, so that a later change cannot pass as measured.

use chrono::NaiveDate;
use sarledger_domain::{Device, Entry, Kinded, MeasuredSar, Record, Seq, State, Version, WithdrawnRecords};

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

fn values_differ(old: &Record, new: &Record) -> bool {
    figures_of_both(old, new).any(|(old, new)| old != new)
}

/// Each figure that two versions of a result both give.
pub(crate) fn figures_of_both(old: &Record, new: &Record) -> impl Iterator<Item = (f64, f64)> + use<> {
    measured(old).0.into_iter().zip(measured(new).0).filter_map(|(old, new)| old.zip(new))
}

/// A result's figures, and its date.
fn measured(record: &Record) -> ([Option<f64>; 2], Option<NaiveDate>) {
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

/// As [`as_measured`], but a withdrawn result that was recorded again is as old as it was.
pub(crate) fn first_measured<'a>(entry: &'a Entry, withdrawn: &WithdrawnRecords<'a>) -> &'a Version {
    let own = as_measured(entry);
    let mut earlier = withdrawn.like(&own.record).iter().filter(|it| it.origin() < own.seq);
    let is_same =
        |old: &Record| !values_differ(old, &own.record) && measured(old).1 == measured(&own.record).1;
    let same = earlier.find(|it| is_same(&it.current().record));
    same.map_or(own, |entry| as_measured(entry))
}
