//! What an import tells the person before anything is recorded.

use std::collections::BTreeMap;

use sarledger_domain::{RecordKind, Seq};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Choice, Place, Problem};

/// Longer lists are cut here, and what is left out is counted.
pub(crate) const LISTED: usize = 500;

#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[schemars(rename = "ImportReport")]
pub struct Report {
    pub files: Vec<FileReport>,
    /// Any of these stops the whole import.
    pub obstacles: Vec<Obstacle>,
    pub unlisted_obstacles: usize,
    /// What was derived, assumed or left out.
    pub remarks: Vec<Remark>,
    /// The first 500 of each status.
    pub rows: Vec<RowReport>,
    pub counts: Counts,
}

#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[schemars(rename = "ImportedFile")]
pub struct FileReport {
    pub name: String,
    /// Empty if the file could not be read.
    pub format: String,
    pub tables: Vec<TableReport>,
    pub pages: Vec<PageReport>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportedTable")]
pub struct TableReport {
    /// Its first row of headings.
    pub place: Place,
    /// None if it is not read.
    pub kind: Option<&'static str>,
    pub rows: usize,
    pub columns: Vec<ColumnReport>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportedColumn")]
pub struct ColumnReport {
    pub letters: String,
    pub heading: String,
    /// Its key in a mapping's `column` and `unit` sections.
    pub key: String,
    /// None if it is ignored.
    pub field: Option<&'static str>,
    /// For a person, such as "Measured power (dBm), Ant 0".
    pub read_as: Option<String>,
    /// Its first value.
    pub example: String,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportedPage")]
pub struct PageReport {
    pub place: Place,
    /// The test that it was matched to, or why it gives no result.
    pub read_as: String,
    /// All that was read from it, as label and value.
    pub values: Vec<(&'static str, String)>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportObstacle")]
pub struct Obstacle {
    pub problem: Problem,
    /// Any one of them settles it.
    pub choices: Vec<Choice>,
    /// How many more rows the same choice settles.
    pub more_rows: usize,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportRemark")]
pub struct Remark {
    /// The first place that it holds for.
    pub place: Place,
    pub text: String,
    pub more_rows: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "ImportRowStatus")]
pub enum RowStatus {
    New,
    Same,
    Changed,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportedRow")]
pub struct RowReport {
    pub place: Place,
    pub status: RowStatus,
    pub kind: RecordKind,
    /// The kind, for a person.
    pub label: &'static str,
    pub subject: String,
    pub value: String,
    /// The event that holds the same thing already.
    pub recorded: Option<Seq>,
    /// What differs from that event, such as "Power 48 mW → 44 mW".
    pub changes: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "ImportCounts")]
pub struct Counts {
    pub new: usize,
    pub same: usize,
    pub changed: usize,
}

/// Gathers a report, folding what repeats.
#[derive(Default)]
pub(crate) struct Log {
    pub report: Report,
    questions: BTreeMap<(String, String), usize>,
    remarks: BTreeMap<(String, Option<String>, String), usize>,
}

impl Log {
    pub fn problem(&mut self, problem: Problem) {
        self.ask(problem, Vec::new());
    }

    /// A problem that is listed for each row, although one choice would settle them all.
    pub fn offer(&mut self, problem: Problem, choice: Option<Choice>) {
        let listed = self.report.obstacles.len();
        self.problem(problem);
        if let Some(added) = self.report.obstacles.get_mut(listed) {
            added.choices.extend(choice);
        }
    }

    pub fn ask(&mut self, problem: Problem, choices: Vec<Choice>) {
        let obstacles = &mut self.report.obstacles;
        let question = choices.first().map(|choice| (choice.section.clone(), choice.key.clone()));
        if let Some(&index) = question.as_ref().and_then(|question| self.questions.get(question)) {
            let first = &mut obstacles[index];
            first.more_rows += usize::from(first.problem.place != problem.place);
        } else if obstacles.len() == LISTED {
            self.report.unlisted_obstacles += 1;
        } else if !obstacles.iter().rev().take(64).any(|earlier| earlier.problem == problem) {
            self.questions.extend(question.map(|question| (question, obstacles.len())));
            obstacles.push(Obstacle { problem, choices, more_rows: 0 });
        }
    }

    pub fn remark(&mut self, place: Place, text: impl Into<String>) {
        let remarks = &mut self.report.remarks;
        let key = (place.file.clone(), place.sheet.clone(), text.into());
        if let Some(&index) = self.remarks.get(&key) {
            let first = &mut remarks[index];
            first.more_rows += usize::from((first.place.row, first.place.page) != (place.row, place.page));
        } else if remarks.len() < LISTED {
            remarks.push(Remark { place, text: key.2.clone(), more_rows: 0 });
            self.remarks.insert(key, remarks.len() - 1);
        }
    }
}
