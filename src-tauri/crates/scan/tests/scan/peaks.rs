use sarledger_scan::Peak;

use crate::fields::*;

fn peaks(spots: &[Spot]) -> Vec<Peak> {
    let wide: Vec<_> = spots.iter().map(|spot| Spot { width: 12.0, ..*spot }).collect();
    area(&wide, &lines(-80.0, 10.0, 17), &lines(-40.0, 10.0, 9)).peaks()
}

#[test]
fn a_peak_is_found_between_the_points_of_an_area_scan() {
    let [peak] = peaks(&[spot(1.0, 13.0, -6.5)])[..] else { panic!("one peak is expected") };
    assert!((peak.x_mm - 13.0).hypot(peak.y_mm + 6.5) < 0.5, "{peak:?}");
    assert_within_percent(peak.sar, 1.0, 2.0);
}

#[test]
fn a_second_peak_counts_within_2_db_and_not_below() {
    let with_second = |db: f64| peaks(&[spot(1.0, -40.0, 0.0), spot(10f64.powf(-db / 10.0), 40.0, 10.0)]);
    assert_eq!(with_second(2.01).len(), 1);
    let [_, second] = with_second(1.99)[..] else { panic!("two peaks are expected") };
    assert!((second.x_mm - 40.0).hypot(second.y_mm - 10.0) < 0.5, "{second:?}");
}

#[test]
fn ripple_on_one_hill_is_one_peak() {
    assert_eq!(peaks(&[spot(1.0, -12.5, 0.0), spot(1.0, 12.5, 0.0)]).len(), 1);
    assert_eq!(peaks(&[spot(1.0, -16.0, 0.0), spot(1.0, 16.0, 0.0)]).len(), 2);
}

#[test]
fn a_field_that_rises_to_the_edge_says_so() {
    let across = lines(-20.0, 5.0, 9);
    let at_edge = |x| {
        let map = area(&[spot(1.0, x, 0.0)], &across, &across);
        map.is_at_edge(&map.peak())
    };
    assert!(at_edge(24.0) && !at_edge(15.0));
}

#[test]
fn a_zoom_scan_lists_its_second_peak() {
    let peaks = volume(&zoom_samples(&[spot(2.0, -12.0, 3.0), spot(1.6, 13.0, -5.0)], 15)).peaks();
    assert_eq!(peaks.len(), 2);
    assert!((peaks[0].x_mm + 12.0).hypot(peaks[0].y_mm - 3.0) < 0.5, "{peaks:?}");
    assert!((peaks[1].x_mm - 13.0).hypot(peaks[1].y_mm + 5.0) < 0.5, "{peaks:?}");
}
