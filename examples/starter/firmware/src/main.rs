//! The screens on a Raspberry Pi Pico, with three buttons and the chip's own thermometer.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{
    adc::{self, Adc},
    bind_interrupts,
    gpio::{Input, Pull},
    i2c::{self, I2c},
    peripherals::I2C0,
};
use embassy_sync::{blocking_mutex::raw::ThreadModeRawMutex, signal::Signal};
use embassy_time::{Delay, Instant, Timer};
use embedded_graphics::Drawable;
use panic_halt as _;
use screens::{App, Button, Panel, ROTATION, TICK_MS};
use ssd13xx::{AsyncDisplay, AsyncStaticDisplay, TestPicture, buffer::Pixels, bus};
use static_cell::ConstStaticCell;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

type Oled = AsyncStaticDisplay<bus::I2c<I2c<'static, I2C0, i2c::Async>>, Panel>;

static PIXELS: ConstStaticCell<Pixels<Panel>> = ConstStaticCell::new(Pixels::new());
static LATEST: Signal<ThreadModeRawMutex, App> = Signal::new();

const TICKS_A_SECOND: u64 = 1000 / TICK_MS;

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = 400_000;
    let i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Interrupts, config);
    let oled = AsyncDisplay::from_pixels(bus::I2c::new(i2c), Panel::default(), PIXELS.take());
    spawner.spawn(show(oled.with_rotation(ROTATION)).unwrap());

    let mut adc = Adc::new_blocking(board.ADC, adc::Config::default());
    let mut thermometer = adc::Channel::new_temp_sensor(board.ADC_TEMP_SENSOR);
    let buttons = [
        (Button::Up, Input::new(board.PIN_13, Pull::Up)),
        (Button::Down, Input::new(board.PIN_14, Pull::Up)),
        (Button::Next, Input::new(board.PIN_15, Pull::Up)),
    ];
    // The pins start low, and a capacitor keeps them so for a while. So a button must first be seen up.
    let mut were_down = [true; 3];
    let mut app = App::default();
    for tick in (0..TICKS_A_SECOND).cycle() {
        if tick == 0 {
            app.temperature = adc.blocking_read(&mut thermometer).map_or(app.temperature, celsius);
        }
        for ((button, pin), was_down) in buttons.iter().zip(&mut were_down) {
            let is_down = pin.is_low();
            if is_down && !*was_down {
                app.press(*button);
            }
            *was_down = is_down;
        }
        app.milliseconds = Instant::now().as_millis();
        LATEST.signal(app);
        Timer::after_millis(TICK_MS).await;
    }
}

/// The sensor gives 706 mV at 27 °C, and 1.721 mV less for each degree more.
fn celsius(reading: u16) -> i16 {
    let microvolts = i32::from(reading) * 806;
    (27 - (microvolts - 706_000) / 1721) as i16
}

#[embassy_executor::task]
async fn show(mut oled: Oled) {
    // This picture shows whether the panel type is right. Once it is, leave it out.
    let Ok(()) = TestPicture::new().draw(&mut oled);
    while oled.find_and_init(&mut Delay).await.is_err() {
        Timer::after_secs(1).await;
    }
    Timer::after_secs(5).await;

    for tick in (0..2 * TICKS_A_SECOND).cycle() {
        LATEST.wait().await.draw(&mut oled);
        // While the picture stands still a flush sends nothing, so it would not notice a replug.
        // After a failure, the next of these calls brings the whole picture back.
        let _ = if tick == 0 { oled.refresh().await } else { oled.flush().await };
    }
}
