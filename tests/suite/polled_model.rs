//! Random drawing, settings, sleep, faults and unplugging between polls, with any budget and any clock.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use fastrand::Rng;
use ssd13xx::{
    Progress,
    panel::Bus,
    setting::{Brightness, Dim, Fade, GrayTable},
    sim::{Fault, PinName},
};

use crate::support::{Call, Draw, MainLoop, Polled, PolledKind, buses_of, fault_on};

fn random_setting<P: Polled>(random: &mut Rng) -> Call {
    let is_usual = random.bool();
    match random.choice(P::setters()).unwrap() {
        Call::On(_) => Call::On(is_usual || random.bool()),
        Call::Contrast(_) => Call::Contrast(random.u8(..)),
        Call::Inverted(_) => Call::Inverted(!is_usual),
        Call::Precharge(_) => Call::Precharge(random.u8(..)),
        Call::Zoom(_) => Call::Zoom(!is_usual && random.bool()),
        Call::Lock(_) => Call::Lock(!is_usual),
        Call::Brightness(_) if is_usual => Call::Brightness(Brightness::Normal),
        Call::Fade(_) if is_usual => Call::Fade(Fade::Off),
        Call::Dim(_) if is_usual => Call::Dim(Dim::Off),
        Call::Gray(_) if is_usual => Call::Gray(GrayTable::Linear),
        call => call,
    }
}

/// Unplugs the module for some turns. If too few tries failed for it to count as away, it gets what the docs ask for.
fn unplug(main: &mut MainLoop, random: &mut Rng) {
    let errors = main.errors.len();
    main.module.brown_out();
    main.module.inject(Fault::Absent);
    for _ in 0..1 << random.u8(..8) {
        let _ = main.turn();
    }
    // A start that follows an answer has up to three tries.
    if main.errors.len() > errors + 3 {
        main.plug_in();
    } else {
        main.module.brown_out();
        main.module.heal();
        main.turn_until(|_, outcome| outcome == Ok(Progress::Done));
        main.wish(Call::Refresh);
        main.finish();
        main.module.take_violations();
        // The SSD1327's time to start.
        main.module.delay().delay_ms(300);
    }
}

/// Gives the number of times that the module was compared.
fn play<P: Polled>(kind: PolledKind, bus: Bus, seed: u64) -> usize {
    let random = &mut Rng::with_seed(seed);
    let mut main = MainLoop::new(PolledKind { wakes_quickly: random.bool(), ..kind }, bus);
    main.name += &format!(", seed {seed}");
    main.first_ms = u32::MAX - random.u32(..20_000);
    main.tick_ms = random.choice([1, 1, 4, 10]).unwrap();
    let mut compared = 0;
    for _ in 0..120 {
        match random.u8(..20) {
            0..=6 => main.draw(&Draw::random(random, P::GLASS.size())),
            7..=11 => main.wish(random_setting::<P>(random)),
            12 => main.wish(Call::Sleep),
            13 | 14 => main.wish(Call::Wake),
            15 => main.wish(Call::Refresh),
            16 | 17 => main.module.inject(fault_on(bus, random.usize(..200))),
            18 => {
                let pin = random.choice([PinName::Reset, PinName::Vcc, PinName::Vdd, PinName::Dc]).unwrap();
                main.module.inject(Fault::Pin { pin, after_calls: random.usize(..3) });
            }
            _ => unplug(&mut main, random),
        }
        for _ in 0..(1 << random.u8(..8)) - 1 {
            let [bytes, microseconds] =
                [random.u8(2..11), random.u8(8..19)].map(|bits| random.u32(..1 << bits));
            main.budget = bytes as usize;
            main.pause = Duration::from_micros(microseconds.into());
            let was_lit = main.module.is_lit();
            let outcome = main.turn();
            assert!(
                main.is_awake || was_lit || !main.module.is_lit(),
                "{}: it was lit on the way",
                main.name
            );
            main.assert_unharmed();
            if outcome == Ok(Progress::Done) {
                main.assert_done();
                compared += 1;
                break;
            }
        }
        main.pause = Duration::from_millis(30);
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
