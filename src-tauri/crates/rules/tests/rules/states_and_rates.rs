use sarledger_rules::{Severity, Status};

use crate::lab::{Lab, body, exposure};

fn with_ear_state() -> Lab {
    let head = exposure("Head", "head", "declared", "power_state = 'Ear'", &[("Cheek", 5.0)]);
    Lab::new("", &(head + &body()))
}

#[test]
fn a_state_with_its_own_tune_up_needs_its_own_power() {
    let lab = with_ear_state().tune_up("U-NII-2A ac80", 100.0).tune_up("U-NII-2A Ear/ac80", 20.0);
    assert_eq!(lab.required_powers(), "ac80 58, Ear/ac80 58");
    let lab = lab.power("ac80 58", 100.0);
    assert_eq!(lab.required(), "ac80 58 @ Body/Back");
    let lab = lab.power("Ear/ac80 58", 16.0).sar("ac80 58 @ Head/Cheek", 0.4);
    assert_eq!(lab.decision("ac80 58 @ Head/Cheek").reported_sar().unwrap().0, 0.5);
}

#[test]
fn rows_with_no_state_fill_in_and_their_power_serves_every_state() {
    let lab = with_ear_state().tune_up("U-NII-2A ac80", 100.0).tune_up("U-NII-2A Ear/ac80", 20.0);
    let lab = lab.tune_up("U-NII-2A n40", 30.0).powers();
    assert_eq!(lab.required(), "n40 62 @ Head/Cheek, ac80 58 @ Body/Back");
    assert_eq!(lab.decision_of(sarledger_domain::TestKind::Power, "n40 62").status, Status::Done);
}

#[test]
fn tune_up_that_no_exposure_uses_is_an_error() {
    let lab = with_ear_state().tune_up("U-NII-2A Ear/a", 20.0).tune_up("U-NII-2A Full/a", 100.0);
    assert_eq!(lab.severity("power-state-not-used"), Some(Severity::Error));
    assert_eq!(lab.severity("tune-up-missing"), Some(Severity::Error));
}

#[test]
fn a_stronger_high_rate_is_the_initial_configuration() {
    let lab = Lab::body().tune_up("U-NII-2A ac80", 40.0).tune_up("U-NII-2A ac80 MCS7", 50.0).powers();
    assert_eq!(lab.required(), "ac80 MCS7 58");
}

#[test]
fn at_equal_power_modulation_then_rate_then_mode_decide() {
    let first = |a: &str, b: &str| {
        Lab::body()
            .tune_up(&format!("U-NII-2A {a}"), 50.0)
            .tune_up(&format!("U-NII-2A {b}"), 50.0)
            .powers()
            .required()
    };
    assert_eq!(first("a 9Mbps", "n MCS0"), "n 60");
    assert_eq!(first("a 6Mbps", "n"), "a 60");
    assert_eq!(first("a 12Mbps", "n MCS8"), "n MCS8 60");
    assert_eq!(first("a 18Mbps", "ac MCS1"), "ac MCS1 60");
    assert_eq!(first("be", "ax"), "ax 60");
    assert_eq!(first("ax", "ac"), "ac 60");
}

#[test]
fn naming_the_lowest_rate_is_naming_none() {
    let lab = Lab::body().tune_up("U-NII-2A ac80", 50.0).power("ac80 MCS0 58", 50.0).sar("ac80 MCS0 58", 0.5);
    assert_eq!(lab.decision("ac80 58").status, Status::Done);
}

#[test]
fn a_result_at_an_undeclared_rate_is_an_extra_that_counts() {
    let lab = Lab::body().tune_up("U-NII-2A a", 50.0).powers().sar_alone("a 54Mbps 60", 0.9);
    assert_eq!(lab.required_powers(), "a 54Mbps 60");
    let lab = lab.powers();
    assert_eq!(lab.decision("a 54Mbps 60").status, Status::Extra);
    assert_eq!(lab.required(), "a 56, a 60");
}

#[test]
fn of_resource_units_at_one_power_the_largest_is_first() {
    let lab = Lab::body().tune_up("U-NII-2A ax RU26", 50.0).tune_up("U-NII-2A ax RU106", 50.0);
    assert_eq!(lab.clone().tune_up("U-NII-2A ax", 40.0).powers().required(), "ax RU106 60");
    assert_eq!(lab.tune_up("U-NII-2A ax RU242", 50.0).powers().required(), "ax 60");
}

#[test]
fn no_rate_fills_in_above_the_states_row_for_all_rates() {
    let lab = with_ear_state()
        .tune_up("U-NII-2A n", 50.0)
        .tune_up("U-NII-2A n MCS7", 40.0)
        .tune_up("U-NII-2A Ear/n", 20.0)
        .powers();
    assert_eq!(lab.required(), "n 60 @ Head/Cheek, n 60 @ Body/Back");
    assert_eq!(lab.maximum(&lab.test(sarledger_domain::TestKind::Sar, "n MCS7 60 @ Head/Cheek")), 20.0);
}

#[test]
fn a_states_row_holds_against_a_stateless_row_of_another_band() {
    let lab = with_ear_state().tune_up("5.8GHz ac80", 50.0).tune_up("U-NII-3 Ear/ac80", 20.0);
    assert_eq!(lab.required_powers(), "ac80 155, Ear/ac80 155");
}

#[test]
fn what_a_state_leaves_out_is_pointed_out() {
    let lab =
        with_ear_state().tune_up("2.4GHz b", 50.0).tune_up("2.4GHz b 1", 40.0).tune_up("2.4GHz Ear/b", 20.0);
    let tested = lab.clone().powers().sar("b 6 @ Head/Cheek", 0.3);
    for code in ["channel-not-in-state", "mode-not-in-state", "tested-below-specified-power"] {
        assert_eq!(tested.severity(code), None, "{code}");
    }
    assert_eq!(
        lab.clone().tune_up("2.4GHz b 12 13", 30.0).severity("channel-not-in-state"),
        Some(Severity::Warning)
    );
    assert_eq!(lab.tune_up("2.4GHz Ear/n40", 20.0).severity("mode-not-in-state"), Some(Severity::Warning));
}
