//! Numbers as people type them: either decimal mark, grouped thousands, a `<` before and a unit after.

use std::ops::RangeInclusive;

use crate::text;

/// The decimal mark that a sheet's unmistakable numbers use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DecimalMark {
    #[default]
    Point,
    Comma,
    Mixed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    /// As shown: a cell that shows `98 %` has 98.
    pub value: f64,
    /// How many decimals were printed.
    pub decimals: u8,
    /// Written as an upper bound, like `<0.01`.
    pub below: bool,
    /// What follows the number, folded and without spaces or brackets (`dbm`, `%`, `w/kg`); often empty.
    /// The caller must check it: it can be any word.
    pub unit: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NumberError {
    NotANumber,
    /// Like `1,234`: the mark may be a decimal one or may group thousands.
    Ambiguous {
        decimal: f64,
        grouped: f64,
    },
}

impl NumberError {
    /// The message and the mend for a cell that shows `shown`.
    pub fn explain(self, shown: &str) -> (String, String) {
        let shown = text::quote(shown);
        match self {
            Self::NotANumber => (format!("{shown} is not a number."), "Write one finite number.".into()),
            Self::Ambiguous { decimal, grouped } => (
                format!("{shown} can be {decimal} or {grouped}: the file does not show its decimal mark."),
                format!("Write {decimal:.4} or {grouped}."),
            ),
        }
    }
}

/// Reads one number. `plausible` only settles forms like `1,234`; a value outside it is still returned.
pub fn parse(text: &str, mark: DecimalMark, plausible: RangeInclusive<f64>) -> Result<Number, NumberError> {
    let narrowed;
    let mut rest = text::trim(text);
    if !rest.is_ascii() {
        narrowed = rest.chars().map(narrow).collect::<String>();
        rest = &narrowed;
    }
    let unbounded = ["<=", "<", "≤", "≦"].iter().find_map(|sign| rest.strip_prefix(sign));
    let rest = unbounded.unwrap_or(rest).trim_start();
    let (sign, rest) = match rest.strip_prefix('-') {
        Some(rest) => (-1.0, rest),
        None => (1.0, rest.strip_prefix('+').unwrap_or(rest)),
    };
    let end = rest.find(|c: char| !(c.is_ascii_digit() || ".,' ".contains(c))).unwrap_or(rest.len());
    let (exponent, unit) = split_exponent(&rest[end..]);
    let mantissa = rest[..end].trim_end();
    let (mut digits, decimals) = if exponent.is_some() && mantissa.matches([',', '.']).count() == 1 {
        plain_digits(mantissa, Some(if mantissa.contains(',') { ',' } else { '.' }))?
    } else {
        plain_digits(mantissa, decimal_mark(mantissa, mark, sign, &plausible)?)?
    };
    digits.extend(exponent.map(|exponent| format!("e{exponent}")));
    let value = digits.parse::<f64>().ok().filter(|v| v.is_finite()).ok_or(NumberError::NotANumber)?;
    Ok(Number {
        // Adding zero turns -0 into 0.
        value: sign * value + 0.0,
        decimals: (decimals as i64 - i64::from(exponent.unwrap_or(0))).clamp(0, 17) as u8,
        below: unbounded.is_some(),
        unit: unit_word(unit)?,
    })
}

/// The decimal mark that `text` can only be using, if it is a bare number that shows one.
pub(crate) fn shown_mark(text: &str) -> Option<char> {
    let digits = text.trim_start_matches(['<', '-', '+']).trim_end_matches(['%', ' ']);
    let at = digits.find([',', '.'])?;
    let (whole, fraction) = (&digits[..at], &digits[at + 1..]);
    let bare = !fraction.is_empty() && whole.bytes().chain(fraction.bytes()).all(|b| b.is_ascii_digit());
    (bare && !may_be_grouped(whole, fraction)).then(|| char::from(digits.as_bytes()[at]))
}

/// Removes the noise that binary arithmetic leaves in the 16th digit, as spreadsheets do when they show a value.
pub(crate) fn round_off(value: f64) -> f64 {
    // Most values have few decimals, and need no printing to show it.
    if value.abs() < 1e6 && (value * 1e6).round() / 1e6 == value {
        return value;
    }
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// Not NFKC, which would turn the footnote mark of `0.75¹` into a digit.
fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '’' => '\'',
        _ if c.is_whitespace() => ' ',
        _ if text::is_dash(c) => '-',
        _ => c,
    }
}

fn may_be_grouped(whole: &str, fraction: &str) -> bool {
    (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3
}

fn decimal_mark(
    mantissa: &str,
    sheet: DecimalMark,
    sign: f64,
    plausible: &RangeInclusive<f64>,
) -> Result<Option<char>, NumberError> {
    let Some(at) = mantissa.rfind([',', '.']) else { return Ok(None) };
    let (whole, fraction) = (&mantissa[..at], &mantissa[at + 1..]);
    let last = char::from(mantissa.as_bytes()[at]);
    if whole.contains(last) {
        return Ok(None);
    }
    if !may_be_grouped(whole, fraction) {
        return Ok(Some(last));
    }
    let grouped = sign * format!("{whole}{fraction}").parse::<f64>().map_err(|_| NumberError::NotANumber)?;
    let decimal = grouped / 1000.0;
    let usual = matches!((sheet, last), (DecimalMark::Point, '.') | (DecimalMark::Comma, ','));
    match (plausible.contains(&decimal), plausible.contains(&grouped)) {
        (false, true) if !usual => Ok(None),
        (true, true) if !usual => Err(NumberError::Ambiguous { decimal, grouped }),
        _ => Ok(Some(last)),
    }
}

/// The mantissa as Rust reads it, and its count of decimals.
fn plain_digits(mantissa: &str, mark: Option<char>) -> Result<(String, usize), NumberError> {
    let (whole, fraction) = mark.and_then(|mark| mantissa.rsplit_once(mark)).unwrap_or((mantissa, ""));
    let mut groups = whole.split([',', '.', '\'', ' ']);
    let first = groups.next().unwrap_or_default();
    let well_grouped = groups.all(|group| may_be_grouped(first, group));
    if !well_grouped || !fraction.bytes().all(|b| b.is_ascii_digit()) {
        return Err(NumberError::NotANumber);
    }
    let mut digits: String = whole.chars().filter(char::is_ascii_digit).collect();
    digits.push('.');
    digits.push_str(fraction);
    Ok((digits, fraction.len()))
}

fn split_exponent(text: &str) -> (Option<i32>, &str) {
    let Some(rest) = text.strip_prefix(['e', 'E']) else { return (None, text) };
    let end = rest.find(|c: char| !(c.is_ascii_digit() || "+-".contains(c))).unwrap_or(rest.len());
    rest[..end].parse().map_or((None, text), |exponent| (Some(exponent), &rest[end..]))
}

fn unit_word(text: &str) -> Result<String, NumberError> {
    let mut unit = text::fold(text);
    unit.retain(|c| !" ()[]".contains(c));
    match unit.chars().next() {
        Some(first) if !(first.is_alphabetic() || "%°".contains(first)) => Err(NumberError::NotANumber),
        _ => Ok(unit),
    }
}
