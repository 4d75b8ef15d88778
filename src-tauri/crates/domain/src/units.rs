//! Quantities with their units, and the one way in which they are compared and printed.

use std::cmp::Ordering;
use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Invalid, worded_enum};

/// Values this close are equal, so that 1.5 × 200/250 is not above 1.2.
const RELATIVE_TOLERANCE: f64 = 1e-9;

/// Orders two unrounded values; those within the tolerance are equal.
#[inline]
pub fn compare(a: f64, b: f64) -> Ordering {
    let close = (a - b).abs() <= RELATIVE_TOLERANCE * a.abs().max(b.abs());
    if close && a.is_finite() && b.is_finite() { Ordering::Equal } else { a.total_cmp(&b) }
}

/// `value` to at most `decimals` places, without trailing zeros.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".to_owned() } else { text.to_owned() }
}

/// `value` to `decimals` places, or to as many more as it takes to tell it from `other`.
pub fn distinct_from(value: f64, other: f64, decimals: usize) -> String {
    let differ = compare(value, other).is_ne();
    let enough = (decimals..16).find(|&places| !differ || trimmed(value, places) != trimmed(other, places));
    trimmed(value, enough.unwrap_or(16))
}

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident, $unit:literal, $decimals:literal) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(transparent)]
        pub struct $name(pub f64);

        impl $name {
            pub const UNIT: &'static str = $unit;

            #[inline]
            pub fn compare(self, other: Self) -> Ordering {
                compare(self.0, other.0)
            }

            #[inline]
            pub fn above(self, other: Self) -> bool {
                !self.at_most(other)
            }

            #[inline]
            pub fn at_most(self, other: Self) -> bool {
                self.0 <= other.0 || self.compare(other).is_le()
            }

            #[inline]
            pub fn same_as(self, other: Self) -> bool {
                self.0 == other.0 || self.compare(other).is_eq()
            }

            #[must_use]
            pub fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }

            #[must_use]
            pub fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }

            /// With its unit, and with enough digits to show how it stands to `other`.
            pub fn beside(self, other: Self) -> String {
                format!("{} {}", distinct_from(self.0, other.0, $decimals), $unit)
            }
        }

        impl std::ops::Mul<f64> for $name {
            type Output = Self;

            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl std::ops::Div for $name {
            type Output = f64;

            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }

        impl std::ops::Add for $name {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.beside(Self(0.0)))
            }
        }
    };
}

quantity!(
    /// Specific absorption rate, in W/kg.
    Sar, "W/kg", 3
);
quantity!(Milliwatts, "mW", 2);
quantity!(Millimetres, "mm", 1);
quantity!(Megahertz, "MHz", 2);
quantity!(Decibels, "dB", 2);
quantity!(Percent, "%", 2);
quantity!(
    /// Power density, in W/m².
    WattsPerSquareMetre, "W/m²", 3
);

/// Refuses a number that is negative or not finite.
pub fn require_non_negative(value: f64, unit: &str, field: &str) -> Result<(), Invalid> {
    require_finite(value, field)?;
    if value < 0.0 {
        return Err(
            Invalid::new(format!("{value} {unit} is negative"), "Give a value of zero or more").at(field)
        );
    }
    Ok(())
}

pub fn require_finite(value: f64, field: &str) -> Result<(), Invalid> {
    if value.is_finite() {
        return Ok(());
    }
    Err(Invalid::new(format!("{value} is not a finite number"), "Give the value in digits").at(field))
}

impl Sar {
    /// What this SAR would be at power `to`, had it been measured at power `from`.
    #[must_use]
    pub fn adjusted(self, from: Milliwatts, to: Milliwatts) -> Self {
        self * (to / from)
    }

    pub fn check(self, field: &str) -> Result<(), Invalid> {
        require_non_negative(self.0, Self::UNIT, field)?;
        // Far above any phantom measurement, and keeps every product of the rules finite.
        if self.0 > 1000.0 {
            return Err(
                Invalid::new(format!("{} W/kg is no plausible SAR", self.0), "Give SAR in W/kg").at(field)
            );
        }
        Ok(())
    }
}

