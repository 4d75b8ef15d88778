//! The illustration of KDB 248227 Appendix C, imported from the tables that the manual uses.

use super::campaign::{File, import, start};
use crate::{Project, Result};

macro_rules! table {
    ($name:literal) => {
        ($name, include_bytes!(concat!("../../../../../examples/appendix-c/", $name)))
    };
}

const DEVICE: File = table!("device.toml");
const TUNE_UP: File = table!("tuneup.csv");
const POWER: File = table!("power.csv");
const SAR: File = table!("sar.csv");

const NOTE: &str = "Example data, all made up. The figures follow the illustration in Appendix C of KDB 248227 D01, \
                    which gives no 802.11b powers; those are assumed.";

pub(super) fn declared() -> Result<Project> {
    let mut project = start(DEVICE, NOTE)?;
    import(&mut project, TUNE_UP)?;
    Ok(project)
}

pub(super) fn measured() -> Result<Project> {
    let mut project = declared()?;
    import(&mut project, POWER)?;
    import(&mut project, SAR)?;
    Ok(project)
}
