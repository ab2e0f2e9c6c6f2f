//! The picture of a recipe in the manual.

use std::{env, fs, path::Path};

use embedded_graphics::{image::Image, pixelcolor::Gray4, prelude::*};
use ssd13xx::sim::Picture;

const BORDER: u32 = 4;

/// What the screen showed while a recipe ran: one picture, or several moments or screens.
pub struct Shown(pub(crate) Vec<Picture>);

impl From<Picture> for Shown {
    fn from(picture: Picture) -> Self {
        Self(vec![picture])
    }
}

impl Shown {
    /// Compares the pictures with the manual's file, or rewrites that if `UPDATE_SNAPSHOTS` is set.
    pub fn is_pictured_as(self, name: &str) {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../docs/images/recipes/{name}.png"));
        let mut png = Vec::new();
        self.side_by_side().write_png(&mut png, 2).unwrap();
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, &png).unwrap();
        }
        let remedy = "docs/architecture.md says how to remake it";
        assert!(fs::read(path).is_ok_and(|file| file == png), "{name}.png is stale; {remedy}\n{:?}", self.0);
    }

    /// On grey, so that the edges of each screen show.
    fn side_by_side(&self) -> Picture {
        let cell = self.0[0].size() + Size::new_equal(BORDER);
        let mut page =
            Picture::new(Size::new(cell.width * self.0.len() as u32, cell.height) + Size::new_equal(BORDER));
        let Ok(()) = page.clear(Gray4::new(3));
        for (index, picture) in (0..).zip(&self.0) {
            let Ok(()) = Image::new(picture, Point::zero() + Size::new(BORDER + index * cell.width, BORDER))
                .draw(&mut page);
        }
        page
    }
}
