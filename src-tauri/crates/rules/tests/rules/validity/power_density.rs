use sarledger_domain::{
    Millimetres, Percent, PowerDensity, RecordType, Setup, TestKind, Uncertainty, WattsPerSquareMetre,
};
use sarledger_rules::{Rule, Status, Verdict, reliance};

use crate::lab::{Lab, body, exposure};

impl Lab {
    fn density_record(&self, test: &str, value: f64) -> PowerDensity {
        let setup = Setup::of(&self.test(TestKind::PowerDensity, test)).unwrap();
        PowerDensity::new(
            setup,
            Percent::FULL,
            WattsPerSquareMetre(value),
            Uncertainty::Percent(Percent(30.0)),
        )
    }

    fn density(self, test: &str, value: f64) -> Self {
        let record = self.density_record(test, value);
        self.record(record)
    }

    fn densities(&self, status: Status) -> String {
        self.list(TestKind::PowerDensity, status)
    }

    /// Answers every SAR test with `sar`, but for `hot`, which measures 0.1 more.
    fn all_sar(mut self, sar: f64, hot: &str) -> Self {
        let hot = self.test(TestKind::Sar, hot);
        while let Some(test) = self.tests(TestKind::Sar, Status::Required).pop() {
            let value = if test == hot { sar + 0.1 } else { sar };
            self = self.answer(&test, value).powers();
        }
        self
    }
}

const HOT: &str = "ax160 6G 111";

fn untested() -> Lab {
    Lab::body().tune_up("6GHz ax160 15 47 111 175 207", 50.0).powers()
}

fn tested() -> Lab {
    untested().all_sar(0.3, HOT)
}

#[test]
fn power_density_is_required_where_sar_is_highest_once_sar_is_settled() {
    assert_eq!(untested().sar(HOT, 0.4).densities(Status::Required), "");
    assert_eq!(
        (tested().densities(Status::Required).as_str(), tested().plan().verdict),
        (HOT, Verdict::Incomplete)
    );
    let lab = tested().density(HOT, 4.0);
    assert_eq!((lab.densities(Status::Done).as_str(), lab.plan().verdict), (HOT, Verdict::Compliant));
}

#[test]
fn a_result_on_another_channel_is_extra_and_needs_its_own_power() {
    let lab = tested().density("ax160 6G 15", 4.0);
    assert_eq!(
        (lab.densities(Status::Extra), lab.densities(Status::Required)),
        ("ax160 6G 15".into(), HOT.into())
    );
    let lab = tested().tune_up("6GHz ax80", 10.0).density("ax80 6G 7", 4.0);
    assert_eq!(
        (lab.densities(Status::Waiting), lab.required_powers()),
        ("ax80 6G 7".into(), "ax80 6G 7".into())
    );
}

#[test]
fn the_limit_is_10_after_scaling_for_duty_and_for_uncertainty_above_30_percent() {
    let verdict = |value, field, text| tested().density(HOT, value).with(field, text).plan().verdict;
    for (value, field, text) in [
        (10.0, "uncertainty", "20 %"),
        (10.0, "uncertainty", "30 %"),
        (8.0, "uncertainty", "55 %"),
        (9.0, "duty", "90"),
    ] {
        assert_eq!(verdict(value, field, text), Verdict::Compliant);
        assert_eq!(verdict(value + 0.001, field, text), Verdict::ExceedsLimit);
    }
}

#[test]
fn it_is_scaled_to_the_tune_up_maximum_and_shows_its_arithmetic() {
    let lab = Lab::body().tune_up("6GHz ax160 111", 50.0).power(HOT, 40.0).sar(HOT, 0.4);
    assert_eq!(
        lab.density(HOT, 4.0)
            .with("uncertainty", "2.68 dB")
            .decision_of(TestKind::PowerDensity, HOT)
            .sentence(),
        "This test has the antenna's highest 6 GHz SAR in this exposure, 0.5 W/kg, so its incident power density is \
         measured. Reported: 4 W/m² × 1.25 (tune-up) × 1 (duty) × 1.5535 (uncertainty) = 7.768 W/m²."
    );
}

