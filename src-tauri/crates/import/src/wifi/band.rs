//! Bands as labs write them: `WLAN2.4GHz`, `5.3G`, `UNII-2C`, `W56`, `5150-5250`, `Wi-Fi 6E`.

use sarledger_domain::Band::{
    self, Ghz2_4, Ghz5_8, Ghz6, Unii1, Unii1And2A, Unii2A, Unii2C, Unii3, Unii4, Unii5, Unii6, Unii7, Unii8,
};
use sarledger_domain::{Bandwidth, Channel, Spectrum};

use super::words_with_decimal_commas;

/// What "5 GHz" stands for.
pub(crate) const ALL_AT_5_GHZ: [Band; 4] = [Unii1, Unii2A, Unii2C, Unii3];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Named {
    pub bands: Vec<Band>,
    /// It means one of them, not all: labs number "Band 3" in two ways.
    pub vague: bool,
}

pub(crate) fn parse(text: &str, in_ghz: bool) -> Option<Named> {
    if let Some(&band) = Band::ALL.iter().find(|band| band.as_str() == text) {
        return Some(Named { bands: vec![band], vague: false });
    }
    if let Ok(band) = crate::text::fold(text).parse() {
        return Some(Named { bands: vec![band], vague: false });
    }
    let words = words_with_decimal_commas(text);
    let words: Vec<&str> = words.iter().collect();
    let (mut rest, mut bands, mut vague) = (&words[..], Vec::new(), false);
    while let Some(&first) = rest.first() {
        let numbered = match rest {
            ["band" | "b", number, ..] if step(&rest[1..]).is_none() => numbered_band(number),
            _ => None,
        };
        let count = if let Some((found, count)) = step(rest) {
            bands.extend(found);
            count
        } else if let Some(found) = numbered {
            vague |= found.len() > 1;
            bands.extend(found);
            2
        } else if let Some(found) = by_ghz(first).filter(|_| in_ghz || first.contains('.')) {
            bands.extend(found);
            1
        } else if first == "15.247" && bands == [Unii3] {
            bands = vec![Ghz5_8];
            1
        } else {
            ["wlan", "wifi", "wi", "fi", "band", "bands", "and", "+", "ism", "dts", "15.247", "15.407"]
                .contains(&first)
                .then_some(1)?
        };
        rest = &rest[count..];
    }
    if bands.is_empty() && words.contains(&"dts") {
        (bands, vague) = (vec![Ghz2_4, Ghz5_8], true);
    }
    (!bands.is_empty()).then(|| Named { bands: most_specific(bands), vague })
}

/// The words of a title that name bands.
pub(crate) fn in_title(title: &str) -> Option<String> {
    let words = words_with_decimal_commas(title);
    let words: Vec<&str> = words.iter().collect();
    let (mut index, mut found) = (0, Vec::new());
    while index < words.len() {
        let (bands, count) = step(&words[index..]).unwrap_or((Vec::new(), 1));
        found.extend(bands);
        index += count;
    }
    let bands = most_specific(found);
    let names: Vec<&str> = bands.iter().map(|band| band.as_str()).collect();
    (!bands.is_empty()).then(|| if bands == ALL_AT_5_GHZ { "5 GHz".to_owned() } else { names.join(" and ") })
}

/// The bands that the first words name unmistakably, and how many words that takes.
pub(super) fn step(words: &[&str]) -> Option<(Vec<Band>, usize)> {
    match *words {
        ["u", "nii", ref rest @ ..] => unii(rest).map(|(bands, count)| (bands, count + 2)),
        ["unii" | "nii", ref rest @ ..] => unii(rest).map(|(bands, count)| (bands, count + 1)),
        ["6", "e", ..] => Some((vec![Ghz6], 2)),
        ["w", "52", ..] => Some((vec![Unii1], 2)),
        ["w", "53", ..] => Some((vec![Unii2A], 2)),
        ["w", "56", ..] => Some((vec![Unii2C], 2)),
        ["w", "58", ..] => Some((vec![Unii3], 2)),
        [number, "ghz" | "g", ..] if by_ghz(number).is_some() => Some((by_ghz(number)?, 2)),
        [low, high, ref rest @ ..] | [low, "mhz" | "ghz" | "to", high, ref rest @ ..]
            if between(low, high).is_some() =>
        {
            let unit = rest.first().is_some_and(|unit| ["mhz", "ghz"].contains(unit));
            Some((between(low, high)?, words.len() - rest.len() + usize::from(unit)))
        }
        [number, ref rest @ ..] if number.len() == 4 && !number.contains('.') => {
            let bands =
                by_ghz(&(number.parse::<f64>().ok()? / 1000.0).to_string()).filter(|_| number != "2000")?;
            Some((bands, 1 + usize::from(rest.first() == Some(&"mhz"))))
        }
        _ => None,
    }
}

