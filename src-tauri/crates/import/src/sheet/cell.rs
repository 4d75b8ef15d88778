use std::borrow::Cow;
use std::ops::RangeInclusive;

use chrono::NaiveDate;

use crate::date::{self, DateError, DateOrder};
use crate::number::{self, DecimalMark, Number, NumberError};
use crate::text;

/// In a text file every cell is `Text` or `Empty`.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    /// Trimmed, and never empty.
    Text(Box<str>),
    /// `value` is as shown, but unrounded: 0.985 in a percent format has 98.5.
    /// `decimals` is how many the cell's format prints, if it fixes that.
    Number {
        value: f64,
        percent: bool,
        decimals: Option<u8>,
    },
    Date(NaiveDate),
    /// A time of day or a duration, which is what a spreadsheet makes of a typed `1:1`.
    Time {
        seconds: f64,
    },
    /// A spreadsheet's error value, or a formula with no stored result.
    Error(Box<str>),
}

impl Cell {
    pub fn from_text(text: &str) -> Self {
        match text::trim(text) {
            "" => Self::Empty,
            trimmed => Self::Text(trimmed.into()),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// Empty, or a mark that says there is no value: `-`, `/`, `N/A`, `not tested`.
    pub fn is_blank(&self) -> bool {
        const WORDS: [&str; 12] = [
            "na",
            "nr",
            "nt",
            "nm",
            "none",
            "tbd",
            "nottested",
            "notrequired",
            "notmeasured",
            "notapplicable",
            "notsupported",
            "untested",
        ];
        match self {
            Self::Empty => true,
            // Nearly every cell is settled by its first letter.
            Self::Text(text)
                if text.starts_with(|c: char| c.is_ascii_alphanumeric() && !"ntuNTU".contains(c)) =>
            {
                false
            }
            Self::Text(text) if text.starts_with('#') || text.bytes().any(|b| b.is_ascii_digit()) => false,
            Self::Text(text) => {
                text::fold(text).chars().all(|c| "-/\\_ ".contains(c))
                    || WORDS.contains(&&*text::squeeze(text))
            }
            _ => false,
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) | Self::Error(text) => Cow::Borrowed(text),
            Self::Number { value, percent: true, .. } => format!("{value}%").into(),
            // Channels and widths are whole, and quicker to print so.
            Self::Number { value, .. } if f64::from(*value as i32) == *value => {
                (*value as i32).to_string().into()
            }
            Self::Number { value, .. } => value.to_string().into(),
            Self::Date(date) => date.to_string().into(),
            Self::Time { seconds } => {
                let whole = seconds.round() as u64;
                format!("{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60).into()
            }
        }
    }

    /// See [`number::parse`]; `mark` is the sheet's.
    pub fn number(&self, mark: DecimalMark, plausible: RangeInclusive<f64>) -> Result<Number, NumberError> {
        match *self {
            Self::Text(ref text) => number::parse(text, mark, plausible),
            Self::Number { value, percent, decimals } => {
                let own =
                    || value.to_string().split_once('.').map_or(0, |(_, rest)| rest.len().min(17) as u8);
                let unit = if percent { "%" } else { "" }.to_owned();
                Ok(Number { value, decimals: decimals.unwrap_or_else(own), below: false, unit })
            }
            _ => Err(NumberError::NotANumber),
        }
    }

    /// See [`date::parse`].
    pub fn date(&self, order: Option<DateOrder>) -> Result<NaiveDate, DateError> {
        match self {
            Self::Date(date) => Ok(*date),
            _ => date::parse(&self.text(), order),
        }
    }
}
