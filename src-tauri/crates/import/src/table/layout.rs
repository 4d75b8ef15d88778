//! Tells a sheet's rows apart: titles, headings and the rows under them.

use std::collections::HashMap;
use std::ops::Range;

use super::Heading;
use crate::mapping::{COLUMN, IGNORE};
use crate::sheet::{Cell, Sheet};
use crate::wifi::{channel, qualifier};
use crate::{Mapping, kinds};

pub(super) const MOST_HEADING_ROWS: usize = 5;
/// No cell this long is a heading.
const LONGEST_HEADING: usize = 200;

/// The rows of one table.
pub(crate) struct Block {
    /// The rows between the table before and this one's headings.
    pub titles: Range<usize>,
    /// Where a row of new channels stands alone, the earlier headings that go above it.
    pub borrowed: Range<usize>,
    pub headings: Range<usize>,
    pub rows: Range<usize>,
}

pub(crate) fn find_tables(sheet: &Sheet, mapping: &Mapping) -> Vec<Block> {
    let mut finder = Finder::new(sheet, mapping);
    let mut headings: Vec<Range<usize>> = Vec::new();
    let (mut borrowed, mut latest) = (HashMap::new(), 0..0);
    let mut row = 0;
    while row < sheet.height() {
        if finder.is_heading_row(row) {
            let found = finder.heading_rows(row, headings.last().map_or(0, |last| last.end));
            row = found.end;
            latest = found.clone();
            headings.push(found);
            continue;
        }
        if latest.len() > 1
            && lists_channels(sheet, latest.end - 1)
            && lists_channels(sheet, row)
            && left_edge(sheet, row) == left_edge(sheet, latest.end - 1)
        {
            borrowed.insert(row, latest.start..latest.end - 1);
            headings.push(row..row + 1);
        }
        row += 1;
    }
    // Data under headings of which none is known is still shown, so that its columns can be mapped.
    let first = headings.first().map_or(sheet.height(), |first| first.start);
    if let Some(data) = (0..first).find(|row| sheet.filled(*row).count() > 1 && has_number(sheet, *row)) {
        let named = data > 0 && sheet.filled(data - 1).count() > 1;
        let is_data = |row| sheet.filled(row).count() > 2;
        if headings.is_empty() || (data..first).any(is_data) {
            headings.insert(0, data - usize::from(named)..data);
        }
    }

    let mut blocks: Vec<Block> = Vec::new();
    for found in headings {
        let mut titles = 0..found.start;
        if let Some(before) = blocks.last_mut() {
            let last_data = (before.rows.start..found.start).rev().find(|row| !is_text_line(sheet, *row));
            titles.start = last_data.map_or(before.rows.start, |row| row + 1);
            before.rows.end = titles.start;
        }
        let borrowed = borrowed.remove(&found.start).unwrap_or_default();
        blocks.push(Block { titles, borrowed, rows: found.end..sheet.height(), headings: found });
    }
    blocks
}

/// Whether a row has channels, and nothing to their left that says what they would be values of.
fn lists_channels(sheet: &Sheet, row: usize) -> bool {
    let mut cells = sheet.filled(row);
    sheet.own_cell(row, 0).is_empty()
        && cells.all(|(_, cell)| channel::is_channel(&cell.text()))
        && sheet.filled(row).count() > 1
}

/// Whether a row is empty, or a title or a note rather than data.
pub(super) fn is_text_line(sheet: &Sheet, row: usize) -> bool {
    let mut filled = sheet.filled(row);
    let Some((_, first)) = filled.next() else { return true };
    let Cell::Text(text) = first else { return false };
    match filled.count() {
        0 => !is_number(sheet, first) && !channel::is_channel(text) && !is_joined_row(text),
        more => {
            (is_note(text) && (more == 1 || !has_number(sheet, row)))
                || (more == 1 && (text.ends_with([':', '：']) || is_key(text)))
        }
    }
}

pub(super) fn is_note(text: &str) -> bool {
    let starts = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    ["note:", "note ", "notes", "note1", "remark", "* ", "# "].into_iter().any(starts)
        || text.eq_ignore_ascii_case("note")
}

