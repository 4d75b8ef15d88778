//! Records whose every field is one typed value, so that one list serves forms, tables and corrections.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};
use schemars::JsonSchema;
use serde::Serialize;

use crate::field::field_key;
use crate::{Invalid, Megahertz, Name, Power, Sar, parse_date, parse_number, parse_optional, parse_power};

/// What a field holds, so that a form can offer the right control.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum FormInput {
    Text,
    Number,
    Date,
    YesNo,
    Tissue,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
pub struct FormField {
    pub name: &'static str,
    pub label: &'static str,
    /// Empty if it has none.
    pub unit: &'static str,
    pub input: FormInput,
    pub required: bool,
    pub example: &'static str,
}

impl FormField {
    /// Its label with its unit, as a table's header has it.
    pub fn header(&self) -> String {
        if self.unit.is_empty() { self.label.to_owned() } else { format!("{} ({})", self.label, self.unit) }
    }

    pub(super) fn answers_to(&self, name: &str) -> bool {
        let name = field_key(name);
        name == self.name || name == field_key(self.label) || name == field_key(&self.header())
    }
}

pub(super) trait Form: Sized {
    const FIELDS: &'static [FormField];

    /// `text` gives what was typed for a field's name.
    fn read<'t>(text: impl Fn(&str) -> &'t str) -> Result<Self, Invalid>;

    fn from_fields(given: &[(&str, &str)]) -> Result<Self, Invalid> {
        let mut named: Vec<(&str, &str)> = Vec::new();
        for &(name, text) in given {
            let field = Self::FIELDS.iter().find(|field| field.answers_to(name)).ok_or_else(|| {
                Invalid::unknown("field", name, Self::FIELDS.iter().map(|field| field.name)).at(name)
            })?;
            if named.iter().any(|(other, _)| *other == field.name) {
                return Err(Invalid::new(format!("{} is given twice", field.label), "Give it once").at(name));
            }
            named.push((field.name, text));
        }
        Self::read(|name| named.iter().find(|(other, _)| *other == name).map_or("", |(_, text)| text))
    }
}

/// A value that reads back from the text that it shows.
pub(super) trait Typed: Sized {
    const INPUT: FormInput = FormInput::Text;
    const REQUIRED: bool = true;

    fn read(text: &str, unit: &str) -> Result<Self, Invalid>;

    fn show(&self) -> String;
}

pub(super) fn read_field<T: Typed>(text: &str, field: &FormField) -> Result<T, Invalid> {
    let value = if field.required && text.trim().is_empty() {
        Err(Invalid::new(format!("{} is missing", field.label), format!("Give it, like {}", field.example)))
    } else {
        T::read(text.trim(), field.unit)
    };
    value.map_err(|invalid| invalid.at(field.name))
}

/// Lists a record's fields as `name: Type = label, unit, example;`.
macro_rules! form {
    ($type:ty { $($name:ident: $value:ty = $label:literal, $unit:literal, $example:literal;)+ }) => {
        const _: () = {
            use $crate::validity::form::{Form, FormField, Typed, read_field};

            struct Fields {
                $($name: FormField),+
            }

            const FIELD: Fields = Fields {
                $($name: FormField {
                    name: stringify!($name),
                    label: $label,
                    unit: $unit,
                    input: <$value>::INPUT,
                    required: <$value>::REQUIRED,
                    example: $example,
                }),+
            };

            impl Form for $type {
                const FIELDS: &'static [FormField] = &[$(FIELD.$name),+];

                fn read<'t>(text: impl Fn(&str) -> &'t str) -> Result<Self, Invalid> {
                    Ok(Self { $($name: read_field(text(stringify!($name)), &FIELD.$name)?),+ })
                }
            }

            impl $type {
                fn form_fields(&self) -> Vec<Field> {
                    vec![$(Field {
                        unit: Some($unit).filter(|unit: &&str| !unit.is_empty()),
                        ..Field::new(stringify!($name), $label, self.$name.show())
                    }),+]
                }

                fn set_form_field(&mut self, field: &str, text: &str) -> Result<bool, Invalid> {
                    $(if FIELD.$name.answers_to(field) {
                        self.$name = read_field(text, &FIELD.$name)?;
                        return Ok(true);
                    })+
                    Ok(false)
                }
            }
        };
    };
}

/// The two methods of `RecordType` that a form provides.
macro_rules! fields_from_form {
    () => {
        fn fields(&self) -> Vec<Field> {
            self.form_fields()
        }

        fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
            self.set_form_field(field, text)
        }
    };
}

