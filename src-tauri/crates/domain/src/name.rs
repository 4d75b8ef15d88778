//! Names that the user gives.

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{PoisonError, RwLock};

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The name of an antenna, exposure, position or the like.
///
/// A plan copies and compares tens of thousands of names, of which a few dozen differ. So each text is
/// kept once, until the program ends, and a name is its address.
#[derive(Debug, Clone)]
pub struct Name(&'static String);

static KNOWN: RwLock<BTreeMap<&'static str, Name>> = RwLock::new(BTreeMap::new());

impl Name {
    pub fn as_str(&self) -> &str {
        self.0
    }

    /// `None` for empty text.
    pub fn optional(text: &str) -> Option<Self> {
        Some(text.trim()).filter(|text| !text.is_empty()).map(Self::from)
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        if let Some(name) = KNOWN.read().unwrap_or_else(PoisonError::into_inner).get(text) {
            return name.clone();
        }
        let mut known = KNOWN.write().unwrap_or_else(PoisonError::into_inner);
        // Another thread may have added it between the two locks.
        known.get(text).cloned().unwrap_or_else(|| {
            let kept: &'static String = Box::leak(Box::new(text.to_owned()));
            known.insert(kept, Self(kept));
            Self(kept)
        })
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl Default for Name {
    fn default() -> Self {
        "".into()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By text, so that no order depends on an address.
impl Ord for Name {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other { Ordering::Equal } else { self.0.cmp(other.0) }
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0)
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::from)
    }
}

impl JsonSchema for Name {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Name".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        String::json_schema(generator)
    }
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn one_text_is_one_name_whichever_thread_gave_it_first() {
        let names = || (0..200).map(|number| Name::from(format!("Edge {number}"))).collect::<Vec<_>>();
        let [here, there] =
            std::thread::scope(|scope| [scope.spawn(names), scope.spawn(names)].map(|it| it.join().unwrap()));
        assert_eq!(here, there);
        assert_ne!(here[1], here[10]);
    }

    #[test]
    fn names_sort_by_their_text_and_not_by_their_age() {
        assert!(Name::from("Zenith") > Name::from("Apex"));
    }
}
