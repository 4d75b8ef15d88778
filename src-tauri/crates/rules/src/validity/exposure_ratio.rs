//! 6 GHz, as labs test it: radios that transmit at once share one limit, each by its own quantity.

use sarledger_domain::{
    Device, Group, Member, Name, Seq, Setup, State, TestKey, TestKind, Waiver, WattsPerSquareMetre, trimmed,
};

use super::{POWER_DENSITY_LIMIT, ScaledDensity};
use crate::{Case, CaseRecords, Cause, Comparison, Finding, Plan, Rule, Step, Term, Unit};

/// The total exposure ratio of one simultaneous case that has a 6 GHz member.
#[derive(Debug, Clone, PartialEq)]
pub struct ExposureRatio {
    pub test: TestKey,
    pub shares: Vec<ExposureShare>,
}

/// One member's SAR or power density, over its limit.
#[derive(Debug, Clone, PartialEq)]
pub struct ExposureShare {
    pub member: Name,
    pub value: f64,
    pub limit: f64,
    pub unit: Unit,
    pub record: Option<Seq>,
}

impl ExposureRatio {
    pub fn total(&self) -> f64 {
        self.shares.iter().map(|share| share.value / share.limit).sum()
    }

    pub fn comparison(&self) -> Comparison {
        Comparison::new(self.total(), 1.0, Unit::Ratio)
    }

    /// "0.8 W/kg ÷ 1.6 (BLE) + 4 W/m² ÷ 10 (Main/6 GHz) = 0.9, at most 1".
    pub fn arithmetic(&self) -> String {
        let share =
            |s: &ExposureShare| format!("{} {} ÷ {} ({})", trimmed(s.value, 3), s.unit, s.limit, s.member);
        format!("{} = {}", self.shares.iter().map(share).collect::<Vec<_>>().join(" + "), self.comparison())
    }
}

pub(super) fn decide(state: &State, device: &Device, plan: &mut Plan) {
    let cases = plan.decisions.iter().filter_map(|decision| {
        let case =
            decision.case().filter(|case| case.terms.iter().any(|term| term.group == Some(Group::Ghz6)))?;
        Some((case, plan.cases.iter().find(|(test, _)| decision.tests.contains(test))?))
    });
    let (mut ratios, mut findings) = (Vec::new(), Vec::new());
    for (case, (test, records)) in cases {
        match (Sum { device, plan, test }).of(case, records) {
            Ok(ratio) => {
                findings.extend(above_one(&ratio).into_iter().chain(at_raised_power(case, &ratio)));
                ratios.push(ratio);
            }
            Err(term) => findings.extend(after_waiver(state, device, test, term)),
        }
    }
    // With nothing but SAR in it, the ratio says no more than the sum of SAR.
    ratios.retain(has_power_density);
    plan.validity.exposure_ratios = ratios;
    plan.findings.append(&mut findings);
}

fn has_power_density(ratio: &ExposureRatio) -> bool {
    ratio.shares.iter().any(|share| share.unit == Unit::PowerDensity)
}

/// Whether a test is of that member's antenna, or of one of its chains, in the case's exposure or with its headset.
fn is_of_member(device: &Device, term: &Term, case: &TestKey, test: &TestKey) -> bool {
    let (Ok(Member::WiFi { source, .. }), Some(configuration)) =
        (device.member(&term.member), &test.configuration)
    else {
        return false;
    };
    let antenna = &configuration.antenna;
    let headset_for = || device.exposure(test.exposure.as_ref()?).ok()?.headset_for.as_ref();
    (test.exposure == case.exposure || headset_for() == case.exposure.as_ref())
        && (antenna == source || device.antennas_of(source).any(|chain| chain.name == *antenna))
}

struct Sum<'a> {
    device: &'a Device,
    plan: &'a Plan,
    test: &'a TestKey,
}

