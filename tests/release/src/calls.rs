//! The chip's registers and the glass after a sequence of calls, some of which meet a fault.

use beside_release::digest;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, Error, Pins, Rotation,
    buffer::Frame,
    controller::{Ssd1306Speed, Ssd1327Speed},
    panel::{
        Bus, Panel, Sh1106_128x64, Ssd1305_128x32, Ssd1306_72x40, Ssd1306_128x64, Ssd1309_128x64,
        Ssd1327_96x96,
    },
    setting::{Brightness, Dim, Direction, Fade, GrayTable, Lock, Precharge, Scroll, Vcomh, Zoom},
    sim::{Fault, Glass, Interface, Module, Pin},
};

use crate::samples::{ROTATIONS, one_of};

type Oled<P> = Display<Interface, P, Frame<P>, Pins<Pin, Pin>>;

/// The calls that only some chips have, by number.
type Own<P> = fn(&mut Oled<P>, &Module, u8) -> Result<(), Error>;

#[derive(Clone, Copy, Debug)]
enum Call {
    Init,
    Sleep,
    Wake,
    PowerDown,
    Refresh,
    DrawAndFlush(u8),
    On(bool),
    Contrast(u8),
    Inverted(bool),
    AllOn(bool),
    Rotate(Rotation),
    Mirror(bool),
    Brightness(Brightness),
    Precharge(u8),
    Vcomh(u8),
    Raw(&'static [u8]),
    Own(u8),
}

pub fn print_cases() {
    on::<Sh1106_128x64>(Glass::SH1106_128X64, |oled, _, _| oled.flush());
    on::<Ssd1306_72x40>(Glass::SSD1306_72X40, |oled, _, frames| oled.set(Fade::Out { frames: 8 * frames }));
    on::<Ssd1305_128x32>(Glass::SSD1305_128X32, |oled, _, number| match number {
        0 => oled.set(Dim::Off),
        _ => oled.set(Dim::Contrast(number)),
    });
    on::<Ssd1306_128x64>(Glass::SSD1306_128X64, |oled, _, number| match number {
        0 => oled.start_scroll(Scroll::horizontal(Direction::Left, Ssd1306Speed::Frames2)),
        1 => oled.stop_scroll(),
        2 => oled.set(Fade::Blink { frames: 16 }),
        3 => oled.send_raw(&[0xAD, 0x30]),
        _ => oled.set(Zoom(number == 4)),
    });
    on::<Ssd1309_128x64>(Glass::SSD1309_128X64, |oled, _, number| match number {
        0..4 => oled.send_raw(&[0xDC, number]),
        _ => oled.set(Lock(number == 4)),
    });
    on::<Ssd1327_96x96>(Glass::SSD1327_96X96, |oled, module, number| match number {
        0 => oled.start_scroll(Scroll::horizontal(Direction::Right, Ssd1327Speed::Frames2)),
        1 => oled.stop_scroll(),
        2 => oled.deep_sleep(&mut module.delay()),
        3 => oled.set(GrayTable::Custom([1, 2, 3, 5, 7, 10, 13, 17, 22, 27, 33, 39, 46, 54, 63])),
        _ => oled.set(Lock(number == 4)),
    });
}

fn on<P: Panel + Default>(glass: Glass, own: Own<P>) {
    let random = &mut Rng::with_seed(3);
    for _ in 0..30 {
        let module = Module::new(glass);
        let mut oled = Display::new(module.interface(Bus::I2c), P::default())
            .with_reset(module.reset())
            .with_vcc(module.vcc());
        let mut calls = [(); 8].map(|()| (any_call(random), random.u8(..6) == 0));
        calls[0].0 = Call::Init;
        let outcomes = calls.map(|(call, meets_a_fault)| {
            // How many bytes a call sends may change, so the fault is at its first, and it is repeated.
            if meets_a_fault {
                module.inject(Fault::Bus { after_bytes: 0 });
                let _ = make(call, &mut oled, &module, own);
                module.heal();
            }
            make(call, &mut oled, &module, own)
        });
        let picture = digest(module.picture().levels());
        println!("calls {} {calls:?}\t{outcomes:?} {:?} {picture}", glass.name(), module.registers());
    }
}

fn any_call(random: &mut Rng) -> Call {
    let switch = random.bool();
    let byte = random.u8(..);
    let calls = [
        Call::Init,
        Call::Sleep,
        Call::Wake,
        Call::Wake,
        Call::PowerDown,
        Call::Refresh,
        Call::DrawAndFlush(byte),
        Call::DrawAndFlush(byte),
        Call::On(switch),
        Call::Contrast(byte),
        Call::Inverted(switch),
        Call::AllOn(switch),
        Call::Rotate(one_of(random, &ROTATIONS)),
        Call::Mirror(switch),
        Call::Brightness(one_of(random, &[Brightness::Dimmest, Brightness::Dim, Brightness::Brightest])),
        Call::Precharge(byte),
        Call::Vcomh(byte & 0x34),
        Call::Raw(one_of(random, &[&[0x81, 0x10], &[0xA7]])),
        Call::Own(byte % 6),
        Call::Own(byte % 6),
        Call::Own(byte % 6),
    ];
    one_of(random, &calls)
}

fn make<P: Panel>(call: Call, oled: &mut Oled<P>, module: &Module, own: Own<P>) -> Result<(), Error> {
    match call {
        Call::Init => oled.init(&mut module.delay()),
        Call::Sleep => oled.sleep(&mut module.delay()),
        Call::Wake => oled.wake(&mut module.delay()),
        Call::PowerDown => oled.power_down(&mut module.delay()),
        Call::Refresh => oled.refresh(),
        Call::DrawAndFlush(size) => {
            oled.draw_circle(Point::new(3, 1), u32::from(size / 4), BinaryColor::On.into());
            oled.flush()
        }
        Call::On(on) => oled.set_display_on(on),
        Call::Contrast(contrast) => oled.set_contrast(contrast),
        Call::Inverted(inverted) => oled.set_inverted(inverted),
        Call::AllOn(all_on) => oled.set_all_on(all_on),
        Call::Rotate(rotation) => oled.set_rotation(rotation),
        Call::Mirror(mirrored) => oled.set_mirrored(mirrored),
        Call::Brightness(brightness) => oled.set(brightness),
        Call::Precharge(phases) => oled.set(Precharge(phases)),
        Call::Vcomh(level) => oled.set(Vcomh(level)),
        Call::Raw(commands) => oled.send_raw(commands),
        Call::Own(number) => own(oled, module, number),
    }
}
