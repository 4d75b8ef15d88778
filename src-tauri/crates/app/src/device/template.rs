//! Host templates: the exposures and positions that a kind of device starts with.
//!
//! Where the guidance can be read two ways, or a distance is not given, they take what tests more.

use sarledger_domain::{
    Antenna, Device, ExclusionRules, Exposure, ExposureKind, Face, Host, Invalid, LeftOut, Millimetres,
    Position, PositionOrder, Reach, Size, require_non_negative,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use Face::{Back, Base, Bottom, Front, Left, Right, Tip, Top};

const SIX_FACES: &[Face] = &[Front, Back, Left, Right, Top, Bottom];
const TABLET_FACES: &[Face] = &[Back, Left, Right, Top, Bottom];

const TOUCHING: Millimetres = Millimetres(0.0);
const NEAR: Millimetres = Millimetres(5.0);
const HOTSPOT_DISTANCE: Millimetres = Millimetres(10.0);
/// A face is tested when an antenna is this near to it.
const FACE_REACH: Millimetres = Millimetres(25.0);
const TIP_REACH: Millimetres = Millimetres(10.0);
/// A hotspot with a shorter length or width is tested at 5 mm.
const HOTSPOT_SIDES: (Millimetres, Millimetres) = (Millimetres(90.0), Millimetres(50.0));
const UMPC_DIAGONAL: Millimetres = Millimetres(200.0);

/// What a kind of host starts with, and what it must be told.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct HostTemplate {
    pub host: Host,
    pub title: &'static str,
    pub summary: &'static str,
    pub basis: &'static str,
    pub needs_size: bool,
    /// Whether it is held to the ear and worn, and may have a hotspot mode.
    pub is_phone: bool,
    /// The faces whose distance from each antenna it uses.
    pub faces: &'static [Face],
}

impl HostTemplate {
    pub fn all() -> Vec<Self> {
        Host::ALL.iter().map(|&host| Self::of(host)).collect()
    }

    pub fn of(host: Host) -> Self {
        let (title, summary, basis, faces) = match host {
            Host::Handset => (
                "Handset",
                "Cheek and tilt on both sides, body-worn with a headset follow-up, and hotspot mode.",
                "KDB 648474 D04 (head: text; the rest: unverified)",
                SIX_FACES,
            ),
            Host::Phablet => (
                "Phablet",
                "A handset's positions, and 10-g extremity at 0 mm where hotspot SAR does not excuse it.",
                "KDB 648474 D04 (head: text; the rest: unverified)",
                SIX_FACES,
            ),
            Host::Hotspot => (
                "Mobile hotspot",
                "Faces and edges within 25 mm of an antenna, at 10 mm; at 5 mm if under 9 × 5 cm.",
                "KDB 941225 D06 (10 mm: quoted; the rest: unverified)",
                SIX_FACES,
            ),
            Host::Umpc => (
                "UMPC mini-tablet",
                "Up to 20 cm diagonal: faces and edges within 25 mm of an antenna, at 5 mm.",
                "KDB 941225 D07 (unverified)",
                SIX_FACES,
            ),
            Host::Tablet => (
                "Tablet",
                "The back and the edges at 0 mm. The low-power exclusion drops those far from an antenna.",
                "KDB 616217 D04 (quoted)",
                TABLET_FACES,
            ),
            Host::Laptop => ("Laptop", "The base at 0 mm.", "KDB 616217 D04 (quoted)", &[Base][..]),
            Host::UsbDongle => (
                "USB dongle",
                "Four orientations at 5 mm, and the tip if an antenna is within 10 mm of it.",
                "KDB 447498 D02 (quoted)",
                &[Tip][..],
            ),
            Host::Other => {
                ("Other device", "One body position at 5 mm, for you to build on.", "No guidance", &[][..])
            }
        };
        let needs_size = matches!(host, Host::Handset | Host::Phablet | Host::Hotspot | Host::Umpc);
        let is_phone = matches!(host, Host::Handset | Host::Phablet);
        Self { host, title, summary, basis, needs_size, is_phone, faces }
    }
}

/// What a template is told about a device.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct TemplateInput {
    pub name: String,
    pub host: Host,
    pub exclusion_rules: ExclusionRules,
    #[serde(default)]
    pub size_mm: Option<Size>,
    pub antennas: Vec<Antenna>,
    /// Whether a phone can act as a hotspot.
    pub hotspot_mode: bool,
    /// A phone's distance from the body when worn; 5 mm if not given.
    #[serde(default)]
    pub body_worn_mm: Option<Millimetres>,
}

