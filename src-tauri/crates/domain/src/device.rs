//! The device under test, as its device file describes it.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    BandGap, ChainSet, Combination, Decibels, Face, Invalid, LeftOut, Mass, Millimetres, Name, Percent,
    Point, Size, TestKey, Transmitter, worded_enum,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Device {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fcc_id: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub host: Option<Host>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size_mm: Option<Size>,
    pub exclusion_rules: ExclusionRules,
    #[serde(default)]
    pub band_gap: BandGap,
    #[serde(default)]
    pub equal_power_modes: EqualPowerModes,
    #[serde(default)]
    pub adjusted_sar_scope: AdjustedSarScope,
    /// The highest duty factor that the hardware can sustain, if that is below 100 %.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_duty_percent: Option<Percent>,
    /// How the duty factor was set for testing, which the report must describe.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duty_method: Option<String>,
    /// Whether a loss of power during a scan is scaled into its reported SAR.
    #[serde(default)]
    pub scale_negative_drift: bool,
    /// Whether Wi-Fi can transmit in two frequency ranges at once, such as 2.4 and 5 GHz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub concurrent_bands: Option<bool>,
    /// What the device can do that KDB 248227 leaves to other procedures.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<Feature>,
    #[serde(rename = "antenna")]
    pub antennas: Vec<Antenna>,
    #[serde(rename = "exposure")]
    pub exposures: Vec<Exposure>,
    #[serde(default, rename = "transmitter", skip_serializing_if = "Vec::is_empty")]
    pub transmitters: Vec<Transmitter>,
    #[serde(default, rename = "simultaneous", skip_serializing_if = "Vec::is_empty")]
    pub combinations: Vec<Combination>,
    #[serde(default, rename = "chains", skip_serializing_if = "Vec::is_empty")]
    pub chain_sets: Vec<ChainSet>,
}

worded_enum! {
    Host, "host" {
        Handset = "handset",
        Phablet = "phablet",
        Hotspot = "hotspot",
        Umpc = "umpc",
        Tablet = "tablet",
        Laptop = "laptop",
        UsbDongle = "usb-dongle",
        Other = "other",
    }
}

worded_enum! {
    /// The low-power exclusion that the filing uses throughout.
    ExclusionRules, "exclusion regime" { D01V06 = "d01-v06", D04 = "d04" }
}

