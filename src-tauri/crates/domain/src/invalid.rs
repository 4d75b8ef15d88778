//! Why a value or a record is refused.

use std::fmt::Display;

use crate::list;

/// A refusal: what is wrong, in which field, and how to mend it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{problem}. {mend}.")]
pub struct Invalid {
    /// A field's name, such as `channel`, so that a caller can point at the column or the input.
    pub field: Option<String>,
    pub problem: String,
    pub mend: String,
}

impl Invalid {
    /// Both texts are sentences without their full stop.
    pub fn new(problem: impl Into<String>, mend: impl Into<String>) -> Self {
        Self { field: None, problem: problem.into(), mend: mend.into() }
    }

    #[must_use]
    pub fn at(mut self, field: impl Into<String>) -> Self {
        self.field = Some(field.into());
        self
    }

    /// `given` is none of `known`.
    pub fn unknown(what: &str, given: impl Display, known: impl IntoIterator<Item = impl Display>) -> Self {
        let known = list(known, "or");
        let mend =
            if known.is_empty() { format!("Declare the {what} first") } else { format!("Use {known}") };
        Self::new(format!("There is no {what} \"{given}\""), mend)
    }
}

/// Refuses text that is empty or only white space.
pub fn require_text(text: &str, field: &str) -> Result<(), Invalid> {
    if text.trim().is_empty() {
        let what = field.replace('_', " ");
        return Err(Invalid::new(format!("The {what} is empty"), format!("Give the {what}")).at(field));
    }
    Ok(())
}
