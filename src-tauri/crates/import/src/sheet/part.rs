//! Parts of a sheet that are read as sheets of their own, and still name their cells as the user sees them.

use std::ops::Range;

use super::{Cell, Sheet, Slot};
use crate::{Place, column_letters};

/// What a row of a turned part is in the sheet that it came from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Turned {
    Title { row: usize },
    Column { top: usize, column: usize },
}

/// The columns of the tables that stand to the right of others. Their rows keep their numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lane {
    /// Labels at the left that hold for this lane too. They come first.
    pub shared: Range<usize>,
    pub left: usize,
}

impl Lane {
    fn whole_sheet_column(&self, own: usize) -> usize {
        own.checked_sub(self.shared.len()).map_or(self.shared.start + own, |further| self.left + further)
    }
}

impl Sheet {
    pub fn row_place(&self, row: usize) -> Place {
        let (row, column) = match self.turned.get(row) {
            None => (row, Some(self.lane.left).filter(|left| *left > 0)),
            Some(Turned::Title { row }) => (*row, None),
            Some(Turned::Column { top, column }) => (*top, Some(self.lane.whole_sheet_column(*column))),
        };
        Place { row: Some(row + 1), column: column.map(column_letters), ..self.place() }
    }

    pub fn cell_place(&self, row: usize, column: usize) -> Place {
        match self.turned.get(row) {
            Some(Turned::Column { top, .. }) => Place { row: Some(top + column + 1), ..self.row_place(row) },
            _ => Place { column: Some(self.column_name(row, column)), ..self.row_place(row) },
        }
    }

    /// As the user knows it: its letters, or in a turned table the number of its row.
    pub(crate) fn column_name(&self, row: usize, column: usize) -> String {
        match self.turned.get(row) {
            Some(Turned::Column { top, .. }) => (top + column + 1).to_string(),
            _ => column_letters(self.lane.whole_sheet_column(column)),
        }
    }

    /// Moves `rows` to the end of `part`, turned so that column `left` is on top, under the rows `titles`.
    pub(crate) fn turn_into(&mut self, part: &mut Self, titles: &[usize], rows: Range<usize>, left: usize) {
        let own = |cell: &Cell| Slot::Own(cell.clone());
        for &row in titles {
            part.rows.push(self.filled(row).map(|(_, cell)| own(cell)).collect());
            part.turned.push(Turned::Title { row });
        }
        for column in left..rows.clone().map(|row| self.width(row)).max().unwrap_or(0) {
            part.rows.push(rows.clone().map(|row| own(self.cell(row, column))).collect());
            part.turned.push(Turned::Column { top: rows.start, column });
        }
        self.rows[rows].iter_mut().for_each(Vec::clear);
    }

    /// In the sheet's own lane, unless another is given.
    pub(crate) fn empty_part(&self, lane: Option<Lane>) -> Self {
        let (file, name, lane) = (self.file.clone(), self.name.clone(), lane.unwrap_or(self.lane.clone()));
        Self { file, name, rows: Vec::new(), turned: Vec::new(), lane, ..*self }
    }

    /// Gives a lane its cells of one row of `whole`, up to column `right`.
    pub(crate) fn copy_row(&mut self, whole: &Self, row: usize, right: usize) {
        let columns: Vec<usize> =
            self.lane.shared.clone().chain(self.lane.left..right.min(whole.width(row))).collect();
        let slot = |column: usize| {
            let (top, left) = whole.origin(row, column);
            // A merged cell that reaches into the lane begins, for the lane, where it enters.
            let first = columns.partition_point(|own| *own < left);
            let is_first = top == row && columns[first] == column;
            if is_first || (top != row && self.own_cell(top, first).is_empty()) {
                Slot::Own(whole.cell(row, column).clone())
            } else {
                Slot::Merged { row: top as u32, column: first as u32 }
            }
        };
        self.set_row(row, columns.iter().copied().map(slot).collect());
    }

    /// Gives a lane a title that stands to its left.
    pub(crate) fn copy_title(&mut self, whole: &Self, row: usize) {
        self.set_row(row, whole.filled(row).map(|(_, cell)| Slot::Own(cell.clone())).collect());
    }

    pub(crate) fn cut_row(&mut self, row: usize, right: usize) {
        self.rows[row].truncate(right);
    }

    fn set_row(&mut self, row: usize, slots: Vec<Slot>) {
        self.rows.resize_with(self.rows.len().max(row + 1), Vec::new);
        self.rows[row] = slots;
    }
}
