//! XLSX. Calamine parses a sheet once for its cells, again for its formulas and again for its merged cells,
//! so this spares it the passes that it does not need.

use std::io::{self, Cursor, Write};

use calamine::{DataRef, Reader, SheetType, Xlsx, XlsxError};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::workbook::{Format, convert, damaged, empty_sheet, merge, put, unpack};
use super::{Cell, Sheet};
use crate::Problem;
use crate::limits::Budget;

pub(super) fn read(
    file: &str,
    bytes: &[u8],
    archive: &mut ZipArchive<Cursor<&[u8]>>,
) -> Result<Vec<Sheet>, Problem> {
    let mut outline = Outline { archive: ZipWriter::new(Cursor::new(Vec::new())), has_formulas: false };
    unpack(file, archive, |name, content| outline.add(name, content))?;
    let without_cells = outline.archive.finish().map_err(|error| damaged(file, error))?;

    let damaged = |error: XlsxError| damaged(file, error);
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut without_cells = Xlsx::new(Cursor::new(without_cells.into_inner())).map_err(damaged)?;
    let mut budget = Budget::new(file);
    let mut sheets = Vec::new();
    for about in book.sheets_metadata().to_vec().iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut sheet = empty_sheet(file, about);
        let mut has_empty_cells = false;
        let mut cells = book.worksheet_cells_reader(&about.name).map_err(damaged)?;
        let codes = cells.styles().iter().map(|style| style.number_format.as_ref());
        let formats: Vec<Format> = codes
            .map(|code| code.map(|code| Format::from_code(&code.format_code)).unwrap_or_default())
            .collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            has_empty_cells |= *cell.get_value() == DataRef::Empty;
            let value = match cell.get_value() {
                DataRef::SharedString(text) => Cell::from_text(text),
                other => convert(&other.clone().into(), formats.get(style).copied().unwrap_or_default()),
            };
            put(&mut sheet, cell.get_position(), value, &mut budget)?;
        }
        drop(cells);
        if has_empty_cells && outline.has_formulas {
            // A formula that no spreadsheet has calculated would otherwise pass for an untested row.
            let mut cells = book.worksheet_cells_reader(&about.name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
                if let (Some(formula), DataRef::Empty) = (&cell.formula, &cell.value) {
                    let error = Cell::Error(format!("={formula} (never calculated)").into());
                    put(&mut sheet, cell.pos, error, &mut budget)?;
                }
            }
        }
        let merges = without_cells.merge_cells_by_sheet_name(&about.name).map_err(damaged)?;
        merge(&mut sheet, &merges, &mut budget)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// The workbook with the cells taken out of its sheets.
struct Outline {
    archive: ZipWriter<Cursor<Vec<u8>>>,
    /// False only if it is certain that there is none.
    has_formulas: bool,
}

impl Outline {
    fn add(&mut self, name: &str, content: &[u8]) -> io::Result<()> {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        self.archive.start_file(name, stored)?;
        let parts = std::str::from_utf8(content).ok().and_then(|text| {
            let (before, rest) = text.split_once("<sheetData>")?;
            rest.rsplit_once("</sheetData>").map(|(cells, after)| (before, cells, after))
        });
        let Some((before, cells, after)) = parts else {
            self.has_formulas |= content.windows(9).any(|word| word == b"sheetData");
            return self.archive.write_all(content);
        };
        self.has_formulas |= cells.contains("<f");
        write!(self.archive, "{before}<sheetData/>{after}")
    }
}
