//! The maximum power that the manufacturer specifies, tolerance included.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Band, BandGap, Channel, Configuration, Field, Held, Invalid, Milliwatts, Power, RecordKey, RecordType,
    Seq, State, list, parse_power, parse_whole,
};

/// One row of the tune-up table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TuneUp {
    pub configuration: Configuration,
    pub band: Band,
    /// Empty means the band's usual channels. A row that lists channels overrides that row for them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub channels: Vec<u16>,
    pub max_power: Power,
}

/// The tune-up that holds on one channel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ChannelTuneUp {
    pub channel: Channel,
    pub max_power: Milliwatts,
    /// The row that sets it.
    pub seq: Seq,
    pub band: Band,
    /// Whether that row names the power state, rather than filling in for it.
    pub for_state: bool,
}

impl ChannelTuneUp {
    /// Among what [`State::tune_ups`] gives, which is in order of frequency.
    pub fn on(tune_ups: &[Self], channel: Channel) -> Option<Self> {
        let place =
            tune_ups.binary_search_by_key(&channel.centre_mhz(), |it| it.channel.centre_mhz()).ok()?;
        Some(tune_ups[place]).filter(|tune_up| tune_up.channel == channel)
    }
}

impl TuneUp {
    /// The channels that this row declares, were it the only one.
    pub fn declared_channels(&self) -> impl Iterator<Item = Channel> {
        let spectrum = self.band.spectrum();
        let usual = self.channels.is_empty().then(|| Channel::usual(self.band, self.configuration.bandwidth));
        usual
            .into_iter()
            .flatten()
            .chain(self.channels.iter().map(move |&number| Channel { spectrum, number }))
    }

    /// Refuses to list a channel that another row of the band lists at another power.
    pub(crate) fn check_overlap(&self, state: &State, replaced: Option<Seq>) -> Result<(), Invalid> {
        let rivals = state.of_configuration::<Self>(&self.configuration);
        for rival in rivals.filter(|row| row.band == self.band && Some(row.origin) != replaced) {
            let shared = self.channels.iter().find(|number| rival.channels.contains(number));
            if let Some(number) = shared.filter(|_| !self.same_values(rival.record)) {
                let problem =
                    format!("Event {} already gives channel {number} {}", rival.seq, rival.max_power);
                let mend = format!("Correct or withdraw event {}, or leave the channel out", rival.seq);
                return Err(Invalid::new(problem, mend).at("channels"));
            }
        }
        Ok(())
    }
}

impl State {
    /// The channels that are declared for exactly this configuration, each with the tune-up that holds.
    ///
    /// A row for the power state comes before any with none. Then, within a band, a row that lists the
    /// channel comes before one that does not, and between bands the highest holds.
    pub fn tune_ups(&self, configuration: &Configuration) -> Vec<ChannelTuneUp> {
        let own = self.tune_ups_of_rows(configuration);
        let mut tune_ups =
            if configuration.state.is_some() { self.filled_in(configuration, own) } else { own.to_vec() };
        let has_gap_channel = tune_ups.iter().any(|tune_up| tune_up.channel.is_band_gap());
        if has_gap_channel && self.device().is_some_and(|device| device.band_gap == BandGap::Disabled) {
            tune_ups.retain(|tune_up| !tune_up.channel.is_band_gap());
        }
        tune_ups
    }

    /// A power state's own channels, and among them those that only rows with no state declare.
    fn filled_in(&self, configuration: &Configuration, mut own: &[ChannelTuneUp]) -> Vec<ChannelTuneUp> {
        // The state's row for the lowest rate stands for all rates, so no rate fills in above it.
        let ceilings: Vec<_> =
            configuration.with_stand_ins().skip(1).map(|c| self.tune_ups_of_rows(&c)).collect();
        let stateless = self.tune_ups_of_rows(&configuration.in_state(None));
        let mut tune_ups = Vec::with_capacity(stateless.len().max(own.len()));
        for filler in stateless {
            let centre = filler.channel.centre_mhz();
            while let Some(next) = own.first().filter(|next| next.channel.centre_mhz() <= centre) {
                tune_ups.push(*next);
                own = &own[1..];
            }
            if tune_ups.last().is_none_or(|last| last.channel.centre_mhz() != centre) {
                let ceiling = ceilings.iter().find_map(|rows| ChannelTuneUp::on(rows, filler.channel));
                tune_ups.push(ceiling.filter(|it| filler.max_power.above(it.max_power)).unwrap_or(*filler));
            }
        }
        tune_ups.extend_from_slice(own);
        tune_ups
    }

