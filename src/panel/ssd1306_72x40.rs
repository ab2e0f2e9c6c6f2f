module! {
    /// N042-7240TSWEG01-H16: 0.42 inch, I2C or SPI.
    ///
    /// Runs its pump at 9 V, as its maker says, which the chip specifies only from a VBAT of 3.8 V.
    /// On a 3.3 V board choose [`Supply::ChargePump7V5`](crate::Supply).
    #[doc(alias = "N042-7240TSWEG01-H16")]
    Ssd1306_72x40: Ssd1306B = Profile::new(72, 40)
        .with_buses(&[Bus::I2c, Bus::Spi])
        .with_column_offset(28)
        .with_clock(0xF0)
        .with_precharge(0x22)
        .with_vcomh(0x20)
        .with_contrast(0xFF)
        .with_pump_voltage(PumpVoltage::V9_0)
        // The module has no IREF pin, so this holds on an external supply too.
        .with_iref(Iref::Internal30uA)
}
