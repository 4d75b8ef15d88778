//! 802.11 modes, their data rates and their resource units.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Serialize};

use crate::{Bandwidth, Invalid, Spectrum, trimmed, worded_enum};

worded_enum! {
    /// In the order in which KDB 248227 5.3.2 prefers them.
    Mode, "mode" {
        B = "802.11b",
        A = "802.11a",
        G = "802.11g",
        N = "802.11n",
        Ac = "802.11ac",
        Ax = "802.11ax",
        Be = "802.11be",
    }
}

/// In rising order. The DSSS modulations rank with their OFDM namesakes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Modulation {
    Bpsk,
    Qpsk,
    Cck,
    Qam16,
    Qam64,
    Qam256,
    Qam1024,
    Qam4096,
}

use Modulation::{Bpsk, Cck, Qam16, Qam64, Qam256, Qam1024, Qam4096, Qpsk};

/// Rates in tenths of Mb/s.
const DSSS_RATES: [(u16, Modulation); 4] = [(10, Bpsk), (20, Qpsk), (55, Cck), (110, Cck)];
const OFDM_RATES: [(u16, Modulation); 8] = [
    (60, Bpsk),
    (90, Bpsk),
    (120, Qpsk),
    (180, Qpsk),
    (240, Qam16),
    (360, Qam16),
    (480, Qam64),
    (540, Qam64),
];
/// Data bits per subcarrier and symbol, in twelfths, for each MCS index.
const MCS: [(u32, Modulation); 14] = [
    (6, Bpsk),
    (12, Qpsk),
    (18, Qpsk),
    (24, Qam16),
    (36, Qam16),
    (48, Qam64),
    (54, Qam64),
    (60, Qam64),
    (72, Qam256),
    (80, Qam256),
    (90, Qam1024),
    (100, Qam1024),
    (108, Qam4096),
    (120, Qam4096),
];

impl Mode {
    /// The widths that the mode has in a range; none if it does not work there.
    pub fn bandwidths(self, spectrum: Spectrum) -> &'static [Bandwidth] {
        let count = match (self, spectrum) {
            (Self::B | Self::G, Spectrum::Ghz2_4) | (Self::A, Spectrum::Ghz5 | Spectrum::Ghz6) => 1,
            (Self::N | Self::Ax | Self::Be, Spectrum::Ghz2_4) | (Self::N, Spectrum::Ghz5) => 2,
            (Self::Ac | Self::Ax | Self::Be, Spectrum::Ghz5) | (Self::Ax, Spectrum::Ghz6) => 4,
            (Self::Be, Spectrum::Ghz6) => 5,
            _ => 0,
        };
        &Bandwidth::ALL[..count]
    }

    pub fn lowest_rate(self) -> Rate {
        match self {
            Self::B => Rate::TenthsOfMbps(10),
            Self::A | Self::G => Rate::TenthsOfMbps(60),
            _ => Rate::Mcs(0),
        }
    }

    /// The mode's rates, lowest first.
    pub fn rates(self) -> Vec<Rate> {
        let mbps = |table: &[(u16, Modulation)]| {
            table.iter().map(|(tenths, _)| Rate::TenthsOfMbps(*tenths)).collect()
        };
        match self {
            Self::B => mbps(&DSSS_RATES),
            Self::A | Self::G => mbps(&OFDM_RATES),
            _ => (0..self.mcs_count()).map(Rate::Mcs).collect(),
        }
    }

    fn mcs_count(self) -> u8 {
        match self {
            Self::B | Self::A | Self::G => 0,
            Self::N => 32,
            Self::Ac => 10,
            Self::Ax => 12,
            Self::Be => 14,
        }
    }

    /// A rate's modulation and its kb/s at 20 MHz, which order configurations; `None` if the mode lacks
    /// the rate. The modes' lowest rates count as equal, so each gives 0.
    pub fn rank_of(self, rate: Rate) -> Option<(Modulation, u32)> {
        if rate == self.lowest_rate() {
            return Some((Bpsk, 0));
        }
        let listed = |table: &[(u16, Modulation)], tenths: u16| {
            table
                .iter()
                .find(|(known, _)| *known == tenths)
                .map(|&(_, modulation)| (modulation, u32::from(tenths) * 100))
        };
        match (self, rate) {
            (Self::B, Rate::TenthsOfMbps(tenths)) => listed(&DSSS_RATES, tenths),
            (Self::A | Self::G, Rate::TenthsOfMbps(tenths)) => listed(&OFDM_RATES, tenths),
            (_, Rate::Mcs(index)) if index < self.mcs_count() => {
                // 802.11n numbers on through its spatial streams, eight to a stream.
                let (streams, index) = if self == Self::N { (index / 8 + 1, index % 8) } else { (1, index) };
                let (twelfths, modulation) = MCS[usize::from(index)];
                let kilosymbols = if self >= Self::Ax { 17_206 } else { 13_000 };
                Some((modulation, u32::from(streams) * twelfths * kilosymbols / 12))
            }
            _ => None,
        }
    }
}

