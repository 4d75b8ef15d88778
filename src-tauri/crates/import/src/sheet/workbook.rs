//! Workbooks, through calamine.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls};
use chrono::NaiveDate;
use zip::ZipArchive;

use super::{Book, Cell, Sheet, Slot, ods, xls, xlsx};
use crate::limits::{self, Budget, MAX_BYTES};
use crate::{Problem, number};

pub(super) const ZIP: &[u8] = b"PK\x03\x04";
pub(super) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// What a number format does to the value that the user sees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Format {
    pub percent: bool,
    pub decimals: Option<u8>,
}

/// What calamine does not tell of an XLS or ODS sheet.
#[derive(Default)]
pub(super) struct Layout {
    pub formats: BTreeMap<(u32, u32), Format>,
    pub merges: Vec<Dimensions>,
}

impl Format {
    pub fn from_code(code: &str) -> Self {
        // Quoted, bracketed and escaped parts are only printed: 0.0"%" does not multiply.
        let mut active = String::new();
        let mut chars = code.chars();
        while let Some(c) = chars.next() {
            match c {
                ';' => break,
                '"' => _ = chars.find(|c| *c == '"'),
                '[' => _ = chars.find(|c| *c == ']'),
                '\\' | '_' | '*' => _ = chars.next(),
                _ => active.push(c),
            }
        }
        let fixed = active.contains('0') && !active.contains(['E', 'e', '/']);
        let fraction = active.split_once('.').map_or("", |(_, fraction)| fraction);
        let decimals = fraction.chars().take_while(|c| "0#?".contains(*c)).count().min(17) as u8;
        Self { percent: active.contains('%'), decimals: fixed.then_some(decimals) }
    }
}

pub(super) fn read(file: &str, bytes: &[u8]) -> Result<Book, Problem> {
    // A damaged file can make a reader panic. That must end in a message like any other damage.
    let (format, mut sheets) = catch_unwind(|| read_any(file, bytes))
        .unwrap_or_else(|_| Err(damaged(file, "its structure is broken")))?;
    sheets.iter_mut().for_each(Sheet::find_decimal_mark);
    Ok(Book { format: format.to_owned(), sheets })
}

fn read_any(file: &str, bytes: &[u8]) -> Result<(&'static str, Vec<Sheet>), Problem> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(("XLS", read_xls(file, bytes)?));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|e| damaged(file, e))?;
    if archive.index_for_name("content.xml").is_some() {
        unpack(file, &mut archive, |_, _| Ok(()))?;
        let content = archive.by_name("content.xml").map_err(|e| damaged(file, e))?;
        let layouts = ods::layouts(file, io::BufReader::new(content))?;
        let mut book = Ods::new(Cursor::new(bytes)).map_err(|e| damaged(file, e))?;
        Ok(("ODS", with_layouts(file, &mut book, layouts)?))
    } else {
        Ok(("XLSX", xlsx::read(file, bytes, &mut archive)?))
    }
}

pub(super) fn damaged(file: &str, cause: impl Display) -> Problem {
    Problem::in_file(
        file,
        format!("This cannot be read as an XLSX, XLS or ODS workbook ({cause})."),
        "Open it in a spreadsheet program and save it as XLSX, without a password.",
    )
}

/// Gives each part to `take`. The sizes that an archive declares give a quick refusal; unpacking gives a sure one.
pub(super) fn unpack(
    file: &str,
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    mut take: impl FnMut(&str, &[u8]) -> io::Result<()>,
) -> Result<(), Problem> {
    if archive.decompressed_size().is_some_and(|declared| declared > u128::from(MAX_BYTES)) {
        return Err(limits::too_large_unpacked(file));
    }
    let (mut left, mut content) = (MAX_BYTES, Vec::new());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(|e| damaged(file, e))?;
        content.clear();
        let size = (&mut part).take(left + 1).read_to_end(&mut content).map_err(|e| damaged(file, e))?;
        left = left.checked_sub(size as u64).ok_or_else(|| limits::too_large_unpacked(file))?;
        take(&String::from_utf8_lossy(part.name_raw()), &content).map_err(|e| damaged(file, e))?;
    }
    Ok(())
}

