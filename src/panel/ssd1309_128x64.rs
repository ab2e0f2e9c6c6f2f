module! {
    /// ASI-O-154FAWWW60/V: 1.54 inch, on an external 12.5 V supply.
    ///
    /// For the common 2.42-inch boards see [`Ssd1309_128x64_242`].
    #[doc(alias = "ASI-O-154FAWWW60/V")]
    Ssd1309_128x64: Ssd1309 = Profile::new(128, 64)
        .with_max_spi_hz(4_000_000)
        // The sheet's 91 and AD commands are left out: the SSD1309 has neither.
        .with_clock(0xA0)
        .with_precharge(0xF1)
        .with_contrast(0x32)
}
