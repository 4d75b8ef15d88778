//! What a row is about: its configuration and its channel.

use sarledger_domain::{
    Band, Bandwidth, Channel, Configuration, Invalid, Megahertz, Mode, Name, RecordKind, ResourceUnit,
    Spectrum, list,
};

use super::fields::{
    ANTENNA, BAND, BANDWIDTH, CHANNEL, FREQUENCY, MAX_POWER, MODE, RATE, RESOURCE_UNIT, STATE, TARGET,
    TUNE_UP,
};
use super::place::ask_which;
use super::{band, channel, mode, names};
use crate::table::{Field, Given, Read, Refused, Row, problem};
use crate::text::{quote, squeeze};

/// A configuration whose bandwidth and channel are still to be settled.
pub(crate) struct Draft {
    /// Its bandwidth means nothing yet.
    configuration: Configuration,
    pub bandwidth: Option<Bandwidth>,
    /// What the row itself names.
    pub bands: Option<band::Named>,
    /// What a title or the mapping names, which may be of other rows.
    pub likely_bands: Option<band::Named>,
}

pub(crate) struct Subject {
    pub configuration: Configuration,
    pub channel: Channel,
    /// The row's frequency, if it is not the channel's.
    pub other_frequency: Option<Megahertz>,
}

impl Draft {
    pub fn read(row: &Row) -> Read<Self> {
        let (antenna, state, named, spelled) = (antenna(row), state(row), bands(row), spelled_mode(row));
        let spelled = spelled?;
        let mode = spelled.mode;
        let bandwidth = agreeing(row, &BANDWIDTH, spelled.bandwidth, "20, 40, 80, 160 or 320", |given| {
            // 802.11b is 22 MHz wide.
            mode::bandwidth_cell(&given.text())
                .or((mode == Mode::B && given.text().starts_with("22")).then_some(Bandwidth(20)))
        });
        // The lowest rate, named beside the mode, is the mode.
        let rate = agreeing(row, &RATE, spelled.rate, "it like 6 Mbps or MCS3", |given| {
            let heading = given.column.map(|column| &column.heading);
            let is_index = heading
                .is_some_and(|heading| heading.has("mcs") && (mode >= Mode::N || !heading.has("mbps|rate")));
            mode::rate(&given.text(), is_index && !given.text().contains(['.', ',']))
        });
        let is_whole = row
            .get(&RESOURCE_UNIT)
            .is_some_and(|given| ["full", "su", "fullru", "fulltone"].contains(&&*squeeze(&given.text())));
        let unit = if is_whole {
            Ok(spelled.resource_unit)
        } else {
            agreeing(row, &RESOURCE_UNIT, spelled.resource_unit, "its tones, like 26 or 2x996", |given| {
                given.text().parse::<ResourceUnit>().ok()
            })
        };
        let (mut bands, likely_bands) = named?;
        if bands.is_none() && !spelled.bands.is_empty() {
            bands = Some(band::Named { bands: spelled.bands, vague: false });
        }
        let configuration = Configuration {
            state: state?,
            rate: rate?,
            resource_unit: unit?,
            ..Configuration::new(antenna?, mode, Bandwidth(20))
        };
        Ok(Self { configuration, bandwidth: bandwidth?, bands, likely_bands })
    }

    pub fn mode(&self) -> Mode {
        self.configuration.mode
    }

    pub fn at(&self, bandwidth: Bandwidth) -> Configuration {
        let mode = self.mode();
        let rate = self.configuration.rate.map(|rate| mode::plain_rate(mode, bandwidth, rate));
        Configuration {
            bandwidth,
            rate: rate.filter(|rate| *rate != mode.lowest_rate()),
            ..self.configuration.clone()
        }
    }

    /// The `wanted` channels that the mode, the bandwidth and the band allow.
    pub fn channels(&self, row: &Row, wanted: impl Fn(Channel) -> bool) -> Vec<(Bandwidth, Channel)> {
        let gap = row.device().band_gap;
        let spectra = Spectrum::ALL.iter().copied().filter(|spectrum| {
            self.bands
                .as_ref()
                .is_none_or(|named| named.bands.iter().any(|band| band.spectrum() == *spectrum))
        });
        let widths = spectra.flat_map(|spectrum| {
            self.mode().bandwidths(spectrum).iter().map(move |width| (spectrum, *width))
        });
        widths
            .filter(|(_, width)| self.bandwidth.is_none_or(|own| own == *width))
            .flat_map(|(spectrum, width)| Channel::all(spectrum, width).map(move |channel| (width, channel)))
            .filter(|(_, channel)| wanted(*channel))
            .filter(move |(width, channel)| {
                self.bands.as_ref().is_none_or(|named| {
                    let is_whole_range = named.bands == band::ALL_AT_5_GHZ;
                    is_whole_range || named.bands.iter().any(|band| channel.may_be_named(*band, *width, gap))
                })
            })
            .collect()
    }

