//! One test for each kind of damage, made with `sqlite3`.

use std::process::Command;

use crate::support::{Lab, Run, array, assert_has, find, record_of, text};

/// Appendix C with a correction, then a note. Gives the numbers of the corrected SAR result and of the
/// correction's decisions.
fn project() -> (Lab, u64, u64) {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    lab.correct(&seq, "sar_1g=1.25").ok();
    let decisions = lab.head();
    lab.run("note", &["Reviewed"]).ok();
    (lab, seq.parse().unwrap(), decisions)
}

/// Verifying fails, and its first fault has that code and event. Gives the message for a person.
#[track_caller]
fn assert_first_fault(lab: &Lab, code: &str, seq: u64) -> String {
    let run = lab.run("verify", &["--json"]);
    let verification: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let fault = &array(&verification["faults"])[0];
    assert_eq!((text(&fault["code"]), fault["seq"].as_u64()), (code, Some(seq)), "{fault}");
    let told = run.refused();
    assert_has(told.lines().next().unwrap(), &[&format!("Event {seq} ")]);
    told
}

fn excuse_a_required_test(decisions: u64) -> String {
    format!(
        "UPDATE events SET payload = replace(payload, '\"status\":\"required\"', '\"status\":\"excluded\"')
         WHERE seq = {decisions};"
    )
}

fn claim_rule_set(number: u32, events: &str) -> String {
    format!(
        "UPDATE events SET payload = json_set(payload, '$.rule_set', {number}) WHERE type = 'decisions' AND {events};"
    )
}

