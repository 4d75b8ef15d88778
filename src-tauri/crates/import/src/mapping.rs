//! What a person has said about how to read files, and the questions that ask for it.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::date::DateOrder;
use crate::{Problem, text, toml_file};

/// Section: a heading, and the field that its column holds.
pub(crate) const COLUMN: &str = "column";
/// Section: a heading, and the unit of its column.
pub(crate) const UNIT: &str = "unit";
/// Section: a field, and its value where a table does not give one.
pub(crate) const DEFAULT: &str = "default";
/// Section: a table or a plot page, and what to do with it.
pub(crate) const PART: &str = "part";
/// As a default: `day first` or `month first`.
pub(crate) const DATE_ORDER: &str = "date_order";
/// As a column's field.
pub(crate) const IGNORE: &str = "ignore";
/// As what a cell's text means, or as the answer for a part.
pub(crate) const SKIP: &str = "skip";

/// Answers by section and key. Besides `column`, `unit`, `default` and `part`, each field has a section
/// that says what a cell's text means. A key with `@` holds for one table or page only.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Sections")]
#[schemars(rename = "ImportMapping")]
pub struct Mapping(Sections);

type Sections = BTreeMap<String, BTreeMap<String, String>>;

impl From<Sections> for Mapping {
    fn from(sections: Sections) -> Self {
        let mut mapping = Self::default();
        for (section, answers) in sections {
            answers.iter().for_each(|(key, value)| mapping.set(&section, key, value));
        }
        mapping
    }
}

impl Mapping {
    /// Reads a saved mapping, which is TOML in any encoding.
    pub fn read(file: &str, bytes: &[u8]) -> Result<Self, Problem> {
        let mapping: Self = toml_file::parse(file, &toml_file::decode(file, bytes)?)?;
        mapping.check(file)?;
        Ok(mapping)
    }

    pub fn to_toml(&self) -> String {
        // Maps of strings always serialise.
        toml::to_string(&self.0).unwrap_or_default()
    }

    /// Letter case and spacing do not matter in a section or a key.
    pub fn set(&mut self, section: &str, key: &str, value: &str) {
        self.0.entry(text::fold(section)).or_default().insert(text::fold(key), value.trim().to_owned());
    }

    /// Refuses a section or a field that does not exist, which would otherwise do nothing, unnoticed.
    pub fn check(&self, name: &str) -> Result<(), Problem> {
        let ids = || crate::kinds::all_fields().map(|field| field.id);
        let values = |section| self.0.get(section).into_iter().flatten();
        let sections =
            self.0.keys().filter(|section| ![COLUMN, UNIT, DEFAULT, PART].contains(&section.as_str()));
        let mut fields = sections
            .map(String::as_str)
            .chain(values(COLUMN).map(|(_, field)| field.as_str()).filter(|field| *field != IGNORE))
            .chain(values(DEFAULT).map(|(key, _)| key.split('@').next().unwrap_or(key)))
            .filter(|field| *field != DATE_ORDER);
        match fields.find(|field| !ids().any(|id| id == *field)) {
            Some(field) => Err(Problem::in_file(
                name,
                format!("There is no field {}.", text::quote(field)),
                format!("Use {}.", sarledger_domain::list(ids(), "or")),
            )),
            None => Ok(()),
        }
    }

    pub(crate) fn get(&self, section: &str, key: &str) -> Option<&str> {
        self.0.get(section)?.get(&text::fold(key)).map(String::as_str)
    }

    pub(crate) fn date_order(&self, part: &str) -> Option<DateOrder> {
        match text::squeeze(self.get_in(DEFAULT, DATE_ORDER, part)?).as_str() {
            "dayfirst" => Some(DateOrder::DayFirst),
            "monthfirst" => Some(DateOrder::MonthFirst),
            _ => None,
        }
    }

    pub(crate) fn has_section(&self, section: &str) -> bool {
        self.0.contains_key(section)
    }

    /// The answer for this table or page, else the one for all.
    pub(crate) fn get_in(&self, section: &str, key: &str, part: &str) -> Option<&str> {
        self.0.get(section)?;
        self.get(section, &format!("{key}@{part}")).or_else(|| self.get(section, key))
    }
}

/// One way to settle a problem: an entry for the [`Mapping`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "ImportChoice")]
pub struct Choice {
    pub label: String,
    pub section: String,
    pub key: String,
    /// None if the person types it.
    pub value: Option<String>,
}

impl Choice {
    pub(crate) fn new(label: impl Into<String>, section: &str, key: &str, value: &str) -> Self {
        Self { value: Some(value.to_owned()), ..Self::typed(label, section, key) }
    }

    pub(crate) fn typed(label: impl Into<String>, section: &str, key: &str) -> Self {
        Self { label: label.into(), section: section.to_owned(), key: text::fold(key), value: None }
    }
}

/// Names a table or a page by its content, so that an answer about it never applies to another.
#[derive(Clone, Copy)]
pub(crate) struct PartId(u64);

impl PartId {
    pub fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    /// FNV-1a, which unlike the standard hasher stays the same between releases.
    pub fn add(&mut self, text: &str) {
        for byte in text.bytes().chain([0]) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    pub fn finish(self) -> String {
        format!("{:08x}", (self.0 ^ (self.0 >> 32)) as u32)
    }
}
