//! The Wi-Fi channels of the United States.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Band, BandGap, Group, Invalid, Megahertz, Mode, Spectrum, list};

/// A channel's width in MHz. 802.11b is written 20.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Bandwidth(pub u16);

impl Bandwidth {
    pub const ALL: [Self; 5] = [Self(20), Self(40), Self(80), Self(160), Self(320)];
}

impl fmt::Display for Bandwidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} MHz", self.0)
    }
}

/// A channel number with its range: channel 1 at 6 GHz is not channel 1 at 2.4 GHz.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
pub struct Channel {
    pub spectrum: Spectrum,
    pub number: u16,
}

/// Runs of channel numbers, as first, last and step, in order of frequency.
fn numbering(spectrum: Spectrum, bandwidth: Bandwidth) -> &'static [(u16, u16, usize)] {
    match (spectrum, bandwidth.0) {
        (Spectrum::Ghz2_4, 20) => &[(1, 13, 1)],
        (Spectrum::Ghz2_4, 40) => &[(3, 11, 1)],
        (Spectrum::Ghz5, 20) => &[(36, 64, 4), (100, 144, 4), (149, 177, 4)],
        (Spectrum::Ghz5, 40) => &[(38, 62, 8), (102, 142, 8), (151, 175, 8)],
        (Spectrum::Ghz5, 80) => &[(42, 58, 16), (106, 138, 16), (155, 171, 16)],
        (Spectrum::Ghz5, 160) => &[(50, 114, 64), (163, 163, 1)],
        (Spectrum::Ghz6, 20) => &[(2, 2, 1), (1, 233, 4)],
        (Spectrum::Ghz6, 40) => &[(3, 227, 8)],
        (Spectrum::Ghz6, 80) => &[(7, 215, 16)],
        (Spectrum::Ghz6, 160) => &[(15, 207, 32)],
        (Spectrum::Ghz6, 320) => &[(31, 191, 32)],
        _ => &[],
    }
}

/// Lower and upper edges in MHz.
const BANDS_AT_6_GHZ: [(Band, u32, u32); 4] = [
    (Band::Unii5, 5925, 6425),
    (Band::Unii6, 6425, 6525),
    (Band::Unii7, 6525, 6875),
    (Band::Unii8, 6875, 7125),
];

impl Channel {
    /// Every US channel of that range and width, in order of frequency.
    pub fn all(spectrum: Spectrum, bandwidth: Bandwidth) -> impl Iterator<Item = Self> {
        let runs = numbering(spectrum, bandwidth).iter();
        runs.flat_map(|&(first, last, step)| (first..last + 1).step_by(step))
            .map(move |number| Self { spectrum, number })
    }

    /// The channel of that number, if the US has one at that width.
    pub fn new(spectrum: Spectrum, bandwidth: Bandwidth, number: u16) -> Result<Self, Invalid> {
        Self::all(spectrum, bandwidth).find(|channel| channel.number == number).ok_or_else(|| {
            let known = list(Self::all(spectrum, bandwidth).map(|channel| channel.number), "or");
            let mend =
                if known.is_empty() { "Check the bandwidth".to_owned() } else { format!("Use {known}") };
            Invalid::new(format!("There is no {bandwidth} channel {number} at {spectrum}"), mend)
                .at("channel")
        })
    }

    /// The channel of that number in `band`; either band will do for a channel that has two.
    pub fn in_band(band: Band, bandwidth: Bandwidth, number: u16, gap: BandGap) -> Result<Self, Invalid> {
        let known = || Self::all(band.spectrum(), bandwidth).filter(|c| c.may_be_named(band, bandwidth, gap));
        known().find(|channel| channel.number == number).ok_or_else(|| {
            let known = list(known().map(|channel| channel.number), "or");
            let mend = if known.is_empty() {
                "Check the band and the bandwidth".into()
            } else {
                format!("Use {known}")
            };
            Invalid::new(format!("{band} has no {bandwidth} channel {number}"), mend).at("channel")
        })
    }

    /// What a tune-up row declares when it lists no channels.
    pub fn usual(band: Band, bandwidth: Bandwidth) -> impl Iterator<Item = Self> {
        Self::all(band.spectrum(), bandwidth).filter(move |channel| match band {
            Band::Ghz2_4 => channel.number <= if bandwidth.0 == 20 { 11 } else { 9 },
            Band::Unii3 | Band::Ghz5_8 => channel.band(bandwidth) == Band::Unii3,
            _ => channel.may_be_named(band, bandwidth, BandGap::EachBand),
        })
    }

