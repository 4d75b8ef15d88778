//! Scans from the command line: alone, attached to results, added up, and drawn.

use std::fmt::Write;
use std::fs;

use sarledger_app::{Project, sha256_hex};
use serde_json::{Value, json};

use crate::simultaneous::{handset, measured_handset, row, simultaneous};
use crate::support::*;

const MIMO: &str = "MIMO, U-NII-3";
const DEPTHS: [f64; 6] = [1.4, 3.4, 6.2, 10.0, 15.5, 23.0];
/// The 1-g SAR of [`spot`] for each W/kg at its top: 0.9334² across, and 0.3141 in depth.
const ONE_GRAM: f64 = 0.2736;

/// A scan at 4 mm steps, `reach` mm either way in X, of a round spot at X = `x0` with that 1-g SAR.
fn spot(sar: f64, x0: f64, reach: i32, depths: &[f64]) -> String {
    let mut file = "X [mm],Y [mm],Z [mm],SAR [W/kg]\n".to_owned();
    for z in depths {
        for (x, y) in (-reach..=reach).step_by(4).flat_map(|x| (-24..=24).step_by(4).map(move |y| (x, y))) {
            let squared = (f64::from(x) - x0).powi(2) + f64::from(y * y);
            writeln!(file, "{x},{y},{z},{:.6}", sar / ONE_GRAM * (-squared / 117.6 - z / 3.3).exp()).unwrap();
        }
    }
    file
}

fn scan(lab: &Lab, content: &str) -> Run {
    Run::of(sarledger(["scan", "--json"]).arg(lab.write("scan.csv", content)))
}

fn attach(lab: &Lab, to: &str, content: &str) -> Run {
    lab.write("scan.csv", content);
    lab.run("attach", &["scan.csv", "--to", to])
}

/// The two chains' 5 GHz results at the back, without peaks, and their events.
fn chains(sar: f64) -> (Lab, [String; 2]) {
    let lab = handset(&["tuneup.csv", "power.csv"]);
    let rows =
        ["Main", "Aux"].map(|antenna| format!("{antenna},U-NII-3,802.11ac,80,155,Body-worn,Back,100,{sar}"));
    lab.import(&[lab.write("sar.csv", format!("{SAR_HEADER}\n{}", rows.join("\n")))]).ok();
    let events = ["Main", "Aux"].map(|antenna| result_at_back(&lab, antenna));
    (lab, events)
}

fn result_at_back(lab: &Lab, antenna: &str) -> String {
    let is_it = |test: &&Value| {
        test["kind"] == "sar"
            && test["antenna"] == antenna
            && test["channel"] == 155
            && test["position"] == "Back"
    };
    record_of(array(&lab.plan()["tests"]).iter().find(is_it).unwrap())
}

fn near(value: &Value, truth: f64, by: f64) -> bool {
    (value.as_f64().unwrap() - truth).abs() <= by
}

#[test]
fn a_zoom_scan_gives_both_averages_and_its_peak() {
    let figures =
        Run::of(sarledger(["scan", "--json"]).arg(repository("tests/inputs/scans/zoom-2450.csv"))).json();
    assert!(
        near(&figures["sar_1g"], 1.16562, 0.01) && near(&figures["sar_10g"], 0.61893, 0.006),
        "{figures}"
    );
    assert!(
        near(&figures["peak"]["x_mm"], 1.3, 0.5) && near(&figures["peak"]["y_mm"], -2.1, 0.5),
        "{figures}"
    );
}

#[test]
fn what_a_scan_cannot_give_is_null_with_the_reason() {
    let lab = Lab::empty();
    let given = |figures: &Value| json!(["sar_1g", "sar_10g", "peak"].map(|key| !figures[key].is_null()));
    assert_eq!(given(&scan(&lab, &spot(1.0, 0.0, 16, &[2.0])).json()), json!([false, false, true]));
    assert_eq!(given(&scan(&lab, &spot(1.0, 20.0, 16, &DEPTHS)).json()), json!([false, false, false]));
    let off_centre = scan(&lab, &spot(1.0, 8.0, 16, &DEPTHS));
    assert_has(&off_centre.stderr, &["10-g cube", "leaves the scanned volume"]);
    assert_eq!(given(&off_centre.json()), json!([true, false, true]));
    assert_has(
        &scan(&lab, &spot(1.0, 0.0, 16, &DEPTHS).replace(" [mm]", "")).refused(),
        &["no unit of length"],
    );
}

