//! The window's endpoints, called as the page calls them.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use sarledger_app::api::{Api, Progress};
use sarledger_app::{Error, ErrorCode, ImportFile, Project, Result};
use serde_json::{Value, json};

use crate::support::{Lab, array, case, find, text};

struct Window {
    lab: Lab,
    api: Api,
}

impl Window {
    fn on(lab: Lab) -> Self {
        let window = Self { api: Api::new(lab.folder().join("settings")), lab };
        window.ask("open_project", json!({ "path": window.lab.path }));
        window
    }

    /// Appendix C with its power measured.
    fn ready_for_sar() -> Self {
        let lab = Lab::started("appendix-c");
        lab.import(&[case("appendix-c").join("power.csv")]).ok();
        Self::on(lab)
    }

    fn reply(&self, name: &str, args: Value, seen: u64) -> Result<Value> {
        Ok(serde_json::from_str(&self.api.call(name, args, seen, Progress::default())?).unwrap())
    }

    #[track_caller]
    fn ask(&self, name: &str, args: Value) -> Value {
        self.reply(name, args, 0).unwrap()["value"].take()
    }

    /// As a person does who presses Cancel as soon as it is offered.
    fn cancel_at_first_report(&self, name: &str, args: Value) -> ErrorCode {
        let own = Arc::new(OnceLock::<Progress>::new());
        let reported = Arc::clone(&own);
        let progress = own.get_or_init(|| Progress::new(move |_, _| reported.get().unwrap().cancel()));
        self.api.call(name, args, 0, progress.clone()).unwrap_err().code
    }

    fn result(&self, channel: u16, values: Value) -> Value {
        json!({ "test": find(&self.lab.plan(), "sar", "802.11a", channel)["id"], "values": values })
    }
}

#[test]
fn a_duty_factor_is_never_assumed_but_is_offered_again() {
    let window = Window::ready_for_sar();
    let refusal =
        window.reply("record_result", window.result(60, json!({ "sar_1g": "0.816" })), 0).unwrap_err();
    assert_eq!(refusal.field.as_deref(), Some("duty"));

    window.ask("record_result", window.result(60, json!({ "sar_1g": "0,816", "duty": "98" })));
    let next = window.ask("next_tests", json!({}));
    let duty_on = |channel: u16| {
        let mut tests = array(&next["groups"]).iter().flat_map(|group| array(&group["tests"]));
        text(&tests.find(|next| next["test"]["channel"] == channel).unwrap()["duty"]["value"])
    };
    assert_eq!((duty_on(64), duty_on(6)), ("98", ""));
}

#[test]
fn a_typed_power_keeps_the_unit_of_its_field() {
    let window = Window::on(Lab::started("appendix-c"));
    let test = find(&window.lab.plan(), "power", "802.11b", 1)["id"].clone();
    let preview = |values| window.reply("preview_result", json!({ "test": test, "values": values }), 0);
    let working = |values| text(&preview(values).unwrap()["value"]["working"]).to_owned();
    assert!(working(json!({ "power_dbm": "10" })).starts_with("10 mW"));
    assert!(working(json!({ "power_mw": "20" })).starts_with("20 mW"));
    assert_eq!(preview(json!({ "power_dbm": "48" })).unwrap_err().field.as_deref(), Some("power_dbm"));
    assert!(preview(json!({ "power_dbm": "10", "power_mw": "20" })).is_err());
}

#[test]
fn nothing_is_recorded_while_the_past_is_in_view() {
    let window = Window::ready_for_sar();
    let (head, result) = (window.lab.head(), window.result(60, json!({ "sar_1g": "0.8", "duty": "100" })));
    window.ask("view_as_of", json!({ "seq": head - 1 }));
    for (name, args) in [("record_result", result), ("record_note", json!({ "text": "Late" }))] {
        assert_eq!(window.reply(name, args, 0).unwrap_err().code, ErrorCode::ReadOnly);
    }
    assert_eq!(window.lab.head(), head);
}

#[test]
fn the_status_is_sent_only_when_it_has_changed() {
    let window = Window::ready_for_sar();
    let seen = window.reply("status", json!({}), 0).unwrap()["status"]["revision"].as_u64().unwrap();
    assert_eq!(window.reply("plan_overview", json!({}), seen).unwrap()["status"], Value::Null);
    let reply = window.reply("record_note", json!({ "text": "Sample in" }), seen).unwrap();
    assert_eq!(reply["status"]["project"]["head"], window.lab.head());
}

#[test]
fn a_folded_row_shows_a_required_test_before_any_result() {
    let window = Window::ready_for_sar();
    window.ask("record_result", window.result(60, json!({ "sar_1g": "0.816", "duty": "100" })));
    let (filter, range) = (json!({ "band": "U-NII-2A" }), json!({ "offset": 0, "limit": 2 }));
    let matrix = window.ask("plan_matrix", json!({ "filter": filter, "open": {},  "range": range }));
    let cells = array(&matrix["page"]["rows"]).iter().map(|line| &line["cells"][0]["test"]);
    let plan = window.lab.plan();
    assert_eq!(cells.collect::<Vec<_>>(), [&find(&plan, "sar", "802.11a", 64)["id"]; 2]);
}

