//! SAR distributions: grids, interpolation, peak averaging and sums.
//!
//! Lengths are in mm and SAR in W/kg throughout. X and Y lie along the phantom's surface, and Z is the depth
//! in the liquid. Nothing here reads a file, and all arithmetic gives the same bits on every platform.

mod average;
mod depth;
mod error;
mod grid;
mod map;
mod peaks;
mod spline;
mod sum;
mod volume;

pub use average::{Average, Cube};
pub use depth::Decay;
pub use error::ScanError;
pub use grid::{Sample, Scan};
pub use map::Map;
pub use peaks::{Peak, SECONDARY_PEAK_DB};
pub use sum::{Overlay, Scaled, Separation, is_separated, summed_average};
pub use volume::Volume;
