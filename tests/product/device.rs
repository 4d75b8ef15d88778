//! Host templates, and changing a project's device.

use sarledger_app::Project;
use sarledger_app::device::to_toml;
use sarledger_app::domain::{Device, Host, PositionOrder};
use sarledger_app::import::read_device;

use crate::examples::example;
use crate::support::{Lab, Run, array, assert_has, find, repository, sarledger, text};

fn template_file(args: &[&str]) -> String {
    Run::of(sarledger(["template"]).args(args)).ok()
}

fn template(args: &[&str]) -> Device {
    read_device("template", template_file(args).as_bytes()).unwrap()
}

/// Each position with the first antenna's distance.
fn positions(device: &Device, exposure: &str) -> Vec<String> {
    let positions = &device.exposure(exposure).unwrap().positions;
    positions
        .iter()
        .map(|it| format!("{} {}", it.name, it.separation_mm[&device.antennas[0].name].0))
        .collect()
}

fn exposures(device: &Device) -> Vec<&str> {
    device.exposures.iter().map(|exposure| exposure.name.as_str()).collect()
}

#[test]
fn a_face_is_tested_at_25_mm_from_an_antenna_and_left_out_beyond() {
    let device = template(&["hotspot", "--size", "90x50", "--antenna", "Main:left=25,right=25.1,bottom=80"]);
    assert_eq!(positions(&device, "Hotspot"), ["Front 10", "Back 10", "Left edge 10", "Top edge 10"]);
    let left_out = &device.exposures[0].left_out;
    assert_eq!(left_out[0].sentence(&device), "No antenna is within 25 mm of it: Main is 25.1 mm away.");
    assert_eq!(left_out[1].position.as_str(), "Bottom edge");
}

#[test]
fn a_face_near_any_antenna_stays_with_each_antennas_own_distance() {
    let device =
        template(&["umpc", "--size", "160x120", "--antenna", "Main:top=100", "--antenna", "Aux:top=3"]);
    assert!(positions(&device, "UMPC").contains(&"Top edge 105".to_owned()));
    assert_eq!(device.exposures[0].position("Top edge").unwrap().separation_mm["Aux"].0, 5.0);
    assert_has(
        &Run::of(&mut sarledger(["template", "umpc", "--size", "161x120"])).refused(),
        &["tablet template"],
    );
}

#[test]
fn a_hotspot_under_9_by_5_cm_is_tested_at_5_mm() {
    for size in ["89x60", "49x100"] {
        assert_eq!(positions(&template(&["hotspot", "--size", size]), "Hotspot")[0], "Front 5");
    }
    assert_has(&Run::of(&mut sarledger(["template", "hotspot"])).refused(), &["length and width"]);
}

#[test]
fn a_handset_is_a_phablet_above_15_cm_of_display_or_16_cm_of_body() {
    let handset = template(&["handset", "--size", "128x96", "--display", "150"]);
    assert_eq!(exposures(&handset), ["Head", "Body-worn", "Body-worn with headset", "Hotspot"]);
    assert_eq!(handset.exposures[2].headset_for.as_deref(), Some("Body-worn"));
    for size in [&["--size", "128x96", "--display", "151"][..], &["--size", "129x96"]] {
        let phablet = template(&[&["handset"], size].concat());
        assert_eq!(phablet.host, Some(Host::Phablet));
        assert_eq!(phablet.exposure("Extremity").unwrap().after_hotspot.as_deref(), Some("Hotspot"));
        assert_eq!(positions(&phablet, "Extremity")[0], "Front 0");
    }
}

#[test]
fn nothing_excuses_the_extremity_of_a_phablet_without_a_hotspot_mode() {
    let device = template(&["phablet", "--size", "160x75", "--no-hotspot"]);
    assert!(device.exposure("Hotspot").is_err());
    assert_eq!(device.exposure("Extremity").unwrap().after_hotspot, None);
}

#[test]
fn a_tablet_keeps_every_edge_and_has_no_initial_test_position() {
    let tablet = template(&["tablet", "--antenna", "Main:back=2,bottom=180"]);
    assert_eq!(
        positions(&tablet, "Body"),
        ["Back 2", "Left edge 0", "Right edge 0", "Top edge 0", "Bottom edge 180"]
    );
    assert_eq!(tablet.exposures[0].position_order, PositionOrder::None);
    assert_eq!(positions(&template(&["laptop", "--antenna", "Main:base=8"]), "Body"), ["Base 8"]);
}

#[test]
fn a_dongles_tip_is_tested_within_10_mm_of_its_antenna() {
    let count = |antenna| positions(&template(&["usb-dongle", "--antenna", antenna]), "Body").len();
    assert_eq!((count("Main:tip=10"), count("Main:tip=10.5")), (5, 4));
}

#[test]
fn a_face_cannot_stay_left_out_once_an_antenna_is_near_it() {
    let file = template_file(&["hotspot", "--size", "100x60", "--antenna", "Main:bottom=80"]);
    let problem =
        read_device("moved.toml", file.replace("bottom = 80.0", "bottom = 20.0").as_bytes()).unwrap_err();
    assert_has(&problem.to_string(), &["Hotspot, Bottom edge is left out", "\"Main\" is 20 mm from it"]);
}

