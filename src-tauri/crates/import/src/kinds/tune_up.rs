//! The tune-up table, which declares what the device can transmit.

use std::collections::BTreeMap;

use sarledger_domain::{Band, Bandwidth, Channel, Invalid, Mode, Spectrum, TuneUp};

use super::sar::{AREA_SAR, REPORTED, SAR};
use crate::table::{Kind, Read, Row, problem};
use crate::text::quote;
use crate::wifi::band::ALL_AT_5_GHZ;
use crate::wifi::channel::{self, Listed};
use crate::wifi::fields::{
    ANTENNA, BAND, BANDWIDTH, CHANNEL, FREQUENCY, MAX_POWER, MODE, POSITION, POWER, POWERS, SUBJECT, TARGET,
    TOLERANCE, TUNE_UP,
};
use crate::wifi::quantities;
use crate::wifi::subject::{Draft, narrow};

pub(crate) static KIND: Kind = Kind {
    label: "Tune-up",
    fields: &[&SUBJECT, &POWERS],
    required: &[&[&MAX_POWER, &TUNE_UP, &TARGET, &TOLERANCE], &[&MODE, &BAND, &CHANNEL, &ANTENNA]],
    foreign: &[&POSITION, &SAR, &AREA_SAR, &REPORTED],
    values: &[&MAX_POWER, &TUNE_UP, &TARGET],
    read,
    read_untested: Some(read_untested),
};

/// The channels of each band and width; none for the band's usual ones.
type Declared = BTreeMap<(Band, Bandwidth), Vec<u16>>;

fn read(row: &Row) -> Read<()> {
    if let Some(column) = row.column(&POWER).filter(|_| row.has(&POWER)) {
        return Err(row.ask_field(column, "A measured power needs a column for its channel.", &[]));
    }
    let (draft, listed, stated) = (Draft::read(row), listed(row), quantities::tune_up(row));
    let (draft, listed) = (draft?, listed?);
    let declared =
        if listed.is_empty() { whole_bands(row, &draft) } else { listed_channels(row, &draft, &listed) };
    let max_power = stated?.ok_or_else(|| row.missing(&MAX_POWER, &[]))?.power;
    for ((band, width), channels) in declared? {
        row.propose(TuneUp { configuration: draft.at(width), band, channels, max_power });
    }
    Ok(())
}

/// A mode left out of the tune-up table is never planned, so only a dash or the like may leave it out.
fn read_untested(row: &Row) -> Read<()> {
    let columns = || KIND.values.iter().filter_map(|field| row.column(field));
    let is_only_tolerance = columns().next().is_none() && row.has(&TOLERANCE);
    let is_left_empty = columns().all(|column| column.qualifiers.is_empty() && row.cell(column).is_empty());
    if is_only_tolerance || (is_left_empty && (row.has(&MODE) || row.has(&CHANNEL) || row.has(&FREQUENCY))) {
        return read(row);
    }
    Ok(())
}

/// An empty cell is every channel, and never the one above.
fn listed(row: &Row) -> Read<Vec<Listed>> {
    let fields =
        [&CHANNEL, &FREQUENCY].into_iter().filter(|field| row.has(field) || row.is_qualified_by(field));
    let mut lists = Vec::new();
    for given in fields.filter_map(|field| row.get(field)) {
        lists.push(channel::parse_list(&given.text()).ok_or_else(|| {
            let problem = format!("{} is no list of channels", quote(&given.text()));
            row.invalid(
                &given,
                &Invalid::new(problem, "Write it like 1 6 11 or 36-48, or leave it empty for all"),
            )
        })?);
    }
    if let [first, second] = &lists[..]
        && let ([Listed::One(first)], [Listed::One(second)]) = (&first[..], &second[..])
    {
        let differ =
            || Invalid::new("The row names two channels", "Make the channel and the frequency agree");
        let both =
            first.with(*second).ok_or_else(|| row.refuse(problem(row.place(), &differ()), Vec::new()))?;
        return Ok(vec![Listed::One(both)]);
    }
    Ok(lists.into_iter().next().unwrap_or_default())
}

