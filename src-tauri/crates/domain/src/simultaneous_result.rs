//! What a lab enters for clause 6: other radios' SAR, peak locations, and simultaneous measurements.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Field, Invalid, Millimetres, Name, Point, RecordKey, RecordType, Sar, State, TestKey, TestKind,
    parse_number, parse_optional, require_text, trimmed, worded_enum,
};

/// The highest reported SAR of a radio other than Wi-Fi at one position, over the exposure's mass.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TransmitterSar {
    pub transmitter: Name,
    pub exposure: Name,
    pub position: Name,
    pub reported_sar: Sar,
    /// Before scaling. A scan of this result can be checked and scaled only if it is given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured_sar: Option<Sar>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_mm: Option<Point>,
}

/// Where a member's SAR peaks at one position, for a member whose result does not say.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct PeakLocation {
    /// "antenna/band" or a transmitter.
    pub member: String,
    pub exposure: Name,
    pub position: Name,
    pub peak_mm: Point,
}

worded_enum! {
    SimultaneousMethod, "method" {
        /// An enlarged volume scan of each member, scaled, added and then averaged.
        VolumeScans = "volume-scans",
        /// One scan with every antenna transmitting.
        AllOn = "all-on",
    }
}

/// The result of a simultaneous measurement, over the exposure's mass.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct SimultaneousSar {
    /// As the plan names the case.
    pub name: Name,
    pub exposure: Name,
    pub position: Name,
    pub method: SimultaneousMethod,
    pub reported_sar: Sar,
    /// The members' sum of SAR when this was measured. If that rises, the result no longer covers the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sum_sar: Option<Sar>,
}

pub(crate) fn check_place(exposure: &Name, position: &Name, state: &State) -> Result<(), Invalid> {
    let exposure = state.require_device()?.exposure(exposure)?;
    if let Some(body_worn) = &exposure.headset_for {
        let problem = format!("\"{}\" has no sums of its own", exposure.name);
        let mend =
            format!("Record the higher of the results with and without a headset under \"{body_worn}\"");
        return Err(Invalid::new(problem, mend).at("exposure"));
    }
    exposure.position(position).map(|_| ())
}

fn place_fields(exposure: &Name, position: &Name) -> [Field; 2] {
    [Field::new("exposure", "Exposure", exposure), Field::new("position", "Position", position)]
}

fn set_place(exposure: &mut Name, position: &mut Name, field: &str, text: &str) -> bool {
    match field {
        "exposure" => *exposure = text.into(),
        "position" => *position = text.into(),
        _ => return false,
    }
    true
}

fn parse_sar(text: &str) -> Result<Sar, Invalid> {
    parse_number(text, Sar::UNIT).map(Sar)
}

impl Point {
    /// Reads "x, y" or "x, y, z", in mm. With semicolons between them, the numbers may have decimal commas.
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        let numbers = text.split(if text.contains(';') { ';' } else { ',' });
        let numbers = numbers.map(|number| parse_number(number, "mm").map(Millimetres));
        match numbers.collect::<Result<Vec<_>, _>>()?[..] {
            [x, y] => Ok(Self { x, y, z: None }),
            [x, y, z] => Ok(Self { x, y, z: Some(z) }),
            _ => Err(Invalid::new(
                format!("\"{text}\" is not a place"),
                "Write x, y or x, y, z in mm, like 12.5, -40",
            )),
        }
    }

    /// Every digit, as [`Point::parse`] reads it.
    pub fn to_text(self) -> String {
        self.joined(|mm| mm.to_string())
    }

    /// To a tenth, with its unit.
    pub fn label(self) -> String {
        format!("({}) mm", self.joined(|mm| trimmed(mm, 1)))
    }

    /// In the plane unless both have a height, which can only shorten it.
    pub fn distance(self, other: Self) -> Millimetres {
        let rise = self.z.zip(other.z).map_or(0.0, |(a, b)| a.0 - b.0);
        Millimetres(libm::hypot(libm::hypot(self.x.0 - other.x.0, self.y.0 - other.y.0), rise))
    }

    fn joined(self, print: impl Fn(f64) -> String) -> String {
        let numbers: Vec<_> =
            [Some(self.x), Some(self.y), self.z].into_iter().flatten().map(|mm| print(mm.0)).collect();
        numbers.join(", ")
    }
}

impl TransmitterSar {
    pub fn test(&self) -> TestKey {
        TestKey::named(TestKind::TransmitterSar, &self.transmitter, &self.exposure, &self.position)
    }
}

