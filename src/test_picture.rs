use embedded_graphics_core::{
    Drawable, Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use crate::controller::Color;

/// A picture that reveals a wrong panel type or setting at a glance. It fills any draw target.
///
/// [Troubleshooting](crate::manual::troubleshooting#the-picture-is-wrong) shows how it looks with each mistake.
///
/// | It should show | If it does not, check |
/// |---|---|
/// | a thin border on all four edges, and no random dots | the size, and the column and row offsets |
/// | one unbroken diagonal from the top right corner | the COM wiring, or the SSD1327's nibble order if the line is jagged |
/// | an F at the top left, the right way round | the rotation and mirroring |
/// | on the SSD1327, a ramp along the bottom, brightest at the right | the grey table and inversion |
///
/// ```
/// use embedded_graphics::Drawable;
/// use ssd13xx::{Display, TestPicture, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X32);
/// # let (i2c, mut delay) = (module.i2c(), module.delay());
///
/// let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x32);
/// TestPicture::new().draw(&mut display)?;
/// display.init(&mut delay)?;
/// # assert_eq!(module.picture().level(127, 31), Some(15));
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TestPicture<C>(core::marker::PhantomData<C>);

impl<C> TestPicture<C> {
    /// Creates the picture. It takes its colour type from the target that you draw it on.
    #[must_use]
    pub const fn new() -> Self {
        Self(core::marker::PhantomData)
    }
}

impl<C> Default for TestPicture<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Color> Drawable for TestPicture<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size: Size { width, height } } = target.bounding_box();
        let on = C::from(BinaryColor::On);
        let off = C::from(BinaryColor::Off);
        let at = |x: u32, y: u32| {
            Point::new(top_left.x.saturating_add_unsigned(x), top_left.y.saturating_add_unsigned(y))
        };
        let mut fill = |x, y, width, height, color| {
            target.fill_solid(&Rectangle::new(at(x, y), Size::new(width, height)), color)
        };

        fill(0, 0, width, height, on)?;
        fill(1, 1, width.saturating_sub(2), height.saturating_sub(2), off)?;

        let side = width.min(height);
        let stroke = (side / 12).max(1);
        fill(3, 3, stroke, 5 * stroke, on)?;
        fill(3, 3, 4 * stroke, stroke, on)?;
        fill(3, 3 + 2 * stroke, 3 * stroke, stroke, on)?;

        if C::GRAY {
            let step = width.saturating_sub(6) / 16;
            let top = height.saturating_sub(3 + 2 * stroke);
            for level in 0..16 {
                fill(3 + u32::from(level) * step, top, step, 2 * stroke, C::from_low_bits(level))?;
            }
        }

        target.draw_iter((0..side).map(|step| Pixel(at(width - 1 - step, step), on)))
    }
}
