//! Exposures and positions that the device's own size and distances belie.

use sarledger_domain::{Device, Exposure, ExposureKind, Held, Host, Millimetres, Size, same_word};

use crate::{Finding, Rule};

pub(super) fn check(device: Held<'_, Device>, findings: &mut Vec<Finding>) {
    positions(device, findings);
    findings.extend(extremity(device));
}

/// A template adds the exposure, but a device file may have grown since.
fn extremity(device: Held<'_, Device>) -> Option<Finding> {
    let is_phablet = device.host == Some(Host::Phablet)
        || (device.host == Some(Host::Handset) && device.size_mm.is_some_and(Size::is_phablet));
    (is_phablet && device.exposures.iter().all(|exposure| exposure.kind != ExposureKind::Extremity)).then(
        || {
            Finding::error(
                "extremity-missing",
                Rule::Phablet,
                "Extremity",
                "the device is a phablet, but has no such exposure",
            )
            .mend("Lay it out again from the phablet template, or justify why it needs none.")
            .citing([device.seq])
        },
    )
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
