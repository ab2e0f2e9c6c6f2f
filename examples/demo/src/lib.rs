//! The demo's screen on every panel, for the programs `demo` and `pictures`.

pub mod panels;
pub mod screen;
