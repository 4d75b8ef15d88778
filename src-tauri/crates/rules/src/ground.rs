//! The grounds of decisions, as data, and the sentence that each is read as.

use sarledger_domain::{Channel, Group, Milliwatts, Name, Sar, list};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Comparison, LowPowerInputs};

/// Stored in projects: a variant that has been released keeps its name and its fields.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Ground {
    DefaultPower {
        initial: Name,
        is_initial: bool,
        specified_mw: Milliwatts,
    },
    PowerToRank,
    PowerOfOverlap,
    PowerToGoOn,
    PowerToScale,
    PowerNotNeeded,
    AreaScanToOrder {
        positions: usize,
    },
    NotCalledFor,
    LowPower {
        channel: Channel,
        inputs: LowPowerInputs,
    },
    LowPowerOfInitial {
        initial: Name,
        channel: Channel,
        inputs: LowPowerInputs,
    },
    NotATestChannel {
        test_channels: Vec<u16>,
    },
    /// A configuration's first test in a unit. `cause` says why the configuration is tested at all.
    FirstTest {
        cause: Box<Ground>,
        power_mw: Milliwatts,
        overlapping: bool,
        position: FirstPosition,
    },
    InitialConfiguration {
        group: Group,
        specified_mw: Milliwatts,
    },
    NothingToAdjust {
        source: Group,
    },
    StrongerThanBand {
        specified_mw: Milliwatts,
        band: Group,
        band_mw: Milliwatts,
    },
    /// The highest result of `source`, adjusted from its specified power to this one's.
    Adjusted {
        source: Name,
        reported: Sar,
        from_mw: Milliwatts,
        to_mw: Milliwatts,
    },
    Represented {
        by: Name,
        specified_mw: Milliwatts,
    },
    /// The first channel's result at the position before.
    AfterPosition {
        position: Name,
    },
    PositionsUnordered,
    /// The result on a channel further up the order.
    AfterChannel {
        channel: Channel,
    },
    /// A result on a channel whose turn had not come.
    AfterExtra {
        channel: Channel,
    },
    SpreadOverBand {
        channels: Vec<u16>,
    },
    AfterHotspot {
        reported: Sar,
        from_mw: Milliwatts,
        to_mw: Milliwatts,
    },
    WorstBodyWorn,
    NotTheWorstBodyWorn {
        worst: Sar,
    },
    NoBodyWornResult,
    AfterWaiver,
    Simultaneous(Box<crate::Simultaneous>),
    Validity(crate::validity::ValidityGround),
    Waiting(Awaited),
    Waived {
        reason: String,
        required_by: crate::Rule,
    },
    Added {
        reason: String,
    },
}

/// How the first position of a unit was chosen.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum FirstPosition {
    Only,
    Declared,
    AreaScan(Sar),
}

/// What a waiting test waits for.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Awaited {
    Power,
    WaivedPower,
    PowerToScale,
    AreaScans,
    EarlierPosition,
    EarlierChannel,
    EarlierConfiguration,
    Group(Group),
    Exposure(Name),
}

