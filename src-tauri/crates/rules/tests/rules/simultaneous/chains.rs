use super::*;

const CASE: &str = "Set, U-NII-3";

fn set(used_as: &str) -> String {
    format!("[[chains]]\nname = 'Set'\nantennas = ['Main', 'Aux']\nuse = '{used_as}'\n")
}

fn two(tables: &str, mw: f64) -> Lab {
    body(tables).one_channel("Main", mw).one_channel("Aux", mw)
}

fn measured(tables: &str, main: f64, aux: f64) -> Lab {
    two(tables, 50.0).wifi("Main", "A", main, Some(0.0)).wifi("Aux", "A", aux, Some(100.0))
}

#[test]
fn summed_power_is_tried_before_the_sum() {
    // At 5825 MHz and 5 mm, 6 mW gives 2.9 and 7 mW gives 3.4.
    assert_eq!(two(&set("mimo"), 3.2).outcome(CASE, "A"), "excluded 6.3/summed-power");
    assert_eq!(two(&set("txbf"), 3.25).outcome(CASE, "A"), "excluded 6.3/sum");
}

#[test]
fn chains_go_through_the_sum_and_then_splsr() {
    assert_eq!(measured(&set("mimo"), 0.8, 0.8).outcome(CASE, "A"), "excluded 6.3/sum");
    assert_eq!(measured(&set("mimo"), 0.8, 0.81).outcome(CASE, "A"), "excluded 6.5/splsr");
}

#[test]
fn every_subset_of_three_chains_is_a_case() {
    let lab = two(&set("mimo").replace("'Aux'", "'Aux', 'Cell'"), 50.0).one_channel("Cell", 50.0);
    let tests = lab.tests(TestKind::Simultaneous, Status::Waiting);
    let names: Vec<_> = tests.iter().step_by(2).filter_map(|test| test.name.as_deref()).collect();
    assert_eq!(
        names,
        [CASE, "Set, U-NII-3 (Main + Aux)", "Set, U-NII-3 (Main + Cell)", "Set, U-NII-3 (Aux + Cell)"]
    );
}

#[test]
fn a_chain_without_the_bands_tune_up_is_an_error_unless_the_set_lists_its_bands() {
    let lab = |keys: &str| {
        two(&(set("mimo") + keys), 50.0).tune_up("2.4GHz b", 50.0).severity("chain-without-tune-up")
    };
    assert_eq!((lab(""), lab("bands = ['5 GHz']")), (Some(Severity::Error), None));
}

#[test]
fn a_set_in_a_combination_stands_for_its_chains() {
    let with_lte = |used_as| {
        measured(&(set(used_as) + &BOTH.replace("Main/", "Set/")), 0.3, 0.5).radio("LTE", "A", 0.6, None)
    };
    assert_eq!(with_lte("mimo").sum("Both", "A"), "1.4");
    assert_eq!(with_lte("never-together").sum("Both", "A"), "1.1");
}

#[test]
fn chains_with_a_tune_up_of_their_own_are_measured_together() {
    let lab = body(&(set("mimo") + &BOTH.replace("Main/", "Set/")))
        .one_channel("Set", 100.0)
        .radio("LTE", "A", 0.6, None);
    assert_eq!(lab.case(CASE, "A").status, Status::Waiting);
    let lab = lab.wifi("Set", "A", 0.9, None);
    assert_eq!(
        (lab.outcome(CASE, "A"), lab.sum("Both", "A")),
        ("excluded 6.3/measured-together".into(), "1.5".into())
    );
    assert_eq!(lab.severity("chains-scaled-as-one"), Some(Severity::Warning));
}

