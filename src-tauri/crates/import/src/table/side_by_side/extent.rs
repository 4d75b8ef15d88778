//! Which columns and rows each table of a sheet takes up.

use std::ops::Range;

use super::has_number;
use crate::sheet::{Cell, Sheet};
use crate::table::layout::{Finder, MOST_HEADING_ROWS, Sense};
use crate::table::{Field, Heading};
use crate::wifi::fields::MODE;
use crate::wifi::mode;
use crate::{Mapping, kinds};

/// A column parts two tables if it is empty in their headings and this many rows below.
const GUTTER_DEPTH: usize = 2;
const MOST_ROWS_ABOVE_HEADINGS: usize = 16;

pub(super) struct Extent {
    /// Up to its last known heading.
    pub columns: Range<usize>,
    /// Columns of labels that it has in common with the table to its left.
    pub shared: Range<usize>,
    /// From its titles to those of the next table in its columns.
    pub rows: Range<usize>,
    pub has_left_neighbour: bool,
    /// Its last row of headings.
    headings: usize,
    labels: Vec<&'static Field>,
}

pub(super) fn find(sheet: &Sheet, mapping: &Mapping) -> Vec<Extent> {
    let mut search =
        Search { sheet, finder: Finder::new(sheet, mapping), tables: Vec::new(), open: Vec::new() };
    for row in 0..sheet.height() {
        if search.may_begin_a_table(row) {
            search.tables_at(row).into_iter().for_each(|table| search.begin(table));
        }
    }
    search.tables
}

struct Search<'a> {
    sheet: &'a Sheet,
    finder: Finder<'a>,
    tables: Vec<Extent>,
    /// Those that no later one has come under.
    open: Vec<usize>,
}

