//! A frame that is drawn on with no display, and then blitted.

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, Rotation,
    buffer::Frame,
    panel::{Bus, ColorOf, Ssd1305_128x32, Ssd1306_128x64, Ssd1309_128x64},
    sim::{Chip, Module, Picture},
};

use crate::support::{
    Draw, Odd1327, ROTATIONS, Reference, Shape, Shifted1327, Small1107, Small1306, Subject, Wide1305, lit,
    pack,
};

fn reference<P: Subject>(rotation: Rotation) -> Reference {
    let mut reference = Reference::of(P::GLASS);
    reference.rotate(rotation);
    reference
}

fn colors(picture: &Picture) -> Vec<Gray4> {
    picture.levels().iter().map(|&level| Gray4::new(level)).collect()
}

fn random_frame<P: Subject>(random: &mut Rng, rotation: Rotation) -> (Frame<P>, Reference) {
    let mut frame = Frame::<P>::for_rotation(rotation);
    let mut reference = reference::<P>(rotation);
    let size = frame.size();
    for draw in [Draw::noise(random.u64(..), size), Draw::random(random, size), Draw::random(random, size)] {
        draw.on::<P>(&mut frame);
        reference.draw(&draw);
    }
    let shape = Shape::random(random, size);
    shape.on(&mut frame, Gray4::WHITE.into());
    reference.draw(&Draw::Pixels(shape.points().into_iter().map(|at| Pixel(at, Gray4::WHITE)).collect()));
    (frame, reference)
}

fn a_frame_holds_the_reference_drawing_in_the_packed_format<P: Subject>() {
    let random = &mut Rng::with_seed(33);
    for rotation in ROTATIONS.repeat(3) {
        let (frame, reference) = random_frame::<P>(random, rotation);
        Picture::from_pixels(&frame).assert_matches(&reference.picture);
        assert!(
            frame.pixel(Point::new(-1, 0)).is_none() && frame.pixel(Point::zero() + frame.size()).is_none()
        );
        let is_gray = P::GLASS.chip() == Chip::Ssd1327;
        assert_eq!(
            frame.as_image().as_bytes(),
            pack(frame.size(), &colors(&reference.picture), is_gray, rotation)
        );
    }
}
test_on!(every_module: a_frame_holds_the_reference_drawing_in_the_packed_format);

/// From a frame of panel `F` at every rotation to a display of panel `P` at every rotation.
fn check_blit<F: Subject, P: Subject<Controller: ssd13xx::controller::Controller<Color = ColorOf<F>>>>() {
    let random = &mut Rng::with_seed(34);
    for (drawn_at, shown_at) in ROTATIONS.into_iter().flat_map(|from| ROTATIONS.map(|to| (from, to))) {
        let module = Module::new(P::GLASS);
        let mut display = Display::new(module.interface(Bus::Spi), P::default()).with_rotation(shown_at);
        display.init(&mut module.delay()).unwrap();
        let mut expected = reference::<P>(shown_at);
        for top_left in [Point::zero(), Point::new(random.i32(-9..9), random.i32(-9..9))] {
            let (frame, drawn) = random_frame::<F>(random, drawn_at);
            display.blit(&frame.as_image(), top_left);
            display.flush().unwrap();
            expected
                .draw(&Draw::Contiguous(frame.bounding_box().translate(top_left), colors(&drawn.picture)));
            assert_eq!(module.picture(), expected.on_glass(), "{drawn_at:?} on {shown_at:?} at {top_left}");
        }
    }
}

fn a_blitted_frame_shows_exactly<P: Subject>() {
    check_blit::<P, P>();
}
test_on!(every_layout: a_blitted_frame_shows_exactly);

#[test]
fn a_frame_shows_on_a_panel_of_another_size() {
    check_blit::<Ssd1309_128x64, Ssd1305_128x32>();
    check_blit::<Small1306, Wide1305>();
    check_blit::<Wide1305, Small1107>();
    check_blit::<Odd1327, Shifted1327>();
    check_blit::<Shifted1327, Odd1327>();
}

#[test]
fn blitting_a_redrawn_frame_sends_only_what_differs() {
    let (module, mut display) = lit(Ssd1306_128x64, Ssd1306_128x64::GLASS);
    let mut frame = Frame::<Ssd1306_128x64>::new();
    let mut bytes_sent = |dot: Point| {
        let Ok(()) = frame.clear(Gray4::BLACK.into());
        frame.draw_box(frame.bounding_box(), 4, Gray4::WHITE.into());
        frame.draw_line(dot, dot, Gray4::WHITE.into());
        display.blit(&frame.as_image(), Point::zero());
        display.flush().unwrap();
        module.take_traffic().pixel_bytes
    };
    assert!(bytes_sent(Point::new(9, 9)) > 256);
    assert_eq!(bytes_sent(Point::new(9, 9)), 0);
    assert_eq!(bytes_sent(Point::new(9, 10)), 1);
}

#[test]
fn a_frames_bytes_can_be_read_and_changed_as_a_displays_can() {
    let random = &mut Rng::with_seed(37);
    for rotation in ROTATIONS {
        let (mut frame, reference) = random_frame::<Shifted1327>(random, rotation);
        let page = colors(&reference.picture);
        assert_eq!(frame.raw(), pack(frame.size(), &page, true, rotation));
        assert_eq!(frame.raw_mut(..=frame.raw().len()), None);

        for byte in frame.raw_mut(..).unwrap_or_default() {
            *byte = (*byte >> 2) & 0x33;
        }
        let (module, mut display) = lit(Shifted1327, Shifted1327::GLASS);
        display.set_rotation(rotation).unwrap();
        display.blit(&frame.as_image(), Point::zero());
        display.flush().unwrap();
        let dimmed = Vec::from_iter(page.iter().map(|color| color.luma() / 4));
        assert_eq!(module.upright_picture().levels(), dimmed);
    }
}
