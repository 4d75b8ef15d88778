//! What a document says, apart from how any format shows it.

use crate::text::shortened;
use crate::{Format, Picture, Table};

#[derive(Debug, Clone, Default)]
pub struct Document {
    pub title: String,
    /// What it is about, shown under the title.
    pub subject: String,
    /// Whose it is, on every page.
    pub author: String,
    pub logo: Option<Picture>,
    /// Its number and revision, on every page.
    pub reference: [String; 2],
    /// A warning on every page.
    pub notice: Option<String>,
    /// Labels and values that tie it to its source, on every page.
    pub stamp: Vec<(String, String)>,
    pub paper: Paper,
    pub cover: Vec<Block>,
    /// Whether the cover is a page of its own, followed by a table of contents.
    pub has_contents: bool,
    pub sections: Vec<Section>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

#[derive(Debug, Clone)]
pub struct Section {
    pub title: String,
    /// Appendices are lettered, and come after the numbered sections.
    pub is_appendix: bool,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub enum Block {
    Heading(String),
    Paragraph(String),
    /// A statement that must not be missed.
    Callout {
        tone: Tone,
        title: String,
        text: String,
    },
    /// Labels and their values.
    Facts(Vec<(String, String)>),
    Table(Table),
    Figure(Figure),
}

/// Always goes with a word that says the same, since colour is lost in print.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Good,
    Warning,
    Bad,
}

#[derive(Debug, Clone)]
pub struct Figure {
    pub title: String,
    pub caption: String,
    /// In pixels.
    pub width: u32,
    pub height: u32,
    pub svg: String,
}

/// A section or block that a format shows, with its number there.
pub(crate) struct Numbered<T> {
    /// Such as "3", "3.1", "Appendix A" or "Table 4"; empty for what has none.
    pub label: String,
    pub item: T,
}

pub(crate) type Chapter<'a> = (Numbered<&'a str>, Vec<Numbered<&'a Block>>);

impl Paper {
    /// The left and right margins, in points.
    pub(crate) const MARGIN: f64 = 48.0;

    /// Width and height in points.
    pub(crate) fn size(self) -> (f64, f64) {
        match self {
            Self::A4 => (595.3, 841.9),
            Self::Letter => (612.0, 792.0),
        }
    }

    pub(crate) fn text_width(self) -> f64 {
        self.size().0 - 2.0 * Self::MARGIN
    }
}

impl Tone {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Strong => "strong",
            Self::Good => "good",
            Self::Warning => "warning",
            Self::Bad => "bad",
        }
    }

    /// The colours of its text and of its background, as RRGGBB.
    pub(crate) fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Plain | Self::Strong => ("1C232D", "EEF2F6"),
            Self::Good => ("14653F", "E6F4EC"),
            Self::Warning => ("8A4B00", "FDF2DC"),
            Self::Bad => ("B01825", "FCE9EA"),
        }
    }
}

impl Figure {
    /// Its width and height on a page, in points: low enough for two to share a page, if it stays legible.
    pub(crate) fn printed_size(&self, paper: Paper) -> (f64, f64) {
        const LEGIBLE: f64 = 0.5;
        let (width, height, page) = (f64::from(self.width), f64::from(self.height), paper.size().1);
        let wished = (0.35 * page / height).clamp(LEGIBLE, 0.75);
        let scale = wished.min(paper.text_width() / width).min(0.7 * page / height);
        (width * scale, height * scale)
    }
}

impl Section {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), is_appendix: false, blocks: Vec::new() }
    }

    pub fn appendix(title: impl Into<String>) -> Self {
        Self { is_appendix: true, ..Self::new(title) }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub fn facts(&mut self, facts: impl IntoIterator<Item = (impl ToString, String)>) {
        let facts = facts.into_iter().map(|(label, value)| (label.to_string(), value));
        self.blocks.push(Block::Facts(facts.collect()));
    }

    /// Adds a table without its empty optional columns, unless it has no rows. Returns whether it did.
    pub fn table(&mut self, table: Table) -> bool {
        let has_rows = !table.rows.is_empty();
        if has_rows {
            self.blocks.push(Block::Table(table.without_empty_columns()));
        }
        has_rows
    }
}

impl Document {
    /// The sections that a format has anything to show of, numbered.
    pub(crate) fn chapters(&self, format: Format) -> Vec<Chapter<'_>> {
        let (mut numbers, mut letters) = (1.., 'A'..='Z');
        let (mut tables, mut figures) = (0, 0);
        let shown = |block: &&Block| match block {
            Block::Table(table) => table.formats.contains(&format),
            _ => true,
        };
        let next = |count: &mut usize| {
            *count += 1;
            *count
        };
        let mut chapters = Vec::new();
        for section in self.sections.iter().filter(|section| section.blocks.iter().any(|b| shown(&b))) {
            let number = if section.is_appendix {
                letters.next().map(String::from)
            } else {
                numbers.next().map(|number: u32| number.to_string())
            };
            let (number, mut headings) = (number.unwrap_or_default(), 0);
            let blocks = section.blocks.iter().filter(shown).map(|item| {
                let label = match item {
                    Block::Heading(_) => format!("{number}.{}", next(&mut headings)),
                    Block::Table(_) => format!("Table {}", next(&mut tables)),
                    Block::Figure(_) => format!("Figure {}", next(&mut figures)),
                    _ => String::new(),
                };
                Numbered { label, item }
            });
            let blocks = blocks.collect();
            let label = if section.is_appendix { format!("Appendix {number}") } else { number };
            chapters.push((Numbered { label, item: section.title.as_str() }, blocks));
        }
        chapters
    }

    pub(crate) fn cover_blocks(&self) -> Vec<Numbered<&Block>> {
        self.cover.iter().map(|item| Numbered { label: String::new(), item }).collect()
    }

    pub(crate) fn stamp_line(&self) -> String {
        let parts: Vec<String> =
            self.stamp.iter().map(|(label, value)| format!("{label}: {value}")).collect();
        parts.join(" · ")
    }

    /// However long its number, the revision is always shown.
    pub(crate) fn reference_line(&self) -> String {
        format!("{} · {}", shortened(&self.reference[0], 40), self.reference[1])
    }

    pub(crate) fn full_title(&self) -> String {
        format!("{}: {}", self.title, self.subject)
    }
}
