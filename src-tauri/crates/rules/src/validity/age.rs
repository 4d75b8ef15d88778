//! How long a calibration, a liquid measurement and a system check hold. The last day counts.

use chrono::{Days, Months, NaiveDate};
use sarledger_domain::{Dipole, Probe};

const PROBE_YEARS: u32 = 1;
/// With a check each year.
const DIPOLE_YEARS: u32 = 3;
/// Liquids and the system are checked again "every 3 to 4 days".
pub(super) const RECHECK_DAYS: u64 = 4;

fn years_after(date: NaiveDate, years: u32) -> NaiveDate {
    date.checked_add_months(Months::new(12 * years)).unwrap_or(date)
}

pub fn probe_valid_until(probe: &Probe) -> NaiveDate {
    years_after(probe.calibrated_on, PROBE_YEARS)
}

/// The last day of a dipole's calibration, as far as the yearly checks made by `date` extend it.
pub fn dipole_valid_until(dipole: &Dipole, date: NaiveDate) -> NaiveDate {
    let last_check = dipole.checked_on.iter().copied().filter(|checked| *checked <= date).max();
    years_after(last_check.unwrap_or(dipole.calibrated_on), 1)
        .min(years_after(dipole.calibrated_on, DIPOLE_YEARS))
}

/// Of `records`, which are in order of date, those that still hold on `date`.
pub(super) fn recent<T>(records: &[T], date: NaiveDate, date_of: impl Fn(&T) -> NaiveDate) -> &[T] {
    let earliest = date.checked_sub_days(Days::new(RECHECK_DAYS)).unwrap_or(date);
    let start = records.partition_point(|record| date_of(record) < earliest);
    &records[start..records.partition_point(|record| date_of(record) <= date)]
}
