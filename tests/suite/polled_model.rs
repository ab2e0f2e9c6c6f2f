//! Random drawing, settings, sleep, faults, dips and unplugging between polls, with any budget and any clock.

use std::time::Duration;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use ssd13xx::{
    Progress,
    panel::Bus,
    setting::{Brightness, Dim, Fade, GrayTable},
    sim::{Chip, Fault, Module, Picture, PinName},
};

use crate::support::{Call, Draw, MainLoop, Polled, PolledKind, ROTATIONS, buses_of, fault_on};

/// At 200 bytes every 10 ms, the time for the rest of one refresh, the pause of five seconds, and the next refresh.
const TIME_TO_COME_BACK: Duration = Duration::from_millis(7500);

/// Counters of 8, 16 and 32 bits, and microseconds of 32 bits that are divided by 1,000.
const LAST_READINGS: [u32; 4] = [0xFF, 0xFFFF, u32::MAX, u32::MAX / 1000];

fn random_setting<P: Polled>(random: &mut Rng) -> Call {
    let is_usual = random.bool();
    match random.choice(P::setters()).unwrap() {
        Call::On(_) => Call::On(is_usual || random.bool()),
        Call::Contrast(_) => Call::Contrast(random.u8(..)),
        Call::Inverted(_) => Call::Inverted(!is_usual),
        Call::Precharge(_) => Call::Precharge(random.u8(..)),
        Call::Rotate(_) => Call::Rotate(random.choice(ROTATIONS).unwrap()),
        Call::Mirror(_) => Call::Mirror(!is_usual),
        Call::Zoom(_) => Call::Zoom(!is_usual && random.bool()),
        Call::Lock(_) => Call::Lock(!is_usual),
        Call::Brightness(_) if is_usual => Call::Brightness(Brightness::Normal),
        Call::Fade(_) if is_usual => Call::Fade(Fade::Off),
        Call::Dim(_) if is_usual => Call::Dim(Dim::Off),
        Call::Gray(_) if is_usual => Call::Gray(GrayTable::Linear),
        call => call,
    }
}

struct Game {
    main: MainLoop,
    random: Rng,
    /// The board has no reset circuit, so it needs a pulse after every loss of power.
    needs_a_pulse: bool,
}

impl Game {
    fn new(kind: PolledKind, bus: Bus, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let needs_a_pulse = kind.twin.has(PinName::Reset) && random.bool();
        let module = Module::new(kind.twin.glass);
        let module = if needs_a_pulse { module.without_reset_circuit() } else { module };
        let mut main = MainLoop::on(module, PolledKind { wakes_quickly: random.bool(), ..kind }, bus);
        main.name += &format!(", seed {seed}");
        main.last_ms = random.choice(LAST_READINGS).unwrap();
        main.first_ms = main.last_ms.saturating_sub(random.u32(..20_000));
        main.tick_ms = random.choice([1, 1, 4, 10]).unwrap();
        main.set_upkeep(true);
        Self { main, random, needs_a_pulse }
    }

    fn choose_a_pace(&mut self) {
        let [bytes, microseconds] =
            [self.random.u8(2..11), self.random.u8(8..19)].map(|bits| self.random.u32(..1 << bits));
        self.main.budget = bytes as usize;
        self.main.pause = Duration::from_micros(microseconds.into());
    }

    /// Unplugs the module until it counts as away, and plugs it back in.
    fn replug(&mut self) {
        let main = &mut self.main;
        let errors = main.errors.len();
        main.set_upkeep(true);
        main.wish(Call::Wake);
        main.module.brown_out();
        main.module.inject(Fault::Absent);
        // A start that follows an answer has up to four tries.
        main.turn_until(|main, _| main.errors.len() > errors + 4);
        main.plug_in();
    }

