//! Radios other than Wi-Fi: excluded by low power and estimated, or entered from their own SAR tests.

use sarledger_domain::{Held, Member, Power, RecordKey, TestKind, Transmitter, TransmitterSar, Waiver};

use super::members::Value;
use super::{Conclusions, Lack, Origin, Scene, Simultaneous, reason};
use crate::decision::Reason;
use crate::{LowPowerInputs, Status, TestSet};

pub(super) fn decide(scene: &Scene<'_>, out: &mut Conclusions) {
    for transmitter in &scene.device.record.transmitters {
        let is_summed = scene.device.combinations.iter().any(|combination| {
            let is_it = |text: &String| scene.device.member(text) == Ok(Member::Other(transmitter));
            combination.occurs_in(&scene.exposure.name) && combination.members.iter().any(is_it)
        });
        for place in scene.places() {
            let (inputs, entered) = (inputs(scene, transmitter, place), entered(scene, transmitter, place));
            let assessed = inputs.assess();
            let excluded = assessed.excluded && (assessed.estimated_sar.is_some() || !is_summed);
            let status = if excluded { Status::Excluded } else { Status::Required };
            let ground =
                Simultaneous::OtherRadio { inputs, entered: entered.map(|entered| entered.reported_sar) };
            let comparison = assessed.comparison.filter(|comparison| comparison.passes() == excluded);
            let reason =
                Reason { comparison, ..reason(status, inputs.rule(), ground) }.citing([scene.device.seq]);
            let test = scene.test(TestKind::TransmitterSar, &transmitter.name, place);
            match entered {
                Some(entered) => out.decisions.push(reason.decide_measured(
                    TestSet::single(test, None),
                    None,
                    [entered.seq],
                )),
                None => out.decide(test, reason),
            }
        }
    }
}

/// What was entered comes before any estimate.
pub(super) fn value<'a>(
    scene: &Scene<'a>,
    transmitter: &Transmitter,
    place: usize,
) -> Result<Value<'a>, Lack> {
    if let Some(entered) = entered(scene, transmitter, place) {
        return Ok(Value { entered: Some(entered), ..Value::new(entered.reported_sar, Origin::Entered) });
    }
    match inputs(scene, transmitter, place).assess().estimated_sar {
        Some(estimate) => Ok(Value::new(estimate, Origin::Estimated)),
        None if scene.state.get::<Waiver>(key(scene, transmitter, place)).is_some() => Err(Lack::WaivedTest),
        None => Err(Lack::Entry),
    }
}

fn key(scene: &Scene<'_>, transmitter: &Transmitter, place: usize) -> RecordKey {
    RecordKey::Test(scene.test(TestKind::TransmitterSar, &transmitter.name, place))
}

fn entered<'a>(
    scene: &Scene<'a>,
    transmitter: &Transmitter,
    place: usize,
) -> Option<Held<'a, TransmitterSar>> {
    scene.state.get(key(scene, transmitter, place))
}

fn inputs(scene: &Scene<'_>, transmitter: &Transmitter, place: usize) -> LowPowerInputs {
    LowPowerInputs {
        rules: scene.device.exclusion_rules,
        frequency_mhz: transmitter.max_freq_mhz,
        power_mw: Power::Dbm(transmitter.max_power_dbm).milliwatts(),
        distance_mm: scene.device.separation(&transmitter.antenna, scene.position(place)),
        gain_dbi: transmitter.gain_dbi.unwrap_or_else(|| scene.device.gain(&transmitter.antenna)),
        mass: scene.exposure.mass(),
    }
}
