//! What if: nothing is recorded until applied, and a lower tune-up never scales SAR down.

use sarledger_app::Project;
use sarledger_app::domain::{Bandwidth, Channel, Configuration, Mode, Name, Spectrum};
use serde_json::{Value, json};

use crate::examples::example;
use crate::simultaneous::{HOT, measured_handset, row, simultaneous};
use crate::support::{Lab, array, assert_has, find, record_of, text};

fn what_if(lab: &Lab, args: &[&str]) -> Value {
    lab.run("what-if", &[args, &["--json"]].concat()).json()
}

fn apply(lab: &Lab, args: &[&str]) {
    lab.run("what-if", &[args, &["--apply", "--reason", "Revision C"]].concat()).ok();
    lab.run("verify", &[]).ok();
}

fn to_run_again(answer: &Value) -> Vec<String> {
    array(&answer["run_again"])
        .iter()
        .map(|it| format!("{} {}", text(&it["kind"]), text(&it["subject"])))
        .collect()
}

/// Appendix C, where channel 6 has this SAR at this power. Its tune-up is 50 mW.
fn with_channel_6(sar: &str, power_mw: &str) -> Lab {
    let lab = example("appendix-c");
    let plan = lab.plan();
    lab.correct(&record_of(find(&plan, "sar", "802.11b", 6)), &format!("sar_1g={sar}")).ok();
    for (channel, mw) in [(1, "35"), (11, "35"), (6, power_mw)] {
        lab.correct(&record_of(find(&plan, "power", "802.11b", channel)), &format!("power_mw={mw}")).ok();
    }
    lab
}

fn tune_up_mw(lab: &Lab, mode: Mode, state: Option<&str>, channel: u16) -> f64 {
    let configuration =
        Configuration::new("Main", mode, Bandwidth(20)).in_state(state.map(Name::from).as_ref());
    let channel = Channel { spectrum: Spectrum::Ghz5, number: channel };
    Project::open(&lab.path).unwrap().state().tune_up(&configuration, channel).unwrap().max_power.0
}

#[test]
fn supposing_a_result_shows_the_next_channel_and_records_nothing() {
    let lab = example("appendix-c");
    let (before, plan) = (lab.bytes(), lab.plan());
    let result = format!("{}=1.3", text(&find(&plan, "sar", "802.11a", 64)["id"]));
    let shown = lab.run("what-if", &["--result", &result]).ok();
    assert_has(
        &shown,
        &["Nothing was recorded", "0.8648 W/kg (1-g) at 100 % duty → 1.3 W/kg", "excluded → required"],
    );
    assert_eq!(lab.bytes(), before);
    assert_eq!(lab.run("what-if", &["--result", &result, "--apply"]).code, Some(2));
}

#[test]
fn a_result_that_is_not_in_needs_its_duty() {
    let lab = example("appendix-c");
    let id = text(&find(&lab.plan(), "sar", "802.11a", 52)["id"]).to_owned();
    assert_has(&lab.run("what-if", &["--result", &format!("{id}=1.5")]).refused(), &["Give the duty"]);
    let answer = what_if(&lab, &["--result", &format!("{id}=1.5@90")]);
    assert_eq!(answer["effect"]["after"]["verdict"], "exceeds_limit");
    assert_eq!(answer["remedies"][0]["subject"], "Main, U-NII-2A");
}

#[test]
fn a_tune_up_above_the_measured_power_passes_without_measuring_again() {
    // 1.4 × 50/40 = 1.75. One step gives 1.652, and two give 1.560.
    let lab = with_channel_6("1.4", "40");
    let lowered = &what_if(&lab, &[])["remedies"][0]["lowered"];
    assert_eq!((&lowered["by_db"], &lowered["to"]), (&json!(0.5), &json!({"mw": 44.562})));
    assert_eq!((&lowered["measure_again"], &lowered["run_again"]), (&json!(false), &json!([])));

    let one_step = what_if(&lab, &["--tune-up", "Main/2.4 GHz DSSS=-0.25 dB"]);
    assert_eq!(one_step["effect"]["after"]["verdict"], "exceeds_limit");
    apply(&lab, &["--tune-up", "Main/2.4 GHz DSSS=44.562 mW"]);
    let plan = lab.plan();
    assert_eq!(plan["verdict"], "incomplete");
    assert!((find(&plan, "sar", "802.11b", 6)["reported_sar"].as_f64().unwrap() - 1.5597).abs() < 1e-4);
}

