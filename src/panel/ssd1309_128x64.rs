module! {
    /// The ASI-O-154FAWWW60/V, a 1.54-inch module that needs an external 12.5 V supply.
    ///
    /// For the common 2.42-inch boards, use [`Ssd1309_128x64_242`].
    ///
    /// # Differences from the module's datasheet
    ///
    /// The datasheet has the commands `91 3F 3F 3F 3F`, and `AD 40` or `AD 60`. The driver leaves them out, because the
    /// SSD1309 has neither command. It would read `60` as a start line, and shift the picture by half its height.
    #[doc(alias = "ASI-O-154FAWWW60/V")]
    Ssd1309_128x64: Ssd1309 = Profile::new(128, 64)
        .with_max_spi_hz(4_000_000)
        .with_clock(0xA0)
        .with_precharge(0xF1)
        .with_contrast(0x32)
}
