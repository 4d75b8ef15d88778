//! The kinds of thing that a project holds, nearly all of which can be corrected or withdrawn.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::field::field_key;
use crate::{Band, Configuration, Field, Invalid, State, TestKey};

/// What two records of one kind share when they are about the same thing.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum RecordKey {
    /// A project has one record of this kind.
    Only,
    TuneUp(Configuration, Band, Vec<u16>),
    Test(TestKey),
    Words(Vec<String>),
}

/// What every kind of record provides.
pub trait RecordType: PartialEq {
    /// `None` if any number of such records may stand side by side.
    fn key(&self) -> Option<RecordKey>;

    /// Refuses impossible values, and whatever the project does not declare.
    fn check(&self, state: &State) -> Result<(), Invalid>;

    /// What it is about, such as "Main, 802.11a, channel 60".
    fn subject(&self) -> String;

    /// What it says, such as "48 mW".
    fn value(&self) -> String;

    /// The fields that a correction can set.
    fn fields(&self) -> Vec<Field>;

    /// Sets a field, named in lower case with underscores. Returns whether there is such a field.
    fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid>;

    /// Whether `other`, with the same key, says nothing new.
    fn same_values(&self, other: &Self) -> bool {
        self == other
    }

    /// The Wi-Fi configuration that it is about, by which the state indexes it.
    fn configuration(&self) -> Option<&Configuration> {
        None
    }
}

/// A type that a `Record` can hold.
pub trait Kinded: Sized {
    const KIND: RecordKind;

    fn of(record: &Record) -> Option<&Self>;
}

macro_rules! records {
    ($($variant:ident($type:ty) = $word:literal, $label:literal;)+) => {
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[allow(clippy::large_enum_variant, reason = "the state keeps each record behind an Arc")]
        pub enum Record {
            $(#[serde(rename = $word)] $variant($type)),+
        }

        crate::worded_enum! { RecordKind, "kind of record" { $($variant = $word),+ } }

        impl RecordKind {
            /// For a person, such as "Area scan".
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),+ }
            }
        }

        $(
            impl From<$type> for Record {
                fn from(record: $type) -> Self {
                    Self::$variant(record)
                }
            }

            impl Kinded for $type {
                const KIND: RecordKind = RecordKind::$variant;

                fn of(record: &Record) -> Option<&Self> {
                    if let Record::$variant(inner) = record { Some(inner) } else { None }
                }
            }
        )+

        /// Each method passes on to the [`RecordType`] inside.
        impl Record {
            pub fn kind(&self) -> RecordKind {
                match self { $(Self::$variant(_) => RecordKind::$variant),+ }
            }

            pub fn key(&self) -> Option<RecordKey> {
                match self { $(Self::$variant(record) => record.key()),+ }
            }

            pub fn check(&self, state: &State) -> Result<(), Invalid> {
                match self { $(Self::$variant(record) => record.check(state)),+ }
            }

            pub fn subject(&self) -> String {
                match self { $(Self::$variant(record) => record.subject()),+ }
            }

            pub fn value(&self) -> String {
                match self { $(Self::$variant(record) => record.value()),+ }
            }

            pub fn fields(&self) -> Vec<Field> {
                match self { $(Self::$variant(record) => record.fields()),+ }
            }

            pub fn configuration(&self) -> Option<&Configuration> {
                match self { $(Self::$variant(record) => record.configuration()),+ }
            }

            pub fn same_values(&self, other: &Self) -> bool {
                match self { $(Self::$variant(record) => <$type>::of(other).is_some_and(|o| record.same_values(o))),+ }
            }

            fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
                match self { $(Self::$variant(record) => record.set(field, text, state)),+ }
            }
        }
    };
}

records! {
    Device(crate::Device) = "device", "Device";
    TuneUp(crate::TuneUp) = "tune_up", "Tune-up";
    Power(crate::PowerReading) = "power", "Power";
    AreaScan(crate::AreaScan) = "area_scan", "Area scan";
    Sar(crate::SarResult) = "sar", "SAR";
    TransmitterSar(crate::TransmitterSar) = "transmitter_sar", "SAR of another radio";
    Peak(crate::PeakLocation) = "peak", "Peak location";
    SimultaneousSar(crate::SimultaneousSar) = "simultaneous_sar", "Simultaneous SAR";
    Scan(crate::AttachedScan) = "scan", "Scan";
    ScanSum(crate::ScanSum) = "scan_sum", "Sum of scans";
    PowerDensity(crate::PowerDensity) = "power_density", "Power density";
    Sample(crate::Sample) = "sample", "Sample";
    Probe(crate::Probe) = "probe", "Probe";
    Dipole(crate::Dipole) = "dipole", "Dipole";
    Liquid(crate::Liquid) = "liquid", "Liquid";
    SystemCheck(crate::SystemCheck) = "system_check", "System check";
    TissueTarget(crate::TissueTarget) = "tissue_target", "Tissue target";
    RecordsElsewhere(crate::RecordsElsewhere) = "records_elsewhere", "Records kept elsewhere";
    UncertaintyBudget(crate::UncertaintyBudget) = "uncertainty_budget", "Uncertainty budget";
    RuleCheck(crate::RuleCheck) = "rule_check", "Rule checked";
    Note(crate::Note) = "note", "Note";
    Waiver(crate::Waiver) = "waiver", "Waiver";
    AddedTest(crate::AddedTest) = "added_test", "Added test";
    Justification(crate::Justification) = "justification", "Justification";
    Lab(crate::Lab) = "lab", "Lab";
    SignOff(crate::SignOff) = "sign_off", "Sign-off";
    IssuedReport(crate::IssuedReport) = "issued_report", "Issued report";
}

impl RecordKind {
    /// Whether it speaks about the project as it stood, and so can be neither corrected nor withdrawn.
    pub fn is_final(self) -> bool {
        matches!(self, Self::SignOff | Self::IssuedReport)
    }
}

impl Record {
    /// Sets one field from typed text. The field may be named as in [`Record::fields`] or as its column.
    pub fn set_field(&mut self, field: &str, text: &str, state: &State) -> Result<(), Invalid> {
        if self.set(&field_key(field), text.trim(), state).map_err(|invalid| invalid.at(field))? {
            return Ok(());
        }
        let what = format!("{} field", self.kind().label());
        Err(Invalid::unknown(&what, field, self.fields().iter().map(|field| field.name)).at(field))
    }

    /// The test that it is about, if it is about one.
    pub fn test(&self) -> Option<TestKey> {
        if let Some(RecordKey::Test(test)) = self.key() { Some(test) } else { None }
    }
}
