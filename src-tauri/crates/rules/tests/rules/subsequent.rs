use sarledger_rules::{Severity, Status};

use crate::lab::{Lab, body, exposure};

fn two_modes(lab: Lab, second_mw: f64) -> Lab {
    lab.tune_up("U-NII-2A a", 50.0).tune_up("U-NII-2A n", second_mw).powers()
}

#[test]
fn a_subsequent_configuration_is_excused_at_an_adjusted_1_2() {
    let settled = |sar| two_modes(Lab::body(), 40.0).sar("a 60", sar).sar("a 56", 1.0);
    assert_eq!(settled(1.5).ruling("n 60"), "excluded 5.3.4(b)");
    assert_eq!(settled(1.501).required(), "n 60");
    assert_eq!(
        settled(1.5).decision("n 60").sentence(),
        "The highest reported SAR of 802.11a, adjusted to this power, is 1.5 W/kg × 40 mW ÷ 50 mW = 1.2 W/kg, at \
         most 1.2, so no test is needed."
    );
}

#[test]
fn it_waits_until_the_one_before_is_settled() {
    assert_eq!(two_modes(Lab::body(), 20.0).sar("a 60", 0.9).ruling("n 60"), "waiting 5.3.4(b)");
}

#[test]
fn at_a_fixed_position_its_second_channel_is_tested_above_1_2() {
    let lab = two_modes(Lab::body(), 50.0).sar("a 60", 1.3).sar("a 56", 1.0);
    assert_eq!(lab.clone().sar("n 60", 1.2).ruling("n 56"), "excluded 5.3.4(c)");
    assert_eq!(lab.sar("n 60", 1.201).required(), "n 56");
}

#[test]
fn among_ordered_positions_its_second_channel_is_tested_above_0_8() {
    let lab =
        two_modes(Lab::head("declared"), 50.0).sar("a 60 @ A", 1.3).sar("a 56 @ A", 1.0).sar("a 60 @ B", 0.5);
    assert_eq!(lab.clone().sar("n 60 @ A", 0.8).required(), "n 60 @ B");
    assert_eq!(lab.sar("n 60 @ A", 0.801).required(), "n 56 @ A, n 60 @ B");
}

#[test]
fn every_earlier_configuration_counts_extras_too() {
    let lab = two_modes(Lab::body(), 45.0).tune_up("U-NII-2A ac", 44.0).sar("a 60", 0.5);
    assert_eq!(lab.ruling("ac 60"), "excluded 5.3.4(b)");
    let lab = lab.sar("n 52", 1.3);
    assert_eq!(lab.required(), "ac 60");
    assert_eq!(lab.severity("high-extra"), Some(Severity::Warning));
}

#[test]
fn a_narrower_configuration_starts_inside_the_channels_that_were_tested() {
    let lab = Lab::body().tune_up("U-NII-2C ac80", 50.0).tune_up("U-NII-2C n40", 50.0).powers();
    let lab = lab.sar("ac80 122", 1.3).sar_alone("ac80 138", 1.0);
    assert_eq!(lab.required_powers(), "n40 118, n40 126, n40 134, n40 142");
    // 118 and 126 are equally near the centre of channel 122, the hotter of the two.
    let lab = lab.powers();
    assert_eq!(lab.required(), "n40 126");
    let lab = lab.sar("n40 126", 1.3).sar("n40 118", 1.3).sar("n40 134", 1.3).sar_alone("n40 142", 1.3);
    assert_eq!(lab.required_powers(), "n40 102, n40 110");
}

#[test]
fn low_power_drops_a_position_for_a_weaker_configuration_alone() {
    let lab = Lab::new("", &exposure("Head", "head", "declared", "", &[("Far", 30.0), ("Near", 5.0)]));
    let lab = two_modes(lab, 39.0).sar("a 60 @ Far", 1.6).sar("a 56 @ Far", 1.0).sar("a 60 @ Near", 0.5);
    assert_eq!(lab.ruling("n 60 @ Far"), "excluded KDB 447498 D01 4.3.1");
    assert_eq!(lab.required(), "n 60 @ Near");
}

#[test]
fn a_lab_may_let_one_mode_represent_its_equals_with_a_warning() {
    let lab =
        two_modes(Lab::new("equal_power_modes = 'represented'", &body()), 50.0).tune_up("U-NII-2A ac", 49.0);
    let lab = lab.sar("a 60", 1.5).sar("a 56", 1.0);
    assert_eq!(lab.decision("n 60").status, Status::Excluded);
    assert_eq!(lab.required(), "ac 60");
    assert_eq!(lab.severity("departure"), Some(Severity::Warning));
}
