//! Clause 6 and A.4: what must be shown of radios that transmit at the same time.
//!
//! A *case* is one combination at one position. `steps` takes it through the sum, 6.1, SPLSR and a measurement.
//! In the KDB's order: `separation` (6.1), `diversity` (6.2), `chains` (6.3), `combinations` and `members` (6.4),
//! `splsr`, `peaks`, `reduced_power` and `measurement` (6.5), and `coherence` (A.4).

mod chains;
mod coherence;
mod combinations;
mod declarations;
mod diversity;
mod ground;
mod headsets;
mod measurement;
mod members;
mod other_radios;
mod outdated;
mod peaks;
mod reduced_power;
mod scan_checks;
mod scans;
mod sentence;
mod separation;
mod splsr;
mod steps;

use sarledger_domain::{
    Device, Exposure, Held, Name, Position, Sar, ScaledScan, ScanKind, Seq, State, TestKey, TestKind,
};

pub use ground::*;

use crate::decision::Reason;
use crate::thresholds::LIMIT;
use crate::{Decision, Finding, Ground, Outcome, Plan, Rule, Status, TestSet};
use headsets::Headsets;
use members::Value;
use scans::{Linked, Scans};

/// The records behind one case. Its decision holds the figures.
#[derive(Debug, Clone, PartialEq)]
pub struct CaseRecords {
    /// For each term of the sum, the record that its SAR comes from.
    pub terms: Vec<Option<Seq>>,
    /// The recorded simultaneous measurement.
    pub measurement: Option<Seq>,
    pub scans: Vec<ScanSet>,
}

/// One scan of each member of a case, all of one kind, which can be added up.
#[derive(Debug, Clone, PartialEq)]
pub struct ScanSet {
    pub kind: ScanKind,
    pub members: Vec<Name>,
    pub parts: Vec<ScaledScan>,
    /// The record of their sum, if it was made from just these scans and factors.
    pub sum: Option<Seq>,
}

/// What the rules read of one exposure.
struct Scene<'a> {
    state: &'a State,
    device: Held<'a, Device>,
    /// With the standalone tests decided.
    plan: &'a Plan,
    scans: &'a Scans<'a>,
    exposure: &'a Exposure,
    outcomes: Vec<&'a Outcome>,
    headsets: Headsets<'a>,
}

/// What the rules have concluded so far.
#[derive(Default)]
struct Conclusions {
    decisions: Vec<Decision>,
    findings: Vec<Finding>,
    cases: Vec<(TestKey, CaseRecords)>,
    averaged: Vec<Seq>,
}

pub(crate) fn decide(state: &State, device: Held<'_, Device>, plan: &mut Plan) {
    let scans = Scans::gather(state, plan);
    let mut out = Conclusions::default();
    for exposure in device.record.exposures.iter().filter(|exposure| exposure.headset_for.is_none()) {
        let outcomes = plan.outcomes.iter().filter(|outcome| outcome.exposure == exposure.name).collect();
        let headsets = Headsets::after(exposure, &device.exposures, plan);
        let scene = Scene { state, device, plan, scans: &scans, exposure, outcomes, headsets };
        other_radios::decide(&scene, &mut out);
        diversity::decide(&scene, &mut out);
        chains::decide(&scene, &mut out);
        combinations::decide(&scene, &mut out);
    }
    measurement::check_records(state, device.record, &mut out);
    declarations::check(device, &plan.outcomes, &mut out.findings);
    scan_checks::check(state, &scans, &mut out.findings);

    plan.decisions.append(&mut out.decisions);
    plan.findings.append(&mut out.findings);
    (plan.cases, plan.averaged) = (out.cases, out.averaged);
}

impl<'a> Scene<'a> {
    fn limit(&self) -> Sar {
        LIMIT.for_mass(self.exposure.mass())
    }

    fn places(&self) -> std::ops::Range<usize> {
        0..self.exposure.positions.len()
    }

    fn position(&self, place: usize) -> &'a Position {
        &self.exposure.positions[place]
    }

    fn test(&self, kind: TestKind, name: &Name, place: usize) -> TestKey {
        TestKey::named(kind, name, &self.exposure.name, &self.position(place).name)
    }

    /// The scans at this position, in the exposure that gave the value.
    fn scans_for(&self, value: &Value<'_>, place: usize) -> impl Iterator<Item = &'a Linked<'a>> + use<'a> {
        let headset = value.result.filter(|_| value.origin == Origin::WithHeadset);
        let headset =
            headset.and_then(|result| self.device.record.exposure(result.test.exposure.as_ref()?).ok());
        self.scans.at(&headset.unwrap_or(self.exposure).name, &self.position(place).name)
    }

    fn outcomes_of(&self, source: &Name) -> impl Iterator<Item = &'a Outcome> {
        self.outcomes.iter().copied().filter(move |outcome| outcome.initial.antenna == *source)
    }
}

impl Conclusions {
    fn decide(&mut self, test: TestKey, reason: Reason) {
        self.decisions.push(reason.decide(TestSet::single(test, None)));
    }
}

fn reason(status: Status, rule: Rule, ground: Simultaneous) -> Reason {
    Reason::new(status, rule, Ground::Simultaneous(Box::new(ground)))
}
