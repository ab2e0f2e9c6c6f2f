module! {
    /// The monochrome 1.12-inch and 1.5-inch modules. Some shops send one of these instead of an SSD1327.
    Sh1107_128x128: Sh1107 = Profile::new(128, 128).with_buses(Bus::WITH_THREE_WIRE_SPI)
}
