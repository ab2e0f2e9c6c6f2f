module! {
    /// The common 0.69-inch module.
    Ssd1306_96x16: Ssd1306 = Profile::new(96, 16)
        .with_com_wiring(ComWiring::Sequential)
        .with_precharge(0xF1)
        .with_vcomh(0x20)
        .with_contrast(0xAF)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