    /// Keeps the candidates in the range that a title names, if any is.
    pub fn prefer_likely(&self, candidates: &mut Vec<(Bandwidth, Channel)>) {
        if let Some(likely) = &self.likely_bands {
            narrow(candidates, |(_, channel)| {
                likely.bands.iter().any(|band| band.spectrum() == channel.spectrum)
            });
        }
    }

    fn require_one_range(&self, row: &Row, candidates: &[(Bandwidth, Channel)]) -> Read<()> {
        let Some(&(_, channel)) = candidates.first() else { return Ok(()) };
        let Some((_, other)) = candidates.iter().find(|(_, other)| other.spectrum != channel.spectrum) else {
            return Ok(());
        };
        let message = format!(
            "{} has a channel {} at {} and at {}",
            self.mode(),
            channel.number,
            channel.spectrum,
            other.spectrum
        );
        let invalid = Invalid::new(message, "Add a column for the band or the frequency");
        Err(row.ask_default(problem(row.place(), &invalid), BAND.id, &["2.4 GHz and 5 GHz", "6 GHz"]))
    }

    /// Asks for the range or the bandwidth if the candidates differ in it.
    pub fn require_one_width_and_range(&self, row: &Row, candidates: &[(Bandwidth, Channel)]) -> Read<()> {
        self.require_one_range(row, candidates)?;
        let Some(&(width, channel)) = candidates.first() else { return Ok(()) };
        if let Some((other, _)) = candidates.iter().find(|(other, _)| *other != width) {
            let message =
                format!("{} on channel {} can be {width} or {other} wide", self.mode(), channel.number);
            let invalid =
                Invalid::new(message, "Add a column for the bandwidth, or write the mode like 802.11n HT20");
            let given = row.require(&MODE, &[])?;
            let [one, other] = [width, *other].map(|width| format!("{} {width}", given.text()));
            return Err(row.ask_meaning(&given, &invalid, &[&one, &other]));
        }
        Ok(())
    }

    /// Says why no channel fits, at the cell that is most likely wrong.
    pub fn refuse_channel(&self, row: &Row, spelled: channel::Spelled) -> Refused {
        let device = row.device();
        let named = self.bands.as_ref().map_or(&[][..], |named| &named.bands);
        let by_number = |number| match self.mode() {
            Mode::B | Mode::G => Spectrum::Ghz2_4,
            Mode::A | Mode::Ac => Spectrum::Ghz5,
            _ if number < 32 => Spectrum::Ghz2_4,
            _ => Spectrum::Ghz5,
        };
        let spectrum = named.first().map(|band| band.spectrum());
        let spectrum = spectrum
            .or(spelled.frequency.map(channel::Frequency::spectrum))
            .or(spelled.number.map(by_number));
        let (spectrum, width) = (spectrum.unwrap_or(Spectrum::Ghz5), self.bandwidth.unwrap_or(Bandwidth(20)));
        let of_channel = || match (spelled.number, named) {
            (Some(number), [band]) => Channel::in_band(*band, width, number, device.band_gap).err(),
            (Some(number), _) => Channel::new(spectrum, width, number).err(),
            (None, _) => spelled.frequency.map(|frequency| {
                let problem = format!(
                    "No {} channel of this band and width is centred on {} MHz",
                    self.mode(),
                    frequency.mhz
                );
                Invalid::new(problem, "Give the channel's centre frequency, or its number")
            }),
        };
        let elsewhere = || {
            Invalid::new(
                format!("The channel is not in {}", list(named, "or")),
                "Check the channel and the band",
            )
        };
        let invalid =
            self.at(width).check(device, spectrum).err().or_else(of_channel).unwrap_or_else(elsewhere);
        let field = [&MODE, &BANDWIDTH, &RATE, &RESOURCE_UNIT]
            .into_iter()
            .find(|field| invalid.field.as_deref() == Some(field.id));
        let given = field
            .and_then(|field| row.get(field))
            .or_else(|| row.get(&CHANNEL))
            .or_else(|| row.get(&FREQUENCY));
        row.refuse(
            problem(given.map_or_else(|| row.place(), |given| row.place_of(&given)), &invalid),
            Vec::new(),
        )
    }
}

