//! The charts that are drawn from the plan alone.

use sarledger_domain::{Mass, Name, SarResult, TestKey};
use sarledger_report::plots::{self, Plot, PlotError, ReportedSar, Stack, StackPart, Theme, Thresholds};
use sarledger_rules::thresholds::{ADJUSTED_SAR, INITIAL_POSITION, LIMIT, SECOND_CHANNEL};
use sarledger_rules::{Decision, ScaledResult, Term};

use super::{PlotEntry, PlotId};
use crate::Snapshot;
use crate::simultaneous::outcome;

pub(super) fn entries(snapshot: &Snapshot) -> Vec<PlotEntry> {
    let exposures = snapshot.state.device().map_or(&[][..], |device| &device.record.exposures);
    let masses =
        Mass::ALL.iter().copied().filter(|&mass| exposures.iter().any(|exposure| exposure.mass() == mass));
    let mut entries: Vec<PlotEntry> = masses
        .map(|mass| {
            PlotEntry::new(
                PlotId::Reported(mass),
                format!("{} SAR", mass.label()),
                "By band, exposure and antenna",
            )
        })
        .collect();
    for decision in snapshot.plan.decisions.iter().filter(|decision| decision.case().is_some()) {
        let Some(PlotId::Sums(name, mass)) = snapshot.sums_plot(&decision.tests.key(0)) else { continue };
        let subject = PlotId::Sums(name.clone(), mass);
        if entries.iter().all(|entry| entry.subject != subject) {
            entries.push(PlotEntry::new(
                subject,
                name.as_str(),
                format!("{} SAR at each position", mass.label()),
            ));
        }
    }
    entries
}

impl Snapshot {
    /// The chart that holds a simultaneous case's sum.
    pub(crate) fn sums_plot(&self, case: &TestKey) -> Option<PlotId> {
        let exposure = self.state.device()?.record.exposure(case.exposure.as_deref()?).ok()?;
        Some(PlotId::Sums(case.name.clone()?, exposure.mass()))
    }
}

fn grams(mass: Mass) -> u8 {
    if mass == Mass::OneGram { 1 } else { 10 }
}

pub(super) fn reported(snapshot: &Snapshot, mass: Mass, theme: Theme) -> Result<Plot, PlotError> {
    let mut results: Vec<&ScaledResult> =
        snapshot.plan.sar_results().filter(|result| result.mass == mass).collect();
    let device = snapshot.state.device().map(|device| device.record);
    let place = |result: &ScaledResult| {
        device?.exposures.iter().position(|it| Some(&it.name) == result.test.exposure.as_ref())
    };
    results.sort_by_key(|result| (result.group.band(), place(result)));
    let point = |result: &ScaledResult| {
        let setup = &snapshot.state.entry(result.seq)?.held::<SarResult>()?.record.setup;
        let repeat = result.test.repeat.map(|repeat| format!(", repeat {repeat}")).unwrap_or_default();
        let unscaled =
            if result.scaling.is_none() { " (at least: its power is not measured yet)" } else { "" };
        Some(ReportedSar {
            band: result.group.band().to_string(),
            exposure: setup.exposure.to_string(),
            antenna: setup.configuration.antenna.to_string(),
            test: format!(
                "{}, {}, channel {}{repeat}{unscaled}",
                setup.position,
                setup.configuration.label(),
                setup.channel
            ),
            sar: result.at_least.0,
            record: Some(result.seq),
        })
    };
    let steps = [INITIAL_POSITION, SECOND_CHANNEL, ADJUSTED_SAR].map(|threshold| threshold.for_mass(mass).0);
    let thresholds = Thresholds { grams: grams(mass), steps, limit: LIMIT.for_mass(mass).0 };
    plots::spread(&results.into_iter().filter_map(point).collect::<Vec<_>>(), thresholds, theme)
}

pub(super) fn sums(snapshot: &Snapshot, name: &Name, mass: Mass, theme: Theme) -> Result<Plot, PlotError> {
    let subject = Some(PlotId::Sums(name.clone(), mass));
    let stack = |decision: &Decision| {
        let test = Some(decision.tests.key(0)).filter(|test| snapshot.sums_plot(test) == subject)?;
        let records =
            snapshot.plan.cases.iter().find(|(case, _)| *case == test).map(|(_, records)| &records.terms);
        let part = |(index, term): (usize, &Term)| StackPart {
            member: term.member.to_string(),
            sar: term.sar.0,
            stand_in: term.stand_in(),
            record: records.and_then(|records| *records.get(index)?),
        };
        Some(Stack {
            parts: decision.case()?.terms.iter().enumerate().map(part).collect(),
            position: format!("{}, {}", test.exposure?, test.position?),
            outcome: outcome(decision),
        })
    };
    let stacks: Vec<Stack> =
        snapshot.plan.decisions.iter().filter(|it| it.case().is_some()).filter_map(stack).collect();
    plots::stacked_sums(name, &stacks, grams(mass), LIMIT.for_mass(mass).0, theme)
}
