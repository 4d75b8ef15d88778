//! What a person, rather than a rule, has to say: notes, waivers, added tests and justifications.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Field, Invalid, PowerReading, RecordKey, RecordType, Seq, Setup, State, TestKey, TestKind, require_text,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Note {
    pub text: String,
    /// The test that it is about, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<TestKey>,
}

/// A required test that a person has decided not to run. Nothing can be excluded on the strength of it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Waiver {
    pub test: TestKey,
    pub reason: String,
}

/// A test that a person requires although the rules do not.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct AddedTest {
    pub test: TestKey,
    pub reason: String,
}

/// The answer to a finding, such as the outcome of a KDB inquiry. The finding stays visible.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Justification {
    /// The finding's code and subject. A subject holds the values in question, so an answer lapses
    /// when they change.
    pub code: String,
    pub subject: String,
    pub reason: String,
    /// The finding's evidence when it was answered.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub evidence: Vec<Seq>,
}

impl State {
    pub fn is_waived(&self, test: TestKey) -> bool {
        self.get::<Waiver>(RecordKey::Test(test)).is_some()
    }
}

fn set_text(own_field: &str, target: &mut String, field: &str, text: &str) -> Result<bool, Invalid> {
    if field == own_field {
        text.clone_into(target);
    }
    Ok(field == own_field)
}

/// Refuses a test whose antenna, channel or place the project does not declare.
fn check_test(test: &TestKey, state: &State) -> Result<(), Invalid> {
    match (Setup::of(test), &test.configuration, test.channel) {
        (Some(setup), ..) => setup.check(state).map(|_| ()),
        (None, Some(configuration), Some(channel)) if test.kind == TestKind::Power => {
            PowerReading::check_subject(configuration, channel, state)
        }
        _ => {
            let exposure = state.require_device()?.exposure(test.exposure.as_deref().unwrap_or_default())?;
            exposure.position(test.position.as_deref().unwrap_or_default()).map(|_| ())
        }
    }
}

impl RecordType for Note {
    fn key(&self) -> Option<RecordKey> {
        None
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.text, "text")
    }

    fn subject(&self) -> String {
        self.test.as_ref().map_or_else(|| "the project".to_owned(), ToString::to_string)
    }

    fn value(&self) -> String {
        self.text.clone()
    }

    fn fields(&self) -> Vec<Field> {
        vec![Field::new("text", "Note", &self.text)]
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        set_text("text", &mut self.text, field, text)
    }
}

macro_rules! reason_for_a_test {
    ($($type:ty),+) => {$(
        impl RecordType for $type {
            fn key(&self) -> Option<RecordKey> {
                Some(RecordKey::Test(self.test.clone()))
            }

            fn check(&self, state: &State) -> Result<(), Invalid> {
                require_text(&self.reason, "reason")?;
                check_test(&self.test, state)
            }

            fn subject(&self) -> String {
                self.test.to_string()
            }

            fn value(&self) -> String {
                self.reason.clone()
            }

            fn fields(&self) -> Vec<Field> {
                vec![Field::new("reason", "Reason", &self.reason)]
            }

            fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
                set_text("reason", &mut self.reason, field, text)
            }
        }
    )+};
}

reason_for_a_test!(Waiver, AddedTest);

impl RecordType for Justification {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.code.clone(), self.subject.clone()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.reason, "reason")
    }

    fn subject(&self) -> String {
        format!("{} ({})", self.subject, self.code.replace('-', " "))
    }

    fn value(&self) -> String {
        self.reason.clone()
    }

    fn fields(&self) -> Vec<Field> {
        vec![Field::new("reason", "Justification", &self.reason)]
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        set_text("reason", &mut self.reason, field, text)
    }
}
