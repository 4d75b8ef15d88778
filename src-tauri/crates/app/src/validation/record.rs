//! The dated record of a validation, for the lab's quality system.

use std::path::Path;

use sarledger_documents::{Block, Cell, Column, Document, Format, Section, Table, Tone};

use super::Validation;
use crate::filing::Staged;
use crate::{PaperSize, Result};

const FORMATS: &[Format] = &[Format::Pdf, Format::Docx, Format::Xlsx, Format::Html];

fn result(passed: bool) -> (&'static str, Tone) {
    if passed { ("Pass", Tone::Plain) } else { ("FAIL", Tone::Bad) }
}

impl Validation {
    /// The usual name of its record.
    pub fn file_name(&self) -> String {
        format!("sarledger-validation-{}.pdf", self.time.format("%Y-%m-%d-%H%M%S"))
    }

    /// Writes the record as PDF, DOCX, XLSX or HTML, by the file's ending. Gives any warnings.
    pub fn write(&self, path: &Path, paper: PaperSize) -> Result<Vec<String>> {
        let mut file = Staged::new(path, FORMATS)?;
        let warnings = file.write(&self.document(paper))?.warnings;
        file.publish()?;
        Ok(warnings)
    }

    fn document(&self, paper: PaperSize) -> Document {
        let (all, failed) = (self.checks().count(), self.checks().filter(|check| !check.passed).count());
        let (tone, title, text) = if self.ok {
            (
                Tone::Good,
                "Passed",
                format!("All {all} checks of {} cases gave the expected result.", self.cases.len()),
            )
        } else {
            (Tone::Bad, "Failed", format!("{failed} of {all} checks failed. Do not use this installation."))
        };
        let time = self.time.format("%Y-%m-%d %H:%M:%S UTC").to_string();
        let program =
            self.program_sha256.clone().unwrap_or_else(|| "The program's file could not be read.".to_owned());
        let facts = [
            ("Run", time.clone()),
            ("By", self.person.clone()),
            ("Platform", self.platform.clone()),
            ("Program's SHA-256", program),
            ("Accepted by, and date", String::new()),
        ];
        let scope = "This records that the installed program gives the expected results for its built-in worked \
                     cases, as evidence for ISO/IEC 17025, 7.11.2. It covers those cases only. Whether the software \
                     is fit for a lab's use is for that lab to decide.";
        Document {
            title: "Software validation record".to_owned(),
            subject: format!("SAR Ledger {}, rule set {}", self.version, self.rule_set),
            reference: ["Software validation".to_owned(), self.time.date_naive().to_string()],
            notice: (!self.ok).then(|| "VALIDATION FAILED".to_owned()),
            stamp: vec![("SAR Ledger".to_owned(), self.version.to_owned()), ("Run".to_owned(), time)],
            paper: paper.into(),
            cover: vec![
                Block::Callout { tone, title: title.to_owned(), text },
                Block::Paragraph(scope.to_owned()),
                Block::Facts(facts.map(|(label, value)| (label.to_owned(), value)).into()),
            ],
            sections: self.sections(),
            ..Document::default()
        }
    }

    fn sections(&self) -> Vec<Section> {
        let mut cases =
            Table::new("Cases", "The worked cases", ["Case", "Expected values from", "Checks", "Result"]);
        let columns = [Column::group("Case")]
            .into_iter()
            .chain(["Check", "Expected", "Obtained", "Result"].map(Column::new));
        let mut checks = Table::new("Checks", "Every check", columns);
        for case in &self.cases {
            let (word, tone) = result(case.passed());
            let count = Cell::number(case.checks.len() as f64, 0);
            cases.push([Cell::text(case.name), Cell::text(case.source), count, Cell::text(word)]).tone = tone;
            for check in &case.checks {
                let (word, tone) = result(check.passed);
                checks
                    .push([case.name, &check.what, &check.expected, &check.obtained, word].map(Cell::text))
                    .tone = tone;
            }
        }
        let section =
            |title: &str, table| Section { blocks: vec![Block::Table(table)], ..Section::new(title) };
        vec![section("Cases", cases), section("Expected and obtained", checks)]
    }
}
