//! What a person is shown of a change before it is recorded.

use std::sync::Arc;

use sarledger_domain::{DeviceDifference, Fact, Seq};
use schemars::JsonSchema;
use serde::Serialize;

use super::{Remedy, RunAgain, Supposed, WhatIf, remedies};
use crate::device::{NO_REASON_YET, differences};
use crate::{Effect, Project, Result};

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct WhatIfAnswer {
    /// The last event of the project that it starts from.
    pub as_of: Seq,
    /// What would be recorded or corrected.
    pub records: Vec<DeviceDifference>,
    pub run_again: Vec<RunAgain>,
    pub effect: Effect,
    /// For what would then be above the limit.
    pub remedies: Vec<Remedy>,
}

impl Project {
    /// Records nothing.
    pub fn what_if(&self, what_if: &WhatIf) -> Result<WhatIfAnswer> {
        let Supposed { mut facts, run_again, .. } =
            what_if.suppose(self.state(), self.plan(), NO_REASON_YET)?;
        let then = if facts.is_empty() { self.now() } else { Arc::new(self.now().supposing(&facts)?) };
        facts.retain(|fact| !matches!(fact, Fact::Withdrawn { .. }));
        Ok(WhatIfAnswer {
            as_of: self.head().seq,
            records: differences(self.state(), &facts),
            run_again,
            effect: Effect::between(self.plan(), &then.plan),
            remedies: remedies(&then.state, &then.plan)?,
        })
    }
}
