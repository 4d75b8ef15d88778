//! The liquid, the probe's calibration and the grids that a result's plot page states.
//! They are judged by themselves, so they count whether or not the project keeps equipment records.

use std::collections::BTreeMap;

use sarledger_domain::{
    AreaScan, ExposureKind, Megahertz, Millimetres, Percent, PlotSetup, Probe, Resolution, SarResult, State,
    Tissue, list,
};

use crate::scan_grid::{self, Rounding};
use crate::validity::faults::signed;
use crate::validity::tissue::{TOLERANCE, deviation, is_within};
use crate::validity::{Equipment, Support, probe_valid_until};
use crate::{Finding, Plan, Rule};

/// The widest range of a probe's calibration point in 2.3.
const LIQUID_REACH: Megahertz = Megahertz(100.0);
const AS_PRINTED: Rounding = Rounding(0.0);

pub(super) fn check(state: &State, equipment: &Equipment<'_>, plan: &Plan, findings: &mut Vec<Finding>) {
    // The pages of one day share their faults, which are listed once.
    let mut alike: BTreeMap<(&str, String), (Finding, Vec<_>)> = BTreeMap::new();
    for result in &plan.results {
        let Some(entry) = state.entry(result.seq) else { continue };
        let mut found = Vec::new();
        if let Some(scan) = entry.held::<AreaScan>() {
            found.extend(area_grid(scan.step_mm, scan.setup.channel.centre()));
        } else if let Some(sar) = entry.held::<SarResult>()
            && let Some(page) = &sar.plot_setup
        {
            let (frequency, support) = (sar.setup.channel.centre(), equipment.support(result));
            found.extend(liquid(page, &sar, state, equipment, &support));
            found.extend(probe(page, &sar, &support));
            found.extend(area_grid(page.area_step, frequency));
            found.extend(zoom_grid(page, frequency));
        }
        for finding in found {
            let key = (finding.code, finding.message.clone());
            alike.entry(key).or_insert((finding, Vec::new())).1.push(result.seq);
        }
    }
    findings.extend(alike.into_values().map(|(finding, marked)| finding.marking(marked)));
}

/// A page does not say which tissue its liquid simulates, so away from the head the nearer one is taken.
fn liquid(
    page: &PlotSetup,
    sar: &SarResult,
    state: &State,
    equipment: &Equipment<'_>,
    support: &Support<'_>,
) -> Option<Finding> {
    let centre = sar.setup.channel.centre();
    // Figures for another band say nothing in favour of this one.
    let is_near = |stated: &Megahertz| (stated.0 - centre.0).abs() <= LIQUID_REACH.0;
    let frequency = page.liquid_frequency.filter(is_near).unwrap_or(centre);
    let exposure = state.require_device().and_then(|device| device.exposure(&sar.setup.exposure));
    let is_head = exposure.is_ok_and(|exposure| exposure.kind == ExposureKind::Head);
    let tissues = if is_head { &[Tissue::Head][..] } else { Tissue::ALL };
    let against = |&tissue: &Tissue| {
        let target = equipment.targets.at(tissue, frequency)?;
        let stated = [
            ("permittivity", page.permittivity, target.permittivity),
            ("conductivity", page.conductivity.map(|own| own.0), target.conductivity.0),
        ];
        let off = stated.into_iter().filter_map(|(name, own, aim)| Some((name, own?, deviation(own?, aim))));
        Some((tissue, off.collect::<Vec<_>>()))
    };
    let worst = |off: &[(&str, f64, Percent)]| off.iter().map(|(.., by)| by.0.abs()).fold(0.0, f64::max);
    let (tissue, off) =
        tissues.iter().filter_map(against).min_by(|a, b| worst(&a.1).total_cmp(&worst(&b.1)))?;

    // Only the liquid's own record can say that the system compensated for it.
    let recorded = support.liquids.iter().map(|judged| judged.tolerance().0).reduce(f64::min);
    let tolerance = recorded.filter(|_| !support.band_edge).map_or(TOLERANCE, Percent);
    let beyond = off.iter().filter(|(.., by)| !is_within(*by, tolerance));
    let faults = list(
        beyond.map(|(name, own, by)| {
            format!("{name} {own} is {} from the {tissue} target", signed(*by, tolerance))
        }),
        "and",
    );
    (!faults.is_empty()).then(|| {
        let problem = format!("{faults}; {tolerance} is the most allowed");
        Finding::error("plot-liquid", Rule::Tissue, format!("Liquid on the plots at {frequency}"), &problem)
            .at_value(faults)
            .mend("Adjust the liquid and measure again. If the system compensated for up to 10 %, record the liquid so.")
    })
}

