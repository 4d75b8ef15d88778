//! 2.3 and Table 1: the probe calibration points that a device needs, and what each covers.

use std::collections::BTreeMap;

use sarledger_domain::{
    Band, BandGap, Bandwidth, CalibrationPoint, Channel, Megahertz, Probe, Spectrum, TestKind,
};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Plan, Status};

/// The point that is marginal for the band-edge channels of U-NII-2C, and that band's edges, in MHz.
const MARGINAL_POINT: Megahertz = Megahertz(5600.0);
const UNII_2C: (u32, u32) = (5490, 5710);
/// How far a band-edge channel reaches beyond a point with the usual ±100 MHz.
const MARGIN: u32 = 10;

/// A calibration point that covers some of the device's tests.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct NeededPoint {
    pub frequency_mhz: u32,
    /// The range that it must cover.
    pub from_mhz: u32,
    pub to_mhz: u32,
    pub bands: Vec<Band>,
    /// False at 2.4 GHz, in U-NII-4 and at 6 GHz, where the frequency is only the usual one.
    pub in_table_1: bool,
}

impl NeededPoint {
    /// Whether a probe's points, between them, cover every 20 MHz of the range.
    pub fn is_covered_by(&self, probe: &Probe) -> bool {
        (self.from_mhz..self.to_mhz).step_by(20).all(|low| {
            let slice = Span { low, high: self.to_mhz.min(low + 20) };
            probe.points.iter().any(|point| slice.is_covered_by(*point))
        })
    }

    /// Whether a frequency lies in its range, or between that and the point itself.
    pub fn is_near(&self, frequency: Megahertz) -> bool {
        let (low, high) = (self.from_mhz.min(self.frequency_mhz), self.to_mhz.max(self.frequency_mhz));
        (f64::from(low)..=f64::from(high)).contains(&frequency.0)
    }
}

/// Where a channel lies, in MHz.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub low: u32,
    pub high: u32,
}

impl Span {
    pub fn of(channel: Channel, bandwidth: Bandwidth) -> Self {
        let (low, high) = channel.span(bandwidth);
        Self { low, high }
    }

    pub fn centre(self) -> Megahertz {
        Megahertz(f64::from(self.low + self.high) / 2.0)
    }

    pub fn lies_in(self, point: CalibrationPoint) -> bool {
        [self.low, self.high].into_iter().all(|edge| point.contains(Megahertz(f64::from(edge))))
    }

    /// Whether it is a band-edge channel of U-NII-2C on the 5.60 GHz point.
    pub fn is_band_edge_on(self, point: CalibrationPoint) -> bool {
        point.frequency.same_as(MARGINAL_POINT) && (self.low <= UNII_2C.0 || self.high >= UNII_2C.1)
    }

    /// 2.3 lets the 5.60 GHz point serve a band-edge channel that it reaches only to 5.5 or 5.7 GHz.
    pub fn is_covered_by(self, point: CalibrationPoint) -> bool {
        let marginal = Self {
            low: if self.low == UNII_2C.0 { self.low + MARGIN } else { self.low },
            high: if self.high == UNII_2C.1 { self.high - MARGIN } else { self.high },
        };
        self.lies_in(point) || (self.is_band_edge_on(point) && marginal.lies_in(point))
    }
}

/// The point that Table 1 gives a channel, with its range; outside the table, the usual point.
fn table_1(channel: Channel, span: Span, gap: BandGap) -> (u32, Option<Span>) {
    let row = |frequency, low, high| (frequency, Some(Span { low, high }));
    let aggregated = gap == BandGap::Split5650;
    match (channel.spectrum, span.high) {
        (Spectrum::Ghz2_4, _) => (2450, None),
        (Spectrum::Ghz6, _) => (6500, None),
        (_, ..=5330) => row(5250, 5170, 5330),
        (_, ..=5650) if aggregated => row(5600, 5490, 5650),
        (_, ..=5710) if !aggregated => row(5600, 5490, 5710),
        (_, ..=5835) if aggregated || channel.is_band_gap() => row(5750, 5650, 5835),
        (_, ..=5835) => row(5750, 5735, 5835),
        _ => (5850, None),
    }
}

/// The frequency, in MHz, of the point that a channel is usually measured on.
pub fn usual_point_mhz(channel: Channel, bandwidth: Bandwidth, gap: BandGap) -> u32 {
    table_1(channel, Span::of(channel, bandwidth), gap).0
}

/// The point that a channel is usually measured on, with the range that certificates usually give it.
pub(super) fn usual_point(channel: Channel, span: Span, gap: BandGap) -> CalibrationPoint {
    let reach = Megahertz(match channel.spectrum {
        Spectrum::Ghz2_4 => 50.0,
        Spectrum::Ghz5 => 110.0,
        Spectrum::Ghz6 => 700.0,
    });
    CalibrationPoint {
        frequency: Megahertz(table_1(channel, span, gap).0.into()),
        below: reach,
        above: reach,
    }
}

/// The points for every SAR test that is not excluded.
pub(super) fn needed(gap: BandGap, plan: &Plan) -> Vec<NeededPoint> {
    let mut points: BTreeMap<u32, NeededPoint> = BTreeMap::new();
    for tests in plan.decisions.iter().filter(|d| d.status != Status::Excluded).map(|d| &d.tests) {
        let (TestKind::Sar, Some(group), Some(configuration)) =
            (tests.kind, tests.group, &tests.configuration)
        else {
            continue;
        };
        for &number in &tests.channels {
            let channel = Channel { spectrum: group.spectrum(), number };
            let span = Span::of(channel, configuration.bandwidth);
            let (frequency_mhz, row) = table_1(channel, span, gap);
            let range = match channel.spectrum {
                // Channels 1 to 11 at the least, so that the range does not shrink as tests are excluded.
                Spectrum::Ghz2_4 => Span { low: 2402, high: span.high.max(2472) },
                _ => row.unwrap_or(span),
            };
            let point = points.entry(frequency_mhz).or_insert_with(|| NeededPoint {
                frequency_mhz,
                from_mhz: range.low,
                to_mhz: range.high,
                bands: Vec::new(),
                in_table_1: row.is_some(),
            });
            (point.from_mhz, point.to_mhz) = (point.from_mhz.min(range.low), point.to_mhz.max(range.high));
            if let Err(place) = point.bands.binary_search(&group.band()) {
                point.bands.insert(place, group.band());
            }
        }
    }
    points.into_values().collect()
}
