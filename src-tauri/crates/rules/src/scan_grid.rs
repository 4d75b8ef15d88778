//! KDB 865664 D01: the words for a grid that is too coarse or small, whether a plot page or a scan shows it.

use sarledger_domain::{Millimetres, trimmed};

use crate::{Finding, Rule};

/// How far, in mm, a length may miss its limit because its source has rounded it.
#[derive(Clone, Copy)]
pub(crate) struct Rounding(pub f64);

impl Rounding {
    pub fn too_long(self, what: &str, mm: f64, most: f64) -> Option<String> {
        let is_fault = Millimetres(mm).above(Millimetres(most + self.0));
        is_fault.then(|| format!("{what} is {} mm, above {}", trimmed(mm, 2), trimmed(most, 2)))
    }

    pub fn too_short(self, what: &str, mm: f64, least: f64) -> Option<String> {
        let is_fault = Millimetres(least - self.0).above(Millimetres(mm));
        is_fault.then(|| format!("{what} is {} mm, under {least}", trimmed(mm, 2)))
    }
}

pub(crate) fn not_met(subject: String, problem: &str) -> Finding {
    Finding::error("scan-grid", Rule::ScanGrid, subject, problem)
        .mend("Scan again on a grid that meets KDB 865664 D01.")
}

/// For a zoom scan whose step is within only the wider of the two limits.
pub(crate) fn relaxed(subject: String, problem: &str) -> Finding {
    Finding::warning("scan-grid-relaxed", Rule::ScanGrid, subject, problem)
        .mend("Justify the relaxed step, or scan again on the finer grid.")
}
