//! A headset test repeats a body-worn one, so it counts in the sums of that position.

use sarledger_domain::{Exposure, TestKey, TestKind};

use super::{Lack, Scene};
use crate::{Outcome, Plan, ScaledResult, Status, TestSet};

/// The headset tests that follow one exposure.
#[derive(Default)]
pub(super) struct Headsets<'a> {
    results: Vec<&'a ScaledResult>,
    required: Vec<&'a TestSet>,
}

impl<'a> Headsets<'a> {
    pub fn after(body_worn: &Exposure, exposures: &[Exposure], plan: &'a Plan) -> Self {
        let mut found = Self::default();
        for headset in exposures.iter().filter(|it| it.headset_for.as_ref() == Some(&body_worn.name)) {
            let name = Some(&headset.name);
            found.results.extend(plan.sar_results().filter(|result| result.test.exposure.as_ref() == name));
            let required =
                plan.decisions.iter().filter(|it| it.status == Status::Required).map(|it| &it.tests);
            found
                .required
                .extend(required.filter(|it| it.kind == TestKind::Sar && it.exposure.as_ref() == name));
        }
        found
    }

    /// The group's highest result with a headset at this position, once none is outstanding.
    pub fn highest(
        &self,
        scene: &Scene<'_>,
        outcome: &Outcome,
        place: usize,
    ) -> Result<Option<&'a ScaledResult>, Lack> {
        let is_here = |test: &TestKey| {
            test.position.as_ref() == Some(&scene.position(place).name)
                && test.antenna() == Some(&outcome.initial.antenna)
                && test.counts_in(outcome.group, scene.device.band_gap)
        };
        if let Some(test) = self.required.iter().flat_map(|tests| tests.keys()).find(is_here) {
            return Err(if scene.state.is_waived(test) { Lack::WaivedTest } else { Lack::StandaloneTests });
        }
        let results = self.results.iter().copied().filter(|result| is_here(&result.test));
        Ok(results.max_by(|a, b| a.at_least.0.total_cmp(&b.at_least.0)))
    }
}
