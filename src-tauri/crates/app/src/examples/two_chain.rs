//! The worked example of simultaneous transmission, with its one measurement still to record.

use sarledger_domain::{SarResult, Spectrum};

use super::ENGINEER;
use super::campaign::{File, import, start};
use crate::scans::Attachment;
use crate::{Project, Result};

macro_rules! embedded {
    ($folder:literal, $name:literal) => {
        ($name, include_bytes!(concat!("../../../../../examples/two-chain/", $folder, $name)))
    };
}

const DEVICE: File = embedded!("", "device.toml");
const TABLES: [File; 4] = [
    embedded!("", "tuneup.csv"),
    embedded!("", "power.csv"),
    embedded!("", "sar.csv"),
    embedded!("", "cellular.csv"),
];
/// Each belongs to that antenna's 5 GHz result at the back.
const SCANS: [(&str, File); 3] = [
    ("Main", embedded!("scans/", "main-back-area.csv")),
    ("Main", embedded!("scans/", "main-back-zoom.csv")),
    ("Aux", embedded!("scans/", "aux-back-area.csv")),
];

pub(super) fn make() -> Result<Project> {
    let mut project = start(DEVICE, "Example data, all made up.")?;
    TABLES.into_iter().try_for_each(|table| import(&mut project, table))?;
    let now = project.now();
    for result in now.state.all::<SarResult>() {
        let setup = &result.setup;
        let own = SCANS.iter().filter(|(antenna, _)| *setup.configuration.antenna == **antenna);
        if setup.channel.spectrum == Spectrum::Ghz5 && &*setup.position == "Back" {
            let files: Vec<_> = own.map(|(_, (name, bytes))| ((*name).to_owned(), bytes.to_vec())).collect();
            let to = result.seq.to_string();
            project.attach_scans(
                ENGINEER,
                &Attachment { to: &to, files: &files, duty: None, probe_distance: None },
            )?;
        }
    }
    Ok(project)
}
