//! `import`, and `worksheet`, whose workbook it reads back.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use sarledger_app::domain::counted;
use sarledger_app::import::{Counts, FileReport, Mapping, Report, RowStatus};
use sarledger_app::{Error, ErrorCode, ImportFile, ImportOptions, Project, Result, refuse_import};

use crate::access::{self, Author};
use crate::{Outcome, Output, show};

/// Record tables and plot pages, in any order; all or nothing
///
/// Reads CSV, TSV, XLSX, XLS and ODS tables of tune-up, power, area scans and SAR, and DASY4 and DASY5
/// plot pages as text or PDF. A row that is already recorded with the same values is skipped.
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Show how each column and row is read and what would change, and record nothing
    #[arg(long)]
    dry_run: bool,
    /// Record rows with other values than the project has as corrections
    #[arg(long, requires = "reason")]
    supersede: bool,
    /// Why the superseded values were wrong
    #[arg(long, value_name = "TEXT", requires = "supersede")]
    reason: Option<String>,
    /// The lab's saved mapping
    #[arg(long, value_name = "FILE", env = "SARLEDGER_MAPPING")]
    mapping: Option<PathBuf>,
    /// One answer, such as "column:Pwr=power", "unit:Pwr=dBm", "position:Edge1=Top" or "default:duty=100";
    /// may be repeated
    #[arg(long, value_name = "SECTION:KEY=VALUE", value_parser = answer)]
    map: Vec<(String, String, String)>,
    /// Save the mapping with these answers in it
    #[arg(long, value_name = "FILE")]
    save_mapping: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    author: Author,
}

fn answer(text: &str) -> Result<(String, String, String), &'static str> {
    let parts = text.split_once(':').and_then(|(section, rest)| Some((section, rest.rsplit_once('=')?)));
    let (section, (key, value)) = parts.ok_or("write it as SECTION:KEY=VALUE, such as unit:Power=dBm")?;
    Ok((section.to_owned(), key.to_owned(), value.to_owned()))
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let mapping = mapping(&args)?;
    let files: Vec<ImportFile> = args.files.iter().map(|path| read(path)).collect::<Result<_>>()?;
    if args.dry_run {
        return dry_run(&args, &files, &mapping, out);
    }
    let mut project = Project::open(&args.project)?;
    let options =
        ImportOptions { mapping: Some(&mapping), supersede: args.reason.as_deref(), previewed: None };
    let imported = project.import(&args.author.name()?, &files, options)?;
    if args.json {
        out.json(&imported);
        return Ok(ExitCode::SUCCESS);
    }
    imported.report.files.iter().for_each(|file| summary(out, file));
    remarks(out, &imported.report);
    out.blank();
    match imported.committed.events[..] {
        [first, .., last] => {
            out.line(format_args!("{}, as {}.", counts(imported.report.counts), show::span(first, last)))
        }
        _ => out.line(format_args!("{}: nothing to record.", counts(imported.report.counts))),
    }
    show::consequences(out, &project, &imported.committed);
    Ok(ExitCode::SUCCESS)
}

fn read(path: &Path) -> Result<ImportFile> {
    if path != Path::new("-") {
        return ImportFile::read(path);
    }
    ImportFile::from_reader("standard input", std::io::stdin().lock())
        .map_err(|error| Error::io(path, &error))
}

fn mapping(args: &Args) -> Result<Mapping> {
    let saved = |path: &Path| ImportFile::read(path)?.as_mapping();
    let mut mapping = args.mapping.as_deref().map(saved).transpose()?.unwrap_or_default();
    args.map.iter().for_each(|(section, key, value)| mapping.set(section, key, value));
    mapping.check("--map")?;
    match &args.save_mapping {
        Some(path) if args.mapping.as_ref() == Some(path) => {
            std::fs::write(path, mapping.to_toml()).map_err(|error| Error::io(path, &error))?;
        }
        Some(path) => {
            write_new(path, mapping.to_toml().as_bytes(), "Give it as --mapping too, to add to it.")?
        }
        None => {}
    }
    Ok(mapping)
}

fn write_new(path: &Path, content: &[u8], mend: &str) -> Result<()> {
    std::fs::File::create_new(path).and_then(|mut file| file.write_all(content)).map_err(|error| match error
        .kind()
    {
        std::io::ErrorKind::AlreadyExists => {
            Error::new(ErrorCode::AlreadyExists, format!("{} already exists. {mend}", path.display()))
        }
        _ => Error::io(path, &error),
    })
}

