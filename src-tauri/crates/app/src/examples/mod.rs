//! Projects to try the product on. Their devices do not exist, and all their figures are made up.

mod appendix_c;
mod bench;
mod campaign;
mod flagship;
mod lab;
mod laptop;
mod scan_files;
mod spot;
mod two_chain;

use sarledger_domain::{Invalid, same_word};
use schemars::JsonSchema;
use serde::Serialize;

pub use flagship::{Growth, grown_flagship};

use crate::{Project, Result};

const ENGINEER: &str = "Test engineer";
const REVIEWER: &str = "Lab reviewer";

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    #[serde(skip)]
    make: fn() -> Result<Project>,
}

impl Example {
    pub const ALL: &'static [Self] = &[
        Self {
            name: "appendix-c",
            title: "Appendix C",
            summary: "The KDB's own illustration, with its seven SAR results in. Three repeats are left.",
            make: appendix_c::measured,
        },
        Self {
            name: "appendix-c-start",
            title: "Appendix C, to do yourself",
            summary: "The same device with only its tune-up table. Record each result and watch the plan follow.",
            make: appendix_c::declared,
        },
        Self {
            name: "laptop",
            title: "Laptop in mid-test",
            summary: "Two Wi-Fi 6 chains and Bluetooth. A corrected result has just made another channel required.",
            make: laptop::make,
        },
        Self {
            name: "two-chain",
            title: "Simultaneous transmission",
            summary: "A two-chain handset with Bluetooth and LTE: sums, SPLSR, scans, and one measurement left to record.",
            make: two_chain::make,
        },
        Self {
            name: "flagship",
            title: "Finished flagship handset",
            summary: "A Wi-Fi 7 phablet on three bands: MIMO, power states, cellular, scans, equipment and repeats.",
            make: flagship::make,
        },
    ];

    pub fn named(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|example| same_word(example.name, name));
        let known = Self::ALL.iter().map(|example| example.name);
        Ok(*found.ok_or_else(|| Invalid::unknown("example", name, known).at("name"))?)
    }

    /// The project, in memory until [`Project::save_copy`] gives it a file.
    pub fn project(self) -> Result<Project> {
        (self.make)()
    }
}
