use super::*;

fn peak_at(x: f64) -> ScanPeak {
    ScanPeak { x_mm: Millimetres(x), y_mm: Millimetres(0.0), sar: Sar(1.0) }
}

/// A square scan of `side` mm around its peak at `x`.
fn scan(kind: ScanKind, x: f64, side: f64, step: f64, depths: &[f64]) -> ScanSummary {
    let around = |centre: f64| [centre - side / 2.0, centre + side / 2.0].map(Millimetres);
    let depths_mm = depths.iter().copied().map(Millimetres).collect();
    let grid = ScanGrid {
        points: [9, 9],
        x_mm: around(x),
        y_mm: around(0.0),
        step_mm: Millimetres(step),
        depths_mm,
    };
    ScanSummary {
        kind,
        sar_1g: None,
        sar_10g: None,
        peak: Some(peak_at(x)),
        secondary_peaks: Vec::new(),
        grid,
        notes: Vec::new(),
    }
}

fn area(x: f64, probe_distance: f64) -> ScanSummary {
    scan(ScanKind::Area, x, 200.0, 10.0, &[probe_distance])
}

fn zoom(x: f64, sar: f64) -> ScanSummary {
    ScanSummary {
        sar_1g: Some(Sar(sar)),
        ..scan(ScanKind::Volume, x, 28.0, 4.0, &[1.4, 3.4, 6.4, 10.9, 17.6, 24.0])
    }
}

impl Lab {
    fn attach(self, result: Seq, summary: ScanSummary) -> Self {
        let sha256 = format!("{summary:?}");
        self.record(AttachedScan {
            result,
            file: "scan.csv".into(),
            sha256,
            probe_distance_mm: None,
            summary,
        })
    }

    fn scan_sets(&self) -> Vec<ScanSet> {
        self.plan().cases.into_iter().flat_map(|(_, records)| records.scans).collect()
    }

    fn add_up(self, outcome: ScanSumOutcome) -> Self {
        let parts = self.scan_sets().remove(0).parts;
        self.record(ScanSum {
            name: "Both".into(),
            exposure: "E".into(),
            position: "A".into(),
            parts,
            outcome,
        })
    }
}

/// A case that fails SPLSR, and the events of its Wi-Fi and LTE results.
fn failing() -> (Lab, Seq, Seq) {
    let lab = pair(body(BOTH), 1.0, 1.0, 50.0);
    let lte = lab.last_seq();
    (lab, lte - 1, lte)
}

fn separation(failing_points: u32) -> ScanSumOutcome {
    ScanSumOutcome::Separation { points: 900, failing_points, highest_sum: Sar(1.1) }
}

#[test]
fn antennas_stand_alone_only_if_no_point_fails_at_the_present_scaling() {
    let (lab, wifi, lte) = failing();
    let lab = lab.attach(wifi, area(0.0, 1.4)).attach(lte, area(50.0, 1.4));
    assert_eq!(lab.outcome("Both", "A"), "required 6.5/measurement");
    assert_eq!(lab.clone().add_up(separation(1)).outcome("Both", "A"), "required 6.5/measurement");
    let separated = lab.add_up(separation(0));
    assert_eq!(separated.outcome("Both", "A"), "excluded 6.1");
    assert_eq!(separated.correct(wifi, "duty", "95").outcome("Both", "A"), "required 6.5/measurement");
}

#[test]
fn area_scans_at_different_probe_distances_are_not_added() {
    let (lab, wifi, lte) = failing();
    let lab = lab.attach(wifi, area(0.0, 1.4)).attach(lte, area(50.0, 3.0));
    assert_eq!(
        (lab.scan_sets(), lab.severity("separation-not-applied")),
        (Vec::new(), Some(Severity::Warning))
    );
}

#[test]
fn an_area_scan_of_another_configuration_does_not_stand_for_the_highest() {
    let (lab, _, lte) = failing();
    let lab = lab.tune_up("U-NII-3 a", 10.0).power("a 157", 10.0).sar_alone("a 157 @ A", 0.2);
    let weaker = lab.last_seq();
    assert_eq!(lab.attach(weaker, area(0.0, 1.4)).attach(lte, area(50.0, 1.4)).scan_sets(), []);
}

#[test]
fn summed_volume_scans_close_the_case_and_are_held_against_the_limit() {
    let (lab, wifi, lte) = failing();
    let lab = lab.attach(wifi, zoom(0.0, 1.0)).attach(lte, zoom(50.0, 1.0));
    let summed = |sar| lab.clone().add_up(ScanSumOutcome::Average { mass: Mass::OneGram, sar: Sar(sar) });
    assert_eq!(
        (summed(1.6).case("Both", "A").status, summed(1.6).plan().verdict),
        (Status::Done, Verdict::Incomplete)
    );
    assert_eq!(summed(1.601).plan().verdict, Verdict::ExceedsLimit);
}

#[test]
fn a_scan_gives_the_peak_that_its_result_lacks() {
    let lab =
        body(BOTH).one_channel("Main", 50.0).radio("LTE", "A", 1.0, Some(100.0)).wifi("Main", "A", 1.0, None);
    let wifi = lab.last_seq();
    assert_eq!(lab.attach(wifi, zoom(0.0, 1.0)).outcome("Both", "A"), "excluded 6.5/splsr");
}

