//! Reads reports back with other people's tools: poppler, LibreOffice and Python.

use std::collections::HashMap;
use std::process::Command;

use serde_json::Value;

use crate::support::{Lab, Run, array, repository, text};

/// A table's row, by its columns' titles.
pub type Row = HashMap<String, String>;

impl Lab {
    /// Writes the report as `report.ENDING` in each format. Gives standard error.
    #[track_caller]
    pub fn report(&self, endings: &[&str], more: &[&str]) -> String {
        let outputs = endings.iter().flat_map(|ending| ["-o".to_owned(), format!("report.{ending}")]);
        let run = Run::of(self.command("report", more).args(outputs));
        let warnings = run.stderr.clone();
        run.ok();
        warnings
    }

    pub fn tool(&self, program: &str, args: &[&str]) -> Run {
        Run::of(Command::new(program).args(args).current_dir(self.folder()))
    }

    /// What `read_document.py` finds in a DOCX, XLSX or HTML file.
    pub fn document(&self, name: &str) -> Value {
        self.tool("python3", &[reader().as_str(), name]).json()
    }

    /// Each page's lines, with single spaces.
    pub fn pages(&self, pdf: &str) -> Vec<String> {
        let line = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n";
        let all = self.tool("pdftotext", &["-layout", pdf, "-"]).ok();
        all.split_terminator('\u{C}').map(|page| page.lines().map(line).collect()).collect()
    }

    pub fn libreoffice(&self, name: &str, format: &str) {
        let profile = format!("-env:UserInstallation=file://{}/office", self.folder().display());
        self.tool(
            "soffice",
            &[&profile, "--headless", "--convert-to", format, "--outdir", "converted", name],
        )
        .ok();
    }

    /// The workbook as LibreOffice computes it afresh, with the number `old` changed to `new`.
    pub fn recalculated(&self, old: &str, new: &str) -> Value {
        self.tool("python3", &[reader().as_str(), "report.xlsx", "bare.xlsx", old, new]).ok();
        self.libreoffice("bare.xlsx", "xlsx");
        self.document("converted/bare.xlsx")
    }

    pub fn csv(&self) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.folder().join("report.csv")).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }
}

fn reader() -> String {
    repository("tests/product/read_document.py").display().to_string()
}

/// The rows of every table that has all these columns, without the rows that head a group.
pub fn rows(document: &Value, titles: &[&str]) -> Vec<Row> {
    let mut found = Vec::new();
    for table in array(&document["tables"]) {
        let rows: Vec<Vec<&str>> =
            array(table).iter().map(|row| array(row).iter().map(text).collect()).collect();
        let Some(top) = rows.iter().position(|row| titles.iter().all(|title| row.contains(title))) else {
            continue;
        };
        for row in rows[top + 1..].iter().filter(|row| row.len() > 1) {
            found.push(
                rows[top]
                    .iter()
                    .zip(row)
                    .map(|(title, cell)| (title.to_string(), cell.to_string()))
                    .collect(),
            );
        }
    }
    found
}

#[track_caller]
pub fn number(row: &Row, title: &str) -> f64 {
    row[title].parse().unwrap_or_else(|_| panic!("{title} is no number in {row:?}"))
}
