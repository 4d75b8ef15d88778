//! Whether the measurements are valid (2.3, KDB 865664 D01), and the further ones that they call for.
//!
//! `support` ties each result to a probe, a system check and a liquid, and `faults` raises what is wrong
//! with those. `repeats` and `power_density` add tests to the plan.

mod age;
mod calibration_points;
mod equipment;
mod exposure_ratio;
mod faults;
mod ground;
mod open_tests;
mod power_density;
mod repeats;
mod result_checks;
mod support;
mod system_check;
mod tissue;

pub use age::{dipole_valid_until, probe_valid_until};
pub use calibration_points::{NeededPoint, usual_point_mhz};
pub use equipment::Equipment;
pub use exposure_ratio::{ExposureRatio, ExposureShare};
pub use ground::ValidityGround;
pub use power_density::{DensityScaling, POWER_DENSITY_LIMIT, ScaledDensity};
pub use repeats::RepeatSeries;
pub use support::Support;
pub use system_check::{JudgedCheck, SYSTEM_CHECK_TOLERANCE};
pub use tissue::{JudgedLiquid, Target, TargetPoint, TissueTargets};

use sarledger_domain::{Device, State};

use crate::Plan;
use open_tests::OpenTests;

/// What a plan says about validity, beside its decisions and findings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Validity {
    /// In order of frequency.
    pub calibration_points: Vec<NeededPoint>,
    /// One for each band and averaging mass that has a result.
    pub repeats: Vec<RepeatSeries>,
    pub power_densities: Vec<ScaledDensity>,
    /// For the simultaneous cases whose 6 GHz members have their power density.
    pub exposure_ratios: Vec<ExposureRatio>,
}

/// Adds the repeats and power density tests that the standalone results call for.
pub(crate) fn decide(state: &State, device: &Device, plan: &mut Plan) {
    let open = OpenTests::of(state, device, plan);
    repeats::decide(device.band_gap, &open, plan);
    power_density::decide(state, device, &open, plan);
    exposure_ratio::decide(state, device, plan);
}

pub(crate) fn check(state: &State, device: &Device, plan: &mut Plan) {
    plan.validity.calibration_points = calibration_points::needed(device.band_gap, plan);
    let equipment = Equipment::of(state);
    let mut findings = Vec::new();
    faults::check(&equipment, plan, &mut findings);
    result_checks::check(state, &equipment, plan, &mut findings);
    power_density::check(plan, &mut findings);
    plan.findings.append(&mut findings);
}
