//! One finding for each bad or missing equipment record, citing exactly the results that rest on it.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use sarledger_domain::{Mass, Name, Percent, RecordType, Seq, distinct_from, list};

use super::age::{RECHECK_DAYS, dipole_valid_until, probe_valid_until};
use super::calibration_points::Span;
use super::tissue::{TOLERANCE, is_within};
use super::{Equipment, JudgedLiquid, SYSTEM_CHECK_TOLERANCE};
use crate::{Finding, Plan, Rule};

/// What is wrong with a result's support. A number is the event of the record at fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault<'e> {
    Lacks(Lack<'e>),
    ProbeUnclear(NaiveDate),
    LiquidUnclear(NaiveDate),
    ProbeLapsed(Seq),
    OutOfRange(Seq, Span),
    /// At this system check.
    DipoleLapsed(Seq),
    CheckFailed(Seq),
    WrongTissue(Seq),
    NoTarget(Seq),
    LiquidOutOfTolerance(Seq),
    LiquidAtBandEdge(Seq),
}

/// What is not recorded. None of these is raised for a lab that keeps its records elsewhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lack<'e> {
    Date,
    AreaScanDate,
    Calibration {
        probe: Option<&'e Name>,
    },
    Point(Span),
    OfdmValidation(Seq),
    SystemCheck {
        probe: Option<&'e Name>,
        range: Span,
        date: NaiveDate,
    },
    /// For this system check.
    Dipole(Seq),
    Liquid {
        liquid: Option<&'e Name>,
        range: Span,
        date: NaiveDate,
    },
    LiquidAtBandEdge(Seq, Span),
}

pub(super) fn check(equipment: &Equipment<'_>, plan: &Plan, findings: &mut Vec<Finding>) {
    if equipment.is_empty() {
        if equipment.elsewhere.is_none() && plan.sar_results().next().is_some() {
            let problem =
                "no probe, liquid or system check is recorded, so no result is checked against them";
            let finding = Finding::warning("equipment-not-recorded", Rule::SystemCheck, "Equipment", problem);
            findings.push(finding.mend("Record them, or say once where the lab keeps them."));
        }
        return;
    }
    let mut resting: BTreeMap<Fault<'_>, Vec<Seq>> = BTreeMap::new();
    for result in &plan.results {
        for fault in equipment.support(result).faults {
            if equipment.elsewhere.is_none() || !matches!(fault, Fault::Lacks(_)) {
                resting.entry(fault).or_default().push(result.seq);
            }
        }
    }
    for (fault, marked) in resting {
        findings.extend(describe(equipment, fault).map(|finding| finding.marking(marked)));
    }
}

