//! From a file's bytes to its frames.

use std::io::Cursor;

use image::{
    AnimationDecoder, DynamicImage, GenericImageView, ImageDecoder, ImageError, ImageFormat, ImageReader,
    RgbaImage,
    codecs::{gif::GifDecoder, png::PngDecoder},
    metadata::Orientation,
};

use super::{
    frames::{Frame, Frames, Size},
    xbm,
};
use crate::file;

/// Of a picture with a longer side than this, only samples are scaled, since macros run unoptimised.
const LARGE: u32 = 4096;
/// The least number of them along a pixel of the result.
const SAMPLES: u32 = 8;

fn broken(error: ImageError) -> String {
    format!("the file is broken, or of a rare kind ({error}); save it again as PNG")
}

fn is_plain_netpbm(opening: &str) -> bool {
    ["P1", "P2", "P3"].iter().any(|magic| opening.trim_start().starts_with(magic))
}

pub fn is_c_source(bytes: &[u8]) -> bool {
    let opening = file::opening(bytes);
    let has_code = opening.contains("#define") || !opening.contains("<svg") && xbm::has_an_array(&opening);
    image::guess_format(bytes).is_err() && !is_plain_netpbm(&opening) && has_code
}

pub fn decode(bytes: &[u8]) -> Result<Frames<'_>, String> {
    let opening = file::opening(bytes);
    if is_plain_netpbm(&opening) {
        return still(plain_netpbm(&file::text(bytes)), ImageFormat::Pnm);
    }
    match image::guess_format(bytes) {
        Ok(ImageFormat::Gif) => {
            let decoder = GifDecoder::new(Cursor::new(bytes)).map_err(broken)?;
            animated(decoder.dimensions(), count_gif_frames(bytes), decoder)
        }
        Ok(ImageFormat::Png) => {
            let decoder = PngDecoder::new(Cursor::new(bytes)).map_err(broken)?;
            if decoder.is_apng().map_err(broken)? {
                return animated(
                    decoder.dimensions(),
                    count_png_frames(bytes),
                    decoder.apng().map_err(broken)?,
                );
            }
            still(bytes.to_vec(), ImageFormat::Png)
        }
        // The decoder would make up the missing part.
        Ok(ImageFormat::Jpeg) if !has_jpeg_end(bytes) => Err("the file is cut short; save it again".into()),
        Ok(format @ (ImageFormat::Bmp | ImageFormat::Jpeg | ImageFormat::Pnm)) => {
            still(bytes.to_vec(), format)
        }
        Ok(ImageFormat::WebP) => webp(bytes),
        Ok(format) => Err(format!("this is a {format:?} file, which cannot be read; save it as PNG")),
        Err(_) if matches!(bytes.get(4..11), Some(b"ftyphei" | b"ftypmif")) => {
            Err("this is a HEIC photo, which cannot be read; save it as JPEG".into())
        }
        Err(_) if opening.contains("<svg") && !opening.to_ascii_lowercase().contains("<html") => svg(bytes),
        Err(_) => Err(file::unknown_kind(
            bytes,
            "PNG, BMP, GIF, JPEG, SVG, WebP, PBM, PGM, PPM or XBM file",
            "save it as one of them",
        )),
    }
}

#[cfg(feature = "svg")]
fn svg(bytes: &[u8]) -> Result<Frames<'_>, String> {
    super::svg::open(&file::text(bytes))
}

#[cfg(not(feature = "svg"))]
fn svg(_bytes: &[u8]) -> Result<Frames<'_>, String> {
    Err(file::needs_feature("an SVG drawing", "svg"))
}

