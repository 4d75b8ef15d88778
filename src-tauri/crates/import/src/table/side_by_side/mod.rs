//! Tables that stand side by side. Those to the right move to sheets of their own, one for each lane.

mod extent;

use std::ops::Range;

use super::layout::{is_number, is_text_line};
use crate::sheet::{Lane, Sheet};
use crate::{Mapping, Problem};
use extent::Extent;

const MOST_LANES: usize = 32;

/// Takes each table that has another to its left out of the sheet.
pub(crate) fn take_lanes(sheet: &mut Sheet, mapping: &Mapping) -> Result<Vec<Sheet>, Problem> {
    // Cells that only spaces separate have no columns to go by.
    if sheet.hidden || (sheet.name.is_none() && sheet.separator.is_none()) {
        return Ok(Vec::new());
    }
    let mut beside = extent::find(sheet, mapping);
    beside.retain(|table| table.has_left_neighbour);
    if beside.is_empty() {
        return Ok(Vec::new());
    }
    let mut lanes: Vec<Filling> = Vec::new();
    // For each row, its lanes.
    let mut crossing: Vec<Vec<usize>> = vec![Vec::new(); sheet.height()];
    for Extent { columns, shared, rows, .. } in beside {
        let lane = Lane { shared, left: columns.start };
        let index = lanes.iter().position(|own| own.lane == lane).unwrap_or(lanes.len());
        if index == MOST_LANES {
            let message = format!("The sheet has more than the limit of {MOST_LANES} tables side by side.");
            return Err(Problem::new(sheet.place(), message, "Put some below the others."));
        } else if index == lanes.len() {
            lanes.push(Filling::new(sheet, lane));
        }
        crossing[rows].iter_mut().for_each(|lanes| lanes.push(index));
    }
    let mut cuts = Vec::new();
    for (row, crossing) in crossing.iter().enumerate() {
        let lefts: Vec<usize> = crossing.iter().map(|index| lanes[*index].lane.left).collect();
        let next_after = |column| lefts.iter().copied().filter(|left| *left > column).min();
        let cut = next_after(0).unwrap_or(usize::MAX);
        let left = Left::of(sheet, row, cut);
        for (index, lane) in lanes.iter_mut().enumerate() {
            let right = next_after(lane.lane.left).unwrap_or(usize::MAX);
            lane.take(sheet, row, crossing.contains(&index).then_some(right), left);
        }
        cuts.push(cut);
    }
    cuts.into_iter().enumerate().for_each(|(row, cut)| sheet.cut_row(row, cut));
    Ok(lanes.into_iter().map(|lane| lane.sheet).collect())
}

/// What a row has to the left of all lanes.
#[derive(Clone, Copy, PartialEq)]
enum Left {
    Nothing,
    /// With nothing beside it, so that it may be meant for all.
    Title,
    Table,
}

impl Left {
    fn of(sheet: &Sheet, row: usize, cut: usize) -> Self {
        if sheet.filled(row).all(|(column, _)| column >= cut) {
            Self::Nothing
        } else if is_text_line(sheet, row) && sheet.filled(row).all(|(column, _)| column < cut) {
            Self::Title
        } else {
            Self::Table
        }
    }
}

struct Filling {
    lane: Lane,
    sheet: Sheet,
    /// Titles at the left that the lane has not come to yet.
    titles: Vec<usize>,
    /// Whether a table at the left has begun under those.
    are_taken: bool,
    is_under_own_title: bool,
}

impl Filling {
    fn new(sheet: &Sheet, lane: Lane) -> Self {
        let sheet = sheet.empty_part(Some(lane.clone()));
        Self { lane, sheet, titles: Vec::new(), are_taken: false, is_under_own_title: false }
    }

    /// `right` is where the lane ends in this row, if it crosses it.
    fn take(&mut self, whole: &Sheet, row: usize, right: Option<usize>, left: Left) {
        let has = |columns: Range<usize>| {
            (columns.start..columns.end.min(whole.width(row)))
                .any(|column| !whole.cell(row, column).is_empty())
        };
        let has_labels = left == Left::Table && has(self.lane.shared.clone());
        if let Some(right) = right.filter(|right| has(self.lane.left..*right) || has_labels) {
            self.sheet.copy_row(whole, row, right);
            self.is_under_own_title = is_text_line(&self.sheet, row);
            // Beside another table, a title of its own is all that a table has.
            if !(self.is_under_own_title && self.are_taken) {
                self.titles.iter().for_each(|title| self.sheet.copy_title(whole, *title));
            }
            self.titles.clear();
        } else if left == Left::Title && !self.is_under_own_title {
            if std::mem::take(&mut self.are_taken) {
                self.titles.clear();
            }
            self.titles.push(row);
        } else if left == Left::Table {
            self.are_taken = true;
        }
    }
}

fn has_number(sheet: &Sheet, row: usize, columns: &Range<usize>) -> bool {
    sheet.filled(row).any(|(column, cell)| columns.contains(&column) && is_number(sheet, cell))
}