pub(super) use {fields_from_form, form};

impl<T: Typed> Typed for Option<T> {
    const INPUT: FormInput = T::INPUT;
    const REQUIRED: bool = false;

    fn read(text: &str, unit: &str) -> Result<Self, Invalid> {
        parse_optional(text, |text| T::read(text, unit))
    }

    fn show(&self) -> String {
        self.as_ref().map(T::show).unwrap_or_default()
    }
}

macro_rules! typed {
    ($($type:ty, $input:ident, $read:expr, $show:expr;)+) => {$(
        impl Typed for $type {
            const INPUT: FormInput = FormInput::$input;

            fn read(text: &str, unit: &str) -> Result<Self, Invalid> {
                $read(text, unit)
            }

            fn show(&self) -> String {
                $show(self)
            }
        }
    )+};
}

typed! {
    String, Text, |text: &str, _| Ok(text.to_owned()), String::clone;
    Name, Text, |text: &str, _| Ok(text.into()), Name::to_string;
    NaiveDate, Date, |text, _| parse_date(text), NaiveDate::to_string;
    f64, Number, parse_number, f64::to_string;
    Sar, Number, |text, unit| parse_number(text, unit).map(Sar), |sar: &Sar| sar.0.to_string();
    Megahertz, Number, |text, unit| parse_number(text, unit).map(Megahertz), |mhz: &Megahertz| mhz.0.to_string();
    crate::Millimetres, Number, |text, unit| parse_number(text, unit).map(Self), |mm: &Self| mm.0.to_string();
    super::SiemensPerMetre, Number, |text, unit| parse_number(text, unit).map(Self), |s: &Self| s.0.to_string();
    super::Celsius, Number, |text, unit| parse_number(text, unit).map(Self), |c: &Self| c.0.to_string();
    super::Tissue, Tissue, |text: &str, _| text.parse(), Self::to_string;
}

impl Typed for Power {
    /// A bare 17 could be mW or dBm, and the wrong one would pass or fail a check silently.
    fn read(text: &str, _: &str) -> Result<Self, Invalid> {
        if !text.ends_with(char::is_alphabetic) {
            let mend = format!("Write {text} mW or {text} dBm");
            return Err(Invalid::new(format!("The power \"{text}\" has no unit"), mend));
        }
        parse_power("", text, Self::Mw(0.0))
    }

    fn show(&self) -> String {
        format!("{} {}", self.number(), self.unit())
    }
}

impl Typed for bool {
    const INPUT: FormInput = FormInput::YesNo;
    const REQUIRED: bool = false;

    fn read(text: &str, _: &str) -> Result<Self, Invalid> {
        match text.to_lowercase().as_str() {
            "yes" | "y" | "true" => Ok(true),
            "no" | "n" | "false" | "" => Ok(false),
            _ => Err(Invalid::new(format!("\"{text}\" is neither yes nor no"), "Write yes or no")),
        }
    }

    fn show(&self) -> String {
        if *self { "yes" } else { "no" }.to_owned()
    }
}

impl Typed for Vec<NaiveDate> {
    const REQUIRED: bool = false;

    fn read(text: &str, _: &str) -> Result<Self, Invalid> {
        text.split([';', ',', ' ']).filter(|date| !date.is_empty()).map(parse_date).collect()
    }

    fn show(&self) -> String {
        self.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
    }
}

pub(super) fn require_within(
    value: f64,
    range: RangeInclusive<f64>,
    what: &str,
    unit: &str,
    field: &str,
) -> Result<(), Invalid> {
    if range.contains(&value) {
        return Ok(());
    }
    let with_unit = |number: f64| format!("{number} {unit}").trim_end().to_owned();
    let mend = format!("Give a value from {} to {}", range.start(), with_unit(*range.end()));
    Err(Invalid::new(format!("{} is no plausible {what}", with_unit(value)), mend).at(field))
}

/// Also catches a frequency that was typed in GHz.
pub(super) fn require_frequency(frequency: Megahertz, field: &str) -> Result<(), Invalid> {
    require_within(frequency.0, 12.0..=11_000.0, "frequency", Megahertz::UNIT, field)
}

/// Catches a year that was typed with two digits, which would read as the first century's.
pub(super) fn require_date(date: NaiveDate, field: &str) -> Result<(), Invalid> {
    if (1990..=2200).contains(&date.year()) {
        return Ok(());
    }
    Err(Invalid::new(format!("{date} is no plausible date"), "Write the year in four digits").at(field))
}
