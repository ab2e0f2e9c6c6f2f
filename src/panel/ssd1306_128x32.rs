module! {
    /// QG-2832TSWFG02: 0.91 inch, I2C only.
    ///
    /// Runs from its pump (VBAT 3.5 to 4.2 V) unless [`Supply::External`](crate::Supply) is chosen.
    #[doc(alias = "QG-2832TSWFG02")]
    Ssd1306_128x32: Ssd1306 = Profile::new(128, 32)
        .with_buses(&[Bus::I2c])
        // The sheet prints DA 00, but the SSD1306 fixes bit 1 at 1.
        .with_com_wiring(ComWiring::Sequential)
        .with_clock(0x80)
        .with_precharge(0x1F)
        .with_vcomh(0x40)
        .with_contrast(0x8F)
}
