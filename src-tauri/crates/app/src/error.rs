use std::path::Path;

use sarledger_domain::Invalid;
use sarledger_ledger as ledger;
use schemars::JsonSchema;
use serde::Serialize;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a command or query was refused. Nothing was recorded.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub code: ErrorCode,
    /// Whole sentences: what is wrong, where, and how to mend it.
    pub message: String,
    /// The input at fault, so that a form can point at it.
    pub field: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ErrorCode {
    Invalid,
    /// The record has been changed since it was looked at.
    Stale,
    NotFound,
    AlreadyExists,
    NotAProject,
    /// Written by a newer version of SAR Ledger.
    NewerFormat,
    Damaged,
    ReadOnly,
    /// A write was cut short, and only opening for writing can undo it.
    Interrupted,
    Busy,
    DiskFull,
    Io,
    Cancelled,
}

impl Error {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), field: None }
    }

    #[must_use]
    pub fn with_field(self, field: impl Into<String>) -> Self {
        Self { field: Some(field.into()), ..self }
    }

    /// A failure to read or write a file other than the project.
    pub fn io(path: &Path, error: &std::io::Error) -> Self {
        let path = path.display();
        match error.kind() {
            std::io::ErrorKind::NotFound => Self::new(
                ErrorCode::NotFound,
                format!("{path} was not found. Check the name and the folder."),
            ),
            kind => Self::new(ErrorCode::Io, format!("Cannot use {path}: {kind}.")),
        }
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self { code: ErrorCode::Invalid, message: invalid.to_string(), field: invalid.field }
    }
}

impl From<sarledger_import::Problem> for Error {
    fn from(problem: sarledger_import::Problem) -> Self {
        Self::new(ErrorCode::Invalid, problem.to_string())
    }
}

impl From<ledger::Error> for Error {
    fn from(error: ledger::Error) -> Self {
        let code = match error {
            ledger::Error::NotFound(_) => ErrorCode::NotFound,
            ledger::Error::AlreadyExists(_) => ErrorCode::AlreadyExists,
            ledger::Error::NotAProject(_) => ErrorCode::NotAProject,
            ledger::Error::NewerFormat { .. } => ErrorCode::NewerFormat,
            ledger::Error::Damaged { .. } | ledger::Error::BrokenChain { .. } => ErrorCode::Damaged,
            ledger::Error::ReadOnly(_) => ErrorCode::ReadOnly,
            ledger::Error::Interrupted(_) => ErrorCode::Interrupted,
            ledger::Error::Busy(_) => ErrorCode::Busy,
            ledger::Error::DiskFull(_) => ErrorCode::DiskFull,
            ledger::Error::Replaced(_) | ledger::Error::Io { .. } => ErrorCode::Io,
        };
        Self::new(code, error.to_string())
    }
}
