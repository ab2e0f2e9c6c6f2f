//! Drawing without a frame.

use std::convert::Infallible;

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    AsyncDisplay, Display, Error, Rotation, TestPicture,
    buffer::Strip,
    panel::Bus,
    sim::{Fault, Module},
};

use crate::support::{Draw, Odd1327, ROTATIONS, Reference, Subject, assert_only_junk_arguments};

fn scene<P: Subject>(draws: &[Draw]) -> impl FnMut(&mut Strip<P>) -> Result<(), Infallible> {
    move |strip| {
        draws.iter().for_each(|draw| draw.on::<P>(strip));
        Ok(())
    }
}

fn strips_give_the_same_picture<P: Subject>() {
    let (blocking, asynch) = (Module::new(P::GLASS), Module::new(P::GLASS));
    let mut display = Display::from_strips(blocking.interface(Bus::I2c), P::default());
    let mut async_display = AsyncDisplay::from_strips(asynch.interface(Bus::I2c), P::default());
    assert_eq!(
        display.draw_strips(|_| -> () { panic!("nothing is drawn before init") }),
        Err(Error::NotInitialized)
    );
    display.init(&mut blocking.delay()).unwrap();
    block_on(async_display.init(&mut asynch.delay())).unwrap();

    for (seed, rotation) in (0..).zip(ROTATIONS.repeat(6)) {
        let mut reference = Reference::of(P::GLASS);
        reference.rotate(rotation);
        display.set_rotation(rotation).unwrap();
        block_on(async_display.set_rotation(rotation)).unwrap();
        blocking.picture().assert_matches(reference.on_glass());

        let random = &mut fastrand::Rng::with_seed(seed);
        let draws: Vec<Draw> = (0..8).map(|_| Draw::random(random, display.size())).collect();
        draws.iter().for_each(|draw| reference.draw(draw));
        display.draw_strips(scene(&draws)).unwrap();
        block_on(async_display.draw_strips(scene(&draws))).unwrap();
        blocking.picture().assert_matches(reference.on_glass());
    }
    assert_eq!(blocking.take_trace(), asynch.take_trace());
    blocking.assert_no_violations();
}
test_on!(every_layout: strips_give_the_same_picture);

fn the_strips_tile_the_picture<P: Subject>() {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let module = Module::new(P::GLASS);
        let mut display =
            Display::from_strips(module.interface(Bus::I2c), P::default()).with_rotation(rotation);
        display.init(&mut module.delay()).unwrap();
        let (screen, mut pixels) = (display.size(), 0);
        let scene = |strip: &mut Strip<P>| {
            assert_eq!(strip.size(), screen);
            pixels += strip.area().points().count();
            strip.fill_solid(&strip.area(), Gray4::WHITE.into())
        };
        display.draw_strips(scene).unwrap();
        assert_eq!(module.picture().levels(), vec![15; pixels]);
    }
}
test_on!(the_strips_tile_the_picture: Small1306 Shifted1327);

#[test]
fn the_last_strip_ends_with_the_glass() {
    let module = Module::new(Odd1327::GLASS);
    let mut display = Display::from_strips(module.interface(Bus::Spi), Odd1327);
    display.init(&mut module.delay()).unwrap();
    module.take_traffic();
    display.draw_strips(|strip| strip.clear(Gray4::WHITE)).unwrap();
    assert_eq!(module.take_traffic().pixel_bytes, 17 * 64);
}

fn a_cut_or_cancelled_scene_is_repaired_by_drawing_it_again<P: Subject>() {
    let draw = |strip: &mut Strip<P>| TestPicture::new().draw(strip);
    let mut pictures = Vec::new();
    for (cancel, point) in (0..200).flat_map(|point| [(false, point), (true, point)]) {
        let module = Module::new(P::GLASS);
        let mut display = AsyncDisplay::from_strips(module.interface(Bus::Spi), P::default());
        block_on(display.init(&mut module.delay())).unwrap();
        if cancel {
            let mut future = std::pin::pin!(display.draw_strips(draw));
            let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
            (0..point).find(|_| future.as_mut().poll(context).is_ready());
        } else {
            module.inject(Fault::Bus { after_bytes: point });
            assert_eq!(block_on(display.draw_strips(draw)).is_err(), module.heal());
        }
        block_on(display.draw_strips(draw)).unwrap();
        assert_only_junk_arguments(&module, "strips");
        pictures.push(module.picture());
    }
    pictures.dedup();
    assert_eq!((pictures.len(), pictures[0].level(0, 0)), (1, Some(15)));
}
test_on!(a_cut_or_cancelled_scene_is_repaired_by_drawing_it_again: Small1306 Small1327; Small1107);

fn a_scene_in_sleep_is_refused_unless_the_wake_will_show_it<P: Subject>() {
    let draw = |strip: &mut Strip<P>| strip.clear(Gray4::WHITE.into());
    for (wakes_quickly, has_failed) in [(false, false), (true, false), (true, true)] {
        let module = Module::new(P::GLASS);
        let delay = &mut module.delay();
        let display = Display::from_strips(module.interface(Bus::I2c), P::default());
        let mut display = if wakes_quickly { display.with_quick_wake() } else { display };
        display.init(delay).unwrap();
        if has_failed {
            module.inject(Fault::Bus { after_bytes: 0 });
            display.set_contrast(1).unwrap_err();
        }
        display.sleep(delay).unwrap();
        module.take_trace();
        let drawn = display.draw_strips(draw);
        let is_kept = wakes_quickly && !has_failed;
        assert_eq!(drawn, if is_kept { Ok(()) } else { Err(Error::DeepSleep) });
        assert_eq!(module.take_trace().is_empty(), !is_kept);
        display.wake(delay).unwrap();
        assert_eq!(module.picture().levels().contains(&15), is_kept);
    }

    let module = Module::new(P::GLASS);
    let mut display = AsyncDisplay::from_strips(module.interface(Bus::I2c), P::default());
    block_on(display.init(&mut module.delay())).unwrap();
    block_on(display.sleep(&mut module.delay())).unwrap();
    assert_eq!(block_on(display.draw_strips(draw)), Err(Error::DeepSleep));
}
test_on!(a_scene_in_sleep_is_refused_unless_the_wake_will_show_it: Small1306 Small1327);
