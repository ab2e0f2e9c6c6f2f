//! What a scene may return.

use core::convert::Infallible;

use embedded_graphics_core::geometry::Point;

pub trait Sealed {}

/// The types that the closure of [`draw_strips`](crate::Display::draw_strips) may return: `()`, a `Point`, or the
/// result of any drawing call. The value is ignored. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a scene cannot end in `{Self}`",
    note = "end it in a drawing call, in `Ok(())`, or in a semicolon"
)]
pub trait SceneEnd: Sealed {}

impl<T: Sealed> SceneEnd for T {}

impl Sealed for () {}
impl Sealed for Point {}
impl<T> Sealed for Result<T, Infallible> {}
