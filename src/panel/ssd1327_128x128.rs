module! {
    /// The common 1.5-inch module with 16 grey levels.
    Ssd1327_128x128: Ssd1327 = Profile::new(128, 128)
        .with_precharge(0xF1)
        .with_vcomh(0x07)
        .with_contrast(0x80)
        .with_second_precharge(0x0F)
        .with_precharge_voltage(0x08)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
