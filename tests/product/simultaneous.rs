//! The worked two-chain handset, through each step of clause 6.

use serde_json::Value;

use crate::support::*;

pub const HOT: &str = "LTE + 5 GHz + BT";

/// The example's device, with those of its tables.
pub fn handset(tables: &[&str]) -> Lab {
    let (lab, example) = (Lab::empty(), repository("examples/two-chain"));
    Run::of(lab.command("new", &["--device"]).arg(example.join("device.toml"))).ok();
    lab.import(&tables.iter().map(|table| example.join(table)).collect::<Vec<_>>()).ok();
    lab
}

pub fn measured_handset() -> Lab {
    handset(&["tuneup.csv", "power.csv", "sar.csv", "cellular.csv"])
}

/// `sarledger simultaneous ACTION PROJECT ARGS…`
pub fn simultaneous(lab: &Lab, action: &str, args: &[&str]) -> Run {
    Run::of(sarledger(["simultaneous", action]).arg(&lab.path).args(args))
}

pub fn row(lab: &Lab, name: &str, position: &str) -> Value {
    let is_it = |test: &&Value| test["name"] == name && test["position"] == position;
    array(&lab.plan()["tests"]).iter().find(is_it).expect("the plan has the row").clone()
}

fn figures(case: &Value) -> String {
    format!(
        "{} {} {:.3} {}",
        text(&case["status"]),
        text(&case["clause"]),
        case["sum_sar"].as_f64().unwrap(),
        case["splsr"]
    )
}

#[test]
fn the_example_reaches_the_sum_then_splsr_then_a_measurement() {
    let lab = measured_handset();
    assert_eq!(figures(&row(&lab, HOT, "Left cheek")), "excluded 6.4 1.363 null");
    assert_eq!(figures(&row(&lab, "LTE + 2.4 GHz", "Back")), "excluded 6.5 1.814 0.02");
    let hot = row(&lab, HOT, "Back");
    assert_eq!(figures(&hot), "required 6.5 2.344 0.06");
    assert_has(&simultaneous(&lab, "list", &[]).ok(), &["SPLSR 0.06: measure", "÷ 30.5 mm"]);
    assert_eq!(lab.plan()["verdict"], "incomplete");

    simultaneous(&lab, "result", &[text(&hot["id"]), "--reported-sar", "0.86"]).ok();
    let done = row(&lab, HOT, "Back");
    assert_eq!((&done["status"], &lab.plan()["verdict"]), (&"done".into(), &"compliant".into()));
    lab.correct(&record_of(&done), "reported_sar=1.7").ok();
    assert_eq!(lab.plan()["verdict"], "exceeds_limit");
    lab.run("verify", &[]).ok();
}

#[test]
fn the_built_in_example_has_its_scans_and_one_measurement_left() {
    let lab = Lab::empty();
    Run::of(sarledger(["example", "two-chain"]).arg(&lab.path)).ok();
    assert_has(&lab.run("plan", &[]).ok(), &["1 test required", HOT]);
    assert_has(&lab.run("plot", &[]).ok(), &["summed-", "decay-"]);
}

#[test]
fn another_radios_sar_and_then_its_peak_are_asked_for_in_turn() {
    let (lab, name) = (handset(&["tuneup.csv", "power.csv", "sar.csv"]), "LTE + 2.4 GHz");
    let waiting = row(&lab, name, "Back");
    assert_eq!(
        (&row(&lab, "LTE", "Back")["status"], &waiting["status"]),
        (&"required".into(), &"waiting".into())
    );
    let early = simultaneous(&lab, "result", &[text(&waiting["id"]), "--reported-sar", "0.5"]).refused();
    assert_has(&early, &["Waits for the reported SAR of LTE"]);

    let lte = ["LTE", "--exposure", "Body-worn", "--position", "Back"];
    simultaneous(&lab, "radio", &[&lte[..], &["--reported-sar", "0.78"]].concat()).ok();
    assert_has(text(&row(&lab, name, "Back")["reason"]), &["SPLSR needs the peak of LTE"]);
    simultaneous(&lab, "peak", &[&lte[..], &["--peak-mm", "-1,-62"]].concat()).ok();
    assert_eq!(row(&lab, name, "Back")["status"], "excluded");
}

#[test]
fn bad_entries_are_refused_with_the_mend_and_change_nothing() {
    let lab = measured_handset();
    let before = lab.bytes();
    let radio = |name, position, sar| {
        simultaneous(
            &lab,
            "radio",
            &[name, "--exposure", "Head", "--position", position, "--reported-sar", sar],
        )
        .refused()
    };
    assert_has(&radio("NR", "Left tilt", "0.3"), &["no transmitter \"NR\"", "Use BT or LTE"]);
    assert_has(&radio("BT", "Back", "0.3"), &["no Head position \"Back\""]);
    assert_has(&radio("BT", "Left tilt", "NaN"), &["not a finite number"]);
    assert_has(&radio("LTE", "Left tilt", "0.3"), &["already recorded as 0.31 W/kg"]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn a_member_that_the_device_lacks_is_refused() {
    let (lab, device) =
        (Lab::empty(), std::fs::read_to_string(repository("examples/two-chain/device.toml")).unwrap());
    for (wrong, message) in [
        ("MIMO/3 GHz", "no band \"3 GHz\""),
        ("Third/5 GHz", "no antenna \"Third\""),
        ("NFC", "no transmitter"),
    ] {
        let file = lab.write("device.toml", device.replace("MIMO/5 GHz", wrong));
        assert_has(&Run::of(lab.command("new", &["--device"]).arg(file)).refused(), &[message]);
    }
}
