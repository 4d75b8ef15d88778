//! A transmission mode configuration on one antenna in one power state.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Bandwidth, Device, Field, Invalid, Mode, Modulation, Name, Rate, ResourceUnit, Spectrum, list,
    parse_optional, parse_whole,
};

/// Two are equal when they mean the same: naming a mode's lowest rate is naming none.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Configuration {
    /// An antenna, or a set of MIMO chains that is measured together.
    pub antenna: Name,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<Name>,
    pub mode: Mode,
    #[serde(rename = "bandwidth_mhz")]
    pub bandwidth: Bandwidth,
    /// None means the mode's lowest, which stands for every rate that is not declared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<Rate>,
    /// None means the whole channel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub resource_unit: Option<ResourceUnit>,
}

impl Configuration {
    /// With no power state, at the lowest rate, on the whole channel.
    pub fn new(antenna: impl Into<Name>, mode: Mode, bandwidth: Bandwidth) -> Self {
        Self { antenna: antenna.into(), state: None, mode, bandwidth, rate: None, resource_unit: None }
    }

    #[must_use]
    pub fn in_state(&self, state: Option<&Name>) -> Self {
        Self { state: state.cloned(), ..self.clone() }
    }

    /// The rate, unless it is the mode's lowest.
    pub fn higher_rate(&self) -> Option<Rate> {
        self.rate.filter(|rate| *rate != self.mode.lowest_rate())
    }

    /// The resource unit, unless it fills the channel.
    pub fn partial_unit(&self) -> Option<ResourceUnit> {
        self.resource_unit.filter(|unit| *unit != ResourceUnit::full(self.bandwidth))
    }

    /// Modulation, then data rate, as 5.3.2 compares them.
    pub fn rate_rank(&self) -> (Modulation, u32) {
        self.rate.and_then(|rate| self.mode.rank_of(rate)).unwrap_or((Modulation::Bpsk, 0))
    }

    /// This configuration, then those whose tune-up stands for it if it has none, nearest first.
    pub fn with_stand_ins(&self) -> impl Iterator<Item = Self> {
        let (rate, unit) = (self.higher_rate().is_some(), self.partial_unit().is_some());
        let choices =
            [(false, false, true), (true, false, rate), (false, true, unit), (true, true, rate && unit)];
        choices.into_iter().filter(|(.., applies)| *applies).map(|(lowest, whole, _)| Self {
            rate: self.rate.filter(|_| !lowest),
            resource_unit: self.resource_unit.filter(|_| !whole),
            ..self.clone()
        })
    }

    /// "802.11n 40 MHz MCS3": everything but the antenna and the power state.
    pub fn label(&self) -> String {
        let mut label = self.mode.to_string();
        if self.mode >= Mode::N {
            label += &format!(" {}", self.bandwidth);
        }
        label.extend(self.partial_unit().map(|unit| format!(" {unit}")));
        label.extend(self.rate.map(|rate| format!(" {rate}")));
        label
    }

    fn identity(&self) -> (&Name, &Option<Name>, Mode, Bandwidth) {
        (&self.antenna, &self.state, self.mode, self.bandwidth)
    }

    /// What tells two configurations of one identity apart. Few have any, so it is looked at last.
    fn variant(&self) -> (Option<ResourceUnit>, Option<Rate>) {
        (self.partial_unit(), self.higher_rate())
    }

    /// Refuses an antenna that the device lacks, and what 802.11 does not have in that range.
    pub fn check(&self, device: &Device, spectrum: Spectrum) -> Result<(), Invalid> {
        if !device.wifi_sources().any(|name| *name == self.antenna) {
            return Err(Invalid::unknown("antenna", &self.antenna, device.wifi_sources()).at("antenna"));
        }
        let mode = self.mode;
        let widths = mode.bandwidths(spectrum);
        if widths.is_empty() {
            let modes = Mode::ALL.iter().filter(|mode| !mode.bandwidths(spectrum).is_empty());
            let mend = format!("Check the band, or use {}", list(modes, "or"));
            return Err(Invalid::new(format!("{mode} does not work at {spectrum}"), mend).at("mode"));
        }
        if !widths.contains(&self.bandwidth) {
            let problem = format!("{mode} has no {} channels at {spectrum}", self.bandwidth);
            return Err(Invalid::new(problem, format!("Use {}", list(widths, "or"))).at("bandwidth"));
        }
        if let Some(rate) = self.rate.filter(|rate| mode.rank_of(*rate).is_none()) {
            return Err(Invalid::unknown(&format!("{mode} rate"), rate, mode.rates()).at("rate"));
        }
        let sizes = || ResourceUnit::sizes(mode, self.bandwidth);
        match self.resource_unit {
            Some(unit) if !sizes().any(|size| size == unit) => {
                let choices = sizes().map(|size| size.to_string()).chain(["none".to_owned()]);
                let problem = format!("{mode} at {} has no {unit}", self.bandwidth);
                Err(Invalid::new(problem, format!("Use {}", list(choices, "or"))).at("resource_unit"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("antenna", "Antenna", &self.antenna),
            Field::optional("state", "State", self.state.as_ref()),
            Field::new("mode", "Mode", self.mode),
            Field::new("bandwidth", "Bandwidth", self.bandwidth.0).unit("MHz"),
            Field::optional("rate", "Rate", self.rate),
        ];
        if self.mode >= Mode::Ax || self.resource_unit.is_some() {
            fields.push(Field::optional("resource_unit", "Resource unit", self.resource_unit));
        }
        fields
    }

    /// Returns whether the field is one of a configuration's.
    pub(crate) fn set(&mut self, field: &str, text: &str) -> Result<bool, Invalid> {
        match field {
            "antenna" => self.antenna = text.into(),
            "state" => self.state = Name::optional(text),
            "mode" => self.mode = text.parse()?,
            "bandwidth" | "bandwidth_mhz" => self.bandwidth = Bandwidth(parse_whole(text, "MHz")?),
            "rate" => self.rate = parse_optional(text, str::parse)?,
            "resource_unit" | "ru" => self.resource_unit = parse_optional(text, str::parse)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl PartialEq for Configuration {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity() && self.variant() == other.variant()
    }
}

impl Eq for Configuration {}

impl PartialOrd for Configuration {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Configuration {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity()).then_with(|| self.variant().cmp(&other.variant()))
    }
}

impl Hash for Configuration {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.identity(), self.variant()).hash(state);
    }
}

impl fmt::Display for Configuration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.state {
            Some(state) => write!(f, "{} ({state}), {}", self.antenna, self.label()),
            None => write!(f, "{}, {}", self.antenna, self.label()),
        }
    }
}