impl RecordType for TransmitterSar {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(self.test()))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        state.require_device()?.transmitter(&self.transmitter)?;
        check_place(&self.exposure, &self.position, state)?;
        self.reported_sar.check("reported_sar")?;
        if let Some(measured) = self.measured_sar {
            measured.check("measured_sar")?;
            if measured.above(self.reported_sar) {
                let problem =
                    format!("Measured SAR, {}, is above reported SAR", measured.beside(self.reported_sar));
                return Err(Invalid::new(problem, "Check both: scaling never lowers SAR").at("measured_sar"));
            }
        }
        self.peak_mm.map_or(Ok(()), |peak| peak.check("peak"))
    }

    fn subject(&self) -> String {
        self.test().subject()
    }

    fn value(&self) -> String {
        let peak = self.peak_mm.map(|peak| format!(", peak at {}", peak.label())).unwrap_or_default();
        format!("{} W/kg reported{peak}", self.reported_sar.0)
    }

    fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("reported_sar", "Reported SAR", self.reported_sar.0).unit(Sar::UNIT),
            Field::optional("measured_sar", "Measured SAR", self.measured_sar.map(|sar| sar.0))
                .unit(Sar::UNIT),
            Field::optional("peak", "Peak (x, y)", self.peak_mm.map(Point::to_text)).unit("mm"),
            Field::new("transmitter", "Transmitter", &self.transmitter),
        ];
        fields.extend(place_fields(&self.exposure, &self.position));
        fields
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        match field {
            "reported_sar" | "reported_sar_w_kg" | "sar" => self.reported_sar = parse_sar(text)?,
            "measured_sar" | "measured_sar_w_kg" => self.measured_sar = parse_optional(text, parse_sar)?,
            "peak" | "peak_mm" => self.peak_mm = parse_optional(text, Point::parse)?,
            "transmitter" => self.transmitter = text.into(),
            _ => return Ok(set_place(&mut self.exposure, &mut self.position, field, text)),
        }
        Ok(true)
    }
}

impl RecordType for PeakLocation {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![
            self.member.clone(),
            self.exposure.to_string(),
            self.position.to_string(),
        ]))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        let member = state.require_device()?.member(&self.member).map_err(|invalid| invalid.at("member"))?;
        // One spelling, so that a member cannot have two peaks at a position.
        if member.to_string() != self.member {
            let problem = format!("\"{}\" is not how the device spells this member", self.member);
            return Err(Invalid::new(problem, format!("Write \"{member}\"")).at("member"));
        }
        check_place(&self.exposure, &self.position, state)?;
        self.peak_mm.check("peak")
    }

    fn subject(&self) -> String {
        format!("{}, {}, {}", self.member, self.exposure, self.position)
    }

    fn value(&self) -> String {
        self.peak_mm.label()
    }

    fn fields(&self) -> Vec<Field> {
        let mut fields = vec![
            Field::new("peak", "Peak (x, y)", self.peak_mm.to_text()).unit("mm"),
            Field::new("member", "Member", &self.member),
        ];
        fields.extend(place_fields(&self.exposure, &self.position));
        fields
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        match field {
            "peak" | "peak_mm" => self.peak_mm = Point::parse(text)?,
            "member" => text.clone_into(&mut self.member),
            _ => return Ok(set_place(&mut self.exposure, &mut self.position, field, text)),
        }
        Ok(true)
    }
}

impl SimultaneousSar {
    pub fn test(&self) -> TestKey {
        TestKey::named(TestKind::Simultaneous, &self.name, &self.exposure, &self.position)
    }
}

impl RecordType for SimultaneousSar {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(self.test()))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        check_place(&self.exposure, &self.position, state)?;
        self.sum_sar.map_or(Ok(()), |sum| sum.check("sum_sar"))?;
        self.reported_sar.check("reported_sar")
    }

    fn subject(&self) -> String {
        self.test().subject()
    }

    fn value(&self) -> String {
        let how = match self.method {
            SimultaneousMethod::VolumeScans => "from summed volume scans",
            SimultaneousMethod::AllOn => "with all antennas on",
        };
        format!("{} W/kg reported, {how}", self.reported_sar.0)
    }

    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("reported_sar", "Reported SAR", self.reported_sar.0).unit(Sar::UNIT),
            Field::new("method", "Method", self.method),
            Field::optional("sum_sar", "Sum of SAR that it covers", self.sum_sar.map(|sar| sar.0))
                .unit(Sar::UNIT),
        ]
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        match field {
            "reported_sar" | "reported_sar_w_kg" | "sar" => self.reported_sar = parse_sar(text)?,
            "method" => self.method = text.parse()?,
            "sum_sar" => self.sum_sar = parse_optional(text, parse_sar)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}
