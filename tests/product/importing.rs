//! `import`, `worksheet`, `check` and `justify`.

use std::path::PathBuf;

use sarledger_app::import::sheet;
use serde_json::Value;

use crate::support::{Lab, Run, SAR_HEADER, array, assert_has, case, find, repository, text};

fn table(name: &str) -> PathBuf {
    repository("tests/inputs/tables").join(name)
}

fn import(lab: &Lab, content: &str, args: &[&str]) -> Run {
    lab.write("t.csv", content);
    lab.run("import", &[&["t.csv"], args].concat())
}

fn with_power() -> Lab {
    let lab = Lab::started("appendix-c");
    lab.import(&[case("appendix-c").join("power.csv")]).ok();
    lab
}

fn check(lab: &Lab) -> Value {
    let run = lab.run("check", &["--json"]);
    let check: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(run.code, Some(i32::from(check["passed"] == false)));
    check
}

fn with_code<'a>(check: &'a Value, code: &str) -> Vec<&'a Value> {
    array(&check["findings"]).iter().filter(|finding| finding["code"] == code).collect()
}

#[test]
fn each_lab_s_table_gives_the_plan_of_the_clean_files() {
    let (clean, sar) = (Lab::finished("appendix-c").plan(), case("appendix-c").join("sar.csv"));
    let imports = [
        vec![table("power-german-excel.csv"), sar.clone()],
        vec![sar, table("power-unicode-text.txt")],
        vec![table("power-and-sar-workbook.xlsx")],
    ];
    for files in imports {
        let lab = Lab::started("appendix-c");
        lab.import(&files).ok();
        let plan = lab.plan();
        let each = |plan: &Value, list: &str, key: &str| {
            array(&plan[list]).iter().map(|item| item[key].clone()).collect::<Vec<_>>()
        };
        for (list, key) in [("tests", "id"), ("tests", "status"), ("tests", "clause"), ("findings", "code")] {
            assert_eq!(each(&plan, list, key), each(&clean, list, key), "{files:?}: {key}");
        }
        for (own, expected) in
            each(&plan, "tests", "reported_sar").iter().zip(each(&clean, "tests", "reported_sar"))
        {
            assert!(
                (own.as_f64().unwrap_or(-1.0) - expected.as_f64().unwrap_or(-1.0)).abs() < 0.001,
                "{files:?}"
            );
        }
    }
}

#[test]
fn only_the_rounding_between_two_units_excuses_power_above_the_tune_up() {
    for (power, findings) in [("16.99 dBm", 0), ("17.00 dBm", 1), ("50.003 mW", 1)] {
        let lab = Lab::started("appendix-c");
        import(&lab, &format!("Mode,Channel,Power\n802.11b,6,{power}"), &[]).ok();
        assert_eq!(with_code(&check(&lab), "power-above-tune-up").len(), findings, "{power}");
    }
}

#[test]
fn one_bad_row_in_any_file_records_nothing_and_neither_does_a_dry_run() {
    let lab = Lab::started("appendix-c");
    let (before, power) = (lab.bytes(), case("appendix-c").join("power.csv"));
    let bad = lab.write("sar.csv", format!("{SAR_HEADER}\nMain,2.4 GHz,802.11b,20,6,Body,Back,0,0.75"));
    assert_has(
        &lab.import(&[power.clone(), bad]).refused(),
        &["sar.csv, row 2, column H \"Duty (%)\"", "above 0"],
    );
    let preview = lab.run("import", &[power.to_str().unwrap(), "--dry-run"]).ok();
    assert_has(&preview, &["→ Measured power (mW)", "54 new records", "Changes to the plan"]);
    assert_eq!(lab.bytes(), before);
}

