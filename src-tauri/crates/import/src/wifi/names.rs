//! Matches a lab's words for antennas, exposures, positions and power states to the device's own.
//! Each function returns all that fit: the caller asks when that is not exactly one.

use std::collections::BTreeSet;

use sarledger_domain::{Device, Exposure, ExposureKind, Name};

use crate::text::squeeze;
use crate::words::Words;

/// The candidates that pass the first test that any passes.
fn best<'a, T: Copy>(all: impl Iterator<Item = T> + Clone, tests: &[&(dyn Fn(T) -> bool + 'a)]) -> Vec<T> {
    let passing =
        tests.iter().map(|test| all.clone().filter(|candidate| test(*candidate)).collect::<Vec<T>>());
    passing.into_iter().find(|passing| !passing.is_empty()).unwrap_or_default()
}

pub(crate) fn named<'a>(text: &str, names: &[&'a Name]) -> Vec<&'a Name> {
    let squeezed = std::cell::LazyCell::new(|| squeeze(text));
    best(
        names.iter().copied(),
        &[&|name| **name == *text, &|name| !squeezed.is_empty() && squeeze(name) == *squeezed],
    )
}

pub(crate) fn antennas<'a>(text: &str, device: &'a Device) -> Vec<&'a Name> {
    let core = |text: &str| -> Vec<String> {
        let words = Words::new(text);
        let kept = words
            .iter()
            .filter(|word| !["ant", "antenna", "antenne", "no", "wlan", "wifi", "wi", "fi"].contains(word));
        kept.map(|word| if word == "auxiliary" { "aux" } else { word }.to_owned()).collect()
    };
    let sources: Vec<&Name> = device.wifi_sources().collect();
    match named(text, &sources) {
        // "Ant 1+2" has the letters and digits of "Ant 12".
        found if found.iter().any(|name| name.contains('+') == text.contains('+')) => found,
        _ => sources.into_iter().filter(|name| core(name) == core(text) && !core(text).is_empty()).collect(),
    }
}

/// Takes the words that name an antenna out of `words`.
pub(crate) fn take_antenna(words: &mut Words, device: &Device) -> Option<String> {
    let spelled = device.wifi_sources().filter(|name| name.len() > 2 && name.contains(char::is_alphabetic));
    let own = spelled
        .filter_map(|name| Some((words.find(&Words::new(name))?, name)))
        .max_by_key(|(at, _)| at.len());
    let all: Vec<&str> = words.iter().collect();
    let is_index =
        |word: &str| word.len() <= 2 && word.chars().all(|c| c.is_ascii_digit() || ('a'..='d').contains(&c));
    let usual = (0..all.len()).find_map(|start| match all[start..] {
        ["ant" | "antenna" | "chain" | "core" | "port", index, ..] if is_index(index) => {
            Some(start..start + 2)
        }
        ["main" | "aux" | "auxiliary", ..] => Some(start..start + 1),
        _ => None,
    });
    let at = own.as_ref().map(|(at, _)| at.clone()).or(usual)?;
    if all.get(at.end) == Some(&"+") || (at.start > 0 && all[at.start - 1] == "+") {
        return None;
    }
    let taken = words.take(at).join(" ");
    for leftover in ["ant", "antenna"] {
        if let Some(at) = words
            .find(&Words::new(leftover))
            .filter(|_| !words.has("ant 0|ant 1|ant 2|antenna 0|antenna 1|antenna 2"))
        {
            words.take(at);
        }
    }
    Some(own.map_or(taken, |(_, name)| name.to_string()))
}

pub(crate) fn antenna_in_title(title: &str, device: &Device) -> Option<String> {
    let mut words = Words::new(title);
    let mut found: Vec<String> = std::iter::from_fn(|| take_antenna(&mut words, device)).collect();
    found.dedup();
    if found.is_empty() && words.has("mimo") && !words.has("siso") && device.antennas.len() > 1 {
        found.push("MIMO".into());
    }
    (!found.is_empty()).then(|| found.join(" and "))
}

const KINDS: [(&str, ExposureKind); 5] = [
    ("head", ExposureKind::Head),
    ("hotspot|hot spot|wireless router", ExposureKind::Hotspot),
    ("umpc", ExposureKind::Umpc),
    ("body|bodyworn", ExposureKind::Body),
    ("extremity|extremities|limb|limbs|phablet|product specific", ExposureKind::Extremity),
];

pub(crate) fn exposures<'a>(text: &str, device: &'a Device) -> Vec<&'a Exposure> {
    let names: Vec<&Name> = device.exposures.iter().map(|exposure| &exposure.name).collect();
    let found = named(text, &names);
    if !found.is_empty() {
        return device.exposures.iter().filter(|exposure| found.contains(&&exposure.name)).collect();
    }
    let words = Words::new(text);
    let is_only = |phrases| {
        words.has(phrases) && words.all_in(&[phrases, "worn|sar|exposure|mode|condition|accessory|1|10|g"])
    };
    let kind = KINDS.iter().find(|(phrases, _)| is_only(*phrases)).map(|(_, kind)| *kind);
    device.exposures.iter().filter(|exposure| Some(exposure.kind) == kind).collect()
}