impl TemplateInput {
    /// The device that the template gives. A handset of a phablet's size becomes one.
    pub fn device(&self) -> Result<Device, Invalid> {
        self.size_mm.map_or(Ok(()), Size::check)?;
        require_non_negative(self.body_worn_mm.unwrap_or(NEAR).0, Millimetres::UNIT, "body_worn_mm")?;
        let host = match self.host {
            Host::Handset if self.size()?.is_phablet() => Host::Phablet,
            host => host,
        };
        let device = Device {
            name: self.name.trim().to_owned(),
            fcc_id: None,
            host: Some(host),
            size_mm: self.size_mm,
            exclusion_rules: self.exclusion_rules,
            band_gap: Default::default(),
            equal_power_modes: Default::default(),
            adjusted_sar_scope: Default::default(),
            max_duty_percent: None,
            duty_method: None,
            scale_negative_drift: false,
            concurrent_bands: None,
            features: Vec::new(),
            antennas: self.antennas.clone(),
            exposures: self.exposures(host)?,
            transmitters: Vec::new(),
            combinations: Vec::new(),
            chain_sets: Vec::new(),
        };
        device.validate()?;
        Ok(device)
    }

    fn size(&self) -> Result<Size, Invalid> {
        self.size_mm.ok_or_else(|| {
            let problem = format!("The positions of a {} depend on its size", self.host);
            Invalid::new(problem, "Give its length and width in mm").at("size_mm.length")
        })
    }

    fn exposures(&self, host: Host) -> Result<Vec<Exposure>, Invalid> {
        Ok(match host {
            Host::Handset | Host::Phablet => {
                let mut exposures = vec![self.head()];
                exposures.extend(self.body_worn_and_headset());
                if self.hotspot_mode {
                    exposures.push(self.hotspot()?);
                }
                exposures.extend((host == Host::Phablet).then(|| self.extremity()));
                exposures
            }
            Host::Hotspot => vec![self.hotspot()?],
            Host::Umpc => vec![self.umpc()?],
            Host::Tablet | Host::Laptop => vec![self.against_the_body(host)],
            Host::UsbDongle => vec![self.dongle()],
            Host::Other => {
                let positions = self.positions(&["Back"], NEAR);
                vec![Exposure { basis: None, positions, ..bare("Body", ExposureKind::Body, "") }]
            }
        })
    }

    fn head(&self) -> Exposure {
        let positions = self.positions(&["Left cheek", "Left tilt", "Right cheek", "Right tilt"], TOUCHING);
        Exposure { positions, ..bare("Head", ExposureKind::Head, "KDB 648474 D04 (text)") }
    }

    fn body_worn_and_headset(&self) -> [Exposure; 2] {
        let positions = self.positions(&[Front.label(), Back.label()], self.body_worn_mm.unwrap_or(NEAR));
        let worn =
            Exposure { positions, ..bare("Body-worn", ExposureKind::Body, "KDB 648474 D04 (unverified)") };
        let headset = Exposure {
            name: "Body-worn with headset".into(),
            headset_for: Some(worn.name.clone()),
            ..worn.clone()
        };
        [worn, headset]
    }

    fn hotspot(&self) -> Result<Exposure, Invalid> {
        let Size { length, width, .. } = self.size()?;
        let is_small = HOTSPOT_SIDES.0.above(length.max(width)) || HOTSPOT_SIDES.1.above(length.min(width));
        let mut exposure = bare("Hotspot", ExposureKind::Hotspot, HostTemplate::of(Host::Hotspot).basis);
        self.add_faces(&mut exposure, SIX_FACES, FACE_REACH, if is_small { NEAR } else { HOTSPOT_DISTANCE });
        self.require_a_face(exposure)
    }

    fn extremity(&self) -> Exposure {
        let mut exposure = bare("Extremity", ExposureKind::Extremity, "KDB 648474 D04 (unverified)");
        exposure.after_hotspot = self.hotspot_mode.then(|| "Hotspot".into());
        self.add_faces(&mut exposure, SIX_FACES, FACE_REACH, TOUCHING);
        exposure
    }

