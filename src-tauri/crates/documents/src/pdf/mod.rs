//! PDF, set by typst. The template is fixed, and reads the document as JSON: no text is ever markup.

mod world;

use serde_json::{Value, json};
use typst::diag::SourceDiagnostic;
use typst_layout::PagedDocument;
use typst_pdf::PdfOptions;

use crate::fonts::Fonts;
use crate::model::Numbered;
use crate::table::Line;
use crate::text::{printable, shortened};
use crate::widths::{IN_OUR_FONT, PADDING, breakable, lay_out};
use crate::{Block, Document, Error, Format, Paper, Rendered, Table, Tone};
use world::Sandbox;

/// The widest word, in ems, that fits wherever running text is set.
const WIDEST_WORD: f64 = 39.0;

pub(crate) fn render(document: &Document) -> Result<Rendered, Error> {
    let mut data = Data { paper: document.paper, figures: Vec::new() };
    let json = data.document(document).to_string();
    let fonts = Fonts::for_texts(data.figures.iter().copied().chain([json.as_str()]));
    let mut files = vec![("document.json".to_owned(), fonts.spelled_out(&json).into_bytes())];
    let figures = data.figures.iter().enumerate();
    files.extend(figures.map(|(index, svg)| (figure_file(index), fonts.spelled_out(svg).into_bytes())));
    files.extend(document.logo.iter().map(|logo| ("logo.png".to_owned(), logo.png.clone())));

    let warnings = fonts.warning().into_iter().collect();
    let sandbox = Sandbox::new(include_str!("template.typ"), files, fonts)?;
    let pages = typst::compile::<PagedDocument>(&sandbox).output;
    // Tags would double the time and the size of a report that is nearly all table cells.
    let options = PdfOptions { tagged: false, ..PdfOptions::default() };
    let bytes = pages.and_then(|pages| typst_pdf::pdf(&pages, &options));
    // Typst keeps every layout for a next run, which a window that stays open cannot afford.
    typst::comemo::evict(0);
    Ok(Rendered { bytes: bytes.map_err(|errors| failure(&errors))?, warnings })
}

fn failure(errors: &[SourceDiagnostic]) -> Error {
    Error::of(errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>().join("; "))
}

fn figure_file(index: usize) -> String {
    format!("figure-{index}.svg")
}

fn prose(text: &str) -> String {
    breakable(&printable(text), WIDEST_WORD, false)
}

/// Turns a document into what the template reads.
struct Data<'a> {
    paper: Paper,
    figures: Vec<&'a str>,
}

impl<'a> Data<'a> {
    fn document(&mut self, document: &'a Document) -> Value {
        let tones = [Tone::Plain, Tone::Strong, Tone::Good, Tone::Warning, Tone::Bad];
        let tones: Value = tones.iter().map(|tone| (tone.name(), json!(tone.colours()))).collect();
        let mut sections = Vec::new();
        for (Numbered { label, item }, blocks) in document.chapters(Format::Pdf) {
            sections.push(json!({ "label": label, "title": prose(item), "blocks": self.blocks(blocks) }));
        }
        let logo = document.logo.as_ref();
        json!({
            "title": prose(&document.title),
            "subject": breakable(&printable(&document.subject), 28.0, false),
            "full_title": shortened(&document.full_title(), 250),
            "author": breakable(&printable(&document.author), 20.0, true),
            "header": [shortened(&document.author, 50), document.reference_line()],
            "logo": logo.map(|logo| json!({ "header": logo.fitted(70.0, 18.0), "cover": logo.fitted(170.0, 60.0) })),
            "notice": document.notice.as_deref().map(prose),
            "stamp": printable(&document.stamp_line()),
            "paper": self.paper.size(),
            "margin": Paper::MARGIN,
            "padding": PADDING,
            "tones": tones,
            "has_contents": document.has_contents,
            "cover": self.blocks(document.cover_blocks()),
            "sections": sections,
        })
    }

    fn blocks(&mut self, blocks: Vec<Numbered<&'a Block>>) -> Vec<Value> {
        let block = |Numbered { label, item }: Numbered<&'a Block>| match item {
            Block::Heading(text) => json!({ "kind": "heading", "label": label, "text": prose(text) }),
            Block::Paragraph(text) => json!({ "kind": "paragraph", "text": prose(text) }),
            Block::Callout { tone, title, text } => {
                json!({ "kind": "callout", "tone": tone.name(), "title": prose(title), "text": prose(text) })
            }
            Block::Facts(facts) => {
                let row = |(label, value): &(String, String)| {
                    [breakable(&printable(label), 13.0, false), prose(value)]
                };
                json!({ "kind": "facts", "rows": facts.iter().map(row).collect::<Vec<_>>() })
            }
            Block::Table(table) => self.table(&label, table),
            Block::Figure(figure) => {
                self.figures.push(&figure.svg);
                json!({
                    "kind": "figure",
                    "label": label,
                    "file": figure_file(self.figures.len() - 1),
                    "size": figure.printed_size(self.paper),
                    "title": prose(&figure.title),
                    "caption": prose(&figure.caption),
                })
            }
        };
        blocks.into_iter().map(block).collect()
    }

    fn table(&self, label: &str, table: &Table) -> Value {
        let lines = table.lines();
        let layout = lay_out(table, &lines, self.paper.text_width(), IN_OUR_FONT);
        let fitted = |text: &str, width: f64, bold| {
            breakable(&printable(text), (width - 2.0 * PADDING) / layout.type_size, bold)
        };
        let line = |line: &Line| match line {
            Line::Group(text) => json!({ "group": prose(&shortened(text, 300)) }),
            Line::Row(row, cells) => {
                let cells = cells.iter().zip(&layout.widths);
                let cells = cells.map(|(cell, &width)| fitted(&cell.shown(), width, row.tone != Tone::Plain));
                json!({ "cells": cells.collect::<Vec<_>>(), "tone": row.tone.name(), "long": row.is_long() })
            }
        };
        let columns = table.page_columns().into_iter().zip(&layout.widths);
        let columns = columns.map(|((title, numbers), &width)| {
            json!({ "title": fitted(title, width, true), "numbers": numbers, "width": width })
        });
        json!({
            "kind": "table",
            "label": label,
            "caption": prose(&table.caption),
            "note": table.note.as_deref().map(prose),
            "type_size": layout.type_size,
            "columns": columns.collect::<Vec<_>>(),
            "lines": lines.iter().map(line).collect::<Vec<_>>(),
        })
    }
}