#[test]
fn the_tests_that_a_case_needs_lie_between_the_best_and_the_worst_case() {
    for name in
        ["appendix-c", "footnote-17-position-order", "past-the-default-channels", "mixed-001", "mixed-002"]
    {
        let outlook = Window::on(Lab::started(name)).ask("outlook", json!({}));
        let plan = Lab::finished(name).plan();
        let done = |kinds: &[&str]| {
            let is_done = |test: &&Value| test["status"] == "done" && kinds.contains(&text(&test["kind"]));
            array(&plan["tests"]).iter().filter(is_done).count() as u64
        };
        for (part, needed) in [("readings", done(&["power"])), ("scans", done(&["sar", "area_scan"]))] {
            let [best, worst] = ["best", "worst"].map(|case| outlook[case][part].as_u64().unwrap());
            assert!(
                0 < best && best <= needed && needed <= worst,
                "{name}: {best}, {needed}, {worst} {part}"
            );
        }
    }
}

#[test]
fn at_best_a_repeat_agrees_with_its_original() {
    let outlook = Window::on(Lab::finished("appendix-c")).ask("outlook", json!({}));
    assert_eq!(outlook["now"]["scans"], 3);
    assert_eq!(outlook["best"], outlook["now"]);
}

#[test]
fn a_cancelled_call_stops() {
    let (window, progress) = (Window::ready_for_sar(), Progress::default());
    progress.cancel();
    let import = json!({ "sources": [{ "name": case("appendix-c").join("sar.csv") }], "mapping": {} });
    for (name, args) in [("outlook", json!({})), ("preview_import", import)] {
        assert_eq!(window.api.call(name, args, 0, progress.clone()).unwrap_err().code, ErrorCode::Cancelled);
    }
}

#[test]
fn a_cancelled_opening_leaves_the_project_that_was_open() {
    let (window, other) = (Window::ready_for_sar(), Lab::started("appendix-c"));
    let lock = rusqlite::Connection::open(&other.path).unwrap();
    lock.execute_batch("BEGIN EXCLUSIVE").unwrap();
    let refusal = window.cancel_at_first_report("open_project", json!({ "path": other.path }));
    assert_eq!(refusal, ErrorCode::Cancelled);
    assert_eq!(
        window.reply("status", json!({}), 0).unwrap()["status"]["project"]["path"],
        json!(window.lab.path)
    );
}

#[test]
fn a_copy_that_is_cancelled_half_way_leaves_no_file() {
    let window = Window::ready_for_sar();
    window
        .lab
        .sqlite("INSERT INTO attachments (sha256, content) VALUES (hex(zeroblob(32)), zeroblob(2000000))");
    let folder = window.lab.folder().join("copies");
    std::fs::create_dir(&folder).unwrap();
    let args = json!({ "path": folder.join("copy.sarledger") });
    assert_eq!(window.cancel_at_first_report("save_copy", args.clone()), ErrorCode::Cancelled);
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);

    // The project is not left locked, and the name is still free.
    window.ask("record_note", json!({ "text": "Sample in" }));
    window.ask("save_copy", args);
    assert_eq!(Lab::copy_of(&folder.join("copy.sarledger")).head(), window.lab.head());
}

#[test]
fn an_import_that_is_cancelled_at_any_step_records_nothing() {
    let window = Window::ready_for_sar();
    let (before, table) = (window.lab.bytes(), case("appendix-c").join("sar.csv"));
    let mut args = json!({ "sources": [{ "name": table }], "mapping": {} });
    args["fingerprint"] = window.ask("preview_import", args.clone())["fingerprint"].take();
    assert_eq!(window.cancel_at_first_report("record_import", args.clone()), ErrorCode::Cancelled);

    let mut project = Project::open(&window.lab.path).unwrap();
    let (head, files) = (project.head().clone(), [ImportFile::read(&table).unwrap()]);
    let at_the_last =
        |done, total| if done < total { Ok(()) } else { Err(Error::new(ErrorCode::Cancelled, "")) };
    let refusal =
        project.import_in_steps("Test engineer", &files, Default::default(), at_the_last).unwrap_err();
    assert_eq!((refusal.code, project.head()), (ErrorCode::Cancelled, &head));
    assert_eq!(window.lab.bytes(), before);

    assert_eq!(window.ask("record_import", args)["counts"]["new"], 7);
}

#[test]
fn recording_a_result_gives_the_tests_that_are_then_required() {
    let window = Window::ready_for_sar();
    let before = window.ask("next_tests", json!({}));
    let mut args = window.result(60, json!({ "sar_1g": "0.816", "duty": "100" }));
    args["next"] = json!({});
    let recorded = window.ask("record_result", args);
    assert_eq!(recorded["next"], window.ask("next_tests", json!({})));
    assert_ne!(recorded["next"], before);
}

#[test]
fn a_project_that_was_read_ahead_serves_only_the_opening_that_it_was_read_for() {
    let (window, other) = (Window::ready_for_sar(), Lab::started("appendix-c"));
    let opened = |path: &Path, read_only: bool| {
        window.api.read_ahead(other.path.clone());
        let reply = window.reply("open_project", json!({ "path": path, "read_only": read_only }), 0).unwrap();
        let project = &reply["status"]["project"];
        assert_eq!((&project["path"], &project["read_only"]), (&json!(path), &json!(read_only)));
    };
    opened(&other.path, false);
    opened(&other.path, true);
    opened(&window.lab.path, false);
}
