//! The withdrawn records, by what they were about.

use std::collections::BTreeMap;

use crate::{Entry, Record, RecordKey, RecordKind, State};

pub struct WithdrawnRecords<'a>(BTreeMap<(RecordKind, RecordKey), Vec<&'a Entry>>);

impl<'a> WithdrawnRecords<'a> {
    pub fn of(state: &'a State) -> Self {
        let mut by_key: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for entry in state.entries().filter(|entry| entry.withdrawn.is_some()) {
            let record = &entry.current().record;
            if let Some(key) = record.key() {
                by_key.entry((record.kind(), key)).or_default().push(entry);
            }
        }
        Self(by_key)
    }

    /// Those about the same thing as a record, oldest first.
    pub fn like(&self, record: &Record) -> &[&'a Entry] {
        let key = (!self.0.is_empty()).then(|| record.key()).flatten();
        key.and_then(|key| self.0.get(&(record.kind(), key))).map_or(&[], Vec::as_slice)
    }
}
