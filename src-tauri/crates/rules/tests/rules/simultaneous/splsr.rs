use super::*;

#[test]
fn the_ratio_is_rounded_to_two_decimals_and_passes_at_0_04() {
    // 2.25^1.5 = 3.375, which is 0.045 at exactly 75 mm.
    let at = |mm| pair(body(BOTH), 1.1, 1.15, mm).case("Both", "A");
    assert_eq!((at(75.01).status, at(75.01).splsr()), (Status::Excluded, Some(0.04)));
    assert_eq!((at(75.0).status, at(75.0).splsr()), (Status::Required, Some(0.05)));
    assert_eq!(
        at(75.0).sentence(),
        "1.1 (Main/5 GHz) + 1.15 (LTE) = 2.25 W/kg, above 1.6. SPLSR of Main/5 GHz and LTE: (1.1 + 1.15)^1.5 ÷ 75 mm \
         rounds to 0.05, above 0.04. A simultaneous measurement is required, using Main, 802.11ac 80 MHz, channel 155."
    );
}

#[test]
fn an_extremity_passes_at_0_10() {
    // 4.41^1.5 = 9.261, which is 0.105 at exactly 88.2 mm.
    let at = |mm| pair(device("", "extremity", 5.0, BOTH), 2.0, 2.41, mm).case("Both", "A").status;
    assert_eq!((at(88.3), at(88.2)), (Status::Excluded, Status::Required));
}

#[test]
fn peaks_in_one_place_fail() {
    let case = pair(body(BOTH), 1.0, 1.0, 0.0).case("Both", "A");
    assert_eq!((case.status, case.splsr(), case.comparison), (Status::Required, None, None));
}

#[test]
fn a_missing_peak_is_required_and_another_positions_peak_is_no_help() {
    let lab =
        body(BOTH).one_channel("Main", 50.0).wifi("Main", "B", 1.0, Some(0.0)).wifi("Main", "A", 1.0, None);
    let lab = lab.radio("LTE", "A", 1.0, Some(100.0)).peak("Main/5 GHz", "B", 0.0);
    assert_eq!(
        (lab.outcome("Both", "A"), lab.case("Both", "A").splsr()),
        ("required 6.5/splsr".into(), None)
    );
    assert_eq!(lab.peak("Main/U-NII-3", "A", 0.0).outcome("Both", "A"), "excluded 6.5/splsr");
}

#[test]
fn every_pair_must_pass_and_an_estimate_sits_at_its_antenna() {
    let three = |wifi_x| {
        let lab = body(&BOTH.replace("'LTE'", "'LTE', 'BT'")).one_channel("Main", 50.0);
        lab.wifi("Main", "A", 0.8, Some(wifi_x)).radio("LTE", "A", 0.8, Some(120.0)).case("Both", "A")
    };
    assert_eq!((three(30.0).status, three(30.0).case().unwrap().pairs.len()), (Status::Excluded, 3));
    assert_eq!(three(10.0).case().unwrap().worst_pair().unwrap().members, ["Main/5 GHz".into(), "BT".into()]);
    assert_eq!(three(10.0).status, Status::Required);
}

#[test]
fn a_weaker_band_that_peaks_nearer_is_paired_too_if_its_own_sum_fails() {
    let with_weaker = |sar| {
        let lab = pair(body(BOTH), 1.1, 0.9, 100.0).tune_up("U-NII-2A ac80", 50.0).powers();
        lab.sar("ac80 58 @ A", sar).peak("Main/U-NII-2A", "A", 80.0).case("Both", "A")
    };
    assert_eq!(with_weaker(0.7).status, Status::Excluded);
    assert!(with_weaker(0.71).sentence().ends_with("required, using Main, 802.11ac 80 MHz, channel 58."));
}

#[test]
fn an_estimate_over_50_mm_from_the_phantom_is_warned_of() {
    let tables = "[[simultaneous]]\nname = 'Both'\nmembers = ['BT', 'LTE']\n";
    let at = |mm| {
        device("", "body", mm, tables).radio("LTE", "B", 1.59, Some(100.0)).severity("splsr-far-estimate")
    };
    assert_eq!((at(50.0), at(51.0)), (None, Some(Severity::Warning)));
}
