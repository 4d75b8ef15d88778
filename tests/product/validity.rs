//! Equipment, repeats and the rule catalogue, through the command line.

use serde_json::{Value, json};

use crate::support::{Lab, Run, SAR_HEADER, array, assert_has, case, find, repository, sarledger, text};

/// Appendix C with made-up equipment, dated results and its repeats.
fn equipped() -> Lab {
    let lab = Lab::started("appendix-c");
    let tables = ["dated-sar", "system-checks", "liquids", "dipoles", "probes"];
    let mut files = tables.map(|table| repository(&format!("tests/inputs/equipment/{table}.csv"))).to_vec();
    files.push(case("appendix-c").join("power.csv"));
    lab.import(&files).ok();
    lab
}

fn codes(plan: &Value) -> Vec<&str> {
    array(&plan["findings"]).iter().map(|finding| text(&finding["code"])).collect()
}

fn rows(lab: &Lab, id: &str) -> Vec<Value> {
    let view = lab.run("equipment", &["--json"]).json();
    array(&array(&view["tables"]).iter().find(|table| table["id"] == id).unwrap()["rows"]).to_vec()
}

#[test]
fn appendix_c_asks_for_three_repeats_and_is_compliant_once_they_are_in() {
    let lab = Lab::finished("appendix-c");
    let plan = lab.plan();
    let required: Vec<Value> = array(&plan["tests"])
        .iter()
        .filter(|test| test["status"] == "required")
        .map(|test| json!([test["kind"], test["band"], test["channel"]]))
        .collect();
    let repeats = [("U-NII-2A", 64), ("U-NII-2C", 128), ("U-NII-3", 165)];
    assert_eq!(required, repeats.map(|(band, channel)| json!(["repeat", band, channel])));
    assert_eq!(plan["verdict"], "incomplete");
    let points: Vec<&Value> =
        array(&plan["calibration_points"]).iter().map(|point| &point["frequency_mhz"]).collect();
    assert_eq!(points, [2450, 5250, 5600, 5750]);

    let rows =
        repeats.map(|(band, channel)| format!("Main,{band},802.11a,20,{channel},Body,Back,100,0.95,1\n"));
    lab.import(&[lab.write("repeats.csv", format!("{SAR_HEADER},Repeat\n{}", rows.concat()))]).ok();
    let plan = lab.plan();
    assert_eq!(
        (&plan["verdict"], &find(&plan, "repeat", "802.11a", 128)["status"]),
        (&json!("compliant"), &json!("done"))
    );
    assert!(codes(&plan).contains(&"equipment-not-recorded"));
    lab.run("record-equipment", &["records-elsewhere", "--set", "reference=Equipment log 2026"]).ok();
    assert!(!codes(&lab.plan()).contains(&"equipment-not-recorded"));
    lab.run("verify", &[]).ok();
}

#[test]
fn a_failed_check_marks_its_own_results_until_it_is_corrected() {
    let lab = equipped();
    assert_eq!(lab.plan()["verdict"], "compliant");
    let check = rows(&lab, "system_checks")[2]["event"].to_string();
    assert_has(
        &lab.correct(&check, "sar_1g=9.52").ok(),
        &["+14.7 % from the dipole's 83 W/kg", "This marks 3 results"],
    );
    let marked: Vec<Value> =
        rows(&lab, "results").into_iter().filter(|row| row["soundness"] == "bad").collect();
    assert!(marked.len() == 3 && marked.iter().all(|row| row["cells"][3] == "5600"));

    let id = text(&find(&lab.plan(), "sar", "802.11a", 112)["id"]).to_owned();
    assert_has(
        &lab.run("why", &[&id]).ok(),
        &["KDB 248227 D01 v02r02", "Equipment", "SN 7412", "System check at 5600 MHz"],
    );
    lab.correct(&rows(&lab, "system_checks")[2]["event"].to_string(), "sar_1g=8.52").ok();
    assert_eq!(lab.plan()["verdict"], "compliant");
    lab.run("verify", &[]).ok();
}

#[test]
fn a_liquid_that_is_out_of_tolerance_says_so_when_it_is_recorded() {
    let lab = Lab::started("appendix-c");
    let liquid = |conductivity: &str| {
        let fields = [
            "name=L",
            "tissue=head",
            "measured_on=2026-03-09",
            "frequency=5250",
            "permittivity=35.9",
            conductivity,
        ];
        Run::of(
            lab.command("record-equipment", &["liquid"])
                .args(fields.iter().flat_map(|field| ["--set", field])),
        )
    };
    let before = lab.head();
    assert_has(&liquid("conductivity=").refused(), &["Conductivity is missing"]);
    assert_has(&liquid("sigma=5").refused(), &["no field \"sigma\"", "conductivity"]);
    assert_eq!(lab.head(), before);
    assert_has(&liquid("conductivity=5").ok(), &["+6.2", "Out of tolerance"]);
    assert_has(&liquid("conductivity=4.7").refused(), &["already recorded"]);
}

#[test]
fn equipment_is_copied_once_and_never_over_a_record_that_differs() {
    let (from, lab) = (equipped(), Lab::started("appendix-c"));
    let before = from.bytes();
    let copy =
        |flags: &[&str]| Run::of(lab.command("copy-equipment", flags).arg("--from").arg(&from.path)).ok();
    assert_has(&copy(&[]), &["Copied 5 records; 0 already here"]);
    assert!(rows(&lab, "liquids").is_empty());
    lab.correct(&rows(&lab, "probes")[0]["event"].to_string(), "model=Other").ok();
    assert_has(
        &copy(&["--with-checks"]),
        &["Copied 8 records; 4 already here", "other values: Probe SN 7412"],
    );
    assert_eq!(rows(&lab, "probes")[0]["cells"][1], "Other");
    assert_has(&lab.run("log", &[]).ok(), &["Equipment copied from test.sarledger"]);
    assert_eq!(from.bytes(), before);
}

#[test]
fn a_project_lists_the_unverified_rules_that_it_used_and_a_lab_can_check_one() {
    let lab = equipped();
    let listed = || array(&lab.run("rules", &["--json"]).json()).to_vec();
    let names: Vec<String> =
        listed().iter().map(|rule| text(&rule["id"]).rsplit('/').next().unwrap().to_owned()).collect();
    assert_eq!(names, ["probe-age", "tissue-targets", "uncertainty", "power-low"]);

    assert_has(&lab.run("check-rule", &["no-such", "--source", "x"]).refused(), &["no rule \"no-such\""]);
    assert_has(
        &lab.run("check-rule", &["power-cap", "--source", "x"]).refused(),
        &["3.1/power-cap", "3.3/power-cap"],
    );
    assert_has(&lab.run("check-rule", &["probe-age", "--source", " "]).refused(), &["source is empty"]);
    lab.run("check-rule", &["probe-age", "--source", "Our copy, clause 3"]).ok();
    let rule = &listed()[0];
    assert_eq!(json!([rule["basis"], rule["check"]["person"]]), json!(["unverified", "Test engineer"]));
    assert_has(
        &lab.run("rules", &[]).ok(),
        &["4 unverified rules. The lab has checked 1.", "Our copy, clause 3"],
    );
    assert_has(&Run::of(&mut sarledger(["rules"])).ok(), &["5.3.1(a)", "Lab practice, U-NII-4"]);
}
