//! The reset line and the two supply switches.

use crate::{
    Error, NoPin, OptionalPin,
    sequence::{ControlPin, Wiring},
};

/// A display's optional pins. This is its fourth type parameter, and `release` returns it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins<RESET = NoPin, VCC = NoPin, VDD = NoPin> {
    /// The reset line, active low.
    pub reset: RESET,
    /// The pin that switches the panel supply. High means on.
    pub vcc: VCC,
    /// The pin that switches the logic supply. High means on.
    pub vdd: VDD,
}

/// Any [`Pins`] type, for use as a bound in generic code. This trait is sealed.
pub trait ControlPins: sealed::Switch {}

impl<RESET: OptionalPin, VCC: OptionalPin, VDD: OptionalPin> ControlPins for Pins<RESET, VCC, VDD> {}

mod sealed {
    use super::{ControlPin, Error, Wiring};

    pub trait Switch: Wiring {
        fn switch(&mut self, pin: ControlPin, high: bool) -> Result<(), Error>;
    }
}

impl<RESET: OptionalPin, VCC: OptionalPin, VDD: OptionalPin> Wiring for Pins<RESET, VCC, VDD> {
    const HAS_RESET: bool = RESET::WIRED;
    const HAS_VCC: bool = VCC::WIRED;
    const HAS_VDD: bool = VDD::WIRED;
}

impl<RESET: OptionalPin, VCC: OptionalPin, VDD: OptionalPin> sealed::Switch for Pins<RESET, VCC, VDD> {
    fn switch(&mut self, pin: ControlPin, high: bool) -> Result<(), Error> {
        match pin {
            ControlPin::Reset => self.reset.drive(high, Error::ResetPin),
            ControlPin::Vcc => self.vcc.drive(high, Error::VccPin),
            ControlPin::Vdd => self.vdd.drive(high, Error::VddPin),
        }
    }
}
