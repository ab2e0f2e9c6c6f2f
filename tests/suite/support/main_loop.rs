//! A polled display in a main loop, beside a `Display` that gets the same drawing and settings.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, Error, NoPin, Pins, PolledDisplay, Progress,
    buffer::{Frame, Shadowed},
    controller::*,
    panel::{Bus, Panel},
    setting::{Lock, Precharge, Setting, Vcomh, Zoom},
    sim::{Chip, Glass, Interface, Module, Pin, Violation},
};

use super::{Call, Draw, Kind, Rig, Subject, is_junk_argument};

/// What takes settings. The type of a single-buffered display cannot be named in generic code.
pub trait Settable<P: Panel> {
    fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error>;
}

/// The settings that only some chips have.
pub trait OwnSettings: Sized {
    fn set<P: Panel<Controller = Self>>(display: &mut impl Settable<P>, call: Call) -> Result<(), Error>;
}

macro_rules! own_settings {
    ($($chip:ident: $($pattern:pat => $setting:expr),*;)*) => {$(
        impl OwnSettings for $chip {
            fn set<P: Panel<Controller = Self>>(
                _display: &mut impl Settable<P>,
                call: Call,
            ) -> Result<(), Error> {
                $(if let $pattern = call { return _display.set($setting); })*
                panic!("a polled display on this chip has no {call:?}")
            }
        }
    )*};
}

own_settings! {
    Sh1106: ;
    Sh1107: ;
    Ssd1305: Call::Dim(dim) => dim;
    Ssd1306: Call::Fade(fade) => fade, Call::Zoom(on) => Zoom(on);
    Ssd1306B: Call::Fade(fade) => fade, Call::Zoom(on) => Zoom(on);
    Ssd1315: Call::Fade(fade) => fade, Call::Zoom(on) => Zoom(on);
    Ssd1309: Call::Lock(on) => Lock(on);
    Ssd1327: Call::Lock(on) => Lock(on), Call::Gray(table) => table;
}

/// A panel that can be tested with a polled display.
pub trait Polled: Subject<Controller: OwnSettings> {
    /// A call of each setting, with a value that it does not start with.
    fn setters() -> Vec<Call> {
        let is_a_setting = |call: &Call| {
            use Call::*;
            !matches!(call, AllOn(_) | Raw(_) | StartScroll | StopScroll | DeepSleep)
        };
        Call::SETTERS.iter().chain(Self::SPECIAL).copied().filter(is_a_setting).collect()
    }
}

impl<P: Subject<Controller: OwnSettings>> Polled for P {}

pub trait AnyPolled {
    fn poll(&mut self, now_ms: u32, max_bytes: usize) -> Result<Progress, Error>;
    /// Takes the `Display` call that has the same effect.
    fn wish(&mut self, call: Call) -> Result<(), Error>;
    fn draw(&mut self, draw: &Draw);
    fn set_auto_refresh(&mut self, on: bool);
}

macro_rules! any_polled {
    ($display:ty) => {
        impl<P: Polled> AnyPolled for $display {
            fn poll(&mut self, now_ms: u32, max_bytes: usize) -> Result<Progress, Error> {
                self.poll(now_ms, max_bytes)
            }

            fn wish(&mut self, call: Call) -> Result<(), Error> {
                match call {
                    Call::Sleep => self.set_awake(false),
                    Call::Wake => self.set_awake(true),
                    Call::Init => self.request_restart(),
                    Call::Rotate(rotation) => self.set_rotation(rotation),
                    Call::Mirror(mirrored) => self.set_mirrored(mirrored),
                    Call::Refresh => self.request_refresh(),
                    Call::On(on) => self.set_display_on(on),
                    Call::Contrast(contrast) => self.set_contrast(contrast),
                    Call::Inverted(on) => self.set_inverted(on),
                    Call::Brightness(level) => self.set(level)?,
                    Call::Precharge(phases) => self.set(Precharge(phases))?,
                    Call::Vcomh(level) => self.set(Vcomh(level))?,
                    _ => P::Controller::set(self, call)?,
                }
                Ok(())
            }

            fn draw(&mut self, draw: &Draw) {
                draw.on::<P>(self);
            }

            fn set_auto_refresh(&mut self, on: bool) {
                self.set_auto_refresh(on);
            }
        }

        impl<P: Polled> Settable<P> for $display {
            fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error> {
                self.set(setting)
            }
        }
    };
}

any_polled!(PolledDisplay<Interface, P>);
any_polled!(PolledDisplay<Interface, P, Shadowed<P>>);
any_polled!(PolledDisplay<Interface, P, Frame<P>, Pins<Pin>>);
any_polled!(PolledDisplay<Interface, P, Frame<P>, Pins<Pin, Pin, Pin>>);
any_polled!(PolledDisplay<Interface, P, Frame<P>, Pins<NoPin, Pin, Pin>, ()>);

