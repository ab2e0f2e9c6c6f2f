module! {
    /// The common 1.3-inch module, often sold as an SSD1306.
    Sh1106_128x64: Sh1106 = Profile::new(128, 64)
        .with_column_offset(2)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
