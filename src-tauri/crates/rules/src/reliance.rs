//! The rules that a plan really leaned on. A rule that passed everything in silence was leaned on too,
//! and so was an unverified detail inside a rule that is otherwise quoted.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{
    Device, ExclusionRules, Exposure, Group, Mass, Member, Millimetres, Mode, SimultaneousMethod, State,
    TestKind, counted, list,
};

use crate::validity::Equipment;
use crate::{Basis, Case, Decision, Ground, Origin, Plan, Rule, Status, Step, Term};

/// For each rule that the plan used, how: phrases such as "decides 24 tests".
pub fn reliance(state: &State, plan: &Plan) -> BTreeMap<Rule, Vec<String>> {
    let Some(device) = state.device() else { return BTreeMap::new() };
    let mut tally = Tally::default();
    for decision in plan.decisions.iter().filter(|decision| decision.status != Status::Waiting) {
        for rule in rules_behind(decision, device.record) {
            tally.add(rule, "decides", "test", decision.tests.count());
        }
    }
    for finding in &plan.findings {
        tally.add(finding.rule, "raises", "finding", 1);
    }
    silent_checks(state, plan, &mut tally);
    let unverified_targets = equipment_checks(state, plan, &mut tally);

    let mut uses: BTreeMap<Rule, Vec<String>> = BTreeMap::new();
    for ((rule, verb, noun), count) in tally.0 {
        uses.entry(rule).or_default().push(format!("{verb} {}", counted(count, noun)));
    }
    if !unverified_targets.is_empty() {
        let phrase = format!("gives the targets for {}", list(unverified_targets, "and"));
        uses.entry(Rule::TissueTargets).or_default().push(phrase);
    }
    uses
}

/// The rule of a decision, then those that shaped it without being named in it.
pub fn rules_behind(decision: &Decision, device: &Device) -> Vec<Rule> {
    let mut rules = vec![decision.rule];
    let tests = &decision.tests;
    if let Ground::LowPowerOfInitial { inputs, .. } = &decision.ground {
        rules.push(inputs.rule());
    }
    if let Some(configuration) = tests.configuration.as_ref().filter(|_| tests.kind == TestKind::Sar) {
        rules.extend((configuration.mode >= Mode::Ax).then_some(Rule::NewerModes));
        rules.extend(configuration.partial_unit().map(|_| Rule::ResourceUnits));
        rules.extend((tests.group == Some(Group::Unii4)).then_some(Rule::Unii4));
        rules.extend((tests.group == Some(Group::Ghz6)).then_some(Rule::SixGhzGroup));
    }
    let exposure = tests.exposure.as_ref().and_then(|name| device.exposure(name).ok());
    if let (Some(case), Some(exposure), Some(position)) = (decision.case(), exposure, tests.positions.first())
    {
        rules.extend(details_of(case, device, exposure, position));
    }
    let mut seen = BTreeSet::new();
    rules.retain(|rule| seen.insert(*rule));
    rules
}

fn details_of(case: &Case, device: &Device, exposure: &Exposure, position: &str) -> Vec<Rule> {
    let is_far = |term: &Term| {
        let antenna = match device.member(&term.member) {
            Ok(Member::WiFi { source, .. }) => source,
            Ok(Member::Other(transmitter)) => &transmitter.antenna,
            Err(_) => return false,
        };
        exposure.position(position).is_ok_and(|at| device.separation(antenna, at).0.round() > FORMULA_REACH.0)
    };
    let is_ten_grams = exposure.mass() == Mass::TenGram;
    let of_term = |term: &Term| match (&term.origin, device.exclusion_rules) {
        (Origin::Adjusted(_), _) => Some(Rule::ExcusedInSum),
        (Origin::Estimated, ExclusionRules::D01V06) if is_ten_grams || is_far(term) => {
            Some(Rule::FarEstimate)
        }
        (Origin::Estimated, ExclusionRules::D04) if is_ten_grams => Some(Rule::LowPowerD04Extremity),
        _ => None,
    };
    let mut rules: Vec<Rule> = case.terms.iter().filter_map(of_term).collect();
    rules.extend((!case.pairs.is_empty()).then_some(Rule::SplsrDetails));
    if matches!(case.step, Step::Measured { method: None | Some(SimultaneousMethod::VolumeScans), .. }) {
        rules.push(Rule::VolumeScans);
    }
    rules
}

