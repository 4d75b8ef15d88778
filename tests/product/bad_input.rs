//! Bad input is refused with its place and its mend, and changes nothing.

use std::fs;

use crate::support::{Lab, Run, SAR_HEADER, assert_has, case, find, record_of, sarledger};

#[test]
fn a_bad_table_row_is_named_by_file_row_and_column() {
    let lab = Lab::started("appendix-c");
    let before = lab.bytes();
    for (row, column) in [
        ("Main,U-NII-2A,802.11a,20,61,Body,Back,100,0.8", "Channel"),
        ("Main,U-NII-2A,802.11z,20,60,Body,Back,100,0.8", "Mode"),
        ("Main,U-NII-2A,802.11a,20,60,Body,Top,100,0.8", "Position"),
        ("Main,U-NII-2A,802.11a,20,60,Body,Back,100,-0.8", "SAR 1g"),
        ("Main,U-NII-2A,802.11a,20,60,Body,Back,100,inf", "SAR 1g"),
        ("Main,U-NII-2A,802.11a,20,60,Body,Back,0,0.8", "Duty"),
        ("Main,U-NII-2A,802.11a,20,60,Body,Back,101,0.8", "Duty"),
    ] {
        let table = lab.write(
            "results.csv",
            format!("{SAR_HEADER}\nMain,2.4 GHz,802.11b,20,6,Body,Back,100,0.7\n{row}\n"),
        );
        assert_has(&lab.import(&[table]).refused(), &["results.csv", "row 3", column]);
        assert_eq!(lab.bytes(), before);
    }
}

#[test]
fn a_bad_correction_says_what_would_do() {
    let lab = Lab::finished("appendix-c");
    let (seq, before) = (record_of(find(&lab.plan(), "sar", "802.11a", 60)), lab.bytes());
    for (set, told) in [
        ("sar_1g=-1", "negative"),
        ("sar_1g=NaN", "not a number"),
        ("sar_1g=0.816", "nothing to correct"),
        ("duty=0", "above 0"),
        ("channel=61", "61"),
        ("channel=64", "already recorded"),
        ("position=Top", "Use Back"),
        ("colour=red", "sar_1g"),
    ] {
        assert_has(&lab.correct(&seq, set).refused(), &[told]);
    }
    assert_has(&lab.correct("9999", "sar_1g=1").refused(), &["9999 is not a record"]);
    assert_has(
        &lab.run("correct", &[&seq, "--set", "sar_1g=1", "--reason", " "]).refused(),
        &["reason is empty"],
    );
    assert_has(&lab.run("void", &["1", "--reason", "Gone"]).refused(), &["device cannot be withdrawn"]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn an_unknown_event_or_test_is_refused() {
    let lab = Lab::started("appendix-c");
    assert_has(&lab.run("plan", &["--at", "9999"]).refused(), &[&format!("events 1 to {}", lab.head())]);
    assert_has(&lab.run("diff", &["1", "9999"]).refused(), &["no event 9999"]);
    assert_has(&lab.run("why", &["sar-000"]).refused(), &["no test \"sar-000\""]);
}

#[test]
fn a_wrong_call_exits_with_2() {
    for args in [
        &["frobnicate"][..],
        &["plan"],
        &["correct", "p", "3", "--set", "x", "--reason", "y"],
        &["void", "p", "3"],
    ] {
        let run = Run::of(&mut sarledger(args));
        assert_eq!((run.code, run.stdout.as_str()), (Some(2), ""), "{args:?}");
    }
}

#[test]
fn new_never_overwrites_and_leaves_nothing_after_a_refusal() {
    let lab = Lab::empty();
    lab.write("device.toml", "name = \"No antenna\"\n");
    assert_has(&lab.run("new", &["--device", "device.toml"]).refused(), &["device.toml"]);
    assert_has(&lab.run("new", &["--device", "absent.toml"]).refused(), &["absent.toml"]);
    assert_eq!(fs::read_dir(lab.folder()).unwrap().count(), 1);

    fs::write(&lab.path, "precious").unwrap();
    let again = Run::of(lab.command("new", &["--device"]).arg(case("appendix-c").join("device.toml")));
    assert_has(&again.refused(), &["already exists"]);
    assert_eq!(lab.bytes(), b"precious");
}

#[test]
fn a_missing_or_foreign_file_is_no_project() {
    let lab = Lab::empty();
    assert_has(&lab.run("note", &["Hello"]).refused(), &["test.sarledger does not exist"]);
    fs::write(&lab.path, "Antenna,Band\n").unwrap();
    for refusal in [lab.run("plan", &[]), lab.run("verify", &[]), lab.run("note", &["Hello"])] {
        assert_has(&refusal.refused(), &["test.sarledger is not a SAR Ledger project"]);
    }
    assert_eq!(lab.bytes(), b"Antenna,Band\n");
}

#[test]
fn a_newer_format_or_event_asks_for_an_update() {
    for sql in [
        "PRAGMA user_version = 2",
        "UPDATE events SET version = 2 WHERE seq = 1",
        "UPDATE events SET type = 'hologram' WHERE seq = 2",
    ] {
        let lab = Lab::started("appendix-c");
        lab.tamper(sql);
        lab.rechain();
        let before = lab.bytes();
        for refusal in [lab.run("plan", &[]), lab.run("verify", &[]), lab.run("note", &["Hello"])] {
            assert_has(&refusal.refused(), &["Update SAR Ledger"]);
        }
        assert_eq!(lab.bytes(), before);
    }
}
