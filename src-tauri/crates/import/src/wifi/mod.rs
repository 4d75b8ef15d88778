//! Wi-Fi's columns, and the ways in which labs spell what is in them.

pub(crate) mod band;
pub(crate) mod channel;
pub(crate) mod fields;
pub(crate) mod mode;
pub(crate) mod names;
pub(crate) mod place;
pub(crate) mod qualifier;
pub(crate) mod quantities;
pub(crate) mod readings;
pub(crate) mod subject;

use crate::words::Words;

/// Words in which `5,5` is one number.
fn words_with_decimal_commas(text: &str) -> Words {
    let chars: Vec<char> = text.chars().collect();
    let digit = |index: usize| chars.get(index).is_some_and(char::is_ascii_digit);
    let is_mark = |index: usize| chars[index] == ',' && index > 0 && digit(index - 1) && digit(index + 1);
    Words::new(
        &(0..chars.len()).map(|index| if is_mark(index) { '.' } else { chars[index] }).collect::<String>(),
    )
}
