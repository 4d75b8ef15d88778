//! The KDB's own worked example.

use serde_json::Value;

use crate::support::{Lab, array, assert_has, find, text};

fn with_status<'a>(plan: &'a Value, kind: &str, status: &str) -> Vec<&'a Value> {
    array(&plan["tests"]).iter().filter(|test| test["kind"] == kind && test["status"] == status).collect()
}

#[test]
fn it_needs_exactly_the_powers_of_table_c3_and_seven_sar_tests() {
    let plan = Lab::finished("appendix-c").plan();
    let readings = std::fs::read_to_string(crate::support::case("appendix-c").join("power.csv")).unwrap();
    assert_eq!(with_status(&plan, "power", "done").len(), readings.lines().count() - 1);
    let channels: Vec<&Value> =
        with_status(&plan, "sar", "done").iter().map(|test| &test["channel"]).collect();
    assert_eq!(channels, [6, 60, 64, 112, 128, 132, 165]);
    for (kind, status) in
        ["power", "sar"].into_iter().flat_map(|kind| ["required", "waiting", "extra"].map(|s| (kind, s)))
    {
        assert_eq!(with_status(&plan, kind, status), Vec::<&Value>::new());
    }
}

#[test]
fn each_reduction_names_its_clause() {
    let plan = Lab::finished("appendix-c").plan();
    for (mode, channel, clause) in [
        ("802.11a", 48, "5.3.1(a)"),
        ("802.11g", 6, "5.2.2(b)"),
        ("802.11ac", 50, "5.3.1(c)"),
        ("802.11n", 64, "5.3.4(b)"),
    ] {
        let test = find(&plan, "sar", mode, channel);
        assert_eq!((text(&test["status"]), text(&test["clause"])), ("excluded", clause));
    }
}

#[test]
fn the_plan_for_a_person_leads_with_the_verdict_and_what_to_do_next() {
    let printed = Lab::started("appendix-c").run("plan", &[]).ok();
    assert!(printed.starts_with("Incomplete: "), "{printed}");
    let headings: Vec<&str> = printed.split("\n\n").skip(1).filter_map(|part| part.lines().next()).collect();
    assert!(headings[0].starts_with("Do next"), "{headings:?}");
    assert_has(&printed, &["Power, Main, 2.4 GHz DSSS: 802.11b on channels 1, 6, 11"]);
}

#[test]
fn the_plan_for_a_person_folds_the_exclusions() {
    let lab = Lab::finished("appendix-c");
    let (printed, excluded) = (lab.run("plan", &[]).ok(), with_status(&lab.plan(), "sar", "excluded").len());
    assert_has(
        &printed,
        &["Highest reported SAR: 1.08 W/kg", &format!("Excluded ({excluded})"), "[5.3.1(a)]"],
    );
    assert!(printed.lines().count() < excluded, "{printed}");
}

#[test]
fn why_gives_the_arithmetic_the_raw_records_and_the_history() {
    let lab = Lab::finished("appendix-c");
    let plan = lab.plan();
    let id = text(&find(&plan, "sar", "802.11a", 48)["id"]);
    assert_has(
        &lab.run("why", &[id]).ok(),
        &["is excluded", "5.3.1(a)", "0.92 W/kg", "0.8648 W/kg", "sar.csv, row"],
    );
    let why = lab.run("why", &[id, "--json"]).json();
    let statuses: Vec<&Value> =
        array(&why["history"]).iter().map(|entry| &entry["ruling"]["status"]).collect();
    assert_eq!(statuses, ["waiting", "excluded"]);
    assert_eq!(array(&why["evidence"]).len(), array(&why["test"]["evidence"]).len());
}
