//! 2.1(a): what is not declared cannot be planned, so a gap in the declaration must not read as compliance.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{Device, Held, Name, Seq, State, TuneUp};

use crate::{Finding, Plan, Rule};

pub(super) fn check(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let mut antennas: BTreeSet<&Name> = BTreeSet::new();
    let mut states: BTreeMap<&Name, Vec<Seq>> = BTreeMap::new();
    for Held { seq, record, .. } in state.all::<TuneUp>() {
        antennas.insert(&record.configuration.antenna);
        if let Some(name) = &record.configuration.state {
            states.entry(name).or_default().push(seq);
        }
    }
    let missing = |subject: String, problem: &str, mend: &str| {
        Finding::error("tune-up-missing", Rule::Declaration, subject, problem).mend(mend).citing([device.seq])
    };
    for antenna in device.antennas.iter().map(|antenna| &antenna.name) {
        let has_other_radio = device.transmitters.iter().any(|transmitter| transmitter.antenna == *antenna);
        let in_declared_set =
            antennas.iter().any(|source| device.antennas_of(source).any(|chain| chain.name == *antenna));
        if !in_declared_set && (!has_other_radio || antennas.is_empty()) {
            findings.push(missing(
                format!("Antenna {antenna}"),
                "no tune-up is declared, so nothing is planned",
                "Enter or import its tune-up table.",
            ));
        }
    }
    for exposure in device.exposures.iter().filter(|exposure| exposure.headset_for.is_none()) {
        let planned = |source: &Name| {
            plan.outcomes.iter().any(|o| o.exposure == exposure.name && o.initial.antenna == *source)
        };
        for source in device
            .antennas
            .iter()
            .map(|antenna| &antenna.name)
            .filter(|name| antennas.contains(name) && !planned(name))
        {
            let mend =
                "Give the exposure the right power state, or add tune-up rows for its state or with none.";
            findings.push(missing(
                format!("Antenna {source} in {}", exposure.name),
                "no tune-up row applies, so nothing is planned",
                mend,
            ));
        }
        if let Some(name) =
            exposure.power_state.as_ref().filter(|name| !antennas.is_empty() && !states.contains_key(name))
        {
            let problem = "no tune-up row names it, so the rows with no state apply";
            let finding = Finding::warning(
                "power-state-not-declared",
                Rule::Declaration,
                format!("Power state {name}"),
                problem,
            );
            findings.push(finding.mend("Add its tune-up rows, or check its spelling.").citing([device.seq]));
        }
    }
    bands_left_out(device, plan, findings);
    for (name, rows) in states {
        if device.exposures.iter().all(|exposure| exposure.power_state.as_ref() != Some(name)) {
            let problem = "no exposure uses it, so its tune-up rows are not planned";
            let finding = Finding::error(
                "power-state-not-used",
                Rule::Declaration,
                format!("Power state {name}"),
                problem,
            );
            findings.push(
                finding.mend("Name it as an exposure's power state, or correct the rows.").citing(rows),
            );
        }
    }
}

/// A band that is declared for one power state only may be switched off in the others, or forgotten.
fn bands_left_out(device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let mut exposures_of = BTreeMap::new();
    for outcome in &plan.outcomes {
        exposures_of.entry((&outcome.initial.antenna, outcome.group)).or_insert_with(Vec::new).push(outcome);
    }
    for ((antenna, group), outcomes) in exposures_of {
        let absent = device
            .exposures
            .iter()
            .filter(|e| e.headset_for.is_none() && outcomes.iter().all(|o| o.exposure != e.name));
        for exposure in absent {
            let problem =
                "no tune-up row applies in this exposure's power state, so the band is not planned there";
            let finding = Finding::warning(
                "band-not-in-state",
                Rule::Declaration,
                format!("{antenna}, {group}, {}", exposure.name),
                problem,
            );
            findings.push(
                finding
                    .mend("Declare its tune-up for that state, unless the band is switched off in it.")
                    .citing([outcomes[0].tune_up_seq]),
            );
        }
    }
}
