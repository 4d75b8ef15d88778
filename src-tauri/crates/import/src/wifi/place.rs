//! Where on the phantom a row's result was measured.

use sarledger_domain::{Device, Exposure, Invalid, Megahertz, Name, Setup, list};

use super::fields::{EXPOSURE, POSITION, SIDE};
use super::names;
use super::readings::FoundPosition;
use super::subject::{Subject, subject};
use crate::table::{Given, Read, Refused, Row, problem};
use crate::text::{quote, squeeze};
use crate::words::Words;

/// What was transmitting and where, and the row's frequency if it is not the channel's.
pub(crate) fn setup(row: &Row) -> Read<(Setup, Option<Megahertz>)> {
    let place = place(row);
    let subject = subject(row, place.as_ref().ok().and_then(|(exposure, _)| exposure.power_state.as_ref()));
    let ((exposure, position), Subject { configuration, channel, other_frequency }) = (place?, subject?);
    Ok((
        Setup { configuration, channel, exposure: exposure.name.clone(), position: position.clone() },
        other_frequency,
    ))
}

/// The exposure and the position. Where the row names no exposure, the position may tell it.
pub(crate) fn place<'a>(row: &Row<'a>) -> Read<(&'a Exposure, &'a Name)> {
    let device = row.device();
    let all_names = || device.exposures.iter().map(|exposure| exposure.name.as_str()).collect::<Vec<_>>();
    // As places in the device's list.
    let mut wanted = 0..device.exposures.len();
    if let Some(given) = row.get(&EXPOSURE) {
        let found = row.readings().exposures.get(&given.text(), |text| find_exposures(text, device));
        let [only] = found[..] else {
            let fitting: Vec<&str> = found.iter().map(|own| device.exposures[*own].name.as_str()).collect();
            return Err(ask_which(row, &given, "exposure", &fitting, &all_names()));
        };
        wanted = only..only + 1;
    }
    let exposures = &device.exposures[wanted.clone()];
    let offered =
        || exposures.iter().flat_map(|exposure| &exposure.positions).map(|position| position.name.as_str());
    let (side, position) = (row.get(&SIDE), row.get(&POSITION));
    let text = match (&side, &position) {
        (Some(side), Some(position)) if offered().all(|name| name != position.text()) => {
            format!("{} {}", side.text(), position.text()).into()
        }
        (_, Some(given)) | (Some(given), None) => given.text(),
        (None, None) => match exposures {
            [only] if only.positions.len() == 1 && row.column(&POSITION).is_none() => {
                return Ok((only, &only.positions[0].name));
            }
            _ => return Err(row.missing(&POSITION, &offered().collect::<Vec<_>>())),
        },
    };
    let mut found = row.readings().positions.get(&text, |text| find_positions(text, device));
    found.retain(|found| wanted.contains(&found.exposure));
    let named = |found: FoundPosition| {
        let exposure = &device.exposures[found.exposure];
        (exposure, &exposure.positions[found.position].name)
    };
    if let [only] = found[..] {
        if only.is_reworded {
            row.remark(format!("{} is read as the position \"{}\".", quote(&text), named(only).1));
        }
        return Ok(named(only));
    }
    let found: Vec<(&Exposure, &Name)> = found.into_iter().map(named).collect();
    let mut fitting: Vec<&str> = found.iter().map(|(exposure, _)| exposure.name.as_str()).collect();
    fitting.dedup();
    if fitting.len() > 1 {
        let message = format!("{} is a position of {}", quote(&text), list(&fitting, "and of"));
        let invalid = Invalid::new(message, "Add a column for the exposure, or name it in the table's title");
        return Err(row.ask_default(problem(row.place(), &invalid), EXPOSURE.id, &fitting));
    }
    let fitting: Vec<&str> = found.iter().map(|(_, position)| position.as_str()).collect();
    let mut seen = std::collections::BTreeSet::new();
    let offered: Vec<&str> = offered().filter(|name| seen.insert(*name)).collect();
    match (&side, &position) {
        // An answer about "Cheek" alone would put both sides in one position.
        (Some(_), Some(given)) => Err(row.invalid(given, &Invalid::unknown("position", &text, offered))),
        (_, Some(given)) | (Some(given), None) => Err(ask_which(row, given, "position", &fitting, &offered)),
        (None, None) => Err(row.missing(&POSITION, &offered)),
    }
}

fn find_exposures(text: &str, device: &Device) -> Vec<usize> {
    let found = names::exposures(text, device);
    (0..device.exposures.len()).filter(|own| found.contains(&&device.exposures[*own])).collect()
}

fn find_positions(text: &str, device: &Device) -> Vec<FoundPosition> {
    let mut found = Vec::new();
    for (exposure, own) in device.exposures.iter().enumerate() {
        for (_, name) in names::positions(&without_repeat(text), &[own]) {
            let is_reworded = squeeze(name) != squeeze(text);
            let position = own.positions.iter().position(|position| position.name == *name);
            found.extend(position.map(|position| FoundPosition { exposure, position, is_reworded }));
        }
    }
    found
}

/// "Back (repeated)" is at the back.
fn without_repeat(text: &str) -> std::borrow::Cow<'_, str> {
    if !text.contains("epeat") {
        return text.into();
    }
    Words::new(text).iter().filter(|word| !word.starts_with("repeat")).collect::<Vec<_>>().join(" ").into()
}

/// Asks which of the names that fit is meant, or of all if none fits.
pub(super) fn ask_which(row: &Row, given: &Given, what: &str, fitting: &[&str], all: &[&str]) -> Refused {
    let shown = quote(&given.text());
    if fitting.is_empty() {
        let invalid = Invalid::new(format!("There is no {what} {shown}"), format!("Use {}", list(all, "or")));
        return row.ask_meaning(given, &invalid, all);
    }
    let invalid = Invalid::new(
        format!("{shown} can be the {what} {}", list(fitting, "or")),
        "Write the one that is meant",
    );
    row.ask_meaning(given, &invalid, fitting)
}
