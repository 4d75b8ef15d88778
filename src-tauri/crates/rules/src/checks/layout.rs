//! What a change of the device leaves behind: results from an old distance or power, and positions laid out from it.

use std::collections::BTreeMap;

use sarledger_domain::{
    Device, Exposure, ExposureKind, Held, Host, Millimetres, Name, Seq, State, TestKey, TransmitterSar,
    same_word,
};

use crate::{Finding, Plan, Rule, Severity, history};

pub(super) fn check(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    if device.seq != device.origin {
        results(state, device, plan, findings);
        other_radios(state, device, findings);
    }
    positions(device, findings);
}

/// Results that were recorded when the device gave their position another distance.
fn results(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let radios: Vec<(Seq, TestKey)> = state.all::<TransmitterSar>().map(|it| (it.seq, it.test())).collect();
    let wifi = plan.sar_results().map(|result| (result.seq, &result.test));
    let mut moved: BTreeMap<(String, Severity, String), Vec<Seq>> = BTreeMap::new();
    for (seq, test) in wifi.chain(radios.iter().map(|(seq, test)| (*seq, test))) {
        let then = history::device_of(state, seq).and_then(|device| separation(device, test));
        let (Some(then), Some(now)) = (then, separation(device.record, test)) else { continue };
        if then.same_as(now) {
            continue;
        }
        // SAR rises as the device comes nearer, so only a result from further away can understate it.
        let severity = if then.above(now) { Severity::Error } else { Severity::Warning };
        let radio = test.configuration.as_ref().map(|c| &c.antenna).or(test.name.as_ref());
        let names = [radio, test.exposure.as_ref(), test.position.as_ref()];
        let place = names.into_iter().flatten().map(|name| name.as_str()).collect::<Vec<_>>().join(", ");
        let change = format!("{}, and it is now {}", then.beside(now), now.beside(then));
        moved.entry((place, severity, change)).or_default().push(seq);
    }
    for ((place, severity, change), results) in moved {
        let problem = format!("SAR was recorded when the distance was {change}");
        findings.push(
            Finding::new(severity, "measured-at-other-distance", Rule::Misfit, place, &problem)
                .at_value(change)
                .mend("Measure again, or record as a justification that the set-up already was as now declared.")
                .citing(results)
                .citing([device.seq]),
        );
    }
}

/// Another radio's SAR is entered as reported, so nothing scales it to a new power.
fn other_radios(state: &State, device: Held<'_, Device>, findings: &mut Vec<Finding>) {
    for result in state.all::<TransmitterSar>() {
        let power = |device: &Device| Some(device.transmitter(&result.transmitter).ok()?.max_power_dbm);
        let then = history::device_of(state, result.seq).and_then(power);
        let Some((then, now)) = then.zip(power(device.record)).filter(|(then, now)| now > then) else {
            continue;
        };
        let change = format!("{then} dBm, and it is now {now} dBm");
        let problem = format!("SAR was entered when its power was {change}");
        findings.push(
            Finding::error("measured-at-other-power", Rule::Misfit, result.test().subject(), &problem)
                .at_value(change)
                .mend("Correct its reported SAR, or record as a justification that it already is for this power.")
                .citing([result.seq, device.seq]),
        );
    }
}

fn source<'a>(device: &'a Device, test: &'a TestKey) -> Option<&'a Name> {
    let radio = || Some(&device.transmitter(test.name.as_ref()?).ok()?.antenna);
    test.configuration.as_ref().map(|configuration| &configuration.antenna).or_else(radio)
}

fn separation(device: &Device, test: &TestKey) -> Option<Millimetres> {
    let position = device.exposure(test.exposure.as_ref()?).ok()?.position(test.position.as_ref()?).ok()?;
    let source = source(device, test)?;
    device.antennas_of(source).next().map(|_| device.separation(source, position))
}

/// The widest gap between the device and the phantom that the host's guidance has; none where labs choose it.
fn widest_gap(exposure: &Exposure, host: Option<Host>) -> Option<Millimetres> {
    match (exposure.kind, host) {
        (ExposureKind::Hotspot, _) => Some(Millimetres(10.0)),
        (ExposureKind::Umpc, _) => Some(Millimetres(5.0)),
        (ExposureKind::Extremity, _) | (ExposureKind::Body, Some(Host::Tablet | Host::Laptop)) => {
            Some(Millimetres(0.0))
        }
        (ExposureKind::Head | ExposureKind::Body, _) => None,
    }
}

/// If only the antenna is moved, the low-power exclusion goes on using a distance that is too long.
fn positions(device: Held<'_, Device>, findings: &mut Vec<Finding>) {
    let faces = device
        .antennas
        .iter()
        .flat_map(|antenna| antenna.distance_mm.iter().map(move |face| (antenna, face)));
    for (antenna, (face, &inside)) in faces {
        for exposure in &device.exposures {
            let Some(gap) = widest_gap(exposure, device.host) else { continue };
            let position = exposure.positions.iter().find(|position| same_word(&position.name, face.label()));
            let declared = position.and_then(|position| position.separation_mm.get(&antenna.name));
            let Some(&declared) = declared.filter(|declared| declared.above(inside + gap)) else { continue };
            let subject = format!("{}, {}, {}", antenna.name, exposure.name, face.label());
            let problem = format!(
                "the distance is {}, but the antenna is {inside} from that face, which is tested at {gap}",
                declared.beside(inside + gap)
            );
            findings.push(
                Finding::error("distance-beyond-antenna", Rule::Misfit, subject, &problem)
                    .at_value(format!("{declared} and {inside}"))
                    .mend("Correct one of the two distances, or justify the wider gap.")
                    .citing([device.seq]),
            );
        }
    }
}