#[test]
fn a_tune_up_below_the_measured_power_withdraws_the_result_rather_than_scale_it_down() {
    // 1.9 W/kg at 49 mW needs 41.26 mW or less: four steps from 50.
    let lab = with_channel_6("1.9", "49");
    let lowered = &what_if(&lab, &[])["remedies"][0]["lowered"];
    assert_eq!((&lowered["by_db"], &lowered["measure_again"]), (&json!(1.0), &json!(true)));
    assert_eq!(
        to_run_again(lowered),
        ["power Main, 802.11b, channel 6", "sar Main, 802.11b, channel 6, Body, Back"]
    );
    assert_has(
        &lab.run("what-if", &[]).ok(),
        &["never scaled down", "--tune-up \"Main/2.4 GHz DSSS=39.716 mW\""],
    );

    let change = ["--tune-up", "Main/2.4 GHz DSSS=39.716 mW"];
    let kept = what_if(&lab, &[&change[..], &["--keep-results"]].concat());
    assert_eq!(kept["effect"]["after"]["verdict"], "exceeds_limit");
    apply(&lab, &change);
    let plan = lab.plan();
    assert_eq!(find(&plan, "power", "802.11b", 6)["status"], "required");
    assert_eq!(find(&plan, "sar", "802.11b", 6)["status"], "waiting");
}

#[test]
fn exactly_the_limit_needs_no_remedy() {
    assert_eq!(what_if(&with_channel_6("1.28", "40"), &[])["remedies"], json!([]));
}

#[test]
fn lowering_a_band_brings_down_its_stronger_modes_and_no_other_band() {
    let lab = example("appendix-c-start");
    // Under this device's split at 5650 MHz, the U-NII-2C rows also give channels of the U-NII-3 group.
    apply(&lab, &["--tune-up", "Main/U-NII-3=42 mW"]);
    let mw = |mode, channel| tune_up_mw(&lab, mode, None, channel);
    assert_eq!([mw(Mode::A, 132), mw(Mode::N, 144), mw(Mode::Ac, 165)], [42.0; 3]);
    assert_eq!([mw(Mode::A, 128), mw(Mode::A, 64)], [45.0, 50.0]);
}

#[test]
fn lowering_one_power_state_leaves_the_rows_that_fill_in_for_it() {
    let lab = example("appendix-c-start");
    let device =
        lab.run("device", &[]).ok().replace("kind = \"body\"", "kind = \"body\"\npower_state = \"Near\"");
    lab.write("near.toml", device);
    lab.run("device", &["near.toml", "--reason", "A sensor"]).ok();
    apply(&lab, &["--tune-up", "Main/U-NII-2A=30 mW", "--state", "Near"]);
    assert_eq!([Some("Near"), None].map(|state| tune_up_mw(&lab, Mode::A, state, 60)), [30.0, 50.0]);
}

#[test]
fn another_distance_outdates_the_results_there_but_no_power_reading() {
    let lab = example("appendix-c");
    let again = to_run_again(&what_if(&lab, &["--distance", "Body/Back=10"]));
    assert_eq!(again.len(), 7);
    assert!(again.iter().all(|test| test.starts_with("sar ")));
    apply(&lab, &["--distance", "Body/Back=10"]);
    assert_eq!(find(&lab.plan(), "sar", "802.11b", 6)["status"], "required");
}

#[test]
fn what_the_project_lacks_or_is_unclear_is_refused() {
    let lab = example("appendix-c-start");
    let refusals = [
        (["--tune-up", "Aux/U-NII-3=15 dBm"], "no antenna \"Aux\""),
        (["--tune-up", "Main/6 GHz=15 dBm"], "no such row"),
        (["--tune-up", "Main/U-NII-3=-1"], "could be a power or a change"),
        (["--tune-up", "Main/U-NII-3=15 dB"], "could be a power or a change"),
        (["--distance", "Body/Front=10"], "Use Back"),
        (["--distance", "Body=-1"], "negative"),
        (["--result", "sar-000000000000=1"], "no test"),
    ];
    for (args, part) in refusals {
        assert_has(&lab.run("what-if", &args).refused(), &[part]);
    }
}

#[test]
fn lowering_u_nii_3_brings_down_the_gap_channels_but_raising_it_does_not_lift_them() {
    for (power, gap_mw) in [("20 mW", 20.0), ("60 mW", 45.0)] {
        let lab = example("appendix-c-start");
        lab.write("both.toml", lab.run("device", &[]).ok().replace("split-5650", "each-band"));
        std::fs::remove_file(&lab.path).unwrap();
        lab.run("new", &["--device", "both.toml"]).ok();
        let rows = "Antenna,Band,Mode,Bandwidth (MHz),Channels,Max power (mW)\n\
                    Main,U-NII-2C,802.11a,20,,45\nMain,U-NII-3,802.11a,20,,50\n";
        lab.import(&[lab.write("tuneup.csv", rows)]).ok();
        apply(&lab, &["--tune-up", &format!("Main/U-NII-3={power}")]);
        assert_eq!([140, 144].map(|channel| tune_up_mw(&lab, Mode::A, None, channel)), [45.0, gap_mw]);
    }
}