fn read_xls(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let mut layouts = xls::layouts(bytes).map_err(|e| damaged(file, e))?;
    let mut book = Xls::new(Cursor::new(bytes)).map_err(|e| damaged(file, e))?;
    for (layout, about) in layouts.iter_mut().zip(book.sheets_metadata()) {
        layout.merges = book.merge_cells_by_sheet_name(&about.name).unwrap_or_default();
    }
    with_layouts(file, &mut book, layouts)
}

fn with_layouts<'a, B: Reader<Cursor<&'a [u8]>, Error: Display>>(
    file: &str,
    book: &mut B,
    layouts: Vec<Layout>,
) -> Result<Vec<Sheet>, Problem> {
    let all = book.sheets_metadata().to_vec();
    if all.len() != layouts.len() {
        return Err(damaged(file, "its list of sheets is inconsistent"));
    }
    let mut budget = Budget::new(file);
    let mut sheets = Vec::new();
    for (about, layout) in all.iter().zip(layouts).filter(|(about, _)| about.typ == SheetType::WorkSheet) {
        let range: Range<Data> = book.worksheet_range(&about.name).map_err(|e| damaged(file, e))?;
        let (top, left) = range.start().unwrap_or_default();
        let mut sheet = empty_sheet(file, about);
        for (row, column, data) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            put(
                &mut sheet,
                at,
                convert(data, layout.formats.get(&at).copied().unwrap_or_default()),
                &mut budget,
            )?;
        }
        merge(&mut sheet, &layout.merges, &mut budget)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

pub(super) fn empty_sheet(file: &str, about: &calamine::Sheet) -> Sheet {
    let hidden = about.visible != SheetVisible::Visible;
    Sheet { file: file.to_owned(), name: Some(about.name.clone()), hidden, ..Sheet::default() }
}

pub(super) fn put(
    sheet: &mut Sheet,
    (row, column): (u32, u32),
    cell: Cell,
    budget: &mut Budget,
) -> Result<(), Problem> {
    if cell.is_empty() { Ok(()) } else { sheet.put(row as usize, column as usize, Slot::Own(cell), budget) }
}

pub(super) fn merge(sheet: &mut Sheet, merges: &[Dimensions], budget: &mut Budget) -> Result<(), Problem> {
    let width = sheet.rows.iter().map(Vec::len).max().unwrap_or(0);
    for &Dimensions { start: (top, left), end: (bottom, right) } in merges {
        let first = (top as usize, left as usize);
        if sheet.own_cell(first.0, first.1).is_empty() {
            continue;
        }
        for row in first.0..sheet.height().min(bottom as usize + 1) {
            for column in (first.1..width.min(right as usize + 1)).filter(|column| (row, *column) != first) {
                sheet.put(row, column, Slot::Merged { row: top, column: left }, budget)?;
            }
        }
    }
    Ok(())
}

pub(super) fn convert(data: &Data, format: Format) -> Cell {
    let number = |value: f64| match number::round_off(if format.percent { value * 100.0 } else { value }) {
        value if value.is_finite() => {
            Cell::Number { value, percent: format.percent, decimals: format.decimals }
        }
        value => Cell::Error(value.to_string().into()),
    };
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(value) => number(*value as f64),
        Data::Float(value) => number(*value),
        Data::String(text) => Cell::from_text(text),
        Data::Bool(value) => Cell::from_text(if *value { "TRUE" } else { "FALSE" }),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            Cell::Time { seconds: time.as_f64() * 86_400.0 }
        }
        Data::DateTime(time) if time.as_f64() < 100_000.0 => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
                .map_or_else(|| Cell::Error("an impossible date".into()), Cell::Date)
        }
        Data::DateTime(_) => Cell::Error("an impossible date".into()),
        Data::DateTimeIso(text) => {
            text.get(..10).and_then(|day| day.parse().ok()).map_or_else(|| Cell::from_text(text), Cell::Date)
        }
        Data::DurationIso(text) => {
            iso_seconds(text).map_or_else(|| Cell::from_text(text), |seconds| Cell::Time { seconds })
        }
        Data::Error(error) => Cell::Error(error.to_string().into()),
    }
}

/// `PT01H01M00S`, as ODS stores a time.
fn iso_seconds(text: &str) -> Option<f64> {
    let mut parts = text.strip_prefix("PT")?.split(['H', 'M', 'S']).map(|part| part.parse::<f64>().ok());
    Some(parts.next()?? * 3600.0 + parts.next()?? * 60.0 + parts.next()??)
}
