//! Each format's figures are read back and held against `plan --json`.

use std::fs;

use serde_json::Value;

use crate::documents::{Row, number, rows};
use crate::support::{Lab, Run, array, assert_has, case, find, record_of, text};

const REPORTED: &str = "Reported SAR (W/kg)";
const SAR_TABLE: &[&str] = &["Power factor", REPORTED];

/// Each result's event and reported SAR, of these kinds of test.
fn results(plan: &Value, kinds: &[&str]) -> Vec<(String, f64)> {
    let tests = array(&plan["tests"]).iter().filter(|test| kinds.contains(&text(&test["kind"])));
    let results: Vec<_> =
        tests.filter_map(|test| Some((record_of(test), test["reported_sar"].as_f64()?))).collect();
    assert!(results.len() > 5);
    results
}

#[track_caller]
fn assert_reported(rows: &[Row], expected: &[(String, f64)], tolerance: f64) {
    assert_eq!(rows.len(), expected.len());
    for (event, reported) in expected {
        let row = rows.iter().find(|row| row["Event"] == *event).expect("each result has a row");
        assert!((number(row, REPORTED) - reported).abs() <= tolerance, "{reported}: {row:?}");
    }
}

#[test]
fn the_pdf_has_every_result_and_stamps_every_page() {
    let lab = Lab::finished("appendix-c");
    lab.run("lab", &["--name", "Example Lab", "--report-number", "R-001"]).ok();
    assert_eq!(lab.report(&["pdf"], &[]), "");
    let (plan, pages) = (lab.plan(), lab.pages("report.pdf"));
    let stamp = format!("Events: {} · Head hash: {}", plan["head"]["seq"], text(&plan["head"]["hash"]));
    for (page, number) in pages.iter().zip(1..) {
        let place = format!("Page {number} of {}", pages.len());
        assert_has(page, &[&stamp, &place, "Example Lab", "R-001", "INCOMPLETE · NOT SIGNED"]);
    }
    let all = pages.concat();
    for (event, reported) in results(&plan, &["sar"]) {
        assert_has(&all, &[&format!(" {reported:.3} {event}\n")]);
    }
    assert_has(&all, &["Contents", "U-NII-3 1.080", "U-NII-1 excluded", "0.92 × 45 ÷ 50 = 0.828"]);
    let fonts = lab.tool("pdffonts", &["report.pdf"]).ok();
    assert!(
        fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains(" yes yes ")),
        "{fonts}"
    );
}

#[test]
fn the_docx_has_real_headings_and_tables_with_the_plans_figures() {
    let lab = Lab::finished("mixed-004");
    lab.report(&["docx"], &[]);
    let (plan, docx) = (lab.plan(), lab.document("report.docx"));
    assert_reported(&rows(&docx, SAR_TABLE), &results(&plan, &["sar"]), 0.000_500_1);
    assert_has(&docx["headings"].to_string(), &["Summary of results", "SAR results", "Timeline"]);
    assert_has(&docx["repeated_titles"].to_string(), &["Power factorDuty factor"]);
    assert_has(text(&docx["margins"]), &[text(&plan["head"]["hash"]), "NOT SIGNED"]);
    lab.libreoffice("report.docx", "pdf");
    for page in lab.pages("converted/report.pdf") {
        assert_has(&page, &[text(&plan["head"]["hash"]), "NOT SIGNED"]);
    }
}

#[test]
fn the_xlsx_formulas_give_the_plans_figures_and_follow_their_inputs() {
    let lab = Lab::finished("mixed-004");
    let (event, _) = results(&lab.plan(), &["sar"]).remove(0);
    lab.correct(&event, "sar=0.123456").ok();
    lab.report(&["xlsx"], &[]);
    let (mut expected, xlsx) = (results(&lab.plan(), &["sar", "area_scan"]), lab.document("report.xlsx"));
    assert_reported(&rows(&xlsx, SAR_TABLE), &expected, 1e-12);
    assert!(array(&xlsx["formulas"]).len() >= 3 * expected.len());

    let corrected =
        rows(&xlsx, SAR_TABLE).into_iter().find(|row| row["Meas. SAR (W/kg)"] == "0.123456").unwrap();
    expected.iter_mut().find(|(event, _)| *event == corrected["Event"]).unwrap().1 *= 100.0;
    let recalculated = lab.recalculated("0.123456", "12.3456");
    assert_reported(&rows(&recalculated, SAR_TABLE), &expected, 1e-9);

    // The summary and the plan follow too.
    let changed = expected.iter().find(|(event, _)| *event == corrected["Event"]).unwrap().1;
    let has_it =
        |row: &Row| row.values().any(|cell| cell.parse().is_ok_and(|it: f64| (it - changed).abs() < 1e-9));
    let band = format!("{} ({})", corrected["Exposure"], corrected["Mass"]);
    assert!(rows(&recalculated, &["Band", &band]).iter().any(has_it));
    assert!(rows(&recalculated, &["ID", REPORTED]).iter().any(has_it));
}