impl<'a> Sum<'a> {
    /// Fails with the member whose power density is not in.
    fn of<'c>(&self, case: &'c Case, records: &CaseRecords) -> Result<ExposureRatio, &'c Term> {
        let share = |(term, &record): (&'c Term, &Option<Seq>)| {
            let member = term.member.clone();
            // A 6 GHz member that low power excludes has no test of either kind, and keeps its estimated SAR.
            if term.group != Some(Group::Ghz6) || record.is_none() {
                return Ok(ExposureShare {
                    member,
                    value: term.sar.0,
                    limit: case.limit.0,
                    unit: Unit::Sar,
                    record,
                });
            }
            let density = self.density(term, record).ok_or(term)?;
            let value = (value_of(density) * term.reduced_by.unwrap_or(1.0)).0;
            let (limit, record) = (POWER_DENSITY_LIMIT.0, Some(density.seq));
            Ok(ExposureShare { member, value, limit, unit: Unit::PowerDensity, record })
        };
        let shares = case.terms.iter().zip(&records.terms).map(share).collect::<Result<_, _>>()?;
        Ok(ExposureRatio { test: self.test.clone(), shares })
    }

    /// The power density of the very test that gave the member's SAR, if there is one; else the
    /// member's highest in the exposure. Another result at this position can only raise it.
    fn density(&self, term: &Term, sar_record: Option<Seq>) -> Option<&'a ScaledDensity> {
        let all = self.plan.validity.power_densities.iter();
        let of_member = all.filter(|density| is_of_member(self.device, term, self.test, &density.test));
        let setup = sar_record.and_then(|seq| Setup::of(&self.plan.result(seq)?.test));
        let own = setup.map(|setup| setup.test(TestKind::PowerDensity));
        let is_own = |density: &ScaledDensity| Some(&density.test) == own.as_ref();
        // Of antennas that take turns, one's own test says nothing of another.
        let is_settled = |antenna| {
            of_member
                .clone()
                .any(|it| it.test.antenna() == antenna && (is_own(it) || self.is_of_highest_here(it)))
        };
        of_member
            .clone()
            .filter(|it| {
                it.test.position == self.test.position || is_own(it) || !is_settled(it.test.antenna())
            })
            .max_by(|a, b| value_of(a).0.total_cmp(&value_of(b).0))
    }

    /// Whether it is of its antenna's highest 6 GHz SAR at the case's position.
    fn is_of_highest_here(&self, density: &ScaledDensity) -> bool {
        let is_here =
            |test: &TestKey| (&test.exposure, &test.position) == (&self.test.exposure, &self.test.position);
        if !is_here(&density.test) {
            return false;
        }
        let own = self.plan.sar_results().filter(|result| {
            result.group == Group::Ghz6
                && is_here(&result.test)
                && result.test.antenna() == density.test.antenna()
        });
        let highest = own.max_by(|a, b| a.at_least.0.total_cmp(&b.at_least.0));
        highest.is_some_and(|result| Setup::of(&result.test) == Setup::of(&density.test))
    }
}

fn value_of(density: &ScaledDensity) -> WattsPerSquareMetre {
    density.scaling.at_continuous_duty()
}

fn above_one(ratio: &ExposureRatio) -> Option<Finding> {
    if ratio.comparison().passes() || !has_power_density(ratio) {
        return None;
    }
    let problem = format!("the total exposure ratio is {}", ratio.arithmetic());
    let mend = "Measure power density in this position's own highest-SAR test, if another stands in for it; \
                lower the power; or record the outcome of a KDB inquiry as a justification.";
    let finding =
        Finding::error("exposure-ratio-above-1", Rule::ExposureRatio, ratio.test.subject(), &problem);
    Some(
        finding
            .at_value(trimmed(ratio.total(), 3))
            .mend(mend)
            .citing(ratio.shares.iter().filter_map(|s| s.record)),
    )
}

/// Standalone power density understates a member that has more power while simultaneous.
fn at_raised_power(case: &Case, ratio: &ExposureRatio) -> Option<Finding> {
    let (Step::Measure { cause: Cause::PowerRaised(member), .. }
    | Step::Measured { cause: Some(Cause::PowerRaised(member)), .. }) = &case.step
    else {
        return None;
    };
    let subject = format!("{}, {}", ratio.test.name.as_ref()?, ratio.test.exposure.as_ref()?);
    let problem =
        format!("{member} has more power while simultaneous, so the total exposure ratio is understated");
    has_power_density(ratio).then(|| {
        Finding::error("exposure-ratio-unknown", Rule::ExposureRatio, subject, &problem)
            .at_value("at raised power")
            .mend("Test at that power in an exposure of its own, or justify the ratio at that power.")
    })
}

/// While the power density is only still to come, its own row keeps the plan open.
fn after_waiver(state: &State, device: &Device, case: &TestKey, term: &Term) -> Option<Finding> {
    let mut waivers = state.all::<Waiver>().filter(|waiver| waiver.test.kind == TestKind::PowerDensity);
    let waiver = waivers.find(|waiver| is_of_member(device, term, case, &waiver.test))?;
    let subject = format!("{}, {}", case.name.as_ref()?, case.exposure.as_ref()?);
    let problem =
        format!("the power density of {} was waived, so there is no total exposure ratio", term.member);
    let finding = Finding::error("exposure-ratio-unknown", Rule::ExposureRatio, subject, &problem);
    Some(finding.mend("Measure the power density, or justify the case without it.").citing([waiver.seq]))
}
