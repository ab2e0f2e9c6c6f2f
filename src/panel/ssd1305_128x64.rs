module! {
    /// A 128 x 64 module with the SSD1305, whose panel starts at column 0.
    ///
    /// Some panels start at column 2 or 4. For those, make a [`Panel`] of your own with
    /// [`Profile::with_column_offset`].
    Ssd1305_128x64: Ssd1305 = Profile::new(128, 64)
        .with_clock(0xF0)
        .with_precharge(0xF1)
        .with_contrast(0x32)
        .with_low_power(true)
        .with_pulse_width(0x3F)
}
