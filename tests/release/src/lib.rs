//! How a case is printed.

use std::hash::{DefaultHasher, Hash, Hasher};

use embedded_graphics::prelude::*;
use ssd13xx::{PackedFont, PackedImage, controller::Color};

/// Both builds have one compiler, so the hash is the same in both.
pub fn digest(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

pub fn include_image<C: Color>(image: PackedImage<'_, C>) -> String {
    format!("{} {}", image.size(), digest(image.as_bytes()))
}

pub fn include_animation<C: Color>(frames: &[(PackedImage<'_, C>, u32)]) -> String {
    digest(Vec::from_iter(frames.iter().map(|&(frame, ms)| (include_image(frame), ms))))
}

pub fn include_font<C: Color>(font: PackedFont<'_, C>) -> String {
    digest(font.as_bytes())
}
