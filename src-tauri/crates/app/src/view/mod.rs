//! What queries answer with: plain data, worded for a person.

mod change;
mod diff;
mod event;
mod exclusion;
mod fold;
mod plan;
mod timeline;
mod why;

pub use change::{Change, Effect};
pub(crate) use change::{Transition, reads_the_same};
pub use diff::Diff;
pub use event::{EventView, FieldChange};
pub use exclusion::Exclusion;
pub(crate) use fold::grouped;
pub use fold::{Folded, Ruling, TestRef, Tests};
pub use plan::{Counts, FindingView, Highest, PlanView, Summary, TestView};
pub use timeline::{Timeline, TimelineEntry, TimelineFilter};
pub use why::{RuleView, TestHistoryEntry, Why};
