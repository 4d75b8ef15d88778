//! The tune-up table as a grid like the KDB's Table C.1, and edits to it.

use sarledger_domain::{
    Band, Bandwidth, Channel, Configuration, Invalid, Mode, Power, Record, RecordType, Spectrum, State,
    TuneUp, parse_number, parse_whole, worded_enum,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::sketch::Sketch;

worded_enum! {
    TuneUpUnit, "unit of power" { Dbm = "dBm", Mw = "mW" }
}

impl TuneUpUnit {
    pub(super) fn of(self, number: f64) -> Power {
        match self {
            Self::Dbm => Power::Dbm(number),
            Self::Mw => Power::Mw(number),
        }
    }

    /// A typed maximum: in this unit unless it names the other, or a target in dBm with its tolerance.
    pub(super) fn read(self, text: &str) -> Result<Power, Invalid> {
        let power = match text.split_once('±').or_else(|| text.split_once("+/-")) {
            None => sarledger_domain::parse_power("power", text.trim(), self.of(1.0))?,
            Some((target, tolerance)) => {
                let in_dbm = tolerance.trim_end().to_lowercase().ends_with("dbm");
                let Power::Dbm(target) = if in_dbm { Self::Dbm } else { self }.read(target)? else {
                    return Err(Invalid::new(
                        "A tolerance can be added to dBm only",
                        "Give the maximum in mW",
                    ));
                };
                let tolerance = parse_number(tolerance, if in_dbm { "dBm" } else { "dB" })?.abs();
                Power::Dbm(((target + tolerance) * 1e6).round() / 1e6)
            }
        };
        power.check("max_power").map(|()| power)
    }
}

/// One column of the grid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
pub struct GridColumn {
    pub mode: Mode,
    pub bandwidth_mhz: Bandwidth,
}

impl GridColumn {
    /// 802.11b, then Table C.1's columns in its order, then the later modes.
    pub fn all() -> Vec<Self> {
        let of_mode = |&mode: &Mode| {
            let widths =
                Spectrum::ALL.iter().map(|&spectrum| mode.bandwidths(spectrum)).max_by_key(|all| all.len());
            widths.unwrap_or_default().iter().map(move |&bandwidth_mhz| Self { mode, bandwidth_mhz })
        };
        Mode::ALL.iter().flat_map(of_mode).collect()
    }

    /// Whether 802.11 has this mode and width in the band.
    pub fn exists_in(self, band: Band) -> bool {
        self.mode.bandwidths(band.spectrum()).contains(&self.bandwidth_mhz)
            && Channel::usual(band, self.bandwidth_mhz).next().is_some()
    }

    /// The same, but channel 50 belongs in its own row only.
    pub fn is_offered_in(self, band: Band) -> bool {
        self.exists_in(band) && !(matches!(band, Band::Unii1 | Band::Unii2A) && self.bandwidth_mhz.0 == 160)
    }
}

/// A value typed or pasted into the tune-up table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TuneUpEdit {
    pub configuration: Configuration,
    pub band: Band,
    /// None for all of the band's.
    pub channels: Vec<u16>,
    /// Empty to take the row out of the table.
    pub text: String,
    pub unit: TuneUpUnit,
}

impl TuneUpEdit {
    pub(super) fn setting(row: TuneUp) -> Self {
        let unit = if let Power::Mw(_) = row.max_power { TuneUpUnit::Mw } else { TuneUpUnit::Dbm };
        let TuneUp { configuration, band, channels, max_power } = row;
        Self { configuration, band, channels, text: max_power.number().to_string(), unit }
    }

    fn is_removal(&self) -> bool {
        self.text.trim().is_empty()
    }

    fn row(&self, max_power: Power) -> TuneUp {
        let (configuration, channels) = (self.configuration.clone(), self.channels.clone());
        TuneUp { configuration, band: self.band, channels, max_power }
    }

    /// Refuses what could not be recorded whatever the other rows say.
    pub fn check(&self, state: &State) -> Result<(), Invalid> {
        if self.is_removal() { Ok(()) } else { self.row(self.unit.read(&self.text)?).check(state) }
    }

    fn sketch(&self, sketch: &mut Sketch<'_>) -> Result<(), Invalid> {
        if !self.is_removal() {
            return sketch.put(self.row(self.unit.read(&self.text)?));
        }
        let standing = sketch.state().counterpart(&Record::from(self.row(Power::Mw(1.0))));
        standing.map(|entry| entry.origin()).map_or(Ok(()), |seq| sketch.withdraw(seq))
    }
}

/// Removals go first, to free the channels that another edit lists.
pub(super) fn sketch_all(sketch: &mut Sketch<'_>, edits: &[TuneUpEdit]) -> Result<(), Invalid> {
    let (removals, values): (Vec<_>, Vec<_>) = edits.iter().partition(|edit| edit.is_removal());
    for edit in removals.into_iter().chain(values) {
        edit.sketch(sketch).map_err(|invalid| {
            let problem = format!("{}: {}", edit.row(Power::Mw(1.0)).subject(), invalid.problem);
            Invalid::new(problem, invalid.mend)
        })?;
    }
    Ok(())
}

/// Reads "1 11", "36, 40" or "100-112": a range stands for the band's channels in it.
pub fn parse_channels(text: &str, band: Band, bandwidth: Bandwidth) -> Result<Vec<u16>, Invalid> {
    let mut channels = Vec::new();
    let text = text.replace('–', "-").split('-').map(str::trim).collect::<Vec<_>>().join("-");
    for part in text.split([' ', ',', ';', '/']).filter(|part| !part.is_empty()) {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let ends = [first, last].map(|end| Channel::new(band.spectrum(), bandwidth, parse_whole(end, "")?));
        let [first, last] =
            ends.map(|end| end.map(|end| end.number).map_err(|invalid| invalid.at("channels")));
        let (first, last) = (first?, last?);
        let numbers = Channel::all(band.spectrum(), bandwidth).map(|channel| channel.number);
        channels.extend(numbers.filter(|number| (first.min(last)..=first.max(last)).contains(number)));
    }
    channels.sort_unstable();
    channels.dedup();
    Ok(channels)
}