/// A kind of polled display, and the same kind of `Display`.
#[derive(Clone, Copy, Debug)]
pub struct PolledKind {
    pub twin: Kind,
    pub wakes_quickly: bool,
    pub least_budget: usize,
    pub make: fn(&Module, Bus, bool) -> Box<dyn AnyPolled>,
}

macro_rules! kinds {
    ($($name:ident: $create:ident $(.$option:ident($($pin:ident)?))*;)*) => {
        impl PolledKind {
            $(
                pub fn $name<P: Polled>() -> Self {
                    let make = |module: &Module, bus, wakes_quickly| -> Box<dyn AnyPolled> {
                        let display = Display::new(module.interface(bus), P::default())$(.$option($(module.$pin())?))*;
                        Box::new(PolledDisplay::$create(if wakes_quickly { display.with_quick_wake() } else { display }))
                    };
                    Self { twin: Kind::$name::<P>(), wakes_quickly: false, least_budget: least_budget(P::GLASS), make }
                }
            )*

            pub fn all<P: Polled>() -> Vec<Self> {
                vec![$(Self::$name::<P>()),*]
            }
        }
    };
}

kinds! {
    all_pins: new.with_reset(reset).with_vcc(vcc).with_vdd(vdd);
    reset_only: new.with_reset(reset);
    supplies_only: single_buffered.with_vcc(vcc).with_vdd(vdd);
    shadow_no_pins: new.with_shadow();
}

/// As the docs of `poll` give it. Only the two odd panels under test have an odd height.
fn least_budget(glass: Glass) -> usize {
    if glass.chip() == Chip::Ssd1327 { 11 + glass.size().height as usize % 2 } else { 9 }
}

/// The SSD1305 keeps the contrast of its dim mode after that has ended.
fn registers_in_use(module: &Module) -> Vec<(u8, Vec<u8>)> {
    let registers = module.registers();
    let is_left_over =
        |opcode, value: &[u8]| opcode == 0xAB && value.len() == 3 && registers.get(0xAE) != Some(&[0xAC]);
    let in_use = registers.iter().filter(|&(opcode, value)| !is_left_over(opcode, value));
    in_use.map(|(opcode, value)| (opcode, value.to_vec())).collect()
}

pub struct MainLoop {
    pub module: Module,
    pub display: Box<dyn AnyPolled>,
    /// It is always awake, and has no faults.
    pub twin: Rig,
    pub is_awake: bool,
    pub has_upkeep: bool,
    pub budget: usize,
    /// The time between two polls.
    pub pause: Duration,
    /// The clock reads `first_ms` when the module is made, and advances in steps of `tick_ms`.
    pub first_ms: u32,
    pub tick_ms: u32,
    /// The last reading before it wraps to 0.
    pub last_ms: u32,
    pub errors: Vec<Error>,
    /// Of the last poll, with two for each transfer.
    pub bytes_sent: usize,
    pub name: String,
    pub least_budget: usize,
    pub bus: Bus,
}

impl MainLoop {
    pub fn new(kind: PolledKind, bus: Bus) -> Self {
        Self::on(Module::new(kind.twin.glass), kind, bus)
    }

    pub fn on(module: Module, kind: PolledKind, bus: Bus) -> Self {
        let display = (kind.make)(&module, bus, kind.wakes_quickly);
        Self::around(display, module, kind, bus)
    }

    /// For a display that the test has made itself, on a panel of this kind. Its upkeep is off at first.
    pub fn around(mut display: Box<dyn AnyPolled>, module: Module, kind: PolledKind, bus: Bus) -> Self {
        display.set_auto_refresh(false);
        let mut twin = Rig::new(kind.twin, Bus::Spi);
        twin.ok(Call::Init);
        module.take_traffic();
        Self {
            name: format!("{} on {bus:?}, quick wake {}", kind.twin.name, kind.wakes_quickly),
            module,
            display,
            twin,
            is_awake: true,
            has_upkeep: false,
            budget: 32,
            pause: Duration::from_millis(20),
            first_ms: 0,
            tick_ms: 1,
            last_ms: u32::MAX,
            errors: Vec::new(),
            bytes_sent: 0,
            least_budget: kind.least_budget,
            bus,
        }
    }

    /// Lit, and showing noise.
    pub fn lit(kind: PolledKind, bus: Bus) -> Self {
        let mut main = Self::new(kind, bus);
        main.draw_noise(0);
        main.finish();
        main
    }

    /// Lit, with its upkeep on, and polled each millisecond.
    pub fn kept_up(module: Module, kind: PolledKind, bus: Bus) -> Self {
        let mut main = Self::on(module, kind, bus);
        main.set_upkeep(true);
        main.draw_noise(0);
        main.finish();
        Self { pause: Duration::from_millis(1), ..main }
    }

