//! Tables with their headings down the left side and a column for each channel.

use super::layout::{Sense, is_text_line, sense};
use crate::sheet::{Cell, Sheet};
use crate::wifi::fields::{CHANNEL, FREQUENCY};
use crate::wifi::{channel, mode};

/// More headings than this down a side are a list, not a table.
const MOST_HEADINGS: usize = 24;

/// Takes such tables out of the sheet, with their headings on top. Those that follow each other share a
/// sheet, so that a title can hold for several.
pub(crate) fn take_turned(sheet: &mut Sheet) -> Vec<Sheet> {
    let (mut turned, mut titles, mut row) = (Vec::new(), Vec::new(), 0);
    let (mut after_title, mut follows) = (false, false);
    while row < sheet.height() {
        if let Some((rows, left)) = table_at(sheet, row) {
            row = rows.end;
            let mut part = turned.pop_if(|_| follows).unwrap_or_else(|| sheet.empty_part(None));
            let new_titles = if follows && !after_title { &[][..] } else { &titles };
            sheet.turn_into(&mut part, new_titles, rows, left);
            turned.push(part);
            (after_title, follows) = (false, true);
            continue;
        }
        if sheet.filled(row).next().is_some() {
            let is_title = is_text_line(sheet, row);
            if is_title && !after_title {
                titles.clear();
            }
            if is_title && titles.len() < MOST_HEADINGS {
                titles.push(row);
            }
            after_title = is_title;
            follows &= is_title;
        }
        row += 1;
    }
    turned
}

fn table_at(sheet: &Sheet, top: usize) -> Option<(std::ops::Range<usize>, usize)> {
    let (left, first) = sheet.filled(top).next()?;
    // Most rows are settled without reading any heading: a row of channels comes within three.
    let channels = (top..top + 3).find(|row| is_channel_row(sheet, *row, left))?;
    let is_side_heading = |row: usize| {
        let Some((column, Cell::Text(text))) = sheet.filled(row).next() else { return false };
        let is_heading = |text: &str| matches!(sense(text), Sense::Label | Sense::Value);
        let is_antenna =
            sense(text) == Sense::Qualifier && !mode::names_a_mode(text) && !channel::is_channel(text);
        let starts_another = row > top && sheet.own_cell(row, left) == first;
        let has_values = sheet.filled(row).skip(1).any(|(_, cell)| !is_heading(&cell.text()));
        column == left && (is_heading(text) || is_antenna) && has_values && !starts_another
    };
    if sheet.filled(top).skip(1).any(|(_, cell)| sense(&cell.text()) == Sense::Label) {
        return None;
    }
    let end = (top..top + MOST_HEADINGS).find(|row| !is_side_heading(*row))?;
    let has_value = (channels + 1..end).any(|row| sense(&sheet.own_cell(row, left).text()) != Sense::Label);
    has_value.then_some((top..end, left))
}

fn is_channel_row(sheet: &Sheet, row: usize, left: usize) -> bool {
    let Cell::Text(text) = sheet.own_cell(row, left) else { return false };
    let is_named = || {
        let heading = super::Heading::new(text);
        (CHANNEL.heading)(&heading) || (FREQUENCY.heading)(&heading)
    };
    let is_channel = |cell: &Cell| match cell {
        Cell::Number { value, .. } if value.fract() != 0.0 => false,
        _ => cell.is_blank() || channel::is_channel(&cell.text()),
    };
    let mut cells = sheet.filled(row);
    cells.next();
    // Most rows end in a figure, so looking from the right settles them soonest.
    cells.rev().all(|(_, cell)| is_channel(cell)) && sheet.filled(row).count() > 1 && is_named()
}
