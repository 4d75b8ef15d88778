//! What makes a measurement valid: the equipment, the liquids and the checks that it rests on.

mod dipole;
mod form;
mod liquid;
mod plot_setup;
mod power_density;
mod probe;
mod resolution;
mod statements;

pub use dipole::*;
pub use form::{FormField, FormInput};
pub use liquid::*;
pub use plot_setup::*;
pub use power_density::*;
pub use probe::*;
pub use resolution::*;
pub use statements::*;

use form::Form;

use crate::{Invalid, Record, RecordKind};

macro_rules! forms {
    ($($kind:ident),+) => {
        impl RecordKind {
            /// What must or may be typed to make such a record, for the kinds that need nothing else.
            pub fn form(self) -> Option<&'static [FormField]> {
                match self {
                    $(Self::$kind => Some($kind::FIELDS),)+
                    _ => None,
                }
            }

            /// Reads a record from the fields of its [`form`](Self::form), each given as name and text.
            pub fn read_form(self, given: &[(&str, &str)]) -> Result<Record, Invalid> {
                match self {
                    $(Self::$kind => $kind::from_fields(given).map(Record::from),)+
                    _ => Err(Invalid::unknown("kind of equipment record", self, [$(Self::$kind),+])),
                }
            }
        }
    };
}

forms!(
    Sample,
    Probe,
    Dipole,
    Liquid,
    SystemCheck,
    TissueTarget,
    RecordsElsewhere,
    UncertaintyBudget,
    RuleCheck
);
