use super::*;

fn measured(lab: Lab, name: &str, method: SimultaneousMethod, sar: f64) -> Lab {
    let sum_sar = lab.plan().decisions.iter().find_map(Decision::sum_sar);
    let (name, exposure, position) = (name.into(), "E".into(), "A".into());
    lab.record(SimultaneousSar { name, exposure, position, method, reported_sar: Sar(sar), sum_sar })
}

fn failing() -> Lab {
    pair(body(BOTH), 1.0, 1.0, 20.0)
}

#[test]
fn a_measurement_closes_its_case_and_is_held_against_the_limit() {
    let at = |sar| measured(failing(), "Both", SimultaneousMethod::VolumeScans, sar);
    assert_eq!(
        (at(1.6).case("Both", "A").status, at(1.6).case("Both", "A").reported_sar()),
        (Status::Done, Some(Sar(1.6)))
    );
    assert_eq!(
        (at(1.6).plan().verdict, at(1.601).plan().verdict),
        (Verdict::Incomplete, Verdict::ExceedsLimit)
    );
}

#[test]
fn one_that_was_not_needed_is_extra_and_still_counts() {
    let lab = measured(pair(body(BOTH), 0.5, 0.5, 20.0), "Both", SimultaneousMethod::VolumeScans, 1.7);
    assert_eq!((lab.case("Both", "A").status, lab.plan().verdict), (Status::Extra, Verdict::ExceedsLimit));
}

#[test]
fn it_lapses_when_the_sum_rises_but_not_when_it_falls() {
    let lte = failing().last_seq();
    let after = |sar| {
        let lab = measured(failing(), "Both", SimultaneousMethod::VolumeScans, 1.3).correct(
            lte,
            "measured_sar",
            "",
        );
        lab.correct(lte, "reported_sar", sar).case("Both", "A").status
    };
    assert_eq!((after("0.99"), after("1.01")), (Status::Done, Status::Required));
}

#[test]
fn one_scan_with_all_on_serves_only_within_a_band_and_needs_an_inquiry() {
    let across = measured(failing(), "Both", SimultaneousMethod::AllOn, 1.3);
    assert_eq!(
        (across.case("Both", "A").status, across.severity("all-on-across-bands")),
        (Status::Required, Some(Severity::Error))
    );

    let lab = body(&BOTH.replace("LTE", "Aux/5 GHz")).one_channel("Main", 50.0).one_channel("Aux", 50.0);
    let lab = lab.wifi("Main", "A", 1.0, Some(0.0)).wifi("Aux", "A", 1.0, Some(20.0));
    let within = measured(lab, "Both", SimultaneousMethod::AllOn, 1.3);
    assert_eq!(
        (within.case("Both", "A").status, within.severity("inquiry-required")),
        (Status::Done, Some(Severity::Error))
    );
}

#[test]
fn one_of_no_case_is_flagged() {
    assert_eq!(
        measured(failing(), "Gone", SimultaneousMethod::VolumeScans, 1.0).severity("record-does-not-fit"),
        Some(Severity::Error)
    );
}

#[test]
fn it_lapses_when_another_radio_takes_a_members_place() {
    let lab =
        measured(failing(), "Both", SimultaneousMethod::VolumeScans, 1.3).radio("BT", "A", 0.9, Some(20.0));
    let reordered = lab.clone().changing(|device| device.combinations[0].members.reverse());
    assert_eq!(reordered.case("Both", "A").status, Status::Done);
    let lab = lab.changing(|device| device.combinations[0].members[1] = "BT".into());
    assert_eq!(
        (lab.case("Both", "A").status, lab.severity("simultaneous-result-outdated")),
        (Status::Required, Some(Severity::Error))
    );
}

#[test]
fn it_lapses_when_the_power_while_simultaneous_may_have_risen() {
    let lab =
        pair(body(&format!("{BOTH}power_state = 'Both'")), 1.0, 1.0, 20.0).tune_up("U-NII-3 Both/ac80", 30.0);
    let row = lab.last_seq();
    let lab = measured(lab, "Both", SimultaneousMethod::VolumeScans, 1.3);
    let at = |power| lab.clone().correct(row, "max_power", power).case("Both", "A").status;
    assert_eq!((at("29 mW"), at("31 mW")), (Status::Done, Status::Required));
    let withdrawn = lab.withdraw(row);
    assert_eq!(withdrawn.case("Both", "A").status, Status::Required);
}

#[test]
fn one_well_below_a_member_alone_is_an_error() {
    let at = |sar| {
        measured(failing(), "Both", SimultaneousMethod::VolumeScans, sar).severity("simultaneous-result-low")
    };
    assert_eq!((at(0.84), at(0.83)), (None, Some(Severity::Error)));
}

#[test]
fn it_lapses_when_an_antenna_comes_nearer() {
    let at = |mm| {
        let lab = measured(failing(), "Both", SimultaneousMethod::VolumeScans, 1.3).changing(|device| {
            device.exposures[0].positions[0].separation_mm.insert("Cell".into(), Millimetres(mm));
        });
        lab.case("Both", "A").status
    };
    assert_eq!((at(6.0), at(4.0)), (Status::Done, Status::Required));
}
