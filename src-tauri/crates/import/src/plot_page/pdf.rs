//! A PDF's text layer, line by line as it is laid out.

use std::io::{self, Read};
use std::panic::catch_unwind;
use std::sync::Arc;

use hayro_interpret::font::{FontData, Glyph};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{Name, Object};
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, GlyphDrawMode, Image, InterpreterCache, InterpreterSettings, Paint,
    PathDrawMode, SoftMask, interpret_page,
};
use kurbo::{Affine, BezPath, Point, Rect};

use crate::Problem;
use crate::limits::{self, MAX_BYTES};

/// A glyph's own units are thousandths of the font's size.
const EM: f64 = 1000.0;
/// Far more than fit on a page.
const MOST_GLYPHS_ON_A_PAGE: usize = 200_000;

pub(crate) fn is_pdf(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"%PDF-")
}

/// The text of each page.
pub(crate) fn text(file: &str, bytes: &[u8]) -> Result<Vec<String>, Problem> {
    limits::check_size(file, bytes.len() as u64)?;
    // A damaged file can make a reader panic. That must end in a message like any other damage.
    catch_unwind(|| read(file, bytes)).unwrap_or_else(|_| Err(damaged(file)))
}

fn damaged(file: &str) -> Problem {
    Problem::in_file(file, "The PDF is damaged.", "Print or export it again.")
}

fn read(file: &str, bytes: &[u8]) -> Result<Vec<String>, Problem> {
    let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(_) => {
            Problem::in_file(file, "The PDF has a password.", "Save it without one.")
        }
        LoadPdfError::Invalid => damaged(file),
    })?;
    check_unpacked_size(file, &pdf)?;
    let settings = InterpreterSettings {
        // Only the letters and their widths matter, so any font will do for one that is not embedded.
        font_resolver: Arc::new(|_| Some((Arc::new(dejavu::sans::regular()) as FontData, 0))),
        render_annotations: false,
        ..InterpreterSettings::default()
    };
    let (cache, mut pages, mut size) = (InterpreterCache::new(), Vec::new(), 0);
    for page in pdf.pages().iter() {
        let (width, height) = page.render_dimensions();
        let upright = Affine::new(page.initial_transform(true).as_coeffs());
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut letters = Letters::default();
        interpret_page(
            page,
            &mut Context::new(upright, bounds, &cache, pdf.xref(), settings.clone()),
            &mut letters,
        );
        let text = letters.into_text();
        size += text.len() as u64;
        if size > MAX_BYTES {
            return Err(limits::too_large_unpacked(file));
        }
        pages.push(text);
    }
    Ok(pages)
}

/// Pictures do not count: they are never unpacked.
fn check_unpacked_size(file: &str, pdf: &Pdf) -> Result<(), Problem> {
    let mut left = MAX_BYTES;
    for object in pdf.objects() {
        let Object::Stream(stream) = object else { continue };
        if stream.dict().get::<Name>(b"Subtype".as_slice()).is_some_and(|kind| &*kind == b"Image") {
            continue;
        }
        let packed = stream.raw_data();
        let mut unpacked = flate2::read::ZlibDecoder::new(&*packed).take(left + 1);
        // A stream that is not deflated fails here, and is no larger than the file.
        let _ = io::copy(&mut unpacked, &mut io::sink());
        left = left
            .checked_sub(unpacked.get_ref().total_out())
            .ok_or_else(|| limits::too_large_unpacked(file))?;
    }
    Ok(())
}

struct Letter {
    text: String,
    at: Point,
    size: f64,
    width: f64,
}

#[derive(Default)]
struct Letters(Vec<Letter>);

impl Letters {
    fn into_text(mut self) -> String {
        self.0.sort_by(|a, b| a.at.y.total_cmp(&b.at.y));
        let mut text = String::new();
        // A subscript is less than half a line lower.
        for line in self.0.chunk_by_mut(|a, b| b.at.y - a.at.y < 0.45 * a.size.max(b.size)) {
            line.sort_by(|a, b| a.at.x.total_cmp(&b.at.x));
            let mut previous: Option<&Letter> = None;
            for letter in line.iter() {
                // Some printers make bold text by printing it twice.
                if previous.is_some_and(|before| {
                    before.text == letter.text && letter.at.x - before.at.x < 0.1 * letter.size
                }) {
                    continue;
                }
                if previous
                    .is_some_and(|before| letter.at.x - (before.at.x + before.width) > 0.17 * letter.size)
                {
                    text.push(' ');
                }
                text.push_str(&letter.text);
                previous = Some(letter);
            }
            text.push('\n');
        }
        text.replace('\u{c}', " ")
    }
}

impl Device<'_> for Letters {
    fn draw_glyph(&mut self, glyph: &Glyph<'_>, page: Affine, own: Affine, _: &Paint<'_>, _: &GlyphDrawMode) {
        let place = page * own;
        let at = place * Point::ZERO;
        let size = (place * Point::new(0.0, EM)).distance(at);
        let advance = match glyph {
            Glyph::Outline(outline) => outline.advance_width().map(f64::from),
            Glyph::Type3(_) => None,
        };
        let text = match glyph.as_unicode() {
            Some(BfString::Char(c)) => c.to_string(),
            Some(BfString::String(text)) => text,
            None => char::REPLACEMENT_CHARACTER.to_string(),
        };
        if self.0.len() < MOST_GLYPHS_ON_A_PAGE {
            self.0.push(Letter {
                text,
                at,
                size,
                width: (place * Point::new(advance.unwrap_or(EM), 0.0)).distance(at),
            });
        }
    }

    fn set_soft_mask(&mut self, _: Option<SoftMask<'_>>) {}
    fn set_blend_mode(&mut self, _: BlendMode) {}
    fn draw_path(&mut self, _: &BezPath, _: Affine, _: &Paint<'_>, _: &PathDrawMode) {}
    fn draw_image(&mut self, _: Image<'_, '_>, _: Affine) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip_path(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
