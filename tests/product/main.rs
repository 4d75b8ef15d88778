//! The whole product, through its command line, with real processes and real files.

mod exclusion;
mod schemas;
mod support;
