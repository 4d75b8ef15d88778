mod averages;
mod fields;
mod grids;
mod peaks;
mod sums;
