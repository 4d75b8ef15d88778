//! Incident power density at 6 GHz.

use sarledger_domain::{Decibels, Percent, PowerDensity, Uncertainty, WattsPerSquareMetre};

use super::sar::{DENSITY_UNITS, Measured, SAMPLE, SAR};
use crate::table::{Empty, Field, Kind, Read, Row, Units};
use crate::wifi::fields::{CHANNEL, DATE, DUTIES, FREQUENCY, PLACE, POSITION, POWERS, SIDE, SUBJECT};

static DENSITY: Field = Field::value("power_density", "Incident power density", |h| {
    h.has("power density|pspd|ipd|pd")
        && !h.has("absorbed|apd|spectral|dbm|limit|ratio|uncertainty|1 cm|report*|scal*|tune*|factor")
});
static UNCERTAINTY: Field =
    Field::value("uncertainty", "Uncertainty", |h| h.has("uncertainty") && !h.has("factor|scal*"))
        .when_empty(Empty::WithMode);

const UNCERTAINTY_UNITS: Units =
    Units { known: &[("%", 1.0), ("db", 0.0)], implied: false, plausible: 0.0..=500.0 };

pub(super) static KIND: Kind = Kind {
    label: "Power density",
    fields: &[&SUBJECT, &PLACE, &[&DATE, &SAMPLE, &UNCERTAINTY, &DENSITY], &DUTIES, &POWERS],
    required: &[&[&DENSITY], &[&CHANNEL, &FREQUENCY], &[&POSITION, &SIDE]],
    foreign: &[&SAR],
    values: &[&DENSITY],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let (measured, density, uncertainty) =
        (Measured::read(row), row.number(&DENSITY, &DENSITY_UNITS), uncertainty(row));
    let Measured { setup, duty, date, .. } = measured?;
    let density = WattsPerSquareMetre(density?.ok_or_else(|| row.missing(&DENSITY, &[]))?);
    row.propose(PowerDensity {
        measured_on: date,
        sample: row.name(&SAMPLE),
        ..PowerDensity::new(setup, duty, density, uncertainty?)
    });
    Ok(())
}

fn uncertainty(row: &Row) -> Read<Uncertainty> {
    let number = row.as_written(&row.require(&UNCERTAINTY, &[])?, &UNCERTAINTY_UNITS)?;
    Ok(match number.unit.as_str() {
        "db" => Uncertainty::Db(Decibels(number.value)),
        _ => Uncertainty::Percent(Percent(number.value)),
    })
}