fn probe(page: &PlotSetup, sar: &SarResult, support: &Support<'_>) -> Option<Finding> {
    let (calibrated_on, measured_on) = (page.probe_calibrated_on?, sar.measured_on?);
    let recorded = support.probe.map(|(probe, _)| probe);
    // Its record is judged already.
    if recorded.is_some_and(|probe| probe.calibrated_on == calibrated_on) {
        return None;
    }
    let name = sar.probe.clone().unwrap_or_default();
    let subject = format!("Probe {name} on the plots, calibrated on {calibrated_on}").replace("  ", " ");
    let printed = Probe {
        name,
        model: None,
        calibrated_on,
        points: Vec::new(),
        ofdm_validated_on: None,
        certificate: None,
    };
    let valid_until = probe_valid_until(&printed);
    let problem = if measured_on > valid_until {
        format!("it was used after {valid_until}, when its calibration lapsed")
    } else if measured_on < calibrated_on {
        "it was used before that calibration".to_owned()
    } else {
        let recorded = recorded?;
        let problem = format!("the project's calibration for that day is of {}", recorded.calibrated_on);
        let finding = Finding::warning("plot-probe-differs", Rule::ProbeAge, subject, &problem);
        return Some(finding.mend("Record the calibration that the system used.").citing([recorded.seq]));
    };
    let finding = Finding::error("plot-probe", Rule::ProbeAge, subject, &problem);
    Some(
        finding.mend("Correct the dates if they are wrong. Otherwise measure again with a calibrated probe."),
    )
}

fn area_grid(step: Option<Millimetres>, frequency: Megahertz) -> Option<Finding> {
    let fault = AS_PRINTED.too_long("the step", step?.0, Resolution::at(frequency).area_step)?;
    Some(scan_grid::not_met(format!("Area scans at {frequency}"), &fault).at_value(fault))
}

fn zoom_grid(page: &PlotSetup, frequency: Megahertz) -> Option<Finding> {
    let (allowed, subject) = (Resolution::at(frequency), format!("Zoom scans at {frequency}"));
    let grading = page.zoom_grading.filter(|ratio| *ratio > 1.0);
    let depth_step = if grading.is_some() { allowed.first_graded_step } else { allowed.uniform_depth_step };
    let step_above = |most| AS_PRINTED.too_long("the step", page.zoom_step?.0, most);
    let faults = [
        step_above(allowed.relaxed_zoom_step),
        page.zoom_depth_step.and_then(|step| AS_PRINTED.too_long("the step in depth", step.0, depth_step)),
        grading
            .filter(|ratio| *ratio > Resolution::GRADING)
            .map(|ratio| format!("the steps in depth grow by {ratio}, above {}", Resolution::GRADING)),
        page.zoom_side.and_then(|side| AS_PRINTED.too_short("the shortest side", side.0, allowed.zoom_side)),
    ];
    let faults = list(faults.into_iter().flatten(), "and");
    if faults.is_empty() {
        return step_above(allowed.zoom_step)
            .map(|fault| scan_grid::relaxed(subject, &fault).at_value(fault));
    }
    Some(scan_grid::not_met(subject, &faults).at_value(faults))
}
