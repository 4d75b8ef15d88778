//! The merged cells, percentages and extent of an ODS workbook's sheets, which calamine does not give out.
//! The extent is checked first because a few bytes of ODS can repeat one cell a billion times.

use std::io::BufRead;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

use super::workbook::{Format, Layout, damaged};
use crate::Problem;
use crate::limits::Budget;

/// One for each sheet, in the workbook's order.
pub(super) fn layouts(file: &str, content: impl BufRead) -> Result<Vec<Layout>, Problem> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let (mut buffer, mut sheets) = (Vec::new(), Vec::<Walk>::new());
    let mut budget = Budget::new(file);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer).map_err(|e| damaged(file, e))? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(sheets.into_iter().map(|walk| walk.layout).collect()),
            _ => continue,
        };
        match (tag.name().as_ref(), sheets.last_mut()) {
            ("table:table", _) => sheets.push(Walk::default()),
            ("table:table-row", Some(walk)) => walk.row(&tag),
            ("table:table-cell" | "table:covered-table-cell", Some(walk)) => walk.cell(&tag, &mut budget)?,
            _ => {}
        }
    }
}

#[derive(Default)]
struct Walk {
    layout: Layout,
    rows: std::ops::Range<u32>,
    column: u32,
    height: usize,
    width: usize,
}

impl Walk {
    fn row(&mut self, tag: &BytesStart) {
        self.rows = self.rows.end..self.rows.end.saturating_add(count(tag, "table:number-rows-repeated"));
        self.column = 0;
    }

    fn cell(&mut self, tag: &BytesStart, budget: &mut Budget) -> Result<(), Problem> {
        let columns = self.column..self.column.saturating_add(count(tag, "table:number-columns-repeated"));
        self.column = columns.end;
        let Some(kind) = attribute(tag, "office:value-type") else { return Ok(()) };

        let (height, width) = (self.rows.end as usize, self.width.max(columns.end as usize));
        let added = height.saturating_mul(width) - self.height.saturating_mul(self.width);
        budget.spend(height - self.height, added)?;
        (self.height, self.width) = (height, width);

        let (down, across) =
            (count(tag, "table:number-rows-spanned"), count(tag, "table:number-columns-spanned"));
        if down > 1 || across > 1 {
            let start = (self.rows.start, columns.start);
            let end = (start.0.saturating_add(down - 1), start.1.saturating_add(across - 1));
            self.layout.merges.push(Dimensions { start, end });
        }
        if kind == "percentage" {
            let cells = self.rows.clone().flat_map(|row| columns.clone().map(move |column| (row, column)));
            self.layout.formats.extend(cells.map(|at| (at, Format { percent: true, decimals: None })));
        }
        Ok(())
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.value.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|value| value.parse().ok()).unwrap_or(1).max(1)
}
