//! KDB 865664 D01: each band's highest measured SAR is measured again, to show its variability.

use std::collections::BTreeMap;

use sarledger_domain::{Band, BandGap, Group, Mass, Sar, TestKey, TestKind};

use super::ValidityGround;
use super::open_tests::OpenTests;
use crate::decision::Reason;
use crate::thresholds::{SPREAD, Threshold};
use crate::{Comparison, Ground, Plan, Rule, ScaledResult, Status, TestSet, Unit};

const FIRST_REPEAT: Threshold = Threshold(Sar(0.8));
const SECOND_REPEAT: Threshold = Threshold(Sar(1.45));
const THIRD_REPEAT: Threshold = Threshold(Sar(1.5));
/// A result of zero would make the spread infinite, which no file can hold.
const NOISE_FLOOR: Sar = Sar(0.001);

/// A band's highest measured SAR with its repeats, named by their index in [`Plan::results`].
#[derive(Debug, Clone, PartialEq)]
pub struct RepeatSeries {
    pub band: Band,
    pub mass: Mass,
    pub original: usize,
    /// The first, second and third, where they are in.
    pub repeats: [Option<usize>; 3],
    /// How many these results call for so far.
    pub needed: u8,
    /// Largest ÷ smallest, once a repeat is in.
    pub spread: Option<f64>,
    /// False while the band has SAR tests to come. No repeat is asked for until then.
    pub settled: bool,
}

/// The largest and smallest of an original and its repeats.
#[derive(Clone, Copy)]
struct Extremes {
    largest: Sar,
    smallest: Sar,
}

impl Extremes {
    fn of(sar: Sar) -> Self {
        Self { largest: sar, smallest: sar }
    }

    fn with(self, sar: Sar) -> Self {
        Self { largest: self.largest.max(sar), smallest: self.smallest.min(sar) }
    }

    fn spread(self) -> f64 {
        self.largest.max(NOISE_FLOOR) / self.smallest.max(NOISE_FLOOR)
    }
}

/// Why repeat `number` is needed after the results before it, if it is.
fn ground(number: u8, band: Band, mass: Mass, so_far: Extremes) -> Option<(ValidityGround, Comparison)> {
    let Extremes { largest, smallest } = so_far;
    let reaches = |threshold: Threshold| {
        Some(Comparison::reaching(largest.0, threshold.for_mass(mass).0, Unit::Sar)).filter(|c| !c.passes())
    };
    match number {
        1 => Some((ValidityGround::HighestMeasured { band }, reaches(FIRST_REPEAT)?)),
        2 => match Comparison::new(so_far.spread(), SPREAD, Unit::Ratio) {
            spread if !spread.passes() => Some((ValidityGround::RepeatDiffers { largest, smallest }, spread)),
            _ => Some((ValidityGround::RepeatIsHigh, reaches(SECOND_REPEAT)?)),
        },
        _ => {
            let level = Sar(reaches(THIRD_REPEAT)?.threshold);
            let spread = Comparison::reaching(so_far.spread(), SPREAD, Unit::Ratio);
            (!spread.passes())
                .then_some((ValidityGround::HighAndDiffering { largest, smallest, level }, spread))
        }
    }
}

fn repeat_of(original: &TestKey, number: u8) -> TestKey {
    TestKey { kind: TestKind::Repeat, repeat: Some(number), ..original.clone() }
}

pub(super) fn decide(gap: BandGap, open: &OpenTests, plan: &mut Plan) {
    let indexed = || plan.results.iter().enumerate();
    let repeats: BTreeMap<&TestKey, usize> = indexed()
        .filter(|(_, r)| r.test.kind == TestKind::Repeat)
        .map(|(index, r)| (&r.test, index))
        .collect();
    // Of equal results, one that has been repeated serves; then the higher reported SAR.
    let outranks = |a: &ScaledResult, b: &ScaledResult| {
        let is_repeated = |result: &ScaledResult| repeats.contains_key(&repeat_of(&result.test, 1));
        let order = a.measured.compare(b.measured).then_with(|| is_repeated(a).cmp(&is_repeated(b)));
        order.then(a.at_least.compare(b.at_least)).is_gt()
    };
    let mut highest: BTreeMap<(Band, Mass), usize> = BTreeMap::new();
    for (index, result) in indexed().filter(|(_, result)| result.test.kind == TestKind::Sar) {
        let also = is_also_in_unii_3(result, gap, plan).then_some(Band::Unii3);
        for band in [result.group.band()].into_iter().chain(also) {
            let held = highest.entry((band, result.mass)).or_insert(index);
            if *held != index && outranks(result, &plan.results[*held]) {
                *held = index;
            }
        }
    }
    let unjudged = highest.into_iter().map(|((band, mass), original)| RepeatSeries {
        band,
        mass,
        original,
        repeats: [1, 2, 3]
            .map(|number| repeats.get(&repeat_of(&plan.results[original].test, number)).copied()),
        needed: 0,
        spread: None,
        settled: !open.in_band(band, mass),
    });
    let mut all_series: Vec<RepeatSeries> = unjudged.collect();

    let is_repeat = |kind, status| (kind, status) == (TestKind::Repeat, Status::Extra);
    for decision in plan.decisions.iter_mut().filter(|d| is_repeat(d.tests.kind, d.status)) {
        decision.rule = Rule::Repeats;
    }
    for series in &mut all_series {
        follow(series, plan);
    }
    plan.validity.repeats = all_series;
}

/// A gap channel is listed under U-NII-2C, but belongs to U-NII-3 too where its antenna has that band.
fn is_also_in_unii_3(result: &ScaledResult, gap: BandGap, plan: &Plan) -> bool {
    let antenna = result.test.antenna();
    result.group != Group::Unii3
        && result.test.counts_in(Group::Unii3, gap)
        && plan.outcomes.iter().any(|it| it.group == Group::Unii3 && Some(&it.initial.antenna) == antenna)
}

/// Calls for each repeat in turn, up to the first that is not in.
fn follow(series: &mut RepeatSeries, plan: &mut Plan) {
    let original = &plan.results[series.original];
    let (mut so_far, mut evidence) = (Extremes::of(original.measured), vec![original.seq]);
    for (number, repeat) in (1..).zip(series.repeats) {
        if let Some((ground, comparison)) = ground(number, series.band, series.mass, so_far) {
            series.needed = number;
            let test = repeat_of(&original.test, number);
            let reason = Reason::by_threshold(Rule::Repeats, Ground::Validity(ground), comparison);
            let reason = reason.citing(evidence.iter().copied());
            if repeat.is_some() {
                let mut decisions = plan.decisions.iter_mut();
                if let Some(extra) = decisions.find(|d| d.tests.contains(&test) && d.status == Status::Extra)
                {
                    let (tests, own) = (extra.tests.clone(), std::mem::take(&mut extra.evidence));
                    *extra = reason.decide_measured(tests, extra.measured.take(), own);
                }
            } else if series.settled && plan.decision_on(&test).is_none() {
                plan.decisions.push(reason.decide(TestSet::single(test, Some(original.group))));
            }
        }
        let Some(repeat) = repeat.map(|index| &plan.results[index]) else { break };
        so_far = so_far.with(repeat.measured);
        series.spread = Some(so_far.spread());
        evidence.push(repeat.seq);
    }
}
