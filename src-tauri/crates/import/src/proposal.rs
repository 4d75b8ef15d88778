//! Files to the facts that would record them. Nothing is written here.

use sarledger_domain::{Fact, Record, Source, State, TestKey};

use crate::plot_page::{self, Page, pdf};
use crate::reconcile::Reconciler;
use crate::report::{FileReport, Log, Report};
use crate::sheet::{self, Book, Sheet};
use crate::table::{Qualifiers, Table, find_tables, read_rows, take_lanes, take_turned};
use crate::wifi::quantities::Stated;
use crate::{Mapping, Place, Problem, kinds, scan_file, text};

/// A file, or the clipboard's text.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// As messages name it. Records keep its last part.
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub sha256: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    pub files: &'a [Input<'a>],
    pub mapping: &'a Mapping,
    /// The reason of the corrections that changed rows become.
    pub reason: &'a str,
    /// What the plan requires now, which is offered first where a plot page fits several tests.
    pub required: &'a [TestKey],
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub report: Report,
    /// In an order in which each passes [`State::check`]. Not to be recorded if the report has an obstacle.
    pub facts: Vec<Fact>,
}

/// A record that a file gives.
#[derive(Clone)]
pub(crate) struct Proposed {
    pub record: Record,
    pub origin: Origin,
    pub claim: Claim,
}

#[derive(Clone, Copy)]
pub(crate) enum Claim {
    /// The row is the record.
    Own,
    /// A power or a tune-up that is printed beside a result: checked if the project has it, else supplied.
    Beside(Stated),
    /// A by-product, which counts only where nothing else gives the record.
    IfLacking,
}

#[derive(Clone)]
pub(crate) enum Origin {
    Row { table: usize, row: usize, group: Qualifiers },
    Page { file: usize, number: usize },
}

/// Turns origins into places.
pub(crate) struct Origins<'a> {
    files: &'a [Input<'a>],
    tables: &'a [Table<'a>],
    /// For each table, its file.
    table_files: &'a [usize],
}

impl Origins<'_> {
    /// The cell of one of a record's fields if there is one, else its row.
    pub fn place(&self, origin: &Origin, field: Option<&str>) -> Place {
        let (table, row, group) = match origin {
            Origin::Row { table, row, group } => (table, row, group),
            Origin::Page { file, number } => {
                return Place { page: Some(*number), ..Place::file(self.files[*file].name) };
            }
        };
        let table = &self.tables[*table];
        let ids: &[&str] = match field.unwrap_or_default() {
            "channel" | "channels" => &["channel", "frequency"],
            "max_power" => &["max_power", "tune_up", "target", "tolerance"],
            "sar" => &["area_sar"],
            "sar_1g" => &["sar_1g", "sar"],
            "sar_10g" => &["sar_10g", "sar"],
            "reported_sar" => &["reported_sar", "reported_sar_1g", "reported_sar_10g"],
            "bandwidth" => &["bandwidth", "mode"],
            "rate" => &["rate", "mode"],
            own => &[own],
        };
        let column = ids.iter().find_map(|id| table.column_for(id, group));
        column.map_or_else(|| table.sheet.row_place(*row), |column| table.cell_place(*row, column))
    }

    pub fn source(&self, origin: &Origin) -> Source {
        let (file, sheet, row) = match *origin {
            Origin::Row { table, row, .. } => {
                let place = self.tables[table].sheet.row_place(row);
                (self.table_files[table], place.sheet, place.row.unwrap_or_default())
            }
            Origin::Page { file, number } => (file, None, number),
        };
        let file = self.files[file];
        Source {
            file: file.file_name().to_owned(),
            sha256: file.sha256.to_owned(),
            sheet,
            row: Some(row as u32),
        }
    }

    /// The mapping's key for the column that holds `field`.
    pub fn column_key(&self, origin: &Origin, field: &str) -> Option<&str> {
        let Origin::Row { table, row, .. } = origin else { return None };
        let table = &self.tables[*table];
        let place = self.place(origin, Some(field));
        let column = table.columns.iter().find(|column| table.cell_place(*row, column) == place)?;
        Some(&column.key)
    }
}

impl<'a> Input<'a> {
    /// Without its folder, which says nothing to another reader of the project.
    pub fn file_name(&self) -> &'a str {
        self.name.rsplit(['/', '\\']).next().unwrap_or(self.name)
    }
}

