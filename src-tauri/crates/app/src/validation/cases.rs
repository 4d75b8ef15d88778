//! Devices whose tables hold exactly the tests that KDB 248227 needs of them. Each is played as a lab would:
//! whatever the plan requires is answered from the tables, until it requires nothing.

use std::collections::BTreeMap;

use super::ValidationCheck as Check;
use crate::domain::{Fact, Record, State, TestKey, TestKind};
use crate::import::{Input, Mapping, Request, propose, read_device};
use crate::rules::{Decision, Status};
use crate::verify::verify_by;
use crate::{Error, ErrorCode, Project, Result, sha256_hex};

pub(super) const BY: &str = "Validation";
/// The tables give reported SAR to four decimals, from measured values that are themselves rounded.
const REPORTED_TOLERANCE: f64 = 0.0002;

const KDB: &str = "KDB 248227 Appendix C; the powers that it leaves out are made up";
const MADE_UP: &str = "Made-up values, worked through the KDB apart from this program";

pub(super) struct Case {
    pub name: &'static str,
    pub source: &'static str,
    device: &'static str,
    tune_up: &'static str,
    tables: &'static [&'static str],
}

macro_rules! case_file {
    ($folder:literal, $file:expr) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../tests/cases/", $folder, "/", $file))
    };
}

macro_rules! case {
    ($name:literal, $source:ident, $folder:literal $(, $area:literal)?) => {
        Case {
            name: $name,
            source: $source,
            device: case_file!($folder, "device.toml"),
            tune_up: case_file!($folder, "tuneup.csv"),
            tables: &[case_file!($folder, "power.csv"), case_file!($folder, "sar.csv") $(, case_file!($folder, $area))?],
        }
    };
}

pub(super) const ALL: &[Case] = &[
    case!("The KDB's own example", KDB, "appendix-c"),
    case!("Adjusted SAR of exactly 1.2 W/kg", MADE_UP, "adjusted-exactly-1.2"),
    case!("Band-edge channels at reduced power", MADE_UP, "band-edge-channels-reduced"),
    case!("Channel 50 needs its own test", MADE_UP, "channel-50-needed"),
    case!("802.11b with any result above 1.2 W/kg", MADE_UP, "dsss-any-result-over-1.2"),
    case!("Thresholds for 10-g extremity SAR", MADE_UP, "extremity-thresholds"),
    case!("Order of positions (footnote 17)", MADE_UP, "footnote-17-position-order", "area.csv"),
    case!("The lower band is excused (footnote 20)", MADE_UP, "footnote-20-lower-band-excused"),
    case!("Initial position at exactly 0.4 W/kg", MADE_UP, "initial-position-exactly-0.4", "area.csv"),
    case!("Rounding in the low-power exclusion", MADE_UP, "low-power-rounding"),
    case!("A narrower subsequent configuration", MADE_UP, "narrower-subsequent-overlap"),
    case!("Overlap keeps the hottest channel", MADE_UP, "overlap-keeps-the-hot-channel"),
    case!("Testing past the default channels", MADE_UP, "past-the-default-channels"),
    case!("Testing past the overlapping channels", MADE_UP, "past-the-overlapping-channels"),
    case!("The strongest channel is no default one", MADE_UP, "strongest-channel-is-no-default"),
];

/// The records of some tables, read as any lab's would be.
pub(super) fn records(state: &State, tables: &[&str]) -> Result<Vec<Record>> {
    let labels: Vec<(String, String)> = tables
        .iter()
        .enumerate()
        .map(|(index, table)| (format!("{index}.csv"), sha256_hex(table.as_bytes())))
        .collect();
    let files = tables.iter().zip(&labels).map(|(table, (name, sha256))| Input {
        name,
        bytes: table.as_bytes(),
        sha256,
    });
    let request = Request {
        files: &files.collect::<Vec<_>>(),
        mapping: &Mapping::default(),
        reason: "",
        required: &[],
    };
    let outcome = propose(state, &request);
    if let Some(obstacle) = outcome.report.obstacles.into_iter().next() {
        return Err(obstacle.problem.into());
    }
    let records: Vec<Record> = (outcome.facts.into_iter())
        .filter_map(|fact| if let Fact::Recorded { record, .. } = fact { Some(record) } else { None })
        .collect();
    // Or else a row that the reader dropped would never be missed.
    let rows: usize = tables.iter().map(|table| table.lines().count() - 1).sum();
    if records.len() != rows {
        return Err(Error::new(ErrorCode::Invalid, format!("{rows} rows gave {} records.", records.len())));
    }
    Ok(records)
}

