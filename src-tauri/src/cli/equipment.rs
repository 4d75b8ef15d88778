//! Probes, dipoles, liquids and system checks: listing, recording and copying them.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sarledger_app::domain::{RecordKind, Seq, counted};
use sarledger_app::{
    EQUIPMENT_KINDS, EquipmentLine, EquipmentTable, EquipmentView, Project, Soundness, equipment_record,
};

use crate::access::{self, Author};
use crate::amend::{Write, assignment};
use crate::output::BAD;
use crate::{Outcome, Output, show};

/// Show the calibration points that the device needs, the equipment, and the repeats
#[derive(clap::Args)]
pub struct List {
    /// The project file
    project: PathBuf,
    /// Also show what each result rests on, and the tissue targets
    #[arg(long)]
    all: bool,
    /// Show it as of this event
    #[arg(long, value_name = "SEQ")]
    at: Option<Seq>,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn list(args: List, out: &mut Output) -> Outcome {
    let view = EquipmentView::of(&*access::read(&args.project)?.as_of(args.at)?);
    if args.json {
        out.json(&view);
        return Ok(ExitCode::SUCCESS);
    }
    out.line(format_args!("Equipment as of event {}.", view.head.seq));
    let statements = [
        ("Records kept elsewhere", &view.records_elsewhere),
        ("Uncertainty budget", &view.uncertainty_budget),
    ];
    for (title, statement) in statements {
        if let Some(statement) = statement {
            out.hanging(
                format_args!("{title}: "),
                format_args!("{} (event {})", statement.reference, statement.event),
            );
        }
    }
    for table in &view.tables {
        let is_shown = |row: &&EquipmentLine| match table.id {
            "results" => args.all || matches!(row.soundness, Soundness::Bad | Soundness::Open),
            "tissue_targets" => args.all || row.event.is_some(),
            _ => true,
        };
        let rows: Vec<_> = table.rows.iter().filter(is_shown).collect();
        if !rows.is_empty() {
            out.heading(table.title);
            print_table(out, table, &rows);
        }
    }
    if !view.findings.is_empty() {
        out.heading("Findings");
        view.findings.iter().for_each(|finding| show::finding(out, "  ", finding));
    }
    Ok(ExitCode::SUCCESS)
}

fn print_table(out: &mut Output, table: &EquipmentTable, rows: &[&EquipmentLine]) {
    let event = if rows.iter().any(|row| row.event.is_some()) { "Event" } else { "" };
    let titles = table.columns.iter().map(|column| column.title);
    let header = [event].into_iter().chain(titles).chain(["Status"]).map(str::to_owned).collect();
    let line = |row: &&EquipmentLine| {
        let event = row.event.map(|seq| seq.to_string()).unwrap_or_default();
        [event].into_iter().chain(row.cells.iter().cloned()).chain([row.status.to_owned()]).collect()
    };
    out.table("  ", &[header].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>());
}

/// Record a probe, dipole, liquid, system check or sample, or say where such records are kept
#[derive(clap::Args)]
#[command(after_help = fields_help())]
pub struct Record {
    #[command(flatten)]
    write: Write,
    /// What to record
    #[arg(value_parser = kinds())]
    kind: RecordKind,
    /// A field, such as name="SN 7412"; may be repeated
    #[arg(long, value_name = "FIELD=VALUE", required = true, value_parser = assignment)]
    set: Vec<(String, String)>,
}

fn word(kind: RecordKind) -> String {
    kind.as_str().replace('_', "-")
}

fn kinds() -> impl TypedValueParser<Value = RecordKind> {
    let words = EQUIPMENT_KINDS.map(|kind| &*word(kind).leak());
    PossibleValuesParser::new(words).try_map(|word| word.parse::<RecordKind>())
}

fn fields_help() -> String {
    let mut help = "Fields, each with an example; those in brackets are optional:\n".to_owned();
    for kind in EQUIPMENT_KINDS {
        help += &format!("\n  {}\n", word(kind));
        for field in kind.form().unwrap_or_default() {
            let name = if field.required { field.name.to_owned() } else { format!("[{}]", field.name) };
            help += format!("    {name:<21}{} {}", field.example, field.unit).trim_end();
            help.push('\n');
        }
    }
    help
}

pub fn record(args: Record, out: &mut Output) -> Outcome {
    let fact = equipment_record(args.kind, &args.set)?;
    // A failed check raises no finding until a result rests on it, but the person at the bench must see it now.
    let project = access::read(&args.write.project)?;
    let judged = project.judge_equipment(&fact)?;
    drop(project);
    if let Some(table) = judged {
        let row = &table.rows[0];
        print_table(out, &table, &[row]);
        if row.soundness == Soundness::Bad {
            out.styled(BAD, "Do not test on it: every result that rests on it will be marked.");
        }
        out.blank();
    }
    args.write.record(out, |_| Ok(fact))
}

/// Copy the probes, dipoles and tissue targets of another project
#[derive(clap::Args)]
pub struct CopyFrom {
    /// The project file to copy into
    project: PathBuf,
    /// The project file to copy from
    #[arg(long, value_name = "PROJECT")]
    from: PathBuf,
    /// Copy its liquid measurements and system checks too
    #[arg(long)]
    with_checks: bool,
    #[command(flatten)]
    author: Author,
}

pub fn copy(args: CopyFrom, out: &mut Output) -> Outcome {
    let mut project = Project::open(&args.project)?;
    let copy = project.copy_equipment(&args.author.name()?, &access::read(&args.from)?, args.with_checks)?;
    out.line(format_args!("Copied {}; {} already here.", counted(copy.copied, "record"), copy.already_here));
    for record in &copy.differing {
        out.hanging("Not copied, because it is here with other values: ", record);
    }
    show::consequences(out, &project, &copy.committed);
    Ok(ExitCode::SUCCESS)
}
