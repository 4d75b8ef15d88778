//! A table with its kind and its columns.

use sarledger_domain::{Device, list};

use super::classify::{classify, fits, stacks};
use super::heading::unit_label;
use super::layout::{Block, is_note, is_text_line};
use super::{Field, Heading, Kind};
use crate::mapping::{COLUMN, IGNORE, PART, PartId, SKIP};
use crate::report::{ColumnReport, Log, TableReport};
use crate::sheet::Sheet;
use crate::wifi::{fields as wifi, mode};
use crate::words::Words;
use crate::{Choice, Mapping, Place, Problem, kinds, text};

/// Text further above a table than this many lines does not say what it holds.
const MOST_TITLES: usize = 12;

/// What a heading fixes for its whole column, such as the antenna.
pub(crate) type Qualifiers = Vec<(&'static Field, String)>;

#[derive(Clone)]
pub(crate) struct Column {
    pub index: usize,
    /// As written, top to bottom.
    pub text: String,
    /// Its key in a mapping: its heading, and its letters too where that is not unique.
    pub key: String,
    pub heading: Heading,
    pub field: Option<&'static Field>,
    /// Whether a person said what it holds.
    pub mapped: bool,
    pub unit: Option<String>,
    pub qualifiers: Qualifiers,
}

pub(crate) struct Table<'a> {
    pub sheet: &'a Sheet,
    pub block: Block,
    pub id: String,
    /// None if it is not read.
    pub kind: Option<&'static Kind>,
    pub columns: Vec<Column>,
}

impl<'a> Table<'a> {
    /// `before` is the table before it on the sheet, whose title it shares if it has none.
    pub fn new(
        sheet: &'a Sheet,
        block: Block,
        before: Option<&Table>,
        device: &Device,
        mapping: &Mapping,
    ) -> Self {
        let mut title = Words::default();
        for line in block.titles.clone().rev().filter_map(|row| title_text(sheet, row)).take(MOST_TITLES) {
            title.append(&Words::new(&line));
        }
        let stacks = stacks(sheet, &block);
        if !title.has("sar|power|tune*|area") {
            let continued = before
                .filter(|before| is_continued(before, &stacks))
                .and_then(|before| before.columns.first());
            let of_sheet = || Words::new(sheet.name.as_deref().unwrap_or_default());
            title.append(&continued.map_or_else(of_sheet, |column| column.heading.title.clone()));
        }
        let file = Words::new(sheet.file.rsplit(['/', '\\']).next().unwrap_or_default());
        let context = Heading { words: Words::default(), title, file };
        let mut table = Self { sheet, id: content_id(sheet, &block), block, kind: None, columns: Vec::new() };
        let mut most = 0;
        for &kind in kinds::ALL {
            let columns = classify(&stacks, &context, kind, device, mapping);
            let known = columns.iter().filter(|column| column.field.is_some()).count();
            if fits(kind, &stacks, &columns, mapping) {
                (table.kind, table.columns) = (Some(kind), columns);
                break;
            } else if known > most || table.columns.is_empty() {
                (most, table.columns) = (known, columns);
            }
        }
        table
    }

    pub fn place(&self) -> Place {
        self.sheet.row_place(self.block.headings.start)
    }

    pub fn heading_place(&self, column: &Column) -> Place {
        self.cell_place(self.block.headings.start, column)
    }

    pub fn cell_place(&self, row: usize, column: &Column) -> Place {
        let heading = Some(column.text.clone()).filter(|text| !text.is_empty());
        Place { heading, ..self.sheet.cell_place(row, column.index) }
    }

    fn column_name(&self, column: &Column) -> String {
        self.sheet.column_name(self.block.headings.start, column.index)
    }

    pub fn column(&self, field: &Field) -> Option<&Column> {
        self.columns.iter().find(|column| column.field == Some(field))
    }

    pub fn data_rows(&self) -> impl Iterator<Item = usize> {
        self.block.rows.clone().filter(|row| !is_text_line(self.sheet, *row))
    }

    /// Decides whether the table is read, and says why if it is not. `alone`: its file has nothing else.
    pub fn settle(&mut self, alone: bool, mapping: &Mapping, log: &mut Log) {
        if mapping.get(PART, &self.id) == Some(SKIP) {
            log.remark(self.place(), "This table is left out, as the mapping says.");
            self.kind = None;
        } else if self.kind.is_some() {
            if !self.has_distinct_columns(log) {
                self.kind = None;
            }
        } else if alone || self.may_hold_results() {
            let problem = Problem::new(
                self.place(),
                format!("The headings do not make a table of a known kind. {}", self.lack()),
                "Add or rename the column, or map it to its field.",
            );
            let skip = Choice::new("Leave this table out", PART, &self.id, SKIP);
            log.ask(problem, if alone { Vec::new() } else { vec![skip] });
        } else {
            log.remark(self.place(), "This table is of no known kind, and is left out.");
        }
    }

