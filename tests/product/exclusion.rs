//! `sarledger exclusion` against filed figures and the two published tables.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::support::{Run, assert_has, repository, sarledger};

fn table(name: &str) -> Vec<HashMap<String, String>> {
    let mut reader = csv::Reader::from_path(repository("tests/reference").join(name)).unwrap();
    let rows: Vec<_> = reader.deserialize().map(Result::unwrap).collect();
    assert!(rows.len() > 10);
    rows
}

fn run(mhz: &str, mw: &str, mm: &str, more: &[&str]) -> Run {
    Run::of(sarledger(["exclusion", "--freq-mhz", mhz, "--power-mw", mw, "--distance-mm", mm]).args(more))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn filed_figures_come_out_to_their_last_digit() {
    for row in table("filed-exclusions.csv") {
        let answer = run(&row["freq_mhz"], &row["power_mw"], &row["distance_mm"], &["--json"]).json();
        let filed = &row["filed_unrounded_value"];
        let decimals = filed.split_once('.').unwrap().1.len();
        // The filings worked from powers with more digits than they print.
        let error = number(&answer["unrounded_value"]) - filed.parse::<f64>().unwrap();
        assert!(error.abs() <= 10_f64.powi(-(decimals as i32)).max(5e-5), "{row:?}: {answer}");
        assert_eq!(answer["value"].to_string(), row["value_with_kdb_rounding"]);
        assert_eq!(answer["excluded"], true);
    }
}

#[test]
fn both_published_tables_are_the_rounded_thresholds() {
    for (file, column, rules) in [
        ("447498-v06-appendix-a.csv", "threshold_1g_mw", "d01-v06"),
        ("447498-d04-table-b2.csv", "pth_mw", "d04"),
    ] {
        for row in table(file) {
            let answer =
                run(&row["freq_mhz"], "2", &row["distance_mm"], &["--rules", rules, "--json"]).json();
            assert_eq!(number(&answer["threshold_mw"]).round().to_string(), row[column], "{file}: {row:?}");
        }
    }
}

#[test]
fn the_rounded_value_decides_and_both_are_shown() {
    let answer = run("2462", "9.55", "5", &["--json"]).json();
    assert_eq!(
        [&answer["excluded"], &answer["value"], &answer["estimated_sar"]],
        [&json!(false), &json!(3.1), &Value::Null]
    );
    assert!(number(&answer["unrounded_value"]) < 3.0);
    assert_has(&run("2462", "9.55", "5", &[]).ok(), &["Not excluded", "3.1, above 3", "2.997"]);
}

#[test]
fn what_does_not_apply_is_null() {
    for more in [&["--json"][..], &["--json", "--rules", "d04", "--gain-dbi", "-2", "--mass", "10g"]] {
        let answer = run("2450", "5", "60", more).json();
        assert!(answer["value"].is_null() && answer["unrounded_value"].is_null(), "{answer}");
        assert!(answer["threshold_mw"].is_number() && answer["estimated_sar"].is_number(), "{answer}");
    }
}

#[test]
fn impossible_numbers_are_refused() {
    for (mhz, mw, mm) in
        [("0", "1", "5"), ("2450", "-1", "5"), ("2450", "1", "-5"), ("2450", "NaN", "5"), ("inf", "1", "5")]
    {
        assert_has(&run(mhz, mw, mm, &[]).refused(), &["Give"]);
    }
}
