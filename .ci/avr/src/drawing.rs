//! A seeded drawing, and a hash of the bytes that are sent for it.

use embedded_graphics_core::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Canvas, Display, Error, PackedFont, Rotation, Screen,
    bus::{DataFormat, DisplayError, WriteOnlyDataCommand},
    panel::{ColorOf, Panel},
};

const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10, chars = "0123456789");
const ROTATIONS: [Rotation; 3] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180];
const FRAMES: u32 = 12;

/// FNV-1a of each byte and its kind.
struct Hash(u32);

impl Hash {
    const NEW: Self = Self(0x811C_9DC5);

    fn add(&mut self, kind: u32, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = bytes else { return Err(DisplayError::DataFormatNotImplemented) };
        bytes.iter().for_each(|&byte| self.0 = (self.0 ^ kind ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        Ok(())
    }
}

impl WriteOnlyDataCommand for Hash {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.add(0, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.add(0x100, data)
    }
}

struct NoWait;

impl DelayNs for NoWait {
    fn delay_ns(&mut self, _ns: u32) {}
}

struct Random(u32);

impl Random {
    fn byte(&mut self) -> u8 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 24) as u8
    }

    fn point(&mut self, screen: Size) -> Point {
        let mut around = |side: u32| ((u32::from(self.byte()) * (side + 16)) >> 8) as i32 - 8;
        Point::new(around(screen.width), around(screen.height))
    }
}

fn draw(canvas: &mut impl Canvas<Color: From<Gray4>>, seed: u32) {
    let random = &mut Random(seed);
    let screen = canvas.size();
    for _ in 0..8 {
        let at = random.point(screen);
        let area = Rectangle::new(at, Size::new((random.byte() / 4).into(), (random.byte() / 8).into()));
        let color = Gray4::new(random.byte() >> 4 | 4).into();
        match random.byte() >> 5 {
            0 | 6 => _ = canvas.draw_iter([Pixel(at, color)]),
            1 => _ = canvas.fill_solid(&area, color),
            2 => canvas.draw_line(at, random.point(screen), color),
            3 => canvas.draw_box(area, 5, color),
            4 => canvas.invert(area),
            _ => _ = canvas.draw_text(&FONT, "90\n17", at, color),
        }
    }
}

fn draw_triangle_and_arc(canvas: &mut impl Canvas<Color: From<Gray4>>, seed: u32) {
    let random = &mut Random(seed);
    let screen = canvas.size();
    let color = Gray4::WHITE.into();
    canvas.fill_triangle([(); 3].map(|()| random.point(screen)), color);
    let start = i32::from(random.byte()) * 2 - 200;
    let angles = start..start + i32::from(random.byte()) * 3 / 2;
    canvas.draw_arc(random.point(screen), random.byte().into(), (random.byte() / 16).into(), angles, color);
}

fn show(screen: &mut impl Screen<Color: From<Gray4>>) -> Result<(), Error> {
    screen.init(&mut NoWait)?;
    for rotation in ROTATIONS {
        screen.set_rotation(rotation)?;
        for frame in 0..FRAMES {
            if frame % 4 == 0 {
                screen.clear(BinaryColor::Off.into())?;
            }
            draw(screen, frame);
            screen.flush()?;
        }
    }
    Ok(())
}

pub fn in_a_frame<P: Panel>(panel: P) -> Result<u32, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let mut display = Display::new(Hash::NEW, panel);
    show(&mut display).map(|()| display.interface().0)
}

pub fn with_a_shadow<P: Panel>(panel: P) -> Result<u32, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let mut display = Display::new(Hash::NEW, panel).with_shadow();
    show(&mut display).map(|()| display.interface().0)
}

/// These two shapes are drawn apart from the others, since all together do not fit in 32 KB of flash.
pub fn triangles_and_arcs<P: Panel>(panel: P) -> Result<u32, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let mut display = Display::from_strips(Hash::NEW, panel);
    display.init(&mut NoWait)?;
    for frame in 0..FRAMES {
        display.draw_strips(|strip| draw_triangle_and_arc(strip, frame))?;
    }
    Ok(display.interface().0)
}

pub fn in_strips<P: Panel>(panel: P) -> Result<u32, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let mut display = Display::from_strips(Hash::NEW, panel);
    display.init(&mut NoWait)?;
    for rotation in ROTATIONS {
        display.set_rotation(rotation)?;
        (0..FRAMES / 3).try_for_each(|frame| display.draw_strips(|strip| draw(strip, frame)))?;
    }
    Ok(display.interface().0)
}
