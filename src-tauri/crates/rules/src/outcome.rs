//! What standalone testing has shown of each group at each position, for the steps that build on it.

use sarledger_domain::{Channel, Configuration, Group, Milliwatts, Name, Sar, Seq};

/// One group of one antenna in one exposure. Headset exposures have none.
#[derive(Debug, Clone, PartialEq)]
pub struct Outcome {
    pub exposure: Name,
    pub group: Group,
    /// The initial configuration, which names the antenna and the power state.
    pub initial: Configuration,
    pub specified_power: Milliwatts,
    /// The tune-up row that sets the specified power.
    pub tune_up_seq: Seq,
    /// In the order of the exposure's positions.
    pub positions: Vec<AtPosition>,
}

/// Results are named by their index in [`Plan::results`](crate::Plan::results).
#[derive(Debug, Clone, PartialEq)]
pub struct AtPosition {
    pub standing: Standing,
    /// The group's highest result here, extras included, whatever the standing.
    pub highest: Option<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Standing {
    /// A test that bears on this position is still open.
    Pending,
    /// A test that bears on this position was waived, so no figure stands for it.
    Waived(Seq),
    /// Excluded by low power; this channel of the initial configuration came closest to failing.
    LowPower { channel: Channel, inputs: crate::LowPowerInputs },
    /// Tested here, or measured as 6.4 allows: the highest result here.
    Measured(usize),
    /// Left out by test reduction: the highest result of its unit (6.4).
    Borrowed(usize),
    /// The band was excused by another's result, adjusted to this band's power.
    Excused { adjusted: Sar, result: usize },
    /// A phablet's extremity, excused by its hotspot SAR.
    NotRequired,
}
