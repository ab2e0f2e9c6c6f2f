module! {
    /// A 0.96-inch module with the SSD1306's successor.
    ///
    /// It uses the controller's internal reference current. For a board with a resistor on its IREF pin, make a
    /// [`Panel`] of your own with [`Iref::External`].
    Ssd1315_128x64: Ssd1315 = Profile::new(128, 64)
        .with_clock(0x90)
        .with_vcomh(0x30)
        .with_iref(Iref::Internal19uA)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
