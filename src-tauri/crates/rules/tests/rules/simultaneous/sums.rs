use super::*;

const WITH_BT: &str = "[[simultaneous]]\nname = 'Both'\nmembers = ['BT', 'LTE']\n";

#[test]
fn a_sum_passes_at_the_limit_and_not_above() {
    assert_eq!(pair(body(BOTH), 0.7, 0.9, 10.0).outcome("Both", "A"), "excluded 6.4");
    assert_eq!(pair(body(BOTH), 0.7, 0.9001, 10.0).outcome("Both", "A"), "required 6.5/measurement");
}

#[test]
fn an_extremity_sum_passes_at_4() {
    let extremity = |lte| pair(device("", "extremity", 5.0, BOTH), 1.9, lte, 10.0).case("Both", "A").status;
    assert_eq!((extremity(2.1), extremity(2.101)), (Status::Excluded, Status::Required));
}

#[test]
fn a_missing_member_is_never_read_as_zero() {
    let lab = body(BOTH);
    assert_eq!(lab.case("Both", "A").sentence(), "Waits for a tune-up that declares Main/5 GHz.");
    let lab = lab.one_channel("Main", 50.0);
    assert_eq!(
        lab.case("Both", "A").sentence(),
        "Waits until the standalone tests of Main/5 GHz are settled."
    );
    let lab = lab.wifi("Main", "A", 0.1, None);
    assert_eq!((lab.case("Both", "A").status, lab.case("Both", "A").sum_sar()), (Status::Waiting, None));
    assert_eq!(lab.row(TestKind::TransmitterSar, "LTE", "A").status, Status::Required);
    assert_eq!(
        lab.radio("LTE", "A", 0.5, None).row(TestKind::TransmitterSar, "LTE", "A").status,
        Status::Done
    );
}

#[test]
fn a_waived_member_excludes_nothing() {
    let lab = body(BOTH)
        .one_channel("Main", 50.0)
        .radio("LTE", "A", 0.1, None)
        .waive(TestKind::Sar, "ac80 155 @ A");
    assert_eq!(lab.case("Both", "A").status, Status::Required);
}

#[test]
fn an_excluded_radio_is_estimated_and_an_entry_replaces_the_estimate() {
    // 4 mW ÷ 5 mm × √2.48 ÷ 7.5
    let lab = body(WITH_BT).radio("LTE", "A", 1.0, None);
    assert_eq!(
        lab.case("Both", "A").sentence(),
        "0.168 (BT, estimated) + 1 (LTE) = 1.168 W/kg, at most 1.6, so no simultaneous measurement is needed."
    );
    assert_eq!(lab.row(TestKind::TransmitterSar, "BT", "A").status, Status::Excluded);
    let lab = lab.radio("BT", "A", 0.05, None);
    assert_eq!(
        (lab.sum("Both", "A"), lab.row(TestKind::TransmitterSar, "BT", "A").status),
        ("1.05".into(), Status::Extra)
    );
}

#[test]
fn beyond_50_mm_the_estimate_is_flat() {
    let sum_at = |mm| device("", "body", mm, WITH_BT).radio("LTE", "B", 1.0, None).sum("Both", "B");
    assert_eq!((sum_at(50.0), sum_at(51.0)), ("1.0168".into(), "1.4".into()));
}

#[test]
fn a_radio_exempt_by_1_mw_alone_needs_an_entry_only_if_it_is_summed() {
    let nfc = "[[transmitter]]\nname = 'NFC'\nantenna = 'Cell'\nmax_freq_mhz = 13.56\nmax_power_dbm = -1\n";
    let summed = format!("{nfc}[[simultaneous]]\nname = 'Both'\nmembers = ['NFC', 'LTE']\n");
    let lab =
        |tables: &str| device("exclusion_rules = 'd04'", "body", 5.0, tables).radio("LTE", "A", 1.0, None);
    assert_eq!(lab(nfc).row(TestKind::TransmitterSar, "NFC", "A").status, Status::Excluded);
    assert_eq!(lab(&summed).row(TestKind::TransmitterSar, "NFC", "A").status, Status::Required);
    assert_eq!(lab(&summed).case("Both", "A").status, Status::Waiting);
}

