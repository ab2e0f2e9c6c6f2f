//! Shapes and pictures, over what is there already, on a display and in a window.

use beside_release::digest;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use fastrand::Rng;
use ssd13xx::{
    Canvas, PackedImage,
    controller::Color,
    panel::{ColorOf, Panel, Ssd1306_72x40, Ssd1306_128x64, Ssd1327_128x96},
};

use crate::samples::{ROTATIONS, area, drawn, one_of, point};

const CALLS: &[&str] = &[
    "draw_line",
    "draw_circle",
    "fill_circle",
    "draw_box",
    "fill_box",
    "invert",
    "fill_solid",
    "fill_contiguous",
    "draw_iter",
    "clear",
    "blit",
    "blit_transparent",
    "blit_colored",
    #[cfg(feature = "arcs")]
    "draw_arc",
    #[cfg(feature = "arcs")]
    "fill_triangle",
];

pub fn print_cases() {
    on::<Ssd1306_128x64>("128x64");
    on::<Ssd1306_72x40>("72x40");
    on::<Ssd1327_128x96>("grey");
}

fn on<P: Panel + Default>(panel: &str)
where
    ColorOf<P>: From<Gray4>,
{
    for call in CALLS {
        for seed in 0..100 {
            let random = &mut Rng::with_seed(seed);
            let frame = drawn(P::default(), one_of(random, &ROTATIONS), |screen| {
                random.fill(screen.raw_mut(..).unwrap());
                draw(call, screen, random);
                draw(call, &mut screen.window(area(random)), random);
            });
            println!("shape {call} {panel} seed {seed}\t{}", digest(frame));
        }
    }
}

fn draw(call: &str, canvas: &mut impl Canvas<Color: From<Gray4>>, random: &mut Rng) {
    let color = Gray4::new(random.u8(..16)).into();
    let at = point(random);
    let length = random.u32(..80);
    let bytes = &mut [0; 4096];
    match call {
        "draw_line" => canvas.draw_line(at, point(random), color),
        "draw_circle" => canvas.draw_circle(at, length, color),
        "fill_circle" => canvas.fill_circle(at, length, color),
        "draw_box" => canvas.draw_box(area(random), length / 4, color),
        "fill_box" => canvas.fill_box(area(random), length / 4, color),
        "invert" => canvas.invert(area(random)),
        "fill_solid" => _ = canvas.fill_solid(&area(random), color),
        "fill_contiguous" => {
            let area = area(random);
            _ = canvas.fill_contiguous(&area, (0..40 * length).map(|_| Gray4::new(random.u8(..16)).into()));
        }
        "draw_iter" => _ = canvas.draw_iter((0..length).map(|_| Pixel(point(random), color))),
        "clear" => _ = canvas.clear(color),
        "blit" => canvas.blit(&noise(random, bytes), at),
        "blit_transparent" => canvas.blit_transparent(&noise(random, bytes), at, color),
        "blit_colored" => canvas.blit_colored(&noise::<BinaryColor>(random, bytes), at, color),
        #[cfg(feature = "arcs")]
        "draw_arc" => {
            canvas.draw_arc(at, length, random.u32(..20), random.i32(-90..300)..random.i32(0..450), color)
        }
        #[cfg(feature = "arcs")]
        "fill_triangle" => canvas.fill_triangle([at, point(random), point(random)], color),
        _ => unreachable!("there is no call {call}"),
    }
}

/// Its sides are whole bytes, since unused bits must be zero.
fn noise<'a, C: Color>(random: &mut Rng, bytes: &'a mut [u8]) -> PackedImage<'a, C> {
    let width = 8 * random.u16(1..9);
    let height = 8 * random.u16(1..9);
    let rotation = one_of(random, &ROTATIONS);
    let bytes = &mut bytes[..PackedImage::<C>::packed_len(width, height, rotation) as usize];
    random.fill(bytes);
    PackedImage::from_packed(bytes, width, height, rotation).unwrap()
}
