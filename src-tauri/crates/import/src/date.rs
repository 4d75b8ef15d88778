//! Dates as people type them. Day and month are never guessed.

use chrono::NaiveDate;

use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateError {
    NotADate,
    Ambiguous { day_first: NaiveDate, month_first: NaiveDate },
}

impl DateError {
    /// The message and the mend for a cell that shows `shown`.
    pub fn explain(self, shown: &str) -> (String, String) {
        let shown = text::quote(shown);
        let message = match self {
            Self::NotADate => format!("{shown} is not a date."),
            Self::Ambiguous { day_first, month_first } => {
                format!("{shown} can be {day_first} or {month_first}.")
            }
        };
        (message, "Write it as year-month-day, like 2026-03-25.".into())
    }
}

/// Reads a date and ignores a time after it. `order` is what the file's other dates show, or the user says.
pub fn parse(text: &str, order: Option<DateOrder>) -> Result<NaiveDate, DateError> {
    match (readings(text), order) {
        ((Some(a), Some(b)), _) if a == b => Ok(a),
        ((Some(date), Some(_)), Some(DateOrder::DayFirst))
        | ((Some(_), Some(date)), Some(DateOrder::MonthFirst))
        | ((Some(date), None) | (None, Some(date)), _) => Ok(date),
        ((Some(day_first), Some(month_first)), None) => Err(DateError::Ambiguous { day_first, month_first }),
        ((None, None), _) => Err(DateError::NotADate),
    }
}

/// The order that these dates show, if some can be read only one way and none only the other.
pub fn shown_order<'a>(dates: impl IntoIterator<Item = &'a str>) -> Option<DateOrder> {
    let mut orders = dates.into_iter().filter_map(|date| match readings(date) {
        (Some(_), None) => Some(DateOrder::DayFirst),
        (None, Some(_)) => Some(DateOrder::MonthFirst),
        _ => None,
    });
    let first = orders.next()?;
    orders.all(|order| order == first).then_some(first)
}

/// A spreadsheet's day number, as left when a date cell loses its format. Only 1990 to 2099 are taken.
pub fn from_serial(serial: f64) -> Option<NaiveDate> {
    let days = (32_874.0..73_051.0).contains(&serial).then_some(serial as u64)?;
    NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(chrono::Days::new(days))
}

/// The date if the day comes first, and if the month does.
fn readings(text: &str) -> (Option<NaiveDate>, Option<NaiveDate>) {
    let folded = text::fold(text);
    let before_time = folded
        .split_once(':')
        .map_or(folded.as_str(), |(start, _)| start.trim_end_matches(|c: char| c.is_ascii_digit()));
    let numbers: Vec<&str> =
        before_time.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty()).collect();
    let named_month = before_time.split(|c: char| !c.is_alphabetic()).find_map(month_number);
    let both = |date| (date, date);
    match (numbers.as_slice(), named_month) {
        ([year, day], Some(month)) if year.len() == 4 => both(date(year, &month.to_string(), day)),
        ([day, year], Some(month)) => both(date(year, &month.to_string(), day)),
        ([compact], None) if compact.len() == 8 => both(date(&compact[..4], &compact[4..6], &compact[6..])),
        ([serial] | [serial, _], None) if serial.len() == 5 => {
            both(serial.parse().ok().and_then(from_serial))
        }
        ([year, month, day], None) if year.len() == 4 => both(date(year, month, day)),
        // With dots, the day comes first wherever dates are written so.
        ([day, month, year], None) if before_time.contains('.') && date(year, month, day).is_some() => {
            (date(year, month, day), None)
        }
        ([a, b, year], None) => (date(year, b, a), date(year, a, b)),
        _ => (None, None),
    }
}

fn date(year: &str, month: &str, day: &str) -> Option<NaiveDate> {
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, short) => 2000 + short,
        (4, full @ 1990..=2099) => full,
        _ => return None,
    };
    NaiveDate::from_ymd_opt(year, month.parse().ok()?, day.parse().ok()?)
}

fn month_number(word: &str) -> Option<usize> {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    MONTHS.split(' ').position(|month| word.len() >= 3 && month.starts_with(word)).map(|index| index + 1)
}
