//! Where SAR tests are still to come, so that the highest result may yet move.

use std::collections::BTreeSet;

use sarledger_domain::{Band, Device, Group, Mass, Name, State, TestKind, Waiver};

use crate::Plan;

#[derive(Default)]
pub(super) struct OpenTests {
    bands: BTreeSet<(Band, Mass)>,
    /// Antenna and exposure.
    at_6_ghz: BTreeSet<(Name, Name)>,
}

impl OpenTests {
    pub fn of(state: &State, device: &Device, plan: &Plan) -> Self {
        // Waivers are laid over the plan later. A waived test will never come in, so it must hold nothing back.
        let has_waivers = state.all::<Waiver>().next().is_some();
        let mut open = Self::default();
        for tests in plan.decisions.iter().filter(|decision| decision.status.is_open()).map(|d| &d.tests) {
            let (TestKind::Sar, Some(group), Some(configuration), Some(exposure)) =
                (tests.kind, tests.group, &tests.configuration, &tests.exposure)
            else {
                continue;
            };
            if has_waivers && tests.keys().all(|test| state.is_waived(test)) {
                continue;
            }
            open.bands.extend(device.exposure(exposure).map(|exposure| (group.band(), exposure.mass())));
            if group == Group::Ghz6 {
                open.at_6_ghz.insert((configuration.antenna.clone(), exposure.clone()));
            }
        }
        open
    }

    pub fn in_band(&self, band: Band, mass: Mass) -> bool {
        self.bands.contains(&(band, mass))
    }

    pub fn at_6_ghz(&self, antenna: &Name, exposure: &Name) -> bool {
        self.at_6_ghz.contains(&(antenna.clone(), exposure.clone()))
    }
}