    /// What the nearest kind of table has that this one lacks.
    fn lack(&self) -> String {
        let has = |fields: &&&[&Field]| fields.iter().any(|field| self.column(field).is_some());
        let nearness = |kind: &&&Kind| {
            let known = self.columns.iter().filter_map(|column| column.field);
            let shared = known.filter(|field| kind.fields().any(|own| own == *field)).count();
            (shared, has(&&kind.values), kind.required.iter().filter(has).count())
        };
        let Some(kind) = kinds::ALL.iter().rev().max_by_key(nearness) else { return String::new() };
        let lacking = kind.required.iter().filter(|fields| !has(fields)).filter_map(|fields| fields.first());
        match list(lacking.map(|field| format!("\"{}\"", field.label)), "and") {
            _ if self.columns.iter().all(|column| column.field.is_none()) => {
                "None is known, such as Mode, Channel, Power (dBm) or SAR 1g (W/kg).".into()
            }
            _ if !has(&&kind.values) => {
                "It has no column of values for its kind, such as SAR 1g (W/kg), Power (dBm) or Max power (dBm).".into()
            }
            lacking if lacking.is_empty() => "It has columns of several kinds of table.".into(),
            lacking => format!("Read as \"{}\", it has no column for {lacking}.", kind.label),
        }
    }

    fn may_hold_results(&self) -> bool {
        let sheet = self.sheet;
        let rows = || self.data_rows().take(50);
        let is_wifi = self.column(&wifi::POSITION).is_some()
            || rows().any(|row| sheet.filled(row).any(|(_, cell)| mode::names_a_mode(&cell.text())));
        let has_figures = |column: &&Column| {
            rows().any(|row| sheet.cell(row, column.index).number(sheet.decimal_mark, 0.0..=0.0).is_ok())
        };
        let has_channel = [&wifi::CHANNEL, &wifi::FREQUENCY].iter().any(|field| self.column(field).is_some());
        // A summary of the highest reported SAR has no channel, and a list of channels no other figure.
        let may_be_measured = |column: &Column| {
            column
                .field
                .is_none_or(|field| !field.is_label && (has_channel || !field.id.starts_with("reported")))
        };
        is_wifi && self.columns.iter().filter(has_figures).any(may_be_measured)
    }

    fn has_distinct_columns(&self, log: &mut Log) -> bool {
        let mut distinct = true;
        for (index, second) in self.columns.iter().enumerate() {
            let Some(field) = second.field else { continue };
            let is_twin =
                |first: &&Column| first.field == second.field && first.qualifiers == second.qualifiers;
            let Some(first) = self.columns[..index].iter().find(is_twin) else { continue };
            let name =
                |column: &Column| format!("{} {}", self.column_name(column), text::quote(&column.text));
            let message =
                format!("Columns {} and {} can both be \"{}\".", name(first), name(second), field.label);
            let keep = |kept, other: &Column| {
                Choice::new(format!("Read {}", name(kept)), COLUMN, &other.key, IGNORE)
            };
            let problem =
                Problem::new(self.heading_place(second), message, "Rename one, or have one ignored.");
            log.ask(problem, vec![keep(first, second), keep(second, first)]);
            distinct = false;
        }
        distinct
    }

    pub fn report(&self) -> TableReport {
        let column = |column: &Column| {
            let cells = self.data_rows().take(20).map(|row| self.sheet.cell(row, column.index));
            let read_as = column.field.map(|field| {
                let unit = column.unit.as_deref().map(|unit| format!(" ({})", unit_label(unit)));
                let qualifiers = column.qualifiers.iter().map(|(field, text)| {
                    if text.starts_with(char::is_alphabetic) {
                        format!(", {text}")
                    } else {
                        format!(", {} {text}", field.id)
                    }
                });
                [field.label.to_owned()].into_iter().chain(unit).chain(qualifiers).collect()
            });
            ColumnReport {
                letters: self.column_name(column),
                heading: column.text.clone(),
                key: text::fold(&column.key),
                field: column.field.map(|field| field.id),
                read_as,
                example: cells
                    .map(|cell| cell.text())
                    .find(|text| !text.is_empty())
                    .unwrap_or_default()
                    .chars()
                    .take(60)
                    .collect(),
            }
        };
        let columns = self.columns.iter().map(column);
        TableReport {
            place: self.place(),
            kind: self.kind.map(|kind| kind.label),
            rows: self.data_rows().count(),
            columns: columns
                .filter(|column| !(column.heading.is_empty() && column.example.is_empty()))
                .collect(),
        }
    }
}

/// A row's text, unless it is empty or a note.
pub(super) fn title_text(sheet: &Sheet, row: usize) -> Option<String> {
    const LONGEST_TITLE: usize = 160;
    let text = sheet.filled(row).map(|(_, cell)| cell.text()).collect::<Vec<_>>().join(" ");
    let is_numbered_sentence = text.starts_with(|c: char| c.is_ascii_digit()) && text.ends_with('.');
    Some(text).filter(|text| {
        !text.is_empty() && text.len() <= LONGEST_TITLE && !is_note(text) && !is_numbered_sentence
    })
}

fn content_id(sheet: &Sheet, block: &Block) -> String {
    let mut id = PartId::new();
    id.add(sheet.name.as_deref().unwrap_or_default());
    for row in block.titles.start..block.rows.end {
        sheet.filled(row).for_each(|(_, cell)| id.add(&cell.text()));
    }
    id.finish()
}

/// Whether these headings are those of the table before, but for the numbers of channels or antennas.
fn is_continued(before: &Table, stacks: &[Vec<String>]) -> bool {
    let letters = |text: &str| text.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let is_same = |(column, stack): (&Column, &Vec<String>)| {
        stack.is_empty() || column.text.is_empty() || letters(&column.text) == letters(&stack.concat())
    };
    before.columns.iter().zip(stacks).all(is_same)
}
