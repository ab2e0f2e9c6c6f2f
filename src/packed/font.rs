//! Fonts in the chips' own layout.

use core::{
    fmt,
    hash::{Hash, Hasher},
    marker::PhantomData,
};

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{BinaryColor, Gray4},
};

use super::{
    Glyph,
    range::{CharacterRange, u16_at},
};
use crate::controller::Color;

const VERSION: u8 = 1;
const GRAY_FLAG: u8 = 1;
const TURNED_FLAG: u8 = 2;

// Places in the header.
const LINE_HEIGHT: u32 = 2;
const ASCENT: u32 = 4;
const RANGE_COUNT: u32 = 6;

const FALLBACK: u32 = char::MAX as u32 + 1;

/// A font for [`draw_text`](crate::Display::draw_text). Its pixels are stored in the controller's own layout, which
/// makes drawing fast.
///
/// Create one with `include_font!` from the crate `ssd13xx-macros`. If `C` is `BinaryColor`, the font works on every
/// panel. If `C` is `Gray4`, the font is anti-aliased and needs a grey panel. Each character has its own width. There
/// is no kerning, joining or right-to-left text.
///
/// # Characters that it lacks
///
/// If the font lacks a character, a similar one is drawn where possible:
///
/// - Curly quotes, dashes, the minus sign, "•", "…" and the commonest Chinese punctuation are drawn as similar ASCII
///   characters.
/// - A tab, and any kind of space, is drawn as one space.
/// - Invisible characters, such as a byte order mark, take no room.
/// - The Greek mu and the micro sign replace each other, and so do omega and the ohm sign.
/// - The kelvin sign is drawn as "K", and "º" as "°".
///
/// Any other missing character is drawn as a box. In embedded-graphics' fonts, it is drawn as a question mark.
///
/// # Format
///
/// Every later release will read this format. Numbers are little-endian, and offsets count from the first byte unless
/// the table says otherwise. The *pen* is the position of the current character, on the first row below the baseline.
///
/// | Part | Bytes | Holds |
/// |---|---|---|
/// | header | 1 | the version, 1 |
/// | | 1 | 1 for `Gray4`, plus 2 if packed for `Deg90` or `Deg270` |
/// | | 2 | the height of a line |
/// | | 2 | the ascent, which is the number of rows from the top of a line to the pen |
/// | | 2 | the number of ranges, which follow at once |
/// | range | 4 | its first character, which must be at least U+0020, and come after the previous range |
/// | | 2 | its number of characters |
/// | | 4 | the offset of its block, which is a table, then shapes, then pixels |
/// | table | 2, 1, 1 | for each character: its pixels' offset from the block, the number of its shape, and how far the pen moves on |
/// | shape | 1, 1 | the signed x and y of the pixels' top left, relative to the pen |
/// | | 1, 1 | their width and height, which are 0 for a space |
/// | pixels | | a [packed image](crate::PackedImage#format), in which a grey level says how much of the pixel is covered |
///
/// The last range holds only the character 0x110000, whose glyph is drawn for any missing character. In a font that is
/// packed for `Deg90` or `Deg270`, a shape's x and y are swapped, and so are its width and height.
#[derive(Clone, Copy)]
pub struct PackedFont<'a, C> {
    bytes: &'a [u8],
    /// As much of the first range as is ASCII, which is looked up without a search. That saves 25% of a text's instructions.
    pub(crate) ascii: CharacterRange<'a>,
    /// Finds a glyph. As a pointer, it leaves the search out of a program whose fonts are ASCII: 400 bytes of flash.
    look_up: for<'b> fn(&PackedFont<'b, C>, char) -> Option<Glyph<'b>>,
    pub(crate) fallback: Glyph<'a>,
    /// Whether any glyph has ink before its pen, or past the next.
    pub(crate) overhangs: bool,
    line_height: u16,
    ascent: u16,
    pub(crate) extent: Extent,
    pub(crate) transposed: bool,
    color: PhantomData<C>,
}

/// What a font's characters take, all together. The fallback does not count.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The first row with ink, and the one after the last, from the top of a line.
    pub top: u16,
    pub bottom: u16,
    pub widest_advance: u8,
}

impl Extent {
    const NONE: Self = Self { top: u16::MAX, bottom: 0, widest_advance: 0 };

    const fn with(mut self, advance: u8, top: u16, bottom: u16) -> Self {
        if top < bottom && top < self.top {
            self.top = top;
        }
        if top < bottom && bottom > self.bottom {
            self.bottom = bottom;
        }
        if advance > self.widest_advance {
            self.widest_advance = advance;
        }
        self
    }
}

