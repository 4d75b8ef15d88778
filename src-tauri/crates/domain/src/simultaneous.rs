//! What the device file says about transmitting at the same time (KDB 248227 clause 6).

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::device_check::require_distinct;
use crate::{
    Band, Decibels, Device, Group, Invalid, Megahertz, Name, Power, Spectrum, require_text, worded_enum,
};

/// Every subset of a set of chains is planned, and 802.11 has no more than this.
const MOST_CHAINS: usize = 8;

/// A radio other than Wi-Fi.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Transmitter {
    pub name: Name,
    pub antenna: Name,
    pub max_freq_mhz: Megahertz,
    pub max_power_dbm: f64,
    /// Where the antenna's gain at this frequency is not the one declared for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gain_dbi: Option<Decibels>,
}

/// Radios that can transmit at once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Combination {
    pub name: Name,
    /// Each is "antenna/band" or a transmitter. The name of a set of chains may stand for the antenna.
    pub members: Vec<String>,
    /// The exposures in which it can occur; none for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exposures: Vec<Name>,
    /// The tune-up rows that apply while the members transmit together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_state: Option<Name>,
    /// How it was shown that SAR scales with power. With it, results are scaled down to `power_state`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scaling_reason: Option<String>,
}

worded_enum! {
    ChainUse, "use of antennas" {
        Mimo = "mimo",
        TxBf = "txbf",
        SwitchedDiversity = "switched-diversity",
        Coherent = "coherent",
        NeverTogether = "never-together",
    }
}

/// How two or more Wi-Fi antennas are used. Its name can stand for an antenna in a table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ChainSet {
    pub name: Name,
    pub antennas: Vec<Name>,
    #[serde(rename = "use")]
    pub used_as: ChainUse,
    /// The bands in which they are used so, written as in a member; none for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bands: Vec<String>,
}

/// One band, or all those of a frequency range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bands {
    All(Spectrum),
    One(Band),
}

/// One of the radios of a combination.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Member<'a> {
    /// `source` is an antenna or a set of chains.
    WiFi {
        source: &'a Name,
        bands: Bands,
    },
    Other(&'a Transmitter),
}

impl ChainUse {
    /// Whether the antennas radiate at the same moment.
    pub fn is_together(self) -> bool {
        matches!(self, Self::Mimo | Self::TxBf | Self::Coherent)
    }
}

impl Bands {
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        text.parse().map(Self::All).or_else(|_| text.parse().map(Self::One)).map_err(|_: Invalid| {
            let known = Band::ALL.iter().map(|band| band.as_str()).chain([Spectrum::Ghz5.as_str()]);
            Invalid::unknown("band", text, known)
        })
    }

    pub fn cover(self, group: Group) -> bool {
        match self {
            Self::All(spectrum) => group.spectrum() == spectrum,
            Self::One(Band::Ghz5_8) => group == Group::Unii3,
            Self::One(band) if band.spectrum() == Spectrum::Ghz6 => group == Group::Ghz6,
            Self::One(band) => group.band() == band,
        }
    }

    pub fn spectrum(self) -> Spectrum {
        match self {
            Self::All(spectrum) => spectrum,
            Self::One(band) => band.spectrum(),
        }
    }
}

impl fmt::Display for Bands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All(spectrum) => spectrum.fmt(f),
            Self::One(band) => band.fmt(f),
        }
    }
}

impl fmt::Display for Member<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WiFi { source, bands } => write!(f, "{source}/{bands}"),
            Self::Other(transmitter) => transmitter.name.fmt(f),
        }
    }
}

impl Combination {
    pub fn occurs_in(&self, exposure: &Name) -> bool {
        self.exposures.is_empty() || self.exposures.contains(exposure)
    }
}

impl ChainSet {
    pub fn applies_to(&self, group: Group) -> bool {
        self.bands.is_empty()
            || self.bands.iter().any(|text| Bands::parse(text).is_ok_and(|bands| bands.cover(group)))
    }
}

impl Device {
    pub fn transmitter(&self, name: &str) -> Result<&Transmitter, Invalid> {
        let found = self.transmitters.iter().find(|transmitter| *transmitter.name == *name);
        let known = self.transmitters.iter().map(|transmitter| &transmitter.name);
        found.ok_or_else(|| Invalid::unknown("transmitter", name, known).at("transmitter"))
    }

    pub fn chain_set(&self, name: &str) -> Option<&ChainSet> {
        self.chain_sets.iter().find(|set| *set.name == *name)
    }

    /// Reads a transmitter's name, or "antenna/band".
    pub fn member(&self, text: &str) -> Result<Member<'_>, Invalid> {
        if let Some(transmitter) = self.transmitters.iter().find(|transmitter| *transmitter.name == *text) {
            return Ok(Member::Other(transmitter));
        }
        let Some((source, bands)) = text.rsplit_once('/') else {
            let problem = format!("\"{text}\" is no transmitter of this device");
            return Err(Invalid::new(
                problem,
                "Declare the transmitter, or write antenna/band, like \"Main/5 GHz\"",
            ));
        };
        let found = self.wifi_sources().find(|name| name.as_str() == source.trim());
        let source = found.ok_or_else(|| Invalid::unknown("antenna", source, self.wifi_sources()))?;
        Ok(Member::WiFi { source, bands: Bands::parse(bands)? })
    }
}

