//! Modes as labs write them: `802.11n(HT20)`, `11a (6Mbps, OFDM)`, `ac80`, `HE160 MCS0 RU26`.

use sarledger_domain::{Band, Bandwidth, Mode, Rate, ResourceUnit};

use super::{band, words_with_decimal_commas};

/// All that a mode's cell says.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spelled {
    pub mode: Mode,
    pub bandwidth: Option<Bandwidth>,
    pub rate: Option<Rate>,
    pub resource_unit: Option<ResourceUnit>,
    pub bands: Vec<Band>,
}

const LETTERS: [(&str, Mode); 7] = [
    ("ac", Mode::Ac),
    ("ax", Mode::Ax),
    ("be", Mode::Be),
    ("a", Mode::A),
    ("b", Mode::B),
    ("g", Mode::G),
    ("n", Mode::N),
];
const PHYS: [(&str, Mode); 5] =
    [("ht", Mode::N), ("vht", Mode::Ac), ("he", Mode::Ax), ("hew", Mode::Ax), ("eht", Mode::Be)];
const FILLERS: [&str; 17] = [
    "ieee", "wlan", "wifi", "wi", "fi", "mode", "ofdm", "ofdma", "dsss", "cck", "bpsk", "dbpsk", "siso",
    "su", "full", "bw", "band",
];

/// None unless every word is understood and they name one mode: a word that is dropped may have mattered.
pub(crate) fn parse(text: &str) -> Option<Spelled> {
    if let Some(&mode) = Mode::ALL.iter().find(|mode| mode.as_str() == text) {
        return Some(Spelled { mode, bandwidth: None, rate: None, resource_unit: None, bands: Vec::new() });
    }
    let words = words_with_decimal_commas(text);
    let words: Vec<&str> = words.iter().collect();
    let (parts, used) = Parts::read(&words);
    parts.finish().filter(|_| used == words.len())
}

pub(crate) fn names_a_mode(text: &str) -> bool {
    text.len() > 2 && parse(text).is_some()
}

/// The words of a title that name a mode, or several.
pub(crate) fn in_title(title: &str) -> Option<String> {
    let words = words_with_decimal_commas(title);
    let words: Vec<&str> = words.iter().collect();
    let start = (0..words.len()).find(|&index| match words[index..] {
        ["802.11" | "11", next, ..] => letters(next).is_some(),
        [phy, width, ..] => PHYS.iter().any(|(own, _)| *own == phy) && bandwidth(width).is_some(),
        _ => false,
    })?;
    let (_, used) = Parts::read(&words[start..]);
    Some(words[start..start + used].join(" ").replace("11 ", "11"))
}

/// A rate's own cell, where a bare number is in Mb/s, or an MCS index if the heading says so.
pub(crate) fn rate(text: &str, bare_is_index: bool) -> Option<Rate> {
    let words = words_with_decimal_commas(text);
    match words.iter().collect::<Vec<_>>()[..] {
        [index] if bare_is_index => index.parse().ok().map(Rate::Mcs),
        [number] => mbps(number),
        ref words => {
            let (parts, used) = Parts::read(words);
            parts.rate.filter(|_| used == words.len() && !parts.contradicts)
        }
    }
}

/// MCS0 goes by its speed in many tables.
pub(crate) fn plain_rate(mode: Mode, width: Bandwidth, rate: Rate) -> Rate {
    let lowest: &[u16] = match (mode, width.0) {
        (Mode::N | Mode::Ac, 20) => &[65, 72],
        (Mode::N | Mode::Ac, 40) => &[135, 150],
        (Mode::Ac, 80) => &[293, 325],
        (Mode::Ac, 160) => &[585, 650],
        (Mode::Ax | Mode::Be, 20) => &[73, 81, 86],
        (Mode::Ax | Mode::Be, 40) => &[146, 163, 172],
        (Mode::Ax | Mode::Be, 80) => &[306, 340, 360],
        (Mode::Ax | Mode::Be, 160) => &[613, 681, 720, 721],
        _ => &[],
    };
    if matches!(rate, Rate::TenthsOfMbps(tenths) if lowest.contains(&tenths)) { Rate::Mcs(0) } else { rate }
}

/// A bandwidth's own cell: `20`, `20 MHz`, `HT20`.
pub(crate) fn bandwidth_cell(text: &str) -> Option<Bandwidth> {
    bandwidth(text).or_else(|| {
        let words = words_with_decimal_commas(text);
        let is_name =
            |word: &&str| ["mhz", "m", "bw"].contains(word) || PHYS.iter().any(|(phy, _)| phy == word);
        match words.iter().filter(|word| !is_name(word)).collect::<Vec<_>>()[..] {
            [number] => bandwidth(number),
            _ => None,
        }
    })
}

