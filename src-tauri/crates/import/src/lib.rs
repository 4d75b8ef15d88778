//! Reads the files that labs have into proposed records.
//!
//! [`text`] decodes bytes, [`sheet`] turns text and workbooks into cells, and [`number`] and [`date`]
//! read what a cell holds. Whatever cannot be read for certain is a [`Problem`] with its place and mend.

pub mod date;
pub mod limits;
pub mod number;
mod problem;
pub mod scan_file;
pub mod sheet;
pub mod text;

pub use problem::{Place, Problem, column_letters};
