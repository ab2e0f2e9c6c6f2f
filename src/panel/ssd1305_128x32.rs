module! {
    /// The JS223-2832ASWCG02-C24, a 2.23-inch module that needs an external 12 V supply.
    ///
    /// Its datasheet allows a logic supply from 1.65 V, but the SSD1305 needs at least 2.4 V.
    #[doc(alias = "JS223-2832ASWCG02-C24")]
    Ssd1305_128x32: Ssd1305 = Profile::new(128, 32)
        .with_column_offset(4)
        .with_clock(0xF0)
        .with_precharge(0xC2)
        .with_vcomh(0x08)
        .with_contrast(0x80)
        .with_low_power(true)
}
