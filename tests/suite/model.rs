//! Random sequences of all calls, with faults mixed in, against a plain model.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use fastrand::Rng;
use ssd13xx::{
    Error, Progress,
    panel::Bus,
    setting::{Brightness, Dim, Fade, GrayTable},
    sim::{Fault, Picture, PinName},
};

use crate::support::{Call, Draw, Kind, ROTATIONS, Rig, Subject};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Power {
    #[default]
    Off,
    DeepSleep,
    Asleep,
    Awake,
}

/// What the documentation says that the calls do.
#[derive(Debug, Default)]
struct Model {
    power: Power,
    scrolling: bool,
    off: bool,
    inverted: bool,
    all_on: bool,
    zoom: bool,
    locked: bool,
    contrast: Option<u8>,
}

impl Model {
    fn refusal(&self, call: Call) -> Option<Error> {
        use Call::*;
        let writes_ram = matches!(call, Flush | FlushSome(_) | Refresh);
        let needs_core = writes_ram || matches!(call, Raw(_) | StartScroll | StopScroll | TakeOver);
        match self.power {
            Power::Off if needs_core || matches!(call, Sleep | Wake | DeepSleep) => {
                Some(Error::NotInitialized)
            }
            Power::DeepSleep if needs_core => Some(Error::DeepSleep),
            _ if self.scrolling && (writes_ram || matches!(call, Rotate(_) | Mirror(_))) => {
                Some(Error::Scrolling)
            }
            _ => None,
        }
    }

    fn apply(&mut self, call: Call) {
        match call {
            Call::Init => (self.power, self.scrolling) = (Power::Awake, false),
            Call::PowerDown => (self.power, self.scrolling) = (Power::Off, false),
            Call::Sleep => self.power = Power::Asleep,
            Call::DeepSleep => self.power = Power::DeepSleep,
            Call::Wake => self.power = Power::Awake,
            Call::StartScroll => self.scrolling = true,
            Call::StopScroll => self.scrolling = false,
            Call::On(on) => self.off = !on,
            Call::Inverted(on) => self.inverted = on,
            Call::AllOn(on) => self.all_on = on,
            Call::Zoom(on) => self.zoom = on,
            Call::Lock(on) => self.locked = on,
            Call::Contrast(contrast) => self.contrast = Some(contrast),
            Call::Brightness(_) => self.contrast = None,
            _ => {}
        }
    }

    fn glass(&self, drawn: &Picture) -> Picture {
        let mut glass = Picture::new(drawn.size());
        let levels = drawn.bounding_box().points().map(|at| drawn.level(at.x as u32, at.y as u32).unwrap());
        let levels = levels.map(|level| match (self.all_on, self.inverted) {
            _ if self.off || self.power != Power::Awake => 0,
            (true, _) => 15,
            (false, true) => 15 - level,
            (false, false) => level,
        });
        let Ok(()) = glass.fill_contiguous(&drawn.bounding_box(), levels.map(Gray4::new));
        glass
    }
}

fn random_call<P: Subject>(random: &mut Rng) -> Call {
    let rarely = random.u8(..4) == 0;
    match random.u8(..26) {
        0 | 1 => Call::Init,
        2 => Call::PowerDown,
        3 => Call::Sleep,
        4 | 5 => Call::Wake,
        6 => Call::Refresh,
        7 => Call::On(!rarely),
        8 => Call::Contrast(random.u8(1..)),
        9 => Call::Inverted(random.bool()),
        10 => Call::AllOn(rarely),
        11 => Call::Rotate(ROTATIONS[random.usize(..4)]),
        12 => Call::Mirror(random.bool()),
        13 => [Call::Brightness(Brightness::Dim), Call::Precharge(0x43), Call::Vcomh(0)][random.usize(..3)],
        14 => [Call::Raw(&[]), Call::TakeOver][random.usize(..2)],
        15..=18 => match random.choice(P::SPECIAL).copied().unwrap_or(Call::Flush) {
            Call::StartScroll if !rarely => Call::StopScroll,
            Call::Zoom(_) => Call::Zoom(rarely),
            Call::Lock(_) => Call::Lock(random.bool()),
            Call::Fade(_) if rarely => Call::Fade(Fade::Off),
            Call::Dim(_) if rarely => Call::Dim(Dim::Off),
            Call::Gray(_) if rarely => Call::Gray(GrayTable::Linear),
            call => call,
        },
        19..=22 => Call::FlushSome(1 << random.u8(..10)),
        _ => Call::Flush,
    }
}

