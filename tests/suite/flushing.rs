//! What a flush sends, whole or in parts.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Progress,
    panel::{Bus, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Chip, Fault},
};

use crate::support::{Call, Draw, Kind, Odd1327, Rig, Setup, Subject, area};

/// The trace of flushing solid rectangles of one level onto a dark screen.
fn trace_of(kind: Kind, level: u8, rectangles: &[(i32, i32, u32, u32)]) -> String {
    let mut rig = Rig::new(kind, Bus::I2c).after(&[Setup::Do(Call::Init)]);
    rig.module.take_trace();
    for &(x, y, width, height) in rectangles {
        rig.draw(&Draw::Solid(area(x, y, width, height), Gray4::new(level)));
    }
    rig.ok(Call::Flush);
    rig.assert_shown(rectangles);
    rig.module.take_trace().to_string().replace('\n', "; ")
}

#[test]
fn a_page_is_sent_from_its_first_change_to_its_last_but_for_wide_gaps() {
    let trace = |rectangles| trace_of(Kind::all_pins::<Ssd1306_128x64>(), 15, rectangles);
    assert_eq!(trace(&[]), "");
    assert_eq!(trace(&[(21, 9, 2, 1)]), "C 05 11 b1; D 02 02; ");
    assert_eq!(trace(&[(6, 0, 1, 1), (9, 0, 1, 1)]), "C 06 10 b0; D 01 00 00 01; ");
    assert_eq!(trace(&[(7, 0, 10, 1), (40, 0, 1, 1)]).matches('C').count(), 2);
    assert!(trace(&[(7, 0, 17, 1), (40, 0, 1, 1)]).ends_with("01; C 08 12; D 01; "));
    // The page is not named again.
    assert_eq!(trace(&[(6, 0, 1, 1), (17, 0, 1, 1)]), "C 06 10 b0; D 01 00; C 00 11; D 00 01; ");
}

#[test]
fn the_shadow_bridges_a_gap_only_while_that_is_cheaper() {
    let trace = |rectangles| trace_of(Kind::shadow_no_pins::<Ssd1306_128x64>(), 15, rectangles);
    assert_eq!(
        trace(&[(0, 0, 1, 1), (6, 0, 1, 1), (12, 0, 1, 1)]),
        format!("C 00 10 b0; D 01{0}{0}; ", " 00 00 00 00 00 01")
    );
    assert_eq!(trace(&[(0, 0, 1, 1), (7, 0, 1, 1)]), "C 00 10 b0; D 01; C 07 10; D 01; ");
}

#[test]
fn grey_rows_share_a_window_only_while_that_is_cheaper() {
    let trace = |rectangles| trace_of(Kind::all_pins::<Ssd1327_128x96>(), 1, rectangles);
    assert_eq!(trace(&[(4, 7, 4, 3)]), "C 15 02 03 75 07 09; D 11 11 11 11 11 11; ");
    // Ten bytes of waste are worth a window, and twelve are not.
    let shared = "C 15 00 05 75 00 01; D 11 00 00 00 00 00 00 00 00 00 00 11; ";
    assert_eq!(trace(&[(0, 0, 2, 1), (10, 1, 2, 1)]), shared);
    assert_eq!(
        trace(&[(0, 0, 2, 1), (12, 1, 2, 1)]),
        "C 15 00 00 75 00 00; D 11; C 15 06 06 75 01 01; D 11; "
    );
    let columns = "C 15 07 07 75 00 01; D 11 11; C 15 38 38 75 00 01; D 11 11; ";
    assert_eq!(trace(&[(14, 0, 2, 2), (112, 0, 2, 2)]), columns);
}

