//! PNG, rendered from the same SVG with a font that the program carries.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree, fontdb};

use super::{Plot, PlotError};

/// The typeface that plots name first. Whatever renders their SVG should be given [`fonts`].
pub const FONT_FAMILY: &str = "DejaVu Sans";

/// Enough for print: about 270 dots per inch across a page's text width.
const PNG_SCALE: u32 = 2;

/// The TrueType files of [`FONT_FAMILY`]: regular and bold.
pub fn fonts() -> [&'static [u8]; 2] {
    [dejavu::sans::regular(), dejavu::sans::bold()]
}

static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut database = fontdb::Database::new();
    for font in fonts() {
        database.load_font_source(fontdb::Source::Binary(Arc::new(font)));
    }
    Arc::new(database)
});

impl Plot {
    /// The picture as a PNG file of twice its width and height.
    pub fn png(&self) -> Result<Vec<u8>, PlotError> {
        let options = Options { fontdb: FONTS.clone(), ..Options::default() };
        let tree = Tree::from_str(&self.svg, &options).map_err(|error| PlotError(error.to_string()))?;
        let mut pixels = blank(self.width * PNG_SCALE, self.height * PNG_SCALE)?;
        let scale = PNG_SCALE as f32;
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
        encode(&pixels)
    }
}

pub(super) fn blank(width: u32, height: u32) -> Result<Pixmap, PlotError> {
    Pixmap::new(width, height)
        .ok_or_else(|| PlotError(format!("no picture can be {width} by {height} pixels")))
}

pub(super) fn encode(pixels: &Pixmap) -> Result<Vec<u8>, PlotError> {
    pixels.encode_png().map_err(|error| PlotError(error.to_string()))
}
