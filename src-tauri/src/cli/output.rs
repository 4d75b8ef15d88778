//! Standard output, for a person or for a script.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use sarledger_app::{Error, Result};
use serde::Serialize;

const WIDEST: usize = 110;

pub const BOLD: Style = Style::new().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const OPEN: Style = AnsiColor::Yellow.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// Writing never fails midway: the first failure is kept for [`finish`](Self::finish).
pub struct Output {
    stdout: BufWriter<AutoStream<Stdout>>,
    failure: Option<io::Error>,
    coloured: bool,
    /// `None` in a pipe or a file, where a sentence stays on one line for `grep`.
    width: Option<usize>,
}

impl Output {
    pub fn new() -> Self {
        let stdout = io::stdout();
        let coloured = AutoStream::choice(&stdout) != ColorChoice::Never;
        let size = terminal_size::terminal_size_of(&stdout).filter(|_| stdout.is_terminal());
        let width = size.map(|(width, _)| usize::from(width.0).clamp(40, WIDEST));
        // `always` makes a Windows console understand colours; `always_ansi` passes bytes through.
        let stdout = if coloured { AutoStream::always(stdout) } else { AutoStream::always_ansi(stdout) };
        Self { stdout: BufWriter::with_capacity(1 << 16, stdout), failure: None, coloured, width }
    }

    pub fn line(&mut self, text: impl Display) {
        self.styled(Style::new(), text);
    }

    pub fn blank(&mut self) {
        self.line("");
    }

    pub fn styled(&mut self, style: Style, text: impl Display) {
        let style = if self.coloured { style } else { Style::new() };
        let written = writeln!(self.stdout, "{style}{}{style:#}", printable(&text.to_string()));
        self.keep(written);
    }

    /// A bold line after an empty one.
    pub fn heading(&mut self, text: impl Display) {
        self.blank();
        self.styled(BOLD, text);
    }

    /// `text` after `lead`, wrapped to the terminal with its further lines indented as far.
    pub fn hanging(&mut self, lead: impl Display, text: impl Display) {
        let (mut lead, text) = (lead.to_string(), text.to_string());
        let indent = lead.chars().count();
        let room = self.width.map_or(usize::MAX, |width| width.saturating_sub(indent).max(20));
        for line in text.split('\n').flat_map(|paragraph| wrapped(paragraph, room)) {
            self.line(format_args!("{lead}{line}"));
            lead = " ".repeat(indent);
        }
    }

    /// Rows in aligned columns, each after `indent`.
    pub fn table(&mut self, indent: &str, rows: &[Vec<String>]) {
        let width =
            |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max();
        let widths: Vec<usize> = (0..).map_while(width).collect();
        for row in rows {
            let cells = row.iter().zip(&widths).filter(|(_, width)| **width > 0);
            let cells: Vec<String> = cells.map(|(cell, width)| format!("{cell:width$}")).collect();
            self.line(format_args!("{indent}{}", cells.join("  ").trim_end()));
        }
    }

    pub fn json(&mut self, value: &impl Serialize) {
        let written = serde_json::to_writer_pretty(&mut self.stdout, value).map_err(io::Error::from);
        self.keep(written);
        self.blank();
    }

    /// Bytes as they are, for output that another program reads.
    pub fn bytes(&mut self, bytes: &[u8]) {
        let written = self.stdout.write_all(bytes);
        self.keep(written);
    }

    fn keep(&mut self, written: io::Result<()>) {
        self.failure = self.failure.take().or(written.err());
    }

    /// A reader that has seen enough, such as `head`, is no failure.
    pub fn finish(mut self) -> Result<()> {
        let flushed = self.stdout.flush();
        self.keep(flushed);
        let failure = self.failure.filter(|failure| failure.kind() != ErrorKind::BrokenPipe);
        failure.map_or(Ok(()), |failure| Err(Error::io(Path::new("standard output"), &failure)))
    }
}

/// Unlike `eprintln!`, does not panic if nobody listens.
pub fn to_stderr(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

/// A name or a reason from someone else's project must not steer the terminal.
fn printable(text: &str) -> Cow<'_, str> {
    let is_control = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    if text.contains(is_control) {
        text.replace('\r', "").replace(is_control, "\u{fffd}").into()
    } else {
        text.into()
    }
}

fn wrapped(paragraph: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines.last_mut() {
            Some(line) if room == usize::MAX || line.chars().count() + word.chars().count() < room => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
