//! The one place where bytes become text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::{Place, Problem, limits};

/// A file's text: composed (NFC), with `\n` for every kind of line end and no byte-order mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    /// The file is in a legacy code page, which nothing in it names.
    pub guessed: bool,
}

pub fn decode(file: &str, bytes: &[u8]) -> Result<Decoded, Problem> {
    limits::check_size(file, bytes.len() as u64)?;
    let marked = Encoding::for_bom(bytes);
    let body = &bytes[marked.map_or(0, |(_, mark)| mark)..];
    let wide = marked.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(body)).filter(|e| *e != UTF_8);
    let (text, encoding, guessed) = match (wide, std::str::from_utf8(body)) {
        (Some(encoding), _) => (encoding.decode_without_bom_handling(body).0.into_owned(), encoding, false),
        (None, Ok(text)) => (text.to_owned(), UTF_8, false),
        (None, Err(_)) if marked.is_some() || is_mostly_utf8(body) => (mend_utf8(body), UTF_8, true),
        (None, Err(_)) => {
            let encoding = code_page(body);
            (encoding.decode_without_bom_handling(body).0.into_owned(), encoding, true)
        }
    };
    if is_binary(&text) {
        return Err(Problem::in_file(
            file,
            "This is not a text file, nor a workbook of a known kind.",
            "Save it as XLSX or CSV.",
        ));
    }
    Ok(Decoded { text: tidy(text), encoding: encoding.name(), guessed })
}

/// For a file whose first line names its encoding as `label`.
pub(crate) fn decode_as(file: &str, bytes: &[u8], label: &str) -> Result<Decoded, Problem> {
    let refuse = |message: String| {
        let mend =
            "Name its encoding, such as GBK, Big5, Shift_JIS, EUC-KR or windows-1251, or save it as UTF-8.";
        Problem::new(Place::line(file, 1), message, mend)
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| refuse(format!("There is no encoding {}.", quote(label))))?;
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| refuse(format!("The file is not in {}, as this line says.", encoding.name())))?;
    Ok(Decoded { text: tidy(text.into_owned()), encoding: encoding.name(), guessed: false })
}

/// Text for comparing: lower case, plain forms of full-width and unit signs, single spaces, plain dashes.
pub fn fold(text: &str) -> String {
    let plain = if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        let visible = text.nfkc().filter(|c| !is_invisible(*c));
        visible.map(|c| if is_dash(c) { '-' } else { c }).flat_map(char::to_lowercase).collect()
    };
    let mut folded = String::with_capacity(plain.len());
    for word in plain.split(|c: char| c.is_whitespace() || c == '\0').filter(|word| !word.is_empty()) {
        if !folded.is_empty() {
            folded.push(' ');
        }
        folded.push_str(word);
    }
    folded
}

/// Only the letters and digits of [`fold`], so that `Left-Cheek` and `left cheek` are equal.
pub fn squeeze(text: &str) -> String {
    let mut folded = fold(text);
    folded.retain(char::is_alphanumeric);
    folded
}

/// A user's text as a message quotes it: on one line, cut short, and with no control characters.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{more}\"")
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\0' || is_invisible(c))
}

pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}')
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// UTF-16 of mostly Latin text has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| sample.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd, pairs) = (zeros(0), zeros(1), sample.len() / 2);
    if odd * 2 > pairs && even * 8 < odd {
        Some(UTF_16LE)
    } else if even * 2 > pairs && odd * 8 < even {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    good >= 2 * stray
}

/// UTF-8 that was edited in a Western Windows program: the stray bytes are of that code page.
fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    // A table whose only high bytes are lone signs (– ° ± ² µ ×) gives a detector no language to go by.
    const SIGNS: [u8; 8] = [0x96, 0x97, 0xa0, 0xb0, 0xb1, 0xb2, 0xb5, 0xd7];
    let only_signs = bytes.iter().all(|byte| byte.is_ascii() || SIGNS.contains(byte));
    if only_signs && bytes.windows(2).all(|pair| pair[0].is_ascii() || pair[1].is_ascii()) {
        return WINDOWS_1252;
    }
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(64);
    let end = bytes.len().min(start + 65_536);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The Latin code pages share most letters.
    let [western, guessed] =
        [WINDOWS_1252, guess].map(|encoding| encoding.decode_without_bom_handling(bytes).0);
    if western == guessed { WINDOWS_1252 } else { guess }
}

fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    controls > 4 && controls * 20 > sample.len()
}

fn tidy(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Old Windows programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if text.is_ascii() || unicode_normalization::is_nfc(&text) { text } else { text.nfc().collect() }
}