fn bandwidth(word: &str) -> Option<Bandwidth> {
    let number = word.parse::<f64>().ok()?;
    Bandwidth::ALL.into_iter().find(|width| f64::from(width.0) == number)
}

fn mbps(word: &str) -> Option<Rate> {
    let tenths = word.parse::<f64>().ok()? * 10.0;
    ((1.0..30_000.0).contains(&tenths) && (tenths - tenths.round()).abs() < 1e-6)
        .then(|| Rate::TenthsOfMbps(tenths.round() as u16))
}

/// `n`, or `nht` as in `802.11nHT20`.
fn letters(word: &str) -> Option<(Mode, Option<Mode>)> {
    LETTERS.iter().find_map(|(letters, mode)| match word.strip_prefix(letters)? {
        "" => Some((*mode, None)),
        rest => PHYS.iter().find(|(phy, _)| *phy == rest).map(|(_, phy)| (*mode, Some(*phy))),
    })
}

#[derive(Default)]
struct Parts {
    mode: Option<Mode>,
    phy: Option<Mode>,
    dsss: bool,
    bandwidth: Option<Bandwidth>,
    rate: Option<Rate>,
    resource_unit: Option<ResourceUnit>,
    bands: Vec<Band>,
    contradicts: bool,
}

impl Parts {
    /// Reads up to the first word that is not understood, and returns how many it read.
    fn read(words: &[&str]) -> (Self, usize) {
        let (mut parts, mut used) = (Self::default(), 0);
        while let Some(count) = parts.step(&words[used..]) {
            used += count;
        }
        (parts, used)
    }

    fn step(&mut self, words: &[&str]) -> Option<usize> {
        fn set<T: PartialEq + Copy>(slot: &mut Option<T>, value: T) -> bool {
            slot.replace(value).is_some_and(|earlier| earlier != value)
        }
        let first = *words.first()?;
        let (second, third) = (words.get(1).copied().unwrap_or_default(), words.get(2).copied());
        let width = bandwidth(first);
        let (contradicts, count) = if let Some((mode, phy)) = letters(first) {
            (set(&mut self.mode, mode) | phy.is_some_and(|phy| set(&mut self.phy, phy)), 1)
        } else if ["802.11", "80211", "11"].contains(&first) && letters(second).is_some() {
            (false, 1)
        } else if let Some((_, phy)) = PHYS.iter().find(|(phy, _)| *phy == first) {
            (set(&mut self.phy, *phy), 1)
        } else if first == "mcs" {
            (set(&mut self.rate, Rate::Mcs(second.parse().ok()?)), 2)
        } else if ["nss", "ss"].contains(&first) && second == "1" {
            (false, 2)
        } else if first == "ru" {
            (set(&mut self.resource_unit, ResourceUnit(second.parse().ok()?)), 2)
        } else if ["t", "tone", "tones"].contains(&second) && first.parse::<u16>().is_ok() {
            (set(&mut self.resource_unit, ResourceUnit(first.parse().ok()?)), 2)
        } else if let Some(rate) = mbps(first)
            .filter(|_| ["mbps", "mb", "mbit"].contains(&second) || (second == "m" && width.is_none()))
        {
            (set(&mut self.rate, rate), 2 + usize::from(third == Some("s")))
        } else if let Some(width) = width {
            (set(&mut self.bandwidth, width), 1 + usize::from(["mhz", "m"].contains(&second)))
        } else if let Some((bands, count)) = band::step(words) {
            self.bands.extend(bands);
            (false, count)
        } else {
            self.dsss |= ["dsss", "cck"].contains(&first);
            (false, FILLERS.contains(&first).then_some(1)?)
        };
        self.contradicts |= contradicts;
        Some(count)
    }

    fn finish(self) -> Option<Spelled> {
        let mode = self.mode.or(self.phy).or(self.dsss.then_some(Mode::B))?;
        // Labs write HT for the width of any later mode too.
        let agrees = self.phy.is_none_or(|phy| phy == mode || (phy == Mode::N && mode > Mode::N));
        let Self { bandwidth, rate, resource_unit, bands, contradicts, .. } = self;
        (agrees && !contradicts).then(|| Spelled {
            mode,
            bandwidth,
            rate,
            resource_unit,
            bands: band::most_specific(bands),
        })
    }
}
