//! Set `SARLEDGER_PLOTS` to a folder to keep the pictures that these tests draw.

mod charts;
mod maps;

use sarledger_report::plots::Plot;

/// Renders the plot, which also proves that its SVG is well formed.
fn rendered(name: &str, plot: &Plot) -> Vec<u8> {
    let png = plot.png().unwrap();
    if let Some(folder) = std::env::var_os("SARLEDGER_PLOTS") {
        let file = std::path::Path::new(&folder).join(name);
        std::fs::write(file.with_extension("svg"), &plot.svg).unwrap();
        std::fs::write(file.with_extension("png"), &png).unwrap();
    }
    png
}
