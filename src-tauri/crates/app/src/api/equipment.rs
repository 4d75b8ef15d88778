//! The Equipment view: its tables, its forms, and copying from another project.

use std::collections::BTreeMap;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Session, Table};
use crate::domain::{Dipole, Fact, FormField, Liquid, Name, Probe, RecordKind, State};
use crate::{Effect, EquipmentCopied, EquipmentTable, EquipmentView, Error, ErrorCode, Project, Result};

pub(super) fn register(table: &mut Table) {
    table.add("equipment", equipment);
    table.add("equipment_form", equipment_form);
    table.add("preview_equipment", preview_equipment);
    table.add("record_equipment", record_equipment);
    table.add("copy_equipment", copy_equipment);
}

fn equipment(session: &mut Session, _: NoArgs) -> Result<EquipmentView> {
    Ok(EquipmentView::of(&*session.snapshot()?))
}

#[derive(Deserialize, JsonSchema)]
struct EquipmentFormArgs {
    kind: RecordKind,
}

#[derive(Serialize, JsonSchema)]
struct EquipmentForm {
    label: &'static str,
    fields: Vec<EquipmentInput>,
}

#[derive(Serialize, JsonSchema)]
struct EquipmentInput {
    #[serde(flatten)]
    field: FormField,
    /// Names that are recorded already, which spares a second spelling of one.
    suggestions: Vec<Name>,
}

fn equipment_form(
    session: &mut Session,
    EquipmentFormArgs { kind }: EquipmentFormArgs,
) -> Result<EquipmentForm> {
    let snapshot = session.snapshot()?;
    let fields =
        kind.form().ok_or_else(|| Error::new(ErrorCode::Invalid, "This kind of record has no form."))?;
    let input = |&field: &FormField| {
        let named = if field.name == "name" { kind.as_str() } else { field.name };
        EquipmentInput { field, suggestions: names(&snapshot.state, named) }
    };
    Ok(EquipmentForm { label: kind.label(), fields: fields.iter().map(input).collect() })
}

fn names(state: &State, kind: &str) -> Vec<Name> {
    let mut names: Vec<Name> = match kind.parse() {
        Ok(RecordKind::Probe) => state.all::<Probe>().map(|probe| probe.name.clone()).collect(),
        Ok(RecordKind::Dipole) => state.all::<Dipole>().map(|dipole| dipole.name.clone()).collect(),
        Ok(RecordKind::Liquid) => state.all::<Liquid>().map(|liquid| liquid.name.clone()).collect(),
        _ => Vec::new(),
    };
    names.sort();
    names.dedup();
    names
}

#[derive(Deserialize, JsonSchema)]
struct TypedEquipment {
    kind: RecordKind,
    /// By the names of the form's fields, as typed.
    values: BTreeMap<String, String>,
}

impl TypedEquipment {
    fn read(self) -> Result<Fact> {
        crate::equipment_record(self.kind, &Vec::from_iter(self.values))
    }
}

#[derive(Serialize, JsonSchema)]
struct EquipmentPreview {
    /// The record beside its target, for a kind that has one.
    judged: Option<EquipmentTable>,
    effect: Effect,
}

fn preview_equipment(session: &mut Session, typed: TypedEquipment) -> Result<EquipmentPreview> {
    let (project, fact) = (session.writable()?, typed.read()?);
    Ok(EquipmentPreview { judged: project.judge_equipment(&fact)?, effect: project.preview(&[fact])? })
}

fn record_equipment(session: &mut Session, typed: TypedEquipment) -> Result<()> {
    session.commit(vec![typed.read()?]).map(drop)
}

#[derive(Deserialize, JsonSchema)]
struct CopyEquipmentArgs {
    from: PathBuf,
    with_checks: bool,
}

fn copy_equipment(session: &mut Session, args: CopyEquipmentArgs) -> Result<EquipmentCopied> {
    let (project, by) = session.writer()?;
    project.copy_equipment(&by, &Project::open_read_only(&args.from)?, args.with_checks)
}
