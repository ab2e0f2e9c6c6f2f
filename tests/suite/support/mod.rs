//! What the tests share: panels to test, a display of any kind behind one type, and a reference.

// Each of the two test programs uses a part of it.
#![allow(dead_code, unused_imports)]

#[macro_use]
mod subjects;
mod call;
mod cases;
mod glyphs;
mod main_loop;
mod quirky_delay;
mod quirky_i2c;
mod reference;
mod rig;
mod shape;

pub use call::Call;
pub use cases::cases;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;
pub use glyphs::{InBits, covered, lay_over};
pub use main_loop::{AnyPolled, MainLoop, Polled, PolledKind};
pub use quirky_delay::{QuirkyDelay, is_99_ms_for_the_panel_supply};
pub use quirky_i2c::{QuirkyI2c, Reads};
pub use reference::{Draw, Reference, pack};
pub use rig::{Kind, Rig, Setup};
pub use shape::{Drawn, Shape, from_the_centre, inside_stroke, is_in_the_angle};
use ssd13xx::{
    Display, Error, Rotation,
    bus::DisplayError,
    panel::{Bus, Panel},
    sim::{Chip, Fault, Glass, Interface, Module, PinName, Rule, Violation},
};
pub use subjects::*;

pub const WRITE_FAILED: Error = Error::Bus(DisplayError::BusWriteError);

pub const ROTATIONS: [Rotation; 4] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

pub const BUSES: [Bus; 5] = [Bus::I2c, Bus::Spi, Bus::ThreeWireSpi, Bus::Parallel8080, Bus::Parallel6800];

/// Those that the chip has. Outside the sweeps, only the serial ones.
pub fn buses_of<P: Subject>() -> impl Iterator<Item = Bus> {
    let has = |bus: &Bus| *bus != Bus::ThreeWireSpi || P::GLASS.chip() != Chip::Ssd1305;
    BUSES.into_iter().take(in_scope!({ 3 } else { 5 })).filter(has)
}

/// Each kind of display on I2C, and one of them on each other bus.
pub fn on_every_bus<P: Subject>() -> impl Iterator<Item = (Kind, Bus)> {
    let on_i2c = Kind::all::<P>().into_iter().map(|kind| (kind, Bus::I2c));
    on_i2c.chain(Kind::all::<P>().into_iter().rev().zip(buses_of::<P>().skip(1)))
}

/// A fault at about this byte of the bus.
pub fn fault_on(bus: Bus, after_bytes: usize) -> Fault {
    match bus {
        Bus::Parallel8080 => Fault::Pin { pin: PinName::Wr, after_calls: 2 * after_bytes },
        Bus::Parallel6800 => Fault::Pin { pin: PinName::E, after_calls: 2 * after_bytes },
        _ => Fault::Bus { after_bytes },
    }
}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A lit display on I2C with no pins, and its module with nothing recorded yet.
pub fn lit<P: Panel>(panel: P, glass: Glass) -> (Module, Display<Interface, P>) {
    let module = Module::new(glass);
    let mut display = Display::new(module.interface(Bus::I2c), panel);
    display.init(&mut module.delay()).unwrap();
    module.take_traffic();
    module.take_trace();
    (module, display)
}

/// The command bytes since the last look at the trace.
pub fn commands(module: &Module) -> Vec<u8> {
    module.take_trace().commands().collect()
}

/// The rules that were broken since the last look, each once.
pub fn broken_rules(module: &Module) -> Vec<Rule> {
    let mut rules: Vec<Rule> = module.take_violations().iter().map(|violation| violation.rule).collect();
    rules.dedup();
    rules
}

/// Finishing a cut command with no-ops gives it a junk value.
pub fn is_junk_argument(violation: &Violation) -> bool {
    violation.rule == Rule::OutOfRange && matches!(violation.command[..], [_, .., 0xE3 | 0xB2 | 0xBB])
}

/// Nothing but that may be broken.
#[track_caller]
pub fn assert_only_junk_arguments(module: &Module, context: &str) {
    for violation in module.take_violations() {
        assert!(is_junk_argument(&violation), "{context}: {violation}");
    }
}

/// The module loses its supply, and has it back for long enough to listen.
pub fn replug(module: &Module) {
    module.brown_out();
    module.heal();
    module.delay().delay_ms(300);
}
