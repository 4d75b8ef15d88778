//! Tables of typed cells.

use std::borrow::Cow;

use crate::{Format, Tone};

#[derive(Debug, Clone)]
pub struct Table {
    /// Short, since it names the table's worksheet.
    pub name: &'static str,
    pub caption: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// How to read it, shown under the caption.
    pub note: Option<String>,
    /// The formats that show it. A CSV file holds the first table that names CSV.
    pub formats: &'static [Format],
}

#[derive(Debug, Clone, Default)]
pub struct Column {
    pub title: String,
    /// Left out when all its cells are empty.
    pub is_optional: bool,
    /// On a page, the group columns become one heading row wherever their values change.
    pub is_group: bool,
    /// What a spreadsheet computes its numbers by, with `[Title]` for another cell of the row.
    /// Never made from a user's text.
    pub formula: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub tone: Tone,
    /// What a [`Link`] to it names.
    pub anchor: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(String),
    /// A spreadsheet keeps every digit, and shows `decimals` of them.
    Number {
        value: f64,
        decimals: usize,
        /// Shown as "<0.01".
        is_upper_bound: bool,
        /// Rows, by their anchors, whose last computed cell this is the highest of. A spreadsheet follows them.
        highest_of: Vec<String>,
    },
    /// In HTML each opens its row; elsewhere they are a list.
    Links(Vec<Link>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Link {
    pub text: String,
    pub anchor: String,
    pub tone: Tone,
}

/// A row as a page shows it.
pub(crate) enum Line<'a> {
    Group(String),
    Row(&'a Row, Vec<&'a Cell>),
}

impl Column {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn optional(title: impl Into<String>) -> Self {
        Self { is_optional: true, ..Self::new(title) }
    }

    pub fn group(title: impl Into<String>) -> Self {
        Self { is_group: true, ..Self::optional(title) }
    }

    #[must_use]
    pub fn computed(self, formula: impl Into<String>) -> Self {
        Self { formula: Some(formula.into()), ..self }
    }
}

impl From<&str> for Column {
    fn from(title: &str) -> Self {
        Self::new(title)
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Some(text.to_string()).filter(|text| !text.is_empty()).map_or(Self::Empty, Self::Text)
    }

    pub fn optional(text: Option<impl ToString>) -> Self {
        text.map_or(Self::Empty, Self::text)
    }

    pub fn number(value: f64, decimals: usize) -> Self {
        Self::Number { value, decimals, is_upper_bound: false, highest_of: Vec::new() }
    }

    #[must_use]
    pub fn upper_bound(mut self, is_bound: bool) -> Self {
        if let Self::Number { is_upper_bound, .. } = &mut self {
            *is_upper_bound = is_bound;
        }
        self
    }

    #[must_use]
    pub fn highest_of(mut self, anchors: impl IntoIterator<Item = String>) -> Self {
        if let Self::Number { highest_of, .. } = &mut self {
            highest_of.extend(anchors);
        }
        self
    }

    pub(crate) fn shown(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => text.into(),
            Self::Number { value, decimals, is_upper_bound, .. } => {
                format!("{}{}", if *is_upper_bound { "<" } else { "" }, rounded(*value, *decimals)).into()
            }
            Self::Links(links) => {
                links.iter().map(|link| link.text.as_str()).collect::<Vec<_>>().join(", ").into()
            }
        }
    }
}

/// Halves go away from zero, as in a spreadsheet, so that every format prints the same digits.
fn rounded(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$}", value * (1.0 + 4.0 * f64::EPSILON));
    match text.strip_prefix('-') {
        Some(digits) if digits.bytes().all(|byte| matches!(byte, b'0' | b'.')) => digits.to_owned(),
        _ => text,
    }
}

impl Table {
    pub fn new(
        name: &'static str,
        caption: impl Into<String>,
        columns: impl IntoIterator<Item = impl Into<Column>>,
    ) -> Self {
        Self {
            name,
            caption: caption.into(),
            columns: columns.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            note: None,
            formats: &[Format::Pdf, Format::Docx, Format::Xlsx, Format::Html],
        }
    }

    #[must_use]
    pub fn note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    #[must_use]
    pub fn only_in(self, formats: &'static [Format]) -> Self {
        Self { formats, ..self }
    }

    /// Adds a row, with one cell for each column.
    pub fn push(&mut self, cells: impl IntoIterator<Item = Cell>) -> &mut Row {
        let cells: Vec<Cell> = cells.into_iter().collect();
        debug_assert_eq!(cells.len(), self.columns.len(), "a row of {}", self.name);
        self.rows.push_mut(Row { cells, ..Row::default() })
    }

    pub(crate) fn without_empty_columns(mut self) -> Self {
        for index in (0..self.columns.len()).rev() {
            if self.columns[index].is_optional && self.rows.iter().all(|row| row.cells[index] == Cell::Empty)
            {
                self.columns.remove(index);
                for row in &mut self.rows {
                    row.cells.remove(index);
                }
            }
        }
        self
    }

    /// The columns that a page shows, each with whether it holds numbers.
    pub(crate) fn page_columns(&self) -> Vec<(&str, bool)> {
        let columns = self.columns.iter().enumerate().filter(|(_, column)| !column.is_group);
        columns.map(|(index, column)| (column.title.as_str(), self.holds_numbers(index))).collect()
    }

    pub(crate) fn holds_numbers(&self, column: usize) -> bool {
        let cells = || self.rows.iter().map(|row| &row.cells[column]);
        let is_numeral = |cell: &Cell| cell.shown().bytes().all(|byte| byte.is_ascii_digit());
        cells().any(|cell| matches!(cell, Cell::Number { .. }))
            || cells().all(|cell| matches!(cell, Cell::Links(links) if links.len() == 1) && is_numeral(cell))
    }

    pub(crate) fn lines(&self) -> Vec<Line<'_>> {
        let (mut lines, mut last_group) = (Vec::new(), String::new());
        for row in &self.rows {
            let cells = |in_group| {
                let cells = row.cells.iter().zip(&self.columns);
                cells.filter(move |(_, column)| column.is_group == in_group).map(|(cell, _)| cell)
            };
            let group: Vec<_> = cells(true).map(Cell::shown).filter(|text| !text.is_empty()).collect();
            let group = group.join(" · ");
            if group != last_group {
                lines.push(Line::Group(group.clone()));
                last_group = group;
            }
            lines.push(Line::Row(row, cells(false).collect()));
        }
        lines
    }
}

impl Row {
    /// Whether it may be taller than a page, and so must be allowed to break.
    pub(crate) fn is_long(&self) -> bool {
        let is_long = |text: &str| text.len() > 500 || text.lines().count() > 20;
        self.cells.iter().any(|cell| is_long(&cell.shown()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_as_in_a_spreadsheet_and_zero_has_no_sign() {
        assert_eq!(rounded(0.125, 2), "0.13");
        assert_eq!(rounded(1.0005, 3), "1.001");
        assert_eq!(rounded(-0.004, 2), "0.00");
        assert_eq!(rounded(-0.015, 2), "-0.02");
    }
}
