//! Goes down a table, keeping what titles say and what stands above an empty cell.

use std::cell::RefCell;

use sarledger_domain::{Device, State};

use super::columns::{Qualifiers, title_text};
use super::layout::{is_joined_row, is_number, is_text_line};
use super::{Column, Empty, Field, Kind, Row, Table};
use crate::date::{self, DateOrder};
use crate::mapping::SKIP;
use crate::proposal::Proposed;
use crate::report::Log;
use crate::sheet::{Cell, Sheet};
use crate::wifi::fields::MODE;
use crate::wifi::mode;
use crate::wifi::readings::Readings;
use crate::words::Words;
use crate::{Mapping, Problem};

/// What the titles so far say, with the row that says it (none for the sheet's name).
#[derive(Clone, Default)]
pub(super) struct Titles(Vec<(&'static Field, String, Option<usize>)>);

impl Titles {
    pub fn get(&self, field: &Field) -> Option<(&str, Option<usize>)> {
        self.0.iter().rev().find(|(own, ..)| *own == field).map(|(_, text, row)| (text.as_str(), *row))
    }

    /// Returns the fields that the title names.
    fn read(&mut self, title: &str, row: Option<usize>, device: &Device) -> Vec<&'static Field> {
        let mut named = Vec::new();
        for field in crate::kinds::all_fields() {
            if let Some(text) = field.in_title.and_then(|find| find(title, device)) {
                self.0.retain(|(own, _, from)| *own != field || from.is_none());
                self.0.push((field, text, row));
                named.push(field);
            }
        }
        named
    }

    /// Titles that say nothing we know may say that what went before no longer holds.
    fn read_above(&mut self, table: &Table, device: &Device) {
        let sheet = table.sheet;
        let lines: Vec<_> =
            table.block.titles.clone().filter_map(|row| Some((row, title_text(sheet, row)?))).collect();
        if lines.is_empty() {
            return;
        }
        let says_something =
            lines.iter().any(|(row, line)| !Self::default().read(line, Some(*row), device).is_empty());
        self.0.retain(|(field, _, row)| row.is_none() || (says_something && field.outlasts_title));
        for (row, line) in lines {
            self.read(&line, Some(row), device);
        }
    }
}

/// What every row of a table shares.
pub(super) struct Context<'a> {
    pub table: &'a Table<'a>,
    pub number: usize,
    pub state: &'a State,
    pub device: &'a Device,
    pub mapping: &'a Mapping,
    pub log: RefCell<Log>,
    pub proposed: RefCell<Vec<Proposed>>,
    pub readings: Readings,
    pub date_order: Option<DateOrder>,
    /// For each column, how many rows leave it empty.
    pub gaps: Vec<usize>,
    /// Whether the table leaves out labels that repeat.
    pub abbreviates: bool,
}

/// Reads the tables that `wanted` picks. `tables` are all of an import's, in order.
pub(crate) fn read_rows(
    tables: &[Table],
    wanted: impl Fn(&Kind) -> bool,
    (state, device): (&State, &Device),
    mapping: &Mapping,
    log: &mut Log,
) -> Vec<Proposed> {
    let mut proposed = Vec::new();
    let mut titles = Titles::default();
    for (number, table) in tables.iter().enumerate() {
        let sheet = table.sheet;
        if number == 0 || !std::ptr::eq(tables[number - 1].sheet, sheet) {
            titles = Titles::default();
            titles.read(sheet.name.as_deref().unwrap_or_default(), None, device);
        }
        titles.read_above(table, device);
        let Some(kind) = table.kind.filter(|kind| wanted(kind)) else { continue };
        let gaps = gaps(table, kind);
        let repeats = |column: &Column| column.field.is_some_and(|field| field.empty == Empty::AsAbove);
        let context = Context {
            table,
            number,
            state,
            device,
            mapping,
            log: RefCell::new(std::mem::take(log)),
            proposed: RefCell::new(proposed),
            readings: Readings::default(),
            date_order: date_order(table, mapping),
            abbreviates: table.columns.iter().any(|column| repeats(column) && gaps[column.index] > 0),
            gaps,
        };
        walk(&context, kind, &mut titles);
        (proposed, *log) = (context.proposed.into_inner(), context.log.into_inner());
    }
    proposed
}

