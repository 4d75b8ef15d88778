//! The Import view, and the check in the Review view.

use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Deserialize;

use super::{NoArgs, Session, Table};
use crate::import::{FieldName, Mapping, field_names};
use crate::{Check, Committed, Error, ImportFile, ImportOptions, ImportPreview, Imported, Result};

pub(super) fn register(table: &mut Table) {
    table.add("import_fields", import_fields);
    table.add("preview_import", preview_import);
    table.add("record_import", record_import);
    table.add("load_mapping", load_mapping);
    table.add("save_mapping", save_mapping);
    table.add("save_worksheet", save_worksheet);
    table.add("check_filing", check_filing);
    table.add("justify", justify);
}

fn import_fields(_: &mut Session, _: NoArgs) -> Result<Vec<FieldName>> {
    Ok(field_names())
}

#[derive(Deserialize, JsonSchema)]
struct ImportSource {
    /// A file's path, or what pasted text is called.
    name: String,
    /// Pasted text.
    #[serde(default)]
    text: Option<String>,
}

/// Files go by their own names, and by their paths only where two share one.
fn read(sources: Vec<ImportSource>) -> Result<Vec<ImportFile>> {
    let short = |name: &str| Path::new(name).file_name().unwrap_or_default().to_string_lossy().into_owned();
    let names: Vec<String> = sources.iter().map(|source| short(&source.name)).collect();
    let read_one = |ImportSource { name, text }| match text {
        Some(text) => Ok(ImportFile::new(name, text.into_bytes())),
        None if names.iter().filter(|other| **other == short(&name)).count() > 1 => {
            ImportFile::read(Path::new(&name))
        }
        None => ImportFile::read(Path::new(&name)).map(|file| file.named(short(&name))),
    };
    sources.into_iter().map(read_one).collect()
}

#[derive(Deserialize, JsonSchema)]
struct PreviewImportArgs {
    sources: Vec<ImportSource>,
    mapping: Mapping,
}

fn preview_import(session: &mut Session, args: PreviewImportArgs) -> Result<ImportPreview> {
    let now = session.project()?.now();
    session.progress.wait_for(move || now.preview_import(&read(args.sources)?, &args.mapping))
}

#[derive(Deserialize, JsonSchema)]
struct RecordImportArgs {
    sources: Vec<ImportSource>,
    mapping: Mapping,
    /// The reason of the corrections, if rows have changed.
    #[serde(default)]
    reason: Option<String>,
    /// The preview's.
    fingerprint: String,
}

fn record_import(session: &mut Session, args: RecordImportArgs) -> Result<Imported> {
    let progress = session.progress.clone();
    let (project, by) = session.writer()?;
    let options = ImportOptions {
        mapping: Some(&args.mapping),
        supersede: args.reason.as_deref(),
        previewed: Some(&args.fingerprint),
    };
    project.import_in_steps(&by, &read(args.sources)?, options, |done, total| progress.step(done, total))
}

#[derive(Deserialize, JsonSchema)]
struct ImportPathArgs {
    path: PathBuf,
}

fn load_mapping(_: &mut Session, ImportPathArgs { path }: ImportPathArgs) -> Result<Mapping> {
    ImportFile::read(&path)?.as_mapping()
}

#[derive(Deserialize, JsonSchema)]
struct SaveMappingArgs {
    path: PathBuf,
    mapping: Mapping,
}

fn save_mapping(_: &mut Session, SaveMappingArgs { path, mapping }: SaveMappingArgs) -> Result<()> {
    std::fs::write(&path, mapping.to_toml()).map_err(|error| Error::io(&path, &error))
}

/// Gives the number of tests in it. The file dialog has asked about overwriting.
fn save_worksheet(session: &mut Session, ImportPathArgs { path }: ImportPathArgs) -> Result<usize> {
    let (content, tests) = session.snapshot()?.worksheet()?;
    std::fs::write(&path, content).map_err(|error| Error::io(&path, &error))?;
    Ok(tests)
}

fn check_filing(session: &mut Session, _: NoArgs) -> Result<Check> {
    Ok(Check::of(&*session.snapshot()?))
}

#[derive(Deserialize, JsonSchema)]
struct JustifyArgs {
    id: String,
    reason: String,
}

fn justify(session: &mut Session, args: JustifyArgs) -> Result<Committed> {
    let (project, by) = session.writer()?;
    project.commit_with(&by, |now| Ok(now.justification(&args.id, &args.reason)?.into()))
}
