//! The calls that need no display.

use core::hint::black_box as any;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4};
use ssd13xx::{
    Align, PackedFont, PackedImage, Rotation, Supply, TextLayout, VerticalAlign,
    bus::{self, Address},
    controller::{Color, Ssd1305, Ssd1306B, Ssd1327},
    panel::{Bus, ComWiring, Iref, Profile, PumpVoltage},
};

use crate::hal::Hal;

pub fn image<C: Color>() -> Option<PackedImage<'static, C>> {
    PackedImage::from_packed(any(&[]), any(0), any(0), any(Rotation::Deg0))
}

pub fn font<C: Color>() -> Option<PackedFont<'static, C>> {
    PackedFont::from_packed(any(&[]))
}

pub fn layout() -> TextLayout {
    let aligned = TextLayout::new().with_align(any(Align::Left)).with_vertical_align(any(VerticalAlign::Top));
    any(aligned.with_wrap().with_ellipsis())
}

fn packed<C: Color>() {
    keep!(
        image::<C>().map(|image| image.as_bytes()),
        PackedImage::<C>::packed_len(any(0), any(0), any(Rotation::Deg0)),
        PackedImage::<C>::height_of(any(&[]), any(0)),
    );
    let Some(font) = font::<C>() else { return };
    keep!(
        font.as_bytes(),
        font.line_height(),
        font.ascent(),
        font.contains(any(' ')),
        font.measure(any("")),
        font.measure_formatted(any(0u8)),
        font.measure_wrapped(any(""), any(0)),
        font.measure_wrapped_formatted(any(0u8), any(0)),
        font.ink(any("")),
        font.ink_formatted(any(0u8)),
    );
}

fn profiles() {
    let mono = Profile::<Ssd1306B>::new(any(0), any(0))
        .with_column_offset(any(0))
        .with_row_offset(any(0))
        .with_buses(any(&[]))
        .with_max_spi_hz(any(0))
        .with_com_wiring(any(ComWiring::Sequential))
        .with_clock(any(0))
        .with_contrast(any(0))
        .with_precharge(any(0))
        .with_vcomh(any(0))
        .with_supply(any(Supply::External))
        .with_pump_voltage(any(PumpVoltage::V7_5))
        .with_iref(any(Iref::External));
    let mono = any(mono);
    let wide = Profile::<Ssd1305>::new(any(0), any(0)).with_low_power(any(true)).with_pulse_width(any(0));
    let gray = Profile::<Ssd1327>::new(any(0), any(0))
        .with_second_precharge(any(0))
        .with_precharge_voltage(any(0))
        .with_gray_table(any([0; 15]));
    keep!(mono.size(), mono.buses(), mono.max_clock_hz(any(Bus::Spi)), wide, gray);
}

fn buses() {
    let mut i2c = any(bus::I2c::new(Hal).with_address(any(Address::X3C)));
    keep!(i2c.last_error(), i2c.take_error(), i2c.release(), bus::Spin::new(Hal).release());
    keep!(ssd13xx::pulse_reset(&mut Hal, &mut Hal));
    if let Ok(found) = ssd13xx::identify(&mut Hal, &mut Hal) {
        keep!(found.family(), found.address());
    }
}

pub fn every_call() {
    packed::<BinaryColor>();
    packed::<Gray4>();
    profiles();
    buses();
}
