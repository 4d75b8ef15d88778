//! Power, tune-up, duty factor and SAR, as labs write them.

use sarledger_domain::{Decibels, Invalid, MeasuredSar, Percent, Power, Printed, Sar};

use super::fields::{CHANNEL, DUTY, DUTY_FACTOR, FREQUENCY, MAX_POWER, POWER, TARGET, TOLERANCE, TUNE_UP};
use crate::mapping::UNIT;
use crate::number::{self, Number};
use crate::sheet::Cell;
use crate::table::{Field, Given, Read, Row, Units};
use crate::text::{fold, quote};
use crate::{Choice, Problem};

const POWER_UNITS: Units = Units {
    known: &[("dbm", 0.0), ("mw", 1.0), ("w", 1000.0)],
    implied: false,
    plausible: -100.0..=10_000.0,
};
pub(crate) const SAR_UNITS: Units =
    Units { known: &[("w/kg", 1.0), ("mw/g", 1.0), ("mw/kg", 0.001)], implied: true, plausible: 0.0..=999.0 };
pub(crate) const MILLIMETRES: Units =
    Units { known: &[("mm", 1.0), ("cm", 10.0), ("m", 1000.0)], implied: false, plausible: -999.0..=999.0 };
/// No tolerance is larger, and few maximum powers are smaller.
const LARGEST_TOLERANCE_DB: f64 = 5.0;

/// A power with the rounding that it was printed to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stated {
    pub power: Power,
    pub decimals: u8,
}

impl Stated {
    /// Whether `exact` could have been printed as this.
    pub fn agrees_with(self, exact: Power) -> bool {
        let (exact, decimals) = match self.power {
            // A spreadsheet shows 17.00 as 17, which is no reason to accept 17.4 for it.
            Power::Dbm(_) => (exact.milliwatts().dbm(), self.decimals.max(1)),
            Power::Mw(_) => (exact.milliwatts().0, self.decimals),
        };
        Printed { value: self.power.number(), decimals }.agrees_with(exact)
    }
}

pub(crate) fn measured_power(row: &Row) -> Read<Option<Stated>> {
    row.get(&POWER).map(|given| power(row, &given, &given.cell)).transpose()
}

fn power(row: &Row, given: &Given, cell: &Cell) -> Read<Stated> {
    let in_dbm = given.column.is_some_and(|column| column.unit.as_deref() == Some("dbm"));
    let plausible = if in_dbm { -100.0..=100.0 } else { POWER_UNITS.plausible };
    let number = cell.number(row.table().sheet.decimal_mark, plausible).map_err(|error| {
        let (message, mend) = error.explain(&given.text());
        row.refuse(Problem::new(row.place_of(given), message, mend), Vec::new())
    })?;
    if number.below {
        return Err(row.invalid(
            given,
            &Invalid::new(format!("{} is a bound", quote(&given.text())), "Give the power itself"),
        ));
    }
    let Number { value, decimals, .. } = number;
    let (power, decimals) = match row.unit(given, &number.unit, &POWER_UNITS)? {
        "dbm" => (Power::Dbm(value), decimals),
        "mw" => (Power::Mw(value), decimals),
        _ => (Power::Mw(number::round_off(value * 1000.0)), decimals.saturating_sub(3)),
    };
    power.check(given.field.id).map_err(|invalid| row.invalid(given, &invalid))?;
    Ok(Stated { power, decimals })
}

/// The highest power that the row's tune-up columns allow, if it has any.
pub(crate) fn tune_up(row: &Row) -> Read<Option<Stated>> {
    let maximum = row.get(&MAX_POWER).map(|given| {
        require_declared(row, &given)?;
        toleranced(row, &given).map(|(stated, _)| stated)
    });
    let (maximum, derived) = (maximum.transpose(), derived_maximum(row, row.column(&MAX_POWER).is_some()));
    match (maximum?, derived?, row.get(&MAX_POWER)) {
        (Some(maximum), Some(derived), Some(given))
            if !maximum.agrees_with(derived.power) && !derived.agrees_with(maximum.power) =>
        {
            let problem =
                format!("The maximum is {}, but target and tolerance give {}", maximum.power, derived.power);
            Err(row.invalid(&given, &Invalid::new(problem, "Make them agree")))
        }
        (maximum, derived, _) => Ok(maximum.or(derived)),
    }
}

