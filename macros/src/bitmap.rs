//! Grey levels, and their packing as the driver's `PackedImage` documents it.

use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy)]
pub struct Packing {
    pub gray: bool,
    /// For `Deg90` or `Deg270`.
    pub turned: bool,
}

/// Levels from 0 to 15, row by row. Packed as mono, any but 0 is lit.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Bitmap {
    pub width: usize,
    pub height: usize,
    pub levels: Vec<u8>,
}

impl Bitmap {
    pub fn from_fn(width: usize, height: usize, mut level: impl FnMut(usize, usize) -> u8) -> Self {
        Self { width, height, levels: (0..width * height).map(|at| level(at % width, at / width)).collect() }
    }

    /// From rows of `row_bits`, with `depth` bits a pixel and the leftmost in the highest. `None` if they are cut short.
    pub fn from_bits(
        bytes: &[u8],
        width: usize,
        height: usize,
        row_bits: usize,
        depth: usize,
    ) -> Option<Self> {
        let brightest = (1 << depth) - 1;
        let level = |x, y| {
            let bit: usize = y * row_bits + x * depth;
            let value = usize::from(bytes[bit / 8]) >> (8 - depth - bit % 8) & brightest;
            ((value * 15 + brightest / 2) / brightest) as u8
        };
        (8 * bytes.len() >= row_bits * height).then(|| Self::from_fn(width, height, level))
    }

    /// 0 outside the bitmap.
    pub fn level(&self, x: usize, y: usize) -> u8 {
        if x < self.width && y < self.height { self.levels[y * self.width + x] } else { 0 }
    }
}

impl Packing {
    /// Takes a pair from the picture's axes to the packed ones.
    pub fn swap<T>(self, x: T, y: T) -> (T, T) {
        if self.turned { (y, x) } else { (x, y) }
    }

    /// How many bytes a line has, and how many lines there are.
    pub fn shape(self, width: usize, height: usize) -> (usize, usize) {
        let (columns, rows) = self.swap(width, height);
        if self.gray { (columns.div_ceil(2), rows) } else { (columns, rows.div_ceil(8)) }
    }

    pub fn pack(self, bitmap: &Bitmap) -> Vec<u8> {
        let level = |column, row| {
            let (x, y) = self.swap(column, row);
            bitmap.level(x, y)
        };
        let byte = |at: usize, line: usize| match self.gray {
            true => level(2 * at, line) << 4 | level(2 * at + 1, line),
            false => (0..8).map(|bit| u8::from(level(at, 8 * line + bit) > 0) << bit).sum(),
        };
        let (len, lines) = self.shape(bitmap.width, bitmap.height);
        (0..len * lines).map(|at| byte(at % len, at / len)).collect()
    }

    /// The colour's type, by a path that needs no crate but the driver.
    pub fn color(self) -> TokenStream {
        let chip = if self.gray { quote!(Ssd1327) } else { quote!(Ssd1306) };
        quote!(<::ssd13xx::controller::#chip as ::ssd13xx::controller::Controller>::Color)
    }

    /// Gives `value`, whose colour is left open, the type `of_this_color`. Where the user's constant has the
    /// other colour, the compiler's error then names the option.
    pub fn typed(self, of_this_color: TokenStream, value: TokenStream) -> TokenStream {
        let note = match self.gray {
            true => "the option `color = Gray4` packs it in 16 greys; for `BinaryColor`, leave that out",
            false => "it is packed as `BinaryColor`; for `Gray4`, add the option `color = Gray4`",
        };
        quote!({
            #[diagnostic::on_unimplemented(message = "this is no `{Self}`", label = #note)]
            trait __Packed {}
            impl __Packed for #of_this_color {}
            const fn __packed<T: __Packed>(value: T) -> T {
                value
            }
            __packed(#value)
        })
    }
}
