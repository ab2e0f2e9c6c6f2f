//! Grey images, painted through their levels as anti-aliased glyphs are.

use embedded_graphics_core::{geometry::Point, pixelcolor::Gray4};

use super::{Canvas, Sealed, span::Span, stencil::Brush};
use crate::PackedImage;

impl PackedImage<'_, Gray4> {
    /// Draws the image as a shape in `color`, with its soft edges blended into whatever is on the canvas.
    ///
    /// Each grey level of the image says how much of that pixel is covered. Level 0 leaves the background as it is,
    /// level 15 replaces it with `color`, and the levels between mix the two, exactly as anti-aliased text does. So one
    /// icon looks right in any colour on any background, including dark on light.
    ///
    /// Like text, the image's whole area counts as changed for the next flush, unless the display has a shadow buffer.
    /// Blending the same image twice at one place makes its edges stronger, so redraw the background first.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
    /// use ssd13xx::{PackedImage, buffer::Frame, packed_image, panel::Ssd1327_128x96};
    ///
    /// // A dot with soft edges. For a real icon, use `include_image!` with `color = Gray4`.
    /// const DOT: PackedImage<Gray4> = packed_image!(Gray4, 3, &[0x2F, 0x20]);
    ///
    /// let mut canvas = Frame::<Ssd1327_128x96>::new();
    /// canvas.clear(Gray4::new(8))?;
    /// DOT.blend_onto(&mut canvas, Point::zero(), Gray4::WHITE);
    /// assert_eq!(canvas.as_image().as_bytes()[..2], [0x9F, 0x98]);
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    pub fn blend_onto(&self, canvas: &mut impl Canvas<Color = Gray4>, top_left: Point, color: Gray4) {
        let view = Sealed::view_of(canvas);
        let corner = self.along_packing(view.in_picture(top_left));
        let columns = Span::new(corner.x, self.columns());
        let rows = Span::new(corner.y, self.rows());
        Brush::new(view, self.transposed, color).blend(self.as_bytes(), columns, rows);
    }
}
