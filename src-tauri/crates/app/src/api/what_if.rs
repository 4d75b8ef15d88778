//! The What if view: what can be supposed, what that would do, and applying it.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Session, Table};
use crate::domain::{
    Exposure, Group, Mode, Name, Power, RecordKind, Sar, Seq, TestKind, TuneUp, require_text,
};
use crate::rules::{Decision, Status};
use crate::what_if::{WhatIf, WhatIfAnswer};
use crate::{Error, ErrorCode, Proposal, Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add("what_if_choices", choices);
    table.add("what_if", what_if);
    table.add("apply_what_if", apply);
}

#[derive(Serialize, JsonSchema)]
struct WhatIfChoices {
    tune_ups: Vec<TuneUpChoice>,
    exposures: Vec<Exposure>,
    /// Tests that are in or required, the highest SAR first.
    tests: Vec<TestChoice>,
}

#[derive(Serialize, JsonSchema)]
struct TuneUpChoice {
    antenna: Name,
    state: Option<Name>,
    band: Group,
    modes: BTreeSet<Mode>,
    highest: Power,
}

#[derive(Serialize, JsonSchema)]
struct TestChoice {
    id: String,
    kind: TestKind,
    subject: String,
    /// What is recorded for it, if anything.
    value: Option<String>,
    reported_sar: Option<Sar>,
}

fn choices(session: &mut Session, _: NoArgs) -> Result<WhatIfChoices> {
    let now = session.project()?.now();
    let exposures =
        now.state.require_device()?.exposures.iter().filter(|exposure| exposure.headset_for.is_none());
    let mut tests: Vec<TestChoice> =
        now.plan.decisions.iter().flat_map(|decision| tests_of(decision, &now)).collect();
    tests.sort_by(|a, b| {
        b.reported_sar.unwrap_or_default().0.total_cmp(&a.reported_sar.unwrap_or_default().0)
    });
    Ok(WhatIfChoices { tune_ups: tune_ups(&now)?, exposures: exposures.cloned().collect(), tests })
}

fn tests_of(decision: &Decision, now: &Snapshot) -> Vec<TestChoice> {
    let kind = decision.tests.kind;
    let takes_one_value =
        matches!(kind, TestKind::Power | TestKind::AreaScan | TestKind::Sar | TestKind::Repeat);
    let value = match decision.status {
        Status::Done | Status::Extra => decision
            .evidence
            .first()
            .and_then(|&seq| now.state.entry(seq))
            .map(|entry| entry.current().record.value()),
        Status::Required if takes_one_value => None,
        _ => return Vec::new(),
    };
    let reported_sar = decision.reported_sar();
    let tests = decision.tests.keys();
    tests
        .map(|test| TestChoice {
            id: test.id(),
            kind,
            subject: test.subject(),
            value: value.clone(),
            reported_sar,
        })
        .collect()
}

fn tune_ups(now: &Snapshot) -> Result<Vec<TuneUpChoice>> {
    let (state, device) = (&now.state, now.state.require_device()?);
    let mut choices: BTreeMap<(Name, Option<Name>, Group), TuneUpChoice> = BTreeMap::new();
    for declared in state.configurations(RecordKind::TuneUp) {
        // A row with no state fills in for every state.
        let states = device.power_states().into_iter().filter(|_| declared.state.is_none()).map(Some);
        for configuration in states.chain([declared.state.as_ref()]).map(|name| declared.in_state(name)) {
            for tune_up in state.tune_ups(&configuration) {
                let Some(row) = state.entry(tune_up.seq).and_then(|entry| entry.held::<TuneUp>()) else {
                    continue;
                };
                let (antenna, state) = (configuration.antenna.clone(), configuration.state.clone());
                let band =
                    tune_up.channel.group(configuration.mode, configuration.bandwidth, device.band_gap);
                let first =
                    TuneUpChoice { antenna, state, band, modes: BTreeSet::new(), highest: row.max_power };
                let choice =
                    choices.entry((first.antenna.clone(), first.state.clone(), band)).or_insert(first);
                choice.modes.insert(configuration.mode);
                if tune_up.max_power.above(choice.highest.milliwatts()) {
                    choice.highest = row.max_power;
                }
            }
        }
    }
    Ok(choices.into_values().collect())
}

fn what_if(session: &mut Session, what_if: WhatIf) -> Result<WhatIfAnswer> {
    session.project()?.what_if(&what_if)
}

#[derive(Deserialize, JsonSchema)]
struct ApplyArgs {
    what_if: WhatIf,
    /// The last event when its effect was shown.
    seen: Seq,
    reason: String,
}

fn apply(session: &mut Session, ApplyArgs { what_if, seen, reason }: ApplyArgs) -> Result<()> {
    require_text(&reason, "reason")?;
    let (project, by) = session.writer()?;
    let propose = |now: &Snapshot| {
        if now.head.seq != seen {
            let message =
                "The project has changed since this was shown. Close this, and look at the effect again.";
            return Err(Error::new(ErrorCode::Stale, message));
        }
        Ok(Proposal { facts: what_if.facts(&now.state, &now.plan, &reason)?, attachments: Vec::new() })
    };
    project.commit_with(&by, propose).map(drop)
}