/// A row of data in one cell, as when a line has another separator than the rest.
pub(super) fn is_joined_row(text: &str) -> bool {
    let is_figure = |piece: &&str| piece.trim().replace(',', ".").parse::<f64>().is_ok();
    [';', ',', '\t', '|'].into_iter().any(|separator| {
        let figures = text.split(separator).filter(is_figure).count();
        figures >= 2 && figures * 3 >= text.split(separator).count() && !is_note(text) && text.contains("11")
    })
}

/// The first of two cells like `Antenna`, `Aux`.
fn is_key(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.len() < 24 && sense(text) == Sense::Label
}

pub(super) fn is_number(sheet: &Sheet, cell: &Cell) -> bool {
    // "5.8 GHz" and "2.4G" name bands, and "11g" a mode.
    let is_unit = |unit: &str| {
        unit.is_empty() || (Heading::new(unit).is_only_unit() && !["g", "ghz", "mbps", "m"].contains(&unit))
    };
    cell.number(sheet.decimal_mark, 0.0..=0.0).is_ok_and(|number| is_unit(&number.unit))
}

fn left_edge(sheet: &Sheet, row: usize) -> Option<usize> {
    sheet.filled(row).next().map(|(column, _)| column)
}

fn has_number(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).any(|(_, cell)| is_number(sheet, cell))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sense {
    /// The heading of a label, like "Mode".
    Label,
    /// The heading of a value, like "Power (dBm)".
    Value,
    Unit,
    /// What a column is for, like "Ant 0" or "Ch 6".
    Qualifier,
    /// A whole number, which may be a channel or a rate.
    Whole,
    Data,
    Other,
}

pub(super) fn sense(text: &str) -> Sense {
    let heading = Heading::new(text);
    let takes =
        |is_label| kinds::all_fields().any(|field| field.is_label == is_label && (field.heading)(&heading));
    if heading.is_only_unit() {
        Sense::Unit
    } else if takes(true) {
        Sense::Label
    } else if qualifier::is_qualifier(text) {
        Sense::Qualifier
    } else if takes(false) {
        Sense::Value
    } else {
        Sense::Other
    }
}

pub(super) struct Finder<'a> {
    sheet: &'a Sheet,
    mapping: &'a Mapping,
    senses: HashMap<&'a str, Sense>,
}

impl<'a> Finder<'a> {
    pub fn new(sheet: &'a Sheet, mapping: &'a Mapping) -> Self {
        Self { sheet, mapping, senses: HashMap::new() }
    }

    pub fn sense(&mut self, cell: &'a Cell) -> Sense {
        let Cell::Text(text) = cell else { return self.sense_anew(cell) };
        self.senses.get(&**text).copied().unwrap_or_else(|| {
            let sense = self.sense_anew(cell);
            self.senses.insert(text, sense);
            sense
        })
    }

    fn sense_anew(&self, cell: &Cell) -> Sense {
        match cell {
            Cell::Number { value, .. } if value.fract() != 0.0 && *value != 5.5 => Sense::Data,
            Cell::Text(text) if text.len() > LONGEST_HEADING => Sense::Other,
            Cell::Text(text) if !is_number(self.sheet, cell) => {
                let is_mapped = self.mapping.get(COLUMN, text).is_some_and(|field| field != IGNORE);
                if is_mapped { Sense::Label } else { sense(text) }
            }
            _ if channel::is_channel(&cell.text()) || cell.text() == "5.5" || cell.text() == "0" => {
                Sense::Whole
            }
            _ => Sense::Data,
        }
    }

    /// The senses of a row's cells, unless one of them can only be data.
    fn senses(&mut self, row: usize) -> Option<Vec<Sense>> {
        self.senses_in(row, 0..self.sheet.width(row))
    }