fn dry_run(args: &Args, files: &[ImportFile], mapping: &Mapping, out: &mut Output) -> Outcome {
    let preview = access::read(&args.project)?.now().preview_import(files, mapping)?;
    let report = &preview.report;
    if args.json {
        out.json(&preview);
    } else {
        out.line("Dry run: nothing was recorded.");
        report.files.iter().for_each(|file| details(out, file));
        remarks(out, report);
        rows(out, report);
        if let Some(effect) = &preview.effect {
            show::effect(out, effect, usize::MAX);
            out.blank();
            show::verdict(out, &effect.after);
        }
    }
    refuse_import(report, args.supersede).map(|()| ExitCode::SUCCESS)
}

fn counts(Counts { new, same, changed }: Counts) -> String {
    format!("{}, {same} already recorded, {changed} changed", counted(new, "new record"))
}

/// What was read, and every column that was not.
fn summary(out: &mut Output, file: &FileReport) {
    for table in &file.tables {
        let Some(kind) = table.kind else { continue };
        let ignored = table.columns.iter().filter(|column| column.field.is_none());
        let ignored: Vec<String> =
            ignored.map(|column| format!("{} \"{}\"", column.letters, column.heading)).collect();
        let ignored =
            if ignored.is_empty() { String::new() } else { format!(" Ignored: {}.", ignored.join(", ")) };
        out.hanging("", format_args!("{}: {kind}, {}.{ignored}", table.place, counted(table.rows, "row")));
    }
    for page in &file.pages {
        out.hanging("", format_args!("{}: {}.", page.place, page.read_as));
    }
}

fn details(out: &mut Output, file: &FileReport) {
    for table in &file.tables {
        out.heading(format_args!("{}: {} ({})", table.place, table.kind.unwrap_or("not read"), file.format));
        let rows = table.columns.iter().map(|column| {
            let read_as = column.read_as.clone().unwrap_or_else(|| "ignored".to_owned());
            vec![column.letters.clone(), column.heading.clone(), format!("→ {read_as}")]
        });
        out.table("  ", &rows.collect::<Vec<_>>());
    }
    for page in &file.pages {
        out.heading(format_args!("{}: {}", page.place, page.read_as));
        let rows = page.values.iter().map(|(label, value)| vec![(*label).to_owned(), value.clone()]);
        out.table("  ", &rows.collect::<Vec<_>>());
    }
}

fn remarks(out: &mut Output, report: &Report) {
    if !report.remarks.is_empty() {
        out.heading("Notes");
    }
    for remark in &report.remarks {
        let more =
            if remark.more_rows > 0 { format!(" and {} more", remark.more_rows) } else { String::new() };
        out.hanging("  ", format_args!("{}{more}: {}", remark.place, remark.text));
    }
}

fn rows(out: &mut Output, report: &Report) {
    out.heading(counts(report.counts));
    for (status, word, count) in
        [(RowStatus::Changed, "changed", report.counts.changed), (RowStatus::New, "new", report.counts.new)]
    {
        let rows: Vec<_> = report.rows.iter().filter(|row| row.status == status).collect();
        for row in &rows {
            let value = if row.changes.is_empty() { row.value.clone() } else { row.changes.join("; ") };
            out.hanging(
                format_args!("  {word:<8}"),
                format_args!("{} for {}: {value}", row.kind.label(), row.subject),
            );
        }
        if count > rows.len() {
            out.line(format_args!("  {word:<8}{} more", count - rows.len()));
        }
    }
}

/// Write the required tests as a workbook to fill in and import; never overwrites
#[derive(clap::Args)]
pub struct Worksheet {
    /// The project file
    project: PathBuf,
    /// The XLSX file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn worksheet(args: Worksheet, out: &mut Output) -> Outcome {
    if !args.output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx")) {
        return Err(Error::new(
            ErrorCode::Invalid,
            "The worksheet is an XLSX workbook. End its name in .xlsx.",
        ));
    }
    let (content, tests) = access::read(&args.project)?.now().worksheet()?;
    write_new(&args.output, &content, "It may hold results, so choose another name.")?;
    let (project, file) = (show::quoted(&args.project), show::quoted(&args.output));
    out.line(format_args!("Wrote {} to {file}.", counted(tests, "required test")));
    out.line(format_args!("Fill in the shaded cells, then: sarledger import {project} {file}"));
    Ok(ExitCode::SUCCESS)
}