#[test]
fn a_printed_device_reads_back_the_same() {
    for name in ["appendix-c", "laptop", "flagship"] {
        let file = std::fs::read(repository(&format!("examples/{name}/device.toml"))).unwrap();
        let device =
            Device { name: "A \"name\"\nwith 'all' \\ of it".into(), ..read_device(name, &file).unwrap() };
        assert_eq!(read_device(name, to_toml(&device).unwrap().as_bytes()).unwrap(), device);
    }
}

fn edited(lab: &Lab, from: &str, to: &str) {
    let file = lab.run("device", &[]).ok();
    assert_has(&file, &[from]);
    lab.write("new.toml", file.replace(from, to));
}

#[test]
fn a_change_needs_a_reason_and_a_dry_run_records_nothing() {
    let lab = example("appendix-c-start");
    edited(&lab, "Main = 5.0", "Main = 60.0");
    let (bytes, head) = (lab.bytes(), lab.head().to_string());
    assert_eq!(lab.run("device", &["new.toml"]).code, Some(2));
    lab.run("device", &["new.toml", "--reason", " "]).refused();
    let shown = lab.run("device", &["new.toml", "--dry-run"]).ok();
    assert_has(&shown, &["Body, Back: distance of Main: 5 mm → 60 mm", "→ excluded"]);
    assert_eq!(lab.bytes(), bytes);

    lab.run("device", &["new.toml", "--reason", "The antenna moved"]).ok();
    assert_eq!(find(&lab.plan(), "sar", "802.11b", 6)["status"], "excluded");
    assert_has(&lab.run("log", &[]).ok(), &["The antenna moved", "60 mm"]);
    assert_has(&lab.run("device", &["--at", &head]).ok(), &["Main = 5.0"]);
    assert_has(&lab.run("device", &["new.toml", "--reason", "Again"]).ok(), &["Nothing was recorded"]);
    lab.run("verify", &[]).ok();
}

fn severities(lab: &Lab, code: &str) -> Vec<serde_json::Value> {
    let plan = lab.plan();
    array(&plan["findings"]).iter().filter(|it| it["code"] == code).map(|it| it["severity"].clone()).collect()
}

#[test]
fn results_from_another_distance_are_flagged_and_block_the_verdict_if_that_was_further() {
    for (distance, severity) in [("Main = 0.0", "error"), ("Main = 8.0", "warning")] {
        let lab = example("appendix-c");
        edited(&lab, "Main = 5.0", distance);
        lab.run("device", &["new.toml", "--reason", "New guidance"]).ok();
        assert_eq!(severities(&lab, "measured-at-other-distance"), [severity]);
        assert_eq!(find(&lab.plan(), "sar", "802.11a", 60)["status"], "done");
    }
}

#[test]
fn results_at_a_position_that_is_gone_are_flagged_not_dropped() {
    let lab = example("appendix-c");
    edited(&lab, "\"Back\"", "\"Rear\"");
    lab.run("device", &["new.toml", "--reason", "Renamed"]).ok();
    assert_eq!(severities(&lab, "record-does-not-fit"), ["error"; 7]);
}

#[test]
fn a_position_left_further_away_than_its_antenna_is_an_error() {
    let file = template_file(&["tablet", "--antenna", "Main:bottom=180"]);
    for (distance, expected) in [("bottom = 180.0", &[][..]), ("bottom = 179.0", &["error"])] {
        let lab = Lab::empty();
        lab.write("tablet.toml", file.replace("bottom = 180.0", distance));
        lab.run("new", &["--device", "tablet.toml"]).ok();
        assert_eq!(severities(&lab, "distance-beyond-antenna"), expected);
    }
}

#[test]
fn the_reason_for_a_face_left_out_is_on_the_timeline() {
    let lab = Lab::empty();
    lab.write("dongle.toml", template_file(&["usb-dongle", "--antenna", "Main:tip=14"]));
    lab.run("new", &["--device", "dongle.toml"]).ok();
    let reason = "Body, Tip is left out. No antenna is within 10 mm of it: Main is 14 mm away.";
    assert_has(&lab.run("log", &[]).ok(), &[reason]);
}

#[test]
fn an_antenna_that_would_lie_outside_the_device_is_refused() {
    let with =
        |antenna| Run::of(&mut sarledger(["template", "hotspot", "--size", "100x60", "--antenna", antenna]));
    assert_has(&with("A:left=400,right=45").refused(), &["400 mm from the left edge", "100 × 60 mm"]);
    assert_has(&with("A:left=40,right=40,top=3,bottom=97").refused(), &["40 mm from the right"]);
    // Held sideways, and with rounded distances.
    with("A:left=3,right=99,top=30,bottom=30").ok();
}

#[test]
fn tune_up_rows_are_imported_for_a_state_that_only_a_combination_names() {
    let lab = example("two-chain");
    let mut device = Project::open(&lab.path).unwrap().state().device().unwrap().record.clone();
    device.combinations[0].power_state = Some("Together".into());
    let file = lab.write("device.toml", to_toml(&device).unwrap());
    lab.run("device", &[file.to_str().unwrap(), "--reason", "Back-off"]).ok();
    let rows =
        "Antenna,Band,Mode,Bandwidth (MHz),State,Max power (mW)\nMain,2.4 GHz,802.11b,20,Together,10\n";
    lab.import(&[lab.write("reduced.csv", rows)]).ok();
    let plan = lab.plan();
    assert!(
        array(&plan["findings"]).iter().all(|it| !text(&it["code"]).starts_with("power-state")),
        "{plan}"
    );
}