pub(crate) fn exposure_in_title(title: &str, device: &Device) -> Option<String> {
    let mut words = Words::new(title);
    let mut longest_first: Vec<&Exposure> = device.exposures.iter().collect();
    longest_first.sort_by_key(|exposure| std::cmp::Reverse(exposure.name.len()));
    let (mut found, mut kinds) = (Vec::new(), Vec::new());
    for exposure in longest_first {
        if let Some(at) = words.find(&Words::new(&exposure.name)) {
            words.take(at);
            found.push(exposure.name.as_str());
            kinds.push(exposure.kind);
        }
    }
    let others = KINDS.iter().filter(|(phrases, kind)| words.has(phrases) && !kinds.contains(kind));
    found.extend(others.map(|(_, kind)| kind.as_str()));
    (!found.is_empty()).then(|| found.join(" and "))
}

pub(crate) fn state_in_title(title: &str, device: &Device) -> Option<String> {
    let words = Words::new(title);
    let states = device.exposures.iter().filter_map(|exposure| exposure.power_state.as_ref());
    // "Head SAR" names the exposure, even if a state has that name too.
    let named = states.filter(|state| words.find(&Words::new(state)).is_some() && !words.has("sar"));
    if let Some(state) = named.max_by_key(|state| state.len()) {
        return Some(state.to_string());
    }
    if words.has("reduced power|power reduction|back off|backoff|sensor on")
        && !words.has("no|without|off power reduction|reduction off")
    {
        return Some("reduced power".into());
    }
    words.has("full power|default power|normal power|no power reduction|sensor off").then(String::new)
}

pub(crate) fn position_in_title(title: &str, device: &Device) -> Option<String> {
    let title = title.strip_prefix("Position").map_or(title, |rest| rest.trim_start_matches([':', ' ']));
    (!positions(title, &device.exposures.iter().collect::<Vec<_>>()).is_empty()).then(|| title.to_owned())
}

/// The positions of these exposures that `text` can mean. Within each exposure only the closest count.
pub(crate) fn positions<'a>(text: &str, exposures: &[&'a Exposure]) -> Vec<(&'a Exposure, &'a Name)> {
    let mut found = Vec::new();
    for &exposure in exposures {
        let names: Vec<&Name> = exposure.positions.iter().map(|position| &position.name).collect();
        let mut fitting = named(text, &names);
        if fitting.is_empty() {
            let meant = Meaning::new(text, exposure);
            let fits = |name: &&Name| meant.fits(&Meaning::new(name, exposure));
            fitting = names.into_iter().filter(fits).collect();
        }
        found.extend(fitting.into_iter().map(|name| (exposure, name)));
    }
    found
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Face,
    Edge,
}

/// A position without its spelling.
struct Meaning {
    /// Such as `left` and `cheek`, or `1` for "Edge 1".
    words: BTreeSet<String>,
    part: Option<Part>,
    gap_mm: Option<f64>,
}

impl Meaning {
    fn new(text: &str, exposure: &Exposure) -> Self {
        let (words, own) = (Words::new(text), Words::new(&exposure.name));
        let all: Vec<&str> = words.iter().collect();
        let mut meaning = Self { words: BTreeSet::new(), part: None, gap_mm: None };
        for (index, &word) in all.iter().enumerate() {
            let per_unit = all
                .get(index + 1)
                .and_then(|unit| [("mm", 1.0), ("cm", 10.0)].iter().find(|(own, _)| own == unit));
            if let (Ok(number), Some((_, factor))) = (word.parse::<f64>(), per_unit) {
                meaning.gap_mm = Some(number * factor);
                continue;
            }
            let word = match word {
                "face" | "surface" => {
                    meaning.part = Some(Part::Face);
                    continue;
                }
                "edge" => {
                    meaning.part = Some(Part::Edge);
                    continue;
                }
                "side" | "of" | "the" | "eut" | "dut" | "device" | "position" | "mm" | "cm" | "at"
                | "hand" => continue,
                _ if own.iter().any(|own| own == word) && word.len() > 2 => continue,
                "rear" | "backside" => "back",
                "touch" | "touched" => "cheek",
                "tilted" => "tilt",
                "l" => "left",
                "r" => "right",
                word => word,
            };
            meaning.words.insert(word.to_owned());
        }
        meaning
    }

    fn fits(&self, own: &Self) -> bool {
        let is = |meaning: &Self, word: &str| meaning.words.len() == 1 && meaning.words.contains(word);
        let parts_agree = self.part.zip(own.part).is_none_or(|(a, b)| a == b);
        // A tablet's back is often called its bottom face.
        let underside = |a: &Self, b: &Self| {
            is(a, "bottom") && a.part == Some(Part::Face) && is(b, "back") && b.part != Some(Part::Edge)
        };
        // "Back edge" is a laptop's hinge, and not the face that "Back" is.
        let is_a_face = |a: &Self, b: &Self| {
            (is(a, "back") || is(a, "front")) && a.part.is_none() && b.part == Some(Part::Edge)
        };
        let same = self.words == own.words && !self.words.is_empty() && parts_agree && !is_a_face(own, self);
        (same || underside(self, own) || underside(own, self))
            && self.gap_mm.zip(own.gap_mm).is_none_or(|(a, b)| a == b)
    }
}
