//! Tells what each column holds, and from that the kind of the table.

use sarledger_domain::{Device, list};

use super::heading::unit_label;
use super::layout::{Block, is_note, is_text_line};
use super::{Field, Heading, Kind};
use crate::mapping::{COLUMN, IGNORE, PART, PartId, SKIP, UNIT};
use crate::report::{ColumnReport, Log, TableReport};
use crate::sheet::Sheet;
use crate::wifi::{fields as wifi, mode, qualifier};
use crate::words::Words;
use crate::{Choice, Mapping, Place, Problem, column_letters, kinds, text};

/// A table wider than this is no table of results, and is not searched further.
const MOST_COLUMNS: usize = 512;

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
        for line in block.titles.clone().filter_map(|row| title_text(sheet, row)) {
            title.append(&Words::new(&line));
        }
        if !title.has("sar|power|tune*|area") {
            let inherited =
                before.and_then(|table| table.columns.first()).map(|column| column.heading.title.clone());
            let file_name = sheet.file.rsplit(['/', '\\']).next().unwrap_or_default();
            title
                .append(&inherited.unwrap_or_else(|| Words::new(sheet.name.as_deref().unwrap_or(file_name))));
        }
        let stacks = stacks(sheet, &block);
        let mut table = Self { sheet, id: content_id(sheet, &block), block, kind: None, columns: Vec::new() };
        let mut most = 0;
        for &kind in kinds::ALL {
            let columns = classify(&stacks, &title, kind, device, mapping);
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
                |column: &Column| format!("{} {}", column_letters(column.index), text::quote(&column.text));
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
                let qualifiers =
                    column.qualifiers.iter().map(|(field, text)| format!(", {} {text}", field.id));
                [field.label.to_owned()].into_iter().chain(unit).chain(qualifiers).collect()
            });
            ColumnReport {
                letters: column_letters(column.index),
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

/// Each column's headings, top to bottom.
fn stacks(sheet: &Sheet, block: &Block) -> Vec<Vec<String>> {
    let rows = if block.headings.is_empty() {
        block.rows.start..block.rows.start + 1
    } else {
        block.headings.clone()
    };
    let width = rows.map(|row| sheet.width(row)).max().unwrap_or(0).min(MOST_COLUMNS);
    let mut stacks: Vec<Vec<String>> = vec![Vec::new(); width];
    for row in block.headings.clone().rev() {
        let below = stacks.clone();
        let mut group = String::new();
        for (column, stack) in stacks.iter_mut().enumerate() {
            let cell = sheet.cell(row, column);
            // In a text file, a merged heading is left in its first column only.
            let needs_group = || {
                !below[column].is_empty()
                    && (below.iter().filter(|other| **other == below[column]).count() > 1
                        || below[column].iter().all(|part| qualifier::needs_group(part)))
            };
            if !cell.is_empty() {
                let text = cell.text();
                group = if cell.is_blank() {
                    String::new()
                } else {
                    text.split_whitespace().collect::<Vec<_>>().join(" ")
                };
            } else if !needs_group() {
                if below[column].is_empty() {
                    group.clear();
                }
                continue;
            }
            if !group.is_empty() && stack.first() != Some(&group) {
                stack.insert(0, group.chars().take(200).collect());
            }
        }
    }
    stacks
}

fn classify(
    stacks: &[Vec<String>],
    title: &Words,
    kind: &Kind,
    device: &Device,
    mapping: &Mapping,
) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for (index, stack) in stacks.iter().enumerate() {
        let text = stack.join(" ");
        let is_unique = !text.is_empty() && stacks.iter().filter(|other| *other == stack).count() == 1;
        let key = if is_unique { text.clone() } else { format!("{text} [{}]", column_letters(index)) };
        let label = own_label(stack, kind);
        let (words, qualifiers) = match &label {
            Some((_, own)) => (own.words.clone(), Vec::new()),
            None => qualifier::split(stack, kind, device),
        };
        let mut heading = Heading { words, title: title.clone() };
        // "Ant 0" or "Ch 6" alone holds what the title says.
        if !qualifiers.is_empty() && heading.is_only_unit() {
            heading.words.append(&qualifier::quantity_in(title, heading.unit().is_none()));
        }
        let answer = mapping.get(COLUMN, &key);
        let field = match answer {
            Some(id) => kind.fields().find(|field| field.id == id),
            None => label.map(|(field, _)| field).or_else(|| {
                kind.fields()
                    .find(|field| (field.heading)(&heading) && !(field.is_label && heading.is_only_unit()))
            }),
        };
        let unit = mapping.get(UNIT, &key).map(text::fold).or_else(|| heading.unit().map(str::to_owned));
        columns.push(Column { index, text, key, heading, field, mapped: answer.is_some(), unit, qualifiers });
    }
    // A group name such as "802.11b" fixes nothing that a column gives row by row.
    let given: Vec<&Field> = columns.iter().filter_map(|column| column.field).collect();
    for column in &mut columns {
        column.qualifiers.retain(|(field, _)| !given.contains(field));
    }
    columns
}

/// The label that a column's lowest heading names, whatever group it is in.
fn own_label(stack: &[String], kind: &Kind) -> Option<(&'static Field, Heading)> {
    let lowest = stack.iter().rposition(|part| !Heading::new(part).is_only_unit()).unwrap_or(0);
    let own = Heading::new(&stack[lowest..].join(" "));
    kind.fields().find(|field| field.is_label && (field.heading)(&own)).map(|field| (field, own))
}

fn fits(kind: &Kind, stacks: &[Vec<String>], columns: &[Column], mapping: &Mapping) -> bool {
    let gives = |field: &&Field| {
        let has = |column: &Column| {
            column.field == Some(field) || column.qualifiers.iter().any(|(own, _)| own == field)
        };
        columns.iter().filter(|column| column.field.is_some()).any(has)
    };
    let is_foreign = |(stack, column): (&Vec<String>, &Column)| match mapping.get(COLUMN, &column.key) {
        Some(id) => kind.foreign.iter().any(|field| field.id == id),
        None => {
            let own = stack.last().map(|part| Heading::new(part)).unwrap_or_default();
            column.field.is_none()
                && kind.foreign.iter().any(|field| (field.heading)(&column.heading) || (field.heading)(&own))
        }
    };
    kind.required.iter().all(|fields| fields.iter().any(gives)) && !stacks.iter().zip(columns).any(is_foreign)
}
