//! Channels as labs write them: `6`, `Ch6`, `6/2437`, `2 437`, `5.18 GHz`, `36-48`.

use sarledger_domain::{Channel, Spectrum};

use crate::number::{self, DecimalMark};
use crate::text;
use crate::words::Words;

const HIGHEST_NUMBER: f64 = 233.0;
const NAMES: &str = "ch|channel|chan|no|mhz|ghz|low|lowest|mid|middle|high|highest|l|m|h";

/// A channel's number, its frequency, or both. A name like "Low" gives neither.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spelled {
    pub number: Option<u16>,
    pub frequency: Option<Frequency>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frequency {
    pub mhz: f64,
    /// Half of the last digit that was printed.
    rounding: f64,
}

impl Frequency {
    /// GHz and MHz cannot be confused here: Wi-Fi lies between 2 and 8 GHz.
    pub fn new(value: f64, decimals: u8) -> Option<Self> {
        let factor = if value < 8.0 && decimals > 0 { 1000.0 } else { 1.0 };
        // A spreadsheet shortens 5.300 to 5.3, which is no reason to accept 5.32 for it.
        let rounding = if factor > 1.0 && decimals == 2 { 5.0 } else { 0.5 };
        let mhz = number::round_off(value * factor);
        (2000.0..8000.0).contains(&mhz).then_some(Self { mhz, rounding })
    }

    pub fn spectrum(self) -> Spectrum {
        match self.mhz {
            ..4000.0 => Spectrum::Ghz2_4,
            ..5925.0 => Spectrum::Ghz5,
            _ => Spectrum::Ghz6,
        }
    }

    pub fn is_centre_of(self, channel: Channel) -> bool {
        (channel.centre().0 - self.mhz).abs() <= 0.5
    }

    /// Whether the channel's centre could have been printed as this.
    pub fn agrees_with(self, channel: Channel) -> bool {
        (channel.centre().0 - self.mhz).abs() <= self.rounding
    }
}

impl Spelled {
    fn from_number(value: f64, decimals: u8) -> Option<Self> {
        if value.fract() == 0.0 && (0.0..2000.0).contains(&value) {
            return Some(Self { number: Some(value as u16), frequency: None });
        }
        Frequency::new(value, decimals).map(|frequency| Self { number: None, frequency: Some(frequency) })
    }

    /// None if both give a number, or both a frequency, and these differ.
    pub fn with(self, other: Self) -> Option<Self> {
        let differ = self.number.zip(other.number).is_some_and(|(a, b)| a != b)
            || self.frequency.zip(other.frequency).is_some_and(|(a, b)| a.mhz != b.mhz);
        (!differ).then(|| Self {
            number: self.number.or(other.number),
            frequency: self.frequency.or(other.frequency),
        })
    }

    /// By its number if it has one.
    pub fn names(self, channel: Channel) -> bool {
        match (self.number, self.frequency) {
            (Some(number), _) => channel.number == number,
            (None, frequency) => frequency.is_some_and(|frequency| frequency.is_centre_of(channel)),
        }
    }
}

pub(crate) fn parse(text: &str) -> Option<Spelled> {
    if let Ok(number) = text.parse::<u16>() {
        return Spelled::from_number(number.into(), 0);
    }
    if let Ok(number) = number::parse(text, DecimalMark::Point, 2000.0..=8000.0)
        && ["", "mhz", "ghz"].contains(&number.unit.as_str())
    {
        return Spelled::from_number(number.value, number.decimals).filter(|_| !number.below);
    }
    let words = Words::new(text);
    let mut spelled = Spelled::default();
    for word in words.iter().filter(|word| !NAMES.split('|').any(|name| name == *word)) {
        let decimals = word.split_once('.').map_or(0, |(_, fraction)| fraction.len().min(9) as u8);
        let value = word.parse().ok().filter(|_| word.starts_with(|c: char| c.is_ascii_digit()))?;
        spelled = spelled.with(Spelled::from_number(value, decimals)?)?;
    }
    (!words.is_empty()).then_some(spelled)
}

/// Whether a heading or a lone cell can name one channel. A fraction is taken for a measured value.
pub(crate) fn is_channel(text: &str) -> bool {
    let is_possible = |spelled: Spelled| match (spelled.number, spelled.frequency) {
        (Some(number), _) => (1.0..=HIGHEST_NUMBER).contains(&f64::from(number)),
        (None, frequency) => frequency.is_some(),
    };
    !text.contains(['.', ',']) && text.len() < 40 && parse(text).is_some_and(is_possible)
}

/// One entry of a tune-up row's list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Listed {
    One(Spelled),
    Range(Spelled, Spelled),
}

/// `1 6 11`, `1, 6, 11`, `36-48`. Empty for "All" and "Others".
pub(crate) fn parse_list(text: &str) -> Option<Vec<Listed>> {
    if Words::new(text).all_in(&["all|other|others|default|rest|remaining|any|the|channel|channels|ch"]) {
        return Some(Vec::new());
    }
    // "2,4" would pass for 2.4 GHz, and "2,412" for two channels.
    let is_short_list = text.split(',').count() == 2 && text.split(',').all(|part| part.len() < 3);
    if let Some(one) = parse(text).filter(|_| !is_short_list && !text.contains(['-', '~'])) {
        return Some(vec![Listed::One(one)]);
    }
    let mut plain = text::fold(text).replace(" to ", "-").replace(['~', '〜'], "-");
    for word in ["channels", "channel", "ch.", "ch", "mhz", "and"] {
        plain = plain.replace(word, " ");
    }
    let plain = plain.split('-').map(str::trim).collect::<Vec<_>>().join("-");
    let one = |text: &str| Spelled::from_number(text.parse::<u16>().ok()?.into(), 0);
    let entries = plain.split([' ', ',', ';', '/', '&', '、']).filter(|entry| !entry.is_empty());
    let list: Option<Vec<Listed>> = entries
        .map(|entry| match entry.split_once('-') {
            Some((first, last)) => Some(Listed::Range(one(first)?, one(last)?)),
            None => one(entry).map(Listed::One),
        })
        .collect();
    list.filter(|list| !list.is_empty())
}
