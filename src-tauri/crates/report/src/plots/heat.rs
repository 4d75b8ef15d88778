//! A distribution as a heat map: one scan with its peaks, or several antennas' scans added up.

use colorous::VIRIDIS;
use plotters::style::text_anchor::HPos;
use plotters::style::{BLACK, Color, RGBColor, WHITE};
use sarledger_scan::{Map, Overlay, Peak};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::canvas::{Canvas, Drawn, Frame, MARGIN, Page, Point, TEXT, WIDTH, fitted, tick};
use super::raster::Raster;
use super::{Plot, PlotArea, PlotError, Theme};

const ROOM: PlotArea = PlotArea { left: 78.0, top: 72.0, width: 460.0, height: 420.0 };
const DB_RANGE: f64 = 20.0;
const NOTE_LINE: f64 = 18.0;
const FAILING: RGBColor = RGBColor(255, 96, 96);

/// What the colours of a heat map are even in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ColourScale {
    /// W/kg from zero.
    #[default]
    Linear,
    /// The 20 dB below the peak.
    Decibels,
}

#[derive(Clone, Copy, Debug)]
pub struct HeatMap<'a> {
    pub title: &'a str,
    /// What the values are, such as "Point SAR at 2 mm depth".
    pub quantity: &'a str,
    pub map: &'a Map,
    /// The main peak, then the others within 2 dB.
    pub peaks: &'a [Peak],
    pub record: Option<u64>,
}

/// Several antennas' maps, summed.
#[derive(Clone, Copy, Debug)]
pub struct SummedMap<'a> {
    pub title: &'a str,
    pub overlay: &'a Overlay<'a>,
    /// The name and the record of each of the overlay's parts.
    pub members: &'a [(String, Option<u64>)],
    /// Clause 6.1 is a test of area scans. Other maps are planes of volume scans, and are shown without it.
    pub of_area_scans: bool,
}

/// A map's values laid on the colour bar.
struct Colours {
    scale: ColourScale,
    peak: f64,
}

/// A numbered peak, and its entry beside the map.
struct Marker {
    name: String,
    peak: Peak,
    record: Option<u64>,
}

pub fn heat_map(scan: HeatMap, scale: ColourScale, theme: Theme) -> Result<Plot, PlotError> {
    let highest = scan.peaks.iter().map(|peak| peak.sar).fold(scan.map.highest_sample(), f64::max);
    let name = |index: usize| if index == 0 { "Peak" } else { "Secondary peak" }.to_owned();
    let markers: Vec<_> =
        (0..).zip(scan.peaks).map(|(n, &peak)| Marker { name: name(n), peak, record: scan.record }).collect();
    let caption = match scan.peaks {
        [] => format!("{}.", scan.quantity),
        [peak, others @ ..] => format!(
            "{}. The peak is {:.3} W/kg at {}, with {} within 2 dB of it.",
            scan.quantity,
            peak.sar,
            place(peak),
            match others.len() {
                0 => "no other".to_owned(),
                count => format!("{count} more"),
            }
        ),
    };
    let sheet =
        Sheet { title: scan.title, quantity: scan.quantity, caption, markers: &markers, notes: 0, theme };
    sheet.draw(scan.map, &Colours::new(scale, highest), |_, _, _, _| Ok(()))
}

