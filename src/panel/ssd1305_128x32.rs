module! {
    /// JS223-2832ASWCG02-C24: 2.23 inch, on an external 12 V supply.
    #[doc(alias = "JS223-2832ASWCG02-C24")]
    Ssd1305_128x32: Ssd1305 = Profile::new(128, 32)
        .with_column_offset(4)
        .with_clock(0xF0)
        .with_precharge(0xC2)
        .with_vcomh(0x08)
        .with_contrast(0x80)
        .with_low_power(true)
}
