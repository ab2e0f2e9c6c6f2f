module! {
    /// The common 0.66-inch module.
    Ssd1306_64x48: Ssd1306 = Profile::new(64, 48)
        .with_column_offset(32)
        .with_precharge(0xF1)
        .with_vcomh(0x40)
        .with_contrast(0xCF)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
