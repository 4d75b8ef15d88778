//! The device's size and faces, and the positions that are left out because of them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Antenna, Device, Exposure, Invalid, Millimetres, Name, list, require_text, same_word, worded_enum,
};

const LARGEST: Millimetres = Millimetres(10_000.0);
const PHABLET_DISPLAY: Millimetres = Millimetres(150.0);
const PHABLET_DIAGONAL: Millimetres = Millimetres(160.0);
/// Drawings round each distance.
const ROUNDING: Millimetres = Millimetres(2.0);

worded_enum! {
    /// A face or an edge of the device.
    Face, "face" {
        Front = "front",
        Back = "back",
        Left = "left",
        Right = "right",
        Top = "top",
        Bottom = "bottom",
        /// A laptop's underside.
        Base = "base",
        /// A dongle's free end.
        Tip = "tip",
    }
}

impl Face {
    /// The name of the position in which it is against the phantom.
    pub fn label(self) -> &'static str {
        match self {
            Self::Front => "Front",
            Self::Back => "Back",
            Self::Left => "Left edge",
            Self::Right => "Right edge",
            Self::Top => "Top edge",
            Self::Bottom => "Bottom edge",
            Self::Base => "Base",
            Self::Tip => "Tip",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Size {
    pub length: Millimetres,
    pub width: Millimetres,
    /// The display's diagonal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub display: Option<Millimetres>,
}

impl Size {
    pub fn diagonal(self) -> Millimetres {
        Millimetres(libm::hypot(self.length.0, self.width.0))
    }

    /// Whether a handset of this size is a phablet (KDB 648474 D04).
    pub fn is_phablet(self) -> bool {
        self.diagonal().above(PHABLET_DIAGONAL)
            || self.display.is_some_and(|display| display.above(PHABLET_DISPLAY))
    }

    pub fn check(self) -> Result<(), Invalid> {
        let sides = [("length", Some(self.length)), ("width", Some(self.width)), ("display", self.display)];
        for (key, side) in sides {
            if let Some(side) = side.filter(|side| !(1.0..=LARGEST.0).contains(&side.0)) {
                let problem = format!("{} mm is no plausible {key}", side.0);
                return Err(Invalid::new(problem, "Give it in mm").at(format!("size_mm.{key}")));
            }
        }
        Ok(())
    }
}

/// A position that an exposure does not have, and why.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LeftOut {
    pub position: Name,
    pub reason: String,
    /// What the reason claims, if it is a distance. A device that belies it is refused.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub no_antenna_within: Option<Reach>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reach {
    pub mm: Millimetres,
    pub of: Face,
}

impl LeftOut {
    /// The reason, with the antennas' distances where it rests on them.
    pub fn sentence(&self, device: &Device) -> String {
        let reason = self.reason.trim();
        let Some(reach) = self.no_antenna_within else { return reason.to_owned() };
        let distances = device.antennas.iter().filter_map(|antenna| {
            Some(format!("{} is {} away", antenna.name, antenna.distance_mm.get(&reach.of)?.beside(reach.mm)))
        });
        format!("{}: {}.", reason.trim_end_matches('.'), list(distances, "and"))
    }
}

/// Distances that no antenna inside the device can have, and the face of the longest. One that is too long would
/// leave a position out.
fn outside(antenna: &Antenna, size: Size) -> Option<(Face, Invalid)> {
    let to = |face| antenna.distance_mm.get(&face).copied().unwrap_or_default();
    let (across, along) = ([Face::Left, Face::Right], [Face::Top, Face::Bottom]);
    let fits = |[a, b]: [Face; 2], side: Millimetres| (to(a) + to(b)).at_most(side + ROUNDING);
    // The device may be held either way up.
    let ways = [(size.width, size.length), (size.length, size.width)];
    if ways.iter().any(|&(wide, long)| fits(across, wide) && fits(along, long)) {
        return None;
    }
    let [a, b] = if fits(across, size.width) { along } else { across };
    let problem = format!(
        "\"{}\" is {} from the {a} edge and {} from the {b}, which does not fit a device of {} × {}",
        antenna.name,
        to(a),
        to(b),
        size.length.0,
        size.width
    );
    Some((
        if to(a).above(to(b)) { a } else { b },
        Invalid::new(problem, "Check the antenna's distances and the device's size"),
    ))
}

impl Device {
    pub(crate) fn check_geometry(&self) -> Result<(), Invalid> {
        self.size_mm.map_or(Ok(()), Size::check)?;
        for (index, antenna) in self.antennas.iter().enumerate() {
            let mut distances = antenna.distance_mm.iter();
            if let Some((face, mm)) = distances.find(|(_, mm)| !(0.0..=LARGEST.0).contains(&mm.0)) {
                let invalid = Invalid::new(format!("{} mm is no plausible distance", mm.0), "Give it in mm");
                return Err(invalid.at(format!("antenna.{index}.distance_mm.{face}")));
            }
            if let Some((face, invalid)) = self.size_mm.and_then(|size| outside(antenna, size)) {
                return Err(invalid.at(format!("antenna.{index}.distance_mm.{face}")));
            }
        }
        for (index, exposure) in self.exposures.iter().enumerate() {
            for (place, left_out) in exposure.left_out.iter().enumerate() {
                self.check_left_out(exposure, left_out).map_err(|invalid| {
                    let key = invalid.field.clone().unwrap_or_default();
                    invalid.at(format!("exposure.{index}.left_out.{place}.{key}"))
                })?;
            }
        }
        Ok(())
    }

    fn check_left_out(&self, exposure: &Exposure, left_out: &LeftOut) -> Result<(), Invalid> {
        require_text(&left_out.position, "position")?;
        require_text(&left_out.reason, "reason")?;
        let place = format!("{}, {}", exposure.name, left_out.position);
        if exposure.positions.iter().any(|position| same_word(&position.name, &left_out.position)) {
            let problem = format!("{place} is both a position and left out");
            return Err(Invalid::new(problem, "Remove one of the two").at("position"));
        }
        let Some(Reach { mm: reach, of: face }) = left_out.no_antenna_within else { return Ok(()) };
        for antenna in &self.antennas {
            let belied = match antenna.distance_mm.get(&face) {
                Some(distance) if distance.above(reach) => continue,
                Some(distance) => format!("\"{}\" is {distance} from it", antenna.name),
                None => format!("the distance of \"{}\" is not given", antenna.name),
            };
            let problem = format!("{place} is left out because no antenna is within {reach}, but {belied}");
            let mend = "Make it a position, or check the antenna's distance to that face";
            return Err(Invalid::new(problem, mend).at("reason"));
        }
        Ok(())
    }
}
