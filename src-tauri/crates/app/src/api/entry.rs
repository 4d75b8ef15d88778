//! Typing a test's result: its form, what it would cause, and recording it.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::next::{NextArgs, NextTests, next_tests};
use super::plan::find_test;
use super::{Session, Table};
use crate::domain::{
    AreaScan, Bandwidth, Fact, Field, Invalid, MeasuredSar, Mode, Name, Percent, Power, PowerDensity,
    PowerReading, Record, Sar, SarResult, Seq, Setup, Spectrum, State, TestKey, TestKind, TuneUp,
    Uncertainty, WattsPerSquareMetre,
};
use crate::rules::thresholds::LIMIT;
use crate::rules::validity::{Equipment, POWER_DENSITY_LIMIT};
use crate::rules::{Measured, Plan};
use crate::{Effect, Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add("entry_form", entry_form);
    table.add("preview_result", preview_result);
    table.add("record_result", record_result);
}

/// Fields that a form leaves out: those that the plan gives, and a lab's own figures, which come by import.
const NOT_ASKED: &[&str] = &[
    "antenna",
    "state",
    "mode",
    "bandwidth",
    "rate",
    "resource_unit",
    "channel",
    "spectrum",
    "exposure",
    "position",
    "repeat",
    "name",
    "reported_sar",
    "scaling_factor",
    "lab_frequency",
];
const DUTY: &str = "duty";
const UNCERTAINTY: &str = "uncertainty";

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(super) enum PowerUnit {
    #[serde(rename = "dBm")]
    Dbm,
    #[serde(rename = "mW")]
    Mw,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct EntryForm {
    /// The measured value.
    pub value: Field,
    /// Filled in as last recorded for this mode, and never assumed.
    pub duty: Option<Field>,
    /// What may be left empty.
    pub more: Vec<Field>,
}

/// What the lab has used so far, which a form starts from.
pub(super) struct Habits<'a> {
    state: &'a State,
    pub power_unit: PowerUnit,
    duties: BTreeMap<(&'a Name, Spectrum, Mode, Bandwidth), (Seq, Percent)>,
    usual: BTreeMap<&'static str, String>,
}

impl<'a> Habits<'a> {
    pub fn of(state: &'a State, power_unit: Option<PowerUnit>) -> Self {
        let reading = state.all::<PowerReading>().last().map(|reading| reading.power);
        let power = reading.or_else(|| state.all::<TuneUp>().next().map(|row| row.max_power));
        let usual_unit = if let Some(Power::Mw(_)) = power { PowerUnit::Mw } else { PowerUnit::Dbm };

        let scans = state.all::<AreaScan>().map(|scan| (&scan.record.setup, (scan.seq, scan.duty)));
        let results =
            state.all::<SarResult>().map(|result| (&result.record.setup, (result.seq, result.duty)));
        let mut duties = BTreeMap::new();
        for (Setup { configuration: used, channel, .. }, duty) in scans.chain(results) {
            let latest =
                duties.entry((&used.antenna, channel.spectrum, used.mode, used.bandwidth)).or_insert(duty);
            if duty.0 > latest.0 {
                *latest = duty;
            }
        }
        Self { state, power_unit: power_unit.unwrap_or(usual_unit), duties, usual: usual_values(state) }
    }

    /// `None` for a kind of test that is recorded in another view.
    pub fn form(&self, test: &TestKey) -> Option<EntryForm> {
        let (record, value_field) = blank_record(test, self.state)?;
        let fields = record.fields().into_iter().filter(|field| !NOT_ASKED.contains(&field.name));
        let usual =
            |field: Field| Field { value: self.usual.get(field.name).cloned().unwrap_or_default(), ..field };
        let mut more: Vec<Field> = fields.map(usual).collect();
        let mut take =
            |name| more.iter().position(|field| field.name == name).map(|index| more.remove(index));
        let value = match (take(value_field)?, self.power_unit) {
            (field, PowerUnit::Dbm) if test.kind == TestKind::Power => {
                Field { name: "power_dbm", ..field }.unit("dBm")
            }
            (field, PowerUnit::Mw) if test.kind == TestKind::Power => {
                Field { name: "power_mw", ..field }.unit("mW")
            }
            (field, _) => field,
        };
        let duty = take(DUTY).map(|field| Field { value: self.duty(test).unwrap_or_default(), ..field });
        Some(EntryForm { value, duty, more })
    }

    fn duty(&self, test: &TestKey) -> Option<String> {
        let used = test.configuration.as_ref()?;
        let (_, duty) =
            self.duties.get(&(&used.antenna, test.channel?.spectrum, used.mode, used.bandwidth))?;
        Some(duty.0.to_string())
    }
}

/// What holds for a field that nothing is typed in. The form and the preview both show it.
fn usual_values(state: &State) -> BTreeMap<&'static str, String> {
    // Only a dated result can be tied to its equipment, and one typed at the bench is of today.
    let today = Equipment::of(state).is_kept_here().then(|| chrono::Local::now().date_naive().to_string());
    let uncertainty = state.all::<PowerDensity>().last().map(|last| last.uncertainty.to_string());
    [("date", today), (UNCERTAINTY, uncertainty)]
        .into_iter()
        .filter_map(|(name, text)| Some((name, text?)))
        .collect()
}

