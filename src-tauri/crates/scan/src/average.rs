//! The peak spatial average: the place where a cube of tissue holds the most SAR.

use std::fmt;
use std::ops::RangeInclusive;

use crate::grid::evenly;
use crate::peaks::{Bounds, tops};
use crate::{Map, Peak, ScanError, spline};

/// A cube's mean changes slowly as it moves, so trying it at this step finds every hill.
const SEARCH_STEP_MM: f64 = 2.5;
/// A hill this far below the highest at that step cannot overtake it.
const WORTH_CLIMBING: f64 = 0.85;
/// Means that come this near each other differ by less than the interpolation's own error.
const NO_BETTER: f64 = 0.999;

/// The averaging volumes, in liquid of 1 g/cm³.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cube {
    OneGram,
    TenGrams,
}

impl Cube {
    pub fn side_mm(self) -> f64 {
        match self {
            Self::OneGram => 10.0,
            Self::TenGrams => 21.544_346_900_318_84,
        }
    }
}

impl fmt::Display for Cube {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::OneGram => "1-g",
            Self::TenGrams => "10-g",
        })
    }
}

/// The highest mean over a cube, and where that cube is centred.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Average {
    pub sar: f64,
    pub x_mm: f64,
    pub y_mm: f64,
}

/// `map` holds the means over the cube's depth, which leaves a square to be moved over it.
pub(crate) fn peak_average(map: &Map, cube: Cube) -> Result<Average, ScanError> {
    let half = cube.side_mm() / 2.0;
    let hottest = map.peak();
    let leaves = |peak: Peak| ScanError::CubeLeavesScan { cube, x_mm: peak.x_mm, y_mm: peak.y_mm };
    let inset = |range: RangeInclusive<f64>| range.start() + half..=range.end() - half;
    let centres = Bounds { x: inset(map.x_range()), y: inset(map.y_range()) };
    if centres.x.is_empty() || centres.y.is_empty() || map.is_at_edge(&hottest) {
        return Err(leaves(hottest));
    }

    let across = |x: f64| spline::mean(map.xs(), x - half, x + half);
    let along = |y: f64| spline::mean(map.ys(), y - half, y + half);
    let xs = evenly(*centres.x.start(), *centres.x.end(), SEARCH_STEP_MM);
    let ys = evenly(*centres.y.start(), *centres.y.end(), SEARCH_STEP_MM);
    let columns: Vec<_> = xs.iter().map(|&x| across(x)).collect();
    let mut means = Vec::with_capacity(xs.len() * ys.len());
    for row in ys.iter().map(|&y| along(y)) {
        means.extend(columns.iter().map(|column| map.weighted(column, &row)));
    }
    let hills = tops(&xs, &ys, |i, j| means[j * xs.len() + i]);
    let best = hills
        .iter()
        .take_while(|hill| hill.sar >= WORTH_CLIMBING * hills[0].sar)
        .map(|&hill| centres.climb(hill, SEARCH_STEP_MM / 2.0, |x, y| map.weighted(&across(x), &along(y))))
        .fold(hills[0], |best, top| if top.sar > best.sar { top } else { best });

    // Over a narrow peak a large cube holds the same SAR wherever it stands, and the search drifts.
    let (x_mm, y_mm) = (hottest.x_mm, hottest.y_mm);
    if !centres.surround(&best)
        && centres.surround(&hottest)
        && map.weighted(&across(x_mm), &along(y_mm)) >= NO_BETTER * best.sar
    {
        return Ok(Average { sar: best.sar, x_mm, y_mm });
    }
    // A cube that stopped against the edge would have found more beyond it.
    let holds_hottest = (hottest.x_mm - best.x_mm).abs() <= half && (hottest.y_mm - best.y_mm).abs() <= half;
    if !centres.surround(&best) {
        return Err(leaves(if holds_hottest { hottest } else { best }));
    }
    // So might one around the hottest point, had there been room for it.
    if !holds_hottest && !centres.surround(&hottest) {
        return Err(leaves(hottest));
    }
    Ok(Average { sar: best.sar, x_mm: best.x_mm, y_mm: best.y_mm })
}