/// Makes a call that may be failed or cancelled. `None` if it was.
fn attempt(rig: &mut Rig, call: Call, random: &mut Rng) -> Option<Result<Progress, Error>> {
    let scale = random.u8(1..10);
    let point = random.usize(..1 << scale);
    let pins =
        [PinName::Reset, PinName::Vcc, PinName::Vdd, PinName::Dc, PinName::Cs, PinName::Wr, PinName::Data];
    let mut polls = usize::MAX;
    match random.u8(..8) {
        0 | 1 => rig.module.inject(Fault::Bus { after_bytes: point }),
        2 => rig.module.inject(Fault::Pin { pin: pins[random.usize(..pins.len())], after_calls: point / 8 }),
        3 => polls = point + 1,
        _ => {}
    }
    let outcome = rig.call_for(call, polls);
    if rig.module.heal() {
        // These two try a module that does not answer again.
        if matches!((call, &outcome), (Call::Init | Call::Wake, Some(Ok(_)))) {
            return outcome;
        }
        assert!(outcome.is_none_or(|outcome| outcome.is_err()), "{call:?} hid a fault");
        return None;
    }
    outcome
}

fn play<P: Subject>(kind: Kind, seed: u64) -> usize {
    let random = &mut Rng::with_seed(seed);
    let kind = if seed % 2 == 1 { kind.with_quick_wake() } else { kind };
    let mut rig = Rig::hasty(kind, [Bus::I2c, Bus::Spi, Bus::Parallel8080][seed as usize % 3]);
    let (mut model, mut history, mut compared) = (Model::default(), Vec::new(), 0);
    for step in 0..150 {
        for _ in 0..random.u8(..3) {
            rig.draw(&Draw::random(random, rig.reference.picture.size()));
        }
        rig.module.show_frames(random.u32(..4));

        let call = if step == 0 { Call::Init } else { random_call::<P>(random) };
        let refusal = model.refusal(call);
        let mut outcome = attempt(&mut rig, call, random);
        // Where a call that changes the power or the scroll failed, only repeating it settles that.
        let must_repeat = |rig: &Rig| match call {
            Call::Init => rig.module.has_panel_supply(),
            _ => matches!(call, Call::Wake | Call::DeepSleep | Call::StartScroll),
        };
        while outcome.is_none() && (must_repeat(&rig) || random.bool()) {
            outcome = attempt(&mut rig, call, random);
        }
        history.push((call, outcome.is_some()));
        let context =
            format!("{}, seed {seed}, ending {:?}", rig.name(), &history[history.len().saturating_sub(8)..]);
        assert_eq!(rig.take_harm(), [], "{context}");

        if let Some(outcome) = &outcome {
            assert_eq!(outcome.as_ref().err(), refusal.as_ref(), "{context}");
        }
        if refusal.is_none() {
            model.apply(if outcome.is_none() && call == Call::Init { Call::PowerDown } else { call });
        }

        use Call::*;
        let flushes =
            matches!(call, Init | Flush | FlushSome(_) | Refresh | Wake | Rotate(_) | Mirror(_) | StopScroll);
        if flushes
            && outcome == Some(Ok(Progress::Done))
            && matches!(model.power, Power::Asleep | Power::Awake)
        {
            let registers = rig.module.registers();
            assert_eq!(
                (registers.is_scrolling(), registers.is_locked()),
                (model.scrolling, model.locked),
                "{context}"
            );
            assert!(model.contrast.is_none_or(|contrast| contrast == registers.contrast()), "{context}");
            if !model.scrolling && !model.zoom {
                let expected = model.glass(&rig.reference.on_glass());
                assert!(
                    rig.module.picture() == expected,
                    "{context}: {:?}",
                    rig.module.picture().difference(&expected.to_string())
                );
                compared += 1;
            }
        }
    }
    compared
}

fn random_calls_with_faults_follow_the_model<P: Subject>() {
    let compared: usize =
        (0..).zip(Kind::all::<P>().repeat(12)).map(|(seed, kind)| play::<P>(kind, seed * 7 + seed / 6)).sum();
    assert!(compared > 500, "the glass was compared only {compared} times");
}
test_on!(every_chip: random_calls_with_faults_follow_the_model);

fn the_model_holds_for_large_and_odd_frames<P: Subject>() {
    let kinds = [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>()];
    let compared: usize = (0..).zip(kinds.repeat(6)).map(|(seed, kind)| play::<P>(kind, seed)).sum();
    assert!(compared > 100, "the glass was compared only {compared} times");
}
test_on!(every_layout: the_model_holds_for_large_and_odd_frames);
