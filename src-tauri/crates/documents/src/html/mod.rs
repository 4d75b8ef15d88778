//! One HTML file that needs no network. It reads without its script, which adds search and the side panel.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::model::Numbered;
use crate::table::Line;
use crate::text::printable;
use crate::{Block, Cell, Document, Format, Link, Table, Tone};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
/// A table with more rows gets a search box, and scrolls in a frame of its own.
const SHORT_TABLE: usize = 12;
/// Up to this length, such as that of a time, a text stays on one line.
const SHORT_TEXT: usize = 19;

pub(crate) fn render(document: &Document) -> String {
    let (mut contents, mut body) = (String::new(), blocks(document.cover_blocks()));
    for (index, (Numbered { label, item }, section)) in
        document.chapters(Format::Html).into_iter().enumerate()
    {
        let title = escaped(&format!("{label}\u{2002}{item}"));
        contents += &format!("<a href=\"#section-{index}\">{title}</a>\n");
        body += &format!("<section id=\"section-{index}\"><h2>{title}</h2>\n{}</section>\n", blocks(section));
    }
    let logo = document.logo.as_ref().map(|logo| image("image/png", &logo.png, "", "class=\"logo\""));
    let notice =
        document.notice.as_ref().map(|notice| format!("<p class=\"notice\">{}</p>", escaped(notice)));
    let (logo, notice) = (logo.unwrap_or_default(), notice.unwrap_or_default());
    let [full_title, title, subject, author, reference, stamp] = [
        &document.full_title(),
        &document.title,
        &document.subject,
        &document.author,
        &document.reference_line(),
        &document.stamp_line(),
    ]
    .map(|text| escaped(text));
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{full_title}</title>
<style>{STYLE}</style>
</head>
<body>
<header>{logo}<b>{author}</b>{notice}<span>{reference}</span></header>
<nav aria-label="Contents">{contents}</nav>
<main>
<h1>{title}</h1>
<p class="subject">{subject}</p>
{body}</main>
<aside hidden aria-label="Details" aria-live="polite"><button type="button">Close</button><div></div></aside>
<footer>{stamp}</footer>
<script>{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// An SVG shown through `img` can run no script, whatever it holds.
fn image(media_type: &str, file: &[u8], description: &str, attributes: &str) -> String {
    let (data, description) = (BASE64_STANDARD.encode(file), escaped(description));
    format!("<img {attributes} alt=\"{description}\" src=\"data:{media_type};base64,{data}\">")
}

fn class(tone: Tone) -> String {
    if tone == Tone::Plain { String::new() } else { format!(" class=\"{}\"", tone.name()) }
}

fn blocks(blocks: Vec<Numbered<&Block>>) -> String {
    let block = |Numbered { label, item }: Numbered<&Block>| match item {
        Block::Heading(text) => format!("<h3>{label}\u{2002}{}</h3>\n", escaped(text)),
        Block::Paragraph(text) => format!("<p>{}</p>\n", escaped(text)),
        Block::Callout { tone, title, text } => {
            format!("<p class=\"callout {}\"><b>{}</b>{}</p>\n", tone.name(), escaped(title), escaped(text))
        }
        Block::Facts(facts) => {
            let pair = |(label, value): &(String, String)| {
                format!("<dt>{}</dt><dd>{}</dd>\n", escaped(label), escaped(value))
            };
            format!("<dl>{}</dl>\n", facts.iter().map(pair).collect::<String>())
        }
        Block::Table(item) => table(&label, item),
        Block::Figure(figure) => {
            let size = format!("width=\"{}\" height=\"{}\"", figure.width, figure.height);
            let image = image("image/svg+xml", figure.svg.as_bytes(), &figure.title, &size);
            format!(
                "<figure>{image}<figcaption><b>{label}.</b> {}</figcaption></figure>\n",
                escaped(&figure.caption)
            )
        }
    };
    blocks.into_iter().map(block).collect()
}

fn table(label: &str, table: &Table) -> String {
    let columns = table.page_columns();
    let open = |tag: &str, numbers: bool| format!("<{tag}{}>", if numbers { " class=\"n\"" } else { "" });
    let note = table.note.as_ref().map(|note| format!("<p class=\"note\">{}</p>", escaped(note)));
    let note = note.unwrap_or_default();
    let mut html = format!(
        "<div class=\"table{}\" data-name=\"{}\"><p class=\"caption\"><span><b>{label}.</b> {}</span></p>\n{note}\
         <div class=\"frame\"><table><thead><tr>",
        if table.rows.len() > SHORT_TABLE { " long" } else { "" },
        escaped(table.name),
        escaped(&table.caption),
    );
    for &(title, numbers) in &columns {
        html += &format!("{}{}</th>", open("th", numbers), escaped(title));
    }
    html += "</tr></thead><tbody>\n";
    for line in table.lines() {
        match line {
            Line::Group(text) => {
                html +=
                    &format!("</tbody><tbody><tr><th colspan=\"{}\">{}</th>", columns.len(), escaped(&text));
            }
            Line::Row(row, cells) => {
                let id = row.anchor.as_ref().map(|anchor| format!(" id=\"{}\"", escaped(anchor)));
                html += &format!("<tr{}{}>", id.unwrap_or_default(), class(row.tone));
                for (cell, &(_, numbers)) in cells.into_iter().zip(&columns) {
                    let is_short = !numbers && matches!(cell, Cell::Text(text) if text.len() <= SHORT_TEXT);
                    let start =
                        if is_short { "<td class=\"short\">".to_owned() } else { open("td", numbers) };
                    html += &format!("{start}{}</td>", content(cell));
                }
            }
        }
        html += "</tr>\n";
    }
    html + "</tbody></table></div></div>\n"
}

fn content(cell: &Cell) -> String {
    let link = |Link { text, anchor, tone }: &Link| {
        format!("<a href=\"#{}\"{}>{}</a>", escaped(anchor), class(*tone), escaped(text))
    };
    match cell {
        Cell::Links(links) => links.iter().map(link).collect::<Vec<_>>().join(" "),
        other => escaped(&other.shown()),
    }
}
