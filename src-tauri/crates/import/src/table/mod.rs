//! Finds tables in a sheet, tells what their columns hold, and reads them row by row.
//!
//! A kind of table is a [`Kind`]: its [`Field`]s, and a function from a [`Row`] to records. Titles, stacked
//! headings, empty cells that mean "as above", units, mappings and the preview are handled here for all kinds.

mod classify;
mod columns;
mod heading;
mod layout;
mod row;
mod side_by_side;
mod turned;
mod values;
mod walk;

use sarledger_domain::Device;

pub(crate) use columns::{Column, Qualifiers, Table};
pub(crate) use heading::Heading;
pub(crate) use layout::find_tables;
pub(crate) use row::{Given, Read, Refused, Row, problem};
pub(crate) use side_by_side::take_lanes;
pub(crate) use turned::take_turned;
pub(crate) use values::Units;
pub(crate) use walk::read_rows;

pub(crate) struct Kind {
    /// For a person, such as "Area scans".
    pub label: &'static str,
    /// A heading belongs to the first of these that takes it.
    pub fields: &'static [&'static [&'static Field]],
    /// A table is of this kind if it has a column for some field of each list.
    pub required: &'static [&'static [&'static Field]],
    /// A column for one of these shows that the table is of another kind.
    pub foreign: &'static [&'static Field],
    /// A row with none of these is untested.
    pub values: &'static [&'static Field],
    /// Reads a row, and gives its records to [`Row::propose`].
    pub read: fn(&Row) -> Read<()>,
    /// Reads what an untested row may still hold.
    pub read_untested: Option<fn(&Row) -> Read<()>>,
}

impl Kind {
    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + use<> {
        self.fields.iter().flat_map(|fields| fields.iter().copied())
    }
}

/// What a column can hold.
pub(crate) struct Field {
    /// Its name in mappings. A refusal by the record points at the column whose id is its `field`.
    pub id: &'static str,
    pub label: &'static str,
    pub heading: fn(&Heading) -> bool,
    /// Says what a row is about. Such a heading marks a row of headings, so its test must be strict
    /// ([`Heading::is`]), and a group name above it does not change it.
    pub is_label: bool,
    pub empty: Empty,
    /// Finds its value in a title, for a table that has no column for it.
    pub in_title: Option<fn(&str, &Device) -> Option<String>>,
    /// Whether a title's value also holds for later tables of the sheet, under other titles.
    pub outlasts_title: bool,
}

/// What an empty cell means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Empty {
    Nothing,
    /// Unless it is the column's only gap in a row that is otherwise written out.
    AsAbove,
    /// As above while the mode stays the same.
    WithinMode,
    /// As above where the mode is left empty too.
    WithMode,
    /// Nothing, but in a table that leaves out repeated labels it could be either, so the person is asked.
    Unsure,
}

impl Field {
    pub const fn value(id: &'static str, label: &'static str, heading: fn(&Heading) -> bool) -> Self {
        Self {
            id,
            label,
            heading,
            is_label: false,
            empty: Empty::Nothing,
            in_title: None,
            outlasts_title: false,
        }
    }

    pub const fn label(id: &'static str, label: &'static str, heading: fn(&Heading) -> bool) -> Self {
        Self { is_label: true, ..Self::value(id, label, heading) }
    }

    pub const fn when_empty(self, empty: Empty) -> Self {
        Self { empty, ..self }
    }

    pub const fn in_title(self, find: fn(&str, &Device) -> Option<String>) -> Self {
        Self { in_title: Some(find), ..self }
    }

    pub const fn outlasting_title(self) -> Self {
        Self { outlasts_title: true, ..self }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