impl<'a, C: Color> PackedFont<'a, C> {
    /// Creates a font from bytes in the [packed format](#format).
    ///
    /// Returns `None` if the bytes have another version or colour type, are truncated, or have their ranges out of
    /// order. It also does so if a glyph extends above or below its line.
    #[must_use]
    pub const fn from_packed(bytes: &'a [u8]) -> Option<Self> {
        let [VERSION, flags, _, _, _, _, _, _, ..] = *bytes else { return None };
        let color_flag = if C::GRAY { GRAY_FLAG } else { 0 };
        let Some(last) = u16_at(bytes, RANGE_COUNT).checked_sub(1) else { return None };
        if flags & !TURNED_FLAG != color_flag {
            return None;
        }
        let first = CharacterRange::of(bytes, 0);
        let has_only_ascii = last == 1 && first.ascii().count() == first.count();
        let mut font = Self {
            bytes,
            ascii: first.ascii(),
            look_up: if has_only_ascii {
                |font, character| font.ascii.glyph(character)
            } else {
                |font, character| search(font.bytes, character)
            },
            fallback: Glyph::BLANK,
            overhangs: false,
            line_height: u16_at(bytes, LINE_HEIGHT),
            ascent: u16_at(bytes, ASCENT),
            extent: Extent::NONE,
            transposed: flags & TURNED_FLAG != 0,
            color: PhantomData,
        };
        let mut lowest = ' ' as u32;
        let mut index = 0;
        while index <= last {
            let range = CharacterRange::of(bytes, index);
            let is_in_order = if index == last {
                range.first == FALLBACK && range.count() == 1
            } else {
                range.first < FALLBACK && range.count() > 0
            };
            if range.first < lowest || !is_in_order || !font.take_in(range) {
                return None;
            }
            lowest = range.first + range.count();
            index += 1;
        }
        Some(font)
    }

    /// Notes the range's extent, or its glyph as the fallback. False if a glyph is cut short or leaves its line.
    const fn take_in(&mut self, range: CharacterRange<'a>) -> bool {
        let mut index = 0;
        while index < range.count() {
            let Some(glyph) = range.nth(index) else { return false };
            let rows = glyph.ink_rows(self.transposed);
            let top = rows.start + self.ascent as i32;
            let bottom = rows.end + self.ascent as i32;
            let leaves_its_line = top < bottom && (top < 0 || bottom > self.line_height as i32);
            if leaves_its_line || !glyph.is_whole::<C>() {
                return false;
            }
            let columns = glyph.ink_columns(self.transposed);
            self.overhangs |= columns.start < 0 || columns.end > glyph.advance();
            if range.first == FALLBACK {
                self.fallback = glyph;
            } else {
                self.extent = self.extent.with(glyph.advance, top as u16, bottom as u16);
            }
            index += 1;
        }
        true
    }

    /// Returns the packed bytes.
    #[must_use]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Returns the distance from one line of text to the next, in pixels.
    #[must_use]
    pub const fn line_height(&self) -> u32 {
        self.line_height as u32
    }

    /// Returns the height from the top of a line to its baseline, in pixels. This includes the row that the letters
    /// stand on.
    ///
    /// To put two fonts on one baseline, move the one with the smaller ascent down by the difference.
    #[must_use]
    pub const fn ascent(&self) -> u32 {
        self.ascent as u32
    }

    /// Returns whether the font has this character, so that no [replacement](#characters-that-it-lacks) would be drawn.
    #[must_use]
    pub fn contains(&self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    /// Takes a point from the picture's axes to those of the glyphs, or back.
    pub(crate) fn along_packing(&self, point: Point) -> Point {
        super::swapped_if(self.transposed, point)
    }

    /// The font's own glyph.
    pub(crate) fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        (self.look_up)(self, character)
    }
}

fn search(font: &[u8], character: char) -> Option<Glyph<'_>> {
    // The last range that begins at the character or before it. The fallback's does not count.
    let mut found = 0;
    let mut above = u16_at(font, RANGE_COUNT).checked_sub(1)?;
    while above - found > 1 {
        let middle = found + (above - found) / 2;
        if CharacterRange::first_of(font, middle) <= character.into() {
            found = middle;
        } else {
            above = middle;
        }
    }
    CharacterRange::of(font, found).glyph(character)
}

// By hand, because function pointers cannot be compared. Every other field follows from the bytes.
impl<C> PartialEq for PackedFont<'_, C> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl<C> Eq for PackedFont<'_, C> {}

impl<C> Hash for PackedFont<'_, C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes.hash(state);
    }
}

impl<C> fmt::Debug for PackedFont<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PackedFont").field("line_height", &self.line_height).finish_non_exhaustive()
    }
}

/// The colour type of a font that can be drawn on a panel of colour type `C`. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a font of `{Self}` cannot be drawn on a panel of `{C}`",
    note = "an anti-aliased font needs a grey panel: leave out `color = Gray4`"
)]
pub trait DrawsOn<C: Color>: Color {}

impl<C: Color> DrawsOn<C> for BinaryColor {}
impl DrawsOn<Gray4> for Gray4 {}
