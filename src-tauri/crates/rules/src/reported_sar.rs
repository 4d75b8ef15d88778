//! 2.2 and 4: measured SAR is scaled to the tune-up maximum and to full duty.

use std::fmt;

use sarledger_domain::{Decibels, Device, Group, Mass, Milliwatts, Percent, Sar, Seq, TestKey, trimmed};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How a reported SAR comes about.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Scaling {
    pub measured: Sar,
    pub tune_up_mw: Milliwatts,
    pub power_mw: Milliwatts,
    pub duty: Percent,
    /// 100 %, or the hardware's maximum.
    pub full_duty: Percent,
    /// A loss of power during the scan, on a device that is set to scale for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drift_db: Option<Decibels>,
    pub reported: Sar,
}

impl Scaling {
    pub fn new(
        device: &Device,
        measured: Sar,
        duty: Percent,
        drift: Option<Decibels>,
        tune_up: Milliwatts,
        power: Milliwatts,
    ) -> Self {
        let scaling = Self {
            measured,
            tune_up_mw: tune_up,
            power_mw: power,
            duty,
            full_duty: device.max_duty_percent.unwrap_or(Percent::FULL),
            drift_db: drift.filter(|drift| device.scale_negative_drift && drift.0 < 0.0),
            reported: measured,
        };
        Self {
            reported: measured * scaling.power_factor() * scaling.duty_factor() * scaling.drift_factor(),
            ..scaling
        }
    }

    /// Never below 1: SAR is not scaled down.
    pub fn power_factor(&self) -> f64 {
        (self.tune_up_mw / self.power_mw).max(1.0)
    }

    pub fn duty_factor(&self) -> f64 {
        (self.full_duty / self.duty).max(1.0)
    }

    pub fn drift_factor(&self) -> f64 {
        self.drift_db.map_or(1.0, |drift| 1.0 / drift.ratio())
    }

    /// Reported SAR at 100 % duty whatever the hardware's maximum, as clause 6 uses it.
    pub fn at_continuous_duty(&self) -> Sar {
        self.measured * self.power_factor() * (Percent::FULL / self.duty) * self.drift_factor()
    }
}

impl fmt::Display for Scaling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factor = |factor: f64| trimmed(factor, 4);
        let (power, duty) = (factor(self.power_factor()), factor(self.duty_factor()));
        write!(f, "{} W/kg × {power} (tune-up) × {duty} (duty)", trimmed(self.measured.0, 6))?;
        if self.drift_db.is_some() {
            write!(f, " × {} (drift)", factor(self.drift_factor()))?;
        }
        write!(f, " = {}", self.reported)
    }
}

/// A SAR result, repeat or area scan that fits the device and its tune-up.
#[derive(Debug, Clone, PartialEq)]
pub struct ScaledResult {
    pub seq: Seq,
    pub test: TestKey,
    /// The group that its row is listed under.
    pub group: Group,
    pub mass: Mass,
    pub measured: Sar,
    /// `None` until the power on its channel is measured.
    pub scaling: Option<Scaling>,
    /// Its reported SAR, or without a power reading the least that this can be.
    pub at_least: Sar,
    pub power_seq: Option<Seq>,
    pub tune_up_seq: Seq,
}

impl ScaledResult {
    pub fn reported(&self) -> Option<Sar> {
        self.scaling.map(|scaling| scaling.reported)
    }

    /// Its own record, its power reading and its tune-up row.
    pub fn evidence(&self) -> impl Iterator<Item = Seq> + use<> {
        crate::evidence::of_result(self.seq, self.power_seq, self.tune_up_seq)
    }
}
