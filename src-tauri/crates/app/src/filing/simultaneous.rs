//! Clause 6: the sum of SAR at each position, and what settled the cases whose sum fails.

use sarledger_documents::{Cell, Column, Section, Table, Tone};

use super::Material;
use super::cells::{self, gathered, joined};
use crate::domain::{Mass, TestKind};
use crate::rules::{Case, Decision, Origin, Status, Step, Term};

/// How far a case had to go, in a word or two.
pub(super) fn outcome(decision: &Decision, case: &Case) -> String {
    match (&case.step, decision.status) {
        (_, Status::Waived) => "Waived".to_owned(),
        (Step::Measured { sar, .. }, _) => format!("Measured: {}", sar.beside(case.limit)),
        (_, Status::Required) => "Open".to_owned(),
        (_, Status::Waiting) => "Waiting".to_owned(),
        (Step::Sum, _) => "Sum passes".to_owned(),
        (Step::Separated { .. }, _) => "Spatially separated".to_owned(),
        (Step::Splsr, _) => "SPLSR passes".to_owned(),
        (Step::PeaksMissing(_) | Step::Measure { .. }, _) => "Open".to_owned(),
    }
}

/// The letters of the table's note for a term that is not a result at its own position.
fn origin(term: &Term) -> String {
    let letter = match term.origin {
        Origin::Measured | Origin::Entered => "m",
        Origin::WithHeadset => "w",
        Origin::Borrowed(_) => "p",
        Origin::Adjusted(_) => "a",
        Origin::Estimated => "e",
        Origin::BandHighest => "h",
        Origin::NotRequired => "n",
    };
    format!("{letter}{}", if term.reduced_by.is_some() { "*" } else { "" })
}

/// A member that has no figure adds nothing, and must not read as a SAR of zero.
fn value(term: &Term) -> Cell {
    if term.origin == Origin::NotRequired { Cell::text("–") } else { Cell::number(term.sar.0, 3) }
}

impl Material<'_> {
    pub(super) fn cases(&self) -> impl Iterator<Item = (&Decision, &Case)> {
        self.plan().decisions.iter().filter_map(|decision| Some((decision, decision.case()?)))
    }

    pub(super) fn mass_of(&self, decision: &Decision) -> Mass {
        let exposure = decision.tests.exposure.as_ref().and_then(|name| self.device().exposure(name).ok());
        exposure.map_or(Mass::OneGram, |exposure| exposure.mass())
    }

    pub(super) fn simultaneous(&self) -> Section {
        let mut section = Section::new("Simultaneous transmission");
        let device = self.device();
        let columns = ["Combination", "Members", "Exposures"].map(Column::new);
        let optional = ["Power state", "Why SAR scales with power"].map(Column::optional);
        let mut declared =
            Table::new("Combinations", "Radios that transmit at once", columns.into_iter().chain(optional));
        for combination in &device.combinations {
            let exposures = &combination.exposures;
            declared.push([
                Cell::text(&combination.name),
                Cell::text(combination.members.join(" + ")),
                Cell::text(if exposures.is_empty() { "all".to_owned() } else { joined(exposures, ", ") }),
                Cell::optional(combination.power_state.as_ref()),
                Cell::optional(combination.scaling_reason.as_ref()),
            ]);
        }
        section.table(declared);
        section.table(self.reasons(
            "SAR of other radios",
            "SAR of the radios other than Wi-Fi",
            TestKind::TransmitterSar,
        ));
        section.table(self.sums());

        let decisions = || self.plan().decisions.iter().filter(|it| it.tests.kind == TestKind::Simultaneous);
        let beyond = decisions().filter(|it| it.case().is_some_and(|case| case.step != Step::Sum));
        section.table(self.folded_table("Beyond the sum", "Cases that the sum does not settle", beyond));
        let others = decisions().filter(|decision| decision.case().is_none());
        section.table(self.folded_table("Other cases", "Cases without a sum", others));
        if section.blocks.is_empty() {
            section.paragraph("The device declares no radios that transmit at the same time.");
        }
        section
    }

    fn sums(&self) -> Table {
        let most = self.cases().map(|(_, case)| case.terms.len()).max().unwrap_or(1);
        let term = |number: usize| format!("SAR {number} (W/kg)");
        let mut columns =
            vec![Column::group("Case"), Column::group("Members"), "Exposure".into(), "Position".into()];
        columns.extend((1..=most).map(|number| Column::new(term(number))));
        columns.extend([
            Column::new("From"),
            Column::new("Sum (W/kg)").computed(format!("SUM([{}]:[{}])", term(1), term(most))),
            Column::new("Limit (W/kg)"),
            Column::optional("SPLSR"),
            Column::new("Outcome"),
        ]);
        let mut table = Table::new("Sums", "Sum of SAR at each position", columns).note(
            "From, for each member in turn: m measured here; w with a headset; p the highest of the other positions (6.4); a adjusted \
             from the band that excused it; e estimated from its power; h the band's highest, in place of an \
             estimate (6.5); n no extremity test is needed; * scaled to its power while simultaneous. Values are \
             at 100 % duty.",
        );
        for (name, cases) in gathered(self.cases(), |(decision, _)| decision.tests.name.as_ref()) {
            let highest = cases.iter().map(|(_, case)| case.sum() / case.limit).fold(0.0, f64::max);
            for (decision, case) in cases {
                let members =
                    (1..).zip(&case.terms).map(|(number, term)| format!("{number}: {}", term.member));
                let mut row = vec![
                    Cell::optional(name),
                    Cell::text(joined(members, ", ")),
                    Cell::optional(decision.tests.exposure.as_ref()),
                    Cell::text(joined(&decision.tests.positions, ", ")),
                ];
                row.extend((0..most).map(|index| case.terms.get(index).map_or(Cell::Empty, value)));
                row.extend([
                    Cell::text(joined(case.terms.iter().map(origin), "\u{A0}")),
                    cells::sar(case.sum(), self.mass_of(decision)),
                    Cell::number(case.limit.0, 1),
                    decision.splsr().map_or(Cell::Empty, |ratio| Cell::number(ratio, 2)),
                    Cell::text(outcome(decision, case)),
                ]);
                let row = table.push(row);
                if decision.status.is_open() {
                    row.tone = Tone::Bad;
                } else if case.sum() / case.limit >= highest {
                    row.tone = Tone::Strong;
                }
            }
        }
        table
    }
}
