//! Tables of equipment. Each must name its equipment, so a report's summary of liquids is not taken for one.

pub(super) mod dipole;
pub(super) mod liquid;
pub(super) mod probe;
pub(super) mod sample;
pub(super) mod system_check;

use sarledger_domain::{Invalid, RecordKind};

use crate::table::{Empty, Field, Read, Row, Units, problem};
use crate::text::quote;

static MODEL: Field = Field::value("equipment_model", "Model", |h| h.is("model", "probe|dipole"));
static CERTIFICATE: Field =
    Field::value("certificate", "Certificate", |h| h.is("certificate", "calibration"));
static CALIBRATED_ON: Field = Field::label("calibrated_on", "Calibrated on", |h| {
    h.is("calibrated|calibration date|cal date", "on|last")
})
.when_empty(Empty::AsAbove);
static DIPOLE: Field =
    Field::label("dipole", "Dipole", |h| h.is("dipole", "serial|sn|s n")).when_empty(Empty::AsAbove);
static TISSUE: Field = Field::label("tissue", "Tissue", |h| h.is("tissue", "")).when_empty(Empty::AsAbove);

const MEGAHERTZ: Units =
    Units { known: &[("mhz", 1.0), ("ghz", 1000.0)], implied: true, plausible: 0.0..=11_000.0 };
const WATTS: Units =
    Units { known: &[("dbm", 0.0), ("mw", 1.0), ("w", 1000.0)], implied: false, plausible: 0.0..=1000.0 };

/// How a cell becomes the text of a record's field.
enum As {
    Text,
    Date,
    /// One date in any form, or several as year-month-day.
    Dates,
    Number(&'static Units),
    /// In the one unit that the field has, which a cell may repeat. Folded.
    Plain(&'static str),
    Power,
}

/// Reads a row as a record of that kind: each of the record's fields, from its column.
fn read_form(row: &Row, kind: RecordKind, columns: &[(&str, &'static Field, As)]) -> Read<()> {
    // Every cell is read before any refusal is passed on, so that all of a row's faults show at once.
    let texts: Vec<_> = columns.iter().map(|(_, field, how)| text_of(row, field, how)).collect();
    let texts: Vec<String> = texts.into_iter().collect::<Read<_>>()?;
    let fields: Vec<_> =
        columns.iter().zip(&texts).map(|((name, ..), text)| (*name, text.as_str())).collect();
    let record = kind.read_form(&fields).and_then(|record| record.check(row.state()).map(|()| record));
    row.propose(record.map_err(|invalid| {
        let column = columns.iter().find(|(name, ..)| Some(*name) == invalid.field.as_deref());
        match column.map(|(_, field, _)| (field, row.get(field))) {
            Some((_, Some(given))) => row.invalid(&given, &invalid),
            Some((field, None)) => row.missing(field, &[]),
            None => row.refuse(problem(row.place(), &invalid), Vec::new()),
        }
    })?);
    Ok(())
}

fn text_of(row: &Row, field: &'static Field, how: &As) -> Read<String> {
    let Some(given) = row.get(field) else { return Ok(String::new()) };
    Ok(match how {
        As::Dates if given.text().contains([';', ',']) => given.text().into_owned(),
        As::Date | As::Dates => row.date(field)?.map(|date| date.to_string()).unwrap_or_default(),
        As::Text => given
            .text()
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
            .join("; "),
        As::Number(units) => row.number(field, units)?.map(|number| number.to_string()).unwrap_or_default(),
        As::Plain(unit) => {
            let number = row.bare_number(&given, 0.0..=100.0)?;
            if number.below || !(number.unit.is_empty() || number.unit == *unit) {
                let problem = format!("{} is not a plain number", quote(&given.text()));
                return Err(row.invalid(&given, &Invalid::new(problem, "Write the number alone")));
            }
            number.value.to_string()
        }
        As::Power => match row.as_written(&given, &WATTS)? {
            number if number.unit == "w" => format!("{} mW", row.converted(&given, &WATTS)?.value),
            number => format!("{} {}", number.value, number.unit),
        },
    })
}