#[test]
fn a_scan_more_than_5_percent_from_its_result_is_a_finding_and_in_no_sum() {
    let (lab, wifi, lte) = failing();
    let with = |sar| lab.clone().attach(lte, zoom(50.0, 1.0)).attach(wifi, zoom(0.0, sar));
    for (sar, differs) in [(0.949, true), (0.95, false), (1.05, false), (1.051, true)] {
        assert_eq!(
            (with(sar).finding("scan-differs-from-result").is_some(), with(sar).scan_sets().is_empty()),
            (differs, differs)
        );
    }
}

#[test]
fn a_scan_in_other_coordinates_is_a_finding() {
    let (lab, wifi, _) = failing();
    let at = |x| lab.clone().attach(wifi, zoom(x, 1.0)).severity("scan-peak-differs");
    assert_eq!((at(5.0), at(5.1)), (None, Some(Severity::Warning)));
}

#[test]
fn grids_are_held_to_the_steps_of_their_frequency() {
    let (lab, wifi, _) = failing();
    let codes = |kind, side, step, depths: &[f64]| {
        let lab = lab
            .clone()
            .attach(wifi, ScanSummary { sar_1g: Some(Sar(1.0)), ..scan(kind, 0.0, side, step, depths) });
        lab.plan()
            .findings
            .iter()
            .map(|it| it.code)
            .filter(|code| code.starts_with("scan-"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let even = |step: f64| (0..12).map(|n| 1.4 + step * f64::from(n)).collect::<Vec<_>>();
    assert_eq!([10.0, 10.1].map(|step| codes(ScanKind::Area, 100.0, step, &[])), ["", "scan-grid"]);
    let zoom = |side, step, depths: &[f64]| codes(ScanKind::Volume, side, step, depths);
    assert_eq!(
        [4.0, 4.1, 5.0, 5.1].map(|step| zoom(24.0, step, &even(2.0))),
        ["", "scan-grid-relaxed", "scan-grid-relaxed", "scan-grid"]
    );
    assert_eq!([22.0, 21.9].map(|side| zoom(side, 4.0, &even(2.0))), ["", "scan-grid"]);
    assert_eq!(zoom(24.0, 4.0, &even(2.1)), "scan-grid");
    assert_eq!(
        [3.4, 3.5].map(|second| zoom(24.0, 4.0, &[1.4, second, 6.0, 9.5, 14.5, 22.0])),
        ["", "scan-grid"]
    );
    assert_eq!(
        [22.0, 22.1].map(|last| zoom(24.0, 4.0, &[1.4, 3.4, 6.0, 9.5, 14.5, last])),
        ["", "scan-grid"]
    );
}

#[test]
fn a_second_peak_needs_a_zoom_scan_of_its_own() {
    let (lab, wifi, _) = failing();
    let lab = lab
        .attach(wifi, ScanSummary { secondary_peaks: vec![peak_at(40.0)], ..area(0.0, 1.4) })
        .attach(wifi, zoom(0.0, 1.0));
    assert_eq!(lab.severity("secondary-peak-not-zoomed"), Some(Severity::Error));
    // The lower peak's zoom scan is no contradiction of the result.
    let lab = lab.attach(wifi, zoom(40.0, 0.8));
    assert!(
        lab.plan()
            .findings
            .iter()
            .all(|finding| !finding.code.contains("scan-") && !finding.code.contains("zoomed"))
    );
}

#[test]
fn an_area_scan_well_below_its_result_separates_nothing() {
    let (lab, wifi, lte) = failing();
    let peaking_at = |sar| {
        let scan = ScanSummary { peak: Some(ScanPeak { sar: Sar(sar), ..peak_at(0.0) }), ..area(0.0, 1.4) };
        lab.clone().attach(wifi, scan).attach(lte, area(50.0, 1.4))
    };
    assert_eq!(peaking_at(0.8).scan_sets().len(), 1);
    assert_eq!(peaking_at(0.79).scan_sets(), []);
    assert_eq!(peaking_at(0.79).severity("separation-not-applied"), Some(Severity::Warning));
}

#[test]
fn separation_lapses_when_a_result_rises_past_its_area_scan() {
    let (lab, wifi, lte) = failing();
    let lab = lab.attach(wifi, area(0.0, 1.4)).attach(lte, area(50.0, 1.4)).add_up(separation(0));
    let at = |sar| lab.clone().correct(wifi, "sar_1g", sar).outcome("Both", "A");
    assert_eq!((at("1.05"), at("1.051")), ("excluded 6.1".into(), "required 6.5/measurement".into()));
}

#[test]
fn one_bands_volume_scans_do_not_close_a_case_that_fails_in_two() {
    let (lab, wifi, lte) = failing();
    let with_other_band_at = |x: f64| {
        let lab = lab.clone().tune_up("U-NII-2A ac80", 50.0).powers().sar_alone("ac80 58 @ A", 0.7);
        let lab =
            lab.clone().peaking(lab.last_seq(), x).attach(wifi, zoom(0.0, 1.0)).attach(lte, zoom(50.0, 1.0));
        lab.add_up(ScanSumOutcome::Average { mass: Mass::OneGram, sar: Sar(1.3) }).case("Both", "A")
    };
    assert_eq!(with_other_band_at(-50.0).status, Status::Done);
    let case = with_other_band_at(10.0);
    assert_eq!(case.status, Status::Required);
    assert!(
        case.sentence().contains("does not clear Main, 802.11ac 80 MHz, channel 58 either"),
        "{}",
        case.sentence()
    );
}