#[test]
fn its_duty_is_checked_like_that_of_sar() {
    assert_eq!(tested().density(HOT, 1.0).with("duty", "85").errors(), "");
    assert_eq!(tested().density(HOT, 1.0).with("duty", "84.9").errors(), "duty-below-85");
}

#[test]
fn channel_1_at_2_4_ghz_is_not_channel_1_at_6_ghz() {
    let lab = Lab::body().tune_up("2.4GHz ax", 50.0).tune_up("6GHz ax", 50.0);
    assert!(lab.density_record("ax 6G 1", 1.0).check(&lab.state).is_ok());
    assert!(lab.density_record("ax 1", 1.0).check(&lab.state).is_err());
}

#[test]
fn an_uncertainty_needs_its_unit() {
    assert!(Uncertainty::parse("2.68").is_err() && Uncertainty::parse("").is_err());
}

#[test]
fn waiving_sar_does_not_drop_power_density_unseen() {
    let lab = Lab::body().tune_up("6GHz ax160 111", 50.0).powers().waive(TestKind::Sar, HOT);
    assert_eq!(lab.errors(), "power-density-missing");
    assert_eq!(lab.density(HOT, 1.0).errors(), "");
}

#[test]
fn absorbed_power_density_is_expected_beside_each_6_ghz_result() {
    let lab = untested().sar_alone("ax160 6G 15", 0.3).sar_alone(HOT, 0.4).with("apd", "2.9");
    assert_eq!(lab.marked("apd-missing"), [15]);
}

/// 2.4 and 6 GHz at once, with 0.4 W/kg at 2.4 GHz: a quarter of the limit.
fn multi_link(exposures: &str) -> Lab {
    let combination = "[[simultaneous]]\nname = 'MLO'\nmembers = ['Main/2.4 GHz', 'Main/6 GHz']";
    let lab = Lab::new("concurrent_bands = true", &format!("{exposures}{combination}"));
    lab.tune_up("2.4GHz b", 50.0).tune_up("6GHz ax160 111", 50.0).powers().all_sar(0.4, HOT)
}

#[test]
fn the_total_exposure_ratio_is_at_most_1() {
    let lab = multi_link(&body());
    assert_eq!((lab.plan().validity.exposure_ratios.len(), lab.plan().verdict), (0, Verdict::Incomplete));
    assert_eq!(lab.clone().density(HOT, 7.5).plan().verdict, Verdict::Compliant);
    let above = lab.clone().density(HOT, 7.51);
    assert_eq!(above.plan().verdict, Verdict::Incomplete);
    assert_eq!(
        above.finding("exposure-ratio-above-1").unwrap().message,
        "MLO, Body, Back: the total exposure ratio is 0.4 W/kg ÷ 1.6 (Main/2.4 GHz) + 7.51 W/m² ÷ 10 (Main/6 GHz) = 1.001, above 1."
    );
    assert_eq!(lab.waive(TestKind::PowerDensity, HOT).errors(), "exposure-ratio-unknown");
}

#[test]
fn the_ratio_finds_its_case_among_rows_of_switched_diversity() {
    let diversity = "[[antenna]]\nname = 'Aux'\n\
                     [[chains]]\nname = 'Set'\nantennas = ['Main', 'Aux']\nuse = 'switched-diversity'\n";
    let lab = multi_link(&(body().replace("Main = 5.0", "Main = 5.0, Aux = 5.0") + diversity));
    let lab = lab.tune_up("2.4GHz Aux:b", 50.0).powers().all_sar(0.4, HOT).density(HOT, 7.51);
    assert!(lab.finding("exposure-ratio-above-1").unwrap().message.starts_with("MLO, Body, Back"));
}

#[test]
fn a_position_borrows_the_highest_power_density_until_it_has_its_own() {
    let lab =
        multi_link(&exposure("Body", "body", "none", "", &[("Back", 5.0), ("Front", 5.0)])).density(HOT, 7.0);
    let totals = |lab: &Lab| -> Vec<f64> {
        lab.plan().validity.exposure_ratios.iter().map(|ratio| (ratio.total() * 100.0).round()).collect()
    };
    assert_eq!(totals(&lab), [95.0, 95.0]);
    assert_eq!(totals(&lab.density("ax160 6G 111 @ Front", 2.0)), [95.0, 45.0]);
}

