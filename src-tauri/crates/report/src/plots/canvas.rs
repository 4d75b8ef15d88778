//! What all plots share: the page, text, marks, axes and legends, placed in pixels.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::theme::Palette;
use super::{Plot, PlotArea, PlotError, PlotField, PlotSpot, Theme};

pub(super) type Drawn = Result<(), PlotError>;
pub(super) type Point = (f64, f64);

pub(super) const WIDTH: f64 = 860.0;
pub(super) const MARGIN: f64 = 20.0;
pub(super) const TEXT: f64 = 12.5;
pub(super) const LEGEND_LINE: f64 = 22.0;

/// plotters places things on whole units, so a pixel is several of them and curves stay smooth.
const UNITS_PER_PIXEL: f64 = 4.0;
/// The SVG backend divides every font size by this.
const FONT_SCALE: f64 = 1.24;
const FONT_STACK: &str = "DejaVu Sans, Segoe UI, Arial, sans-serif";

pub(super) struct Canvas<'a> {
    root: DrawingArea<SVGBackend<'a>, Shift>,
    pub palette: &'static Palette,
    pub spots: Vec<PlotSpot>,
    pub field: Option<PlotField>,
}

pub(super) struct Page<'a> {
    pub title: &'a str,
    pub caption: String,
    pub height: f64,
    pub theme: Theme,
    /// SVG to go between the paper and all that is drawn.
    pub underlay: String,
}

/// An area of the page and the values at its edges; `y` runs from the bottom up.
pub(super) struct Frame {
    pub area: PlotArea,
    pub x: Range<f64>,
    pub y: Range<f64>,
}

impl Frame {
    pub fn place(&self, x: f64, y: f64) -> Point {
        let share = |value: f64, range: &Range<f64>| (value - range.start) / (range.end - range.start);
        (
            self.area.left + share(x, &self.x) * self.area.width,
            self.area.bottom() - share(y, &self.y) * self.area.height,
        )
    }
}

impl Page<'_> {
    pub fn draw(self, paint: impl FnOnce(&mut Canvas) -> Drawn) -> Result<Plot, PlotError> {
        let (width, height) = (WIDTH as u32, self.height.ceil() as u32);
        let size = (units(WIDTH) as u32, units(f64::from(height)) as u32);
        let palette = self.theme.palette();
        let mut drawing = String::new();
        let (spots, field) = {
            let root = SVGBackend::with_string(&mut drawing, size).into_drawing_area();
            let mut canvas = Canvas { root, palette, spots: Vec::new(), field: None };
            let style = font(15.0).style(FontStyle::Bold).color(&palette.ink);
            let title = fitted(self.title, 17.0, WIDTH - 2.0 * MARGIN);
            canvas.root.draw_text(
                &title,
                &style.pos(Pos::new(HPos::Left, VPos::Center)),
                at((MARGIN, 24.0)),
            )?;
            paint(&mut canvas)?;
            canvas.root.present()?;
            (canvas.spots, canvas.field)
        };
        // The backend's own opening tag would show the picture at its size in units.
        let body = drawing.split_once('>').map_or("", |(_, body)| body);
        let (RGBColor(red, green, blue), (across, down)) = (palette.paper, size);
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {across} {down}\" stroke-linejoin=\"round\">\n\
             <rect width=\"{across}\" height=\"{down}\" fill=\"#{red:02X}{green:02X}{blue:02X}\"/>{}{body}",
            self.underlay
        );
        Ok(Plot { title: self.title.to_owned(), caption: self.caption, width, height, svg, spots, field })
    }
}

