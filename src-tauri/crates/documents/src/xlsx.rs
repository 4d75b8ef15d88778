//! A workbook: the text on its first sheet, and each table on a sheet of its own with live formulas.

use std::collections::BTreeSet;

use rust_xlsxwriter::utility::row_col_to_cell;
use rust_xlsxwriter::{
    DocProperties, Format as Style, FormatAlign, FormatBorder, Formula, Url, Workbook, Worksheet, XlsxError,
};

use crate::model::Numbered;
use crate::text::{printable, shortened};
use crate::{Block, Cell, Document, Format, Paper, Rendered, Table, Tone};

const MOST_CHARACTERS: usize = 32_767;
/// In characters.
const WIDEST_COLUMN: usize = 60;
/// The row of a table's column titles, from 0. Above it are the caption and the note.
const TITLE_ROW: u32 = 2;

struct Writer<'a> {
    document: &'a Document,
    sheet_names: BTreeSet<String>,
    warnings: Vec<String>,
}

pub(crate) fn render(document: &Document) -> Result<Rendered, XlsxError> {
    let mut writer = Writer { document, sheet_names: BTreeSet::new(), warnings: Vec::new() };
    let mut front = Front { sheet: writer.sheet("Report")?, row: 0 };
    let mut sheets = Vec::new();
    front.title(&mut writer)?;
    let chapters = document.chapters(Format::Xlsx);
    let parts = chapters.into_iter().map(|(heading, blocks)| (Some(heading), blocks));
    for (heading, blocks) in [(None, document.cover_blocks())].into_iter().chain(parts) {
        let has_figures = blocks.iter().any(|block| matches!(block.item, Block::Figure(_)));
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
                    let sheet = writer.table(table)?;
                    front.link(&sheet.name(), &table.caption)?;
                    sheets.push(sheet);
                }
                Block::Figure(_) => {}
            }
        }
        if has_figures {
            front.pair(&mut writer, "", "The figures are in the PDF, DOCX and HTML files.", Tone::Plain)?;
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

fn base() -> Style {
    Style::new().set_font_name("Arial").set_font_size(9).set_align(FormatAlign::Top)
}

fn toned(tone: Tone) -> Style {
    let style = base().set_font_color(tone.colours().0);
    if tone == Tone::Plain { style } else { style.set_bold() }
}

impl Writer<'_> {
    /// An empty sheet, set up for printing.
    fn sheet(&mut self, name: &str) -> Result<Worksheet, XlsxError> {
        let mut names = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{name} {number}")));
        let name = names.find(|name| self.sheet_names.insert(name.clone())).unwrap_or_default();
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

    fn table(&mut self, table: &Table) -> Result<Worksheet, XlsxError> {
        let mut sheet = self.sheet(table.name)?;
        let widths: Vec<usize> = (0..table.columns.len()).map(|index| column_width(table, index)).collect();
        let last_column = (table.columns.len() - 1) as u16;
        self.text(&mut sheet, (0, 0), &table.caption, &base().set_bold().set_font_size(12))?;
        if let Some(note) = &table.note {
            // A merged cell does not grow with its text.
            let lines = note.chars().count().div_ceil(widths.iter().sum());
            let style = base().set_italic().set_text_wrap();
            sheet
                .merge_range(1, 0, 1, last_column, "", &style)?
                .set_row_height(1, 12.0 * lines as f64 + 5.0)?;
            self.text(&mut sheet, (1, 0), note, &style)?;
        }
        let ruled =
            |style: Style| style.set_text_wrap().set_border(FormatBorder::Thin).set_border_color("C9D1DA");
        for (index, column) in table.columns.iter().enumerate() {
            // Left-aligned, since the filter's button covers the right.
            let style = ruled(base().set_bold().set_font_color("FFFFFF").set_background_color("24415E"));
            self.text(&mut sheet, (TITLE_ROW, index as u16), &column.title, &style)?;
            sheet.set_column_width(index as u16, widths[index] as f64)?;
        }
        for (number, row) in (TITLE_ROW + 1..).zip(&table.rows) {
            let style = ruled(toned(row.tone));
            for (index, (cell, column)) in (0..).zip(row.cells.iter().zip(&table.columns)) {
                let &Cell::Number { value, decimals, is_upper_bound } = cell else {
                    self.text(&mut sheet, (number, index), &cell.shown(), &style)?;
                    continue;
                };
                let bound = if is_upper_bound { "\"<\"" } else { "" };
                let style = style.clone().set_num_format(format!("{bound}{:.decimals$}", 0.0));
                match &column.formula {
                    Some(formula) => {
                        let formula =
                            Formula::new(in_row(formula, table, number)).set_result(value.to_string());
                        sheet.write_formula_with_format(number, index, formula, &style)?
                    }
                    None => sheet.write_number_with_format(number, index, value, &style)?,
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

fn column_width(table: &Table, index: usize) -> usize {
    let words = table.columns[index].title.split(' ').map(|word| word.chars().count() + 3);
    let cells = table.rows.iter().map(|row| row.cells[index].shown().chars().count() + 1);
    words.chain(cells).max().unwrap_or_default().min(WIDEST_COLUMN)
}

/// The first sheet: labels on the left, and text on the right.
struct Front {
    sheet: Worksheet,
    row: u32,
}

impl Front {
    fn title(&mut self, writer: &mut Writer) -> Result<(), XlsxError> {
        let document = writer.document;
        self.sheet.set_column_width(0, 30)?.set_column_width(1, 105)?;
        self.heading(&shortened(&document.full_title(), 90), 16)?;
        if let Some(notice) = &document.notice {
            self.pair(writer, "Notice", notice, Tone::Bad)?;
        }
        Ok(())
    }

    fn heading(&mut self, text: &str, size: u8) -> Result<(), XlsxError> {
        self.row += u32::from(self.row > 0);
        let style = base().set_bold().set_font_size(size).set_font_color("24415E");
        self.sheet.write_string_with_format(self.row, 0, printable(text), &style)?;
        self.row += 1;
        Ok(())
    }

    fn pair(&mut self, writer: &mut Writer, label: &str, text: &str, tone: Tone) -> Result<(), XlsxError> {
        let style = toned(tone).set_text_wrap();
        writer.text(&mut self.sheet, (self.row, 0), label, &style.clone().set_bold())?;
        writer.text(&mut self.sheet, (self.row, 1), text, &style)?;
        self.row += 1;
        Ok(())
    }

    fn link(&mut self, sheet: &str, caption: &str) -> Result<(), XlsxError> {
        let style = base().set_font_color("1D5FA8").set_underline(rust_xlsxwriter::FormatUnderline::Single);
        let link = Url::new(format!("internal:'{sheet}'!A1")).set_text(format!("Sheet: {sheet}"));
        self.sheet.write_url_with_format(self.row, 0, link, &style)?;
        self.sheet.write_string_with_format(self.row, 1, printable(caption), &base().set_text_wrap())?;
        self.row += 1;
        Ok(())
    }
}
