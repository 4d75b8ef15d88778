use std::process::Stdio;

use serde_json::Value;

use crate::support::{Lab, Run, array, assert_has, find, record_of, text};

/// Appendix C, then a reviewer's correction in U-NII-2A and a note.
fn corrected() -> Lab {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    lab.run("correct", &[&seq, "--set", "sar_1g=1.25", "--reason", "Misread", "--by", "Reviewer"]).ok();
    lab.run("note", &["Liquid topped up"]).ok();
    lab
}

fn entries(lab: &Lab, filter: &[&str]) -> Vec<Value> {
    array(&lab.run("log", &[filter, &["--json"]].concat()).json()["entries"]).to_vec()
}

#[test]
fn a_fact_is_followed_by_its_changes_with_old_beside_new() {
    let entries = entries(&corrected(), &["--kind", "correction"]);
    let [entry] = entries.as_slice() else { panic!("{entries:?}") };
    let first = &entry["changes"][0];
    assert_eq!([&first["old"]["status"], &first["new"]["status"]], ["excluded", "required"]);
    let merged = array(&entry["changes"]).iter().find(|change| change["group"] == "U-NII-1").unwrap();
    assert!(array(&merged["tests"]).len() > 4, "{merged}");
}

#[test]
fn it_is_filtered_by_person_band_kind_test_and_words() {
    let lab = corrected();
    let people = |filter: &[&str]| {
        entries(&lab, filter).iter().map(|entry| text(&entry["person"]).to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(people(&[]).len(), 5);
    assert_eq!(people(&["--person", "reviewer"]), ["Reviewer"]);
    assert_eq!(people(&["--kind", "sar"]), ["Test engineer", "Reviewer"]);
    assert_eq!(people(&["--search", "topped LIQUID"]), ["Test engineer"]);
    assert_eq!(people(&["--last", "2"]), ["Reviewer", "Test engineer"]);
    assert_eq!(people(&["--band", "U-NII-1", "--person", "Reviewer"]), ["Reviewer"]);
    assert!(people(&["--band", "2.4 GHz", "--person", "Reviewer"]).is_empty());

    let plan = lab.plan();
    let of_test = entries(&lab, &["--test", text(&find(&plan, "sar", "802.11n", 64)["id"])]);
    let statuses: Vec<&Value> =
        of_test.iter().flat_map(|entry| array(&entry["changes"])).map(|c| &c["new"]["status"]).collect();
    assert_eq!(statuses, ["waiting", "excluded", "required"]);
    assert_has(&lab.run("log", &["--kind", "sra"]).refused(), &["sra", "correction"]);
}

#[test]
fn the_person_is_the_flag_else_the_variable_else_the_account() {
    let lab = Lab::started("appendix-c");
    lab.run("note", &["one", "--by", "Reviewer"]).ok();
    lab.run("note", &["two"]).ok();
    Run::of(lab.command("note", &["three"]).env_remove("SARLEDGER_USER")).ok();
    let people = lab.sqlite("SELECT person FROM events WHERE type = 'note'");
    assert_eq!(
        people.lines().collect::<Vec<_>>(),
        ["Reviewer", "Test engineer", &whoami::username().unwrap()]
    );
}

#[test]
fn a_reader_that_leaves_early_causes_no_error() {
    let lab = Lab::finished("appendix-c");
    for (command, args) in [("log", &[][..]), ("plan", &["--json"])] {
        let mut child =
            lab.command(command, args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}
