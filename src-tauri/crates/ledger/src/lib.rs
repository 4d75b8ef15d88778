//! The append-only, hash-chained SQLite event log.
