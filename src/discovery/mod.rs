//! Finding a module on an I2C bus, and telling its chip. Nothing here needs a display.

mod address;
mod identify;
mod probe;

pub use address::{Search, Silence};
pub use identify::{Family, Found, identify, identify_async};
