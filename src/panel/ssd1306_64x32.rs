module! {
    /// The common 0.49-inch module.
    Ssd1306_64x32: Ssd1306 = Profile::new(64, 32)
        .with_column_offset(32)
        .with_precharge(0xF1)
        .with_vcomh(0x40)
        .with_contrast(0xCF)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