impl Ground {
    pub(crate) fn sentence(&self, comparison: Option<Comparison>) -> String {
        let compared = comparison.map(|comparison| comparison.to_string()).unwrap_or_default();
        let passes = comparison.is_some_and(Comparison::passes);
        let so = |if_passes: &'static str, if_not: &'static str| if passes { if_passes } else { if_not };
        match self {
            Self::DefaultPower { initial, is_initial: true, specified_mw } => format!(
                "{initial} is the initial configuration, at {specified_mw}, so its power is measured on the default channels."
            ),
            Self::DefaultPower { initial, specified_mw, .. } => format!(
                "This mode has the power ({specified_mw}), bandwidth and rate of the initial configuration, {initial}, \
                 so its power is measured on the default channels."
            ),
            Self::PowerToRank => "This configuration needs SAR, so its default channels are ranked by measured power.".into(),
            Self::PowerOfOverlap => {
                "This configuration needs SAR, and this channel overlaps one that was tested, so its power is needed.".into()
            }
            Self::PowerToGoOn => "SAR testing goes on past the channels ranked so far, so the others need their power.".into(),
            Self::PowerToScale => "A result on this channel can only be scaled once its power is known.".into(),
            Self::PowerNotNeeded => "No step of the plan needs this power reading.".into(),
            Self::AreaScanToOrder { positions } => {
                format!("Area scans on the first channel put the {positions} remaining positions in order.")
            }
            Self::NotCalledFor => "No step of the plan calls for this measurement.".into(),
            Self::LowPower { channel, inputs } => {
                format!("Every channel is excluded by low power. The closest is channel {channel}: {}.", inputs.arithmetic(&compared))
            }
            Self::LowPowerOfInitial { initial, channel, inputs } => format!(
                "Low power excludes the initial configuration, {initial}, and with it the group. Its closest is channel {channel}: {}.",
                inputs.arithmetic(&compared)
            ),
            Self::NotATestChannel { test_channels } => {
                let plural = if test_channels.len() == 1 { "" } else { "s" };
                format!("This configuration is tested on channel{plural} {} only.", list(test_channels, "and"))
            }
            Self::FirstTest { cause, power_mw, overlapping, position } => {
                let among = if *overlapping { " of those that overlap a tested one" } else { "" };
                let position = match position {
                    FirstPosition::Only => String::new(),
                    FirstPosition::Declared => " This position is first in the declared order.".into(),
                    FirstPosition::AreaScan(sar) => format!(" This position has the highest area scan, {sar}."),
                };
                format!("{} This channel comes first{among}, at a measured {power_mw}.{position}", cause.sentence(comparison))
            }
            Self::InitialConfiguration { group, specified_mw } => {
                format!("This is the initial configuration of {group}, at a specified {specified_mw}.")
            }
            Self::NothingToAdjust { source } => format!("{source} has no required result that could excuse this band."),
            Self::StrongerThanBand { specified_mw, band, band_mw } => format!(
                "Channel 50 is specified at {}, above the {} of {band}, so it is tested on its own.",
                specified_mw.beside(*band_mw),
                band_mw.beside(*specified_mw)
            ),
            Self::Adjusted { source, reported, from_mw, to_mw } => format!(
                "The highest reported SAR of {source}, adjusted to this power, is {reported} × {to_mw} ÷ {from_mw} = {compared}, so {}.",
                so("no test is needed", "it does not excuse this one")
            ),
            Self::Represented { by, specified_mw } => format!(
                "{by} has the same specified power, {specified_mw}, and by the lab's setting stands for this configuration."
            ),
            Self::AfterPosition { position } => format!(
                "{position} reported {compared}, so {}.",
                so("the remaining positions need no test", "the next position is tested")
            ),
            Self::PositionsUnordered => "An area scan was waived, so the positions have no order and each is tested.".into(),
            Self::AfterChannel { channel } => format!(
                "Channel {channel} reported {compared}, so {}.",
                so("no further channel is tested here", "the next strongest channel is tested")
            ),
            Self::AfterExtra { channel } => format!("Channel {channel}, measured out of turn, reported {compared}, so testing goes down the channels here."),
            Self::SpreadOverBand { channels } => {
                format!("The initial configuration is tested across the 6 GHz band, on channels {}.", list(channels, "and"))
            }
            Self::AfterHotspot { reported, from_mw, to_mw } => format!(
                "Hotspot SAR here, scaled to full power, is {reported} × {to_mw} ÷ {from_mw} = {compared}, so no extremity test is needed."
            ),
            Self::WorstBodyWorn => format!(
                "The band's worst body-worn result is {compared}, so {}.",
                so("nothing is repeated with a headset", "it is repeated with a headset")
            ),
            Self::NotTheWorstBodyWorn { worst } => format!("Only the band's worst body-worn test, at {worst}, is repeated with a headset."),
            Self::NoBodyWornResult => "The band needs no body-worn test, so there is none to repeat with a headset.".into(),
            Self::AfterWaiver => "A result that could have excused this test was waived, so nothing excuses it.".into(),
            Self::Simultaneous(ground) => ground.sentence(comparison),
            Self::Validity(ground) => ground.sentence(&compared),
            Self::Waiting(awaited) => awaited.sentence(),
            Self::Waived { reason, required_by } => {
                format!("Required by {}, but waived by a person: {reason}", required_by.clause())
            }
            Self::Added { reason } => format!("Added by a person: {reason}"),
        }
    }
}

impl Awaited {
    fn sentence(&self) -> String {
        match self {
            Self::Power => "Waits for the power readings that rank the channels.".into(),
            Self::WaivedPower => {
                "The channels cannot be ranked without a power reading that was waived. Record that reading."
                    .into()
            }
            Self::PowerToScale => {
                "A result is in, and waits for the power on its channel to be scaled.".into()
            }
            Self::AreaScans => "Waits for the area scans that order the positions.".into(),
            Self::EarlierPosition => "Waits for the result at an earlier position.".into(),
            Self::EarlierChannel => "Waits for the result on a stronger channel.".into(),
            Self::EarlierConfiguration => "Waits until the configurations before it are settled.".into(),
            Self::Group(group) => format!("Waits until {group} is settled, which may excuse it."),
            Self::Exposure(exposure) => format!("Waits until this band is settled in {exposure}."),
        }
    }
}
