module! {
    /// The common 2.42-inch module.
    Ssd1309_128x64_242: Ssd1309 = Profile::new(128, 64)
        .with_clock(0xA0)
        .with_precharge(0xD3)
        .with_vcomh(0x20)
        .with_contrast(0x6F)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
