use super::{CHECK, DAY, DIPOLE, bench};
use crate::lab::Lab;

fn with(record: u64, field: &str, value: &str) -> Lab {
    let (lab, at) = bench();
    lab.measured_on("a 60", DAY).correct(at + record, field, value)
}

#[test]
fn a_check_is_within_10_percent_of_the_dipoles_target_at_one_watt() {
    for (field, within, beyond) in [
        ("sar_1g", "8.8", "8.801"),
        ("sar_1g", "7.2", "7.199"),
        ("sar_10g", "2.2", "2.201"),
        ("input_power", "20.4 dBm", "20.5 dBm"),
    ] {
        assert_eq!(with(CHECK, field, within).errors(), "");
        assert_eq!(with(CHECK, field, beyond).errors(), "system-check-failed");
    }
    assert_eq!(
        with(CHECK, "sar_1g", "7").finding("system-check-failed").unwrap().message,
        "System check at 5250 MHz on 2026-03-09, probe P in L: 1-g SAR at 1 W is 70 W/kg, −12.5 % from the \
         dipole's 80 W/kg; 10 % is the most allowed. This marks 1 result."
    );
}

#[test]
fn a_failed_check_marks_the_results_up_to_the_next_and_only_at_its_own_point() {
    let lab = bench().0.tune_up("U-NII-3 a", 50.0).powers().dipole(5750, "head").liquid("L", DAY, 5750);
    let lab = lab.check("P", "L", DAY, 5750).check("P", "L", "2026-03-10", 5250).with("sar_1g", "9");
    let lab =
        lab.check("P", "L", "2026-03-12", 5250).measured_on("a 52", DAY).measured_on("a 56", "2026-03-11");
    let lab = lab.measured_on("a 60", "2026-03-12").measured_on("a 157", "2026-03-11");
    assert_eq!((lab.errors().as_str(), lab.marked("system-check-failed")), ("system-check-failed", vec![56]));
}

#[test]
fn a_check_comes_before_the_test_and_holds_for_four_more_days() {
    assert_eq!(with(CHECK, "measured_on", "2026-03-05").errors(), "");
    assert_eq!(with(CHECK, "measured_on", "2026-03-04").errors(), "system-check-missing");
    assert_eq!(with(CHECK, "measured_on", "2026-03-10").errors(), "system-check-missing");
}

#[test]
fn the_dipole_must_lie_in_the_range_of_the_point() {
    let at = |mhz: &str| with(DIPOLE, "frequency", mhz).correct(bench().1 + CHECK, "frequency", mhz).errors();
    assert_eq!(at("5150"), "");
    assert_eq!(at("5149"), "system-check-missing");
}

#[test]
fn a_check_counts_for_one_point_only_where_ranges_overlap() {
    let lab =
        Lab::body().tune_up("6GHz ax160", 50.0).powers().probe("P", "2026-01-01", "5800 ±100; 6500 ±700");
    let lab = lab.dipole(5800, "head").liquid("L", DAY, 5800).check("P", "L", DAY, 5800);
    assert_eq!(lab.measured_on("ax160 6G 111", DAY).marked("system-check-missing"), [111]);
}

#[test]
fn a_dipole_holds_for_a_year_and_with_yearly_checks_for_three() {
    let aged =
        |calibrated, checks| with(DIPOLE, "calibrated_on", calibrated).with("checked_on", checks).errors();
    assert_eq!(aged("2025-03-09", ""), "");
    assert_eq!(aged("2025-03-08", ""), "dipole-calibration-lapsed");
    assert_eq!(aged("2024-03-09", "2025-03-09"), "");
    assert_eq!(aged("2024-03-09", "2025-03-08"), "dipole-calibration-lapsed");
    assert_eq!(aged("2025-03-08", "2026-03-10"), "dipole-calibration-lapsed");
    assert_eq!(aged("2023-03-09", "2024-03-09; 2025-03-09; 2026-03-01"), "");
    assert_eq!(aged("2023-03-08", "2024-03-08; 2025-03-08; 2026-03-01"), "dipole-calibration-lapsed");
}

#[test]
fn a_later_liquid_of_the_same_name_does_not_change_an_earlier_checks_target() {
    let lab = bench().0.measured_on("a 60", DAY).liquid("L", "2026-06-01", 5250).with("tissue", "body");
    assert_eq!(lab.errors(), "");
}

#[test]
fn a_check_with_no_target_never_passes() {
    assert_eq!(with(CHECK, "dipole", "Other").errors(), "dipole-missing");
    assert_eq!(with(DIPOLE, "tissue", "body").errors(), "dipole-missing");
}

#[test]
fn a_failed_check_names_both_masses() {
    let (lab, at) = bench();
    let lab =
        lab.measured_on("a 60", DAY).correct(at + CHECK, "sar_1g", "7").correct(at + CHECK, "sar_10g", "1");
    let finding = lab.finding("system-check-failed").unwrap();
    assert!(finding.message.contains("; 10-g SAR at 1 W is 10 W/kg"), "{}", finding.message);
    assert!(finding.subject.contains("−12.5 % and −50"), "{}", finding.subject);
}
