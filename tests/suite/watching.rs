//! The upright picture, recordings, and a picture drawn elsewhere.

use std::{io::Cursor, time::Duration};

use embedded_graphics::{image::Image, pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, TestPicture,
    controller::Ssd1306Speed,
    panel::{Bus, Ssd1306_128x64},
    setting::{Brightness, Direction, Scroll},
    sim::{Glass, Module, Picture, Recording},
};

use crate::support::{ROTATIONS, Subject, area, lit};

fn the_upright_picture_is_the_drawing_at_every_rotation<P: Subject>() {
    for (rotation, mirrored) in
        ROTATIONS.into_iter().flat_map(|rotation| [(rotation, false), (rotation, true)])
    {
        let module = Module::new(P::GLASS);
        let module = if mirrored { module.with_upright_at(rotation) } else { module };
        let mut display = Display::new(module.interface(Bus::Spi), P::default())
            .with_rotation(rotation)
            .with_mirrored(mirrored);
        let Ok(()) = TestPicture::new().draw(&mut display);
        display.init(&mut module.delay()).unwrap();
        let drawn = Picture::from_pixels(&display).to_string();
        let rows =
            drawn.lines().map(|row| if mirrored { row.chars().rev().collect() } else { row.to_string() });
        module.upright_picture().assert_matches(rows.collect::<Vec<String>>().join("\n"));
    }
}
test_on!(the_upright_picture_is_the_drawing_at_every_rotation: Ssd1306_64x48 Ssd1327_128x96);

/// The first pixel and the milliseconds of each frame, as a PNG decoder reads them.
fn decoded(recording: &Recording) -> Vec<(u8, u16)> {
    let mut file = Vec::new();
    recording.write_png(&mut file, 2).unwrap();
    let mut png = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; 256 * 128];
    let frames = (0..png.info().animation_control.unwrap().num_frames).map(|_| {
        png.next_frame(&mut pixels).unwrap();
        (pixels[0], png.info().frame_control.unwrap().delay_num)
    });
    frames.collect()
}

#[test]
fn a_recording_has_each_picture_whole_with_its_time_and_its_light() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    assert!(module.take_recording().write_png(Vec::new(), 1).is_err());
    module.start_recording();
    module.delay().delay_ms(100);
    let Ok(()) = display.clear(BinaryColor::On);
    display.flush().unwrap();
    for level in
        [Brightness::Brightest, Brightness::Normal, Brightness::Dim, Brightness::Dimmer, Brightness::Dimmest]
    {
        display.set(level).unwrap();
        module.delay().delay_ms(500);
    }
    let (lights, times): (Vec<u8>, Vec<u16>) = decoded(&module.take_recording()).into_iter().unzip();
    // The dark picture stands until the flush of 24 ms has ended.
    assert_eq!(times, [124, 500, 500, 500, 500, 500]);
    assert!(lights[..2] == [0, 255] && lights[1..].is_sorted_by(|a, b| a > b) && lights[5] > 0, "{lights:?}");
}

#[test]
fn a_loop_that_never_waits_is_recorded_a_flush_at_a_time() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    module.start_recording();
    for color in [BinaryColor::On, BinaryColor::Off].repeat(3) {
        let Ok(()) = display.clear(color);
        display.flush().unwrap();
    }
    let lit = |picture: &Picture| picture.levels().iter().filter(|&&level| level > 0).count();
    let frames: Vec<_> = module.take_recording().frames().map(|(picture, _)| lit(picture)).collect();
    assert_eq!(frames, [0, 8192, 0, 8192, 0, 8192, 0]);
}

#[test]
fn the_chip_scrolls_while_it_is_recorded_and_only_then() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let Ok(()) = Pixel(Point::zero(), BinaryColor::On).draw(&mut display);
    display.start_scroll(Scroll::horizontal(Direction::Right, Ssd1306Speed::Frames5)).unwrap();
    module.delay().delay_ms(1000);
    module.start_recording();
    module.delay().delay_ms(190);
    let recording = module.take_recording();
    let places =
        recording.frames().map(|(picture, _)| picture.levels().iter().position(|&level| level > 0).unwrap());
    assert_eq!(places.collect::<Vec<_>>(), [0, 1, 2, 3]);
    assert_eq!(recording.frames().nth(1).unwrap().1, Duration::from_millis(50));
}

#[test]
fn a_picture_draws_into_another_target() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let Ok(()) = display.fill_solid(&area(1, 0, 2, 1), BinaryColor::On);
    display.flush().unwrap();
    let mut window = Picture::new(Size::new(5, 2));
    let Ok(()) = Image::new(&module.picture(), Point::new(1, 1)).draw(&mut window);
    window.assert_matches("..... ..##.");
}

#[test]
fn a_forgotten_flush_gets_a_hint() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let Ok(()) = TestPicture::new().draw(&mut display);
    let drawn = Picture::from_pixels(&display).to_string();
    assert!(module.picture().difference(&drawn).unwrap().contains("is a `flush` missing"));
    display.flush().unwrap();
    assert!(!module.picture().difference(&drawn.replace('#', ".")).unwrap().contains("flush"));
}
