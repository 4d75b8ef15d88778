//! The required tests as a workbook, which imports again once it is filled in.

use rust_xlsxwriter::{Color, Format, FormatBorder, Workbook, XlsxError};
use sarledger_domain::TestKind;
use sarledger_rules::{Row, Status};

use crate::{Error, ErrorCode, Result, Snapshot};

enum Entry {
    Text(String),
    Number(f64),
}

/// A column that names the test. It is left out where no row has a value for it.
type Given = (&'static str, fn(&Row) -> Option<Entry>);

fn text(value: Option<impl ToString>) -> Option<Entry> {
    value.map(|value| Entry::Text(value.to_string()))
}

const GIVEN: [Given; 13] = [
    ("Transmitter", |row| text(row.test.name.as_ref())),
    ("Antenna", |row| text(Some(&row.test.configuration.as_ref()?.antenna))),
    ("State", |row| text(row.test.configuration.as_ref()?.state.as_ref())),
    ("Band", |row| text(row.band())),
    ("Mode", |row| text(Some(row.test.configuration.as_ref()?.mode))),
    ("Bandwidth (MHz)", |row| Some(Entry::Number(row.test.configuration.as_ref()?.bandwidth.0.into()))),
    ("Rate", |row| text(row.test.configuration.as_ref()?.higher_rate())),
    ("Resource unit", |row| text(row.test.configuration.as_ref()?.partial_unit())),
    ("Channel", |row| Some(Entry::Number(row.test.channel?.number.into()))),
    ("Frequency (MHz)", |row| Some(Entry::Number(row.test.channel?.centre().0))),
    ("Exposure", |row| text(row.test.exposure.as_ref())),
    ("Position", |row| text(row.test.position.as_ref())),
    ("Repeat", |row| Some(Entry::Number(row.test.repeat?.into()))),
];

/// Each sheet's name, its kinds of test, and the columns to fill in.
const SHEETS: [(&str, &[TestKind], &[&str]); 4] = [
    ("Power", &[TestKind::Power], &["Power (dBm)"]),
    ("Area scans", &[TestKind::AreaScan], &["Duty (%)", "Area scan SAR (W/kg)", "Date"]),
    (
        "SAR",
        &[TestKind::Sar, TestKind::Repeat],
        &["Duty (%)", "SAR 1g (W/kg)", "SAR 10g (W/kg)", "Drift (dB)", "Date", "Probe", "Sample"],
    ),
    ("Other radios", &[TestKind::TransmitterSar], &["Reported SAR (W/kg)"]),
];

impl Snapshot {
    /// An XLSX workbook with a row for each test that is required now, and how many those are.
    pub fn worksheet(&self) -> Result<(Vec<u8>, usize)> {
        let required: Vec<Row> =
            self.plan.rows().filter(|row| row.decision.status == Status::Required).collect();
        if required.is_empty() {
            return Err(Error::new(
                ErrorCode::Invalid,
                "No test is required now, so there is nothing to fill in.",
            ));
        }
        let failed = |error| Error::new(ErrorCode::Io, format!("The workbook cannot be written: {error}."));
        Ok((write(&required).map_err(failed)?, required.len()))
    }
}

fn write(required: &[Row]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    for (name, kinds, to_fill) in SHEETS {
        let rows: Vec<&Row> = required.iter().filter(|row| kinds.contains(&row.test.kind)).collect();
        if !rows.is_empty() {
            write_table(book.add_worksheet().set_name(name)?, &rows, to_fill)?;
        }
    }
    let has_a_sheet = |row: &&Row| SHEETS.iter().any(|(_, kinds, _)| kinds.contains(&row.test.kind));
    let others: Vec<&Row> = required.iter().filter(|row| !has_a_sheet(row)).collect();
    if !others.is_empty() {
        let sheet = book.add_worksheet().set_name("Also required")?;
        sheet.write_string_with_format(
            0,
            0,
            "Record these in SAR Ledger itself.",
            &Format::new().set_bold(),
        )?;
        for (index, row) in (1..).zip(others) {
            sheet.write_string(index, 0, format!("{}. {}", row.test, row.decision.sentence()))?;
        }
    }
    book.save_to_buffer()
}

fn write_table(
    sheet: &mut rust_xlsxwriter::Worksheet,
    rows: &[&Row],
    to_fill: &[&str],
) -> Result<(), XlsxError> {
    let heading = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
    let cell = Format::new().set_align(rust_xlsxwriter::FormatAlign::Left);
    let empty = Format::new().set_background_color(Color::RGB(0xff_f8_dc)).set_border(FormatBorder::Hair);
    let given: Vec<&Given> =
        GIVEN.iter().filter(|(_, value)| rows.iter().any(|row| value(row).is_some())).collect();
    let headings =
        given.iter().map(|(name, _)| *name).chain(to_fill.iter().copied()).chain(["Clause", "Why"]);
    for (column, name) in (0..).zip(headings) {
        sheet.write_string_with_format(0, column, name, &heading)?;
    }
    let (first_to_fill, clause) = (given.len() as u16, (given.len() + to_fill.len()) as u16);
    for (index, row) in (1..).zip(rows) {
        for (column, (_, value)) in (0..).zip(&given) {
            match value(row) {
                Some(Entry::Text(text)) => _ = sheet.write_string_with_format(index, column, text, &cell)?,
                Some(Entry::Number(number)) => {
                    _ = sheet.write_number_with_format(index, column, number, &cell)?
                }
                None => {}
            }
        }
        for column in first_to_fill..clause {
            sheet.write_blank(index, column, &empty)?;
        }
        sheet.write_string(index, clause, row.decision.rule.clause())?;
        sheet.write_string(index, clause + 1, row.decision.sentence())?;
    }
    sheet
        .set_freeze_panes(1, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0)
        .set_repeat_rows(0, 0)?
        .autofit();
    for (column, name) in (first_to_fill..).zip(to_fill) {
        sheet.set_column_width(column, name.len().max(10) as u32 + 2)?;
    }
    Ok(())
}
