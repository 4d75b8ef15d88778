//! One case, step by step: the sum of SAR, spatial separation, SPLSR, and at last a measurement.

use std::collections::BTreeSet;

use sarledger_domain::{Bands, Member, Name, Sar, Seq, TestKind};

use super::members::{Radio, Share, Value, sum_of};
use super::splsr::{self, Ratios};
use super::{
    Case, CaseRecords, Cause, Conclusions, Lack, Origin, Scene, Simultaneous, Step, coherence, measurement,
    reason, separation,
};
use crate::decision::Reason;
use crate::{Comparison, Finding, Rule, Status, Unit};

/// Radios that transmit at once.
pub(super) struct Together<'a> {
    pub name: Name,
    /// The combination or the set of chains.
    pub declared_as: &'a Name,
    pub radios: Vec<Radio<'a>>,
    /// The clause under which their sum is taken.
    pub sum_rule: Rule,
    /// How many of their signals are coherent, if any are.
    pub coherent: Option<u8>,
    /// A member with more power while simultaneous than alone.
    pub raised: Option<Name>,
}

pub(super) fn decide<'a>(scene: &Scene<'a>, together: &'a Together<'a>, place: usize, out: &mut Conclusions) {
    let test = scene.test(TestKind::Simultaneous, &together.name, place);
    let shares = match shares(scene, &together.radios, place).and_then(|shares| settled(scene, shares)) {
        Ok(shares) => shares,
        Err(lacking) => return out.decide(test, lacking.reason(scene, together.sum_rule)),
    };
    let terms = shares.iter().map(Share::term).collect();
    let mut case = Case {
        terms,
        limit: scene.limit(),
        pairs: Vec::new(),
        step: Step::Sum,
        may_settle: Vec::new(),
        also_open: Vec::new(),
    };
    let mut evidence: Vec<Seq> = shares.iter().flat_map(|share| share.highest().evidence()).collect();
    let mut failing: Vec<&Value<'_>> = shares.iter().map(Share::highest).collect();
    let mut scans = Vec::from_iter(separation::area_scans(scene, &test, &shares, place, &mut out.findings));

    let separated = scans.first().and_then(|set| separation::step(scene, set));
    case.step = if let Some(member) = &together.raised {
        measurement::required(Cause::PowerRaised(member.clone()), &failing)
    } else if together.coherent.is_none() && case.sum().at_most(case.limit) {
        Step::Sum
    } else if let Some((step, records)) = separated {
        evidence.extend(records);
        step
    } else if let Some(signals) = together.coherent {
        measurement::required(coherence::worst_case(signals, &shares), &failing)
    } else {
        let ratios = splsr::of(scene, &test, &shares, place, &mut out.findings);
        by_ratios(ratios, &mut case, &mut failing, &mut evidence)
    };

    scans.extend(measurement::volume_scans(scene, &test, &shares, &failing, place));
    let measured = measurement::close(
        scene,
        (together.declared_as, &test),
        &mut case,
        &shares,
        &failing,
        &scans,
        &mut out.findings,
    );
    if matches!(case.step, Step::PeaksMissing(_) | Step::Measure { cause: Cause::Splsr, .. }) {
        case.may_settle = may_settle(scene, &shares, place);
    }
    for share in &shares {
        out.findings.extend(measurement::above_limit_at_full_duty(scene, &test, share));
        out.findings.extend(left_out(scene, share));
    }

    let terms = shares.iter().map(|share| share.highest().record()).collect();
    let measurement = measured.first().copied();
    let reason = conclude(case, together).citing(measured).citing(evidence).citing([scene.device.seq]);
    out.cases.push((test.clone(), CaseRecords { terms, measurement, scans }));
    out.decide(test, reason);
}

/// Each band of a member that has no 10-g figure at all, since it may be the member's highest.
fn left_out(scene: &Scene<'_>, share: &Share<'_>) -> impl Iterator<Item = Finding> {
    let bands = |wanted: bool| {
        let values = share.values.iter().filter(move |value| (value.origin == Origin::NotRequired) == wanted);
        values
            .filter_map(|value| value.on_air)
            .map(|it| (&it.outcome.initial.antenna, it.outcome.group.band()))
    };
    bands(true).filter(move |band| bands(false).all(|known| known != *band)).map(|(source, band)| {
        let subject =
            format!("{}, {}", Member::WiFi { source, bands: Bands::One(band) }, scene.exposure.name);
        Finding::error(
            "left-out-of-sum",
            Rule::Phablet,
            subject,
            "it needs no test here, so the sums lack it",
        )
        .mend("Measure its 10-g SAR, or record as a justification why the sums can do without it.")
        .citing([scene.device.seq])
    })
}

/// A member that has no SAR at a position.
pub(super) struct Lacking(pub Name, pub Lack);

impl Lacking {
    /// Required where nothing else in the plan will bring the missing value.
    pub fn reason(self, scene: &Scene<'_>, rule: Rule) -> Reason {
        let Self(member, lack) = self;
        let status = if matches!(lack, Lack::WaivedTest | Lack::Estimate | Lack::Extremity) {
            Status::Required
        } else {
            Status::Waiting
        };
        reason(status, rule, Simultaneous::Lacking { member, lack }).citing([scene.device.seq])
    }
}

