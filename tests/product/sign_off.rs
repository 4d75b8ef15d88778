//! Keys, sign-offs and issued reports, and what they show of a rewritten or shortened project.

use std::fs;

use serde_json::Value;

use crate::documents::rows;
use crate::support::{Lab, Run, SAR_HEADER, array, assert_has, find, record_of, repository, sarledger, text};

impl Lab {
    fn key(&self, args: &[&str]) -> Run {
        Run::of(sarledger(["key"]).args(args).current_dir(self.folder()))
    }

    /// Signs with the key `ROLE.sarkey`, which is made on first use. Gives its fingerprint.
    fn sign(&self, role: &str) -> String {
        let file = format!("{role}.sarkey");
        if !self.folder().join(&file).exists() {
            self.key(&["new", "--name", &format!("The {role} 李"), "--key", &file]).ok();
        }
        self.run("sign", &["--role", role, "--key", &file]).ok();
        text(&self.key(&["show", "--key", &file, "--json"]).json()["fingerprint"]).to_owned()
    }

    fn standings(&self) -> Vec<String> {
        let verification = self.run("verify", &["--json"]).json();
        array(&verification["sign_offs"]).iter().map(|signed| text(&signed["standing"]).to_owned()).collect()
    }

    fn issue(&self, file: &str) -> Value {
        self.run("report", &["--issue", "-o", file, "--json"]).json()
    }

    fn notice(&self) -> Value {
        self.run("report", &["-o", "plan.csv", "--json"]).json()["notice"].clone()
    }

    /// Runs the script of the reviewer's guide, as it is printed there.
    fn independent_check(&self, hash: &str) -> Run {
        let guide = fs::read_to_string(repository("docs/reviewers-guide.md")).unwrap();
        let script = guide.split("```python").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
        self.write("check.py", script);
        self.tool("python3", &["check.py", "test.sarledger", hash])
    }
}

/// Appendix C with the repeats that make it compliant.
fn compliant() -> Lab {
    let lab = Lab::finished("appendix-c");
    let repeats = [("U-NII-2A", 64, 0.86), ("U-NII-2C", 128, 0.95), ("U-NII-3", 165, 1.05)];
    let repeats = repeats
        .map(|(band, channel, sar)| format!("Main,{band},802.11a,20,{channel},Body,Back,100,{sar},1\n"));
    lab.import(&[lab.write("repeats.csv", format!("{SAR_HEADER},Repeat\n{}", repeats.concat()))]).ok();
    assert_eq!(lab.plan()["verdict"], "compliant");
    lab
}

/// Signed in both roles and issued as `first.html`. Gives the hash on its pages, and both fingerprints.
fn issued() -> (Lab, String, [String; 2]) {
    let lab = compliant();
    let fingerprints = ["engineer", "reviewer"].map(|role| lab.sign(role));
    let hash = text(&lab.issue("first.html")["head"]["hash"]).to_owned();
    (lab, hash, fingerprints)
}

#[test]
fn a_key_is_private_is_never_overwritten_and_stays_out_of_the_project() {
    let lab = Lab::started("appendix-c");
    lab.sign("engineer");
    let path = lab.folder().join("engineer.sarkey");
    let content = fs::read_to_string(&path).unwrap();
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&path.metadata().unwrap()) & 0o077, 0);
    assert_has(
        &lab.key(&["new", "--name", "Another", "--key", "engineer.sarkey"]).refused(),
        &["already exists"],
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), content);

    let key: Value = serde_json::from_str(&content).unwrap();
    let project = String::from_utf8_lossy(&lab.bytes()).into_owned();
    assert!(project.contains(text(&key["public_key"])) && !project.contains(text(&key["secret_key"])));

    lab.write("damaged.sarkey", content.replace(text(&key["secret_key"]), &"0".repeat(64)));
    assert_has(&lab.run("sign", &["--role", "engineer", "--key", "damaged.sarkey"]).refused(), &["damaged"]);
    assert_has(&lab.run("sign", &["--role", "engineer", "--key", "none.sarkey"]).refused(), &["Make a key"]);
}

#[test]
fn the_pages_are_marked_until_both_have_signed_and_again_after_any_later_event() {
    let lab = compliant();
    assert_eq!(lab.notice(), "NOT SIGNED · not for filing");
    let engineer = lab.sign("engineer");
    assert_eq!(lab.notice(), "NOT SIGNED by the reviewer · not for filing");
    lab.sign("reviewer");
    lab.issue("first.csv");
    assert_eq!((lab.notice(), lab.standings()), (Value::Null, vec!["current".to_owned(); 2]));
    lab.run("verify", &["--signer", &engineer.to_lowercase()]).ok();

    lab.run("note", &["The sample went back"]).ok();
    assert_eq!(lab.notice(), "NOT SIGNED · not for filing");
    assert_has(&lab.run("verify", &[]).ok(), &[&format!("Superseded by event {}", lab.head()), &engineer]);
    assert_has(&lab.run("verify", &["--signer", &engineer]).refused(), &["has changed it since"]);
    lab.sign("engineer");
    assert_eq!(lab.standings(), ["superseded", "superseded", "current"]);
}

#[test]
fn nothing_is_signed_that_the_signer_has_not_seen() {
    let lab = compliant();
    let seen = lab.head().to_string();
    lab.sign("engineer");
    let args = ["--role", "reviewer", "--key", "engineer.sarkey", "--seen", &seen];
    assert_has(&lab.run("sign", &args).ok(), &["One key signed in both roles"]);
    lab.run("note", &["Later"]).ok();
    assert_has(&lab.run("sign", &args).refused(), &["after the last that you saw"]);
}

