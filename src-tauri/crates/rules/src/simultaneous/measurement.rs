//! 6.5: the simultaneous measurement, when nothing excludes a case.

use sarledger_domain::{
    Channel, Device, Held, Megahertz, Name, RecordKey, RecordType, Sar, ScanGrid, ScanKind, ScanSumOutcome,
    Seq, SimultaneousMethod, SimultaneousSar, State, TestKey, TestKind, TransmitterSar,
};

use super::members::{Share, Source, Value};
use super::{Case, Cause, Conclusions, Origin, ScanSet, Scene, Step, outdated};
use crate::thresholds::{LIMIT, SPREAD};
use crate::{Comparison, Finding, Rule};

/// 6.4: it uses the configurations that gave the failing values.
pub(super) fn required(cause: Cause, failing: &[&Value<'_>]) -> Step {
    Step::Measure { cause, using: failing.iter().filter_map(|value| configuration(value)).collect() }
}

pub(super) fn configuration(value: &Value<'_>) -> Option<Name> {
    let outcome = value.on_air?.outcome;
    let result = value.tested();
    let headset = if value.origin == Origin::WithHeadset { " and a headset" } else { "" };
    Some(Name::from(
        match result.and_then(|result| result.test.configuration.as_ref().zip(result.test.channel)) {
            Some((configuration, channel)) => format!("{configuration}, channel {channel}{headset}"),
            None => format!("{} in {}", outcome.initial, outcome.group),
        },
    ))
}

/// A volume scan of each member that is not estimated, in the configuration and on the channel of its failing value.
pub(super) fn volume_scans(
    scene: &Scene<'_>,
    test: &TestKey,
    shares: &[Share<'_>],
    failing: &[&Value<'_>],
    place: usize,
) -> Option<ScanSet> {
    let extent = |grid: &ScanGrid| (grid.x_mm[1].0 - grid.x_mm[0].0) * (grid.y_mm[1].0 - grid.y_mm[0].0);
    let (mut members, mut parts) = (Vec::new(), Vec::new());
    for (share, value) in shares.iter().zip(failing).filter(|(_, value)| !value.is_estimate()) {
        let same_signal = |test: &TestKey| {
            value.result.is_none_or(|it| {
                (&it.test.configuration, it.test.channel) == (&test.configuration, test.channel)
            })
        };
        let scans = scene.scans_for(value, place);
        let own = scans.filter(|it| {
            it.scan.summary.kind == ScanKind::Volume && it.is_of(value) && same_signal(&it.test)
        });
        let usable = own.filter_map(|scan| Some((extent(&scan.scan.summary.grid), scan.part(value)?)));
        // The enlarged scan, where a result has its first zoom scan too.
        parts.push(usable.reduce(|widest, next| if next.0 > widest.0 { next } else { widest })?.1);
        members.push(share.radio.label.clone());
    }
    (parts.len() > 1).then(|| ScanSet::new(scene, test, ScanKind::Volume, members, parts))
}

/// Closes the case with the lab's own result, or else with the sum of its volume scans. Gives the evidence.
pub(super) fn close(
    scene: &Scene<'_>,
    (declared_as, test): (&Name, &TestKey),
    case: &mut Case,
    shares: &[Share<'_>],
    failing: &[&Value<'_>],
    scans: &[ScanSet],
    findings: &mut Vec<Finding>,
) -> Vec<Seq> {
    let cause = match &case.step {
        Step::Measure { cause, .. } => Some(cause.clone()),
        Step::PeaksMissing(_) => Some(Cause::PeaksMissing),
        _ => None,
    };
    if let Some(result) = scene.state.get::<SimultaneousSar>(RecordKey::Test(test.clone())) {
        let fault = cause.as_ref().and_then(|_| fault(scene, declared_as, result, case, shares, failing));
        if fault.is_none() {
            case.step = Step::Measured { cause, sar: result.reported_sar, method: Some(result.method) };
        }
        let doubts = fault.or_else(|| inquiry(result)).into_iter().chain(below_a_member(result, shares));
        findings.extend(doubts.map(|finding| finding.citing([result.seq])));
        return vec![result.seq];
    }
    // Scalar scans at standalone power say nothing of coherent signals, of a higher power, or of another band.
    let summable = matches!(cause, Some(Cause::Splsr | Cause::PeaksMissing)) && case.also_open.is_empty();
    let Some(set) = scans.iter().find(|set| summable && set.kind == ScanKind::Volume) else {
        return Vec::new();
    };
    match set.recorded(scene).map(|sum| sum.outcome) {
        Some(ScanSumOutcome::Average { mass, sar }) if mass == scene.exposure.mass() => {
            let sar =
                failing.iter().filter(|value| value.is_estimate()).fold(sar, |sum, value| sum + value.sar);
            findings.extend(
                above_limit(test.subject(), sar, case.limit).map(|finding| finding.citing(set.evidence())),
            );
            case.step = Step::Measured { cause, sar, method: None };
            set.evidence()
        }
        _ => Vec::new(),
    }
}

/// Why a recorded result does not close its case.
fn fault(
    scene: &Scene<'_>,
    declared_as: &Name,
    result: Held<'_, SimultaneousSar>,
    case: &Case,
    shares: &[Share<'_>],
    failing: &[&Value<'_>],
) -> Option<Finding> {
    let refused =
        |code, problem: &str| Finding::error(code, Rule::SimultaneousMeasurement, result.subject(), problem);
    if let Some(problem) = outdated::why(scene, declared_as, result, case) {
        return Some(
            refused("simultaneous-result-outdated", &problem)
                .mend("Scale or measure it again, and correct its reported SAR and its sum."),
        );
    }
    (result.method == SimultaneousMethod::AllOn && !share_a_probe_point(shares, failing)).then(|| {
        refused(
            "all-on-across-bands",
            "one scan cannot measure members that no one probe calibration point covers",
        )
        .mend("Scan each member's volume on its own, and add the scans.")
    })
}

/// A calibration point reaches 50 MHz either way, or 100 MHz at 5 GHz (2.3).
fn share_a_probe_point(shares: &[Share<'_>], failing: &[&Value<'_>]) -> bool {
    let frequency = |(share, value): (&Share<'_>, &&Value<'_>)| match share.radio.source {
        Source::Other(transmitter) => Some(transmitter.max_freq_mhz),
        Source::WiFi(_) => {
            value.result.and_then(|result| result.test.channel).map(|channel| channel.centre()).or_else(
                || {
                    let outcome = value.on_air?.outcome;
                    Some(Channel::usual(outcome.group.band(), outcome.initial.bandwidth).next()?.centre())
                },
            )
        }
    };
    let Some(frequencies) = shares.iter().zip(failing).map(frequency).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let lowest = frequencies.iter().copied().fold(Megahertz(f64::MAX), Megahertz::min);
    let reach = Megahertz(if lowest.0 < 3000.0 { 100.0 } else { 200.0 });
    let mut bands = failing.iter().filter_map(|value| value.group()).map(|group| group.band());
    let first = bands.next();
    bands.all(|band| Some(band) == first)
        && frequencies.iter().all(|frequency| frequency.at_most(lowest + reach))
}

/// Footnote 27: one distribution gives no scaling factor for each antenna.
fn inquiry(result: Held<'_, SimultaneousSar>) -> Option<Finding> {
    (result.method == SimultaneousMethod::AllOn).then(|| {
        let problem = "a KDB inquiry must settle how one scan with all antennas on is scaled";
        Finding::error("inquiry-required", Rule::SimultaneousMeasurement, result.subject(), problem)
            .mend("Make a KDB inquiry, and record its outcome as a justification.")
    })
}

/// Adding a radio cannot lower SAR, so such a result is mistyped, unscaled, or taken at less power.
fn below_a_member(result: Held<'_, SimultaneousSar>, shares: &[Share<'_>]) -> Option<Finding> {
    let is_higher = |share: &&Share<'_>| {
        share.highest().is_measured_here() && share.highest().sar.above(result.reported_sar * SPREAD)
    };
    let share = shares.iter().find(is_higher)?;
    let (together, alone) = (result.reported_sar, share.highest().sar);
    let problem = format!("{together} is well below the {alone} of {} alone", share.radio.label);
    let finding =
        Finding::error("simultaneous-result-low", Rule::SimultaneousMeasurement, result.subject(), &problem);
    Some(
        finding
            .at_value(together)
            .mend("Check the value and its scaling, or record as a justification why it is lower."),
    )
}

/// Clause 6 judges at 100 % duty, so a result that passes at the hardware's highest duty may not pass here.
pub(super) fn above_limit_at_full_duty(
    scene: &Scene<'_>,
    test: &TestKey,
    share: &Share<'_>,
) -> Option<Finding> {
    let fails = |value: &&Value<'_>| {
        value.is_measured_here() && value.sar.above(scene.limit()) && value.reported.at_most(scene.limit())
    };
    let value = share.values.iter().find(fails)?;
    let subject = format!("{}, {} at 100 % duty", test.subject(), share.radio.label);
    Some(above_limit(subject, value.sar, scene.limit())?.citing(value.evidence()))
}

pub(super) fn above_limit(subject: String, sar: Sar, limit: Sar) -> Option<Finding> {
    let comparison = Comparison::of_sar(sar, limit);
    (!comparison.passes()).then(|| {
        Finding::error(
            "sar-above-limit",
            Rule::Limit,
            subject,
            &format!("reported SAR is {comparison}, the limit"),
        )
        .mend("Lower the power and test again, or correct the result if it is wrong.")
    })
}

/// Every entered result is held against the limit, needed or not, and must belong to a row of the plan.
pub(super) fn check_records(state: &State, device: &Device, out: &mut Conclusions) {
    let simultaneous = state.all::<SimultaneousSar>().map(|it| (it.seq, it.test(), it.reported_sar));
    let standalone = state.all::<TransmitterSar>().map(|it| (it.seq, it.test(), it.reported_sar));
    for (seq, test, sar) in simultaneous.chain(standalone) {
        let Ok(exposure) = device.exposure(test.exposure.as_deref().unwrap_or_default()) else { continue };
        let limit = LIMIT.for_mass(exposure.mass());
        out.findings.extend(above_limit(test.subject(), sar, limit).map(|finding| finding.citing([seq])));
        if test.kind == TestKind::Simultaneous && !out.decisions.iter().any(|it| it.tests.contains(&test)) {
            let problem = "this result belongs to no simultaneous case of the device";
            let finding = Finding::error("record-does-not-fit", Rule::Misfit, test.to_string(), problem);
            out.findings.push(finding.mend("Withdraw the record, or restore its combination.").citing([seq]));
        }
    }
}
