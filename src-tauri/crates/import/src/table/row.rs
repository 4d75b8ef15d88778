//! One row as a kind of table sees it: fields and their values, wherever the table keeps them.

use std::borrow::Cow;

use sarledger_domain::{Device, Invalid, Record, State};

use super::columns::Qualifiers;
use super::walk::{Context, Titles, repeats_above};
use super::{Column, Empty, Field, Table};
use crate::mapping::{COLUMN, DEFAULT, IGNORE, SKIP};
use crate::proposal::{Claim, Origin, Proposed};
use crate::sheet::Cell;
use crate::wifi::fields::MODE;
use crate::wifi::readings::Readings;
use crate::{Choice, Place, Problem, text};

/// The row cannot be read, and the report already says why. Read each field before using `?` on any,
/// so that all of a row's errors are shown at once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Refused;

pub(crate) type Read<T> = Result<T, Refused>;

/// In a table with a column for each antenna or channel, a row of the sheet is one `Row` for each.
pub(crate) struct Row<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) index: usize,
    pub(super) group: &'a Qualifiers,
    /// The kind's fields with their columns for this group, looked up once for all rows.
    pub(super) columns: &'a [(&'static Field, Option<&'a Column>)],
    pub(super) above: &'a [Option<usize>],
    pub(super) titles: &'a Titles,
}

/// A field's value in a row.
pub(crate) struct Given<'a> {
    pub field: &'static Field,
    /// After the mapping.
    pub cell: Cow<'a, Cell>,
    /// None if it comes from a heading, a title or the mapping.
    pub column: Option<&'a Column>,
    /// As the file has it.
    written: Cow<'a, str>,
    row: Option<usize>,
}

impl Given<'_> {
    pub fn text(&self) -> Cow<'_, str> {
        self.cell.text()
    }
}