/// "Maximum conducted power" heads measured values as often as declared ones.
fn require_declared(row: &Row, given: &Given) -> Read<()> {
    let Some(column) = given.column.filter(|column| !column.mapped) else { return Ok(()) };
    let (heading, table) = (&column.heading, row.table());
    let sounds_measured =
        heading.has("conducted|output|average|avg") && !heading.has("tune*|allowed|specified|limit|tol*");
    let is_per_channel = row.is_qualified_by(&CHANNEL)
        || [&CHANNEL, &FREQUENCY]
            .iter()
            .filter_map(|field| table.column(field))
            .any(|column| !column.heading.has("channels|range"));
    let is_told = [&POWER, &TARGET, &TOLERANCE].iter().any(|field| table.column(field).is_some())
        || (heading.title.has("tune*") && !heading.title.has("measure*|conducted|result*"));
    if sounds_measured && is_per_channel && !is_told {
        return Err(row.ask_field(
            column,
            "This can be the measured power or the tune-up maximum.",
            &[&POWER, &MAX_POWER],
        ));
    }
    Ok(())
}

fn derived_maximum(row: &Row, has_maximum: bool) -> Read<Option<Stated>> {
    let (target, tune_up, tolerance) = (row.get(&TARGET), row.get(&TUNE_UP), row.get(&TOLERANCE));
    let ask = |given: &Given, message: &str, fields: &[&Field]| match given.column {
        Some(column) => row.ask_field(column, message, fields),
        None => row.invalid(given, &Invalid::new(message.trim_end_matches('.'), "Give the maximum power")),
    };
    if let Some(given) = &tune_up {
        let (stated, has_tolerance) = toleranced(row, given)?;
        return match (has_tolerance, &target, &tolerance) {
            (false, ..) if has_maximum && row.get(&MAX_POWER).is_some() => Ok(None),
            (false, None, Some(_)) => Err(ask(
                given,
                "Beside a tolerance, this can be the target or the maximum.",
                &[&TARGET, &MAX_POWER],
            )),
            _ => Ok(Some(stated)),
        };
    }
    let target = target.as_ref().map(|given| toleranced(row, given).map(|read| (given, read))).transpose()?;
    match (target, &tolerance) {
        (Some((_, (stated, true))), _) => Ok(Some(stated)),
        (_, Some(given)) if split_tolerance(&given.text()).is_some_and(|(base, _)| !base.is_empty()) => {
            toleranced(row, given).map(|(stated, _)| Some(stated))
        }
        (Some((_, (stated, false))), Some(given)) => match upper_tolerance(row, &given.text()) {
            Some((decibels, decimals))
                if given.column.is_none_or(|column| {
                    column.unit.as_deref().is_none_or(|unit| unit.starts_with("db"))
                }) =>
            {
                Ok(Some(raised(stated, decibels, decimals)))
            }
            _ => Err(ask(given, &format!("{} is no tolerance in dB.", quote(&given.text())), &[&MAX_POWER])),
        },
        _ if has_maximum => Ok(None),
        (None, Some(given)) if row.column(&TARGET).is_some() || given.column.is_none() => Ok(None),
        (None, Some(given)) => {
            Err(ask(given, "A tolerance needs a target, unless it is the maximum power.", &[&MAX_POWER]))
        }
        (Some(_), None) => Err(row.missing(&TOLERANCE, &[])),
        (None, None) => Ok(None),
    }
}

