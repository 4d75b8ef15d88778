//! Liquid measurements, one row for each day and frequency, and a lab's own targets for them.

use sarledger_domain::RecordKind;

use super::{As, MEGAHERTZ, TISSUE, read_form};
use crate::kinds::sar::LIQUID;
use crate::table::{Field, Heading, Kind, Read, Row};
use crate::wifi::fields::{DATE, FREQUENCY};

const PERMITTIVITY_WORDS: &str = "permittivity|dielectric constant|εr|ε";
const CONDUCTIVITY_WORDS: &str = "conductivity|σ|sigma";

/// Not a deviation, a limit, or a conductivity in another unit than S/m.
fn is_parameter(h: &Heading, words: &str) -> bool {
    h.has(words) && !h.has("%|deviation|delta|δ|diff*|error|limit|tolerance|ms|cm")
}

static PERMITTIVITY: Field =
    Field::value("permittivity", "Permittivity", |h| is_parameter(h, PERMITTIVITY_WORDS) && !h.has("target"));
static CONDUCTIVITY: Field =
    Field::value("conductivity", "Conductivity", |h| is_parameter(h, CONDUCTIVITY_WORDS) && !h.has("target"));
static TEMPERATURE: Field = Field::value("liquid_temperature", "Liquid temperature", |h| {
    h.is("temperature|temp", "liquid|tissue|c|deg")
});
static COMPENSATED: Field =
    Field::value("compensated", "SAR compensated", |h| h.is("compensated|compensation", "sar"));

static TARGET_PERMITTIVITY: Field = Field::value("target_permittivity", "Target permittivity", |h| {
    is_parameter(h, PERMITTIVITY_WORDS) && h.has("target")
});
static TARGET_CONDUCTIVITY: Field = Field::value("target_conductivity", "Target conductivity", |h| {
    is_parameter(h, CONDUCTIVITY_WORDS) && h.has("target")
});
static SOURCE: Field = Field::value("target_source", "Source of the target", |h| h.is("source", ""));

pub(in crate::kinds) static KIND: Kind = Kind {
    label: "Liquids",
    fields: &[&[
        &LIQUID,
        &TISSUE,
        &DATE,
        &FREQUENCY,
        &PERMITTIVITY,
        &CONDUCTIVITY,
        &TEMPERATURE,
        &COMPENSATED,
    ]],
    required: &[&[&LIQUID], &[&TISSUE], &[&DATE], &[&FREQUENCY], &[&PERMITTIVITY], &[&CONDUCTIVITY]],
    foreign: &[&crate::wifi::fields::POSITION],
    values: &[&PERMITTIVITY, &CONDUCTIVITY],
    read,
    read_untested: None,
};

pub(in crate::kinds) static TARGETS: Kind = Kind {
    label: "Tissue targets",
    fields: &[&[&TISSUE, &FREQUENCY, &TARGET_PERMITTIVITY, &TARGET_CONDUCTIVITY, &SOURCE]],
    required: &[&[&TISSUE], &[&FREQUENCY], &[&TARGET_PERMITTIVITY], &[&TARGET_CONDUCTIVITY], &[&SOURCE]],
    foreign: &[&PERMITTIVITY],
    values: &[&TARGET_PERMITTIVITY, &TARGET_CONDUCTIVITY],
    read: read_target,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let columns = [
        ("name", &LIQUID, As::Text),
        ("tissue", &TISSUE, As::Text),
        ("measured_on", &DATE, As::Date),
        ("frequency", &FREQUENCY, As::Number(&MEGAHERTZ)),
        ("permittivity", &PERMITTIVITY, As::Plain("")),
        ("conductivity", &CONDUCTIVITY, As::Plain("s/m")),
        ("temperature", &TEMPERATURE, As::Plain("°c")),
        ("compensated", &COMPENSATED, As::Text),
    ];
    read_form(row, RecordKind::Liquid, &columns)
}

fn read_target(row: &Row) -> Read<()> {
    let columns = [
        ("tissue", &TISSUE, As::Text),
        ("frequency", &FREQUENCY, As::Number(&MEGAHERTZ)),
        ("permittivity", &TARGET_PERMITTIVITY, As::Plain("")),
        ("conductivity", &TARGET_CONDUCTIVITY, As::Plain("s/m")),
        ("source", &SOURCE, As::Text),
    ];
    read_form(row, RecordKind::TissueTarget, &columns)
}
