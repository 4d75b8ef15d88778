//! Several antennas' distributions, scaled and added point by point.

use crate::average::peak_average;
use crate::grid::evenly;
use crate::peaks::Bounds;
use crate::{Average, Cube, Map, Peak, ScanError, Volume};

/// KDB 248227 6.1: a point passes up to this sum if one antenna gives [`DOMINANT_SHARE`] of it...
const DOMINATED_SUM: f64 = 1.2;
const DOMINANT_SHARE: f64 = 0.9;
/// ...or up to this sum if no more than one antenna is above [`MINOR_PART`].
const LOW_SUM: f64 = 0.4;
const MINOR_PART: f64 = 0.1;

/// The step of the common grid. The places that fail 6.1 can be a thin strip between two peaks.
const COMMON_STEP_MM: f64 = 1.0;

/// A distribution, and the factor that turns its measured SAR into reported SAR.
#[derive(Debug)]
pub struct Scaled<'a, T> {
    pub scan: &'a T,
    pub factor: f64,
}

/// Area scans in one frame of coordinates, over all the area that any of them covers.
///
/// Beyond its own edge a scan counts with its value at that edge. SAR falls away from an antenna, so this
/// overstates it, where zero would pass an overlap that nobody measured.
#[derive(Debug)]
pub struct Overlay<'a> {
    parts: Vec<Scaled<'a, Map>>,
    sum: Map,
}

/// The outcome of 6.1 over an overlay.
#[derive(Clone, Debug, PartialEq)]
pub struct Separation {
    pub points: usize,
    pub failing_points: usize,
    pub highest_sum: f64,
    /// The failing point with the highest sum.
    pub worst: Option<Peak>,
}

/// Whether the antennas' SAR at one point meets either condition of KDB 248227 6.1.
pub fn is_separated(parts: &[f64]) -> bool {
    // As everywhere in the rules, values within a relative 1e-9 are equal.
    let at_most = |value: f64, threshold: f64| value <= threshold * (1.0 + 1e-9);
    let sum: f64 = parts.iter().sum();
    let largest = parts.iter().copied().fold(0.0, f64::max);
    let contributors = parts.iter().filter(|&&part| !at_most(part, MINOR_PART)).count();
    (at_most(sum, DOMINATED_SUM) && at_most(DOMINANT_SHARE * sum, largest))
        || (at_most(sum, LOW_SUM) && contributors <= 1)
}

impl<'a> Overlay<'a> {
    pub fn new(parts: Vec<Scaled<'a, Map>>) -> Result<Self, ScanError> {
        if parts.len() < 2 {
            return Err(ScanError::NothingToAdd);
        }
        if let Some(scan) = parts.iter().position(|part| part.scan.is_at_edge(&part.scan.peak())) {
            return Err(ScanError::PeakAtEdge { scan });
        }
        let axis = |name: char, lines: fn(&Map) -> &[f64]| {
            let all = || parts.iter().flat_map(|part| lines(part.scan)).copied();
            let (from, to) = (all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max));
            if to - from > 2000.0 {
                return Err(ScanError::Span { axis: name, span_mm: libm::round(to - from) });
            }
            Ok(evenly(from, to, COMMON_STEP_MM))
        };
        let sum = Map::tabulate(axis('X', Map::xs)?, axis('Y', Map::ys)?, |x, y| total(&parts, x, y));
        Ok(Self { parts, sum })
    }

    pub fn sum(&self) -> &Map {
        &self.sum
    }

    /// Each antenna's own peak, scaled.
    pub fn peaks(&self) -> Vec<Peak> {
        let scaled = |peak: Peak, factor: f64| Peak { sar: peak.sar * factor, ..peak };
        self.parts.iter().map(|part| scaled(part.scan.peak(), part.factor)).collect()
    }

    pub fn is_separated_at(&self, x_mm: f64, y_mm: f64) -> bool {
        let parts: Vec<f64> = self.parts.iter().map(|part| part.factor * part.scan.at(x_mm, y_mm)).collect();
        is_separated(&parts)
    }

    /// Tests every point of the common grid, and the peaks, which lie between its points.
    pub fn separation(&self) -> Separation {
        let grid = self.sum.ys().iter().flat_map(|&y| self.sum.xs().iter().map(move |&x| (x, y)));
        let peaks = self.peaks().into_iter().chain([self.sum.peak()]).map(|peak| (peak.x_mm, peak.y_mm));
        let mut outcome = Separation { points: 0, failing_points: 0, highest_sum: 0.0, worst: None };
        for (x_mm, y_mm) in grid.chain(peaks) {
            let sar = total(&self.parts, x_mm, y_mm);
            outcome.points += 1;
            outcome.highest_sum = outcome.highest_sum.max(sar);
            if !self.is_separated_at(x_mm, y_mm) {
                outcome.failing_points += 1;
                if outcome.worst.is_none_or(|worst| sar > worst.sar) {
                    outcome.worst = Some(Peak { x_mm, y_mm, sar });
                }
            }
        }
        outcome
    }
}

fn total(parts: &[Scaled<Map>], x_mm: f64, y_mm: f64) -> f64 {
    parts.iter().map(|part| part.factor * part.scan.at(x_mm, y_mm)).sum()
}

/// The peak average of volume scans that are scaled and added, over the volume that they share.
///
/// A mean is linear, so each scan is first averaged down its own depths, with its own rate of decay.
pub fn summed_average(parts: &[Scaled<Volume>], cube: Cube) -> Result<Average, ScanError> {
    if parts.len() < 2 {
        return Err(ScanError::NothingToAdd);
    }
    let maps = parts.iter().map(|part| part.scan.depth_mean(cube)).collect::<Result<Vec<_>, _>>()?;
    let shared = |lines: fn(&Map) -> &[f64]| {
        let from = maps.iter().map(|map| lines(map)[0]).fold(f64::MIN, f64::max);
        from..=maps.iter().map(|map| lines(map)[lines(map).len() - 1]).fold(f64::MAX, f64::min)
    };
    let bounds = Bounds { x: shared(Map::xs), y: shared(Map::ys) };
    if let Some(scan) = maps.iter().position(|map| !bounds.surround(&map.peak())) {
        return Err(ScanError::PeakNotShared { scan });
    }
    let scaled: Vec<_> =
        maps.iter().zip(parts).map(|(scan, part)| Scaled { scan, factor: part.factor }).collect();
    let xs = evenly(*bounds.x.start(), *bounds.x.end(), COMMON_STEP_MM);
    let ys = evenly(*bounds.y.start(), *bounds.y.end(), COMMON_STEP_MM);
    peak_average(&Map::tabulate(xs, ys, |x, y| total(&scaled, x, y)), cube)
}
