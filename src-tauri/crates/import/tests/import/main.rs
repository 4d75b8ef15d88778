mod bad_input;
mod cells;
mod device_file;
mod equipment;
mod lab;
mod lab_tables;
mod no_panic;
mod plot_pages;
mod reconciling;
mod scan_files;
mod sheets;
mod side_by_side;

/// A sample from the workspace's `tests/inputs`.
fn sample(path: &str) -> Vec<u8> {
    let inputs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../tests/inputs");
    std::fs::read(inputs.join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}