#[test]
fn excluded_wifi_takes_the_smaller_of_its_estimate_and_the_bands_highest() {
    let lab = device("", "body", 60.0, BOTH).one_channel("Main", 50.0).radio("LTE", "B", 1.3, None);
    // The estimate of 0.4 fails the sum, and the result at A may yet undercut it.
    assert_eq!(lab.case("Both", "B").status, Status::Waiting);
    assert_eq!(lab.clone().wifi("Main", "A", 0.25, None).sum("Both", "B"), "1.55");
    assert_eq!(lab.wifi("Main", "A", 0.45, None).sum("Both", "B"), "1.7");
}

#[test]
fn an_unmeasured_position_borrows_the_highest_and_one_test_may_settle_it() {
    let lab = device("", "head", 5.0, BOTH).one_channel("Main", 50.0).wifi("Main", "A", 0.4, Some(0.0));
    let lab = lab.radio("LTE", "B", 1.3, Some(90.0));
    assert_eq!(
        lab.case("Both", "B").sentence(),
        "0.4 (Main/5 GHz, from A) + 1.3 (LTE) = 1.7 W/kg, above 1.6. SPLSR needs the peak of Main/5 GHz at this \
         position: enter it, or attach a scan. The sum fails only on a value taken from another position, so one \
         standalone test here may settle it (6.4): Main, 802.11ac 80 MHz in U-NII-3, on its first channel."
    );
    let lab = lab.wifi("Main", "B", 0.2, None);
    assert_eq!((lab.outcome("Both", "B"), lab.sum("Both", "B")), ("excluded 6.4".into(), "1.5".into()));
}

