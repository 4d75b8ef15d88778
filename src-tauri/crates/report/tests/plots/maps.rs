use sarledger_report::plots::{
    ColourScale, HeatMap, Plot, SummedMap, Theme, depth_decay, heat_map, summed_map,
};
use sarledger_scan::{Map, Overlay, Sample, Scaled, Scan};

use crate::rendered;

fn hill(x: f64, y: f64, (x0, y0): (f64, f64)) -> f64 {
    (-((x - x0).powi(2) / 300.0 + (y - y0).powi(2) / 180.0)).exp()
}

fn scan(half: (i32, i32), step: f64, depths: &[f64], sar: impl Fn(f64, f64, f64) -> f64) -> Scan {
    let mut samples = Vec::new();
    for &z_mm in depths {
        for y_mm in (-half.1..=half.1).map(|n| f64::from(n) * step) {
            for x_mm in (-half.0..=half.0).map(|n| f64::from(n) * step) {
                samples.push(Sample { x_mm, y_mm, z_mm, sar: sar(x_mm, y_mm, z_mm) });
            }
        }
    }
    Scan::from_samples(&samples).unwrap()
}

fn drawn(map: &Map, scale: ColourScale, theme: Theme) -> Plot {
    let scan =
        HeatMap { title: "Main, Back", quantity: "Point SAR", map, peaks: &map.peaks(), record: Some(7) };
    heat_map(scan, scale, theme).unwrap()
}

fn two_hills() -> Scan {
    scan((8, 6), 7.5, &[0.0], |x, y, _| 1.3 * hill(x, y, (-22.0, 14.0)) + hill(x, y, (25.0, -12.0)))
}

#[test]
fn the_read_out_under_a_peak_is_the_peak() {
    let plot = drawn(two_hills().map(), ColourScale::Linear, Theme::Light);
    assert_eq!(plot.spots.iter().map(|spot| spot.record).collect::<Vec<_>>(), [Some(7), Some(7)]);
    let (field, spot) = (plot.field.as_ref().unwrap(), plot.spots[0].area);
    let column = ((spot.left + spot.width / 2.0 - field.area.left) / field.area.width
        * field.x_mm.len() as f64) as usize;
    let row = ((spot.top + spot.height / 2.0 - field.area.top) / field.area.height * field.y_mm.len() as f64)
        as usize;
    assert!((field.x_mm[column] + 22.0).abs() < 1.0 && (field.y_mm[row] - 14.0).abs() < 1.0);
    assert!((field.values[row * field.x_mm.len() + column] - 1.3).abs() < 0.01);
    assert!((field.area.width / field.area.height - 8.0 / 6.0).abs() < 0.01);
    rendered("heat", &plot);
}

#[test]
fn decibels_count_down_from_the_peak() {
    let plot = drawn(two_hills().map(), ColourScale::Decibels, Theme::Dark);
    let field = plot.field.as_ref().unwrap();
    assert_eq!(field.unit, "dB");
    assert!(field.values.iter().copied().fold(f32::MIN, f32::max).abs() < 0.05);
    rendered("heat-db", &plot);
}

#[test]
fn the_picture_of_a_large_noisy_map_stays_under_a_megabyte() {
    let noise = |x: f64, y: f64| ((x * 12.9898 + y * 78.233).sin() * 43_758.545).fract().abs();
    let large =
        scan((130, 130), 1.25, &[0.0], |x, y, _| hill(x / 3.0, y / 3.0, (5.0, 9.0)) + 0.04 * noise(x, y));
    let plot = drawn(large.map(), ColourScale::Decibels, Theme::Light);
    assert!(plot.svg.len() < 1_000_000, "{}", plot.svg.len());
    assert!(rendered("heat-large", &plot).len() < 1_000_000);
}

#[test]
fn a_map_of_zeros_is_drawn() {
    let plot = drawn(scan((3, 3), 5.0, &[0.0], |_, _, _| 0.0).map(), ColourScale::Decibels, Theme::Light);
    assert!(!plot.svg.contains("NaN") && plot.field.unwrap().values.iter().all(|value| value.is_finite()));
}

#[test]
fn a_summed_map_shows_the_distance_between_peaks_and_where_6_1_fails() {
    let summed = |x: f64| {
        let scans =
            [(-x, 10.0), (x, 10.0)].map(|centre| scan((14, 8), 5.0, &[0.0], |x, y, _| hill(x, y, centre)));
        let overlay =
            Overlay::new(scans.iter().map(|scan| Scaled { scan: scan.map(), factor: 1.1 }).collect())
                .unwrap();
        let members = [("Main/5 GHz".to_owned(), Some(3)), ("Aux/5 GHz".to_owned(), Some(4))];
        summed_map(
            SummedMap { title: "MIMO, Back", overlay: &overlay, members: &members, of_area_scans: true },
            ColourScale::Linear,
            Theme::Light,
        )
        .unwrap()
    };
    let (near, far) = (summed(20.0), summed(40.0));
    assert!(near.svg.contains("1 to 2: 40.0 mm") && near.svg.contains("Fails clause 6.1"));
    assert!(far.svg.contains("1 to 2: 80.0 mm") && far.caption.ends_with("Every point meets clause 6.1."));
    rendered("summed", &near);
}

#[test]
fn the_decay_marks_each_plane_and_the_surface() {
    let depths = [1.4, 2.8, 4.8, 7.5, 11.3, 16.7, 24.2];
    let Scan::Volume(volume) =
        scan((3, 3), 4.0, &depths, |x, y, z| 3.0 * hill(x, y, (0.0, 0.0)) * (-z / 3.5).exp())
    else {
        panic!("the scan has depth");
    };
    let plot = depth_decay("Main, Back", &volume.decay(0.0, 0.0), Some(7), Theme::Light).unwrap();
    assert_eq!(plot.spots.len(), 8);
    assert_eq!(plot.spots[0].text, "3.000 W/kg at the surface, extrapolated");
    rendered("decay", &plot);
}
