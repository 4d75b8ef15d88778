//! Times the import of SAR tables of distinct rows, and the refusal of files above the limits.
//!
//! `cargo bench --bench import` prints a table in Markdown. Each run is a process of its own, so that none
//! starts with another's memory. Figures are medians; peak memory is the whole process's, on Linux only.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use sarledger_app::domain::{Band, Bandwidth, Channel, Fact, State};
use sarledger_app::import::{Input, Mapping, Outcome, Request, propose, read_device};
use sarledger_app::{ImportFile, ImportOptions, Project};

const RUNS: usize = 5;
const MODES: [&str; 4] = ["802.11a", "802.11n", "802.11ac", "802.11ax"];
const BANDS: [Band; 4] = [Band::Unii1, Band::Unii2A, Band::Unii2C, Band::Unii3];
const POSITIONS: usize = 50;
const ROWS_PER_ANTENNA: usize = 5000;

fn device(rows: usize) -> Fact {
    let names: Vec<String> = (0..rows / ROWS_PER_ANTENNA).map(|antenna| format!("A{antenna}")).collect();
    let distances: Vec<String> = names.iter().map(|name| format!("{name} = 5")).collect();
    let mut device = String::from("name = 'Benchmark'\nexclusion_rules = 'd01-v06'\n");
    device.extend(names.iter().map(|name| format!("[[antenna]]\nname = '{name}'\n")));
    device += "[[exposure]]\nname = 'Body'\nkind = 'body'\nposition_order = 'none'\n";
    for position in 0..POSITIONS {
        device += &format!(
            "[[exposure.position]]\nname = 'P{position}'\nseparation_mm = {{ {} }}\n",
            distances.join(", ")
        );
    }
    Fact::recorded(read_device("device.toml", device.as_bytes()).unwrap())
}

fn tune_up(rows: usize) -> String {
    let mut table = String::from("Antenna,Band,Mode,Bandwidth (MHz),Max power (dBm)\n");
    for antenna in 0..rows / ROWS_PER_ANTENNA {
        table.extend(MODES.map(|mode| format!("A{antenna},5 GHz,{mode},20,17\n")));
    }
    table
}

/// `as_labs_write`: with semicolons, decimal commas, and no name spelled as the device spells it.
fn table(rows: usize, as_labs_write: bool) -> String {
    let mut table = String::from(if as_labs_write {
        "Ant.;Band;Mode;Ch./Freq. (MHz);Test position;Duty cycle;Measured 1g SAR (W/kg)\n"
    } else {
        "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,Duty (%),SAR 1g (W/kg)\n"
    });
    let channels =
        BANDS.into_iter().flat_map(|band| Channel::usual(band, Bandwidth(20)).map(move |own| (band, own)));
    for (band, channel) in channels {
        let (number, mhz) = (channel.number, channel.centre_mhz());
        let antennas = 0..rows / ROWS_PER_ANTENNA;
        for (antenna, mode) in antennas.flat_map(|antenna| MODES.map(|mode| (antenna, mode))) {
            for position in 0..POSITIONS {
                let sar = 100 + (antenna * 31 + position * 7 + usize::from(number)) % 250;
                table += &if as_labs_write {
                    format!(
                        "Ant A{antenna};WLAN5GHz;{mode} (20MHz);{number}/{mhz};P-{position};1:1,02;0,{sar}\n"
                    )
                } else {
                    format!("A{antenna},{band},{mode},20,{number},Body,P{position},98.5,0.{sar}\n")
                };
            }
        }
    }
    table
}

fn as_workbook(table: &str) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(table.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write_number(row, column, number).unwrap(),
                Err(_) => sheet.write_string(row, column, cell).unwrap(),
            };
        }
    }
    book.save_to_buffer().unwrap()
}

fn proposed(state: &State, bytes: &[u8]) -> Outcome {
    let files = [Input { name: "table", bytes, sha256: "" }];
    propose(state, &Request { files: &files, mapping: &Mapping::default(), reason: "", required: &[] })
}