pub(crate) fn check(device: &Device) -> Result<(), Invalid> {
    require_distinct("transmitter", device.transmitters.iter().map(|transmitter| &transmitter.name))?;
    require_distinct("simultaneous", device.combinations.iter().map(|combination| &combination.name))?;
    let within = |table: &'static str, index: usize| {
        move |invalid: Invalid| {
            let key = invalid.field.clone().unwrap_or_default();
            invalid.at(format!("{table}.{index}.{key}"))
        }
    };
    for (index, transmitter) in device.transmitters.iter().enumerate() {
        check_transmitter(transmitter, device).map_err(within("transmitter", index))?;
    }
    for (index, set) in device.chain_sets.iter().enumerate() {
        check_chains(set, device).map_err(within("chains", index))?;
    }
    for (index, combination) in device.combinations.iter().enumerate() {
        check_combination(combination, device).map_err(within("simultaneous", index))?;
    }
    Ok(())
}

fn check_transmitter(transmitter: &Transmitter, device: &Device) -> Result<(), Invalid> {
    device.antenna(&transmitter.antenna)?;
    if !(0.1..=100_000.0).contains(&transmitter.max_freq_mhz.0) {
        let problem = format!("{} is no plausible frequency", transmitter.max_freq_mhz);
        return Err(Invalid::new(problem, "Give the highest frequency in MHz").at("max_freq_mhz"));
    }
    if transmitter.gain_dbi.is_some_and(|gain| !(-100.0..=100.0).contains(&gain.0)) {
        return Err(Invalid::new("The gain is not plausible", "Give it in dBi").at("gain_dbi"));
    }
    Power::Dbm(transmitter.max_power_dbm).check("max_power_dbm")
}

fn check_chains(set: &ChainSet, device: &Device) -> Result<(), Invalid> {
    for antenna in &set.antennas {
        device.antenna(antenna).map_err(|invalid| invalid.at("antennas"))?;
    }
    if !(2..=MOST_CHAINS).contains(&set.antennas.len()) || repeats(&set.antennas) {
        let problem = format!("\"{}\" is not a set of 2 to {MOST_CHAINS} different antennas", set.name);
        return Err(Invalid::new(problem, "Name each of its antennas once").at("antennas"));
    }
    set.bands
        .iter()
        .try_for_each(|text| Bands::parse(text).map(|_| ()).map_err(|invalid| invalid.at("bands")))
}

fn check_combination(combination: &Combination, device: &Device) -> Result<(), Invalid> {
    let name = &combination.name;
    let members =
        combination.members.iter().map(|text| device.member(text).map_err(|invalid| invalid.at("members")));
    let members = members.collect::<Result<Vec<_>, _>>()?;
    if members.len() < 2 || repeats(&members) {
        let problem = format!("\"{name}\" does not have two or more different members");
        return Err(Invalid::new(problem, "Name each radio that transmits in it once").at("members"));
    }
    // The plan names a set's cases "set, band", and two rows must not share a name.
    let clashes = |set: &&ChainSet| {
        let rest = name.strip_prefix(set.name.as_str()).and_then(|rest| rest.strip_prefix(", "));
        rest.is_some_and(|rest| Band::ALL.iter().any(|band| rest.starts_with(band.as_str())))
    };
    if let Some(set) = device.chain_sets.iter().find(clashes) {
        let problem = format!("\"{name}\" is what the plan calls a case of the chains \"{}\"", set.name);
        return Err(Invalid::new(problem, "Give the combination another name").at("name"));
    }
    let has_subsets = |other: &Combination| {
        let is_large = |source: &Name| device.antennas_of(source).count() > 2;
        other
            .members
            .iter()
            .any(|text| matches!(device.member(text), Ok(Member::WiFi { source, .. }) if is_large(source)))
    };
    let is_its_subset = |other: &&Combination| {
        let rest = name.strip_prefix(other.name.as_str());
        rest.is_some_and(|rest| rest.starts_with(" (") && rest.contains(" + ")) && has_subsets(other)
    };
    if let Some(other) = device.combinations.iter().find(is_its_subset) {
        let problem = format!("\"{name}\" is what the plan may call a case of \"{}\"", other.name);
        return Err(Invalid::new(problem, "Give the combination another name").at("name"));
    }
    for exposure in &combination.exposures {
        let headset_for = &device.exposure(exposure).map_err(|invalid| invalid.at("exposures"))?.headset_for;
        if let Some(body_worn) = headset_for.as_ref().filter(|it| !combination.exposures.contains(it)) {
            let problem = format!(
                "\"{exposure}\" has no sums of its own: its results count in those of \"{body_worn}\""
            );
            return Err(Invalid::new(problem, format!("Name \"{body_worn}\"")).at("exposures"));
        }
    }
    match (&combination.power_state, &combination.scaling_reason) {
        (None, Some(_)) => {
            let problem = format!("\"{name}\" has a scaling reason, but no power to scale to");
            Err(Invalid::new(problem, "Give its power_state").at("power_state"))
        }
        (state, reason) => {
            state.as_ref().map_or(Ok(()), |state| require_text(state, "power_state"))?;
            reason.as_ref().map_or(Ok(()), |reason| require_text(reason, "scaling_reason"))
        }
    }
}

fn repeats<T: PartialEq>(items: &[T]) -> bool {
    (1..items.len()).any(|index| items[..index].contains(&items[index]))
}
