//! A record's fields as text, for showing and correcting them.

use std::fmt::Display;
use std::str::FromStr;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Invalid, Power};

/// One field of a record. Setting it to its own `value` changes nothing.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Field {
    pub name: &'static str,
    pub label: &'static str,
    /// Empty when the record has no such value.
    pub value: String,
    pub unit: Option<&'static str>,
}

impl Field {
    pub fn new(name: &'static str, label: &'static str, value: impl Display) -> Self {
        Self { name, label, value: value.to_string(), unit: None }
    }

    pub fn optional(name: &'static str, label: &'static str, value: Option<impl Display>) -> Self {
        Self::new(name, label, value.map(|value| value.to_string()).unwrap_or_default())
    }

    #[must_use]
    pub fn unit(self, unit: &'static str) -> Self {
        Self { unit: Some(unit), ..self }
    }
}

/// `SAR 1g (W/kg)` becomes `sar_1g_w_kg`, so that a column's header also names its field.
pub(crate) fn field_key(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").to_lowercase()
}

fn without_unit<'a>(text: &'a str, unit: &str) -> Option<&'a str> {
    let (number, end) = text.split_at_checked(text.len().checked_sub(unit.len())?)?;
    end.eq_ignore_ascii_case(unit).then_some(number.trim_end())
}

/// A typed number, with or without its unit. A comma is a decimal mark unless it could group thousands.
pub fn parse_number(text: &str, unit: &str) -> Result<f64, Invalid> {
    let text = text.trim();
    let digits = without_unit(text, unit).unwrap_or(text).replace('−', "-");
    if let Some((whole, fraction)) = digits.split_once(',')
        && fraction.len() == 3
        && !matches!(whole, "0" | "-0" | "")
    {
        let mend = format!("Write {whole}.{fraction} or {whole}{fraction}");
        return Err(Invalid::new(format!("The comma in \"{text}\" can be read two ways"), mend));
    }
    match digits.replace(',', ".").parse::<f64>() {
        // Adding zero turns -0 into 0.
        Ok(number) if number.is_finite() => Ok(number + 0.0),
        _ => Err(Invalid::new(format!("\"{text}\" is not a number"), "Write it in digits, like 1.25")),
    }
}

pub fn parse_whole<T: FromStr>(text: &str, unit: &str) -> Result<T, Invalid> {
    let text = text.trim();
    let whole = without_unit(text, unit).unwrap_or(text).parse();
    whole
        .map_err(|_| Invalid::new(format!("\"{text}\" is not a whole number in range"), "Write it in digits"))
}

/// `None` for empty text.
pub fn parse_optional<T>(
    text: &str,
    parse: impl FnOnce(&str) -> Result<T, Invalid>,
) -> Result<Option<T>, Invalid> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(parse).transpose()
}

pub fn parse_date(text: &str) -> Result<NaiveDate, Invalid> {
    let date = text.trim().parse();
    date.map_err(|_| {
        Invalid::new(format!("\"{text}\" is not a date"), "Write it as year-month-day, like 2026-03-09")
    })
}

/// A power in the unit that the text or the field's name gives, else in the unit of `like`.
pub fn parse_power(field: &str, text: &str, like: Power) -> Result<Power, Invalid> {
    let in_dbm = match field.rsplit('_').next() {
        Some("dbm") => true,
        Some("mw") => false,
        _ if without_unit(text, "dBm").is_some() => true,
        _ if without_unit(text, "mW").is_some() => false,
        _ => matches!(like, Power::Dbm(_)),
    };
    if in_dbm { parse_number(text, "dBm").map(Power::Dbm) } else { parse_number(text, "mW").map(Power::Mw) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_that_could_group_thousands_is_refused() {
        assert_eq!(parse_number("0,816 W/kg", "W/kg"), Ok(0.816));
        assert_eq!(parse_number("1,25", "W/kg"), Ok(1.25));
        assert!(parse_number("1,250", "mW").is_err());
        assert!(parse_number("inf", "mW").is_err());
    }

    #[test]
    fn a_power_takes_the_unit_that_is_named_and_never_two() {
        assert_eq!(parse_power("power", "44", Power::Mw(48.0)), Ok(Power::Mw(44.0)));
        assert_eq!(parse_power("power", "16 dBm", Power::Mw(48.0)), Ok(Power::Dbm(16.0)));
        assert_eq!(parse_power("power_mw", "44", Power::Dbm(16.0)), Ok(Power::Mw(44.0)));
        assert!(parse_power("power_mw", "16 dBm", Power::Mw(48.0)).is_err());
    }
}
