use sarledger_domain::TestKind;
use sarledger_rules::Status;

use crate::lab::{Lab, exposure};

fn unii_2a() -> Lab {
    Lab::body().tune_up("U-NII-2A a", 50.0).powers()
}

#[test]
fn sar_waits_for_the_default_channels_power() {
    let lab = Lab::body().tune_up("U-NII-2C a", 50.0);
    assert_eq!(lab.required_powers(), "a 100, a 120, a 124, a 144");
    assert_eq!(lab.required(), "");
    assert_eq!(lab.ruling("a 104"), "waiting 5.3.3");
}

#[test]
fn modes_of_the_same_power_width_and_rate_all_need_default_power() {
    let lab =
        Lab::body().tune_up("U-NII-1 n40", 50.0).tune_up("U-NII-1 ac40", 50.0).tune_up("U-NII-1 a", 50.0);
    assert_eq!(lab.required_powers(), "n40 38, n40 46, ac40 38, ac40 46");
    assert_eq!(lab.powers().required(), "n40 46");
}

#[test]
fn a_channel_at_the_specified_power_joins_the_default_channels() {
    let lab = Lab::body().tune_up("U-NII-3 a", 40.0).tune_up("U-NII-3 a 153 161", 50.0);
    assert_eq!(lab.required_powers(), "a 149, a 157, a 161, a 165");
}

#[test]
fn at_2_4_ghz_a_stronger_neighbour_replaces_channel_1_or_11() {
    let lab = Lab::body().tune_up("2.4GHz b", 50.0).tune_up("2.4GHz b 1 11", 30.0);
    assert_eq!(lab.required_powers(), "b 1, b 2, b 6, b 10, b 11");
    assert_eq!(lab.ruling("b 1"), "excluded 3.1");
    assert_eq!(lab.powers().sar("b 6", 1.3).required(), "b 2, b 10");
}

#[test]
fn the_strongest_channel_is_first_then_the_nearest_mid_band_then_the_higher() {
    assert_eq!(unii_2a().required(), "a 60");
    assert_eq!(Lab::body().tune_up("U-NII-2A a", 50.0).power("a 60", 49.0).powers().required(), "a 56");
}

#[test]
fn a_second_channel_is_tested_above_0_8() {
    assert_eq!(unii_2a().sar("a 60", 0.8).ruling("a 56"), "excluded 5.3.3");
    assert_eq!(unii_2a().sar("a 60", 0.801).required(), "a 56");
}

#[test]
fn ofdm_goes_on_only_while_the_latest_is_above_1_2() {
    let lab = unii_2a().sar("a 60", 1.5);
    assert_eq!(lab.ruling("a 64"), "waiting 5.3.3");
    assert_eq!(lab.clone().sar("a 56", 1.2).ruling("a 64"), "excluded 5.3.3");
    assert_eq!(lab.sar("a 56", 1.201).required(), "a 64");
}

#[test]
fn dsss_goes_on_when_any_result_is_above_1_2() {
    let lab = Lab::body().tune_up("2.4GHz b", 50.0).powers();
    assert_eq!(lab.clone().sar("b 6", 1.2).sar("b 11", 0.5).ruling("b 1"), "excluded 5.2.1(b)");
    assert_eq!(lab.sar("b 6", 1.201).sar("b 11", 0.5).required(), "b 1");
}

#[test]
fn going_past_the_default_channels_needs_the_others_power() {
    let lab = Lab::body().tune_up("U-NII-3 a", 50.0).powers().sar("a 157", 1.3).sar("a 165", 1.3);
    let lab = lab.sar_alone("a 149", 1.3);
    assert_eq!((lab.required_powers().as_str(), lab.required().as_str()), ("a 153, a 161", ""));
    assert_eq!(lab.power("a 153", 45.0).power("a 161", 44.0).required(), "a 153");
}

#[test]
fn a_later_stronger_reading_makes_its_channel_the_first() {
    let lab =
        Lab::body().tune_up("U-NII-3 a", 50.0).power("a 149", 45.0).power("a 157", 46.0).power("a 165", 45.0);
    let lab = lab.sar("a 157", 0.5).power("a 153", 49.0);
    assert_eq!(lab.required(), "a 153");
    assert_eq!(lab.decision("a 157").status, Status::Extra);
}

#[test]
fn an_extra_calls_for_more_tests_but_stands_in_for_none() {
    let lab = unii_2a().sar("a 52", 0.9);
    assert_eq!(lab.required(), "a 56, a 60");
    assert_eq!(lab.decision("a 52").status, Status::Extra);
}

#[test]
fn a_result_waits_for_its_power_and_so_does_what_follows() {
    let lab = Lab::body().tune_up("U-NII-3 a", 50.0).tune_up("U-NII-3 n", 40.0).powers().sar("a 157", 0.5);
    let lab = lab.sar_alone("a 153", 0.5);
    assert_eq!(lab.required_powers(), "a 153");
    for test in ["a 153", "a 165", "n 157"] {
        assert_eq!(lab.decision(test).status, Status::Waiting, "{test}");
    }
}