/// A record of `test` whose values are still to be set, and the name of the field for the measured one.
pub(super) fn blank_record(test: &TestKey, state: &State) -> Option<(Record, &'static str)> {
    let nothing = MeasuredSar::exactly(Sar(0.0));
    let mass = || Some(state.require_device().ok()?.exposure(test.exposure.as_ref()?).ok()?.mass());
    match test.kind {
        TestKind::Power => {
            let (configuration, channel) = (test.configuration.clone()?, test.channel?);
            Some((PowerReading::new(configuration, channel, Power::Mw(0.0)).into(), "power"))
        }
        TestKind::AreaScan => Some((AreaScan::new(Setup::of(test)?, Percent::FULL, nothing).into(), "sar")),
        TestKind::Sar | TestKind::Repeat => {
            let result = SarResult::new(Setup::of(test)?, Percent::FULL, mass()?, nothing);
            let field = if result.sar_1g.is_some() { "sar_1g" } else { "sar_10g" };
            Some((SarResult { repeat: test.repeat, ..result }.into(), field))
        }
        TestKind::PowerDensity => {
            let (zero, unknown) = (WattsPerSquareMetre(0.0), Uncertainty::Percent(Percent(0.0)));
            Some((PowerDensity::new(Setup::of(test)?, Percent::FULL, zero, unknown).into(), "power_density"))
        }
        _ => None,
    }
}

#[derive(Deserialize, JsonSchema)]
struct EntryFormArgs {
    test: String,
}

fn entry_form(session: &mut Session, args: EntryFormArgs) -> Result<EntryForm> {
    let snapshot = session.snapshot()?;
    let test = find_test(&snapshot.plan, &args.test)?.test;
    Ok(Habits::of(&snapshot.state, None).form(&test).ok_or_else(recorded_elsewhere)?)
}

fn recorded_elsewhere() -> Invalid {
    Invalid::new("This kind of test has a form of its own", "Record it in the Simultaneous view")
}

#[derive(Deserialize, JsonSchema)]
struct TypedResult {
    test: String,
    /// By the names of the form's fields, as typed.
    values: BTreeMap<String, String>,
}

impl TypedResult {
    fn read(&self, snapshot: &Snapshot) -> Result<(TestKey, Fact)> {
        let state = &snapshot.state;
        let test = find_test(&snapshot.plan, &self.test)?.test;
        let (mut record, value_field) = blank_record(&test, state).ok_or_else(recorded_elsewhere)?;
        let typed: Vec<_> = self.values.iter().filter(|(_, text)| !text.trim().is_empty()).collect();

        // A power's field is named with its unit.
        let mut values = typed.iter().filter(|(name, _)| name.starts_with(value_field));
        let (Some((value_name, _)), None) = (values.next(), values.next()) else {
            return Err(Invalid::new("The measured value is missing", "Type it in").at(value_field).into());
        };
        let mut usual = usual_values(state);
        usual.retain(|name, _| {
            !self.values.contains_key(*name) && record.fields().iter().any(|f| f.name == *name)
        });
        for (name, text) in &usual {
            record.set_field(name, text, state)?;
        }
        for (name, text) in &typed {
            record.set_field(name, text, state)?;
        }
        if record.fields().iter().any(|field| field.name == DUTY)
            && typed.iter().all(|(name, _)| *name != DUTY)
        {
            let mend = "Give the one that was measured; it is kept for this mode's next tests";
            return Err(Invalid::new("The duty factor is needed too", mend).at(DUTY).into());
        }
        if test.kind == TestKind::PowerDensity
            && !usual.contains_key(UNCERTAINTY)
            && typed.iter().all(|(name, _)| *name != UNCERTAINTY)
        {
            let mend = "Give it under \"More about this measurement\", like 42 % or 1.52 dB; it is kept for the next";
            return Err(Invalid::new("The system's uncertainty is needed too", mend).at(UNCERTAINTY).into());
        }
        let fact = Fact::recorded(record);
        state.check(&fact).map_err(|invalid| match invalid.field.as_deref() {
            Some(field) if field == value_field => invalid.at(*value_name),
            _ => invalid,
        })?;
        Ok((test, fact))
    }
}

