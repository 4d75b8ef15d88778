//! KDB 865664 D01: a liquid's permittivity and conductivity against the targets for its tissue.

use sarledger_domain::{Held, Liquid, Megahertz, Percent, Seq, SiemensPerMetre, State, Tissue, TissueTarget};

use crate::Basis::{self, Quoted, Unverified};

pub(super) const TOLERANCE: Percent = Percent(5.0);
/// When the SAR system corrects for the deviation.
const COMPENSATED_TOLERANCE: Percent = Percent(10.0);

/// MHz, relative permittivity, conductivity in S/m, and how sure we are of the row.
type Row = (u16, f64, f64, Basis);

const HEAD: &[Row] = &[
    (2000, 40.0, 1.40, Quoted),
    (2450, 39.2, 1.80, Quoted),
    (3000, 38.5, 2.40, Quoted),
    (5200, 36.0, 4.66, Quoted),
    (5250, 35.9, 4.71, Unverified),
    (5300, 35.9, 4.76, Unverified),
    (5500, 35.6, 4.96, Unverified),
    (5600, 35.5, 5.07, Unverified),
    (5750, 35.4, 5.22, Quoted),
    (5800, 35.3, 5.27, Quoted),
    (5850, 35.2, 5.32, Quoted),
    (6000, 35.1, 5.48, Unverified),
    (6500, 34.5, 6.07, Unverified),
    (7000, 33.9, 6.65, Unverified),
];

const BODY: &[Row] = &[
    (1900, 53.3, 1.52, Quoted),
    (2000, 53.3, 1.52, Unverified),
    (2450, 52.7, 1.95, Quoted),
    (2600, 52.5, 2.16, Quoted),
    (3000, 52.0, 2.73, Unverified),
    (5200, 49.0, 5.30, Unverified),
    (5250, 48.9, 5.36, Quoted),
    (5300, 48.9, 5.42, Unverified),
    (5500, 48.6, 5.65, Unverified),
    (5600, 48.5, 5.77, Quoted),
    (5750, 48.3, 5.94, Unverified),
    (5800, 48.2, 6.00, Quoted),
];

/// One row of the table of targets.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TargetPoint {
    pub tissue: Tissue,
    pub frequency: Megahertz,
    pub permittivity: f64,
    pub conductivity: SiemensPerMetre,
    /// `Project` for one of the lab's own.
    pub basis: Basis,
    /// The record, for one of the lab's own.
    pub seq: Option<Seq>,
}

/// The targets at one frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Target {
    pub permittivity: f64,
    pub conductivity: SiemensPerMetre,
    /// The rows that it is interpolated between; the same row twice at that row's own frequency.
    pub between: [TargetPoint; 2],
}

/// The built-in targets with a lab's own laid over them, by tissue and frequency.
#[derive(Debug, Clone, PartialEq)]
pub struct TissueTargets(Vec<TargetPoint>);

impl TissueTargets {
    pub fn of(state: &State) -> Self {
        let own = state.all::<TissueTarget>().map(|own| TargetPoint {
            tissue: own.tissue,
            frequency: own.frequency,
            permittivity: own.permittivity,
            conductivity: own.conductivity,
            basis: Basis::Project,
            seq: Some(own.seq),
        });
        let built_in = [(Tissue::Head, HEAD), (Tissue::Body, BODY)].into_iter().flat_map(|(tissue, rows)| {
            rows.iter().map(move |&(mhz, permittivity, conductivity, basis)| TargetPoint {
                tissue,
                frequency: Megahertz(mhz.into()),
                permittivity,
                conductivity: SiemensPerMetre(conductivity),
                basis,
                seq: None,
            })
        });
        let mut points: Vec<TargetPoint> = own.chain(built_in).collect();
        // The sort is stable, so of two rows at one frequency the lab's own is kept.
        points.sort_by(|a, b| a.tissue.cmp(&b.tissue).then(a.frequency.0.total_cmp(&b.frequency.0)));
        points.dedup_by_key(|point| (point.tissue, point.frequency));
        Self(points)
    }

    pub fn points(&self) -> &[TargetPoint] {
        &self.0
    }

    /// Interpolated linearly, and never extrapolated.
    pub fn at(&self, tissue: Tissue, frequency: Megahertz) -> Option<Target> {
        let of_tissue = || self.0.iter().filter(|point| point.tissue == tissue);
        let low = *of_tissue().rfind(|point| point.frequency.0 <= frequency.0)?;
        let high = *of_tissue().find(|point| point.frequency.0 >= frequency.0)?;
        let step = high.frequency.0 - low.frequency.0;
        let share = if step > 0.0 { (frequency.0 - low.frequency.0) / step } else { 0.0 };
        let blend = |from: f64, to: f64| from + share * (to - from);
        Some(Target {
            permittivity: blend(low.permittivity, high.permittivity),
            conductivity: SiemensPerMetre(blend(low.conductivity.0, high.conductivity.0)),
            between: [low, high],
        })
    }
}

/// How far `measured` is from `target`, with its sign.
pub(super) fn deviation(measured: f64, target: f64) -> Percent {
    Percent::FULL * (measured / target - 1.0)
}

pub(super) fn is_within(deviation: Percent, tolerance: Percent) -> bool {
    Percent(deviation.0.abs()).at_most(tolerance)
}

/// A liquid measurement beside its targets.
#[derive(Debug, Clone, Copy)]
pub struct JudgedLiquid<'a> {
    pub liquid: Held<'a, Liquid>,
    /// `None` outside the table of targets.
    pub target: Option<Target>,
}

impl JudgedLiquid<'_> {
    /// Of permittivity, then of conductivity.
    pub fn deviations(&self) -> Option<[Percent; 2]> {
        self.target.map(|target| {
            [
                deviation(self.liquid.permittivity, target.permittivity),
                deviation(self.liquid.conductivity.0, target.conductivity.0),
            ]
        })
    }

    /// For any channel but a band-edge one.
    pub fn tolerance(&self) -> Percent {
        if self.liquid.compensated { COMPENSATED_TOLERANCE } else { TOLERANCE }
    }

    /// False without a target.
    pub fn is_within(&self, tolerance: Percent) -> bool {
        self.deviations().is_some_and(|both| both.into_iter().all(|one| is_within(one, tolerance)))
    }
}
