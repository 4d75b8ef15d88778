//! The widths of a table's columns on a page.
//!
//! They are worked out here for PDF and DOCX alike: typst lays out fixed columns several times as fast as
//! automatic ones, and Word would let a wide table run off the page.

use crate::fonts::width;
use crate::table::Line;
use crate::{Table, Tone};

/// Type sizes in points; a table takes the first that it fits at.
const TYPE_SIZES: [f64; 4] = [8.0, 7.5, 7.0, 6.5];
/// The space on each side of a cell's text, in points.
pub(crate) const PADDING: f64 = 3.0;
/// A word wider than this many ems is broken rather than given room.
const WIDEST_WORD: f64 = 11.0;
/// Text up to this many ems is kept on one line before prose gets any more room.
const SHORT_TEXT: f64 = 12.0;
/// Word's fonts are not quite ours.
const SLACK: f64 = 1.04;

pub(crate) struct Layout {
    pub type_size: f64,
    /// In points, padding included.
    pub widths: Vec<f64>,
}

/// What a column needs, in ems.
#[derive(Clone, Copy, Default)]
struct Need {
    word: f64,
    line: f64,
}

impl Need {
    fn take_word_of(&mut self, text: &str, bold: bool) {
        let widest = text.split([' ', '\n']).map(|word| width(word, bold)).fold(0.0, f64::max);
        self.word = self.word.max(widest.min(WIDEST_WORD));
        self.line = self.line.max(self.word);
    }

    fn take(&mut self, text: &str, bold: bool) {
        self.take_word_of(text, bold);
        self.line = text.lines().map(|line| width(line, bold)).fold(self.line, f64::max);
    }
}

pub(crate) fn lay_out(table: &Table, lines: &[Line], page_width: f64) -> Layout {
    let columns = table.page_columns();
    let mut needs = vec![Need::default(); columns.len()];
    for (need, (title, _)) in needs.iter_mut().zip(columns) {
        need.take_word_of(title, true);
    }
    for line in lines {
        if let Line::Row(row, cells) = line {
            for (need, cell) in needs.iter_mut().zip(cells) {
                need.take(&cell.shown(), row.tone != Tone::Plain);
            }
        }
    }
    let at = |size: f64, ems: fn(&Need) -> f64| -> Vec<f64> {
        needs.iter().map(|need| ems(need) * size * SLACK + 2.0 * PADDING).collect()
    };
    let least: fn(&Need) -> f64 = |need| need.word;
    let comfortable: fn(&Need) -> f64 = |need| need.line.min(SHORT_TEXT);
    // The square root keeps one column of long prose from starving another.
    let roomy: fn(&Need) -> f64 = |need| need.line.min((need.line * SHORT_TEXT).sqrt() * 1.5);
    let unbroken: fn(&Need) -> f64 = |need| need.line;

    let fits = |size: &f64| at(*size, least).iter().sum::<f64>() * 1.05 <= page_width;
    let type_size = TYPE_SIZES.into_iter().find(fits).unwrap_or(TYPE_SIZES[TYPE_SIZES.len() - 1]);
    let mut widths = at(type_size, least);
    for wish in [comfortable, roomy, unbroken] {
        grow(&mut widths, &at(type_size, wish), page_width);
    }
    let scale = page_width / widths.iter().sum::<f64>();
    Layout { type_size, widths: widths.iter().map(|width| width * scale).collect() }
}

/// Moves every column the same share of the way to its wish, as far as the page allows.
fn grow(widths: &mut [f64], wishes: &[f64], page_width: f64) {
    let total: f64 = widths.iter().sum();
    let wanted = wishes.iter().sum::<f64>() - total;
    if wanted > 0.0 && total < page_width {
        let share = ((page_width - total) / wanted).min(1.0);
        for (width, wish) in widths.iter_mut().zip(wishes) {
            *width += (wish - *width) * share;
        }
    }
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
