//! A map sampled into equal cells, which serve its picture, its contours and the read-out alike.

use std::ops::RangeInclusive;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use contour::ContourBuilder;
use sarledger_scan::Map;

use super::canvas::{Frame, Point, units};
use super::{PlotError, PlotField, png};

/// Cells along the longer side. The most keeps the picture of any map to a few hundred kilobytes.
const CELLS: RangeInclusive<usize> = 140..=240;
/// A ring of fewer points is a speck of noise.
const SMALLEST_RING: usize = 9;
/// A contour of more points runs through noise, and would only blot the picture.
const LONGEST_CONTOUR: usize = 4000;

pub(super) struct Raster<'a> {
    frame: &'a Frame,
    xs: Vec<f64>,
    /// From the top of the picture down.
    ys: Vec<f64>,
}

impl<'a> Raster<'a> {
    pub fn over(map: &Map, frame: &'a Frame) -> Self {
        let cells = map.xs().len().max(map.ys().len()).clamp(*CELLS.start(), *CELLS.end());
        let cell = frame.area.width.max(frame.area.height) / cells as f64;
        let centres = |from: f64, to: f64, pixels: f64| {
            let count = (pixels / cell).round().max(2.0);
            (0..count as usize).map(|n| from + (to - from) * (n as f64 + 0.5) / count).collect()
        };
        Self {
            frame,
            xs: centres(frame.x.start, frame.x.end, frame.area.width),
            ys: centres(frame.y.end, frame.y.start, frame.area.height),
        }
    }

    /// A value for each cell, row by row from the top left.
    pub fn sample(&self, value: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        self.ys.iter().flat_map(|&y| self.xs.iter().map(move |&x| (x, y))).map(|(x, y)| value(x, y)).collect()
    }

    /// An SVG element that holds the cells as one bitmap: a rectangle each would take megabytes.
    pub fn image(&self, colours: impl Iterator<Item = colorous::Color>) -> Result<String, PlotError> {
        let mut pixels = png::blank(self.xs.len() as u32, self.ys.len() as u32)?;
        for (pixel, colour) in pixels.data_mut().chunks_exact_mut(4).zip(colours) {
            pixel.copy_from_slice(&[colour.r, colour.g, colour.b, u8::MAX]);
        }
        let area = self.frame.area;
        let [x, y, width, height] = [area.left, area.top, area.width, area.height].map(units);
        // Cells of two pixels need no smoothing, and smoothed noise would triple the size of a PNG.
        let rendering =
            if area.width < 2.5 * self.xs.len() as f64 { "optimizeSpeed" } else { "optimizeQuality" };
        Ok(format!(
            "\n<image xmlns:xlink=\"http://www.w3.org/1999/xlink\" x=\"{x}\" y=\"{y}\" width=\"{width}\" \
             height=\"{height}\" preserveAspectRatio=\"none\" image-rendering=\"{rendering}\" \
             xlink:href=\"data:image/png;base64,{}\"/>",
            BASE64_STANDARD.encode(png::encode(&pixels)?)
        ))
    }

    /// The closed lines at one level, in pixels.
    pub fn contour(&self, values: &[f64], level: f64) -> Result<Vec<Vec<Point>>, PlotError> {
        let builder = ContourBuilder::new(self.xs.len(), self.ys.len(), true);
        let lines = builder.lines(values, &[level]).map_err(|error| PlotError(error.to_string()))?;
        let rings: Vec<Vec<Point>> = lines
            .iter()
            .flat_map(|line| line.geometry())
            .filter(|ring| ring.0.len() >= SMALLEST_RING)
            .map(|ring| ring.coords().map(|corner| self.place(corner.x, corner.y)).collect())
            .collect();
        Ok(if rings.iter().map(Vec::len).sum::<usize>() > LONGEST_CONTOUR { Vec::new() } else { rings })
    }

    /// Slanted strokes across the cells whose value is not zero.
    pub fn hatching(&self, values: &[f64]) -> Vec<[Point; 2]> {
        let (columns, rows) = (self.xs.len(), self.ys.len());
        let mut strokes = Vec::new();
        for diagonal in (0..columns + rows).step_by(3) {
            let cells: Vec<_> = (0..columns.min(diagonal + 1))
                .map(|i| (i, diagonal - i))
                .filter(|cell| cell.1 < rows)
                .collect();
            for run in cells.split(|(i, j)| values[j * columns + i] == 0.0) {
                if let (Some(&(left, low)), Some(&(right, high))) = (run.first(), run.last()) {
                    strokes.push([
                        self.place(left as f64, low as f64 + 1.0),
                        self.place(right as f64 + 1.0, high as f64),
                    ]);
                }
            }
        }
        strokes
    }

    pub fn field(&self, values: &[f64], unit: &str) -> PlotField {
        let rounded = |values: &[f64], scale: f64| {
            values.iter().map(|value| ((value * scale).round() / scale) as f32).collect()
        };
        PlotField {
            area: self.frame.area,
            x_mm: rounded(&self.xs, 10.0),
            y_mm: rounded(&self.ys, 10.0),
            values: rounded(values, 1000.0),
            unit: unit.to_owned(),
        }
    }

    fn place(&self, column: f64, row: f64) -> Point {
        let area = self.frame.area;
        (
            area.left + area.width * column / self.xs.len() as f64,
            area.top + area.height * row / self.ys.len() as f64,
        )
    }
}
