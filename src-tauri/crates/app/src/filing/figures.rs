//! The plots, as the window draws them.

use std::collections::BTreeSet;

use sarledger_documents::{Block, Figure, Format, Section};

use super::Material;
use super::cells::gathered;
use crate::domain::Seq;
use crate::plots::{PlotEntry, PlotGroup, PlotStyle};
use crate::report::plots::Plot;
use crate::{ErrorCode, Result};

/// With more plots of scans than this, the report shows those of the highest results only.
const MOST_SCAN_PLOTS: usize = 24;

impl Material<'_> {
    pub(super) fn figures(&self, warnings: &mut Vec<String>) -> Result<Section> {
        let mut section = Section::new("Plots");
        let mut entries = self.snapshot.plots();
        if entries.is_empty() {
            return Ok(section);
        }
        if !self.wants(&[Format::Pdf, Format::Docx, Format::Html]) {
            section.paragraph("The plots are in the PDF, DOCX and HTML forms of this report.");
            return Ok(section);
        }
        if entries.iter().filter(|entry| entry.group == PlotGroup::Scans).count() > MOST_SCAN_PLOTS {
            let highest = self.highest_results();
            entries.retain(|entry| entry.scan.as_ref().is_none_or(|scan| highest.contains(&scan.result)));
            section.paragraph(
                "Scans are shown for the highest result of each band and exposure. The project file holds them all.",
            );
        }
        for entry in &entries {
            match self.project.plot(&self.snapshot, entry, PlotStyle::default()) {
                Ok(plot) => section.blocks.push(Block::Figure(figure(entry, plot))),
                // Scans that cannot be added up must not keep the rest of the report from being made.
                Err(error) if error.code == ErrorCode::Invalid => {
                    let left_out =
                        format!("The plot of {} ({}) is left out. {error}", entry.label, entry.detail);
                    section.paragraph(&left_out);
                    warnings.push(left_out);
                }
                Err(error) => return Err(error),
            }
        }
        Ok(section)
    }

    fn highest_results(&self) -> BTreeSet<Seq> {
        let scopes =
            gathered(self.plan().sar_results(), |result| (&result.test.exposure, result.group.band()));
        let tops =
            scopes.iter().filter_map(|(_, all)| all.iter().max_by(|a, b| a.at_least.compare(b.at_least)));
        tops.map(|result| result.seq).collect()
    }
}

fn figure(entry: &PlotEntry, Plot { title, caption, width, height, svg, .. }: Plot) -> Figure {
    let of_result = entry.scan.as_ref().map(|scan| format!(" Of event {}: {}.", scan.result, scan.subject));
    Figure { title, caption: caption + &of_result.unwrap_or_default(), width, height, svg }
}
