//! Bytes to sheets of cells: delimited text (the clipboard's too), XLSX, XLS and ODS.
//! The kind is told from the content, never from the file's name.

mod cell;
mod delimited;
mod ods;
mod workbook;
mod xls;

pub use cell::Cell;

use crate::limits::{self, Budget};
use crate::number::{self, DecimalMark};
use crate::{Place, Problem, column_letters, text};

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
    turn: Option<Turn>,
}

/// Where a sheet that is a turned part of another lies in that one.
#[derive(Clone, Debug)]
struct Turn {
    /// Its first rows are these titles, unturned.
    titles: Vec<usize>,
    top: usize,
    left: usize,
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
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &Cell)> {
        let cells = (0..self.width(row)).map(move |column| (column, self.own_cell(row, column)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    pub fn place(&self) -> Place {
        Place { sheet: self.name.clone(), ..Place::file(&self.file) }
    }

    pub fn row_place(&self, row: usize) -> Place {
        match &self.turn {
            None => Place { row: Some(row + 1), ..self.place() },
            Some(Turn { titles, .. }) if row < titles.len() => {
                Place { row: Some(titles[row] + 1), ..self.place() }
            }
            Some(Turn { titles, top, left }) => Place {
                row: Some(top + 1),
                column: Some(column_letters(left + row - titles.len())),
                ..self.place()
            },
        }
    }

    pub fn cell_place(&self, row: usize, column: usize) -> Place {
        match &self.turn {
            None => Place { column: Some(column_letters(column)), ..self.row_place(row) },
            Some(turn) => Place { row: Some(turn.top + column + 1), ..self.row_place(row) },
        }
    }

    /// As the user knows it: its letters, or in a turned table the number of its row.
    pub(crate) fn column_name(&self, column: usize) -> String {
        self.turn.as_ref().map_or_else(|| column_letters(column), |turn| (turn.top + column + 1).to_string())
    }

    /// Empties `rows`, and gives them turned so that column `left` is on top, under the rows `titles`.
    pub(crate) fn take_turned(
        &mut self,
        titles: &[usize],
        rows: std::ops::Range<usize>,
        left: usize,
    ) -> Self {
        let own = |cell: &Cell| Slot::Own(cell.clone());
        let width = rows.clone().map(|row| self.width(row)).max().unwrap_or(0);
        let above = titles.iter().map(|row| self.filled(*row).map(|(_, cell)| own(cell)).collect());
        let turned =
            (left..width).map(|column| rows.clone().map(|row| own(self.cell(row, column))).collect());
        let sheet = Self {
            file: self.file.clone(),
            name: self.name.clone(),
            rows: above.chain(turned).collect(),
            turn: Some(Turn { titles: titles.to_vec(), top: rows.start, left }),
            ..*self
        };
        self.rows[rows].iter_mut().for_each(Vec::clear);
        sheet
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
            self.rows.resize_with(row + 1, Vec::new);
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