fn whole_bands(row: &Row, draft: &Draft) -> Read<Declared> {
    let mode = draft.mode();
    let works = |band: &Band| !mode.bandwidths(band.spectrum()).is_empty();
    let likely = draft.likely_bands.as_ref().filter(|likely| likely.bands.iter().any(works));
    let offered = ["2.4 GHz", "5 GHz", "U-NII-1", "U-NII-2A", "U-NII-2C", "U-NII-3", "6 GHz"];
    let mut bands = match (draft.bands.as_ref().or(likely), mode) {
        (Some(named), _) if named.vague => {
            let given = row.require(&BAND, &offered)?;
            let invalid = Invalid::new(
                format!("{} can be more than one band", quote(&given.text())),
                "Use its U-NII name",
            );
            return Err(row.ask_meaning(
                &given,
                &invalid,
                &named.bands.iter().map(|band| band.as_str()).collect::<Vec<_>>(),
            ));
        }
        (Some(named), _) => named.bands.clone(),
        (None, Mode::B | Mode::G) => vec![Band::Ghz2_4],
        (None, _) => return Err(row.missing(&BAND, &offered)),
    };
    let width = match (draft.bandwidth, mode) {
        (Some(width), _) => width,
        (None, Mode::A | Mode::B | Mode::G) => Bandwidth(20),
        (None, _) => return Err(row.missing(&BANDWIDTH, &["20", "40", "80", "160", "320"])),
    };
    if bands.len() > 1 {
        if bands == ALL_AT_5_GHZ {
            row.remark("\"5 GHz\" declares U-NII-1, 2A, 2C and 3. Name the bands if the device has fewer.");
        }
        if width.0 == 160 && bands.contains(&Band::Unii1) && bands.contains(&Band::Unii2A) {
            bands.retain(|band| ![Band::Unii1, Band::Unii2A].contains(band));
            bands.push(Band::Unii1And2A);
        }
        narrow(&mut bands, |band| {
            mode.bandwidths(band.spectrum()).contains(&width) && Channel::usual(band, width).next().is_some()
        });
    }
    Ok(bands.into_iter().map(|band| ((band, width), Vec::new())).collect())
}

fn listed_channels(row: &Row, draft: &Draft, listed: &[Listed]) -> Read<Declared> {
    let named = |spelled: channel::Spelled| {
        let mut found = draft.channels(row, |channel| spelled.names(channel));
        if found.is_empty() {
            return Err(draft.refuse_channel(row, spelled));
        }
        if let Some(frequency) = spelled.frequency {
            found.retain(|(_, channel)| frequency.agrees_with(*channel));
            let problem_text = format!("The channel is not centred on {} MHz", frequency.mhz);
            if found.is_empty() {
                return Err(row.refuse(
                    problem(
                        row.place(),
                        &Invalid::new(problem_text, "Make the channel and the frequency agree"),
                    ),
                    Vec::new(),
                ));
            }
        }
        Ok(found)
    };
    let mut entries = Vec::new();
    for entry in listed {
        entries.push(match *entry {
            Listed::One(one) => named(one)?,
            Listed::Range(first, last) => range(row, draft, first, last, named)?,
        });
    }
    // One row is in one range and of one width, so each entry narrows the others.
    let kinds: Vec<Vec<_>> = entries
        .iter()
        .map(|entry| entry.iter().map(|(width, channel)| (*width, channel.spectrum)).collect())
        .collect();
    let mut declared = Declared::new();
    for mut candidates in entries {
        narrow(&mut candidates, |(width, channel)| {
            kinds.iter().all(|kinds| kinds.contains(&(width, channel.spectrum)))
        });
        draft.prefer_likely(&mut candidates);
        if draft.mode() == Mode::A {
            narrow(&mut candidates, |(_, channel)| channel.spectrum == Spectrum::Ghz5);
        }
        draft.require_one_width_and_range(row, &candidates)?;
        for (width, channel) in candidates {
            let band = match draft.bands.as_ref().map(|named| &named.bands[..]) {
                Some([only]) => *only,
                _ => channel.band(width),
            };
            declared.entry((band, width)).or_default().push(channel.number);
        }
    }
    Ok(declared)
}

/// The channels from one to another. Numbers must be channels themselves; frequencies may be band edges.
fn range(
    row: &Row,
    draft: &Draft,
    first: channel::Spelled,
    last: channel::Spelled,
    named: impl Fn(channel::Spelled) -> Read<Vec<(Bandwidth, Channel)>>,
) -> Read<Vec<(Bandwidth, Channel)>> {
    let inside: Vec<_> = if let (Some(low), Some(high)) = (first.frequency, last.frequency) {
        draft.channels(row, |channel| (low.mhz..=high.mhz).contains(&channel.centre().0))
    } else {
        let (firsts, lasts) = (named(first)?, named(last)?);
        let is_inside = |(width, channel): &(Bandwidth, Channel)| {
            let is_like =
                |(own, end): &&(Bandwidth, Channel)| own == width && end.spectrum == channel.spectrum;
            let ends = firsts.iter().find(is_like).zip(lasts.iter().find(is_like));
            ends.is_some_and(|((_, low), (_, high))| (low.number..=high.number).contains(&channel.number))
        };
        draft.channels(row, |_| true).into_iter().filter(is_inside).collect()
    };
    if inside.is_empty() {
        let invalid = Invalid::new(
            "The range holds no channel of this mode and band",
            "Write it from the lowest to the highest",
        );
        return Err(row.refuse(problem(row.place(), &invalid), Vec::new()));
    }
    Ok(inside)
}
