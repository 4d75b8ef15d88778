//! What if: another tune-up, distance or result, and the plan that it would give. Nothing is recorded until applied.

mod answer;
mod beyond_tune_up;
mod remedy;
mod result;
mod run_again;
mod tune_up;

use sarledger_domain::{Fact, Invalid, Millimetres, Mode, Name, Percent, State, require_non_negative};
use sarledger_rules::Plan;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use answer::WhatIfAnswer;
use remedy::remedies;
pub use remedy::{LoweredTuneUp, Remedy, ThenRequired};
pub use run_again::RunAgain;

use crate::device::Sketch;

/// One thing that might be otherwise.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Supposition {
    TuneUp {
        antenna: Name,
        /// None for the rows that have no power state.
        state: Option<Name>,
        /// A band, a group such as "2.4 GHz DSSS", or "5 GHz" for all of its bands.
        band: String,
        /// None for every mode.
        mode: Option<Mode>,
        /// The new highest power, like "16.5 dBm" or "45 mW", or a change to every row, like "-1 dB".
        power: String,
    },
    Distance {
        exposure: Name,
        /// None for every position of the exposure.
        position: Option<Name>,
        /// None for every antenna.
        antenna: Option<Name>,
        mm: Millimetres,
    },
    Result {
        /// The test's id in the plan.
        test: String,
        /// As measured.
        value: String,
        /// Needed for SAR that has not been recorded yet.
        duty_percent: Option<Percent>,
    },
}

/// Suppositions, each of which builds on those before it.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, JsonSchema)]
pub struct WhatIf {
    pub suppositions: Vec<Supposition>,
    /// Leaves standing, and flagged, the measurements that would have to be run again.
    pub keep_results: bool,
}

/// What would make the suppositions real.
#[derive(Debug, Clone)]
struct Supposed {
    facts: Vec<Fact>,
    run_again: Vec<RunAgain>,
    /// As it would then be.
    state: State,
    /// The subject of a supposed result that a later supposition withdraws.
    undone: Option<String>,
}

impl WhatIf {
    /// The facts that apply it. `plan` is that of `state`. Corrections and withdrawals get the `reason`.
    pub fn facts(&self, state: &State, plan: &Plan, reason: &str) -> Result<Vec<Fact>, Invalid> {
        let Supposed { facts, undone, .. } = self.suppose(state, plan, reason)?;
        let Some(subject) = undone else { return Ok(facts) };
        Err(Invalid::new(
            format!("The supposed result of {subject} would be withdrawn before it is on record"),
            "If it was measured, apply it alone first. If not, leave it out",
        ))
    }

    /// A refusal's field begins with the supposition's place, like `suppositions.1.power`.
    fn suppose(&self, state: &State, plan: &Plan, reason: &str) -> Result<Supposed, Invalid> {
        let (mut sketch, mut run_again) = (Sketch::of(state), Vec::new());
        for (index, supposition) in self.suppositions.iter().enumerate() {
            let before = sketch.state().clone();
            supposition.sketch(&mut sketch, plan).map_err(|invalid| {
                let field = invalid.field.clone().unwrap_or_default();
                invalid.at(format!("suppositions.{index}.{field}"))
            })?;
            for again in run_again::after_change(&before, &mut sketch, !self.keep_results)? {
                if !run_again
                    .iter()
                    .any(|listed: &RunAgain| (listed.kind, &listed.subject) == (again.kind, &again.subject))
                {
                    run_again.push(again);
                }
            }
        }
        let undone = sketch.undone().map(|record| record.subject());
        Ok(Supposed { facts: sketch.facts(reason), run_again, state: sketch.state().clone(), undone })
    }
}

impl Supposition {
    fn sketch(&self, sketch: &mut Sketch<'_>, plan: &Plan) -> Result<(), Invalid> {
        match self {
            Self::TuneUp { antenna, state, band, mode, power } => {
                let groups = tune_up::groups_named(band)?;
                tune_up::Scope { antenna, state: state.as_ref(), groups, mode: *mode }.suppose(sketch, power)
            }
            Self::Distance { exposure, position, antenna, mm } => {
                suppose_distance(sketch, exposure, position.as_ref(), antenna.as_ref(), *mm)
            }
            Self::Result { test, value, duty_percent } => {
                result::suppose(sketch, plan, test, value, *duty_percent)
            }
        }
    }
}

fn suppose_distance(
    sketch: &mut Sketch<'_>,
    exposure: &Name,
    position: Option<&Name>,
    antenna: Option<&Name>,
    mm: Millimetres,
) -> Result<(), Invalid> {
    require_non_negative(mm.0, Millimetres::UNIT, "mm")?;
    let mut device = sketch.state().require_device()?.clone();
    let named = device.exposure(exposure)?;
    position.map(|name| named.position(name)).transpose()?;
    antenna.map(|name| device.antenna(name)).transpose()?;

    // A headset is tested in the body-worn position itself, so it moves with it.
    let moves = device
        .exposures
        .iter_mut()
        .filter(|it| it.name == *exposure || it.headset_for.as_ref() == Some(exposure));
    let positions =
        moves.flat_map(|it| &mut it.positions).filter(|it| position.is_none_or(|name| it.name == *name));
    for (name, distance) in positions.flat_map(|position| &mut position.separation_mm) {
        if antenna.is_none_or(|wanted| wanted == name) {
            *distance = mm;
        }
    }
    sketch.put(device).map_err(|invalid| invalid.at("mm"))
}
