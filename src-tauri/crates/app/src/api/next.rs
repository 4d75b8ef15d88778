//! The required tests, in the order that saves changes of liquid, probe calibration point and position.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::entry::{Habits, PowerUnit};
use super::plan::TestLine;
use super::{Session, Table};
use crate::Result;
use crate::domain::{Device, Entry, Field, Name, Spectrum, TestKey, TestKind, TuneUp};
use crate::rules::validity::usual_point_mhz;
use crate::rules::{Decision, Status};

pub(super) fn register(table: &mut Table) {
    table.add("next_tests", next_tests);
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct NextArgs {
    /// Without one, the unit of the latest reading.
    power_unit: Option<PowerUnit>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct NextTests {
    groups: Vec<NextGroup>,
    power_unit: PowerUnit,
    plan_is_empty: bool,
}

/// Tests that share one set-up of the bench.
#[derive(Serialize, JsonSchema)]
struct NextGroup {
    key: String,
    title: String,
    detail: String,
    tests: Vec<NextTest>,
}

#[derive(Serialize, JsonSchema)]
struct NextTest {
    test: TestLine,
    tune_up: String,
    /// The measured value. None for a kind of test that is recorded in another view.
    value: Option<Field>,
    duty: Option<Field>,
    /// Whether it has optional fields too.
    has_more: bool,
}

/// Sorts as the bench is worked: what takes longest to change comes first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Bench {
    /// Power comes first, since it decides the channels.
    Conducted {
        antenna: Name,
        spectrum: Option<Spectrum>,
    },
    Phantom {
        liquid: Liquid,
        exposure: usize,
        position: usize,
    },
}

/// The liquid, and the probe's calibration point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Liquid {
    Wifi {
        spectrum: Spectrum,
        point_mhz: u32,
    },
    /// Power density, which is measured in air.
    None,
    OtherRadios,
}

impl Liquid {
    fn of(test: &TestKey, device: &Device) -> Self {
        match test.configuration.as_ref().zip(test.channel) {
            Some(_) if test.kind == TestKind::PowerDensity => Self::None,
            Some((configuration, channel)) => {
                let point_mhz = usual_point_mhz(channel, configuration.bandwidth, device.band_gap);
                Self::Wifi { spectrum: channel.spectrum, point_mhz }
            }
            None => Self::OtherRadios,
        }
    }

    fn words(self) -> String {
        match self {
            Self::Wifi { spectrum, point_mhz } => format!("{spectrum} liquid, probe at {point_mhz} MHz"),
            Self::None => "Power density, in air".to_owned(),
            Self::OtherRadios => "Other radios and combinations".to_owned(),
        }
    }
}

impl Bench {
    fn of(test: &TestKey, device: &Device) -> Self {
        if let (TestKind::Power, Some(configuration)) = (test.kind, &test.configuration) {
            let spectrum = test.channel.map(|channel| channel.spectrum);
            return Self::Conducted { antenna: configuration.antenna.clone(), spectrum };
        }
        let exposure =
            device.exposures.iter().position(|exposure| Some(&exposure.name) == test.exposure.as_ref());
        let positions = exposure.map_or(&[][..], |index| &device.exposures[index].positions);
        Self::Phantom {
            liquid: Liquid::of(test, device),
            exposure: exposure.unwrap_or(usize::MAX),
            position: positions
                .iter()
                .position(|at| Some(&at.name) == test.position.as_ref())
                .unwrap_or(usize::MAX),
        }
    }

    /// An empty group for `test` and its like.
    fn group(&self, test: &TestKey) -> NextGroup {
        let (title, detail) = match self {
            Self::Conducted { antenna, spectrum } => (
                "Conducted power".to_owned(),
                format!("{antenna}, {}", spectrum.map_or("", Spectrum::as_str)),
            ),
            Self::Phantom { liquid, .. } => {
                let place: Vec<&str> =
                    [&test.exposure, &test.position].into_iter().flatten().map(Name::as_str).collect();
                (place.join(", "), liquid.words())
            }
        };
        NextGroup { key: format!("{self:?}"), title, detail, tests: Vec::new() }
    }
}

/// A tune-up row's power, in the unit that it was given in.
pub(super) fn tune_up_text(entry: &Entry) -> String {
    entry.held::<TuneUp>().map(|row| row.max_power.to_string()).unwrap_or_default()
}

pub(super) fn next_tests(session: &mut Session, args: NextArgs) -> Result<NextTests> {
    let snapshot = session.snapshot()?;
    let (state, plan) = (&snapshot.state, &snapshot.plan);
    let device = state.require_device()?;
    let habits = Habits::of(state, args.power_unit);

    let mut groups = BTreeMap::new();
    let required = plan.decisions.iter().filter(|decision| decision.status == Status::Required);
    for row in required.flat_map(Decision::rows) {
        let on_air = row.test.configuration.as_ref().zip(row.test.channel);
        let tune_up = on_air.and_then(|(configuration, channel)| state.tune_up(configuration, channel).ok());
        let (value, duty, has_more) = match habits.form(&row.test) {
            Some(form) => (Some(form.value), form.duty, !form.more.is_empty()),
            None => (None, None, false),
        };
        let group =
            groups.entry(Bench::of(&row.test, device)).or_insert_with_key(|bench| bench.group(&row.test));
        group.tests.push(NextTest {
            test: TestLine::of(&row),
            tune_up: tune_up
                .and_then(|tune_up| state.entry(tune_up.seq))
                .map(tune_up_text)
                .unwrap_or_default(),
            value,
            duty,
            has_more,
        });
    }
    Ok(NextTests {
        groups: groups.into_values().collect(),
        power_unit: habits.power_unit,
        plan_is_empty: plan.decisions.is_empty(),
    })
}
