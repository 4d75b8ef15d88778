//! 6.3: MIMO and TxBF. Every subset of the chains is a case in each band: first the low-power exclusion on their
//! summed power, then the same steps as any combination.

use std::collections::BTreeSet;

use sarledger_domain::{
    Band, BandGap, Bands, Bandwidth, ChainSet, ChainUse, Channel, Decibels, Megahertz, Member, Millimetres,
    Milliwatts, Mode, Name, TestKind,
};

use super::members::Radio;
use super::steps::{self, Lacking, Together};
use super::{Conclusions, Scene, Simultaneous, measurement, reason};
use crate::decision::Reason;
use crate::{Finding, LowPowerInputs, Rule, Standing, Status};

pub(super) fn decide(scene: &Scene<'_>, out: &mut Conclusions) {
    for set in scene.device.record.chain_sets.iter().filter(|set| set.used_as.is_together()) {
        for band in bands_of(scene, set) {
            let whole = radio(scene, set, &set.name, band);
            let is_measured_whole = !whole.groups().is_empty();
            let has_band = |chain: &&Name| !radio(scene, set, chain, band).groups().is_empty();
            let chains: Vec<&Name> =
                set.antennas.iter().filter(|chain| is_measured_whole || has_band(chain)).collect();
            if chains.len() < set.antennas.len() {
                out.findings.push(chain_without_band(scene, set, band));
            }
            for subset in subsets(&chains) {
                let is_whole = subset.len() == chains.len();
                let name = case_name(set, band, if is_whole { &[] } else { &subset });
                if is_whole && is_measured_whole {
                    measured_together(scene, &name, &whole, out);
                } else {
                    added_up(scene, set, band, name, &subset, out);
                }
            }
        }
    }
}

/// The bands in which the set is used and has a tune-up.
pub(super) fn bands_of(scene: &Scene<'_>, set: &ChainSet) -> BTreeSet<Band> {
    let outcomes = set.antennas.iter().chain([&set.name]).flat_map(|source| scene.outcomes_of(source));
    outcomes.filter(|outcome| set.applies_to(outcome.group)).map(|outcome| outcome.group.band()).collect()
}

pub(super) fn radio<'a>(scene: &Scene<'a>, set: &ChainSet, source: &Name, band: Band) -> Radio<'a> {
    let label = Member::WiFi { source, bands: Bands::One(band) }.to_string();
    let outcomes = scene.outcomes_of(source).filter(|it| it.group.band() == band && set.applies_to(it.group));
    Radio::wifi(label.into(), outcomes)
}

/// "MIMO, U-NII-3", or for some of its chains "MIMO, U-NII-3 (A + C)".
pub(super) fn case_name(set: &ChainSet, band: Band, subset: &[&Name]) -> Name {
    let chains: Vec<&str> = subset.iter().map(|chain| chain.as_str()).collect();
    let chains = if chains.is_empty() { String::new() } else { format!(" ({})", chains.join(" + ")) };
    format!("{}, {band}{chains}", set.name).into()
}

/// Those of two or more, the whole set first.
fn subsets<'a>(chains: &[&'a Name]) -> Vec<Vec<&'a Name>> {
    let mut masks: Vec<u32> = (0..1 << chains.len()).filter(|mask: &u32| mask.count_ones() >= 2).collect();
    masks.sort_by_key(|mask| mask.count_zeros());
    let chosen = |mask: u32| {
        (0..chains.len()).filter(|chain| mask >> chain & 1 == 1).map(|chain| chains[chain]).collect()
    };
    masks.into_iter().map(chosen).collect()
}