#[derive(Serialize, JsonSchema)]
struct EntryPreview {
    reported_sar: Option<Sar>,
    over_limit: bool,
    /// How the typed value was read and scaled.
    working: String,
    effect: Effect,
}

fn preview_result(session: &mut Session, typed: TypedResult) -> Result<EntryPreview> {
    let before = session.writable()?.now();
    let (test, fact) = typed.read(&before)?;
    let date = date_of(&fact).map(|date| format!(". Measured on {}.", date.value)).unwrap_or_default();
    let supposed = before.supposing(&[fact])?;
    let after = &supposed.plan;
    let result = after.sar_results().find(|result| result.test == test);
    let decision = after.decision_on(&test);
    Ok(EntryPreview {
        reported_sar: result.map_or_else(|| decision?.reported_sar(), |result| result.reported()),
        over_limit: result.is_some_and(|result| result.at_least.above(LIMIT.for_mass(result.mass)))
            || decision
                .and_then(|d| d.reported_power_density())
                .is_some_and(|pd| pd.above(POWER_DENSITY_LIMIT)),
        working: match working(after, &test) {
            working if date.is_empty() => working,
            working => working.trim_end_matches('.').to_owned() + &date,
        },
        effect: Effect::between(&before.plan, after),
    })
}

fn date_of(fact: &Fact) -> Option<Field> {
    let Fact::Recorded { record, .. } = fact else { return None };
    record.fields().into_iter().find(|field| field.name == "date" && !field.value.is_empty())
}

fn working(plan: &Plan, test: &TestKey) -> String {
    if let Some(result) = plan.results.iter().find(|result| result.test == *test) {
        let unscaled = "It is scaled once the power on its channel is recorded.";
        return result.scaling.map_or_else(|| unscaled.to_owned(), |scaling| scaling.to_string());
    }
    match plan.decision_on(test).and_then(|decision| decision.measured.as_ref()) {
        Some(Measured::Power { power_mw, tune_up_mw }) => {
            let gap = tune_up_mw.dbm() - power_mw.dbm();
            let side = if power_mw.above(*tune_up_mw) { "above" } else { "under" };
            format!(
                "{power_mw} or {:.2} dBm, which is {:.2} dB {side} the tune-up maximum.",
                power_mw.dbm(),
                gap.abs()
            )
        }
        Some(Measured::PowerDensity(scaling)) => scaling.to_string(),
        _ => String::new(),
    }
}

#[derive(Deserialize, JsonSchema)]
struct RecordResultArgs {
    #[serde(flatten)]
    typed: TypedResult,
    /// Asks for the tests that are required afterwards, which saves the Next view a call.
    next: Option<NextArgs>,
}

#[derive(Serialize, JsonSchema)]
struct RecordedResult {
    /// The new record's event.
    seq: Option<Seq>,
    next: Option<NextTests>,
}

fn record_result(session: &mut Session, args: RecordResultArgs) -> Result<RecordedResult> {
    let (project, by) = session.writer()?;
    let committed = project.commit_with(&by, |now| Ok(args.typed.read(now)?.1.into()))?;
    // The result is in, so a failure to list must not read as a refusal. Without a list the page asks for one.
    let next = args.next.and_then(|wanted| next_tests(session, wanted).ok());
    Ok(RecordedResult { seq: committed.events.first().copied(), next })
}
