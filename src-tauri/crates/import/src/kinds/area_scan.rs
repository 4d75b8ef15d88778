//! Area scans, which order the positions.

use sarledger_domain::{AreaScan, Millimetres};

use super::sar::{AREA_SAR, LIQUID, Measured, PROBE};
use crate::table::{Field, Kind, Read, Row};
use crate::wifi::fields::{CHANNEL, DATE, DUTIES, FREQUENCY, MODE, PLACE, POSITION, POWERS, SIDE, SUBJECT};
use crate::wifi::quantities::{self, MILLIMETRES};

static STEP: Field =
    Field::value("step", "Grid step", |h| h.is("step|resolution", "grid|area|scan|size|mm|cm"));
static PROBE_DISTANCE: Field = Field::value("probe_distance", "Probe distance", |h| {
    h.is("probe distance|sensor surface", "distance|mm|cm")
});

pub(super) static KIND: Kind = Kind {
    label: "Area scans",
    fields: &[
        &SUBJECT,
        &PLACE,
        &[&DATE, &STEP, &PROBE_DISTANCE, &PROBE, &LIQUID, &AREA_SAR],
        &DUTIES,
        &POWERS,
    ],
    required: &[&[&AREA_SAR], &[&CHANNEL, &FREQUENCY], &[&POSITION, &SIDE, &MODE]],
    foreign: &[],
    values: &[&AREA_SAR],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let (measured, sar) = (Measured::read(row), quantities::sar(row, &AREA_SAR));
    let (step, distance) = (row.number(&STEP, &MILLIMETRES), row.number(&PROBE_DISTANCE, &MILLIMETRES));
    let scan = measured?.area_scan(sar?.ok_or_else(|| row.missing(&AREA_SAR, &[]))?);
    row.propose(AreaScan {
        step_mm: step?.map(Millimetres),
        probe_distance_mm: distance?.map(Millimetres),
        ..scan
    });
    Ok(())
}