#[test]
fn the_same_rows_are_skipped_and_changed_ones_need_a_reason() {
    let lab = with_power();
    let head = lab.head();
    assert_has(
        &lab.import(&[case("appendix-c").join("power.csv")]).ok(),
        &["54 already recorded", "nothing to record"],
    );
    let changed = "Mode,Channel,Power (mW)\n802.11a,60,44\n802.11b,2,40";
    assert_has(&import(&lab, changed, &[]).refused(), &["row 2, column C", "48 mW → 44 mW", "--supersede"]);
    assert_eq!(import(&lab, changed, &["--supersede"]).code, Some(2));
    import(&lab, changed, &["--supersede", "--reason", " "]).refused();
    assert_eq!(lab.head(), head);

    import(&lab, changed, &["--supersede", "--reason", "Cable loss"]).ok();
    assert_eq!(find(&lab.plan(), "sar", "802.11a", 64)["status"], "required");
    assert_has(&lab.run("log", &[]).ok(), &["Cable loss"]);
    lab.run("verify", &[]).ok();
}

#[test]
fn the_original_is_stored_and_a_record_knows_its_sheet_and_row() {
    let (lab, workbook) = (Lab::started("appendix-c"), table("power-and-sar-workbook.xlsx"));
    lab.import(std::slice::from_ref(&workbook)).ok();
    let seq = find(&lab.plan(), "sar", "802.11a", 64)["evidence"][0].as_u64().unwrap();
    let project = sarledger_app::Project::open_read_only(&lab.path).unwrap();
    let source = project.state().entry(seq).unwrap().current().source.clone().unwrap();
    assert_eq!(
        (&*source.file, source.sheet.as_deref(), source.row),
        ("power-and-sar-workbook.xlsx", Some("SAR"), Some(11))
    );
    assert_eq!(project.attachment(&source.sha256).unwrap(), std::fs::read(workbook).unwrap());
}

#[test]
fn a_question_is_answered_with_map_and_the_saved_mapping_serves_the_next_job() {
    let content = "Mode,Channel,Pegel\n802.11b,6,16.5";
    let lab = Lab::started("appendix-c");
    assert_has(
        &import(&lab, content, &["--map", "column:Pegel=power"]).refused(),
        &["--map \"unit:pegel=dBm\""],
    );
    assert_has(&import(&lab, content, &["--map", "column:Pegel=pwr"]).refused(), &["no field \"pwr\""]);
    import(
        &lab,
        content,
        &["--map", "column:Pegel=power", "--map", "unit:pegel=dBm", "--save-mapping", "lab.toml"],
    )
    .ok();
    let (next, saved) = (Lab::started("appendix-c"), lab.folder().join("lab.toml"));
    import(&next, content, &["--mapping", saved.to_str().unwrap()]).ok();
    assert_eq!(find(&next.plan(), "power", "802.11b", 6)["status"], "done");
}

#[test]
fn a_file_above_the_size_limit_is_refused_unread() {
    let lab = Lab::started("appendix-c");
    std::fs::File::create(lab.folder().join("huge.csv")).unwrap().set_len(100_000_001).unwrap();
    assert_has(&lab.run("import", &["huge.csv"]).refused(), &["101 MB", "limit is 100 MB"]);
}

/// Fills in a worksheet as a person would, and gives it as the text that a spreadsheet copies.
fn filled_in(workbook: &[u8]) -> String {
    let mut lines = Vec::new();
    for sheet in sheet::read("worksheet", workbook).unwrap().sheets {
        for row in 0..sheet.height() {
            let cell = |column| match &*sheet.cell(0, column).text() {
                "Power (dBm)" if row > 0 => "-3".to_owned(),
                "Duty (%)" if row > 0 => "99".to_owned(),
                "Area scan SAR (W/kg)" | "SAR 1g (W/kg)" | "SAR 10g (W/kg)" if row > 0 => "0.001".to_owned(),
                _ => sheet.cell(row, column).text().into_owned(),
            };
            lines.push((0..sheet.width(0)).map(cell).collect::<Vec<_>>().join("\t"));
        }
    }
    lines.join("\n")
}

