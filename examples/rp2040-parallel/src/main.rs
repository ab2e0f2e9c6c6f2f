//! A scrolling log on a Raspberry Pi Pico, with an SSD1309 on the 8080 bus.

#![no_std]
#![no_main]

use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_hal::delay::DelayNs;
use panic_halt as _;
use rp2040_hal::{self as hal, gpio::PinState};
use ssd13xx::{Display, bus, panel};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

#[hal::entry]
fn main() -> ! {
    let mut chip = hal::pac::Peripherals::take().unwrap();
    let clocks = hal::clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut hal::Watchdog::new(chip.WATCHDOG),
    )
    .unwrap();
    let mut timer = hal::Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);
    let bank = hal::Sio::new(chip.SIO).gpio_bank0;
    let pins = hal::gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS);

    let data = bus::Generic8BitBus::new((
        pins.gpio0.into_push_pull_output(),
        pins.gpio1.into_push_pull_output(),
        pins.gpio2.into_push_pull_output(),
        pins.gpio3.into_push_pull_output(),
        pins.gpio4.into_push_pull_output(),
        pins.gpio5.into_push_pull_output(),
        pins.gpio6.into_push_pull_output(),
        pins.gpio7.into_push_pull_output(),
    ));
    let dc = pins.gpio8.into_push_pull_output();
    let wr = pins.gpio9.into_push_pull_output_in_state(PinState::High);
    let cs = pins.gpio10.into_push_pull_output_in_state(PinState::High);
    let interface = bus::Parallel::new_8080(data, dc, wr, Spin).with_chip_select(cs);

    let mut console = Display::new(interface, panel::Ssd1309_128x64)
        .with_reset(pins.gpio11.into_push_pull_output_in_state(PinState::Low))
        .with_vcc(pins.gpio12.into_push_pull_output_in_state(PinState::Low))
        .with_console(&FONT_6X10);
    // These pins cannot fail, and so neither can the display's calls.
    console.init(&mut timer).unwrap();
    loop {
        console
            .print(format_args!("\nup for {} s", timer.get_counter().duration_since_epoch().to_secs()))
            .unwrap();
        timer.delay_ms(1000);
    }
}

/// Waits by counting cycles, since the timer ticks only once a microsecond.
struct Spin;

impl DelayNs for Spin {
    fn delay_ns(&mut self, ns: u32) {
        // A cycle takes 8 ns at 125 MHz.
        hal::arch::delay(ns.div_ceil(8));
    }
}
