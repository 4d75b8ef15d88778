//! Dipoles: one row for each calibration, frequency and tissue.

use sarledger_domain::RecordKind;

use super::{As, CALIBRATED_ON, CERTIFICATE, DIPOLE, MEGAHERTZ, MODEL, TISSUE, read_form};
use crate::table::{Field, Heading, Kind, Read, Row};
use crate::wifi::fields::FREQUENCY;
use crate::wifi::quantities::SAR_UNITS;

/// Certificates also print SAR at the power that they were measured with, so the heading must say 1 W.
fn is_target(h: &Heading) -> bool {
    h.has("target") && h.has("1 w")
}

static TARGET_1G: Field = Field::value("target_1g", "Target SAR 1g at 1 W", |h| is_target(h) && h.has("1 g"));
static TARGET_10G: Field =
    Field::value("target_10g", "Target SAR 10g at 1 W", |h| is_target(h) && h.has("10 g"));
static CHECKS: Field =
    Field::value("yearly_checks", "Yearly checks", |h| h.has("yearly check*|annual check*"));

pub(in crate::kinds) static KIND: Kind = Kind {
    label: "Dipoles",
    fields: &[&[
        &DIPOLE,
        &MODEL,
        &FREQUENCY,
        &TISSUE,
        &CALIBRATED_ON,
        &TARGET_1G,
        &TARGET_10G,
        &CHECKS,
        &CERTIFICATE,
    ]],
    required: &[&[&DIPOLE], &[&CALIBRATED_ON], &[&FREQUENCY], &[&TARGET_1G]],
    foreign: &[],
    values: &[&TARGET_1G, &TARGET_10G],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let columns = [
        ("name", &DIPOLE, As::Text),
        ("model", &MODEL, As::Text),
        ("frequency", &FREQUENCY, As::Number(&MEGAHERTZ)),
        ("tissue", &TISSUE, As::Text),
        ("calibrated_on", &CALIBRATED_ON, As::Date),
        ("target_1g", &TARGET_1G, As::Number(&SAR_UNITS)),
        ("target_10g", &TARGET_10G, As::Number(&SAR_UNITS)),
        ("checked_on", &CHECKS, As::Dates),
        ("certificate", &CERTIFICATE, As::Text),
    ];
    read_form(row, RecordKind::Dipole, &columns)
}
