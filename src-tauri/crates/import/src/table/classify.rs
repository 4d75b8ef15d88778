//! Stacks a table's rows of headings, and tells what each column would hold in a given kind of table.

use sarledger_domain::Device;

use super::layout::Block;
use super::{Column, Field, Heading, Kind};
use crate::mapping::{COLUMN, UNIT};
use crate::sheet::Sheet;
use crate::wifi::qualifier;
use crate::{Mapping, column_letters, text};

/// A table wider than this is no table of results, and is not searched further.
const MOST_COLUMNS: usize = 512;

/// Each column's headings, top to bottom.
pub(super) fn stacks(sheet: &Sheet, block: &Block) -> Vec<Vec<String>> {
    let rows = if block.headings.is_empty() {
        block.rows.start..block.rows.start + 1
    } else {
        block.headings.clone()
    };
    let width =
        rows.chain(block.borrowed.clone()).map(|row| sheet.width(row)).max().unwrap_or(0).min(MOST_COLUMNS);
    let mut stacks: Vec<Vec<String>> = vec![Vec::new(); width];
    for row in block.borrowed.clone().chain(block.headings.clone()).rev() {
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
            // A heading with nothing under it is no group's name.
            if below[column].is_empty() {
                group.clear();
            }
        }
    }
    stacks
}

/// `context` has the title and the file's name.
pub(super) fn classify(
    stacks: &[Vec<String>],
    context: &Heading,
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
        let mut heading = Heading { words, ..context.clone() };
        // "Ant 0" or "Ch 6" alone holds what the title says.
        if !qualifiers.is_empty() && qualifier::names_no_quantity(&heading) {
            heading.words.append(&qualifier::quantity_in(&heading));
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

pub(super) fn fits(kind: &Kind, stacks: &[Vec<String>], columns: &[Column], mapping: &Mapping) -> bool {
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
