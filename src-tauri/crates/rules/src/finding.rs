//! What a reviewer would raise about a project, apart from tests that are still open.

use sarledger_domain::{RecordKey, Seq, counted, worded_enum};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Rule, cite};

worded_enum! {
    /// Worst first.
    Severity, "severity" { Error = "error", Warning = "warning" }
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Finding {
    pub code: &'static str,
    pub severity: Severity,
    pub rule: Rule,
    /// With the code, what a justification answers. It holds the values in question and no event number.
    pub subject: String,
    pub message: String,
    pub mend: String,
    pub evidence: Vec<Seq>,
    pub answer: Option<Answer>,
}

/// A recorded justification.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Answer {
    pub seq: Seq,
    pub reason: String,
}

impl Finding {
    /// The message reads "`subject`: `problem`."
    pub fn new(
        severity: Severity,
        code: &'static str,
        rule: Rule,
        subject: impl Into<String>,
        problem: &str,
    ) -> Self {
        let subject = subject.into();
        let message = format!("{subject}: {problem}.");
        Self {
            code,
            severity,
            rule,
            subject,
            message,
            mend: String::new(),
            evidence: Vec::new(),
            answer: None,
        }
    }

    pub fn error(code: &'static str, rule: Rule, subject: impl Into<String>, problem: &str) -> Self {
        Self::new(Severity::Error, code, rule, subject, problem)
    }

    pub fn warning(code: &'static str, rule: Rule, subject: impl Into<String>, problem: &str) -> Self {
        Self::new(Severity::Warning, code, rule, subject, problem)
    }

    /// Ties any justification to this value, so that it lapses when the value is corrected.
    #[must_use]
    pub fn at_value(mut self, value: impl std::fmt::Display) -> Self {
        self.subject = format!("{}, {value}", self.subject);
        self
    }

    #[must_use]
    pub fn mend(self, mend: impl Into<String>) -> Self {
        Self { mend: mend.into(), ..self }
    }

    #[must_use]
    pub fn citing(mut self, evidence: impl IntoIterator<Item = Seq>) -> Self {
        cite(&mut self.evidence, evidence);
        self
    }

    /// For a fault that these results rest on. Their count is part of the subject, so that a justification
    /// lapses when more come to rest on it.
    pub(crate) fn marking(self, results: Vec<Seq>) -> Self {
        let count = counted(results.len(), "result");
        let mut finding = self.at_value(&count);
        finding.message += &format!(" This marks {count}.");
        finding.evidence.extend(results);
        finding
    }

    /// Under which its justification is kept.
    pub fn key(&self) -> RecordKey {
        RecordKey::Words(vec![self.code.to_owned(), self.subject.clone()])
    }

    /// A result above the limit is the one finding that no justification closes.
    pub fn exceeds_limit(&self) -> bool {
        matches!(self.rule, Rule::Limit | Rule::PowerDensityLimit) && self.severity == Severity::Error
    }

    /// Whether it keeps the plan from being compliant.
    pub fn is_open_error(&self) -> bool {
        self.severity == Severity::Error && (self.answer.is_none() || self.exceeds_limit())
    }
}
