//! The low-power exclusion, in both regimes: KDB 447498 D01 v06 4.3.1, and 47 CFR 1.1307(b)(3).

use sarledger_domain::{Decibels, ExclusionRules, Mass, Megahertz, Millimetres, Milliwatts, Sar, trimmed};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::thresholds::{LIMIT, Threshold};
use crate::{Comparison, Rule, Unit};

const NEAREST: Millimetres = Millimetres(5.0);
const FORMULA_REACH: Millimetres = Millimetres(50.0);
const HIGHEST_FREQUENCY: Megahertz = Megahertz(6000.0);
const ALWAYS_EXEMPT: Milliwatts = Milliwatts(1.0);
/// A half-wave dipole's gain, which turns EIRP into ERP.
const DIPOLE_GAIN: Decibels = Decibels(2.15);
const ESTIMATE_BEYOND_REACH: Threshold = Threshold(Sar(0.4));

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct LowPowerInputs {
    pub rules: ExclusionRules,
    pub frequency_mhz: Megahertz,
    pub power_mw: Milliwatts,
    pub distance_mm: Millimetres,
    pub gain_dbi: Decibels,
    pub mass: Mass,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct LowPower {
    pub excluded: bool,
    /// (mW ÷ mm) × √GHz as the KDB rounds it, where that decides.
    pub value: Option<f64>,
    /// The same with no rounding, as most filings print it.
    pub unrounded_value: Option<f64>,
    pub threshold_mw: Option<Milliwatts>,
    /// For simultaneous transmission; only when excluded, and not by the 1 mW rule alone.
    pub estimated_sar: Option<Sar>,
    /// `None` where the regime has no threshold.
    pub comparison: Option<Comparison>,
}

/// Halves go up, also when arithmetic has left them a hair short.
pub(crate) fn round_half_up(value: f64, decimals: u8) -> f64 {
    let scale = (0..decimals).fold(1.0, |scale, _| scale * 10.0);
    let scaled = value * scale;
    (scaled + 0.5 + 1e-9 * scaled.abs().min(1e3)).floor() / scale
}

impl LowPowerInputs {
    pub fn assess(&self) -> LowPower {
        match self.rules {
            ExclusionRules::D01V06 => self.by_v06(),
            ExclusionRules::D04 => self.by_d04(),
        }
    }

    pub fn rule(&self) -> Rule {
        match (self.rules, self.mass) {
            (ExclusionRules::D01V06, _) => Rule::LowPowerV06,
            (ExclusionRules::D04, Mass::OneGram) => Rule::LowPowerD04,
            (ExclusionRules::D04, Mass::TenGram) => Rule::LowPowerD04Extremity,
        }
    }

    fn mass_factor(&self) -> f64 {
        LIMIT.for_mass(self.mass) / LIMIT.0
    }

    /// Whole mW and whole mm, and no nearer than 5 mm.
    fn rounded(&self) -> (Milliwatts, Millimetres) {
        let distance = Millimetres(round_half_up(self.distance_mm.0, 0));
        (Milliwatts(round_half_up(self.power_mw.0, 0)), distance.max(NEAREST))
    }

    fn by_v06(&self) -> LowPower {
        let (power, distance) = self.rounded();
        let (mhz, root_ghz) = (self.frequency_mhz.0, libm::sqrt(self.frequency_mhz.ghz()));
        let allowed = 3.0 * self.mass_factor();
        let near = distance.at_most(FORMULA_REACH);
        let beyond = |mhz: f64, distance: Millimetres| {
            let at_reach = allowed * FORMULA_REACH.0 / libm::sqrt(mhz / 1000.0);
            Milliwatts(at_reach + (distance.0 - FORMULA_REACH.0) * (mhz / 150.0).min(10.0))
        };
        let threshold = if self.frequency_mhz.above(HIGHEST_FREQUENCY) || (mhz < 100.0 && distance.0 >= 200.0)
        {
            return LowPower::default();
        } else if mhz < 100.0 {
            let at_100_mhz = if near { beyond(100.0, FORMULA_REACH) * 0.5 } else { beyond(100.0, distance) };
            at_100_mhz * (1.0 + libm::log10(100.0 / mhz))
        } else if near {
            Milliwatts(allowed * distance.0 / root_ghz)
        } else {
            beyond(mhz, distance)
        };
        let of_rounded_inputs = power.0 / distance.0 * root_ghz;
        let value = (near && mhz >= 100.0).then(|| round_half_up(of_rounded_inputs, 1));
        let comparison = match value {
            Some(value) => Comparison::new(value, allowed, Unit::Ratio),
            None => Comparison::new(power.0, threshold.0, Unit::Milliwatts),
        };
        let estimate = if near {
            Sar(of_rounded_inputs / (7.5 * self.mass_factor()))
        } else {
            ESTIMATE_BEYOND_REACH.for_mass(self.mass)
        };
        LowPower {
            excluded: comparison.passes(),
            value,
            unrounded_value: value.map(|_| self.power_mw.0 / self.distance_mm.max(NEAREST).0 * root_ghz),
            threshold_mw: Some(threshold),
            estimated_sar: comparison.passes().then_some(estimate),
            comparison: Some(comparison),
        }
    }

    fn erp(&self) -> Milliwatts {
        self.power_mw * Decibels(self.gain_dbi.0 - DIPOLE_GAIN.0).ratio()
    }

    fn by_d04(&self) -> LowPower {
        let ghz = self.frequency_mhz.ghz();
        let threshold = (ghz >= 0.3 && self.frequency_mhz.at_most(HIGHEST_FREQUENCY)).then(|| {
            let at_20_cm = (2040.0 * ghz).min(3060.0);
            let exponent = -libm::log10(60.0 / (at_20_cm * libm::sqrt(ghz)));
            let reach = (self.distance_mm.max(NEAREST).0 / 200.0).min(1.0);
            Milliwatts(at_20_cm * libm::pow(reach, exponent) * self.mass_factor())
        });
        let power = self.power_mw.max(self.erp());
        let by_threshold = threshold.map(|threshold| Comparison::new(power.0, threshold.0, Unit::Milliwatts));
        let by_one_mw = Comparison::new(self.power_mw.0, ALWAYS_EXEMPT.0, Unit::Milliwatts);
        let comparison = by_threshold.filter(|c| c.passes() || !by_one_mw.passes()).unwrap_or(by_one_mw);
        let met = threshold.filter(|threshold| power.at_most(*threshold));
        LowPower {
            excluded: comparison.passes(),
            threshold_mw: threshold,
            estimated_sar: met.map(|threshold| LIMIT.for_mass(self.mass) * (power / threshold)),
            comparison: Some(comparison),
            ..LowPower::default()
        }
    }

    /// The sum as a reviewer would redo it, ending in `compared`, the comparison as printed.
    pub fn arithmetic(&self, compared: &str) -> String {
        let assessed = self.assess();
        let (power, distance) = self.rounded();
        let place = format!("at {} and {}", self.frequency_mhz, self.distance_mm);
        match (self.rules, assessed.unrounded_value) {
            _ if assessed.comparison.is_none() => format!("no threshold applies {place}"),
            (ExclusionRules::D01V06, Some(unrounded)) => format!(
                "({power} ÷ {distance}) × √{} GHz rounds to {compared} (with nothing rounded, {})",
                trimmed(self.frequency_mhz.ghz(), 4),
                trimmed(unrounded, 3)
            ),
            (ExclusionRules::D01V06, None) => format!("{place}, its power rounds to {compared}"),
            (ExclusionRules::D04, _)
                if assessed.comparison.is_some_and(|c| c.threshold == ALWAYS_EXEMPT.0) =>
            {
                format!("its power is {compared}")
            }
            (ExclusionRules::D04, _) => {
                format!(
                    "{place}, the greater of its power ({}) and its ERP ({}) is {compared}",
                    self.power_mw,
                    self.erp()
                )
            }
        }
    }
}
