//! One document model, written as PDF, DOCX, XLSX, CSV and HTML.
//!
//! It knows nothing of SAR. Every text in a [`Document`] is data: no format reads it as markup or a formula.

mod csv;
mod docx;
mod fonts;
mod html;
mod model;
mod pdf;
mod picture;
mod table;
mod text;
mod widths;
mod xlsx;

pub use model::{Block, Document, Figure, Paper, Section, Tone};
pub use picture::Picture;
pub use table::{Cell, Column, Link, Row, Table};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Docx,
    Xlsx,
    Csv,
    Html,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Pdf, Self::Docx, Self::Xlsx, Self::Csv, Self::Html];

    /// The ending of its files, without the dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Docx => "docx",
            Self::Xlsx => "xlsx",
            Self::Csv => "csv",
            Self::Html => "html",
        }
    }
}

/// A finished file.
#[derive(Debug, Clone)]
pub struct Rendered {
    pub bytes: Vec<u8>,
    /// What the file could not show as given.
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl std::fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl Document {
    pub fn render(&self, format: Format) -> Result<Rendered, Error> {
        let plain = |bytes| Rendered { bytes, warnings: Vec::new() };
        match format {
            Format::Pdf => pdf::render(self),
            Format::Docx => docx::render(self),
            Format::Xlsx => xlsx::render(self).map_err(Error::of),
            Format::Csv => csv::render(self).map(plain),
            Format::Html => Ok(plain(html::render(self).into_bytes())),
        }
    }
}