fn describe(equipment: &Equipment<'_>, fault: Fault<'_>) -> Option<Finding> {
    let probe = |seq| equipment.probes.iter().find(|probe| probe.seq == seq);
    let check = |seq| equipment.checks.iter().find(|judged| judged.check.seq == seq);
    let liquid = |seq| equipment.liquids.iter().find(|judged| judged.liquid.seq == seq);
    let unclear = |code, what: &str, date| {
        let problem =
            format!("more than one {what} was in use, and they do not say which they were measured with");
        Finding::error(code, Rule::SystemCheck, format!("Results of {date}"), &problem)
            .mend(format!("Give each result its {what}."))
    };
    Some(match fault {
        Fault::Lacks(lack) => return describe_lack(equipment, lack),
        Fault::ProbeUnclear(date) => unclear("probe-not-named", "probe", date),
        Fault::LiquidUnclear(date) => unclear("liquid-not-named", "liquid", date),
        Fault::ProbeLapsed(seq) => {
            let probe = probe(seq)?;
            let problem =
                format!("it was used after {}, when its calibration lapsed", probe_valid_until(probe));
            Finding::error(
                "probe-calibration-lapsed",
                Rule::ProbeAge,
                format!("Probe {}", probe.subject()),
                &problem,
            )
            .mend(
                "Record its newer calibration, correct the dates, or measure again with a calibrated probe.",
            )
            .citing([seq])
        }
        Fault::OutOfRange(seq, span) => {
            let problem = format!("none of its calibration points covers the channel at {span}");
            Finding::error(
                "probe-out-of-range",
                Rule::ProbeRange,
                format!("Probe {}", probe(seq)?.subject()),
                &problem,
            )
            .at_value(span)
            .mend(
                "Check the points against its certificate, or measure with a probe that covers the channel.",
            )
            .citing([seq])
        }
        Fault::DipoleLapsed(seq) => {
            let judged = check(seq)?;
            let (dipole, date) = (judged.dipole?, judged.check.measured_on);
            let problem = format!(
                "its calibration held until {}, but it was used for the system check of {date}",
                dipole_valid_until(&dipole, date)
            );
            Finding::error(
                "dipole-calibration-lapsed",
                Rule::DipoleAge,
                format!("Dipole {}", dipole.subject()),
                &problem,
            )
            .at_value(judged.check.subject())
            .mend(
                "Record its yearly checks or its newer calibration. Yearly checks extend it to three years.",
            )
            .citing([dipole.seq, seq])
        }
        Fault::CheckFailed(seq) => {
            let judged = check(seq)?;
            let dipole = judged.dipole?;
            let describe = |(mass, deviation): (Mass, _)| {
                let off = signed(deviation, SYSTEM_CHECK_TOLERANCE);
                let (sar, target) = (judged.check.at_one_watt(mass)?, dipole.target(mass)?);
                Some((format!("{} SAR at 1 W is {sar}, {off} from the dipole's {target}", mass.label()), off))
            };
            let (failures, off): (Vec<_>, Vec<_>) = judged.failures().filter_map(describe).unzip();
            let problem = format!("{}; {SYSTEM_CHECK_TOLERANCE} is the most allowed", failures.join("; "));
            let subject = format!("System check at {}", judged.check.subject());
            Finding::error("system-check-failed", Rule::SystemCheck, subject, &problem)
                .at_value(off.join(" and "))
                .mend("Correct the check if it is misrecorded. Otherwise find the cause, check again and measure again.")
                .citing([seq, dipole.seq])
        }
        Fault::WrongTissue(seq) => {
            let problem = "it simulates body tissue, but head SAR was measured in it";
            about_liquid("liquid-wrong-tissue", Rule::Tissue, liquid(seq)?, problem)
                .mend("Record the head liquid that was used, or measure again in one.")
        }
        Fault::NoTarget(seq) => {
            let judged = liquid(seq)?;
            let problem =
                format!("there is no {} target at that frequency to hold it against", judged.liquid.tissue);
            about_liquid("liquid-without-target", Rule::Tissue, judged, &problem)
                .mend("Record the lab's own tissue target at that frequency, or beyond it.")
        }
        Fault::LiquidOutOfTolerance(seq) => {
            let judged = liquid(seq)?;
            let off = deviations_beyond(judged, judged.tolerance())?;
            let how = if judged.liquid.compensated { "with" } else { "without" };
            let problem = format!("{off}; {} is the most allowed {how} SAR compensation", judged.tolerance());
            about_liquid("liquid-out-of-tolerance", Rule::Tissue, judged, &problem)
                .at_value(off)
                .mend("Correct the record if it is wrong. Otherwise adjust the liquid and measure again.")
        }
        Fault::LiquidAtBandEdge(seq) => {
            let judged = liquid(seq)?;
            let off = deviations_beyond(judged, TOLERANCE)?;
            let problem = format!(
                "{off}; for a band-edge channel of U-NII-2C on the 5600 MHz point, {TOLERANCE} is the most allowed, \
                 even with SAR compensation"
            );
            about_liquid("liquid-at-band-edge", Rule::BandEdge, judged, &problem).at_value(off).mend(
                "Adjust the liquid and measure again, or use a calibration point nearer to the channel.",
            )
        }
    })
}

