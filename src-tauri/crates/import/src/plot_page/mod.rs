//! The text that SPEAG DASY4 and DASY5 print with each plot, from text files and PDFs.

mod figures;
mod matching;
mod page;
pub(crate) mod pdf;
mod printout;
mod records;
mod split;

pub(crate) use page::Page;
pub(crate) use records::read_pages;
pub(crate) use split::{is_plot_text, pages};
