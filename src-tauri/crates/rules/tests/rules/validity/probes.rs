use sarledger_domain::{RecordKind, Seq};
use sarledger_rules::Verdict;

use super::{DAY, PROBE, bench};
use crate::lab::{Lab, body};

fn calibrated_on(date: &str) -> (Lab, Seq) {
    let (lab, at) = bench();
    (lab.correct(at + PROBE, "calibrated_on", date), at + PROBE)
}

#[test]
fn a_result_on_good_equipment_is_compliant_with_no_equipment_finding() {
    let lab = bench().0.measured_on("a 60", DAY);
    let plan = lab.plan();
    assert_eq!(plan.verdict, Verdict::Compliant);
    assert_eq!(plan.findings.iter().map(|finding| finding.code).collect::<Vec<_>>(), ["duty-not-described"]);
}

#[test]
fn a_calibration_holds_for_a_year_and_marks_only_the_results_after_it() {
    let (lab, probe) = calibrated_on("2025-03-09");
    let lab = lab.measured_on("a 60", DAY).measured_on("a 64", "2026-03-10");
    assert_eq!(lab.marked("probe-calibration-lapsed"), [64]);
    assert_eq!(lab.plan().verdict, Verdict::Incomplete);
    assert_eq!(
        lab.finding("probe-calibration-lapsed").unwrap().message,
        "Probe P, calibrated on 2025-03-09: it was used after 2026-03-09, when its calibration lapsed. This marks 1 result."
    );
    assert_eq!(lab.correct(probe, "calibrated_on", "2025-03-10").plan().verdict, Verdict::Compliant);
}

#[test]
fn a_new_calibration_counts_from_its_own_day_and_needs_a_new_system_check() {
    let lab = calibrated_on("2025-01-01").0.measured_on("a 60", DAY).measured_on("a 64", "2026-03-11");
    let lab = lab.probe("P", "2026-03-10", "5250 ±100");
    assert_eq!(lab.marked("probe-calibration-lapsed"), [60]);
    assert_eq!(lab.marked("system-check-missing"), [64]);
}

#[test]
fn the_whole_channel_must_lie_in_the_range_of_a_point() {
    let with_points = |points| {
        let (lab, at) = bench();
        lab.correct(at + PROBE, "points", points).measured_on("a 64", DAY)
    };
    assert_eq!(with_points("5250 ±80").errors(), "");
    assert_eq!(with_points("5250 -80/+79").errors(), "probe-out-of-range");
    assert_eq!(with_points("5250 ±79").with("probe", "P").errors(), "probe-out-of-range");
}

#[test]
fn ofdm_needs_a_validation_before_the_result_and_dsss_does_not() {
    let lab = Lab::body().tune_up("2.4GHz b", 50.0).tune_up("2.4GHz g", 50.0).powers();
    let probe = lab.last_seq() + PROBE;
    let lab = lab.equipped(2450).measured_on("b 6", DAY).measured_on("g 11", DAY);
    let validated = |date| lab.clone().correct(probe, "ofdm_validated_on", date).marked("ofdm-not-validated");
    assert!(validated(DAY).is_empty());
    assert_eq!(validated("2026-03-10"), [11]);
    assert_eq!(validated(""), [11]);
}

#[test]
fn a_result_must_name_its_probe_only_when_two_were_checked() {
    let lab = bench().0.probe("Q", "2025-01-01", "5250 ±100");
    assert_eq!(lab.clone().measured_on("a 60", DAY).errors(), "");
    let lab = lab.check("Q", "L", DAY, 5250).measured_on("a 60", DAY);
    assert_eq!(lab.errors(), "probe-not-named");
    assert_eq!(lab.clone().with("probe", "P").errors(), "");
    assert_eq!(lab.clone().with("probe", "Q").errors(), "probe-calibration-lapsed");
    assert_eq!(lab.with("probe", "R").errors(), "probe-missing, system-check-missing");
}

fn points_of(gap: &str, rows: &[&str]) -> Vec<(u32, u32, u32)> {
    let lab = Lab::new(&format!("band_gap = '{gap}'"), &body());
    let plan = rows.iter().fold(lab, |lab, row| lab.tune_up(row, 50.0)).plan();
    plan.validity
        .calibration_points
        .iter()
        .map(|point| (point.frequency_mhz, point.from_mhz, point.to_mhz))
        .collect()
}

#[test]
fn the_plan_lists_the_rows_of_table_1_that_the_device_needs() {
    let bands = ["U-NII-1 a", "U-NII-2C a", "U-NII-3 a"];
    assert_eq!(points_of("disabled", &bands), [(5250, 5170, 5330), (5600, 5490, 5710), (5750, 5735, 5835)]);
    assert_eq!(points_of("split-5650", &bands), [(5250, 5170, 5330), (5600, 5490, 5650), (5750, 5650, 5835)]);
    assert_eq!(points_of("each-band", &["U-NII-2C a"]), [(5600, 5490, 5710), (5750, 5650, 5835)]);
    assert_eq!(points_of("each-band", &["2.4GHz b", "6GHz ax160"]), [(2450, 2402, 2472), (6500, 5945, 7065)]);
}

#[test]
fn a_band_that_low_power_excludes_needs_no_point() {
    assert_eq!(Lab::body().tune_up("U-NII-1 a", 1.0).plan().validity.calibration_points, []);
}

#[test]
fn a_form_refuses_what_could_be_misread() {
    let refusal = |kind: RecordKind, fields: &[(&str, &str)]| {
        let read = kind.read_form(fields).and_then(|record| record.check(&Lab::body().state));
        read.unwrap_err().field.unwrap()
    };
    let probe = |date, points| [("name", "P"), ("calibrated_on", date), ("points", points)];
    assert_eq!(refusal(RecordKind::Probe, &probe("2026-01-01", "5250")), "points");
    assert_eq!(refusal(RecordKind::Probe, &probe("2026-01-01", "5.25 ±0.1")), "points");
    assert_eq!(refusal(RecordKind::Probe, &probe("26-01-01", "5250 ±100")), "calibrated_on");
    assert_eq!(refusal(RecordKind::Probe, &probe("", "5250 ±100")), "calibrated_on");
    assert_eq!(refusal(RecordKind::Sample, &[("name", "S"), ("colour", "red")]), "colour");
    let check =
        [("measured_on", DAY), ("frequency", "5250"), ("probe", "P"), ("dipole", "D"), ("liquid", "L")];
    assert_eq!(
        refusal(RecordKind::SystemCheck, &[&check[..], &[("input_power", "17")]].concat()),
        "input_power"
    );
}

#[test]
fn every_field_of_an_equipment_record_reads_back_as_it_is_shown() {
    for &kind in RecordKind::ALL {
        let Some(form) = kind.form() else { continue };
        let examples: Vec<_> = form.iter().map(|field| (field.name, field.example)).collect();
        let record = kind.read_form(&examples).unwrap();
        let (mut copy, state) = (record.clone(), Lab::body().state);
        record.check(&state).unwrap();
        for field in record.fields() {
            copy.set_field(field.name, &field.value, &state).unwrap();
        }
        assert_eq!(copy, record);
    }
}
