//! The highest peak of a map, and the others that come near it.

use std::ops::RangeInclusive;

use crate::{Map, spline};

/// KDB 865664 D01 wants a zoom scan of every peak within this of the highest.
pub const SECONDARY_PEAK_DB: f64 = 2.0;
/// Two tops are one peak unless SAR between them falls this far below the lower: less is the probe's noise.
const DIP: f64 = 0.98;
/// A map with more peaks than this is noise.
const MOST_PEAKS: usize = 8;
/// A grid point this far below the highest cannot lie beside a peak that counts, however coarse the grid.
const WORTH_CLIMBING: f64 = 0.25;
const PRECISION_MM: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Peak {
    pub x_mm: f64,
    pub y_mm: f64,
    pub sar: f64,
}

impl Peak {
    pub fn distance_mm(&self, other: &Self) -> f64 {
        libm::hypot(self.x_mm - other.x_mm, self.y_mm - other.y_mm)
    }
}

/// The part of the plane in which a peak is sought.
pub(crate) struct Bounds {
    pub x: RangeInclusive<f64>,
    pub y: RangeInclusive<f64>,
}

impl Bounds {
    pub fn of(map: &Map) -> Self {
        Self { x: map.x_range(), y: map.y_range() }
    }

    pub fn surround(&self, peak: &Peak) -> bool {
        let within = |at: f64, range: &RangeInclusive<f64>| *range.start() < at && at < *range.end();
        within(peak.x_mm, &self.x) && within(peak.y_mm, &self.y)
    }

    /// Walks uphill in ever shorter steps, and stops on a top or against the bounds.
    pub fn climb(&self, mut top: Peak, mut step: f64, sar: impl Fn(f64, f64) -> f64) -> Peak {
        while step > PRECISION_MM {
            let from = top;
            for (dx, dy) in [(step, 0.0), (-step, 0.0), (0.0, step), (0.0, -step)] {
                let x_mm = (top.x_mm + dx).clamp(*self.x.start(), *self.x.end());
                let y_mm = (top.y_mm + dy).clamp(*self.y.start(), *self.y.end());
                let there = Peak { x_mm, y_mm, sar: sar(x_mm, y_mm) };
                if there.sar > top.sar {
                    top = there;
                }
            }
            if top == from {
                step /= 2.0;
            }
        }
        top
    }
}

/// The grid points that no neighbour exceeds, highest first; never none. Of equal neighbours the first counts.
pub(crate) fn tops(xs: &[f64], ys: &[f64], sar: impl Fn(usize, usize) -> f64) -> Vec<Peak> {
    let around = |n: usize, count: usize| n.saturating_sub(1)..(n + 2).min(count);
    let mut tops = Vec::new();
    for (j, &y_mm) in ys.iter().enumerate() {
        for (i, &x_mm) in xs.iter().enumerate() {
            let here = sar(i, j);
            let beats =
                |column, row| sar(column, row) > here || (sar(column, row) == here && (row, column) < (j, i));
            if !around(j, ys.len()).any(|row| around(i, xs.len()).any(|column| beats(column, row))) {
                tops.push(Peak { x_mm, y_mm, sar: here });
            }
        }
    }
    tops.sort_by(|a, b| b.sar.total_cmp(&a.sar));
    tops
}

impl Map {
    /// The highest peak, between the grid points if that is where it lies.
    pub fn peak(&self) -> Peak {
        self.summits()[0]
    }

    /// The highest peak, then every other within [`SECONDARY_PEAK_DB`] of it, by height.
    pub fn peaks(&self) -> Vec<Peak> {
        let summits = self.summits();
        let floor = summits[0].sar * libm::pow(10.0, -SECONDARY_PEAK_DB / 10.0);
        let mut peaks: Vec<Peak> = Vec::new();
        for summit in summits.into_iter().take_while(|summit| summit.sar >= floor) {
            if peaks.len() < MOST_PEAKS && peaks.iter().all(|higher| self.dips_between(higher, &summit)) {
                peaks.push(summit);
            }
        }
        peaks
    }

    /// Whether a peak lies on the map's edge, so that SAR may go on rising beyond it.
    pub fn is_at_edge(&self, peak: &Peak) -> bool {
        !Bounds::of(self).surround(peak)
    }

    fn summits(&self) -> Vec<Peak> {
        let tops = tops(self.xs(), self.ys(), |i, j| self.sample(i, j));
        let (bounds, step, floor) =
            (Bounds::of(self), self.steps_mm().start() / 2.0, tops[0].sar * WORTH_CLIMBING);
        let mut summits: Vec<Peak> = tops
            .into_iter()
            .take_while(|top| top.sar >= floor)
            .map(|top| bounds.climb(top, step, |x, y| self.at(x, y)))
            .collect();
        summits.sort_by(|a, b| b.sar.total_cmp(&a.sar));
        summits
    }

    /// The mean over a few millimetres, in which the noise of a fine grid cancels.
    fn smoothed(&self, x_mm: f64, y_mm: f64) -> f64 {
        let around = |lines: &[f64], at: f64| {
            spline::mean(lines, (at - 2.5).max(lines[0]), (at + 2.5).min(lines[lines.len() - 1]))
        };
        self.weighted(&around(self.xs(), x_mm), &around(self.ys(), y_mm))
    }

    fn dips_between(&self, higher: &Peak, lower: &Peak) -> bool {
        const STEPS: u8 = 32;
        let floor = DIP * self.smoothed(lower.x_mm, lower.y_mm);
        // Within half a 1-g cube of each other, two tops are averaged as one.
        higher.distance_mm(lower) > 5.0
            && (1..STEPS).map(|n| f64::from(n) / f64::from(STEPS)).any(|t| {
                let between = |from: f64, to: f64| from + t * (to - from);
                self.smoothed(between(lower.x_mm, higher.x_mm), between(lower.y_mm, higher.y_mm)) < floor
            })
    }
}
