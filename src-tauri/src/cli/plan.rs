use std::path::PathBuf;
use std::process::ExitCode;

use sarledger_app::domain::{Band, Sar, Seq, TestKind, counted, list};
use sarledger_app::rules::{Decision, Plan, Row, Status};
use sarledger_app::{FindingView, Folded, PlanView, Project, Result, Snapshot, Summary};

use crate::output::{BOLD, OPEN};
use crate::{Outcome, Output, access, show};

/// Beyond this many reasons, exclusions are only counted unless `--excluded` asks for them.
const EXCLUSIONS_SPELLED_OUT: usize = 30;

/// Show the verdict, what to test next, and why the rest needs no test
#[derive(clap::Args)]
pub struct Args {
    /// The project file
    project: PathBuf,
    /// The plan with exactly the facts up to this event
    #[arg(long, value_name = "SEQ")]
    at: Option<Seq>,
    /// Give the reason for every exclusion, however many there are
    #[arg(long, conflicts_with = "json")]
    excluded: bool,
    /// List every test on a line of its own, with its id
    #[arg(long, conflicts_with_all = ["json", "excluded"])]
    all: bool,
    /// Print JSON for a script
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let project = access::read(&args.project)?;
    let snapshot = project.as_of(args.at)?;
    if args.json {
        out.json(&PlanView::of(&snapshot));
        return Ok(ExitCode::SUCCESS);
    }
    let (plan, summary) = (&snapshot.plan, Summary::of(&snapshot.plan));
    header(out, &project, &snapshot, &summary)?;
    if args.all {
        out.blank();
        let row = |row: Row| {
            let (status, clause) = (row.decision.status.to_string(), row.decision.rule.clause().to_owned());
            vec![row.test.id(), status, row.test.to_string(), reported(row.decision), clause]
        };
        out.table("", &plan.rows().map(row).collect::<Vec<_>>());
        return Ok(ExitCode::SUCCESS);
    }
    required(out, plan);
    findings(out, plan);
    results(out, plan);
    calibration_points(out, plan);
    with_reasons(out, "Waived", &Folded::of(plan, Status::Waived));
    by_clause(out, "Waiting for results", &Folded::of(plan, Status::Waiting));
    let excluded = Folded::of(plan, Status::Excluded);
    if args.excluded || excluded.len() <= EXCLUSIONS_SPELLED_OUT {
        with_reasons(out, "Excluded", &excluded);
    } else {
        by_clause(out, "Excluded", &excluded);
        out.line("  --excluded gives every reason.");
    }
    if !plan.decisions.is_empty() {
        out.blank();
        out.line(format_args!(
            "--all lists every test's id, and `sarledger why {} ID` explains it.",
            show::quoted(&args.project)
        ));
    }
    Ok(ExitCode::SUCCESS)
}

fn header(out: &mut Output, project: &Project, snapshot: &Snapshot, summary: &Summary) -> Result<()> {
    show::verdict(out, summary);
    show::highest(out, summary);
    let device = snapshot.state.device().map_or("No device yet", |device| device.record.name.as_str());
    let (seq, last) = (snapshot.head.seq, project.head().seq);
    let of_all = if seq < last { format!(" of {last}") } else { String::new() };
    out.line(format_args!("{device}, as of event {seq}{of_all}."));
    if let Some(change) = project.rule_set_change()? {
        let tests = change.changes.iter().map(|change| change.tests.tests.len()).sum();
        out.styled(
            OPEN,
            format_args!(
                "Rule set {} made the recorded decisions. This plan is by rule set {}, which changes {}: \
                 sarledger adopt {} --dry-run",
                change.recorded,
                change.current,
                counted(tests, "test"),
                show::quoted(project.path())
            ),
        );
    }
    Ok(())
}

/// The reported SAR or power density of a test that is in.
fn reported(decision: &Decision) -> String {
    let sar = decision.reported_sar().map(|sar| format!("{:.3} {}", sar.0, Sar::UNIT));
    sar.or_else(|| decision.reported_power_density().map(|density| density.to_string())).unwrap_or_default()
}

