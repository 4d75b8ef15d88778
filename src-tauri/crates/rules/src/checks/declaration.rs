//! 2.1(a): what is not declared cannot be planned, so a gap in the declaration must not read as compliance.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{Device, Held, Milliwatts, Name, RecordKind, Seq, State, TuneUp, list};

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
    modes_left_out(state, device.record, findings);
    filled_in_above_state(state, findings);
    for (name, rows) in states {
        if !device.power_states().contains(&name) {
            let problem = "no exposure or combination uses it, so its tune-up rows are not planned";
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

/// A mode that is declared for one power state only may be switched off in the others, or forgotten.
fn modes_left_out(state: &State, device: &Device, findings: &mut Vec<Finding>) {
    let used: BTreeSet<Option<&Name>> =
        device.exposures.iter().map(|exposure| exposure.power_state.as_ref()).collect();
    let mut left_out: BTreeMap<_, (BTreeSet<String>, Vec<Seq>)> = BTreeMap::new();
    for Held { seq, record: row, .. } in state.all::<TuneUp>().filter(|row| row.configuration.state.is_some())
    {
        let declared_in = |name: Option<&Name>| {
            let configuration = row.configuration.in_state(name);
            configuration
                .with_stand_ins()
                .any(|c| state.of_configuration::<TuneUp>(&c).any(|other| other.band == row.band))
        };
        if !declared_in(None) {
            for &name in used.iter().filter(|name| !declared_in(**name)) {
                let (modes, rows) = left_out.entry((&row.configuration.antenna, row.band, name)).or_default();
                modes.insert(row.configuration.label());
                rows.push(seq);
            }
        }
    }
    for ((antenna, band, name), (modes, rows)) in left_out {
        let exposures = device.exposures.iter().filter(|exposure| exposure.power_state.as_ref() == name);
        let exposures = list(exposures.map(|exposure| &exposure.name), "or");
        let problem = format!(
            "no tune-up row for {} applies in {exposures}, so it is not planned there",
            list(modes, "or")
        );
        let finding =
            Finding::warning("mode-not-in-state", Rule::Declaration, format!("{antenna}, {band}"), &problem);
        findings.push(
            finding
                .mend("Declare it for that power state too, unless it is switched off there.")
                .citing(rows),
        );
    }
}

/// A channel that a reduced state does not mention keeps its full power, which is seldom what is meant.
fn filled_in_above_state(state: &State, findings: &mut Vec<Finding>) {
    for configuration in state.configurations(RecordKind::TuneUp).filter(|c| c.state.is_some()) {
        let tune_ups = state.tune_ups(configuration);
        for band in tune_ups.chunk_by(|a, b| a.band == b.band) {
            let own = band.iter().filter(|tune_up| tune_up.for_state).map(|tune_up| tune_up.max_power);
            let Some(own) = own.reduce(Milliwatts::max) else { continue };
            if let Some(above) = band.iter().find(|tune_up| tune_up.max_power.above(own)) {
                let problem = format!(
                    "channel {} has no row for this state, so it is planned at {}, above the state's {own}",
                    above.channel, above.max_power
                );
                let finding = Finding::warning(
                    "channel-not-in-state",
                    Rule::Declaration,
                    format!("{configuration}, {}", above.band),
                    &problem,
                );
                findings
                    .push(finding.mend("Declare the channel for this power state too.").citing([above.seq]));
            }
        }
    }
}