#[test]
fn a_plan_lists_the_newer_rules_only_if_it_used_them() {
    let used = |lab: Lab| reliance(&lab.state, &lab.plan());
    let newer = [Rule::NewerModes, Rule::SixGhzChannels, Rule::PowerDensity, Rule::PowerDensityLimit];
    let (old, new) = (
        used(Lab::body().tune_up("U-NII-2A a", 50.0).powers().sar("a 60", 0.5)),
        used(tested().density(HOT, 1.0)),
    );
    assert!(newer.iter().all(|rule| new.contains_key(rule) && !old.contains_key(rule)));
    assert_eq!(old[&Rule::PowerLow], ["checks 1 result"]);
}

#[test]
fn one_from_further_away_is_an_error() {
    let lab = Lab::body().tune_up("6GHz ax160 111", 50.0).powers().density(HOT, 1.0).changing(|device| {
        device.exposures[0].positions[0].separation_mm.insert("Main".into(), Millimetres(2.0));
    });
    assert_eq!(lab.errors(), "measured-at-other-distance");
}

#[test]
fn a_hot_channel_among_the_five_keeps_testing_going() {
    let lab = Lab::body().tune_up("6GHz ax160", 50.0).powers();
    let last = lab.test(TestKind::Sar, "ax160 6G 15");
    let tested = |sar| {
        let mut lab = lab.clone().answer(&last, sar).powers();
        while let Some(test) = lab.tests(TestKind::Sar, Status::Required).pop() {
            lab = lab.answer(&test, 0.5).powers();
        }
        lab.tests(TestKind::Sar, Status::Done).len()
    };
    assert_eq!((tested(1.2), tested(1.201)), (5, 7));
}

#[test]
fn a_strongest_mode_on_one_low_channel_does_not_clear_the_band() {
    let far = exposure("Body", "body", "none", "", &[("Back", 100.0)]);
    let lab = Lab::new("", &far).tune_up("6GHz ax80 7", 50.0);
    assert_eq!(lab.clone().powers().required(), "");
    let lab = lab.tune_up("6GHz ax160", 49.0).powers();
    assert_eq!((lab.required().as_str(), lab.errors().as_str()), ("ax80 6G 7", "too-few-channels"));
}

#[test]
fn the_ratio_is_not_known_at_a_raised_power() {
    let lab = multi_link(&body()).changing(|device| device.combinations[0].power_state = Some("High".into()));
    let at = |mw| lab.clone().tune_up("6GHz High/ax160 111", mw).density(HOT, 7.0).errors();
    assert_eq!((at(50.0).as_str(), at(51.0).as_str()), ("", "exposure-ratio-unknown"));
}

#[test]
fn of_antennas_that_take_turns_the_higher_power_density_counts() {
    let exposures = exposure("Body", "body", "none", "", &[("Back", 5.0), ("Front", 5.0)]);
    let tables = "[[antenna]]\nname = 'Aux'\n[[chains]]\nname = 'Set'\nantennas = ['Main', 'Aux']\nuse = 'never-together'\n\
                  [[simultaneous]]\nname = 'MLO'\nmembers = ['Main/2.4 GHz', 'Set/6 GHz']";
    let lab = Lab::new("", &(exposures.replace("Main = 5.0", "Main = 5.0, Aux = 5.0") + tables));
    let lab =
        lab.tune_up("2.4GHz b", 50.0).tune_up("6GHz ax160 111", 50.0).tune_up("6GHz Aux:ax160 111", 50.0);
    let lab = lab.powers().all_sar(0.4, HOT).density(HOT, 4.0).density("Aux:ax160 6G 111 @ Front", 9.0);
    assert_eq!(lab.plan().validity.exposure_ratios[0].shares[1].value, 9.0);
    let lab = lab.density("Aux:ax160 6G 111 @ Back", 5.0);
    assert_eq!(lab.plan().validity.exposure_ratios[0].shares[1].value, 5.0);
}
