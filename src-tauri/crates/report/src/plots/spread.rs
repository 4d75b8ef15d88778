//! The spread of reported SAR by band, exposure and antenna, against the thresholds that decide further tests.

use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Drawn, Frame, Legend, MARGIN, Page, TEXT, WIDTH, column_width, fitted};
use super::{Plot, PlotArea, PlotError, Theme, distinct};

const ROW: f64 = 34.0;

/// One result. Rows and the legend follow the order in which bands, exposures and antennas first appear.
#[derive(Clone, Debug)]
pub struct ReportedSar {
    pub band: String,
    pub exposure: String,
    pub antenna: String,
    /// The rest of what names the test, such as "802.11a, channel 60, Back".
    pub test: String,
    /// In W/kg.
    pub sar: f64,
    pub record: Option<u64>,
}

/// The levels of one averaging mass, in W/kg.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    pub grams: u8,
    /// Above these, more positions, channels or configurations are tested.
    pub steps: [f64; 3],
    pub limit: f64,
}

/// One row for each band and exposure, and one kind of mark for each antenna. All results are of one mass.
pub fn spread(results: &[ReportedSar], thresholds: Thresholds, theme: Theme) -> Result<Plot, PlotError> {
    let Thresholds { grams, steps, limit } = thresholds;
    let bands = distinct(results.iter().map(|result| result.band.as_str()));
    let exposures = distinct(results.iter().map(|result| result.exposure.as_str()));
    let antennas = distinct(results.iter().map(|result| result.antenna.as_str()));
    let rows: Vec<Vec<&ReportedSar>> = bands
        .iter()
        .flat_map(|band| exposures.iter().map(move |exposure| (*band, *exposure)))
        .map(|row| {
            results.iter().filter(|result| (&*result.band, &*result.exposure) == row).collect::<Vec<_>>()
        })
        .filter(|row| !row.is_empty())
        .collect();

    let highest = results.iter().map(|result| result.sar).fold(0.0, f64::max);
    let legend = Legend::of(&antennas);
    let columns =
        [column_width(bands.iter().copied(), 150.0), column_width(exposures.iter().copied(), 200.0)];
    let left = MARGIN + columns[0] + columns[1] + 28.0;
    let row_height = ROW.max(11.0 * antennas.len() as f64);
    let height = if rows.is_empty() { 2.0 * ROW } else { row_height * rows.len() as f64 };
    let area = PlotArea { left, top: 66.0 + legend.height, width: WIDTH - left - 84.0, height };
    let frame = Frame { area, x: 0.0..(limit * 1.1).max(highest * 1.05), y: 0.0..1.0 };

    let caption = match results.len() {
        0 => format!("No {grams}-g SAR result is recorded yet."),
        count => format!(
            "Reported {grams}-g SAR of {count} {}. The highest is {highest:.3} W/kg; the limit is {limit:.1} W/kg.",
            if count == 1 { "result" } else { "results" }
        ),
    };
    let title = format!("Reported {grams}-g SAR by band, exposure and antenna");
    let page = Page { title: &title, caption, height: area.bottom() + 58.0, theme, underlay: String::new() };
    page.draw(|canvas| {
        let palette = canvas.palette;
        let top_of = |row: usize| area.top + row as f64 * row_height;
        canvas.legend(&legend, 52.0, |antenna, place| canvas.mark(antenna, place))?;
        for row in (0..rows.len()).step_by(2) {
            let (left, width) = (MARGIN - 6.0, WIDTH - 2.0 * MARGIN + 12.0);
            canvas.fill(PlotArea { left, top: top_of(row), width, height: row_height }, palette.stripe)?;
        }
        canvas.axes(&frame, &format!("Reported {grams}-g SAR (W/kg)"), None, false)?;
        for step in steps {
            let (x, top) = frame.place(step, 1.0);
            canvas.dashes((x, top - 3.0), (x, area.bottom()), palette.faint_ink, 1.0)?;
            // One wild result squeezes the thresholds together, and their numbers would collide.
            if highest < 3.0 * limit {
                canvas.text(&format!("{step:.1}"), (x, top - 12.0), HPos::Center, palette.faint_ink)?;
            }
        }
        canvas.limit(&frame, limit)?;
        canvas.text("Highest", (WIDTH - MARGIN, area.top - 12.0), HPos::Right, palette.faint_ink)?;

        for (index, row) in rows.iter().enumerate() {
            let middle = top_of(index) + row_height / 2.0;
            if index == 0 || rows[index - 1][0].band != row[0].band {
                canvas.text(
                    &fitted(&row[0].band, TEXT, columns[0]),
                    (MARGIN, middle),
                    HPos::Left,
                    palette.ink,
                )?;
            }
            let exposure = fitted(&row[0].exposure, TEXT, columns[1]);
            canvas.text(&exposure, (MARGIN + columns[0] + 14.0, middle), HPos::Left, palette.faint_ink)?;
            let highest = row.iter().map(|result| result.sar).fold(0.0, f64::max);
            let colour = if highest > limit { palette.limit } else { palette.ink };
            canvas.text(&format!("{highest:.3}"), (WIDTH - MARGIN, middle), HPos::Right, colour)?;
            draw_marks(canvas, &frame, row, &antennas, middle)?;
        }
        Ok(())
    })
}

/// Each antenna keeps a lane of its own in the row, so that equal values do not hide each other.
fn draw_marks(
    canvas: &mut Canvas,
    frame: &Frame,
    row: &[&ReportedSar],
    antennas: &[&str],
    middle: f64,
) -> Drawn {
    for (lane, antenna) in antennas.iter().enumerate() {
        let y = middle + 10.0 * (lane as f64 - (antennas.len() - 1) as f64 / 2.0);
        for ReportedSar { band, exposure, test, sar, record, .. } in
            row.iter().filter(|it| it.antenna == *antenna)
        {
            let place = (frame.place(*sar, 0.0).0, y);
            canvas.mark(lane, place)?;
            let text = format!("{sar:.3} W/kg: {antenna}, {band}, {exposure}, {test}");
            canvas.spot(PlotArea::around(place, 8.0), text, *record);
        }
    }
    Ok(())
}
