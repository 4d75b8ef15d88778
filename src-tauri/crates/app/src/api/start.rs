//! Beginning: a new project from a template or a device file, or a copy of an example.

use std::fs;
use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::device::{DescribedDevice, read_device_file};
use super::{NoArgs, Session, Table};
use crate::device::{HostTemplate, TemplateInput};
use crate::domain::{Device, Fact};
use crate::examples::Example;
use crate::{Error, Project, Result, stored_file};

pub(super) fn register(table: &mut Table) {
    table.add("start_choices", start_choices);
    table.add("template_device", template_device);
    table.add("new_project", new_project);
    table.add("new_from_device_file", new_from_device_file);
    table.add("open_example", open_example);
}

#[derive(Serialize, JsonSchema)]
struct StartChoices {
    templates: Vec<HostTemplate>,
    examples: &'static [Example],
}

fn start_choices(_: &mut Session, _: NoArgs) -> Result<StartChoices> {
    Ok(StartChoices { templates: HostTemplate::all(), examples: Example::ALL })
}

fn template_device(_: &mut Session, input: TemplateInput) -> Result<DescribedDevice> {
    Ok(DescribedDevice::of(input.device()?))
}

#[derive(Deserialize, JsonSchema)]
struct NewProjectArgs {
    device: Device,
    path: PathBuf,
}

fn new_project(session: &mut Session, NewProjectArgs { device, path }: NewProjectArgs) -> Result<()> {
    session.open(Project::create(&path, &session.settings.user, vec![Fact::recorded(device)], &[])?);
    Ok(())
}

#[derive(Deserialize, JsonSchema)]
struct NewFromFileArgs {
    device_file: PathBuf,
    path: PathBuf,
}

fn new_from_device_file(session: &mut Session, args: NewFromFileArgs) -> Result<()> {
    let (device, bytes) = read_device_file(&args.device_file)?;
    let name = args.device_file.file_name().unwrap_or_default().to_string_lossy();
    let facts = vec![Fact::recorded(device), stored_file(&name, &bytes)];
    session.open(Project::create(&args.path, &session.settings.user, facts, &[&bytes])?);
    Ok(())
}

#[derive(Deserialize, JsonSchema)]
struct ExampleArgs {
    name: String,
}

/// The last copy that was made of an example.
#[derive(Serialize, Deserialize)]
struct LastCopy {
    version: String,
    path: PathBuf,
    head: String,
}

/// Always as the example is shipped. A copy that somebody has worked in is kept, among the recent projects.
fn open_example(session: &mut Session, ExampleArgs { name }: ExampleArgs) -> Result<()> {
    let example = Example::named(&name)?;
    let folder = session.settings_dir.join("examples");
    let memo = folder.join(format!("{}.json", example.name));
    let project = match untouched_copy(&memo) {
        Some(project) => project,
        None => {
            let made = session.progress.wait_for(move || example.project())?;
            fs::create_dir_all(&folder).map_err(|error| Error::io(&folder, &error))?;
            let path = save_under_a_free_name(&made, &folder, example.name)?;
            let project = Project::open(&path)?;
            let last = LastCopy {
                version: env!("CARGO_PKG_VERSION").into(),
                path,
                head: project.head().hash.to_string(),
            };
            // Without the memo, the next opening only makes one more copy.
            let _ = serde_json::to_vec(&last).map(|json| fs::write(&memo, json));
            project
        }
    };
    session.open(project);
    Ok(())
}

fn untouched_copy(memo: &Path) -> Option<Project> {
    let last: LastCopy = serde_json::from_slice(&fs::read(memo).ok()?).ok()?;
    let project = Project::open(&last.path).ok()?;
    (last.version == env!("CARGO_PKG_VERSION") && project.head().hash == last.head).then_some(project)
}

fn save_under_a_free_name(project: &Project, folder: &Path, name: &str) -> Result<PathBuf> {
    let (mut path, mut copy) = (folder.join(format!("{name}.sarledger")), 1);
    while path.exists() {
        copy += 1;
        path = folder.join(format!("{name}-{copy}.sarledger"));
    }
    project.save_copy(&path).map(|()| path)
}
