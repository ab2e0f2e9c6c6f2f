module! {
    /// The N042-7240TSWEG01-H16, a 0.42-inch module for I2C or SPI.
    ///
    /// It runs the charge pump at 7.5 V, which suits the usual 3.3 V board. If VBAT has at least 3.8 V, choose
    /// [`Supply::ChargePump9V`](crate::Supply) for the 9 V that its maker specifies.
    ///
    /// # Differences from the module's datasheet
    ///
    /// - The datasheet names an SSD1306, but its commands `8D 95` and `AD 30` exist only on the SSD1306B and SSD1315.
    ///   So the driver treats it as an SSD1306B, and gives it the 20 ms that an SSD1315 needs to start.
    /// - The datasheet allows the 9 V charge pump from 3.5 V, but both of those controllers need 3.8 V.
    #[doc(alias = "N042-7240TSWEG01-H16")]
    Ssd1306_72x40: Ssd1306B = Profile::new(72, 40)
        .with_buses(&[Bus::I2c, Bus::Spi])
        .with_column_offset(28)
        .with_clock(0xF0)
        .with_precharge(0x22)
        .with_vcomh(0x20)
        .with_contrast(0xFF)
        // The module has no IREF pin, so this holds on an external supply too.
        .with_iref(Iref::Internal30uA)
}