    /// The centre frequency in whole MHz, for exact comparisons.
    pub fn centre_mhz(self) -> u32 {
        let start = match self.spectrum {
            Spectrum::Ghz2_4 => 2407,
            Spectrum::Ghz5 => 5000,
            Spectrum::Ghz6 if self.number == 2 => 5925,
            Spectrum::Ghz6 => 5950,
        };
        start + 5 * u32::from(self.number)
    }

    pub fn centre(self) -> Megahertz {
        Megahertz(f64::from(self.centre_mhz()))
    }

    /// Lower and upper edge in MHz.
    pub fn span(self, bandwidth: Bandwidth) -> (u32, u32) {
        let half = u32::from(bandwidth.0 / 2);
        (self.centre_mhz().saturating_sub(half), self.centre_mhz() + half)
    }

    /// Spans that only touch do not overlap.
    pub fn overlaps(self, bandwidth: Bandwidth, other: Self, other_bandwidth: Bandwidth) -> bool {
        let ((low, high), (other_low, other_high)) = (self.span(bandwidth), other.span(other_bandwidth));
        low < other_high && other_low < high
    }

    /// Whether it lies across the gap between U-NII-2C and U-NII-3.
    pub fn is_band_gap(self) -> bool {
        self.spectrum == Spectrum::Ghz5 && matches!(self.number, 138 | 142 | 144)
    }

    /// Whether it reaches into 5600–5650 MHz, which weather radar shares.
    pub fn is_tdwr(self, bandwidth: Bandwidth) -> bool {
        let (low, high) = self.span(bandwidth);
        low < 5650 && high > 5600
    }

    /// The band that it is listed under: the lower of two, except from channel 163 on.
    #[inline]
    pub fn band(self, bandwidth: Bandwidth) -> Band {
        match (self.spectrum, self.number) {
            (Spectrum::Ghz2_4, _) => Band::Ghz2_4,
            (Spectrum::Ghz5, ..50) => Band::Unii1,
            (Spectrum::Ghz5, 50) => Band::Unii1And2A,
            (Spectrum::Ghz5, ..100) => Band::Unii2A,
            (Spectrum::Ghz5, ..149) => Band::Unii2C,
            (Spectrum::Ghz5, ..163 | 165) => Band::Unii3,
            (Spectrum::Ghz5, _) => Band::Unii4,
            (Spectrum::Ghz6, _) => {
                let (low, _) = self.span(bandwidth);
                BANDS_AT_6_GHZ.iter().find(|(_, _, top)| low < *top).map_or(Band::Unii8, |(band, ..)| *band)
            }
        }
    }

    /// Whether a table may put this channel under `band`.
    pub fn may_be_named(self, band: Band, bandwidth: Bandwidth, gap: BandGap) -> bool {
        let own = self.band(bandwidth);
        let (low, high) = self.span(bandwidth);
        match band {
            _ if band.spectrum() != self.spectrum => false,
            _ if band == own => true,
            Band::Unii1 | Band::Unii2A => own == Band::Unii1And2A,
            Band::Unii3 | Band::Ghz5_8 => {
                own == Band::Unii3
                    || self.is_band_gap()
                    || (own == Band::Unii4 && low < 5850)
                    || (own == Band::Unii2C && gap == BandGap::Split5650 && self.centre_mhz() > 5650)
            }
            Band::Ghz6 => true,
            _ => BANDS_AT_6_GHZ.iter().any(|&(named, from, to)| named == band && low < to && from < high),
        }
    }

    /// The group under which the plan lists this channel.
    #[inline]
    pub fn group(self, mode: Mode, bandwidth: Bandwidth, gap: BandGap) -> Group {
        match self.band(bandwidth) {
            Band::Ghz2_4 if mode == Mode::B => Group::Dsss,
            Band::Ghz2_4 => Group::Ofdm2_4,
            Band::Unii1 => Group::Unii1,
            Band::Unii2A => Group::Unii2A,
            Band::Unii1And2A => Group::Unii1And2A,
            Band::Unii2C if gap == BandGap::Split5650 && self.centre_mhz() > 5650 => Group::Unii3,
            Band::Unii2C => Group::Unii2C,
            Band::Unii3 | Band::Ghz5_8 => Group::Unii3,
            Band::Unii4 => Group::Unii4,
            Band::Unii5 | Band::Unii6 | Band::Unii7 | Band::Unii8 | Band::Ghz6 => Group::Ghz6,
        }
    }
}

impl fmt::Display for Channel {
    /// The number; at 6 GHz, where numbers repeat the other ranges', with the frequency.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.spectrum {
            Spectrum::Ghz6 => write!(f, "{} ({} MHz)", self.number, self.centre_mhz()),
            _ => write!(f, "{}", self.number),
        }
    }
}