#[test]
fn with_switched_diversity_the_average_decides() {
    let lab = |aux| measured(&set("switched-diversity"), 1.9, aux);
    assert_eq!(
        lab(1.3).case(CASE, "A").sentence(),
        "Only one antenna transmits at a time, so their average counts: (1.9 (Main/U-NII-3) + 1.3 (Aux/U-NII-3)) ÷ 2 = \
         1.6 W/kg, at most 1.6."
    );
    assert_eq!(
        (lab(1.3).plan().verdict, lab(1.301).plan().verdict),
        (Verdict::Incomplete, Verdict::ExceedsLimit)
    );
    assert_eq!(measured(&set("never-together"), 1.9, 0.1).plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn coherent_signals_are_not_summed_and_need_an_inquiry() {
    let lab = measured(&set("coherent"), 0.3, 0.2);
    assert_eq!(
        (lab.outcome(CASE, "A"), lab.severity("inquiry-required")),
        ("required A.4".into(), Some(Severity::Error))
    );
    assert!(lab.case(CASE, "A").sentence().contains("2² × the highest = 1.2 W/kg"));
    let combined =
        measured(&(set("coherent") + &BOTH.replace("Main/", "Set/")), 0.3, 0.2).radio("LTE", "A", 0.1, None);
    assert_eq!(combined.outcome("Both", "A"), "required A.4");
}

#[test]
fn two_wifi_antennas_must_say_how_they_are_used() {
    let open = |tables: &str| two(tables, 50.0).severity("antenna-use-undeclared");
    assert_eq!(
        (open(""), open(&(set("mimo") + "bands = ['2.4 GHz']"))),
        (Some(Severity::Error), Some(Severity::Error))
    );
    assert_eq!((open(&set("never-together")), open(&BOTH.replace("LTE", "Aux/5 GHz"))), (None, None));
    assert_eq!(body("").one_channel("Main", 50.0).severity("antenna-use-undeclared"), None);
}

#[test]
fn a_device_must_say_whether_two_ranges_transmit_at_once() {
    let open = |keys, tables: &str, antenna: &str| {
        let lab = device(keys, "body", 5.0, tables).one_channel("Main", 50.0);
        lab.tune_up(&format!("2.4GHz {antenna}:b"), 50.0).severity("concurrent-bands-undeclared")
    };
    assert_eq!((open("", "", "Main"), open("", "", "Aux")), (Some(Severity::Warning), Some(Severity::Error)));
    assert_eq!(
        (open("concurrent_bands = false", "", "Aux"), open("concurrent_bands = true", "", "Main")),
        (None, Some(Severity::Error))
    );
    assert_eq!(open("concurrent_bands = true", &BOTH.replace("LTE", "Aux/2.4 GHz"), "Aux"), None);
}

#[test]
fn so_must_two_that_share_only_a_frequency_range() {
    let open = |tables: &str| {
        let lab = body(tables).one_channel("Main", 50.0).tune_up("U-NII-1 Aux:a", 50.0);
        lab.severity("antenna-use-undeclared")
    };
    assert_eq!(open(""), Some(Severity::Error));
    assert_eq!((open(&set("never-together")), open(&BOTH.replace("LTE", "Aux/U-NII-1"))), (None, None));
}

#[test]
fn chains_must_meet_the_limit_at_full_duty_whatever_the_hardware_allows() {
    let lab = || device("max_duty_percent = 50", "body", 5.0, &set("mimo"));
    let whole =
        |sar| lab().one_channel("Set", 50.0).wifi("Set", "A", sar, None).with("duty", "50").plan().verdict;
    assert_eq!((whole(0.8), whole(0.801)), (Verdict::Incomplete, Verdict::ExceedsLimit));

    let apart = lab().one_channel("Main", 50.0).one_channel("Aux", 50.0);
    let apart = apart.wifi("Main", "A", 1.1, Some(0.0)).with("duty", "50").wifi("Aux", "A", 0.1, Some(120.0));
    assert_eq!(apart.plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn the_pairs_of_three_chains_measured_together_are_summed_with_the_other_members() {
    let tables = set("mimo").replace("'Aux'", "'Aux', 'Cell'") + &BOTH.replace("Main/", "Set/");
    let measure = |lab: Lab, source| lab.one_channel(source, 50.0).wifi(source, "A", 0.75, None);
    let lab =
        ["Set", "Main", "Aux", "Cell"].into_iter().fold(body(&tables), measure).radio("LTE", "A", 0.5, None);
    assert_eq!(lab.sum("Both", "A"), "1.25");
    for pair in ["Main + Aux", "Main + Cell", "Aux + Cell"] {
        assert_eq!(lab.sum(&format!("Both ({pair})"), "A"), "2");
    }
}

#[test]
fn antennas_take_turns_only_in_the_bands_that_their_set_lists() {
    let tables = set("never-together") + "bands = ['2.4 GHz']\n" + &BOTH.replace("Main/", "Set/");
    assert_eq!(measured(&tables, 0.3, 0.5).radio("LTE", "A", 0.6, None).sum("Both", "A"), "1.4");
}

#[test]
fn no_combination_takes_the_name_of_anothers_subset() {
    let tables = set("mimo").replace("'Aux'", "'Aux', 'Cell'") + &BOTH.replace("Main/", "Set/");
    let mut device = body(&tables).device().clone();
    device
        .combinations
        .push(Combination { name: "Both (Main + Aux)".into(), ..device.combinations[0].clone() });
    assert!(device.validate().unwrap_err().to_string().contains("another name"));
}
