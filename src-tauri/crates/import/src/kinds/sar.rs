//! SAR results, with whatever a lab prints beside them.

use chrono::NaiveDate;
use sarledger_domain::{
    AreaScan, Decibels, Invalid, Mass, MeasuredSar, Megahertz, Millimetres, Name, Percent, Point,
    PowerReading, SarResult, Setup, WattsPerSquareMetre,
};

use super::power::claim_tune_up;
use super::transmitter_sar;
use crate::proposal::Claim;
use crate::table::{Empty, Field, Heading, Kind, Read, Row, Units};
use crate::text::quote;
use crate::wifi::fields::{CHANNEL, DATE, DUTIES, FREQUENCY, MODE, PLACE, POSITION, POWERS, SIDE, SUBJECT};
use crate::wifi::place::setup;
use crate::wifi::quantities::{self, MILLIMETRES, SAR_UNITS};
use crate::words::Words;

pub(super) static KIND: Kind = Kind {
    label: "SAR",
    fields: &[
        &SUBJECT,
        &PLACE,
        &[&REPEAT, &DATE, &PROBE, &LIQUID, &SAMPLE, &DRIFT, &APD],
        &PEAK,
        &RESULTS,
        &DUTIES,
        &[&SCALING_FACTOR],
        &POWERS,
    ],
    required: &[&[&SAR_1G, &SAR_10G, &SAR], &[&CHANNEL, &FREQUENCY], &[&POSITION, &SIDE, &MODE]],
    foreign: &[],
    values: &[&SAR_1G, &SAR_10G, &SAR, &AREA_SAR],
    read,
    read_untested: Some(refuse_reported_alone),
};

pub(super) static PEAK: [&Field; 3] = [&PEAK_X, &PEAK_Y, &PEAK_Z];
/// In the order in which their headings are tried.
pub(super) static RESULTS: [&Field; 7] =
    [&AREA_SAR, &REPORTED_1G, &REPORTED_10G, &REPORTED, &SAR_1G, &SAR_10G, &SAR];

pub(super) fn measured_field(mass: Mass) -> &'static Field {
    if mass == Mass::OneGram { &SAR_1G } else { &SAR_10G }
}

pub(super) fn reported_field(mass: Mass) -> &'static Field {
    if mass == Mass::OneGram { &REPORTED_1G } else { &REPORTED_10G }
}

fn is_sar(h: &Heading) -> bool {
    let has_figure = h.has("w kg|mw g|mw kg|1 g|10 g");
    (h.has("sar") || has_figure)
        && !h.has("limit|target|ratio|deviation|drift|plot|sum|factor|margin|%|required|exclu*|threshold|dbm|setting*|y n|yes|uncertainty")
        && (has_figure || !h.has("test|tested|system|probe"))
}

fn is_scaled(h: &Heading) -> bool {
    h.has("report*|scal*|tune*|correct*|adjust*|normali*|final|calculated|compensated")
}

/// The mass that a heading names, else its title; none if that is both or neither.
fn mass(h: &Heading) -> Option<Mass> {
    let named = |words: &Words| (words.has("1 g|1 gram"), words.has("10 g|10 gram"));
    match (named(&h.words), named(&h.title)) {
        ((true, false), _) | ((false, false), (true, false)) => Some(Mass::OneGram),
        ((false, true), _) | ((false, false), (false, true)) => Some(Mass::TenGram),
        _ => None,
    }
}

fn is_result(h: &Heading) -> bool {
    is_sar(h) && !h.has("area|peak|extrapolated|estimated|fast|point|surface") && !h.title.has("area scan*")
        || (is_sar(h) && h.has("zoom"))
}

pub(super) static AREA_SAR: Field = Field::value("area_sar", "Area scan SAR", |h| {
    let is_area = h.has("area|fast") || (h.title.has("area scan*") && !h.has("zoom") && !h.title.has("zoom"));
    is_area && !is_scaled(h) && (is_sar(h) || h.is("area scan", "max|maximum|peak|value|result"))
});
static SAR_1G: Field =
    Field::value("sar_1g", "SAR 1g", |h| is_result(h) && !is_scaled(h) && mass(h) == Some(Mass::OneGram));
static SAR_10G: Field =
    Field::value("sar_10g", "SAR 10g", |h| is_result(h) && !is_scaled(h) && mass(h) == Some(Mass::TenGram));
pub(super) static SAR: Field =
    Field::value("sar", "SAR over the exposure's mass", |h| is_result(h) && !is_scaled(h));
pub(super) static REPORTED_1G: Field = Field::value("reported_sar_1g", "The lab's reported SAR 1g", |h| {
    is_result(h) && is_scaled(h) && mass(h) == Some(Mass::OneGram)
});
pub(super) static REPORTED_10G: Field = Field::value("reported_sar_10g", "The lab's reported SAR 10g", |h| {
    is_result(h) && is_scaled(h) && mass(h) == Some(Mass::TenGram)
});
pub(super) static REPORTED: Field = Field::value("reported_sar", "The lab's reported SAR", |h| {
    // "Tune-up value", with no unit of power, is the result scaled to the tune-up.
    (is_result(h) && is_scaled(h)) || h.is("reported|scaled|tune up value", "value|result")
});
static SCALING_FACTOR: Field = Field::value("scaling_factor", "The lab's scaling factor", |h| {
    h.is("scaling|scale|factor", "scal*|tune|up|tuneup|power|ratio") && h.unit().is_none()
});

