use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

/// Where in a file something is. Rows, lines and pages count from 1, as their programs show them.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[schemars(rename = "FilePlace")]
pub struct Place {
    pub file: String,
    pub sheet: Option<String>,
    pub page: Option<usize>,
    pub line: Option<usize>,
    pub row: Option<usize>,
    /// The column's letters.
    pub column: Option<String>,
    /// The column's heading.
    pub heading: Option<String>,
}

impl Place {
    pub fn file(name: &str) -> Self {
        Self { file: name.to_owned(), ..Self::default() }
    }

    pub fn line(file: &str, line: usize) -> Self {
        Self { line: Some(line), ..Self::file(file) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(sheet) = &self.sheet {
            write!(f, ", sheet \"{sheet}\"")?;
        }
        for (word, number) in [("page", self.page), ("line", self.line), ("row", self.row)] {
            if let Some(number) = number {
                write!(f, ", {word} {number}")?;
            }
        }
        if let Some(column) = &self.column {
            write!(f, ", column {column}")?;
        }
        if let Some(heading) = &self.heading {
            write!(f, " \"{heading}\"")?;
        }
        Ok(())
    }
}

/// Something that stops a file from being read: where, what, and how to mend it. Both are whole sentences.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema, thiserror::Error)]
#[schemars(rename = "FileProblem")]
#[error("{place}: {message} {mend}")]
pub struct Problem {
    pub place: Box<Place>,
    pub message: String,
    pub mend: String,
}

impl Problem {
    pub fn new(place: Place, message: impl Into<String>, mend: impl Into<String>) -> Self {
        Self { place: Box::new(place), message: message.into(), mend: mend.into() }
    }

    pub fn in_file(file: &str, message: impl Into<String>, mend: impl Into<String>) -> Self {
        Self::new(Place::file(file), message, mend)
    }
}

/// A spreadsheet's name for the column at `index`: 0 is A, 26 is AA.
pub fn column_letters(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string(),
        above => format!("{}{letter}", column_letters(above - 1)),
    }
}
