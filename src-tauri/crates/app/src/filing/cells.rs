//! The cells and phrases that several parts of the report share.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::Hash;

use chrono::{DateTime, Utc};
use sarledger_documents::{Cell, Format, Link, Tone};

use crate::domain::{Bandwidth, Configuration, Mass, Milliwatts, Mode, Power, Sar, Seq, State, TuneUp};
use crate::rules::Status;
use crate::rules::thresholds::{ADJUSTED_SAR, INITIAL_POSITION, LIMIT, NEXT_POSITION};
use crate::view::grouped;

const STANDARD: &str = "802.11";

/// Formats with pages, where long tables are folded.
pub(super) const ON_PAGES: &[Format] = &[Format::Pdf, Format::Docx];
/// Formats that can be searched, which list every row.
pub(super) const ON_SCREENS: &[Format] = &[Format::Xlsx, Format::Html];

/// Three decimals, or as many as it takes not to be mistaken for a threshold that it is not on.
pub(super) fn sar(sar: Sar, mass: Mass) -> Cell {
    let thresholds = [INITIAL_POSITION, NEXT_POSITION, ADJUSTED_SAR, LIMIT].map(|level| level.for_mass(mass));
    let gaps =
        thresholds.into_iter().filter(|level| !sar.same_as(*level)).map(|level| (sar.0 - level.0).abs());
    let nearest = gaps.fold(f64::INFINITY, f64::min);
    Cell::number(sar.0, (3..12).find(|&places| nearest * 10f64.powi(places as i32) > 0.5).unwrap_or(12))
}

/// A recorded value with every digit that it was given, and at least `decimals`.
pub(super) fn given(value: f64, decimals: usize) -> Cell {
    let digits = crate::domain::trimmed(value, 6).split_once('.').map_or(0, |(_, fraction)| fraction.len());
    Cell::number(value, digits.max(decimals))
}

pub(super) fn count(count: usize) -> Cell {
    Cell::number(count as f64, 0)
}

pub(super) fn time(time: DateTime<Utc>) -> String {
    time.format("%Y-%m-%d %H:%M UTC").to_string()
}

pub(super) fn event_anchor(seq: Seq) -> String {
    format!("event-{seq}")
}

pub(super) fn result_anchor(seq: Seq) -> String {
    format!("result-{seq}")
}

pub(super) fn events(seqs: impl IntoIterator<Item = Seq>) -> Cell {
    let link = |seq: Seq| Link { text: seq.to_string(), anchor: event_anchor(seq), tone: Tone::Plain };
    let links: Vec<Link> = seqs.into_iter().map(link).collect();
    if links.is_empty() { Cell::Empty } else { Cell::Links(links) }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

/// The value stays on one line with its unit.
pub(super) fn unbroken(text: impl ToString) -> String {
    text.to_string().replace(' ', "\u{A0}")
}

/// "802.11a, 802.11n/ac 20/40 MHz": every mode of a part has every width of it.
pub(super) fn modes<'a>(configurations: impl IntoIterator<Item = &'a Configuration>) -> String {
    let mut widths: BTreeMap<(Mode, String), BTreeSet<Bandwidth>> = BTreeMap::new();
    for configuration in configurations {
        let unit = configuration.partial_unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        let rate = configuration.higher_rate().map(|rate| format!(" {rate}")).unwrap_or_default();
        widths.entry((configuration.mode, unit + &rate)).or_default().insert(configuration.bandwidth);
    }
    let alike = gathered(widths, |((mode, rest), widths)| {
        let widths = joined(widths.iter().map(|width| width.0), "/");
        if *mode < Mode::N { rest.clone() } else { format!(" {widths}\u{A0}MHz{rest}") }
    });
    let parts = alike.into_iter().map(|(rest, same)| {
        let letters = same.iter().map(|((mode, _), _)| mode.as_str().trim_start_matches(STANDARD));
        format!("{STANDARD}{}{rest}", joined(letters, "/"))
    });
    joined(parts, ", ")
}

pub(super) fn status_label(status: Status) -> &'static str {
    match status {
        Status::Required => "Required",
        Status::Waiting => "Waiting",
        Status::Done => "Done",
        Status::Extra => "Extra",
        Status::Excluded => "Excluded",
        Status::Waived => "Waived",
    }
}

/// Items that share a key, with the keys in the order in which they first appear.
pub(super) fn gathered<K: Clone + Eq + Hash, T>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    grouped(items.into_iter().map(|item| (key(&item), item)))
}

/// The one unit in which a report gives power: dBm, unless the whole tune-up table is in mW.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PowerUnit {
    Dbm,
    Mw,
}

impl PowerUnit {
    pub fn of(state: &State) -> Self {
        if state.all::<TuneUp>().all(|row| matches!(row.max_power, Power::Mw(_))) {
            Self::Mw
        } else {
            Self::Dbm
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Dbm => "dBm",
            Self::Mw => "mW",
        }
    }

    /// "Power (dBm)"
    pub fn title(self, words: &str) -> String {
        format!("{words} ({})", self.symbol())
    }

    pub fn value(self, power: Milliwatts) -> f64 {
        match self {
            Self::Dbm => power.dbm(),
            Self::Mw => power.0,
        }
    }

    pub fn cell(self, power: Milliwatts) -> Cell {
        Cell::number(self.value(power), 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modes_are_joined_only_where_they_have_the_same_widths() {
        let all = [(Mode::Ac, 80), (Mode::A, 20), (Mode::N, 20), (Mode::Ac, 20), (Mode::Ax, 20)]
            .map(|(mode, mhz)| Configuration::new("Main", mode, Bandwidth(mhz)));
        assert_eq!(modes(&all).replace('\u{A0}', " "), "802.11a, 802.11n/ax 20 MHz, 802.11ac 20/80 MHz");
    }

    #[test]
    fn a_sar_just_above_the_limit_is_not_printed_as_the_limit() {
        assert_eq!(sar(Sar(1.600_04), Mass::OneGram), Cell::number(1.600_04, 5));
        assert_eq!(sar(Sar(1.6), Mass::OneGram), Cell::number(1.6, 3));
        assert_eq!(sar(Sar(1.600_04), Mass::TenGram), Cell::number(1.600_04, 3));
    }
}
