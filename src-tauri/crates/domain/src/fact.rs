//! What people tell a project. The plan is derived from these alone.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Record;

/// An event's number in its project, from 1.
pub type Seq = u64;

/// One event's payload.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    Recorded {
        record: Record,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        source: Option<Source>,
    },
    /// Replaces a record's values. `target` is the event that gave it the values being replaced.
    Corrected {
        target: Seq,
        reason: String,
        record: Record,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        source: Option<Source>,
    },
    Withdrawn {
        target: Seq,
        reason: String,
    },
    /// A file whose bytes the project keeps under this hash.
    FileStored {
        name: String,
        sha256: String,
        bytes: u64,
    },
}

/// Where in a stored file a record was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Source {
    pub file: String,
    pub sha256: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// A table's row, or a document's page, from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub row: Option<u32>,
}

impl Fact {
    pub fn recorded(record: impl Into<Record>) -> Self {
        Self::Recorded { record: record.into(), source: None }
    }

    /// The event's type in the ledger: a record's kind, or what happened.
    pub fn event_type(&self) -> &'static str {
        match self {
            Self::Recorded { record, .. } => record.kind().as_str(),
            Self::Corrected { .. } => "correction",
            Self::Withdrawn { .. } => "withdrawal",
            Self::FileStored { .. } => "file",
        }
    }
}
