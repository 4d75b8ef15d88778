//! How many tests are left at best and at worst, and the bench time that they take.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Serialize;

use super::entry::blank_record;
use super::settings::BenchMinutes;
use super::{Background, NoArgs, Table};
use crate::domain::{Fact, PositionOrder, Record, RecordKey, SarResult, State, TestKey, TestKind};
use crate::rules::{Decision, Plan, Status, derive};
use crate::{Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add_background("outlook", outlook);
}

/// Under every threshold, however it is scaled.
const LOW_RESULT: &str = "0.001";

#[derive(Serialize, JsonSchema)]
struct BenchOutlook {
    now: Workload,
    best: Workload,
    worst: Workload,
}

#[derive(Clone, Copy, Default, Serialize, JsonSchema)]
struct Workload {
    /// Tests on the phantom.
    scans: usize,
    /// Conducted power readings.
    readings: usize,
    hours: f64,
}

impl Workload {
    fn of<'a>(tests: impl IntoIterator<Item = &'a TestKey>, minutes: BenchMinutes) -> Self {
        let mut work = Self::default();
        for test in tests {
            *(if test.kind == TestKind::Power { &mut work.readings } else { &mut work.scans }) += 1;
            work.hours += minutes.of(test.kind) / 60.0;
        }
        work
    }
}

fn outlook(given: &Background, _: NoArgs) -> Result<BenchOutlook> {
    let minutes = given.settings.bench_minutes;
    let best = best_case(&given.snapshot, given)?;
    let worst = worst_case(&given.snapshot);
    Ok(BenchOutlook {
        now: Workload::of(&with_status(&given.snapshot.plan, Status::Required).collect::<Vec<_>>(), minutes),
        best: Workload::of(&best, minutes),
        worst: Workload::of(worst.union(&best), minutes),
    })
}

fn with_status(plan: &Plan, status: Status) -> impl Iterator<Item = TestKey> {
    plan.decisions
        .iter()
        .filter(move |decision| decision.status == status)
        .flat_map(|decision| decision.tests.keys())
}

/// Plays the lab: answers every required test with a low result, until the plan asks for no more.
fn best_case(snapshot: &Snapshot, given: &Background) -> Result<BTreeSet<TestKey>> {
    let (mut state, mut seq) = (snapshot.state.clone(), snapshot.head.seq);
    let mut asked: Vec<TestKey> = with_status(&snapshot.plan, Status::Required).collect();
    let mut tests = BTreeSet::new();
    while !asked.is_empty() {
        given.progress.step(tests.len() as u64, 0)?;
        for test in asked {
            if let Some(record) = low_result(&test, &state) {
                seq += 1;
                state.apply(seq, Fact::recorded(record))?;
            }
            tests.insert(test);
        }
        asked = with_status(&derive(&state), Status::Required).filter(|test| !tests.contains(test)).collect();
    }
    Ok(tests)
}

fn low_result(test: &TestKey, state: &State) -> Option<Record> {
    let (mut record, field) = blank_record(test, state)?;
    let value = match &record {
        Record::Power(reading) => {
            state.tune_up(&reading.configuration, reading.channel).ok()?.max_power.0.to_string()
        }
        // A repeat that is far from its original calls for another.
        Record::Sar(result) if result.repeat.is_some() => {
            let original = state.get::<SarResult>(RecordKey::Test(result.setup.test(TestKind::Sar)))?;
            let measured = if result.sar_1g.is_some() { original.sar_1g } else { original.sar_10g };
            measured?.sar.0.to_string()
        }
        _ => LOW_RESULT.to_owned(),
    };
    record.set_field(field, &value, state).ok()?;
    Some(record)
}

/// Every test that is still open, with the power readings and area scans that the waiting ones would need.
fn worst_case(Snapshot { state, plan, .. }: &Snapshot) -> BTreeSet<TestKey> {
    let listed = |kind| plan.decisions.iter().filter(move |decision| decision.tests.kind == kind);
    let known_powers: BTreeSet<TestKey> =
        listed(TestKind::Power).flat_map(|decision| decision.tests.keys()).collect();
    let unit_of = |Decision { tests, .. }: &Decision| {
        (tests.configuration.as_ref().map(|used| used.antenna.clone()), tests.group, tests.exposure.clone())
    };
    let scanned: BTreeSet<_> = listed(TestKind::AreaScan).map(unit_of).collect();
    let measured: BTreeSet<&TestKey> = plan.results.iter().map(|result| &result.test).collect();

    let mut tests: BTreeSet<TestKey> = with_status(plan, Status::Required).collect();
    let mut on_air = BTreeSet::new();
    let mut area_scans = BTreeMap::new();
    for decision in plan.decisions.iter().filter(|decision| decision.status == Status::Waiting) {
        let needs_scans = is_ordered_by_scans(decision, state) && !scanned.contains(&unit_of(decision));
        for test in decision.tests.keys().filter(|test| !measured.contains(test)) {
            on_air.extend(test.configuration.clone().zip(test.channel));
            if needs_scans {
                let scan = || TestKey { kind: TestKind::AreaScan, ..test.clone() };
                area_scans.entry((unit_of(decision), test.position.clone())).or_insert_with(scan);
            }
            tests.insert(test);
        }
    }
    let powers = on_air.into_iter().map(|(configuration, channel)| {
        let own_state = state.tune_up(&configuration, channel).is_ok_and(|tune_up| tune_up.for_state);
        TestKey::power(&if own_state { configuration } else { configuration.in_state(None) }, channel)
    });
    tests.extend(powers.filter(|power| !known_powers.contains(power)));
    tests.extend(area_scans.into_values());
    tests
}

fn is_ordered_by_scans(decision: &Decision, state: &State) -> bool {
    let exposure =
        decision.tests.exposure.as_ref().and_then(|name| state.require_device().ok()?.exposure(name).ok());
    decision.tests.kind == TestKind::Sar
        && exposure.is_some_and(|exposure| exposure.position_order == PositionOrder::AreaScan)
}
