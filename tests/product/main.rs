//! The whole product, through its command line, with real processes and real files.

mod appendix_c;
mod bad_input;
mod cases;
mod corrections;
mod durability;
mod exclusion;
mod scans;
mod schemas;
mod simultaneous;
mod support;
mod timeline;
mod validity;
mod verify;
mod window_api;
