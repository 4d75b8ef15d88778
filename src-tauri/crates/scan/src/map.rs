//! SAR over one plane, bicubic between the measured points.

use std::ops::RangeInclusive;

use crate::spline::{self, Weight, Weights};

#[derive(Clone, Debug)]
pub struct Map {
    xs: Vec<f64>,
    ys: Vec<f64>,
    /// Row by row, with X running fastest.
    nodes: Vec<Node>,
}

/// A value and its derivatives.
#[derive(Clone, Copy, Debug)]
struct Node {
    sar: f64,
    dx: f64,
    dy: f64,
    dxy: f64,
}

impl Map {
    /// Each axis ascends and has at least three lines.
    pub(crate) fn new(xs: Vec<f64>, ys: Vec<f64>, values: Vec<f64>) -> Self {
        let width = xs.len();
        let mut nodes = Vec::with_capacity(values.len());
        for row in values.chunks(width) {
            let slopes = spline::slopes(&xs, |i| row[i]);
            nodes.extend(row.iter().zip(slopes).map(|(&sar, dx)| Node { sar, dx, dy: 0.0, dxy: 0.0 }));
        }
        for i in 0..width {
            let dy = spline::slopes(&ys, |j| nodes[j * width + i].sar);
            let dxy = spline::slopes(&ys, |j| nodes[j * width + i].dx);
            for j in 0..ys.len() {
                let node = &mut nodes[j * width + i];
                (node.dy, node.dxy) = (dy[j], dxy[j]);
            }
        }
        Self { xs, ys, nodes }
    }

    pub(crate) fn tabulate(xs: Vec<f64>, ys: Vec<f64>, sar: impl Fn(f64, f64) -> f64) -> Self {
        let values =
            ys.iter().flat_map(|&y| xs.iter().map(move |&x| (x, y))).map(|(x, y)| sar(x, y)).collect();
        Self::new(xs, ys, values)
    }

    /// The grid lines across X, ascending.
    pub fn xs(&self) -> &[f64] {
        &self.xs
    }

    pub fn ys(&self) -> &[f64] {
        &self.ys
    }

    pub fn x_range(&self) -> RangeInclusive<f64> {
        self.xs[0]..=self.xs[self.xs.len() - 1]
    }

    pub fn y_range(&self) -> RangeInclusive<f64> {
        self.ys[0]..=self.ys[self.ys.len() - 1]
    }

    pub fn covers(&self, x_mm: f64, y_mm: f64) -> bool {
        self.x_range().contains(&x_mm) && self.y_range().contains(&y_mm)
    }

    /// The finest and the coarsest step between grid lines, over both axes.
    pub fn steps_mm(&self) -> RangeInclusive<f64> {
        let steps = || self.xs.windows(2).chain(self.ys.windows(2)).map(|pair| pair[1] - pair[0]);
        steps().fold(f64::MAX, f64::min)..=steps().fold(0.0, f64::max)
    }

    /// The highest value at a grid point, without interpolation.
    pub fn highest_sample(&self) -> f64 {
        self.nodes.iter().map(|node| node.sar).fold(0.0, f64::max)
    }

    pub(crate) fn sample(&self, i: usize, j: usize) -> f64 {
        self.nodes[j * self.xs.len() + i].sar
    }

    /// SAR at a place. Outside the map it is the SAR at the nearest point of the edge.
    pub fn at(&self, x_mm: f64, y_mm: f64) -> f64 {
        // A spline can swing just below zero beside a steep peak.
        self.weighted(&spline::point(&self.xs, x_mm), &spline::point(&self.ys, y_mm)).max(0.0)
    }

    pub(crate) fn weighted<W: AsRef<[Weight]>>(&self, across: &Weights<W>, along: &Weights<W>) -> f64 {
        let mut total = 0.0;
        for (j, y) in (along.first..).zip(along.each.as_ref()) {
            let row = &self.nodes[j * self.xs.len() + across.first..];
            for (node, x) in row.iter().zip(across.each.as_ref()) {
                total += y.value * (x.value * node.sar + x.slope * node.dx)
                    + y.slope * (x.value * node.dy + x.slope * node.dxy);
            }
        }
        total
    }
}
