//! The plots that are drawn from stored scans.

use sarledger_domain::{AttachedScan, Held, Mass, Record, Sar, ScanKind, Seq, TestKey, trimmed};
use sarledger_import::scan_file::{self, ScanFile};
use sarledger_report::plots::{self, HeatMap, Plot, SummedMap, Theme};
use sarledger_rules::ScanSet;
use sarledger_scan::Scan;
use schemars::JsonSchema;
use serde::Serialize;

use super::{PlotEntry, PlotId, PlotStyle};
use crate::scans::{figures, overlay, peaks};
use crate::{Error, ErrorCode, Project, Result, Snapshot};

/// What was computed from an attached scan.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct ScanFacts {
    pub file: String,
    pub record: Seq,
    /// The test that it belongs to.
    pub subject: String,
    pub result: Seq,
    /// Labels and values.
    pub figures: Vec<(String, String)>,
    /// Its own notes, and the findings on it.
    pub notes: Vec<String>,
}

pub(super) fn entries(snapshot: &Snapshot) -> Vec<PlotEntry> {
    let mut entries = Vec::new();
    for (case, _) in snapshot.plan.cases.iter().filter(|(_, records)| !records.scans.is_empty()) {
        let [name, exposure, position] =
            [&case.name, &case.exposure, &case.position].map(|it| it.as_deref().unwrap_or_default());
        entries.push(PlotEntry::new(PlotId::Overlay(case.clone()), name, format!("{exposure}, {position}")));
    }
    for scan in snapshot.state.all::<AttachedScan>() {
        let Some(facts) = facts(snapshot, scan) else { continue };
        let entry = |subject, label: String| PlotEntry {
            scan: Some(facts.clone()),
            ..PlotEntry::new(subject, label, &facts.subject)
        };
        entries.push(entry(PlotId::Map(scan.origin), scan.file.clone()));
        if scan.summary.kind == ScanKind::Volume {
            entries.push(entry(PlotId::Decay(scan.origin), format!("Depth: {}", scan.file)));
        }
    }
    entries
}

/// None for a scan whose result is withdrawn.
fn facts(snapshot: &Snapshot, scan: Held<'_, AttachedScan>) -> Option<ScanFacts> {
    let result = snapshot.state.standing(scan.result).ok()?.current();
    let recorded = |mass: Mass| -> Option<Sar> {
        match &result.record {
            Record::Sar(result) => result.measured(mass).filter(|it| !it.less_than).map(|it| it.sar),
            Record::TransmitterSar(result) => {
                let exposure = snapshot.state.device()?.record.exposure(&result.exposure).ok()?;
                result.measured_sar.filter(|_| exposure.mass() == mass)
            }
            _ => None,
        }
    };
    let findings =
        snapshot.plan.findings.iter().filter(|finding| finding.evidence.first() == Some(&scan.seq));
    Some(ScanFacts {
        file: scan.file.clone(),
        record: scan.seq,
        subject: result.record.subject(),
        result: result.seq,
        figures: figures(&scan.summary, recorded),
        notes: scan
            .summary
            .notes
            .iter()
            .cloned()
            .chain(findings.map(|finding| finding.message.clone()))
            .collect(),
    })
}

/// A scan file as a heat map, outside any project.
pub fn plot_scan_file(file: &str, bytes: &[u8], style: PlotStyle) -> Result<Plot> {
    heat_map(file, &scan_file::read(file, bytes)?, None, style)
}

fn heat_map(title: &str, file: &ScanFile, record: Option<Seq>, style: PlotStyle) -> Result<Plot> {
    let at_depth = |mm: f64| format!("Measured point SAR at a depth of {} mm", trimmed(mm, 2));
    let quantity = match (&file.scan, file.averaged.first()) {
        (_, Some((cube, _))) => format!("Measured {cube} SAR, as averaged by the scanner"),
        (Scan::Volume(volume), _) => at_depth(volume.depths_mm()[0]),
        (Scan::Plane { z_mm, .. }, _) if file.has_depth => at_depth(*z_mm),
        (Scan::Plane { .. }, _) => "Measured point SAR".to_owned(),
    };
    let map = HeatMap { title, quantity: &quantity, map: file.scan.map(), peaks: &peaks(file), record };
    Ok(plots::heat_map(map, style.scale, style.theme)?)
}

/// The scan's points, and its result's subject and event.
fn read(project: &Project, snapshot: &Snapshot, scan: Seq) -> Result<(ScanFile, String, Seq)> {
    let scan = snapshot.scan(scan)?;
    let result = snapshot.state.standing(scan.result)?.current();
    Ok((project.read_scan(&scan)?, result.record.subject(), result.seq))
}

pub(super) fn map(project: &Project, snapshot: &Snapshot, scan: Seq, style: PlotStyle) -> Result<Plot> {
    let (file, subject, result) = read(project, snapshot, scan)?;
    heat_map(&subject, &file, Some(result), style)
}

pub(super) fn decay(project: &Project, snapshot: &Snapshot, scan: Seq, theme: Theme) -> Result<Plot> {
    let (file, subject, result) = read(project, snapshot, scan)?;
    let Scan::Volume(volume) = &file.scan else {
        return Err(Error::new(ErrorCode::Invalid, format!("The scan of event {scan} has only one plane.")));
    };
    let peak = volume.peaks()[0];
    Ok(plots::depth_decay(&subject, &volume.decay(peak.x_mm, peak.y_mm), Some(result), theme)?)
}

/// The area scans if the case has them, and else the nearest planes of its volume scans.
pub(super) fn summed(
    project: &Project,
    snapshot: &Snapshot,
    case: &TestKey,
    style: PlotStyle,
) -> Result<Plot> {
    let refused = |why: String| {
        Error::new(
            ErrorCode::Invalid,
            format!("The scans of {} cannot be shown added up: {why}.", case.subject()),
        )
    };
    let set = [ScanKind::Area, ScanKind::Volume].into_iter().find_map(|kind| snapshot.scan_set(case, kind));
    let set: &ScanSet = set.ok_or_else(|| refused("a member has none".to_owned()))?;
    let files = project.read_scans(snapshot, set)?;
    let overlay = overlay(&files, set).map_err(|error| refused(error.to_string()))?;
    let members: Vec<_> =
        set.members.iter().zip(&set.parts).map(|(name, part)| (name.to_string(), Some(part.scan))).collect();
    let summed = SummedMap {
        title: &case.subject(),
        overlay: &overlay,
        members: &members,
        of_area_scans: set.kind == ScanKind::Area,
    };
    Ok(plots::summed_map(summed, style.scale, style.theme)?)
}