#[test]
fn a_sign_off_and_an_issue_can_be_neither_corrected_nor_withdrawn() {
    let (lab, ..) = issued();
    for seq in [lab.head() - 1, lab.head()].map(|seq| seq.to_string()) {
        assert_has(&lab.run("void", &[&seq, "--reason", "Regretted"]).refused(), &["cannot be changed"]);
        assert_has(&lab.correct(&seq, "name=Another").refused(), &["cannot be changed"]);
    }
}

#[test]
fn the_next_revision_lists_what_changed_and_the_issued_file_is_kept() {
    let (lab, ..) = issued();
    lab.correct(&record_of(find(&lab.plan(), "sar", "802.11b", 6)), "sar_1g=0.85").ok();
    assert_has(&lab.run("report", &["-o", "first.html"]).refused(), &["is the issued revision 1"]);
    assert_eq!(lab.issue("second.html")["revision"], 2);

    let second = lab.document("second.html");
    assert_has(
        text(&second["text"]),
        &["Changes since revision 1", "0.75 W/kg → 0.85 W/kg", "Superseded by event"],
    );
    let changes = rows(&second, &["Was", "Is"]);
    let has = |was: &str, is: &str| {
        changes.iter().any(|row| row["Was"].starts_with(was) && row["Is"].starts_with(is))
    };
    assert!(has("Excluded", "Required") && has("Done, 0.75", "Done, 0.85"), "{changes:?}");

    assert_has(&lab.run("verify", &["--report", "first.html"]).ok(), &["is revision 1"]);
    lab.write(
        "edited.html",
        fs::read_to_string(lab.folder().join("first.html")).unwrap().replace("1.080", "1.008"),
    );
    assert_has(
        &lab.run("verify", &["--report", "edited.html"]).refused(),
        &["no record of issuing edited.html"],
    );
}

#[test]
fn the_script_in_the_guide_checks_chain_and_signatures_with_no_code_of_ours() {
    let (lab, hash, [engineer, reviewer]) = issued();
    let as_of = format!("as of event {} of {}", lab.head() - 1, lab.head());
    assert_has(&lab.independent_check(&hash).ok(), &[&engineer, &reviewer, &as_of]);
    lab.tamper("UPDATE events SET person = 'Someone else' WHERE seq = 5");
    assert_has(&lab.independent_check(&hash).refused(), &["event 5 is bad"]);
}

#[test]
fn a_rewritten_chain_fails_on_its_signatures() {
    // Neither edit changes a decision, so nothing but a signature can show it.
    let backdated = "UPDATE events SET time = '2020-01-01T00:00:00.000Z' WHERE seq = 5";
    let renamed =
        "UPDATE events SET payload = replace(payload, 'The engineer', 'Another') WHERE type = 'sign_off'";
    for edit in [backdated, renamed] {
        let (lab, hash, _) = issued();
        lab.tamper(edit);
        lab.rechain();
        let verification: Value = serde_json::from_str(&lab.run("verify", &["--json"]).stdout).unwrap();
        let codes: Vec<&str> =
            array(&verification["faults"]).iter().map(|fault| text(&fault["code"])).collect();
        assert_eq!(codes, ["signature", "signature", "report"]);
        assert_has(&lab.independent_check(&hash).refused(), &["signature in event"]);
        assert_has(text(&lab.notice()), &["DOES NOT VERIFY"]);
        assert_has(
            &lab.run("sign", &["--role", "engineer", "--key", "engineer.sarkey"]).refused(),
            &["rewritten"],
        );
    }
}

#[test]
fn a_sign_off_moved_to_the_rewritten_head_fails_too() {
    let lab = compliant();
    lab.sign("engineer");
    lab.tamper("UPDATE events SET person = 'Someone else' WHERE seq = 5");
    lab.rechain();
    lab.sqlite(
        "UPDATE events SET payload = json_set(payload, '$.recorded.record.sign_off.head_hash',
           (SELECT hash FROM events AS signed WHERE signed.seq = events.seq - 1)) WHERE type = 'sign_off'",
    );
    lab.rechain();
    assert_has(&lab.run("verify", &[]).refused(), &["signature does not fit"]);
}

#[test]
fn a_truncated_chain_fails_against_the_report() {
    let (lab, hash, [engineer, _]) = issued();
    lab.run("verify", &["--head", &hash, "--report", "first.html", "--signer", &engineer]).ok();
    lab.tamper("DELETE FROM events WHERE seq >= (SELECT min(seq) FROM events WHERE type = 'sign_off')");
    lab.run("verify", &[]).ok();
    assert_has(&lab.run("verify", &["--head", &hash]).refused(), &["cut off the end"]);
    assert_has(&lab.run("verify", &["--report", "first.html"]).refused(), &["cut off"]);
    assert_has(&lab.run("verify", &["--signer", &engineer]).refused(), &["no valid sign-off"]);
    assert_has(&lab.independent_check(&hash).refused(), &["not in the chain"]);
}

#[test]
fn reviewing_a_write_protected_project_changes_nothing_in_its_folder() {
    let (signed, hash, _) = issued();
    let lab = Lab::copy_of(&signed.path);
    let mut permissions = lab.path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&lab.path, permissions).unwrap();
    let looks = || {
        (lab.bytes(), [lab.path.as_path(), lab.folder()].map(|it| it.metadata().unwrap().modified().unwrap()))
    };
    let before = looks();
    lab.run("verify", &["--head", &hash]).ok();
    Run::of(lab.command("report", &["-o"]).arg(signed.folder().join("again.html"))).ok();
    assert!(looks() == before);
}