    /// A dip or noise, which no transfer notices. The screen must then come back while `meanwhile` runs in every turn.
    fn disturb(&mut self, mut meanwhile: impl FnMut(&mut MainLoop)) {
        let main = &mut self.main;
        main.module.heal();
        if self.random.bool() {
            main.module.scramble(self.random.u64(..));
        } else {
            main.module.brown_out();
            if self.needs_a_pulse {
                main.wish(Call::Init);
            }
        }
        main.set_upkeep(true);
        main.wish(Call::Wake);
        main.budget = 200;
        main.pause = Duration::from_millis(10);
        let end = main.module.elapsed() + TIME_TO_COME_BACK;
        main.turn_until(|main, _| {
            meanwhile(main);
            main.module.elapsed() > end
        });
        // Nobody can keep the rules for a chip whose state has changed unseen.
        main.module.take_violations();
    }
}

/// Gives the number of times that the module was compared.
fn play<P: Polled>(kind: PolledKind, bus: Bus, seed: u64) -> usize {
    let mut game = Game::new(kind, bus, seed);
    let mut compared = 0;
    for _ in 0..120 {
        let Game { main, random, .. } = &mut game;
        match random.u8(..43) {
            0..=13 => main.draw(&Draw::random(random, P::GLASS.size())),
            14..=23 => main.wish(random_setting::<P>(random)),
            24 | 25 => main.wish(Call::Sleep),
            26..=29 => main.wish(Call::Wake),
            30 | 31 => main.wish(Call::Refresh),
            32 => main.wish(Call::Init),
            33 => main.set_upkeep(random.bool()),
            34..=37 => main.module.inject(fault_on(bus, random.usize(..200))),
            38 | 39 => {
                let pin = random.choice([PinName::Reset, PinName::Vcc, PinName::Vdd, PinName::Dc]).unwrap();
                main.module.inject(Fault::Pin { pin, after_calls: random.usize(..3) });
            }
            40 | 41 if bus == Bus::I2c => game.replug(),
            _ => {
                // The upkeep leaves a fade alone.
                if P::SPECIAL.iter().any(|call| matches!(call, Call::Fade(_))) {
                    main.wish(Call::Fade(Fade::Off));
                }
                game.disturb(|_| {});
                game.main.finish();
            }
        }
        let goes_on_after_done = game.random.u8(..4) == 0;
        for _ in 0..(1 << game.random.u8(..8)) - 1 {
            game.choose_a_pace();
            let main = &mut game.main;
            let was_lit = main.module.is_lit();
            let outcome = main.turn();
            assert!(
                main.is_awake || was_lit || !main.module.is_lit(),
                "{}: it was lit on the way",
                main.name
            );
            main.assert_unharmed();
            if outcome == Ok(Progress::Done) {
                assert!(!main.module.awaits_arguments(), "{}", main.name);
                main.assert_done();
                compared += 1;
                if !goes_on_after_done {
                    break;
                }
            }
        }
        game.main.pause = Duration::from_millis(30);
    }
    compared
}

fn whenever_it_is_done_the_module_is_as_wished<P: Polled>() {
    let buses = Vec::from_iter(buses_of::<P>().chain([Bus::I2c; 3]));
    let kinds = PolledKind::all::<P>().repeat(in_scope!({ 2 } else { 12 }));
    let games = kinds.len();
    let play =
        |(seed, kind): (usize, _)| play::<P>(kind, buses[(seed + seed / 4) % buses.len()], seed as u64);
    let compared: usize = kinds.into_iter().enumerate().map(play).sum();
    assert!(compared > 20 * games, "the module was compared only {compared} times");
}
test_on!(every_chip: whenever_it_is_done_the_module_is_as_wished);

fn that_holds_for_large_and_odd_frames<P: Polled>() {
    let kinds =
        [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()].repeat(in_scope!({ 2 } else { 4 }));
    let games = kinds.len();
    let compared: usize = (0..).zip(kinds).map(|(seed, kind)| play::<P>(kind, Bus::I2c, seed)).sum();
    assert!(compared > 10 * games, "the module was compared only {compared} times");
}
test_on!(that_holds_for_large_and_odd_frames: Shifted1327; Ssd1306_128x64 Wide1305 Ssd1327_128x96 Odd1327);

