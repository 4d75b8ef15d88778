//! Finds the declared tests that a plot page can be of.

use std::collections::BTreeSet;

use sarledger_domain::{
    Channel, Configuration, Device, Exposure, ExposureKind, Name, RecordKind, Setup, State,
};

use super::Page;
use crate::text::quote;
use crate::wifi::{mode, names};
use crate::words::Words;

/// The words that a position's name is made of.
const POSITION_WORDS: &str = "left|right|top|bottom|front|back|rear|cheek|touch|tilt|tilted|face|edge|side|surface|tip|\
                              horizontal|vertical|up|down|primary|secondary|portrait|landscape";

pub(super) struct Match {
    pub setups: Vec<Setup>,
    /// What the page says that fits none of them. With this, even one is no certain match.
    pub doubt: Option<String>,
}

impl Match {
    /// Keeps what passes; if nothing does, keeps all and notes the doubt.
    fn narrow(&mut self, passes: impl Fn(&Setup) -> bool, doubt: impl FnOnce() -> String) {
        if self.setups.iter().any(&passes) {
            self.setups.retain(passes);
        } else {
            self.doubt.get_or_insert_with(doubt);
        }
    }
}

pub(super) fn find(page: &Page, state: &State, device: &Device) -> Match {
    let mut found = Match { setups: on_frequencies(&page.frequencies_mhz, state, device), doubt: None };
    let title = page.title.as_str();
    by_mode(&mut found, page);

    let words = Words::new(title);
    let all: Vec<&str> = words.iter().collect();
    for pair in all.windows(2).filter(|pair| ["ch", "channel"].contains(&pair[0])) {
        if let Some(number) = pair[1]
            .parse::<u16>()
            .ok()
            .filter(|number| *number < 1000 && !title.contains(&format!("-ch {number}")))
        {
            found.narrow(
                |setup| setup.channel.number == number,
                || format!("its title says channel {number}"),
            );
        }
    }
    if let Some(text) = names::antenna_in_title(title, device) {
        let named = names::antennas(&text, device);
        found.narrow(
            |setup| named.contains(&&setup.configuration.antenna),
            || format!("it names the antenna {}", quote(&text)),
        );
    }
    let kind = |setup: &Setup| device.exposure(&setup.exposure).map(|exposure| exposure.kind).ok();
    let side = page.phantom_section.as_deref().filter(|section| ["left", "right", "flat"].contains(section));
    if let Some(side) = side {
        let other = if side == "left" { "right" } else { "left" };
        let fits = |setup: &Setup| {
            let is_at_ear =
                kind(setup) == Some(ExposureKind::Head) && Words::new(&setup.position).has("left|right");
            if side == "flat" { !is_at_ear } else { is_at_ear && !Words::new(&setup.position).has(other) }
        };
        found.narrow(fits, || format!("it was measured in the phantom's {side} section"));
    }
    by_position(&mut found, &words, side, device);
    let before_exposure = found.setups.clone();
    if let Some(text) = names::exposure_in_title(title, device) {
        let named: Vec<&Exposure> = names::exposures(&text, device);
        let fits = |setup: &Setup| named.iter().any(|exposure| exposure.name == setup.exposure);
        found.narrow(fits, || format!("it names the exposure {}", quote(&text)));
    }
    doubt_the_distance(&mut found, before_exposure, &all, device);
    if words.has("headset|earphone") {
        let has_headset = |setup: &Setup| {
            device.exposure(&setup.exposure).is_ok_and(|exposure| exposure.headset_for.is_some())
        };
        found.narrow(has_headset, || "it names a headset".into());
    }
    if page.may_be_system_check {
        found.doubt.get_or_insert_with(|| "it names a dipole or a system check".into());
    }
    found
}

fn on_frequencies(frequencies_mhz: &[f64], state: &State, device: &Device) -> Vec<Setup> {
    let declared: BTreeSet<Configuration> =
        state.configurations(RecordKind::TuneUp).map(|own| own.in_state(None)).collect();
    let is_on_one =
        |channel: &Channel| frequencies_mhz.iter().any(|mhz| (channel.centre().0 - mhz).abs() <= 0.5);
    let mut setups = Vec::new();
    for configuration in &declared {
        for exposure in &device.exposures {
            let configuration = configuration.in_state(exposure.power_state.as_ref());
            let channels = state.tune_ups(&configuration).into_iter().map(|tune_up| tune_up.channel);
            for channel in channels.filter(is_on_one) {
                setups.extend(exposure.positions.iter().map(|position| Setup {
                    configuration: configuration.clone(),
                    channel,
                    exposure: exposure.name.clone(),
                    position: position.name.clone(),
                }));
            }
        }
    }
    setups
}

