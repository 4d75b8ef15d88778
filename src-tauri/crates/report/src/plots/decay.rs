//! SAR against depth under a scan's peak.

use plotters::style::text_anchor::HPos;
use sarledger_scan::{Cube, Decay};

use super::canvas::{Frame, Legend, Page, WIDTH};
use super::{Plot, PlotArea, PlotError, Theme};

const CURVE_STEPS: u8 = 120;

pub fn depth_decay(title: &str, decay: &Decay, record: Option<u64>, theme: Theme) -> Result<Plot, PlotError> {
    let readings: Vec<(f64, f64)> = decay.readings().collect();
    let (first, last) = (readings[0], readings[readings.len() - 1]);
    let surface = decay.at(0.0);
    let highest = readings.iter().map(|reading| reading.1).fold(surface.max(0.001), f64::max);
    let area = PlotArea { left: 78.0, top: 88.0, width: WIDTH - 110.0, height: 260.0 };
    let frame = Frame { area, x: 0.0..last.0 * 1.03, y: 0.0..highest * 1.08 };
    let caption = format!(
        "Point SAR under the peak: {:.3} W/kg at {:.1} mm, and {surface:.3} W/kg extrapolated to the surface.",
        first.1, first.0
    );
    Page { title, caption, height: area.bottom() + 58.0, theme, underlay: String::new() }.draw(|canvas| {
        let palette = canvas.palette;
        let (measured, extrapolated) = (palette.series(0), palette.series(1));
        let legend = Legend::of(&["Measured planes", "Extrapolated to the surface"]);
        canvas.legend(&legend, 52.0, |series, place| canvas.mark(series, place))?;
        canvas.axes(&frame, "Depth in the liquid (mm)", Some("Point SAR (W/kg)"), true)?;
        for cube in [Cube::OneGram, Cube::TenGrams].into_iter().filter(|cube| cube.side_mm() <= last.0) {
            let (x, top) = frame.place(cube.side_mm(), frame.y.end);
            canvas.dashes((x, top), (x, area.bottom()), palette.faint_ink, 1.0)?;
            canvas.text(&format!("{cube} cube"), (x, top - 10.0), HPos::Center, palette.faint_ink)?;
        }
        for (from, to, colour) in [(0.0, first.0, extrapolated), (first.0, last.0, measured)] {
            let depths =
                (0..=CURVE_STEPS).map(|n| from + (to - from) * f64::from(n) / f64::from(CURVE_STEPS));
            let curve: Vec<_> = depths.map(|depth| frame.place(depth, decay.at(depth))).collect();
            canvas.line(&curve, colour, 1.75)?;
        }
        let top = frame.place(0.0, surface);
        canvas.mark(1, top)?;
        canvas.spot(
            PlotArea::around(top, 9.0),
            format!("{surface:.3} W/kg at the surface, extrapolated"),
            record,
        );
        for &(depth, sar) in &readings {
            let place = frame.place(depth, sar);
            canvas.mark(0, place)?;
            canvas.spot(PlotArea::around(place, 9.0), format!("{sar:.4} W/kg at {depth:.1} mm"), record);
        }
        Ok(())
    })
}
