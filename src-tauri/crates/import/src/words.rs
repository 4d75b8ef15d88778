//! Free text as a run of words, for finding phrases in headings and titles.

use crate::text;

/// Folded words and numbers: `Measured SAR(1g) [W/kg]` is `measured sar 1 g w kg`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Words(Vec<String>);

impl Words {
    pub fn new(text: &str) -> Self {
        let folded: Vec<char> = text::fold(text).chars().collect();
        let mut words: Vec<String> = Vec::new();
        let mut previous = Class::Gap;
        for (index, &c) in folded.iter().enumerate() {
            let digit_follows = folded.get(index + 1).is_some_and(char::is_ascii_digit);
            let class = match c {
                '0'..='9' => Class::Number,
                '.' if previous == Class::Number && digit_follows => Class::Number,
                '%' | '+' | '±' => Class::Sign,
                _ if c.is_alphanumeric() => Class::Letter,
                _ => Class::Gap,
            };
            match words.last_mut() {
                _ if class == Class::Gap => {}
                Some(word) if class == previous && class != Class::Sign => word.push(c),
                _ => words.push(c.into()),
            }
            previous = class;
        }
        Self(words)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether any of the phrases, which `|` separates, occurs. A word that ends in `*` is a stem.
    pub fn has(&self, phrases: &str) -> bool {
        phrases.split('|').any(|phrase| {
            (0..self.len()).any(|start| {
                let mut own = self.0[start..].iter();
                phrase.split(' ').all(|wanted| own.next().is_some_and(|word| is_word(word, wanted)))
            })
        })
    }

    /// Whether every word is in one of the lists, which are written as for [`has`](Self::has).
    pub fn all_in(&self, lists: &[&str]) -> bool {
        self.iter().all(|word| {
            lists.iter().flat_map(|list| list.split(['|', ' '])).any(|known| is_word(word, known))
        })
    }

    /// Where `other` occurs as a whole.
    pub fn find(&self, other: &Self) -> Option<std::ops::Range<usize>> {
        let start = self.0.windows(other.len().max(1)).position(|run| run == other.0)?;
        Some(start..start + other.len())
    }

    /// Removes and returns these words.
    pub fn take(&mut self, range: std::ops::Range<usize>) -> Vec<String> {
        self.0.drain(range).collect()
    }

    pub fn append(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Gap,
    Letter,
    Number,
    Sign,
}

fn is_word(word: &str, wanted: &str) -> bool {
    wanted.strip_suffix('*').map_or(word == wanted, |stem| word.starts_with(stem))
}