#[test]
fn the_highest_of_a_result_and_its_repeats_counts() {
    let lab = unii_2a().sar("a 60", 0.8).repeat("a 60", 1, 0.9);
    assert_eq!(lab.required(), "a 56");
    assert_eq!(lab.decision("a 60").reported_sar().unwrap().0, 0.9);
}

#[test]
fn a_repeat_does_not_stand_in_for_the_original() {
    assert_eq!(unii_2a().repeat("a 60", 1, 0.5).required(), "a 60");
}

#[test]
fn an_extremity_has_thresholds_two_and_a_half_times_as_high() {
    let lab = Lab::new("", &exposure("Hand", "extremity", "none", "", &[("Back", 0.0)]));
    let lab = lab.tune_up("U-NII-2A a", 50.0).powers();
    assert_eq!(lab.clone().sar("a 60", 2.0).required(), "");
    let lab = lab.sar("a 60", 2.01);
    assert_eq!(lab.clone().sar("a 56", 3.0).required(), "");
    assert_eq!(lab.sar("a 56", 3.01).required(), "a 64");
}

#[test]
fn six_ghz_is_tested_on_five_channels_across_the_band() {
    let lab = Lab::body().tune_up("6GHz ax160", 20.0).tune_up("6GHz ax", 10.0).powers();
    assert_eq!(lab.required(), "ax160 6G 15, ax160 6G 79, ax160 6G 111, ax160 6G 175, ax160 6G 207");
    let four = [15, 79, 111, 175].iter().fold(lab, |lab, n| lab.sar(&format!("ax160 6G {n}"), 0.3));
    assert_eq!(four.decision("ax160 6G 47").status, Status::Waiting);
    let five = four.sar("ax160 6G 207", 0.3);
    assert_eq!(five.decision("ax160 6G 47").status, Status::Excluded);
    assert_eq!(five.ruling("ax 6G 1"), "excluded 5.3.4(b)");
}

#[test]
fn channel_1_at_6_ghz_is_not_channel_1_at_2_4_ghz() {
    let lab = Lab::body().tune_up("2.4GHz ax", 50.0).tune_up("U-NII-5 ax", 10.0).power("ax 1", 50.0);
    assert_eq!(lab.decision_of(TestKind::Power, "ax 1").status, Status::Done);
    assert!(
        lab.plan()
            .decision_on(&lab.test(TestKind::Power, "ax 6G 1"))
            .is_none_or(|d| d.status == Status::Required)
    );
    assert_ne!(lab.test(TestKind::Sar, "ax 1").id(), lab.test(TestKind::Sar, "ax 6G 1").id());
}

#[test]
fn u_nii_4_is_a_group_of_its_own() {
    let lab = Lab::body().tune_up("U-NII-3 ax80", 50.0).tune_up("U-NII-4 ax80", 20.0).powers();
    assert_eq!(lab.required(), "ax80 155, ax80 171");
}

#[test]
fn the_reason_gives_the_numbers() {
    let lab = Lab::body().tune_up("U-NII-2A a", 50.0).power("a 52", 46.0).power("a 56", 45.0);
    let lab = lab.power("a 60", 48.0).power("a 64", 47.0).sar("a 60", 0.816);
    assert_eq!(
        lab.decision("a 64").sentence(),
        "Channel 60 reported 0.85 W/kg, above 0.8, so the next strongest channel is tested."
    );
    assert_eq!(lab.decision("a 64").evidence[..], [7, 5, 2]);
    assert_eq!(
        lab.decision("a 60").sentence(),
        "This is the initial configuration of U-NII-2A, at a specified 50 mW. This channel comes first, at a \
         measured 48 mW. Reported: 0.816 W/kg × 1.0417 (tune-up) × 1 (duty) = 0.85 W/kg."
    );
    assert!(unii_2a().sar("a 60", 0.800_02).decision("a 56").sentence().contains("0.80002 W/kg, above 0.8"));
}

#[test]
fn a_second_channel_that_reads_higher_still_cites_the_first() {
    let lab = unii_2a().sar("a 60", 0.85).sar("a 56", 0.95);
    assert!(lab.decision("a 56").sentence().starts_with("Channel 60 reported 0.85 W/kg, above 0.8"));
}

#[test]
fn an_extra_above_1_2_further_down_the_order_keeps_testing_going() {
    let with_extra = |sar| unii_2a().sar("a 60", 0.5).sar("a 56", 0.5).sar("a 64", sar);
    assert_eq!(with_extra(1.2).required(), "");
    assert_eq!(with_extra(1.201).required(), "a 52");
}

#[test]
fn so_does_one_on_a_gap_channel_that_no_other_band_shares() {
    let lab = Lab::body().tune_up("U-NII-2C a", 50.0).powers();
    let lab = lab.sar("a 124", 0.9).sar("a 120", 0.9);
    assert_eq!(lab.clone().sar("a 144", 1.2).required(), "");
    assert_ne!(lab.sar("a 144", 1.201).required(), "");
}
