//! Colours, on light and on dark.

use plotters::style::RGBColor;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "PlotTheme")]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

pub(super) struct Palette {
    pub paper: RGBColor,
    pub stripe: RGBColor,
    pub grid: RGBColor,
    pub ink: RGBColor,
    pub faint_ink: RGBColor,
    pub limit: RGBColor,
    /// Told apart with any colour vision, and none of them the red of the limit.
    series: [RGBColor; 7],
}

const LIGHT: Palette = Palette {
    paper: RGBColor(255, 255, 255),
    stripe: RGBColor(245, 247, 249),
    grid: RGBColor(226, 230, 235),
    ink: RGBColor(28, 35, 45),
    faint_ink: RGBColor(92, 103, 117),
    limit: RGBColor(190, 30, 45),
    series: [
        RGBColor(0, 114, 178),
        RGBColor(221, 143, 0),
        RGBColor(0, 148, 108),
        RGBColor(194, 108, 157),
        RGBColor(86, 170, 222),
        RGBColor(110, 86, 170),
        RGBColor(120, 128, 138),
    ],
};

const DARK: Palette = Palette {
    paper: RGBColor(25, 29, 35),
    stripe: RGBColor(31, 36, 44),
    grid: RGBColor(49, 56, 67),
    ink: RGBColor(228, 232, 238),
    faint_ink: RGBColor(156, 166, 180),
    limit: RGBColor(255, 120, 120),
    series: [
        RGBColor(78, 163, 230),
        RGBColor(240, 176, 60),
        RGBColor(56, 194, 150),
        RGBColor(222, 146, 190),
        RGBColor(160, 214, 245),
        RGBColor(166, 146, 226),
        RGBColor(160, 168, 178),
    ],
};

impl Theme {
    pub(super) fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

impl Palette {
    pub fn series(&self, index: usize) -> RGBColor {
        self.series[index % self.series.len()]
    }
}
