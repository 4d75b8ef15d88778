//! The widths of a table's columns on a page.
//!
//! They are worked out here for PDF and DOCX alike: typst lays out fixed columns several times as fast as
//! automatic ones, and Word would let a wide table run off the page.

use std::borrow::Cow;

use crate::fonts::width;
use crate::table::Line;
use crate::{Table, Tone};

/// Type sizes in points; a table takes the first that it fits at.
const TYPE_SIZES: [f64; 5] = [8.0, 7.5, 7.0, 6.5, 6.0];
/// A table with more rows runs over pages, and starts at a smaller size.
const LONG_TABLE: usize = 100;
/// The space on each side of a cell's text, in points.
pub(crate) const PADDING: f64 = 3.0;
/// A word wider than this many ems is broken rather than given room.
const WIDEST_WORD: f64 = 11.0;
/// The room is shared out in steps of this many points, judged on about this many rows.
const STEP: f64 = 3.0;
const SAMPLED_ROWS: usize = 60;
/// A table that needs less than this share of the page is not stretched across it.
const NARROW: f64 = 0.55;

/// How much wider than measured a format's text may come out.
pub(crate) const IN_OUR_FONT: f64 = 1.02;
/// Where Arial is missing, the font that stands in for it is often this much wider.
pub(crate) const IN_ANY_FONT: f64 = 1.14;

pub(crate) struct Layout {
    pub type_size: f64,
    /// In points, padding included.
    pub widths: Vec<f64>,
}

/// A row's texts, and whether they are bold.
type Texts<'a> = (Vec<Cow<'a, str>>, bool);

pub(crate) fn lay_out(table: &Table, lines: &[Line], page_width: f64, slack: f64) -> Layout {
    let titles = table.page_columns().into_iter().map(|(title, _)| Cow::from(title)).collect();
    let body = lines.iter().filter_map(|line| match line {
        Line::Row(row, cells) => {
            Some((cells.iter().map(|cell| cell.shown()).collect(), row.tone != Tone::Plain))
        }
        Line::Group(_) => None,
    });
    let rows: Vec<Texts> = [(titles, true)].into_iter().chain(body).collect();

    let words = widest_words(&rows);
    let least = |size: f64| words.iter().map(move |ems| ems * size * slack + 2.0 * PADDING);
    let fits = |size: &f64| least(*size).sum::<f64>() * 1.04 <= page_width;
    let sizes = if rows.len() > LONG_TABLE { &TYPE_SIZES[2..] } else { &TYPE_SIZES[..] };
    let type_size = sizes.iter().copied().find(fits).unwrap_or(TYPE_SIZES[TYPE_SIZES.len() - 1]);
    let mut widths: Vec<f64> = least(type_size).collect();
    widen(&mut widths, &rows, type_size * slack, page_width);

    let needed: f64 = widths.iter().sum();
    let scale = if needed < page_width * NARROW * 0.7 { page_width * NARROW } else { page_width } / needed;
    Layout { type_size, widths: widths.iter().map(|width| width * scale).collect() }
}

/// Of each column, in ems.
fn widest_words(rows: &[Texts]) -> Vec<f64> {
    let mut widest = vec![0.0; rows[0].0.len()];
    for (texts, bold) in rows {
        for (widest, text) in widest.iter_mut().zip(texts) {
            let words = text.split([' ', '\n']).map(|word| width(word, *bold).min(WIDEST_WORD));
            *widest = words.fold(*widest, f64::max);
        }
    }
    widest
}

/// Gives the room that is left, step by step, to the column where it makes the table shortest.
fn widen(widths: &mut [f64], rows: &[Texts], em: f64, page_width: f64) {
    let lengths = |(texts, bold): &Texts| -> Vec<Vec<f64>> {
        texts.iter().map(|text| text.lines().map(|line| width(line, *bold) * em).collect()).collect()
    };
    let sample: Vec<_> = rows.iter().step_by(rows.len().div_ceil(SAMPLED_ROWS)).map(lengths).collect();
    let lines_in = |column: usize, width: f64| -> Vec<f64> {
        let lines = |length: &f64| (length / (width - 2.0 * PADDING)).max(1.0);
        sample.iter().map(|row| row[column].iter().map(lines).sum()).collect()
    };
    // A row is as high as its highest cell. Summing squares comes near that, and still sees the others.
    let squares = |lines: Vec<f64>| lines.into_iter().map(|lines| lines * lines).collect::<Vec<f64>>();
    let mut now: Vec<Vec<f64>> = (0..widths.len()).map(|it| squares(lines_in(it, widths[it]))).collect();
    let mut wider: Vec<Vec<f64>> =
        (0..widths.len()).map(|it| squares(lines_in(it, widths[it] + STEP))).collect();
    while widths.iter().sum::<f64>() + STEP <= page_width {
        let heights: Vec<f64> =
            (0..sample.len()).map(|row| now.iter().map(|it| it[row]).sum::<f64>().sqrt()).collect();
        let gain = |column: usize| -> f64 {
            (0..sample.len()).map(|row| (now[column][row] - wider[column][row]) / heights[row].max(1.0)).sum()
        };
        let best = (0..widths.len()).map(|column| (column, gain(column))).max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((column, _)) = best.filter(|(_, gain)| *gain > 0.0) else { return };
        widths[column] += STEP;
        now[column] = std::mem::replace(&mut wider[column], squares(lines_in(column, widths[column] + STEP)));
    }
}

/// How many lines a text takes in a place `ems` wide.
pub(crate) fn line_count(text: &str, ems: f64, bold: bool) -> usize {
    let lines_of = |paragraph: &str| {
        let (mut lines, mut used) = (1, 0.0);
        for word in paragraph.split_inclusive(' ') {
            let length = width(word.trim_end(), bold);
            if used > 0.0 && used + length > ems {
                (lines, used) = (lines + 1, 0.0);
            }
            let overflow = (length / ems).ceil().max(1.0) - 1.0;
            lines += overflow as usize;
            used += width(word, bold) - overflow * ems;
        }
        lines
    };
    text.split('\n').map(lines_of).sum()
}

/// Lets a word that is wider than `ems` break anywhere, so that it cannot run out of its place.
pub(crate) fn breakable(text: &str, ems: f64, bold: bool) -> String {
    let mut broken = String::with_capacity(text.len());
    for word in text.split_inclusive([' ', '\n']) {
        if width(word.trim_end(), bold) <= ems {
            broken.push_str(word);
        } else {
            broken.extend(word.chars().flat_map(|c| [c, '\u{200B}']));
        }
    }
    broken
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cell;

    #[test]
    fn prose_gets_the_room_and_no_table_is_wider_than_the_page() {
        let mut table = Table::new("Test", "", ["Clause", "Channels", "Reason"]);
        table.push(["5.3.1(a)", "36, 40, 44, 48, 52, 56", &"a long reason ".repeat(20)].map(Cell::text));
        table.push(["W".repeat(60).as_str(), "all", "short"].map(Cell::text));
        table.push(["5.3.3", "all", &"another long reason ".repeat(40)].map(Cell::text));
        let widths = lay_out(&table, &table.lines(), 500.0, IN_OUR_FONT).widths;
        assert!((widths.iter().sum::<f64>() - 500.0).abs() < 1e-6);
        assert!(widths[2] > 3.0 * widths[1], "{widths:?}");
    }
}
