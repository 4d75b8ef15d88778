//! The device file, and what it shares with other TOML that people edit.

use sarledger_domain::{Device, Invalid};
use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue};

use crate::text::Decoded;
use crate::{Place, Problem, text};

/// Reads and validates a device file in any usual encoding. `file` is the name that messages use.
pub fn read_device(file: &str, bytes: &[u8]) -> Result<Device, Problem> {
    let text = decode(file, bytes)?;
    if text.trim().is_empty() {
        return Err(Problem::in_file(file, "The file is empty.", "Give the device file, or save it again."));
    }
    let device: Device = parse(file, &text)?;
    device.validate().map_err(|Invalid { field, problem, mend }| {
        let line = field.and_then(|path| offset_of(&text, &path)).map(|offset| line_at(&text, offset));
        Problem::new(Place { line, ..Place::file(file) }, format!("{problem}."), format!("{mend}."))
    })?;
    Ok(device)
}

pub(crate) fn decode(file: &str, bytes: &[u8]) -> Result<String, Problem> {
    let mut decoded = text::decode(file, bytes)?;
    // The comment outlives a later saving as UTF-8, so it counts only while the file is not.
    if decoded.guessed && decoded.encoding != "UTF-8" {
        match decoded.text.lines().next().and_then(named_encoding) {
            Some(label) => decoded = text::decode_as(file, bytes, label)?,
            None => require_western(file, &decoded)?,
        }
    }
    let lines = decoded.text.lines().map(|line| if line.starts_with("```") { "" } else { line });
    Ok(lines.collect::<Vec<_>>().join("\n").replace('\u{a0}', " "))
}

/// The `GBK` of `# encoding: GBK`.
fn named_encoding(line: &str) -> Option<&str> {
    let (key, label) = line.strip_prefix('#')?.split_once([':', '='])?;
    key.trim().eq_ignore_ascii_case("encoding").then_some(label.trim())
}

/// Names are kept for good, and a few letters are too little to tell other code pages apart.
fn require_western(file: &str, decoded: &Decoded) -> Result<(), Problem> {
    // Western words have no three accented letters in a row, but other scripts that pass for them do.
    let is_western = |line: &str| {
        decoded.encoding == "windows-1252"
            && line.split(|c: char| c.is_ascii()).all(|run| run.chars().count() < 3)
    };
    let is_doubtful = |line: &str| {
        let is_in_comment = line.split_once('#').is_some_and(|(before, _)| {
            before.is_ascii() && ['"', '\''].iter().all(|quote| before.matches(*quote).count() % 2 == 0)
        });
        !(line.is_ascii() || is_in_comment || is_western(line))
    };
    let Some(index) = decoded.text.lines().position(is_doubtful) else { return Ok(()) };
    Err(Problem::new(
        Place::line(file, index + 1),
        "The file is not in UTF-8 but in a legacy code page, and a name is too short to tell which encoding.",
        "Save it as UTF-8 (in Notepad: Save as, Encoding), or name the encoding in its first line, like \
         \"# encoding: GBK\". Others are Big5, Shift_JIS, EUC-KR and windows-1250 to windows-1258.",
    ))
}

pub(crate) fn parse<T: DeserializeOwned>(file: &str, text: &str) -> Result<T, Problem> {
    toml::from_str(text).map_err(|error: toml::de::Error| {
        let (message, mend) = explain(error.message());
        // A key that the file as a whole lacks has no line of its own.
        let span =
            error.span().filter(|span| span.start > 0 || !error.message().starts_with("missing field"));
        let line = span.map(|span| line_at(text, span.start));
        let shown = line.and_then(|line| text.lines().nth(line - 1)).map(|line| text::quote(line.trim()));
        let message = shown.map_or(format!("{message}."), |shown| format!("{message}, in {shown}."));
        Problem::new(Place { line, ..Place::file(file) }, message, mend)
    })
}

/// The parser's words, for someone who is no programmer.
fn explain(error: &str) -> (String, String) {
    let error = error.trim().replace('`', "\"");
    let (found, expected) = error.split_once(", expected ").unwrap_or((&error, ""));
    let choices = format!("Use {expected}.");
    if let Some(key) = found.strip_prefix("unknown field ") {
        (format!("There is no key {key} here"), choices)
    } else if let Some(word) = found.strip_prefix("unknown variant ") {
        (format!("{word} is not a known value"), choices)
    } else if let Some(key) = found.strip_prefix("missing field ") {
        (format!("The key {key} is missing"), "Add it.".into())
    } else if found.starts_with("invalid type") || found.starts_with("invalid value") {
        let wanted = match expected {
            "f64" | "u8" | "u16" | "u32" | "u64" => "a number, without quotation marks or a unit",
            "a string" => "text in quotation marks",
            "a boolean" => "true or false",
            "a sequence" => "a list in [brackets], or a section in [[double brackets]]",
            _ if expected == "a map" || expected.starts_with("struct") => "a table, like { Main = 5 }",
            other => other,
        };
        ("The value is of the wrong kind".into(), format!("Write {wanted}."))
    } else {
        let mend = "Write each line as key = value, with text in straight quotation marks and a decimal point in numbers.";
        (format!("This is not valid TOML ({error})"), mend.into())
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
}

/// Where a path like `exposure.1.position_order` is written, or as much of it as exists.
fn offset_of(text: &str, path: &str) -> Option<usize> {
    let root = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let (mut value, mut offset) = (&root, None);
    for step in path.split('.') {
        let next = step.parse::<usize>().ok().and_then(|index| value.get(index)).or_else(|| value.get(step));
        let Some(next) = next else { break };
        (value, offset) = (next.get_ref(), Some(next.span().start));
    }
    offset
}
