use sarledger_domain::ExclusionRules::{D01V06, D04};
use sarledger_domain::{Decibels, ExclusionRules, Mass, Megahertz, Millimetres, Milliwatts};
use sarledger_rules::{LowPower, LowPowerInputs};

use crate::lab::{Lab, body};

fn inputs(rules: ExclusionRules, mhz: f64, mw: f64, mm: f64) -> LowPowerInputs {
    LowPowerInputs {
        rules,
        frequency_mhz: Megahertz(mhz),
        power_mw: Milliwatts(mw),
        distance_mm: Millimetres(mm),
        gain_dbi: Decibels(0.0),
        mass: Mass::OneGram,
    }
}

fn assess(rules: ExclusionRules, mhz: f64, mw: f64, mm: f64) -> LowPower {
    inputs(rules, mhz, mw, mm).assess()
}

/// The last `N` columns of a table in tests/reference.
fn figures<const N: usize>(table: &str) -> Vec<[f64; N]> {
    let path = format!("{}/../../../tests/reference/{table}", env!("CARGO_MANIFEST_DIR"));
    let rows = csv::Reader::from_path(path).unwrap().into_records().map(Result::unwrap);
    let rows: Vec<_> =
        rows.map(|row| std::array::from_fn(|at| row[row.len() - N + at].parse().unwrap())).collect();
    assert!(rows.len() > 10);
    rows
}

#[test]
fn the_published_tables_are_the_thresholds_rounded() {
    for (rules, table) in [(D01V06, "447498-v06-appendix-a.csv"), (D04, "447498-d04-table-b2.csv")] {
        for [mhz, mm, mw] in figures(table) {
            assert_eq!(
                assess(rules, mhz, 1.0, mm).threshold_mw.unwrap().0.round(),
                mw,
                "{rules} {mhz} MHz {mm} mm"
            );
        }
    }
}

#[test]
fn filed_exclusions_come_out_with_and_without_rounding() {
    for [mhz, mw, mm, unrounded, rounded] in figures("filed-exclusions.csv") {
        let assessed = assess(D01V06, mhz, mw, mm);
        assert_eq!(assessed.value, Some(rounded));
        assert!((assessed.unrounded_value.unwrap() - unrounded).abs() < 0.005, "{mhz} MHz {mw} mW");
    }
}

#[test]
fn rounding_decides_and_can_flip_the_verdict() {
    let flipped = assess(D01V06, 2462.0, 9.55, 5.0);
    assert!(flipped.unrounded_value.unwrap() < 3.0 && !flipped.excluded);
    assert!(assess(D01V06, 2462.0, 9.49, 5.0).excluded);
    assert!(!assess(D01V06, 2450.0, 10.0, 5.49).excluded);
    assert!(assess(D01V06, 2450.0, 10.0, 5.5).excluded);
    // 61 ÷ 20 × √1 is 3.05 exactly, and halves go up.
    assert_eq!(assess(D01V06, 1000.0, 61.0, 20.0).value, Some(3.1));
}

#[test]
fn beyond_50_mm_the_threshold_grows_with_distance() {
    assert!(assess(D01V06, 2450.0, 195.0, 60.0).excluded);
    assert!(!assess(D01V06, 2450.0, 196.0, 60.0).excluded);
    let low_band = assess(D01V06, 900.0, 1.0, 60.0);
    assert_eq!((low_band.threshold_mw.unwrap().0.round(), low_band.value), (218.0, None));
    assert_eq!(low_band.estimated_sar.unwrap().0, 0.4);
}

#[test]
fn below_100_mhz_and_above_6_ghz() {
    let threshold = |mhz, mm| assess(D01V06, mhz, 1.0, mm).threshold_mw.map(|mw| mw.0.round());
    assert_eq!(
        [threshold(10.0, 5.0), threshold(10.0, 80.0), threshold(10.0, 200.0)],
        [Some(474.0), Some(989.0), None]
    );
    assert!(!assess(D01V06, 6001.0, 0.1, 100.0).excluded);
}

#[test]
fn ten_gram_thresholds_are_two_and_a_half_times_as_high() {
    for rules in [D01V06, D04] {
        let one = inputs(rules, 2450.0, 2.0, 10.0);
        let ten = LowPowerInputs { mass: Mass::TenGram, ..one };
        assert!(ten.assess().threshold_mw.unwrap().same_as(one.assess().threshold_mw.unwrap() * 2.5));
    }
}

#[test]
fn d04_judges_the_greater_of_power_and_erp() {
    let with_gain =
        |dbi| LowPowerInputs { gain_dbi: Decibels(dbi), ..inputs(D04, 2450.0, 10.2, 10.0) }.assess().excluded;
    assert_eq!([with_gain(-5.0), with_gain(2.15), with_gain(2.2)], [true, true, false]);
    assert!(!assess(D04, 2450.0, 10.3, 10.0).excluded);
    assert_eq!(assess(D04, 2450.0, 1.0, 300.0).threshold_mw, Some(Milliwatts(3060.0)));
}

#[test]
fn one_milliwatt_is_exempt_anywhere_but_gives_no_estimate() {
    let exempt = assess(D04, 7000.0, 1.0, 0.0);
    assert_eq!((exempt.excluded, exempt.estimated_sar), (true, None));
    assert!(!assess(D04, 7000.0, 1.01, 0.0).excluded);
}

#[test]
fn every_declared_channel_must_pass_at_its_own_tune_up() {
    let lab = Lab::body().tune_up("2.4GHz b", 9.0);
    assert_eq!(lab.ruling("b 6"), "excluded KDB 447498 D01 4.3.1");
    assert_eq!(lab.required_powers(), "b 1, b 6, b 11");
    assert_eq!(lab.tune_up("2.4GHz b 3", 10.0).powers().required(), "b 3");
}

#[test]
fn what_excludes_the_initial_configuration_excludes_the_group() {
    let lab = Lab::new("exclusion_rules = 'd04'", &body()).tune_up("2.4GHz g", 2.7).tune_up("2.4GHz n", 2.0);
    assert_eq!(lab.ruling("g 6"), "excluded 47 CFR 1.1307(b)(3)");
    assert_eq!(lab.ruling("n 6"), "excluded 5.3.4(a)");
}
