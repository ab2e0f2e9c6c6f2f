//! The sizes that follow from a profile.

use core::marker::PhantomData;

use super::{ColorOf, Panel, Profile};
use crate::controller::{Axis, Bytes, Chip, Controller, Orientation, Packing};

/// Gives the [`Panel::Memory`](crate::panel::Panel::Memory) type of a panel. Write `memory!(Self)`.
///
/// Stable Rust cannot take an array's length from a trait's constant, so this macro works the length out. It stops the
/// build if the controller cannot drive the panel's profile.
#[macro_export]
macro_rules! memory {
    ($panel:ty) => {
        $crate::panel::Memory<
            { <$panel as $crate::panel::Panel>::PROFILE.checked_pixel_bytes() },
            { <$panel as $crate::panel::Panel>::PROFILE.mark_bytes() },
        >
    };
}

/// Carries array lengths as a type.
#[derive(Debug)]
pub struct Memory<const PIXELS: usize, const MARKS: usize>;

pub trait Sizes {
    type Pixels: Bytes;
    type Marks: Bytes;
}

impl<const PIXELS: usize, const MARKS: usize> Sizes for Memory<PIXELS, MARKS> {
    type Pixels = [u8; PIXELS];
    type Marks = [u8; MARKS];
}

impl<C: Controller> Profile<C> {
    const fn line_len(&self) -> usize {
        (self.geometry.width as usize).div_ceil(C::Color::COLUMNS_PER_BYTE)
    }

    const fn lines(&self) -> usize {
        (self.geometry.height as usize).div_ceil(C::Color::ROWS_PER_LINE)
    }

    /// Two bytes for the ends of what changed, and a bit for every eight bytes between them.
    /// A short line goes without the bits, which keeps the marks near 5% of the pixels.
    const fn marks_per_line(&self) -> usize {
        2 + if self.line_len() < 60 { 0 } else { self.line_len().div_ceil(64) }
    }

    #[doc(hidden)]
    #[expect(clippy::panic, reason = "only `memory!` calls it, at compile time")]
    pub const fn checked_pixel_bytes(&self) -> usize {
        match self.fault() {
            Some(cause) => panic!("{}", cause),
            None => self.line_len() * self.lines(),
        }
    }

    #[doc(hidden)]
    pub const fn mark_bytes(&self) -> usize {
        // The pixels follow, and are worked on as words.
        (self.marks_per_line() * self.lines()).next_multiple_of(4)
    }
}

/// The shape of panel `P`'s buffer, as constants.
pub struct Layout<P>(PhantomData<P>);

impl<P: Panel> Layout<P> {
    pub const WIDTH: usize = P::PROFILE.geometry.width as usize;
    pub const HEIGHT: usize = P::PROFILE.geometry.height as usize;
    pub const GRAY: bool = ColorOf::<P>::GRAY;
    pub const ROWS_PER_LINE: usize = ColorOf::<P>::ROWS_PER_LINE;
    pub const COLUMNS_PER_BYTE: usize = ColorOf::<P>::COLUMNS_PER_BYTE;
    pub const LINE_LEN: usize = P::PROFILE.line_len();
    pub const LINES: usize = P::PROFILE.lines();
    pub const MARKS_PER_LINE: usize = P::PROFILE.marks_per_line();
    pub const RAM_LINE_LEN: usize = P::Controller::FACTS.ram_columns as usize / Self::COLUMNS_PER_BYTE;

    /// Whether the glass can begin in the middle of a RAM byte, in some orientation.
    pub const SPLITS_BYTES: bool =
        Self::GRAY && (P::PROFILE.geometry.column_offset | P::PROFILE.geometry.width) % 2 == 1;

    /// A line that is shifted by half a byte may take a byte more, which at worst doubles it.
    pub const MOST_SENT_PER_BYTE: usize = 1 + Self::SPLITS_BYTES as usize;

    /// Returns `line`, which is always in range. Seeing the limit lets the compiler drop its bounds checks, which saves
    /// up to a third of the instructions per frame.
    pub fn bounded(line: usize) -> usize {
        if Self::LINES.is_power_of_two() { line % Self::LINES } else { line.min(Self::LINES - 1) }
    }

    /// The RAM column or row of the buffer's first pixel.
    pub fn first_in_ram(axis: Axis, orientation: Orientation) -> usize {
        P::PROFILE.geometry.first_in_ram(&P::Controller::FACTS, axis, orientation)
    }

    /// Where `line` begins among the pixels' bytes.
    // In a function with a large stack frame, the AVR compiler may overwrite a product before it is used.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn line_start(line: usize) -> usize {
        line * Self::LINE_LEN
    }

    /// Fails to compile unless the panel's `Memory` was made from its own profile.
    pub const CHECKED: () = assert!(
        <P::Memory as Sizes>::Pixels::LEN == P::PROFILE.checked_pixel_bytes()
            && <P::Memory as Sizes>::Marks::LEN == P::PROFILE.mark_bytes(),
        "the panel's Memory does not match its profile: write `type Memory = ssd13xx::memory!(Self);`"
    );
}
