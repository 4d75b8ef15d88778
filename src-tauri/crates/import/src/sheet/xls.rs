//! The number formats of an XLS workbook, which calamine reads but does not give out.
//! Without them a duty factor shown as 100 % would be read as 1.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use super::workbook::{Format, Layout};
use crate::limits::MAX_BYTES;

// Record types of [MS-XLS] 2.3.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const RK_RUN: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;

const BUILT_IN: [(u16, &str); 6] =
    [(1, "0"), (2, "0.00"), (3, "#,##0"), (4, "#,##0.00"), (9, "0%"), (10, "0.00%")];

/// One for each sheet, in the workbook's order.
pub(super) fn layouts(bytes: &[u8]) -> io::Result<Vec<Layout>> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes))?;
    if !container.exists("/Workbook") {
        return Err(io::Error::other(
            "it has a password, is older than Excel 97, or is another kind of document",
        ));
    }
    let mut stream = Vec::new();
    container.open_stream("/Workbook")?.take(MAX_BYTES).read_to_end(&mut stream)?;

    let mut formats: BTreeMap<u16, Format> = BUILT_IN.map(|(id, code)| (id, Format::from_code(code))).into();
    let (mut styles, mut starts) = (Vec::new(), Vec::new());
    for (kind, data) in records(&stream) {
        match (kind, word(data, 0), word(data, 2)) {
            (FORMAT, Some(id), _) => _ = formats.insert(id, Format::from_code(&format_code(data))),
            (STYLE, _, Some(format)) => styles.push(format),
            (SHEET, Some(low), Some(high)) => starts.push(usize::from(high) << 16 | usize::from(low)),
            _ => {}
        }
    }
    let styles: Vec<Format> = styles.iter().map(|id| formats.get(id).copied().unwrap_or_default()).collect();
    Ok(starts.into_iter().map(|start| layout(stream.get(start..).unwrap_or_default(), &styles)).collect())
}

fn layout(stream: &[u8], styles: &[Format]) -> Layout {
    let mut layout = Layout::default();
    for (kind, data) in records(stream) {
        let count = match kind {
            NUMBER | RK | FORMULA => 1,
            RK_RUN => data.len().saturating_sub(6) / 6,
            _ => continue,
        };
        let (Some(row), Some(first)) = (word(data, 0), word(data, 2)) else { continue };
        for index in 0..count {
            let format = word(data, 4 + 6 * index).and_then(|style| styles.get(usize::from(style)));
            if let Some(format) = format.filter(|format| **format != Format::default()) {
                layout.formats.insert((row.into(), u32::from(first) + index as u32), *format);
            }
        }
    }
    layout
}

/// The records of the part that begins the stream, with those of any chart inside it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0)?, usize::from(word(stream, 2)?));
        let data = stream.get(4..4 + length)?;
        stream = &stream[4 + length..];
        depth += i32::from(kind == BEGIN) - i32::from(kind == END);
        (depth > 0).then_some((kind, data))
    })
}

fn word(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes([*data.get(at)?, *data.get(at + 1)?]))
}

fn format_code(data: &[u8]) -> String {
    let wide = data.get(4).is_some_and(|flags| flags & 1 == 1);
    let text = data.get(5..).unwrap_or_default();
    if wide {
        encoding_rs::UTF_16LE.decode_without_bom_handling(text).0.into_owned()
    } else {
        text.iter().copied().map(char::from).collect()
    }
}
