//! A Word document, with real headings, tables and fields, so that a lab can go on working in it.

mod styles;
mod tables;

use std::io::Cursor;

use docx_rs::{
    AlignmentType, BreakType, Docx, FieldCharType, Footer, Header, Hyperlink, HyperlinkType, InstrPAGEREF,
    InstrText, NumPages, PageMargin, PageNum, Paragraph, Pic, Run, Tab, TabLeaderType, TabValueType,
};

use crate::fonts::Fonts;
use crate::model::{Chapter, Numbered};
use crate::text::{printable, shortened};
use crate::{Block, Document, Error, Format, Paper, Picture, Rendered};

pub(crate) fn render(document: &Document) -> Result<Rendered, Error> {
    let chapters = document.chapters(Format::Docx);
    let blocks = chapters.iter().flat_map(|(_, blocks)| blocks);
    // Word finds fonts for text by itself; only the figures are drawn here.
    let fonts = Fonts::for_texts(blocks.filter_map(|block| match block.item {
        Block::Figure(figure) => Some(figure.svg.as_str()),
        _ => None,
    }));
    let mut docx = cover(styles::define(page(document)), document);
    docx = add_blocks(docx, &document.cover_blocks(), document.paper, &fonts)?;
    if document.has_contents {
        docx = contents(docx, &chapters, document.paper);
    }
    for (index, (Numbered { label, item }, blocks)) in chapters.iter().enumerate() {
        let heading = heading("Heading1", label, item).page_break_before(index == 0 && document.has_contents);
        docx = add_blocks(docx.add_paragraph(heading), blocks, document.paper, &fonts)?;
    }

    let mut package = docx.build();
    package.document = tables::with_repeated_titles(&package.document);
    package.doc_props.core = properties(document, &package.doc_props.core);
    let mut bytes = Vec::new();
    package.pack(Cursor::new(&mut bytes)).map_err(Error::of)?;
    Ok(Rendered { bytes, warnings: fonts.warning().into_iter().collect() })
}

/// Word measures in twentieths of a point.
fn twips(points: f64) -> usize {
    (points * 20.0).round() as usize
}

fn run(text: &str) -> Run {
    printable(text).split('\n').enumerate().fold(Run::new(), |run, (index, line)| {
        if index == 0 { run } else { run.add_break(BreakType::TextWrapping) }.add_text(line)
    })
}

fn styled(style: &str, text: &str) -> Paragraph {
    Paragraph::new().style(style).add_run(run(text))
}

fn image(picture: &Picture, (width, height): (f64, f64)) -> Run {
    let emu = |points: f64| (points * 12_700.0) as u32;
    let pic = Pic::new_with_dimensions(picture.png.clone(), picture.width, picture.height);
    Run::new().add_image(pic.size(emu(width), emu(height)))
}

fn right_tab(paper: Paper) -> Tab {
    Tab::new().val(TabValueType::Right).pos(twips(paper.text_width()))
}

/// The library names "unknown" as the author and has no way to name another.
fn properties(document: &Document, core: &[u8]) -> Vec<u8> {
    let author =
        shortened(&document.author, 250).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    String::from_utf8_lossy(core).replace(">unknown<", &format!(">{author}<")).into_bytes()
}

fn page(document: &Document) -> Docx {
    let mut line = Paragraph::new().style("Header").add_tab(right_tab(document.paper));
    if let Some(logo) = &document.logo {
        line = line.add_run(image(logo, logo.fitted(70.0, 18.0))).add_run(run("  "));
    }
    let line = line
        .add_run(run(&shortened(&document.author, 50)).bold().color(styles::ACCENT))
        .add_run(Run::new().add_tab())
        .add_run(run(&document.reference_line()));
    let mut header = Header::new().add_paragraph(line);
    if let Some(notice) = &document.notice {
        header = header.add_paragraph(styled("Notice", notice));
    }
    let footer = styled("Footer", &document.stamp_line())
        .add_tab(right_tab(document.paper))
        .add_run(Run::new().add_tab().add_text("Page "))
        .add_page_num(PageNum::new())
        .add_run(run(" of "))
        .add_num_pages(NumPages::new());

    let (width, height) = document.paper.size();
    let side = twips(Paper::MARGIN) as i32;
    Docx::new()
        .page_size(twips(width) as u32, twips(height) as u32)
        .page_margin(PageMargin::new().left(side).right(side).top(1520).bottom(1080).header(560).footer(560))
        .header(header)
        .footer(Footer::new().add_paragraph(footer))
}

