//! Conducted power readings and area scans, and the set-up that scans and SAR results share.

use std::collections::BTreeSet;
use std::fmt;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Band, Channel, Configuration, Exposure, Field, Invalid, Megahertz, Millimetres, Name, Percent, Power,
    RecordKey, RecordKind, RecordType, Sar, State, TestKey, TestKind, parse_date, parse_number,
    parse_optional, parse_power, parse_whole, require_non_negative,
};

/// Refuses a channel that the US or the tune-up table does not have for this configuration.
fn check_channel(configuration: &Configuration, channel: Channel, state: &State) -> Result<(), Invalid> {
    configuration.check(state.require_device()?, channel.spectrum)?;
    Channel::new(channel.spectrum, configuration.bandwidth, channel.number)?;
    state.tune_up(configuration, channel).map(|_| ())
}

fn channel_fields(configuration: &Configuration, channel: Channel) -> Vec<Field> {
    let mut fields = vec![
        Field::new("channel", "Channel", channel.number),
        Field::new("spectrum", "Range", channel.spectrum),
    ];
    fields.extend(configuration.fields());
    fields
}

fn set_channel(
    configuration: &mut Configuration,
    channel: &mut Channel,
    field: &str,
    text: &str,
) -> Result<bool, Invalid> {
    match field {
        "channel" => channel.number = parse_whole(text, "")?,
        "spectrum" | "band" => {
            channel.spectrum = text.parse().or_else(|_| text.parse().map(Band::spectrum))?
        }
        _ => return configuration.set(field, text),
    }
    Ok(true)
}

/// Only a record that has one shows it, so that it can be cleared.
pub(crate) fn lab_frequency_field(frequency: Option<Megahertz>) -> Option<Field> {
    frequency.map(|mhz| Field::new("lab_frequency", "The lab's frequency", mhz.0).unit(Megahertz::UNIT))
}

pub(crate) fn parse_lab_frequency(text: &str) -> Result<Option<Megahertz>, Invalid> {
    parse_optional(text, |text| parse_number(text, Megahertz::UNIT).map(Megahertz))
}

/// Conducted power, measured on one channel.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct PowerReading {
    pub configuration: Configuration,
    pub channel: Channel,
    pub power: Power,
    /// The frequency that the lab wrote beside the channel, if it is not the channel's. It is never used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lab_frequency_mhz: Option<Megahertz>,
}

impl PowerReading {
    pub fn new(configuration: Configuration, channel: Channel, power: Power) -> Self {
        Self { configuration, channel, power, lab_frequency_mhz: None }
    }

    /// Refuses a power state, configuration or channel that the project does not declare.
    pub(crate) fn check_subject(
        configuration: &Configuration,
        channel: Channel,
        state: &State,
    ) -> Result<(), Invalid> {
        let used =
            state.require_device()?.exposures.iter().filter_map(|exposure| exposure.power_state.as_ref());
        if let Some(name) = &configuration.state
            && !used.clone().any(|used| used == name)
            && !state.configurations(RecordKind::TuneUp).any(|declared| declared.state.as_ref() == Some(name))
        {
            return Err(Invalid::unknown("power state", name, used.collect::<BTreeSet<_>>()).at("state"));
        }
        check_channel(configuration, channel, state)
    }
}

impl RecordType for PowerReading {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(TestKey::power(&self.configuration, self.channel)))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        Self::check_subject(&self.configuration, self.channel, state)?;
        self.power.check("power")
    }

    fn subject(&self) -> String {
        TestKey::power(&self.configuration, self.channel).subject()
    }

    fn value(&self) -> String {
        self.power.to_string()
    }

    fn fields(&self) -> Vec<Field> {
        let mut fields = vec![Field::new("power", "Power", self.power.number()).unit(self.power.unit())];
        fields.extend(channel_fields(&self.configuration, self.channel));
        fields.extend(lab_frequency_field(self.lab_frequency_mhz));
        fields
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        match field {
            "power" | "power_dbm" | "power_mw" => self.power = parse_power(field, text, self.power)?,
            "lab_frequency" => self.lab_frequency_mhz = parse_lab_frequency(text)?,
            _ => return set_channel(&mut self.configuration, &mut self.channel, field, text),
        }
        Ok(true)
    }

    fn same_values(&self, other: &Self) -> bool {
        self.power.milliwatts().same_as(other.power.milliwatts())
            && self.lab_frequency_mhz == other.lab_frequency_mhz
    }

    fn configuration(&self) -> Option<&Configuration> {
        Some(&self.configuration)
    }
}

/// What was transmitting, and where on the phantom.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Setup {
    /// Its state is the exposure's power state.
    pub configuration: Configuration,
    pub channel: Channel,
    pub exposure: Name,
    pub position: Name,
}

impl Setup {
    /// The set-up of a Wi-Fi test on the phantom.
    pub fn of(test: &TestKey) -> Option<Self> {
        Some(Self {
            configuration: test.configuration.clone()?,
            channel: test.channel?,
            exposure: test.exposure.clone()?,
            position: test.position.clone()?,
        })
    }

    pub fn test(&self, kind: TestKind) -> TestKey {
        TestKey::at(kind, &self.configuration, self.channel, &self.exposure, &self.position)
    }

    /// Where no power state was given, takes the exposure's.
    pub fn fill_state(&mut self, state: &State) {
        if self.configuration.state.is_none() {
            let exposure = state.require_device().and_then(|device| device.exposure(&self.exposure));
            self.configuration.state = exposure.ok().and_then(|exposure| exposure.power_state.clone());
        }
    }

