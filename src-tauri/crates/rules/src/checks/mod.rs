//! Checks that raise findings and change no decision.

mod declaration;
mod duty;
mod lab_figures;
mod layout;
mod limit;
mod misfits;
mod outdated;
mod outside_the_kdb;
mod power;
mod tune_up;

use sarledger_domain::{Device, Held, State};

use crate::Plan;

pub(crate) fn run(state: &State, device: Held<'_, Device>, plan: &mut Plan) {
    let mut findings = Vec::new();
    limit::check(plan, &mut findings);
    duty::check(state, device, plan, &mut findings);
    power::check(state, plan, &mut findings);
    lab_figures::check(state, plan, &mut findings);
    tune_up::check(state, device.record, plan, &mut findings);
    declaration::check(state, device, plan, &mut findings);
    outside_the_kdb::check(device, &mut findings);
    misfits::check(state, plan, &mut findings);
    outdated::check(state, device, plan, &mut findings);
    layout::check(device, &mut findings);
    plan.findings.append(&mut findings);
}