pub(crate) static REPEAT: Field =
    Field::label("repeat", "Repeat", |h| h.is("repeat|repeated|repetition", "measurement"))
        .in_title(|title, _| repeat_in_title(title).map(|repeat| repeat.to_string()));
pub(super) static PROBE: Field =
    Field::label("probe", "Probe", |h| h.is("probe", "serial|sn|s n|e field")).when_empty(Empty::WithMode);
pub(super) static LIQUID: Field =
    Field::label("liquid", "Liquid", |h| h.is("liquid", "batch")).when_empty(Empty::WithMode);
pub(super) static SAMPLE: Field =
    Field::label("sample", "Sample", |h| h.is("sample|serial", "device|sn|s n")).when_empty(Empty::WithMode);
static DRIFT: Field = Field::value("drift", "Drift", |h| h.has("drift") && !h.has("limit|scal*|factor|w kg"));
static PEAK_X: Field =
    Field::value("peak_x", "Peak X", |h| h.is("x", "peak|sar|location|coordinate*|mm|cm|m"));
static PEAK_Y: Field =
    Field::value("peak_y", "Peak Y", |h| h.is("y", "peak|sar|location|coordinate*|mm|cm|m"));
static PEAK_Z: Field =
    Field::value("peak_z", "Peak Z", |h| h.is("z", "peak|sar|location|coordinate*|mm|cm|m"));
static APD: Field = Field::value("apd", "Absorbed power density", |h| {
    h.has("apd|psapd|absorbed") && !is_scaled(h) && !h.has("limit|1 cm")
});

const DRIFT_UNITS: Units =
    Units { known: &[("db", 1.0), ("%", 0.0)], implied: false, plausible: -100.0..=100.0 };
pub(super) const DENSITY_UNITS: Units =
    Units { known: &[("w/m2", 1.0), ("mw/cm2", 10.0)], implied: false, plausible: 0.0..=999.0 };

/// What an area scan and a SAR result share.
pub(super) struct Measured {
    pub setup: Setup,
    pub duty: Percent,
    pub date: Option<NaiveDate>,
    probe: Option<Name>,
    liquid: Option<Name>,
    other_frequency: Option<Megahertz>,
}

impl Measured {
    /// Also proposes the power and the tune-up that stand beside the result.
    pub fn read(row: &Row) -> Read<Self> {
        let (setup, duty, date) = (setup(row), quantities::duty(row), row.date(&DATE));
        let (power, tune_up) = (quantities::measured_power(row), quantities::tune_up(row));
        let (setup, other_frequency) = setup?;
        claim_tune_up(row, &setup.configuration, setup.channel, tune_up?);
        if let Some(stated) = power? {
            row.claim(
                PowerReading::new(setup.configuration.clone(), setup.channel, stated.power),
                Claim::Beside(stated),
            );
        }
        Ok(Self {
            setup,
            duty: duty?,
            date: date?,
            probe: row.name(&PROBE),
            liquid: row.name(&LIQUID),
            other_frequency,
        })
    }

    pub fn area_scan(&self, sar: MeasuredSar) -> AreaScan {
        let scan = AreaScan::new(self.setup.clone(), self.duty, sar);
        AreaScan {
            measured_on: self.date,
            probe: self.probe.clone(),
            liquid: self.liquid.clone(),
            lab_frequency_mhz: self.other_frequency,
            ..scan
        }
    }
}

