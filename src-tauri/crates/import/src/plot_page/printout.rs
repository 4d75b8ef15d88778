//! Searches a printout without regard to spaces and line breaks, which differ with every export.

use std::ops::Range;

use crate::number::{self, DecimalMark, Number};
use crate::text;

pub(super) struct Printout {
    /// Folded, with `\n` between lines and a form feed between sheets of paper.
    text: String,
    /// The same without white space, and for each of its bytes the offset in `text`.
    compact: String,
    offsets: Vec<u32>,
}

impl Printout {
    pub fn new(original: &str) -> Self {
        let paper = |sheet: &str| sheet.lines().map(text::fold).collect::<Vec<_>>().join("\n");
        let text = original.split('\u{c}').map(paper).collect::<Vec<_>>().join("\n\u{c}\n");
        let (mut compact, mut offsets) = (String::new(), Vec::new());
        for (offset, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
            compact.push(c);
            offsets.extend(std::iter::repeat_n(offset as u32, c.len_utf8()));
        }
        Self { text, compact, offsets }
    }

    pub fn whole(&self) -> Part<'_> {
        Part { printout: self, start: 0, end: self.text.len() }
    }
}

/// A stretch of a printout. Offsets are those of the whole.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    printout: &'a Printout,
    pub start: usize,
    pub end: usize,
}

impl<'a> Part<'a> {
    pub fn text(self) -> &'a str {
        &self.printout.text[self.start..self.end]
    }

    pub fn from(self, start: usize) -> Self {
        Self { start: start.clamp(self.start, self.end), ..self }
    }

    pub fn until(self, end: usize) -> Self {
        Self { end: end.clamp(self.start, self.end), ..self }
    }

    /// Where `key`, which is ASCII in lower case and without spaces, occurs.
    pub fn find_all(self, key: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
        let Printout { compact, offsets, .. } = self.printout;
        let index = |offset: usize| offsets.partition_point(|own| (*own as usize) < offset);
        let first = index(self.start);
        let hits = compact[first..index(self.end)].match_indices(key);
        hits.map(move |(at, _)| {
            offsets[first + at] as usize..offsets[first + at + key.len() - 1] as usize + 1
        })
    }

    pub fn has(self, key: &'a str) -> bool {
        self.find_all(key).next().is_some()
    }

    /// What follows the first `key`.
    pub fn after(self, key: &'a str) -> Option<Self> {
        self.find_all(key).next().map(|found| self.from(found.end))
    }

    /// Up to the next semicolon or line break.
    pub fn phrase(self) -> &'a str {
        self.text().trim_start().split([';', '\n']).next().unwrap_or_default().trim()
    }

    /// The number that begins it, and what follows that.
    pub fn number(self) -> Option<(Number, Self)> {
        let text = self.text().trim_start();
        let bytes = text.as_bytes();
        let is_digit = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
        let belongs = |index: usize| match bytes[index] {
            b'0'..=b'9' => true,
            b'.' | b',' => is_digit(index + 1),
            b'<' => index == 0,
            b'-' | b'+' => index == 0 || bytes[index - 1] == b'e',
            b'e' => index > 0 && matches!(bytes.get(index + 1), Some(b'-' | b'+')) && is_digit(index + 2),
            _ => false,
        };
        let length = (0..bytes.len()).find(|index| !belongs(*index)).unwrap_or(bytes.len());
        // DASY never groups thousands.
        let number = number::parse(&text[..length].replace(',', "."), DecimalMark::Point, 0.0..=0.0).ok()?;
        Some((number, self.from(self.end - text.len() + length)))
    }

    /// The number that begins it, if one of `units` follows, times that unit's factor.
    pub fn quantity(self, units: &[(&str, f64)]) -> Option<Number> {
        let (number, rest) = self.number()?;
        let next: String = rest.text().chars().filter(|c| !c.is_whitespace()).take(6).collect();
        let (_, factor) = units.iter().find(|(unit, _)| next.starts_with(unit))?;
        Some(Number { value: number::round_off(number.value * factor), ..number })
    }
}
