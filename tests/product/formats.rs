//! Projects as each release wrote them, which every later version must open whole.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use sarledger_app::domain::{Fact, Justification, Record};
use sarledger_app::{Project, import, schema};
use serde_json::{Value, json};

use crate::support::{Lab, Run, array, case, repository, sarledger, text};

fn frozen() -> Vec<PathBuf> {
    let files = fs::read_dir(repository("tests/formats")).unwrap().map(|entry| entry.unwrap().path());
    let projects: Vec<PathBuf> =
        files.filter(|path| path.extension() == Some("sarledger".as_ref())).collect();
    assert!(!projects.is_empty());
    projects
}

#[test]
fn every_event_type_is_in_a_frozen_project() {
    let mut missing: BTreeSet<&str> = schema::event_types().into_iter().collect();
    for path in frozen() {
        let types = Lab::copy_of(&path).sqlite("SELECT DISTINCT type FROM events");
        missing.retain(|kind| types.lines().all(|present| present != *kind));
    }
    assert!(missing.is_empty(), "no frozen project has {missing:?}; see tests/formats/README.md");
}

#[test]
fn every_frozen_fact_is_read_without_losing_a_field() {
    for path in frozen() {
        let facts = "SELECT payload FROM events WHERE type NOT IN ('decisions', 'adoption')";
        for payload in Lab::copy_of(&path).sqlite(facts).lines() {
            let fact: Fact = serde_json::from_str(payload).unwrap();
            assert_holds(&serde_json::to_value(fact).unwrap(), &serde_json::from_str(payload).unwrap());
        }
    }
}

/// A later version may add fields, but must read every stored one.
fn assert_holds(read: &Value, stored: &Value) {
    match stored {
        Value::Object(fields) => fields.iter().for_each(|(name, value)| assert_holds(&read[name], value)),
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| assert_holds(&read[index], item))
        }
        value => assert_eq!(read, value),
    }
}

#[test]
fn a_frozen_project_opens_whole_verifies_and_can_be_carried_on() {
    for path in frozen() {
        let lab = Lab::copy_of(&path);
        let timeline = lab.run("log", &["--json"]).json();
        let told: usize = array(&timeline["entries"]).iter().map(|entry| array(&entry["events"]).len()).sum();
        assert_eq!(told.to_string(), lab.sqlite("SELECT count(*) FROM events WHERE type != 'decisions'"));

        let verified = lab.run("verify", &[]);
        assert_eq!(verified.code, Some(0), "if the rules have changed, raise RULE_SET. {}", verified.stderr);
        assert!(lab.bytes() == fs::read(&path).unwrap());
        lab.run("note", &["Opened by a later version"]).ok();
        lab.run("verify", &["--head", text(&timeline["head"]["hash"])]).ok();
    }
}

#[test]
#[ignore = "writes a file into tests/formats; see the README there"]
fn freeze() {
    let lab = Lab::empty();
    Run::of(lab.command("new", &["--device"]).arg(case("appendix-c").join("device.toml"))).ok();
    adopt_from_rule_set_0(&lab);
    become_the_two_chain_handset(&lab);
    record_the_rest(&lab);
    amend(&lab);
    lab.run("lab", &["--name", "Example lab (made up)"]).ok();
    Run::of(sarledger(["key", "new", "--name", "Test engineer", "--key", "key"]).current_dir(lab.folder()))
        .ok();
    lab.run("sign", &["--role", "engineer", "--key", "key"]).ok();
    lab.run("report", &["--issue", "-o", "report.csv"]).ok();
    let name = format!("tests/formats/v{}.sarledger", lab.sqlite("PRAGMA user_version"));
    Run::of(lab.command("copy", &[]).arg(repository(&name))).ok();
}

/// The first release has no earlier rule set, so the first command, which decides nothing, is given one.
fn adopt_from_rule_set_0(lab: &Lab) {
    let triggers = lab.sqlite("SELECT sql || ';' FROM sqlite_schema WHERE type = 'trigger'");
    lab.tamper("UPDATE events SET payload = json_set(payload, '$.rule_set', 0) WHERE type = 'decisions'");
    lab.rechain();
    lab.sqlite(&triggers);
    lab.run("adopt", &[]).ok();
}

fn commit(lab: &Lab, facts: Vec<Fact>) {
    Project::open(&lab.path).unwrap().commit("Test engineer", facts, &[]).unwrap();
}

fn test_where(lab: &Lab, wanted: &Value) -> Value {
    let fits = |test: &&Value| wanted.as_object().unwrap().iter().all(|(field, value)| test[field] == *value);
    array(&lab.plan()["tests"]).iter().find(fits).unwrap_or_else(|| panic!("no test like {wanted}")).clone()
}

fn become_the_two_chain_handset(lab: &Lab) {
    let example = |file: &str| repository("examples/two-chain").join(file);
    let record =
        import::read_device("device.toml", &fs::read(example("device.toml")).unwrap()).unwrap().into();
    commit(
        lab,
        vec![Fact::Corrected { target: 1, reason: "Wrong device file".into(), record, source: None }],
    );
    lab.import(&["tuneup.csv", "power.csv", "sar.csv", "cellular.csv"].map(example)).ok();
    for (antenna, scans) in
        [("Main", &["main-back-area.csv", "main-back-zoom.csv"][..]), ("Aux", &["aux-back-area.csv"])]
    {
        let wanted =
            json!({"kind": "sar", "antenna": antenna, "channel": 155, "position": "Back", "status": "done"});
        let files = scans.iter().map(|scan| example("scans").join(scan));
        Run::of(lab.command("attach", &["--to", text(&test_where(lab, &wanted)["id"])]).args(files)).ok();
    }
}

/// One record of each type that the example lacks.
fn record_the_rest(lab: &Lab) {
    let records = fs::read(repository("tests/formats/records.json")).unwrap();
    let records: Vec<Record> = serde_json::from_slice(&records).unwrap();
    commit(lab, records.into_iter().map(Fact::recorded).collect());
}

fn amend(lab: &Lab) {
    let id = |wanted| text(&test_where(lab, &wanted)["id"]).to_owned();
    lab.run("waive", &[&id(json!({"kind": "power", "status": "required"})), "--reason", "No time"]).ok();
    let excluded = id(json!({"kind": "sar", "status": "excluded"}));
    lab.run("add-test", &[&excluded, "--reason", "Asked for by the reviewer"]).ok();
    lab.run("note", &["All figures are made up. 数据均为虚构。", "--test", &excluded]).ok();
    let power = test_where(lab, &json!({"kind": "power", "status": "done"}));
    lab.correct(&power["evidence"][0].to_string(), "power=16.3").ok();
    lab.run(
        "void",
        &[
            &lab.sqlite("SELECT seq FROM events WHERE type = 'records_elsewhere'"),
            "--reason",
            "Recorded here",
        ],
    )
    .ok();

    let project = Project::open(&lab.path).unwrap();
    let finding = &project.plan().findings[0];
    let (code, subject, evidence) = (finding.code.into(), finding.subject.clone(), finding.evidence.clone());
    commit(lab, vec![Fact::recorded(Justification { code, subject, reason: "Accepted".into(), evidence })]);
}
