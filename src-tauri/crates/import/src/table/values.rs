//! A row's numbers, with their units, and its dates and names.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use sarledger_domain::{Invalid, Name, list};

use super::heading::unit_label;
use super::{Field, Given, Read, Row};
use crate::date::DateError;
use crate::mapping::{COLUMN, DATE_ORDER, IGNORE, UNIT};
use crate::number::Number;
use crate::{Choice, Problem, text};

/// The units that a field may be in.
pub(crate) struct Units {
    /// Folded names, each with the factor that takes it to the first.
    pub known: &'static [(&'static str, f64)],
    /// Whether a number with no unit is in the first, because no other is in use for this field.
    pub implied: bool,
    /// Settles forms like `1,234`.
    pub plausible: RangeInclusive<f64>,
}

impl Units {
    pub const NONE: Self = Self { known: &[("", 1.0)], implied: true, plausible: -999.0..=999.0 };
}

impl Row<'_> {
    /// The number in the first of `units`, if the row has one. A bound like `<0.01` is refused.
    pub fn number(&self, field: &'static Field, units: &Units) -> Read<Option<f64>> {
        let Some(given) = self.get(field) else { return Ok(None) };
        let number = self.converted(&given, units)?;
        if number.below {
            let problem = format!("{} is a bound, not a value", text::quote(&given.text()));
            return Err(self.invalid(&given, &Invalid::new(problem, "Give the measured value")));
        }
        Ok(Some(number.value))
    }

    /// The number in the first of `units`.
    pub fn converted(&self, given: &Given, units: &Units) -> Read<Number> {
        let mut number = self.as_written(given, units)?;
        if let Some((_, factor)) =
            units.known.iter().find(|(unit, factor)| *unit == number.unit && *factor != 1.0)
        {
            number.value = crate::number::round_off(number.value * factor);
            number.decimals = (f64::from(number.decimals) - factor.log10().round()).clamp(0.0, 17.0) as u8;
        }
        Ok(number)
    }

    /// The number as it is written, with the one of `units` that the cell or the heading gives.
    pub fn as_written(&self, given: &Given, units: &Units) -> Read<Number> {
        let number = self.bare_number(given, units.plausible.clone())?;
        Ok(Number { unit: self.unit(given, &number.unit, units)?.to_owned(), ..number })
    }

    /// The number with whatever follows it in its cell.
    pub fn bare_number(&self, given: &Given, plausible: RangeInclusive<f64>) -> Read<Number> {
        given.cell.number(self.table().sheet.decimal_mark, plausible).map_err(|error| {
            let (message, mend) = error.explain(&given.text());
            self.refuse(Problem::new(self.place_of(given), message, mend), Vec::new())
        })
    }

    /// The unit that a cell gives, else its heading. Refuses one that is missing, unknown or contradicted.
    pub fn unit(&self, given: &Given, in_cell: &str, units: &Units) -> Read<&'static str> {
        let known = |name: &str| units.known.iter().find(|(unit, _)| *unit == name);
        let names = || list(units.known.iter().map(|(unit, _)| unit_label(unit)), "or");
        let in_heading = given.column.and_then(|column| column.unit.as_deref());
        let refuse = |problem: String, mend: String| Err(self.invalid(given, &Invalid::new(problem, mend)));
        let shown = || text::quote(&given.text());
        match (in_cell, in_heading) {
            ("", None) if units.implied => Ok(units.known[0].0),
            ("", _) => match in_heading.and_then(known) {
                Some((unit, _)) => Ok(unit),
                None => self.unit_in_title(given, units).ok_or_else(|| self.ask_unit(given, units)),
            },
            _ => match (known(in_cell), in_heading.and_then(known)) {
                (None, _) if units.known[0].0.is_empty() => {
                    refuse(format!("{} is not a number", shown()), "Write the number alone".into())
                }
                (None, _) => refuse(
                    format!("{} is not a number in {}", shown(), names()),
                    "Write the number alone".into(),
                ),
                (Some(own), Some(other)) if own.1 != other.1 => refuse(
                    format!("{} stands in a column of {}", shown(), unit_label(other.0)),
                    "Use one unit in the heading and its cells".into(),
                ),
                (Some((unit, _)), _) => Ok(unit),
            },
        }
    }

    fn unit_in_title(&self, given: &Given, units: &Units) -> Option<&'static str> {
        let column = given.column.filter(|column| column.unit.is_none())?;
        let mut named =
            units.known.iter().filter(|(unit, _)| unit.len() > 1 && column.heading.title.has(unit));
        let (unit, _) = named.next().filter(|_| named.next().is_none())?;
        self.remark(format!(
            "The unit of {} is taken from the title: {}.",
            text::quote(&column.text),
            unit_label(unit)
        ));
        Some(unit)
    }

    fn ask_unit(&self, given: &Given, units: &Units) -> super::Refused {
        let names: Vec<&str> = units.known.iter().map(|(unit, _)| unit_label(unit)).collect();
        let Some(column) = given.column else {
            let mend = format!("Add {} to it", list(&names, "or"));
            return self
                .invalid(given, &Invalid::new(format!("{} has no unit", text::quote(&given.text())), mend));
        };
        let message = match &column.unit {
            Some(unit) => format!("{} is no unit of \"{}\".", unit_label(unit), given.field.label),
            None => format!("The column gives no unit: it can be {}.", list(&names, "or")),
        };
        let mend = format!("Add the unit to the heading, like \"({})\".", names[0]);
        let mut choices: Vec<Choice> =
            names.iter().map(|name| Choice::new(*name, UNIT, &column.key, name)).collect();
        choices.push(Choice::new("Ignore this column", COLUMN, &column.key, IGNORE));
        self.refuse(Problem::new(self.table().heading_place(column), message, mend), choices)
    }

    pub fn date(&self, field: &'static Field) -> Read<Option<NaiveDate>> {
        let Some(given) = self.get(field) else { return Ok(None) };
        given.cell.date(self.context.date_order).map(Some).map_err(|error| {
            let (message, mend) = error.explain(&given.text());
            let problem = Problem::new(self.place_of(&given), message, mend);
            match error {
                DateError::Ambiguous { .. } => {
                    self.ask_default(problem, DATE_ORDER, &["day first", "month first"])
                }
                DateError::NotADate => self.refuse(problem, Vec::new()),
            }
        })
    }

    /// Free text, on one line.
    pub fn name(&self, field: &'static Field) -> Option<Name> {
        Name::optional(&self.get(field)?.text().split_whitespace().collect::<Vec<_>>().join(" "))
    }
}
