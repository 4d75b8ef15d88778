//! Conducted power, with or without the tune-up beside it.

use sarledger_domain::{Channel, Configuration, PowerReading, TuneUp};

use super::sar::{AREA_SAR, REPORTED, SAR};
use crate::proposal::Claim;
use crate::table::{Kind, Read, Row};
use crate::wifi::fields::{
    CHANNEL, FREQUENCY, MAX_POWER, POSITION, POWER, POWERS, SUBJECT, TARGET, TOLERANCE, TUNE_UP,
};
use crate::wifi::quantities::{self, Stated};
use crate::wifi::subject::subject;

pub(super) static KIND: Kind = Kind {
    label: "Power",
    fields: &[&SUBJECT, &POWERS],
    required: &[&[&POWER], &[&CHANNEL, &FREQUENCY]],
    foreign: &[&POSITION, &SAR, &AREA_SAR, &REPORTED],
    values: &[&POWER],
    read,
    read_untested: Some(read_tune_up_alone),
};

fn read(row: &Row) -> Read<()> {
    require_measured(row)?;
    let (subject, power, tune_up) =
        (subject(row, None), quantities::measured_power(row), quantities::tune_up(row));
    let (subject, power) = (subject?, power?.ok_or_else(|| row.missing(&POWER, &[]))?.power);
    claim_tune_up(row, &subject.configuration, subject.channel, tune_up?);
    let reading = PowerReading::new(subject.configuration, subject.channel, power);
    row.propose(PowerReading { lab_frequency_mhz: subject.other_frequency, ..reading });
    Ok(())
}

/// Under the title "Tune-up", a column "Power" may hold what is declared. Taken as measured, it would scale nothing.
fn require_measured(row: &Row) -> Read<()> {
    let Some(column) = row.column(&POWER).filter(|column| !column.mapped) else { return Ok(()) };
    let heading = &column.heading;
    let has_tune_up = [&MAX_POWER, &TUNE_UP, &TARGET].iter().any(|field| row.table().column(field).is_some());
    let is_declared = heading.title.has("tune*|target|nominal") && !heading.title.has("measure*|result*");
    if (is_declared || heading.has("max|maximum")) && !has_tune_up && !heading.has("measured|meas") {
        return Err(row.ask_field(
            column,
            "This can be the measured power or the tune-up maximum.",
            &[&POWER, &MAX_POWER],
        ));
    }
    Ok(())
}

/// A mode whose power was not required still declares its tune-up.
fn read_tune_up_alone(row: &Row) -> Read<()> {
    if ![&MAX_POWER, &TUNE_UP, &TARGET, &TOLERANCE].iter().any(|field| row.get(field).is_some()) {
        return Ok(());
    }
    let (subject, tune_up) = (subject(row, None), quantities::tune_up(row));
    let subject = subject?;
    claim_tune_up(row, &subject.configuration, subject.channel, tune_up?);
    Ok(())
}

pub(super) fn claim_tune_up(
    row: &Row,
    configuration: &Configuration,
    channel: Channel,
    stated: Option<Stated>,
) {
    if let Some(stated) = stated {
        let band = channel.band(configuration.bandwidth);
        let record = TuneUp {
            configuration: configuration.clone(),
            band,
            channels: vec![channel.number],
            max_power: stated.power,
        };
        row.claim(record, Claim::Beside(stated));
    }
}
