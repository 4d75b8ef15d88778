//! Measures the product against its speed, size and memory targets, on the flagship example.
//!
//! `cargo bench --bench targets` prints a table in Markdown. Times are medians.
//! Its projects stay in `target/tmp/flagships`, for the window's benchmark.

use std::hint::black_box;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use sarledger_app::domain::{Fact, SarResult};
use sarledger_app::examples::{Growth, grown_flagship};
use sarledger_app::rules::derive;
use sarledger_app::{Export, Head, Project, verify};
use sarledger_ledger::{self as ledger, Ledger};

const RUNS: usize = 21;
const MB: f64 = 1e6;

/// In milliseconds.
fn timed<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    drop(result);
    elapsed.as_secs_f64() * 1e3
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// On a shared host the fastest run shows the program, and the gap to the median shows the neighbours.
fn row_of_runs(what: &str, runs: Vec<f64>, target: f64, unit: &str, beside: &str) {
    let fastest = runs.iter().copied().fold(f64::INFINITY, f64::min);
    row(what, median(runs), target, unit, &format!(", fastest {fastest:.1}{beside}"));
}

/// Times two things in turn, so that a busy moment slows both alike.
fn side_by_side<A, B>(a: impl Fn() -> A, b: impl Fn() -> B) -> (f64, f64) {
    let (a, b) = (0..RUNS).map(|_| (timed(&a), timed(&b))).unzip();
    (median(a), median(b))
}

fn row(what: &str, measured: f64, target: f64, unit: &str, beside: &str) {
    let verdict = if measured <= target { "met" } else { "MISSED" };
    println!("| {what} | {measured:.1} {unit}{beside} | {target} {unit} | {verdict} |");
}

fn row_without_target(what: &str, runs: Vec<f64>) {
    println!("| {what} | {:.1} ms | | |", median(runs));
}

fn flagship(folder: &Path, name: &str, growth: Growth) -> PathBuf {
    let (project, path) = (grown_flagship(growth).unwrap(), folder.join(format!("{name}.sarledger")));
    project.save_copy(&path).unwrap();
    let (records, plan) = (project.state().entries().count(), project.plan());
    let (events, rows, decisions) = (project.head().seq, plan.rows().count(), plan.decisions.len());
    println!("- {name}: {records} records, {events} events, {rows} plan rows in {decisions} decisions");
    path
}

fn open(path: &Path) -> Project {
    Project::open_read_only(path).unwrap()
}

fn read_and_hash(path: &Path) -> Head {
    Ledger::open_read_only(path).unwrap().read(&Head::start(), |_| Ok::<_, ledger::Error>(())).unwrap()
}

fn size_mb(path: &Path) -> f64 {
    path.metadata().unwrap().len() as f64 / MB
}

/// Peak memory of `sarledger plan --json`, read while it waits with its whole answer ready. Linux only.
fn memory_mb(path: &Path) -> Option<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sarledger"));
    let mut child = command.args(["plan", "--json"]).arg(path).stdout(Stdio::piped()).spawn().unwrap();
    let mut answer = child.stdout.take().unwrap();
    answer.read_exact(&mut [0]).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()));
    drop(answer);
    child.wait().unwrap();
    let kib: f64 = status.ok()?.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kib * 1024.0 / MB)
}

/// Withdraws every `nth` SAR result in a copy of the project, and records it again.
/// Gives each time beyond that of a bare durable commit in the same folder, and the time of that commit.
fn recording(original: &Path, nth: usize) -> (Vec<f64>, f64) {
    let path = original.with_extension("copy.sarledger");
    open(original).save_copy(&path).unwrap();
    let mut project = Project::open(&path).unwrap();
    let bare = rusqlite::Connection::open(path.with_extension("bare")).unwrap();
    bare.execute_batch("PRAGMA synchronous = EXTRA; CREATE TABLE rows (text)").unwrap();
    let finished = project.now();
    let pairs = finished.state.all::<SarResult>().step_by(nth).map(|result| {
        let withdrawal = Fact::Withdrawn { target: result.seq, reason: "Measured again".to_owned() };
        project.commit("Test engineer", vec![withdrawal], &[]).unwrap();
        let fact = Fact::recorded(result.record.clone());
        (
            // Letting go of the old plan is part of the time.
            timed(|| drop(project.commit("Test engineer", vec![fact], &[]).unwrap())),
            timed(|| bare.execute("INSERT INTO rows VALUES (hex(randomblob(200)))", []).unwrap()),
        )
    });
    let (ours, bare): (Vec<f64>, _) = pairs.unzip();
    let bare = median(bare);
    (ours.iter().map(|own| own - bare).collect(), bare)
}

fn main() {
    // On the disk that builds are on: the system's temporary folder may be in memory.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("flagships");
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    std::fs::create_dir_all(&folder).unwrap();
    let make = |name, growth| flagship(&folder, name, growth);
    let singly = make("singly", Growth { one_fact_per_command: true, ..Growth::times(1) });
    let (once, tenfold) = (make("batched", Growth::times(1)), make("tenfold", Growth::times(10)));
    println!("\n| what | measured | target | |\n| --- | --- | --- | --- |");

    let project = open(&singly);
    let deriving = (0..10 * RUNS).map(|_| timed(|| derive(project.state()))).collect();
    row_of_runs("derive the whole plan", deriving, 5.0, "ms", "");

    let (beyond, bare) = recording(&singly, 1);
    let beside = format!(" of {} (bare: {bare:.1})", beyond.len());
    row_of_runs("record one result, beyond a bare commit", beyond, 10.0, "ms", &beside);

    let (opening, hashing) = side_by_side(|| open(&singly), || read_and_hash(&singly));
    row("open", opening, 150.0, "ms", "");
    row("open, against reading and hashing", opening / hashing, 3.0, "×", &format!(" of {hashing:.1} ms"));

    let verifying = || assert!(verify(&singly, None, |_, _| Ok(())).unwrap().ok);
    row_of_runs("full verify", (0..3).map(|_| timed(verifying) / 1e3).collect(), 5.0, "s", "");

    let export = Export { files: vec![folder.join("flagship.pdf")], ..Export::default() };
    let writing = || project.export(&export, None, |_, _| Ok(())).unwrap();
    // Once only: the typesetter remembers its work, so a second run would flatter it.
    row("write the PDF report", timed(writing) / 1e3, 5.0, "s", "");

    row("size on disk", size_mb(&singly), 10.0, "MB", "");
    if let Some(memory) = memory_mb(&singly) {
        row("memory of `plan --json`", memory, 50.0, "MB", "");
    }

    let (small, large) = side_by_side(|| open(&once), || open(&tenfold));
    row("tenfold: time to open and plan", large / small, 12.0, "×", &format!(" of {small:.1} ms"));
    row(
        "tenfold: size",
        size_mb(&tenfold) / size_mb(&once),
        12.0,
        "×",
        &format!(" of {:.1} MB", size_mb(&once)),
    );
    if let Some((small, large)) = memory_mb(&once).zip(memory_mb(&tenfold)) {
        row("tenfold: memory", large / small, 12.0, "×", &format!(" of {small:.1} MB"));
    }

    let project = open(&tenfold);
    let deriving = (0..RUNS).map(|_| timed(|| derive(project.state()))).collect();
    row_without_target("tenfold: derive the whole plan", deriving);
    row_without_target("tenfold: record one result, beyond a bare commit", recording(&tenfold, 10).0);
}
