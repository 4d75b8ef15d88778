//! 6.4: each combination that the device declares is a case at every position.

use sarledger_domain::{Bands, Member, Name};

use super::members::{Radio, Source};
use super::steps::{self, Together};
use super::{Conclusions, Scene, coherence, reduced_power};
use crate::Rule;

pub(super) fn decide(scene: &Scene<'_>, out: &mut Conclusions) {
    let device = scene.device.record;
    for combination in device.combinations.iter().filter(|it| it.occurs_in(&scene.exposure.name)) {
        let mut radios: Vec<Radio<'_>> = Vec::new();
        for member in combination.members.iter().filter_map(|text| device.member(text).ok()) {
            let named = match member {
                Member::WiFi { source, bands } => wifi(scene, source, bands),
                Member::Other(transmitter) => {
                    vec![Radio { label: transmitter.name.clone(), source: Source::Other(transmitter) }]
                }
            };
            for radio in named {
                if radios.iter().all(|earlier| earlier.label != radio.label) {
                    radios.push(radio);
                }
            }
        }
        let raised = reduced_power::apply(scene, combination, &mut radios, &mut out.findings);
        let coherent = coherence::signals_among(device, &radios);
        let together =
            Together { name: combination.name.clone(), radios, sum_rule: Rule::SumOfSar, coherent, raised };
        for place in scene.places() {
            steps::decide(scene, &together, place, out);
        }
    }
}

/// An antenna is one radio. A set of chains is one for each chain, unless it was measured as a whole; a set whose
/// antennas take turns is one, at the highest of them.
fn wifi<'a>(scene: &Scene<'a>, source: &'a Name, bands: Bands) -> Vec<Radio<'a>> {
    let within =
        |source: &'a Name| scene.outcomes_of(source).filter(move |outcome| bands.cover(outcome.group));
    let label = |source: &Name| Name::from(Member::WiFi { source, bands }.to_string());
    let own = Radio::wifi(label(source), within(source));
    let Some(set) = scene.device.record.chain_set(source) else { return vec![own] };
    if !set.used_as.is_together() {
        return vec![Radio::wifi(own.label, set.antennas.iter().chain([source]).flat_map(within))];
    }
    let has_own = |band| own.groups().iter().any(|on_air| on_air.outcome.group.band() == band);
    let chains = set.antennas.iter().map(|chain| Radio::wifi(label(chain), within(chain)));
    if own.groups().is_empty() {
        chains.collect()
    } else if set.antennas.iter().flat_map(within).all(|outcome| has_own(outcome.group.band())) {
        // A chain alone may have more power than it has in the set.
        vec![Radio::wifi(own.label, [source].into_iter().chain(&set.antennas).flat_map(within))]
    } else {
        chains.chain([own]).collect()
    }
}
