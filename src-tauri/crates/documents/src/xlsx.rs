//! A workbook: the text on its first sheet, and each table on a sheet of its own with live formulas.

use std::collections::{BTreeMap, HashMap};

use rust_xlsxwriter::utility::row_col_to_cell;
use rust_xlsxwriter::{
    DocProperties, Format as Style, FormatAlign, FormatBorder, Formula, Url, Workbook, Worksheet, XlsxError,
};

use crate::fonts::width;
use crate::model::Numbered;
use crate::text::{printable, shortened};
use crate::widths::{IN_ANY_FONT, line_count};
use crate::{Block, Cell, Document, Format, Paper, Rendered, Table, Tone};

const MOST_CHARACTERS: usize = 32_767;
const MOST_ARGUMENTS: usize = 255;
// Sizes are in points.
const TYPE_SIZE: f64 = 9.0;
const LINE_HEIGHT: f64 = 12.0;
const HIGHEST_ROW: f64 = 409.0;
/// Longer text is wrapped, in a column that is the wider the more there is of it.
const WRAPPED_WIDTHS: std::ops::RangeInclusive<f64> = 160.0..=380.0;
const CELL_PADDING: f64 = 6.0;
const FILTER_BUTTON: f64 = 12.0;
const FRONT_WIDTHS: [f64; 2] = [170.0, 560.0];
/// The row of a table's column titles, from 0. Above it are the caption and the note.
const TITLE_ROW: u32 = 2;

struct Writer<'a> {
    document: &'a Document,
    /// For each row with an anchor, its last computed cell.
    results: HashMap<&'a str, String>,
    warnings: Vec<String>,
}

pub(crate) fn render(document: &Document) -> Result<Rendered, XlsxError> {
    let tables = named_tables(document);
    let mut writer = Writer { document, results: results(&tables), warnings: Vec::new() };
    let mut sheet_names = tables.iter().map(|(name, _)| name.as_str());
    let mut front = Front { sheet: writer.sheet("Report")?, row: 0 };
    let mut sheets = Vec::new();
    front.title(&mut writer)?;
    let chapters = document.chapters(Format::Xlsx);
    let parts = chapters.into_iter().map(|(heading, blocks)| (Some(heading), blocks));
    for (heading, blocks) in [(None, document.cover_blocks())].into_iter().chain(parts) {
        if let Some(Numbered { label, item }) = heading {
            front.heading(&format!("{label} {item}"), 12)?;
        }
        for Numbered { label, item } in blocks {
            match item {
                Block::Heading(text) => front.heading(&format!("{label} {text}"), 10)?,
                Block::Paragraph(text) => front.pair(&mut writer, "", text, Tone::Plain)?,
                Block::Callout { tone, title, text } => front.pair(&mut writer, title, text, *tone)?,
                Block::Facts(facts) => {
                    for (label, value) in facts {
                        front.pair(&mut writer, label, value, Tone::Plain)?;
                    }
                }
                Block::Table(table) => {
                    let sheet = writer.table(sheet_names.next().unwrap_or(table.name), table)?;
                    front.link(&sheet.name(), &table.caption)?;
                    sheets.push(sheet);
                }
                Block::Figure(figure) => {
                    front.pair(&mut writer, "Figure, not shown", &figure.title, Tone::Plain)?
                }
            }
        }
    }

    let mut workbook = Workbook::new();
    let title = shortened(&document.full_title(), 250);
    workbook
        .set_properties(&DocProperties::new().set_title(title).set_author(shortened(&document.author, 250)));
    for sheet in [front.sheet].into_iter().chain(sheets) {
        workbook.push_worksheet(sheet);
    }
    Ok(Rendered { bytes: workbook.save_to_buffer()?, warnings: writer.warnings })
}

/// The workbook's tables in order, each with a sheet name of its own.
fn named_tables(document: &Document) -> Vec<(String, &Table)> {
    let mut uses = BTreeMap::new();
    let blocks = document.cover.iter().chain(document.sections.iter().flat_map(|section| &section.blocks));
    let named = blocks.filter_map(|block| match block {
        Block::Table(table) if table.formats.contains(&Format::Xlsx) => {
            let count = *uses.entry(table.name).and_modify(|count| *count += 1).or_insert(1);
            Some((if count == 1 { table.name.to_owned() } else { format!("{} {count}", table.name) }, table))
        }
        _ => None,
    });
    named.collect()
}

fn quoted(sheet: &str) -> String {
    format!("'{}'", sheet.replace('\'', "''"))
}

fn results<'a>(tables: &[(String, &'a Table)]) -> HashMap<&'a str, String> {
    let mut results = HashMap::new();
    for (sheet, table) in tables {
        let Some(column) = table.columns.iter().rposition(|column| column.formula.is_some()) else {
            continue;
        };
        for (number, row) in (TITLE_ROW + 1..).zip(&table.rows) {
            if let (Some(anchor), Cell::Number { .. }) = (&row.anchor, &row.cells[column]) {
                results.insert(
                    anchor.as_str(),
                    format!("{}!{}", quoted(sheet), row_col_to_cell(number, column as u16)),
                );
            }
        }
    }
    results
}

