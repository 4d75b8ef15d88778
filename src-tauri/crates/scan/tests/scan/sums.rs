use sarledger_scan::{Cube, Map, Overlay, Scaled, ScanError, Separation, is_separated, summed_average};

use crate::fields::*;

#[test]
fn a_dominated_point_passes_up_to_1_2() {
    assert!(is_separated(&[1.1, 0.1]));
    assert!(!is_separated(&[1.101, 0.1]));
}

#[test]
fn one_antenna_must_give_90_percent() {
    assert!(is_separated(&[0.9, 0.1]));
    assert!(!is_separated(&[0.899, 0.101]));
}

#[test]
fn a_shared_point_passes_up_to_0_4() {
    assert!(is_separated(&[0.3, 0.1]));
    assert!(!is_separated(&[0.301, 0.1]));
}

#[test]
fn only_one_antenna_may_be_above_0_1_at_a_shared_point() {
    assert!(is_separated(&[0.15, 0.1, 0.1]));
    assert!(!is_separated(&[0.15, 0.101]));
}

fn map(x: f64) -> Map {
    area(&[Spot { width: 10.0, ..spot(1.0, x, 0.0) }], &lines(-80.0, 5.0, 33), &lines(-30.0, 5.0, 13))
}

fn separation(first: &Map, second: &Map, factor: f64) -> Result<Separation, ScanError> {
    Ok(Overlay::new(vec![Scaled { scan: first, factor }, Scaled { scan: second, factor: 1.0 }])?.separation())
}

#[test]
fn distant_antennas_are_separated_and_near_ones_fail_between_their_peaks() {
    assert_eq!(separation(&map(-30.0), &map(30.0), 1.0).unwrap().failing_points, 0);
    let worst = separation(&map(-20.0), &map(20.0), 1.0).unwrap().worst.unwrap();
    assert!(worst.x_mm.abs() < 8.0 && worst.y_mm.abs() < 1.0, "{worst:?}");
}

#[test]
fn scaling_to_reported_sar_can_fail_a_peak() {
    assert_eq!(separation(&map(-40.0), &map(40.0), 1.199).unwrap().failing_points, 0);
    assert!(separation(&map(-40.0), &map(40.0), 1.201).unwrap().failing_points > 0);
}

#[test]
fn what_lies_beyond_a_scan_is_not_taken_for_zero() {
    let cut_short =
        area(&[Spot { width: 10.0, ..spot(1.0, -40.0, 0.0) }], &lines(-55.0, 5.0, 7), &lines(-15.0, 5.0, 7));
    assert!(separation(&cut_short, &map(40.0), 1.0).unwrap().failing_points > 0);
    assert_eq!(separation(&map(0.0), &map(95.0), 1.0), Err(ScanError::PeakAtEdge { scan: 1 }));
}

#[test]
fn volume_scans_on_different_grids_are_scaled_added_and_then_averaged() {
    let (low, high) = (Spot { width: 10.0, decay: 9.0, ..spot(1.0, -6.0, 0.0) }, spot(3.0, 7.0, 2.0));
    let across = lines(-30.0, 5.0, 13);
    let scans =
        [volume(&samples(&[low], &across, &across, &lines(2.0, 5.0, 7))), volume(&zoom_samples(&[high], 15))];
    let parts = [Scaled { scan: &scans[0], factor: 1.5 }, Scaled { scan: &scans[1], factor: 1.1 }];
    for cube in [Cube::OneGram, Cube::TenGrams] {
        let (truth, ..) = true_average(&[Spot { sar: 1.5, ..low }, Spot { sar: 3.3, ..high }], cube);
        assert_within_percent(summed_average(&parts, cube).unwrap().sar, truth, 0.5);
    }
}

#[test]
fn volume_scans_must_share_every_peak() {
    let scans = [
        volume(&zoom_samples(&[spot(1.0, 0.0, 0.0)], 8)),
        volume(&zoom_samples(&[spot(1.0, 20.0, 0.0)], 17)),
    ];
    let parts = [Scaled { scan: &scans[0], factor: 1.0 }, Scaled { scan: &scans[1], factor: 1.0 }];
    assert_eq!(summed_average(&parts, Cube::OneGram), Err(ScanError::PeakNotShared { scan: 1 }));
}