#[test]
fn an_attached_scan_keeps_its_bytes_and_never_replaces_the_result() {
    let (lab, [main, _]) = chains(0.5);
    let file = spot(0.6, 0.0, 16, &DEPTHS).replace('\n', "\r\n");
    assert_has(&attach(&lab, &main, &file).ok(), &["more than 5 % from the recorded 0.5 W/kg"]);
    assert_eq!(
        Project::open(&lab.path).unwrap().attachment(&sha256_hex(file.as_bytes())).unwrap(),
        file.as_bytes()
    );
    assert!(near(&row(&lab, MIMO, "Back")["sum_sar"], 1.059, 0.001));

    let before = lab.bytes();
    assert_has(&attach(&lab, &main, &file).refused(), &["already recorded"]);
    assert_has(&attach(&lab, "1", &file).refused(), &["not a result on the phantom"]);
    assert_has(&attach(&lab, &main, &file[..file.len() - 200]).refused(), &["scan.csv"]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn area_scans_that_do_not_overlap_settle_a_case_until_their_scaling_changes() {
    let (lab, [main, aux]) = chains(0.79);
    attach(&lab, &main, &spot(0.4, -20.0, 48, &[1.4])).ok();
    assert_has(&attach(&lab, &aux, &spot(0.4, 20.0, 48, &[1.4])).ok(), &["0 of", "points fail 6.1"]);
    let case = row(&lab, MIMO, "Back");
    assert_eq!((text(&case["status"]), text(&case["clause"])), ("excluded", "6.1"));

    lab.correct(&main, "duty=99").ok();
    assert_eq!(row(&lab, MIMO, "Back")["status"], "required");
    simultaneous(&lab, "add-scans", &[text(&case["id"])]).ok();
    assert_eq!(row(&lab, MIMO, "Back")["clause"], "6.1");
    lab.run("verify", &[]).ok();
}

#[test]
fn volume_scans_are_scaled_added_and_averaged() {
    let (lab, [main, aux]) = chains(0.79);
    attach(&lab, &main, &spot(0.79, -20.0, 48, &DEPTHS)).ok();
    attach(&lab, &aux, &spot(0.79, 20.0, 48, &DEPTHS)).ok();
    // The peaks are too far apart to add, so the higher one counts: 0.79 scaled by Aux's 0.3 dB.
    let case = row(&lab, MIMO, "Back");
    assert!(case["status"] == "done" && near(&case["reported_sar"], 0.8465, 0.005), "{case}");
}

#[test]
fn the_files_of_area_scans_order_the_positions() {
    let (lab, example) = (Lab::empty(), repository("examples/two-chain"));
    let device =
        fs::read_to_string(example.join("device.toml")).unwrap().replace("\"declared\"", "\"area-scan\"");
    Run::of(lab.command("new", &["--device"]).arg(lab.write("device.toml", device))).ok();
    lab.import(&[example.join("tuneup.csv"), example.join("power.csv")]).ok();
    let required = |kind: &str| -> Vec<Value> {
        let is_it = |it: &&Value| {
            it["kind"] == kind
                && it["status"] == "required"
                && it["antenna"] == "Main"
                && it["channel"] == 155
        };
        array(&lab.plan()["tests"])
            .iter()
            .filter(is_it)
            .filter(|it| it["exposure"] == "Head")
            .cloned()
            .collect()
    };
    for test in required("area_scan") {
        let sar = if test["position"] == "Left cheek" { 0.3 } else { 0.2 };
        assert_has(&attach(&lab, text(&test["id"]), &spot(sar, 0.0, 24, &[1.4])).refused(), &["duty"]);
        lab.run("attach", &["scan.csv", "--to", text(&test["id"]), "--duty-percent", "98"]).ok();
    }
    assert_eq!(
        required("sar").iter().map(|test| text(&test["position"])).collect::<Vec<_>>(),
        ["Left cheek"]
    );
}

#[test]
fn every_kind_of_plot_is_saved_as_svg_and_a_png_by_its_ending() {
    let lab = measured_handset();
    for (antenna, file) in [("Main", "main-back-area"), ("Main", "main-back-zoom"), ("Aux", "aux-back-area")]
    {
        let content =
            fs::read_to_string(repository(&format!("examples/two-chain/scans/{file}.csv"))).unwrap();
        attach(&lab, &result_at_back(&lab, antenna), &content).ok();
    }
    let plots = lab.run("plot", &["--json"]).json();
    for (kind, shows) in [
        ("reported-", "Limit 1.6"),
        ("sums-", "Sum passes"),
        ("summed-", "Fails clause 6.1"),
        ("scan-", "X (mm)"),
        ("decay-", "1-g cube"),
    ] {
        let id = array(&plots).iter().map(|plot| text(&plot["id"])).find(|id| id.starts_with(kind)).unwrap();
        lab.run("plot", &[id, "-o", "plot.svg"]).ok();
        assert_has(&fs::read_to_string(lab.folder().join("plot.svg")).unwrap(), &[shows]);
    }
    lab.run("plot", &["reported-1g", "-o", "plot.PNG", "--dark"]).ok();
    assert!(fs::read(lab.folder().join("plot.PNG")).unwrap().starts_with(b"\x89PNG"));
    assert_has(&lab.run("plot", &["reported-1g", "-o", "test.sarledger"]).refused(), &[".svg or .png"]);
    assert_has(&lab.run("plot", &["nothing", "-o", "plot.svg"]).refused(), &["no plot \"nothing\""]);
}
