use sarledger_domain::{TestKey, TestKind};
use sarledger_rules::{Status, Verdict};

use crate::lab::{Lab, body, exposure};

fn one_channel(exposures: &str) -> Lab {
    Lab::new("", exposures).tune_up("U-NII-2A ac80", 50.0).powers()
}

/// The repeat that is required after these results on the band's only channel.
fn next_in(exposures: &str, results: &[f64]) -> Option<u8> {
    let lab = one_channel(exposures).sar("ac80 58", results[0]);
    let lab = (1..).zip(&results[1..]).fold(lab, |lab, (number, &sar)| lab.repeat("ac80 58", number, sar));
    let required = lab.tests(TestKind::Repeat, Status::Required);
    assert!(required.len() <= 1);
    required.first().and_then(|test| test.repeat)
}

fn next(results: &[f64]) -> Option<u8> {
    next_in(&body(), results)
}

impl Lab {
    fn required_repeats(&self) -> String {
        self.list(TestKind::Repeat, Status::Required)
    }
}

#[test]
fn a_measured_0_8_is_repeated_once() {
    assert_eq!([next(&[0.799]), next(&[0.8]), next(&[0.8, 0.8])], [None, Some(1), None]);
}

#[test]
fn a_second_repeat_follows_a_spread_above_1_2_or_a_result_of_1_45() {
    assert_eq!([next(&[1.0, 1.2]), next(&[1.0, 1.201])], [None, Some(2)]);
    assert_eq!([next(&[1.2, 1.0]), next(&[1.2, 0.999]), next(&[1.2, 0.0])], [None, Some(2), Some(2)]);
    assert_eq!([next(&[1.449, 1.449]), next(&[1.45, 1.4]), next(&[1.4, 1.45])], [None, Some(2), Some(2)]);
}

#[test]
fn a_third_repeat_follows_a_result_of_1_5_with_a_spread_of_1_2() {
    assert_eq!(next(&[1.45, 1.25, 1.5]), Some(3));
    assert_eq!(next(&[1.45, 1.251, 1.5]), None);
    assert_eq!(next(&[1.45, 1.0, 1.499]), None);
    assert_eq!(next(&[1.45, 1.25, 1.5, 1.0]), None);
}

#[test]
fn the_levels_are_2_5_times_as_high_for_10_grams_and_the_spread_is_not() {
    let hand = exposure("Hand", "extremity", "none", "", &[("Back", 0.0)]);
    let next = |results: &[f64]| next_in(&hand, results);
    assert_eq!(
        [next(&[1.999]), next(&[2.0]), next(&[2.0, 2.4]), next(&[2.0, 2.401])],
        [None, Some(1), None, Some(2)]
    );
    assert_eq!([next(&[3.624, 3.6]), next(&[3.625, 3.6])], [None, Some(2)]);
    assert_eq!([next(&[3.749, 3.0, 3.0]), next(&[3.75, 3.0, 3.0])], [None, Some(3)]);
}

#[test]
fn it_is_the_measured_value_that_counts_not_the_reported() {
    let lab = one_channel(&body()).sar("ac80 58", 0.79).with("duty", "90");
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
    let lab = Lab::body()
        .tune_up("U-NII-2A a", 50.0)
        .powers()
        .sar_alone("a 60", 0.9)
        .with("duty", "86")
        .sar("a 56", 0.95);
    assert_eq!(lab.required_repeats(), "a 56");
}

#[test]
fn no_repeat_is_asked_for_while_the_band_has_a_test_to_come() {
    let lab = Lab::body().tune_up("U-NII-2A a", 50.0).tune_up("U-NII-3 a", 50.0).powers().sar("a 60", 0.9);
    assert_eq!(lab.required_repeats(), "");
    // U-NII-3 is still open, and holds nothing back.
    assert_eq!(lab.sar("a 56", 0.85).required_repeats(), "a 60");
}

#[test]
fn a_waived_test_holds_no_repeat_back_and_a_repeat_can_be_waived() {
    let lab =
        Lab::body().tune_up("U-NII-2A n40", 50.0).powers().sar("n40 62", 0.9).waive(TestKind::Sar, "n40 54");
    assert_eq!((lab.required_repeats().as_str(), lab.plan().verdict), ("n40 62", Verdict::Incomplete));
    let test = TestKey { repeat: Some(1), ..lab.test(TestKind::Repeat, "n40 62") };
    let lab = lab.record(sarledger_domain::Waiver { test, reason: "The sample failed".into() });
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
}

#[test]
fn a_repeat_is_done_where_it_was_called_for_and_extra_once_the_highest_moves() {
    let lab = Lab::body()
        .tune_up("U-NII-2A a", 50.0)
        .powers()
        .sar("a 60", 0.9)
        .sar("a 56", 0.85)
        .repeat("a 60", 1, 0.88);
    assert_eq!(
        (lab.list(TestKind::Repeat, Status::Done).as_str(), lab.plan().verdict),
        ("a 60", Verdict::Compliant)
    );
    let done = lab.plan().rows().find(|row| row.test.kind == TestKind::Repeat).unwrap().decision.clone();
    assert_eq!(done.evidence[0], lab.last_seq());
    assert_eq!(
        done.sentence(),
        "The highest measured SAR in U-NII-2A is 0.9 W/kg, at least 0.8, so that test is repeated. \
         Reported: 0.88 W/kg × 1 (tune-up) × 1 (duty) = 0.88 W/kg."
    );
    assert_eq!(lab.clone().sar("a 52", 0.9).required_repeats(), "");
    let lab = lab.sar("a 52", 0.91);
    assert_eq!(
        (lab.required_repeats(), lab.list(TestKind::Repeat, Status::Extra)),
        ("a 52".into(), "a 60".into())
    );
}

#[test]
fn a_second_repeat_does_not_stand_in_for_the_first() {
    let lab = one_channel(&body()).sar("ac80 58", 0.9).repeat("ac80 58", 2, 0.9);
    assert_eq!(lab.tests(TestKind::Repeat, Status::Required)[0].repeat, Some(1));
}

#[test]
fn a_repeat_that_comes_out_higher_changes_the_later_decisions() {
    let lab = Lab::body()
        .tune_up("U-NII-1 ac80", 50.0)
        .tune_up("U-NII-2A ac80", 50.0)
        .powers()
        .sar("ac80 58", 1.15);
    assert_eq!(lab.clone().repeat("ac80 58", 1, 1.2).ruling("ac80 42"), "excluded 5.3.1(a)");
    assert_eq!(lab.repeat("ac80 58", 1, 1.21).required(), "ac80 42");
}

#[test]
fn a_gap_channel_is_repeated_for_u_nii_3_and_once_if_it_is_the_highest_of_both_bands() {
    let lab = Lab::body().tune_up("U-NII-2C ac80 122 138", 50.0).tune_up("U-NII-3 a", 20.0).powers();
    let repeats = |on_122| lab.clone().sar("ac80 122", on_122).sar("ac80 138", 1.0).required_repeats();
    assert_eq!(repeats(1.1), "ac80 122, ac80 138");
    assert_eq!(repeats(0.9), "ac80 138");
}
