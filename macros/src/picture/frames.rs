//! What every kind of picture file gives.

use image::DynamicImage;

/// Phones save up to 200 million pixels, and panoramas wider than this are rare.
const MAX_SIDE: u32 = 32_768;
const MAX_PIXELS: u64 = 256_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub fn pixels(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn longer_side(self) -> u32 {
        self.width.max(self.height)
    }

    /// For a picture that is about to be decoded.
    pub fn checked((width, height): (u32, u32)) -> Result<Self, String> {
        let size = Self { width, height };
        if size.pixels() == 0 {
            return Err("the picture has no pixels; save it again".into());
        }
        if size.longer_side() > MAX_SIDE || size.pixels() > MAX_PIXELS {
            return Err(format!(
                "it has {width} x {height} pixels, and the limit is {MAX_SIDE} a side and 256 million in all; save a smaller copy"
            ));
        }
        Ok(size)
    }
}

pub struct Frame {
    /// At any size: a drawing or a large photo comes at a few times the size that is wanted.
    pub picture: DynamicImage,
    /// How long to show it.
    pub ms: u32,
}

pub type Decoding<'a> = Box<dyn Iterator<Item = Result<Frame, String>> + 'a>;

/// What a file's headers tell, which is quick.
pub struct Frames<'a> {
    pub size: Size,
    /// A size of the same proportions. A drawing's own is rounded too coarsely to scale by.
    pub shape: Size,
    pub count: usize,
    /// It is made of shapes, not of pixels.
    pub is_a_drawing: bool,
    /// A colour of a drawing that could not be read, and is drawn as black.
    pub unread_color: Option<String>,
    /// The slow work, given the size of the result.
    pub decode: Box<dyn FnOnce(Size) -> Decoding<'a> + 'a>,
}

impl<'a> Frames<'a> {
    pub fn still(size: Size, decode: impl FnOnce(Size) -> Result<DynamicImage, String> + 'a) -> Self {
        let decode = move |wanted| -> Decoding<'a> {
            Box::new(std::iter::once(decode(wanted).map(|picture| Frame { picture, ms: 0 })))
        };
        Self {
            size,
            shape: size,
            count: 1,
            is_a_drawing: false,
            unread_color: None,
            decode: Box::new(decode),
        }
    }
}
