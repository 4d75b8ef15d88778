//! Supposing another tune-up for one band of one antenna, and leaving every other channel as it is.

use std::collections::BTreeSet;

use sarledger_domain::{
    Bands, Channel, ChannelTuneUp, Configuration, Decibels, Group, Held, Invalid, Milliwatts, Mode, Name,
    Power, RecordKind, Seq, State, TuneUp, distinct_from, parse_number, parse_power,
};

use crate::device::Sketch;

/// The tune-up rows that a supposition is about.
pub(super) struct Scope<'a> {
    pub antenna: &'a Name,
    pub state: Option<&'a Name>,
    pub groups: Vec<Group>,
    pub mode: Option<Mode>,
}

/// "2.4 GHz DSSS", "U-NII-2A" or "5 GHz".
pub(super) fn groups_named(text: &str) -> Result<Vec<Group>, Invalid> {
    if let Ok(group) = text.parse() {
        return Ok(vec![group]);
    }
    let bands = Bands::parse(text).map_err(|invalid| invalid.at("band"))?;
    Ok(Group::ALL.iter().copied().filter(|&group| bands.cover(group)).collect())
}

/// A power `by` higher, in its own unit. In mW it is rounded down, to five digits.
pub(super) fn shifted(power: Power, by: Decibels) -> Power {
    match power {
        _ if by.0 == 0.0 => power,
        Power::Dbm(dbm) => Power::Dbm(((dbm + by.0) * 1e6).round() / 1e6),
        Power::Mw(mw) => {
            let exact = mw * by.ratio();
            let scale = 10_f64.powi(4 - exact.log10().floor() as i32);
            Power::Mw((exact * scale + 1e-6).floor() / scale)
        }
    }
}

/// A row, with the channels on which it is its band's say: those in scope, and whether there are others.
struct Claim {
    seq: Seq,
    row: TuneUp,
    in_scope: Vec<u16>,
    reaches_further: bool,
}

impl Scope<'_> {
    /// `text` is a new highest power, like "16.5 dBm", or a change to every row, like "-1 dB".
    ///
    /// A lower maximum brings down every mode that is above it; otherwise the next strongest mode would
    /// only take the first one's place. A higher one lifts the modes that have the highest now.
    pub fn suppose(&self, sketch: &mut Sketch<'_>, text: &str) -> Result<(), Invalid> {
        let in_groups = |_, group| self.groups.contains(&group);
        let claims = self.claims(sketch.state(), in_groups)?;
        let powers = claims.iter().map(|claim| claim.row.max_power);
        let Some(highest) = powers.max_by(|a, b| a.milliwatts().compare(b.milliwatts())) else {
            let problem = format!("The tune-up table has no such row for {}", self.antenna);
            return Err(
                Invalid::new(problem, "Check the antenna, the power state, the band and the mode").at("band")
            );
        };
        let wanted = Wanted::read(text.trim(), highest).map_err(|invalid| invalid.at("power"))?;
        let changed = |power| wanted.applied_to(power, highest.milliwatts());
        self.set_all(sketch, claims, changed)?;

        // The gap channels are listed under U-NII-2C, but may have no more than the lower of the two bands.
        let ceiling = changed(highest);
        if self.groups.contains(&Group::Unii3) && highest.milliwatts().above(ceiling.milliwatts()) {
            let gap = self.claims(sketch.state(), |channel, _| channel.is_band_gap())?;
            let capped =
                |power: Power| if power.milliwatts().above(ceiling.milliwatts()) { ceiling } else { power };
            self.set_all(sketch, gap, capped)?;
        }
        Ok(())
    }

    fn set_all(
        &self,
        sketch: &mut Sketch<'_>,
        claims: Vec<Claim>,
        changed: impl Fn(Power) -> Power,
    ) -> Result<(), Invalid> {
        for claim in claims {
            let max_power = changed(claim.row.max_power);
            if !max_power.milliwatts().same_as(claim.row.max_power.milliwatts()) {
                self.set(sketch, claim, max_power).map_err(|invalid| invalid.at("power"))?;
            }
        }
        Ok(())
    }

    fn set(&self, sketch: &mut Sketch<'_>, claim: Claim, max_power: Power) -> Result<(), Invalid> {
        let Claim { seq, row, in_scope, reaches_further } = claim;
        let is_own = row.configuration.state.as_ref() == self.state;
        if is_own && !reaches_further {
            return sketch.replace(seq, TuneUp { max_power, ..row });
        }
        if is_own && !row.channels.is_empty() {
            let others = row.channels.iter().copied().filter(|number| !in_scope.contains(number));
            sketch.replace(seq, TuneUp { channels: others.collect(), ..row.clone() })?;
        }
        let is_whole_band = row.channels.is_empty() && row.declared_channels().count() == in_scope.len();
        let channels = if is_whole_band { Vec::new() } else { in_scope };
        sketch.put(TuneUp {
            configuration: row.configuration.in_state(self.state),
            band: row.band,
            channels,
            max_power,
        })
    }

    fn claims(&self, state: &State, wanted: impl Fn(Channel, Group) -> bool) -> Result<Vec<Claim>, Invalid> {
        let device = state.require_device()?;
        if !device.wifi_sources().any(|name| name == self.antenna) {
            return Err(Invalid::unknown("antenna", self.antenna, device.wifi_sources()).at("antenna"));
        }
        let states = device.power_states();
        if let Some(name) = self.state.filter(|name| !states.contains(name)) {
            return Err(Invalid::unknown("power state", name, states).at("state"));
        }
        let applies = |c: &&Configuration| {
            c.antenna == *self.antenna
                && self.mode.is_none_or(|mode| mode == c.mode)
                && (c.state.is_none() || c.state.as_ref() == self.state)
        };
        let configurations = state.configurations(RecordKind::TuneUp).filter(applies);
        let mut claims = Vec::new();
        for configuration in configurations.map(|c| c.in_state(self.state)).collect::<BTreeSet<_>>() {
            let mut rows: Vec<Held<'_, TuneUp>> = state.of_configuration(&configuration).collect();
            if self.state.is_some() {
                rows.extend(state.of_configuration(&configuration.in_state(None)));
            }
            let in_force = state.tune_ups(&configuration);
            for row in &rows {
                let is_in_scope = |channel: &Channel| {
                    wanted(
                        *channel,
                        channel.group(configuration.mode, configuration.bandwidth, device.band_gap),
                    )
                };
                let held = row.declared_channels().filter(|&channel| holds(row, channel, &rows, &in_force));
                let (inside, outside): (Vec<_>, Vec<_>) = held.partition(is_in_scope);
                if !inside.is_empty() {
                    let in_scope = inside.iter().map(|channel| channel.number).collect();
                    let reaches_further = !outside.is_empty();
                    claims.push(Claim { seq: row.seq, row: row.record.clone(), in_scope, reaches_further });
                }
            }
        }
        Ok(claims)
    }
}

