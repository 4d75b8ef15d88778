use sarledger_domain::TestKind;
use sarledger_rules::{Severity, Status};

use crate::lab::{Lab, exposure};

fn head(order: &str) -> Lab {
    Lab::head(order).tune_up("U-NII-2A a", 50.0).powers()
}

#[test]
fn the_initial_position_clears_the_others_at_0_4() {
    assert_eq!(head("declared").required(), "a 60 @ A");
    assert_eq!(head("declared").sar("a 60 @ A", 0.4).ruling("a 60 @ D"), "excluded 5.1.1(a)");
    assert_eq!(head("declared").sar("a 60 @ A", 0.401).required(), "a 60 @ B");
}

#[test]
fn a_later_position_clears_the_rest_at_0_8() {
    let lab = head("declared").sar("a 60 @ A", 0.5);
    assert_eq!(lab.ruling("a 60 @ C"), "waiting 5.1.1(b)");
    assert_eq!(lab.clone().sar("a 60 @ B", 0.8).ruling("a 60 @ C"), "excluded 5.1.1(b)");
    assert_eq!(lab.sar("a 60 @ B", 0.801).required(), "a 56 @ B, a 60 @ C");
}

#[test]
fn without_an_order_every_position_is_tested() {
    assert_eq!(head("none").sar("a 60 @ A", 0.1).required(), "a 60 @ B, a 60 @ C, a 60 @ D");
}

#[test]
fn area_scans_order_the_positions_by_reported_value_and_ties_keep_the_files_order() {
    let lab = head("area-scan");
    assert_eq!(lab.list(TestKind::AreaScan, Status::Required), "a 60 @ A, a 60 @ B, a 60 @ C, a 60 @ D");
    let lab = lab.area("a 60 @ A", 0.5).area("a 60 @ B", 0.7).area("a 60 @ C", 0.7);
    assert_eq!(lab.required(), "");
    let lab = lab.area("a 60 @ D", 0.68).with("duty", "90");
    assert_eq!(lab.required(), "a 60 @ D");
    assert_eq!(lab.sar("a 60 @ D", 0.5).required(), "a 60 @ B");
}

#[test]
fn one_remaining_position_needs_no_area_scan() {
    let lab = Lab::new("", &exposure("Head", "head", "area-scan", "", &[("Far", 100.0), ("Near", 5.0)]));
    let lab = lab.tune_up("U-NII-2A a", 50.0).powers();
    assert_eq!(lab.list(TestKind::AreaScan, Status::Required), "");
    assert_eq!(lab.required(), "a 60 @ Near");
}

#[test]
fn area_scans_with_other_settings_get_a_warning() {
    let lab =
        head("area-scan").area("a 60 @ A", 0.5).with("step", "10").area("a 60 @ B", 0.5).with("step", "10");
    assert_eq!(lab.severity("area-scan-settings-differ"), None);
    assert_eq!(lab.with("step", "12").severity("area-scan-settings-differ"), Some(Severity::Warning));
}

#[test]
fn a_high_extra_at_a_cleared_position_calls_for_two_channels_there() {
    let lab = head("declared").sar("a 60 @ A", 0.3);
    assert_eq!(lab.clone().sar("a 52 @ D", 0.8).required(), "");
    assert_eq!(lab.sar("a 52 @ D", 0.9).required(), "a 56 @ D, a 60 @ D");
}

#[test]
fn only_first_channel_results_move_on_through_the_positions() {
    let lab =
        head("declared").sar("a 60 @ A", 0.9).sar("a 56 @ A", 1.1).sar("a 60 @ B", 0.7).sar("a 56 @ B", 0.9);
    assert_eq!(lab.ruling("a 60 @ C"), "excluded 5.1.1(b)");
}

#[test]
fn a_high_result_at_a_cleared_position_puts_the_order_in_doubt() {
    let with_extra = |sar| head("declared").sar("a 60 @ A", 0.3).sar("a 60 @ B", sar).severity("high-extra");
    assert_eq!((with_extra(0.8), with_extra(0.801)), (None, Some(Severity::Warning)));
}