fn cover(mut docx: Docx, document: &Document) -> Docx {
    if document.has_contents {
        if let Some(logo) = &document.logo {
            docx = docx.add_paragraph(styled("Author", "").add_run(image(logo, logo.fitted(170.0, 60.0))));
        }
        docx = docx.add_paragraph(styled("Author", &document.author));
    }
    docx.add_paragraph(styled("Title", &document.title)).add_paragraph(styled("Subtitle", &document.subject))
}

fn bookmark(label: &str) -> String {
    format!("_Ref_{}", label.replace([' ', '.'], "_"))
}

fn heading(style: &str, label: &str, title: &str) -> Paragraph {
    // Each bookmark needs a number of its own: "3.1" and "Appendix A" are read in base 37.
    let symbols = label.trim_start_matches("Appendix ").chars();
    let id = symbols.fold(0, |id, symbol| id * 37 + symbol.to_digit(36).unwrap_or(36) as usize);
    let text = run(&format!("{label}\u{2002}{title}"));
    Paragraph::new().style(style).add_bookmark_start(id, bookmark(label)).add_run(text).add_bookmark_end(id)
}

/// Links to the headings, each with a field for its page, which the word processor fills in. Inside a
/// table-of-contents field, LibreOffice would leave those pages blank.
fn contents(mut docx: Docx, chapters: &[Chapter], paper: Paper) -> Docx {
    let mut entries = Vec::new();
    for (heading, blocks) in chapters {
        entries.push(("TOC1", &heading.label, heading.item));
        entries.extend(blocks.iter().filter_map(|block| match block.item {
            Block::Heading(title) => Some(("TOC2", &block.label, title.as_str())),
            _ => None,
        }));
    }
    docx = docx.add_paragraph(styled("TOCHeading", "Contents").page_break_before(true));
    for (style, label, title) in entries {
        let page = Run::new()
            .add_field_char(FieldCharType::Begin, true)
            .add_instr_text(InstrText::PAGEREF(InstrPAGEREF::new(bookmark(label)).hyperlink()))
            .add_field_char(FieldCharType::Separate, false)
            .add_field_char(FieldCharType::End, false);
        let link = Hyperlink::new(bookmark(label), HyperlinkType::Anchor)
            .add_run(run(&format!("{label}\u{2002}{title}")));
        let line = Paragraph::new().style(style).add_tab(right_tab(paper).leader(TabLeaderType::Dot));
        docx = docx.add_paragraph(line.add_hyperlink(link).add_run(Run::new().add_tab()).add_run(page));
    }
    docx
}

fn add_blocks(
    mut docx: Docx,
    blocks: &[Numbered<&Block>],
    paper: Paper,
    fonts: &Fonts,
) -> Result<Docx, Error> {
    let caption = |label: &str, text: &str| {
        Paragraph::new().style("Caption").add_run(run(&format!("{label}. ")).bold()).add_run(run(text))
    };
    for (index, Numbered { label, item }) in blocks.iter().enumerate() {
        let next = blocks.get(index + 1).map(|block| block.item);
        docx = match item {
            Block::Heading(text) => docx.add_paragraph(heading("Heading2", label, text)),
            Block::Paragraph(text) => {
                let introduces = matches!(next, Some(Block::Table(_) | Block::Figure(_)));
                docx.add_paragraph(styled("BodyText", text).keep_next(introduces))
            }
            Block::Callout { tone, title, text } => docx
                .add_table(tables::callout(*tone, title, text, paper))
                .add_paragraph(styled("AfterTable", "")),
            Block::Facts(facts) => {
                docx.add_table(tables::facts(facts, paper)).add_paragraph(styled("AfterTable", ""))
            }
            Block::Table(table) => {
                let note = table.note.iter().map(|note| styled("TableNote", note));
                let above = [caption(label, &table.caption)].into_iter().chain(note);
                let docx = above.fold(docx, |docx, paragraph| docx.add_paragraph(paragraph.keep_next(true)));
                docx.add_table(tables::data(table, paper)).add_paragraph(styled("AfterTable", ""))
            }
            Block::Figure(figure) => {
                let image = image(&Picture::of_figure(figure, fonts)?, figure.printed_size(paper));
                docx.add_paragraph(
                    Paragraph::new().align(AlignmentType::Center).keep_next(true).add_run(image),
                )
                .add_paragraph(caption(label, &figure.caption))
            }
        };
    }
    Ok(docx)
}