/// Up to here SAR is estimated by formula, and beyond it by a flat value.
const FORMULA_REACH: Millimetres = Millimetres(50.0);

#[derive(Default)]
struct Tally(BTreeMap<(Rule, &'static str, &'static str), usize>);

impl Tally {
    fn add(&mut self, rule: Rule, verb: &'static str, noun: &'static str, count: usize) {
        if count > 0 {
            *self.0.entry((rule, verb, noun)).or_default() += count;
        }
    }

    fn checks(&mut self, rule: Rule, count: usize) {
        self.add(rule, "checks", "result", count);
    }
}

fn silent_checks(state: &State, plan: &Plan, tally: &mut Tally) {
    tally.checks(Rule::Limit, plan.sar_results().count());
    tally.checks(Rule::Duty, plan.results.len());
    let scaled = plan.sar_results().filter(|result| result.power_seq.is_some()).count();
    tally.checks(Rule::PowerAboveTuneUp, scaled);
    tally.checks(Rule::PowerLow, scaled);
    let with_drift = state.all::<sarledger_domain::SarResult>().filter(|result| result.drift_db.is_some());
    tally.checks(Rule::Drift, with_drift.count());
    tally.checks(Rule::AbsorbedPowerDensity, plan.sar_results().filter(|r| r.group == Group::Ghz6).count());
    tally.checks(Rule::PowerDensityLimit, plan.validity.power_densities.len());
    tally.add(Rule::ExposureRatio, "checks", "simultaneous case", plan.validity.exposure_ratios.len());
    let bands: BTreeSet<_> = plan.validity.repeats.iter().map(|series| series.band).collect();
    tally.add(Rule::Repeats, "checks", "band", bands.len());
    tally.add(Rule::Uncertainty, "checks", "band", bands.len());
    let exposures = state.device().map_or(&[][..], |device| &device.record.exposures);
    // A host template says so in the basis that it gives an exposure.
    let is_unverified = |basis: &String| basis.to_lowercase().contains(Basis::Unverified.as_str());
    let placed = exposures.iter().filter(|exposure| exposure.basis.as_ref().is_some_and(is_unverified));
    tally.add(Rule::HostPositions, "gives the positions of", "exposure", placed.count());
}

/// Returns the unverified tissue targets that liquids under some result were held against.
fn equipment_checks(state: &State, plan: &Plan, tally: &mut Tally) -> Vec<String> {
    let equipment = Equipment::of(state);
    let mut unverified = BTreeSet::new();
    for result in &plan.results {
        let support = equipment.support(result);
        let applied = [
            (Rule::ProbeRange, support.probe.is_some()),
            (Rule::ProbeAge, support.probe.is_some()),
            (Rule::SystemCheck, !support.checks.is_empty()),
            (Rule::DipoleAge, support.checks.iter().any(|judged| judged.dipole.is_some())),
            (Rule::Tissue, !support.liquids.is_empty()),
            (Rule::BandEdge, support.band_edge && !support.liquids.is_empty()),
        ];
        for (rule, applies) in applied {
            tally.checks(rule, applies.into());
        }
        let rows =
            support.liquids.iter().filter_map(|judged| judged.target).flat_map(|target| target.between);
        let rows = rows.filter(|row| row.basis == Basis::Unverified);
        unverified.extend(rows.map(|row| (row.tissue, row.frequency.0 as u32)));
    }
    unverified.into_iter().map(|(tissue, mhz)| format!("{tissue} {mhz} MHz")).collect()
}