pub fn summed_map(summed: SummedMap, scale: ColourScale, theme: Theme) -> Result<Plot, PlotError> {
    let (overlay, separation) = (summed.overlay, summed.overlay.separation());
    let markers: Vec<_> = (summed.members.iter().cloned().zip(overlay.peaks()))
        .map(|((name, record), peak)| Marker { name, peak, record })
        .collect();
    let pairs: Vec<(usize, usize)> = (0..markers.len()).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    let verdict = match separation.worst {
        _ if !summed.of_area_scans => "These are point values, not averages.".to_owned(),
        None => "Every point meets clause 6.1.".to_owned(),
        Some(worst) => format!(
            "The hatched places fail clause 6.1, with up to {:.3} W/kg at {}.",
            worst.sar,
            place(&worst)
        ),
    };
    let quantity = if summed.of_area_scans {
        "Sum of the area scans, each scaled to reported SAR"
    } else {
        "Sum of the volume scans' nearest planes, each scaled to reported SAR"
    };
    let caption = format!("{quantity}. The highest sum is {:.3} W/kg. {verdict}", separation.highest_sum);
    let sheet =
        Sheet { title: summed.title, quantity, caption, markers: &markers, notes: pairs.len() + 2, theme };
    sheet.draw(
        overlay.sum(),
        &Colours::new(scale, separation.highest_sum),
        |canvas, frame, raster, (left, top)| {
            let ink = canvas.palette.ink;
            let failing =
                raster.sample(
                    |x, y| if !summed.of_area_scans || overlay.is_separated_at(x, y) { 0.0 } else { 1.0 },
                );
            for stroke in raster.hatching(&failing) {
                canvas.line(&stroke, FAILING, 1.25)?;
            }
            for ring in raster.contour(&failing, 0.5)? {
                canvas.line(&ring, FAILING, 1.25)?;
            }
            for (line, &(a, b)) in pairs.iter().enumerate() {
                let [from, to] = [markers[a].peak, markers[b].peak];
                canvas.dashes(
                    frame.place(from.x_mm, from.y_mm),
                    frame.place(to.x_mm, to.y_mm),
                    WHITE,
                    1.5,
                )?;
                let distance = format!("{} to {}: {:.1} mm", a + 1, b + 1, from.distance_mm(&to));
                canvas.text(&distance, (left, top + NOTE_LINE * line as f64), HPos::Left, ink)?;
            }
            let y = top + NOTE_LINE * (pairs.len() as f64 + 0.5);
            if !summed.of_area_scans {
                return Ok(());
            } else if separation.worst.is_none() {
                return canvas.text("Every point meets 6.1", (left, y), HPos::Left, ink);
            }
            canvas.outline(PlotArea::around((left + 8.0, y), 7.0), FAILING, 1.25)?;
            canvas.line(&[(left + 1.0, y + 7.0), (left + 15.0, y - 7.0)], FAILING, 1.25)?;
            canvas.text("Fails clause 6.1", (left + 24.0, y), HPos::Left, ink)
        },
    )
}

/// What both kinds of map put on the page.
struct Sheet<'a> {
    title: &'a str,
    quantity: &'a str,
    caption: String,
    markers: &'a [Marker],
    /// Lines of room below the list of peaks.
    notes: usize,
    theme: Theme,
}

impl Sheet<'_> {
    /// `more` draws between the contours and the peaks, and is told where its notes begin.
    fn draw(
        self,
        map: &Map,
        colours: &Colours,
        more: impl FnOnce(&Canvas, &Frame, &Raster, Point) -> Drawn,
    ) -> Result<Plot, PlotError> {
        let frame = true_to_scale(map);
        let raster = Raster::over(map, &frame);
        let shown = raster.sample(|x, y| colours.shown(map.at(x, y)));
        let underlay =
            raster.image(shown.iter().map(|&value| VIRIDIS.eval_continuous(colours.share(value))))?;
        let bar = PlotArea {
            left: frame.area.right() + 16.0,
            width: 14.0,
            height: frame.area.height.max(140.0),
            ..ROOM
        };
        let list = bar.right() + 66.0;
        let entry_top = |index: usize| ROOM.top + 8.0 + index as f64 * (3.0 * NOTE_LINE + 8.0);
        let notes_top = entry_top(self.markers.len());
        let height = (bar.bottom() + 58.0).max(notes_top + NOTE_LINE * self.notes as f64);

        Page { title: self.title, caption: self.caption, height, theme: self.theme, underlay }.draw(
            |canvas| {
                let palette = canvas.palette;
                canvas.text(
                    &fitted(self.quantity, TEXT, bar.left - 2.0 * MARGIN),
                    (MARGIN, 47.0),
                    HPos::Left,
                    palette.faint_ink,
                )?;
                for level in colours.contours() {
                    let ink = if colours.share(level) > 0.6 { BLACK } else { WHITE };
                    for ring in raster.contour(&shown, level)? {
                        canvas.line(&ring, ink.mix(0.45), 0.75)?;
                    }
                }
                canvas.axes(&frame, "X (mm)", Some("Y (mm)"), false)?;
                colours.draw_bar(canvas, bar)?;
                more(canvas, &frame, &raster, (list, notes_top))?;
                for (index, Marker { name, peak, record }) in self.markers.iter().enumerate() {
                    let (on_map, top, left) =
                        (frame.place(peak.x_mm, peak.y_mm), entry_top(index), list + 24.0);
                    draw_number(canvas, index, on_map)?;
                    draw_number(canvas, index, (list + 8.0, top))?;
                    let sar = format!("{:.3} W/kg", peak.sar);
                    canvas.text(
                        &fitted(name, TEXT, WIDTH - MARGIN - left),
                        (left, top),
                        HPos::Left,
                        palette.ink,
                    )?;
                    canvas.text(&sar, (left, top + NOTE_LINE), HPos::Left, palette.ink)?;
                    canvas.text(
                        &place(peak),
                        (left, top + 2.0 * NOTE_LINE),
                        HPos::Left,
                        palette.faint_ink,
                    )?;
                    canvas.spot(
                        PlotArea::around(on_map, 9.0),
                        format!("{sar}: {name}, at {}", place(peak)),
                        *record,
                    );
                }
                canvas.field = Some(raster.field(&shown, colours.unit()));
                Ok(())
            },
        )
    }
}

