//! KDB 865664 D01's table of scan grids.

use crate::Megahertz;

/// The coarsest grids and the smallest volume, in mm, up to a frequency.
#[derive(Debug, Clone, Copy)]
pub struct Resolution {
    up_to: Megahertz,
    pub area_step: f64,
    pub zoom_step: f64,
    /// Allowed where the result is low and the lab justifies it.
    pub relaxed_zoom_step: f64,
    pub uniform_depth_step: f64,
    pub first_graded_step: f64,
    pub zoom_side: f64,
}

const fn up_to(mhz: f64, mm: [f64; 6]) -> Resolution {
    let [area_step, zoom_step, relaxed_zoom_step, uniform_depth_step, first_graded_step, zoom_side] = mm;
    Resolution {
        up_to: Megahertz(mhz),
        area_step,
        zoom_step,
        relaxed_zoom_step,
        uniform_depth_step,
        first_graded_step,
        zoom_side,
    }
}

const ROWS: [Resolution; 5] = [
    up_to(2000.0, [15.0, 8.0, 8.0, 5.0, 4.0, 30.0]),
    up_to(3000.0, [12.0, 5.0, 8.0, 5.0, 4.0, 30.0]),
    up_to(4000.0, [12.0, 5.0, 7.0, 4.0, 3.0, 28.0]),
    up_to(5000.0, [10.0, 4.0, 5.0, 3.0, 2.5, 25.0]),
    up_to(6000.0, [10.0, 4.0, 5.0, 2.0, 2.0, 22.0]),
];

impl Resolution {
    /// Each graded step in depth is at most this many times the one before.
    pub const GRADING: f64 = 1.5;

    /// A scan above the table's end is held to its last row, the least that it can need.
    pub fn at(frequency: Megahertz) -> Self {
        let [.., last] = ROWS;
        ROWS.into_iter().find(|row| frequency.at_most(row.up_to)).unwrap_or(last)
    }
}
