//! Each module's exact power-up and power-down, on embedded-hal-mock.

use std::{cell::RefCell, rc::Rc};

use embedded_hal::{delay::DelayNs, digital, i2c};
use embedded_hal_mock::eh1::{delay as mock_delay, digital as mock_pin, i2c as mock_i2c};
use ssd13xx::{Display, Pins, Supply, bus, panel::*};

#[derive(Clone, Debug)]
enum Event {
    Commands(&'static [u8]),
    Zeros(usize),
    Ms(u32),
    Reset(bool),
    Vcc(bool),
    Vdd(bool),
}
use Event::*;

impl Event {
    fn mock(&self) -> &'static str {
        match self {
            Commands(_) | Zeros(_) => "i2c",
            Ms(_) => "delay",
            Reset(_) => "reset",
            Vcc(_) => "vcc",
            Vdd(_) => "vdd",
        }
    }
}

/// A mock knows the order of its own calls only. This notes the order between mocks.
struct Ordered<T>(T, &'static str, Rc<RefCell<Vec<&'static str>>>);

impl<T> Ordered<T> {
    fn mock(&mut self) -> &mut T {
        self.2.borrow_mut().push(self.1);
        &mut self.0
    }
}

type MockPin = Ordered<mock_pin::Mock>;
type MockBus = bus::I2c<Ordered<mock_i2c::Mock>>;

impl i2c::ErrorType for Ordered<mock_i2c::Mock> {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Ordered<mock_i2c::Mock> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.mock().write(address, bytes)
    }

    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error> {
        panic!("only plain writes are portable")
    }
}

impl digital::ErrorType for MockPin {
    type Error = embedded_hal_mock::eh1::MockError;
}

impl digital::OutputPin for MockPin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.mock().set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.mock().set_high()
    }
}

impl DelayNs for Ordered<mock_delay::CheckedDelay> {
    fn delay_ns(&mut self, ns: u32) {
        self.mock().delay_ns(ns);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.mock().delay_ms(ms);
    }
}

fn check<P: Panel>(make: impl FnOnce(MockBus) -> Display<MockBus, P>, events: &[Event]) {
    let order = Rc::<RefCell<Vec<_>>>::default();
    let writes = events.iter().filter_map(|event| match event {
        Commands(bytes) => Some([&[0x00], *bytes].concat()),
        Zeros(count) => Some([vec![0x40], vec![0; *count]].concat()),
        _ => None,
    });
    let mut i2c = mock_i2c::Mock::new(
        &writes.map(|bytes| mock_i2c::Transaction::write(0x3C, bytes)).collect::<Vec<_>>(),
    );
    let waits = events.iter().filter_map(|event| {
        if let Ms(ms) = event { Some(mock_delay::Transaction::delay_ms(*ms)) } else { None }
    });
    let mut delay =
        Ordered(mock_delay::CheckedDelay::new(&waits.collect::<Vec<_>>()), "delay", order.clone());
    let pin = |name| {
        let levels = events.iter().filter(|event| event.mock() == name).map(|event| {
            let high = matches!(event, Reset(true) | Vcc(true) | Vdd(true));
            mock_pin::Transaction::set(if high { mock_pin::State::High } else { mock_pin::State::Low })
        });
        Ordered(mock_pin::Mock::new(&levels.collect::<Vec<_>>()), name, order.clone())
    };

    let display = make(bus::I2c::new(Ordered(i2c.clone(), "i2c", order.clone())));
    let mut display = display.with_reset(pin("reset")).with_vcc(pin("vcc")).with_vdd(pin("vdd"));
    display.init(&mut delay).unwrap();
    display.power_down(&mut delay).unwrap();

    let (_, Pins { reset, vcc, vdd, .. }) = display.release();
    [reset, vcc, vdd].iter_mut().for_each(|pin| pin.0.done());
    i2c.done();
    delay.0.done();
    assert_eq!(*order.borrow(), events.iter().map(Event::mock).collect::<Vec<_>>());
}

