//! What the texts of a table's labels were read as. A few texts fill all its rows, so each is read once.

use std::cell::RefCell;
use std::collections::HashMap;

use sarledger_domain::Name;

use super::{band, channel, mode};

#[derive(Default)]
pub(crate) struct Readings {
    pub antennas: Memo<Vec<Name>>,
    /// Apart for a column in GHz.
    pub bands: [Memo<Option<band::Named>>; 2],
    pub modes: Memo<Option<mode::Spelled>>,
    pub channels: Memo<Option<channel::Spelled>>,
    /// As places in the device's list.
    pub exposures: Memo<Vec<usize>>,
    /// Of all exposures, as places in the device's lists.
    pub positions: Memo<Vec<FoundPosition>>,
}

#[derive(Clone, Copy)]
pub(crate) struct FoundPosition {
    pub exposure: usize,
    pub position: usize,
    /// Whether the text has other words than the position's name.
    pub is_reworded: bool,
}

pub(crate) struct Memo<T>(RefCell<HashMap<Box<str>, T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Clone> Memo<T> {
    /// `read` must depend on nothing that changes within a table but the text.
    pub fn get(&self, text: &str, read: impl FnOnce(&str) -> T) -> T {
        if let Some(known) = self.0.borrow().get(text) {
            return known.clone();
        }
        let reading = read(text);
        self.0.borrow_mut().insert(text.into(), reading.clone());
        reading
    }
}
