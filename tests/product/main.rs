//! The whole product, through its command line, with real processes and real files.

mod appendix_c;
mod bad_input;
mod cases;
mod corrections;
mod device;
mod documents;
mod durability;
mod examples;
mod exclusion;
mod formats;
mod importing;
mod manual;
mod reports;
mod scans;
mod schemas;
mod sign_off;
mod simultaneous;
mod support;
mod timeline;
mod tune_up_grid;
mod validity;
mod verify;
mod what_if;
mod window_api;
