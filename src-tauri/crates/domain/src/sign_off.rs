//! Sign-offs and issued reports: statements about the project as it stood, which nothing can change.

use chrono::{DateTime, SecondsFormat, Utc};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::{Field, Invalid, RecordKey, RecordType, Seq, State, list, require_text, worded_enum};

worded_enum! {
    Role, "role" { Engineer = "engineer", Reviewer = "reviewer" }
}

impl Role {
    pub fn label(self) -> &'static str {
        match self {
            Self::Engineer => "Test engineer",
            Self::Reviewer => "Reviewer",
        }
    }

    /// What a signature in this role means, unless the signer says otherwise.
    pub fn usual_meaning(self) -> &'static str {
        match self {
            Self::Engineer => "I made these measurements and recorded them truly.",
            Self::Reviewer => "I reviewed these records and approve them for filing.",
        }
    }
}

/// A person's Ed25519 signature on the head of the chain.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct SignOff {
    pub name: String,
    pub role: Role,
    pub meaning: String,
    /// By the signer's clock, in whole seconds.
    pub time: DateTime<Utc>,
    pub head_seq: Seq,
    pub head_hash: String,
    /// 32 bytes in hexadecimal.
    pub public_key: String,
    /// 64 bytes in hexadecimal, over [`SignOff::message`].
    pub signature: String,
}

impl SignOff {
    /// What is signed. As in the chain, each field is preceded by its length in bytes and a colon.
    pub fn message(&self) -> String {
        let (seq, time) = (self.head_seq.to_string(), self.time.to_rfc3339_opts(SecondsFormat::AutoSi, true));
        let role = self.role.as_str();
        let fields = ["SAR Ledger sign-off 1", &seq, &self.head_hash, &self.name, role, &self.meaning, &time];
        fields.iter().map(|field| format!("{}:{field}", field.len())).collect()
    }

    pub fn fingerprint(&self) -> String {
        key_fingerprint(&hex::decode(&self.public_key).unwrap_or_default())
    }
}

/// The first 128 bits of a public key's SHA-256, in groups that can be read aloud.
pub fn key_fingerprint(public_key: &[u8]) -> String {
    let groups: Vec<String> = Sha256::digest(public_key)[..16].chunks(2).map(hex::encode_upper).collect();
    groups.join(" ")
}

/// A revision of the report that left the lab.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct IssuedReport {
    /// From 1.
    pub revision: u32,
    /// The head that its pages carry.
    pub head_seq: Seq,
    pub head_hash: String,
    pub files: Vec<IssuedFile>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct IssuedFile {
    pub name: String,
    pub sha256: String,
}

impl RecordType for SignOff {
    fn key(&self) -> Option<RecordKey> {
        None
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        require_text(&self.meaning, "meaning")
    }

    fn subject(&self) -> String {
        format!("{}, {}", self.name, self.role)
    }

    fn value(&self) -> String {
        format!("signed event {} with key {}", self.head_seq, self.fingerprint())
    }

    fn fields(&self) -> Vec<Field> {
        Vec::new()
    }

    fn set(&mut self, _: &str, _: &str, _: &State) -> Result<bool, Invalid> {
        Err(Invalid::new("A sign-off cannot be changed", "Sign again instead"))
    }
}

impl RecordType for IssuedReport {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Words(vec![self.revision.to_string()]))
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        if self.files.is_empty() {
            return Err(Invalid::new("The report has no file", "Choose at least one format"));
        }
        Ok(())
    }

    fn subject(&self) -> String {
        format!("revision {}", self.revision)
    }

    fn value(&self) -> String {
        format!("{}, as of event {}", list(self.files.iter().map(|file| &file.name), "and"), self.head_seq)
    }

    fn fields(&self) -> Vec<Field> {
        Vec::new()
    }

    fn set(&mut self, _: &str, _: &str, _: &State) -> Result<bool, Invalid> {
        Err(Invalid::new("An issued report cannot be changed", "Issue a new revision instead"))
    }
}
