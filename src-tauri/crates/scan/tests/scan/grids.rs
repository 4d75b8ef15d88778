use sarledger_scan::{Cube, Sample, Scan, ScanError};

use crate::fields::*;

fn zoom() -> Vec<Sample> {
    zoom_samples(&[spot(2.0, 1.0, -1.0)], 8)
}

fn refusal(change: impl Fn(&mut Sample)) -> ScanError {
    let mut samples = zoom();
    samples.iter_mut().for_each(change);
    Scan::from_samples(&samples).unwrap_err()
}

#[test]
fn the_order_of_the_rows_does_not_matter() {
    let samples = zoom();
    let shuffled: Vec<_> = (0..samples.len()).map(|n| samples[n * 331 % samples.len()]).collect();
    assert_eq!(volume(&shuffled).average(Cube::OneGram), volume(&samples).average(Cube::OneGram));
}

#[test]
fn coordinates_that_differ_by_rounding_are_one_grid_line() {
    let mut samples = zoom();
    samples.iter_mut().step_by(3).for_each(|sample| sample.x_mm += 0.001);
    assert_eq!(volume(&samples).nearest_plane().xs().len(), 8);
}

#[test]
fn a_hole_is_named() {
    let mut samples = zoom();
    samples.remove(64 + 8 + 2);
    assert_eq!(
        Scan::from_samples(&samples).unwrap_err().to_string(),
        "the grid has holes: 1 of its 768 points are missing, the first at X = -6, Y = -10, Z = 3.4 mm; \
         export the whole rectangular grid"
    );
}

#[test]
fn a_file_cut_short_has_holes() {
    assert!(matches!(Scan::from_samples(&zoom()[..760]), Err(ScanError::Holes { missing: 8, .. })));
}

#[test]
fn a_point_given_twice_is_refused_even_with_the_same_value() {
    let mut samples = zoom();
    samples.push(samples[5]);
    assert!(matches!(Scan::from_samples(&samples), Err(ScanError::Duplicate { samples: [5, 768], .. })));
}

#[test]
fn z_must_be_the_depth_in_the_liquid() {
    assert!(matches!(refusal(|sample| sample.z_mm = -sample.z_mm), ScanError::NotDepth { .. }));
    assert!(matches!(refusal(|sample| sample.z_mm += 170.0), ScanError::NotDepth { .. }));
    assert_eq!(refusal(|sample| sample.z_mm = 25.0 - sample.z_mm), ScanError::NoDecay);
}

#[test]
fn a_wrong_unit_is_noticed() {
    assert!(matches!(refusal(|sample| sample.x_mm /= 1000.0), ScanError::Span { axis: 'X', .. }));
    assert!(matches!(refusal(|sample| sample.y_mm *= 1000.0), ScanError::Span { axis: 'Y', .. }));
    assert!(matches!(refusal(|sample| sample.sar = 10.0 * sample.sar.log10()), ScanError::Negative { .. }));
}

#[test]
fn what_is_no_grid_is_refused() {
    assert_eq!(Scan::from_samples(&[]).unwrap_err(), ScanError::TooFewPoints { axis: 'X', count: 0 });
    assert_eq!(
        Scan::from_samples(&zoom()[..8]).unwrap_err(),
        ScanError::TooFewPoints { axis: 'Y', count: 1 }
    );
    assert_eq!(refusal(|sample| sample.sar = f64::NAN), ScanError::NotFinite);
}

#[test]
fn uneven_steps_are_interpolated() {
    let map = area(
        &[spot(1.0, 1.0, 0.0)],
        &[-14.0, -9.0, -6.0, -1.0, 2.0, 6.0, 8.5, 13.0],
        &[-8.0, -4.0, 0.0, 1.0, 5.0, 9.0],
    );
    for (x, y) in [(0.7, -3.1), (-11.0, 0.4), (11.0, 7.0)] {
        let truth = samples(&[spot(1.0, 1.0, 0.0)], &[x], &[y], &[0.0])[0].sar;
        assert!((map.at(x, y) - truth).abs() < 0.003, "{} is not {truth}", map.at(x, y));
    }
}