/// By the title, else by the communication system, which labs set less carefully.
fn by_mode(found: &mut Match, page: &Page) {
    let named = |text: &str| mode::parse(&mode::in_title(text)?);
    let Some(spelled) = page.title.lines().find_map(named).or_else(|| named(&page.system)) else { return };
    let fits = |setup: &Setup| {
        setup.configuration.mode == spelled.mode
            && spelled.bandwidth.is_none_or(|width| width == setup.configuration.bandwidth)
    };
    found.narrow(fits, || format!("the tune-up table has no such {} channel", spelled.mode));
    if found.doubt.is_some() {
        return;
    }
    for setup in &mut found.setups {
        let own = &mut setup.configuration;
        if let Some(rate) = spelled.rate {
            own.rate = Some(mode::plain_rate(own.mode, own.bandwidth, rate))
                .filter(|rate| *rate != own.mode.lowest_rate());
        }
        own.resource_unit = spelled.resource_unit.or(own.resource_unit);
    }
    let mut seen = BTreeSet::new();
    found.setups.retain(|setup| seen.insert(setup.test(sarledger_domain::TestKind::Sar)));
}

fn by_position(found: &mut Match, words: &Words, side: Option<&str>, device: &Device) {
    let exposures: Vec<&Exposure> = device.exposures.iter().collect();
    let mut phrases = position_phrases(words);
    if let Some(side) = side.filter(|side| *side != "flat") {
        phrases
            .iter_mut()
            .filter(|phrase| !Words::new(phrase).has("left|right"))
            .for_each(|phrase| *phrase = format!("{side} {phrase}"));
    }
    let mut named: Vec<(&Exposure, &Name)> =
        phrases.iter().flat_map(|phrase| names::positions(phrase, &exposures)).collect();
    // A name of the device's own, such as "Keyboard" or "Back with clip", that says more than the usual words.
    let own = exposures
        .iter()
        .flat_map(|exposure| exposure.positions.iter().map(move |position| (*exposure, &position.name)));
    let own: Vec<_> = own
        .filter(|(_, name)| {
            let name = Words::new(name);
            words.find(&name).is_some()
                && !name.all_in(&[POSITION_WORDS])
                && name.iter().any(|word| word.len() > 2)
        })
        .collect();
    if !own.is_empty() {
        named = own;
    }
    if !phrases.is_empty() || !named.is_empty() {
        let fits = |setup: &Setup| {
            named.iter().any(|(exposure, name)| exposure.name == setup.exposure && **name == setup.position)
        };
        found.narrow(fits, || format!("it names the position {}", quote(&phrases.join(", "))));
    }
}

/// Each run of position words, whole: the "bottom" of "bottom face" is not the bottom edge.
fn position_phrases(words: &Words) -> Vec<String> {
    let all: Vec<&str> = words.iter().collect();
    let belongs = |index: usize| {
        let is_edge_number = index > 0
            && all[index - 1] == "edge"
            && all[index].len() == 1
            && all.get(index + 1) != Some(&"mm");
        let is_back_off = all[index] == "back" && all.get(index + 1) == Some(&"off");
        !is_back_off && (is_edge_number || POSITION_WORDS.split('|').any(|word| word == all[index]))
    };
    let indices: Vec<usize> = (0..all.len()).filter(|index| belongs(*index)).collect();
    let runs = indices.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| run.iter().map(|index| all[*index]).collect::<Vec<_>>().join(" ")).collect()
}

/// Labs title every test in the flat phantom "Body". The gap may show that it is another exposure's.
fn doubt_the_distance(found: &mut Match, rivals: Vec<Setup>, words: &[&str], device: &Device) {
    let gap = words.windows(2).find(|pair| pair[1] == "mm").and_then(|pair| pair[0].parse::<f64>().ok());
    let Some(gap) = gap else { return };
    let is_at_gap = |setup: &Setup| {
        let position =
            device.exposure(&setup.exposure).and_then(|exposure| exposure.position(&setup.position));
        position.is_ok_and(|position| {
            (device.separation(&setup.configuration.antenna, position).0 - gap).abs() < 0.01
        })
    };
    if !found.setups.iter().any(is_at_gap) && rivals.iter().any(is_at_gap) {
        found.doubt.get_or_insert_with(|| {
            format!("its distance of {gap} mm is that of another exposure than it names")
        });
        found.setups = rivals;
    }
}
