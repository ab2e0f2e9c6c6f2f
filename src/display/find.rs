//! Starting a module whose I2C address is not known.

use embedded_hal::i2c::ErrorType;

use super::{AsyncDisplay, ControlPins, Display};
use crate::{
    Error,
    buffer::Buffer,
    bus::{self, Address},
    discovery::{Search, Silence},
    panel::Panel,
};

impl<I: ErrorType, const MAX_WRITE: usize> bus::I2c<I, MAX_WRITE> {
    /// Keeps the address that answered, or else the HAL's error that mattered.
    fn end_search(&mut self, found: Result<Address, Silence<I::Error>>) -> Result<Address, Error> {
        match found {
            Ok(address) => self.address = address,
            Err(Silence { error, cause }) => {
                self.last_error = cause;
                return Err(error);
            }
        }
        Ok(self.address)
    }
}

/// Finding the module.
impl<I: embedded_hal::i2c::I2c, const MAX_WRITE: usize, P: Panel, B: Buffer<P>, W: ControlPins>
    Display<bus::I2c<I, MAX_WRITE>, P, B, W>
{
    /// Finds the module's I2C address, and then does the same as [`init`](Self::init).
    ///
    /// It tries the interface's current address first, and then the other of 0x3C and 0x3D. It keeps using the address
    /// that answers, and returns it. No other device on the bus may use either address.
    ///
    /// # Errors
    ///
    /// It returns [`Error::NoAnswer`] if neither address answers in the time that `init` would wait. The interface's
    /// address then stays as it was. It returns [`Error::Bus`] if the bus itself fails, or if a later write to the
    /// module does.
    ///
    /// Some HALs report a stuck bus as `ErrorKind::Other`. That also gives `NoAnswer`, and
    /// [`last_error`](bus::I2c::last_error) has the HAL's own error.
    #[doc(alias("scan", "probe", "detect"))]
    pub fn find_and_init(&mut self, delay: &mut impl embedded_hal::delay::DelayNs) -> Result<Address, Error> {
        let init = self.state.init_in_two::<W>();
        self.run_timed(init.power_up, delay)?;
        let interface = self.interface_mut();
        let found = Search::new(interface.address, init.retries).run(interface.bus_mut(), delay);
        let address = interface.end_search(found)?;
        self.run_timed(init.rest, delay).map(|()| address)
    }
}

impl<I: embedded_hal_async::i2c::I2c, const MAX_WRITE: usize, P: Panel, B: Buffer<P>, W: ControlPins>
    AsyncDisplay<bus::I2c<I, MAX_WRITE>, P, B, W>
{
    /// Finds the module's I2C address, and then does the same as [`init`](Self::init). See [`Display::find_and_init`].
    pub async fn find_and_init(
        &mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<Address, Error> {
        let init = self.state.init_in_two::<W>();
        self.run(init.power_up, &mut *delay).await?;
        let interface = self.interface_mut();
        let found = Search::new(interface.address, init.retries).run_async(interface.bus_mut(), delay).await;
        let address = interface.end_search(found)?;
        self.run(init.rest, delay).await.map(|()| address)
    }
}
