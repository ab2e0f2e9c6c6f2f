module! {
    /// The 1.12-inch module with 16 grey levels.
    Ssd1327_96x96: Ssd1327 = Profile::new(96, 96)
        .with_column_offset(16)
        .with_row_offset(32)
        .with_clock(0x01)
        .with_precharge(0x51)
        .with_vcomh(0x07)
        .with_contrast(0x53)
        .with_second_precharge(0x01)
        .with_precharge_voltage(0x08)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
