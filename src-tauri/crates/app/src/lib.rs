//! Every command and query, once, for both hosts.
//!
//! A [`Project`] is an open file. Commands turn input into facts and [`commit`](Project::commit) them;
//! queries read a [`Snapshot`] and give views, which are plain data for a window or a terminal.

mod amend;
pub mod api;
mod catalogue;
mod check;
mod commit;
pub mod device;
mod equipment;
mod error;
mod event;
pub mod examples;
mod filing;
mod history;
mod importing;
pub mod plots;
mod project;
mod rule_set;
pub mod scans;
pub mod schema;
mod sign_off;
pub mod simultaneous;
mod snapshot;
mod validation;
mod verify;
mod view;
pub mod what_if;
mod worksheet;

pub use catalogue::{CatalogueEntry, RuleChecked, rule_check};
pub use check::{Check, CheckItem, ExtraTest};
pub use commit::{Committed, Proposal, stored_file};
pub use equipment::*;
pub use error::{Error, ErrorCode, Result};
pub use filing::{Export, Exported, ExportedFile, LogoChange, PaperSize};
pub use importing::{ImportFile, ImportOptions, ImportPreview, Imported, refuse_import};
pub use project::Project;
pub use rule_set::RuleSetChange;
pub use sarledger_domain as domain;
pub use sarledger_import as import;
pub use sarledger_ledger::{Head, sha256_hex};
pub use sarledger_report as report;
pub use sarledger_rules as rules;
pub use sarledger_scan as scan;
pub use sign_off::{Attestation, Attestations, IssuedView, KeyView, SignOffView, SigningKey};
pub use snapshot::Snapshot;
pub use validation::{Validation, ValidationCase, ValidationCheck};
pub use verify::{Fault, FaultCode, Verification, verify};
pub use view::*;

// Deriving a plan is thousands of small allocations. Set here so that both hosts and the benchmarks share it.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
