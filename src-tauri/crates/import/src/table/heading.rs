use crate::words::Words;

/// Words that do not change what a label's heading means.
const FILLERS: &str =
    "test|tested|no|nr|number|name|type|id|tx|rf|wlan|wifi|wi fi|eut|dut|of|the|operating|ieee|802.11";

/// The words of each unit, and its name as [`crate::number::Number`] has it. The first that occurs holds.
const UNITS: [(&str, &str); 16] = [
    ("mw kg", "mw/kg"),
    ("dbw kg", "dbw/kg"),
    ("w kg|mw g", "w/kg"),
    ("mw cm 2", "mw/cm2"),
    ("w m 2", "w/m2"),
    ("dbm|d bm", "dbm"),
    ("dbw", "dbw"),
    ("mw|m w", "mw"),
    ("w|watt|watts", "w"),
    ("%|percent", "%"),
    ("db|d b", "db"),
    ("mhz|m hz", "mhz"),
    ("ghz|g hz", "ghz"),
    ("mm", "mm"),
    ("cm", "cm"),
    ("m", "m"),
];

/// A column's heading, with the group names above it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub words: Words,
    /// The table's own titles; for want of any, its sheet's name.
    pub title: Words,
    /// The file's name, which is only a hint.
    pub file: Words,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        Self { words: Words::new(text), ..Self::default() }
    }

    /// Whether any of the phrases, which `|` separates, occurs. A word that ends in `*` is a stem.
    pub fn has(&self, phrases: &str) -> bool {
        self.words.has(phrases)
    }

    /// Whether it has one of `phrases`, and no other word than those of `also` and the usual fillers.
    pub fn is(&self, phrases: &str, also: &str) -> bool {
        self.has(phrases) && self.words.all_in(&[phrases, also, FILLERS])
    }

    pub fn unit(&self) -> Option<&'static str> {
        // One letter is a unit only at the end: "Power w/ duty" is not in watts.
        let is_last = |unit: &str| self.words.iter().last().is_some_and(|last| last.starts_with(unit));
        let is_named =
            |(words, unit): &&(&str, &str)| self.has(words) && (!["w", "m"].contains(unit) || is_last(unit));
        UNITS.iter().find(is_named).map(|(_, unit)| *unit)
    }

    /// Whether it says nothing but a unit, if that.
    pub fn is_only_unit(&self) -> bool {
        let mut lists = UNITS.map(|(words, _)| words).to_vec();
        lists.push("no|unit|units|in|mbps|mb s");
        // The letters of "W/m²" and "mW/g" are no units by themselves.
        self.words.all_in(&lists) && !(self.words.len() == 1 && self.has("2|g|b|d|s"))
    }
}

/// A unit as people write it.
pub(crate) fn unit_label(unit: &str) -> &str {
    const LABELS: [&str; 12] =
        ["dBm", "dBW", "mW", "W", "dB", "MHz", "GHz", "W/kg", "mW/g", "mW/kg", "W/m2", "mW/cm2"];
    LABELS.into_iter().find(|label| label.eq_ignore_ascii_case(unit)).unwrap_or(unit)
}
