//! Runs the manual's examples on the emulator, and checks what the glass shows.
//!
//! With the checks here, an example needs only one line that its reader must skip.

mod board;
mod old_hal;
mod products;
mod shown;

use std::{cell::RefCell, collections::BTreeSet, ops::Range};

use embedded_graphics::{
    image::Image,
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10, iso_8859_1, iso_8859_5, iso_8859_7},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
    i2c::{self, Operation},
};
use ssd13xx::{
    Canvas, Display, Error, PackedFont, PackedImage, PolledDisplay, Progress, Screen, TestPicture,
    bus::Address,
    panel::{Bus, Panel, Ssd1306_128x32, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Delay, Fault, Glass, HalError, I2c, Interface, Module, Picture, Pin, SpiBus},
};

pub use self::{
    board::Board,
    old_hal::{OldHal, test_picture_on_an_old_hal},
    products::*,
    shown::Shown,
};

type Outcome = Result<(), Error>;
type Mono = Display<Interface, Ssd1306_128x64>;
type Gray = Display<Interface, Ssd1327_128x96>;
/// The recipes that only draw are run on this type, which has no `flush`.
type Polled<P = Ssd1306_128x64> = PolledDisplay<Interface, P>;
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

fn drawn<P: Panel + Default>(glass: Glass, example: impl FnOnce(&mut Polled<P>)) -> Picture {
    on(Module::new(glass), |module| {
        let mut display = PolledDisplay::new(Display::new(module.interface(Bus::I2c), P::default()));
        example(&mut display);
        while display.poll(module.elapsed().as_millis() as u32, 32)? != Progress::Done {
            module.delay().delay_ms(1);
        }
        Ok(())
    })
}

fn assert_shows(picture: &Picture, thing: &impl Drawable<Color = BinaryColor>) {
    let mut expected = Picture::new(picture.size());
    let Ok(_) = thing.draw(&mut expected.color_converted());
    assert!(expected.levels().contains(&15));
    picture.assert_matches(expected);
}

