#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod arguments;
mod bitmap;
mod file;
mod font;
mod picture;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Reads a picture file, and gives a constant `PackedImage`.
///
/// ```
/// use embedded_graphics::{pixelcolor::{BinaryColor, Gray4}, prelude::*};
/// use ssd13xx::PackedImage;
/// use ssd13xx_macros::include_image;
///
/// const LOGO: PackedImage<BinaryColor> = include_image!("../assets/logo.png");
/// const SMALL: PackedImage<Gray4> = include_image!("../assets/logo.png", color = Gray4, width = 24);
/// assert_eq!(SMALL.size(), LOGO.size() / 2);
/// ```
///
/// Light pixels are lit, and dark and transparent ones are not. In an XBM file the set bits are lit, as
/// with the C libraries. A photo is turned as its camera noted, and an SVG is drawn at the size that you ask for.
///
/// A C array with a `#define` for each side is read as XBM, with the leftmost pixel in the lowest bit. Unless its name ends
/// in `_bits`, as XBM's do, or the other bit order shows the same, the build warns and names the ways to take the other
/// orders. Of several arrays in a file it takes the first, and warns.
///
/// An icon needs only its size. In mono, a picture in one colour on no ground is lit as a silhouette, and so is an SVG
/// that is all dark, in grey too. Where an icon has several colours and mono would lose a third of it, the build warns.
/// Any of `invert`, `silhouette`, `threshold` and `dither` settles it your way.
///
/// | Option | Effect |
/// |---|---|
/// | `color = Gray4` | gives 16 greys for the SSD1327, in place of `BinaryColor` |
/// | `width = 96`, `height = 64` | scales the picture; with only one of them it keeps its shape |
/// | `invert = true` | lights the dark pixels instead; transparent ones stay dark |
/// | `silhouette = true` | lights whatever is opaque, in any colour; with `invert`, whatever is not |
/// | `keep_lines = true` | in scaling down, keeps lines that are thinner than a pixel; on by default for an SVG and a silhouette |
/// | `threshold = 128` | lights the pixels that are at least this bright, from 1 to 255; mono only |
/// | `dither = true` | scatters pixels to stand for the shades between, which suits photos |
/// | `rotation = Deg90` | packs it to be drawn fastest at this rotation; it looks the same at all |
/// | `frame = 3` | takes this frame of an animation, counted from 0, in place of the first |
///
/// A file may have 256 MiB and 256 million pixels, and the result 1 MiB and 4096 pixels a side. A picture
/// that would come out blank is an error, as is an SVG that shows text or another picture, and a C array
/// with no size.
#[proc_macro]
pub fn include_image(input: TokenStream) -> TokenStream {
    picture::image(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Reads an animated GIF, PNG or WebP, and gives a constant `&[(PackedImage, u32)]`: each frame, whole, with
/// the milliseconds to show it.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use ssd13xx::PackedImage;
///
/// const SPINNER: &[(PackedImage<BinaryColor>, u32)] = ssd13xx_macros::include_animation!("../assets/spinner.gif");
/// assert_eq!((SPINNER.len(), SPINNER[0].1), (8, 100));
/// ```
///
/// It takes the options of [`include_image!`] but `frame`. There may be 1000 frames, with 64 million
/// pixels and a result of 1 MiB in all.
#[proc_macro]
pub fn include_animation(input: TokenStream) -> TokenStream {
    picture::animation(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Reads a font, and gives a constant `PackedFont`.
///
/// ```
/// use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
/// use ssd13xx::PackedFont;
/// use ssd13xx_macros::include_font;
///
/// const SMALL: PackedFont<BinaryColor> = include_font!(ascii::FONT_6X10);
/// const GREEK: PackedFont<BinaryColor> = include_font!(iso_8859_7::FONT_6X10, chars = [' '..='~', 'α'..='ω', "°€"]);
/// const DIGITS: PackedFont<BinaryColor> = include_font!("../assets/digits.ttf", size = 32, chars = "0123456789:");
/// const SMOOTH: PackedFont<Gray4> = include_font!("../assets/digits.ttf", size = 16, color = Gray4);
/// assert!(GREEK.contains('λ') && !SMALL.contains('λ'));
/// ```
///
/// The font is a file, or the name of one in embedded-graphics' `mono_font`. Where a font has bitmaps of
/// the size that you ask for, you get those. A BDF or PCF font in an ISO 8859, KOI8, Windows, DOS, Thai,
/// Chinese, Japanese or Korean encoding is mapped to Unicode.
///
/// | Option | Effect |
/// |---|---|
/// | `size = 16` | the size in pixels, from 5 to 160, as in a web page; not needed if the font has only one |
/// | `chars = "0123456789:"` | keeps only these: a string, a character, a range, or a list of them |
/// | `weight = 700` | chooses the weight of a variable font: 400 is regular, and 700 bold |
/// | `face = 2`, `face = "Noto Sans CJK SC"` | chooses a font of a collection, in place of the first |
/// | `scale = 2` | makes a square of each pixel, to enlarge a bitmap font |
/// | `raise = 1` | moves the characters up by this many pixels, or down if it is negative |
/// | `merge = ("icons.ttf", chars = '\u{f015}')` | adds characters from a further font, which takes the options above |
/// | `line_height = 16` | sets the rows from one line to the next; if the ink needs more, the error says how many |
/// | `equal_digits = true` | makes each digit as wide as the widest, so that a clock stands still |
/// | `advance = 8` | makes each character this wide, with its ink in the middle; accents that take no room stay so |
/// | `color = Gray4` | anti-aliases it for the SSD1327, in place of `BinaryColor` |
/// | `rotation = Deg90` | packs it to be drawn fastest at this rotation; it looks the same at all |
///
/// Without `chars` it keeps all of one of embedded-graphics' fonts, and from a file as much as that has of
/// printable ASCII and the degree sign. A character that you name must be in the font. A range takes what
/// the font has of it, which must be something. Invisible characters, such as the U+FE0F behind an emoji, are left out.
///
/// `merge` may be repeated. A merged font has the first one's size unless you give another. Its `chars`
/// replace those of the fonts before it, and without `chars` it only fills their gaps. `line_height`,
/// `equal_digits` and `advance` are for the merged whole, and count its pixels after any `scale`.
///
/// A file may have 256 MiB, and the result 4 MiB. A glyph may reach 127 pixels from its pen each way.
#[proc_macro]
pub fn include_font(input: TokenStream) -> TokenStream {
    font::font(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
