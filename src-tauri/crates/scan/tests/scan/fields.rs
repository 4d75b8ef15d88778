//! Analytic fields, whose averages are known in closed form.

use sarledger_scan::{Cube, Map, Sample, Scan, Volume};

/// A Gaussian spot that falls exponentially with depth.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub sar: f64,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub decay: f64,
}

pub fn spot(sar: f64, x: f64, y: f64) -> Spot {
    Spot { sar, x, y, width: 6.0, decay: 3.5 }
}

impl Spot {
    fn at(&self, x: f64, y: f64, z: f64) -> f64 {
        let squared = (x - self.x).powi(2) + (y - self.y).powi(2);
        self.sar * (-squared / (2.0 * self.width * self.width) - z / self.decay).exp()
    }

    fn cube_mean(&self, x: f64, y: f64, side: f64) -> f64 {
        let scale = self.width * 2f64.sqrt();
        let across = |off: f64| {
            let area = libm::erf((off + side / 2.0) / scale) - libm::erf((off - side / 2.0) / scale);
            area * scale * std::f64::consts::PI.sqrt() / 2.0 / side
        };
        self.sar * across(x - self.x) * across(y - self.y) * self.decay / side
            * (1.0 - (-side / self.decay).exp())
    }
}

/// The true peak average and its place, by trying the cube every 0.1 mm within 8 mm of each spot.
pub fn true_average(spots: &[Spot], cube: Cube) -> (f64, f64, f64) {
    let offsets = || (-80..=80).map(|n| f64::from(n) / 10.0);
    let mean = |x, y| spots.iter().map(|spot| spot.cube_mean(x, y, cube.side_mm())).sum::<f64>();
    let places = spots
        .iter()
        .flat_map(|at| offsets().flat_map(move |dx| offsets().map(move |dy| (at.x + dx, at.y + dy))));
    match spots {
        [only] => (mean(only.x, only.y), only.x, only.y),
        _ => places.map(|(x, y)| (mean(x, y), x, y)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap(),
    }
}

pub fn lines(first: f64, step: f64, count: u32) -> Vec<f64> {
    (0..count).map(|n| first + step * f64::from(n)).collect()
}

pub fn samples(spots: &[Spot], xs: &[f64], ys: &[f64], zs: &[f64]) -> Vec<Sample> {
    let mut samples = Vec::new();
    for &z_mm in zs {
        for &y_mm in ys {
            for &x_mm in xs {
                let sar = spots.iter().map(|spot| spot.at(x_mm, y_mm, z_mm)).sum();
                samples.push(Sample { x_mm, y_mm, z_mm, sar });
            }
        }
    }
    samples
}

/// A 5 GHz zoom scan's points: 4 mm by 4 mm by 2 mm, `count` of them each way around the origin.
pub fn zoom_samples(spots: &[Spot], count: u32) -> Vec<Sample> {
    let across = lines(-2.0 * f64::from(count - 1), 4.0, count);
    samples(spots, &across, &across, &lines(1.4, 2.0, 12))
}

pub fn volume(samples: &[Sample]) -> Volume {
    match Scan::from_samples(samples).unwrap() {
        Scan::Volume(volume) => volume,
        Scan::Plane { .. } => panic!("the samples lie in one plane"),
    }
}

pub fn area(spots: &[Spot], xs: &[f64], ys: &[f64]) -> Map {
    Scan::from_samples(&samples(spots, xs, ys, &[0.0])).unwrap().map().clone()
}

#[track_caller]
pub fn assert_within_percent(found: f64, truth: f64, percent: f64) {
    assert!((found / truth - 1.0).abs() * 100.0 <= percent, "{found} is not within {percent} % of {truth}");
}
