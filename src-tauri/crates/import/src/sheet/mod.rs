//! Bytes to sheets of cells: delimited text (the clipboard's too), XLSX, XLS and ODS.
//! The kind is told from the content, never from the file's name.

mod cell;
mod delimited;
mod ods;
mod part;
mod workbook;
mod xls;
mod xlsx;

pub use cell::Cell;
pub(crate) use part::Lane;

use crate::limits::{self, Budget};
use crate::number::{self, DecimalMark};
use crate::{Place, Problem, text};
use part::Turned;

#[derive(Clone, Debug)]
pub struct Book {
    /// How the file was read, for a person: `XLSX`, or `text in UTF-8, separated by commas`.
    pub format: String,
    pub sheets: Vec<Sheet>,
}

/// Rows and columns are indexed from 0, and none is dropped: row index 4 is the row that the user sees as 5.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub file: String,
    /// None for a text file.
    pub name: Option<String>,
    pub hidden: bool,
    /// Of a text file.
    pub separator: Option<char>,
    pub decimal_mark: DecimalMark,
    rows: Vec<Vec<Slot>>,
    /// For each row, if the sheet is a turned part of another.
    turned: Vec<Turned>,
    lane: Lane,
}

#[derive(Clone, Debug)]
enum Slot {
    Own(Cell),
    /// Covered by the merged cell that starts there.
    Merged {
        row: u32,
        column: u32,
    },
}

/// Reads a file, or the clipboard's text as UTF-8. `file` is the name that messages use.
pub fn read(file: &str, bytes: &[u8]) -> Result<Book, Problem> {
    limits::check_size(file, bytes.len() as u64)?;
    if is_workbook(bytes) {
        workbook::read(file, bytes)
    } else {
        from_text(file, &text::decode(file, bytes)?)
    }
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(workbook::ZIP) || bytes.starts_with(workbook::COMPOUND_FILE)
}

/// Splits text that is decoded already.
pub fn from_text(file: &str, decoded: &text::Decoded) -> Result<Book, Problem> {
    if text::trim(&decoded.text).is_empty() {
        return Err(Problem::in_file(file, "The file is empty.", "Export or save it again."));
    }
    let sheet = delimited::read(file, &decoded.text)?;
    let separators = match sheet.separator {
        Some('\t') => "tabs",
        Some(';') => "semicolons",
        Some(',') => "commas",
        Some('|') => "bars",
        _ => "spaces",
    };
    let guessed = if decoded.guessed { " (detected)" } else { "" };
    let format = format!("text in {}{guessed}, separated by {separators}", decoded.encoding);
    Ok(Book { format, sheets: vec![sheet] })
}

impl Sheet {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The count of cells in a row. In a text file, empty ones at its end count too.
    pub fn width(&self, row: usize) -> usize {
        self.rows.get(row).map_or(0, Vec::len)
    }

    /// The cell as the user sees it: every part of a merged cell has its value. Empty outside the sheet.
    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        match self.slot(row, column) {
            Some(Slot::Merged { row, column }) => self.own_cell(*row as usize, *column as usize),
            _ => self.own_cell(row, column),
        }
    }

    /// The cell as it is stored: a merged cell has its value in its first part only.
    pub fn own_cell(&self, row: usize, column: usize) -> &Cell {
        match self.slot(row, column) {
            Some(Slot::Own(cell)) => cell,
            _ => &Cell::Empty,
        }
    }

    /// The row and column where this cell's value is stored.
    pub fn origin(&self, row: usize, column: usize) -> (usize, usize) {
        match self.slot(row, column) {
            Some(Slot::Merged { row, column }) => (*row as usize, *column as usize),
            _ => (row, column),
        }
    }

    /// The columns and values of the cells that a row itself fills.
    pub fn filled(&self, row: usize) -> impl DoubleEndedIterator<Item = (usize, &Cell)> {
        let cells = (0..self.width(row)).map(move |column| (column, self.own_cell(row, column)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    pub fn place(&self) -> Place {
        Place { sheet: self.name.clone(), ..Place::file(&self.file) }
    }

    fn slot(&self, row: usize, column: usize) -> Option<&Slot> {
        self.rows.get(row)?.get(column)
    }

    fn put(&mut self, row: usize, column: usize, slot: Slot, budget: &mut Budget) -> Result<(), Problem> {
        budget.spend(
            (row + 1).saturating_sub(self.height()),
            (column + 1).saturating_sub(self.width(row)).max(1),
        )?;
        if self.rows.len() <= row {
            let likely_width = self.rows.last().map_or(0, Vec::len).min(64);
            self.rows.resize_with(row, Vec::new);
            self.rows.push(Vec::with_capacity(likely_width));
        }
        if self.rows[row].len() <= column {
            self.rows[row].resize(column + 1, Slot::Own(Cell::Empty));
        }
        self.rows[row][column] = slot;
        Ok(())
    }

    fn find_decimal_mark(&mut self) {
        let (mut point, mut comma) = (false, false);
        for slot in self.rows.iter().flatten() {
            if let Slot::Own(Cell::Text(text)) = slot {
                let mark = number::shown_mark(text);
                point |= mark == Some('.');
                comma |= mark == Some(',');
            }
        }
        self.decimal_mark = match (point, comma) {
            (true, true) => DecimalMark::Mixed,
            (false, true) => DecimalMark::Comma,
            // Semicolons are what spreadsheets write where the comma is the decimal mark.
            (false, false) if self.separator == Some(';') => DecimalMark::Mixed,
            (_, false) => DecimalMark::Point,
        };
    }
}
