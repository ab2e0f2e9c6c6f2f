//! Debian's fonts, packed as a user packs them.

use std::ops::RangeInclusive;

use embedded_graphics::pixelcolor::BinaryColor;
use ssd13xx::PackedFont;
use ssd13xx_macros::include_font;

/// What FreeType is asked for, and so how much of it must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Bitmaps, in a file of their own or in a TrueType font.
    Bitmaps,
    /// Outlines that are whole pixels at this size. FreeType draws them with no hints.
    PixelOutlines,
    /// TrueType with its own instructions.
    Hinted,
    /// Outlines with no instructions for upright strokes. FreeType draws them with its autohinter.
    Autohinted,
    /// FreeType neither hints nor mends these, and loses strokes. Ours has them, within a pixel of the outline.
    Thin,
}

pub struct Case {
    pub kind: Kind,
    pub path: &'static str,
    pub size: u32,
    pub weight: Option<u32>,
    pub face: Option<isize>,
    pub characters: RangeInclusive<char>,
    pub packed: PackedFont<'static, BinaryColor>,
}

macro_rules! cases {
    ($($kind:ident $path:literal $options:tt $sizes:tt $first:literal..=$last:literal;)*) => {
        [$(cases!(@sizes $kind $path $options $sizes $first $last)),*].into_iter().flatten().collect()
    };
    (@sizes $kind:ident $path:literal $options:tt [$($size:literal)*] $first:literal $last:literal) => {
        vec![$(cases!(@one $kind $path $options $size $first $last)),*]
    };
    (@one $kind:ident $path:literal ($(weight $weight:literal)? $(face $face:literal)?) $size:literal $first:literal $last:literal) => {
        Case {
            kind: Kind::$kind,
            path: $path,
            size: $size,
            weight: None$(.or(Some($weight)))?,
            face: None$(.or(Some($face)))?,
            characters: $first..=$last,
            packed: include_font!($path, size = $size, chars = $first..=$last $(, weight = $weight)? $(, face = $face)?),
        }
    };
}

pub fn all() -> Vec<Case> {
    cases! {
        Bitmaps "/usr/share/fonts/truetype/terminus/TerminusTTF-4.46.0.ttf" () [12 14 16 24 32] ' '..='ӿ';
        Bitmaps "/usr/share/fonts/opentype/terminus/terminus-normal.otb" () [12 18 28] ' '..='ӿ';
        Bitmaps "/usr/share/fonts/X11/misc/ter-u14b_unicode.pcf.gz" () [14] ' '..='\u{FFFF}';
        Bitmaps "/usr/share/fonts/X11/misc/6x13O.pcf.gz" () [13] ' '..='\u{FFFF}';
        Bitmaps "/usr/share/fonts/X11/misc/spleen-32x64.pcf.gz" () [64] ' '..='ÿ';
        Bitmaps "/usr/share/fonts/X11/misc/unifont.pcf.gz" () [16] '一'..='傿';
        Bitmaps "/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc" (face 2) [12 15] '一'..='傿';
        PixelOutlines "/usr/share/fonts/opentype/unifont/unifont.otf" () [16 32] '一'..='傿';
        PixelOutlines "/usr/share/fonts/opentype/unifont/unifont.otf" () [16] ' '..='ӿ';
        PixelOutlines "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf" () [8 16] ' '..='傿';
        PixelOutlines "/usr/share/fonts/truetype/proggy/ProggyTiny.ttf" () [16] ' '..='~';
        Hinted "/usr/share/fonts/truetype/open-sans/OpenSans-Regular.ttf" () [9 10 11 12 14 16 20 24 32 48] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/open-sans/OpenSans-Light.ttf" () [12 18 30] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/open-sans/OpenSans-BoldItalic.ttf" () [12 18 30] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf" () [8 9 10 11 13 16 24 40] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf" () [10 14] 'Α'..='я';
        Hinted "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf" () [10 12 16 24] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/dejavu/DejaVuSansMono-Bold.ttf" () [10 12 16 24] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/liberation2/LiberationSans-Regular.ttf" () [10 12 16 28] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/liberation2/LiberationSerif-Regular.ttf" () [11 14 20] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/noto/NotoSansMono-Regular.ttf" () [10 13 18] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/lato/Lato-Regular.ttf" () [11 14 26] ' '..='ÿ';
        Hinted "/usr/share/fonts-hack/woff/hack-regular.woff" () [10 16] ' '..='ÿ';
        Hinted "/usr/share/fonts-firacode/woff2/FiraCode-Regular.woff2" () [11 15] ' '..='ÿ';
        Hinted "/usr/share/fonts/truetype/dseg/DSEG7Classic-Regular.ttf" () [16 24 48] ' '..='~';
        Hinted "/usr/share/fonts/truetype/dseg/DSEG14Modern-Regular.ttf" () [16 32] ' '..='~';
        Hinted "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc" (face 1) [12 16 24] '一'..='仿';
        Thin "/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc" () [12] '一'..='仿';
        Autohinted "/usr/share/fonts/truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf" () [10 12 16 24] ' '..='ÿ';
        Autohinted "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf" () [11 14 24] ' '..='ÿ';
        Autohinted "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf" (weight 700) [12 20] ' '..='ÿ';
        Autohinted "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf" (weight 300) [14] ' '..='ÿ';
        Autohinted "/usr/share/fonts-font-awesome/fonts/fontawesome-webfont.woff2" () [14 28] '\u{F000}'..='\u{F0FF}';
        Autohinted "/usr/share/fonts/truetype/materialdesignicons-webfont/materialdesignicons-webfont.ttf" () [16 24] '\u{F001}'..='\u{F0FF}';
    }
}