    /// What the rows with exactly this configuration's state declare, in order of frequency.
    pub(crate) fn resolve_rows(&self, configuration: &Configuration) -> Vec<ChannelTuneUp> {
        let for_state = configuration.state.is_some();
        let mut claims = Vec::new();
        for Held { seq, record: row, .. } in self.of_configuration::<TuneUp>(configuration) {
            let (max_power, band) = (row.max_power.milliwatts(), row.band);
            claims.extend(row.declared_channels().map(|channel| {
                (row.channels.is_empty(), ChannelTuneUp { channel, max_power, seq, band, for_state })
            }));
        }
        claims.sort_by_key(|(unlisted, claim)| (claim.channel.centre_mhz(), claim.band, *unlisted));
        claims.dedup_by_key(|(_, claim)| (claim.channel, claim.band));
        let highest = |a: ChannelTuneUp, b: ChannelTuneUp| if b.max_power.above(a.max_power) { b } else { a };
        let per_channel = claims.chunk_by(|(_, a), (_, b)| a.channel == b.channel);
        per_channel.filter_map(|bands| bands.iter().map(|(_, claim)| *claim).reduce(highest)).collect()
    }

    /// The tune-up that a measurement is scaled to: its configuration's own, or that of the lowest rate
    /// or the whole channel, which stand for what is not declared.
    pub fn tune_up(&self, configuration: &Configuration, channel: Channel) -> Result<ChannelTuneUp, Invalid> {
        let on_channel = |c: Configuration| ChannelTuneUp::on(&self.tune_ups(&c), channel);
        configuration.with_stand_ins().find_map(on_channel).ok_or_else(|| {
            let declared =
                configuration.with_stand_ins().map(|c| self.tune_ups(&c)).find(|all| !all.is_empty());
            let problem = format!("The tune-up table does not declare channel {channel} for {configuration}");
            let Some(declared) = declared else {
                let problem = format!("The tune-up table does not declare {configuration}");
                return Invalid::new(
                    problem,
                    "Check the antenna, mode, bandwidth and state, or import its tune-up",
                )
                .at("mode");
            };
            let near = declared.iter().filter(|tune_up| tune_up.channel.spectrum == channel.spectrum);
            let choices = near.map(|tune_up| tune_up.channel.number.to_string());
            let choices = choices.chain(["add the channel to the tune-up table".to_owned()]);
            let choices = list(choices, "or");
            let mend = choices
                .strip_prefix("add")
                .map_or_else(|| format!("Use {choices}"), |rest| format!("Add{rest}"));
            Invalid::new(problem, mend).at("channel")
        })
    }
}

impl RecordType for TuneUp {
    fn key(&self) -> Option<RecordKey> {
        let mut channels = self.channels.clone();
        channels.sort_unstable();
        channels.dedup();
        Some(RecordKey::TuneUp(self.configuration.clone(), self.band, channels))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        let device = state.require_device()?;
        let bandwidth = self.configuration.bandwidth;
        self.configuration.check(device, self.band.spectrum())?;
        for &number in &self.channels {
            Channel::in_band(self.band, bandwidth, number, device.band_gap)
                .map_err(|invalid| invalid.at("channels"))?;
        }
        if self.declared_channels().next().is_none() {
            let problem = format!("{} has no {bandwidth} channel", self.band);
            return Err(Invalid::new(problem, "Check the band and the bandwidth").at("bandwidth"));
        }
        self.max_power.check("max_power")
    }

    fn subject(&self) -> String {
        let channels = match self.channels.as_slice() {
            [] => String::new(),
            [only] => format!(", channel {only}"),
            several => format!(", channels {}", list(several, "and")),
        };
        format!("{}, {}{channels}", self.configuration, self.band)
    }

    fn value(&self) -> String {
        self.max_power.to_string()
    }

    fn fields(&self) -> Vec<Field> {
        let channels: Vec<String> = self.channels.iter().map(ToString::to_string).collect();
        let mut fields = vec![
            Field::new("max_power", "Maximum power", self.max_power.number()).unit(self.max_power.unit()),
            Field::new("band", "Band", self.band),
            Field::new("channels", "Channels", channels.join(" ")),
        ];
        fields.extend(self.configuration.fields());
        fields
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        match field {
            "max_power" | "max_power_dbm" | "max_power_mw" | "power" | "power_dbm" | "power_mw" => {
                self.max_power = parse_power(field, text, self.max_power)?;
            }
            "band" => self.band = text.parse()?,
            "channels" => {
                let numbers = text.split([' ', ',', ';']).filter(|number| !number.is_empty());
                self.channels = numbers.map(|number| parse_whole(number, "")).collect::<Result<_, _>>()?;
            }
            _ => return self.configuration.set(field, text),
        }
        Ok(true)
    }

    fn same_values(&self, other: &Self) -> bool {
        self.max_power.milliwatts().same_as(other.max_power.milliwatts())
    }

    fn configuration(&self) -> Option<&Configuration> {
        Some(&self.configuration)
    }
}
