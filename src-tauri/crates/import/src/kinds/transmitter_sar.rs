//! Results of radios other than Wi-Fi, in a table of their own or among Wi-Fi's.

use sarledger_domain::{Invalid, Name, TransmitterSar, list};

use super::sar::{self, PEAK, RESULTS};
use crate::table::{Empty, Field, Kind, Read, Row};
use crate::text::{quote, squeeze};
use crate::wifi::fields::{BAND, MODE, PLACE, POSITION, SIDE};
use crate::wifi::names;
use crate::wifi::place::place;

static TRANSMITTER: Field =
    Field::label("transmitter", "Transmitter", |h| h.is("transmitter|radio", "other"))
        .when_empty(Empty::AsAbove);

pub(super) static KIND: Kind = Kind {
    label: "SAR of other radios",
    fields: &[&[&TRANSMITTER], &PLACE, &PEAK, &RESULTS],
    required: &[
        &[&TRANSMITTER],
        &[&sar::REPORTED, &sar::REPORTED_1G, &sar::REPORTED_10G],
        &[&POSITION, &SIDE],
    ],
    foreign: &[&MODE],
    values: &[&sar::REPORTED, &sar::REPORTED_1G, &sar::REPORTED_10G],
    read,
    read_untested: None,
};

fn read(row: &Row) -> Read<()> {
    let declared: Vec<&Name> =
        row.device().transmitters.iter().map(|transmitter| &transmitter.name).collect();
    let given = row.require(&TRANSMITTER, &[])?;
    let [name] = names::named(&given.text(), &declared)[..] else {
        let options: Vec<&str> = declared.iter().map(|name| name.as_str()).collect();
        let mend = if options.is_empty() {
            "Declare it in the device".to_owned()
        } else {
            format!("Use {}", list(&options, "or"))
        };
        let invalid = Invalid::new(format!("There is no transmitter {}", quote(&given.text())), mend);
        return Err(row.ask_meaning(&given, &invalid, &options));
    };
    read_result(row, name)
}

/// The device's transmitter that a row of a Wi-Fi table names as its mode or its band.
pub(super) fn named_in<'a>(row: &Row<'a>) -> Option<&'a Name> {
    let transmitters = &row.device().transmitters;
    if transmitters.is_empty() {
        return None;
    }
    let texts =
        [&MODE, &BAND].into_iter().filter_map(|field| row.get(field)).map(|given| squeeze(&given.text()));
    let names = || transmitters.iter().map(|transmitter| &transmitter.name);
    texts.filter(|text| !text.is_empty()).find_map(|text| names().find(|name| squeeze(name) == text))
}

/// We do not scale these, so the lab's reported SAR is the result.
pub(super) fn read_result(row: &Row, transmitter: &Name) -> Read<()> {
    let (place, peak) = (place(row), sar::peak(row));
    let (exposure, position) = place?;
    let pick = |fields: [&'static Field; 2]| {
        crate::wifi::quantities::sar(row, if row.has(fields[0]) { fields[0] } else { fields[1] })
    };
    let (reported, measured) = (
        pick([sar::reported_field(exposure.mass()), &sar::REPORTED]),
        pick([sar::measured_field(exposure.mass()), &sar::SAR]),
    );
    let reported = reported?.ok_or_else(|| {
        let problem = format!(
            "{transmitter} is no Wi-Fi radio, so its result is its reported {} SAR",
            exposure.mass().label()
        );
        row.refuse(
            crate::table::problem(
                row.place(),
                &Invalid::new(problem, "Give it in a column \"Reported SAR (W/kg)\""),
            ),
            Vec::new(),
        )
    })?;
    row.propose(TransmitterSar {
        transmitter: transmitter.clone(),
        exposure: exposure.name.clone(),
        position: position.clone(),
        reported_sar: reported.sar,
        measured_sar: measured?.map(|measured| measured.sar),
        peak_mm: peak?,
    });
    Ok(())
}