/// A row for the power state comes before any with none; then, within a band, one that lists the channel.
fn holds(row: &TuneUp, channel: Channel, rows: &[Held<'_, TuneUp>], in_force: &[ChannelTuneUp]) -> bool {
    let state = &row.configuration.state;
    let state_has_its_own =
        state.is_none() && in_force.iter().any(|it| it.channel == channel && it.for_state);
    let mut alike = rows.iter().filter(|other| other.band == row.band && other.configuration.state == *state);
    let is_listed_elsewhere =
        row.channels.is_empty() && alike.any(|other| other.channels.contains(&channel.number));
    !state_has_its_own && !is_listed_elsewhere
}

enum Wanted {
    Highest(Power),
    Shift(Decibels),
}

impl Wanted {
    fn read(text: &str, like: Power) -> Result<Self, Invalid> {
        if text.to_lowercase().ends_with("db") {
            if !text.starts_with(['+', '-', '−']) {
                let problem = format!("\"{text}\" could be a power or a change");
                return Err(Invalid::new(
                    problem,
                    "Write dBm for a power, or a sign for a change, like -1 dB",
                ));
            }
            return parse_number(text, "dB").map(|by| Self::Shift(Decibels(by)));
        }
        if text.starts_with(['+', '-', '−']) && !text.ends_with(char::is_alphabetic) {
            let problem = format!("\"{text}\" could be a power or a change");
            return Err(Invalid::new(problem, "Add dBm for a power, or dB for a change"));
        }
        let power = parse_power("power", text, like)?;
        power.check("power").map(|()| Self::Highest(power))
    }

    fn applied_to(&self, power: Power, highest: Milliwatts) -> Power {
        match *self {
            Self::Shift(by) => shifted(power, by),
            Self::Highest(new) if power.milliwatts().above(new.milliwatts()) => new,
            Self::Highest(new) if power.milliwatts().same_as(highest) => new,
            Self::Highest(_) => power,
        }
    }
}

/// A measured power in the unit of a tune-up, with enough digits to show how it stands to that.
pub(super) fn beside(measured: Milliwatts, tune_up: Power) -> String {
    match tune_up {
        Power::Dbm(dbm) => format!("{} dBm", distinct_from(measured.dbm(), dbm, 2)),
        Power::Mw(_) => measured.beside(tune_up.milliwatts()),
    }
}