/// Seconds to read a file and hold each row against the project.
fn read(path: &Path, rows: usize) -> f64 {
    let mut state = State::default();
    state.apply(1, device(rows)).unwrap();
    for (seq, fact) in (2..).zip(proposed(&state, tune_up(rows).as_bytes()).facts) {
        state.apply(seq, fact).unwrap();
    }
    let start = Instant::now();
    let outcome = proposed(&state, &std::fs::read(path).unwrap());
    let seconds = start.elapsed().as_secs_f64();
    assert_eq!((outcome.report.obstacles.len(), outcome.facts.len()), (0, rows));
    seconds
}

/// Seconds for a whole import into a project in memory, which ends as `is_expected` says.
fn import(path: &Path, rows: usize, is_expected: impl Fn(Result<usize, String>) -> bool) -> f64 {
    let mut project = Project::in_memory("Benchmark", vec![device(rows)], &[]).unwrap();
    let mut import = |file| project.import("Benchmark", &[file], ImportOptions::default());
    import(ImportFile::new("tune-up.csv", tune_up(rows).into())).unwrap();
    let start = Instant::now();
    let outcome = ImportFile::read(path).and_then(import);
    let seconds = start.elapsed().as_secs_f64();
    assert!(is_expected(outcome.map(|done| done.report.counts.new).map_err(|error| error.to_string())));
    seconds
}

fn run_once(task: &str, path: &Path, rows: usize) {
    let seconds = match task {
        "read" => read(path, rows),
        "record" => import(path, rows, |outcome| outcome == Ok(rows)),
        _ => import(path, ROWS_PER_ANTENNA, |outcome| outcome.is_err_and(|error| error.contains("limit"))),
    };
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib = status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next());
    println!("{seconds} {}", kib.unwrap_or("NaN"));
}

fn measure(task: &str, what: &str, rows: usize, bytes: &[u8]) {
    let file = tempfile::NamedTempFile::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    std::fs::write(&file, bytes).unwrap();
    let run = |_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.arg(task).arg(file.path()).arg(rows.to_string()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let text = String::from_utf8(output.stdout).unwrap();
        let (seconds, kib) = text.trim().split_once(' ').unwrap();
        (seconds.parse::<f64>().unwrap(), kib.parse::<f64>().unwrap() * 1024.0 / 1e6)
    };
    let (mut seconds, mut megabytes): (Vec<f64>, Vec<f64>) = (0..RUNS).map(run).unzip();
    seconds.sort_by(f64::total_cmp);
    megabytes.sort_by(f64::total_cmp);
    let (median, slowest, memory) = (seconds[RUNS / 2], seconds[RUNS - 1], megabytes[RUNS / 2]);
    println!("| {task} | {what} | {rows} | {median:.3} s | {slowest:.3} s | {memory:.0} MB |");
}

fn main() {
    if let [_, task, path, rows] = &std::env::args().collect::<Vec<_>>()[..] {
        return run_once(task, Path::new(path), rows.parse().unwrap());
    }
    println!(
        "| task | file | rows | median | slowest | peak memory |\n| --- | --- | --- | --- | --- | --- |"
    );
    for rows in [25_000, 100_000, 400_000] {
        measure("read", "CSV", rows, table(rows, false).as_bytes());
    }
    measure("read", "CSV as labs write it", 100_000, table(100_000, true).as_bytes());
    // 400,000 rows of XLSX unpack to more than the limit.
    for rows in [25_000, 100_000, 250_000] {
        measure("read", "XLSX", rows, &as_workbook(&table(rows, false)));
    }
    for rows in [25_000, 100_000, 400_000] {
        measure("record", "CSV", rows, table(rows, false).as_bytes());
    }
    measure("refuse", "CSV, too many rows", 1_100_000, table(1_100_000, false).as_bytes());
    measure("refuse", "CSV, too large", 2_400_000, table(2_400_000, false).as_bytes());
    measure("refuse", "XLSX, too large unpacked", 400_000, &as_workbook(&table(400_000, false)));
}
