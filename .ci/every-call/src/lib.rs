//! Every blocking call of the driver, with arguments that the optimiser cannot see.
//!
//! The driver is generic, so building it alone for a target compiles almost nothing. This does.

#![no_std]

/// Keeps each result, so that no call is optimised away.
macro_rules! keep {
    ($($call:expr),* $(,)?) => { $(let _ = any($call);)* };
}

mod hal;
mod values;

use core::{fmt::Write, hint::black_box as any};

use embedded_graphics_core::{
    image::{GetPixel, ImageDrawable},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use hal::Hal;
use ssd13xx::{
    Canvas, ControlPins, Display, DrawsOn, PolledDisplay, Rotation, Supply, TestPicture,
    buffer::{Frame, FrameBuffer, Pixels, Shadow, WholeBuffer},
    bus::{self, WriteOnlyDataCommand},
    controller::*,
    panel::{self, Panel, Profile},
    setting::{Brightness, Dim, Direction, Fade, GrayTable, Lock, Precharge, Scroll, Vcomh, Zoom},
};
use values::{font, image, layout};

/// Glass that begins in the middle of a RAM byte takes a path of its own.
struct OddGray;

impl Panel for OddGray {
    type Controller = Ssd1327;
    type Memory = ssd13xx::memory!(Self);
    const PROFILE: Profile<Ssd1327> = Profile::new(33, 17).with_supply_on_gpio();
}

/// Returns the panel. It is there to name the controller, so that `.ci/check-proof` can tell that none is missing.
fn of<C, P: Panel<Controller = C>>(panel: P) -> P {
    panel
}

fn draw<D: DrawTarget<Color: Color>>(target: &mut D) -> Result<(), D::Error> {
    let color = || any(D::Color::from(BinaryColor::On));
    target.draw_iter([Pixel(any(Point::zero()), color())])?;
    target.fill_solid(&any(Rectangle::zero()), color())?;
    target.fill_contiguous(&any(Rectangle::zero()), core::iter::from_fn(|| any(Some(color()))))?;
    target.clear(color())?;
    TestPicture::new().draw(target)
}

fn paint<F: DrawsOn<C::Color>, C: Canvas>(canvas: &mut C) {
    let at = || any(Point::zero());
    let area = || any(Rectangle::zero());
    let color = || any(BinaryColor::On.into());
    if let Some(image) = image() {
        canvas.blit(&image, at());
        canvas.blit_transparent(&image, at(), color());
        keep!(image.draw_sub_image(canvas, &area()));
    }
    if let Some(icon) = image() {
        canvas.blit_colored(&icon, at(), color());
    }
    if let Some(font) = font::<F>() {
        canvas.draw_text_in(&font, any(""), area(), layout(), color());
        canvas.draw_formatted_in(&font, any(0u8), area(), layout(), color());
        keep!(
            canvas.draw_text(&font, any(""), at(), color()),
            canvas.draw_formatted(&font, format_args!("{}", any(0u8)), at(), color()),
        );
    }
    canvas.draw_line(at(), at(), color());
    canvas.draw_circle(at(), any(0), color());
    canvas.fill_circle(at(), any(0), color());
    canvas.draw_box(area(), any(0), color());
    canvas.fill_box(area(), any(0), color());
    canvas.draw_arc(at(), any(0), any(0), any(0..0), color());
    canvas.fill_triangle([at(), at(), at()], color());
    canvas.invert(area());
    keep!(draw(canvas));
}

/// `F` is the colour of the font.
fn paint_all<F: DrawsOn<C::Color>, C: Canvas>(canvas: &mut C) {
    paint::<F, _>(canvas);
    paint::<F, _>(&mut canvas.window(any(Rectangle::zero())).window(any(Rectangle::zero())));
}

fn common<P: Panel>(
    display: &mut Display<impl WriteOnlyDataCommand, P, impl FrameBuffer<P>, impl ControlPins>,
) {
    let display = any(display);
    paint_all::<BinaryColor, _>(display);
    keep!(
        display.pixel(any(Point::zero())),
        display.raw(),
        display.raw_mut(any(0)..=any(0)),
        display.rotation(),
        display.is_mirrored(),
        display.interface(),
        display.interface_mut(),
        ssd13xx::Screen::read_pixel(display, any(Point::zero())),
        display.init(&mut Hal),
        display.flush(),
        display.flush_some(any(0)),
        display.refresh(),
        display.sleep(&mut Hal),
        display.wake(&mut Hal),
        display.power_down(&mut Hal),
        display.take_over(),
        display.set_display_on(any(true)),
        display.set_contrast(any(0)),
        display.set_inverted(any(true)),
        display.set_all_on(any(true)),
        display.set_rotation(any(Rotation::Deg0)),
        display.set_mirrored(any(true)),
        display.set(any(Brightness::Dim)),
        display.set(any(Precharge(0))),
        display.set(any(Vcomh(0))),
        display.send_raw(any(&[])),
    );
}

fn scroll<P: Panel<Controller: HasScroll>>(
    display: &mut Display<impl WriteOnlyDataCommand, P, impl FrameBuffer<P>, impl ControlPins>,
    speed: <P::Controller as HasScroll>::Speed,
) {
    common(display);
    let scroll = Scroll::horizontal(Direction::Left, speed).with_rows(any(0..0));
    keep!(display.start_scroll(any(scroll)), display.stop_scroll());
}

fn polled<P: Panel>(display: Display<impl WriteOnlyDataCommand, P, impl WholeBuffer<P>, impl ControlPins>) {
    let mut polled = any(PolledDisplay::new(display));
    polled.draw_line(any(Point::zero()), any(Point::zero()), any(BinaryColor::On.into()));
    polled.set_awake(any(true));
    polled.set_display_on(any(true));
    polled.set_contrast(any(0));
    polled.set_inverted(any(true));
    polled.set_rotation(any(Rotation::Deg0));
    polled.set_mirrored(any(true));
    polled.set_auto_refresh(any(true));
    polled.request_refresh();
    polled.request_restart();
    keep!(
        polled.clear(any(BinaryColor::On.into())),
        polled.pixel(any(Point::zero())),
        polled.set(any(Brightness::Dim)),
        any(&mut polled).poll(any(0), any(0)),
        polled.interface(),
        polled.interface_mut(),
    );
    let mut single = any(PolledDisplay::single_buffered(polled.release()));
    keep!(any(&mut single).poll(any(0), any(0)), single.release().release());
}

fn strips(panel: impl Panel) {
    let mut display = any(Display::from_strips(bus::I2c::new(Hal), panel));
    let drawn = display.draw_strips(|strip| {
        paint_all::<BinaryColor, _>(strip);
        keep!(strip.area());
    });
    keep!(drawn, display.init(&mut Hal), display.set_rotation(any(Rotation::Deg0)));
}

fn console(panel: impl Panel) {
    let Some(font) = font::<BinaryColor>() else { return };
    let mut console = any(Display::new(bus::I2c::new(Hal), panel).with_packed_console(&font));
    console.clear_text();
    console.set_text_colors(any(BinaryColor::On.into()), any(BinaryColor::Off.into()));
    console.draw_line(any(Point::zero()), any(Point::zero()), any(BinaryColor::On.into()));
    keep!(
        console.init(&mut Hal),
        console.print(any("")),
        write!(console, "{}", any(0u8)),
        console.write_str(any("")),
        console.text_size(),
        console.cursor(),
        console.set_cursor(any(0), any(0)),
        console.set_title_rows(any(0)),
        console.set_rotation(any(Rotation::Deg0)),
        console.pixel(any(Point::zero())),
    );
    let mut printer = any(PolledDisplay::new(console));
    printer.print(any(""));
    keep!(write!(printer, "{}", any(0u8)), printer.set_cursor(any(0), any(0)));
    polled(printer.release());
}

pub fn every_blocking_call() {
    let data = || bus::Generic8BitBus::new((Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal));

    let mono = Display::new(bus::I2c::new(Hal), of::<Ssd1306, _>(panel::Ssd1306_128x64));
    let mono = mono.with_supply(any(Supply::External)).with_start_up_ms(any(0)).with_mirrored(any(true));
    let mut mono = mono.with_rotation(any(Rotation::Deg0)).with_reset(Hal).with_vcc(Hal).with_vdd(Hal);
    scroll(&mut mono, Ssd1306Speed::Frames2);
    keep!(mono.set(any(Fade::Off)), mono.set(any(Zoom(true))));
    let mut with_raw_access = any(PolledDisplay::new(mono));
    keep!(with_raw_access.raw(), with_raw_access.raw_mut(any(0)..any(0)));
    polled(with_raw_access.release());

    let (mut frame, mut shadow) = (Frame::new(), Shadow::new());
    let mut gray =
        Display::from_frame(bus::Spi::new(Hal, Hal), of::<Ssd1327, _>(panel::Ssd1327_128x96), &mut frame)
            .with_shadow_in(&mut shadow);
    scroll(&mut gray, Ssd1327Speed::Frames2);
    paint_all::<Gray4, _>(&mut gray);
    let mut off_screen = Frame::<OddGray>::for_rotation(any(Rotation::Deg0));
    paint_all::<Gray4, _>(&mut off_screen);
    keep!(off_screen.raw(), off_screen.raw_mut(any(0)..any(0)));
    off_screen.as_image().blend_onto(&mut gray, any(Point::zero()), any(Gray4::WHITE));
    if let Some(icon) = image() {
        icon.blend_onto(&mut off_screen, any(Point::zero()), any(Gray4::WHITE));
    }
    let (mut gray, _) = gray.with_quick_wake().replace_interface(bus::Spi::new(Hal, Hal));
    keep!(
        gray.set(any(GrayTable::Linear)),
        gray.set(any(Lock(true))),
        gray.deep_sleep(&mut Hal),
        gray.clear(any(Gray4::BLACK))
    );
    polled(gray);

    let interface =
        bus::Parallel::new_8080(data(), Hal, Hal, Hal).with_chip_select(Hal).with_cycle_ns(any(0));
    let mut wide = Display::new(interface, of::<Ssd1305, _>(panel::Ssd1305_128x32)).with_shadow();
    scroll(&mut wide, Ssd1305Speed::Frames2);
    let diagonal = Scroll::diagonal(any(Direction::Left), any(Ssd1305Speed::Frames2), any(0));
    keep!(
        wide.set(any(Dim::Off)),
        diagonal.with_vertical_area(any(0..0)).with_columns_per_step(any(0)),
        Scroll::<Ssd1309>::vertical(any(Ssd1309Speed::Frames2), any(0)).with_columns(any(0..0)),
    );

    let interface = bus::Parallel::new_6800(data(), Hal, Hal, Hal);
    scroll(&mut Display::new(interface, of::<Ssd1309, _>(panel::Ssd1309_128x64)), Ssd1309Speed::Frames2);
    scroll(
        &mut Display::new(bus::I2c::new(Hal).with_max_write::<17>(), of::<Ssd1306B, _>(panel::Ssd1306_72x40)),
        Ssd1315Speed::Frames2,
    );
    let mut pixels = Pixels::new();
    let mut odd = Display::from_pixels(bus::SpiWithoutCs::new(Hal, Hal), OddGray, &mut pixels);
    scroll(&mut odd, Ssd1327Speed::Frames2);
    polled(odd);
    let mut unknown = Display::new(bus::I2c::new(Hal), of::<Sh1106, _>(panel::Sh1106_128x64));
    keep!(unknown.find_and_init(&mut Hal));
    let tall = of::<Sh1107, _>(panel::Sh1107_64x128);
    common(&mut Display::new(bus::ThreeWireSpi::new(Hal, tall), tall));
    common(&mut unknown);
    console(panel::Ssd1306_128x32);
    console(panel::Ssd1327_96x96);
    strips(of::<Ssd1315, _>(panel::Ssd1315_128x64));
    strips(panel::Ssd1327_96x96);
    values::every_call();
}
