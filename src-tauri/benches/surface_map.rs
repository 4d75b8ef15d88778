//! Reading and drawing a 6 MB surface map. The budget is 1 s, and 1 MB for the picture.

use std::fmt::Write;
use std::time::Instant;

use sarledger_app::plots::{PlotStyle, plot_scan_file};

const RUNS: usize = 5;

fn main() {
    let mut file = "X [m],Y [m],sSAR1g [W/Kg]\n".to_owned();
    for (x, y) in
        (-235..235).flat_map(|x| (-235..235).map(move |y| (1.25 * f64::from(x), 1.25 * f64::from(y))))
    {
        let ripple = 0.002 * (x * 12.9898 + y * 78.233).sin().abs();
        let sar = 1.2 * (-((x - 31.0).powi(2) + (y + 64.0).powi(2)) / 900.0).exp() + ripple;
        writeln!(file, "{:.5},{:.5},{sar:.8}", x / 1000.0, y / 1000.0).expect("a string takes any text");
    }
    let timed = |_| {
        let start = Instant::now();
        let plot =
            plot_scan_file("map.csv", file.as_bytes(), PlotStyle::default()).expect("the map is whole");
        let drawn = start.elapsed();
        let png = plot.png().expect("the plot renders");
        (start.elapsed(), drawn, plot.svg.len(), png.len())
    };
    let mut runs: Vec<_> = (0..RUNS).map(timed).collect();
    runs.sort();
    let (with_png, drawn, svg, png) = runs[RUNS / 2];
    println!("A map of {:.1} MB, median of {RUNS} runs (budget 1 s and 1 MB):", file.len() as f64 / 1e6);
    println!(
        "  read and drawn as SVG in {drawn:.0?}, {} kB; as PNG in {with_png:.0?}, {} kB",
        svg / 1000,
        png / 1000
    );
}
