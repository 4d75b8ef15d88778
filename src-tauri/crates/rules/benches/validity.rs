//! What holding 400 results against their equipment adds to a plan: `cargo bench -p sarledger-rules`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use sarledger_domain::{RecordKind, State};
use sarledger_rules::derive;

#[allow(dead_code, reason = "the tests use the rest of it")]
#[path = "../tests/rules/lab.rs"]
mod lab;

use lab::{Lab, exposure};

const RUNS: usize = 201;
/// One position a day.
const DAYS: usize = 20;
const CHANNELS: [u16; 20] =
    [52, 56, 60, 64, 100, 104, 108, 112, 116, 120, 124, 128, 132, 136, 140, 149, 153, 157, 161, 165];
const POINTS: [u16; 3] = [5250, 5600, 5750];

fn form(lab: Lab, kind: RecordKind, fields: &str) -> Lab {
    let fields: Vec<_> = fields.split('|').filter_map(|field| field.split_once('=')).collect();
    lab.record(kind.read_form(&fields).expect("the fields are the form's"))
}

fn date(day: usize) -> String {
    format!("2026-03-{:02}", day + 1)
}

fn results() -> Lab {
    let names: Vec<String> = (0..DAYS).map(|day| format!("P{day}")).collect();
    let positions: Vec<_> = names.iter().map(|name| (name.as_str(), 5.0)).collect();
    let mut lab = Lab::new("band_gap = 'disabled'", &exposure("Body", "body", "none", "", &positions));
    for band in ["U-NII-2A", "U-NII-2C", "U-NII-3"] {
        lab = lab.tune_up(&format!("{band} a"), 50.0);
    }
    for (day, position) in names.iter().enumerate() {
        for channel in CHANNELS {
            lab = lab
                .sar_alone(&format!("a {channel} @ {position}"), 0.5)
                .with("date", &date(day))
                .with("drift", "0.1");
        }
    }
    lab.powers()
}

/// Each day has a system check at every point, and a liquid measurement there and 100 MHz to either side.
fn equipped(mut lab: Lab) -> Lab {
    let dates = "calibrated_on=2026-01-01|ofdm_validated_on=2026-01-01";
    lab = form(lab, RecordKind::Probe, &format!("name=P|{dates}|points=5250 ±100; 5600 ±100; 5750 ±100"));
    for point in POINTS {
        let dipole = format!("name=D|frequency={point}|tissue=head|calibrated_on=2026-01-01|target_1g=80");
        lab = form(lab, RecordKind::Dipole, &dipole);
        for date in (0..DAYS).map(date) {
            let check = format!(
                "measured_on={date}|frequency={point}|probe=P|dipole=D|liquid=L|input_power=100 mW|sar_1g=8"
            );
            lab = form(lab, RecordKind::SystemCheck, &check);
            for mhz in [point - 100, point, point + 100] {
                let values = format!("permittivity=35.5|conductivity={}", f64::from(mhz) / 1100.0);
                lab = form(
                    lab,
                    RecordKind::Liquid,
                    &format!("name=L|tissue=head|measured_on={date}|frequency={mhz}|{values}"),
                );
            }
        }
    }
    lab
}

fn median(state: &State) -> Duration {
    let run = |_| {
        let start = Instant::now();
        black_box(derive(black_box(state)));
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..RUNS).map(run).collect();
    times.sort();
    times[RUNS / 2]
}

fn main() {
    let bare = results();
    let equipped = equipped(bare.clone());
    assert!(!equipped.plan().findings.iter().any(|finding| finding.is_open_error()));
    let (without, with) = (median(&bare.state), median(&equipped.state));
    println!(
        "A plan of 400 results, median of {RUNS} runs: {without:.0?} alone, and {:.0?} more with 244 equipment records \
         (budget 500µs)",
        with.saturating_sub(without)
    );
}
