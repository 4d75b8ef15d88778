//! Text made safe to show.

use std::borrow::Cow;

/// Control characters would corrupt a file or vanish, and overrides of the writing direction would
/// reorder the figures beside them. Each becomes a visible mark.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_hidden = |c: char| {
        (c.is_control() && c != '\n')
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    if !text.contains(is_hidden) {
        return text.into();
    }
    let shown = |c| match c {
        '\t' => ' ',
        '\r' => '\n',
        c if is_hidden(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.replace("\r\n", "\n").chars().map(shown).collect()
}

/// At most `most` characters on one line, for a place that cannot grow.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    let line = printable(text).replace('\n', " ");
    if line.chars().count() <= most {
        return line;
    }
    line.chars().take(most - 1).chain(['…']).collect()
}
