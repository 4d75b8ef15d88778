//! The fonts that the program carries, and the system's for whatever those lack.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use fontdb::{Database, FaceInfo, Source, Style, Weight};
use ttf_parser::Face;

/// How many missing characters a warning names.
const NAMED_IN_WARNING: usize = 12;

/// Characters up to here are measured: the alphabets, punctuation and mathematics.
const LAST_MEASURED: char = '\u{22FF}';

/// Of body text, regular and bold: each character's width in ems, by its code.
static ADVANCES: LazyLock<[Vec<f64>; 2]> = LazyLock::new(|| {
    [dejavu::sans_condensed::regular(), dejavu::sans_condensed::bold()].map(|file| {
        let Ok(face) = Face::parse(file, 0) else { return Vec::new() };
        let advance = |c| face.glyph_hor_advance(face.glyph_index(c)?);
        let ems = |c| advance(c).map_or(1.0, |units| f64::from(units) / f64::from(face.units_per_em()));
        ('\0'..=LAST_MEASURED).map(ems).collect()
    })
});

/// The width of one line of body text, in ems. Any other character counts as a square.
pub(crate) fn width(text: &str, bold: bool) -> f64 {
    let advances = &ADVANCES[usize::from(bold)];
    text.chars().map(|c| advances.get(c as usize).copied().unwrap_or(1.0)).sum()
}

/// A font file, and the index of one face in it.
pub(crate) type FontFile = (Cow<'static, [u8]>, u32);

/// The fonts for one document.
pub(crate) struct Fonts {
    pub files: Vec<FontFile>,
    /// Characters that none of them has.
    missing: BTreeSet<char>,
}

impl Fonts {
    pub fn for_texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let carried = [
            dejavu::sans_condensed::regular(),
            dejavu::sans_condensed::bold(),
            dejavu::sans::regular(),
            dejavu::sans::bold(),
        ];
        let mut files: Vec<FontFile> = carried.map(|file| (Cow::Borrowed(file), 0)).into();
        let mut missing: BTreeSet<char> =
            texts.into_iter().flat_map(str::chars).filter(needs_glyph).collect();
        for (file, index) in &files {
            missing = &missing - &covered(file, *index, &missing);
        }
        if !missing.is_empty() {
            files.extend(from_system(&mut missing));
        }
        Self { files, missing }
    }

    /// With each character that no font has written as its code, so that none becomes a blank.
    pub fn spelled_out(&self, text: &str) -> String {
        self.missing.iter().fold(text.to_owned(), |text, &c| text.replace(c, &code(c)))
    }

    pub fn warning(&self) -> Option<String> {
        let first = *self.missing.first()?;
        let mut named: Vec<String> =
            self.missing.iter().take(NAMED_IN_WARNING).map(char::to_string).collect();
        if self.missing.len() > NAMED_IN_WARNING {
            named.push(format!("and {} more", self.missing.len() - NAMED_IN_WARNING));
        }
        Some(format!(
            "No font on this computer has the characters {}. Each is printed as its code, like {}. \
             Install a font that has them and export again.",
            named.join(" "),
            code(first)
        ))
    }

    pub fn database(&self) -> Database {
        let mut database = Database::new();
        for (file, _) in &self.files {
            database.load_font_source(Source::Binary(Arc::new(file.clone())));
        }
        database
    }
}

fn code(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

fn needs_glyph(c: &char) -> bool {
    let only_shapes_others = matches!(c, '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}');
    !c.is_ascii() && !only_shapes_others
}

fn covered(file: &[u8], index: u32, wanted: &BTreeSet<char>) -> BTreeSet<char> {
    let Ok(face) = Face::parse(file, index) else { return BTreeSet::new() };
    wanted.iter().copied().filter(|&c| face.glyph_index(c).is_some_and(|glyph| glyph.0 != 0)).collect()
}

/// Takes as few of the system's fonts as show the most of `missing`, and removes what they show.
fn from_system(missing: &mut BTreeSet<char>) -> Vec<FontFile> {
    let mut system = Database::new();
    system.load_system_fonts();
    // A last-resort font has a box for every character, which is what we must not print.
    let mut faces: Vec<&FaceInfo> =
        system.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
    faces.sort_by_key(|face| {
        let is_sans = ["Sans", "Hei", "Gothic"].iter().any(|word| face.post_script_name.contains(word));
        let is_plain = face.style == Style::Normal && face.weight == Weight::NORMAL && !face.monospaced;
        (!is_plain, !is_sans, &face.post_script_name)
    });
    let coverage = |face: &&FaceInfo| system.with_face_data(face.id, |file, i| covered(file, i, missing));
    let mut offers: Vec<_> = faces.iter().filter_map(|face| Some((face.id, coverage(face)?))).collect();
    offers.sort_by_key(|(_, characters)| Reverse(characters.len()));

    let mut files = Vec::new();
    for (id, characters) in offers {
        if !characters.is_disjoint(missing)
            && let Some(file) = system.with_face_data(id, |file, index| (Cow::Owned(file.to_vec()), index))
        {
            files.push(file);
            missing.retain(|c| !characters.contains(c));
        }
    }
    files
}
