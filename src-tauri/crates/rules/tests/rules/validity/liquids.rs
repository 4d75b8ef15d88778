use sarledger_domain::{Megahertz, RecordKind, Tissue};
use sarledger_rules::validity::TissueTargets;
use sarledger_rules::{Rule, reliance};

use super::{DAY, LIQUID, PROBE, bench};
use crate::lab::Lab;

/// The errors with the liquid's `field` at `factor` times its target.
fn off_target(field: &str, factor: f64, compensated: &str) -> String {
    let (lab, at) = bench();
    let target = if field == "permittivity" { 35.9 } else { 4.71 };
    let lab =
        lab.correct(at + LIQUID, field, &(target * factor).to_string()).with("compensated", compensated);
    lab.measured_on("a 60", DAY).errors()
}

#[test]
fn each_parameter_is_within_5_percent_or_10_with_compensation() {
    for field in ["permittivity", "conductivity"] {
        for (compensated, within, beyond) in [("no", 0.05, 0.0501), ("yes", 0.1, 0.1001)] {
            for sign in [1.0, -1.0] {
                assert_eq!(off_target(field, 1.0 + sign * within, compensated), "");
                assert_eq!(off_target(field, 1.0 + sign * beyond, compensated), "liquid-out-of-tolerance");
            }
        }
    }
}

#[test]
fn a_bad_measurement_marks_only_its_own_days_and_correcting_it_clears_them() {
    let lab = bench().0.liquid("L", "2026-03-11", 5250).with("conductivity", "5.0");
    let bad = lab.last_seq();
    let lab = lab
        .liquid("L", "2026-03-13", 5250)
        .measured_on("a 52", "2026-03-10")
        .measured_on("a 56", "2026-03-11");
    let lab = lab.measured_on("a 60", "2026-03-12").measured_on("a 64", "2026-03-13");
    assert_eq!(lab.marked("liquid-out-of-tolerance"), [56, 60]);
    assert_eq!(
        lab.finding("liquid-out-of-tolerance").unwrap().message,
        "Liquid L at 5250 MHz on 2026-03-11: conductivity is +6.2 % from its target; \
         5 % is the most allowed without SAR compensation. This marks 2 results."
    );
    assert_eq!(lab.correct(bad, "conductivity", "4.8").errors(), "");
}

#[test]
fn a_result_rests_on_the_measurement_at_its_frequency_or_on_those_either_side() {
    let (lab, at) = bench();
    let lab = lab.liquid("L", DAY, 5300).correct(at + LIQUID, "conductivity", "5.2");
    let lab = lab.measured_on("a 56", DAY).measured_on("a 60", DAY).measured_on("a 64", DAY);
    assert_eq!(lab.marked("liquid-out-of-tolerance"), [56]);
}

#[test]
fn a_measurement_holds_for_four_more_days_and_never_for_an_earlier_one() {
    let lab = bench().0.check("P", "L", "2026-03-13", 5250).measured_on("a 52", "2026-03-08");
    let lab = lab.measured_on("a 56", "2026-03-13").measured_on("a 60", "2026-03-14");
    assert_eq!(lab.marked("liquid-missing"), [52, 60]);
}

/// U-NII-2C on the 5600 MHz point, in a compensated liquid that is `factor` times its target.
fn upper_band(factor: f64) -> Lab {
    let mut lab = Lab::body().tune_up("U-NII-2C a", 50.0).tune_up("U-NII-2C n40", 50.0).powers();
    let probe = lab.last_seq() + PROBE;
    lab = lab.equipped(5600).correct(probe, "points", "5600 ±100").withdraw(probe - PROBE + LIQUID);
    for (mhz, conductivity) in [(5500, 4.96), (5600, 5.07), (5700, 5.17)] {
        lab = lab.liquid("L", DAY, mhz).with("conductivity", &(conductivity * factor).to_string());
        lab = lab.with("compensated", "yes");
    }
    let tests = ["a 100", "a 104", "a 136", "a 140", "n40 102", "n40 134"];
    tests.into_iter().fold(lab, |lab, test| lab.measured_on(test, DAY))
}

#[test]
fn a_band_edge_channel_on_the_5600_point_allows_5_percent_even_with_compensation() {
    assert_eq!(upper_band(1.05).errors(), "");
    let lab = upper_band(1.051);
    let mut marked = lab.marked("liquid-at-band-edge");
    marked.sort_unstable();
    marked.dedup();
    assert_eq!(marked, [100, 102, 140]);
    assert!(lab.finding("liquid-out-of-tolerance").is_none());
}

