//! Plays the lab on every folder of `tests/cases`: it answers what the plan asks for from the case's
//! tables. A request that they cannot answer is over-testing; a row never asked for is under-testing.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{Lab, array, case, repository, text};

const TABLES: [(&str, &str); 3] = [("power", "power.csv"), ("area_scan", "area.csv"), ("sar", "sar.csv")];
const REPORTED: &str = "Reported SAR (W/kg)";

/// The kind, then the antenna, mode, bandwidth, channel, exposure and position.
type Key = (String, [String; 6]);
/// Cells by their heading, in the table's order.
type TableRow = Vec<(String, String)>;

fn cell<'a>(row: &'a TableRow, heading: &str) -> Option<&'a str> {
    row.iter().find(|(name, _)| name == heading).map(|(_, value)| value.as_str())
}

fn answers(name: &str) -> BTreeMap<Key, TableRow> {
    let mut answers = BTreeMap::new();
    for (kind, file) in TABLES {
        let Ok(mut table) = csv::Reader::from_path(case(name).join(file)) else { continue };
        let headings = table.headers().unwrap().clone();
        for record in table.records().map(Result::unwrap) {
            let row: TableRow =
                headings.iter().zip(&record).map(|(name, value)| (name.into(), value.into())).collect();
            let columns = ["Antenna", "Mode", "Bandwidth (MHz)", "Channel", "Exposure", "Position"];
            answers.insert(
                (kind.into(), columns.map(|column| cell(&row, column).unwrap_or_default().into())),
                row,
            );
        }
    }
    answers
}

fn tests(lab: &Lab) -> BTreeMap<Key, Value> {
    let (plan, mut tests) = (lab.plan(), BTreeMap::new());
    for test in
        array(&plan["tests"]).iter().filter(|test| TABLES.iter().any(|(kind, _)| test["kind"] == *kind))
    {
        let fields =
            ["antenna", "mode", "bandwidth_mhz", "channel", "exposure", "position"].map(|field| match &test
                [field]
            {
                Value::Null => String::new(),
                Value::String(text) => text.clone(),
                number => number.to_string(),
            });
        let twin = tests.insert((text(&test["kind"]).to_owned(), fields), test.clone());
        assert!(twin.is_none(), "the plan lists {test} twice");
    }
    tests
}

/// Imports the rows without the reported SAR, which the product must work out itself.
fn record(lab: &Lab, rows: &BTreeMap<Key, TableRow>) {
    let mut files = Vec::new();
    for (kind, file) in TABLES {
        let mut table = csv::Writer::from_writer(Vec::new());
        for (index, (_, row)) in rows.iter().filter(|((of, _), _)| of == kind).enumerate() {
            let cells = row.iter().filter(|(heading, _)| heading != REPORTED);
            if index == 0 {
                table.write_record(cells.clone().map(|(heading, _)| heading)).unwrap();
            }
            table.write_record(cells.map(|(_, value)| value)).unwrap();
        }
        let table = table.into_inner().unwrap();
        files.extend((!table.is_empty()).then(|| lab.write(file, table)));
    }
    if !files.is_empty() {
        lab.import(&files).ok();
    }
}

fn assert_finished(name: &str, tests: &BTreeMap<Key, Value>, answers: &BTreeMap<Key, TableRow>) {
    for (key, row) in answers {
        let test =
            tests.get(key).unwrap_or_else(|| panic!("{name}: under-testing: {key:?} is not in the plan"));
        assert_eq!(test["status"], "done", "{name}: under-testing: {test}");
        if let Some(reported) = cell(row, REPORTED) {
            let error = test["reported_sar"].as_f64().unwrap() - reported.parse::<f64>().unwrap();
            assert!(error.abs() <= 2e-4, "{name}: {test} should report {reported}");
        }
    }
    for (key, test) in tests {
        assert!(answers.contains_key(key) || test["status"] == "excluded", "{name}: still open: {test}");
        assert!(
            !text(&test["clause"]).is_empty() && !text(&test["reason"]).is_empty(),
            "{name}: no reason: {test}"
        );
    }
}

fn names() -> Vec<String> {
    let folders = fs::read_dir(repository("tests/cases")).unwrap().map(Result::unwrap);
    let names: Vec<String> = folders
        .filter(|entry| entry.path().is_dir())
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect();
    assert!(names.len() >= 45, "cases are missing");
    names
}

#[test]
fn step_by_step_every_case_asks_for_exactly_its_tests() {
    for name in names() {
        let (lab, answers) = (Lab::started(&name), answers(&name));
        let mut left = answers.clone();
        let finished = loop {
            let tests = tests(&lab);
            let required = tests.iter().filter(|(_, test)| test["status"] == "required");
            let asked: BTreeMap<Key, TableRow> = required
                .map(|(key, test)| {
                    left.remove_entry(key).unwrap_or_else(|| panic!("{name}: over-testing: {test}"))
                })
                .collect();
            if asked.is_empty() {
                break tests;
            }
            record(&lab, &asked);
        };
        assert_finished(&name, &finished, &answers);
        lab.run("verify", &[]).ok();
    }
}

#[test]
fn all_at_once_every_case_is_finished() {
    for name in names() {
        let (lab, answers) = (Lab::started(&name), answers(&name));
        record(&lab, &answers);
        assert_finished(&name, &tests(&lab), &answers);
    }
}
