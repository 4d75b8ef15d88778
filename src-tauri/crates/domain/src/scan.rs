//! Scans, as the rules see them. The points stay in the stored file; these records hold what was computed from them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::simultaneous_result::check_place;
use crate::{
    Field, Invalid, Mass, Millimetres, Name, Point, RecordKey, RecordKind, RecordType, Sar, Seq, State,
    TestKey, TestKind, parse_number, parse_optional, parse_whole, require_non_negative, worded_enum,
};

worded_enum! {
    ScanKind, "kind of scan" {
        /// Point SAR over one plane.
        Area = "area",
        /// Point SAR through a volume: a zoom scan, or an enlarged one.
        Volume = "volume",
        /// A surface whose values are already averaged over a mass.
        Averaged = "averaged",
    }
}

/// What one scan gives.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ScanSummary {
    pub kind: ScanKind,
    pub sar_1g: Option<Sar>,
    pub sar_10g: Option<Sar>,
    /// None if SAR rises to the scan's edge.
    pub peak: Option<ScanPeak>,
    /// The other peaks within 2 dB of the highest.
    pub secondary_peaks: Vec<ScanPeak>,
    pub grid: ScanGrid,
    /// Why a figure cannot be given, or should be doubted.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ScanPeak {
    pub x_mm: Millimetres,
    pub y_mm: Millimetres,
    /// The map's value there; of a volume, on its nearest plane.
    pub sar: Sar,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ScanGrid {
    /// The count of points along X and Y.
    pub points: [u32; 2],
    /// From and to.
    pub x_mm: [Millimetres; 2],
    pub y_mm: [Millimetres; 2],
    /// The coarsest step in the plane.
    pub step_mm: Millimetres,
    /// Of each plane; none if the file gives no depth.
    pub depths_mm: Vec<Millimetres>,
}

/// A scan file that belongs to a result.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct AttachedScan {
    /// The event that first recorded the result.
    pub result: Seq,
    pub file: String,
    pub sha256: String,
    /// From the probe's sensors to the phantom, for an area scan whose file gives no depth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probe_distance_mm: Option<Millimetres>,
    pub summary: ScanSummary,
}

/// The members' scans of one simultaneous case, scaled and added point by point.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ScanSum {
    pub name: Name,
    pub exposure: Name,
    pub position: Name,
    /// The outcome stands only while these are the scans and factors that the case has.
    pub parts: Vec<ScaledScan>,
    pub outcome: ScanSumOutcome,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ScaledScan {
    /// The event that attached the scan.
    pub scan: Seq,
    /// From measured to reported SAR at 100 % duty.
    pub factor: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ScanSumOutcome {
    /// Area scans, tested at every point by KDB 248227 6.1.
    Separation { points: u32, failing_points: u32, highest_sum: Sar },
    /// Volume scans, averaged after they were added.
    Average { mass: Mass, sar: Sar },
}

impl ScanKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Area => "Area scan",
            Self::Volume => "Zoom scan",
            Self::Averaged => "Averaged map",
        }
    }
}

impl ScanSummary {
    pub fn average(&self, mass: Mass) -> Option<Sar> {
        match mass {
            Mass::OneGram => self.sar_1g,
            Mass::TenGram => self.sar_10g,
        }
    }
}

impl ScanPeak {
    pub fn place(self) -> Point {
        Point { x: self.x_mm, y: self.y_mm, z: None }
    }
}

impl ScanGrid {
    pub fn covers(&self, peak: ScanPeak) -> bool {
        let within = |at: Millimetres, [from, to]: [Millimetres; 2]| from.at_most(at) && at.at_most(to);
        within(peak.x_mm, self.x_mm) && within(peak.y_mm, self.y_mm)
    }
}

impl RecordType for AttachedScan {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.result.to_string(), self.sha256.clone()]))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        let entry = state.standing(self.result).map_err(|invalid| invalid.at("result"))?;
        let kind = entry.current().record.kind();
        let takes_scans = matches!(
            kind,
            RecordKind::AreaScan | RecordKind::Sar | RecordKind::TransmitterSar | RecordKind::SimultaneousSar
        );
        if !takes_scans || entry.origin() != self.result {
            let problem =
                format!("Event {} is a {} record, not a result on the phantom", self.result, kind.label());
            return Err(Invalid::new(problem, "Attach the scan to an area scan or a SAR result").at("result"));
        }
        require_non_negative(self.probe_distance_mm.unwrap_or_default().0, "mm", "probe_distance")
    }

    fn subject(&self) -> String {
        format!("{}, of event {}", self.file, self.result)
    }

    fn value(&self) -> String {
        let averages = Mass::ALL
            .iter()
            .filter_map(|&mass| Some(format!("{} {}", mass.label(), self.summary.average(mass)?)));
        let peak = self.summary.peak.map(|peak| format!("peak at {}", peak.place().label()));
        [self.summary.kind.label().to_owned()]
            .into_iter()
            .chain(averages)
            .chain(peak)
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("result", "Result (event)", self.result),
            Field::optional("probe_distance", "Probe distance", self.probe_distance_mm.map(|mm| mm.0))
                .unit("mm"),
        ]
    }

    fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
        match field {
            "result" => self.result = state.standing(parse_whole(text, "")?)?.origin(),
            "probe_distance" | "probe_distance_mm" => {
                self.probe_distance_mm =
                    parse_optional(text, |text| parse_number(text, "mm").map(Millimetres))?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl ScanSum {
    pub fn test(&self) -> TestKey {
        TestKey::named(TestKind::Simultaneous, &self.name, &self.exposure, &self.position)
    }

    /// The kind of scan that was added up.
    pub fn kind(&self) -> ScanKind {
        match self.outcome {
            ScanSumOutcome::Separation { .. } => ScanKind::Area,
            ScanSumOutcome::Average { .. } => ScanKind::Volume,
        }
    }
}

impl RecordType for ScanSum {
    fn key(&self) -> Option<RecordKey> {
        let words = [&*self.name, &*self.exposure, &*self.position, self.kind().as_str()];
        Some(RecordKey::Words(words.map(String::from).to_vec()))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        // A sum whose scans are withdrawn simply stops counting.
        check_place(&self.exposure, &self.position, state)
    }

    fn subject(&self) -> String {
        self.test().subject()
    }

    fn value(&self) -> String {
        match self.outcome {
            ScanSumOutcome::Separation { points, failing_points, highest_sum } => {
                format!("{failing_points} of {points} points fail 6.1; the highest sum is {highest_sum}")
            }
            ScanSumOutcome::Average { mass, sar } => format!("{sar} over {}", mass.label().replace('-', " ")),
        }
    }

    /// None: it is computed, so a person can only withdraw it.
    fn fields(&self) -> Vec<Field> {
        Vec::new()
    }

    fn set(&mut self, _: &str, _: &str, _: &State) -> Result<bool, Invalid> {
        Ok(false)
    }
}
