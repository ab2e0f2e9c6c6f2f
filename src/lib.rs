#![no_std]
pub mod controller;
mod error;
pub mod panel;
mod pin;
pub use controller::{Rotation, Supply};
pub use error::Error;
pub use pin::{NoPin, OptionalPin};
pub mod buffer;