#[test]
fn worksheets_that_are_filled_in_and_imported_finish_a_plan() {
    let lab = Lab::started("footnote-17-position-order");
    for round in 0.. {
        let required = lab.plan()["counts"]["required"].clone();
        if required == 0 {
            assert!(round >= 3, "power, area scans and SAR each take a round");
            break;
        }
        let (name, head) = (format!("round-{round}.xlsx"), lab.head());
        lab.run("worksheet", &["-o", &name]).ok();
        assert_has(&lab.run("worksheet", &["-o", &name]).refused(), &["already exists"]);
        lab.run("import", &[&name]).ok();
        assert_eq!(lab.head(), head, "an empty worksheet records nothing");
        let content = filled_in(&std::fs::read(lab.folder().join(name)).unwrap());
        assert_eq!(import(&lab, &content, &["--json"]).json()["counts"]["new"], required);
    }
    assert_eq!(lab.plan()["counts"]["waiting"], 0);
}

const FILING: &str =
    "Mode,Channel,Freq. (MHz),Position,Duty (%),SAR 1g (W/kg),Scaling factor,Reported SAR (W/kg)
802.11b,6,2437,Back,100,0.5,1.00,0.50
802.11a,56,5280,Back,100,0.5,1.11,0.56
802.11a,112,5560,Back,98,0.5,1.023,0.511
802.11a,165,5785,Back,100,0.5,1.05,0.51";

#[test]
fn check_lists_what_a_reviewer_would_send_back_worst_first() {
    let lab = with_power();
    import(&lab, FILING, &[]).ok();
    let check = check(&lab);
    let findings = array(&check["findings"]);
    let codes: Vec<&str> =
        findings.iter().filter(|item| item["open"] == true).map(|item| text(&item["code"])).collect();
    assert_eq!(
        codes,
        ["test-missing", "channel-frequency-differ", "reported-sar-differs", "scaling-factor-differs"]
    );
    assert_has(text(&findings[0]["message"]), &["channel 60", "The result on channel 56 does not stand in"]);
    assert_has(text(&findings[1]["message"]), &["5785 MHz", "5825 MHz"]);
    assert_has(
        text(&findings[2]["message"]),
        &["channel 112", "0.511", "0.5218", "leaves out the duty factor"],
    );
    assert_has(text(&findings[3]["message"]), &["channel 165", "1.05", "1.020"]);
    assert!(
        findings[..4]
            .iter()
            .all(|item| item["clause"] != "" && item["mend"] != "" && !array(&item["evidence"]).is_empty())
    );
    assert_eq!(array(&check["extra_tests"]).len(), 1);
    assert_has(
        &lab.run("check", &[]).stdout,
        &["4 items to send back", "Bench time that was not needed", "channel 56"],
    );
}

#[test]
fn a_justification_closes_an_error_stays_visible_and_lapses_with_its_values() {
    let lab = with_power();
    import(
        &lab,
        &FILING
            .replace("56,5280,Back,100,0.5,1.11,0.56", "60,5300,Back,100,0.5,,")
            .replace("5785,Back,100,0.5,1.05", "5825,Back,100,0.5,"),
        &[],
    )
    .ok();
    let finding = with_code(&check(&lab), "reported-sar-differs")[0].clone();
    lab.run("justify", &[text(&finding["id"]), "--reason", ""]).refused();
    lab.run("justify", &[text(&finding["id"]), "--reason", "Duty is scaled in the summary"]).ok();
    assert_has(
        &lab.run("check", &[]).ok(),
        &["Nothing to send back", "Answered (1)", "Duty is scaled in the summary"],
    );

    lab.correct(&finding["evidence"][0].to_string(), "sar_1g=0.6").ok();
    assert_eq!(with_code(&check(&lab), "reported-sar-differs")[0]["open"], true);
}

#[test]
fn no_justification_closes_a_result_above_the_limit() {
    let lab = with_power();
    import(&lab, &format!("{SAR_HEADER}\nMain,2.4 GHz,802.11b,20,6,Body,Back,100,1.7"), &[]).ok();
    let worst = check(&lab)["findings"][0].clone();
    assert_eq!(worst["clause"], "47 CFR 1.1310");
    assert_has(
        &lab.run("justify", &[text(&worst["id"]), "--reason", "Close"]).refused(),
        &["above the limit"],
    );
}
