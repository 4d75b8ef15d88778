//! A project's equipment records, each beside its target and in an order that does not depend on when
//! it was recorded.

use std::collections::BTreeMap;

use sarledger_domain::{BandGap, Dipole, Held, Liquid, Name, Probe, RecordsElsewhere, State, SystemCheck};

use super::{JudgedCheck, JudgedLiquid, TissueTargets};

#[derive(Debug, Clone)]
pub struct Equipment<'a> {
    /// By name, then date.
    pub probes: Vec<Held<'a, Probe>>,
    /// By name, frequency and date.
    pub dipoles: Vec<Held<'a, Dipole>>,
    /// By date, name and frequency.
    pub liquids: Vec<JudgedLiquid<'a>>,
    /// By date and frequency.
    pub checks: Vec<JudgedCheck<'a>>,
    pub targets: TissueTargets,
    pub elsewhere: Option<Held<'a, RecordsElsewhere>>,
    pub(super) state: &'a State,
    pub(super) gap: BandGap,
}

impl<'a> Equipment<'a> {
    pub fn of(state: &'a State) -> Self {
        // Frequencies are positive, so their bits sort as they do.
        let mut probes: Vec<Held<'a, Probe>> = state.all().collect();
        probes.sort_by_key(|Held { record, .. }| (&record.name, record.calibrated_on));
        let mut dipoles: Vec<Held<'a, Dipole>> = state.all().collect();
        dipoles.sort_by_key(|Held { record: d, .. }| {
            (&d.name, d.frequency.0.to_bits(), d.calibrated_on, d.tissue)
        });
        let mut liquids: Vec<Held<'a, Liquid>> = state.all().collect();
        liquids.sort_by_key(|Held { record: l, .. }| (l.measured_on, &l.name, l.frequency.0.to_bits()));
        let mut checks: Vec<Held<'a, SystemCheck>> = state.all().collect();
        checks.sort_by_key(|Held { record: c, .. }| {
            (c.measured_on, c.frequency.0.to_bits(), &c.probe, &c.liquid)
        });

        let mut by_name: BTreeMap<&Name, Vec<&Liquid>> = BTreeMap::new();
        for Held { record, .. } in &liquids {
            by_name.entry(&record.name).or_default().push(record);
        }
        // A name can be used again for another tissue, so the measurement of the check's own time decides.
        let tissue_of = |check: &SystemCheck| {
            let all = by_name.get(&check.liquid)?;
            let earlier = all.partition_point(|liquid| liquid.measured_on <= check.measured_on);
            Some(all[earlier.saturating_sub(1)].tissue)
        };
        let judge = |check: Held<'a, SystemCheck>| JudgedCheck::new(check, tissue_of(&check), &dipoles);
        let checks = checks.into_iter().map(judge).collect();
        let targets = TissueTargets::of(state);
        let judge = |liquid: Held<'a, Liquid>| JudgedLiquid {
            liquid,
            target: targets.at(liquid.tissue, liquid.frequency),
        };
        let liquids = liquids.into_iter().map(judge).collect();
        let gap = state.device().map(|device| device.band_gap).unwrap_or_default();
        Self { probes, dipoles, liquids, checks, targets, elsewhere: state.all().next(), state, gap }
    }

    pub fn is_empty(&self) -> bool {
        self.probes.is_empty() && self.dipoles.is_empty() && self.liquids.is_empty() && self.checks.is_empty()
    }

    /// Whether this project is where the records are kept, so that a missing one is a fault.
    pub fn is_kept_here(&self) -> bool {
        !self.is_empty() && self.elsewhere.is_none()
    }
}