/// LibreOffice does not fit a row to its wrapped text, so each row is given its height.
fn row_height<T: AsRef<str>>(texts: impl IntoIterator<Item = T>, widths: &[f64], bold: bool) -> f64 {
    let ems = |width: &f64| (width - CELL_PADDING) / (TYPE_SIZE * IN_ANY_FONT);
    let lines =
        texts.into_iter().zip(widths).map(|(text, width)| line_count(text.as_ref(), ems(width), bold));
    (lines.max().unwrap_or(1) as f64 * LINE_HEIGHT + 3.0).min(HIGHEST_ROW)
}

fn pixels(points: f64) -> u32 {
    (points * 4.0 / 3.0).ceil() as u32
}

fn base() -> Style {
    Style::new().set_font_name("Arial").set_font_size(TYPE_SIZE).set_align(FormatAlign::Top)
}

fn toned(tone: Tone) -> Style {
    let style = base().set_font_color(tone.colours().0);
    if tone == Tone::Plain { style } else { style.set_bold() }
}

impl Writer<'_> {
    /// An empty sheet, set up for printing.
    fn sheet(&self, name: &str) -> Result<Worksheet, XlsxError> {
        let document = self.document;
        // A header holds 255 characters, and & starts a code in it.
        let part = |text: &str, most| shortened(&text.replace('&', "and"), most);
        let notice = part(document.notice.as_deref().unwrap_or_default(), 100);
        let (author, reference) = (part(&document.author, 50), part(&document.reference_line(), 65));
        let mut sheet = Worksheet::new();
        sheet
            .set_name(name)?
            .set_landscape()
            .set_paper_size(if document.paper == Paper::A4 { 9 } else { 1 })
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.5, 0.5, 0.85, 0.7, 0.35, 0.35)
            .set_screen_gridlines(false)
            .set_header(format!("&L&8 {author}&C&8&B {notice}&R&8 {reference}"))
            .set_footer(format!("&L&7 {}&R&7 &A, page &P of &N", part(&document.stamp_line(), 200)));
        Ok(sheet)
    }

    /// Always written as a string, so that it is never computed.
    fn text(
        &mut self,
        sheet: &mut Worksheet,
        at: (u32, u16),
        text: &str,
        style: &Style,
    ) -> Result<(), XlsxError> {
        let mut text = printable(text);
        if text.encode_utf16().count() > MOST_CHARACTERS {
            let place = format!("{}!{}", sheet.name(), row_col_to_cell(at.0, at.1));
            self.warnings.push(format!("The text in {place} is longer than a cell can hold, and was cut."));
            text = shortened(&text, MOST_CHARACTERS / 2).into();
        }
        sheet.write_string_with_format(at.0, at.1, text, style).map(|_| ())
    }

    fn highest_of(&self, anchors: &[String]) -> Option<String> {
        let cells = anchors.iter().map(|anchor| self.results.get(anchor.as_str()).map(String::as_str));
        match cells.collect::<Option<Vec<_>>>()?[..] {
            [only] => Some(only.to_owned()),
            ref cells if (2..=MOST_ARGUMENTS).contains(&cells.len()) => {
                Some(format!("MAX({})", cells.join(",")))
            }
            _ => None,
        }
    }

    fn table(&mut self, name: &str, table: &Table) -> Result<Worksheet, XlsxError> {
        let mut sheet = self.sheet(name)?;
        let widths: Vec<f64> = (0..table.columns.len()).map(|index| column_width(table, index)).collect();
        let last_column = (table.columns.len() - 1) as u16;
        self.text(&mut sheet, (0, 0), &table.caption, &base().set_bold().set_font_size(12))?;
        sheet.set_row_height(0, 20)?;
        if let Some(note) = &table.note {
            let style = base().set_italic().set_text_wrap();
            sheet.merge_range(1, 0, 1, last_column, "", &style)?;
            sheet.set_row_height(1, row_height([note], &[widths.iter().sum()], false))?;
            self.text(&mut sheet, (1, 0), note, &style)?;
        }
        let ruled =
            |style: Style| style.set_text_wrap().set_border(FormatBorder::Thin).set_border_color("C9D1DA");
        let titles = || table.columns.iter().map(|column| &column.title);
        for (index, title) in (0..).zip(titles()) {
            // Left-aligned, since the filter's button covers the right.
            let style = ruled(base().set_bold().set_font_color("FFFFFF").set_background_color("24415E"));
            self.text(&mut sheet, (TITLE_ROW, index), title, &style)?;
            sheet.set_column_width_pixels(index, pixels(widths[usize::from(index)]))?;
        }
        sheet.set_row_height(TITLE_ROW, row_height(titles(), &widths, true))?;

        let are_numbers: Vec<bool> = (0..widths.len()).map(|index| table.holds_numbers(index)).collect();
        for (number, row) in (TITLE_ROW + 1..).zip(&table.rows) {
            let left = ruled(toned(row.tone));
            let right = left.clone().set_align(FormatAlign::Right);
            sheet.set_row_height(
                number,
                row_height(row.cells.iter().map(Cell::shown), &widths, row.tone != Tone::Plain),
            )?;
            for (index, (cell, column)) in (0..).zip(row.cells.iter().zip(&table.columns)) {
                let Cell::Number { value, decimals, is_upper_bound, highest_of } = cell else {
                    let style = if are_numbers[usize::from(index)] { &right } else { &left };
                    self.text(&mut sheet, (number, index), &cell.shown(), style)?;
                    continue;
                };
                let bound = if *is_upper_bound { "\"<\"" } else { "" };
                let style = right.clone().set_num_format(format!("{bound}{:.decimals$}", 0.0));
                let formula = column.formula.as_ref().map(|formula| in_row(formula, table, number));
                match formula.or_else(|| self.highest_of(highest_of)) {
                    Some(formula) => {
                        let formula = Formula::new(formula).set_result(value.to_string());
                        sheet.write_formula_with_format(number, index, formula, &style)?
                    }
                    None => sheet.write_number_with_format(number, index, *value, &style)?,
                };
            }
        }
        sheet.set_freeze_panes(TITLE_ROW + 1, 0)?.set_repeat_rows(TITLE_ROW, TITLE_ROW)?;
        sheet.autofilter(TITLE_ROW, 0, TITLE_ROW + table.rows.len() as u32, last_column)?;
        Ok(sheet)
    }
}

