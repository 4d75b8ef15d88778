//! Which columns of a scan's table hold what, and in which units.

use sarledger_scan::Cube;

use crate::sheet::Sheet;
use crate::{Place, Problem, text};

/// Titles and notes may come before the headings, but not more than this.
const SEARCHED_ROWS: usize = 200;
const LENGTHS: [(&str, f64); 3] = [("mm", 1.0), ("cm", 10.0), ("m", 1000.0)];
/// Squeezed, and with the longer ending first.
const SAR_UNITS: [(&str, f64); 3] = [("mwkg", 0.001), ("wkg", 1.0), ("mwg", 1.0)];

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub heading: String,
    /// To mm, or to W/kg.
    pub factor: f64,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub first_row: usize,
    pub width: usize,
    pub x: Column,
    pub y: Column,
    pub z: Option<Column>,
    /// One column of point SAR, or one of averaged SAR for each mass; never none.
    pub sar: Vec<(Option<Cube>, Column)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Axis(char),
    Sar,
}

/// The row whose cells name X, Y and SAR.
pub(super) fn find(sheet: &Sheet) -> Option<usize> {
    (0..sheet.height().min(SEARCHED_ROWS)).find(|&row| {
        let roles: Vec<_> = sheet.filled(row).filter_map(|(_, cell)| role(&cell.text())).collect();
        [Role::Axis('x'), Role::Axis('y'), Role::Sar].iter().all(|role| roles.contains(role))
    })
}

fn role(heading: &str) -> Option<Role> {
    let folded = text::fold(heading);
    match folded.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty())? {
        "x" | "xmm" => Some(Role::Axis('x')),
        "y" | "ymm" => Some(Role::Axis('y')),
        "z" | "zmm" | "depth" => Some(Role::Axis('z')),
        _ => folded.contains("sar").then_some(Role::Sar),
    }
}

pub(super) fn read(sheet: &Sheet, row: usize) -> Result<Layout, Problem> {
    let headings = || sheet.filled(row).filter_map(|(index, cell)| Some((index, role(&cell.text())?)));
    let is_length =
        |index| LENGTHS.iter().any(|(unit, _)| text::squeeze(&sheet.cell(row + 1, index).text()) == *unit);
    let units_below = headings().any(|(index, _)| is_length(index));

    let (mut axes, mut sar) = (Vec::new(), Vec::new());
    for (index, role) in headings() {
        let mut heading = sheet.cell(row, index).text().into_owned();
        if units_below {
            heading = format!("{heading} {}", sheet.cell(row + 1, index).text());
        }
        let place = Place { heading: Some(heading.clone()), ..sheet.cell_place(row, index) };
        let repeated = match role {
            Role::Axis(axis) => {
                axes.push((axis, Column { index, factor: length_unit(&heading, &place)?, heading }));
                axes.iter().filter(|(other, _)| *other == axis).count() > 1
            }
            Role::Sar => {
                let (cube, factor) = sar_quantity(&heading, &place)?;
                sar.push((cube, Column { index, factor, heading }));
                sar.iter().filter(|(other, _)| *other == cube).count() > 1
            }
        };
        if repeated {
            return Err(Problem::new(
                place,
                "An earlier column holds the same quantity.",
                "Keep one of the two.",
            ));
        }
    }
    // The scanner's own averages are better than ours from its points.
    if sar.iter().any(|(cube, _)| cube.is_some()) {
        sar.retain(|(cube, _)| cube.is_some());
        sar.sort_by_key(|(cube, _)| *cube != Some(Cube::OneGram));
    }
    let axis = |name: char| axes.iter().find(|(axis, _)| *axis == name).map(|(_, column)| column.clone());
    let (Some(x), Some(y)) = (axis('x'), axis('y')) else { return Err(no_table(&sheet.file)) };
    Ok(Layout {
        first_row: row + 1 + usize::from(units_below),
        width: sheet.width(row),
        x,
        y,
        z: axis('z'),
        sar,
    })
}

pub(super) fn no_table(file: &str) -> Problem {
    Problem::in_file(
        file,
        "No row names the columns of a scan.",
        "Export a table with the headings X [mm], Y [mm], SAR [W/kg], and Z [mm] for a zoom scan.",
    )
}

fn length_unit(heading: &str, place: &Place) -> Result<f64, Problem> {
    let folded = text::fold(heading);
    let mut words = folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let unit = words.next_back().unwrap_or_default();
    let unit = unit.strip_prefix(['x', 'y', 'z']).unwrap_or(unit);
    LENGTHS.iter().find(|(known, _)| *known == unit).map(|(_, factor)| *factor).ok_or_else(|| {
        let mend = "Add [mm], [cm] or [m] to the heading.";
        Problem::new(place.clone(), "The heading gives no unit of length that can be read.", mend)
    })
}

/// The mass over which the column is already averaged, if it is, and the factor to W/kg.
fn sar_quantity(heading: &str, place: &Place) -> Result<(Option<Cube>, f64), Problem> {
    let squeezed = text::squeeze(heading);
    let unit = SAR_UNITS.iter().find_map(|(unit, factor)| Some((squeezed.strip_suffix(unit)?, *factor)));
    let Some((name, factor)) = unit.filter(|(name, _)| !name.contains("db")) else {
        let mend = "Export SAR in W/kg or mW/g, and add that unit to the heading.";
        return Err(Problem::new(place.clone(), "The heading gives no unit of SAR that can be read.", mend));
    };
    let name = name.strip_suffix("in").unwrap_or(name);
    let grams: String = name.chars().filter(char::is_ascii_digit).collect();
    let cube = match (grams.as_str(), name.replacen("sar", "", 1).as_str()) {
        ("1", _) if name.contains("1g") => Some(Cube::OneGram),
        ("10", _) if name.contains("10g") => Some(Cube::TenGrams),
        (_, "" | "point" | "local" | "measured" | "value" | "total" | "areascan" | "zoomscan") => None,
        _ => {
            let message = "The heading does not tell point SAR from SAR that is already averaged.";
            let mend = "Name the column SAR for point values, or SAR 1g or SAR 10g for averaged ones.";
            return Err(Problem::new(place.clone(), message, mend));
        }
    };
    Ok((cube, factor))
}
