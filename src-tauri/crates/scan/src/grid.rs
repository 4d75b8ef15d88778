//! From points in any order to a whole rectangular grid.

use crate::{Map, ScanError, Volume};

/// Coordinates nearer than this are one grid line: exports round them, above all in metres.
const SAME_LINE_MM: f64 = 0.05;
/// Subtracting the probe's offset can leave a reading this far below zero.
const NOISE_FLOOR: f64 = -0.01;
/// No scan is narrower or wider than this, unless its unit is wrong.
const SPAN_MM: std::ops::RangeInclusive<f64> = 1.0..=2000.0;

/// One row of a scan's table. A table without depths has 0 for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub x_mm: f64,
    pub y_mm: f64,
    pub z_mm: f64,
    pub sar: f64,
}

#[derive(Clone, Debug)]
pub enum Scan {
    /// An area scan, or a surface map.
    Plane { map: Map, z_mm: f64 },
    /// A zoom scan, or an enlarged volume scan.
    Volume(Volume),
}

impl Scan {
    pub fn from_samples(samples: &[Sample]) -> Result<Self, ScanError> {
        for sample in samples {
            let Sample { x_mm, y_mm, z_mm, sar } = *sample;
            if ![x_mm, y_mm, z_mm, sar].iter().all(|value| value.is_finite()) {
                return Err(ScanError::NotFinite);
            }
            if sar < NOISE_FLOOR {
                return Err(ScanError::Negative { place: place(x_mm, y_mm, None), sar });
            }
        }
        let xs = lines_across('X', samples.iter().map(|sample| sample.x_mm))?;
        let ys = lines_across('Y', samples.iter().map(|sample| sample.y_mm))?;
        let zs = lines(samples.iter().map(|sample| sample.z_mm).collect());
        let values = in_grid_order(samples, &xs, &ys, &zs)?;
        match zs[..] {
            [z_mm] => Ok(Self::Plane { map: Map::new(xs, ys, values), z_mm }),
            _ => Volume::new(xs, ys, zs, values).map(Self::Volume),
        }
    }

    /// The plane nearest the surface.
    pub fn map(&self) -> &Map {
        match self {
            Self::Plane { map, .. } => map,
            Self::Volume(volume) => volume.nearest_plane(),
        }
    }
}

fn lines_across(axis: char, coordinates: impl Iterator<Item = f64>) -> Result<Vec<f64>, ScanError> {
    let coordinates: Vec<f64> = coordinates.collect();
    let (low, high) =
        coordinates.iter().fold((f64::MAX, f64::MIN), |(low, high), &at| (low.min(at), high.max(at)));
    if high > low && !SPAN_MM.contains(&(high - low)) {
        return Err(ScanError::Span { axis, span_mm: rounded(high - low) });
    }
    let lines = lines(coordinates);
    if lines.len() < 3 {
        return Err(ScanError::TooFewPoints { axis, count: lines.len() });
    }
    Ok(lines)
}

/// Each grid line, as the lowest coordinate on it.
fn lines(mut coordinates: Vec<f64>) -> Vec<f64> {
    coordinates.sort_unstable_by(f64::total_cmp);
    coordinates.dedup_by(|next, line| *next - *line < SAME_LINE_MM);
    coordinates
}

/// The values with X running fastest and Z slowest.
fn in_grid_order(samples: &[Sample], xs: &[f64], ys: &[f64], zs: &[f64]) -> Result<Vec<f64>, ScanError> {
    let line = |lines: &[f64], at: f64| lines.partition_point(|&line| line <= at) - 1;
    // Sorted, and not filled into an array: scattered points would make that array enormous.
    let mut nodes: Vec<([usize; 3], usize)> = samples
        .iter()
        .enumerate()
        .map(|(index, at)| ([line(zs, at.z_mm), line(ys, at.y_mm), line(xs, at.x_mm)], index))
        .collect();
    nodes.sort_unstable();

    let name = |[k, j, i]: [usize; 3]| place(xs[i], ys[j], (zs.len() > 1).then(|| zs[k]));
    if let Some(pair) = nodes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(ScanError::Duplicate { place: name(pair[0].0), samples: [pair[0].1, pair[1].1] });
    }
    let expected: u128 = [xs, ys, zs].iter().map(|lines| lines.len() as u128).product();
    if expected > nodes.len() as u128 {
        let node = |n: usize| [n / xs.len() / ys.len(), n / xs.len() % ys.len(), n % xs.len()];
        let first = (0..nodes.len()).find(|&n| nodes[n].0 != node(n)).unwrap_or(nodes.len());
        return Err(ScanError::Holes {
            missing: expected - nodes.len() as u128,
            expected,
            place: name(node(first)),
        });
    }
    Ok(nodes.iter().map(|&(_, index)| samples[index].sar.max(0.0)).collect())
}

fn place(x_mm: f64, y_mm: f64, z_mm: Option<f64>) -> String {
    let depth = z_mm.map(|z_mm| format!(", Z = {}", rounded(z_mm))).unwrap_or_default();
    format!("X = {}, Y = {}{depth} mm", rounded(x_mm), rounded(y_mm))
}

/// To the micrometre, for messages.
pub(crate) fn rounded(mm: f64) -> f64 {
    libm::round(mm * 1000.0) / 1000.0 + 0.0
}

/// Evenly spaced values from one end to the other, no further apart than the step.
pub(crate) fn evenly(from: f64, to: f64, step: f64) -> Vec<f64> {
    let steps = libm::ceil((to - from) / step - 1e-9).max(2.0) as usize;
    (0..=steps).map(|n| from + (to - from) * n as f64 / steps as f64).collect()
}
