//! A keyboard's main loop, which scans its keys every millisecond and never waits for its screen.
//!
//! `cargo run --example keyboard` runs it on the emulator, and prints its longest turn. Add `-- --live` to watch it.

use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Canvas, Display, PackedFont, PolledDisplay, bus,
    panel::Ssd1306_128x32,
    sim::{Fault, Glass, Module},
};

const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);

/// On I2C at 400 kHz, this takes less than 0.8 ms.
const BYTES_PER_TURN: usize = 32;
const SLEEP_AFTER_MS: u32 = 1500;

/// Stands for the keys. Somebody types, takes a break, and types again.
fn scan_keys(now_ms: u32) -> Option<u32> {
    let is_typing = !(2000..5000).contains(&now_ms);
    (is_typing && now_ms % 130 == 0).then_some(now_ms * 7 / 130 % 24)
}

fn draw_keys(screen: &mut impl Canvas<Color = BinaryColor>, pressed: u32, count: u32) {
    let Ok(()) = screen.clear(BinaryColor::Off);
    screen.draw_text(&FONT, "Layer 1", Point::new(0, 4), BinaryColor::On);
    screen.draw_formatted(&FONT, format_args!("{count} keys"), Point::new(0, 18), BinaryColor::On);
    for key in 0..24 {
        let top_left = Point::new(56, 3) + Size::new(key % 8, key / 8) * 9;
        let area = Rectangle::new(top_left, Size::new_equal(8));
        if key == pressed {
            screen.fill_box(area, 1, BinaryColor::On);
        } else {
            screen.draw_box(area, 1, BinaryColor::On);
        }
    }
}

fn main() {
    let is_live = std::env::args().any(|argument| argument == "--live");
    let module = Module::new(Glass::SSD1306_128X32);
    let module = if is_live { module.with_live_view() } else { module };
    // The screen is plugged in only after half a second.
    module.inject(Fault::Absent);

    let mut display = PolledDisplay::new(Display::new(bus::I2c::new(module.i2c()), Ssd1306_128x32));
    let mut count = 0;
    let mut last_key_ms = 0;
    let mut failed_tries = 0;
    let mut longest_turn = Duration::ZERO;
    for now_ms in 0..7000 {
        if now_ms == 500 {
            module.heal();
        }
        let started = module.elapsed();

        if let Some(key) = scan_keys(now_ms) {
            count += 1;
            last_key_ms = now_ms;
            display.set_awake(true);
            draw_keys(&mut display, key, count);
        } else if now_ms.wrapping_sub(last_key_ms) >= SLEEP_AFTER_MS {
            display.set_awake(false);
        }
        if display.poll(now_ms, BYTES_PER_TURN).is_err() {
            failed_tries += 1;
        }

        let turn = module.elapsed() - started;
        longest_turn = longest_turn.max(turn);
        module.delay().delay_ns(1_000_000_u32.saturating_sub(turn.subsec_nanos()));
    }

    if !is_live {
        println!("{}", module.picture().to_terminal(false));
    }
    println!("{failed_tries} tries failed before the screen was plugged in.");
    println!("The longest turn took {longest_turn:.2?} on the bus.");
    module.assert_no_violations();
    assert!(module.is_lit() && module.times_switched_off() == 1 && longest_turn < Duration::from_micros(800));
}
