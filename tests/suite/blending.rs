//! `blend_onto`, against blending in floating point.

use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, PackedImage, Rotation,
    buffer::Frame,
    packed_image,
    panel::{Bus, Ssd1327_96x96},
    sim::{Module, Picture},
};

use crate::support::{Draw, ROTATIONS, Reference, Shifted1327, Subject, area, lay_over, lit, pack};

type P = Shifted1327;

#[test]
fn a_soft_edge_takes_the_background_and_leaves_no_fringe() {
    const DOT: PackedImage<Gray4> = packed_image!(Gray4, 3, &[0x2F, 0x20]);
    for (background, color, expected) in [(8, 15, [9, 15, 9, 8]), (15, 0, [13, 0, 13, 15])] {
        let mut frame = Frame::<P>::new();
        let Ok(()) = frame.clear(Gray4::new(background));
        DOT.blend_onto(&mut frame, Point::zero(), Gray4::new(color));
        assert_eq!(Picture::from_pixels(&frame).levels()[..4], expected);
    }
}

#[test]
fn any_image_blends_through_a_window_on_a_display_and_in_strips() {
    let random = &mut Rng::with_seed(35);
    for rotation in ROTATIONS {
        let modules = [(); 2].map(|()| Module::new(P::GLASS));
        let mut display = Display::new(modules[0].interface(Bus::Spi), Shifted1327).with_rotation(rotation);
        let mut strips =
            Display::from_strips(modules[1].interface(Bus::Spi), Shifted1327).with_rotation(rotation);
        display.init(&mut modules[0].delay()).and(strips.init(&mut modules[1].delay())).unwrap();
        let mut reference = Reference::of(P::GLASS);
        reference.rotate(rotation);

        for round in 0..60 {
            let mut anywhere =
                || area(random.i32(-9..20), random.i32(-9..20), random.u32(..40), random.u32(..40));
            let [window, at] = [anywhere(), anywhere()];
            let levels = Vec::from_iter(at.points().map(|_| Gray4::new(random.u8(..16))));
            let packed_for = ROTATIONS[random.usize(..4)];
            let bytes = pack(at.size, &levels, true, packed_for);
            let image =
                PackedImage::from_packed(&bytes, at.size.width as u16, at.size.height as u16, packed_for)
                    .unwrap();
            let color = Gray4::new(random.u8(..16));
            let background = Draw::noise(round, display.size());

            reference.draw(&background);
            let covered = at.translate(window.top_left).points().zip(levels.iter().map(Gray4::luma));
            lay_over(&mut reference.picture, covered.filter(|(at, _)| window.contains(*at)).collect(), color);

            // With the background flushed first, a change that is not marked stays off the glass.
            background.on::<P>(&mut display);
            display.flush().unwrap();
            image.blend_onto(&mut display.window(window), at.top_left, color);
            display.flush().unwrap();
            let sent = strips.draw_strips(|strip| {
                background.on::<P>(strip);
                image.blend_onto(&mut strip.window(window), at.top_left, color);
            });
            sent.unwrap();
            for module in &modules {
                assert_eq!(module.picture(), reference.on_glass(), "{rotation:?}, {at:?} in {window:?}");
            }
        }
    }
}

#[test]
fn an_image_of_any_size_and_place_is_clipped() {
    let (module, mut display) = lit(Ssd1327_96x96, Ssd1327_96x96::GLASS);
    let bytes = vec![0xFF; 16384 * 2];
    let strip = PackedImage::from_packed(&bytes, 32767, 2, Rotation::Deg0).unwrap();
    for x in [i32::MIN, -32767, 96, i32::MAX - 5, i32::MAX] {
        strip.blend_onto(&mut display, Point::new(x, 0), Gray4::WHITE);
        strip.blend_onto(&mut display, Point::new(0, x), Gray4::WHITE);
    }
    display.flush().unwrap();
    assert_eq!(module.take_traffic().bytes, 0);

    strip.blend_onto(&mut display, Point::new(-32764, -1), Gray4::WHITE);
    display.flush().unwrap();
    let mut expected = Picture::new(display.size());
    let Ok(()) = expected.fill_solid(&Rectangle::new(Point::zero(), Size::new(3, 1)), Gray4::WHITE);
    module.picture().assert_matches(expected);
}
