use crate::Cube;

/// Why a scan, or a figure from it, cannot be had. Each message says how to mend it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ScanError {
    #[error("the scan has {count} different {axis} value(s), and needs at least 3; export the whole grid")]
    TooFewPoints { axis: char, count: usize },
    #[error("the scan holds a value that is not a finite number; export it again")]
    NotFinite,
    #[error("SAR at {place} is {sar} W/kg, and cannot be negative; export SAR in W/kg, not in dB")]
    Negative { place: String, sar: f64 },
    /// `samples` are the two points' indices in the order given.
    #[error("the point at {place} is given twice; keep one scan in a file, and each point once")]
    Duplicate { place: String, samples: [usize; 2] },
    #[error(
        "the grid has holes: {missing} of its {expected} points are missing, the first at {place}; \
         export the whole rectangular grid"
    )]
    Holes { missing: u128, expected: u128, place: String },
    #[error("the scan is {span_mm} mm across in {axis}, which no phantom is; check the unit of {axis}")]
    Span { axis: char, span_mm: f64 },
    #[error(
        "the nearest plane is at Z = {depth_mm} mm; Z must be the depth in the liquid, \
         counted from the phantom's surface and starting within 10 mm of it"
    )]
    NotDepth { depth_mm: f64 },
    #[error(
        "SAR does not fall with Z under the peak; Z must be the depth in the liquid, and the signal above noise"
    )]
    NoDecay,
    #[error(
        "the {cube} cube is {:.1} mm deep, but the scan ends at {depth_mm} mm; scan deeper",
        cube.side_mm()
    )]
    TooShallow { cube: Cube, depth_mm: f64 },
    #[error(
        "the {cube} cube ({:.1} mm wide) around the peak near X = {x_mm:.1}, Y = {y_mm:.1} mm leaves the scanned \
         volume; centre the scan on the peak, or enlarge it",
        cube.side_mm()
    )]
    CubeLeavesScan { cube: Cube, x_mm: f64, y_mm: f64 },
    #[error("there is nothing to add up; give at least two scans")]
    NothingToAdd,
    /// `scan` counts from 0, in the order given.
    #[error("scan {} has its peak at its edge, so the field beyond is unknown; enlarge the scan", scan + 1)]
    PeakAtEdge { scan: usize },
    #[error(
        "the peak of scan {} lies outside the volume that all the scans share; \
         scan every antenna over one volume that holds all the peaks",
        scan + 1
    )]
    PeakNotShared { scan: usize },
}

impl ScanError {
    /// What is wrong and how to mend it, each as a sentence.
    pub fn sentences(&self) -> (String, String) {
        let sentence = |words: &str| {
            let mut letters = words.chars();
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
        };
        let text = self.to_string();
        let (problem, mend) = text.split_once("; ").unwrap_or((&text, "check the scan"));
        (sentence(problem), sentence(mend))
    }
}
