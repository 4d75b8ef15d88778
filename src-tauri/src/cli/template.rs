use std::collections::BTreeMap;
use std::process::ExitCode;

use sarledger_app::device::{HostTemplate, TemplateInput, to_toml};
use sarledger_app::domain::{
    Antenna, Decibels, ExclusionRules, Host, Invalid, Millimetres, Size, parse_number,
};

use crate::{Outcome, Output};

/// List the host templates, or print the device file that one gives
#[derive(clap::Args)]
pub struct Args {
    /// handset, phablet, hotspot, umpc, tablet, laptop, usb-dongle or other
    host: Option<Host>,
    /// The device's name
    #[arg(long, default_value = "New device")]
    name: String,
    /// Its length and width in mm, such as 150x72
    #[arg(long, value_name = "LxW", value_parser = size)]
    size: Option<Size>,
    /// Its display's diagonal
    #[arg(long, value_name = "MM", requires = "size")]
    display: Option<f64>,
    /// An antenna, with its distances in mm and its gain in dBi, such as "Main:top=3,bottom=140,gain=2";
    /// a face that is not named counts as 0 mm; may be repeated
    #[arg(long, value_name = "NAME:FACE=MM,...", default_value = "Main", value_parser = antenna)]
    antenna: Vec<Antenna>,
    /// The low-power exclusion: d01-v06 or d04
    #[arg(long, default_value = "d01-v06")]
    rules: ExclusionRules,
    /// A phone's distance from the body when worn [default: 5]
    #[arg(long, value_name = "MM")]
    body_worn: Option<f64>,
    /// The phone cannot act as a hotspot
    #[arg(long)]
    no_hotspot: bool,
}

fn size(text: &str) -> Result<Size, Invalid> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .ok_or_else(|| Invalid::new("A side is missing", "Write it like 150x72"))?;
    let side = |text| parse_number(text, Millimetres::UNIT).map(Millimetres);
    Ok(Size { length: side(sides.0)?, width: side(sides.1)?, display: None })
}

fn antenna(text: &str) -> Result<Antenna, Invalid> {
    let (name, values) = text.split_once(':').unwrap_or((text, ""));
    let mut antenna =
        Antenna { name: name.trim().into(), gain_dbi: None, location_mm: None, distance_mm: BTreeMap::new() };
    for part in values.split(',').filter(|part| !part.trim().is_empty()) {
        let (key, value) = part
            .split_once('=')
            .ok_or_else(|| Invalid::new(format!("\"{part}\" has no value"), "Write it like top=3"))?;
        match key.trim() {
            "gain" => antenna.gain_dbi = Some(Decibels(parse_number(value, "dBi")?)),
            face => drop(
                antenna
                    .distance_mm
                    .insert(face.parse()?, Millimetres(parse_number(value, Millimetres::UNIT)?)),
            ),
        }
    }
    Ok(antenna)
}

pub fn run(args: Args, out: &mut Output) -> Outcome {
    let Some(host) = args.host else {
        for HostTemplate { host, summary, basis, .. } in HostTemplate::all() {
            out.hanging(format_args!("{host:<12}"), format_args!("{summary}\nBasis: {basis}"));
        }
        return Ok(ExitCode::SUCCESS);
    };
    let input = TemplateInput {
        name: args.name,
        host,
        exclusion_rules: args.rules,
        size_mm: args.size.map(|size| Size { display: args.display.map(Millimetres), ..size }),
        antennas: args.antenna,
        hotspot_mode: !args.no_hotspot,
        body_worn_mm: args.body_worn.map(Millimetres),
    };
    out.bytes(to_toml(&input.device()?)?.as_bytes());
    Ok(ExitCode::SUCCESS)
}