impl<'a> Row<'a> {
    /// The project, with this import's tune-up tables already in it.
    pub fn state(&self) -> &'a State {
        self.context.state
    }

    pub fn device(&self) -> &'a Device {
        self.context.device
    }

    pub fn readings(&self) -> &'a Readings {
        &self.context.readings
    }

    pub fn table(&self) -> &'a Table<'a> {
        self.context.table
    }

    /// The column that holds `field` for this row's antenna or channel.
    pub fn column(&self, field: &Field) -> Option<&'a Column> {
        let found = self.columns.iter().find(|(own, _)| std::ptr::eq(*own, field));
        found.map_or_else(|| self.table().column_for(field.id, self.group), |(_, column)| *column)
    }

    /// Whether the row's own cell for `field` has a value.
    pub fn has(&self, field: &Field) -> bool {
        self.column(field).is_some_and(|column| !self.cell(column).is_blank())
    }

    pub fn cell(&self, column: &Column) -> &'a Cell {
        self.table().sheet.cell(self.index, column.index)
    }

    /// Whether a column is for this row's antenna or channel alone, and not shared with others.
    pub fn is_own(&self, column: &Column) -> bool {
        column.qualifiers == *self.group
    }

    /// Whether a heading fixes `field` for this row.
    pub fn is_qualified_by(&self, field: &Field) -> bool {
        self.group.iter().any(|(own, _)| *own == field)
    }

    /// The value from the heading, the cell, the cell above, a title or the mapping, in that order.
    pub fn get(&self, field: &'static Field) -> Option<Given<'a>> {
        let given = self.in_table(field).or_else(|| self.in_context(field))?;
        match self.meaning(&given) {
            Some(meaning) => Some(Given { cell: Cow::Owned(Cell::from_text(meaning)), ..given }),
            None => Some(given),
        }
        .filter(|given| !given.cell.is_empty())
    }

    /// As [`get`](Self::get), but a missing value is refused. `options` are offered for the whole table.
    pub fn require(&self, field: &'static Field, options: &[&str]) -> Read<Given<'a>> {
        self.get(field).ok_or_else(|| self.missing(field, options))
    }

    pub fn missing(&self, field: &'static Field, options: &[&str]) -> Refused {
        let label = field.label;
        if let Some(column) = self.column(field) {
            let place = self.table().cell_place(self.index, column);
            return self.refuse(
                Problem::new(place, format!("\"{label}\" has no value."), "Fill in the cell."),
                Vec::new(),
            );
        }
        let problem = Problem::new(
            self.table().place(),
            format!("The table has no column for \"{label}\", and it does not follow from the rest."),
            "Add the column, or give one value for the whole table.",
        );
        self.ask_default(problem, field.id, options)
    }

    /// Asks for a value that holds wherever this table gives none.
    pub fn ask_default(&self, problem: Problem, id: &str, options: &[&str]) -> Refused {
        let key = format!("{id}@{}", self.table().id);
        let mut choices: Vec<Choice> =
            options.iter().map(|option| Choice::new(*option, DEFAULT, &key, option)).collect();
        if choices.is_empty() {
            choices.push(Choice::typed("For the whole table", DEFAULT, &key));
        }
        self.refuse(problem, choices)
    }

    /// Refuses a text that is not understood, and asks which of `options` it means.
    pub fn ask_meaning(&self, given: &Given, invalid: &Invalid, options: &[&str]) -> Refused {
        let (section, key) = (given.field.id, &*given.written);
        let mut choices: Vec<Choice> =
            options.iter().map(|option| Choice::new(*option, section, key, option)).collect();
        if choices.is_empty() {
            choices.push(Choice::typed("It means", section, key));
        }
        choices.push(Choice::new("Leave these rows out", section, key, SKIP));
        self.refuse(problem(self.place_of(given), invalid), choices)
    }

    /// Refuses a column whose heading can mean several fields, and asks which.
    pub fn ask_field(&self, column: &Column, message: &str, fields: &[&Field]) -> Refused {
        let choices = fields.iter().map(|field| Choice::new(field.label, COLUMN, &column.key, field.id));
        let choices = choices.chain([Choice::new("Ignore this column", COLUMN, &column.key, IGNORE)]);
        let mend = "Give the column a heading that says which, or map it.";
        self.refuse(Problem::new(self.table().heading_place(column), message, mend), choices.collect())
    }

    pub fn invalid(&self, given: &Given, invalid: &Invalid) -> Refused {
        self.refuse(problem(self.place_of(given), invalid), Vec::new())
    }

    pub fn refuse(&self, problem: Problem, choices: Vec<Choice>) -> Refused {
        self.context.log.borrow_mut().ask(problem, choices);
        Refused
    }

    /// Tells the person something that does not stop the import. Equal remarks are folded.
    pub fn remark(&self, text: impl Into<String>) {
        self.context.log.borrow_mut().remark(self.place(), text);
    }

    pub fn place(&self) -> Place {
        self.table().sheet.row_place(self.index)
    }

    pub fn place_of(&self, given: &Given) -> Place {
        match (given.column, given.row) {
            (Some(column), Some(row)) => self.table().cell_place(row, column),
            (_, Some(row)) => self.table().sheet.row_place(row),
            (_, None) => self.table().place(),
        }
    }

    pub fn propose(&self, record: impl Into<Record>) {
        self.claim(record, Claim::Own);
    }

    pub fn claim(&self, record: impl Into<Record>, claim: Claim) {
        let origin = Origin::Row { table: self.context.number, row: self.index, group: self.group.clone() };
        self.context.proposed.borrow_mut().push(Proposed { record: record.into(), origin, claim });
    }

    pub(super) fn is_mapped_to(&self, field: &'static Field, meaning: &str) -> bool {
        let given = self.in_table(field).or_else(|| self.in_context(field));
        given.is_some_and(|given| self.meaning(&given) == Some(meaning))
    }

    fn meaning(&self, given: &Given) -> Option<&'a str> {
        self.context.mapping.get_in(given.field.id, &given.written, &self.table().id)
    }

    fn in_table(&self, field: &'static Field) -> Option<Given<'a>> {
        if let Some((_, text)) = self.group.iter().find(|(own, _)| *own == field) {
            return Some(from_text(field, text, None));
        }
        let (column, sheet) = (self.column(field)?, self.table().sheet);
        let own = sheet.cell(self.index, column.index);
        let row = match repeats_above(own) {
            true if own.is_empty() && !self.empty_means_above(field, column) => return None,
            true => self.above[column.index].unwrap_or(self.index),
            false => self.index,
        };
        let cell = sheet.cell(row, column.index);
        let row = Some(sheet.origin(row, column.index).0);
        (!cell.is_blank()).then(|| Given {
            field,
            cell: Cow::Borrowed(cell),
            column: Some(column),
            written: cell.text(),
            row,
        })
    }

    fn empty_means_above(&self, field: &'static Field, column: &Column) -> bool {
        if field.empty == Empty::Nothing || self.above[column.index].is_none() {
            return false;
        }
        let (table, gaps) = (self.table(), &self.context.gaps);
        let continues = table
            .column(&MODE)
            .is_none_or(|mode| repeats_above(table.sheet.own_cell(self.index, mode.index)));
        let is_a_habit = gaps[column.index] > 1
            || gaps.iter().zip(&table.columns).any(|(gaps, other)| {
                *gaps > 0
                    && other.index != column.index
                    && other.field.is_some_and(|field| field.empty == Empty::AsAbove)
            });
        let as_above = match field.empty {
            Empty::AsAbove | Empty::WithinMode => continues || is_a_habit,
            Empty::WithMode => continues,
            Empty::Unsure => self.context.abbreviates && self.empty_answer(field, column),
            Empty::Nothing => false,
        };
        if as_above {
            self.remark(format!(
                "An empty cell under {} is read as the one above it.",
                text::quote(&column.text)
            ));
        }
        as_above
    }

    /// Whether the person has said that an empty cell here means "as above"; asks if they have not.
    fn empty_answer(&self, field: &Field, column: &Column) -> bool {
        const ABOVE: &str = "as above";
        let id = &self.table().id;
        let answer = self.context.mapping.get_in(field.id, "(empty)", id);
        if answer.is_none() {
            let message = format!("An empty \"{}\" can mean the one above, or none.", field.label);
            let choice = |label, value| Choice::new(label, field.id, &format!("(empty)@{id}"), value);
            let place = self.table().cell_place(self.index, column);
            let problem = Problem::new(place, message, "Fill in the cells, with a dash for none.");
            self.refuse(problem, vec![choice("The one above", ABOVE), choice("None", "none")]);
        }
        answer == Some(ABOVE)
    }

    fn in_context(&self, field: &'static Field) -> Option<Given<'a>> {
        let empty_says_none = self.column(field).is_some() && field.empty != Empty::AsAbove;
        if let Some((text, row)) = self.titles.get(field).filter(|_| !empty_says_none) {
            if !text.is_empty() {
                let source = row.map_or("the sheet's name".to_owned(), |row| {
                    format!("the title in row {}", self.table().sheet.row_place(row).row.unwrap_or_default())
                });
                self.remark(format!("{}: {} is taken from {source}.", field.label, text::quote(text)));
            }
            return Some(from_text(field, text, row));
        }
        let text = self.context.mapping.get_in(DEFAULT, field.id, &self.table().id)?;
        self.remark(format!("{}: {} is taken from the mapping.", field.label, text::quote(text)));
        Some(from_text(field, text, None))
    }
}

impl Table<'_> {
    /// The column of field `id` that is most nearly for `group`, and not for another.
    pub fn column_for(&self, id: &str, group: &Qualifiers) -> Option<&Column> {
        let holds = |column: &&Column| column.field.is_some_and(|field| field.id == id);
        let is_value = || self.kind.is_some_and(|kind| kind.values.iter().any(|field| field.id == id));
        let applies = |column: &&Column| {
            column.qualifiers.iter().all(|own| group.contains(own))
                && !(column.qualifiers.len() < group.len() && is_value())
        };
        self.columns.iter().filter(holds).filter(applies).max_by_key(|column| column.qualifiers.len())
    }
}

fn from_text<'a>(field: &'static Field, text: &'a str, row: Option<usize>) -> Given<'a> {
    Given { field, cell: Cow::Owned(Cell::from_text(text)), column: None, written: text.into(), row }
}

pub(crate) fn problem(place: Place, invalid: &Invalid) -> Problem {
    Problem::new(place, format!("{}.", invalid.problem), format!("{}.", invalid.mend))
}