#[test]
fn channel_140_on_the_5750_point_is_no_band_edge_channel() {
    let lab = Lab::body().tune_up("U-NII-2C a", 50.0).powers().equipped(5750);
    let lab = lab.liquid("L", DAY, 5700).with("conductivity", "5.55").with("compensated", "yes");
    assert_eq!(lab.measured_on("a 140", DAY).errors(), "");
}

#[test]
fn a_band_edge_channel_needs_the_liquid_at_its_own_frequency() {
    let lab = Lab::body().tune_up("U-NII-2C a", 50.0).powers().equipped(5600);
    let lab = lab.measured_on("a 100", DAY).measured_on("a 104", DAY);
    assert_eq!(lab.marked("liquid-missing-at-band-edge"), [100]);
    assert_eq!(lab.liquid("L", DAY, 5500).errors(), "");
}

#[test]
fn head_sar_needs_a_head_liquid_and_body_sar_takes_either() {
    let in_body_liquid = |lab: Lab| {
        let lab = lab
            .tune_up("U-NII-2A a", 50.0)
            .powers()
            .probe("P", "2026-01-01", "5250 ±100")
            .dipole(5250, "body");
        let liquid = format!(
            "name=L|tissue=body|measured_on={DAY}|frequency=5250|permittivity=48.9|conductivity=5.36"
        );
        lab.form(RecordKind::Liquid, &liquid).check("P", "L", DAY, 5250).measured_on("a 60", DAY).errors()
    };
    assert_eq!(in_body_liquid(Lab::body()), "");
    assert_eq!(in_body_liquid(Lab::head("none")), "liquid-wrong-tissue");
}

#[test]
fn a_result_must_name_its_liquid_only_when_two_were_checked_on_one_day() {
    let second =
        |date| bench().0.liquid("M", date, 5250).with("conductivity", "5.2").check("P", "M", date, 5250);
    assert_eq!(second("2026-03-08").measured_on("a 60", DAY).errors(), "");
    let lab = second(DAY).measured_on("a 60", DAY);
    assert_eq!(lab.errors(), "liquid-not-named");
    assert_eq!(lab.clone().with("liquid", "L").errors(), "");
    assert_eq!(lab.with("liquid", "M").errors(), "liquid-out-of-tolerance");
}

#[test]
fn targets_are_interpolated_and_never_extrapolated() {
    let targets = TissueTargets::of(&Lab::body().state);
    let target = targets.at(Tissue::Head, Megahertz(2225.0)).unwrap();
    assert!((target.permittivity - 39.6).abs() < 1e-12 && (target.conductivity.0 - 1.6).abs() < 1e-12);
    assert!(targets.at(Tissue::Body, Megahertz(5800.0)).is_some());
    assert!(targets.at(Tissue::Body, Megahertz(5801.0)).is_none());
}

#[test]
fn a_liquid_beyond_the_table_needs_the_labs_own_target() {
    let lab = Lab::body()
        .tune_up("U-NII-3 a", 50.0)
        .powers()
        .probe("P", "2026-01-01", "5750 ±100")
        .dipole(5750, "body");
    let liquid =
        format!("name=L|tissue=body|measured_on={DAY}|frequency=5825|permittivity=48|conductivity=6");
    let lab = lab.form(RecordKind::Liquid, &liquid).check("P", "L", DAY, 5750).measured_on("a 165", DAY);
    assert_eq!(lab.errors(), "liquid-without-target");
    let own = "tissue=body|frequency=6000|permittivity=47.9|conductivity=6.23|source=Our table";
    assert_eq!(lab.form(RecordKind::TissueTarget, own).errors(), "");
}

#[test]
fn an_unverified_target_is_listed_until_the_lab_gives_its_own() {
    let lab = bench().0;
    let leaned_on = |lab: &Lab| reliance(&lab.state, &lab.plan()).remove(&Rule::TissueTargets);
    assert_eq!(leaned_on(&lab), None);
    let lab = lab.measured_on("a 60", DAY);
    assert_eq!(leaned_on(&lab).unwrap(), ["gives the targets for head 5250 MHz"]);
    let own = "tissue=head|frequency=5250|permittivity=35.93|conductivity=4.706|source=Our table";
    assert_eq!(leaned_on(&lab.form(RecordKind::TissueTarget, own)), None);
}