/// A data rate, written `6 Mbps` or `MCS3`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Rate {
    TenthsOfMbps(u16),
    Mcs(u8),
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TenthsOfMbps(tenths) => write!(f, "{} Mbps", trimmed(f64::from(*tenths) / 10.0, 1)),
            Self::Mcs(index) => write!(f, "MCS{index}"),
        }
    }
}

impl FromStr for Rate {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let compact = text.split_whitespace().collect::<String>().to_lowercase();
        let mbps = || {
            let number =
                ["mbps", "mb/s", "mbit/s", "m"].iter().find_map(|unit| compact.strip_suffix(unit))?;
            let (whole, tenth) = number.split_once(['.', ',']).unwrap_or((number, "0"));
            let tenth = tenth.parse::<u16>().ok().filter(|_| tenth.len() == 1)?;
            Some(Self::TenthsOfMbps(u16::from(whole.parse::<u8>().ok()?) * 10 + tenth))
        };
        let mcs = compact.strip_prefix("mcs").and_then(|index| index.parse().ok()).map(Self::Mcs);
        mcs.or_else(mbps).ok_or_else(|| {
            Invalid::new(format!("\"{text}\" is no data rate"), "Write it like 6 Mbps or MCS3").at("rate")
        })
    }
}

impl TryFrom<String> for Rate {
    type Error = Invalid;

    fn try_from(text: String) -> Result<Self, Invalid> {
        text.parse()
    }
}

impl From<Rate> for String {
    fn from(rate: Rate) -> Self {
        rate.to_string()
    }
}

impl JsonSchema for Rate {
    fn schema_name() -> Cow<'static, str> {
        "Rate".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        String::json_schema(generator)
    }
}

/// The size of an 802.11ax or be resource unit, in tones; a multiple unit is the sum of its parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct ResourceUnit(pub u16);

impl ResourceUnit {
    /// The unit that fills a channel.
    pub fn full(bandwidth: Bandwidth) -> Self {
        Self(match bandwidth.0 {
            20 => 242,
            40 => 484,
            wide => wide / 80 * 996,
        })
    }

    /// The sizes that fit the mode and the width, smallest first.
    pub fn sizes(mode: Mode, bandwidth: Bandwidth) -> impl Iterator<Item = Self> {
        let sizes: &[u16] = match mode {
            Mode::Ax => &[26, 52, 106, 242, 484, 996, 1992],
            Mode::Be => &[26, 52, 78, 106, 132, 242, 484, 726, 996, 1480, 1722, 1992, 2476, 2988, 3472, 3984],
            _ => &[],
        };
        sizes.iter().copied().map(Self).filter(move |unit| *unit <= Self::full(bandwidth))
    }
}

impl fmt::Display for ResourceUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RU{}", self.0)
    }
}

impl FromStr for ResourceUnit {
    type Err = Invalid;

    /// Reads `26`, `RU26`, `26-tone`, `2x996` and `484+242`.
    fn from_str(text: &str) -> Result<Self, Invalid> {
        let compact = text.split_whitespace().collect::<String>().to_lowercase().replace(['×', '*'], "x");
        let sizes =
            compact.trim_start_matches(['m', 'r', 'u']).trim_end_matches(['-', 't', 'o', 'n', 'e', 's']);
        let tones = sizes.split('+').try_fold(0_u16, |sum, part| {
            let (count, size) =
                part.trim_end_matches('t').split_once('x').unwrap_or(("1", part.trim_end_matches('t')));
            sum.checked_add(count.parse::<u16>().ok()?.checked_mul(size.parse().ok()?)?)
        });
        tones.map(Self).ok_or_else(|| {
            Invalid::new(
                format!("\"{text}\" is no resource unit"),
                "Write its tones, like 26, 2x996 or 484+242",
            )
            .at("resource_unit")
        })
    }
}