/// Section 4.2 of the sheets, around a module's own bytes. `pump` is the command for on.
fn sequence(
    boot_ms: u32,
    configure: &[&'static [u8]],
    ram: Vec<Event>,
    pump: Option<&'static [u8]>,
) -> Vec<Event> {
    let pump_off = pump.map(|_| Commands(&[0x8D, 0x10]));
    // The module that may hold an SSD1315 keeps VBAT on until its pump has drained.
    let drains = boot_ms == 20 && pump != Some(&[0x8D, 0x10]);
    let mut events = vec![Vdd(true), Ms(boot_ms + 1), Reset(false), Ms(2), Reset(true), Ms(10)];
    events.extend(configure.iter().copied().map(Commands).chain(pump_off.clone()));
    events.extend((!drains).then_some(Vcc(false)).into_iter().chain(ram));
    events.extend([Vcc(true)].into_iter().chain(pump.map(Commands)).chain([Ms(100), Commands(&[0xAF])]));

    events.extend([Commands(&[0xAE])].into_iter().chain(pump_off).chain(drains.then_some(Ms(100))));
    events.extend([Vcc(false), Reset(false), Ms(100), Vdd(false)]);
    events
}

fn pages(count: u8, [low, high]: [u8; 2], width: usize) -> Vec<Event> {
    (0..count).flat_map(|page| [Commands(vec![low, high, 0xB0 + page].leak()), Zeros(width)]).collect()
}

const NO_OPS: &[u8] = &[0xE3; 7];
const RANGES: &[u8] = &[0x20, 0x00, 0x21, 0x00, 0x7F, 0x22, 0x00];
const PAGE_MODE: &[u8] = &[0x07, 0x20, 0x02];
const DARK: &[u8] = &[0xAE];
const STILL: &[u8] = &[0x2E, 0xA3, 0x00, 0x40];
const UPRIGHT: &[u8] = &[0xA1, 0xC8, 0xD3, 0x00, 0x40];
const NORMAL: &[u8] = &[0xA4, 0xA6];
const NO_EFFECTS: &[u8] = &[0x23, 0x00, 0xD6, 0x00];
const UNLOCK: &[u8] = &[0xFD, 0x12];

#[test]
fn qg_2832tswfg02() {
    let configure = [
        NO_OPS,
        DARK,
        NO_EFFECTS,
        NO_OPS,
        STILL,
        &[0xD5, 0x80, 0xA8, 0x1F, 0xDA, 0x02],
        &[0x20, 0x00, 0x21, 0x32, 0x7F, 0x21, 0x00],
        &[0x7F, 0x22, 0x00, 0x07, 0x20, 0x02],
        UPRIGHT,
        &[0x81, 0x8F, 0xD9, 0x1F, 0xDB, 0x40],
        NORMAL,
    ];
    let events = |pump| sequence(1, &configure, pages(4, [0x00, 0x10], 128), Some(pump));
    check(|bus| Display::new(bus, Ssd1306_128x32), &events(&[0x8D, 0x14]));
    check(|bus| Display::new(bus, Ssd1306_128x32).with_supply(Supply::External), &events(&[0x8D, 0x10]));
}

#[test]
fn asi_o_154fawww60() {
    let configure = [
        NO_OPS,
        UNLOCK,
        DARK,
        STILL,
        &[0xD5, 0xA0, 0xA8, 0x3F, 0xDA, 0x12],
        RANGES,
        PAGE_MODE,
        UPRIGHT,
        &[0x81, 0x32, 0xD9, 0xF1, 0xDB, 0x34],
        NORMAL,
    ];
    check(
        |bus| Display::new(bus, Ssd1309_128x64),
        &sequence(1, &configure, pages(8, [0x00, 0x10], 128), None),
    );
}

#[test]
fn js223_2832aswcg02() {
    let configure = [
        NO_OPS,
        DARK,
        STILL,
        &[0xD5, 0xF0, 0xA8, 0x1F, 0xDA, 0x12, 0xEE],
        &[0xAD, 0x8E, 0xD8, 0x05, 0x91, 0x31, 0x3F],
        &[0x3F, 0x3F],
        &[0x20, 0x00, 0x21, 0x00, 0x83, 0x22, 0x00],
        &[0x07, 0x92, 0xE3, 0x21, 0x00, 0x7F, 0x20],
        &[0x02],
        UPRIGHT,
        &[0x81, 0x80, 0xD9, 0xC2, 0xDB, 0x08],
        NORMAL,
    ];
    check(
        |bus| Display::new(bus, Ssd1305_128x32),
        &sequence(1, &configure, pages(4, [0x04, 0x10], 128), None),
    );
}

#[test]
fn n042_7240tsweg01() {
    let configure = [
        NO_OPS,
        DARK,
        NO_EFFECTS,
        NO_OPS,
        STILL,
        &[0xD5, 0xF0, 0xA8, 0x27, 0xDA, 0x12, 0xAD],
        &[0x30],
        RANGES,
        PAGE_MODE,
        UPRIGHT,
        &[0x81, 0xFF, 0xD9, 0x22, 0xDB, 0x20],
        NORMAL,
    ];
    let events = |pump| sequence(20, &configure, pages(5, [0x0C, 0x11], 72), Some(pump));
    check(|bus| Display::new(bus, Ssd1306_72x40).with_supply(Supply::ChargePump9V), &events(&[0x8D, 0x95]));
    check(|bus| Display::new(bus, Ssd1306_72x40), &events(&[0x8D, 0x14]));
    check(|bus| Display::new(bus, Ssd1306_72x40).with_supply(Supply::ChargePump7V5), &events(&[0x8D, 0x14]));
    check(|bus| Display::new(bus, Ssd1306_72x40).with_supply(Supply::External), &events(&[0x8D, 0x10]));
}

#[test]
fn rb132_2896gswhg01() {
    let configure = [
        &[0xB2; 7][..],
        &[0xB2; 7],
        &[0xB2],
        UNLOCK,
        DARK,
        &[0xAB, 0x01],
        &[0xB8, 0x02, 0x04, 0x07, 0x0B, 0x0F, 0x13],
        &[0x17, 0x1C, 0x20, 0x25, 0x2A, 0x2F, 0x35],
        &[0x3A, 0x3F],
        &[0x2E],
        &[0xB3, 0x50, 0xA8, 0x5F, 0xD5, 0x62, 0xB6],
        &[0x0A, 0xBC, 0x10],
        &[0xA0, 0x51, 0xA2, 0x20, 0xA1, 0x00],
        &[0x81, 0xDF, 0xB1, 0x22, 0xBE, 0x05],
        &[0xA4],
    ];
    // 4096 bytes and 2048, each in writes of 253.
    let ram = [
        vec![Commands(&[0x15, 0x00, 0x3F, 0x75, 0x00, 0x5F])],
        vec![Zeros(253); 16],
        vec![Zeros(48)],
        vec![Zeros(253); 8],
        vec![Zeros(24)],
    ];
    check(|bus| Display::new(bus, Ssd1327_128x96), &sequence(300, &configure, ram.concat(), None));
}
