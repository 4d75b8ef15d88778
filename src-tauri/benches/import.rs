//! Times the import of SAR tables of 25,000 and 100,000 distinct rows: `cargo bench --bench import`.

use std::time::Instant;

use sarledger_app::domain::{Band, Bandwidth, Channel, Fact};
use sarledger_app::import::{Input, Mapping, Request, propose, read_device};
use sarledger_app::{ImportFile, ImportOptions, Project};

const MODES: [&str; 4] = ["802.11a", "802.11n", "802.11ac", "802.11ax"];
const BANDS: [Band; 4] = [Band::Unii1, Band::Unii2A, Band::Unii2C, Band::Unii3];
const POSITIONS: usize = 50;
const HEADINGS: &str = "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,Duty (%),SAR 1g (W/kg)";

/// Each antenna has 5,000 tests.
fn project(antennas: usize) -> Project {
    let names: Vec<String> = (0..antennas).map(|antenna| format!("A{antenna}")).collect();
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
    let device = read_device("device.toml", device.as_bytes()).unwrap();
    let mut project = Project::in_memory("Benchmark", vec![Fact::recorded(device)], &[]).unwrap();

    let mut tune_up = String::from("Antenna,Band,Mode,Bandwidth (MHz),Max power (dBm)\n");
    for name in &names {
        tune_up.extend(MODES.map(|mode| format!("{name},5 GHz,{mode},20,17\n")));
    }
    project
        .import("Benchmark", &[ImportFile::new("tune-up.csv", tune_up.into())], ImportOptions::default())
        .unwrap();
    project
}

fn table(antennas: usize) -> String {
    let mut table = format!("{HEADINGS}\n");
    let channels = BANDS
        .into_iter()
        .flat_map(|band| Channel::usual(band, Bandwidth(20)).map(move |channel| (band, channel.number)));
    for (band, channel) in channels {
        for (antenna, mode) in (0..antennas).flat_map(|antenna| MODES.map(|mode| (antenna, mode))) {
            for position in 0..POSITIONS {
                let sar = 100 + (antenna * 31 + position * 7 + usize::from(channel)) % 250;
                table += &format!("A{antenna},{band},{mode},20,{channel},Body,P{position},98.5,0.{sar}\n");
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

fn main() {
    for antennas in [5, 20] {
        let (mut project, table) = (project(antennas), table(antennas));
        let rows = table.lines().count() - 1;
        for (name, bytes) in [("sar.csv", table.clone().into_bytes()), ("sar.xlsx", as_workbook(&table))] {
            let (files, mapping) = ([Input { name, bytes: &bytes, sha256: "" }], Mapping::default());
            let start = Instant::now();
            let outcome = propose(
                project.state(),
                &Request { files: &files, mapping: &mapping, reason: "", required: &[] },
            );
            println!("{rows:>7} rows, {name:<8} read and checked in {:.2} s", start.elapsed().as_secs_f64());
            assert_eq!((outcome.report.obstacles.len(), outcome.facts.len()), (0, rows));
        }
        let start = Instant::now();
        project
            .import("Benchmark", &[ImportFile::new("sar.csv", table.into())], ImportOptions::default())
            .unwrap();
        println!(
            "{rows:>7} rows, sar.csv  read, planned and recorded in memory in {:.2} s",
            start.elapsed().as_secs_f64()
        );
    }
}
