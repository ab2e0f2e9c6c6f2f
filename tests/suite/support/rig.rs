//! A display of any kind on its module, with a reference drawing beside it.

use std::{
    pin::Pin,
    task::{Context, Poll, Waker},
};

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    AsyncDisplay, ControlPins, Display, Error, Progress,
    buffer::FrameBuffer,
    panel::Bus,
    setting::{Precharge, Vcomh},
    sim::{self, Glass, Interface, Module, PinName, Violation},
};

use super::{Call, Draw, QuirkyDelay, Reference, Subject, is_99_ms_for_the_panel_supply, is_junk_argument};

type Outcome = Result<Progress, Error>;

pub trait AnyDisplay {
    fn call(&mut self, call: Call, delay: QuirkyDelay) -> Pin<Box<dyn Future<Output = Outcome> + '_>>;
    fn draw(&mut self, draw: &Draw);
    fn pixel(&self, at: Point) -> Option<Gray4>;
}

macro_rules! any_display {
    ($display:ident, $special:ident $(, $await:tt)?) => {
        impl<P: Subject, B: FrameBuffer<P>, W: ControlPins> AnyDisplay for $display<Interface, P, B, W> {
            fn call(&mut self, call: Call, mut delay: QuirkyDelay) -> Pin<Box<dyn Future<Output = Outcome> + '_>> {
                Box::pin(async move {
                    let done = match call {
                        Call::FlushSome(bytes) => return self.flush_some(bytes)$(.$await)?,
                        Call::Init => self.init(&mut delay)$(.$await)?,
                        Call::Flush => self.flush()$(.$await)?,
                        Call::Refresh => self.refresh()$(.$await)?,
                        Call::Sleep => self.sleep(&mut delay)$(.$await)?,
                        Call::Wake => self.wake(&mut delay)$(.$await)?,
                        Call::PowerDown => self.power_down(&mut delay)$(.$await)?,
                        Call::TakeOver => self.take_over()$(.$await)?,
                        Call::On(on) => self.set_display_on(on)$(.$await)?,
                        Call::Contrast(contrast) => self.set_contrast(contrast)$(.$await)?,
                        Call::Inverted(on) => self.set_inverted(on)$(.$await)?,
                        Call::AllOn(on) => self.set_all_on(on)$(.$await)?,
                        Call::Rotate(rotation) => self.set_rotation(rotation)$(.$await)?,
                        Call::Mirror(on) => self.set_mirrored(on)$(.$await)?,
                        Call::Brightness(level) => self.set(level)$(.$await)?,
                        Call::Precharge(phases) => self.set(Precharge(phases))$(.$await)?,
                        Call::Vcomh(level) => self.set(Vcomh(level))$(.$await)?,
                        Call::Raw(commands) => self.send_raw(commands)$(.$await)?,
                        _ => P::$special(self, call, &mut delay)$(.$await)?,
                    };
                    done.map(|()| Progress::Done)
                })
            }

            fn draw(&mut self, draw: &Draw) {
                draw.on::<P>(self);
            }

            fn pixel(&self, at: Point) -> Option<Gray4> {
                GetPixel::pixel(self, at).map(Into::into)
            }
        }
    };
}

any_display!(Display, special);
any_display!(AsyncDisplay, special_async, await);

/// A kind of display. Each that a panel is tested with is one more copy of the driver to compile.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub name: &'static str,
    pub glass: Glass,
    pins: &'static [PinName],
    wakes_quickly: bool,
    make: fn(Self, &Module, Bus) -> Box<dyn AnyDisplay>,
}

impl Kind {
    pub fn with_quick_wake(self) -> Self {
        Self { wakes_quickly: true, ..self }
    }

    pub fn has(&self, pin: PinName) -> bool {
        self.pins.contains(&pin)
    }
}

fn wire(module: &Module, pin: PinName) -> sim::Pin {
    match pin {
        PinName::Reset => module.reset(),
        PinName::Vcc => module.vcc(),
        PinName::Vdd => module.vdd(),
        _ => panic!("a display takes no {pin:?}"),
    }
}

macro_rules! kinds {
    ($($name:ident: $display:ident $(.$option:ident($($pin:ident)?))*;)*) => {
        impl Kind {
            $(
                pub fn $name<P: Subject>() -> Self {
                    let make = |kind: Self, module: &Module, bus| -> Box<dyn AnyDisplay> {
                        let display = $display::new(module.interface(bus), P::default())
                            $(.$option($(wire(module, PinName::$pin))?))*;
                        Box::new(if kind.wakes_quickly { display.with_quick_wake() } else { display })
                    };
                    let pins = &[$($(PinName::$pin,)?)*];
                    Self { name: stringify!($name), glass: P::GLASS, pins, wakes_quickly: false, make }
                }
            )*

            pub fn all<P: Subject>() -> Vec<Self> {
                vec![$(Self::$name::<P>()),*]
            }
        }
    };
}

