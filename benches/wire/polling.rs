//! How long `poll(now, 32)` takes on the emulator's clock, on I2C in a loop that turns every millisecond.

use std::time::Duration;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Canvas, Display, PolledDisplay, Progress, TestPicture,
    panel::{Bus, ColorOf, Panel, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Fault, Glass, Interface, Module, Picture},
};

use crate::table::Table;

struct MainLoop<P: Panel> {
    module: Module,
    display: PolledDisplay<Interface, P>,
    longest_call: Duration,
}

impl<P: Panel> MainLoop<P>
where
    ColorOf<P>: Into<Gray4>,
{
    /// Says whether nothing is owed.
    fn turn(&mut self) -> bool {
        self.module.delay().delay_ns(1_000_000 - self.module.elapsed().subsec_nanos() % 1_000_000);
        let started = self.module.elapsed();
        let outcome = self.display.poll(started.as_millis() as u32, 32);
        self.longest_call = self.longest_call.max(self.module.elapsed() - started);
        outcome == Ok(Progress::Done)
    }

    /// Gives the time until the screen shows the picture.
    fn show(&mut self) -> Duration {
        let started = self.module.elapsed();
        while !self.turn() {}
        self.module.picture().assert_matches(Picture::from_pixels(&self.display));
        self.module.elapsed() - started
    }

    fn turn_until(&mut self, is_over: impl Fn(&Module) -> bool) -> Duration {
        let started = self.module.elapsed();
        while !is_over(&self.module) {
            self.turn();
        }
        self.module.elapsed() - started
    }

    /// The bus time in each second of a still picture, over ten refreshes or so.
    fn upkeep(&mut self) -> Duration {
        let seconds = 54;
        let end = self.module.elapsed() + Duration::from_secs(seconds.into());
        self.module.take_traffic();
        self.turn_until(|module| module.elapsed() >= end);
        self.module.take_traffic().time / seconds
    }

    /// The longest wait of a pixel or a setting that changes at any call of a refresh.
    fn wait_in_a_refresh(&mut self) -> Duration {
        let mut longest = Duration::ZERO;
        for (calls, is_a_pixel) in (0..).flat_map(|calls| [(calls, true), (calls, false)]) {
            self.display.request_refresh();
            if (0..calls).any(|_| self.turn()) {
                break;
            }
            let wait = if is_a_pixel {
                let shown = self.module.picture().level(77, 40);
                self.display.invert(Rectangle::new(Point::new(77, 40), Size::new(1, 1)));
                self.turn_until(|module| module.picture().level(77, 40) != shown)
            } else {
                let contrast = !self.module.registers().contrast();
                self.display.set_contrast(contrast);
                self.turn_until(|module| module.registers().contrast() == contrast)
            };
            longest = longest.max(wait);
            self.show();
        }
        longest
    }

    /// The longest time that a still screen is wrong, for a dip at each tenth of a second of the upkeep's round.
    fn time_after_a_dip(&mut self) -> Duration {
        let picture = self.module.picture();
        let registers = self.module.registers();
        let mut longest = Duration::ZERO;
        for tenths in 0..56 {
            let dip = self.module.elapsed() + Duration::from_millis(100 * tenths);
            self.turn_until(|module| module.elapsed() >= dip);
            self.module.brown_out();
            let is_right = |module: &Module| {
                module.is_lit()
                    && module.registers().contrast() == registers.contrast()
                    && module.picture() == picture
            };
            longest = longest.max(self.turn_until(is_right));
        }
        longest
    }
}

fn column<P: Panel + Default>(glass: Glass) -> [Duration; 8]
where
    ColorOf<P>: Into<Gray4>,
{
    let module = Module::new(glass);
    let display = PolledDisplay::new(Display::new(module.interface(Bus::I2c), P::default()));
    let mut main = MainLoop { module: module.clone(), display, longest_call: Duration::ZERO };
    let start = main.show();

    module.take_traffic();
    let Ok(()) = main.display.clear(BinaryColor::On.into());
    let frame = main.show();
    let frame_on_the_bus = module.take_traffic().time;

    main.display.set_awake(false);
    while !main.turn() {}
    main.display.set_awake(true);
    let Ok(()) = TestPicture::new().draw(&mut main.display);
    main.show();
    let upkeep = main.upkeep();
    let wait = main.wait_in_a_refresh();
    module.assert_no_violations();
    let dip = main.time_after_a_dip();

    module.inject(Fault::Bus { after_bytes: 100 });
    main.display.request_refresh();
    main.show();

    module.inject(Fault::Absent);
    main.display.request_refresh();
    assert!((0..1000).all(|_| !main.turn()));
    module.brown_out();
    module.heal();
    main.show();

    let mut display = main.display.release();
    display.raw_mut(..);
    module.take_traffic();
    display.flush().expect("the bus does not fail");
    [main.longest_call, start, frame, frame_on_the_bus, module.take_traffic().time, wait, upkeep, dip]
}

pub fn table() -> Table {
    let mut table = Table::new(&["`poll(now, 32)`, ms", "SSD1306", "SSD1327"], &[1, 2]);
    let labels = [
        "the longest call",
        "from the first call to a lit screen",
        "a whole new picture",
        "the bus time of that picture",
        "the bus time of one `flush` of it",
        "the longest wait of a pixel or a setting during a refresh",
        "the bus time in each second of a still picture",
        "the longest time from a power dip to the right picture",
    ];
    let mono = column::<Ssd1306_128x64>(Glass::SSD1306_128X64);
    let gray = column::<Ssd1327_128x96>(Glass::SSD1327_128X96);
    let cell = |time: Duration| format!("{:.2}", time.as_secs_f64() * 1000.0);
    for (label, (mono, gray)) in labels.into_iter().zip(mono.into_iter().zip(gray)) {
        table.push([label.into(), cell(mono), cell(gray)]);
    }
    table
}
