//! The samples of the device under test.

use sarledger_domain::RecordKind;

use super::{As, read_form};
use crate::kinds::sar::SAMPLE;
use crate::table::{Field, Kind, Read, Row};
use crate::wifi::fields::{CHANNEL, FREQUENCY, MODE};

static SERIAL: Field = Field::label("sample_serial", "Serial number", |h| h.is("serial|imei", ""));
static HARDWARE: Field = Field::value("hardware", "Hardware version", |h| h.is("hardware|hw", "version"));
static SOFTWARE: Field =
    Field::value("software", "Software version", |h| h.is("software|firmware|sw", "version"));
static RECEIVED: Field = Field::value("received_on", "Received on", |h| h.is("received|receipt", "on|date"));

pub(in crate::kinds) static KIND: Kind = Kind {
    label: "Samples",
    fields: &[&[&SERIAL, &SAMPLE, &HARDWARE, &SOFTWARE, &RECEIVED]],
    required: &[&[&SAMPLE], &[&SERIAL]],
    foreign: &[&MODE, &CHANNEL, &FREQUENCY],
    values: &[&SERIAL, &HARDWARE, &SOFTWARE, &RECEIVED],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let columns = [
        ("name", &SAMPLE, As::Text),
        ("serial", &SERIAL, As::Text),
        ("hardware", &HARDWARE, As::Text),
        ("software", &SOFTWARE, As::Text),
        ("received_on", &RECEIVED, As::Date),
    ];
    read_form(row, RecordKind::Sample, &columns)
}
