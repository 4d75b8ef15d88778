//! Software validation (ISO/IEC 17025 7.11.2): worked cases go through the installed program, and what it
//! gives is recorded beside what was expected. No expected value comes from this program.

mod arithmetic;
mod cases;
mod record;

use chrono::{DateTime, SubsecRound, Utc};
use schemars::JsonSchema;
use serde::Serialize;

use crate::domain::require_text;
use crate::rules::RULE_SET;
use crate::{Result, sha256_hex};

/// One run of every worked case.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Validation {
    /// Whether every check passed.
    pub ok: bool,
    pub time: DateTime<Utc>,
    pub person: String,
    pub version: &'static str,
    pub rule_set: u32,
    pub platform: String,
    /// Of the running program's file; null if it cannot be read.
    pub program_sha256: Option<String>,
    pub cases: Vec<ValidationCase>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct ValidationCase {
    pub name: &'static str,
    /// Where the expected values come from.
    pub source: &'static str,
    pub checks: Vec<ValidationCheck>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct ValidationCheck {
    pub what: String,
    pub expected: String,
    pub obtained: String,
    pub passed: bool,
}

impl ValidationCheck {
    fn same(what: impl Into<String>, expected: impl ToString, obtained: impl ToString) -> Self {
        let (expected, obtained) = (expected.to_string(), obtained.to_string());
        Self { what: what.into(), passed: expected == obtained, expected, obtained }
    }

    fn near(what: impl Into<String>, expected: f64, tolerance: f64, obtained: Option<f64>) -> Self {
        Self {
            what: what.into(),
            expected: format!("{expected} ± {tolerance}"),
            obtained: obtained.map_or("nothing".to_owned(), |value| crate::domain::trimmed(value, 5)),
            passed: obtained.is_some_and(|value| (value - expected).abs() <= tolerance),
        }
    }
}

impl ValidationCase {
    /// A case that cannot be run to its end has failed, and the record must say so.
    fn of(name: &'static str, source: &'static str, checks: Result<Vec<ValidationCheck>>) -> Self {
        let checks =
            checks.unwrap_or_else(|error| vec![ValidationCheck::same("The case runs", "to its end", error)]);
        Self { name, source, checks }
    }

    pub fn passed(&self) -> bool {
        !self.checks.is_empty() && self.checks.iter().all(|check| check.passed)
    }
}

impl Validation {
    /// `progress` gets the cases done and their total; its error ends the run.
    pub fn run(by: &str, mut progress: impl FnMut(u64, u64) -> Result<()>) -> Result<Self> {
        require_text(by, "name")?;
        let total = (cases::ALL.len() + arithmetic::ALL.len()) as u64;
        let played = cases::ALL.iter().map(|case| ValidationCase::of(case.name, case.source, case.play()));
        let computed =
            arithmetic::ALL.iter().map(|&(name, source, run)| ValidationCase::of(name, source, run()));
        let mut cases = Vec::new();
        for case in played.chain(computed) {
            cases.push(case);
            progress(cases.len() as u64, total)?;
        }
        let program = std::env::current_exe().and_then(std::fs::read);
        Ok(Self {
            ok: cases.iter().all(ValidationCase::passed),
            time: Utc::now().trunc_subsecs(0),
            person: by.trim().to_owned(),
            version: env!("CARGO_PKG_VERSION"),
            rule_set: RULE_SET,
            platform: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            program_sha256: program.ok().map(|program| sha256_hex(&program)),
            cases,
        })
    }

    pub fn checks(&self) -> impl Iterator<Item = &ValidationCheck> {
        self.cases.iter().flat_map(|case| &case.checks)
    }
}
