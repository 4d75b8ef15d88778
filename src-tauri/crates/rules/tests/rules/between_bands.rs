use crate::lab::{Lab, exposure};

fn lower_5_ghz(lab: Lab, unii_1: f64, unii_2a: f64) -> Lab {
    lab.tune_up("U-NII-1 ac80", unii_1).tune_up("U-NII-2A ac80", unii_2a).powers()
}

#[test]
fn dsss_excuses_ofdm_at_an_adjusted_1_2() {
    let lab = Lab::body().tune_up("2.4GHz b", 50.0).tune_up("2.4GHz g", 100.0).powers();
    assert_eq!(lab.ruling("g 6"), "waiting 5.2.2(b)");
    assert_eq!(lab.clone().sar("b 6", 0.6).ruling("g 6"), "excluded 5.2.2(b)");
    assert_eq!(lab.sar("b 6", 0.601).required(), "g 6");
}

#[test]
fn dsss_that_needs_no_test_excuses_nothing_even_with_an_extra() {
    let lab = Lab::body().tune_up("2.4GHz b", 5.0).tune_up("2.4GHz g", 50.0).powers();
    assert_eq!(lab.required(), "g 6");
    assert_eq!(lab.sar("b 6", 0.01).required(), "g 6");
}

#[test]
fn at_equal_power_u_nii_2a_goes_first_and_excuses_u_nii_1() {
    let lab = lower_5_ghz(Lab::body(), 50.0, 50.0);
    assert_eq!(lab.required(), "ac80 58");
    assert_eq!(lab.clone().sar("ac80 58", 1.2).ruling("ac80 42"), "excluded 5.3.1(a)");
    assert_eq!(lab.sar("ac80 58", 1.201).ruling("ac80 42"), "required 5.3.1(a)");
}

#[test]
fn the_stronger_band_goes_first_and_its_result_is_adjusted() {
    let lab = lower_5_ghz(Lab::body(), 250.0, 200.0);
    assert_eq!(lab.required(), "ac80 42");
    assert_eq!(lab.clone().sar("ac80 42", 1.5).ruling("ac80 58"), "excluded 5.3.1(b)");
    assert_eq!(lab.sar("ac80 42", 1.501).required(), "ac80 58");
}

#[test]
fn channel_50_is_excused_by_both_bands_and_needs_no_power() {
    let lab = lower_5_ghz(Lab::body(), 50.0, 50.0).tune_up("U-NII-1+2A ac160", 40.0);
    assert_eq!(lab.required_powers(), "");
    let lab = lab.sar("ac80 58", 1.3);
    assert_eq!(lab.ruling("ac160 50"), "waiting 5.3.1(c)");
    assert_eq!(lab.clone().sar("ac80 42", 1.5).ruling("ac160 50"), "excluded 5.3.1(c)");
    assert_eq!(lab.sar_alone("ac80 42", 1.501).required_powers(), "ac160 50");
}

#[test]
fn channel_50_is_tested_when_stronger_than_the_weaker_band() {
    let with_50 =
        |mw| lower_5_ghz(Lab::body(), 40.0, 50.0).tune_up("U-NII-1+2A ac160", mw).powers().required();
    assert_eq!(with_50(40.0), "ac80 58");
    assert_eq!(with_50(40.1), "ac80 58, ac160 50");
}

#[test]
fn bands_are_compared_over_the_exposure_unless_the_lab_chooses_each_unit() {
    let required = |keys| {
        let lab = Lab::new(keys, &exposure("Body", "body", "none", "", &[("Back", 5.0), ("Edge", 5.0)]));
        lower_5_ghz(lab, 50.0, 50.0).sar("ac80 58 @ Back", 1.3).sar("ac80 58 @ Edge", 0.3).required()
    };
    assert_eq!(required(""), "ac80 42 @ Back, ac80 42 @ Edge");
    assert_eq!(required("adjusted_sar_scope = 'unit'"), "ac80 42 @ Back");
}

#[test]
fn one_antenna_excuses_nothing_on_another() {
    let lab = Lab::from_toml(
        "name = 'Two'\nexclusion_rules = 'd01-v06'\nantenna = [{ name = 'Main' }, { name = 'Aux' }]\n\
         [[exposure]]\nname = 'Body'\nkind = 'body'\nposition_order = 'none'\n\
         position = [{ name = 'Back', separation_mm = { Main = 5, Aux = 5 } }]",
    );
    let lab =
        lab.tune_up("U-NII-2A ac80", 50.0).tune_up("U-NII-1 Aux:ac80", 50.0).powers().sar("ac80 58", 0.1);
    assert_eq!(lab.required(), "Aux:ac80 42");
}
