//! A range copied from a spreadsheet, read into the tune-up grid. It is taken whole or not at all.

use sarledger_domain::{Band, Bandwidth, Configuration, Invalid, Mode, Name, State, TuneUp};
use sarledger_import::sheet::{self, Cell};
use sarledger_import::{column_letters, text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::tune_up::{GridColumn, TuneUpEdit, TuneUpUnit};

/// What Table C.1 and labs put after a value to point at a footnote.
const FOOTNOTE_MARKS: [char; 5] = ['*', '#', '@', '†', ' '];

/// A paste into the grid of one antenna in one power state.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
pub struct GridPaste {
    pub text: String,
    pub antenna: Name,
    pub state: Option<Name>,
    /// For values whose unit the range does not give.
    pub unit: TuneUpUnit,
    /// The cell where a range without headings starts, counted from 0.
    pub row: usize,
    pub column: usize,
}

type Rows = Vec<Vec<Cell>>;

impl GridPaste {
    /// With the modes above and the bands beside, each value goes where they say. Bare values fill the
    /// grid from the chosen cell. An empty cell clears the one that it lands on.
    pub fn edits(&self, state: &State) -> Result<Vec<TuneUpEdit>, Invalid> {
        let rows = self.rows()?;
        match rows.iter().position(|row| row.iter().any(|cell| mode_in(&cell.text()).is_some())) {
            Some(modes) => self.by_headings(&rows, modes, state),
            None => self.by_place(&rows, state),
        }
    }

    fn rows(&self) -> Result<Rows, Invalid> {
        // Saying so keeps a single column with decimal commas from being split at them.
        let tabbed = format!("sep=\t\n{}", self.text);
        let book = sheet::read("The pasted range", tabbed.as_bytes()).map_err(|problem| {
            Invalid::new(problem.message.trim_end_matches('.'), problem.mend.trim_end_matches('.'))
        })?;
        let rows = book.sheets.iter().flat_map(|sheet| {
            (1..sheet.height())
                .map(move |row| (0..sheet.width(row)).map(|at| sheet.cell(row, at).clone()).collect())
        });
        Ok(rows.collect())
    }

    fn by_place(&self, rows: &Rows, state: &State) -> Result<Vec<TuneUpEdit>, Invalid> {
        let (columns, mut edits) = (GridColumn::all(), Vec::new());
        for (down, row) in rows.iter().enumerate() {
            for (across, cell) in row.iter().enumerate() {
                let band = Band::ALL.get(self.row.saturating_add(down));
                let place = band.copied().zip(columns.get(self.column.saturating_add(across)).copied());
                edits.extend(self.edit(cell, place, self.unit, state).map_err(in_cell(down, across))?);
            }
        }
        Ok(edits)
    }

    fn by_headings(&self, rows: &Rows, modes: usize, state: &State) -> Result<Vec<TuneUpEdit>, Invalid> {
        let has_band = |row: &[Cell]| row.iter().any(|cell| band_in(&cell.text()).is_some());
        if has_band(&rows[modes]) {
            let problem = "The range has a row for each configuration, and the grid a column for each mode";
            return Err(Invalid::new(problem, "Paste it into the Import view"));
        }
        let widths = rows.get(modes + 1).filter(|row| is_row_of_widths(row));
        let columns = headed_columns(&rows[modes], widths.map_or(&[], Vec::as_slice), modes)?;
        let first_value = columns.iter().position(Option::is_some).unwrap_or_default();
        let body = modes + 1 + usize::from(widths.is_some());
        let unit = unit_in(rows[..body].iter().flatten())?.unwrap_or(self.unit);

        let mut edits: Vec<TuneUpEdit> = Vec::new();
        let mut seen = Vec::new();
        for (down, row) in rows.iter().enumerate().skip(body) {
            let (labels, values) = row.split_at(first_value.min(row.len()));
            if values.iter().all(Cell::is_empty) && !has_band(labels) {
                continue;
            }
            let band = labels
                .iter()
                .rev()
                .find_map(|cell| band_in(&cell.text()))
                .filter(|band| !seen.contains(band));
            let Some(band) = band else {
                let problem = "This row names no band of the grid, or one that an earlier row has";
                let mend = "Begin each row with its band, like U-NII-2A, and paste one antenna at a time";
                return Err(in_cell(down, 0)(Invalid::new(problem, mend)));
            };
            seen.push(band);
            let unit = unit_in(labels.iter())?.unwrap_or(unit);
            for (across, cell) in row.iter().enumerate().skip(first_value) {
                let place = columns.get(across).copied().flatten().map(|column| (band, column));
                edits.extend(self.edit(cell, place, unit, state).map_err(in_cell(down, across))?);
            }
        }
        if seen.is_empty() {
            return Err(Invalid::new("The range has modes but no bands", "Copy it with the column of bands"));
        }
        Ok(edits)
    }

    fn edit(
        &self,
        cell: &Cell,
        place: Option<(Band, GridColumn)>,
        unit: TuneUpUnit,
        state: &State,
    ) -> Result<Option<TuneUpEdit>, Invalid> {
        let shown = cell.text();
        let (band, column) = match place {
            Some((band, column)) if column.exists_in(band) => (band, column),
            _ if cell.is_blank() => return Ok(None),
            _ => {
                let lands = place.map_or("outside the grid".to_owned(), |(band, column)| {
                    format!("on {} at {}, which {band} does not have", column.mode, column.bandwidth_mhz)
                });
                let mend = "Paste at another cell, or copy the range with its modes, bandwidths and bands";
                return Err(Invalid::new(format!("{} would land {lands}", text::quote(&shown)), mend));
            }
        };
        let configuration = Configuration::new(self.antenna.clone(), column.mode, column.bandwidth_mhz)
            .in_state(self.state.as_ref());
        if cell.is_blank() {
            return Ok(Some(TuneUpEdit {
                configuration,
                band,
                channels: Vec::new(),
                text: String::new(),
                unit,
            }));
        }
        let max_power = unit.read(shown.trim_end_matches(FOOTNOTE_MARKS))?;
        let edit = TuneUpEdit::setting(TuneUp { configuration, band, channels: Vec::new(), max_power });
        edit.check(state).map(|()| Some(edit))
    }
}

fn in_cell(row: usize, column: usize) -> impl Fn(Invalid) -> Invalid {
    move |invalid| {
        let place = format!("Row {}, column {} of the pasted range", row + 1, column_letters(column));
        Invalid::new(format!("{place}: {}", invalid.problem), invalid.mend)
    }
}

/// Bandwidths, perhaps after a label. A row of powers under a band that we do not know must not pass for it.
fn is_row_of_widths(row: &[Cell]) -> bool {
    let is_width = |cell: &Cell| width_in(&cell.text()).is_some();
    let is_label = |cell: &Cell| {
        let words = words(&cell.text());
        words.iter().all(|word| !word.starts_with(char::is_numeric)) && band_in(&cell.text()).is_none()
    };
    row.iter().any(is_width) && row.iter().all(|cell| is_width(cell) || is_label(cell))
}

/// A merged heading is copied as its text and then empty cells, so a mode holds for the widths after it.
fn headed_columns(modes: &[Cell], widths: &[Cell], row: usize) -> Result<Vec<Option<GridColumn>>, Invalid> {
    let mut columns = Vec::new();
    let mut latest = None;
    for across in 0..modes.len().max(widths.len()) {
        let heading = modes.get(across).filter(|cell| !cell.is_empty()).map(Cell::text);
        let below = widths.get(across).and_then(|cell| width_in(&cell.text()));
        let refuse = |problem: &str, mend: &str| Err(in_cell(row, across)(Invalid::new(problem, mend)));
        latest = heading.as_deref().map_or(latest, mode_in);
        let width = match (latest, heading.as_deref().and_then(width_in).or(below)) {
            (None, _) => None,
            (_, Some(width)) => Some(width),
            _ if heading.is_none() => None,
            (Some(Mode::A | Mode::B | Mode::G), None) => Some(Bandwidth(20)),
            _ => return refuse("This mode has no bandwidth", "Give it in the heading or in the row below"),
        };
        let column = latest.zip(width).map(|(mode, bandwidth_mhz)| GridColumn { mode, bandwidth_mhz });
        if column.is_some() && columns.contains(&column) {
            return refuse(
                "An earlier column has the same mode and bandwidth",
                "Paste one antenna at a time",
            );
        }
        columns.push(column);
    }
    Ok(columns)
}

/// Runs of letters and runs of digits, in lower case.
fn words(text: &str) -> Vec<String> {
    let characters: Vec<char> = text::fold(text).chars().collect();
    let runs = characters
        .chunk_by(|a, b| (a.is_alphabetic(), a.is_numeric()) == (b.is_alphabetic(), b.is_numeric()));
    runs.filter(|run| run[0].is_alphanumeric()).map(|run| run.iter().collect()).collect()
}

/// "a", "n (HT)", "802.11ac VHT80" or "HE20". A heading of several modes, like "b/g", is none.
fn mode_in(heading: &str) -> Option<Mode> {
    let mut modes = Vec::new();
    for word in words(heading).iter().filter(|word| word.starts_with(char::is_alphabetic)) {
        modes.push(match word.as_str() {
            "ht" => Mode::N,
            "vht" => Mode::Ac,
            "he" => Mode::Ax,
            "eht" => Mode::Be,
            "ieee" | "mhz" | "m" | "dbm" | "mw" | "dsss" | "ofdm" | "su" => continue,
            letters => format!("802.11{letters}").parse().ok()?,
        });
    }
    modes.dedup();
    if let [mode] = modes[..] { Some(mode) } else { None }
}

fn width_in(heading: &str) -> Option<Bandwidth> {
    words(heading)
        .iter()
        .filter_map(|word| word.parse().ok().map(Bandwidth))
        .find(|width| Bandwidth::ALL.contains(width))
}

/// The grid's own names, and Table C.1's.
fn band_in(label: &str) -> Option<Band> {
    let words = words(label);
    let noise = ["u", "nii", "unii", "ghz", "band", "wlan", "wifi", "dts", "ism", "15", "247", "dbm", "mw"];
    let key: Vec<&str> = words.iter().map(String::as_str).filter(|word| !noise.contains(word)).collect();
    let is_unii = words.iter().any(|word| word.ends_with("nii"));
    let in_ghz = words.iter().any(|word| word == "ghz");
    match key.concat().as_str() {
        "12a" if is_unii => Some(Band::Unii1And2A),
        number if is_unii => format!("U-NII-{number}").parse().ok(),
        "24" if in_ghz => Some(Band::Ghz2_4),
        "58" if in_ghz && words.iter().any(|word| word == "247") => Some(Band::Ghz5_8),
        "6" if in_ghz => Some(Band::Ghz6),
        _ => None,
    }
}

fn unit_in<'a>(cells: impl Iterator<Item = &'a Cell>) -> Result<Option<TuneUpUnit>, Invalid> {
    let mut named: Vec<TuneUpUnit> =
        cells.flat_map(|cell| words(&cell.text())).filter_map(|word| word.parse().ok()).collect();
    named.dedup();
    match named[..] {
        [] => Ok(None),
        [unit] => Ok(Some(unit)),
        _ => Err(Invalid::new("The headings name both dBm and mW", "Copy a range that is in one unit")),
    }
}
