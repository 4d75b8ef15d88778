//! Writing a report's files, and recording that they were issued.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use sarledger_documents::{Document, Format, Paper, Rendered};
use schemars::JsonSchema;
use serde::Serialize;
use tempfile::NamedTempFile;

use super::Material;
use crate::domain::{Fact, IssuedFile, IssuedReport, Seq, list, worded_enum};
use crate::sign_off::require_unmoved;
use crate::{Attestations, Error, ErrorCode, Head, Project, Result, sha256_hex};

worded_enum! {
    #[derive(Default)]
    PaperSize, "paper size" { #[default] A4 = "a4", Letter = "letter" }
}

impl From<PaperSize> for Paper {
    fn from(size: PaperSize) -> Self {
        match size {
            PaperSize::A4 => Self::A4,
            PaperSize::Letter => Self::Letter,
        }
    }
}

/// The files to write. Each one's ending gives its format. A file that exists is replaced, unless it is a
/// project or an issued report.
#[derive(Debug, Clone, Default)]
pub struct Export {
    pub files: Vec<PathBuf>,
    pub paper: PaperSize,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct Exported {
    /// What the pages carry.
    pub head: Head,
    /// Null unless the report was issued.
    pub revision: Option<u32>,
    /// What every page says of an unfinished or unsigned project.
    pub notice: Option<String>,
    pub files: Vec<ExportedFile>,
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct ExportedFile {
    pub path: PathBuf,
    pub sha256: String,
    pub bytes: usize,
}

impl Project {
    /// Writes the report as of that event, or of now. Records nothing, and writes every file or none.
    ///
    /// `progress` gets the steps done and their total; its error ends the run.
    pub fn export(
        &self,
        export: &Export,
        at: Option<Seq>,
        progress: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<Exported> {
        let (exported, staged) = self.stage(export, at, false, progress)?;
        staged.into_iter().try_for_each(Staged::publish)?;
        Ok(exported)
    }

    /// Writes the report as its next revision, and records each file's hash.
    pub fn issue(
        &mut self,
        by: &str,
        export: &Export,
        progress: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<Exported> {
        let head = self.head_to_vouch_for(self.head().seq)?;
        let (exported, staged) = self.stage(export, None, true, progress)?;
        let file = |file: &ExportedFile| IssuedFile {
            name: file.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            sha256: file.sha256.clone(),
        };
        let issued = IssuedReport {
            revision: exported.revision.unwrap_or_default(),
            head_seq: head.seq,
            head_hash: head.hash.clone(),
            files: exported.files.iter().map(file).collect(),
        };
        // Under the write lock, so that no file claims a revision that someone else has just issued.
        self.commit_with(by, |now| {
            require_unmoved(&head, &now.head)?;
            staged.into_iter().try_for_each(Staged::publish)?;
            Ok(Fact::recorded(issued).into())
        })?;
        Ok(exported)
    }

    fn stage(
        &self,
        export: &Export,
        at: Option<Seq>,
        is_issued: bool,
        mut progress: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<(Exported, Vec<Staged>)> {
        if export.files.is_empty() {
            return Err(Error::new(ErrorCode::Invalid, "Choose at least one format.").with_field("files"));
        }
        let attestations = self.attestations(None)?;
        let mut staged = Vec::<Staged>::new();
        for path in &export.files {
            if staged.iter().all(|other| other.path != *path) {
                staged.push(Staged::new(path, &Format::ALL)?);
                require_not_issued(path, &attestations)?;
            }
        }
        let formats: Vec<Format> = staged.iter().map(|file| file.format).collect();
        let steps = formats.len() as u64 + 1;
        progress(0, steps)?;
        let material = Material::of(self, at, is_issued, &formats)?;
        let (document, mut warnings) = material.document(export.paper)?;

        let mut files = Vec::new();
        for (done, file) in (1..).zip(&mut staged) {
            progress(done, steps)?;
            let Rendered { bytes, warnings: more } = file.write(&document)?;
            warnings
                .extend(more.into_iter().filter(|warning| !warnings.contains(warning)).collect::<Vec<_>>());
            files.push(ExportedFile {
                path: file.path.clone(),
                sha256: sha256_hex(&bytes),
                bytes: bytes.len(),
            });
        }
        progress(steps, steps)?;
        let (head, revision) = (material.snapshot.head.clone(), material.issue.map(|issue| issue.revision));
        Ok((Exported { head, revision, notice: document.notice, files, warnings }, staged))
    }
}

/// A file that is written beside its place, and takes that place only when it is whole.
pub(crate) struct Staged {
    path: PathBuf,
    format: Format,
    draft: NamedTempFile,
}

impl Staged {
    /// Refuses a bad place before any time is spent on the content.
    pub fn new(path: &Path, formats: &[Format]) -> Result<Self> {
        let shown = path.display();
        let refusal = |message: String| Err(Error::new(ErrorCode::Invalid, message).with_field("files"));
        let has_ending =
            |format: &&Format| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(format.ending()));
        let Some(&format) = formats.iter().find(has_ending) else {
            let endings = list(formats.iter().map(|format| format!(".{}", format.ending())), "or");
            return refusal(format!("The ending of {shown} names no format. Use {endings}."));
        };
        if path.exists() && (!path.is_file() || is_project(path)) {
            return refusal(format!("{shown} cannot be replaced. Choose another name."));
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // As an ordinary file, since a temporary one would be readable by its owner alone.
        let draft = tempfile::Builder::new().make_in(folder, |draft| File::create_new(draft));
        Ok(Self { path: path.to_owned(), format, draft: draft.map_err(|error| Error::io(folder, &error))? })
    }

    pub fn write(&mut self, document: &Document) -> Result<Rendered> {
        let rendered = document.render(self.format).map_err(|error| {
            Error::new(ErrorCode::Io, format!("{} could not be made: {error}.", self.path.display()))
        })?;
        let written = self.draft.write_all(&rendered.bytes).and_then(|()| self.draft.as_file().sync_all());
        written.map_err(|error| Error::io(&self.path, &error))?;
        Ok(rendered)
    }

    pub fn publish(self) -> Result<()> {
        self.draft.persist(&self.path).map(drop).map_err(|failure| {
            let Error { code, message, .. } = Error::io(&self.path, &failure.error);
            Error::new(code, format!("{message} Close it if another program has it open."))
        })
    }
}

fn is_project(path: &Path) -> bool {
    let mut start = [0; 16];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"SQLite format 3\0"
}

/// An issued file cannot be made again, since the head has moved on.
fn require_not_issued(path: &Path, attestations: &Attestations) -> Result<()> {
    let content = std::fs::read(path).ok();
    let Some(issued) = content.and_then(|content| attestations.issued_with(&sha256_hex(&content))) else {
        return Ok(());
    };
    let message =
        format!("{} is the issued revision {}. Choose another name.", path.display(), issued.revision);
    Err(Error::new(ErrorCode::Invalid, message).with_field("files"))
}
