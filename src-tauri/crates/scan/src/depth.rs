//! SAR along the depth under one point.
//!
//! SAR falls almost exponentially, so its logarithm is almost straight and is what we fit. The probe cannot
//! reach the surface, where SAR is highest: that part comes from a smooth fit to the nearest planes.

use libm::{exp, log};

use crate::spline::interval;

/// The fit for the surface takes the planes down to this depth, and at least [`FIT_PLANES`] if there are so many.
const FIT_DEPTH_MM: f64 = 10.0;
const FIT_PLANES: usize = 4;
/// No field in tissue liquid falls faster than this, in nepers per mm; a fit that does has followed noise.
const STEEPEST: f64 = 1.0;
/// The most that log SAR may bulge from its chord between two planes, for the same reason.
const MOST_BULGE: f64 = 0.1;
/// Three-point Gauss-Legendre nodes and weights on 0 to 1.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// Log SAR near the surface, relative to the reading on the nearest plane, by the depth from that plane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SurfaceFit([f64; 3]);

#[derive(Clone, Debug)]
pub struct Decay<'a> {
    depths: &'a [f64],
    readings: Vec<f64>,
    /// Minus infinity for a reading of zero.
    logs: Vec<f64>,
    surface: SurfaceFit,
}

impl SurfaceFit {
    /// A least-squares parabola. Each plane weighs as its SAR squared, since noise swamps the log of a weak reading.
    /// There is none for readings that do not fall with depth.
    pub fn of(depths: &[f64], readings: &[f64]) -> Option<Self> {
        let planes = depths.partition_point(|&depth| depth <= FIT_DEPTH_MM).max(FIT_PLANES).min(depths.len());
        let readings = &readings[..readings[..planes].iter().take_while(|&&sar| sar > 0.0).count()];
        if readings.len() < 2 || readings[readings.len() - 1] >= readings[0] {
            return None;
        }
        let (mut moments, mut right) = ([0.0; 5], [0.0; 3]);
        for (depth, sar) in depths.iter().zip(readings) {
            let (below, ratio) = (depth - depths[0], sar / readings[0]);
            let (mut term, log_ratio) = (ratio * ratio, log(ratio));
            for (power, moment) in moments.iter_mut().enumerate() {
                *moment += term;
                if let Some(right) = right.get_mut(power) {
                    *right += term * log_ratio;
                }
                term *= below;
            }
        }
        // A reading out of order is noise, and a parabola would bend to it.
        let steady = readings.len() > 2 && readings.windows(2).all(|pair| pair[1] < pair[0]);
        let parabola = steady.then(|| parabola(moments, right)).filter(|fit| fit[1] < 0.0);
        let fit = parabola.unwrap_or_else(|| line(moments, right));
        (fit[1] < 0.0 && fit.iter().all(|term| term.is_finite())).then_some(Self(fit))
    }

    fn log_ratio(self, below: f64) -> f64 {
        let Self([level, slope, bend]) = self;
        level + (below * (slope + below * bend)).clamp(0.0, -below * STEEPEST)
    }
}

fn line([m0, m1, m2, ..]: [f64; 5], [r0, r1, _]: [f64; 3]) -> [f64; 3] {
    let slope = (m0 * r1 - m1 * r0) / (m0 * m2 - m1 * m1);
    [(r0 - slope * m1) / m0, slope, 0.0]
}

fn parabola([m0, m1, m2, m3, m4]: [f64; 5], [r0, r1, r2]: [f64; 3]) -> [f64; 3] {
    // The normal equations, with the level eliminated.
    let (a, b, c) = (m2 - m1 * m1 / m0, m3 - m1 * m2 / m0, m4 - m2 * m2 / m0);
    let (p, q) = (r1 - m1 * r0 / m0, r2 - m2 * r0 / m0);
    let (slope, bend) = ((c * p - b * q) / (a * c - b * b), (a * q - b * p) / (a * c - b * b));
    [(r0 - slope * m1 - bend * m2) / m0, slope, bend]
}

impl<'a> Decay<'a> {
    pub(crate) fn new(depths: &'a [f64], readings: Vec<f64>, surface: SurfaceFit) -> Self {
        let logs = readings.iter().map(|&sar| log(sar)).collect();
        Self { depths, readings, logs, surface }
    }

    /// The depth and the SAR of each measured plane.
    pub fn readings(&self) -> impl Iterator<Item = (f64, f64)> {
        self.depths.iter().copied().zip(self.readings.iter().copied())
    }

    /// SAR at a depth from the surface down to the last plane.
    pub fn at(&self, depth_mm: f64) -> f64 {
        if depth_mm < self.depths[0] {
            return self.readings[0] * exp(self.surface.log_ratio(depth_mm - self.depths[0]));
        }
        let k = interval(self.depths, depth_mm);
        let step = self.depths[k + 1] - self.depths[k];
        let t = ((depth_mm - self.depths[k]) / step).min(1.0);
        if self.readings[k] == 0.0 || self.readings[k + 1] == 0.0 {
            return self.readings[k] + t * (self.readings[k + 1] - self.readings[k]);
        }
        let bulge = (self.bend(k) * step * step / 4.0).clamp(-MOST_BULGE, MOST_BULGE);
        exp(self.logs[k] + t * (self.logs[k + 1] - self.logs[k]) - 4.0 * bulge * t * (1.0 - t))
    }

    /// The mean from the surface down to a depth that the scan reaches.
    pub(crate) fn mean(&self, depth_mm: f64) -> f64 {
        let (mut from, mut total) = (0.0, 0.0);
        for &plane in self.depths {
            let to = plane.min(depth_mm);
            if to > from {
                total += (to - from)
                    * GAUSS.iter().map(|(t, weight)| weight * self.at(from + t * (to - from))).sum::<f64>();
            }
            from = to;
        }
        total / depth_mm
    }

    /// Half the second derivative of log SAR between planes `k` and `k + 1`, from their neighbours.
    fn bend(&self, k: usize) -> f64 {
        let chord = |k: usize| (self.logs[k + 1] - self.logs[k]) / (self.depths[k + 1] - self.depths[k]);
        let (sum, count) = [k, k + 1]
            .into_iter()
            .filter(|&plane| plane > 0 && plane + 1 < self.depths.len())
            .map(|plane| {
                (chord(plane) - chord(plane - 1)) / (self.depths[plane + 1] - self.depths[plane - 1])
            })
            .filter(|bend| bend.is_finite())
            .fold((0.0, 0.0), |(sum, count), bend| (sum + bend, count + 1.0));
        if count > 0.0 { sum / count } else { 0.0 }
    }
}
