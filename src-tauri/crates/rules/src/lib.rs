//! Derives the test plan from a project's state, by FCC KDB 248227 D01 v02r02.
//!
//! Clause numbers without a document are that KDB's. Nothing here does I/O or reads a clock, and the
//! same facts give the same plan on every platform.

mod change;
mod checks;
mod decision;
mod evidence;
mod finding;
mod ground;
mod history;
mod judgements;
mod low_power;
mod outcome;
mod plan;
mod reliance;
mod reported_sar;
mod rule;
mod scan_grid;
mod short_list;
mod simultaneous;
mod standalone;
pub mod thresholds;
pub mod validity;

pub use change::*;
pub use decision::*;
pub use evidence::cite;
pub use finding::*;
pub use ground::*;
pub use low_power::*;
pub use outcome::*;
pub use plan::*;
pub use reliance::*;
pub use reported_sar::*;
pub use rule::*;
pub use short_list::{Channels, Evidence, Positions};
pub use simultaneous::*;

use sarledger_domain::State;

/// Recorded with every decision. Raise it whenever the same facts would give other decisions.
pub const RULE_SET: u32 = 1;

/// The plan that these facts give.
pub fn derive(state: &State) -> Plan {
    check(state, decide(state))
}

/// The first half of [`derive`]: every decision. The verdict stays `incomplete` until [`check`].
pub fn decide(state: &State) -> Plan {
    let mut plan = Plan::default();
    let Some(device) = state.device() else { return plan };
    standalone::decide(state, device, &mut plan);
    simultaneous::decide(state, device, &mut plan);
    validity::decide(state, device.record, &mut plan);
    judgements::apply(state, &mut plan);
    plan
}

/// The second half: the remaining findings, and the verdict. It changes no decision.
pub fn check(state: &State, mut plan: Plan) -> Plan {
    let Some(device) = state.device() else { return plan };
    checks::run(state, device, &mut plan);
    validity::check(state, device.record, &mut plan);
    plan.conclude(state);
    plan
}