#[test]
fn the_xlsx_formulas_hold_in_dbm_with_drift_and_a_hardware_duty_limit() {
    let lab = Lab::empty();
    let device = fs::read_to_string(case("appendix-c").join("device.toml")).unwrap();
    lab.write("device.toml", format!("max_duty_percent = 90\nscale_negative_drift = true\n{device}"));
    lab.run("new", &["--device", "device.toml"]).ok();
    let (titles, mode) = ("Antenna,Band,Mode,Bandwidth (MHz)", "Main,U-NII-1,802.11a,20");
    let sar = format!(
        "{titles},Channel,Exposure,Position,Duty (%),SAR 1g (W/kg),Drift (dB)\n\
         {mode},36,Body,Back,80,0.5,-0.2\n{mode},44,Body,Back,90,<0.01,0.1\n{mode},48,Body,Back,85,0.4,\n\
         {mode},40,Body,Back,85,0.3,"
    );
    lab.import(&[
        lab.write("tuneup.csv", format!("{titles},Channels,Max power (dBm)\n{mode},,17")),
        lab.write(
            "power.csv",
            format!("{titles},Channel,Power (dBm)\n{mode},36,16\n{mode},44,17.5\n{mode},48,16.5"),
        ),
        lab.write("sar.csv", sar),
    ])
    .ok();
    lab.report(&["xlsx"], &[]);
    let rows = rows(&lab.recalculated("none", "none"), SAR_TABLE);
    let [at_36, at_40, at_44, at_48] = &rows[..] else { panic!("{rows:?}") };
    // 1 dB and 0.2 dB; a power above its tune-up and a gain in drift scale nothing; 0.5 dB.
    let by_hand = [0.5 * 1.258_925 * 1.125 * 1.047_129, 0.01, 0.4 * 1.122_018 * 90.0 / 85.0];
    for (row, expected) in [at_36, at_44, at_48].into_iter().zip(by_hand) {
        assert!((number(row, REPORTED) - expected).abs() < 1e-6, "{expected}: {row:?}");
    }
    assert!(at_40[REPORTED].starts_with('≥'), "without its power a result is not scaled: {at_40:?}");
}

#[test]
fn recalculating_changes_no_figure_with_equipment_and_a_repeat_above_its_original() {
    let lab = Lab::started("appendix-c");
    let input = |table: &str| crate::support::repository(&format!("tests/inputs/equipment/{table}.csv"));
    let results = fs::read_to_string(input("dated-sar")).unwrap().replace(",1.03,1,", ",1.07,1,");
    let mut files = ["system-checks", "liquids", "dipoles", "probes"].map(input).to_vec();
    files.extend([case("appendix-c").join("power.csv"), lab.write("sar.csv", results)]);
    lab.import(&files).ok();
    lab.report(&["xlsx"], &[]);
    let (written, recalculated) = (lab.document("report.xlsx"), lab.recalculated("none", "none"));
    for title in [REPORTED, "Body (1-g)", "Δεr (%)", "Δσ (%)", "At 1 W (W/kg)", "Δ (%)"] {
        let figures = |workbook: &Value| -> Vec<f64> {
            rows(workbook, &[title]).iter().filter_map(|row| row.get(title)?.parse().ok()).collect()
        };
        let (before, after) = (figures(&written), figures(&recalculated));
        assert!(!before.is_empty() && before.len() == after.len(), "{title}");
        assert!(
            before.iter().zip(&after).all(|(a, b)| (a - b).abs() < 1e-9),
            "{title}: {before:?} {after:?}"
        );
    }
}

#[test]
fn the_csv_is_the_plan() {
    let lab = Lab::finished("mixed-004");
    lab.report(&["csv"], &[]);
    let (plan, csv) = (lab.plan(), lab.csv());
    assert_eq!(csv.len(), array(&plan["tests"]).len());
    for (row, test) in csv.iter().zip(array(&plan["tests"])) {
        for (title, key) in [("ID", "id"), ("Status", "status"), ("Clause", "clause"), ("Reason", "reason")] {
            assert_eq!(row[title], text(&test[key]));
        }
        assert_eq!(row[REPORTED].parse().ok(), test["reported_sar"].as_f64());
        assert_eq!(row["Head hash"], text(&plan["head"]["hash"]));
    }
}

