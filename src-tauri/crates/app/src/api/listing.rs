//! Long lists: searched here, and sent a part at a time.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Which part of a list is wanted.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
pub(super) struct PageRange {
    pub offset: usize,
    pub limit: usize,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}Page")]
pub(super) struct Page<T> {
    /// Of the whole list.
    pub total: usize,
    pub offset: usize,
    pub rows: Vec<T>,
}

impl PageRange {
    /// Counts all of `items`, and renders those in range.
    pub fn of<I, T>(self, items: impl IntoIterator<Item = I>, mut render: impl FnMut(I) -> T) -> Page<T> {
        let mut page = Page { total: 0, offset: self.offset, rows: Vec::new() };
        for item in items {
            if page.total >= self.offset && page.rows.len() < self.limit {
                page.rows.push(render(item));
            }
            page.total += 1;
        }
        page
    }
}

/// What was typed into a search box. Every word must occur; a whole number only as a whole.
pub(super) struct Search(Vec<String>);

impl Search {
    pub fn new(typed: &str) -> Self {
        let words =
            typed.split(|c: char| c.is_whitespace() || c == ',').map(|word| word.trim_start_matches('#'));
        Self(words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn finds(&self, text: impl FnOnce() -> String) -> bool {
        if self.is_empty() {
            return true;
        }
        let text = text().to_lowercase();
        self.0.iter().all(|word| {
            if word.bytes().all(|byte| byte.is_ascii_digit()) {
                let parts = text.split(|c: char| !c.is_alphanumeric() && c != '.');
                parts.map(|part| part.trim_end_matches('.')).any(|part| part == word)
            } else {
                text.contains(word)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_found_only_as_a_whole() {
        let finds = |typed, text: &str| Search::new(typed).finds(|| text.to_owned());
        assert!(finds("11N 64", "802.11n 20 MHz, channel 64, Back"));
        assert!(!finds("64", "802.11a, channel 164, 0.64 W/kg"));
        assert!(!finds("11n front", "802.11n 20 MHz, channel 64, Back"));
    }
}
