//! Where on the phantom a row's result was measured.

use sarledger_domain::{Exposure, Invalid, Megahertz, Name, Setup, list};

use super::fields::{EXPOSURE, POSITION, SIDE};
use super::names;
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
    let mut exposures: Vec<&Exposure> = device.exposures.iter().collect();
    if let Some(given) = row.get(&EXPOSURE) {
        exposures = names::exposures(&given.text(), device);
        if exposures.len() != 1 {
            let fitting: Vec<&str> = exposures.iter().map(|exposure| exposure.name.as_str()).collect();
            return Err(ask_which(row, &given, "exposure", &fitting, &all_names()));
        }
    }
    let mut offered: Vec<&str> = exposures
        .iter()
        .flat_map(|exposure| &exposure.positions)
        .map(|position| position.name.as_str())
        .collect();
    let (side, position) = (row.get(&SIDE), row.get(&POSITION));
    let text = match (&side, &position) {
        (Some(side), Some(position)) if !offered.contains(&&*position.text()) => {
            format!("{} {}", side.text(), position.text())
        }
        (_, Some(given)) | (Some(given), None) => given.text().into_owned(),
        (None, None) => match exposures[..] {
            [only] if only.positions.len() == 1 && row.column(&POSITION).is_none() => {
                return Ok((only, &only.positions[0].name));
            }
            _ => return Err(row.missing(&POSITION, &offered)),
        },
    };
    let found = names::positions(&without_repeat(&text), &exposures);
    if let [only] = found[..] {
        if *only.1.as_str() != *text && squeeze(only.1) != squeeze(&text) {
            row.remark(format!("{} is read as the position \"{}\".", quote(&text), only.1));
        }
        return Ok(only);
    }
    let mut fitting: Vec<&str> = found.iter().map(|(exposure, _)| exposure.name.as_str()).collect();
    fitting.dedup();
    if fitting.len() > 1 {
        let message = format!("{} is a position of {}", quote(&text), list(&fitting, "and of"));
        let invalid = Invalid::new(message, "Add a column for the exposure, or name it in the table's title");
        return Err(row.ask_default(problem(row.place(), &invalid), EXPOSURE.id, &fitting));
    }
    let fitting: Vec<&str> = found.iter().map(|(_, position)| position.as_str()).collect();
    let mut seen = std::collections::BTreeSet::new();
    offered.retain(|name| seen.insert(*name));
    match (side, position) {
        // An answer about "Cheek" alone would put both sides in one position.
        (Some(_), Some(given)) => Err(row.invalid(&given, &Invalid::unknown("position", &text, offered))),
        (_, Some(given)) | (Some(given), None) => Err(ask_which(row, &given, "position", &fitting, &offered)),
        (None, None) => Err(row.missing(&POSITION, &offered)),
    }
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
