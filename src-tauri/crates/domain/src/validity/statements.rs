//! What a lab states once: its samples, where other records are kept, and the rules that it has checked.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::form::{fields_from_form, form, require_date};
use crate::{Field, Invalid, Name, RecordKey, RecordType, State, require_text};

/// One unit of the device under test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Sample {
    /// What results call it.
    pub name: Name,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serial: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hardware: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub software: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub received_on: Option<NaiveDate>,
}

form!(Sample {
    name: Name = "Sample", "", "S1";
    serial: Option<String> = "Serial number", "", "A0042";
    hardware: Option<String> = "Hardware version", "", "Rev. C";
    software: Option<String> = "Software version", "", "1.4.2";
    received_on: Option<NaiveDate> = "Received on", "", "2026-03-02";
});

/// The lab keeps its equipment records outside this project, so a missing one is no finding.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct RecordsElsewhere {
    pub reference: String,
}

form!(RecordsElsewhere {
    reference: String = "Where they are kept", "", "Equipment log 2026, system 2";
});

/// Where the measurement uncertainty budget is to be found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct UncertaintyBudget {
    pub reference: String,
}

form!(UncertaintyBudget {
    reference: String = "Where the budget is", "", "Report annex D";
});

/// The lab has held a rule against its own copy of the source. The rule's basis stays what it is.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct RuleCheck {
    /// As the rule catalogue writes it.
    pub rule: String,
    /// The document, revision and clause that were read.
    pub source: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

form!(RuleCheck {
    rule: String = "Rule", "", "KDB 648474 D04/headset";
    source: String = "Checked against", "", "document, revision and clause";
    note: Option<String> = "Note", "", "Same wording";
});

impl RecordType for Sample {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.name.to_string()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        self.received_on.map_or(Ok(()), |date| require_date(date, "received_on"))
    }

    fn subject(&self) -> String {
        self.name.to_string()
    }

    fn value(&self) -> String {
        let parts = [("serial", &self.serial), ("hardware", &self.hardware), ("software", &self.software)];
        let given: Vec<_> =
            parts.iter().filter_map(|(what, text)| Some(format!("{what} {}", text.as_ref()?))).collect();
        if given.is_empty() { "no details".to_owned() } else { given.join(", ") }
    }

    fields_from_form!();
}

macro_rules! one_reference {
    ($($type:ty),+) => {$(
        impl RecordType for $type {
            fn key(&self) -> Option<RecordKey> {
                Some(RecordKey::Only)
            }

            fn check(&self, _: &State) -> Result<(), Invalid> {
                require_text(&self.reference, "reference")
            }

            fn subject(&self) -> String {
                "the project".to_owned()
            }

            fn value(&self) -> String {
                self.reference.clone()
            }

            fields_from_form!();
        }
    )+};
}

one_reference!(RecordsElsewhere, UncertaintyBudget);

impl RecordType for RuleCheck {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.rule.clone()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.rule, "rule")?;
        require_text(&self.source, "source")
    }

    fn subject(&self) -> String {
        self.rule.clone()
    }

    fn value(&self) -> String {
        self.source.clone()
    }

    fields_from_form!();
}
