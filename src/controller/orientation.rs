//! Where the picture lies on the glass, and where the glass lies in RAM.

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright, as the module's own settings have it.
    #[default]
    Deg0,
    /// A quarter turn: width and height change places.
    Deg90,
    /// Upside down.
    Deg180,
    /// Three quarters of a turn: width and height change places.
    Deg270,
}

impl Rotation {
    /// The chips only flip, so a quarter turn also exchanges x and y in the buffer.
    pub(crate) const fn transposes(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }
}

/// A rotation and a mirroring, with the flips that the chip makes for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation {
    pub rotation: Rotation,
    pub mirrored: bool,
    pub flip_columns: bool,
    pub flip_rows: bool,
}

impl Orientation {
    pub const fn new(rotation: Rotation, mirrored: bool) -> Self {
        // The mirror reverses the picture's x, which a quarter turn lays along the glass's rows.
        let turned = rotation.transposes();
        Self {
            rotation,
            mirrored,
            flip_columns: matches!(rotation, Rotation::Deg90 | Rotation::Deg180) ^ (mirrored && !turned),
            flip_rows: matches!(rotation, Rotation::Deg180 | Rotation::Deg270) ^ (mirrored && turned),
        }
    }
}

/// The part of the chip's outputs that the glass is wired to, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub width: u32,
    pub height: u32,
    /// The RAM column at the left edge of the upright picture.
    pub column_offset: u32,
    /// The first scan line with glass on it.
    pub row_offset: u32,
}

impl Geometry {
    /// The RAM column of the buffer's first pixel. Off-centre glass moves when columns are flipped.
    #[inline(always)]
    pub const fn first_column(&self, ram_columns: u32, orientation: Orientation) -> u8 {
        if orientation.flip_columns {
            (ram_columns - self.width - self.column_offset) as u8
        } else {
            self.column_offset as u8
        }
    }

    /// The display offset that puts RAM row 0 on the edge of the glass.
    #[inline(always)]
    pub const fn display_offset(&self, ram_rows: u32, orientation: Orientation) -> u8 {
        if orientation.flip_rows {
            ((ram_rows - self.row_offset) % ram_rows) as u8
        } else {
            self.row_offset as u8
        }
    }
}