#[test]
fn no_test_is_suggested_when_the_sum_fails_without_the_borrowed_value() {
    let lab = device("", "head", 5.0, BOTH)
        .one_channel("Main", 50.0)
        .wifi("Main", "A", 0.4, None)
        .radio("LTE", "B", 1.61, None);
    assert_eq!(lab.case("Both", "B").case().unwrap().may_settle, []);
    assert_eq!(lab.plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn an_excused_band_counts_with_the_value_that_excused_it_until_it_is_measured() {
    let lab = body(&BOTH.replace("5 GHz", "U-NII-1"))
        .tune_up("U-NII-2A ac80", 50.0)
        .tune_up("U-NII-1 ac80", 40.0)
        .powers();
    let lab = lab.sar("ac80 58 @ A", 1.0).sar("ac80 58 @ B", 0.2).radio("LTE", "B", 0.5, None);
    assert_eq!(lab.sum("Both", "B"), "1.3");
    assert_eq!(lab.sar("ac80 42 @ B", 0.15).sum("Both", "B"), "0.65");
}

#[test]
fn sums_use_full_duty_whatever_the_hardware_allows() {
    let lab = device("max_duty_percent = 50", "body", 5.0, BOTH).one_channel("Main", 50.0);
    assert_eq!(
        lab.wifi("Main", "A", 0.4, None).with("duty", "50").radio("LTE", "A", 0.5, None).sum("Both", "A"),
        "1.3"
    );
}

#[test]
fn a_combination_has_cases_only_in_its_exposures() {
    let other = "[[exposure]]\nname = 'F'\nkind = 'body'\nposition_order = 'none'\n\
                 [[exposure.position]]\nname = 'A'\nseparation_mm = { Main = 5, Aux = 5, Cell = 5 }\n";
    let rows = |keys: &str| {
        body(&format!("{BOTH}{keys}\n{other}")).tests(TestKind::Simultaneous, Status::Waiting).len()
    };
    assert_eq!((rows(""), rows("exposures = ['F']")), (3, 1));
}

fn with_power_while_simultaneous(keys: &str, mw: f64) -> Lab {
    pair(body(&format!("{BOTH}power_state = 'Both'\n{keys}")), 1.0, 0.5, 90.0)
        .tune_up("U-NII-3 Both/ac80", mw)
}

#[test]
fn nothing_is_excluded_if_power_rises_while_simultaneous() {
    assert_eq!(with_power_while_simultaneous("", 50.0).outcome("Both", "A"), "excluded 6.4");
    assert_eq!(with_power_while_simultaneous("", 50.1).outcome("Both", "A"), "required 6.5/power");
}

#[test]
fn reduced_power_lowers_the_sum_only_with_a_reason_and_a_warning() {
    assert_eq!(with_power_while_simultaneous("", 25.0).sum("Both", "A"), "1.5");
    let scaled = with_power_while_simultaneous("scaling_reason = 'Measured at three powers'", 25.0);
    assert_eq!(
        (scaled.sum("Both", "A"), scaled.severity("scaled-to-reduced-power")),
        ("1".into(), Some(Severity::Warning))
    );
}

#[test]
fn a_power_state_without_rows_is_an_error() {
    let lab = pair(body(&format!("{BOTH}power_state = 'Typo'")), 1.0, 0.5, 90.0);
    assert_eq!(lab.severity("power-state-undeclared"), Some(Severity::Error));
}

#[test]
fn a_power_state_that_only_a_combination_names_is_in_use() {
    assert_eq!(with_power_while_simultaneous("", 25.0).severity("power-state-not-used"), None);
}

#[test]
fn a_band_that_is_on_only_while_simultaneous_must_be_measured() {
    let lab = with_power_while_simultaneous("", 50.0).tune_up("U-NII-1 Both/a", 50.0);
    assert_eq!(lab.outcome("Both", "A"), "required 6.5/power");
}

#[test]
fn an_extra_on_a_weak_channel_lowers_no_sum_in_a_power_state_either() {
    let lab = body(&BOTH.replace("5 GHz", "U-NII-1"))
        .changing(|device| device.exposures[0].power_state = Some("Low".into()))
        .tune_up("U-NII-2A ac80", 50.0)
        .tune_up("U-NII-1 a", 50.0)
        .power("a 36", 40.0)
        .powers();
    let lab = lab.sar("ac80 58 @ A", 1.15).sar("ac80 58 @ B", 0.2).radio("LTE", "A", 0.6, None);
    assert_eq!(lab.clone().sar("a 36 @ A", 0.4).sum("Both", "A"), "1.75");
    assert_eq!(lab.sar("a 44 @ A", 0.4).sum("Both", "A"), "1");
}

#[test]
fn split_at_5650_a_member_keeps_the_upper_channels_of_u_nii_2c() {
    let lab = device("band_gap = 'split-5650'", "body", 5.0, &BOTH.replace("5 GHz", "U-NII-2C"));
    let lab = lab.tune_up("U-NII-2C ac80", 50.0).powers().radio("LTE", "A", 0.6, None);
    assert_eq!(lab.sar("ac80 122 @ A", 0.7).sar("ac80 138 @ A", 1.15).sum("Both", "A"), "1.75");
}

#[test]
fn a_member_keeps_the_channels_that_reach_into_its_band() {
    for (band, own, straddling, channels) in [
        ("U-NII-3", "U-NII-3 ac80 155", "U-NII-4 ac80 171", ["ac80 155", "ac80 171"]),
        ("U-NII-1", "U-NII-1 ac80", "U-NII-1+2A ac160", ["ac80 42", "ac160 50"]),
    ] {
        let lab = body(&BOTH.replace("5 GHz", band)).tune_up(own, 50.0).tune_up(straddling, 60.0).powers();
        let lab = lab.sar(channels[0], 0.7).sar(channels[1], 1.15).radio("LTE", "A", 0.8, None);
        assert_eq!(lab.sum("Both", "A"), "1.95", "{band}");
    }
}
