//! Corrections, withdrawals, waivers, added tests and notes.

use serde_json::Value;

use crate::support::{Lab, array, assert_has, find, record_of, text};

fn status<'a>(plan: &'a Value, mode: &str, channel: u16) -> &'a str {
    text(&find(plan, "sar", mode, channel)["status"])
}

/// Each test's id, status and reason, which hold no event numbers.
fn decisions(plan: &Value) -> Vec<[&Value; 3]> {
    array(&plan["tests"]).iter().map(|test| [&test["id"], &test["status"], &test["reason"]]).collect()
}

#[test]
fn a_higher_sar_on_channel_60_brings_back_802_11n_and_u_nii_1() {
    let lab = Lab::finished("appendix-c");
    let (old, before) = (lab.plan(), lab.head().to_string());
    let printed = lab.correct(&record_of(find(&old, "sar", "802.11a", 60)), "sar_1g=1.25").ok();
    assert_has(&printed, &["SAR 1g 0.816 W/kg → 1.25 W/kg", "excluded → required", "Incomplete"]);

    let new = lab.plan();
    assert_eq!(status(&new, "802.11n", 64), "required");
    let u_nii_1 =
        array(&new["tests"]).iter().filter(|test| test["kind"] == "sar" && test["band"] == "U-NII-1");
    assert!(u_nii_1.clone().count() > 0 && u_nii_1.clone().all(|test| test["status"] != "excluded"));

    for told in [lab.run("diff", &[&before]).ok(), lab.run("log", &["--last", "1"]).ok()] {
        assert_has(
            &told,
            &["Misread from the plot", "802.11n 20 MHz on channel 64", "1.302 W/kg, above 1.2", "U-NII-1"],
        );
    }
    assert_eq!(lab.run("plan", &["--at", &before, "--json"]).json(), old);
    lab.run("verify", &[]).ok();
}

#[test]
fn a_lower_power_on_channel_60_makes_64_the_first_channel() {
    let lab = Lab::finished("appendix-c");
    lab.correct(&record_of(find(&lab.plan(), "power", "802.11a", 60)), "Power (mW)=44").ok();
    let plan = lab.plan();
    assert_has(text(&find(&plan, "sar", "802.11a", 64)["reason"]), &["comes first"]);
    assert_eq!([64, 52, 60].map(|channel| status(&plan, "802.11a", channel)), ["done", "required", "extra"]);
}

#[test]
fn correcting_back_restores_the_plan() {
    let lab = Lab::finished("appendix-c");
    let old = lab.plan();
    for value in ["sar_1g=1.25", "sar_1g=0.816"] {
        lab.correct(&record_of(find(&lab.plan(), "sar", "802.11a", 60)), value).ok();
    }
    assert_eq!(decisions(&lab.plan()), decisions(&old));
    assert_has(&lab.run("diff", &[&old["head"]["seq"].to_string()]).ok(), &["No test changed"]);
}

#[test]
fn the_plan_inside_a_command_has_exactly_the_facts_up_to_that_event() {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    let plan = lab.run("plan", &["--at", &seq, "--json"]).json();
    assert_eq!(plan["head"]["seq"].to_string(), seq);
    assert_eq!([60, 64].map(|channel| status(&plan, "802.11a", channel)), ["done", "required"]);
}

#[test]
fn a_correction_of_a_superseded_event_is_refused_as_stale() {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    let correction = lab.head() + 1;
    lab.correct(&seq, "sar_1g=1.25").ok();
    let before = lab.bytes();
    for refusal in [lab.correct(&seq, "sar_1g=0.9"), lab.run("void", &[&seq, "--reason", "Wrong sample"])] {
        assert_has(&refusal.refused(), &[&format!("Event {correction} has since corrected"), "1.25"]);
    }
    assert_eq!(lab.bytes(), before);
}

#[test]
fn a_withdrawn_result_is_required_again_and_stays_in_the_timeline() {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11b", 6));
    lab.run("void", &[&seq, "--reason", "Wrong sample"]).ok();
    let plan = lab.plan();
    assert_eq!([status(&plan, "802.11b", 6), status(&plan, "802.11g", 6)], ["required", "waiting"]);
    assert_has(&lab.run("log", &[]).ok(), &["0.75 W/kg", "[superseded by event", "Reason: Wrong sample."]);
    assert_has(&lab.run("void", &[&seq, "--reason", "Again"]).refused(), &["was withdrawn by event"]);
}

#[test]
fn a_waiver_is_no_exclusion_and_excuses_nothing() {
    let lab = Lab::finished("appendix-c");
    let plan = lab.plan();
    let dsss = find(&plan, "sar", "802.11b", 6);
    assert_has(
        &lab.run("waive", &[text(&dsss["id"]), "--reason", "No time"]).refused(),
        &["this one is done"],
    );
    lab.run("void", &[&record_of(dsss), "--reason", "Wrong sample"]).ok();
    lab.run("waive", &[text(&dsss["id"]), "--reason", "The sample went back"]).ok();

    let plan = lab.plan();
    assert_eq!(status(&plan, "802.11b", 6), "waived");
    assert_has(text(&find(&plan, "sar", "802.11b", 6)["reason"]), &["The sample went back"]);
    assert_eq!([status(&plan, "802.11b", 1), status(&plan, "802.11g", 1)], ["required", "waiting"]);
    lab.run("verify", &[]).ok();
}