    fn umpc(&self) -> Result<Exposure, Invalid> {
        let diagonal = self.size()?.diagonal();
        if diagonal.above(UMPC_DIAGONAL) {
            let problem =
                format!("The diagonal is {}, above a UMPC's {UMPC_DIAGONAL}", diagonal.beside(UMPC_DIAGONAL));
            return Err(Invalid::new(problem, "Use the tablet template").at("size_mm.length"));
        }
        let mut exposure = bare("UMPC", ExposureKind::Umpc, HostTemplate::of(Host::Umpc).basis);
        self.add_faces(&mut exposure, SIX_FACES, FACE_REACH, NEAR);
        self.require_a_face(exposure)
    }

    /// No face is left out for its distance: that is the low-power exclusion's to decide.
    fn against_the_body(&self, host: Host) -> Exposure {
        let template = HostTemplate::of(host);
        let position = |&face: &Face| self.position(face.label(), |antenna| distance_to(face, antenna));
        let front = (host == Host::Tablet).then(|| LeftOut {
            position: Front.label().into(),
            reason: "A tablet is not used with its display against the body.".to_owned(),
            no_antenna_within: None,
        });
        Exposure {
            positions: template.faces.iter().map(position).collect(),
            left_out: front.into_iter().collect(),
            ..bare("Body", ExposureKind::Body, template.basis)
        }
    }

    fn dongle(&self) -> Exposure {
        let orientations = ["Horizontal up", "Horizontal down", "Vertical front", "Vertical back"];
        let mut exposure = bare("Body", ExposureKind::Body, HostTemplate::of(Host::UsbDongle).basis);
        exposure.positions = self.positions(&orientations, NEAR);
        self.add_faces(&mut exposure, &[Tip], TIP_REACH, NEAR);
        exposure
    }

    /// An antenna within reach of a face counts as lying on it; one further in adds its own distance.
    fn add_faces(&self, exposure: &mut Exposure, faces: &[Face], reach: Millimetres, gap: Millimetres) {
        for &face in faces {
            let beyond_reach =
                |antenna: &Antenna| Some(distance_to(face, antenna)).filter(|mm| mm.above(reach));
            if self.antennas.iter().all(|antenna| beyond_reach(antenna).is_some()) {
                exposure.left_out.push(LeftOut {
                    position: face.label().into(),
                    reason: format!("No antenna is within {reach} of it."),
                    no_antenna_within: Some(Reach { mm: reach, of: face }),
                });
            } else {
                let separation = |antenna: &Antenna| gap + beyond_reach(antenna).unwrap_or_default();
                exposure.positions.push(self.position(face.label(), separation));
            }
        }
    }

    fn require_a_face(&self, exposure: Exposure) -> Result<Exposure, Invalid> {
        if exposure.positions.is_empty() && !self.antennas.is_empty() {
            let problem = format!("No antenna is within {FACE_REACH} of any face or edge");
            return Err(Invalid::new(problem, "Check the distances, which are in mm")
                .at("antenna.0.distance_mm.back"));
        }
        Ok(exposure)
    }

    fn positions(&self, names: &[&str], distance: Millimetres) -> Vec<Position> {
        names.iter().map(|name| self.position(name, |_| distance)).collect()
    }

    fn position(&self, name: &str, separation: impl Fn(&Antenna) -> Millimetres) -> Position {
        let separation_mm = self.antennas.iter().map(|antenna| (antenna.name.clone(), separation(antenna)));
        Position { name: name.into(), separation_mm: separation_mm.collect() }
    }
}

/// An antenna whose distance is not given is taken to lie on the face.
fn distance_to(face: Face, antenna: &Antenna) -> Millimetres {
    antenna.distance_mm.get(&face).copied().unwrap_or(TOUCHING)
}

/// With no positions yet, and ordered by area scan wherever KDB 248227 5.1 grants that.
fn bare(name: &str, kind: ExposureKind, basis: &str) -> Exposure {
    let has_initial_position =
        matches!(kind, ExposureKind::Head | ExposureKind::Hotspot | ExposureKind::Umpc);
    Exposure {
        name: name.into(),
        kind,
        position_order: if has_initial_position { PositionOrder::AreaScan } else { PositionOrder::None },
        order_reason: None,
        power_state: None,
        after_hotspot: None,
        headset_for: None,
        basis: Some(basis.to_owned()),
        positions: Vec::new(),
        left_out: Vec::new(),
    }
}
