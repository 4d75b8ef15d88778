//! The measurements that a change would leave describing another device than the one declared.

use sarledger_domain::{
    AttachedScan, Entry, Invalid, Milliwatts, PowerReading, Record, Seq, State, TestKey, TestKind, TuneUp,
};
use schemars::JsonSchema;
use serde::Serialize;

use super::tune_up::beside;
use crate::device::Sketch;

/// A measurement that no longer holds.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct RunAgain {
    /// The event that first recorded it; none for a result that is only supposed.
    pub seq: Option<Seq>,
    pub kind: TestKind,
    /// The kind, for a person.
    pub label: &'static str,
    /// Such as "Main, 802.11a, channel 60, Body, Back".
    pub subject: String,
    pub value: String,
    pub why: String,
}

/// What the step from `before` to the sketch outdates. With `withdraw`, that goes, and its scans with it.
pub(super) fn after_change(
    before: &State,
    sketch: &mut Sketch<'_>,
    withdraw: bool,
) -> Result<Vec<RunAgain>, Invalid> {
    let after = sketch.state();
    let outdated = |entry: &Entry| {
        let record = &entry.current().record;
        let test = record.test().filter(|_| !matches!(record, Record::Waiver(_) | Record::AddedTest(_)))?;
        let why = above_tune_up(&test, before, after).or_else(|| moved(&test, before, after))?;
        let seq = Some(entry.origin()).filter(|&seq| sketch.is_recorded(seq));
        Some((
            entry.origin(),
            RunAgain {
                seq,
                kind: test.kind,
                label: test.kind.label(),
                subject: test.subject(),
                value: record.value(),
                why,
            },
        ))
    };
    let standing = before.entries().filter(|entry| entry.withdrawn.is_none());
    let (mut records, again): (Vec<Seq>, Vec<RunAgain>) = standing.filter_map(outdated).unzip();
    if withdraw {
        let scans: Vec<Seq> = after
            .all::<AttachedScan>()
            .filter(|scan| records.contains(&scan.result))
            .map(|scan| scan.seq)
            .collect();
        records.extend(scans);
        records.into_iter().try_for_each(|seq| sketch.withdraw(seq))?;
    }
    Ok(again)
}

/// The power that the sample was set to. A reading with no state serves a state that has none.
fn power_during(test: &TestKey, state: &State) -> Option<Milliwatts> {
    let configurations =
        test.configuration.as_ref()?.with_stand_ins().flat_map(|c| [c.clone(), c.in_state(None)]);
    let mut readings =
        configurations.flat_map(|configuration| state.of_configuration::<PowerReading>(&configuration));
    readings.find(|reading| Some(reading.channel) == test.channel).map(|reading| reading.power.milliwatts())
}

/// SAR is never scaled down, so a sample that was above the new maximum must be set lower and measured anew.
fn above_tune_up(test: &TestKey, before: &State, after: &State) -> Option<String> {
    let (configuration, channel) = (test.configuration.as_ref()?, test.channel?);
    let [old, new] = [before, after].map(|state| state.tune_up(configuration, channel).ok());
    let new = new.filter(|new| old.is_some_and(|old| old.max_power.above(new.max_power)))?;
    let power = power_during(test, before).filter(|power| power.above(new.max_power))?;
    let maximum = after.entry(new.seq)?.held::<TuneUp>()?.max_power;
    Some(format!("The sample was at {}, above the new maximum of {maximum}.", beside(power, maximum)))
}

fn moved(test: &TestKey, before: &State, after: &State) -> Option<String> {
    let distance = |state: &State| state.device()?.separation_in(test);
    let (old, new) = (distance(before)?, distance(after)?);
    (!old.same_as(new)).then(|| format!("It was measured at {}, not {}.", old.beside(new), new.beside(old)))
}
