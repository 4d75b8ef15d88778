//! Headings that say what their column is for: a column per antenna, channel, mode, rate or repeat.

use sarledger_domain::Device;

use super::fields::{ANTENNA, CHANNEL, MODE, RATE};
use super::{channel, mode, names};
use crate::kinds::sar::{REPEAT, repeat_in_title};
use crate::table::{Heading, Kind, Qualifiers};
use crate::words::Words;

pub(crate) fn is_qualifier(text: &str) -> bool {
    let words = Words::new(text);
    let is_antenna = words.has("ant|antenna|chain|core|main|aux") && words.len() <= 4;
    is_antenna || channel::is_channel(text) || mode::names_a_mode(text) || mode::rate(text, false).is_some()
}

/// Whether a heading says too little to stand without the group name to its upper left.
pub(crate) fn needs_group(text: &str) -> bool {
    let words = Words::new(text);
    is_qualifier(text)
        || (Heading::new(text).is_only_unit() && !words.has("mhz|ghz"))
        || words.all_in(&["1|10|g|w|kg|mw|dbm|db|measured|meas|reported|scaled|max|maximum|target|nominal|x|y|z|mm|total|mimo|sum|tune|up|limit|average|avg"])
}

/// A column's headings, parted into what it holds and what for.
pub(crate) fn split(stack: &[String], kind: &Kind, device: &Device) -> (Words, Qualifiers) {
    let whole = Words::new(&stack.join(" "));
    let is_rate = whole.has("rate|rates|mbps|mcs");
    let (mut words, mut found, mut channels) = (Words::default(), Qualifiers::new(), Vec::new());
    if !kind.fields().any(|field| *field == MODE) {
        return (whole, found);
    }
    for part in stack {
        if mode::names_a_mode(part) {
            found.push((&MODE, part.clone()));
        } else if let Some(rate) = mode::rate(part, whole.has("mcs") && !whole.has("mbps"))
            .filter(|_| is_rate || !channel::is_channel(part))
        {
            found.push((&RATE, rate.to_string()));
        } else if channel::is_channel(part) {
            channels.push(part.clone());
        } else {
            words.append(&Words::new(part));
        }
    }
    let is_channel_at = |words: &Words| {
        let all: Vec<&str> = words.iter().collect();
        all.windows(2).position(|pair| {
            (["ch", "channel"].contains(&pair[0]) && channel::is_channel(pair[1]))
                || (pair[1] == "mhz" && pair[0].len() == 4 && channel::is_channel(pair[0]))
        })
    };
    while let Some(at) = is_channel_at(&words) {
        channels.push(words.take(at..at + 2).join(" "));
    }
    if !channels.is_empty() {
        found.push((&CHANNEL, channels.join(" / ")));
    }
    found.extend(names::take_antenna(&mut words, device).map(|antenna| (&ANTENNA, antenna)));
    if words.has("repeat*") && words.has("sar|w kg|1 g|10 g") && kind.fields().any(|field| *field == REPEAT) {
        found.extend(repeat_in_title(&stack.join(" ")).map(|repeat| (&REPEAT, repeat.to_string())));
    }
    if !found.is_empty() {
        // "Channel" above 1, 6 and 11 says no more than they do.
        let rest = words.iter().filter(|word| {
            ![
                "channel",
                "channels",
                "ch",
                "frequency",
                "freq",
                "mhz",
                "data",
                "rate",
                "rates",
                "mcs",
                "index",
                "mode",
            ]
            .contains(word)
        });
        words = Words::new(&rest.collect::<Vec<_>>().join(" "));
    }
    (words, found)
}

/// Whether a heading, less its antenna or channel, leaves it to the title to say what the column holds.
pub(crate) fn names_no_quantity(heading: &Heading) -> bool {
    let is_filler = |word: &&str| {
        ["average", "avg", "measured", "result", "value", "ieee", "transmission"].contains(word)
    };
    Heading::new(&heading.words.iter().filter(|word| !is_filler(word)).collect::<Vec<_>>().join(" "))
        .is_only_unit()
}

/// The quantity that the title names, or else the file's name.
pub(crate) fn quantity_in(heading: &Heading) -> Words {
    let title = if heading.title.has("sar|area|power|tune*|target") { &heading.title } else { &heading.file };
    let with_unit = heading.unit().is_none();
    let is_measured = title.has("measured|measurement*|conducted|average|result*");
    let is_declared = title.has("tune*|max|maximum");
    let quantity = if title.has("area") {
        "area scan sar"
    } else if title.has("sar") && !title.has("power|tune*") {
        "sar"
    } else if is_measured && is_declared {
        // A heading that the reader asks about.
        "maximum conducted power"
    } else if is_declared {
        "tune-up"
    } else if title.has("target|nominal") {
        "target power"
    } else if title.has("power") {
        "power"
    } else {
        ""
    };
    let units = ["dbm", "mw"].into_iter().filter(|unit| with_unit && quantity != "sar" && title.has(unit));
    match units.collect::<Vec<_>>()[..] {
        [unit] if !quantity.is_empty() => Words::new(&format!("{quantity} {unit}")),
        // A unit alone would pass for measured power.
        _ if quantity.is_empty()
            && matches!(heading.unit(), Some("dbm" | "mw"))
            && !heading.has("measured") =>
        {
            Words::new("maximum conducted power")
        }
        _ => Words::new(quantity),
    }
}
