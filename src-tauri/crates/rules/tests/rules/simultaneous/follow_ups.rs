//! Headset and phablet tests in sums.

use super::*;

/// An exposure F with the position A.
fn follow_up(kind: &str, keys: &str) -> String {
    format!(
        "[[exposure]]\nname = 'F'\nkind = '{kind}'\nposition_order = 'none'\n{keys}\n\
         [[exposure.position]]\nname = 'A'\nseparation_mm = {{ Main = 5, Aux = 5, Cell = 5 }}\n"
    )
}

fn with_headset(keys: &str) -> Lab {
    let headset = follow_up("body", "headset_for = 'E'")
        + "[[exposure.position]]\nname = 'B'\nseparation_mm = { Main = 5, Aux = 5, Cell = 5 }\n";
    let lab = body(&format!("{BOTH}{keys}\n{headset}")).one_channel("Main", 50.0);
    lab.sar("ac80 155 @ E/A", 1.25).sar("ac80 155 @ E/B", 0.5).radio("LTE", "A", 0.3, None)
}

#[test]
fn a_sum_waits_for_the_headset_test_and_takes_it_if_it_is_higher() {
    let lab = with_headset("");
    assert_eq!(lab.case("Both", "A").status, Status::Waiting);
    assert_eq!(lab.clone().waive(TestKind::Sar, "ac80 155 @ F/A").case("Both", "A").status, Status::Required);
    assert_eq!(lab.clone().sar("ac80 155 @ F/A", 1.1).sum("Both", "A"), "1.55");
    let case = lab.sar("ac80 155 @ F/A", 1.44).case("Both", "A");
    assert_eq!(case.status, Status::Required);
    assert!(case.sentence().starts_with("1.44 (Main/5 GHz, with a headset) + 0.3 (LTE) = 1.74 W/kg"));
}

#[test]
fn a_combination_cannot_name_the_headset_alone() {
    let mut device = with_headset("exposures = ['E', 'F']").device().clone();
    device.combinations[0].exposures.remove(0);
    assert!(device.validate().unwrap_err().to_string().contains("count in those of \"E\""));
}

/// E is the extremity, and F the hotspot.
fn phablet(tables: &str) -> Lab {
    device("", "extremity", 5.0, &(tables.to_owned() + &follow_up("hotspot", "")))
        .changing(|device| device.exposures[1].after_hotspot = Some("F".into()))
}

#[test]
fn a_band_with_no_figure_is_an_error_behind_one_that_has() {
    let lab = phablet(BOTH).one_channel("Main", 50.0).tune_up("U-NII-1 ac80", 50.0).powers();
    let lab = lab.changing(|device| drop(device.exposures[1].positions.pop()));
    let lab = lab.sar("ac80 155 @ F/A", 1.25).sar("ac80 42 @ F/A", 1.15).sar("ac80 155 @ E/A", 1.0);
    let lab = lab.radio("LTE", "A", 2.5, None);
    assert_eq!(lab.sum("Both", "A"), "3.5");
    assert_eq!(lab.finding("left-out-of-sum").unwrap().subject, "Main/U-NII-1, E");
}

#[test]
fn an_antenna_with_no_figure_does_not_halve_a_diversity_average() {
    let lab = phablet("[[chains]]\nname = 'Set'\nantennas = ['Main', 'Aux']\nuse = 'switched-diversity'\n");
    let lab = lab.changing(|device| drop(device.exposures[1].positions.pop()));
    let lab = lab.one_channel("Main", 50.0).one_channel("Aux", 50.0);
    let lab = lab.sar("ac80 155 @ F/A", 1.3).sar("Aux:ac80 155 @ F/A", 1.1);
    assert_eq!(lab.clone().sar("ac80 155 @ E/A", 4.0).case("Set, U-NII-3", "A").status, Status::Excluded);
    let lab = lab.sar("ac80 155 @ E/A", 5.0);
    assert_eq!(
        (lab.case("Set, U-NII-3", "A").status, lab.plan().verdict),
        (Status::Required, Verdict::ExceedsLimit)
    );
    let lab = lab.sar("Aux:ac80 155 @ E/A", 2.0);
    assert_eq!(
        (lab.case("Set, U-NII-3", "A").status, lab.plan().verdict),
        (Status::Excluded, Verdict::Incomplete)
    );
}

#[test]
fn splsr_pairs_the_results_with_and_without_the_headset_each_at_its_own_peak() {
    let lab = with_headset("");
    let (bare, lte) = (lab.last_seq() - 2, lab.last_seq());
    let lab =
        lab.correct(lte, "reported_sar", "0.6").correct(lte, "peak", "0,0").sar_alone("ac80 155 @ F/A", 1.3);
    let lab = lab.clone().peaking(lab.last_seq(), 80.0);
    let bare_at = |x| lab.clone().peaking(bare, x).outcome("Both", "A");
    assert_eq!(
        (bare_at(80.0), bare_at(5.0)),
        ("excluded 6.5/splsr".into(), "required 6.5/measurement".into())
    );
}

#[test]
fn another_radios_result_with_a_headset_is_refused_since_no_sum_would_hold_it() {
    let lab = with_headset("");
    let entered = lab.state.all::<TransmitterSar>().next().unwrap().record.clone();
    let refusal = TransmitterSar { exposure: "F".into(), ..entered }.check(&lab.state).unwrap_err();
    assert!(refusal.to_string().contains("with and without a headset under \"E\""));
}
