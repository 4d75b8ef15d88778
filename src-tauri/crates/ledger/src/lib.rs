//! The append-only, hash-chained SQLite event log.
//!
//! It stores events as a type, a version and JSON text, and knows nothing of what they mean.

mod chain;
mod error;
mod format;
mod ledger;
mod new_file;
mod transaction;

pub use chain::{Event, Head, sha256_hex};
pub use error::{Break, Error};
pub use format::FORMAT;
pub use ledger::Ledger;
pub use transaction::{NewEvent, Transaction};