fn read(row: &Row) -> Read<()> {
    if let Some(transmitter) = transmitter_sar::named_in(row) {
        return transmitter_sar::read_result(row, transmitter);
    }
    let measured = Measured::read(row);
    let [area, sar_1g, sar_10g, any] =
        [&AREA_SAR, &SAR_1G, &SAR_10G, &SAR].map(|field| quantities::sar(row, field));
    let (repeat, drift, peak, apd) = (repeat(row), drift(row), peak(row), row.number(&APD, &DENSITY_UNITS));
    let (measured, area, mut sar_1g, mut sar_10g, any) = (measured?, area?, sar_1g?, sar_10g?, any?);
    if let Some(area) = area.filter(|_| repeat.is_ok_and(|repeat| repeat.is_none())) {
        row.propose(measured.area_scan(area));
    }
    let mass =
        row.device().exposure(&measured.setup.exposure).map_or(Mass::OneGram, |exposure| exposure.mass());
    let own = if mass == Mass::OneGram { &mut sar_1g } else { &mut sar_10g };
    if let (Some(_), Some(column)) = (any, row.column(&SAR)) {
        if !column.mapped && (column.heading.file.has("area") || column.heading.title.has("area")) {
            return Err(row.ask_field(
                column,
                "This can be an area scan's value or a zoom scan's.",
                &[&AREA_SAR, &SAR],
            ));
        }
        if own.is_some() {
            return Err(row.ask_field(
                column,
                "The table has two columns that can be the measured SAR.",
                &[&REPORTED],
            ));
        }
        row.remark(format!("{} names no mass, and is read as {} SAR.", quote(&column.text), mass.label()));
        *own = any;
    }
    let Some(first) = sar_1g.or(sar_10g) else { return refuse_reported_alone(row) };
    // The lab's figures in a row with a column for each repeat are those of the original.
    let is_worked_out = !row.is_qualified_by(&REPEAT);
    let of_mass = reported_field(mass);
    let reported = quantities::printed(row, if row.has(of_mass) { of_mass } else { &REPORTED }, &SAR_UNITS);
    let factor = quantities::printed(row, &SCALING_FACTOR, &Units::NONE);
    row.propose(SarResult {
        repeat: repeat?,
        sar_1g,
        sar_10g,
        drift_db: drift?,
        peak_mm: peak?,
        apd_w_per_m2: apd?.map(WattsPerSquareMetre),
        measured_on: measured.date,
        probe: measured.probe,
        liquid: measured.liquid,
        sample: row.name(&SAMPLE),
        lab_reported_sar: reported?.filter(|_| is_worked_out),
        lab_scaling_factor: factor?.filter(|_| is_worked_out),
        lab_frequency_mhz: measured.other_frequency,
        ..SarResult::new(measured.setup, measured.duty, mass, first)
    });
    Ok(())
}

/// A reported SAR shows that the row was tested, so it must not pass for an untested one.
fn refuse_reported_alone(row: &Row) -> Read<()> {
    let mut reported =
        [&REPORTED_1G, &REPORTED_10G, &REPORTED].into_iter().filter_map(|field| row.get(field));
    // A formula gives 0 for a row that is not filled in.
    let is_figure = |given: &crate::table::Given| {
        given.cell.number(row.table().sheet.decimal_mark, 0.0..=999.0).is_ok_and(|n| n.value > 0.0)
    };
    match reported.find(is_figure).filter(|given| given.column.is_some_and(|column| row.is_own(column))) {
        Some(given) => Err(row.invalid(
            &given,
            &Invalid::new("The row has a reported SAR but no measured one", "Fill in the measured SAR"),
        )),
        None => Ok(()),
    }
}

pub(crate) fn repeat_in_title(title: &str) -> Option<u8> {
    let words = Words::new(title);
    let later = [("2 nd|second|repeat* 2", 2), ("3 rd|third|repeat* 3", 3)]
        .into_iter()
        .find(|(nth, _)| words.has(nth));
    (words.has("repeat*") && !words.has("incl*|with|without|and|original"))
        .then(|| later.map_or(1, |(_, repeat)| repeat))
}

fn repeat(row: &Row) -> Read<Option<u8>> {
    let has_repeat_columns = || {
        row.table().columns.iter().any(|column| column.qualifiers.iter().any(|(field, _)| **field == REPEAT))
    };
    if !row.is_qualified_by(&REPEAT) && has_repeat_columns() {
        return Ok(None);
    }
    let Some(given) = row.get(&REPEAT) else {
        return Ok(row.get(&POSITION).filter(|position| position.text().contains("epeat")).map(|_| 1));
    };
    let words = Words::new(&given.text());
    let rest = words
        .iter()
        .filter(|word| !word.starts_with("repeat") && !["st", "nd", "rd", "r", "measurement"].contains(word));
    match rest.collect::<Vec<_>>()[..] {
        ["0" | "no" | "n" | "original" | "orig" | "initial"] => Ok(None),
        [] | ["1" | "1.0" | "first" | "yes" | "y"] if !given.text().starts_with('-') => Ok(Some(1)),
        ["2" | "2.0" | "second"] => Ok(Some(2)),
        ["3" | "3.0" | "third"] => Ok(Some(3)),
        _ => {
            let problem = format!("There is no repeat {}", quote(&given.text()));
            Err(row.invalid(&given, &Invalid::new(problem, "Use 1, 2 or 3, or nothing for the original")))
        }
    }
}

fn drift(row: &Row) -> Read<Option<Decibels>> {
    let Some(given) = row.get(&DRIFT) else { return Ok(None) };
    let number = row.as_written(&given, &DRIFT_UNITS)?;
    let decibels = if number.unit == "%" {
        (1e4 * (1.0 + number.value / 100.0).log10() * 10.0).round() / 1e4
    } else {
        number.value
    };
    Ok(Some(Decibels(decibels)))
}

pub(super) fn peak(row: &Row) -> Read<Option<Point>> {
    let [x, y, z] = [&PEAK_X, &PEAK_Y, &PEAK_Z].map(|field| row.number(field, &MILLIMETRES));
    match (x?.map(Millimetres), y?.map(Millimetres), z?.map(Millimetres)) {
        (Some(x), Some(y), z) => Ok(Some(Point { x, y, z })),
        (None, None, None) => Ok(None),
        (None, ..) => Err(row.missing(&PEAK_X, &[])),
        (_, None, _) => Err(row.missing(&PEAK_Y, &[])),
    }
}
