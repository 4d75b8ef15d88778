//! The figures of one scan, and why any cannot be given.

use sarledger_domain::{Mass, Millimetres, Sar, ScanGrid, ScanKind, ScanPeak, ScanSummary, trimmed};
use sarledger_import::scan_file::{self, ScanFile};
use sarledger_scan::{Cube, Peak, Scan};
use serde::Serialize;

use crate::Result;

/// A step this many times the finest looks like a missing line of points.
const UNEVEN: f64 = 1.5;

/// What `sarledger scan` prints.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct ScanReport {
    pub file: String,
    /// How the file was read, for a person.
    pub format: String,
    #[serde(flatten)]
    pub summary: ScanSummary,
}

impl ScanReport {
    /// `file` is the name that messages use.
    pub fn of(file: &str, bytes: &[u8]) -> Result<Self> {
        let read = scan_file::read(file, bytes)?;
        Ok(Self { file: file.to_owned(), summary: summarise(&read), format: read.format })
    }
}

pub(crate) fn peaks(file: &ScanFile) -> Vec<Peak> {
    match &file.scan {
        Scan::Volume(volume) => volume.peaks(),
        Scan::Plane { map, .. } => {
            let mut peaks = map.peaks();
            // The scanner has interpolated an averaged map already, and its maximum is the result.
            if let Some(&(_, highest)) = file.averaged.first() {
                peaks.iter_mut().for_each(|peak| peak.sar = peak.sar.min(highest));
            }
            peaks
        }
    }
}

fn summarise(file: &ScanFile) -> ScanSummary {
    let (map, mut notes) = (file.scan.map(), Vec::new());
    let (kind, depths) = match &file.scan {
        Scan::Volume(volume) => (ScanKind::Volume, volume.depths_mm().to_vec()),
        Scan::Plane { .. } if !file.averaged.is_empty() => (ScanKind::Averaged, Vec::new()),
        Scan::Plane { z_mm, .. } => (ScanKind::Area, Vec::from_iter(file.has_depth.then_some(*z_mm))),
    };
    let [sar_1g, sar_10g] = [Cube::OneGram, Cube::TenGrams].map(|cube| match &file.scan {
        Scan::Plane { .. } => file.averaged.iter().find(|(over, _)| *over == cube).map(|(_, sar)| Sar(*sar)),
        Scan::Volume(volume) => match volume.average(cube) {
            Ok(average) => Some(Sar(average.sar)),
            Err(error) => {
                let (problem, mend) = error.sentences();
                notes.push(format!("{problem} {mend}"));
                None
            }
        },
    });

    let peaks = peaks(file);
    let is_enclosed = !map.is_at_edge(&peaks[0]);
    if !is_enclosed {
        let (x, y) = (trimmed(peaks[0].x_mm, 1), trimmed(peaks[0].y_mm, 1));
        notes.push(format!("SAR is highest on the scan's edge, at X = {x}, Y = {y} mm, so its peak may lie beyond and be higher."));
    }
    let steps = |lines: &[f64]| lines.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>();
    for (axis, steps) in [('X', steps(map.xs())), ('Y', steps(map.ys()))] {
        let (finest, coarsest) =
            (steps.iter().copied().fold(f64::MAX, f64::min), steps.iter().copied().fold(0.0, f64::max));
        if coarsest > UNEVEN * finest {
            let (finest, coarsest) = (trimmed(finest, 2), trimmed(coarsest, 2));
            notes.push(format!("The steps along {axis} run from {finest} to {coarsest} mm. Check that no line of points is missing."));
        }
    }

    let stored = |peak: &Peak| ScanPeak {
        x_mm: to_hundredths(peak.x_mm),
        y_mm: to_hundredths(peak.y_mm),
        sar: Sar(peak.sar),
    };
    let ends = |lines: &[f64]| [lines[0], lines[lines.len() - 1]].map(to_hundredths);
    ScanSummary {
        kind,
        sar_1g,
        sar_10g,
        peak: is_enclosed.then(|| stored(&peaks[0])),
        secondary_peaks: peaks[1..].iter().map(stored).collect(),
        grid: ScanGrid {
            points: [map.xs().len() as u32, map.ys().len() as u32],
            x_mm: ends(map.xs()),
            y_mm: ends(map.ys()),
            step_mm: to_hundredths(*map.steps_mm().end()),
            depths_mm: depths.into_iter().map(to_hundredths).collect(),
        },
        notes,
    }
}

fn to_hundredths(mm: f64) -> Millimetres {
    Millimetres((mm * 100.0).round() / 100.0 + 0.0)
}

/// A summary as labels and values. Each average is set beside the recorded one, where that is given.
pub fn figures(summary: &ScanSummary, recorded: impl Fn(Mass) -> Option<Sar>) -> Vec<(String, String)> {
    let ScanGrid { points: [across, along], step_mm, depths_mm, .. } = &summary.grid;
    let depths = match &depths_mm[..] {
        [] => String::new(),
        [only] => format!(", at a depth of {only}"),
        [first, .., last] => format!(", on {} planes from {} to {last} deep", depths_mm.len(), first.0),
    };
    let mut rows = vec![(
        summary.kind.label().to_owned(),
        format!("{across} × {along} points, up to {step_mm} apart{depths}"),
    )];
    for &mass in Mass::ALL {
        let Some(sar) = summary.average(mass) else { continue };
        let how = if summary.kind == ScanKind::Averaged {
            "the map's maximum"
        } else {
            "computed here as a cross-check"
        };
        let beside = recorded(mass).filter(|recorded| recorded.0 > 0.0).map(|recorded| {
            // Adding zero turns a rounded -0 into 0.
            let percent = (1000.0 * (sar / recorded - 1.0)).round() / 10.0 + 0.0;
            format!("; {percent:+.1} % from the result of record, {recorded}")
        });
        rows.push((format!("{} SAR", mass.label()), format!("{sar}, {how}{}", beside.unwrap_or_default())));
    }
    let on_plane = if summary.kind == ScanKind::Volume { " on the nearest plane" } else { "" };
    let peak = |label: &str, peak: &ScanPeak| {
        (label.to_owned(), format!("{}, {}{on_plane}", peak.place().label(), peak.sar))
    };
    rows.extend(summary.peak.iter().map(|main| peak("Peak", main)));
    rows.extend(summary.secondary_peaks.iter().map(|other| peak("Peak within 2 dB", other)));
    rows
}