/// A millimetre is as long across as it is up, unless that would leave a sliver.
fn true_to_scale(map: &Map) -> Frame {
    let (x, y) = (*map.x_range().start()..*map.x_range().end(), *map.y_range().start()..*map.y_range().end());
    let (across, up) = (x.end - x.start, y.end - y.start);
    let pixels_per_mm = (ROOM.width / across).min(ROOM.height / up);
    let side = |mm: f64| (mm * pixels_per_mm).round().max(24.0);
    Frame { area: PlotArea { width: side(across), height: side(up), ..ROOM }, x, y }
}

fn draw_number(canvas: &Canvas, index: usize, centre: Point) -> Drawn {
    canvas.shape(0, centre, 9.0, BLACK)?;
    canvas.shape(0, centre, 8.0, WHITE)?;
    canvas.text(&(index + 1).to_string(), (centre.0, centre.1 + 1.0), HPos::Center, BLACK)
}

fn place(peak: &Peak) -> String {
    let mm = |value: f64| tick(&((value * 10.0).round() / 10.0));
    format!("X {}, Y {} mm", mm(peak.x_mm), mm(peak.y_mm))
}

impl Colours {
    fn new(scale: ColourScale, peak: f64) -> Self {
        Self { scale, peak: peak.max(0.001) }
    }

    fn unit(&self) -> &'static str {
        match self.scale {
            ColourScale::Linear => "W/kg",
            ColourScale::Decibels => "dB",
        }
    }

    /// SAR in the scale's unit.
    fn shown(&self, sar: f64) -> f64 {
        match self.scale {
            ColourScale::Linear => sar,
            ColourScale::Decibels => 10.0 * (sar / self.peak).max(1e-6).log10(),
        }
    }

    /// How far up the bar a shown value lies, from 0 to 1.
    fn share(&self, shown: f64) -> f64 {
        match self.scale {
            ColourScale::Linear => shown / self.peak,
            ColourScale::Decibels => 1.0 + shown / DB_RANGE,
        }
        .clamp(0.0, 1.0)
    }

    /// The numbers on the bar, from its foot.
    fn ticks(&self) -> Vec<f64> {
        if self.scale == ColourScale::Decibels {
            return vec![-DB_RANGE, -15.0, -10.0, -6.0, -2.0, 0.0];
        }
        let decade = 10f64.powf((self.peak / 7.0).log10().floor());
        let step = [1.0, 2.0, 5.0].map(|n| n * decade).into_iter().find(|step| self.peak / step <= 7.0);
        let step = step.unwrap_or(10.0 * decade);
        (0..=7).map(|n| f64::from(n) * step).take_while(|&level| level <= self.peak).collect()
    }

    /// Contours lie at the bar's numbers, so that they need no labels of their own.
    fn contours(&self) -> impl Iterator<Item = f64> {
        self.ticks().into_iter().filter(|&level| (0.01..0.99).contains(&self.share(level)))
    }

    fn draw_bar(&self, canvas: &Canvas, bar: PlotArea) -> Drawn {
        const SHADES: u8 = 96;
        // Each shade covers the rest of the bar, so that no seam shows between two.
        for share in (0..SHADES).map(|shade| f64::from(shade) / f64::from(SHADES)) {
            let colorous::Color { r, g, b } = VIRIDIS.eval_continuous(share + 0.5 / f64::from(SHADES));
            canvas.fill(PlotArea { height: bar.height * (1.0 - share), ..bar }, RGBColor(r, g, b))?;
        }
        let ink = canvas.palette.faint_ink;
        for level in self.ticks() {
            let y = bar.bottom() - bar.height * self.share(level);
            canvas.line(&[(bar.right(), y), (bar.right() + 4.0, y)], ink, 1.0)?;
            canvas.text(&tick(&level), (bar.right() + 8.0, y), HPos::Left, ink)?;
        }
        canvas.text(self.unit(), (bar.left, bar.top - 16.0), HPos::Left, canvas.palette.ink)
    }
}
