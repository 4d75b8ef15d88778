//! What one test's plot states.

use sarledger_domain::MeasuredSar;

use crate::Place;

/// One test on a plot page. All text is folded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Page {
    /// Of a PDF, its page; of a text file, which plot it is.
    pub number: usize,
    pub id: String,
    /// The page's title and its scans' name.
    pub title: String,
    pub system: String,
    pub is_system_check: bool,
    pub may_be_system_check: bool,
    /// Left, right or flat.
    pub phantom_section: Option<String>,
    /// Several where the page has the scans of several channels.
    pub frequencies_mhz: Vec<f64>,
    pub duty_percent: Option<f64>,
    pub date: Option<String>,
    pub probe: Option<String>,
    pub probe_calibrated: Option<String>,
    pub probe_distance_mm: Option<f64>,
    pub liquids: Vec<Liquid>,
    pub area: Option<Scan>,
    pub zoom: Option<Scan>,
    /// The highest of the cubes, each.
    pub sar_1g: Option<MeasuredSar>,
    pub sar_10g: Option<MeasuredSar>,
    /// The largest of the cubes'.
    pub drift_db: Option<f64>,
    /// What should be on the page and cannot be read.
    pub unreadable: Option<&'static str>,
    /// A plot of SAR against depth, which repeats a result and gives none.
    pub is_depth_profile: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Liquid {
    pub frequency_mhz: Option<f64>,
    pub conductivity: f64,
    pub permittivity: Option<f64>,
}

/// A test's area scans, or its zoom scans. Each figure is the worst of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scan {
    /// Like `7x7x12`, of the scan with the shortest side.
    pub points: String,
    /// Along x, y and z.
    pub steps_mm: [Option<f64>; 3],
    pub grading: Option<f64>,
    pub side_mm: Option<f64>,
    pub maximum: Option<MeasuredSar>,
    pub count: usize,
}

impl Page {
    pub fn place(&self, file: &str) -> Place {
        Place { page: Some(self.number), ..Place::file(file) }
    }
}

impl Scan {
    /// The longer step in the plane.
    pub fn step_mm(&self) -> Option<f64> {
        self.steps_mm[..2].iter().flatten().copied().reduce(f64::max)
    }

    pub fn depth_step_mm(&self) -> Option<f64> {
        self.steps_mm[2]
    }
}
