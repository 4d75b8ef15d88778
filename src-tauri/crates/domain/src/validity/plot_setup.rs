//! The liquid, the probe's calibration and the grids that a scanner prints with a result.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::SiemensPerMetre;
use super::form::{form, require_date, require_frequency, require_within};
use crate::{Field, Invalid, Megahertz, Millimetres};

/// Only what the page states. It names no batch, tissue or calibration range, so it is no equipment record.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct PlotSetup {
    /// At which the liquid's figures hold. It need not be the channel's.
    #[serde(default, rename = "liquid_frequency_mhz", skip_serializing_if = "Option::is_none")]
    pub liquid_frequency: Option<Megahertz>,
    /// Relative.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub permittivity: Option<f64>,
    #[serde(default, rename = "conductivity_s_per_m", skip_serializing_if = "Option::is_none")]
    pub conductivity: Option<SiemensPerMetre>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probe_calibrated_on: Option<NaiveDate>,
    /// Each step is the coarsest on the page.
    #[serde(default, rename = "area_step_mm", skip_serializing_if = "Option::is_none")]
    pub area_step: Option<Millimetres>,
    #[serde(default, rename = "zoom_step_mm", skip_serializing_if = "Option::is_none")]
    pub zoom_step: Option<Millimetres>,
    /// Of a graded grid, the first.
    #[serde(default, rename = "zoom_depth_step_mm", skip_serializing_if = "Option::is_none")]
    pub zoom_depth_step: Option<Millimetres>,
    /// Each step in depth to the one before. A page may leave it out although the grid is graded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zoom_grading: Option<f64>,
    /// The shortest side in the plane.
    #[serde(default, rename = "zoom_side_mm", skip_serializing_if = "Option::is_none")]
    pub zoom_side: Option<Millimetres>,
}

form!(PlotSetup {
    liquid_frequency: Option<Megahertz> = "Liquid measured at", "MHz", "5250";
    permittivity: Option<f64> = "Permittivity", "", "35.6";
    conductivity: Option<SiemensPerMetre> = "Conductivity", "S/m", "4.68";
    probe_calibrated_on: Option<NaiveDate> = "Probe calibrated on", "", "2026-01-15";
    area_step: Option<Millimetres> = "Area scan step", "mm", "10";
    zoom_step: Option<Millimetres> = "Zoom scan step", "mm", "4";
    zoom_depth_step: Option<Millimetres> = "Zoom scan step in depth", "mm", "2";
    zoom_grading: Option<f64> = "Zoom scan grading", "", "1.4";
    zoom_side: Option<Millimetres> = "Zoom scan side", "mm", "24";
});

impl PlotSetup {
    /// None if it states nothing. Boxed, since most results have no page.
    pub fn stated(self) -> Option<Box<Self>> {
        (self != Self::default()).then(|| Box::new(self))
    }

    /// Only those with a value, so that no form asks for the others.
    pub(crate) fn fields(&self) -> impl Iterator<Item = Field> {
        self.form_fields().into_iter().filter(|field| !field.value.is_empty())
    }

    /// False if it has no such field.
    pub(crate) fn set(slot: &mut Option<Box<Self>>, field: &str, text: &str) -> Result<bool, Invalid> {
        let mut setup = slot.as_deref().cloned().unwrap_or_default();
        let is_known = setup.set_form_field(field, text)?;
        *slot = setup.stated();
        Ok(is_known)
    }

    /// A liquid or a grid that is merely bad is recorded, and becomes a finding.
    pub(crate) fn check(&self) -> Result<(), Invalid> {
        let mm = |length: Option<Millimetres>| length.map(|length| length.0);
        let figures = [
            (self.permittivity, "permittivity", "", "permittivity"),
            (self.conductivity.map(|conductivity| conductivity.0), "conductivity", "S/m", "conductivity"),
            (mm(self.area_step), "step", "mm", "area_step"),
            (mm(self.zoom_step), "step", "mm", "zoom_step"),
            (mm(self.zoom_depth_step), "step", "mm", "zoom_depth_step"),
            (self.zoom_grading, "grading", "", "zoom_grading"),
            (mm(self.zoom_side), "side", "mm", "zoom_side"),
        ];
        for (value, what, unit, field) in figures {
            value.map_or(Ok(()), |value| require_within(value, 0.0..=1000.0, what, unit, field))?;
        }
        self.liquid_frequency.map_or(Ok(()), |frequency| require_frequency(frequency, "liquid_frequency"))?;
        self.probe_calibrated_on.map_or(Ok(()), |date| require_date(date, "probe_calibrated_on"))
    }
}