#[cfg(feature = "webp")]
fn webp(bytes: &[u8]) -> Result<Frames<'_>, String> {
    let headers = image_webp::WebPDecoder::new(Cursor::new(bytes)).ok();
    let Some(headers) = headers.filter(|headers| headers.is_animated()) else {
        return still(bytes.to_vec(), ImageFormat::WebP);
    };
    let mut decoder = image::codecs::webp::WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?;
    // As browsers do, whatever background colour the file names.
    decoder.set_background_color(image::Rgba([0; 4])).map_err(broken)?;
    animated(decoder.dimensions(), headers.num_frames() as usize, decoder)
}

#[cfg(not(feature = "webp"))]
fn webp(_bytes: &[u8]) -> Result<Frames<'_>, String> {
    Err(file::needs_feature("a WebP picture", "webp"))
}

/// A broken frame counts too, so that decoding it gives the error.
fn count_gif_frames(bytes: &[u8]) -> usize {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let Ok(mut decoder) = options.read_info(bytes) else { return 1 };
    let mut count = 0;
    loop {
        match decoder.next_frame_info() {
            Ok(Some(_)) => count += 1,
            Ok(None) => return count,
            Err(_) => return count + 1,
        }
    }
}

fn count_png_frames(bytes: &[u8]) -> usize {
    let reader = png::Decoder::new(Cursor::new(bytes)).read_info().ok();
    reader.and_then(|reader| reader.info().animation_control).map_or(1, |control| control.num_frames as usize)
}

/// Whether an end-of-image marker follows the last start of a scan. A thumbnail has its own, earlier.
fn has_jpeg_end(bytes: &[u8]) -> bool {
    let mut at = 2;
    while let Some(&[0xFF, marker, high, low]) = bytes.get(at..at + 4) {
        match marker {
            0xDA => break,
            0xFF => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    bytes.get(at..).is_some_and(|scans| scans.windows(2).any(|pair| pair == [0xFF, 0xD9]))
}

/// Editors put comments among the pixels too, where the decoder takes none.
fn plain_netpbm(text: &str) -> Vec<u8> {
    let words = text.lines().flat_map(|line| line.split('#').next().unwrap_or_default().split_whitespace());
    words.flat_map(|word| word.bytes().chain(*b"\n")).collect()
}

fn still<'a>(bytes: Vec<u8>, format: ImageFormat) -> Result<Frames<'a>, String> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.no_limits();
    let mut decoder = reader.into_decoder().map_err(broken)?;
    let Size { width, height } = Size::checked(decoder.dimensions())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let size = match orientation {
        Orientation::Rotate90
        | Orientation::Rotate270
        | Orientation::Rotate90FlipH
        | Orientation::Rotate270FlipH => Size { width: height, height: width },
        _ => Size { width, height },
    };
    Ok(Frames::still(size, move |wanted| {
        let mut picture = DynamicImage::from_decoder(decoder).map_err(broken)?;
        let step = (size.width / wanted.width).min(size.height / wanted.height) / SAMPLES;
        if size.longer_side() > LARGE && step > 1 {
            let sample = |x, y| picture.get_pixel(x * step + step / 2, y * step + step / 2);
            picture = RgbaImage::from_fn(width / step, height / step, sample).into();
        }
        picture.apply_orientation(orientation);
        Ok(picture)
    }))
}

fn animated<'a>(
    size: (u32, u32),
    count: usize,
    decoder: impl AnimationDecoder<'a> + 'a,
) -> Result<Frames<'a>, String> {
    let convert = |frame: Result<image::Frame, ImageError>| {
        let frame = frame.map_err(broken)?;
        let (numerator, denominator) = frame.delay().numer_denom_ms();
        // Browsers show a frame with no time for a tenth of a second, and so its author saw it.
        let ms = Some(numerator / denominator.max(1)).filter(|&ms| ms > 0).unwrap_or(100);
        Ok(Frame { picture: frame.into_buffer().into(), ms })
    };
    let decode = Box::new(move |_| Box::new(decoder.into_frames().map(convert)) as _);
    let size = Size::checked(size)?;
    Ok(Frames { size, shape: size, count, is_a_drawing: false, unread_color: None, decode })
}