    pub fn set_upkeep(&mut self, on: bool) {
        self.has_upkeep = on;
        self.display.set_auto_refresh(on);
    }

    pub fn draw(&mut self, draw: &Draw) {
        self.display.draw(draw);
        self.twin.draw(draw);
    }

    pub fn draw_noise(&mut self, seed: u64) {
        self.draw(&Draw::noise(seed, self.twin.kind.glass.size()));
    }

    pub fn wish(&mut self, call: Call) {
        let outcome = self.display.wish(call);
        match call {
            Call::Sleep | Call::Wake => self.is_awake = call == Call::Wake,
            Call::Refresh | Call::Init => {}
            _ => assert_eq!(outcome, self.twin.call(call).map(drop), "{}: {call:?}", self.name),
        }
    }

    /// One turn of the loop. It checks that the poll keeps to its budget, and does not wait.
    pub fn turn(&mut self) -> Result<Progress, Error> {
        self.module.delay().delay_ns(self.pause.as_nanos() as u32);
        let started = self.module.elapsed();
        let ticks = started.as_millis() as u32 / self.tick_ms;
        let now_ms =
            (u64::from(self.first_ms) + u64::from(ticks * self.tick_ms)) % (u64::from(self.last_ms) + 1);
        let outcome = self.display.poll(now_ms as u32, self.budget);

        let traffic = self.module.take_traffic();
        self.bytes_sent = match self.bus {
            Bus::I2c => traffic.bytes,
            // Its padding does not count.
            Bus::ThreeWireSpi => traffic.pixel_bytes + 2 * usize::from(traffic.bytes > 0),
            _ => traffic.bytes + 2 * traffic.transfers,
        };
        let allowed = self.budget.max(self.least_budget);
        assert!(self.bytes_sent <= allowed, "{}: {} bytes of {allowed}", self.name, self.bytes_sent);
        let waited = (self.module.elapsed() - started).saturating_sub(traffic.time);
        assert!(waited < Duration::from_micros(100), "{}: it waited for {waited:?}", self.name);
        self.errors.extend(outcome.clone().err());
        outcome
    }

    /// Turns until `is_over` says so, and gives the time that it took.
    #[track_caller]
    pub fn turn_until(
        &mut self,
        mut is_over: impl FnMut(&mut Self, Result<Progress, Error>) -> bool,
    ) -> Duration {
        let started = self.module.elapsed();
        for _ in 0..50_000 {
            let outcome = self.turn();
            if is_over(self, outcome) {
                return self.module.elapsed() - started;
            }
        }
        panic!("{}: the loop does not come to an end", self.name)
    }

    pub fn turn_for(&mut self, time: Duration) {
        let end = self.module.elapsed() + time;
        self.turn_until(|main, _| main.module.elapsed() >= end);
    }

    pub fn has_the_twins_registers(&self) -> bool {
        registers_in_use(&self.module) == registers_in_use(&self.twin.module)
    }

    /// Turns until nothing is owed, and checks that.
    #[track_caller]
    pub fn finish(&mut self) -> Duration {
        let time = self.turn_until(|_, outcome| outcome == Ok(Progress::Done));
        self.assert_done();
        time
    }

    /// The module is asleep or is just like the twin's. Unless it is being kept up, another poll sends nothing.
    #[track_caller]
    pub fn assert_done(&mut self) {
        if self.is_awake {
            self.twin.ok(Call::Flush);
            let expected = self.twin.module.picture();
            let shown = self.module.picture();
            assert!(shown == expected, "{}: {}", self.name, shown.difference(&expected.to_string()).unwrap());
            assert_eq!(registers_in_use(&self.module), registers_in_use(&self.twin.module), "{}", self.name);
        } else {
            assert!(!self.module.registers().is_on(), "{}", self.name);
        }
        if !(self.has_upkeep && self.is_awake) {
            assert_eq!((self.turn(), self.bytes_sent), (Ok(Progress::Done), 0), "{}", self.name);
        }
    }

    /// The rules that were broken since the last look. Only after a failure may a command have had a junk argument.
    pub fn take_harm(&self) -> Vec<Violation> {
        let mut harm = self.module.take_violations();
        harm.retain(|violation| self.errors.is_empty() || !is_junk_argument(violation));
        harm
    }

    #[track_caller]
    pub fn assert_unharmed(&self) {
        assert_eq!(self.take_harm(), [], "{}", self.name);
    }

    /// Plugs in a module that is known to be away, and turns until it has answered. Nobody can know how long it has
    /// had its supply by then, so the rules count only from there on.
    pub fn plug_in(&mut self) {
        self.module.brown_out();
        self.module.heal();
        self.turn_until(|main, outcome| outcome.is_ok() && main.bytes_sent > 0);
        self.module.take_violations();
    }
}