/// `16`, or `15±1` as 16; and whether a tolerance was written.
fn toleranced(row: &Row, given: &Given) -> Read<(Stated, bool)> {
    let text = given.text();
    let Some((base, tolerance)) = split_tolerance(&text).filter(|(base, _)| !base.is_empty()) else {
        return power(row, given, &given.cell).map(|stated| (stated, false));
    };
    let refuse = || {
        row.invalid(
            given,
            &Invalid::new(
                format!("{} is no power with a tolerance in dB", quote(&text)),
                "Write the maximum alone",
            ),
        )
    };
    let unit = if tolerance.ends_with("dbm") && !base.ends_with("dbm") { "dbm" } else { "" };
    let stated = power(row, given, &Cell::from_text(&format!("{base}{unit}")))?;
    let (decibels, decimals) = upper_tolerance(row, &tolerance).ok_or_else(refuse)?;
    // "50±5" under mW may be 55 mW or 158 mW.
    if matches!(stated.power, Power::Mw(_)) && !tolerance.ends_with("db") {
        return Err(refuse());
    }
    Ok((raised(stated, decibels, decimals), true))
}

/// What stands before and after the sign of `15±1`, `15 +/- 1` or `15 (+1/-2)`.
fn split_tolerance(text: &str) -> Option<(String, String)> {
    let mut plain = fold(text).replace("+/-", "±").replace("+-", "±");
    plain.retain(|c| !" ()".contains(c));
    let plain = plain.strip_prefix('+').filter(|rest| rest.contains(['±', '+'])).unwrap_or(&plain);
    let (base, tolerance) = plain.split_once(['±', '+'])?;
    // In "-2/+1" the lower tolerance comes first.
    let base = if base.ends_with('/') { base.rsplit_once('-').map_or(base, |(base, _)| base) } else { base };
    Some((base.to_owned(), tolerance.to_owned()))
}

/// The upward part of `1`, `±1.5 dB` or `+1/-2`, and its decimals.
fn upper_tolerance(row: &Row, text: &str) -> Option<(f64, u8)> {
    let plain = split_tolerance(text)
        .filter(|(base, _)| base.is_empty())
        .map_or_else(|| fold(text), |(_, rest)| rest);
    let upper = plain.split(['/', '-', '~']).next()?.trim_end_matches([',', ' ']);
    let number = number::parse(upper, row.table().sheet.decimal_mark, 0.0..=LARGEST_TOLERANCE_DB).ok()?;
    let is_decibels = ["", "db", "dbm"].contains(&number.unit.as_str());
    (is_decibels && (0.0..=LARGEST_TOLERANCE_DB).contains(&number.value))
        .then_some((number.value, number.decimals))
}

fn raised(stated: Stated, decibels: f64, decimals: u8) -> Stated {
    let power = match stated.power {
        Power::Dbm(dbm) => Power::Dbm(number::round_off(dbm + decibels)),
        Power::Mw(mw) => Power::Mw(mw * Decibels(decibels).ratio()),
    };
    Stated { power, decimals: stated.decimals.max(decimals) }
}

/// The ways to state a duty factor, as a mapping's `unit` names them.
const DUTY_FORMS: [(&str, &str); 4] = [
    ("%", "A percentage"),
    ("fraction", "A fraction: 0.98 is 98 %"),
    ("factor", "A scaling factor: 1.02 is 98 %"),
    ("db", "A correction in dB: 0.09 is 98 %"),
];

/// No fraction, scaling factor or correction in dB of a Wi-Fi test is larger, so what is larger is a percentage.
const LARGEST_DUTY_FACTOR: f64 = 20.0;

pub(crate) fn duty(row: &Row) -> Read<Percent> {
    let given = row.get(&DUTY).or_else(|| row.get(&DUTY_FACTOR)).ok_or_else(|| row.missing(&DUTY, &[]))?;
    let duty = Percent(match ratio(&given.cell) {
        Some(percent) => percent,
        None => duty_in_percent(row, &given)?,
    });
    duty.check_duty("duty").map_err(|invalid| row.invalid(&given, &invalid))?;
    if duty.0 <= 1.0 {
        row.remark(format!(
            "A duty factor of {duty} multiplies SAR by {:.0}. If it is a fraction, correct it.",
            100.0 / duty.0
        ));
    }
    Ok(duty)
}

