//! The text that SPEAG DASY4 and DASY5 print with each plot, from text files and PDFs.

mod matching;
mod page;
pub(crate) mod pdf;
mod printout;
mod records;

pub(crate) use page::{Page, is_plot_text, pages};
pub(crate) use records::read_pages;
