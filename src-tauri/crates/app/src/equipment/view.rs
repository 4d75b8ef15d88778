//! A project's equipment and what rests on it, as tables for a person.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{RecordKind, Seq, UncertaintyBudget};
use sarledger_rules::validity::{Equipment, Support};
use sarledger_rules::{Finding, Rule, ScaledResult, Severity};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{FindingView, Head, Snapshot};

/// The rules whose findings are about the validity of measurements.
const RULES: [Rule; 13] = [
    Rule::OfdmValidation,
    Rule::ProbeRange,
    Rule::BandEdge,
    Rule::ProbeAge,
    Rule::DipoleAge,
    Rule::Tissue,
    Rule::SystemCheck,
    Rule::Drift,
    Rule::Uncertainty,
    Rule::AbsorbedPowerDensity,
    Rule::PowerDensity,
    Rule::PowerDensityLimit,
    Rule::ExposureRatio,
];

/// What `sarledger equipment --json` prints.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct EquipmentView {
    pub head: Head,
    pub records_elsewhere: Option<Statement>,
    pub uncertainty_budget: Option<Statement>,
    pub findings: Vec<FindingView>,
    pub tables: Vec<EquipmentTable>,
}

/// A reference to something that the lab keeps outside the project.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "LabStatement")]
pub struct Statement {
    pub event: Seq,
    pub reference: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct EquipmentTable {
    pub id: &'static str,
    pub title: &'static str,
    /// The kind of record that adds a row, if one does.
    pub kind: Option<RecordKind>,
    pub columns: Vec<EquipmentColumn>,
    pub rows: Vec<EquipmentLine>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
pub struct EquipmentColumn {
    /// With its unit.
    pub title: &'static str,
    pub is_number: bool,
    /// Can be left out where there is no room.
    pub is_detail: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct EquipmentLine {
    /// The record that the row shows, if it shows one.
    pub event: Option<Seq>,
    pub cells: Vec<String>,
    pub soundness: Soundness,
    /// A word or two for it, such as "Out of tolerance".
    pub status: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Soundness {
    Good,
    /// Something is still to come.
    Open,
    Bad,
    /// There is nothing to judge.
    Neutral,
}

pub(super) const fn text(title: &'static str) -> EquipmentColumn {
    EquipmentColumn { title, is_number: false, is_detail: false }
}

pub(super) const fn number(title: &'static str) -> EquipmentColumn {
    EquipmentColumn { is_number: true, ..text(title) }
}

impl EquipmentColumn {
    pub(super) const fn detail(self) -> Self {
        Self { is_detail: true, ..self }
    }
}

impl EquipmentTable {
    pub(super) fn new<const N: usize>(
        id: &'static str,
        title: &'static str,
        columns: [EquipmentColumn; N],
        rows: impl IntoIterator<Item = (Option<Seq>, [String; N], (Soundness, &'static str))>,
    ) -> Self {
        let line = |(event, cells, (soundness, status)): (_, [String; N], _)| EquipmentLine {
            event,
            cells: cells.into(),
            soundness,
            status,
        };
        Self { id, title, kind: None, columns: columns.into(), rows: rows.into_iter().map(line).collect() }
    }

    pub(super) fn of_kind(self, kind: RecordKind) -> Self {
        Self { kind: Some(kind), ..self }
    }
}

pub(super) fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// What every table reads.
pub(super) struct Tables<'a> {
    pub snapshot: &'a Snapshot,
    pub equipment: &'a Equipment<'a>,
    pub supports: Vec<(&'a ScaledResult, Support<'a>)>,
    /// How many results rest on each record.
    resting: BTreeMap<Seq, usize>,
    /// Each error's code, with every event that it cites.
    cited: BTreeSet<(Seq, &'static str)>,
}

impl Tables<'_> {
    pub fn results_on(&self, seq: Seq) -> String {
        self.resting.get(&seq).copied().unwrap_or_default().to_string()
    }

    pub fn is_cited(&self, seq: Seq, code: &'static str) -> bool {
        self.cited.contains(&(seq, code))
    }
}

impl EquipmentView {
    pub fn of(snapshot: &Snapshot) -> Self {
        let (plan, equipment) = (&snapshot.plan, Equipment::of(&snapshot.state));
        let is_about_validity =
            |finding: &&Finding| RULES.contains(&finding.rule) || finding.code == "sample-missing";
        let findings = || plan.findings.iter().filter(is_about_validity);
        let errors = findings().filter(|finding| finding.severity == Severity::Error);
        let cited =
            errors.flat_map(|finding| finding.evidence.iter().map(|&seq| (seq, finding.code))).collect();
        let supports: Vec<_> =
            plan.results.iter().map(|result| (result, equipment.support(result))).collect();
        let mut resting = BTreeMap::new();
        for seq in supports.iter().flat_map(|(_, support)| support.evidence()) {
            *resting.entry(seq).or_default() += 1;
        }
        let of = Tables { snapshot, equipment: &equipment, supports, resting, cited };
        let mut tables = vec![
            of.calibration_points(),
            of.probes(),
            of.dipoles(),
            of.liquids(),
            of.system_checks(),
            of.samples(),
            of.tissue_targets(),
            of.results(),
            of.repeats(),
        ];
        tables.extend(
            [of.power_densities(), of.exposure_ratios()].into_iter().filter(|table| !table.rows.is_empty()),
        );
        let statement = |event, reference: &String| Statement { event, reference: reference.clone() };
        let budget = snapshot.state.all::<UncertaintyBudget>().next();
        Self {
            head: snapshot.head.clone(),
            records_elsewhere: equipment.elsewhere.map(|held| statement(held.seq, &held.reference)),
            uncertainty_budget: budget.map(|held| statement(held.seq, &held.reference)),
            findings: findings().map(FindingView::of).collect(),
            tables,
        }
    }
}
