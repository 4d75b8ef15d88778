//! What identifies one test of the plan.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::{BandGap, Channel, Configuration, Group, Name, worded_enum};

worded_enum! {
    TestKind, "kind of test" {
        Power = "power",
        AreaScan = "area_scan",
        Sar = "sar",
        Repeat = "repeat",
        PowerDensity = "power_density",
        TransmitterSar = "transmitter_sar",
        Simultaneous = "simultaneous",
    }
}

impl TestKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Power => "Power",
            Self::AreaScan => "Area scan",
            Self::Sar => "SAR",
            Self::Repeat => "Repeat",
            Self::PowerDensity => "Power density",
            Self::TransmitterSar => "SAR of another radio",
            Self::Simultaneous => "Simultaneous",
        }
    }
}

/// Fields that do not apply to its kind are `None`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
pub struct TestKey {
    pub kind: TestKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub configuration: Option<Configuration>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel: Option<Channel>,
    /// A simultaneous combination, or a radio other than Wi-Fi.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exposure: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub position: Option<Name>,
    /// 1 to 3, for a repeat.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat: Option<u8>,
}

impl TestKey {
    fn bare(kind: TestKind) -> Self {
        Self {
            kind,
            configuration: None,
            channel: None,
            name: None,
            exposure: None,
            position: None,
            repeat: None,
        }
    }

    pub fn power(configuration: &Configuration, channel: Channel) -> Self {
        Self {
            configuration: Some(configuration.clone()),
            channel: Some(channel),
            ..Self::bare(TestKind::Power)
        }
    }

    /// A Wi-Fi test on the phantom.
    pub fn at(
        kind: TestKind,
        configuration: &Configuration,
        channel: Channel,
        exposure: &Name,
        position: &Name,
    ) -> Self {
        let (exposure, position) = (Some(exposure.clone()), Some(position.clone()));
        Self { kind, exposure, position, ..Self::power(configuration, channel) }
    }

    /// A test of a combination or of another radio.
    pub fn named(kind: TestKind, name: &Name, exposure: &Name, position: &Name) -> Self {
        let (exposure, position) = (Some(exposure.clone()), Some(position.clone()));
        Self { name: Some(name.clone()), exposure, position, ..Self::bare(kind) }
    }

    /// A short name that is safe in a shell, and the same in every plan that has this test.
    pub fn id(&self) -> String {
        let mut hash = Sha256::new();
        let mut text = |part: Option<&str>| {
            let part = part.unwrap_or_default();
            hash.update((part.len() as u64).to_le_bytes());
            hash.update(part);
        };
        let configuration = self.configuration.as_ref();
        text(configuration.map(|c| c.antenna.as_str()));
        text(configuration.and_then(|c| c.state.as_deref()));
        text(configuration.map(|c| c.mode.as_str()));
        text(configuration.and_then(Configuration::higher_rate).map(String::from).as_deref());
        for name in [&self.name, &self.exposure, &self.position] {
            text(name.as_deref());
        }
        let numbers = [
            configuration.map(|c| c.bandwidth.0.into()),
            configuration.and_then(Configuration::partial_unit).map(|unit| unit.0.into()),
            self.channel.map(Channel::centre_mhz),
            self.repeat.map(u32::from),
        ];
        for number in numbers {
            hash.update(number.unwrap_or(0).to_le_bytes());
        }
        format!("{}-{}", self.kind, hex::encode(&hash.finalize()[..6]))
    }

    /// Of a Wi-Fi test: its antenna, or its set of chains.
    pub fn antenna(&self) -> Option<&Name> {
        self.configuration.as_ref().map(|configuration| &configuration.antenna)
    }

    /// Whether its channel belongs to that group. A gap channel can belong to two.
    pub fn counts_in(&self, group: Group, gap: BandGap) -> bool {
        let Some((configuration, channel)) = self.configuration.as_ref().zip(self.channel) else {
            return false;
        };
        channel.group(configuration.mode, configuration.bandwidth, gap) == group
            || (gap == BandGap::EachBand && group == Group::Unii3 && channel.is_band_gap())
    }

    /// What is tested and where, without the kind.
    pub fn subject(&self) -> String {
        let parts = [
            self.configuration.as_ref().map(ToString::to_string),
            self.channel.map(|channel| format!("channel {channel}")),
            self.name.as_ref().map(ToString::to_string),
            self.exposure.as_ref().map(ToString::to_string),
            self.position.as_ref().map(ToString::to_string),
            self.repeat.map(|repeat| format!("repeat {repeat}")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for TestKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.kind.label(), self.subject())
    }
}
