//! System checks, with SAR as it was measured at the input power.

use sarledger_domain::RecordKind;

use super::{As, DIPOLE, MEGAHERTZ, read_form};
use crate::kinds::sar::{LIQUID, PROBE};
use crate::table::{Field, Kind, Read, Row};
use crate::wifi::fields::{DATE, FREQUENCY};
use crate::wifi::quantities::SAR_UNITS;

static INPUT_POWER: Field =
    Field::value("input_power", "Input power", |h| h.has("input power|forward power"));
// The headings are strict, so that a target or a value normalised to 1 W is never read as the measured one.
static SAR_1G: Field =
    Field::value("check_sar_1g", "System check SAR 1g", |h| h.is("1 g", "sar|measured|w kg|mw g"));
static SAR_10G: Field =
    Field::value("check_sar_10g", "System check SAR 10g", |h| h.is("10 g", "sar|measured|w kg|mw g"));

pub(in crate::kinds) static KIND: Kind = Kind {
    label: "System checks",
    fields: &[&[&DATE, &FREQUENCY, &PROBE, &DIPOLE, &LIQUID, &INPUT_POWER, &SAR_1G, &SAR_10G]],
    required: &[&[&DIPOLE], &[&PROBE], &[&LIQUID], &[&DATE], &[&FREQUENCY], &[&INPUT_POWER], &[&SAR_1G]],
    foreign: &[],
    values: &[&SAR_1G, &SAR_10G],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let columns = [
        ("measured_on", &DATE, As::Date),
        ("frequency", &FREQUENCY, As::Number(&MEGAHERTZ)),
        ("probe", &PROBE, As::Text),
        ("dipole", &DIPOLE, As::Text),
        ("liquid", &LIQUID, As::Text),
        ("input_power", &INPUT_POWER, As::Power),
        ("sar_1g", &SAR_1G, As::Number(&SAR_UNITS)),
        ("sar_10g", &SAR_10G, As::Number(&SAR_UNITS)),
    ];
    read_form(row, RecordKind::SystemCheck, &columns)
}
