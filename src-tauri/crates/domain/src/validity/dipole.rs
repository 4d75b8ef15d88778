//! Reference dipoles, and the system checks that are made with them.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::form::{fields_from_form, form, require_date, require_frequency, require_within};
use crate::{
    Field, Invalid, Mass, Megahertz, Milliwatts, Name, Power, RecordKey, RecordType, Sar, State, Tissue,
    require_text,
};

/// One calibration of one dipole, at one frequency in one tissue.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Dipole {
    /// What system checks call it: its serial number, usually.
    pub name: Name,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    #[serde(rename = "frequency_mhz")]
    pub frequency: Megahertz,
    pub tissue: Tissue,
    pub calibrated_on: NaiveDate,
    /// SAR at 1 W of input power.
    pub target_1g: Sar,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_10g: Option<Sar>,
    /// The yearly checks of return loss and impedance that extend its calibration.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub checked_on: Vec<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
}

form!(Dipole {
    name: Name = "Dipole", "", "SN 1103";
    model: Option<String> = "Model", "", "D5GHzV2";
    frequency: Megahertz = "Frequency", "MHz", "5250";
    tissue: Tissue = "Tissue", "", "head";
    calibrated_on: NaiveDate = "Calibrated on", "", "2025-02-10";
    target_1g: Sar = "Target SAR 1g at 1 W", "W/kg", "79.4";
    target_10g: Option<Sar> = "Target SAR 10g at 1 W", "W/kg", "22.8";
    checked_on: Vec<NaiveDate> = "Yearly checks", "", "2026-02-06";
    certificate: Option<String> = "Certificate", "", "D-2025-031";
});

/// A dipole's SAR, measured with one probe in one liquid.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct SystemCheck {
    pub measured_on: NaiveDate,
    #[serde(rename = "frequency_mhz")]
    pub frequency: Megahertz,
    pub probe: Name,
    pub dipole: Name,
    pub liquid: Name,
    pub input_power: Power,
    /// As measured, at the input power.
    pub sar_1g: Sar,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sar_10g: Option<Sar>,
}

form!(SystemCheck {
    measured_on: NaiveDate = "Measured on", "", "2026-03-09";
    frequency: Megahertz = "Frequency", "MHz", "5250";
    probe: Name = "Probe", "", "SN 7412";
    dipole: Name = "Dipole", "", "SN 1103";
    liquid: Name = "Liquid", "", "HSL-5G batch 3";
    input_power: Power = "Input power", "", "100 mW";
    sar_1g: Sar = "SAR 1g", "W/kg", "7.81";
    sar_10g: Option<Sar> = "SAR 10g", "W/kg", "2.24";
});

impl Dipole {
    pub fn target(&self, mass: Mass) -> Option<Sar> {
        if mass == Mass::OneGram { Some(self.target_1g) } else { self.target_10g }
    }
}

impl SystemCheck {
    /// The measured SAR, scaled to 1 W of input power.
    pub fn at_one_watt(&self, mass: Mass) -> Option<Sar> {
        let measured = if mass == Mass::OneGram { Some(self.sar_1g) } else { self.sar_10g };
        measured.map(|sar| sar.adjusted(self.input_power.milliwatts(), Milliwatts(1000.0)))
    }
}

impl RecordType for Dipole {
    fn key(&self) -> Option<RecordKey> {
        let (frequency, date) = (self.frequency.0.to_string(), self.calibrated_on.to_string());
        Some(RecordKey::Words(vec![self.name.to_string(), frequency, self.tissue.to_string(), date]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        require_frequency(self.frequency, "frequency")?;
        require_date(self.calibrated_on, "calibrated_on")?;
        for (target, field) in [(Some(self.target_1g), "target_1g"), (self.target_10g, "target_10g")] {
            target.map_or(Ok(()), |sar| require_within(sar.0, 0.1..=1000.0, "target", Sar::UNIT, field))?;
        }
        self.checked_on.iter().find(|date| **date < self.calibrated_on).map_or(Ok(()), |date| {
            let problem = format!("The yearly check of {date} is older than the calibration");
            Err(Invalid::new(problem, "List only the checks since this calibration").at("checked_on"))
        })
    }

    fn subject(&self) -> String {
        format!(
            "{} at {} in {} tissue, calibrated on {}",
            self.name, self.frequency, self.tissue, self.calibrated_on
        )
    }

    fn value(&self) -> String {
        format!("{} (1-g) at 1 W", self.target_1g)
    }

    fields_from_form!();
}

impl RecordType for SystemCheck {
    fn key(&self) -> Option<RecordKey> {
        let (date, frequency) = (self.measured_on.to_string(), self.frequency.0.to_string());
        Some(RecordKey::Words(vec![date, frequency, self.probe.to_string(), self.liquid.to_string()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_date(self.measured_on, "measured_on")?;
        require_frequency(self.frequency, "frequency")?;
        for (name, field) in [(&self.probe, "probe"), (&self.dipole, "dipole"), (&self.liquid, "liquid")] {
            require_text(name, field)?;
        }
        self.input_power.check("input_power")?;
        self.sar_1g.check("sar_1g")?;
        self.sar_10g.map_or(Ok(()), |sar| sar.check("sar_10g"))
    }

    fn subject(&self) -> String {
        format!("{} on {}, probe {} in {}", self.frequency, self.measured_on, self.probe, self.liquid)
    }

    fn value(&self) -> String {
        format!("{} (1-g) at {}", self.sar_1g, self.input_power)
    }

    fields_from_form!();
}
