//! Scan files for some of a finished example's results.

use std::collections::BTreeMap;

use sarledger_domain::{Mass, SarResult, Spectrum};
use sarledger_rules::ScaledResult;

use super::ENGINEER;
use super::spot::Spot;
use crate::scans::Attachment;
use crate::{Project, Result};

/// Attaches an area scan and a zoom scan to each chain's highest 1-g result in each frequency range.
pub(super) fn attach(project: &mut Project) -> Result<()> {
    let now = project.now();
    let mut highest: BTreeMap<(Spectrum, &str), &ScaledResult> = BTreeMap::new();
    for result in
        now.plan.sar_results().filter(|result| result.mass == Mass::OneGram && result.test.repeat.is_none())
    {
        let Some(configuration) = &result.test.configuration else { continue };
        let best = highest.entry((result.group.spectrum(), &configuration.antenna)).or_insert(result);
        if result.at_least.above(best.at_least) {
            *best = result;
        }
    }
    for ((spectrum, antenna), result) in highest {
        let held = now.state.entry(result.seq).and_then(|entry| entry.held::<SarResult>());
        let Some((setup, peak)) = held.and_then(|held| Some((&held.record.setup, held.peak_mm?))) else {
            continue;
        };
        let (spot, stem) =
            (Spot::of(spectrum), format!("{antenna}, {spectrum}, {}, {}", setup.exposure, setup.position));
        let files = [
            (format!("{stem}, area.csv"), spot.area_scan(result.measured, peak).into_bytes()),
            (format!("{stem}, zoom.csv"), spot.zoom_scan(result.measured, peak).into_bytes()),
        ];
        let attachment =
            Attachment { to: &result.seq.to_string(), files: &files, duty: None, probe_distance: None };
        project.attach_scans(ENGINEER, &attachment)?;
    }
    Ok(())
}
