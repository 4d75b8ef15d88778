//! Reads the files that labs have into proposed records.
//!
//! [`text`] decodes bytes, [`sheet`] turns text and workbooks into cells, and [`number`] and [`date`]
//! read what a cell holds. Whatever cannot be read for certain is a [`Problem`] with its place and mend.
//! [`propose`] builds on them: from files to the facts that would record them, with a [`Report`].

pub mod date;
mod kinds;
pub mod limits;
mod mapping;
pub mod number;
mod plot_page;
mod problem;
mod proposal;
mod reconcile;
mod report;
pub mod scan_file;
pub mod sheet;
mod table;
pub mod text;
mod toml_file;
mod wifi;
mod words;

pub use kinds::{FieldName, field_names};
pub use mapping::{Choice, Mapping};
pub use problem::{Place, Problem, column_letters};
pub use proposal::{Input, Outcome, Request, propose};
pub use report::{
    ColumnReport, Counts, FileReport, Obstacle, PageReport, Remark, Report, RowReport, RowStatus, TableReport,
};
pub use toml_file::read_device;