fn added_up(
    scene: &Scene<'_>,
    set: &ChainSet,
    band: Band,
    name: Name,
    chains: &[&Name],
    out: &mut Conclusions,
) {
    let coherent = (set.used_as == ChainUse::Coherent).then_some(chains.len() as u8);
    let radios = chains.iter().map(|chain| radio(scene, set, chain, band)).collect();
    let together = Together {
        name,
        declared_as: &set.name,
        radios,
        sum_rule: Rule::SumOfChains,
        coherent,
        raised: None,
    };
    let frequency = highest_frequency(band, scene.device.band_gap);
    for place in scene.places() {
        match summed_power(scene, &together, chains, place, frequency) {
            Some(excluded) => out.decide(scene.test(TestKind::Simultaneous, &together.name, place), excluded),
            None => steps::decide(scene, &together, place, out),
        }
    }
}

/// The exclusion, if the chains' summed power meets it at the smallest of their distances.
fn summed_power(
    scene: &Scene<'_>,
    together: &Together<'_>,
    chains: &[&Name],
    place: usize,
    frequency: Megahertz,
) -> Option<Reason> {
    let outcomes = || together.radios.iter().flat_map(Radio::groups).map(|on_air| on_air.outcome);
    // The sum cannot pass where one chain fails alone, and coherent powers do not simply add.
    let each_passes =
        outcomes().all(|outcome| matches!(outcome.positions[place].standing, Standing::LowPower { .. }));
    if !each_passes || together.coherent.is_some() {
        return None;
    }
    let power = |radio: &Radio<'_>| {
        radio.groups().iter().map(|it| it.outcome.specified_power).reduce(Milliwatts::max)
    };
    let chains_mw = together.radios.iter().map(power).collect::<Option<Vec<_>>>()?;
    let (device, position) = (scene.device.record, scene.position(place));
    let inputs = LowPowerInputs {
        rules: device.exclusion_rules,
        frequency_mhz: frequency,
        power_mw: chains_mw.iter().fold(Milliwatts(0.0), |sum, power| sum + *power),
        distance_mm: chains
            .iter()
            .map(|chain| device.separation(chain, position))
            .reduce(Millimetres::min)?,
        gain_dbi: chains.iter().map(|chain| device.gain(chain)).reduce(Decibels::max)?,
        mass: scene.exposure.mass(),
    };
    let comparison = Some(inputs.assess().comparison.filter(|comparison| comparison.passes())?);
    let excluded =
        reason(Status::Excluded, Rule::SummedPower, Simultaneous::SummedPower { chains_mw, inputs });
    Some(
        Reason { comparison, ..excluded }
            .citing(outcomes().map(|it| it.tune_up_seq))
            .citing([scene.device.seq]),
    )
}

/// The band's highest channel, declared or not, where the exclusion is hardest to meet.
fn highest_frequency(band: Band, gap: BandGap) -> Megahertz {
    // Only channel 50 has no 20 MHz channel in its band.
    let width = Bandwidth(if band == Band::Unii1And2A { 160 } else { 20 });
    let channels =
        Channel::all(band.spectrum(), width).filter(|it| it.group(Mode::Ax, width, gap).band() == band);
    channels.map(Channel::centre).fold(Megahertz(0.0), Megahertz::max)
}

fn measured_together<'a>(scene: &Scene<'a>, name: &Name, whole: &'a Radio<'a>, out: &mut Conclusions) {
    for place in scene.places() {
        let test = scene.test(TestKind::Simultaneous, name, place);
        let reason = match whole.share(scene, place) {
            Ok(share) => {
                out.findings.extend(measurement::above_limit_at_full_duty(scene, &test, &share));
                reason(Status::Excluded, Rule::ChainsTogether, Simultaneous::MeasuredTogether(share.term()))
                    .citing(share.highest().evidence())
            }
            Err(lack) => Lacking(whole.label.clone(), lack).reason(scene, Rule::ChainsTogether),
        };
        out.decide(test, reason);
    }
}

fn chain_without_band(scene: &Scene<'_>, set: &ChainSet, band: Band) -> Finding {
    let problem = "not every chain has a tune-up in this band, so those that have none are in no sum";
    Finding::error("chain-without-tune-up", Rule::SumOfChains, format!("{}, {band}", set.name), problem)
        .mend("Declare the missing tune-up, or list the bands in which the set is used.")
        .citing([scene.device.seq])
}
