//! KDB 865664 D01: a dipole's SAR, scaled to 1 W, against the target on its certificate.

use sarledger_domain::{Dipole, Held, Mass, Percent, SystemCheck, Tissue};

use super::age::dipole_valid_until;
use super::tissue::{deviation, is_within};

pub const SYSTEM_CHECK_TOLERANCE: Percent = Percent(10.0);

/// A system check beside its dipole's calibration.
#[derive(Debug, Clone, Copy)]
pub struct JudgedCheck<'a> {
    pub check: Held<'a, SystemCheck>,
    /// The dipole's last calibration before the check, at that frequency and in that tissue.
    pub dipole: Option<Held<'a, Dipole>>,
    /// `None` while its liquid has no measurement.
    pub tissue: Option<Tissue>,
}

impl<'a> JudgedCheck<'a> {
    pub(super) fn new(
        check: Held<'a, SystemCheck>,
        tissue: Option<Tissue>,
        dipoles: &[Held<'a, Dipole>],
    ) -> Self {
        let calibrations = dipoles.iter().filter(|dipole| {
            dipole.frequency == check.frequency
                && dipole.name == check.dipole
                && dipole.calibrated_on <= check.measured_on
                && tissue.is_none_or(|tissue| tissue == dipole.tissue)
        });
        let dipole = calibrations.clone().max_by_key(|dipole| dipole.calibrated_on).copied();
        // With the liquid's tissue unknown, a dipole that has targets for both gives none.
        let dipole = dipole.filter(|latest| calibrations.clone().all(|other| other.tissue == latest.tissue));
        Self { check, dipole, tissue }
    }

    /// `None` unless both the check and the dipole have a value for that mass.
    pub fn deviation(&self, mass: Mass) -> Option<Percent> {
        Some(deviation(self.check.at_one_watt(mass)?.0, self.dipole?.target(mass)?.0))
    }

    /// The masses for which it is out of tolerance.
    pub fn failures(&self) -> impl Iterator<Item = (Mass, Percent)> {
        let deviations = Mass::ALL.iter().filter_map(|&mass| Some((mass, self.deviation(mass)?)));
        deviations.filter(|(_, deviation)| !is_within(*deviation, SYSTEM_CHECK_TOLERANCE))
    }

    pub fn has_failed(&self) -> bool {
        self.failures().next().is_some()
    }

    pub fn dipole_had_lapsed(&self) -> bool {
        let date = self.check.measured_on;
        self.dipole.is_some_and(|dipole| date > dipole_valid_until(&dipole, date))
    }
}