#[test]
fn the_html_needs_no_network_and_gives_every_test_its_reason() {
    let lab = Lab::finished("mixed-004");
    lab.report(&["html"], &[]);
    let (plan, html) = (lab.plan(), lab.document("report.html"));
    assert_reported(&rows(&html, SAR_TABLE), &results(&plan, &["sar", "area_scan"]), 0.000_500_1);
    for test in array(&plan["tests"]) {
        assert!(text(&html["text"]).contains(text(&test["reason"])), "{test}");
    }
    assert_eq!(rows(&html, &["Event", "What"]).len() as u64, lab.head());
    assert!(array(&html["elements"]).contains(&"figure".into()));
    for address in array(&html["addresses"]).iter().map(text) {
        let is_here = address.strip_prefix('#').is_some_and(|id| array(&html["ids"]).contains(&id.into()));
        assert!(is_here || address.starts_with("data:"), "{address}");
    }
}

#[test]
fn folding_counts_every_excluded_test_once() {
    for name in ["appendix-c", "mixed-003", "mixed-004", "mixed-017", "low-power-rounding"] {
        let lab = Lab::finished(name);
        lab.report(&["html"], &[]);
        let folded = rows(&lab.document("report.html"), &["Modes", "Reason", "Tests"]);
        let plan = lab.plan();
        let is_listed =
            |test: &&Value| test["kind"] == "repeat" || test["status"] == "excluded" && test["kind"] == "sar";
        let count = |keep: &dyn Fn(&&Value) -> bool| array(&plan["tests"]).iter().filter(keep).count();
        // A required test is also listed among the open ones.
        let expected = count(&is_listed) + count(&|test| test["status"] == "required");
        assert_eq!(folded.iter().map(|row| number(row, "Tests")).sum::<f64>(), expected as f64, "{name}");
    }
}

#[test]
fn a_report_as_of_an_event_shows_that_event_and_changes_nothing() {
    let lab = Lab::finished("appendix-c");
    let before = lab.plan();
    lab.correct(&record_of(find(&before, "sar", "802.11a", 60)), "sar_1g=1.7").ok();
    let bytes = lab.bytes();

    lab.report(&["html"], &["--at", &before["head"]["seq"].to_string()]);
    let then = lab.document("report.html");
    assert_reported(&rows(&then, SAR_TABLE), &results(&before, &["sar"]), 0.000_500_1);
    assert_has(text(&then["text"]), &[text(&before["head"]["hash"]), "No record was corrected"]);

    lab.report(&["html"], &[]);
    let now = lab.document("report.html");
    assert_has(
        text(&now["text"]),
        &["EXCEEDS THE LIMIT · INCOMPLETE", "0.816 W/kg → 1.7 W/kg", "Misread from the plot"],
    );
    assert_eq!(lab.bytes(), bytes);
}

#[test]
fn a_project_with_only_its_device_gives_every_format() {
    let lab = Lab::empty();
    Run::of(lab.command("new", &["--device"]).arg(case("appendix-c").join("device.toml"))).ok();
    lab.report(&["pdf", "docx", "xlsx", "csv", "html"], &["--paper", "letter"]);
    assert_has(&lab.pages("report.pdf").concat(), &["INCOMPLETE", "No tune-up is declared."]);
    assert_has(&lab.tool("pdfinfo", &["report.pdf"]).ok(), &["(letter)"]);
}

#[test]
fn users_text_stays_text_in_every_format() {
    let (formula, script, markup) = ("=1+1", "<script>alert(1)</script>", "#read(\"x\")");
    let lab = Lab::empty();
    let hostile = |file: &str, quoted_markup: &str| {
        let content = fs::read_to_string(case("adjusted-exactly-1.2").join(file)).unwrap();
        let content =
            content.replace("{ Main =", "{ \"Main\" =").replace("Main", formula).replace("Body", script);
        lab.write(file, content.replace("Back", quoted_markup))
    };
    hostile("device.toml", "#read(\\\"x\\\")");
    lab.run("new", &["--device", "device.toml"]).ok();
    lab.import(&["tuneup.csv", "power.csv", "sar.csv"].map(|file| hostile(file, "\"#read(\"\"x\"\")\"")))
        .ok();
    let all = format!("{formula} {script} {markup}");
    lab.run("lab", &["--name", &all, "--report-number", "&F *bold* $x$"]).ok();
    lab.run("note", &["@SUM(A1) ]] </w:t> &amp; bell\u{7} \u{202E}321", "--by", formula]).ok();
    let event =
        record_of(array(&lab.plan()["tests"]).iter().find(|it| it["reported_sar"].is_number()).unwrap());
    lab.run("correct", &[&event, "--set", "duty=99", "--reason", &all]).ok();
    assert_eq!(lab.report(&["pdf", "docx", "xlsx", "csv", "html"], &[]), "");

    let [docx, xlsx, html] = ["report.docx", "report.xlsx", "report.html"].map(|name| lab.document(name));
    for shown in
        [&lab.pages("report.pdf").concat(), text(&docx["text"]), text(&xlsx["text"]), text(&html["text"])]
    {
        assert_has(shown, &[&all, "&F *bold* $x$", "@SUM(A1) ]] </w:t> &amp; bell\u{FFFD} \u{FFFD}321"]);
    }
    assert_eq!(array(&html["elements"]).iter().filter(|tag| *tag == "script").count(), 1);
    assert!(array(&xlsx["formulas"]).iter().all(|computed| !text(computed).contains("1+1")));
    assert_eq!(rows(&xlsx, SAR_TABLE)[0]["Antenna"], formula);
    let sar = lab.csv().into_iter().find(|row| row["Kind"] == "sar").unwrap();
    assert_eq!([&sar["Antenna"], &sar["Exposure"], &sar["Position"]], ["'=1+1", script, markup]);
}

