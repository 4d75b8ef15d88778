//! Whose report it is: what its cover and page headers say.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Field, Invalid, RecordKey, RecordType, State, require_text};

/// The name is in every page's header, so it must be short enough to fit.
const LONGEST_LINE: usize = 120;
const LONGEST_TEXT: usize = 400;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Lab {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub address: Option<String>,
    /// The lab's own number for this project's report.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub report_number: Option<String>,
    /// Who the report is made for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub applicant: Option<String>,
    /// The hash of a stored PNG or JPEG file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub logo_sha256: Option<String>,
}

impl RecordType for Lab {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Only)
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        for (field, text, longest) in [
            ("name", Some(&self.name), LONGEST_LINE),
            ("report_number", self.report_number.as_ref(), LONGEST_LINE),
            ("address", self.address.as_ref(), LONGEST_TEXT),
            ("applicant", self.applicant.as_ref(), LONGEST_TEXT),
        ] {
            if text.is_some_and(|text| text.chars().count() > longest) {
                let problem = format!("The {} is too long for the report's cover", field.replace('_', " "));
                return Err(Invalid::new(problem, format!("Use at most {longest} characters")).at(field));
            }
        }
        Ok(())
    }

    fn subject(&self) -> String {
        "the report's cover".to_owned()
    }

    fn value(&self) -> String {
        let number = self.report_number.as_ref().map(|number| format!(", report {number}"));
        format!("{}{}", self.name, number.unwrap_or_default())
    }

    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("name", "Name", &self.name),
            Field::optional("address", "Address", self.address.as_ref()),
            Field::optional("report_number", "Report number", self.report_number.as_ref()),
            Field::optional("applicant", "Applicant", self.applicant.as_ref()),
        ]
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        let optional = Some(text.to_owned()).filter(|text| !text.is_empty());
        match field {
            "name" => text.clone_into(&mut self.name),
            "address" => self.address = optional,
            "report_number" => self.report_number = optional,
            "applicant" => self.applicant = optional,
            _ => return Ok(false),
        }
        Ok(true)
    }
}
