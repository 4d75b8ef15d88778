//! Supposing another value for a test, whether or not it has been measured.

use sarledger_domain::{
    AreaScan, Invalid, MeasuredSar, Percent, Power, PowerReading, Record, RecordKind, Sar, SarResult, Setup,
    State, TestKey, TestKind, TuneUp,
};
use sarledger_rules::{Plan, derive};

use crate::device::Sketch;

/// `plan` is that of the recorded state, which lacks the tests that earlier suppositions call for.
pub(super) fn suppose(
    sketch: &mut Sketch<'_>,
    plan: &Plan,
    id: &str,
    value: &str,
    duty: Option<Percent>,
) -> Result<(), Invalid> {
    let state = sketch.state();
    let test = find(plan, id).or_else(|| find(&derive(state), id)).ok_or_else(|| {
        Invalid::new(format!("The plan has no test \"{id}\""), "Give a test's id as the plan lists it")
            .at("test")
    })?;
    let mut record = match recorded(state, &test) {
        Some(record) => record.clone(),
        None => blank(state, &test, duty)?,
    };
    let field = match record.kind() {
        RecordKind::Sar => "sar",
        _ => record.fields().first().map_or("", |field| field.name),
    };
    record.set_field(field, value, state).map_err(|invalid| invalid.at("value"))?;
    if let Some(duty) = duty.filter(|_| record.fields().iter().any(|field| field.name == "duty")) {
        duty.check_duty("duty_percent")?;
        record.set_field("duty", &duty.0.to_string(), state)?;
    }
    if let Record::Sar(result) = &mut record {
        // It was the lab's figure for another value.
        result.lab_reported_sar = None;
    }
    sketch.put(record).map_err(|invalid| invalid.at("value"))
}

fn find(plan: &Plan, id: &str) -> Option<TestKey> {
    let of_its_kind = plan.decisions.iter().filter(|decision| id.starts_with(decision.tests.kind.as_str()));
    // Most of a plan is excluded, and seldom supposed.
    let (excluded, others): (Vec<_>, Vec<_>) =
        of_its_kind.partition(|decision| decision.status == sarledger_rules::Status::Excluded);
    others.into_iter().chain(excluded).flat_map(|decision| decision.tests.keys()).find(|test| test.id() == id)
}

fn recorded<'a>(state: &'a State, test: &TestKey) -> Option<&'a Record> {
    let standing =
        state.entries().filter(|entry| entry.withdrawn.is_none()).map(|entry| &entry.current().record);
    let mut results = standing.filter(|record| !matches!(record, Record::Waiver(_) | Record::AddedTest(_)));
    results.find(|record| record.test().as_ref() == Some(test))
}

/// A record of the test whose value is still to be set.
fn blank(state: &State, test: &TestKey, duty: Option<Percent>) -> Result<Record, Invalid> {
    let duty = || {
        let problem = format!("Nothing is recorded for {}, so its duty factor is not known", test.subject());
        duty.ok_or_else(|| Invalid::new(problem, "Give the duty in %").at("duty_percent"))
    };
    let nothing = MeasuredSar::exactly(Sar(0.0));
    match (test.kind, Setup::of(test), test.configuration.clone().zip(test.channel)) {
        (TestKind::Power, _, Some((configuration, channel))) => {
            // A bare number is in the unit of the channel's tune-up.
            let row =
                state.entry(state.tune_up(&configuration, channel)?.seq).and_then(|row| row.held::<TuneUp>());
            let power = row.map_or(Power::Dbm(0.0), |row| row.max_power);
            Ok(PowerReading::new(configuration, channel, power).into())
        }
        (TestKind::AreaScan, Some(setup), _) => Ok(AreaScan::new(setup, duty()?, nothing).into()),
        (TestKind::Sar | TestKind::Repeat, Some(setup), _) => {
            let mass = state.require_device()?.exposure(&setup.exposure)?.mass();
            Ok(SarResult { repeat: test.repeat, ..SarResult::new(setup, duty()?, mass, nothing) }.into())
        }
        _ => {
            let problem = format!("\"{test}\" takes more than one value");
            Err(Invalid::new(problem, "Record it first; another value can then be supposed").at("test"))
        }
    }
}