#[test]
fn short_grey_rows_share_a_transfer_and_whole_ones_go_in_one_piece() {
    for (rectangle, transfers) in
        [(area(0, 0, 20, 2), 2), (area(0, 0, 22, 3), 4), (area(0, 0, 128, 64), 2), (area(0, 0, 128, 65), 3)]
    {
        let mut rig = Rig::new(Kind::all_pins::<Ssd1327_128x96>(), Bus::Spi).after(&[Setup::Do(Call::Init)]);
        rig.module.take_traffic();
        rig.draw(&Draw::Solid(rectangle, Gray4::WHITE));
        rig.ok(Call::Flush);
        assert_eq!(rig.module.take_traffic().transfers, transfers, "{rectangle:?}");
    }
}

#[test]
fn clearing_sends_only_what_was_lit() {
    let mut rig = Rig::new(Kind::all_pins::<Ssd1306_128x64>(), Bus::Spi);
    rig.draw(&Draw::Solid(area(0, 8, 8, 8), Gray4::WHITE));
    rig.draw(&Draw::Solid(area(16, 8, 16, 8), Gray4::WHITE));
    rig.ok(Call::Init);
    rig.module.take_traffic();
    rig.draw(&Draw::Clear(Gray4::BLACK));
    rig.ok(Call::Flush);
    assert_eq!(rig.module.take_traffic().pixel_bytes, 24);
}

fn with_the_shadow_redrawing_the_same_sends_nothing<P: Subject>() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c);
    // The shadow is trusted again after each of these.
    for call in [Call::Flush, Call::Refresh, Call::Mirror(true)] {
        rig.ok(call);
        rig.module.take_traffic();
        rig.draw(&Draw::Clear(Gray4::WHITE));
        rig.draw(&Draw::noise(0, P::GLASS.size()));
        assert_eq!(rig.call(Call::FlushSome(0)), Ok(Progress::Done));
        assert_eq!(rig.module.take_traffic().bytes, 0);
    }
}
test_on!(every_layout: with_the_shadow_redrawing_the_same_sends_nothing);

fn the_shadow_is_not_fooled_by_a_drawing_undone_after_a_cut<P: Subject>() {
    for after_bytes in (0..400).step_by(3) {
        let mut rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::Spi);
        rig.draw(&Draw::noise(1, P::GLASS.size()));
        rig.module.inject(Fault::Bus { after_bytes });
        assert_eq!(rig.call(Call::Flush).is_err(), rig.module.heal());
        rig.draw(&Draw::noise(0, P::GLASS.size()));
        rig.ok(Call::Flush);
        rig.assert_shown(after_bytes);
    }
}
test_on!(every_layout: the_shadow_is_not_fooled_by_a_drawing_undone_after_a_cut);

/// Mirrored, this glass begins in the middle of a RAM byte.
fn dark_and_shifted(kind: Kind) -> Rig {
    let rig = Rig::new(kind, Bus::Spi).after(&[Setup::Do(Call::Mirror(true)), Setup::Do(Call::Init)]);
    rig.module.take_traffic();
    rig
}

#[test]
fn the_shadow_is_not_fooled_by_half_a_byte_sent_with_its_neighbour() {
    let mut rig = dark_and_shifted(Kind::shadow_no_pins::<Odd1327>());
    rig.draw(&Draw::Solid(area(0, 0, 4, 1), Gray4::WHITE));
    assert_eq!(rig.call(Call::FlushSome(1)), Ok(Progress::More));
    rig.draw(&Draw::Solid(area(2, 0, 2, 1), Gray4::BLACK));
    rig.ok(Call::Flush);
    rig.assert_shown(());
}

#[test]
fn the_shadow_is_not_fooled_by_half_a_byte_behind_a_flush_in_parts() {
    let mut rig = dark_and_shifted(Kind::shadow_no_pins::<Odd1327>());
    for (width, color) in [(4, Gray4::WHITE), (2, Gray4::new(7))] {
        rig.draw(&Draw::Solid(area(0, 0, width, 1), color));
        assert_eq!(rig.call(Call::FlushSome(1)), Ok(Progress::More));
    }
    rig.draw(&Draw::Solid(area(0, 0, 2, 1), Gray4::WHITE));
    rig.ok(Call::Flush);
    rig.assert_shown(());
}