    fn senses_in(&mut self, row: usize, columns: Range<usize>) -> Option<Vec<Sense>> {
        let sheet = self.sheet;
        // Most rows of data end in a figure, so looking from the right settles them soonest.
        let cells = columns.rev().map(|column| sheet.own_cell(row, column));
        let senses = cells.filter(|cell| !cell.is_empty()).map(|cell| Some(self.sense(cell)));
        senses.map(|sense| sense.filter(|sense| *sense != Sense::Data)).collect()
    }

    fn is_heading_row(&mut self, row: usize) -> bool {
        self.are_headings(row, 0..self.sheet.width(row))
    }

    pub fn are_headings(&mut self, row: usize, columns: Range<usize>) -> bool {
        let Some(senses) = self.senses_in(row, columns) else { return false };
        let count = |wanted: &[Sense]| senses.iter().filter(|sense| wanted.contains(sense)).count();
        let (labels, named) = (count(&[Sense::Label]), count(&[Sense::Label, Sense::Value]));
        let starts_as_data = matches!(senses.last(), Some(Sense::Qualifier | Sense::Whole));
        labels >= 1 && (named >= 2 || (!starts_as_data && count(&[Sense::Qualifier, Sense::Whole]) >= 2))
    }

    fn heading_rows(&mut self, row: usize, earliest: usize) -> Range<usize> {
        let mut rows = row..row + 1;
        while rows.len() < MOST_HEADING_ROWS && self.continues_headings(&rows) {
            rows.end += 1;
        }
        while rows.len() < MOST_HEADING_ROWS
            && rows.start > earliest
            && self.names_groups(rows.start - 1, earliest)
        {
            rows.start -= 1;
        }
        rows
    }

    /// Whether the row under `headings` is one more of them.
    fn continues_headings(&mut self, headings: &Range<usize>) -> bool {
        let (sheet, row) = (self.sheet, headings.end);
        let Some(senses) = self.senses(row).filter(|senses| !senses.is_empty()) else { return false };
        if self.is_heading_row(row) {
            return true;
        }
        let mut under_a_group = false;
        for (column, cell) in sheet.filled(row) {
            let above =
                headings.clone().rev().map(|row| sheet.cell(row, column)).find(|cell| !cell.is_empty());
            let spans = sheet.own_cell(row - 1, column).is_empty()
                || (sheet.own_cell(row - 1, column + 1).is_empty()
                    && !sheet.own_cell(row, column + 1).is_empty());
            let is_name = matches!(self.sense(cell), Sense::Label | Sense::Unit);
            // What stands under "Mode" alone is a mode.
            if !is_name && !spans && above.is_some_and(|above| self.sense(above) == Sense::Label) {
                return false;
            }
            under_a_group |= spans || above.is_some_and(|above| self.sense(above) == Sense::Qualifier);
        }
        let starts_at_the_left =
            left_edge(sheet, row) == headings.clone().filter_map(|row| left_edge(sheet, row)).min();
        let has = |wanted| senses.contains(&wanted);
        if has(Sense::Whole) {
            under_a_group && senses.len() > 1 && !has(Sense::Other) && !starts_at_the_left
        } else if senses.iter().all(|sense| *sense == Sense::Unit) {
            true
        } else {
            !starts_at_the_left
                || (senses.len() > 1 && (has(Sense::Value) || has(Sense::Label) || has(Sense::Unit)))
        }
    }

    /// Whether a row above headings names groups of columns, rather than the table.
    fn names_groups(&mut self, row: usize, earliest: usize) -> bool {
        let sheet = self.sheet;
        let Some(senses) = self.senses(row).filter(|senses| !senses.contains(&Sense::Whole)) else {
            return false;
        };
        // Directly under another table's data, a row is more of that data unless it has a heading's words.
        let ends_a_table = earliest > 0 && (row == earliest || !is_text_line(sheet, row - 1));
        let has_heading = senses.contains(&Sense::Label) || senses.contains(&Sense::Value);
        match senses.len() {
            0 => false,
            1 => left_edge(sheet, row) > left_edge(sheet, row + 1) && (has_heading || !ends_a_table),
            _ => !is_text_line(sheet, row) && (has_heading || !ends_a_table),
        }
    }
}
