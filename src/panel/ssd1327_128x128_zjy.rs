module! {
    /// ZJY-M150: a 1.5-inch module with 16 grey levels, whose 12 V converter is switched by the controller's GPIO pin.
    ///
    /// This board stays dark if you drive it as an [`Ssd1327_128x128`]. Do not choose this type for other boards,
    /// because it drives that pin high.
    #[allow(non_camel_case_types)]
    #[doc(alias = "ZJY-M150")]
    Ssd1327_128x128_Zjy: Ssd1327 = Profile::new(128, 128)
        .with_supply_on_gpio()
        .with_clock(0x01)
        .with_precharge(0x51)
        .with_vcomh(0x07)
        .with_contrast(0x53)
        .with_second_precharge(0x01)
        .with_precharge_voltage(0x08)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
