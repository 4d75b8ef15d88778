//! The kinds of table. To add one, write its file and list it in [`ALL`].

mod area_scan;
mod equipment;
mod power;
mod power_density;
pub(crate) mod sar;
mod transmitter_sar;
pub(crate) mod tune_up;

use schemars::JsonSchema;
use serde::Serialize;

use crate::table::{Field, Kind};

/// A table is of the first kind that fits it.
pub(crate) static ALL: &[&Kind] = &[
    &equipment::system_check::KIND,
    &equipment::dipole::KIND,
    &equipment::probe::KIND,
    &equipment::liquid::KIND,
    &equipment::liquid::TARGETS,
    &equipment::sample::KIND,
    &power_density::KIND,
    &transmitter_sar::KIND,
    &sar::KIND,
    &area_scan::KIND,
    &power::KIND,
    &tune_up::KIND,
];

/// Each field once.
pub(crate) fn all_fields() -> impl Iterator<Item = &'static Field> {
    static FIELDS: std::sync::LazyLock<Vec<&Field>> = std::sync::LazyLock::new(|| {
        let mut fields = Vec::new();
        for field in ALL.iter().flat_map(|kind| kind.fields()) {
            if !fields.contains(&field) {
                fields.push(field);
            }
        }
        fields
    });
    FIELDS.iter().copied()
}

/// What a column can be mapped to.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "ImportField")]
pub struct FieldName {
    pub id: &'static str,
    pub label: &'static str,
}

pub fn field_names() -> Vec<FieldName> {
    all_fields().map(|field| FieldName { id: field.id, label: field.label }).collect()
}