/// The parts that a picture is sent in, each as a number: a pixel in grey, and a column of eight in monochrome.
fn parts(picture: &Picture, chip: Chip) -> Vec<u8> {
    if chip == Chip::Ssd1327 {
        return picture.levels().to_vec();
    }
    let Size { width, height } = picture.size();
    let part = |x, top| (0..8).map(|row| u8::from(picture.level(x, top + row) > Some(0)) << row).sum();
    (0..height).step_by(8).flat_map(|top| (0..width).map(move |x| part(x, top))).collect()
}

/// The older of two pictures that explain all that is shown, if there are two.
fn older_of_two(shown: &[u8], drawn: &[Vec<u8>]) -> Option<usize> {
    let explain =
        |old: &[u8], new: &[u8]| (0..shown.len()).all(|at| shown[at] == old[at] || shown[at] == new[at]);
    (0..drawn.len()).find(|&old| drawn[old..].iter().any(|new| explain(&drawn[old], new)))
}

/// Gives the number of times that the screen was between two pictures.
fn play_a_film<P: Polled>(kind: PolledKind, bus: Bus, seed: u64) -> usize {
    let mut game = Game::new(kind, bus, seed);
    let chip = P::GLASS.chip();
    let mut drawn = Vec::new();
    let mut frame_number = 0;
    let mut draw_next = |main: &mut MainLoop, drawn: &mut Vec<_>| {
        frame_number += 1;
        main.draw_noise(frame_number);
        drawn.push(parts(&main.twin.reference.on_glass(), chip));
    };
    let mut mixed = 0;
    for scene in 0..30 {
        let Game { main, random, .. } = &mut game;
        match random.u8(..10) {
            _ if scene == 20 => {
                game.disturb(|main| draw_next(main, &mut drawn));
                assert!(
                    game.main.module.is_lit() && game.main.has_the_twins_registers(),
                    "{}",
                    game.main.name
                );
                drawn.drain(..drawn.len() - 100);
            }
            0 => main.wish(Call::Sleep),
            1..=3 => main.wish(Call::Wake),
            4 => main.wish(Call::Refresh),
            5 => main.wish(Call::Contrast(random.u8(1..))),
            6 => main.module.inject(fault_on(bus, random.usize(..200))),
            7 if bus == Bus::I2c => game.replug(),
            _ => {}
        }
        let turns_per_picture = game.random.choice([1, 1, 3, 20]).unwrap();
        for turn in 0..40 {
            game.choose_a_pace();
            let main = &mut game.main;
            main.budget %= 64;
            if turn % turns_per_picture == 0 {
                draw_next(main, &mut drawn);
            }
            let _ = main.turn();
            main.assert_unharmed();
            // A command that was cut may move the picture until it is repaired.
            if main.module.is_lit() && (main.errors.is_empty() || main.has_the_twins_registers()) {
                let shown = parts(&main.module.picture(), chip);
                let older = older_of_two(&shown, &drawn);
                assert!(older.is_some(), "{}: more than two pictures mix in scene {scene}", main.name);
                match drawn.iter().position(|picture| *picture == shown) {
                    Some(whole) => _ = drawn.drain(..whole),
                    None => mixed += 1,
                }
            }
        }
    }
    mixed
}

fn no_more_than_two_pictures_mix<P: Polled>() {
    let kinds = [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()];
    let games = [Bus::I2c, Bus::Spi].into_iter().flat_map(|bus| kinds.map(|kind| (kind, bus)));
    let games = (0..in_scope!({ 4 } else { 8 })).zip(games.cycle());
    let mixed: usize = games.map(|(seed, (kind, bus))| play_a_film::<P>(kind, bus, seed)).sum();
    assert!(mixed > 500, "the screen was between two pictures only {mixed} times");
}
test_on!(no_more_than_two_pictures_mix: Small1306 Small1327; Small1309 Small1107 Small1306B Shifted1327);
