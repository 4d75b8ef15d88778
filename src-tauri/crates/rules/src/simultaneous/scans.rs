//! The attached scans, each with what the plan knows of its result.

use sarledger_domain::{
    AttachedScan, Entry, Held, Mass, Megahertz, Millimetres, Name, Point, Record, RecordKey, Sar, ScaledScan,
    ScanKind, ScanSum, Seq, State, TestKey, TestKind, compare,
};

use super::members::Value;
use super::{ScanSet, Scene};
use crate::{Plan, ScaledResult, history};

/// Our average may differ from the scanner's by this share.
pub(super) const CROSS_CHECK: f64 = 0.05;
/// A scan whose peak is further than this from its result's is in other coordinates, or of another test.
pub(super) const SAME_PEAK: Millimetres = Millimetres(5.0);

/// In an order that does not depend on when they were attached: volumes first, then the highest results.
pub(super) struct Scans<'a>(pub Vec<Linked<'a>>);

pub(super) struct Linked<'a> {
    pub scan: Held<'a, AttachedScan>,
    /// The event that gave the result its present values.
    pub result: Seq,
    pub test: TestKey,
    pub wifi: Option<&'a ScaledResult>,
    pub frequency: Option<Megahertz>,
    /// The scanner's own figures.
    pub measured: Vec<(Mass, Sar)>,
    pub stated_peak: Option<Point>,
    pub probe_distance: Option<Millimetres>,
    /// From measured to reported SAR at 100 % duty, where that is known.
    pub factor: Option<f64>,
    /// Whether it is an area scan whose result has risen since it was attached. It has no average to show that.
    pub is_outgrown: bool,
}

impl<'a> Scans<'a> {
    pub fn gather(state: &'a State, plan: &'a Plan) -> Self {
        let mut scans: Vec<_> =
            state.all::<AttachedScan>().filter_map(|scan| Linked::of(scan, state, plan)).collect();
        let height = |scan: &Linked<'_>| scan.wifi.map_or(0.0, |result| result.at_least.0);
        let is_plane = |scan: &Linked<'_>| scan.scan.summary.kind != ScanKind::Volume;
        let average = |scan: &Linked<'_>| scan.scan.summary.sar_1g.unwrap_or_default().0;
        scans.sort_by(|a, b| {
            (is_plane(a).cmp(&is_plane(b)))
                .then(height(b).total_cmp(&height(a)))
                .then(average(b).total_cmp(&average(a)))
                .then_with(|| (&a.test, &a.scan.sha256).cmp(&(&b.test, &b.scan.sha256)))
        });
        Self(scans)
    }

    pub fn at(&self, exposure: &Name, position: &Name) -> impl Iterator<Item = &Linked<'a>> {
        let here = move |test: &TestKey| {
            test.position.as_ref() == Some(position) && test.exposure.as_ref() == Some(exposure)
        };
        self.0.iter().filter(move |scan| here(&scan.test))
    }
}

impl<'a> Linked<'a> {
    fn of(scan: Held<'a, AttachedScan>, state: &'a State, plan: &'a Plan) -> Option<Self> {
        let (version, device) = (state.standing(scan.result).ok()?.current(), state.device()?.record);
        let (test, wifi) = (version.record.test()?, plan.result(version.seq));
        let mass = device.exposure(test.exposure.as_deref()?).ok()?.mass();
        let mut linked = Self {
            scan,
            result: version.seq,
            frequency: test.channel.map(|channel| channel.centre()),
            test,
            wifi,
            measured: Vec::new(),
            is_outgrown: scan.summary.kind == ScanKind::Area
                && has_risen(state.entry(scan.result)?, scan.origin),
            stated_peak: None,
            probe_distance: scan.summary.grid.depths_mm.first().copied().or(scan.probe_distance_mm),
            factor: wifi
                .and_then(|result| result.scaling)
                .map(|scaling| crate::Scaling { measured: Sar(1.0), ..scaling }.at_continuous_duty().0),
        };
        match &version.record {
            Record::AreaScan(area) => {
                linked.probe_distance = linked.probe_distance.or(area.probe_distance_mm)
            }
            Record::Sar(result) => {
                let exact =
                    |&mass: &Mass| result.measured(mass).filter(|it| !it.less_than).map(|it| (mass, it.sar));
                (linked.measured, linked.stated_peak) =
                    (Mass::ALL.iter().filter_map(exact).collect(), result.peak_mm);
            }
            Record::TransmitterSar(result) => {
                linked.frequency =
                    device.transmitter(&result.transmitter).ok().map(|radio| radio.max_freq_mhz);
                linked.measured.extend(result.measured_sar.map(|sar| (mass, sar)));
                linked.stated_peak = result.peak_mm;
                linked.factor =
                    result.measured_sar.filter(|sar| sar.0 > 0.0).map(|sar| result.reported_sar / sar);
            }
            _ => {}
        }
        Some(linked)
    }

