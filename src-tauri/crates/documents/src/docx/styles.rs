//! Named styles, so that a lab can restyle the whole document at once.

use docx_rs::{AlignmentType, Docx, LineSpacing, RunFonts, Style, StyleType};

use crate::Tone;

pub(super) const ACCENT: &str = "24415E";
pub(super) const FAINT: &str = "5C6775";

/// Sizes and spaces are in points. The names of built-in styles are Word's own.
fn style(id: &str, name: &str, size: f64, (before, after): (u32, u32)) -> Style {
    Style::new(id, StyleType::Paragraph)
        .name(name)
        .based_on("Normal")
        .size((size * 2.0) as usize)
        .line_spacing(LineSpacing::new().before(before * 20).after(after * 20))
}

fn heading(id: &str, name: &str, size: f64, spaces: (u32, u32)) -> Style {
    let mut style = style(id, name, size, spaces).bold().color(ACCENT).next("BodyText");
    style.paragraph_property = style.paragraph_property.keep_next(true);
    style
}

pub(super) fn define(docx: Docx) -> Docx {
    let styles = [
        heading("Title", "Title", 26.0, (24, 6)),
        heading("Heading1", "heading 1", 13.0, (16, 6)).outline_lvl(0),
        heading("Heading2", "heading 2", 10.5, (10, 5)).outline_lvl(1),
        heading("TOCHeading", "TOC Heading", 13.0, (0, 6)),
        style("Author", "Author", 13.0, (12, 6)).bold().color(ACCENT),
        style("Subtitle", "Subtitle", 15.0, (0, 18)),
        style("BodyText", "Body Text", 9.5, (0, 6)),
        style("Caption", "caption", 8.5, (4, 4)),
        style("TableText", "Table Text", 8.0, (1, 1)),
        style("TableNote", "Table Note", 7.5, (0, 4)).color(FAINT),
        style("AfterTable", "After Table", 4.0, (0, 2)),
        style("TOC1", "toc 1", 9.5, (5, 1)).bold(),
        style("TOC2", "toc 2", 9.5, (0, 1)).indent(Some(280), None, None, None),
        style("Header", "header", 7.5, (0, 4)).color(FAINT),
        style("Footer", "footer", 7.0, (0, 0)).color(FAINT),
        style("Notice", "Notice", 8.0, (0, 8))
            .bold()
            .color(Tone::Bad.colours().0)
            .align(AlignmentType::Center),
    ];
    let fonts = RunFonts::new().ascii("Arial").hi_ansi("Arial").cs("Arial");
    styles.into_iter().fold(docx.default_fonts(fonts).default_size(19), Docx::add_style)
}