/// Keeps what passes, unless nothing does.
pub(crate) fn narrow<T: Copy>(candidates: &mut Vec<T>, passes: impl Fn(T) -> bool) {
    if candidates.len() > 1 && candidates.iter().any(|candidate| passes(*candidate)) {
        candidates.retain(|candidate| passes(*candidate));
    }
}

/// The configuration and channel of a measurement. `state` is its exposure's power state.
pub(crate) fn subject(row: &Row, state: Option<&Name>) -> Read<Subject> {
    let (draft, spelled) = (Draft::read(row), spelled_channel(row));
    let (mut draft, spelled) = (draft?, spelled?);
    draft.configuration.state = draft.configuration.state.take().or_else(|| state.cloned());
    let mut candidates = draft.channels(row, |channel| spelled.names(channel));
    if let Some(frequency) = spelled.frequency {
        // A number of one range beside a frequency of another may be the wrong one of the two.
        narrow(&mut candidates, |(_, channel)| channel.spectrum == frequency.spectrum());
    }
    draft.prefer_likely(&mut candidates);
    // A table with its own tune-up may be the first word of 6 GHz, so what is declared settles no range.
    if draft.mode() >= Mode::Ax
        && [&MAX_POWER, &TUNE_UP, &TARGET].iter().any(|field| row.column(field).is_some())
    {
        draft.require_one_range(row, &candidates)?;
    }
    narrow(&mut candidates, |(width, channel)| row.state().tune_up(&draft.at(width), channel).is_ok());
    if candidates.len() > 1 && draft.mode() == Mode::A && !declares_6_ghz(row) {
        narrow(&mut candidates, |(_, channel)| channel.spectrum == Spectrum::Ghz5);
    }
    draft.require_one_width_and_range(row, &candidates)?;
    let &(width, channel) = candidates.first().ok_or_else(|| draft.refuse_channel(row, spelled))?;
    let other = spelled.frequency.filter(|frequency| !frequency.agrees_with(channel));
    if let Some(frequency) = other.filter(|frequency| frequency.spectrum() != channel.spectrum) {
        let message = format!(
            "Channel {} is at {} here, but {} MHz is not",
            channel.number, channel.spectrum, frequency.mhz
        );
        return Err(row.refuse(
            problem(row.place(), &Invalid::new(message, "Check the band, the channel and the frequency")),
            Vec::new(),
        ));
    }
    if let Some(frequency) = other {
        row.remark(format!(
            "Channel {channel} is centred on {}, not {} MHz. It is recorded by its number, with a finding.",
            channel.centre(),
            frequency.mhz
        ));
    }
    Ok(Subject {
        configuration: draft.at(width),
        channel,
        other_frequency: other.map(|frequency| Megahertz(frequency.mhz)),
    })
}

fn declares_6_ghz(row: &Row) -> bool {
    row.state()
        .all::<sarledger_domain::TuneUp>()
        .any(|tune_up| tune_up.configuration.mode == Mode::A && tune_up.band >= Band::Unii5)
}

fn antenna(row: &Row) -> Read<Name> {
    let device = row.device();
    let all = || device.wifi_sources().map(Name::as_str).collect::<Vec<_>>();
    let Some(given) = row.get(&ANTENNA) else {
        return match &device.antennas[..] {
            [only] => Ok(only.name.clone()),
            _ => Err(row.missing(&ANTENNA, &all())),
        };
    };
    let read = |text: &str| names::antennas(text, device).into_iter().cloned().collect();
    match &row.readings().antennas.get(&given.text(), read)[..] {
        [only] => Ok(only.clone()),
        several => Err(ask_which(
            row,
            &given,
            "antenna",
            &several.iter().map(|name| name.as_str()).collect::<Vec<_>>(),
            &all(),
        )),
    }
}

