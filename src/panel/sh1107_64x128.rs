module! {
    /// The 1.3-inch and 0.96-inch modules with the SH1107.
    ///
    /// The panel is built in portrait. For a board that is sold as "128x64", use [`Rotation::Deg90`](crate::Rotation)
    /// or `Deg270`.
    Sh1107_64x128: Sh1107 = Profile::new(64, 128)
        .with_column_offset(32)
        .with_clock(0x51)
        .with_contrast(0x4F)
        .with_buses(Bus::WITH_THREE_WIRE_SPI)
}
