//! The sum of SAR at each position, stacked by member, against the limit.

use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::canvas::{Frame, Legend, MARGIN, Page, TEXT, WIDTH, column_width, fitted};
use super::{Plot, PlotArea, PlotError, Theme, distinct};

const ROW: f64 = 28.0;
const BAR: f64 = 16.0;

/// The members' SAR at one position.
#[derive(Clone, Debug)]
pub struct Stack {
    pub position: String,
    pub parts: Vec<StackPart>,
    /// What became of the sum, in a word or two, such as "SPLSR 0.03".
    pub outcome: String,
}

#[derive(Clone, Debug)]
pub struct StackPart {
    pub member: String,
    /// In W/kg.
    pub sar: f64,
    /// Where a value comes from that was not measured at this position, such as "estimated".
    pub stand_in: Option<String>,
    pub record: Option<u64>,
}

impl Stack {
    fn sum(&self) -> f64 {
        self.parts.iter().fold(0.0, |sum, part| sum + part.sar)
    }
}

/// One bar for each position. All values are of one mass, whose limit in W/kg is given.
pub fn stacked_sums(
    title: &str,
    stacks: &[Stack],
    grams: u8,
    limit: f64,
    theme: Theme,
) -> Result<Plot, PlotError> {
    let parts = || stacks.iter().flat_map(|stack| &stack.parts);
    let members = distinct(parts().map(|part| part.member.as_str()));
    let mut names = members.clone();
    if parts().any(|part| part.stand_in.is_some()) {
        names.push("Hollow: estimated, or taken from another test");
    }
    let legend = Legend::of(&names);
    let labels = column_width(stacks.iter().map(|stack| stack.position.as_str()), 220.0);
    let outcomes = column_width(stacks.iter().map(|stack| stack.outcome.as_str()), 170.0);
    let (left, sums_end) = (MARGIN + labels + 14.0, WIDTH - MARGIN - outcomes - 14.0);
    let height = ROW * stacks.len().max(1) as f64;
    let area = PlotArea { left, top: 66.0 + legend.height, width: sums_end - 56.0 - left, height };
    let highest = stacks.iter().map(Stack::sum).fold(0.0, f64::max);
    let frame = Frame { area, x: 0.0..(limit * 1.1).max(highest * 1.03), y: 0.0..1.0 };

    let caption = format!(
        "Sum of {grams}-g SAR at each position. The highest is {highest:.3} W/kg; the limit is {limit:.1} W/kg."
    );
    let page = Page { title, caption, height: area.bottom() + 58.0, theme, underlay: String::new() };
    page.draw(|canvas| {
        let palette = canvas.palette;
        canvas.legend(&legend, 52.0, |index, place| {
            let key = PlotArea::around(place, 5.5);
            if index < members.len() {
                canvas.fill(key, palette.series(index))
            } else {
                canvas.outline(key, palette.faint_ink, 1.25)
            }
        })?;
        canvas.axes(&frame, &format!("Sum of {grams}-g SAR (W/kg)"), None, true)?;
        canvas.text("Sum", (sums_end, area.top - 12.0), HPos::Right, palette.faint_ink)?;
        for (row, stack) in stacks.iter().enumerate() {
            let middle = area.top + (row as f64 + 0.5) * ROW;
            canvas.text(&fitted(&stack.position, TEXT, labels), (MARGIN, middle), HPos::Left, palette.ink)?;
            let mut below = 0.0;
            for StackPart { member, sar, stand_in, record } in &stack.parts {
                let (from, to) = (frame.place(below, 0.0).0, frame.place(below + sar, 0.0).0);
                let width = (to - from - 1.0).max(0.5);
                let bar = PlotArea { left: from + 0.5, top: middle - BAR / 2.0, width, height: BAR };
                let colour =
                    palette.series(members.iter().position(|name| name == member).unwrap_or_default());
                let mut text = format!("{sar:.3} W/kg: {member}, {}", stack.position);
                match stand_in {
                    None => canvas.fill(bar, colour)?,
                    Some(origin) => {
                        canvas.fill(bar, colour.mix(0.25))?;
                        canvas.outline(bar, colour, 1.0)?;
                        text += &format!(" ({origin})");
                    }
                }
                canvas.spot(bar, text, *record);
                below += sar;
            }
            let colour = if below > limit * (1.0 + 1e-9) { palette.limit } else { palette.ink };
            canvas.text(&format!("{below:.3}"), (sums_end, middle), HPos::Right, colour)?;
            let outcome = fitted(&stack.outcome, TEXT, outcomes);
            canvas.text(&outcome, (sums_end + 14.0, middle), HPos::Left, palette.faint_ink)?;
        }
        canvas.limit(&frame, limit)
    })
}
