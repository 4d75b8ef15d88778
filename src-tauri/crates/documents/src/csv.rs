//! One table as CSV, with the document's stamp in every row.

use crate::text::printable;
use crate::{Block, Cell, Document, Error, Format};

/// Without it Excel reads the file in a legacy code page.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub(crate) fn render(document: &Document) -> Result<Vec<u8>, Error> {
    let mut blocks = document.sections.iter().flat_map(|section| &section.blocks);
    let table = blocks.find_map(|block| match block {
        Block::Table(table) if table.formats.contains(&Format::Csv) => Some(table),
        _ => None,
    });
    let table = table.ok_or_else(|| Error::of("this document has no table for CSV"))?;
    let notice = document.notice.as_deref().unwrap_or_default();
    let stamp = document.stamp.iter().map(|(label, value)| (label.as_str(), value.as_str()));
    let (labels, values): (Vec<_>, Vec<_>) = stamp.chain([("Notice", notice)]).unzip();

    let mut file = csv::Writer::from_writer(Vec::from(BYTE_ORDER_MARK));
    let titles = table.columns.iter().map(|column| column.title.as_str());
    file.write_record(titles.chain(labels).map(as_text)).map_err(Error::of)?;
    for row in &table.rows {
        let cells = row.cells.iter().map(|cell| match cell {
            Cell::Number { value, .. } => value.to_string(),
            other => as_text(&other.shown()),
        });
        file.write_record(cells.chain(values.iter().copied().map(as_text))).map_err(Error::of)?;
    }
    file.into_inner().map_err(Error::of)
}

/// An apostrophe keeps a spreadsheet from reading text as a formula. Where the list separator is a
/// semicolon, a cell starts after each semicolon or line break too, whatever the quotes say.
fn as_text(text: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start().starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    printable(text).split_inclusive([';', '\n']).map(guarded).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_a_spreadsheet_would_compute_gets_an_apostrophe() {
        assert_eq!(as_text("=1+1"), "'=1+1");
        assert_eq!(as_text("\t@SUM(A1)"), "' @SUM(A1)");
        assert_eq!(as_text("Back;=1+1"), "Back;'=1+1");
        assert_eq!(as_text("0.85 × 1.2 = 1.02"), "0.85 × 1.2 = 1.02");
    }
}