fn assert_says(picture: &Picture, words: &str, at: Point) {
    let style = MonoTextStyle::new(&iso_8859_1::FONT_10X20, BinaryColor::On);
    assert_shows(picture, &Text::with_baseline(words, at, style, Baseline::Top));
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

pub fn test_picture_on_i2c(example: impl FnOnce(I2c, &mut Delay) -> Outcome) -> Shown {
    let picture = on(Module::new(MONO), |module| example(module.i2c(), &mut module.delay()));
    assert_shows(&picture, &TestPicture::new());
    picture.into()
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

pub fn test_picture_on_spi<T>(
    example: impl FnOnce(SpiBus, board::Pin, board::Pin, &mut Delay) -> Result<T, Error>,
) {
    let module = Module::new(MONO);
    let board = Board::new(&module);
    let _kept =
        example(module.spi_bus(), board.dc(), board.reset(PinState::Low), &mut module.delay()).unwrap();
    board.assert_drives_every_pin();
    assert_shows(&on(module, |_| Ok(())), &TestPicture::new());
}

pub fn image(example: impl FnOnce(&mut Polled), image: &Icon, at: Point) -> Shown {
    let picture = drawn(MONO, example);
    assert_shows(&picture, &Image::new(image, at));
    picture.into()
}

/// On a screen of 32 rows, which the font's line is taller than.
pub fn centred(example: impl FnOnce(&mut Polled<Ssd1306_128x32>), font: &Font, text: &str) -> Shown {
    let picture = drawn(Glass::SSD1306_128X32, example);
    let ink = ink(&picture);
    assert!(font.line_height() > 32 && " -".chars().all(|character| font.contains(character)));
    assert_eq!(ink.size, font.ink(text).size, "{picture:?}");
    let off_centre = (ink.center() - picture.bounding_box().center()).abs();
    assert!(off_centre.x <= 2 && off_centre.y <= 1, "{picture:?}");
    picture.into()
}

pub fn setting(example: impl FnOnce(&mut Mono, &str, u8, &str)) -> Shown {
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
    picture.into()
}

pub fn marquee(example: impl Fn(&mut Mono, &str, u32)) -> Shown {
    let pictures = [36, 108, 180].map(|last| {
        mono(|display| {
            (0..=last).for_each(|frame| example(display, "A title that is too long for its bar", frame));
            display.flush()
        })
    });
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let expected = mono(|display| {
        display.draw_box(Rectangle::new(Point::new(12, 23), Size::new(104, 18)), 3, BinaryColor::On);
        Text::with_baseline("title that is to", Point::new(16, 27), style, Baseline::Top).draw(display)?;
        display.flush()
    });
    pictures[1].assert_matches(expected);
    Shown(pictures.into())
}

pub fn drift(example: impl Fn(&mut Polled, usize)) -> Shown {
    let pictures = [1, 2, 3, 4]
        .map(|minutes| drawn(MONO, |display| (0..minutes).for_each(|minute| example(display, minute))));
    let inks = pictures.each_ref().map(ink);
    assert!(inks.iter().all(|ink| ink.size == Size::new(127, 63)));
    assert_eq!(BTreeSet::from_iter(inks).len(), 4);
    let [first, _, third, _] = pictures;
    Shown(vec![first, third])
}

/// Each line is in embedded-graphics' font, and the lines begin at these points.
fn lines(example: impl FnOnce(&mut Polled), lines: &[(&str, &MonoFont<'_>, (i32, i32))]) -> Shown {
    let picture = drawn(MONO, example);
    let mut expected = Picture::new(picture.size());
    for &(line, font, at) in lines {
        let style = MonoTextStyle::new(font, Gray4::WHITE);
        let Ok(_) = Text::with_baseline(line, at.into(), style, Baseline::Top).draw(&mut expected);
    }
    picture.assert_matches(expected);
    picture.into()
}

pub fn weather(example: impl FnOnce(&mut Polled)) -> Shown {
    let greek = ("Αθήνα  21 °C", &iso_8859_7::FONT_9X15, (10, 12));
    let cyrillic = ("Москва -4", &iso_8859_5::FONT_9X15, (10, 36));
    lines(example, &[greek, cyrillic, ("°C", &iso_8859_1::FONT_9X15, (100, 36))])
}

pub fn greetings(example: impl FnOnce(&mut Polled), font: &Font) -> Shown {
    assert!(font.contains('ß') && font.contains('7') && !font.contains('ä'));
    let german = ("Grüß dich", &iso_8859_1::FONT_9X15, (24, 9));
    let russian = ("Привет", &iso_8859_5::FONT_9X15, (24, 24));
    lines(example, &[german, russian, ("Γεια σου", &iso_8859_7::FONT_9X15, (24, 39))])
}

pub fn animation(example: impl Fn(&mut Polled, u32), frames: &[(Icon, u32)]) -> Shown {
    let mut pictures = Vec::new();
    let mut now_ms = frames.iter().map(|(_, ms)| ms).sum();
    for (frame, ms) in frames {
        let [first, last] = [now_ms, now_ms + ms - 1].map(|at| drawn(MONO, |display| example(display, at)));
        assert_shows(&first, &Image::with_center(frame, first.bounding_box().center()));
        last.assert_matches(&first);
        pictures.push(first);
        now_ms += ms;
    }
    Shown(pictures.into_iter().step_by(3).collect())
}

pub fn plot(example: impl Fn(&mut Polled, &mut [u8; 128], u8)) -> Shown {
    let history = &mut [0; 128];
    let picture = drawn(MONO, |display| {
        [255, 0, 0, 0].into_iter().for_each(|reading| example(display, history, reading))
    });
    assert_eq!(lit(&picture).filter(|at| at.y == 0).collect::<Vec<_>>(), [Point::new(124, 0)]);
    let wave = |x: u8| 128.0 + 75.0 * (f32::from(x) / 14.0).sin() + 35.0 * (f32::from(x) / 3.5).sin();
    drawn(MONO, |display| (0..128).for_each(|x| example(display, history, wave(x) as u8))).into()
}

pub fn dial(
    on_mono: impl FnOnce(&mut Mono, usize, &[u8]),
    on_gray: impl FnOnce(&mut Gray, usize, &[u8]),
) -> Shown {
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
    mono.into()
}

pub fn levels(example: impl FnOnce(&mut Polled<Ssd1327_128x96>), expected: &[u8]) -> Shown {
    let picture = drawn(Glass::SSD1327_128X96, example);
    assert_eq!(BTreeSet::from_iter(picture.levels()), BTreeSet::from_iter(expected));
    picture.into()
}

/// For a white icon on level 5 in the left half, and one of level 2 on level 12 in the right half.
pub fn no_fringe(example: impl FnOnce(&mut Polled<Ssd1327_128x96>)) -> Shown {
    let picture = drawn(Glass::SSD1327_128X96, example);
    for (half, darkest, lightest) in [(0..64, 5, 15), (64..128, 2, 12)] {
        let levels = BTreeSet::from_iter(picture.levels().chunks(128).flat_map(|row| &row[half.clone()]));
        assert!(levels.len() > 2, "{picture:?}");
        assert_eq!((levels.first(), levels.last()), (Some(&&darkest), Some(&&lightest)), "{picture:?}");
    }
    picture.into()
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

pub fn multiplexed<S: Screen>(
    start: impl Fn(&'static RefCell<Multiplexer>, u8, &mut Multiplexer) -> Result<S, Error>,
) -> Shown {
    let modules = [MONO; 2].map(Module::new);
    let multiplexer = || Multiplexer { modules: modules.clone(), channel: 0 };
    let i2c = &*Box::leak(Box::new(RefCell::new(multiplexer())));
    let delay = &mut multiplexer();
    let mut screens = [0, 1].map(|channel| start(i2c, channel, delay).unwrap());
    screens.iter_mut().for_each(|screen| screen.sleep(delay).unwrap());
    assert!(!modules.iter().any(Module::has_panel_supply));
    screens.iter_mut().for_each(|screen| screen.wake(delay).unwrap());
    let pictures = modules.map(|module| on(module, |_| Ok(())));
    for (channel, picture) in pictures.iter().enumerate() {
        assert_says(picture, &format!("Screen {channel}"), Point::new(24, 22));
    }
    Shown(pictures.into())
}

pub fn either_chip(example: impl Fn(I2c, &mut Delay) -> Outcome) -> Shown {
    let [first, second] =
        [(MONO, Address::X3C), (Glass::SH1106_128X64, Address::X3D)].map(|(glass, address)| {
            on(Module::new(glass).with_address(address), |module| example(module.i2c(), &mut module.delay()))
        });
    assert_shows(&first, &TestPicture::new());
    second.assert_matches(first);
    second.into()
}

pub fn replug(example: impl Fn(&mut Mono, &mut Delay, &mut bool, u32)) {
    for is_there_at_first in [false, true] {
        let picture = on(Module::new(MONO), |module| {
            let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_128x64);
            TestPicture::new().draw(&mut display)?;
            let mut is_running = false;
            let mut run = |frames: Range<u32>| {
                frames.for_each(|frame| example(&mut display, &mut module.delay(), &mut is_running, frame));
            };
            if is_there_at_first {
                run(0..10);
                assert!(module.is_lit());
            }
            module.inject(Fault::Absent);
            run(10..70);
            module.brown_out();
            assert!(module.heal() && !module.is_lit());
            run(70..101);
            Ok(())
        });
        assert_shows(&picture, &TestPicture::new());
    }
}

pub fn other_crates(example: impl FnOnce(&mut Polled, &[u8])) -> Shown {
    let picture = drawn(MONO, |display| example(display, include_bytes!("../../../assets/icon.bmp")));
    let (title, second_line, icon) = ((0, 0), (0, 34), (96, 0));
    assert!(
        [title, second_line, icon].into_iter().all(|at| has_light_in(&picture, at, (32, 12))),
        "{picture:?}"
    );
    picture.into()
}

/// For a recipe that has nothing but its picture to be compared with.
pub fn on_a_screen(example: impl FnOnce(&mut Polled)) -> Shown {
    drawn(MONO, example).into()
}