worded_enum! {
    /// Whether a configuration with the same specified power as an earlier one is judged by 5.3.4.
    #[derive(Default)]
    EqualPowerModes, "reading" { #[default] Test = "test", Represented = "represented" }
}

worded_enum! {
    /// Whether bands are compared over a whole exposure, or in each unit alone.
    #[derive(Default)]
    AdjustedSarScope, "reading" { #[default] Exposure = "exposure", Unit = "unit" }
}

worded_enum! {
    Feature, "feature" {
        Wide160AcrossGap = "160-across-band-gap",
        Proprietary = "proprietary-scheme",
        PublicSafety = "4.9-ghz",
        Vehicle = "5.9-ghz-vehicle",
        FrequencyHopping = "frequency-hopping",
        StrongerWhenClockedDown = "half-or-quarter-clocked-at-higher-power",
        EightyPlusEighty = "80+80",
    }
}

/// An antenna, with the Wi-Fi transmitter that feeds it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Antenna {
    pub name: Name,
    /// Needed under `d04`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gain_dbi: Option<Decibels>,
    /// Where it lies, in the coordinates of the scans' peaks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location_mm: Option<Point>,
    /// How far it lies from each face and edge.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub distance_mm: BTreeMap<Face, Millimetres>,
}

worded_enum! {
    ExposureKind, "kind of exposure" {
        Head = "head",
        Hotspot = "hotspot",
        Umpc = "umpc",
        Body = "body",
        Extremity = "extremity",
    }
}

worded_enum! {
    /// How the initial test position is found (KDB 248227 5.1), if that procedure is used.
    PositionOrder, "position order" { AreaScan = "area-scan", Declared = "declared", None = "none" }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Exposure {
    pub name: Name,
    pub kind: ExposureKind,
    pub position_order: PositionOrder,
    /// The manufacturer's justification of a declared order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order_reason: Option<String>,
    /// Which tune-up rows apply; rows with no state fill in the rest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_state: Option<Name>,
    /// For a phablet's extremity: the hotspot exposure whose results can excuse a position of the same name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub after_hotspot: Option<Name>,
    /// The body-worn exposure whose worst result this one repeats with a headset.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headset_for: Option<Name>,
    /// The guidance that its positions and distances follow.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub basis: Option<String>,
    #[serde(rename = "position")]
    pub positions: Vec<Position>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<LeftOut>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Position {
    pub name: Name,
    /// For every antenna, the distance that the low-power exclusion uses.
    pub separation_mm: BTreeMap<Name, Millimetres>,
}

impl Exposure {
    pub fn mass(&self) -> Mass {
        if self.kind == ExposureKind::Extremity { Mass::TenGram } else { Mass::OneGram }
    }

    pub fn position(&self, name: &str) -> Result<&Position, Invalid> {
        self.positions.iter().find(|position| *position.name == *name).ok_or_else(|| {
            let known = self.positions.iter().map(|position| &position.name);
            Invalid::unknown(&format!("{} position", self.name), name, known).at("position")
        })
    }
}

impl Device {
    pub fn antenna(&self, name: &str) -> Result<&Antenna, Invalid> {
        let found = self.antennas.iter().find(|antenna| *antenna.name == *name);
        found.ok_or_else(|| {
            Invalid::unknown("antenna", name, self.antennas.iter().map(|a| &a.name)).at("antenna")
        })
    }

    pub fn exposure(&self, name: &str) -> Result<&Exposure, Invalid> {
        let found = self.exposures.iter().find(|exposure| *exposure.name == *name);
        found.ok_or_else(|| {
            Invalid::unknown("exposure", name, self.exposures.iter().map(|e| &e.name)).at("exposure")
        })
    }

    /// The power states that its exposures and combinations name, each once.
    pub fn power_states(&self) -> Vec<&Name> {
        let of_exposures = self.exposures.iter().map(|exposure| &exposure.power_state);
        let of_combinations = self.combinations.iter().map(|combination| &combination.power_state);
        let mut states = Vec::new();
        for name in of_exposures.chain(of_combinations).flatten() {
            if !states.contains(&name) {
                states.push(name);
            }
        }
        states
    }

    /// What a table's Antenna column may name: antennas, and sets of chains that are measured together.
    pub fn wifi_sources(&self) -> impl Iterator<Item = &Name> {
        self.antennas.iter().map(|antenna| &antenna.name).chain(self.chain_sets.iter().map(|set| &set.name))
    }

    /// The antennas that radiate for a source: itself, or the chains of a set.
    pub fn antennas_of(&self, source: &str) -> impl Iterator<Item = &Antenna> {
        let chains =
            self.chain_sets.iter().find(|set| *set.name == *source).map_or(&[][..], |set| &set.antennas);
        self.antennas.iter().filter(move |antenna| *antenna.name == *source || chains.contains(&antenna.name))
    }

    /// A source's distance at a position; for a set of chains, the smallest.
    pub fn separation(&self, source: &str, position: &Position) -> Millimetres {
        let distances =
            self.antennas_of(source).filter_map(|antenna| position.separation_mm.get(&antenna.name));
        distances.copied().reduce(Millimetres::min).unwrap_or_default()
    }

    /// The distance of a test's antenna or radio, if the device has both that and the position.
    pub fn separation_in(&self, test: &TestKey) -> Option<Millimetres> {
        let position = self.exposure(test.exposure.as_ref()?).ok()?.position(test.position.as_ref()?).ok()?;
        let source = test.antenna().or_else(|| Some(&self.transmitter(test.name.as_ref()?).ok()?.antenna))?;
        self.antennas_of(source).next().map(|_| self.separation(source, position))
    }

    /// A source's gain; for a set of chains, the highest.
    pub fn gain(&self, source: &str) -> Decibels {
        self.antennas_of(source)
            .filter_map(|antenna| antenna.gain_dbi)
            .reduce(Decibels::max)
            .unwrap_or_default()
    }
}
