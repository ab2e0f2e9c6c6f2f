use embedded_hal::digital::OutputPin;

/// The type of an optional pin that is not connected to the microcontroller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// Any [`OutputPin`], or [`NoPin`]. This trait is sealed.
pub trait OptionalPin: sealed::Drive {}

impl<T: OutputPin> OptionalPin for T {}
impl OptionalPin for NoPin {}

pub(crate) mod sealed {
    use super::{NoPin, OutputPin};

    pub trait Drive {
        const WIRED: bool;

        /// Sets the level, or fails with `error`.
        fn drive<E>(&mut self, high: bool, error: E) -> Result<(), E>;
    }

    impl<T: OutputPin> Drive for T {
        const WIRED: bool = true;

        fn drive<E>(&mut self, high: bool, error: E) -> Result<(), E> {
            self.set_state(high.into()).map_err(|_| error)
        }
    }

    impl Drive for NoPin {
        const WIRED: bool = false;

        fn drive<E>(&mut self, _high: bool, _error: E) -> Result<(), E> {
            Ok(())
        }
    }
}
