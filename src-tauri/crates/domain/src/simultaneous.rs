//! What the device file says about transmitting at the same time (KDB 248227 clause 6).

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::device_check::require_distinct;
use crate::{Device, Invalid, Megahertz, Name, Power, worded_enum};

/// A radio other than Wi-Fi.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Transmitter {
    pub name: Name,
    pub antenna: Name,
    pub max_freq_mhz: Megahertz,
    pub max_power_dbm: f64,
}

/// Radios that can transmit at once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Combination {
    pub name: Name,
    /// Each is "antenna/band" or a transmitter.
    pub members: Vec<String>,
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
}

pub(crate) fn check(device: &Device) -> Result<(), Invalid> {
    require_distinct("transmitter", device.transmitters.iter().map(|transmitter| &transmitter.name))?;
    require_distinct("simultaneous", device.combinations.iter().map(|combination| &combination.name))?;
    for (index, transmitter) in device.transmitters.iter().enumerate() {
        let field = |key: &str| format!("transmitter.{index}.{key}");
        device.antenna(&transmitter.antenna).map_err(|invalid| invalid.at(field("antenna")))?;
        Power::Dbm(transmitter.max_power_dbm).check(&field("max_power_dbm"))?;
    }
    for (index, set) in device.chain_sets.iter().enumerate() {
        for antenna in &set.antennas {
            device.antenna(antenna).map_err(|invalid| invalid.at(format!("chains.{index}.antennas")))?;
        }
    }
    Ok(())
}