    /// Whether it is a scan of the same radio as the value: for Wi-Fi, of the same antenna and group.
    pub fn is_of(&self, value: &Value<'_>) -> bool {
        match (value.on_air, self.wifi) {
            (Some(on_air), Some(result)) => {
                result.group == on_air.outcome.group
                    && result
                        .test
                        .configuration
                        .as_ref()
                        .is_some_and(|it| it.antenna == on_air.outcome.initial.antenna)
            }
            _ => {
                self.test.kind == TestKind::TransmitterSar
                    && value.entered.is_some_and(|it| it.seq == self.result)
            }
        }
    }

    /// The masses over which our average is more than 5 % from the scanner's: with ours, and then theirs.
    pub fn disagreements(&self) -> impl Iterator<Item = (Mass, Sar, Sar)> {
        let both = self
            .measured
            .iter()
            .filter_map(|&(mass, theirs)| Some((mass, self.scan.summary.average(mass)?, theirs)));
        both.filter(|(_, ours, theirs)| compare((ours.0 - theirs.0).abs(), CROSS_CHECK * theirs.0).is_gt())
    }

    /// How far the result's own peak lies from the nearest of the scan's, if that is too far.
    pub fn misplaced_by(&self) -> Option<Millimetres> {
        let (stated, summary) = (self.stated_peak?, &self.scan.summary);
        let distances =
            summary.peak.iter().chain(&summary.secondary_peaks).map(|peak| peak.place().distance(stated));
        let nearest = distances.reduce(Millimetres::min)?;
        // An area scan places its peak only as well as its step allows.
        nearest.above(SAME_PEAK.max(summary.grid.step_mm)).then_some(nearest)
    }

    /// The scan as a part of a sum, unless it cannot be scaled or is at odds with its result.
    pub fn part(&self, value: &Value<'_>) -> Option<ScaledScan> {
        let reduced_by = value.on_air.and_then(|on_air| on_air.reduced_by).unwrap_or(1.0);
        let trusted = self.scan.summary.peak.is_some()
            && !self.is_outgrown
            && self.misplaced_by().is_none()
            && self.disagreements().next().is_none();
        self.factor
            .filter(|_| trusted)
            .map(|factor| ScaledScan { scan: self.scan.origin, factor: factor * reduced_by })
    }
}

fn has_risen(result: &Entry, since: Seq) -> bool {
    let Some(then) = result.versions().iter().rfind(|version| version.seq < since) else { return false };
    history::figures_of_both(&then.record, &result.current().record)
        .any(|(then, now)| compare(now, then * (1.0 + CROSS_CHECK)).is_gt())
}

impl ScanSet {
    pub(super) fn new(
        scene: &Scene<'_>,
        test: &TestKey,
        kind: ScanKind,
        members: Vec<Name>,
        parts: Vec<ScaledScan>,
    ) -> Self {
        let words =
            [&test.name, &test.exposure, &test.position].map(|name| name.as_deref().unwrap_or_default());
        let key = RecordKey::Words(words.into_iter().chain([kind.as_str()]).map(String::from).collect());
        let same =
            |(a, b): (&ScaledScan, &ScaledScan)| a.scan == b.scan && compare(a.factor, b.factor).is_eq();
        let sum = scene.state.get::<ScanSum>(key);
        let sum = sum.filter(|sum| sum.parts.len() == parts.len() && sum.parts.iter().zip(&parts).all(same));
        Self { kind, members, sum: sum.map(|sum| sum.seq), parts }
    }

    pub(super) fn recorded<'a>(&self, scene: &Scene<'a>) -> Option<Held<'a, ScanSum>> {
        scene.state.entry(self.sum?)?.held()
    }

    /// Its sum, and then the scans.
    pub(super) fn evidence(&self) -> Vec<Seq> {
        self.sum.into_iter().chain(self.parts.iter().map(|part| part.scan)).collect()
    }
}