#[test]
fn chinese_and_korean_use_the_systems_fonts_and_a_character_that_none_has_is_named() {
    let lab = Lab::started("adjusted-exactly-1.2");
    // Unicode has not assigned U+0378, so no font has it.
    lab.run("lab", &["--name", "测试实验室 시험소", "--applicant", "A\u{378}B"]).ok();
    let warnings = lab.report(&["pdf"], &[]);
    assert_has(&warnings, &["No font on this computer", "[U+0378]"]);
    assert!(!warnings.contains('测'), "{warnings}");
    assert_has(&lab.pages("report.pdf")[0].replace(' ', ""), &["测试实验室시험소", "A[U+0378]B"]);
}

#[test]
fn a_logo_is_kept_in_the_project_and_a_file_that_is_no_picture_is_refused() {
    let lab = Lab::started("adjusted-exactly-1.2");
    let logo = crate::support::repository("src-tauri/icons/128x128.png");
    lab.write("broken.png", &fs::read(&logo).unwrap()[..100]);
    assert_has(
        &lab.run("lab", &["--name", "Lab", "--logo", "broken.png"]).refused(),
        &["cannot be the logo"],
    );
    Run::of(lab.command("lab", &["--name", "Lab", "--logo"]).arg(&logo)).ok();
    assert_has(&lab.run("lab", &["--name", "Lab"]).ok(), &["Nothing was recorded"]);

    let pictures = || {
        lab.report(&["html"], &[]);
        lab.document("report.html")["addresses"].to_string().matches("data:image/png").count()
    };
    assert_eq!(pictures(), 1);
    lab.run("lab", &["--no-logo"]).ok();
    assert_eq!(pictures(), 0);
}

#[test]
fn a_bad_output_is_refused_and_leaves_no_file() {
    let lab = Lab::started("adjusted-exactly-1.2");
    fs::copy(&lab.path, lab.folder().join("project.csv")).unwrap();
    for (bad, message) in [
        ("report.txt", "Use .pdf, .docx, .xlsx, .csv or .html"),
        ("missing/report.csv", "missing was not found"),
        ("project.csv", "cannot be replaced"),
    ] {
        assert_has(&lab.run("report", &["-o", "good.csv", "-o", bad]).refused(), &[message]);
    }
    assert_has(&lab.run("report", &["-o", "good.csv", "--at", "999"]).refused(), &["no event 999"]);
    assert_eq!(fs::read_dir(lab.folder()).unwrap().count(), 2);
}

#[test]
fn validation_passes_and_writes_a_dated_record_of_expected_and_obtained() {
    let lab = Lab::empty();
    let mut command = crate::support::sarledger(["validate", "--json", "-o", "record.docx"]);
    let validation = Run::of(command.current_dir(lab.folder())).json();
    let checks: Vec<&Value> =
        array(&validation["cases"]).iter().flat_map(|case| array(&case["checks"])).collect();
    assert!(checks.len() > 100 && checks.iter().all(|check| check["passed"] == true));

    let record = lab.document("record.docx");
    let written = rows(&record, &["Expected", "Obtained"]);
    assert_eq!(written.len(), checks.len());
    for (row, check) in written.iter().zip(checks) {
        assert_eq!(
            [&row["Expected"], &row["Obtained"]],
            [text(&check["expected"]), text(&check["obtained"])]
        );
    }
    assert_has(text(&record["text"]), &["Passed", &text(&validation["time"])[..10], "Test engineer"]);
}