/// Reads the files, in whatever order they are given, and holds their rows against `state`.
pub fn propose(state: &State, request: &Request) -> Outcome {
    let mut log = Log::default();
    let (files, mapping) = (request.files, request.mapping);
    let Some(device) = state.device() else {
        log.problem(Problem::in_file("The project", "It has no device.", "Declare the device first."));
        return Outcome { report: log.report, facts: Vec::new() };
    };
    let contents: Vec<Option<Content>> =
        files.iter().map(|file| open(file, mapping).map_err(|problem| log.problem(problem)).ok()).collect();

    let (mut tables, mut table_files) = (Vec::new(), Vec::new());
    for (index, (file, content)) in files.iter().zip(&contents).enumerate() {
        let mut report = FileReport { name: file.name.to_owned(), ..FileReport::default() };
        if let Some(Content::Pages { format, .. }) = content {
            report.format.clone_from(format);
        } else if let Some(Content::Tables(book)) = content {
            let found = tables_of(file.name, book, device.record, mapping, &mut log);
            (report.format, report.tables) = (book.format.clone(), found.iter().map(Table::report).collect());
            table_files.extend(found.iter().map(|_| index));
            tables.extend(found);
        }
        log.report.files.push(report);
    }

    let origins = Origins { files, tables: &tables, table_files: &table_files };
    let mut reconciler = Reconciler::new(state, &origins, request.reason);
    // Tune-up comes first: it tells what the other tables' rows can mean.
    let is_tune_up = |kind: &crate::table::Kind| std::ptr::eq(kind, &kinds::tune_up::KIND);
    let declared = read_rows(&tables, is_tune_up, (state, device.record), mapping, &mut log);
    reconciler.take(declared, &mut log);
    let mut measured =
        read_rows(&tables, |kind| !is_tune_up(kind), (reconciler.state(), device.record), mapping, &mut log);
    for (index, content) in contents.iter().enumerate() {
        if let Some(Content::Pages { pages, .. }) = content {
            measured.extend(plot_page::read_pages(
                pages,
                index,
                request,
                (reconciler.state(), device.record),
                &mut log,
            ));
        }
    }
    reconciler.take(measured, &mut log);

    let facts = reconciler.into_facts();
    let mut report = log.report;
    let file_order = |place: &Place| files.iter().position(|file| file.name == place.file);
    report.obstacles.sort_by_cached_key(|obstacle| {
        let place = &obstacle.problem.place;
        (
            file_order(place),
            place.sheet.clone(),
            place.page,
            place.row,
            place.column.as_ref().map(String::len),
            place.column.clone(),
        )
    });
    Outcome { report, facts }
}

enum Content {
    Tables(Book),
    Pages { format: String, pages: Vec<Page> },
}

impl Content {
    fn of(mut book: Book, mapping: &Mapping) -> Result<Self, Problem> {
        for mut sheet in std::mem::take(&mut book.sheets) {
            let lanes = take_lanes(&mut sheet, mapping)?;
            book.sheets.push(sheet);
            book.sheets.extend(lanes);
        }
        let turned: Vec<Sheet> = book.sheets.iter_mut().flat_map(take_turned).collect();
        book.sheets.extend(turned);
        Ok(Self::Tables(book))
    }
}

fn open(&Input { name, bytes, .. }: &Input, mapping: &Mapping) -> Result<Content, Problem> {
    if sheet::is_workbook(bytes) {
        return Content::of(sheet::read(name, bytes)?, mapping);
    }
    if pdf::is_pdf(bytes) {
        let papers = pdf::text(name, bytes)?;
        if !papers.iter().any(|paper| plot_page::is_plot_text(paper)) {
            let message = if papers.iter().all(|paper| paper.trim().is_empty()) {
                "The PDF has no text layer: its pages are pictures."
            } else {
                "The PDF has no DASY4 or DASY5 plot page. Tables are not read from a PDF."
            };
            return Err(Problem::in_file(
                name,
                message,
                "Export the plots as text, or import the results as a table.",
            ));
        }
        let pages = plot_page::pages(name, &papers.join("\u{c}"), true)?;
        return Ok(Content::Pages { format: "plot pages in a PDF".to_owned(), pages });
    }
    let decoded = text::decode(name, bytes)?;
    if plot_page::is_plot_text(&decoded.text) {
        let format = format!("plot pages as text in {}", decoded.encoding);
        return Ok(Content::Pages { format, pages: plot_page::pages(name, &decoded.text, false)? });
    }
    Content::of(sheet::from_text(name, &decoded)?, mapping)
}

fn tables_of<'a>(
    file: &str,
    book: &'a Book,
    device: &sarledger_domain::Device,
    mapping: &Mapping,
    log: &mut Log,
) -> Vec<Table<'a>> {
    /// Each is classified against every kind, so a file that is all headings must not be read for ever.
    const MOST_TABLES: usize = 5000;
    let mut tables: Vec<Table> = Vec::new();
    for sheet in book.sheets.iter().filter(|sheet| sheet.height() > 0) {
        if sheet.hidden {
            log.remark(sheet.place(), "The sheet is hidden, and is left out.");
            continue;
        }
        let blocks = find_tables(sheet, mapping);
        if tables.len() + blocks.len() > MOST_TABLES {
            log.problem(Problem::in_file(
                file,
                "The file has more than the limit of 5000 tables.",
                "Split it, or give its headings once.",
            ));
            return Vec::new();
        }
        let has_parts = || book.sheets.iter().filter(|other| other.name == sheet.name).count() > 1;
        if blocks.is_empty() && sheet.name.is_some() && !has_parts() {
            log.remark(sheet.place(), "The sheet has no table, and is left out.");
        }
        let first = tables.len();
        for block in blocks {
            tables.push(Table::new(sheet, block, tables[first..].last(), device, mapping));
        }
    }
    let alone = tables.iter().all(|table| table.kind.is_none());
    if alone && book.sheets.iter().any(scan_file::is_scan) {
        let mend = "Attach it to its result with \"sarledger attach\", or in the Plots view.";
        log.problem(Problem::in_file(file, "This is a scan of points, not a table of results.", mend));
        return Vec::new();
    }
    if tables.is_empty() {
        let mend = "Give it a row of headings, such as Mode, Channel and Power (dBm).";
        log.problem(Problem::in_file(file, "The file has no table and no DASY4 or DASY5 plot page.", mend));
    }
    tables.iter_mut().for_each(|table| table.settle(alone, mapping, log));
    tables
}