/// A project with a device and these tables in it.
pub(super) fn project_with(device: &str, tables: &[&str]) -> Result<Project> {
    let device = read_device("device.toml", device.as_bytes())?;
    let mut project = Project::in_memory(BY, vec![Fact::recorded(device)], &[])?;
    let facts = records(project.state(), tables)?.into_iter().map(Fact::recorded).collect();
    project.commit(BY, facts, &[])?;
    Ok(project)
}

fn is_standalone(kind: TestKind) -> bool {
    matches!(kind, TestKind::Power | TestKind::AreaScan | TestKind::Sar)
}

impl Case {
    pub fn play(&self) -> Result<Vec<Check>> {
        let mut project = project_with(self.device, &[self.tune_up])?;
        let answers = records(project.state(), self.tables)?.into_iter();
        let answers: BTreeMap<TestKey, Record> =
            answers.filter_map(|record| Some((record.test()?, record))).collect();
        let mut left = answers.clone();
        loop {
            let required = project.plan().rows().filter(|row| row.decision.status == Status::Required);
            let facts: Vec<Fact> =
                required.filter_map(|row| left.remove(&row.test)).map(Fact::recorded).collect();
            if facts.is_empty() {
                break;
            }
            project.commit(BY, facts, &[])?;
        }
        let mut checks = compare(&project, &answers);
        let faults = verify_by(project.known.now.rules, &project.ledger, None, |_, _| Ok(()))?.faults;
        let verified = faults.first().map_or("verifies", |fault| &fault.message);
        checks.push(Check::same("The recorded chain and decisions", "verifies", verified));
        Ok(checks)
    }
}

fn compare(project: &Project, answers: &BTreeMap<TestKey, Record>) -> Vec<Check> {
    let plan = project.plan();
    let is_done =
        |test: &TestKey| plan.decision_on(test).is_some_and(|decision| decision.status == Status::Done);
    let mut checks = Vec::new();
    for kind in [TestKind::Power, TestKind::AreaScan, TestKind::Sar] {
        let needed = || answers.keys().filter(|test| test.kind == kind);
        if needed().next().is_some() {
            let what = format!("{}: needed tests that the plan asked for", kind.label());
            checks.push(Check::same(what, needed().count(), needed().filter(|test| is_done(test)).count()));
        }
    }
    let others = plan.rows().filter(|row| is_standalone(row.test.kind) && !answers.contains_key(&row.test));
    let open = others.filter(|row| row.decision.status != Status::Excluded);
    checks.push(Check::same("Other tests that are not excluded", 0, open.count()));
    for (test, record) in answers {
        if let Record::Sar(result) = record
            && let Some(expected) = result.lab_reported_sar
        {
            let obtained = plan.decision_on(test).and_then(Decision::reported_sar).map(|sar| sar.0);
            let what = format!("Reported SAR (W/kg): {}", test.subject());
            checks.push(Check::near(what, expected.value, REPORTED_TOLERANCE, obtained));
        }
    }
    checks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failures(tables: [String; 2]) -> Vec<String> {
        let tables = Vec::from(tables.map(|table| &*table.leak())).leak();
        let checks = Case { tables, ..ALL[0] }.play().unwrap();
        checks.into_iter().filter(|check| !check.passed).map(|check| check.what).collect()
    }

    #[test]
    fn a_wrong_figure_a_test_too_many_and_a_test_too_few_each_fail() {
        let [power, sar] = [0, 1].map(|index| ALL[0].tables[index].to_owned());
        assert_eq!(failures([power.clone(), sar.clone()]), [""; 0]);

        let wrong = failures([power.clone(), sar.replace("0.8500", "0.8510")]);
        assert_eq!(wrong, ["Reported SAR (W/kg): Main, 802.11a, channel 60, Body, Back"]);

        let unasked = format!("{sar}Main,2.4 GHz,802.11b,20,1,Body,Back,100,0.5,,\n");
        assert_eq!(failures([power.clone(), unasked]), ["SAR: needed tests that the plan asked for"]);

        let unanswered =
            sar.lines().filter(|row| !row.contains(",132,")).map(|row| format!("{row}\n")).collect();
        assert_eq!(failures([power, unanswered]), ["Other tests that are not excluded"]);
    }
}
