//! Plots and documents.

pub mod plots;
