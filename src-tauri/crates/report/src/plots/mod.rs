//! Every plot, drawn once by plotters as SVG for the window and the documents alike.
//!
//! The functions take plain numbers and labels, and return the picture together with what the window needs
//! to read out a value under the pointer.

mod canvas;
mod decay;
mod heat;
mod png;
mod raster;
mod spread;
mod sums;
mod theme;

use schemars::JsonSchema;
use serde::Serialize;

pub use decay::depth_decay;
pub use heat::{ColourScale, HeatMap, SummedMap, heat_map, summed_map};
pub use png::{FONT_FAMILY, fonts};
pub use spread::{ReportedSar, Thresholds, spread};
pub use sums::{Stack, StackPart, stacked_sums};
pub use theme::Theme;

/// A finished picture. All places in it are in pixels from its top left corner.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Plot {
    pub title: String,
    /// What the picture shows, in a sentence: its caption and its alternative text.
    pub caption: String,
    pub width: u32,
    pub height: u32,
    pub svg: String,
    /// The marks that can be pointed at. Where they overlap, the one with the nearest centre is meant.
    pub spots: Vec<PlotSpot>,
    /// The values under a heat map, read out wherever there is no spot.
    pub field: Option<PlotField>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub struct PlotArea {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct PlotSpot {
    pub area: PlotArea,
    pub text: String,
    /// The number of the event that the mark stands for.
    pub record: Option<u64>,
}

/// Equal cells that fill an area, row by row from the top left.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct PlotField {
    pub area: PlotArea,
    /// The centre of each column, from the left.
    pub x_mm: Vec<f32>,
    /// The centre of each row, from the top.
    pub y_mm: Vec<f32>,
    pub values: Vec<f32>,
    pub unit: String,
}

#[derive(Debug, thiserror::Error)]
#[error("the plot could not be drawn: {0}")]
pub struct PlotError(String);

impl<E: std::error::Error + Send + Sync> From<plotters::drawing::DrawingAreaErrorKind<E>> for PlotError {
    fn from(error: plotters::drawing::DrawingAreaErrorKind<E>) -> Self {
        Self(error.to_string())
    }
}

impl PlotArea {
    fn around((x, y): (f64, f64), reach: f64) -> Self {
        Self { left: x - reach, top: y - reach, width: 2.0 * reach, height: 2.0 * reach }
    }

    fn right(self) -> f64 {
        self.left + self.width
    }

    fn bottom(self) -> f64 {
        self.top + self.height
    }
}

/// The different items, in the order in which they first appear.
fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
