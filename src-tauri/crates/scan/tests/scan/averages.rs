use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sarledger_scan::{Cube, Sample, ScanError};

use crate::fields::*;

#[track_caller]
fn assert_matches_the_field(spots: &[Spot], samples: &[Sample], percent: f64) {
    let scan = volume(samples);
    for cube in [Cube::OneGram, Cube::TenGrams] {
        let (found, (sar, x, y)) = (scan.average(cube).unwrap(), true_average(spots, cube));
        assert_within_percent(found.sar, sar, percent);
        if cube == Cube::OneGram {
            let peak = scan.peaks()[0];
            assert!((peak.x_mm - x).hypot(peak.y_mm - y) < 0.5, "{peak:?} is not at {x}, {y}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(248_227), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_off_centre_spot_is_averaged_within_half_a_percent(
        x in -3.0..3.0, y in -3.0..3.0, width in 4.0..14.0, decay in 2.5..20.0,
    ) {
        let spots = [Spot { sar: 2.0, x, y, width, decay }];
        assert_matches_the_field(&spots, &zoom_samples(&spots, 8), 0.5);
    }

    #[test]
    fn noise_moves_the_average_by_less_than_three_percent(noise in prop::collection::vec(-1.0..1.0f64, 2 * 768)) {
        let spots = [spot(4.0, 1.0, -1.7)];
        let mut samples = zoom_samples(&spots, 8);
        for (sample, noise) in samples.iter_mut().zip(noise.chunks(2)) {
            sample.sar = sample.sar * (1.0 + 0.03 * noise[0]) + 0.004 * noise[1];
        }
        assert_matches_the_field(&spots, &samples, 3.0);
    }
}

#[test]
fn of_two_peaks_each_mass_finds_its_own_highest() {
    let spots = [Spot { width: 4.0, ..spot(4.0, -13.0, 5.0) }, Spot { width: 9.0, ..spot(2.2, 14.0, -6.0) }];
    let samples = zoom_samples(&spots, 15);
    assert_matches_the_field(&spots, &samples, 1.0);
    let scan = volume(&samples);
    assert!(
        scan.average(Cube::OneGram).unwrap().x_mm < 0.0 && scan.average(Cube::TenGrams).unwrap().x_mm > 0.0
    );
}

#[test]
fn a_near_field_that_falls_faster_than_the_wave_is_followed() {
    let spots = [
        Spot { decay: 4.0, ..spot(1.5, 1.0, 1.0) },
        Spot { decay: 12.0, width: 11.0, ..spot(1.0, 1.0, 1.0) },
    ];
    let across = lines(-15.0, 5.0, 7);
    assert_matches_the_field(&spots, &samples(&spots, &across, &across, &lines(2.0, 5.0, 7)), 1.0);
}

#[test]
fn graded_depths_and_an_oblong_grid_are_averaged_alike() {
    let spots = [spot(3.0, 102.0, -41.0)];
    let depths = [1.4, 2.8, 4.9, 8.0, 12.6, 19.5, 29.8];
    assert_matches_the_field(
        &spots,
        &samples(&spots, &lines(86.0, 4.0, 9), &lines(-55.0, 3.0, 11), &depths),
        0.5,
    );
}

#[test]
fn a_cube_that_would_leave_the_side_gives_no_number() {
    // The scan reaches 14 mm, so the centre of a 10-g cube can go to 3.23 mm and that of a 1-g cube to 9 mm.
    let average = |x, cube| volume(&zoom_samples(&[spot(2.0, x, 0.0)], 8)).average(cube);
    assert!(average(3.1, Cube::TenGrams).is_ok() && average(8.8, Cube::OneGram).is_ok());
    assert!(matches!(average(9.2, Cube::OneGram), Err(ScanError::CubeLeavesScan { .. })));
    assert_eq!(
        average(3.4, Cube::TenGrams).unwrap_err().to_string().replace("-0.0", "0.0"),
        "the 10-g cube (21.5 mm wide) around the peak near X = 3.4, Y = 0.0 mm leaves the scanned volume; \
         centre the scan on the peak, or enlarge it"
    );
}

#[test]
fn a_lower_peak_does_not_stand_in_for_one_at_the_edge() {
    let spots = [spot(2.0, -10.0, 0.0), Spot { width: 3.0, ..spot(2.6, 26.0, 0.0) }];
    let average = volume(&zoom_samples(&spots, 15)).average(Cube::OneGram);
    assert!(matches!(average, Err(ScanError::CubeLeavesScan { x_mm, .. }) if x_mm > 20.0), "{average:?}");
}

#[test]
fn a_shallow_scan_gives_one_gram_but_not_ten() {
    let across = lines(-14.0, 4.0, 8);
    let scan = volume(&samples(&[spot(2.0, 0.0, 0.0)], &across, &across, &lines(2.0, 2.0, 10)));
    assert!(scan.average(Cube::OneGram).is_ok());
    assert_eq!(
        scan.average(Cube::TenGrams),
        Err(ScanError::TooShallow { cube: Cube::TenGrams, depth_mm: 20.0 })
    );
}

#[test]
fn the_decay_reaches_the_surface() {
    let scan = volume(&zoom_samples(&[spot(2.0, 1.0, 1.0)], 8));
    let decay = scan.decay(1.0, 1.0);
    assert_within_percent(decay.at(0.0), 2.0, 0.5);
    assert_within_percent(decay.at(7.0), 2.0 * (-2f64).exp(), 0.5);
}
