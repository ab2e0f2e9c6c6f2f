//! Where the picture lies on the glass.

/// How far the picture is turned clockwise on the glass.
#[doc(alias("DisplayRotation"))]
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

/// A rotation and a mirroring, as the three things that are done for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation(u8);

impl Orientation {
    const FLIPS_COLUMNS: u8 = 1;
    const FLIPS_ROWS: u8 = 2;
    const TRANSPOSES: u8 = 4;

    pub const fn new(rotation: Rotation, mirrored: bool) -> Self {
        let turn = match rotation {
            Rotation::Deg0 => 0,
            Rotation::Deg90 => Self::TRANSPOSES | Self::FLIPS_COLUMNS,
            Rotation::Deg180 => Self::FLIPS_COLUMNS | Self::FLIPS_ROWS,
            Rotation::Deg270 => Self::TRANSPOSES | Self::FLIPS_ROWS,
        };
        // The mirror reverses the picture's x, which a quarter turn lays along the glass's rows.
        let mirror = if rotation.transposes() { Self::FLIPS_ROWS } else { Self::FLIPS_COLUMNS };
        Self(if mirrored { turn ^ mirror } else { turn })
    }

    pub const fn flips_columns(self) -> bool {
        self.0 & Self::FLIPS_COLUMNS != 0
    }

    pub const fn flips_rows(self) -> bool {
        self.0 & Self::FLIPS_ROWS != 0
    }

    /// Each of the three is a reflection, and a rotation takes an even number of those.
    pub const fn is_mirrored(self) -> bool {
        self.flips_columns() ^ self.flips_rows() ^ (self.0 & Self::TRANSPOSES != 0)
    }

    pub const fn rotation(self) -> Rotation {
        match (self.0 & Self::TRANSPOSES != 0, self.flips_columns(), self.flips_rows()) {
            (false, _, false) => Rotation::Deg0,
            (false, _, true) => Rotation::Deg180,
            (true, true, _) => Rotation::Deg90,
            (true, false, _) => Rotation::Deg270,
        }
    }
}
