//! The Device view: the device as recorded, and changing it or its tune-up with the effect shown first.

use std::fs;
use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Session, Table};
use crate::device::{DeviceChange, NO_REASON_YET, differences, to_toml};
use crate::domain::{Device, DeviceDifference, Fact, Seq};
use crate::{Effect, Error, ErrorCode, Proposal, Result, Snapshot, import};

pub(super) fn register(table: &mut Table) {
    table.add("device", device);
    table.add("check_device_change", check);
    table.add("preview_device_change", preview);
    table.add("record_device_change", record);
    table.add("load_device_file", load_file);
    table.add("save_device_file", save_file);
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DescribedDevice {
    device: Device,
    /// For each exposure, why each position is left out.
    left_out: Vec<Vec<String>>,
}

impl DescribedDevice {
    pub fn of(device: Device) -> Self {
        let exposures = device.exposures.iter();
        let left_out =
            exposures.map(|exposure| exposure.left_out.iter().map(|it| it.sentence(&device)).collect());
        Self { left_out: left_out.collect(), device }
    }
}

#[derive(Serialize, JsonSchema)]
struct RecordedDevice {
    seq: Seq,
    device: Device,
}

fn device(session: &mut Session, _: NoArgs) -> Result<RecordedDevice> {
    let state = &session.snapshot()?.state;
    Ok(RecordedDevice {
        seq: state.device().map_or(0, |held| held.seq),
        device: state.require_device()?.clone(),
    })
}

/// What stands in the way of a change, found without deriving the plan.
#[derive(Serialize, JsonSchema)]
struct DeviceProblems {
    device: Option<Error>,
    /// For each edit.
    tune_up: Vec<Option<String>>,
}

fn check(session: &mut Session, change: DeviceChange) -> Result<DeviceProblems> {
    let state = &session.snapshot()?.state;
    Ok(DeviceProblems {
        device: change.device.and_then(|device| device.validate().err()).map(Error::from),
        tune_up: change.tune_up.iter().map(|edit| edit.check(state).err().map(|it| it.to_string())).collect(),
    })
}

#[derive(Deserialize, JsonSchema)]
struct DeviceChangeArgs {
    change: DeviceChange,
    /// The event that gave the device that was edited.
    based_on: Seq,
    /// The last event when the change was put up for review.
    seen: Seq,
    #[serde(default)]
    reason: String,
}

impl DeviceChangeArgs {
    fn facts(&self, now: &Snapshot, reason: &str) -> Result<Vec<Fact>> {
        let latest = now.state.device().map_or(0, |held| held.seq);
        if self.change.device.is_some() && latest != self.based_on {
            let message = format!(
                "Event {latest} has changed the device meanwhile. Discard your edits and look at it again."
            );
            return Err(Error::new(ErrorCode::Stale, message));
        }
        let facts = self.change.facts(&now.state, reason)?;
        let unseen = facts.iter().find_map(|fact| match fact {
            Fact::Corrected { target, .. } | Fact::Withdrawn { target, .. } if *target > self.seen => {
                Some(target)
            }
            _ => None,
        });
        if let Some(event) = unseen {
            let message = format!(
                "Event {event} has changed one of these values meanwhile. Close this, and review your edits again."
            );
            return Err(Error::new(ErrorCode::Stale, message));
        }
        Ok(facts)
    }
}

#[derive(Serialize, JsonSchema)]
struct DeviceChangePreview {
    differences: Vec<DeviceDifference>,
    /// Whether it corrects or withdraws anything.
    needs_reason: bool,
    effect: Effect,
}

fn preview(session: &mut Session, args: DeviceChangeArgs) -> Result<DeviceChangePreview> {
    let project = session.project()?;
    let facts = args.facts(&project.now(), NO_REASON_YET)?;
    Ok(DeviceChangePreview {
        differences: differences(project.state(), &facts),
        needs_reason: facts.iter().any(|fact| !matches!(fact, Fact::Recorded { .. })),
        effect: project.preview(&facts)?,
    })
}

fn record(session: &mut Session, args: DeviceChangeArgs) -> Result<()> {
    let (project, by) = session.writer()?;
    let propose =
        |now: &Snapshot| Ok(Proposal { facts: args.facts(now, &args.reason)?, attachments: Vec::new() });
    project.commit_with(&by, propose).map(drop)
}

#[derive(Deserialize, JsonSchema)]
struct DeviceFileArgs {
    path: PathBuf,
}

/// The device, and the file's content.
pub(super) fn read_device_file(path: &Path) -> Result<(Device, Vec<u8>)> {
    let name = path.display().to_string();
    import::limits::check_size(&name, fs::metadata(path).map_err(|error| Error::io(path, &error))?.len())?;
    let bytes = fs::read(path).map_err(|error| Error::io(path, &error))?;
    Ok((import::read_device(&name, &bytes)?, bytes))
}

fn load_file(_: &mut Session, DeviceFileArgs { path }: DeviceFileArgs) -> Result<Device> {
    Ok(read_device_file(&path)?.0)
}

/// The save dialog has asked about replacing a file, but a project is never replaced.
fn save_file(session: &mut Session, DeviceFileArgs { path }: DeviceFileArgs) -> Result<()> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return Err(Error::new(
            ErrorCode::Invalid,
            "A device file's name ends in .toml. Choose such a name.",
        ));
    }
    let text = to_toml(session.snapshot()?.state.require_device()?)?;
    fs::write(&path, text).map_err(|error| Error::io(&path, &error))
}
