//! Incident power density, which 6 GHz needs beside SAR.

use std::fmt;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::form::require_within;
use crate::{
    Configuration, Decibels, Field, Invalid, Name, Percent, RecordKey, RecordType, Setup, Spectrum, State,
    TestKey, TestKind, WattsPerSquareMetre, parse_date, parse_number, parse_optional,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct PowerDensity {
    pub setup: Setup,
    #[serde(rename = "duty_percent")]
    pub duty: Percent,
    /// The peak, averaged over 4 cm², before any scaling.
    #[serde(rename = "w_per_m2")]
    pub measured: WattsPerSquareMetre,
    pub uncertainty: Uncertainty,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured_on: Option<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sample: Option<Name>,
}

/// An expanded uncertainty, in the unit in which it was given.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Uncertainty {
    Percent(Percent),
    Db(Decibels),
}

impl Uncertainty {
    pub fn percent(self) -> Percent {
        match self {
            Self::Percent(percent) => percent,
            Self::Db(db) => Percent::FULL * (db.ratio() - 1.0),
        }
    }

    /// Reads `85 %` or `2.68 dB`. A bare 2.68 read as a percentage would drop the scaling silently.
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        if text.ends_with('%') {
            Ok(Self::Percent(Percent(parse_number(text, "%")?)))
        } else if text.to_lowercase().ends_with("db") {
            Ok(Self::Db(Decibels(parse_number(text, "dB")?)))
        } else {
            let problem = match text {
                "" => "The uncertainty is missing".to_owned(),
                _ => format!("The uncertainty \"{text}\" has no unit"),
            };
            Err(Invalid::new(problem, "Write it like 42 % or 1.52 dB"))
        }
    }
}

impl fmt::Display for Uncertainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Percent(percent) => write!(f, "{} %", percent.0),
            Self::Db(db) => write!(f, "{} dB", db.0),
        }
    }
}

impl PowerDensity {
    pub fn new(setup: Setup, duty: Percent, measured: WattsPerSquareMetre, uncertainty: Uncertainty) -> Self {
        Self { setup, duty, measured, uncertainty, measured_on: None, sample: None }
    }

    pub fn test(&self) -> TestKey {
        self.setup.test(TestKind::PowerDensity)
    }
}

impl RecordType for PowerDensity {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(self.test()))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        let spectrum = self.setup.channel.spectrum;
        if spectrum != Spectrum::Ghz6 {
            let problem = format!("Power density is measured at 6 GHz, not at {spectrum}");
            return Err(Invalid::new(problem, "Check the band").at("band"));
        }
        self.setup.check(state)?;
        self.duty.check_duty("duty")?;
        let unit = WattsPerSquareMetre::UNIT;
        require_within(self.measured.0, 0.0..=10_000.0, "power density", unit, "power_density")?;
        require_within(self.uncertainty.percent().0, 5.0..=500.0, "uncertainty", "%", "uncertainty")
    }

    fn subject(&self) -> String {
        self.test().subject()
    }

    fn value(&self) -> String {
        format!("{} W/m² at {} duty", self.measured.0, self.duty)
    }

    fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("power_density", "Power density", self.measured.0).unit(WattsPerSquareMetre::UNIT),
            Field::new("duty", "Duty", self.duty.0).unit(Percent::UNIT),
            Field::new("uncertainty", "Uncertainty", self.uncertainty),
            Field::optional("date", "Measured on", self.measured_on),
            Field::optional("sample", "Sample", self.sample.as_ref()),
        ];
        fields.extend(self.setup.fields());
        fields
    }

    fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
        match field {
            "power_density" | "power_density_w_m²" | "power_density_w_m2" => {
                self.measured = WattsPerSquareMetre(parse_number(text, WattsPerSquareMetre::UNIT)?);
            }
            "duty" | "duty_percent" => self.duty = Percent(parse_number(text, "%")?),
            "uncertainty" => self.uncertainty = Uncertainty::parse(text)?,
            "date" | "measured_on" => self.measured_on = parse_optional(text, parse_date)?,
            "sample" => self.sample = Name::optional(text),
            _ => return self.setup.set(field, text, state),
        }
        Ok(true)
    }

    fn configuration(&self) -> Option<&Configuration> {
        Some(&self.setup.configuration)
    }
}
