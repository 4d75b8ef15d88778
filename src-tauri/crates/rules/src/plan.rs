//! The plan: every decision and finding, and the verdict that they come to.

use sarledger_domain::{Justification, RecordKind, Sar, Seq, State, TestKey, worded_enum};

use crate::thresholds::LIMIT;
use crate::{Answer, Decision, Finding, Outcome, Row, ScaledResult, Status};

worded_enum! {
    #[derive(Default)]
    Verdict, "verdict" { ExceedsLimit = "exceeds_limit", #[default] Incomplete = "incomplete", Compliant = "compliant" }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Plan {
    pub verdict: Verdict,
    /// Power first; then by antenna, exposure, group and the order of configurations.
    pub decisions: Vec<Decision>,
    /// Worst first.
    pub findings: Vec<Finding>,
    /// SAR results, repeats and area scans.
    pub results: Vec<ScaledResult>,
    pub outcomes: Vec<Outcome>,
    /// The simultaneous cases whose members all have their SAR.
    pub cases: Vec<(TestKey, crate::CaseRecords)>,
    /// Results above the limit that switched diversity averages to within it (6.2).
    pub averaged: Vec<Seq>,
    pub validity: crate::validity::Validity,
}

impl Plan {
    /// Every test. Those of one configuration in one exposure are in order of channel.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let together = |a: &Decision, b: &Decision| {
            let (a, b) = (&a.tests, &b.tests);
            (a.kind, a.group, &a.configuration, &a.exposure)
                == (b.kind, b.group, &b.configuration, &b.exposure)
        };
        self.decisions.chunk_by(together).flat_map(|decisions| {
            let mut rows: Vec<Row<'_>> = decisions.iter().flat_map(Decision::rows).collect();
            rows.sort_by_key(|row| row.test.channel.map(|channel| channel.centre_mhz()));
            rows
        })
    }

    pub fn decision_on(&self, test: &TestKey) -> Option<&Decision> {
        self.decisions.iter().find(|decision| decision.tests.contains(test))
    }

    /// How many tests have that status.
    pub fn count(&self, status: Status) -> usize {
        self.decisions
            .iter()
            .filter(|decision| decision.status == status)
            .map(|decision| decision.tests.count())
            .sum()
    }

    /// The result that event `seq` gave its present values.
    pub fn result(&self, seq: Seq) -> Option<&ScaledResult> {
        self.results.iter().find(|result| result.seq == seq)
    }

    /// SAR results and their repeats, without the area scans.
    pub fn sar_results(&self) -> impl Iterator<Item = &ScaledResult> {
        self.results.iter().filter(|result| result.test.kind != sarledger_domain::TestKind::AreaScan)
    }

    /// The result that comes nearest to its limit, or goes furthest above it, with that limit.
    pub fn highest(&self) -> Option<(&ScaledResult, Sar)> {
        let results = self.sar_results().map(|result| (result, LIMIT.for_mass(result.mass)));
        results
            .max_by(|(a, a_limit), (b, b_limit)| (a.at_least / *a_limit).total_cmp(&(b.at_least / *b_limit)))
    }

    pub(crate) fn conclude(&mut self, state: &State) {
        if state.all::<Justification>().next().is_some() {
            for finding in &mut self.findings {
                let justification =
                    state.get::<Justification>(finding.key()).filter(|it| covers(it, finding, state));
                finding.answer =
                    justification.map(|held| Answer { seq: held.seq, reason: held.reason.clone() });
            }
        }
        // The order must not depend on the order in which the facts were recorded.
        fn rank(f: &Finding) -> impl Ord {
            (!f.exceeds_limit(), !f.is_open_error(), f.severity, f.code, &f.subject, &f.message)
        }
        self.findings.sort_by(|a, b| rank(a).cmp(&rank(b)));
        self.findings.dedup_by(|a, b| rank(a) == rank(b));
        let open = self.decisions.iter().any(|decision| decision.status.is_open());
        self.verdict = if self.findings.iter().any(Finding::exceeds_limit) {
            Verdict::ExceedsLimit
        } else if open || self.findings.iter().any(Finding::is_open_error) {
            Verdict::Incomplete
        } else {
            Verdict::Compliant
        };
    }
}

/// An answer holds for the results that its author saw, corrected or not, and for none that took their place.
fn covers(justification: &Justification, finding: &Finding, state: &State) -> bool {
    let seen = &justification.evidence;
    let is_new_result = |&seq: &Seq| {
        state.entry(seq).is_some_and(|entry| {
            matches!(
                entry.current().record.kind(),
                RecordKind::Sar | RecordKind::AreaScan | RecordKind::PowerDensity
            ) && entry.versions().iter().all(|version| !seen.contains(&version.seq))
        })
    };
    seen.is_empty() || !finding.evidence.iter().any(is_new_result)
}
