//! The device line by line in plain words, and what differs between two versions of it.

use std::fmt::Display;

use schemars::JsonSchema;
use serde::Serialize;

use crate::{Device, Exposure, Point, RecordType, list};

/// One statement that is new, gone or different.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
pub struct DeviceDifference {
    /// Such as "Body, Back: distance of Main".
    pub what: String,
    pub old: Option<String>,
    pub new: Option<String>,
}

impl Display for DeviceDifference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (&self.old, &self.new) {
            (Some(old), Some(new)) => write!(f, "{}: {old} → {new}", self.what),
            (Some(old), None) => write!(f, "{}: removed (was {old})", self.what),
            (None, new) => write!(f, "{}: {} (new)", self.what, new.as_deref().unwrap_or_default()),
        }
    }
}

#[derive(Default)]
struct Outline(Vec<(String, String)>);

impl Outline {
    fn add(&mut self, what: impl Into<String>, value: impl Display) {
        let value = value.to_string();
        if !value.is_empty() {
            self.0.push((what.into(), value));
        }
    }

    fn optional(&mut self, what: impl Into<String>, value: Option<impl Display>) {
        self.add(what, value.map(|value| value.to_string()).unwrap_or_default());
    }

    /// Every digit, so that no change is lost to rounding.
    fn number(&mut self, what: impl Into<String>, value: Option<f64>, unit: &str) {
        self.optional(what, value.map(|value| format!("{value} {unit}")));
    }

    fn exposure(&mut self, exposure: &Exposure, device: &Device) {
        let name = &exposure.name;
        self.add(format!("Exposure {name}"), exposure.kind);
        self.optional(format!("{name}: basis"), exposure.basis.as_ref());
        self.add(format!("{name}: position order"), exposure.position_order);
        self.optional(format!("{name}: reason for the order"), exposure.order_reason.as_ref());
        self.optional(format!("{name}: power state"), exposure.power_state.as_ref());
        self.optional(format!("{name}: follows hotspot"), exposure.after_hotspot.as_ref());
        self.optional(format!("{name}: headset test for"), exposure.headset_for.as_ref());
        self.add(format!("{name}: positions"), list(exposure.positions.iter().map(|p| &p.name), "and"));
        for position in &exposure.positions {
            for (antenna, distance) in &position.separation_mm {
                self.number(
                    format!("{name}, {}: distance of {antenna}", position.name),
                    Some(distance.0),
                    "mm",
                );
            }
        }
        for left_out in &exposure.left_out {
            self.add(format!("{name}, {}: left out", left_out.position), left_out.sentence(device));
        }
    }

    fn simultaneous(&mut self, device: &Device) {
        for radio in &device.transmitters {
            let (power, frequency) = (radio.max_power_dbm, radio.max_freq_mhz.0);
            let value = format!("{power} dBm up to {frequency} MHz on {}", radio.antenna);
            self.add(format!("Radio {}", radio.name), value);
            self.number(format!("Radio {}: gain", radio.name), radio.gain_dbi.map(|gain| gain.0), "dBi");
        }
        for set in &device.chain_sets {
            self.add(
                format!("Chains {}", set.name),
                format!("{}, {}", list(&set.antennas, "and"), set.used_as),
            );
            self.add(format!("Chains {}: bands", set.name), list(&set.bands, "and"));
        }
        for combination in &device.combinations {
            let what = format!("Combination {}", combination.name);
            self.add(&what, combination.members.join(" + "));
            self.add(format!("{what}: exposures"), list(&combination.exposures, "and"));
            self.optional(format!("{what}: power state"), combination.power_state.as_ref());
            self.optional(format!("{what}: reason for scaling"), combination.scaling_reason.as_ref());
        }
    }
}

impl Device {
    /// Everything that the device says, as pairs of what and value.
    pub fn outline(&self) -> Vec<(String, String)> {
        let mut outline = Outline::default();
        for field in self.fields().into_iter().filter(|field| !field.value.is_empty()) {
            outline
                .add(field.label, format!("{} {}", field.value, field.unit.unwrap_or_default()).trim_end());
        }
        outline.optional("Host", self.host);
        outline.optional("Size", self.size_mm.map(|size| format!("{} × {} mm", size.length.0, size.width.0)));
        outline.number("Display diagonal", self.size_mm.and_then(|size| size.display).map(|mm| mm.0), "mm");
        outline.add("Features outside the KDB", list(&self.features, "and"));
        outline.add("Antennas", list(self.antennas.iter().map(|antenna| &antenna.name), "and"));
        for antenna in &self.antennas {
            let what = format!("Antenna {}", antenna.name);
            outline.number(format!("{what}: gain"), antenna.gain_dbi.map(|gain| gain.0), "dBi");
            outline.optional(format!("{what}: location (mm)"), antenna.location_mm.map(Point::to_text));
            for (face, distance) in &antenna.distance_mm {
                let what = format!("{what}: distance to the {}", face.label().to_lowercase());
                outline.number(what, Some(distance.0), "mm");
            }
        }
        for exposure in &self.exposures {
            outline.exposure(exposure, self);
        }
        outline.simultaneous(self);
        outline.0
    }

    /// What this version says that `old` did not, then what it no longer says.
    pub fn differences_from(&self, old: &Self) -> Vec<DeviceDifference> {
        let (mut before, mut differences) = (old.outline(), Vec::new());
        for (what, new) in self.outline() {
            let old = before.iter().position(|(other, _)| *other == what).map(|index| before.remove(index).1);
            if old.as_ref() != Some(&new) {
                differences.push(DeviceDifference { what, old, new: Some(new) });
            }
        }
        let gone = before.into_iter().map(|(what, old)| DeviceDifference { what, old: Some(old), new: None });
        differences.extend(gone);
        differences
    }
}