    /// Refuses what the project does not declare; else gives the exposure.
    pub fn check<'a>(&self, state: &'a State) -> Result<&'a Exposure, Invalid> {
        let exposure = state.require_device()?.exposure(&self.exposure)?;
        exposure.position(&self.position)?;
        if self.configuration.state != exposure.power_state {
            let name =
                |state: &Option<Name>| state.as_ref().map_or("none".to_owned(), |name| format!("\"{name}\""));
            let (wanted, given) = (name(&exposure.power_state), name(&self.configuration.state));
            let problem = format!("The power state of {} is {wanted}, not {given}", exposure.name);
            return Err(Invalid::new(problem, "Give the exposure's state, or check the exposure").at("state"));
        }
        check_channel(&self.configuration, self.channel, state)?;
        Ok(exposure)
    }

    pub fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("exposure", "Exposure", &self.exposure),
            Field::new("position", "Position", &self.position),
        ];
        fields.extend(channel_fields(&self.configuration, self.channel));
        fields
    }

    /// Returns whether the field is one of a set-up's.
    pub fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
        match field {
            "exposure" if *self.exposure != *text => {
                self.exposure = text.into();
                self.configuration.state = None;
                self.fill_state(state);
            }
            "exposure" => {}
            "position" => self.position = text.into(),
            _ => return set_channel(&mut self.configuration, &mut self.channel, field, text),
        }
        Ok(true)
    }
}

/// SAR as the scanner gave it, before any scaling.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct MeasuredSar {
    #[serde(rename = "w_per_kg")]
    pub sar: Sar,
    /// Written like `<0.01`. The bound is used as the value.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub less_than: bool,
}

impl MeasuredSar {
    pub fn exactly(sar: Sar) -> Self {
        Self { sar, less_than: false }
    }

    /// Reads `0.816` or `<0.01`.
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        let bound = text.trim().strip_prefix('<');
        Ok(Self { sar: Sar(parse_number(bound.unwrap_or(text), Sar::UNIT)?), less_than: bound.is_some() })
    }
}

impl fmt::Display for MeasuredSar {
    /// Every digit that was given, without the unit.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.less_than { "<" } else { "" }, self.sar.0)
    }
}

/// An area scan's extrapolated peak or 1-g estimate, which orders the positions (5.1).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct AreaScan {
    pub setup: Setup,
    #[serde(rename = "duty_percent")]
    pub duty: Percent,
    pub sar: MeasuredSar,
    /// The grid's step. Scans that order one unit must share it, and the probe's distance.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step_mm: Option<Millimetres>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probe_distance_mm: Option<Millimetres>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured_on: Option<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probe: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub liquid: Option<Name>,
    /// The frequency that the lab wrote beside the channel, if it is not the channel's. It is never used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lab_frequency_mhz: Option<Megahertz>,
}

impl AreaScan {
    pub fn new(setup: Setup, duty: Percent, sar: MeasuredSar) -> Self {
        Self {
            setup,
            duty,
            sar,
            step_mm: None,
            probe_distance_mm: None,
            measured_on: None,
            probe: None,
            liquid: None,
            lab_frequency_mhz: None,
        }
    }
}

impl RecordType for AreaScan {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(self.setup.test(TestKind::AreaScan)))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        self.setup.check(state)?;
        self.duty.check_duty("duty")?;
        for (distance, field) in [(self.step_mm, "step"), (self.probe_distance_mm, "probe_distance")] {
            require_non_negative(distance.unwrap_or_default().0, Millimetres::UNIT, field)?;
        }
        self.sar.sar.check("sar")
    }

    fn subject(&self) -> String {
        self.setup.test(TestKind::AreaScan).subject()
    }

    fn value(&self) -> String {
        format!("{} W/kg at {} duty", self.sar, self.duty)
    }

    fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("sar", "Area scan SAR", self.sar).unit(Sar::UNIT),
            Field::new("duty", "Duty", self.duty.0).unit(Percent::UNIT),
            Field::optional("step", "Grid step", self.step_mm.map(|mm| mm.0)).unit("mm"),
            Field::optional("probe_distance", "Probe distance", self.probe_distance_mm.map(|mm| mm.0))
                .unit("mm"),
            Field::optional("date", "Measured on", self.measured_on),
            Field::optional("probe", "Probe", self.probe.as_ref()),
            Field::optional("liquid", "Liquid", self.liquid.as_ref()),
        ];
        fields.extend(self.setup.fields());
        fields.extend(lab_frequency_field(self.lab_frequency_mhz));
        fields
    }

    fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
        let distance = || parse_optional(text, |text| parse_number(text, "mm").map(Millimetres));
        match field {
            "sar" | "area_scan_sar" | "area_scan_sar_w_kg" => self.sar = MeasuredSar::parse(text)?,
            "duty" | "duty_percent" => self.duty = Percent(parse_number(text, "%")?),
            "step" | "step_mm" => self.step_mm = distance()?,
            "probe_distance" | "probe_distance_mm" => self.probe_distance_mm = distance()?,
            "date" | "measured_on" => self.measured_on = parse_optional(text, parse_date)?,
            "probe" => self.probe = Name::optional(text),
            "liquid" => self.liquid = Name::optional(text),
            "lab_frequency" => self.lab_frequency_mhz = parse_lab_frequency(text)?,
            _ => return self.setup.set(field, text, state),
        }
        Ok(true)
    }

    fn configuration(&self) -> Option<&Configuration> {
        Some(&self.setup.configuration)
    }
}