/// A column's formula with the cells of one row in place of the titles.
fn in_row(formula: &str, table: &Table, row: u32) -> String {
    (0..).zip(&table.columns).fold(formula.to_owned(), |formula, (index, column)| {
        formula.replace(&format!("[{}]", column.title), &row_col_to_cell(row, index))
    })
}

fn column_width(table: &Table, index: usize) -> f64 {
    let points = |text: &str, bold| width(text, bold) * TYPE_SIZE * IN_ANY_FONT + CELL_PADDING + 1.0;
    let words = table.columns[index].title.split(' ').map(|word| points(word, true) + FILTER_BUTTON);
    let cells = table.rows.iter().map(|row| points(&row.cells[index].shown(), row.tone != Tone::Plain));
    let unwrapped = words.chain(cells).fold(0.0, f64::max);
    unwrapped.min((unwrapped / 2.0).clamp(*WRAPPED_WIDTHS.start(), *WRAPPED_WIDTHS.end()))
}

/// The first sheet: labels on the left, and text on the right.
struct Front {
    sheet: Worksheet,
    row: u32,
}

impl Front {
    fn title(&mut self, writer: &mut Writer) -> Result<(), XlsxError> {
        let document = writer.document;
        for (column, width) in (0..).zip(FRONT_WIDTHS) {
            self.sheet.set_column_width_pixels(column, pixels(width))?;
        }
        self.heading(&shortened(&document.full_title(), 90), 16)?;
        if let Some(notice) = &document.notice {
            self.pair(writer, "Notice", notice, Tone::Bad)?;
        }
        for (label, value) in &document.stamp {
            self.pair(writer, label, value, Tone::Plain)?;
        }
        Ok(())
    }

    fn heading(&mut self, text: &str, size: u8) -> Result<(), XlsxError> {
        self.row += u32::from(self.row > 0);
        let style = base().set_bold().set_font_size(size).set_font_color("24415E");
        self.sheet.write_string_with_format(self.row, 0, printable(text), &style)?;
        self.sheet.set_row_height(self.row, size + 8)?;
        self.row += 1;
        Ok(())
    }

    fn pair(&mut self, writer: &mut Writer, label: &str, text: &str, tone: Tone) -> Result<(), XlsxError> {
        let style = toned(tone).set_text_wrap();
        writer.text(&mut self.sheet, (self.row, 0), label, &style.clone().set_bold())?;
        writer.text(&mut self.sheet, (self.row, 1), text, &style)?;
        self.sheet.set_row_height(self.row, row_height([label, text], &FRONT_WIDTHS, tone != Tone::Plain))?;
        self.row += 1;
        Ok(())
    }

    fn link(&mut self, sheet: &str, caption: &str) -> Result<(), XlsxError> {
        let style = base().set_font_color("1D5FA8").set_underline(rust_xlsxwriter::FormatUnderline::Single);
        let link = Url::new(format!("internal:{}!A1", quoted(sheet))).set_text(format!("Sheet: {sheet}"));
        self.sheet.write_url_with_format(self.row, 0, link, &style)?;
        self.sheet.write_string_with_format(self.row, 1, printable(caption), &base().set_text_wrap())?;
        self.row += 1;
        Ok(())
    }
}