pub(super) fn shares<'a>(
    scene: &Scene<'a>,
    radios: &'a [Radio<'a>],
    place: usize,
) -> Result<Vec<Share<'a>>, Lacking> {
    radios
        .iter()
        .map(|radio| radio.share(scene, place).map_err(|lack| Lacking(radio.label.clone(), lack)))
        .collect()
}

/// A sum that fails on an estimate waits for the results that may undercut it.
fn settled<'a>(scene: &Scene<'a>, shares: Vec<Share<'a>>) -> Result<Vec<Share<'a>>, Lacking> {
    match shares.iter().find(|share| share.highest().provisional) {
        Some(share) if sum_of(&shares).above(scene.limit()) => {
            Err(Lacking(share.radio.label.clone(), Lack::StandaloneTests))
        }
        _ => Ok(shares),
    }
}

fn by_ratios<'s, 'a>(
    ratios: Ratios<'s, 'a>,
    case: &mut Case,
    failing: &mut [&'s Value<'a>],
    evidence: &mut Vec<Seq>,
) -> Step {
    for (term, peak) in case.terms.iter_mut().zip(ratios.peaks) {
        term.peak_mm = peak;
    }
    case.pairs = ratios.pairs;
    evidence.extend(ratios.evidence);
    for (member, value) in ratios.worst_failure.into_iter().flatten() {
        failing[member] = value;
    }
    let others =
        ratios.not_cleared.into_iter().filter(|&(member, value)| !value.is_covered_by(failing[member]));
    let others: BTreeSet<Name> = others.filter_map(|(_, value)| measurement::configuration(value)).collect();
    case.also_open = others.into_iter().collect();
    // One pair that fails needs a measurement, whatever the missing peaks would show.
    if ratios.worst_failure.is_some() {
        measurement::required(Cause::Splsr, failing)
    } else if ratios.without_peak.is_empty() {
        Step::Splsr
    } else {
        Step::PeaksMissing(ratios.without_peak)
    }
}

/// 6.4: the tests that would replace values from other positions, if the sum passes without those values.
fn may_settle(scene: &Scene<'_>, shares: &[Share<'_>], place: usize) -> Vec<Name> {
    let here = Some(&scene.position(place).name);
    let from_elsewhere = |value: &Value<'_>| {
        matches!(value.origin, Origin::Borrowed(_) | Origin::Adjusted(_))
            && value.result.is_some_and(|result| result.test.position.as_ref() != here)
    };
    let firm = |share: &Share<'_>| {
        share.values.iter().find(|value| !from_elsewhere(value)).map_or(Sar(0.0), |it| it.sar)
    };
    let firm_sum = shares.iter().fold(Sar(0.0), |sum, share| sum + firm(share));
    if firm_sum.above(scene.limit()) {
        return Vec::new();
    }
    let total = sum_of(shares);
    let test = |value: &Value<'_>| {
        let outcome = value.on_air?.outcome;
        let borrowed = value.result.filter(|_| matches!(value.origin, Origin::Borrowed(_)));
        let configuration =
            borrowed.and_then(|result| result.test.configuration.as_ref()).unwrap_or(&outcome.initial);
        Some(Name::from(format!("{configuration} in {}, on its first channel", outcome.group)))
    };
    let culprits = shares.iter().flat_map(|share| {
        let others = Sar(total.0 - share.highest().sar.0);
        share
            .values
            .iter()
            .filter(move |value| from_elsewhere(value) && (others + value.sar).above(scene.limit()))
    });
    culprits.filter_map(test).collect()
}

fn conclude(case: Case, together: &Together<'_>) -> Reason {
    let by_sum = Some(Comparison::of_sar(case.sum(), case.limit));
    let by_ratio =
        case.worst_pair().and_then(|pair| Some(Comparison::new(pair.splsr()?, pair.threshold, Unit::Ratio)));
    let by_result = |sar: Sar| Some(Comparison::of_sar(sar, case.limit));
    let (status, rule, comparison) = match &case.step {
        Step::Sum => (Status::Excluded, together.sum_rule, by_sum),
        Step::Separated { .. } => (Status::Excluded, Rule::SpatialSeparation, None),
        Step::Splsr => (Status::Excluded, Rule::Splsr, by_ratio),
        Step::PeaksMissing(_) => (Status::Required, Rule::Splsr, by_sum),
        Step::Measure { cause: Cause::Coherent { .. }, .. } => (Status::Required, Rule::Coherence, None),
        Step::Measure { cause: Cause::PowerRaised(_), .. } => {
            (Status::Required, Rule::PowerWhileSimultaneous, None)
        }
        Step::Measure { .. } => (Status::Required, Rule::SimultaneousMeasurement, by_ratio),
        Step::Measured { cause: None, sar, .. } => {
            (Status::Extra, Rule::SimultaneousMeasurement, by_result(*sar))
        }
        Step::Measured { sar, .. } => (Status::Done, Rule::SimultaneousMeasurement, by_result(*sar)),
    };
    Reason { comparison, ..reason(status, rule, Simultaneous::Case(case)) }
}
