//! Runs the manual's examples on the emulator, and checks what the glass shows.
//!
//! With the checks here, an example needs only one line that its reader must skip.

mod old_hal;
mod products;

use std::collections::BTreeSet;

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, iso_8859_7::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::{self, Operation},
};
use ssd13xx::{
    Canvas, Display, Error, PackedFont, PackedImage, TestPicture,
    bus::Address,
    panel::{Bus, Panel, Ssd1306_128x32, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Delay, Fault, Glass, HalError, I2c, Interface, Module, Picture, Pin, SpiBus},
};

pub use self::{
    old_hal::{OldHal, test_picture_on_an_old_hal},
    products::*,
};

type Outcome = Result<(), Error>;
type Mono = Display<Interface, Ssd1306_128x64>;
type Gray = Display<Interface, Ssd1327_128x96>;
type Font = PackedFont<'static, BinaryColor>;
type Icon = PackedImage<'static, BinaryColor>;

const MONO: Glass = Glass::SSD1306_128X64;

fn on(module: Module, example: impl FnOnce(&Module) -> Outcome) -> Picture {
    example(&module).unwrap();
    module.assert_no_violations();
    module.picture()
}

fn on_lit<P: Panel>(
    panel: P,
    glass: Glass,
    example: impl FnOnce(&mut Display<Interface, P>, &Module) -> Outcome,
) -> Picture {
    on(Module::new(glass), |module| {
        let mut display = Display::new(module.interface(Bus::I2c), panel);
        display.init(&mut module.delay())?;
        example(&mut display, module)
    })
}

fn mono(example: impl FnOnce(&mut Mono) -> Outcome) -> Picture {
    on_lit(Ssd1306_128x64, MONO, |display, _| example(display))
}

fn gray(example: impl FnOnce(&mut Gray) -> Outcome) -> Picture {
    on_lit(Ssd1327_128x96, Glass::SSD1327_128X96, |display, _| example(display))
}

fn assert_shows(picture: &Picture, thing: &impl Drawable<Color = BinaryColor>) {
    let mut expected = Picture::new(picture.size());
    let Ok(_) = thing.draw(&mut expected.color_converted());
    assert!(expected.levels().contains(&15));
    picture.assert_matches(expected);
}

fn assert_says(picture: &Picture, words: &str) {
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    assert_shows(picture, &Text::with_baseline(words, Point::zero(), style, Baseline::Top));
}

fn lit(picture: &Picture) -> impl Iterator<Item = Point> + Clone {
    picture.bounding_box().points().zip(picture.levels()).filter(|pixel| *pixel.1 > 0).map(|pixel| pixel.0)
}

fn ink(picture: &Picture) -> Rectangle {
    let corner = |end: fn(Point, Point) -> Point| lit(picture).reduce(end).unwrap();
    Rectangle::with_corners(corner(Point::component_min), corner(Point::component_max))
}

fn write(display: &mut Mono, words: &str, at: Point, color: BinaryColor) {
    let Ok(_) =
        Text::with_baseline(words, at, MonoTextStyle::new(&FONT_6X10, color), Baseline::Top).draw(display);
}

fn has_light_in(picture: &Picture, top_left: (i32, i32), size: (u32, u32)) -> bool {
    lit(picture).any(|at| Rectangle::new(top_left.into(), size.into()).contains(at))
}

pub fn hello_on_i2c(example: impl FnOnce(I2c, &mut Delay) -> Outcome) {
    let picture =
        on(Module::new(MONO).with_address(Address::X3D), |module| example(module.i2c(), &mut module.delay()));
    assert!(has_light_in(&picture, (40, 0), (10, 20)) && picture.level(110, 46) == Some(15));
}

pub fn test_picture_on_i2c(example: impl FnOnce(I2c, &mut Delay) -> Outcome) {
    assert_shows(
        &on(Module::new(MONO), |module| example(module.i2c(), &mut module.delay())),
        &TestPicture::new(),
    );
}

pub fn footer(example: impl FnOnce(I2c, &mut Delay) -> Outcome) {
    let picture = on(Module::new(MONO), |module| example(module.i2c(), &mut module.delay()));
    assert!(
        BTreeSet::from_iter(lit(&picture).map(|at| at / 8))
            .into_iter()
            .eq((0..6).map(|column| Point::new(column, 7)))
    );
}

pub fn test_picture_async(example: impl AsyncFnOnce(I2c, &mut Delay) -> Outcome) {
    test_picture_on_i2c(|i2c, delay| embassy_futures::block_on(example(i2c, delay)));
}