impl Search<'_> {
    fn open(&self) -> impl Iterator<Item = &Extent> {
        self.open.iter().map(|index| &self.tables[*index])
    }

    fn may_begin_a_table(&mut self, row: usize) -> bool {
        let sheet = self.sheet;
        sheet.filled(row).any(|(column, cell)| {
            let is_outside = self.open().all(|table| !table.columns.contains(&column));
            matches!(cell, Cell::Text(text) if text.contains(char::is_alphabetic))
                && (is_outside || self.finder.sense(cell) == Sense::Label)
        })
    }

    /// The tables that have headings in this row, from the left.
    fn tables_at(&mut self, row: usize) -> Vec<Extent> {
        let mut found: Vec<Extent> = Vec::new();
        for run in self.runs(row) {
            let is_known = self.finder.are_headings(row, run.clone());
            if !is_known && !self.heads_modes(row, &run) {
                continue;
            }
            for mut table in self.split_at_repeats(row, run) {
                if !is_known {
                    table.labels.push(&MODE);
                }
                match found.last_mut() {
                    Some(left) if !self.are_apart(left, &table) => {
                        left.columns.end = table.columns.end;
                        left.labels.append(&mut table.labels);
                    }
                    _ => found.push(table),
                }
            }
        }
        found
    }

    /// A row's stretches between empty columns, and beside the data of an open table.
    fn runs(&mut self, row: usize) -> Vec<Range<usize>> {
        let sheet = self.sheet;
        let mut in_use: Vec<Range<usize>> = self.open().map(|table| table.columns.clone()).collect();
        in_use.retain(|columns| {
            has_number(sheet, row, columns) && !self.finder.are_headings(row, columns.clone())
        });
        let is_edge = |column| in_use.iter().any(|used| used.start == column || used.end == column);
        let is_filled = |column: &usize| {
            !sheet.cell(row, *column).is_empty()
                || (row + 1..=row + GUTTER_DEPTH).any(|below| !sheet.own_cell(below, *column).is_empty())
        };
        let columns: Vec<usize> = (0..sheet.width(row)).filter(is_filled).collect();
        let mut runs = Vec::new();
        for run in columns.chunk_by(|a, b| a + 1 == *b && !is_edge(*b)) {
            // The table to the left may have more columns than those whose headings we know.
            let adjoins = in_use.iter().any(|used| used.end == run[0]);
            let is_label = |column: &&usize| self.finder.sense(sheet.own_cell(row, **column)) == Sense::Label;
            let start = if adjoins { run.iter().find(is_label) } else { run.first() };
            runs.extend(start.map(|start| *start..run[0] + run.len()));
        }
        runs
    }

    /// Whether these cells are words above a row of Wi-Fi results: headings, though we know none of them.
    fn heads_modes(&self, row: usize, run: &Range<usize>) -> bool {
        let sheet = self.sheet;
        let cells = |row| sheet.filled(row).filter(|(column, _)| run.contains(column));
        let has_mode = |row| cells(row).any(|(_, cell)| mode::names_a_mode(&cell.text()));
        let is_elsewhere = self.open().all(|table| !overlap(&table.columns, run));
        is_elsewhere
            && cells(row).count() > 1
            && !has_number(sheet, row, run)
            && has_number(sheet, row + 1, run)
            && !has_mode(row)
            && has_mode(row + 1)
    }

    /// With no empty column between two tables, the second begins where a label comes again.
    fn split_at_repeats(&mut self, row: usize, run: Range<usize>) -> Vec<Extent> {
        let sheet = self.sheet;
        let labels: Vec<(usize, Option<&'static Field>)> = sheet
            .filled(row)
            .filter(|(column, _)| run.contains(column))
            .map(|(column, cell)| (column, label(cell).filter(|_| self.finder.sense(cell) == Sense::Label)))
            .collect();
        let table = |columns: Range<usize>, shared| Extent {
            labels: labels
                .iter()
                .filter(|(at, _)| columns.contains(at))
                .filter_map(|(_, own)| *own)
                .collect(),
            columns,
            shared,
            rows: row..sheet.height(),
            has_left_neighbour: false,
            headings: row,
        };
        let (mut tables, mut start, mut shared) = (Vec::new(), run.start, 0..0);
        for (index, &(column, own)) in labels.iter().enumerate().filter(|(_, (_, own))| own.is_some()) {
            let mut since = labels[..index].iter().skip_while(|(at, other)| *at < start || *other != own);
            let Some(&(first, _)) = since.next() else { continue };
            let are_same =
                |offset| sheet.own_cell(row, first + offset) == sheet.own_cell(row, column + offset);
            let is_copy = (0..column - first).all(are_same);
            if since.any(|(_, other)| other.is_none()) && (is_copy || self.is_whole(row, column..run.end)) {
                tables.push(table(start..column, shared.clone()));
                // What stands before the first of several like groups of columns is about them all.
                if !is_copy || first > start {
                    shared = if is_copy { start..first } else { 0..0 };
                }
                start = column;
            }
        }
        tables.push(table(start..run.end, shared));
        tables
    }

    /// One table may have an empty column in it, but then it does not name a thing twice.
    fn are_apart(&self, a: &Extent, b: &Extent) -> bool {
        let is_whole = |table: &Extent| self.is_whole(table.headings, table.columns.clone());
        a.labels.iter().any(|label| b.labels.contains(label)) || (is_whole(a) && is_whole(b))
    }

    /// Whether these headings alone are all that some kind of table needs.
    fn is_whole(&self, row: usize, columns: Range<usize>) -> bool {
        let headings: Vec<Heading> =
            columns.map(|column| Heading::new(&self.sheet.cell(row, column).text())).collect();
        let has = |field: &&Field| headings.iter().any(field.heading);
        kinds::ALL.iter().any(|kind| kind.required.iter().all(|fields| fields.iter().any(has)))
    }

    fn begin(&mut self, mut table: Extent) {
        let row = table.headings;
        // What follows its last known heading may be the title of a table that begins lower down.
        let is_known = |column: &usize| {
            matches!(self.finder.sense(self.sheet.cell(row, *column)), Sense::Label | Sense::Value)
        };
        table.columns.end = table.columns.clone().rfind(is_known).map_or(table.columns.end, |last| last + 1);
        let is_still_in_headings = |other: &Extent| {
            (1..MOST_HEADING_ROWS).contains(&(row - other.headings))
                && !(other.headings + 1..=row).any(|row| has_number(self.sheet, row, &other.columns))
        };
        let stacked_on = self.open.iter().copied().find(|index| {
            let other = &self.tables[*index];
            let is_under = other.columns.contains(&table.columns.start) && other.shared == table.shared;
            is_still_in_headings(other)
                && if overlap(&other.columns, &table.columns) {
                    is_under
                        && row == other.headings + 1
                        && other.labels.iter().all(|own| !table.labels.contains(own))
                } else {
                    !self.are_apart(other, &table)
                }
        });
        if let Some(index) = stacked_on {
            let other = &mut self.tables[index];
            other.columns =
                other.columns.start.min(table.columns.start)..other.columns.end.max(table.columns.end);
            other.labels.append(&mut table.labels);
            other.headings = row;
            return;
        }
        table.rows.start = self.top(&table);
        let tables = &mut self.tables;
        self.open.retain(|index| {
            let above = &mut tables[*index];
            let ends = overlap(&above.columns, &table.columns);
            if ends {
                above.rows.end = table.rows.start.max(above.rows.start);
            }
            !ends
        });
        self.open.push(tables.len());
        tables.push(table);
        self.open.sort_by_key(|index| tables[*index].columns.start);
        self.open[1..].iter().for_each(|index| tables[*index].has_left_neighbour = true);
    }

    /// The first row of its titles, which is the one after the last figure above it.
    fn top(&self, table: &Extent) -> usize {
        let (row, columns) = (table.headings, &table.columns);
        let earliest = row.saturating_sub(MOST_ROWS_ABOVE_HEADINGS);
        let recent = self.tables.iter().rev().take(2 * super::MOST_LANES);
        let above: Vec<&Extent> = recent.filter(|other| overlap(&other.columns, columns)).collect();
        let has_figure = |row: &usize| {
            let is_theirs = |other: &&Extent| {
                other.rows.contains(row)
                    && *row > other.headings
                    && has_number(self.sheet, *row, &other.columns)
            };
            has_number(self.sheet, *row, columns) || above.iter().any(is_theirs)
        };
        (earliest..row).rev().find(has_figure).map_or(earliest, |last| last + 1)
    }
}

fn label(cell: &Cell) -> Option<&'static Field> {
    let heading = Heading::new(&cell.text());
    kinds::all_fields().find(|field| field.is_label && (field.heading)(&heading))
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}
