//! Recording equipment, copying it from another project, and showing what rests on it.

mod record_tables;
mod result_tables;
mod view;

pub use view::{EquipmentColumn, EquipmentLine, EquipmentTable, EquipmentView, Soundness, Statement};

use sarledger_domain::{Fact, Invalid, Note, RecordKind};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Committed, Project, Proposal, Result};

/// The kinds of record that [`equipment_record`] reads.
pub const EQUIPMENT_KINDS: [RecordKind; 8] = [
    RecordKind::Probe,
    RecordKind::Dipole,
    RecordKind::Liquid,
    RecordKind::SystemCheck,
    RecordKind::Sample,
    RecordKind::TissueTarget,
    RecordKind::RecordsElsewhere,
    RecordKind::UncertaintyBudget,
];

/// What outlasts a project.
const LAB_WIDE: [RecordKind; 3] = [RecordKind::Probe, RecordKind::Dipole, RecordKind::TissueTarget];
/// What serves only a project that is tested on the same days.
const DAILY: [RecordKind; 2] = [RecordKind::Liquid, RecordKind::SystemCheck];

/// The fact that records one piece of equipment from typed text, each field given as (name, value).
pub fn equipment_record(kind: RecordKind, fields: &[(String, String)]) -> Result<Fact> {
    if !EQUIPMENT_KINDS.contains(&kind) {
        return Err(Invalid::unknown("kind of equipment record", kind, EQUIPMENT_KINDS).into());
    }
    let fields: Vec<_> = fields.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    Ok(Fact::recorded(kind.read_form(&fields)?))
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct EquipmentCopied {
    pub committed: Committed,
    pub copied: usize,
    /// Records that this project has with the same values.
    pub already_here: usize,
    /// Records that this project has with other values. It keeps its own.
    pub differing: Vec<String>,
}

impl Project {
    /// For a liquid or a system check that is about to be recorded: its table, with its row alone.
    pub fn judge_equipment(&self, fact: &Fact) -> Result<Option<EquipmentTable>> {
        let kind = match fact {
            Fact::Recorded { record, .. } if DAILY.contains(&record.kind()) => record.kind(),
            _ => return Ok(None),
        };
        let supposed = self.now().supposing(std::slice::from_ref(fact))?;
        let table = EquipmentView::of(&supposed).tables.into_iter().find(|table| table.kind == Some(kind));
        Ok(table.map(|mut table| {
            table.rows.retain(|row| row.event == Some(self.head().seq + 1));
            table.rows.iter_mut().for_each(|row| row.event = None);
            table
        }))
    }

    /// Copies another project's probes, dipoles and tissue targets, and `with_checks` its liquids and
    /// system checks too. A note says where they came from.
    pub fn copy_equipment(&mut self, by: &str, from: &Project, with_checks: bool) -> Result<EquipmentCopied> {
        let is_wanted = |kind| LAB_WIDE.contains(&kind) || (with_checks && DAILY.contains(&kind));
        let standing = from.state().entries().filter(|entry| entry.withdrawn.is_none());
        let records = standing.map(|entry| &entry.current().record).filter(|record| is_wanted(record.kind()));
        let (mut copied, mut already_here, mut differing) = (0, 0, Vec::new());
        let committed = self.commit_with(by, |now| {
            let mut facts = Vec::new();
            for record in records {
                match now.state.counterpart(record).map(|entry| entry.current()) {
                    None => facts.push(Fact::recorded(record.clone())),
                    Some(own) if own.record.same_values(record) => already_here += 1,
                    Some(own) => {
                        differing.push(format!(
                            "{} {} (event {})",
                            record.kind().label(),
                            record.subject(),
                            own.seq
                        ));
                    }
                }
            }
            copied = facts.len();
            if copied > 0 {
                let (file, head) = (from.path().file_name().unwrap_or_default().display(), from.head());
                let text = format!(
                    "Equipment copied from {file}, as of its event {} (hash {}).",
                    head.seq, head.hash
                );
                facts.push(Fact::recorded(Note { text, test: None }));
            }
            Ok(Proposal { facts, ..Proposal::default() })
        })?;
        Ok(EquipmentCopied { committed, copied, already_here, differing })
    }
}
