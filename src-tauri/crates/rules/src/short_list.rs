//! The lists in a decision. Most are short and kept in place, which saves a plan half of its allocations.

use sarledger_domain::{Name, Seq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use smallvec::{Array, SmallVec};

pub type Channels = SmallVec<[u16; 8]>;
pub type Positions = SmallVec<[Name; 4]>;
pub type Evidence = SmallVec<[Seq; 4]>;

pub(crate) fn serialize<T: Serialize, S: Serializer>(list: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    list.serialize(serializer)
}

pub(crate) fn deserialize<'de, A, D>(deserializer: D) -> Result<SmallVec<A>, D::Error>
where
    A: Array<Item: Deserialize<'de>>,
    D: Deserializer<'de>,
{
    Vec::deserialize(deserializer).map(SmallVec::from_vec)
}
