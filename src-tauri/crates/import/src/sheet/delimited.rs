//! Delimited text. The splitter is our own because a lenient one swallows the rows after a quote that is
//! never closed, and drops the empty lines that row numbers depend on.

use std::borrow::Cow;

use super::{Cell, Sheet, Slot};
use crate::Problem;
use crate::limits::{Budget, MAX_CELLS};

/// In the order that settles a tie.
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
const SAMPLE_LINES: usize = 200;

pub(super) fn read(file: &str, text: &str) -> Result<Sheet, Problem> {
    let text = text.trim_end_matches('\n');
    let declared = declared_separator(text);
    let separator = declared.or_else(|| find_separator(text));
    let mut sheet = Sheet { file: file.to_owned(), separator, ..Sheet::default() };
    // A quick refusal, before any cell is made.
    let separators = separator.map_or(0, |separator| text.matches(separator).take(MAX_CELLS + 1).count());
    Budget::new(file).spend(text.lines().count(), separators)?;

    let mut budget = Budget::new(file);
    let mut rest = Some(text);
    while let Some(text) = rest {
        let mut row = Vec::with_capacity(sheet.rows.last().map_or(0, Vec::len));
        let push = |field: &str| row.push(Slot::Own(Cell::from_text(field)));
        rest = match separator {
            Some(separator) => split_row(text, separator, push).map_err(|UnclosedQuote| {
                Problem::new(
                    sheet.cell_place(sheet.height(), row.len()),
                    "A quotation mark opens here and is not closed at the end of a cell.",
                    "Remove it or close it.",
                )
            })?,
            None => split_aligned(text, push),
        };
        budget.spend(1, row.len())?;
        let is_markup = matches!(&row[..], [Slot::Own(Cell::Text(text))] if text.starts_with("```"));
        if is_markup || (declared.is_some() && sheet.rows.is_empty()) {
            row.clear();
        }
        sheet.rows.push(row);
    }
    sheet.find_decimal_mark();
    Ok(sheet)
}

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<char> {
    let rest = text.lines().next()?.trim_matches('"').strip_prefix("sep=")?;
    rest.chars().next().filter(|separator| separator.is_ascii() && *separator != '"')
}

/// Of the separators that most lines have, the one that splits some line, the heading, into the most words.
fn find_separator(text: &str) -> Option<char> {
    let lines: Vec<String> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(SAMPLE_LINES)
        .map(|line| line.split('"').step_by(2).collect::<Vec<_>>().join("q"))
        .collect();
    let lines_with = |separator: char| lines.iter().filter(|line| line.contains(separator)).count();
    let most = SEPARATORS.into_iter().map(lines_with).max().filter(|most| *most > 0)?;
    let words = |separator: char| {
        let in_line = |line: &String| {
            // A comma before a space is more often prose.
            let line = line.replace(", ", " ");
            line.split(separator).filter(|field| field.contains(char::is_alphabetic)).count()
        };
        lines.iter().map(in_line).max()
    };
    SEPARATORS.into_iter().rev().filter(|s| lines_with(*s) * 3 >= most).max_by_key(|s| words(*s))
}

struct UnclosedQuote;

/// Gives each field of the first row to `push`, and returns the text after that row.
fn split_row(
    mut text: &str,
    separator: char,
    mut push: impl FnMut(&str),
) -> Result<Option<&str>, UnclosedQuote> {
    loop {
        let (field, rest) = match quoted_field(text, separator)? {
            Some(quoted) => quoted,
            None => {
                let (field, rest) = text.split_at(text.find([separator, '\n']).unwrap_or(text.len()));
                (field.into(), rest)
            }
        };
        push(&field);
        match rest.strip_prefix(separator) {
            Some(next) => text = next,
            None => return Ok(rest.strip_prefix('\n')),
        }
    }
}

/// The field and the text from the separator after it, if the field is in quotes.
fn quoted_field(text: &str, separator: char) -> Result<Option<(Cow<'_, str>, &str)>, UnclosedQuote> {
    let is_padding = |c: char| c == ' ' && separator != ' ';
    let Some(inner) = text.trim_start_matches(is_padding).strip_prefix('"') else { return Ok(None) };
    let mut end = 0;
    loop {
        end += inner[end..].find('"').ok_or(UnclosedQuote)?;
        if !inner[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    let (field, rest) = (&inner[..end], inner[end + 1..].trim_start_matches(is_padding));
    if rest.is_empty() || rest.starts_with([separator, '\n']) {
        // A cell may hold a line break, but not whole rows.
        let holds_rows = field.lines().filter(|line| line.matches(separator).count() >= 2).count() >= 2
            && field.starts_with(separator);
        if holds_rows {
            return Err(UnclosedQuote);
        }
        Ok(Some((if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() }, rest)))
    } else if field.contains('\n') {
        Err(UnclosedQuote)
    } else {
        // Prose that only begins with a quoted word.
        Ok(None)
    }
}

/// Columns lined up with two or more spaces.
fn split_aligned(text: &str, push: impl FnMut(&str)) -> Option<&str> {
    let (line, rest) = text.split_once('\n').map_or((text, None), |(line, rest)| (line, Some(rest)));
    line.split("  ").filter(|field| !field.trim().is_empty()).for_each(push);
    rest
}
