//! Every module, on each of its buses, in every orientation, blocking and async.

use embedded_graphics::prelude::*;
use ssd13xx::{AsyncDisplay, Display, TestPicture, panel::Bus, sim::Module};

use crate::support::{Call, Draw, Kind, ROTATIONS, Reference, Rig, Subject};

fn the_glass_shows_the_reference_drawing<P: Subject>() {
    for &bus in P::PROFILE.buses() {
        for (rotation, mirrored) in
            ROTATIONS.into_iter().flat_map(|rotation| [(rotation, false), (rotation, true)])
        {
            let traces = [Kind::all_pins::<P>(), Kind::async_all_pins::<P>()].map(|kind| {
                let mut rig = Rig::new(kind, bus);
                rig.ok(Call::Rotate(rotation));
                rig.ok(Call::Mirror(mirrored));
                rig.ok(Call::Init);
                rig.assert_shown("after init");

                let (random, screen) = (&mut fastrand::Rng::with_seed(1), rig.reference.picture.size());
                rig.draw(&Draw::noise(2, screen));
                for _ in 0..2 {
                    (0..6).for_each(|_| rig.draw(&Draw::random(random, screen)));
                    rig.ok(Call::Flush);
                    rig.assert_shown((rotation, mirrored));
                }
                rig.ok(Call::PowerDown);
                rig.module.assert_no_violations();
                let traffic = rig.module.take_traffic();
                assert!(traffic.longest_transfer <= if bus == Bus::I2c { 254 } else { 4096 });
                (rig.module.take_trace(), traffic)
            });
            assert_eq!(traces[0], traces[1], "async and blocking differ on {bus:?}");
        }
    }
}
test_on!(every_module: the_glass_shows_the_reference_drawing);

fn the_orientation_can_change_from_any_to_any<P: Subject>() {
    let orientations = || ROTATIONS.into_iter().flat_map(|rotation| [(rotation, false), (rotation, true)]);
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::I2c);
    for (from, to) in orientations().flat_map(|from| orientations().map(move |to| (from, to))) {
        rig.ok(Call::Rotate(from.0));
        rig.ok(Call::Mirror(from.1));
        rig.draw(&Draw::noise(3, P::GLASS.size()));
        rig.ok(Call::Mirror(to.1));
        rig.ok(Call::Rotate(to.0));
        rig.assert_shown((from, to));
    }
    assert_eq!(rig.module.times_switched_off(), 0);
    rig.module.assert_no_violations();
}
test_on!(every_layout: the_orientation_can_change_from_any_to_any);

fn the_options_choose_the_orientation<P: Subject>() {
    for (rotation, mirrored) in
        ROTATIONS.into_iter().flat_map(|rotation| [(rotation, false), (rotation, true)])
    {
        let mut reference = Reference::new(P::GLASS.size(), true);
        reference.rotate(rotation);
        reference.mirrored = mirrored;
        let Ok(()) =
            TestPicture::<ssd13xx::panel::ColorOf<P>>::new().draw(&mut reference.picture.color_converted());

        let module = Module::new(P::GLASS);
        let mut display = Display::new(module.interface(Bus::I2c), P::default())
            .with_mirrored(mirrored)
            .with_rotation(rotation);
        assert_eq!((display.rotation(), display.is_mirrored()), (rotation, mirrored));
        assert_eq!(display.size(), reference.picture.size());
        let Ok(()) = TestPicture::new().draw(&mut display);
        display.init(&mut module.delay()).unwrap();
        module.picture().assert_matches(reference.on_glass());

        // On a lit display, the next flush catches up.
        let module = Module::new(P::GLASS);
        let mut display = AsyncDisplay::new(module.interface(Bus::I2c), P::default());
        embassy_futures::block_on(display.init(&mut module.delay())).unwrap();
        let mut display = display.with_rotation(rotation).with_mirrored(mirrored);
        let Ok(()) = TestPicture::new().draw(&mut display);
        embassy_futures::block_on(display.flush()).unwrap();
        module.picture().assert_matches(reference.on_glass());
    }
}
test_on!(the_options_choose_the_orientation: Ssd1306_96x16 Ssd1305_128x32 Ssd1327_128x96);

#[test]
fn options_keep_what_was_drawn_before_them() {
    use ssd13xx::{Rotation, panel::Ssd1306_64x48 as P};
    for is_lit in [false, true] {
        let module = Module::new(P::GLASS);
        let mut display = Display::new(module.interface(Bus::I2c), P);
        let mut reference = Reference::new(P::GLASS.size(), false);
        let noise = Draw::noise(1, display.size());
        noise.on::<P>(&mut display);
        reference.draw(&noise);
        if is_lit {
            display.init(&mut module.delay()).unwrap();
        }
        let mut display = display.with_rotation(Rotation::Deg90).with_shadow();
        reference.rotate(Rotation::Deg90);
        if is_lit { display.flush() } else { display.init(&mut module.delay()) }.unwrap();
        module.picture().assert_matches(reference.on_glass());
    }
}
