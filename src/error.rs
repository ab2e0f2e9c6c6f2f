use core::{convert::Infallible, fmt, mem::discriminant};

use display_interface::DisplayError;

/// The reason why a call failed.
///
/// No error loses a pixel or a setting. Repeat the call once the cause is gone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The bus failed, or one of its pins did. With [`bus::I2c`](crate::bus::I2c),
    /// [`last_error`](crate::bus::I2c::last_error) gives the HAL's error, which tells a missing module from a stuck
    /// bus.
    Bus(DisplayError),
    /// The reset pin could not be set.
    ResetPin,
    /// The panel supply switch could not be set.
    VccPin,
    /// The logic supply switch could not be set.
    VddPin,
    /// `init` has not completed since the display was made or powered down.
    NotInitialized,
    /// The controller is in deep sleep, or a failed `wake` left it in reset, or it is asleep and `wake` would erase what
    /// `draw_strips` sends. Call `wake` first.
    DeepSleep,
    /// The controller is scrolling, and cannot take pixels. Call `stop_scroll` first.
    Scrolling,
    /// The controller or the panel does not accept this value. Nothing was changed.
    OutOfRange,
    /// [`find_and_init`](crate::Display::find_and_init) or [`identify`](crate::identify) found no module.
    NoAnswer,
}

impl Error {
    fn message(&self) -> &'static str {
        match self {
            Self::Bus(DisplayError::BusWriteError) => {
                "the display did not take a write: check the wires and, on I2C, that it is at this address (0x3C or 0x3D)"
            }
            Self::Bus(DisplayError::DCError) => "the data/command pin could not be set",
            Self::Bus(DisplayError::CSError) => "the chip select pin could not be set",
            Self::Bus(_) => "the display interface refused the transfer",
            Self::ResetPin => "the reset pin could not be set",
            Self::VccPin => "the panel supply (VCC) pin could not be set",
            Self::VddPin => "the logic supply (VDD) pin could not be set",
            Self::NotInitialized => "the display is not powered up: call init",
            Self::DeepSleep => "the display cannot take this while asleep or half woken: call wake",
            Self::Scrolling => "the display is scrolling: call stop_scroll",
            Self::OutOfRange => "the value is out of range for this chip or panel",
            Self::NoAnswer => "nothing answers at 0x3C or 0x3D: check GND, VCC, SCL and SDA",
        }
    }
}

// By hand, because `DisplayError` cannot be compared.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bus(ours), Self::Bus(theirs)) => discriminant(ours) == discriminant(theirs),
            _ => discriminant(self) == discriminant(other),
        }
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.message());
    }
}

impl From<DisplayError> for Error {
    fn from(error: DisplayError) -> Self {
        Self::Bus(error)
    }
}

/// Lets you use `?` after a drawing call, which cannot fail, in a function that returns this error.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// `Ok` if `valid`, else [`Error::OutOfRange`].
pub(crate) fn in_range(valid: bool) -> Result<(), Error> {
    if valid { Ok(()) } else { Err(Error::OutOfRange) }
}
