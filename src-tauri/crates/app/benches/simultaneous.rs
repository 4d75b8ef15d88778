//! What clause 6 adds to deriving the flagship's plan. The budget is 1 ms.

use std::hint::black_box;
use std::time::{Duration, Instant};

use sarledger_app::domain::{Device, Fact, State};
use sarledger_app::examples::{Growth, grown_flagship};
use sarledger_app::rules::derive;

const RUNS: usize = 101;

fn fastest(state: &State) -> Duration {
    let timed = |_| {
        let start = Instant::now();
        black_box(derive(state));
        start.elapsed()
    };
    (0..RUNS).map(timed).min().unwrap_or_default()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let project = grown_flagship(Growth { records: 0, scans: true, ..Growth::times(1) })?;
    let device = project.state().device().ok_or("the flagship has no device")?;
    let alone = Device { combinations: Vec::new(), chain_sets: Vec::new(), ..device.record.clone() };
    let mut without = project.state().clone();
    let correction =
        Fact::Corrected { target: device.seq, reason: String::new(), record: alone.into(), source: None };
    without.apply(project.head().seq + 1, correction)?;

    let (whole, rest) = (fastest(project.state()), fastest(&without));
    let (cases, added) = (project.plan().cases.len(), whole.saturating_sub(rest));
    println!(
        "{cases} simultaneous cases add {added:.2?} to a derivation of {whole:.2?}, fastest of {RUNS} (budget 1ms)"
    );
    Ok(())
}
