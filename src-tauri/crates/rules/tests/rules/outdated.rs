//! Results that a later change leaves behind.

use sarledger_domain::{Host, Millimetres, Size};
use sarledger_rules::Severity;

use crate::checks::answered;
use crate::lab::Lab;

const MOVED: &str = "measured-at-other-distance";

fn one_channel() -> Lab {
    Lab::body().tune_up("U-NII-2A ac80", 50.0).powers()
}

fn nearer(lab: Lab) -> Lab {
    lab.changing(|device| {
        device.exposures[0].positions[0].separation_mm.insert("Main".into(), Millimetres(0.0));
    })
}

#[test]
fn only_a_new_measurement_answers_a_nearer_position() {
    let lab = one_channel().sar_alone("ac80 58", 0.7).with("date", "2026-03-09");
    let (result, lab) = (lab.last_seq(), nearer(lab));
    assert_eq!(lab.clone().correct(result, "sar_10g", "0.3").severity(MOVED), Some(Severity::Error));
    assert_eq!(lab.clone().correct(result, "sar_1g", "0.701").severity(MOVED), Some(Severity::Error));
    let again = |sar| lab.clone().withdraw(result).sar_alone("ac80 58", sar).severity(MOVED);
    assert_eq!(again(0.75), None);

    let undated = one_channel().sar_alone("ac80 58", 0.7);
    let (result, undated) = (undated.last_seq(), nearer(undated));
    assert_eq!(undated.clone().correct(result, "sar_1g", "0.75").severity(MOVED), None);
    assert_eq!(undated.withdraw(result).sar_alone("ac80 58", 0.7).severity(MOVED), Some(Severity::Error));
}

#[test]
fn renaming_the_position_does_not_hide_that_it_moved() {
    let lab = one_channel().sar_alone("ac80 58", 0.7);
    let result = lab.last_seq();
    let lab = nearer(lab).changing(|device| device.exposures[0].positions[0].name = "Rear".into());
    assert_eq!(lab.correct(result, "position", "Rear").severity(MOVED), Some(Severity::Error));
}

#[test]
fn an_area_scan_from_further_away_is_an_error() {
    let lab = Lab::head("area-scan").tune_up("U-NII-2A ac80", 50.0).powers().area("ac80 58 @ A", 0.3);
    assert_eq!(nearer(lab).severity(MOVED), Some(Severity::Error));
}

#[test]
fn a_sample_set_higher_for_a_higher_tune_up_does_not_scale_an_old_result_down() {
    let lab = one_channel();
    let (row, reading) = (lab.last_seq() - 1, lab.last_seq());
    let lab = lab.correct(reading, "power", "45 mW").sar_alone("ac80 58", 0.7);
    let open = |lab: Lab| lab.severity("measured-at-other-power");
    assert_eq!(open(lab.clone().correct(reading, "power", "49 mW")), None);
    let raised = lab.correct(row, "max_power", "125 mW");
    assert_eq!(open(raised.clone()), None);
    assert_eq!(open(raised.clone().correct(reading, "power", "125 mW")), Some(Severity::Error));
    let current = raised.state.entry(reading).unwrap().current().seq;
    assert_eq!(open(raised.withdraw(current).power("ac80 58", 125.0)), Some(Severity::Error));
}

#[test]
fn a_repeat_does_not_serve_a_later_original() {
    let lab = one_channel().sar_alone("ac80 58", 0.9);
    let original = lab.last_seq();
    let lab = lab.repeat("ac80 58", 1, 0.95);
    let open = |lab: Lab| lab.severity("repeat-before-original");
    assert_eq!(open(lab.clone().correct(original, "sar_1g", "0.91")), None);
    assert_eq!(open(lab.clone().withdraw(original).sar_alone("ac80 58", 1.1)), Some(Severity::Error));
    let typed_again = lab.clone().with("date", "2026-03-10").withdraw(original).sar_alone("ac80 58", 0.99);
    assert_eq!(open(typed_again.with("date", "2026-03-09")), None);
    let dated = |day| lab.clone().with("date", "2026-03-09").correct(original, "date", day);
    assert_eq!((open(dated("2026-03-09")), open(dated("2026-03-10"))), (None, Some(Severity::Error)));
}

#[test]
fn an_answer_holds_for_a_corrected_result_but_not_for_one_in_its_place() {
    const CODE: &str = "uncertainty-budget-missing";
    let lab = one_channel().sar_alone("ac80 58", 1.5);
    let result = lab.last_seq();
    let lab = answered(lab, CODE);
    assert!(lab.clone().correct(result, "sar_1g", "1.51").finding(CODE).unwrap().answer.is_some());
    assert!(lab.withdraw(result).sar_alone("ac80 58", 1.51).finding(CODE).unwrap().is_open_error());
}

#[test]
fn an_answer_to_low_power_lapses_once_sar_is_scaled_from_it() {
    let lab = answered(one_channel().with("power", "25 mW"), "power-low");
    assert!(lab.sar_alone("ac80 58", 0.3).finding("power-low").unwrap().is_open_error());
}

#[test]
fn a_handset_that_has_grown_to_a_phablet_needs_an_extremity() {
    let at = |length| {
        let size = Size { length: Millimetres(length), width: Millimetres(65.0), display: None };
        let lab = one_channel()
            .changing(|device| (device.host, device.size_mm) = (Some(Host::Handset), Some(size)));
        lab.severity("extremity-missing")
    };
    assert_eq!((at(146.0), at(147.0)), (None, Some(Severity::Error)));
}
