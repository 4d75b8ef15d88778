//! The tune-up grid: its layout, its rows, and reading what is pasted or typed into it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Session, Table};
use crate::Result;
use crate::device::{GridColumn, GridPaste, TuneUpEdit, TuneUpUnit, parse_channels};
use crate::domain::{
    Band, Configuration, Invalid, Name, Power, Rate, ResourceUnit, Seq, TuneUp, require_text, trimmed,
};

pub(super) fn register(table: &mut Table) {
    table.add("tune_up_grid", tune_up_grid);
    table.add("paste_tune_up", paste_tune_up);
    table.add("tune_up_exception", tune_up_exception);
}

#[derive(Serialize, JsonSchema)]
struct TuneUpGrid {
    antennas: Vec<Name>,
    states: Vec<Name>,
    bands: &'static [Band],
    columns: Vec<TuneUpColumn>,
    rows: Vec<TuneUpRow>,
    /// That of the first row.
    unit: TuneUpUnit,
}

#[derive(Serialize, JsonSchema)]
struct TuneUpColumn {
    #[serde(flatten)]
    column: GridColumn,
    bands: Vec<Band>,
    /// All but the lowest.
    rates: Vec<Rate>,
    /// All but the whole channel.
    resource_units: Vec<ResourceUnit>,
}

#[derive(Serialize, JsonSchema)]
struct TuneUpRow {
    seq: Seq,
    /// With no rate for the lowest, and no resource unit for the whole channel.
    configuration: Configuration,
    band: Band,
    channels: Vec<u16>,
    /// As given in its own unit, and rounded in the other.
    dbm: String,
    mw: String,
}

fn tune_up_grid(session: &mut Session, _: NoArgs) -> Result<TuneUpGrid> {
    let state = &session.snapshot()?.state;
    let device = state.require_device()?;
    let rows: Vec<TuneUpRow> = state.all::<TuneUp>().map(|held| row(held.seq, held.record)).collect();
    // Rows that no longer fit the device must stay within reach, to be taken out.
    let antennas = device.wifi_sources().chain(rows.iter().map(|row| &row.configuration.antenna));
    let states =
        device.power_states().into_iter().chain(rows.iter().flat_map(|row| &row.configuration.state));
    let in_mw = state.all::<TuneUp>().next().is_some_and(|row| matches!(row.max_power, Power::Mw(_)));
    Ok(TuneUpGrid {
        antennas: each_once(antennas),
        states: each_once(states),
        bands: Band::ALL,
        columns: GridColumn::all().into_iter().map(column).collect(),
        unit: if in_mw { TuneUpUnit::Mw } else { TuneUpUnit::Dbm },
        rows,
    })
}

fn each_once<'a>(names: impl Iterator<Item = &'a Name>) -> Vec<Name> {
    let mut seen = std::collections::BTreeSet::new();
    names.filter(|name| seen.insert(*name)).cloned().collect()
}

fn column(column: GridColumn) -> TuneUpColumn {
    let GridColumn { mode, bandwidth_mhz: width } = column;
    TuneUpColumn {
        column,
        bands: Band::ALL.iter().copied().filter(|&band| column.is_offered_in(band)).collect(),
        rates: mode.rates().into_iter().filter(|&rate| rate != mode.lowest_rate()).collect(),
        resource_units: ResourceUnit::sizes(mode, width)
            .filter(|&unit| unit != ResourceUnit::full(width))
            .collect(),
    }
}

fn row(seq: Seq, TuneUp { configuration, band, channels, max_power }: &TuneUp) -> TuneUpRow {
    let milliwatts = max_power.milliwatts();
    let (dbm, mw) = match max_power {
        Power::Dbm(dbm) => (dbm.to_string(), trimmed(milliwatts.0, if milliwatts.0 < 10.0 { 3 } else { 1 })),
        Power::Mw(mw) => (trimmed(milliwatts.dbm(), 2), mw.to_string()),
    };
    let (rate, resource_unit) = (configuration.higher_rate(), configuration.partial_unit());
    let mut channels = channels.clone();
    channels.sort_unstable();
    channels.dedup();
    TuneUpRow {
        seq,
        configuration: Configuration { rate, resource_unit, ..configuration.clone() },
        band: *band,
        channels,
        dbm,
        mw,
    }
}

fn paste_tune_up(session: &mut Session, paste: GridPaste) -> Result<Vec<TuneUpEdit>> {
    Ok(paste.edits(&session.snapshot()?.state)?)
}

#[derive(Deserialize, JsonSchema)]
struct ExceptionArgs {
    configuration: Configuration,
    band: Band,
    /// As typed, such as "1 11" or "100-112".
    channels: String,
    text: String,
    unit: TuneUpUnit,
}

/// A row for some channels, one rate or one resource unit.
fn tune_up_exception(session: &mut Session, args: ExceptionArgs) -> Result<TuneUpEdit> {
    let ExceptionArgs { configuration, band, channels, text, unit } = args;
    let channels = parse_channels(&channels, band, configuration.bandwidth)?;
    if channels.is_empty() && configuration.higher_rate().is_none() && configuration.partial_unit().is_none()
    {
        let mend = "Give its channels, rate or resource unit, or type the value into the grid";
        return Err(Invalid::new("This would hold for the whole band", mend).at("channels").into());
    }
    require_text(&text, "max_power")?;
    let edit = TuneUpEdit { configuration, band, channels, text, unit };
    edit.check(&session.snapshot()?.state).map_err(|invalid| match invalid.field {
        Some(_) => invalid,
        None => invalid.at("max_power"),
    })?;
    Ok(edit)
}
