use sarledger_domain::{Justification, RecordKind};
use sarledger_rules::Severity::{Error, Warning};
use sarledger_rules::{Status, Verdict};

use crate::lab::{Lab, body, exposure};

fn one_channel(keys: &str) -> Lab {
    Lab::new(keys, &body()).tune_up("U-NII-2A ac80", 50.0)
}

fn tested(keys: &str, sar: f64) -> Lab {
    one_channel(keys).powers().sar("ac80 58", sar)
}

pub fn answered(lab: Lab, code: &str) -> Lab {
    let finding = lab.finding(code).unwrap();
    lab.record(Justification {
        code: code.into(),
        subject: finding.subject,
        reason: "Agreed".into(),
        evidence: finding.evidence,
    })
}

#[test]
fn a_project_with_no_tune_up_is_not_compliant() {
    assert_eq!(Lab::body().plan().verdict, Verdict::Incomplete);
}

#[test]
fn the_limit_is_1_6_or_4_0_and_no_justification_lifts_it() {
    assert_eq!(tested("", 1.6).severity("sar-above-limit"), None);
    assert_eq!(answered(tested("", 1.601), "sar-above-limit").plan().verdict, Verdict::ExceedsLimit);
    let hand = Lab::new("", &exposure("Hand", "extremity", "none", "", &[("Back", 0.0)]))
        .tune_up("U-NII-2A ac80", 50.0);
    assert_eq!(hand.clone().sar("ac80 58", 4.0).severity("sar-above-limit"), None);
    assert_eq!(hand.sar("ac80 58", 4.01).plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn a_result_above_the_limit_shows_before_its_power_is_in() {
    assert_eq!(one_channel("").sar_alone("ac80 58", 1.7).plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn duty_is_at_least_85_percent() {
    assert_eq!(tested("", 0.5).with("duty", "85").plan().verdict, Verdict::Compliant);
    let lab = tested("", 0.5).with("duty", "84.9");
    assert_eq!((lab.severity("duty-below-85"), lab.plan().verdict), (Some(Error), Verdict::Incomplete));
}

#[test]
fn a_hardware_maximum_sets_both_the_scaling_and_the_least_duty() {
    let at = |duty| tested("max_duty_percent = 50", 0.45).with("duty", duty);
    assert!(at("45").decision("ac80 58").reported_sar().unwrap().same_as(sarledger_domain::Sar(0.5)));
    assert_eq!(at("42.5").severity("duty-below-85"), None);
    assert_eq!(at("42.4").severity("duty-below-85"), Some(Error));
    assert_eq!(at("51").severity("duty-above-maximum"), Some(Error));
    assert_eq!(at("51").decision("ac80 58").reported_sar().unwrap().0, 0.45);
}

#[test]
fn how_duty_was_set_must_be_described() {
    assert_eq!(tested("", 0.5).severity("duty-not-described"), Some(Warning));
    assert_eq!(tested("duty_method = 'Chipset test mode'", 0.5).severity("duty-not-described"), None);
}

#[test]
fn negative_drift_is_scaled_only_when_the_lab_asks() {
    let reported =
        |keys, drift| tested(keys, 0.5).with("drift", drift).decision("ac80 58").reported_sar().unwrap().0;
    assert_eq!(reported("", "-0.1"), 0.5);
    assert_eq!(reported("scale_negative_drift = true", "0.1"), 0.5);
    assert!((reported("scale_negative_drift = true", "-0.1") - 0.511_646).abs() < 1e-6);
}

#[test]
fn power_above_tune_up_is_a_fault_and_never_scales_down() {
    assert_eq!(tested("", 0.5).severity("power-above-tune-up"), None);
    let lab = one_channel("").power("ac80 58", 50.1).sar("ac80 58", 0.5);
    assert_eq!(lab.severity("power-above-tune-up"), Some(Error));
    assert_eq!(lab.decision("ac80 58").reported_sar().unwrap().0, 0.5);
}

#[test]
fn power_is_at_most_2_db_low() {
    assert_eq!(one_channel("").power("ac80 58", 31.55).severity("power-low"), None);
    let low = one_channel("").power("ac80 58", 31.54);
    assert_eq!(low.severity("power-low"), Some(Warning));
    assert_eq!(low.sar("ac80 58", 0.1).severity("power-low"), Some(Error));
}

#[test]
fn tune_up_keeps_to_the_rule_parts_caps() {
    let cap = |row, mw| Lab::body().tune_up(row, mw).severity("power-above-rule-part");
    for (row, mw) in
        [("2.4GHz b", 1000.0), ("U-NII-2A a", 250.0), ("U-NII-2C a", 250.0), ("U-NII-3 a", 1000.0)]
    {
        assert_eq!((cap(row, mw), cap(row, mw + 0.1)), (None, Some(Error)), "{row}");
    }
    assert_eq!([250.0, 251.0, 1001.0].map(|mw| cap("U-NII-1 a", mw)), [None, Some(Warning), Some(Error)]);
}

#[test]
fn a_gap_channel_keeps_to_the_lower_bands_power() {
    let with_upper = |mw| {
        Lab::body().tune_up("U-NII-2C a", 50.0).tune_up("U-NII-3 a", mw).severity("gap-channel-above-band")
    };
    assert_eq!((with_upper(50.0), with_upper(49.0)), (None, Some(Warning)));
}

#[test]
fn uneven_tune_up_is_pointed_out_and_more_so_when_a_weaker_channel_is_tested() {
    let lab = Lab::body().tune_up("U-NII-2A n40", 50.0);
    assert_eq!(lab.severity("tune-up-differs-by-channel"), None);
    let lab = lab.tune_up("U-NII-2A n40 62", 48.0).power("n40 54", 45.0).power("n40 62", 47.0);
    assert_eq!(lab.severity("tune-up-differs-by-channel"), Some(Warning));
    assert_eq!(lab.sar("n40 62", 0.5).severity("tested-below-specified-power"), Some(Warning));
}

#[test]
fn weather_radar_channels_are_left_out_only_with_a_reason() {
    assert_eq!(Lab::body().tune_up("U-NII-2C ac80", 50.0).severity("tdwr-channels-left-out"), None);
    let lab = Lab::body().tune_up("U-NII-2C ac80 106", 50.0).powers().sar("ac80 106", 0.5);
    assert_eq!(lab.plan().verdict, Verdict::Incomplete);
    assert_eq!(answered(lab, "tdwr-channels-left-out").plan().verdict, Verdict::Compliant);
}

#[test]
fn a_required_inquiry_is_an_error_until_its_outcome_is_recorded() {
    let lab = tested("features = ['160-across-band-gap']", 0.5);
    assert_eq!(lab.plan().verdict, Verdict::Incomplete);
    let lab = answered(lab, "inquiry-required");
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
    assert_eq!(lab.finding("inquiry-required").unwrap().answer.unwrap().reason, "Agreed");
}

#[test]
fn what_the_kdb_does_not_cover_is_named_with_its_clause() {
    for (feature, clause) in [("4.9-ghz", "1"), ("frequency-hopping", "A.1"), ("80+80", "3")] {
        let finding = tested(&format!("features = ['{feature}']"), 0.5).finding("not-covered").unwrap();
        assert_eq!((finding.severity, finding.rule.clause()), (Error, clause));
    }
}

#[test]
fn a_justification_lapses_when_the_value_it_answers_changes() {
    let lab = tested("", 0.3).with("duty", "80");
    let result = lab.last_seq();
    let lab = answered(lab, "duty-below-85");
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
    assert_eq!(lab.correct(result, "duty", "60").plan().verdict, Verdict::Incomplete);
}

#[test]
fn a_result_that_no_longer_fits_is_flagged_and_kept() {
    let lab = Lab::body().tune_up("U-NII-2C ac80", 50.0).powers().sar("ac80 138", 0.5);
    assert_eq!(lab.severity("record-does-not-fit"), None);
    let lab = lab.correct(1, "band_gap", "disabled");
    assert_eq!(lab.severity("record-does-not-fit"), Some(Error));
    assert_eq!(lab.state.configurations(RecordKind::Sar).count(), 1);
    assert_eq!(lab.correct(1, "band_gap", "each-band").decision("ac80 138").status, Status::Extra);
}

#[test]
fn a_hardware_maximum_above_85_percent_does_not_lower_the_floor() {
    let lab = tested("max_duty_percent = 95", 0.5).with("duty", "82");
    assert_eq!(
        (lab.severity("duty-below-85"), lab.severity("duty-maximum-above-85")),
        (Some(Error), Some(Warning))
    );
    assert_eq!(tested("max_duty_percent = 85", 0.5).with("duty", "82").severity("duty-below-85"), None);
}

#[test]
fn a_listed_gap_channel_contradicts_disabled_ones() {
    let lab = Lab::new("band_gap = 'disabled'", &body()).tune_up("U-NII-2C a", 40.0);
    assert_eq!(lab.severity("gap-channel-disabled"), None);
    assert_eq!(lab.tune_up("U-NII-2C a 144", 50.0).severity("gap-channel-disabled"), Some(Error));
}

#[test]
fn a_row_for_one_rate_need_not_list_the_weather_radar_channels() {
    let lab = Lab::body().tune_up("U-NII-2C a", 50.0).tune_up("U-NII-2C a 54Mbps 100", 40.0);
    assert_eq!(lab.severity("tdwr-channels-left-out"), None);
}
