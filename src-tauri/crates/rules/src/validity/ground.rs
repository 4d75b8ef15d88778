//! Why a repeat or a power density test is called for.

use sarledger_domain::{Band, Sar};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Stored in projects: a variant that has been released keeps its name and its fields.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ValidityGround {
    HighestMeasured { band: Band },
    RepeatDiffers { largest: Sar, smallest: Sar },
    RepeatIsHigh,
    HighAndDiffering { largest: Sar, smallest: Sar, level: Sar },
    HighestAt6Ghz { reported: Sar },
}

impl ValidityGround {
    /// `compared` is the decision's comparison, as text.
    pub(crate) fn sentence(&self, compared: &str) -> String {
        match self {
            Self::HighestMeasured { band } => {
                format!("The highest measured SAR in {band} is {compared}, so that test is repeated.")
            }
            Self::RepeatDiffers { largest, smallest } => format!(
                "The original and its repeat differ by {largest} ÷ {smallest} = {compared}, so it is repeated a second time."
            ),
            Self::RepeatIsHigh => format!(
                "The higher of the original and its repeat measured {compared}, so it is repeated a second time."
            ),
            Self::HighAndDiffering { largest, smallest, level } => format!(
                "The highest of three results reaches {level}, and they differ by {largest} ÷ {smallest} = {compared}, \
                 so it is repeated a third time."
            ),
            Self::HighestAt6Ghz { reported } => format!(
                "This test has the antenna's highest 6 GHz SAR in this exposure, {reported}, \
                 so its incident power density is measured."
            ),
        }
    }
}
