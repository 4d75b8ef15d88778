//! Scan files: tables of X, Y, perhaps Z, and SAR.

mod heading;

use sarledger_scan::{Cube, Sample, Scan, ScanError};

use self::heading::{Column, Layout};
use crate::sheet::{self, Cell, Sheet};
use crate::{Place, Problem, text};

#[derive(Clone, Debug)]
pub struct ScanFile {
    /// How the file was read, for a person.
    pub format: String,
    pub scan: Scan,
    /// Whether the table gives the depth of its points.
    pub has_depth: bool,
    /// For a map that is already averaged, its maximum over each mass. `scan` holds the first.
    pub averaged: Vec<(Cube, f64)>,
}

/// Whether a sheet has a scan's headings.
pub fn is_scan(sheet: &Sheet) -> bool {
    heading::find(sheet).is_some()
}

/// Reads the one scan in a file. `file` is the name that messages use.
pub fn read(file: &str, bytes: &[u8]) -> Result<ScanFile, Problem> {
    let book = sheet::read(file, bytes)?;
    let mut tables = book.sheets.iter().filter_map(|sheet| Some((sheet, heading::find(sheet)?)));
    let (sheet, row) = tables.next().ok_or_else(|| heading::no_table(file))?;
    if let Some((second, _)) = tables.next() {
        return Err(Problem::new(
            second.place(),
            "This is the file's second scan.",
            "Keep one scan in a file.",
        ));
    }
    let layout = heading::read(sheet, row)?;
    let table = Table { rows: data_rows(sheet, &layout)?, sheet, layout: &layout };

    let (first_cube, first_column) = &layout.sar[0];
    let samples = table.samples(first_column)?;
    let scan = if first_cube.is_some() { table.averaged_map(&samples)? } else { table.grid(&samples)? };
    let mut averaged = Vec::from_iter(first_cube.map(|cube| (cube, scan.map().highest_sample())));
    for (cube, column) in &layout.sar[1..] {
        let highest = table.averaged_map(&table.samples(column)?)?.map().highest_sample();
        averaged.extend(cube.map(|cube| (cube, highest)));
    }
    Ok(ScanFile {
        format: book.format.clone(),
        scan,
        has_depth: layout.z.is_some() && averaged.is_empty(),
        averaged,
    })
}

/// Leaves out empty rows, and notes: one cell of text on its own.
fn data_rows(sheet: &Sheet, layout: &Layout) -> Result<Vec<usize>, Problem> {
    let mut rows = Vec::with_capacity(sheet.height());
    for row in layout.first_row..sheet.height() {
        let mut filled = sheet.filled(row);
        let Some((_, first)) = filled.next() else { continue };
        match filled.last() {
            None if first.number(sheet.decimal_mark, f64::MIN..=f64::MAX).is_err() => {}
            Some((column, _)) if column >= layout.width => {
                let mend = "Check the separator and the decimal mark, or give the column a heading.";
                return Err(Problem::new(
                    sheet.cell_place(row, column),
                    "This value is under no heading.",
                    mend,
                ));
            }
            _ => rows.push(row),
        }
    }
    if rows.is_empty() {
        return Err(Problem::new(sheet.place(), "The scan has headings but no points.", "Export it again."));
    }
    Ok(rows)
}

struct Table<'a> {
    sheet: &'a Sheet,
    layout: &'a Layout,
    rows: Vec<usize>,
}

impl Table<'_> {
    fn samples(&self, sar: &Column) -> Result<Vec<Sample>, Problem> {
        let Layout { x, y, z, .. } = self.layout;
        let sample = |&row: &usize| {
            Ok(Sample {
                x_mm: self.number(row, x)?,
                y_mm: self.number(row, y)?,
                z_mm: z.as_ref().map_or(Ok(0.0), |z| self.number(row, z))?,
                sar: self.number(row, sar)?,
            })
        };
        self.rows.iter().map(sample).collect()
    }

    fn number(&self, row: usize, column: &Column) -> Result<f64, Problem> {
        let cell = self.sheet.cell(row, column.index);
        // A surface map has hundreds of thousands of plain numbers, which need none of the care below.
        if let Cell::Text(text) = cell
            && let Some(value) = text.parse::<f64>().ok().filter(|value| value.is_finite())
        {
            return Ok(value * column.factor);
        }
        let (message, mend) = match cell.number(self.sheet.decimal_mark, -999.9999..=999.9999) {
            Ok(number) if number.unit.is_empty() => return Ok(number.value * column.factor),
            Ok(_) => (
                format!("{} is more than a number.", text::quote(&cell.text())),
                "Give the unit in the heading only.".into(),
            ),
            Err(_) if cell.is_blank() => (
                "The value is missing, which leaves a hole in the grid.".into(),
                "Export the whole grid.".into(),
            ),
            Err(error) => error.explain(&cell.text()),
        };
        let place =
            Place { heading: Some(column.heading.clone()), ..self.sheet.cell_place(row, column.index) };
        Err(Problem::new(place, message, mend))
    }

    fn grid(&self, samples: &[Sample]) -> Result<Scan, Problem> {
        Scan::from_samples(samples).map_err(|error| self.problem(&error))
    }

    /// Z says here only where the cube stood. Of several planes, the one with the maximum is the map.
    fn averaged_map(&self, samples: &[Sample]) -> Result<Scan, Problem> {
        let flat: Vec<Sample> = samples.iter().map(|&sample| Sample { z_mm: 0.0, ..sample }).collect();
        match Scan::from_samples(&flat) {
            Err(ScanError::Duplicate { samples: [a, b], .. }) if samples[a].z_mm != samples[b].z_mm => {
                let hottest = samples.iter().max_by(|a, b| a.sar.total_cmp(&b.sar)).map(|sample| sample.z_mm);
                let (rows, plane): (Vec<usize>, Vec<Sample>) =
                    self.rows.iter().zip(samples).filter(|(_, sample)| Some(sample.z_mm) == hottest).unzip();
                Table { rows, ..*self }.grid(&plane)
            }
            other => other.map_err(|error| self.problem(&error)),
        }
    }

    fn problem(&self, error: &ScanError) -> Problem {
        let (mut message, mend) = error.sentences();
        let ScanError::Duplicate { samples: [first, second], .. } = *error else {
            return Problem::new(self.sheet.place(), message, mend);
        };
        message += &format!(" It is in row {} too.", self.rows[first] + 1);
        Problem::new(self.sheet.row_place(self.rows[second]), message, mend)
    }
}
