//! The low-power exclusion as a calculator, apart from any project.

use sarledger_domain::{Invalid, Millimetres, Milliwatts, Sar, require_finite, require_non_negative};
use sarledger_rules::{Basis, LowPowerInputs};
use schemars::JsonSchema;
use serde::Serialize;

use crate::Result;

/// Fields that do not apply are null.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Exclusion {
    pub excluded: bool,
    /// (mW ÷ mm) × √GHz as KDB 447498 D01 v06 rounds it, where that decides.
    pub value: Option<f64>,
    /// The same with nothing rounded, as most filings print it.
    pub unrounded_value: Option<f64>,
    pub threshold_mw: Option<Milliwatts>,
    pub estimated_sar: Option<Sar>,
    pub clause: &'static str,
    pub basis: Basis,
    pub reason: String,
}

impl Exclusion {
    pub fn of(inputs: LowPowerInputs) -> Result<Self> {
        require_finite(inputs.frequency_mhz.0, "freq_mhz")?;
        if inputs.frequency_mhz.0 <= 0.0 {
            let problem = format!("A frequency of {} is not possible", inputs.frequency_mhz);
            return Err(Invalid::new(problem, "Give a frequency above 0 MHz").at("freq_mhz").into());
        }
        require_non_negative(inputs.power_mw.0, Milliwatts::UNIT, "power_mw")?;
        require_non_negative(inputs.distance_mm.0, Millimetres::UNIT, "distance_mm")?;
        require_finite(inputs.gain_dbi.0, "gain_dbi")?;

        let assessed = inputs.assess();
        let compared = assessed.comparison.map(|comparison| comparison.to_string()).unwrap_or_default();
        Ok(Self {
            excluded: assessed.excluded,
            value: assessed.value,
            unrounded_value: assessed.unrounded_value,
            threshold_mw: assessed.threshold_mw,
            estimated_sar: assessed.estimated_sar,
            clause: inputs.rule().clause(),
            basis: inputs.rule().basis(),
            reason: format!("For this transmitter, {}.", inputs.arithmetic(&compared)),
        })
    }
}