/// "5 GHz U-NII-1" names U-NII-1 alone.
pub(super) fn most_specific(mut bands: Vec<Band>) -> Vec<Band> {
    if let Some(at) = bands.windows(4).position(|run| run == ALL_AT_5_GHZ)
        && bands.iter().filter(|band| band.spectrum() == Spectrum::Ghz5).count() > 4
    {
        bands.drain(at..at + 4);
    }
    if bands.iter().any(|band| (Unii5..=Unii8).contains(band)) {
        bands.retain(|band| *band != Ghz6);
    }
    bands.sort_unstable();
    bands.dedup();
    bands
}

/// What follows "U-NII": `1`, `2 a`, `1 + 2 a`.
fn unii(mut words: &[&str]) -> Option<(Vec<Band>, usize)> {
    let (total, mut bands) = (words.len(), Vec::new());
    loop {
        let rest = match words {
            ["band" | "+" | "and", rest @ ..] => rest,
            rest => rest,
        };
        let (band, count) = match *rest {
            [_, "g" | "ghz", ..] => break,
            ["2", "c" | "e" | "ext" | "extended", ..] => (Unii2C, 2),
            ["2", "a", ..] => (Unii2A, 2),
            [number, ..] => {
                match ["1", "2", "3", "4", "5", "6", "7", "8"].iter().position(|own| *own == number) {
                    Some(index) => ([Unii1, Unii2A, Unii3, Unii4, Unii5, Unii6, Unii7, Unii8][index], 1),
                    None => break,
                }
            }
            [] => break,
        };
        bands.push(band);
        words = &rest[count..];
    }
    (!bands.is_empty()).then(|| (bands, total - words.len()))
}

fn numbered_band(number: &str) -> Option<Vec<Band>> {
    Some(match number {
        "1" | "i" => vec![Unii1],
        "2" | "ii" => vec![Unii2A, Unii2C],
        "3" | "iii" => vec![Unii2C, Unii3],
        "4" | "iv" => vec![Unii3, Unii4],
        _ => return None,
    })
}

fn by_ghz(number: &str) -> Option<Vec<Band>> {
    Some(match number {
        "2" | "2.4" | "2.45" => vec![Ghz2_4],
        "5" | "5.0" => ALL_AT_5_GHZ.to_vec(),
        "5.1" | "5.2" => vec![Unii1],
        "5.25" => vec![Unii1, Unii2A],
        "5.3" => vec![Unii2A],
        "5.4" | "5.5" | "5.6" => vec![Unii2C],
        "5.7" | "5.75" | "5.8" => vec![Unii3],
        "5.9" => vec![Unii4],
        "6" | "6.0" | "6.5" => vec![Ghz6],
        _ => return None,
    })
}

/// The bands that have a channel centred in a range of MHz or GHz.
fn between(low: &str, high: &str) -> Option<Vec<Band>> {
    let mhz = |word: &str| {
        let value = word.parse::<f64>().ok().filter(|_| word.len() >= 4)?;
        Some(if value < 8.0 { value * 1000.0 } else { value }).filter(|mhz| (2400.0..=7125.0).contains(mhz))
    };
    let (range, width) = (mhz(low)?..=mhz(high)?, Bandwidth(20));
    let channels = Spectrum::ALL.iter().flat_map(|spectrum| Channel::all(*spectrum, width));
    let inside = channels.filter(|channel| range.contains(&channel.centre().0) && channel.number != 169);
    let mut bands: Vec<Band> =
        inside.map(|channel| channel.band(width)).filter(|band| *band != Unii1And2A).collect();
    bands.dedup();
    (!bands.is_empty()).then_some(bands)
}
