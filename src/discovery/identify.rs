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

/// With the first wait, as long as `init` gives a board.
const PATIENCE_MS: u16 = 200;

const WRITE_FAILED: Error = Error::Bus(DisplayError::BusWriteError);

/// The kinds of chip that [`identify`] tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// A chip that gives its RAM back over I2C: the SH1106, the SH1107, or a relative such as the CH1116.
    Sh110x,
    /// One that does not: the SSD1306 and Solomon Systech's other chips.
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
    /// The kind of its chip. The size of its glass cannot be asked.
    #[must_use]
    pub const fn family(&self) -> Family {
        self.family
    }

    /// Its address, for [`bus::I2c::with_address`](crate::bus::I2c::with_address).
    #[must_use]
    pub const fn address(&self) -> Address {
        self.address
    }
}

/// Finds the module on an I2C bus, and tells an SH1106 from an SSD1306, or an SH1107 from an SSD1327.
/// [A recipe](crate::manual::recipes#whichever-chip-the-shop-sent) uses it. No real panel has confirmed it.
///
/// It waits 300 ms, and up to 200 ms more for a slow board. 0x3C goes before 0x3D, and nothing else may
/// sit at either. If you drive the module's reset line, call [`pulse_reset`](crate::pulse_reset) first.
///
/// An SH1106 or SH1107 is known by a byte that is inverted, read back as other firmware reads it on real boards, and
/// restored. It lies beside an SH1106's glass. On a lit SH1107 it can show: eight pixels at an edge, for about a
/// millisecond at 400 kHz, or until they are next written if the bus fails meanwhile.
///
/// No setting is changed on any chip. One that refuses reads, gives changing junk or repeats its status is not written
/// to, so an SH1107 whose picture has its status byte at all four places that are read is taken for Solomon's. One that
/// gives other steady junk has up to three bytes of its RAM changed, which shows only if it is lit.
///
/// # Errors
///
/// [`Error::NoAnswer`] if both addresses stay silent, and [`Error::Bus`] if the bus itself fails, or a write
/// to the module that answered.
#[doc(alias("detect", "autodetect", "probe"))]
pub fn identify(
    i2c: &mut impl embedded_hal::i2c::I2c,
    delay: &mut impl embedded_hal::delay::DelayNs,
) -> Result<Found, Error> {
    delay.delay_ms(FIRST_WAIT_MS.into());
    let address = Search::new(Address::X3C, PATIENCE_MS).run(i2c, delay).map_err(|silence| silence.error)?;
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

/// [`identify`] on an async bus.
pub async fn identify_async(
    i2c: &mut impl embedded_hal_async::i2c::I2c,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<Found, Error> {
    delay.delay_ms(FIRST_WAIT_MS.into()).await;
    let found = Search::new(Address::X3C, PATIENCE_MS).run_async(i2c, delay).await;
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
