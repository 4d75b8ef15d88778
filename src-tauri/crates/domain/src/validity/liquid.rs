//! Tissue-simulating liquids: their measurements, and a lab's own targets for them.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::form::{fields_from_form, form, require_date, require_frequency, require_within};
use crate::{Field, Invalid, Megahertz, Name, RecordKey, RecordType, State, require_text, worded_enum};

worded_enum! {
    Tissue, "tissue" { Head = "head", Body = "body" }
}

/// Conductivity, in S/m.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct SiemensPerMetre(pub f64);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Celsius(pub f64);

/// One liquid's dielectric parameters, on one day at one frequency.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Liquid {
    /// What results and system checks call it: its batch, usually.
    pub name: Name,
    pub tissue: Tissue,
    pub measured_on: NaiveDate,
    #[serde(rename = "frequency_mhz")]
    pub frequency: Megahertz,
    /// Relative.
    pub permittivity: f64,
    #[serde(rename = "conductivity_s_per_m")]
    pub conductivity: SiemensPerMetre,
    /// Whether the SAR system corrects its results for this liquid's deviation from the targets.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub compensated: bool,
    #[serde(default, rename = "temperature_c", skip_serializing_if = "Option::is_none")]
    pub temperature: Option<Celsius>,
}

form!(Liquid {
    name: Name = "Liquid", "", "HSL-5G batch 3";
    tissue: Tissue = "Tissue", "", "head";
    measured_on: NaiveDate = "Measured on", "", "2026-03-09";
    frequency: Megahertz = "Frequency", "MHz", "5250";
    permittivity: f64 = "Permittivity", "", "35.6";
    conductivity: SiemensPerMetre = "Conductivity", "S/m", "4.68";
    temperature: Option<Celsius> = "Temperature", "°C", "22.1";
    compensated: bool = "SAR compensated", "", "no";
});

/// A target of the lab's own. It takes the place of a built-in one at the same frequency.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TissueTarget {
    pub tissue: Tissue,
    #[serde(rename = "frequency_mhz")]
    pub frequency: Megahertz,
    pub permittivity: f64,
    #[serde(rename = "conductivity_s_per_m")]
    pub conductivity: SiemensPerMetre,
    /// The document that it is taken from.
    pub source: String,
}

form!(TissueTarget {
    tissue: Tissue = "Tissue", "", "head";
    frequency: Megahertz = "Frequency", "MHz", "7500";
    permittivity: f64 = "Target permittivity", "", "33.3";
    conductivity: SiemensPerMetre = "Target conductivity", "S/m", "7.24";
    source: String = "Source", "", "Work instruction 12, table 2";
});

fn check_parameters(
    frequency: Megahertz,
    permittivity: f64,
    conductivity: SiemensPerMetre,
) -> Result<(), Invalid> {
    require_frequency(frequency, "frequency")?;
    require_within(permittivity, 1.0..=100.0, "permittivity", "", "permittivity")?;
    require_within(conductivity.0, 0.01..=20.0, "conductivity", "S/m", "conductivity")
}

impl RecordType for Liquid {
    fn key(&self) -> Option<RecordKey> {
        let (date, frequency) = (self.measured_on.to_string(), self.frequency.0.to_string());
        Some(RecordKey::Words(vec![self.name.to_string(), date, frequency]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        require_date(self.measured_on, "measured_on")?;
        if let Some(Celsius(degrees)) = self.temperature {
            require_within(degrees, 0.0..=50.0, "temperature", "°C", "temperature")?;
        }
        check_parameters(self.frequency, self.permittivity, self.conductivity)
    }

    fn subject(&self) -> String {
        format!("{} at {} on {}", self.name, self.frequency, self.measured_on)
    }

    fn value(&self) -> String {
        format!("permittivity {}, {} S/m", self.permittivity, self.conductivity.0)
    }

    fields_from_form!();
}

impl RecordType for TissueTarget {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.tissue.to_string(), self.frequency.0.to_string()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.source, "source")?;
        check_parameters(self.frequency, self.permittivity, self.conductivity)
    }

    fn subject(&self) -> String {
        format!("{} tissue at {}", self.tissue, self.frequency)
    }

    fn value(&self) -> String {
        format!("permittivity {}, {} S/m", self.permittivity, self.conductivity.0)
    }

    fields_from_form!();
}
