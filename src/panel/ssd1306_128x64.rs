module! {
    /// The common 0.96-inch module.
    ///
    /// If the picture is shifted by two columns and has random dots at one edge, your module is really an
    /// [`Sh1106_128x64`].
    Ssd1306_128x64: Ssd1306 = Profile::new(128, 64)
        .with_precharge(0xF1)
        .with_vcomh(0x40)
        .with_contrast(0xCF)
        .with_external_drive(0x9F, 0x22)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
