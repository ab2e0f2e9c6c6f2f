//! `include_image!` and `include_animation!`.

mod artwork;
mod decode;
mod frames;
mod icon;
mod logo;
mod shade;
mod shrink;
#[cfg(feature = "svg")]
mod svg;
mod xbm;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Error, LitStr, Result, spanned::Spanned};

use self::{
    frames::{Frame, Frames},
    shade::Shading,
    xbm::BitOrder,
};
use crate::{
    arguments::{self, Arguments},
    bitmap::{Bitmap, Packing},
    file::{self, File},
};

const OPTIONS: [&str; 11] = [
    "color",
    "width",
    "height",
    "invert",
    "silhouette",
    "keep_lines",
    "threshold",
    "dither",
    "rotation",
    "bit_order",
    "frame",
];
const MAX_RESULT: usize = 1 << 20;
const MAX_FRAMES: usize = 1000;
const MAX_ANIMATED_PIXELS: u64 = 64_000_000;

pub fn image(input: TokenStream) -> Result<TokenStream> {
    let Converted { file, packing, frames } = convert(input, false)?;
    let watch = file.watch();
    let color = packing.color();
    let image = packing.typed(quote!(::ssd13xx::PackedImage<'_, #color>), constant(&frames[0].0, packing));
    Ok(quote!(const { #watch #image }))
}

pub fn animation(input: TokenStream) -> Result<TokenStream> {
    let Converted { file, packing, frames } = convert(input, true)?;
    let (images, times): (Vec<_>, Vec<u32>) =
        frames.iter().map(|(frame, ms)| (constant(frame, packing), ms)).unzip();
    let watch = file.watch();
    let color = packing.color();
    let frames = packing.typed(
        quote!(&[(::ssd13xx::PackedImage<'_, #color>, u32)]),
        quote!(const { &[#((#images, #times)),*] }.as_slice()),
    );
    Ok(quote!(const { #watch #frames }))
}

fn constant(bitmap: &Bitmap, packing: Packing) -> TokenStream {
    let bytes = Literal::byte_string(&packing.pack(bitmap));
    let width = bitmap.width as u16;
    let height = bitmap.height as u16;
    let rotation = if packing.turned { quote!(Deg90) } else { quote!(Deg0) };
    quote!(::ssd13xx::PackedImage::from_packed(#bytes, #width, #height, ::ssd13xx::Rotation::#rotation).unwrap())
}

/// A frame, and its milliseconds.
type Shaded = (Bitmap, u32);

pub struct Converted {
    file: File,
    packing: Packing,
    /// At least one.
    pub frames: Vec<Shaded>,
}

pub fn convert(input: TokenStream, animated: bool) -> Result<Converted> {
    let arguments = Arguments::parse(input, &OPTIONS[..OPTIONS.len() - usize::from(animated)])?;
    let name: LitStr = syn::parse2(arguments.source.clone()).map_err(|_| {
        Error::new(arguments.source.span(), "begin with the file's path in quotes, such as \"logo.png\"")
    })?;
    let packing = arguments.packing()?;
    let shading = Shading::from_arguments(&arguments, packing)?;
    let mut wanted = arguments.number("frame", 0..=MAX_FRAMES as u32 - 1)?.map(|frame| frame.value as usize);
    let bit_order = arguments.option("bit_order", "MsbFirst or LsbFirst", |input| {
        Ok(match arguments::path(input)?.last().map(String::as_str) {
            Some("MsbFirst") => Some(BitOrder::MsbFirst),
            Some("LsbFirst") => Some(BitOrder::LsbFirst),
            _ => None,
        })
    })?;
    let file = File::read(name)?;
    let decoded = if decode::is_c_source(&file.bytes) {
        xbm::open(&file::text(&file.bytes), wanted.take(), bit_order.map(|order| order.value))
    } else if let Some(order) = bit_order {
        return Err(Error::new(order.span, "`bit_order` is only for a C array; leave it out"));
    } else {
        decode::decode(&file.bytes)
    };
    let wanted = (!animated).then_some(wanted.unwrap_or(0));
    let frames = decoded
        .and_then(|frames| select(frames, &shading, packing, wanted))
        .map_err(|cause| file.error(cause))?;
    Ok(Converted { file, packing, frames })
}

/// The frame that is `wanted`, or all of them.
fn select(
    frames: Frames<'_>,
    shading: &Shading,
    packing: Packing,
    wanted: Option<usize>,
) -> std::result::Result<Vec<Shaded>, String> {
    let Frames { size: original, shape, count, is_a_drawing, unread_color, decode } = frames;
    if let Some(color) = unread_color.filter(|_| shading.shows_colors()) {
        return Err(format!(
            "the colour `{color}` cannot be read; write it as `#rrggbb`, or add `silhouette = true` to light every shape"
        ));
    }
    let kept = wanted.map_or(0..count, |wanted| wanted..wanted + 1);
    if kept.is_empty() || kept.end > count {
        return Err(format!("there is no frame {}: it has {count}, counted from 0", kept.start));
    }
    if kept.end > MAX_FRAMES || (kept.end > 1 && kept.end as u64 * original.pixels() > MAX_ANIMATED_PIXELS) {
        return Err(format!(
            "{} frames of {} x {} are past the limit of {MAX_FRAMES} frames or 64 million pixels; save a shorter or smaller animation",
            kept.end, original.width, original.height
        ));
    }
    let size = shading.size(original, shape)?;
    let (len, lines) = packing.shape(size.width as usize, size.height as usize);
    if len * lines * kept.len() > MAX_RESULT {
        return Err(
            "the result is larger than the limit of 1 MiB; scale it down with `width` or `height`".into()
        );
    }

    let mut frames = decode(size);
    let mut tones = shade::Tones::default();
    let mut shaded = Vec::new();
    for index in 0..kept.end {
        let Frame { picture, ms } = frames.next().ok_or("the animation is cut short; save it again")??;
        if kept.contains(&index) {
            let shades = picture.to_luma_alpha8();
            // In an animation, a frame of one colour may be meant to be dark.
            let artwork = if count == 1 { shading.find_artwork(&picture, &shades)? } else { None };
            shaded.push((shading.apply(&shades, is_a_drawing, artwork, size, &mut tones), ms));
        }
    }
    shading.check_not_blank(shaded.iter().map(|(bitmap, _)| bitmap), &tones)?;
    Ok(shaded)
}