pub fn test_picture_on_spi(example: impl FnOnce(SpiBus, Pin, Pin, &mut Delay) -> Outcome) {
    let picture = on(Module::new(MONO), |module| {
        example(module.spi_bus(), module.dc(), module.reset(), &mut module.delay())
    });
    assert_shows(&picture, &TestPicture::new());
}

pub fn image(example: impl FnOnce(&mut Mono) -> Outcome, image: &Icon, at: Point) {
    assert_shows(&mono(example), &Image::new(image, at));
}

/// On a screen of 32 rows, which the font's line is taller than.
pub fn centred(
    example: impl FnOnce(&mut Display<Interface, Ssd1306_128x32>) -> Outcome,
    font: &Font,
    text: &str,
) {
    let picture = on_lit(Ssd1306_128x32, Glass::SSD1306_128X32, |display, _| example(display));
    let ink = ink(&picture);
    assert!(font.line_height() > 32 && " -".chars().all(|character| font.contains(character)));
    assert_eq!(ink.size, font.ink(text).size, "{picture:?}");
    let off_centre = (ink.center() - picture.bounding_box().center()).abs();
    assert!(off_centre.x <= 2 && off_centre.y <= 1, "{picture:?}");
}

pub fn setting(example: impl FnOnce(&mut Mono, &str, u8, &str)) {
    let picture = mono(|display| {
        example(display, "Brightness in the night", 80, "The screen dims from ten until six.");
        display.flush()
    });
    let expected = mono(|display| {
        display.fill_solid(&Rectangle::new(Point::zero(), Size::new(128, 10)), BinaryColor::On)?;
        write(display, "Brightness in...", Point::zero(), BinaryColor::Off);
        write(display, "80%", Point::new(110, 0), BinaryColor::Off);
        write(display, "The screen dims from\nten until six.", Point::new(4, 17), BinaryColor::On);
        display.draw_box(Rectangle::new(Point::new(0, 14), Size::new(128, 26)), 3, BinaryColor::On);
        display.flush()
    });
    picture.assert_matches(expected);
}

pub fn marquee(example: impl Fn(&mut Mono, &str, u32)) {
    let picture = mono(|display| {
        (0..=108).for_each(|frame| example(display, "A title that is too long for its bar", frame));
        display.flush()
    });
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    assert_shows(&picture, &Text::with_baseline("title that is to", Point::new(16, 3), style, Baseline::Top));
}

pub fn drift(example: impl Fn(&mut Mono, usize) -> Outcome) {
    let inks = [1, 2, 3, 4]
        .map(|minutes| ink(&mono(|display| (0..minutes).try_for_each(|minute| example(display, minute)))));
    assert!(inks.iter().all(|ink| ink.size == Size::new(127, 63)));
    assert_eq!(BTreeSet::from_iter(inks).len(), 4);
}

pub fn text(example: impl FnOnce(&mut Mono) -> Outcome, words: &str) {
    assert_says(&mono(example), words);
}

pub fn animation(example: impl FnOnce(&mut Mono, &mut Delay) -> Outcome, frames: &[(Icon, u32)]) {
    on_lit(Ssd1306_128x64, MONO, |display, module| {
        module.start_recording();
        example(display, &mut module.delay())?;
        let recording = module.take_recording();
        assert_eq!(recording.frames().count(), frames.len());
        for ((picture, _), (frame, _)) in recording.frames().zip(frames) {
            assert_shows(picture, &Image::new(frame, Point::zero()));
        }
        Ok(())
    });
}

pub fn plot(example: impl Fn(&mut Mono, &mut [u8; 128], u8) -> Outcome) {
    let history = &mut [0; 128];
    let picture =
        mono(|display| [255, 0, 0, 0].into_iter().try_for_each(|reading| example(display, history, reading)));
    assert_eq!(lit(&picture).filter(|at| at.y == 0).collect::<Vec<_>>(), [Point::new(124, 0)]);
}

pub fn dial(on_mono: impl FnOnce(&mut Mono, usize, &[u8]), on_gray: impl FnOnce(&mut Gray, usize, &[u8])) {
    let history = [0, 40, 200, 255, 180, 90, 60, 60, 120, 130, 20, 0, 90, 160, 170];
    let mono = mono(|display| {
        on_mono(display, 5, &history);
        display.flush()
    });
    let gray = gray(|display| {
        on_gray(display, 5, &history);
        display.flush()
    });
    assert!(lit(&mono).eq(lit(&gray)), "{mono:?}\n{gray:?}");
    // The bar, the scale past it, the needle's tip, the arrows' tips, and both rows of the plot's level part.
    for (x, y) in [(30, 6), (60, 32), (42, 15), (78, 4), (98, 14), (94, 53), (94, 54)] {
        assert_eq!(mono.level(x, y), Some(15), "({x}, {y}) in {mono:?}");
    }
    assert!(!has_light_in(&mono, (20, 40), (20, 24)) && mono.level(57, 32) == Some(0), "{mono:?}");
}

