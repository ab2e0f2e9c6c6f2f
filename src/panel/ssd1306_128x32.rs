module! {
    /// The QG-2832TSWFG02, a 0.91-inch I2C module. This type also drives the common 128x32 breakout boards.
    ///
    /// It uses the charge pump, which needs 3.5 to 4.2 V on VBAT, unless you choose
    /// [`Supply::External`](crate::Supply).
    ///
    /// # Differences from the module's datasheet
    ///
    /// - The datasheet has `DA 00`. The driver sends `DA 02`, because bit 1 must always be set on the SSD1306.
    /// - The datasheet sets the start line with `00`. The driver sends `40`, because `00` is a column command.
    ///
    /// The driver keeps two unusual values, because the maker's brightness figures depend on them. One is `D9 1F`,
    /// where most drivers send `F1`. The other is `DB 40`, which the SSD1306's datasheet does not list, so its
    /// electrical effect is unknown.
    #[doc(alias = "QG-2832TSWFG02")]
    Ssd1306_128x32: Ssd1306 = Profile::new(128, 32)
        .with_buses(&[Bus::I2c])
        .with_com_wiring(ComWiring::Sequential)
        .with_clock(0x80)
        .with_precharge(0x1F)
        .with_vcomh(0x40)
        .with_contrast(0x8F)
}
