//! What is on an I2C bus, before there is a display.

use display_interface::DisplayError;

use super::{
    address::Search,
    probe::{Exchange, Probe},
};
use crate::{
    Error,
    bus::Address,
    controller::{Chip, Ssd1327},
    sequence::{AFTER_A_FAILURE_MS, boot_wait_ms},
};

/// The chip may be the one that is slowest to start.
const FIRST_WAIT_MS: u16 = boot_wait_ms(&Ssd1327::FACTS);

/// With the first wait, this gives a board half a second.
const RETRIES: u16 = 1;

const WRITE_FAILED: Error = Error::Bus(DisplayError::BusWriteError);

/// The families of controller that [`identify`] can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// A controller whose RAM can be read over I2C: the SH1106, the SH1107, or a relative such as the CH1116.
    Sh110x,
    /// A controller whose RAM cannot be read over I2C: the SSD1306, or another from Solomon Systech.
    Ssd13xx,
}

/// What [`identify`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Found {
    family: Family,
    address: Address,
}

impl Found {
    /// Returns the family of the module's controller. There is no way to find out the size of its panel.
    #[must_use]
    pub const fn family(&self) -> Family {
        self.family
    }

    /// Returns the module's address, to pass to [`bus::I2c::with_address`](crate::bus::I2c::with_address).
    #[must_use]
    pub const fn address(&self) -> Address {
        self.address
    }
}

/// Finds the module on an I2C bus, and tells an SH1106 from an SSD1306, or an SH1107 from an SSD1327.
///
/// [A recipe](crate::manual::recipes#whichever-chip-the-shop-sent) shows how to use it. It has not been tried on a real
/// panel yet.
///
/// It waits about 300 ms for the module to start, and up to 200 ms more for a slow board. It tries address 0x3C and
/// then 0x3D, and no other device may use either address. If your microcontroller drives the module's reset line, call
/// [`pulse_reset`](crate::pulse_reset) first.
///
/// # How it works
///
/// It inverts one byte of the controller's RAM, tries to read that byte back, and then restores it. Only an SH1106 or
/// SH1107 returns the byte. No setting is changed on any controller.
///
/// - On an SH1106, that byte is outside the visible area.
/// - On an SH1107 that is already lit, eight pixels at an edge may flash for about a millisecond. If the bus fails at
///   that moment, they stay wrong until they are next written.
/// - Nothing is written to a controller that refuses reads, returns changing values, or returns its status byte for
///   every read. So an SH1107 is mistaken for the other family if its picture equals its status byte at all four places
///   that are read.
/// - If a controller returns any other constant value, up to three bytes of its RAM are changed. That shows only if it
///   is already lit.
///
/// # Errors
///
/// It returns [`Error::NoAnswer`] if neither address answers, or if the HAL reports a stuck bus as `ErrorKind::Other`.
/// It returns [`Error::Bus`] if the bus fails in any other way, or if a later write to the module does.
#[doc(alias("detect", "autodetect", "probe"))]
pub fn identify(
    i2c: &mut impl embedded_hal::i2c::I2c,
    delay: &mut impl embedded_hal::delay::DelayNs,
) -> Result<Found, Error> {
    delay.delay_ms(FIRST_WAIT_MS.into());
    let address = Search::new(Address::X3C, RETRIES).run(i2c, delay).map_err(|silence| silence.error)?;
    let mut probe = Probe::new();
    loop {
        let Exchange { request, reply } = probe.exchange();
        i2c.write(address as u8, request).map_err(|_| WRITE_FAILED)?;
        let has_read_failed = !reply.is_empty() && i2c.read(address as u8, reply).is_err();
        if has_read_failed {
            delay.delay_ms(AFTER_A_FAILURE_MS.into());
        }
        if let Some(family) = probe.conclude(has_read_failed) {
            return Ok(Found { family, address });
        }
    }
}

/// Finds the module on an async I2C bus, and tells which family its controller belongs to. See [`identify`].
pub async fn identify_async(
    i2c: &mut impl embedded_hal_async::i2c::I2c,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<Found, Error> {
    delay.delay_ms(FIRST_WAIT_MS.into()).await;
    let found = Search::new(Address::X3C, RETRIES).run_async(i2c, delay).await;
    let address = found.map_err(|silence| silence.error)?;
    let mut probe = Probe::new();
    loop {
        let Exchange { request, reply } = probe.exchange();
        i2c.write(address as u8, request).await.map_err(|_| WRITE_FAILED)?;
        let has_read_failed = !reply.is_empty() && i2c.read(address as u8, reply).await.is_err();
        if has_read_failed {
            delay.delay_ms(AFTER_A_FAILURE_MS.into()).await;
        }
        if let Some(family) = probe.conclude(has_read_failed) {
            return Ok(Found { family, address });
        }
    }
}