fn total(folded: &[Folded]) -> usize {
    folded.iter().map(|each| each.tests.tests.len()).sum()
}

fn required(out: &mut Output, plan: &Plan) {
    let folded = Folded::of(plan, Status::Required);
    if !folded.is_empty() {
        out.heading(format_args!("Do next ({})", total(&folded)));
    }
    for Folded { tests, ruling } in &folded {
        out.hanging("  ", show::tests(tests));
        out.hanging("      ", show::ruling(ruling));
    }
}

fn calibration_points(out: &mut Output, plan: &Plan) {
    let points = &plan.validity.calibration_points;
    if !points.is_empty() {
        out.heading("Probe calibration points needed");
    }
    for point in points {
        let (bands, range) = (list(&point.bands, "and"), format!("{}–{} MHz", point.from_mhz, point.to_mhz));
        out.line(format_args!("  {} MHz, covering {range}: {bands}", point.frequency_mhz));
    }
}

fn findings(out: &mut Output, plan: &Plan) {
    if plan.findings.is_empty() {
        return;
    }
    out.heading(format_args!("Findings ({})", plan.findings.len()));
    let (open, answered): (Vec<_>, Vec<_>) =
        plan.findings.iter().partition(|finding| finding.answer.is_none() || finding.is_open_error());
    open.into_iter().for_each(|finding| show::finding(out, "  ", &FindingView::of(finding)));
    if !answered.is_empty() {
        out.line(format_args!("  {} answered, which `sarledger check` lists", answered.len()));
    }
}

/// SAR results one by one; power readings and area scans are only counted.
fn results(out: &mut Output, plan: &Plan) {
    let is_in = |row: &Row| matches!(row.decision.status, Status::Done | Status::Extra);
    let (preparatory, results): (Vec<Row>, Vec<Row>) = plan
        .rows()
        .filter(is_in)
        .partition(|row| matches!(row.test.kind, TestKind::Power | TestKind::AreaScan));
    if preparatory.len() + results.len() == 0 {
        return;
    }
    out.heading(format_args!("Measured ({})", preparatory.len() + results.len()));
    let row = |row: &Row| {
        let event = row.decision.evidence.first().map(|seq| format!("event {seq}"));
        let extra = if row.decision.status == Status::Extra { "extra" } else { "" };
        let band = row.band().map_or(row.test.kind.label(), Band::as_str);
        vec![band.into(), row.test.subject(), reported(row.decision), event.unwrap_or_default(), extra.into()]
    };
    out.table("  ", &results.iter().map(row).collect::<Vec<_>>());
    for (kind, noun) in [(TestKind::Power, "power reading"), (TestKind::AreaScan, "area scan")] {
        let number = preparatory.iter().filter(|row| row.test.kind == kind).count();
        if number > 0 {
            out.line(format_args!("  {}", counted(number, noun)));
        }
    }
}

fn with_reasons(out: &mut Output, title: &str, folded: &[Folded]) {
    if !folded.is_empty() {
        out.heading(format_args!("{title} ({})", total(folded)));
    }
    for scope in folded.chunk_by(|a, b| a.tests.scope == b.tests.scope) {
        out.styled(BOLD, format_args!("  {}", scope[0].tests.scope));
        for Folded { tests, ruling } in scope {
            out.hanging("    ", &tests.detail);
            out.hanging("        ", show::ruling(ruling));
        }
    }
}

/// One line for each scope: how many tests each clause covers.
fn by_clause(out: &mut Output, title: &str, folded: &[Folded]) {
    if !folded.is_empty() {
        out.heading(format_args!("{title} ({})", total(folded)));
    }
    for scope in folded.chunk_by(|a, b| a.tests.scope == b.tests.scope) {
        let mut clauses = std::collections::BTreeMap::new();
        for Folded { tests, ruling } in scope {
            *clauses.entry(ruling.clause).or_insert(0) += tests.tests.len();
        }
        let clauses: Vec<String> =
            clauses.iter().map(|(clause, tests)| format!("{tests} by {clause}")).collect();
        out.hanging(format_args!("  {}: ", scope[0].tests.scope), clauses.join(", "));
    }
}
