//! Describing the device: host templates, the device file, and the tune-up table.

mod paste;
mod sketch;
mod template;
mod tune_up;

use sarledger_domain::{Device, DeviceDifference, Fact, Invalid, Record, State};
use schemars::JsonSchema;
use serde::Deserialize;

pub use paste::GridPaste;
pub(crate) use sketch::{NO_REASON_YET, Sketch};
pub use template::{HostTemplate, TemplateInput};
pub use tune_up::{GridColumn, TuneUpEdit, TuneUpUnit, parse_channels};

use crate::{Error, ErrorCode, Result};

/// The device file that reads back as this device.
pub fn to_toml(device: &Device) -> Result<String> {
    let mut file = toml_edit::ser::to_document(device)
        .map_err(|cause| Error::new(ErrorCode::Invalid, format!("The device cannot be written: {cause}.")))?;
    make_sections(file.as_table_mut());
    Ok(file.to_string())
}

/// Lists of tables become `[[sections]]`. Small tables, like `separation_mm`, stay on their line.
fn make_sections(table: &mut toml_edit::Table) {
    for (_, item) in table.iter_mut() {
        *item = std::mem::take(item)
            .into_array_of_tables()
            .map_or_else(|item| item, toml_edit::Item::ArrayOfTables);
        item.as_array_of_tables_mut()
            .into_iter()
            .flat_map(|sections| sections.iter_mut())
            .for_each(make_sections);
    }
}

/// A new version of the device, edits to its tune-up table, or both.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
pub struct DeviceChange {
    pub device: Option<Device>,
    pub tune_up: Vec<TuneUpEdit>,
}

impl DeviceChange {
    /// None if the project already says all of it. Only corrections and withdrawals use the reason.
    pub fn facts(&self, state: &State, reason: &str) -> Result<Vec<Fact>, Invalid> {
        let mut sketch = Sketch::of(state);
        self.device.iter().try_for_each(|device| sketch.put(device.clone()))?;
        tune_up::sketch_all(&mut sketch, &self.tune_up)?;
        Ok(sketch.facts(reason))
    }
}

/// What these facts would change, old value beside new.
pub(crate) fn differences(state: &State, facts: &[Fact]) -> Vec<DeviceDifference> {
    let current = |seq| state.entry(seq).map(|entry| &entry.current().record);
    let mut differences = Vec::new();
    for fact in facts {
        let (old, new) = match fact {
            Fact::Recorded { record, .. } => (None, Some(record)),
            Fact::Corrected { target, record, .. } => (current(*target), Some(record)),
            Fact::Withdrawn { target, .. } => (current(*target), None),
            Fact::FileStored { .. } => continue,
        };
        if let (Some(Record::Device(old)), Some(Record::Device(new))) = (old, new) {
            differences.extend(new.differences_from(old));
        } else if let Some(record) = new.or(old) {
            let what = format!("{}: {}", record.kind().label(), record.subject());
            differences.push(DeviceDifference {
                what,
                old: old.map(Record::value),
                new: new.map(Record::value),
            });
        }
    }
    differences
}
