//! A SAR probe's calibration.

use std::fmt;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::form::{Typed, fields_from_form, form, require_date, require_frequency, require_within};
use crate::{Field, Invalid, Megahertz, Name, RecordKey, RecordType, State, parse_number, require_text};

/// One calibration of one probe. The next calibration is a record of its own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Probe {
    /// What results and system checks call it: its serial number, usually.
    pub name: Name,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    pub calibrated_on: NaiveDate,
    pub points: Vec<CalibrationPoint>,
    /// When the system was validated for OFDM signals with this calibration.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ofdm_validated_on: Option<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
}

form!(Probe {
    name: Name = "Probe", "", "SN 7412";
    model: Option<String> = "Model", "", "EX3DV4";
    calibrated_on: NaiveDate = "Calibrated on", "", "2026-01-15";
    points: Vec<CalibrationPoint> = "Calibration points", "MHz", "2450 ±50; 5250 ±100; 5750 -100/+85";
    ofdm_validated_on: Option<NaiveDate> = "Validated for OFDM on", "", "2026-01-22";
    certificate: Option<String> = "Certificate", "", "P-2026-014";
});

/// A frequency at which a probe is calibrated, with how far its calibration holds on either side.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct CalibrationPoint {
    #[serde(rename = "frequency_mhz")]
    pub frequency: Megahertz,
    #[serde(rename = "below_mhz")]
    pub below: Megahertz,
    #[serde(rename = "above_mhz")]
    pub above: Megahertz,
}

impl CalibrationPoint {
    pub fn low(self) -> Megahertz {
        Megahertz(self.frequency.0 - self.below.0)
    }

    pub fn high(self) -> Megahertz {
        self.frequency + self.above
    }

    #[inline]
    pub fn contains(self, frequency: Megahertz) -> bool {
        self.low().at_most(frequency) && frequency.at_most(self.high())
    }

    /// Reads `5250 ±100` or `5750 -100/+85`.
    fn parse(text: &str) -> Result<Self, Invalid> {
        let plain = text.replace('−', "-").replace("+/-", "±").replace("+-", "±").replace(['(', ')'], "");
        let uneven = || {
            let (frequency, range) = plain.split_once('-')?;
            range.split_once("/+").map(|(below, above)| (frequency, below, above))
        };
        let even = plain.split_once('±').map(|(frequency, range)| (frequency, range, range));
        let (frequency, below, above) = even.or_else(uneven).ok_or_else(|| {
            let mend = "Write each like 5250 ±100, 5250 +-100 or 5750 -100/+85, with semicolons between";
            Invalid::new(format!("The calibration point \"{text}\" has no range"), mend)
        })?;
        let mhz = |text| parse_number(text, Megahertz::UNIT).map(Megahertz);
        Ok(Self { frequency: mhz(frequency)?, below: mhz(below)?, above: mhz(above)? })
    }
}

impl fmt::Display for CalibrationPoint {
    /// Without the unit.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (frequency, below, above) = (self.frequency.0, self.below.0, self.above.0);
        if self.below == self.above {
            write!(f, "{frequency} ±{above}")
        } else {
            write!(f, "{frequency} -{below}/+{above}")
        }
    }
}

impl Typed for Vec<CalibrationPoint> {
    fn read(text: &str, _: &str) -> Result<Self, Invalid> {
        let points = text.split([';', ',', '\n']).map(str::trim).filter(|point| !point.is_empty());
        points.map(CalibrationPoint::parse).collect()
    }

    fn show(&self) -> String {
        self.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
    }
}

impl RecordType for Probe {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.name.to_string(), self.calibrated_on.to_string()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        require_date(self.calibrated_on, "calibrated_on")?;
        if self.points.is_empty() {
            let mend = "List them as on its certificate, like 5250 ±100";
            return Err(Invalid::new("The probe has no calibration point", mend).at("points"));
        }
        for (index, point) in self.points.iter().enumerate() {
            require_frequency(point.frequency, "points")?;
            for reach in [point.below, point.above] {
                require_within(reach.0, 0.0..=1000.0, "calibration range", Megahertz::UNIT, "points")?;
            }
            if self.points[..index].iter().any(|other| other.frequency.same_as(point.frequency)) {
                let problem = format!("The {} point is listed twice", point.frequency);
                return Err(Invalid::new(problem, "List it once").at("points"));
            }
        }
        match self.ofdm_validated_on {
            Some(date) if date < self.calibrated_on => {
                let problem = format!("The validation of {date} is older than the calibration");
                let mend = "Give the validation that was made with this calibration";
                Err(Invalid::new(problem, mend).at("ofdm_validated_on"))
            }
            _ => Ok(()),
        }
    }

    fn subject(&self) -> String {
        format!("{}, calibrated on {}", self.name, self.calibrated_on)
    }

    fn value(&self) -> String {
        format!("{} MHz", self.points.show())
    }

    fields_from_form!();
}