#[test]
fn the_shadow_stays_trusted_on_shifted_glass_while_no_neighbour_differs() {
    let mut rig = dark_and_shifted(Kind::shadow_no_pins::<Odd1327>());
    rig.draw(&Draw::Clear(Gray4::WHITE));
    rig.draw(&Draw::Clear(Gray4::BLACK));
    rig.draw(&Draw::Solid(area(126, 0, 1, 1), Gray4::WHITE));
    rig.draw(&Draw::Solid(area(0, 1, 2, 1), Gray4::WHITE));
    rig.ok(Call::Flush);
    assert_eq!(rig.module.take_traffic().pixel_bytes, 3);
}

#[test]
fn a_budget_allows_for_the_extra_byte_of_shifted_rows() {
    let mut rig = dark_and_shifted(Kind::all_pins::<Odd1327>());
    rig.draw(&Draw::Solid(area(0, 0, 2, 17), Gray4::WHITE));
    assert_eq!(rig.call(Call::FlushSome(20)), Ok(Progress::More));
    assert_eq!(rig.module.take_traffic().bytes, 20);
}

#[test]
fn drawing_behind_a_flush_in_parts_does_not_resend_the_rest_of_the_page() {
    let mut rig = Rig::new(Kind::all_pins::<Ssd1306_128x64>(), Bus::Spi).after(&[Setup::Do(Call::Init)]);
    rig.draw(&Draw::Solid(area(0, 0, 128, 1), Gray4::WHITE));
    assert_eq!(rig.call(Call::FlushSome(13)), Ok(Progress::More));
    rig.draw(&Draw::Solid(area(0, 1, 10, 1), Gray4::WHITE));
    rig.module.take_traffic();
    rig.ok(Call::Flush);
    assert_eq!(rig.module.take_traffic().pixel_bytes, 128);
    rig.assert_shown(());
}

#[test]
fn the_shadow_is_trusted_again_after_a_failure_has_sent_everything() {
    let mut rig =
        Rig::new(Kind::shadow_no_pins::<Ssd1306_128x64>(), Bus::Spi).after(&[Setup::Do(Call::Init)]);
    rig.module.inject(Fault::Bus { after_bytes: 0 });
    assert!(rig.call(Call::Contrast(1)).is_err());
    for pixel_bytes in [1024, 0] {
        rig.draw(&Draw::Clear(Gray4::WHITE));
        rig.draw(&Draw::Clear(Gray4::BLACK));
        rig.module.take_traffic();
        rig.ok(Call::Flush);
        assert_eq!(rig.module.take_traffic().pixel_bytes, pixel_bytes);
    }
}

#[test]
fn stopping_at_the_budget_does_not_blind_the_shadow() {
    let mut rig =
        Rig::new(Kind::shadow_no_pins::<Ssd1306_128x64>(), Bus::Spi).after(&[Setup::Do(Call::Init)]);
    rig.draw(&Draw::Clear(Gray4::WHITE));
    rig.draw(&Draw::Solid(area(1, 0, 127, 64), Gray4::BLACK));
    rig.module.take_traffic();
    while rig.call(Call::FlushSome(4)) == Ok(Progress::More) {}
    assert_eq!(rig.module.take_traffic().pixel_bytes, 8);
}

fn a_flush_in_parts_keeps_its_budget_and_converges<P: Subject>() {
    let least = if P::GLASS.chip() == Chip::Ssd1327 { 8 } else { 4 };
    for kind in [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>()] {
        for budget in [1, 8, 9, 33, 131, 700, usize::MAX] {
            let (random, mut rig) = (&mut fastrand::Rng::with_seed(budget as u64), Rig::lit(kind, Bus::Spi));
            rig.draw(&Draw::noise(1, P::GLASS.size()));
            rig.module.take_traffic();
            assert_eq!(
                (rig.call(Call::FlushSome(0)), rig.module.take_traffic().bytes),
                (Ok(Progress::More), 0)
            );
            for call in 0.. {
                if call < 30 {
                    rig.draw(&Draw::random(random, P::GLASS.size()));
                }
                let progress = rig.call(Call::FlushSome(budget)).unwrap();
                let bytes = rig.module.take_traffic().bytes;
                assert!(bytes <= budget.max(least), "{bytes} bytes for a budget of {budget}");
                assert!(call < 15_000, "a budget of {budget} does not converge");
                if progress == Progress::Done {
                    rig.assert_shown(budget);
                    if call >= 30 {
                        break;
                    }
                } else {
                    assert!(bytes > 0);
                }
            }
            rig.module.assert_no_violations();
        }
    }
}
test_on!(every_layout: a_flush_in_parts_keeps_its_budget_and_converges);