kinds! {
    all_pins: Display.with_reset(Reset).with_vcc(Vcc).with_vdd(Vdd);
    reset_only: Display.with_reset(Reset);
    supplies_only: Display.with_vcc(Vcc).with_vdd(Vdd);
    shadow_no_pins: Display.with_shadow();
    async_all_pins: AsyncDisplay.with_reset(Reset).with_vcc(Vcc).with_vdd(Vdd);
    async_shadow_vcc_only: AsyncDisplay.with_shadow().with_vcc(Vcc);
}

/// A step towards the state that a test starts from.
#[derive(Clone, Copy, Debug)]
pub enum Setup {
    Do(Call),
    /// Draws noise over the whole screen.
    Noise(u64),
    /// The microcontroller starts again, with a new display on the same module.
    Restart,
}

impl std::fmt::Display for Setup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Do(call) => write!(f, "{call:?}"),
            Self::Noise(_) => f.write_str("drawing"),
            Self::Restart => f.write_str("a restart"),
        }
    }
}

pub struct Rig {
    pub module: Module,
    pub reference: Reference,
    pub display: Box<dyn AnyDisplay>,
    pub kind: Kind,
    bus: Bus,
    is_hasty: bool,
}

impl Rig {
    pub fn new(kind: Kind, bus: Bus) -> Self {
        Self::on(Module::new(kind.glass), kind, bus)
    }

    pub fn on(module: Module, kind: Kind, bus: Bus) -> Self {
        let reference = Reference::of(kind.glass);
        Self { display: (kind.make)(kind, &module, bus), module, reference, kind, bus, is_hasty: false }
    }

    /// With a delay that ends every wait a millisecond early.
    pub fn hasty(kind: Kind, bus: Bus) -> Self {
        Self { is_hasty: true, ..Self::new(kind, bus) }
    }

    pub fn after(mut self, steps: &[Setup]) -> Self {
        for &step in steps {
            match step {
                Setup::Do(call) => self.ok(call),
                Setup::Noise(seed) => self.draw(&Draw::noise(seed, self.kind.glass.size())),
                Setup::Restart => {
                    self = Self { is_hasty: self.is_hasty, ..Self::on(self.module, self.kind, self.bus) }
                }
            }
        }
        self
    }

    /// Lit, and showing noise.
    pub fn lit(kind: Kind, bus: Bus) -> Self {
        Self::new(kind, bus).after(&[Setup::Noise(0), Setup::Do(Call::Init)])
    }

    pub fn draw(&mut self, draw: &Draw) {
        self.display.draw(draw);
        self.reference.draw(draw);
    }

    /// Makes a call, and drops its future if it is still pending after `polls`.
    pub fn call_for(&mut self, call: Call, polls: usize) -> Option<Outcome> {
        let delay = if self.is_hasty { QuirkyDelay::hasty } else { QuirkyDelay::exact };
        let mut future = self.display.call(call, delay(&self.module));
        let outcome =
            (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(outcome) => Some(outcome),
                Poll::Pending => None,
            });
        match call {
            _ if outcome == Some(Err(Error::Scrolling)) => {}
            Call::Rotate(rotation) => self.reference.rotate(rotation),
            Call::Mirror(mirrored) => self.reference.mirrored = mirrored,
            _ => {}
        }
        outcome
    }

    pub fn call(&mut self, call: Call) -> Outcome {
        self.call_for(call, usize::MAX).unwrap()
    }

    #[track_caller]
    pub fn ok(&mut self, call: Call) {
        if let Err(error) = self.call(call) {
            panic!("{}: {call:?} failed: {error}", self.name());
        }
    }

    pub fn name(&self) -> String {
        let option = if self.kind.wakes_quickly { " with quick wake" } else { "" };
        format!("{}{option} on {:?}", self.kind.name, self.bus)
    }

    /// The rules that were broken since the last look, other than by a junk argument or by the hasty delay's 99 ms.
    pub fn take_harm(&self) -> Vec<Violation> {
        let mut harm = self.module.take_violations();
        harm.retain(|violation| !is_junk_argument(violation));
        harm.retain(|violation| !(self.is_hasty && is_99_ms_for_the_panel_supply(violation)));
        harm
    }

    /// The glass shows the reference drawing.
    #[track_caller]
    pub fn assert_shown(&self, context: impl std::fmt::Debug) {
        let (shown, expected) = (self.module.picture(), self.reference.on_glass());
        if shown != expected {
            panic!("{}, {context:?}: {}", self.name(), shown.difference(&expected.to_string()).unwrap());
        }
    }
}
