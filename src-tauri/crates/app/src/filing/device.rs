//! The device under test, and where it was put against the phantom.

use sarledger_documents::{Cell, Column, Section, Table};

use super::Material;
use super::cells::{given, joined, unbroken};
use crate::domain::{BandGap, ChainUse, Device, ExclusionRules, ExposureKind, Point, list};

impl Material<'_> {
    pub(super) fn device_under_test(&self) -> Section {
        let device = self.device();
        let mut section = Section::new("Device under test");
        let exclusion = match device.exclusion_rules {
            ExclusionRules::D01V06 => "KDB 447498 D01 v06, 4.3.1",
            ExclusionRules::D04 => "47 CFR 1.1307(b)(3) and KDB 447498 D04",
        };
        let band_gap = match device.band_gap {
            BandGap::EachBand => "Planned in U-NII-2C, and in U-NII-3 where the antenna has that band",
            BandGap::Unii2C => "Planned in U-NII-2C alone",
            BandGap::Split5650 => "Planned in U-NII-3, with every channel above 5650 MHz",
            BandGap::Disabled => "Permanently disabled in the device",
        };
        let yes_or_no = |answer| if answer { "Yes" } else { "No" }.to_owned();
        let facts = [
            ("Device", Some(device.name.clone())),
            ("FCC ID", device.fcc_id.clone()),
            ("Host", device.host.map(|host| host.to_string())),
            ("Size", device.size_mm.map(|size| format!("{} × {}", size.length.0, size.width))),
            ("Display diagonal", device.size_mm.and_then(|size| size.display).map(|mm| mm.to_string())),
            ("Antennas", Some(list(device.antennas.iter().map(|antenna| &antenna.name), "and"))),
            ("Two bands at once", device.concurrent_bands.map(yes_or_no)),
            ("Low-power exclusion", Some(exclusion.to_owned())),
            ("Band-gap channels", Some(band_gap.to_owned())),
            ("Outside KDB 248227", Some(list(&device.features, "and")).filter(|text| !text.is_empty())),
        ];
        section.facts(facts.into_iter().filter_map(|(label, value)| Some((label, value?))));
        section.table(self.samples());
        section.table(antennas(device));
        section.table(chains(device));
        section.table(other_radios(device));
        section.table(positions(device));
        section.table(left_out(device));
        section
    }
}

fn antennas(device: &Device) -> Table {
    let optional = ["Gain (dBi)", "Location (mm)", "Distance to the faces"].map(Column::optional);
    let mut table = Table::new("Antennas", "Antennas", [Column::new("Antenna")].into_iter().chain(optional));
    for antenna in &device.antennas {
        let faces = antenna.distance_mm.iter().map(|(face, mm)| unbroken(format!("{} {mm}", face.label())));
        table.push([
            Cell::text(&antenna.name),
            antenna.gain_dbi.map_or(Cell::Empty, |gain| given(gain.0, 1)),
            Cell::optional(antenna.location_mm.map(Point::to_text)),
            Cell::text(joined(faces, ", ")),
        ]);
    }
    // Names alone are already among the facts above.
    if table.rows.iter().all(|row| row.cells[1..].iter().all(|cell| *cell == Cell::Empty)) {
        table.rows.clear();
    }
    table
}

fn chains(device: &Device) -> Table {
    let mut table = Table::new(
        "Chains",
        "How the Wi-Fi antennas are used together",
        ["Name", "Antennas", "Use", "Bands"],
    );
    for set in &device.chain_sets {
        let used_as = match set.used_as {
            ChainUse::Mimo => "MIMO",
            ChainUse::TxBf => "Transmit beamforming",
            ChainUse::SwitchedDiversity => "Switched diversity",
            ChainUse::Coherent => "Coherent signals",
            ChainUse::NeverTogether => "Never together",
        };
        let bands = if set.bands.is_empty() { "all".to_owned() } else { set.bands.join(", ") };
        table.push([set.name.as_str(), &joined(&set.antennas, ", "), used_as, &bands].map(Cell::text));
    }
    table
}

fn other_radios(device: &Device) -> Table {
    let columns = ["Radio", "Antenna", "Highest frequency (MHz)", "Maximum power (dBm)"].map(Column::new);
    let columns = columns.into_iter().chain([Column::optional("Gain (dBi)")]);
    let mut table = Table::new("Other radios", "Radios other than Wi-Fi", columns);
    for radio in &device.transmitters {
        table.push([
            Cell::text(&radio.name),
            Cell::text(&radio.antenna),
            given(radio.max_freq_mhz.0, 0),
            given(radio.max_power_dbm, 1),
            radio.gain_dbi.map_or(Cell::Empty, |gain| given(gain.0, 1)),
        ]);
    }
    table
}

fn positions(device: &Device) -> Table {
    let groups = ["Exposure", "Kind", "Power state", "Basis"].map(Column::group);
    let distances = device.antennas.iter().map(|antenna| Column::new(format!("{} (mm)", antenna.name)));
    let columns = groups.into_iter().chain([Column::new("Position")]).chain(distances);
    let mut table =
        Table::new("Positions", "Test positions, with each antenna's separation distance", columns);
    for exposure in &device.exposures {
        let kind = match exposure.kind {
            ExposureKind::Head => "head",
            ExposureKind::Hotspot => "hotspot",
            ExposureKind::Umpc => "UMPC mini-tablet",
            ExposureKind::Body => "body",
            ExposureKind::Extremity => "extremity",
        };
        for position in &exposure.positions {
            let distances =
                device.antennas.iter().map(|it| given(device.separation(&it.name, position).0, 0));
            let place = [
                Cell::text(&exposure.name),
                Cell::text(format!("{} {kind} SAR", exposure.mass().label())),
                Cell::optional(exposure.power_state.as_ref().map(|state| format!("power state {state}"))),
                Cell::optional(exposure.basis.as_ref()),
                Cell::text(&position.name),
            ];
            table.push(place.into_iter().chain(distances));
        }
    }
    table
}

fn left_out(device: &Device) -> Table {
    let mut table =
        Table::new("Positions left out", "Positions that are left out", ["Exposure", "Position", "Reason"]);
    for exposure in &device.exposures {
        for left_out in &exposure.left_out {
            table.push(
                [exposure.name.as_str(), &left_out.position, &left_out.sentence(device)].map(Cell::text),
            );
        }
    }
    table
}