#[test]
fn a_power_density_above_its_limit_gets_the_tune_up_that_passes() {
    let lab = example("flagship");
    let plan = lab.plan();
    let test = array(&plan["tests"]).iter().find(|test| test["kind"] == "power_density").unwrap();
    let result = format!("{}=14", text(&test["id"]));
    let answer = what_if(&lab, &["--result", &result]);
    let remedy = &answer["remedies"][0];
    assert_eq!(
        (&remedy["reported"]["unit"], &remedy["reported"]["threshold"]),
        (&json!("W/m²"), &json!(10.0))
    );

    // It passes, and one step higher does not.
    let figure = |value: &Value| value.as_f64().unwrap();
    let (reported, lowered) = (figure(&remedy["reported"]["value"]), &remedy["lowered"]);
    let at = |db: f64| reported / 10_f64.powf(db / 10.0);
    let by_db = figure(&lowered["by_db"]);
    assert!(at(by_db) <= 10.0 && at(by_db - 0.25) > 10.0, "{remedy}");
    assert!((figure(&lowered["expected"]) - at(by_db)).abs() < 1e-3);
    assert!(to_run_again(lowered).iter().any(|test| test.starts_with("power_density ")));

    // The sums that it is part of are named too, with no tune-up.
    let ratio = array(&answer["remedies"]).iter().find(|it| it["reported"]["unit"] == "ratio").unwrap();
    assert_eq!(ratio["lowered"], Value::Null);
}

#[test]
fn a_combination_or_another_radio_above_the_limit_says_why_no_tune_up_is_proposed() {
    let lab = measured_handset();
    simultaneous(&lab, "result", &[text(&row(&lab, HOT, "Back")["id"]), "--reported-sar", "1.7"]).ok();
    // 1.7 W/kg is 1.605 one step lower, and 1.515 after two.
    let shown = lab.run("what-if", &[]).ok();
    assert_has(&shown, &[HOT, "No one tune-up is proposed", "0.5 dB lower", "1.515 W/kg"]);

    lab.correct(&record_of(&row(&lab, "LTE", "Left tilt")), "reported_sar=1.65").ok();
    let answer = what_if(&lab, &[]);
    let radio = array(&answer["remedies"]).iter().find(|remedy| remedy["subject"] == "LTE").unwrap();
    assert_has(text(&radio["sentence"]), &["only Wi-Fi's", "0.25 dB lower", "1.558 W/kg"]);
}

#[test]
fn suppositions_build_on_each_other_in_the_order_written() {
    let lab = example("appendix-c");
    let id = text(&find(&lab.plan(), "sar", "802.11a", 165)["id"]).to_owned();
    let (result, tune_up) = (format!("{id}=1.7@100"), "Main/U-NII-3=44.562 mW");
    let verdict = |args: &[&str]| what_if(&lab, args)["effect"]["after"]["verdict"].clone();
    assert_eq!(verdict(&["--result", &result, "--tune-up", tune_up]), "incomplete");
    assert_eq!(verdict(&["--tune-up", tune_up, "--result", &result]), "exceeds_limit");
}

#[test]
fn a_supposed_result_is_not_applied_together_with_its_withdrawal() {
    let lab = with_channel_6("1", "49");
    let (before, result) =
        (lab.bytes(), format!("{}=1.9", text(&find(&lab.plan(), "sar", "802.11b", 6)["id"])));
    let args = ["--result", &result, "--tune-up", "Main/2.4 GHz=39 mW", "--apply", "--reason", "Revision C"];
    assert_has(&lab.run("what-if", &args).refused(), &["channel 6", "apply it alone first"]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn a_remedy_names_what_the_plan_would_ask_for_when_another_mode_takes_over() {
    let lab = example("appendix-c");
    apply(&lab, &["--result", &format!("{}=1.7", text(&find(&lab.plan(), "sar", "802.11a", 165)["id"]))]);
    let required = || -> Vec<Value> {
        array(&lab.plan()["tests"]).iter().filter(|test| test["status"] == "required").cloned().collect()
    };
    let (before, answer) = (required(), what_if(&lab, &[]));
    let named = array(&answer["remedies"][0]["lowered"]["then_required"]);
    apply(&lab, &["--tune-up", "Main/U-NII-3=44.562 mW"]);
    let new = required().into_iter().filter(|test| before.iter().all(|old| old["id"] != test["id"]));
    assert_eq!(named.len(), new.count());
    assert!(named.iter().any(|test| test["subject"] == "Main, 802.11n 40 MHz, channel 151"));
}