fn walk(context: &Context, kind: &Kind, titles: &mut Titles) {
    let (table, sheet) = (context.table, context.table.sheet);
    let groups = groups(table, kind);
    let columns_of = |group| kind.fields().map(|field| (field, table.column_for(field.id, group))).collect();
    let columns: Vec<Vec<_>> = groups.iter().map(columns_of).collect();
    // For each column, the nearest row that fills it.
    let mut above: Vec<Option<usize>> = vec![None; table.columns.len()];
    for index in table.block.rows.clone() {
        if is_text_line(sheet, index) && !has_value(table, kind, index) && !is_mode_without_rows(table, index)
        {
            let Some(title) = title_text(sheet, index) else { continue };
            let named = titles.read(&title, Some(index), context.device);
            for column in &table.columns {
                if column.field.is_some_and(|field| named.contains(&field)) {
                    above[column.index] = None;
                }
            }
            continue;
        }
        if is_summary(sheet, index) {
            context.log.borrow_mut().remark(sheet.row_place(index), "A row of totals or limits is left out.");
            continue;
        }
        if let Some(problem) = misshapen(table, kind, index) {
            context.log.borrow_mut().problem(problem);
            continue;
        }
        if let Some((column, _)) =
            sheet.filled(index).next_back().filter(|(last, _)| *last >= table.columns.len())
        {
            let text = "Cells to the right of the headings are left out.";
            context.log.borrow_mut().remark(sheet.cell_place(index, column), text);
        }
        note_filled(table, index, &mut above);
        for (group, columns) in groups.iter().zip(&columns) {
            let row = Row { context, index, group, columns, above: &above, titles };
            if kind
                .fields()
                .any(|field| context.mapping.has_section(field.id) && row.is_mapped_to(field, SKIP))
            {
                row.remark("The row is left out, as the mapping says.");
            } else if kind.values.iter().any(|field| row.has(field)) {
                // A refusal has been logged where it arose.
                _ = (kind.read)(&row);
            } else {
                let before = context.proposed.borrow().len();
                let outcome = kind.read_untested.map_or(Ok(()), |read| read(&row));
                if outcome.is_ok() && context.proposed.borrow().len() == before {
                    row.remark("No value is given, so the row is left out.");
                }
            }
        }
    }
}

fn note_filled(table: &Table, row: usize, above: &mut [Option<usize>]) {
    let sheet = table.sheet;
    let mode_changes = table.column(&MODE).is_some_and(|mode| {
        let cell = sheet.cell(row, mode.index);
        !repeats_above(cell)
            && above[mode.index].is_none_or(|earlier| sheet.cell(earlier, mode.index) != cell)
    });
    for column in &table.columns {
        let follows_mode =
            column.field.is_some_and(|field| matches!(field.empty, Empty::WithinMode | Empty::WithMode));
        if !repeats_above(sheet.cell(row, column.index)) {
            above[column.index] = Some(row);
        } else if mode_changes && follows_mode && sheet.cell(row, column.index).is_empty() {
            above[column.index] = None;
        }
    }
}

/// Empty, or a ditto mark.
pub(super) fn repeats_above(cell: &Cell) -> bool {
    match cell {
        Cell::Text(text) => {
            ["\"", "''", "〃", "”", "↑"].contains(&&**text) || text.eq_ignore_ascii_case("ditto")
        }
        _ => cell.is_empty(),
    }
}

/// One for each antenna, channel or the like that has its own column of values.
fn groups(table: &Table, kind: &Kind) -> Vec<Qualifiers> {
    let mut groups: Vec<Qualifiers> = Vec::new();
    for column in
        table.columns.iter().filter(|column| column.field.is_some_and(|field| kind.values.contains(&field)))
    {
        if !groups.contains(&column.qualifiers) {
            groups.push(column.qualifiers.clone());
        }
    }
    if groups.is_empty() {
        groups.push(Qualifiers::new());
    }
    groups
}

/// Whether a row has a cell of its own in a column of values, but for a title that merely starts there.
fn has_value(table: &Table, kind: &Kind, row: usize) -> bool {
    let sheet = table.sheet;
    table.columns.iter().filter(|column| column.field.is_some_and(|field| kind.values.contains(&field))).any(
        |column| {
            let text = sheet.own_cell(row, column.index).text();
            text.starts_with(|c: char| c.is_ascii_digit() || "<>#-".contains(c)) && column.index > 0
        },
    )
}

/// A mode alone in its row heads the rows under it only if they leave their own mode empty.
fn is_mode_without_rows(table: &Table, row: usize) -> bool {
    let Some(column) = table.column(&MODE) else { return false };
    let cell = |row| table.sheet.own_cell(row, column.index);
    table.sheet.filled(row).count() == 1
        && mode::names_a_mode(&cell(row).text())
        && (row + 1 == table.block.rows.end || (!cell(row + 1).is_empty() && cell(row + 1) != cell(row)))
}