#[test]
fn an_added_test_is_required_until_it_is_withdrawn() {
    let lab = Lab::finished("appendix-c");
    let (old, addition) = (lab.plan(), (lab.head() + 1).to_string());
    let id = text(&find(&old, "sar", "802.11a", 48)["id"]);
    lab.run("add-test", &[id, "--reason", "The TCB asked for it"]).ok();
    assert_eq!(status(&lab.plan(), "802.11a", 48), "required");
    assert_has(&lab.run("add-test", &[id, "--reason", "Twice"]).refused(), &["already required"]);
    lab.run("void", &[&addition, "--reason", "The TCB let it go"]).ok();
    assert_eq!(decisions(&lab.plan()), decisions(&old));
}

#[test]
fn a_note_decides_nothing_and_shows_in_why() {
    let lab = Lab::finished("appendix-c");
    let (plan, head) = (lab.plan(), lab.head());
    let id = text(&find(&plan, "sar", "802.11a", 60)["id"]);
    lab.run("note", &["Cable moved \u{1b}[2J'; DROP TABLE events", "--test", id]).ok();
    assert_eq!(lab.head(), head + 1);
    assert_has(&lab.run("why", &[id]).ok(), &["Cable moved \u{fffd}[2J'; DROP TABLE events"]);
}

#[test]
fn a_dry_run_shows_the_effect_and_records_nothing() {
    let lab = Lab::finished("appendix-c");
    let (seq, before) = (record_of(find(&lab.plan(), "sar", "802.11a", 60)), lab.bytes());
    let printed =
        lab.run("correct", &[&seq, "--set", "sar_1g=1.25", "--reason", "Misread", "--dry-run"]).ok();
    assert_has(&printed, &["nothing was recorded", "excluded → required"]);
    assert_eq!(lab.bytes(), before);
}

/// Imports one result of channel 6 with these further headings and cells.
fn import_channel_6(lab: &Lab, headings: &str, cells: &str) -> String {
    let table = format!(
        "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,{headings}\nMain,2.4 GHz,802.11b,20,6,Body,Back,{cells}\n"
    );
    lab.write("again.csv", table);
    lab.run("import", &["again.csv", "--supersede", "--reason", "Another export"]).ok()
}

fn drift_finding(lab: &Lab) -> Option<serde_json::Value> {
    let check = lab.run("check", &["--json"]);
    let check: serde_json::Value = serde_json::from_str(&check.stdout).unwrap();
    check["findings"].as_array().unwrap().iter().find(|item| item["code"] == "drift-above-5").cloned()
}

#[test]
fn a_row_of_the_same_result_keeps_its_details_and_another_result_says_what_goes() {
    let lab = Lab::finished("appendix-c");
    import_channel_6(&lab, "Duty (%),SAR 1g (W/kg),Drift (dB)", "100,0.75,-0.9");
    import_channel_6(&lab, "Duty (%),SAR 1g (W/kg)", "99,0.75");
    assert!(drift_finding(&lab).is_some());
    assert_has(&import_channel_6(&lab, "Duty (%),SAR 1g (W/kg)", "99,0.7"), &["which are not kept: Drift"]);
    assert!(drift_finding(&lab).is_none());
}

#[test]
fn an_import_says_when_it_brings_back_a_withdrawn_result_whose_finding_is_then_answered_anew() {
    let lab = Lab::finished("appendix-c");
    let import = || import_channel_6(&lab, "Duty (%),SAR 1g (W/kg),Drift (dB)", "100,0.75,-0.9");
    let justify = || {
        let id = drift_finding(&lab).unwrap()["id"].as_str().unwrap().to_owned();
        lab.run("justify", &[&id, "--reason", "Seen"]).ok();
        assert!(!drift_finding(&lab).unwrap()["answer"].is_null());
    };
    import();
    justify();
    lab.run("void", &[&record_of(find(&lab.plan(), "sar", "802.11b", 6)), "--reason", "Wrong sample"]).ok();
    assert_has(&import(), &["records again what event", "\"Wrong sample\""]);
    assert!(drift_finding(&lab).unwrap()["answer"].is_null());
    justify();
}

#[test]
fn the_same_value_on_another_day_inherits_no_details() {
    let lab = Lab::finished("appendix-c");
    import_channel_6(&lab, "Duty (%),SAR 1g (W/kg),Date,Drift (dB)", "100,0.75,2026-03-02,-0.9");
    let shown = import_channel_6(&lab, "Duty (%),SAR 1g (W/kg),Date", "100,0.75,2026-04-02");
    assert_has(&shown, &["which are not kept: Drift"]);
}
