module! {
    /// The RB132-2896GSWHG01, a 1.32-inch module with 16 grey levels that needs an external 15 V supply.
    ///
    /// # Differences from the module's datasheet
    ///
    /// - The datasheet allows SPI at 10 MHz, but the SSD1327's limit is 6.25 MHz.
    /// - The datasheet has no wait before the first command. The driver waits the 300 ms that the SSD1327 needs.
    ///
    /// The driver keeps the datasheet's `BC 10`, because the maker's brightness figures depend on it. That value is
    /// outside the register's documented range, so its electrical effect is unknown.
    #[doc(alias = "RB132-2896GSWHG01")]
    Ssd1327_128x96: Ssd1327 = Profile::new(128, 96)
        .with_row_offset(32)
        .with_clock(0x50)
        .with_precharge(0x22)
        .with_vcomh(0x05)
        .with_contrast(0xDF)
        .with_second_precharge(0x0A)
        .with_vendor_precharge_voltage()
        .with_gray_table([
            0x02, 0x04, 0x07, 0x0B, 0x0F, 0x13, 0x17, 0x1C, 0x20, 0x25, 0x2A, 0x2F, 0x35, 0x3A, 0x3F,
        ])
}
