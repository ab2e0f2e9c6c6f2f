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

/// Converts a picture file into a constant `PackedImage`.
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
/// Bright pixels are lit, and dark or transparent pixels are not. In a C array, the set bits are lit, as in the C
/// libraries. A photo is rotated as its camera recorded. An SVG is rendered at the size that you ask for.
///
/// For an icon or a logo, you normally only need to give a size. In monochrome, shapes on a transparent or plain
/// background show whatever their colours, and their thin lines are kept. If colours touch and much would be lost, it
/// is an error. Give `silhouette`, `threshold` or `dither` to say what you want. An SVG that is entirely dark is drawn
/// as a silhouette in grey too.
///
/// A C array needs its width and height, either as `#define`s or in the comment that image2cpp writes. It also needs
/// `bit_order`, unless its name ends in `_bits`, as the names in XBM files do.
///
/// | Option | Effect |
/// |---|---|
/// | `color = Gray4` | gives 16 grey levels for the SSD1327, instead of `BinaryColor` |
/// | `width = 96`, `height = 64` | scales the picture; if you give only one of them, the aspect ratio is kept |
/// | `invert = true` | lights the dark pixels instead; transparent ones stay dark |
/// | `silhouette = true` | lights every opaque pixel, whatever its colour; with `invert`, lights the transparent ones |
/// | `keep_lines = true` | keeps lines that become thinner than a pixel when scaling down; this is the default for an SVG, an icon or a logo |
/// | `threshold = 128` | lights the pixels that are at least this bright, from 1 to 255; only for monochrome |
/// | `dither = true` | imitates shades with patterns of pixels, which suits photos |
/// | `rotation = Deg90` | makes drawing fastest at this rotation; the result looks the same at every rotation |
/// | `bit_order = MsbFirst` | reads a C array that was made for Adafruit's `drawBitmap`; `LsbFirst` reads one for `drawXBM` |
/// | `frame = 3` | takes this frame of an animation, or this array of a C file, counted from 0 |
///
/// The file may have up to 256 MiB and 256 million pixels. The result may have up to 1 MiB, and 4,096 pixels on each
/// side. It is an error if the result would be blank, or if an SVG contains text or another picture.
#[proc_macro]
pub fn include_image(input: TokenStream) -> TokenStream {
    picture::image(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Converts an animated GIF, PNG or WebP into a constant `&[(PackedImage, u32)]`.
///
/// Each entry is one complete frame, and the number of milliseconds for which to show it.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use ssd13xx::PackedImage;
///
/// const SPINNER: &[(PackedImage<BinaryColor>, u32)] = ssd13xx_macros::include_animation!("../assets/spinner.gif");
/// assert_eq!((SPINNER.len(), SPINNER[0].1), (8, 100));
/// ```
///
/// It takes the same options as [`include_image!`], except for `frame`. An animation may have up to 1,000 frames.
/// Together they may have up to 64 million pixels, and the result may have up to 1 MiB.
#[proc_macro]
pub fn include_animation(input: TokenStream) -> TokenStream {
    picture::animation(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Converts a font into a constant `PackedFont`.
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
/// The first argument is a file, or the name of a font in embedded-graphics' `mono_font` module. If the font contains
/// bitmaps of the size that you ask for, those are used. A BDF or PCF font in an ISO 8859, KOI8, Windows, DOS, Thai,
/// Chinese, Japanese or Korean encoding is converted to Unicode.
///
/// | Option | Effect |
/// |---|---|
/// | `size = 16` | sets the size in pixels, from 5 to 160, like `font-size` in CSS; not needed if the font has only one size |
/// | `chars = "0123456789:"` | keeps only these characters; give a string, a character, a range, or a list of them |
/// | `chars_from = "src/strings.rs"` | adds every character of this text file; give one path or a list of them |
/// | `weight = 700` | chooses the weight of a variable font: 400 is regular, which is the default, and 700 is bold |
/// | `face = 2`, `face = "Noto Sans CJK SC"` | chooses a font from a collection, instead of the first |
/// | `scale = 2` | enlarges a bitmap font, by turning each pixel into a square of this size |
/// | `raise = 1` | moves the characters up by this many pixels, or down if it is negative |
/// | `merge = ("icons.ttf", chars = '\u{f015}')` | adds characters from another font, which can have its own values for the options above, except for `chars_from` |
/// | `line_height = 16` | sets the distance between lines in pixels; if the characters need more, the error says how much |
/// | `equal_digits = true` | makes each digit as wide as the widest, so that a clock does not jump |
/// | `advance = 8` | makes each character this wide, and centres it; combining accents still take no room |
/// | `color = Gray4` | gives an anti-aliased font for the SSD1327, instead of `BinaryColor` |
/// | `rotation = Deg90` | makes drawing fastest at this rotation; the result looks the same at every rotation |
///
/// Without `chars`, the macro keeps every character of an embedded-graphics font. From a file, it keeps whichever the
/// font has of ASCII, Latin-1, € and Ω. Naming fewer saves flash, and a line without accents may be less tall.
///
/// Each character that you list in `chars` must exist in the font. A range, such as `'0'..='9'`, keeps whichever of its
/// characters the font has, and there must be at least one. Invisible characters, such as the U+FE0F after an emoji,
/// are left out.
///
/// `chars_from` cuts a large font down to the texts of your program. The font then has the file's characters, together
/// with printable ASCII and the degree sign, or with your `chars` if you give those. The file must be UTF-8, or UTF-16
/// with a byte order mark. Escapes such as `\u00fc`, `\u{fc}` and `&#252;` count as the characters that they stand for.
/// Comments count too, except in a gettext `.po` file. It is an error if no font has one of the characters.
///
/// You can give `merge` several times. A merged font has the same size as the first font, unless you give it another.
/// If it has `chars`, those characters replace the ones from earlier fonts. Otherwise it adds those of its usual
/// characters that are still missing. A character of `chars_from` comes from the first font that has it.
/// `line_height`, `equal_digits` and `advance` apply to the combined font, and count pixels after any `scale`.
///
/// The file may have up to 256 MiB, and the result up to 4 MiB. A character may extend up to 127 pixels from its origin
/// in each direction.
#[proc_macro]
pub fn include_font(input: TokenStream) -> TokenStream {
    font::font(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