#[test]
fn an_untouched_project_verifies_without_changing_a_byte() {
    let (lab, ..) = project();
    let before = lab.bytes();
    assert_has(&lab.run("verify", &[]).ok(), &["Verified", text(&lab.plan()["head"]["hash"])]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn recomputing_an_untouched_chain_changes_nothing() {
    let (lab, ..) = project();
    let head = lab.plan()["head"].clone();
    lab.tamper("");
    lab.rechain();
    lab.run("verify", &["--head", text(&head["hash"])]).ok();
}

#[test]
fn the_triggers_stop_a_casual_edit() {
    let (lab, ..) = project();
    let edit = Run::of(Command::new("sqlite3").arg(&lab.path).arg("UPDATE events SET person = 'Someone'"));
    assert_has(&edit.stderr, &["never changed"]);
    lab.run("verify", &[]).ok();
}

#[test]
fn an_edited_value() {
    let (lab, sar, _) = project();
    lab.tamper(&format!("UPDATE events SET payload = replace(payload, '0.816', '0.716') WHERE seq = {sar}"));
    assert_first_fault(&lab, "chain", sar);
    assert_has(&lab.run("plan", &[]).refused(), &["damaged", &format!("event {sar} ")]);
}

#[test]
fn an_edited_person_or_time() {
    for set in ["person = 'Someone else'", "time = '2020-01-01T00:00:00.000Z'"] {
        let (lab, sar, _) = project();
        lab.tamper(&format!("UPDATE events SET {set} WHERE seq >= {sar}"));
        assert_first_fault(&lab, "chain", sar);
    }
}

#[test]
fn a_removed_event() {
    let (lab, sar, _) = project();
    lab.tamper(&format!("DELETE FROM events WHERE seq = {sar}"));
    assert_has(&assert_first_fault(&lab, "chain", sar), &["is missing"]);
}

#[test]
fn all_events_removed() {
    let (lab, ..) = project();
    lab.tamper("DELETE FROM events");
    assert_first_fault(&lab, "chain", 1);
    assert_has(&lab.run("plan", &[]).refused(), &["damaged"]);
}

#[test]
fn two_events_swapped() {
    let (lab, sar, _) = project();
    let next = sar + 1;
    lab.tamper(&format!(
        "UPDATE events SET seq = 9999 WHERE seq = {sar}; UPDATE events SET seq = {sar} WHERE seq = {next};
         UPDATE events SET seq = {next} WHERE seq = 9999"
    ));
    assert_first_fault(&lab, "chain", sar);
}

#[test]
fn a_changed_or_removed_attachment() {
    for (sql, how) in [
        ("UPDATE attachments SET content = x'00'", "no longer matches"),
        ("DELETE FROM attachments", "is missing"),
    ] {
        let (lab, ..) = project();
        lab.tamper(&format!("{sql} WHERE rowid = 1"));
        assert_has(&assert_first_fault(&lab, "attachment", 2), &["device.toml", how]);
    }
}

#[test]
fn a_forged_decision_under_a_recomputed_chain() {
    let (lab, _, decisions) = project();
    lab.tamper(&excuse_a_required_test(decisions));
    lab.rechain();
    assert_has(
        &assert_first_fault(&lab, "decision", decisions),
        &["as excluded", "the facts make it required"],
    );
}

#[test]
fn an_omitted_decision_under_a_recomputed_chain() {
    let (lab, _, decisions) = project();
    lab.tamper(&format!(
        "UPDATE events SET payload = json_remove(payload, '$.made[0]') WHERE seq = {decisions}"
    ));
    lab.rechain();
    assert_has(&assert_first_fault(&lab, "decision", decisions), &["leaves out a decision"]);
}

#[test]
fn an_edited_value_under_a_recomputed_chain() {
    let (lab, sar, decisions) = project();
    lab.tamper(&format!("UPDATE events SET payload = replace(payload, '0.816', '0.716') WHERE seq = {sar}"));
    lab.rechain();
    assert_first_fault(&lab, "decision", decisions - 2);
}

#[test]
fn a_forged_decision_that_alone_claims_another_rule_set() {
    let (lab, _, decisions) = project();
    lab.tamper(&(excuse_a_required_test(decisions) + &claim_rule_set(99, &format!("seq = {decisions}"))));
    lab.rechain();
    assert_has(&assert_first_fault(&lab, "event", decisions), &["claims rule set 99"]);
}

#[test]
fn a_forged_decision_in_a_project_that_claims_an_unknown_rule_set() {
    for unknown in [0, 99] {
        let (lab, _, decisions) = project();
        lab.tamper(&(excuse_a_required_test(decisions) + &claim_rule_set(unknown, "true")));
        lab.rechain();
        assert_has(&assert_first_fault(&lab, "decision", decisions), &["which this version does not know"]);
    }
}

#[test]
fn a_command_cut_off_before_its_decisions() {
    let (lab, _, decisions) = project();
    lab.tamper(&format!("DELETE FROM events WHERE seq >= {decisions}"));
    assert_has(&assert_first_fault(&lab, "decision", decisions - 1), &["decisions are missing"]);
}

#[test]
fn whole_commands_cut_off_the_end_show_only_against_a_known_head() {
    let (lab, _, decisions) = project();
    let head = lab.plan()["head"].clone();
    lab.tamper(&format!("DELETE FROM events WHERE seq >= {}", decisions - 1));
    lab.run("verify", &[]).ok();
    assert_has(&lab.run("verify", &["--head", text(&head["hash"])]).refused(), &["No event has the hash"]);
}

#[test]
fn an_earlier_head_is_found_and_the_later_events_are_named() {
    let (lab, _, decisions) = project();
    let hash = lab.sqlite(&format!("SELECT upper(hash) FROM events WHERE seq = {decisions}"));
    assert_has(&lab.run("verify", &["--head", &hash]).ok(), &[&format!("that of event {decisions}")]);
    assert_has(&lab.run("verify", &["--head", &hash[..4]]).refused(), &["not a head hash"]);
}

#[test]
fn a_project_of_an_earlier_rule_set_is_adopted_by_command_or_by_the_next_write() {
    for (command, args) in [("adopt", &[][..]), ("note", &["Carrying on"])] {
        let (lab, ..) = project();
        lab.tamper(&claim_rule_set(0, "true"));
        lab.rechain();
        assert_has(&lab.run("plan", &[]).ok(), &["Rule set 0 made the recorded decisions"]);
        lab.run("verify", &[]).ok();
        lab.run(command, args).ok();
        assert_eq!(lab.sqlite("SELECT count(*) FROM events WHERE type = 'adoption'"), "1");
        assert_has(&lab.run("adopt", &[]).ok(), &["Nothing was recorded"]);
        lab.run("verify", &[]).ok();
    }
}

#[test]
fn a_project_of_a_later_rule_set_is_read_but_not_written() {
    let (lab, ..) = project();
    lab.tamper(&claim_rule_set(99, "true"));
    lab.rechain();
    assert_has(&lab.run("plan", &[]).ok(), &["Rule set 99"]);
    assert_has(&lab.run("note", &["Carrying on"]).refused(), &["Update SAR Ledger"]);
}

#[test]
fn the_script_in_the_manual_checks_the_chain_with_no_code_of_ours() {
    let (lab, sar, _) = project();
    lab.run("note", &["液体 at 22 °C\nsecond line", "--by", "Ingénieur d'essai"]).ok();
    let page = std::fs::read_to_string(crate::support::repository("docs/file-format.md")).unwrap();
    let script =
        lab.write("chain.py", page.split_once("```python\n").unwrap().1.split_once("```").unwrap().0);
    let check = || Run::of(Command::new("python3").arg(&script).arg(&lab.path));
    let head = lab.plan()["head"].clone();
    assert_eq!(check().ok().trim_end(), format!("{} events, head {}", head["seq"], text(&head["hash"])));
    lab.tamper(&format!("UPDATE events SET person = 'Someone else' WHERE seq = {sar}"));
    assert_has(&check().refused(), &[&format!("event {sar} is bad")]);
}
