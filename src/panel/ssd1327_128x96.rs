module! {
    /// RB132-2896GSWHG01: 1.32 inch, 16 grey levels, on an external 15 V supply.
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