pub fn levels(example: impl FnOnce(&mut Gray) -> Outcome, expected: &[u8]) {
    assert_eq!(BTreeSet::from_iter(gray(example).levels()), BTreeSet::from_iter(expected));
}

/// For a white icon on a bar of level 8 in the top 24 rows.
pub fn no_dark_fringe(example: impl FnOnce(&mut Gray) -> Outcome) {
    let picture = gray(example);
    let levels = BTreeSet::from_iter(&picture.levels()[..128 * 24]);
    assert!(levels.len() > 2 && levels.first() == Some(&&8) && levels.last() == Some(&&15), "{picture:?}");
}

pub fn inverted_pin<T: OutputPin>(invert: impl Fn(Pin) -> T) {
    let module = Module::new(MONO);
    let mut inverted = invert(module.vdd());
    inverted.set_low().unwrap();
    assert!(module.has_logic_supply());
    inverted.set_high().unwrap();
    assert!(!module.has_logic_supply());
}

/// A TCA9548A with a module on each of its first two channels.
pub struct Multiplexer {
    modules: [Module; 2],
    channel: usize,
}

impl i2c::ErrorType for Multiplexer {
    type Error = HalError;
}

impl i2c::I2c for Multiplexer {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), HalError> {
        if let (0x70, [Operation::Write([channels])]) = (address, &operations) {
            self.channel = channels.trailing_zeros() as usize;
            return Ok(());
        }
        self.modules[self.channel].i2c().transaction(address, operations)
    }
}

impl DelayNs for Multiplexer {
    fn delay_ns(&mut self, ns: u32) {
        self.modules.iter().for_each(|module| module.delay().delay_ns(ns));
    }
}

pub fn multiplexed(example: impl FnOnce(Multiplexer, &mut Multiplexer) -> Outcome) {
    let modules = [MONO; 2].map(Module::new);
    let multiplexer = || Multiplexer { modules: modules.clone(), channel: 0 };
    example(multiplexer(), &mut multiplexer()).unwrap();
    for (channel, module) in (0..).zip(modules) {
        assert_shows(&on(module, |_| Ok(())), &Pixel(Point::new(channel, 0), BinaryColor::On));
    }
}

pub fn either_chip(example: impl Fn(I2c, &mut Delay) -> Outcome) {
    for (glass, address) in [(MONO, Address::X3C), (Glass::SH1106_128X64, Address::X3D)] {
        let picture =
            on(Module::new(glass).with_address(address), |module| example(module.i2c(), &mut module.delay()));
        assert_shows(&picture, &TestPicture::new());
    }
}

pub fn replug(example: impl Fn(&mut Mono, u32)) {
    let module = Module::new(MONO);
    let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_128x64);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.init(&mut module.delay()).unwrap();
    module.inject_lasting(Fault::Bus { after_bytes: 0 });
    (1..20).for_each(|frame| example(&mut display, frame));
    module.brown_out();
    assert!(!module.heal() && !module.is_lit());
    (20..=50).for_each(|frame| example(&mut display, frame));
    assert_shows(&module.picture(), &TestPicture::new());
}

pub fn other_crates(example: impl FnOnce(&mut Mono, &[u8]) -> Outcome) {
    let picture = mono(|display| example(display, include_bytes!("../../../assets/icon.bmp")));
    let (title, second_line, icon) = ((0, 0), (0, 43), (96, 0));
    assert!(
        [title, second_line, icon].into_iter().all(|at| has_light_in(&picture, at, (32, 12))),
        "{picture:?}"
    );
}

/// The picture is of other people's fonts, so only its hash is kept. Look at it before you change that.
pub fn downloads(example: impl FnOnce(&mut Mono) -> Outcome) {
    has_hash(example, 0xCE0DFD1E);
}

/// Likewise.
pub fn messages(example: impl FnOnce(&mut Mono) -> Outcome) {
    has_hash(example, 0x1F7CDEE2);
}

fn has_hash(example: impl FnOnce(&mut Mono) -> Outcome, expected: u32) {
    let picture = mono(example);
    let hash = picture
        .levels()
        .iter()
        .fold(0x811C_9DC5u32, |hash, &level| (hash ^ u32::from(level)).wrapping_mul(0x0100_0193));
    assert_eq!(hash, expected, "{picture:?}");
}