/// A state that no exposure or combination uses is refused: its tune-up would apply to nothing, unnoticed.
fn state(row: &Row) -> Read<Option<Name>> {
    const NO_STATE: &str = "no state";
    let Some(given) = row.get(&STATE) else { return Ok(None) };
    let declared = row
        .state()
        .configurations(RecordKind::TuneUp)
        .filter_map(|configuration| configuration.state.as_ref());
    let mut known = row.device().power_states();
    if !known.iter().any(|name| ***name == *given.text()) {
        known.extend(declared);
    }
    known.sort_unstable();
    known.dedup();
    match names::named(&given.text(), &known)[..] {
        [only] => Ok(Some(only.clone())),
        [] if given.text() == NO_STATE => Ok(None),
        ref several => {
            let all: Vec<&str> = known.iter().map(|name| name.as_str()).chain([NO_STATE]).collect();
            Err(ask_which(
                row,
                &given,
                "power state",
                &several.iter().map(|name| name.as_str()).collect::<Vec<_>>(),
                &all,
            ))
        }
    }
}

/// The bands that the row's own cell names, or else those of a title.
fn bands(row: &Row) -> Read<(Option<band::Named>, Option<band::Named>)> {
    let Some(given) = row.get(&BAND) else { return Ok((None, None)) };
    let in_ghz = given.column.is_some_and(|column| column.heading.has("ghz"));
    let readings = &row.readings().bands[usize::from(in_ghz)];
    let Some(named) = readings.get(&given.text(), |text| band::parse(text, in_ghz)) else {
        let all: Vec<&str> = Band::ALL.iter().map(|band| band.as_str()).collect();
        return Err(ask_which(row, &given, "Wi-Fi band", &[], &all));
    };
    Ok(if given.column.is_some() { (Some(named), None) } else { (None, Some(named)) })
}

fn spelled_mode(row: &Row) -> Read<mode::Spelled> {
    let given = row.require(&MODE, &[])?;
    row.readings().modes.get(&given.text(), mode::parse).ok_or_else(|| {
        let problem = format!("{} is not one Wi-Fi mode", quote(&given.text()));
        let mend = format!("Use {}, with its bandwidth and rate if you like", list(Mode::ALL, "or"));
        row.ask_meaning(&given, &Invalid::new(problem, mend), &[])
    })
}

/// A value that its own column, the mode's cell, or both alike give.
fn agreeing<T: Copy + PartialEq + std::fmt::Display>(
    row: &Row,
    field: &'static Field,
    with_mode: Option<T>,
    how: &str,
    parse: impl Fn(&Given) -> Option<T>,
) -> Read<Option<T>> {
    let Some(given) = row.get(field) else { return Ok(with_mode) };
    let (shown, what) = (|| quote(&given.text()), || field.label.to_lowercase());
    match (parse(&given), with_mode) {
        (None, _) => Err(row
            .invalid(&given, &Invalid::new(format!("{} is no {}", shown(), what()), format!("Write {how}")))),
        (Some(own), Some(other)) if own != other => {
            let problem = format!("The {} is {own} here, but {other} beside the mode", what());
            Err(row.invalid(&given, &Invalid::new(problem, "Make the two agree")))
        }
        (own, _) => Ok(own),
    }
}

/// The channel and frequency cells. One is taken from the row above only with the other.
pub(crate) fn channel_cells<'a>(row: &Row<'a>) -> Vec<Given<'a>> {
    let has_own = row.has(&CHANNEL) || row.has(&FREQUENCY);
    let fields = [&CHANNEL, &FREQUENCY].into_iter();
    fields
        .filter(|field| !has_own || row.has(field) || row.is_qualified_by(field))
        .filter_map(|field| row.get(field))
        .collect()
}

fn spelled_channel(row: &Row) -> Read<channel::Spelled> {
    let mut spelled = channel::Spelled::default();
    let cells = channel_cells(row);
    for given in &cells {
        let own = row.readings().channels.get(&given.text(), channel::parse);
        spelled = own.and_then(|own| spelled.with(own)).ok_or_else(|| {
            let problem = format!("{} is not one Wi-Fi channel", quote(&given.text()));
            row.invalid(given, &Invalid::new(problem, "Give its number, or its centre frequency in MHz"))
        })?;
    }
    match cells.first() {
        _ if spelled != channel::Spelled::default() => Ok(spelled),
        Some(given) => {
            let problem = format!("{} does not say which channel", quote(&given.text()));
            Err(row.invalid(given, &Invalid::new(problem, "Give its number or its frequency")))
        }
        None => Err(row.missing(if row.column(&CHANNEL).is_some() { &CHANNEL } else { &FREQUENCY }, &[])),
    }
}
