//! Probes: one row for each calibration.

use sarledger_domain::RecordKind;

use super::{As, CALIBRATED_ON, CERTIFICATE, MODEL, read_form};
use crate::kinds::sar::PROBE;
use crate::table::{Field, Kind, Read, Row};

static POINTS: Field =
    Field::value("calibration_points", "Calibration points", |h| h.has("calibration point*"));
static OFDM: Field =
    Field::value("ofdm_validated_on", "Validated for OFDM on", |h| h.has("ofdm") && h.has("valid*"));

pub(in crate::kinds) static KIND: Kind = Kind {
    label: "Probes",
    fields: &[&[&PROBE, &MODEL, &CALIBRATED_ON, &POINTS, &OFDM, &CERTIFICATE]],
    required: &[&[&PROBE], &[&CALIBRATED_ON], &[&POINTS]],
    foreign: &[],
    values: &[&CALIBRATED_ON, &POINTS],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let columns = [
        ("name", &PROBE, As::Text),
        ("model", &MODEL, As::Text),
        ("calibrated_on", &CALIBRATED_ON, As::Date),
        ("points", &POINTS, As::Text),
        ("ofdm_validated_on", &OFDM, As::Date),
        ("certificate", &CERTIFICATE, As::Text),
    ];
    read_form(row, RecordKind::Probe, &columns)
}