impl Canvas<'_> {
    pub fn text(&self, text: &str, place: Point, anchor: HPos, colour: RGBColor) -> Drawn {
        let style = font(TEXT).color(&colour).pos(Pos::new(anchor, VPos::Center));
        Ok(self.root.draw_text(&printable(text), &style, at(place))?)
    }

    pub fn line(&self, points: &[Point], colour: impl Color, width: f64) -> Drawn {
        let points: Vec<_> = points.iter().copied().map(at).collect();
        Ok(self.root.draw(&PathElement::new(points, colour.stroke_width(units(width) as u32)))?)
    }

    pub fn dashes(&self, from: Point, to: Point, colour: RGBColor, width: f64) -> Drawn {
        let style = colour.stroke_width(units(width) as u32);
        let dashes =
            plotters::element::DashedPathElement::new([at(from), at(to)], units(5.0), units(4.0), style);
        Ok(self.root.draw(&dashes)?)
    }

    pub fn fill(&self, area: PlotArea, colour: impl Color) -> Drawn {
        let corners = [at((area.left, area.top)), at((area.right(), area.bottom()))];
        Ok(self.root.draw(&Rectangle::new(corners, colour.filled()))?)
    }

    pub fn outline(&self, area: PlotArea, colour: RGBColor, width: f64) -> Drawn {
        let (left, top, right, bottom) = (area.left, area.top, area.right(), area.bottom());
        self.line(&[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], colour, width)
    }

    /// The mark of a series. Its shape differs as well as its colour, for print in black and white.
    pub fn mark(&self, series: usize, place: Point) -> Drawn {
        self.shape(series, place, 6.2, self.palette.paper)?;
        self.shape(series, place, 5.0, self.palette.series(series))
    }

    pub fn shape(&self, series: usize, (x, y): Point, radius: f64, colour: RGBColor) -> Drawn {
        let corners: &[Point] = match series % 4 {
            0 => return Ok(self.root.draw(&Circle::new(at((x, y)), units(radius), colour.filled()))?),
            1 => &[(0.0, -1.25), (1.25, 0.0), (0.0, 1.25), (-1.25, 0.0)],
            2 => &[(0.0, -1.2), (1.15, 0.9), (-1.15, 0.9)],
            _ => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
        };
        let corners: Vec<_> = corners.iter().map(|(dx, dy)| at((x + dx * radius, y + dy * radius))).collect();
        Ok(self.root.draw(&Polygon::new(corners, colour.filled()))?)
    }

    pub fn spot(&mut self, area: PlotArea, text: String, record: Option<u64>) {
        self.spots.push(PlotSpot { area, text, record });
    }

    /// Ticks, numbers and names below the frame and, given a name, to its left.
    pub fn axes(&self, frame: &Frame, x_name: &str, y_name: Option<&str>, grid: bool) -> Drawn {
        let (left, below) = (if y_name.is_some() { 58.0 } else { 0.0 }, 46.0);
        let PlotArea { width, height, .. } = frame.area;
        let corner = at((frame.area.left - left, frame.area.top));
        let area = self.root.clone().shrink(corner, at((width + left, height + below)));
        let mut chart = ChartBuilder::on(&area)
            .x_label_area_size(units(below))
            .y_label_area_size(units(left))
            .build_cartesian_2d(frame.x.clone(), frame.y.clone())?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(x_name)
            .y_desc(y_name.unwrap_or_default())
            .x_labels((width / 55.0).max(3.0) as usize)
            .y_labels((height / 40.0).max(3.0) as usize)
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .set_all_tick_mark_size(units(4.0))
            .max_light_lines(0)
            .bold_line_style(self.palette.grid.stroke_width(units(1.0) as u32))
            .axis_style(self.palette.faint_ink.stroke_width(units(1.0) as u32))
            .label_style(font(TEXT).color(&self.palette.faint_ink))
            .axis_desc_style(font(TEXT).color(&self.palette.ink));
        if !grid {
            mesh.disable_mesh();
        }
        if y_name.is_none() {
            mesh.disable_y_mesh();
        }
        Ok(mesh.draw()?)
    }

    /// A solid upright line at the limit, named above the frame.
    pub fn limit(&self, frame: &Frame, limit: f64) -> Drawn {
        let (x, top) = frame.place(limit, frame.y.end);
        self.line(&[(x, top - 3.0), (x, frame.area.bottom())], self.palette.limit, 1.75)?;
        self.text(&format!("Limit {limit:.1}"), (x, top - 12.0), HPos::Center, self.palette.limit)
    }

    pub fn legend(&self, legend: &Legend, top: f64, key: impl Fn(usize, Point) -> Drawn) -> Drawn {
        for (index, (name, (x, y))) in legend.entries.iter().enumerate() {
            key(index, (x + 6.0, top + y))?;
            self.text(name, (x + 18.0, top + y), HPos::Left, self.palette.ink)?;
        }
        Ok(())
    }
}

/// Names laid out in lines across the page.
pub(super) struct Legend {
    entries: Vec<(String, Point)>,
    pub height: f64,
}

impl Legend {
    pub fn of(names: &[&str]) -> Self {
        let (mut x, mut y) = (MARGIN, 0.0);
        let mut entries = Vec::new();
        for name in names {
            let name = fitted(name, TEXT, 380.0);
            let width = 18.0 + text_width(&name, TEXT);
            if x + width > WIDTH - MARGIN {
                (x, y) = (MARGIN, y + LEGEND_LINE);
            }
            entries.push((name, (x, y)));
            x += width + 20.0;
        }
        Self { entries, height: y + LEGEND_LINE }
    }
}

pub(super) fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

fn at((x, y): Point) -> (i32, i32) {
    (units(x), units(y))
}

fn font(size: f64) -> FontDesc<'static> {
    (FONT_STACK, size * UNITS_PER_PIXEL * FONT_SCALE).into_font()
}

/// A number on an axis: no trailing zeros, and a true minus sign.
pub(super) fn tick(value: &f64) -> String {
    let digits = format!("{:.5}", value.abs());
    let digits = digits.trim_end_matches('0').trim_end_matches('.');
    if *value < 0.0 && digits != "0" { format!("−{digits}") } else { digits.to_owned() }
}

/// plotters escapes markup, but XML has no way at all to hold a control character.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') { ' ' } else { c })
        .collect()
}

/// A generous estimate, since the viewer may not have our font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let ems = text.chars().map(|letter| match letter {
        ' ' | '.' | ',' | ':' | '/' | '-' | '·' | '(' | ')' | 'i' | 'j' | 'l' | 'I' => 0.34,
        'f' | 'r' | 't' => 0.41,
        'm' | 'w' | 'M' | 'W' | '\u{2E80}'.. => 1.0,
        _ if letter.is_uppercase() => 0.73,
        _ => 0.64,
    });
    ems.sum::<f64>() * size
}

/// The text, cut short with an ellipsis if it is wider than the room.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    let mut text = printable(text);
    if text_width(&text, size) <= room {
        return text;
    }
    text = text.chars().take(300).collect();
    while text_width(&text, size) + size > room && text.pop().is_some() {}
    text + "…"
}

/// Room for a column of labels, up to a most.
pub(super) fn column_width<'a>(labels: impl IntoIterator<Item = &'a str>, most: f64) -> f64 {
    labels.into_iter().map(|label| text_width(label, TEXT)).fold(0.0, f64::max).min(most)
}
