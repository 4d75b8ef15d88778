//! Importing files: all of their rows, or none.

use std::borrow::Cow;
use std::fmt::Write;
use std::io::Read;
use std::path::Path;

use sarledger_domain::{Fact, TestKey, require_text};
use sarledger_import::{Choice, Input, Mapping, Outcome, Report, Request, RowStatus, limits, propose};
use sarledger_rules::Status;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Committed, Effect, Error, ErrorCode, Project, Proposal, Result, Snapshot, sha256_hex};

/// Of one question, in a refusal.
const MOST_CHOICES: usize = 8;

/// A file's content, with the name by which messages know it.
#[derive(Debug, Clone)]
pub struct ImportFile {
    name: String,
    bytes: Vec<u8>,
    sha256: String,
}

impl ImportFile {
    pub fn new(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), sha256: sha256_hex(&bytes), bytes }
    }

    /// Refuses a file above the size limit without reading it.
    pub fn read(path: &Path) -> Result<Self> {
        let (name, failed) = (path.display().to_string(), |error| Error::io(path, &error));
        let file = std::fs::File::open(path).map_err(failed)?;
        limits::check_size(&name, file.metadata().map_err(failed)?.len())?;
        Self::from_reader(&name, file).map_err(failed)
    }

    /// Reads no more of a stream than it takes to see that it is above the limit.
    pub fn from_reader(name: &str, reader: impl Read) -> std::io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(limits::MAX_BYTES + 1).read_to_end(&mut bytes)?;
        Ok(Self::new(name, bytes))
    }

    #[must_use]
    pub fn named(self, name: String) -> Self {
        Self { name, ..self }
    }

    /// The file as a saved mapping.
    pub fn as_mapping(&self) -> Result<Mapping> {
        Ok(Mapping::read(&self.name, &self.bytes)?)
    }

    fn input(&self) -> Input<'_> {
        Input { name: &self.name, bytes: &self.bytes, sha256: &self.sha256 }
    }
}

/// What an import would do.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct ImportPreview {
    #[serde(flatten)]
    pub report: Report,
    /// With the changed rows taken as corrections. None while there is an obstacle.
    pub effect: Option<Effect>,
    /// Differs whenever the files or what they would record do.
    pub fingerprint: String,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Imported {
    #[serde(flatten)]
    pub report: Report,
    pub committed: Committed,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct ImportOptions<'a> {
    pub mapping: Option<&'a Mapping>,
    /// The reason of the corrections that changed rows become. Without one, a changed row is refused.
    pub supersede: Option<&'a str>,
    /// The [`ImportPreview::fingerprint`] that a person agreed to.
    pub previewed: Option<&'a str>,
}

impl Snapshot {
    /// Records nothing. What is wrong with the files is in the preview, not an error.
    pub fn preview_import(&self, files: &[ImportFile], mapping: &Mapping) -> Result<ImportPreview> {
        let Outcome { report, facts } = read(self, files, mapping, "Preview")?;
        let fingerprint = fingerprint(files, &report);
        let after = report.obstacles.is_empty().then(|| self.supposing(&with_files(files, facts).facts));
        let effect = after.transpose()?.map(|after| Effect::between(&self.plan, &after.plan));
        Ok(ImportPreview { report, effect, fingerprint })
    }
}

impl Project {
    /// Records the files' new rows, and stores each file that gave one.
    pub fn import(&mut self, by: &str, files: &[ImportFile], options: ImportOptions) -> Result<Imported> {
        self.import_in_steps(by, files, options, |_, _| Ok(()))
    }

    /// [`import`](Self::import), telling `step` how far it is. If `step` fails, nothing is recorded.
    pub fn import_in_steps(
        &mut self,
        by: &str,
        files: &[ImportFile],
        options: ImportOptions,
        step: impl Fn(u64, u64) -> Result<()>,
    ) -> Result<Imported> {
        options.supersede.map(|reason| require_text(reason, "reason")).transpose()?;
        let (no_mapping, mut kept) = (Mapping::default(), Report::default());
        let propose = |now: &Snapshot| {
            step(0, 2)?;
            let reason = options.supersede.unwrap_or("Refused").trim();
            let Outcome { report, facts } = read(now, files, options.mapping.unwrap_or(&no_mapping), reason)?;
            if options.previewed.is_some_and(|seen| seen != fingerprint(files, &report)) {
                let message =
                    "A file or the project has changed since the preview. Look at the preview again.";
                return Err(Error::new(ErrorCode::Stale, message));
            }
            refuse_import(&report, options.supersede.is_some())?;
            kept = report;
            step(1, 2)?;
            Ok(with_files(files, facts))
        };
        let committed = self.write(by, false, propose, || step(2, 2))?;
        Ok(Imported { report: kept, committed })
    }
}