fn describe_lack(equipment: &Equipment<'_>, lack: Lack<'_>) -> Option<Finding> {
    let that_day = format!("on that day or in the {RECHECK_DAYS} days before");
    Some(match lack {
        Lack::Date => {
            let problem = "without one, a result cannot be tied to a probe, a liquid or a system check";
            Finding::error("date-missing", Rule::SystemCheck, "Date of measurement", problem)
                .mend("Give each result its date, or say where the lab keeps its equipment records.")
        }
        // An area scan only puts positions in order; no reported SAR comes from it.
        Lack::AreaScanDate => {
            let problem = "without one, an area scan is not checked against the equipment records";
            Finding::warning("date-missing", Rule::SystemCheck, "Date of area scans", problem)
                .mend("Give each area scan its date.")
        }
        Lack::Calibration { probe } => {
            let subject = probe.map_or_else(|| "Probe".to_owned(), |name| format!("Probe {name}"));
            let problem = "no calibration is recorded on or before the day of measurement";
            Finding::error("probe-missing", Rule::ProbeRange, subject, problem)
                .mend("Record the probe's calibration, or check its name and the dates.")
        }
        Lack::Point(span) => {
            let problem = "no recorded probe has a calibration point that covers it";
            Finding::error("probe-out-of-range", Rule::ProbeRange, format!("The channel at {span}"), problem)
                .mend("Record the probe that was used, or check the points against its certificate.")
        }
        Lack::OfdmValidation(seq) => {
            let probe = equipment.probes.iter().find(|probe| probe.seq == seq)?;
            let problem = "OFDM was measured with it before any recorded validation of the system for OFDM";
            Finding::error(
                "ofdm-not-validated",
                Rule::OfdmValidation,
                format!("Probe {}", probe.subject()),
                problem,
            )
            .mend("Give the probe the date on which the system was validated for OFDM.")
            .citing([seq])
        }
        Lack::SystemCheck { probe, range, date } => {
            let of_probe = probe.map(|name| format!(" with probe {name}")).unwrap_or_default();
            let problem = format!("no system check of their probe in their liquid is recorded {that_day}");
            Finding::error(
                "system-check-missing",
                Rule::SystemCheck,
                format!("Results of {date} in {range}{of_probe}"),
                &problem,
            )
            .mend("Record the check. Its dipole must lie in the range of the probe's calibration point.")
        }
        Lack::Dipole(seq) => {
            let judged = equipment.checks.iter().find(|judged| judged.check.seq == seq)?;
            let tissue = judged.tissue.map_or_else(|| "its liquid's".to_owned(), |tissue| tissue.to_string());
            let problem = format!(
                "dipole {} has no earlier calibration at that frequency in {tissue} tissue, so there is no target",
                judged.check.dipole
            );
            let subject = format!("System check at {}", judged.check.subject());
            Finding::error("dipole-missing", Rule::SystemCheck, subject, &problem)
                .mend("Record the dipole's calibration, or check its name.")
                .citing([seq])
        }
        Lack::Liquid { liquid, range, date } => {
            let name = liquid.map_or("a liquid", Name::as_str);
            let problem = format!("no measurement of {name} in that range is recorded {that_day}");
            Finding::error("liquid-missing", Rule::Tissue, format!("Results of {date} in {range}"), &problem)
                .at_value(name)
                .mend("Record the liquid's permittivity and conductivity.")
        }
        Lack::LiquidAtBandEdge(seq, span) => {
            let judged = equipment.liquids.iter().find(|judged| judged.liquid.seq == seq)?;
            let problem = format!(
                "this does not show the liquid at {}, the frequency of a band-edge channel of U-NII-2C",
                span.centre()
            );
            about_liquid("liquid-missing-at-band-edge", Rule::BandEdge, judged, &problem)
                .at_value(span)
                .mend("Record that day's measurement at the channel's frequency, or on both sides of it.")
        }
    })
}

fn about_liquid(code: &'static str, rule: Rule, judged: &JudgedLiquid<'_>, problem: &str) -> Finding {
    let own_targets = judged.target.iter().flat_map(|target| target.between).filter_map(|point| point.seq);
    Finding::error(code, rule, format!("Liquid {}", judged.liquid.subject()), problem)
        .citing([judged.liquid.seq])
        .citing(own_targets)
}

/// "conductivity is +6.2 % from its target", for each parameter that is out of tolerance.
fn deviations_beyond(judged: &JudgedLiquid<'_>, tolerance: Percent) -> Option<String> {
    let parameters = ["permittivity", "conductivity"].into_iter().zip(judged.deviations()?);
    let beyond = parameters.filter(|(_, deviation)| !is_within(*deviation, tolerance));
    Some(list(
        beyond.map(|(name, off)| format!("{name} is {} from its target", signed(off, tolerance))),
        "and",
    ))
}

/// With its sign, and with enough digits to show that it is not the tolerance itself.
pub(super) fn signed(deviation: Percent, tolerance: Percent) -> String {
    let sign = if deviation.0 < 0.0 { '−' } else { '+' };
    format!("{sign}{} %", distinct_from(deviation.0.abs(), tolerance.0, 1))
}

impl std::fmt::Display for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}–{} MHz", self.low, self.high)
    }
}