#[test]
fn a_flush_in_parts_uses_its_whole_budget() {
    for (kind, rows) in [(Kind::all_pins::<Ssd1306_128x64>(), 16), (Kind::all_pins::<Ssd1327_128x96>(), 4)] {
        let mut rig = Rig::new(kind, Bus::Spi).after(&[Setup::Do(Call::Init)]);
        rig.draw(&Draw::Solid(area(0, 0, 128, rows), Gray4::WHITE));
        rig.module.take_traffic();
        // Two pages and their addresses, or four rows and their window.
        assert_eq!(rig.call(Call::FlushSome(262)), Ok(Progress::Done));
        rig.draw(&Draw::Clear(Gray4::BLACK));
        assert_eq!(rig.call(Call::FlushSome(261)), Ok(Progress::More));
        assert_eq!(rig.module.take_traffic().bytes, 262 + 261);
    }
}

fn no_part_starves_while_everything_is_redrawn<P: Subject>() {
    let size = P::GLASS.size();
    let bytes = (size.width * size.height.next_multiple_of(8)) as usize
        / if P::GLASS.chip() == Chip::Ssd1327 { 2 } else { 8 };
    for kind in [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>()] {
        for budget in [40, 300] {
            let mut rig = Rig::new(kind, Bus::Spi).after(&[Setup::Do(Call::Init)]);
            // Each call finds the whole screen marked again, and at worst a third of it is pixels.
            for _ in 0..3 * bytes / budget + 2 {
                rig.draw(&Draw::Clear(Gray4::BLACK));
                rig.draw(&Draw::Clear(Gray4::WHITE));
                rig.ok(Call::FlushSome(budget));
            }
            rig.assert_shown(budget);
        }
    }
}
test_on!(every_layout: no_part_starves_while_everything_is_redrawn);

#[test]
fn lent_pixels_start_blank_and_send_only_what_differs_from_the_glass() {
    use ssd13xx::{
        AsyncStaticDisplay, Display, TestPicture,
        buffer::Pixels,
        panel::Ssd1327_96x96,
        sim::{self, Module},
    };
    let pixels = Box::leak(Box::new(Pixels::new()));
    let module = Module::new(sim::Glass::SSD1327_96X96);
    // The second display finds the first one's picture in frame and shadow, and a chip that has lost it.
    for _ in 0..2 {
        module.brown_out();
        let mut display = Display::from_pixels(module.interface(Bus::Spi), Ssd1327_96x96, pixels);
        display.init(&mut module.delay()).unwrap();
        assert_eq!(module.picture(), sim::Picture::new(display.size()));
        let bytes = [(); 2].map(|()| {
            module.take_traffic();
            let Ok(()) = display.clear(Gray4::BLACK).and(TestPicture::new().draw(&mut display));
            display.flush().unwrap();
            module.take_traffic().bytes
        });
        assert_eq!((module.picture(), bytes[1]), (crate::buses::test_picture::<Ssd1327_96x96>(), 0));
    }
    let stored: AsyncStaticDisplay<sim::Interface, Ssd1327_96x96, sim::Pin> =
        ssd13xx::AsyncDisplay::from_pixels(module.interface(Bus::Spi), Ssd1327_96x96, pixels)
            .with_reset(module.reset());
    assert!(size_of_val(&stored) < 200);
}