/// `1:1.02` in percent, also after a spreadsheet has taken it for a time.
pub(crate) fn ratio(cell: &Cell) -> Option<f64> {
    let period = match cell {
        Cell::Time { seconds } if (seconds - 3660.0).abs() < 0.01 => 1.0,
        Cell::Time { seconds } if (61.0..120.0).contains(seconds) => ((seconds - 60.0) * 1e6).round() / 1e6,
        Cell::Text(text) if text.contains([':', '：']) => {
            let plain = fold(text).replace(' ', "").replace(',', ".");
            // A time in a text file, like 01:01.0, has lost digits.
            plain.strip_prefix("1:").filter(|rest| !rest.starts_with('0'))?.parse().ok()?
        }
        _ => return None,
    };
    Some(100.0 / period)
}

fn duty_in_percent(row: &Row, given: &Given) -> Read<f64> {
    let number = row.bare_number(given, 0.0..=100.0)?;
    if number.below || !["", "%"].contains(&number.unit.as_str()) {
        let problem = format!("{} is no duty factor", quote(&given.text()));
        return Err(row.invalid(given, &Invalid::new(problem, "Write it like 98.5 % or 1:1.02")));
    }
    if number.unit == "%" {
        return Ok(number.value);
    }
    let Some(column) = given.column else {
        let unclear = Invalid::new(
            format!("The mapping's duty of {} may be a fraction", number.value),
            "Write it with %",
        );
        return if number.value > LARGEST_DUTY_FACTOR {
            Ok(number.value)
        } else {
            Err(row.invalid(given, &unclear))
        };
    };
    let is_scaling = column.heading.has("crest|scal*|compens*|correct*");
    match column.unit.as_deref() {
        Some("%") => Ok(number.value),
        Some("fraction") => Ok(number::round_off(number.value * 100.0)),
        Some("factor") => Ok(100.0 / number.value),
        Some("db") => Ok(100.0 / Decibels(number.value).ratio()),
        None if is_scaling && number.value >= 1.0 => Ok(100.0 / number.value),
        None if number.value > LARGEST_DUTY_FACTOR || number.value <= 0.0 => Ok(number.value),
        _ => {
            let message = format!(
                "The column gives no unit, so {} can be a percentage, a fraction or a factor.",
                number.value
            );
            let problem = Problem::new(
                row.place_of(given),
                message,
                "Write duty in percent under a heading with \"(%)\".",
            );
            Err(row.refuse(
                problem,
                DUTY_FORMS.iter().map(|(unit, label)| Choice::new(*label, UNIT, &column.key, unit)).collect(),
            ))
        }
    }
}

pub(crate) fn sar(row: &Row, field: &'static Field) -> Read<Option<MeasuredSar>> {
    let Some(given) = row.get(field) else { return Ok(None) };
    let number = row.converted(&given, &SAR_UNITS)?;
    Sar(number.value).check(field.id).map_err(|invalid| row.invalid(&given, &invalid))?;
    Ok(Some(MeasuredSar { sar: Sar(number.value), less_than: number.below }))
}

/// A figure that the lab worked out. A bound like `<0.01` says too little to be checked.
pub(crate) fn printed(row: &Row, field: &'static Field, units: &Units) -> Read<Option<Printed>> {
    let Some(given) = row.get(field) else { return Ok(None) };
    let Number { value, decimals, below, .. } = row.converted(&given, units)?;
    // A formula's result has more digits than its inputs support, or than any lab prints.
    let decimals = decimals.min(4);
    Ok((!below).then_some(Printed { value, decimals }))
}
