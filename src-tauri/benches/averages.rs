//! Both averages of a 7×7×12 zoom scan, from its unsorted points. The budget is 0.5 ms.

use std::hint::black_box;
use std::time::Instant;

use sarledger_app::scan::{Cube, Sample, Scan};

const RUNS: usize = 2000;

fn main() {
    let samples: Vec<Sample> = (0..7 * 7 * 12)
        .map(|n| {
            let (x_mm, y_mm) = (f64::from(n / 12 % 7 - 3) * 4.0, f64::from(n / 84 - 3) * 4.0);
            let z_mm = 1.4 + f64::from(n % 12) * 2.0;
            let sar = 4.0 * (-((x_mm - 0.7).powi(2) + (y_mm + 0.4).powi(2)) / 72.0 - z_mm / 3.1).exp();
            Sample { x_mm, y_mm, z_mm, sar }
        })
        .collect();
    let mut times: Vec<_> = (0..RUNS)
        .map(|_| {
            let start = Instant::now();
            let Ok(Scan::Volume(volume)) = Scan::from_samples(black_box(&samples)) else {
                panic!("the samples are a whole zoom scan");
            };
            for cube in [Cube::OneGram, Cube::TenGrams] {
                black_box(volume.average(cube).expect("the cube lies within the scan"));
            }
            start.elapsed()
        })
        .collect();
    times.sort();
    println!(
        "1-g and 10-g averages of a 7×7×12 scan: median {:.0?} of {RUNS} runs (budget 500µs)",
        times[RUNS / 2]
    );
}
