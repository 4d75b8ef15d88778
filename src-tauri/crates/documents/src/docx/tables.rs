//! Tables with fixed columns, which stay within the page.

use docx_rs::{
    AlignmentType, Paragraph, Run, Shading, Table as WordTable, TableBorder, TableBorderPosition as Edge,
    TableBorders, TableCell, TableCellMargins, TableLayoutType, TableRow, VAlignType, WidthType,
};

use super::styles::{ACCENT, FAINT};
use super::{run, twips};
use crate::table::Line;
use crate::widths::{IN_ANY_FONT, PADDING, lay_out};
use crate::{Paper, Table, Tone};

const LABEL_WIDTH: f64 = 128.0;
/// How a table starts whose first row must not break. Only the titles of [`data`] are such a row.
const TITLE_ROW_START: &str = "</w:tblGrid><w:tr><w:trPr><w:cantSplit />";

/// Marks the title rows to repeat on every page, which the library cannot say.
pub(super) fn with_repeated_titles(document_xml: &[u8]) -> Vec<u8> {
    let repeated = format!("{TITLE_ROW_START}<w:tblHeader />");
    String::from_utf8_lossy(document_xml).replace(TITLE_ROW_START, &repeated).into_bytes()
}

fn fixed(rows: Vec<TableRow>, widths: &[f64], ruled: &[Edge]) -> WordTable {
    let rule = |edge: &Edge| TableBorder::new(edge.clone()).size(4).color("C9D1DA");
    let padding = twips(PADDING);
    WordTable::without_borders(rows)
        .set_borders(ruled.iter().map(rule).fold(TableBorders::with_empty(), TableBorders::set))
        .layout(TableLayoutType::Fixed)
        .set_grid(widths.iter().copied().map(twips).collect())
        .width(twips(widths.iter().sum()), WidthType::Dxa)
        .margins(TableCellMargins::new().margin(0, padding, 0, padding))
}

fn text(run: Run) -> Paragraph {
    Paragraph::new().style("TableText").add_run(run)
}

fn cell(paragraph: Paragraph, width: f64) -> TableCell {
    TableCell::new().add_paragraph(paragraph).width(twips(width), WidthType::Dxa)
}

pub(super) fn callout(tone: Tone, title: &str, words: &str, paper: Paper) -> WordTable {
    let (ink, wash) = tone.colours();
    let cell = cell(text(run(title).size(24).bold().color(ink)).keep_next(true), paper.text_width())
        .add_paragraph(text(run(words).size(19)))
        .shading(Shading::new().fill(wash));
    let table = fixed(vec![TableRow::new(vec![cell])], &[paper.text_width()], &[]);
    table.margins(TableCellMargins::new().margin(140, 180, 140, 180))
}

pub(super) fn facts(facts: &[(String, String)], paper: Paper) -> WordTable {
    let widths = [LABEL_WIDTH, paper.text_width() - LABEL_WIDTH];
    let row = |(label, value): &(String, String)| {
        let (label, value) = (run(label).size(18).color(FAINT), run(value).size(18));
        TableRow::new(vec![cell(text(label), widths[0]), cell(text(value), widths[1])])
    };
    let table = fixed(facts.iter().map(row).collect(), &widths, &[Edge::InsideH, Edge::Bottom]);
    table.margins(TableCellMargins::new().margin(30, 60, 30, 0))
}

pub(super) fn data(table: &Table, paper: Paper) -> WordTable {
    let (columns, lines) = (table.page_columns(), table.lines());
    let layout = lay_out(table, &lines, paper.text_width(), IN_ANY_FONT);
    let sized = |words: &str| run(words).size((layout.type_size * 2.0) as usize);
    let in_column = |index: usize, paragraph: Paragraph| {
        let numbers = columns[index].1;
        cell(if numbers { paragraph.align(AlignmentType::Right) } else { paragraph }, layout.widths[index])
    };
    let titles = columns.iter().enumerate().map(|(index, (title, _))| {
        let title = text(sized(title).bold().color("FFFFFF")).keep_next(true);
        in_column(index, title).shading(Shading::new().fill(ACCENT)).vertical_align(VAlignType::Bottom)
    });
    let mut rows = vec![TableRow::new(titles.collect()).cant_split()];
    for line in &lines {
        rows.push(match line {
            Line::Group(words) => {
                let cell = cell(text(sized(words).bold()).keep_next(true), layout.widths.iter().sum());
                let wash = Shading::new().fill(Tone::Strong.colours().1);
                TableRow::new(vec![cell.grid_span(columns.len()).shading(wash)]).cant_split()
            }
            Line::Row(row, cells) => {
                let cells = cells.iter().enumerate().map(|(index, cell)| {
                    let run = sized(&cell.shown());
                    let run =
                        if row.tone == Tone::Plain { run } else { run.bold().color(row.tone.colours().0) };
                    in_column(index, text(run))
                });
                let cells = TableRow::new(cells.collect());
                if row.is_long() { cells } else { cells.cant_split() }
            }
        });
    }
    let edges = [Edge::Top, Edge::Bottom, Edge::Left, Edge::Right, Edge::InsideH, Edge::InsideV];
    fixed(rows, &layout.widths, &edges)
}
