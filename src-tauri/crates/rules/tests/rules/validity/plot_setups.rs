use sarledger_rules::Severity::Warning;

use super::{DAY, LIQUID, bench};
use crate::lab::Lab;

fn result() -> Lab {
    Lab::body().tune_up("U-NII-2A a", 50.0).powers().measured_on("a 60", DAY)
}

#[test]
fn a_page_s_liquid_is_held_to_the_nearer_tissue_without_any_equipment_record() {
    let with = |permittivity, conductivity| {
        result().with("permittivity", permittivity).with("conductivity", conductivity)
    };
    assert_eq!(with("35.62", "4.71").errors(), "");
    assert_eq!(with("48.1", "5.5").errors(), "");
    // Each figure alone is near one tissue's target.
    assert_eq!(with("35.9", "5.42").errors(), "plot-liquid");
    assert_eq!(with("35.9", "4.48").errors(), "plot-liquid");
    assert_eq!(with("35.9", "4.48").with("liquid_frequency", "5200").errors(), "");
    assert_eq!(with("39.2", "1.8").with("liquid_frequency", "2450").errors(), "plot-liquid");
    let message = with("35.9", "5.05").finding("plot-liquid").unwrap().message;
    assert!(message.contains("conductivity 5.05 is +6.1 % from the head target"), "{message}");
}

#[test]
fn only_the_liquid_s_record_can_widen_the_tolerance() {
    let (lab, at) = bench();
    let lab = lab.measured_on("a 60", DAY).with("conductivity", "5.05");
    assert_eq!(lab.errors(), "plot-liquid");
    let result = lab.last_seq();
    let lab = lab.correct(at + LIQUID, "compensated", "yes");
    assert_eq!(lab.errors(), "");
    assert_eq!(lab.correct(result, "conductivity", "4.2").errors(), "plot-liquid");
}

#[test]
fn a_page_s_calibration_holds_for_a_year_and_is_compared_with_the_record() {
    for (date, errors) in [("2025-03-09", ""), ("2025-03-08", "plot-probe"), ("2026-03-10", "plot-probe")] {
        assert_eq!(result().with("probe_calibrated_on", date).errors(), errors, "{date}");
    }
    let with = |date| bench().0.measured_on("a 60", DAY).with("probe_calibrated_on", date);
    assert_eq!(with("2026-01-01").severity("plot-probe-differs"), None);
    assert_eq!(with("2025-11-20").severity("plot-probe-differs"), Some(Warning));
}

#[test]
fn a_page_s_grids_are_held_to_their_frequency() {
    let limits = [
        ("area_step", "10", "12"),
        ("zoom_step", "5", "5.5"),
        ("zoom_depth_step", "2", "2.5"),
        ("zoom_grading", "1.5", "1.6"),
        ("zoom_side", "22", "20"),
    ];
    for (field, allowed, beyond) in limits {
        assert_eq!(result().with(field, allowed).errors(), "", "{field}");
        assert_eq!(result().with(field, beyond).errors(), "scan-grid", "{field}");
    }
    assert_eq!(result().with("zoom_step", "5").severity("scan-grid-relaxed"), Some(Warning));
    assert_eq!(result().area("a 64", 0.2).with("step", "12").errors(), "scan-grid");
}
