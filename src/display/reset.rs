//! A reset pulse that belongs to no display.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use crate::{Error, pin::sealed::Drive, sequence::USUAL_AFTER_PULSE_MS};

/// The SSD1315 takes a pulse only 20 ms after its supply, and the others sooner.
const LOW_MS: u32 = 25;

/// Resets all the modules that share one reset line.
///
/// Call it once, before you call `init` on any of the displays, and do not give the pin to any of them. Each display
/// can then start, sleep, fail and power down without disturbing the others. Do not drop the pin afterwards, because
/// some HALs stop driving a pin that is dropped.
///
/// ```
/// use ssd13xx::{Display, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (i2c, mut reset, mut delay) = (module.i2c(), module.reset(), module.delay());
///
/// ssd13xx::pulse_reset(&mut reset, &mut delay)?;
/// Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).init(&mut delay)?;
/// # assert!(module.is_lit());
/// # Ok::<(), ssd13xx::Error>(())
/// ```
///
/// # Errors
///
/// It returns [`Error::ResetPin`] if the pin cannot be set.
pub fn pulse_reset(pin: &mut impl OutputPin, delay: &mut impl DelayNs) -> Result<(), Error> {
    pin.drive(false, Error::ResetPin)?;
    delay.delay_ms(LOW_MS);
    pin.drive(true, Error::ResetPin)?;
    delay.delay_ms(USUAL_AFTER_PULSE_MS.into());
    Ok(())
}

/// Resets all the modules that share one reset line. This is [`pulse_reset`] with an async delay.
pub async fn pulse_reset_async(
    pin: &mut impl OutputPin,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<(), Error> {
    pin.drive(false, Error::ResetPin)?;
    delay.delay_ms(LOW_MS).await;
    pin.drive(true, Error::ResetPin)?;
    delay.delay_ms(USUAL_AFTER_PULSE_MS.into()).await;
    Ok(())
}
