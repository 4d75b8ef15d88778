use sarledger_domain::{Band, TestKind};
use sarledger_rules::{Severity, Status};

use crate::lab::{Lab, body};

fn both_bands(option: &str) -> Lab {
    Lab::new(&format!("band_gap = '{option}'"), &body())
        .tune_up("U-NII-2C ac80", 50.0)
        .tune_up("U-NII-3 a", 40.0)
}

fn band_of(lab: &Lab, text: &str) -> Vec<Band> {
    let test = lab.test(TestKind::Sar, text);
    lab.plan().rows().filter(|row| row.test == test).filter_map(|row| row.band()).collect()
}

#[test]
fn in_each_band_a_gap_channel_has_one_row_that_either_group_can_need() {
    let lab = both_bands("each-band").powers();
    assert_eq!(lab.required(), "ac80 122, ac80 138");
    assert_eq!(band_of(&lab, "ac80 138"), [Band::Unii2C]);
    let lab = lab.sar("ac80 122", 0.5).sar("ac80 138", 0.5);
    assert_eq!(lab.decision("ac80 138").status, Status::Done);
    assert_eq!(lab.ruling("a 157"), "excluded 5.3.4(b)");
    assert_eq!(lab.severity("cleared-on-gap-channel"), Some(Severity::Warning));
}

#[test]
fn a_gap_channel_does_not_make_a_band_that_the_antenna_lacks() {
    assert_eq!(Lab::body().tune_up("U-NII-2C ac80", 50.0).powers().required(), "ac80 122");
}

#[test]
fn in_u_nii_2c_alone_it_is_a_departure() {
    let lab = both_bands("u-nii-2c").powers();
    assert_eq!(lab.required(), "ac80 122, a 157");
    assert_eq!(lab.severity("departure"), Some(Severity::Warning));
}

#[test]
fn split_at_5650_moves_the_upper_channels_with_their_own_tune_up() {
    let lab = both_bands("split-5650").powers();
    assert_eq!(lab.required(), "ac80 122, ac80 138");
    assert_eq!(band_of(&lab, "ac80 138"), [Band::Unii3]);
}

#[test]
fn disabled_gap_channels_have_no_row() {
    let lab = both_bands("disabled").powers();
    assert_eq!(band_of(&lab, "ac80 138"), []);
    assert_eq!(lab.required(), "ac80 122, a 157");
}

#[test]
fn where_two_bands_declare_a_channel_the_higher_tune_up_holds() {
    let lab = Lab::body().tune_up("U-NII-3 a", 40.0).tune_up("5.8GHz a", 50.0);
    assert_eq!(lab.maximum(&lab.test(TestKind::Power, "a 157")), 50.0);
}