impl Milliwatts {
    pub fn dbm(self) -> f64 {
        10.0 * libm::log10(self.0)
    }
}

impl Megahertz {
    pub fn ghz(self) -> f64 {
        self.0 / 1000.0
    }
}

impl Decibels {
    /// The ratio of powers that this stands for.
    pub fn ratio(self) -> f64 {
        libm::exp10(self.0 / 10.0)
    }
}

impl Percent {
    pub const FULL: Self = Self(100.0);

    pub fn check_duty(self, field: &str) -> Result<(), Invalid> {
        if (0.001..=100.0).contains(&self.0) {
            return Ok(());
        }
        let problem = format!("A duty factor of {} % is not possible", self.0);
        Err(Invalid::new(problem, "Give a percentage above 0 and at most 100").at(field))
    }
}

/// A power, in the unit in which it was given.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Power {
    Dbm(f64),
    Mw(f64),
}

impl Power {
    pub fn milliwatts(self) -> Milliwatts {
        match self {
            Self::Dbm(dbm) => Milliwatts(Decibels(dbm).ratio()),
            Self::Mw(mw) => Milliwatts(mw),
        }
    }

    pub fn number(self) -> f64 {
        let (Self::Dbm(number) | Self::Mw(number)) = self;
        number
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::Dbm(_) => "dBm",
            Self::Mw(_) => "mW",
        }
    }

    pub fn check(self, field: &str) -> Result<(), Invalid> {
        require_finite(self.number(), field)?;
        let (problem, mend) = match self.milliwatts().0 {
            mw if mw <= 0.0 => ("is not above zero", "Give a power above 0 mW"),
            // Ten times the highest power that the rule parts allow: mW read as dBm, most likely.
            mw if !(1e-9..=10_000.001).contains(&mw) => {
                ("is no plausible power", "Check the unit, and give at most 10 W (40 dBm)")
            }
            _ => return Ok(()),
        };
        Err(Invalid::new(format!("{self} {problem}"), mend).at(field))
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", distinct_from(self.number(), 0.0, 6), self.unit()))
    }
}

worded_enum! {
    /// The mass of tissue over which SAR is averaged.
    Mass, "averaging mass" { OneGram = "1g", TenGram = "10g" }
}

impl Mass {
    /// "1-g" or "10-g".
    pub fn label(self) -> &'static str {
        match self {
            Self::OneGram => "1-g",
            Self::TenGram => "10-g",
        }
    }
}

/// A place on the phantom or the device, in mm.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Point {
    pub x: Millimetres,
    pub y: Millimetres,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub z: Option<Millimetres>,
}

impl Point {
    pub fn check(self, field: &str) -> Result<(), Invalid> {
        let far = [Some(self.x), Some(self.y), self.z]
            .into_iter()
            .flatten()
            .find(|mm| !(-1e5..=1e5).contains(&mm.0));
        far.map_or(Ok(()), |mm| {
            Err(Invalid::new(format!("{} mm is no plausible coordinate", mm.0), "Give it in mm").at(field))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_error_does_not_cross_a_threshold() {
        assert!(Sar(1.5).adjusted(Milliwatts(250.0), Milliwatts(200.0)).at_most(Sar(1.2)));
        assert!(Sar(1.200_001).above(Sar(1.2)));
        assert!(Sar(f64::INFINITY).above(Sar(1.2)));
    }

    #[test]
    fn a_value_is_printed_with_enough_digits_to_show_its_inequality() {
        assert_eq!(Sar(0.800_04).beside(Sar(0.8)), "0.80004 W/kg");
        assert_eq!(Sar(0.799_96).beside(Sar(0.8)), "0.79996 W/kg");
        assert_eq!(Sar(0.850_000_000_1).beside(Sar(0.8)), "0.85 W/kg");
    }

    #[test]
    fn a_negative_power_is_refused_in_mw_but_not_in_dbm() {
        assert!(Power::Dbm(-3.0).check("power").is_ok());
        for bad in [Power::Mw(-3.0), Power::Mw(0.0), Power::Dbm(f64::NAN), Power::Dbm(48.0)] {
            assert!(bad.check("power").is_err(), "{bad}");
        }
    }
}