fn read(now: &Snapshot, files: &[ImportFile], mapping: &Mapping, reason: &str) -> Result<Outcome> {
    mapping.check("The mapping")?;
    let required = now.plan.decisions.iter().filter(|decision| decision.status == Status::Required);
    let required: Vec<TestKey> = required.flat_map(|decision| decision.tests.keys()).collect();
    let files: Vec<Input> = files.iter().map(ImportFile::input).collect();
    Ok(propose(&now.state, &Request { files: &files, mapping, reason, required: &required }))
}

fn fingerprint(files: &[ImportFile], report: &Report) -> String {
    let hashes: Vec<&str> = files.iter().map(|file| file.sha256.as_str()).collect();
    let changed = report.rows.iter().filter(|row| row.status == RowStatus::Changed);
    let targets: Vec<_> = changed.map(|row| row.recorded).collect();
    sha256_hex(format!("{hashes:?} {:?} {targets:?}", report.counts).as_bytes())
}

/// The facts, after one for each file that they were read from.
fn with_files(files: &[ImportFile], facts: Vec<Fact>) -> Proposal<'_> {
    let mut proposal = Proposal::default();
    for file in files {
        let is_source = |fact: &Fact| match fact {
            Fact::Recorded { source, .. } | Fact::Corrected { source, .. } => {
                source.as_ref().is_some_and(|source| source.sha256 == file.sha256)
            }
            _ => false,
        };
        let name = file.input().file_name().to_owned();
        let stored = Fact::FileStored { name, sha256: file.sha256.clone(), bytes: file.bytes.len() as u64 };
        if facts.iter().any(is_source) && !proposal.facts.contains(&stored) {
            proposal.facts.push(stored);
            proposal.attachments.push(Cow::Borrowed(&file.bytes));
        }
    }
    proposal.facts.extend(facts);
    proposal
}

/// The refusal of an import with this report, if it would be refused: every cause, each on its own line.
pub fn refuse_import(report: &Report, supersede: bool) -> Result<()> {
    let mut lines: Vec<String> = Vec::new();
    for obstacle in &report.obstacles {
        let mut line = obstacle.problem.to_string();
        if obstacle.more_rows > 0 {
            let _ = write!(line, " The same holds in {} more.", obstacle.more_rows);
        }
        lines.push(line);
        // The last choice is often to leave the rows out, so it is always shown.
        let (shown, all) = (MOST_CHOICES.min(obstacle.choices.len()), obstacle.choices.len());
        lines.extend(obstacle.choices.iter().take(shown.saturating_sub(1)).map(as_option));
        if all > shown {
            lines.push(format!("    {} more, which --dry-run --json lists", all - shown));
        }
        lines.extend(obstacle.choices.last().map(as_option));
    }
    if report.unlisted_obstacles > 0 {
        lines.push(format!("{} more errors are not listed.", report.unlisted_obstacles));
    }
    if report.counts.changed > 0 && !supersede {
        for row in report.rows.iter().filter(|row| row.status == RowStatus::Changed) {
            let (place, kind, event) = (&row.place, row.kind.label(), row.recorded.unwrap_or_default());
            let changes = row.changes.join("; ");
            lines.push(format!(
                "{place}: {kind} for {} is already recorded with other values, in event {event}: {changes}.",
                row.subject
            ));
        }
        lines.push(
            "To record the changed rows as corrections, import again with --supersede --reason TEXT.".into(),
        );
    }
    if lines.is_empty() {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Invalid, format!("Nothing was imported.\n{}", lines.join("\n"))))
}

fn as_option(Choice { label, section, key, value }: &Choice) -> String {
    let value = value.as_deref().unwrap_or("VALUE");
    let label = if label == value { String::new() } else { format!("  ({label})") };
    let answer = format!("{section}:{key}={value}");
    // Double quotes work in every shell, but would let a file's text run as a command when this is pasted.
    let is_plain = !answer.contains(['"', '$', '`', '\\', '!']);
    let quoted =
        if is_plain { format!("\"{answer}\"") } else { format!("'{}'", answer.replace('\'', "'\\''")) };
    format!("    --map {quoted}{label}")
}