fn is_summary(sheet: &Sheet, row: usize) -> bool {
    const SUMMARIES: &str =
        "total|totals|sum|subtotal|average|mean|max|maximum|min|minimum|highest|limit|limits";
    let is_mode = |text: &str| {
        text.starts_with("802.11") || ["11a", "11b", "11g", "11n"].iter().any(|mode| text.starts_with(mode))
    };
    if sheet.filled(row).any(|(_, cell)| matches!(cell, Cell::Text(text) if is_mode(text))) {
        return false;
    }
    let is_wordy = |text: &&str| text.starts_with(char::is_alphabetic) && !text.contains("11");
    let mut filled = sheet.filled(row).filter(|(_, cell)| !cell.is_blank());
    let Some((_, Cell::Text(first))) = filled.next() else { return false };
    let Some(words) = Some(&**first).filter(is_wordy).map(Words::new) else { return false };
    if words.has("safety limit|sar limit|fcc limit|spatial peak|general population") {
        return true;
    }
    // A power state may be called "Max", but then the row has other labels too.
    words.has(SUMMARIES)
        && words.all_in(&[SUMMARIES, "grand|sar|power|reported|value"])
        && filled.all(|(_, cell)| is_number(sheet, cell))
}

/// A line of text with too many or too few cells has its values in the wrong columns.
fn misshapen(table: &Table, kind: &Kind, row: usize) -> Option<Problem> {
    let sheet = table.sheet;
    let (cells, headings) = (sheet.width(row), table.columns.len());
    let problem = |message: String, mend| Some(Problem::new(sheet.row_place(row), message, mend));
    if sheet.filled(row).count() == 1 && sheet.filled(row).all(|(_, cell)| is_joined_row(&cell.text())) {
        return problem(
            "The whole row is in one cell.".into(),
            "Use the same separator as in the other rows.",
        );
    }
    let is_value = |column: &&Column| column.field.is_some_and(|field| kind.values.contains(&field));
    let first_value = table.columns.iter().find(is_value).map_or(0, |column| column.index);
    let named = table
        .columns
        .iter()
        .rposition(|column| !column.text.is_empty() || column.mapped)
        .map_or(0, |last| last + 1);
    let overflows = cells > headings && sheet.filled(row).any(|(column, _)| column >= named);
    match sheet.separator {
        Some(',') if overflows => problem(
            format!("The row has {cells} cells under {headings} headings."),
            "Write numbers with a decimal point, and put text that has a comma in quotation marks.",
        ),
        Some(_) if overflows => problem(
            format!("The row has {cells} cells under {headings} headings."),
            "Remove the extra cells, or give their column a heading.",
        ),
        Some(',' | ';') if cells > 2 && cells <= first_value => problem(
            format!("The row ends after {cells} of {headings} cells."),
            "Complete it, or export the file again if it was cut short.",
        ),
        // Without separators, nothing shows which cell is the missing one.
        None if sheet.name.is_none() && cells != headings => problem(
            format!("The row has {cells} cells under {headings} headings."),
            "Separate the cells with tabs or commas.",
        ),
        _ => None,
    }
}

fn gaps(table: &Table, kind: &Kind) -> Vec<usize> {
    let values: Vec<&Column> = table
        .columns
        .iter()
        .filter(|column| column.field.is_some_and(|field| kind.values.contains(&field)))
        .collect();
    // The empty cells of a form that is still being filled in show no habit.
    let is_tested = |row| values.iter().any(|column| !table.sheet.cell(row, column.index).is_empty());
    let mut gaps = vec![0; table.columns.len()];
    for row in table.data_rows().filter(|row| is_tested(*row) && !is_summary(table.sheet, *row)) {
        for column in table.columns.iter().filter(|column| table.sheet.cell(row, column.index).is_empty()) {
            gaps[column.index] += 1;
        }
    }
    gaps
}

/// What the mapping says, else what the table's own dates show.
fn date_order(table: &Table, mapping: &Mapping) -> Option<DateOrder> {
    if let Some(order) = mapping.date_order(&table.id) {
        return Some(order);
    }
    let is_dated = |column: &&Column| column.heading.has("date|calibrated|due|expir*|measured on");
    let cells = table
        .columns
        .iter()
        .filter(is_dated)
        .flat_map(|column| table.block.rows.clone().map(|row| table.sheet.cell(row, column.index)));
    date::shown_order(cells.filter_map(|cell| if let Cell::Text(text) = cell { Some(&**text) } else { None }))
}
