//! Logos, and figures as pixels.

use std::io::Cursor;
use std::sync::Arc;

use image::ImageFormat;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use crate::fonts::Fonts;
use crate::{Error, Figure};

/// Far more than a logo needs in print, and keeps a photograph from swelling every file.
const LONGEST_SIDE: u32 = 1000;
/// About 250 dots per inch on the page.
const FIGURE_SCALE: u32 = 2;

/// A picture that every format can show.
#[derive(Debug, Clone)]
pub struct Picture {
    pub(crate) png: Vec<u8>,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl Picture {
    /// Reads a PNG or JPEG file.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        let mut image = match image::guess_format(file) {
            Ok(ImageFormat::Png | ImageFormat::Jpeg) => image::load_from_memory(file).map_err(Error::of)?,
            _ => return Err(Error::of("it is neither a PNG nor a JPEG picture")),
        };
        if image.width().max(image.height()) > LONGEST_SIDE {
            image = image.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
        }
        let mut png = Vec::new();
        image.write_to(Cursor::new(&mut png), ImageFormat::Png).map_err(Error::of)?;
        Ok(Self { png, width: image.width(), height: image.height() })
    }

    /// The largest size in its own proportions that fits a box.
    pub(crate) fn fitted(&self, width: f64, height: f64) -> (f64, f64) {
        let (own_width, own_height) = (f64::from(self.width), f64::from(self.height));
        let scale = (width / own_width).min(height / own_height);
        (own_width * scale, own_height * scale)
    }

    pub(crate) fn of_figure(figure: &Figure, fonts: &Fonts) -> Result<Self, Error> {
        let options = Options { fontdb: Arc::new(fonts.database()), ..Options::default() };
        let tree = Tree::from_str(&fonts.spelled_out(&figure.svg), &options).map_err(Error::of)?;
        let (width, height) = (figure.width * FIGURE_SCALE, figure.height * FIGURE_SCALE);
        let mut pixels = Pixmap::new(width, height).ok_or_else(|| Error::of("a figure has no size"))?;
        let scale = FIGURE_SCALE as f32;
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
        Ok(Self { png: pixels.encode_png().map_err(Error::of)?, width, height })
    }
}
