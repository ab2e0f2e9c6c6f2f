//! Where the picture lies on the glass.

/// How far the picture is rotated clockwise on the panel.
#[doc(alias("DisplayRotation"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Not rotated.
    #[default]
    Deg0,
    /// Rotated by 90 degrees, which swaps the width and the height.
    Deg90,
    /// Upside down.
    Deg180,
    /// Rotated by 270 degrees, which swaps the width and the height.
    Deg270,
}

impl Rotation {
    /// The chips only flip, so a quarter turn also exchanges x and y in the buffer.
    pub(crate) const fn transposes(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }
}

/// An axis of the upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation {
    pub rotation: Rotation,
    pub mirrored: bool,
}

impl Orientation {
    pub const UPRIGHT: Self = Self { rotation: Rotation::Deg0, mirrored: false };

    /// Whether the chip reverses this axis.
    pub const fn flips(self, axis: Axis) -> bool {
        // The mirror reverses the picture's x, which a quarter turn lays along the glass's y.
        match (axis, self.rotation) {
            (Axis::X, Rotation::Deg0) | (Axis::Y, Rotation::Deg90) => self.mirrored,
            (Axis::X, Rotation::Deg180) | (Axis::Y, Rotation::Deg270) => !self.mirrored,
            (Axis::X, Rotation::Deg90) | (Axis::Y, Rotation::Deg180) => true,
            (Axis::X, Rotation::Deg270) | (Axis::Y, Rotation::Deg0) => false,
        }
    }
}
