//! What a change of distance leaves behind: results from the old one, and positions laid out from it.

use std::collections::BTreeMap;

use sarledger_domain::{
    Device, Exposure, ExposureKind, Held, Host, Kinded, Millimetres, Record, Seq, State, TestKey, same_word,
};

use crate::{Finding, Plan, Rule, Severity};

pub(super) fn check(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    results(state, device, plan, findings);
    positions(device, findings);
}

/// Results that were recorded when the device gave their position another distance.
fn results(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let Some(versions) = state.entry(device.seq).map(|entry| entry.versions()).filter(|all| all.len() > 1)
    else {
        return;
    };
    let mut moved: BTreeMap<(String, Severity, String), Vec<Seq>> = BTreeMap::new();
    for result in plan.sar_results() {
        let measured_at = measured_at(state, result.seq);
        let then = versions.iter().rfind(|version| version.seq < measured_at);
        let then = then.and_then(|version| separation(Device::of(&version.record)?, &result.test));
        let (Some(then), Some(now)) = (then, separation(device.record, &result.test)) else { continue };
        if then.same_as(now) {
            continue;
        }
        // SAR rises as the device comes nearer, so only a result from further away can understate it.
        let severity = if then.above(now) { Severity::Error } else { Severity::Warning };
        let test = &result.test;
        let names =
            [test.configuration.as_ref().map(|c| &c.antenna), test.exposure.as_ref(), test.position.as_ref()];
        let place = names.into_iter().flatten().map(|name| name.as_str()).collect::<Vec<_>>().join(", ");
        let change = format!("{}, and it is now {}", then.beside(now), now.beside(then));
        moved.entry((place, severity, change)).or_default().push(result.seq);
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

/// The event that gave a result its SAR. Correcting its date or its duty is no new measurement.
fn measured_at(state: &State, seq: Seq) -> Seq {
    let values = |record: &Record| match record {
        Record::Sar(result) => Some((result.sar_1g, result.sar_10g)),
        _ => None,
    };
    let Some(entry) = state.entry(seq) else { return seq };
    let now = values(&entry.current().record);
    let same = entry.versions().iter().rev().take_while(|version| values(&version.record) == now);
    same.last().map_or(seq, |version| version.seq)
}

fn separation(device: &Device, test: &TestKey) -> Option<Millimetres> {
    let position = device.exposure(test.exposure.as_ref()?).ok()?.position(test.position.as_ref()?).ok()?;
    let source = &test.configuration.as_ref()?.antenna;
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
