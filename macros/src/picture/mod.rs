//! `include_image!` and `include_animation!`.

mod decode;
mod frames;
mod icon;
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
    icon::Icon,
    shade::Shading,
};
use crate::{
    arguments::Arguments,
    bitmap::{Bitmap, Packing},
    file::File,
};

const OPTIONS: [&str; 10] = [
    "color",
    "width",
    "height",
    "invert",
    "silhouette",
    "keep_lines",
    "threshold",
    "dither",
    "rotation",
    "frame",
];
const MAX_RESULT: usize = 1 << 20;
const MAX_FRAMES: usize = 1000;
const MAX_ANIMATED_PIXELS: u64 = 64_000_000;

pub fn image(input: TokenStream) -> Result<TokenStream> {
    let Converted { file, packing, frames, doubts } = convert(input, false)?;
    let watch = file.watch();
    let warnings = file.warnings(&doubts);
    let color = packing.color();
    let image = packing.typed(quote!(::ssd13xx::PackedImage<'_, #color>), constant(&frames[0].0, packing));
    Ok(quote!(const { #watch #warnings #image }))
}

pub fn animation(input: TokenStream) -> Result<TokenStream> {
    let Converted { file, packing, frames, doubts } = convert(input, true)?;
    let (images, times): (Vec<_>, Vec<u32>) =
        frames.iter().map(|(frame, ms)| (constant(frame, packing), ms)).unzip();
    let watch = file.watch();
    let warnings = file.warnings(&doubts);
    let color = packing.color();
    let frames = packing.typed(
        quote!(&[(::ssd13xx::PackedImage<'_, #color>, u32)]),
        quote!(const { &[#((#images, #times)),*] }.as_slice()),
    );
    Ok(quote!(const { #watch #warnings #frames }))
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
    /// Why the picture may be wrong. An error would stop a program whose picture is right as it is.
    pub doubts: Vec<String>,
}

pub fn convert(input: TokenStream, animated: bool) -> Result<Converted> {
    let arguments = Arguments::parse(input, &OPTIONS[..OPTIONS.len() - usize::from(animated)])?;
    let name: LitStr = syn::parse2(arguments.source.clone()).map_err(|_| {
        Error::new(arguments.source.span(), "begin with the file's path in quotes, such as \"logo.png\"")
    })?;
    let packing = arguments.packing()?;
    let shading = Shading::from_arguments(&arguments, packing)?;
    let wanted =
        arguments.number("frame", 0..=MAX_FRAMES as u32 - 1)?.map_or(0, |frame| frame.value as usize);
    let file = File::read(name)?;
    let (frames, doubts) = select(&file.bytes, &shading, packing, (!animated).then_some(wanted))
        .map_err(|cause| file.error(cause))?;
    Ok(Converted { file, packing, frames, doubts })
}

/// The frame that is `wanted`, or all of them, and any doubt about them.
fn select(
    bytes: &[u8],
    shading: &Shading,
    packing: Packing,
    wanted: Option<usize>,
) -> std::result::Result<(Vec<Shaded>, Vec<String>), String> {
    let Frames { size: original, shape, count, is_a_drawing, mut doubts, decode } = decode::decode(bytes)?;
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
            // In an animation, a frame of one colour may be meant to be dark.
            let icon = (count == 1 && shading.is_left_to_us()).then(|| Icon::of(&picture)).flatten();
            doubts.extend(icon.as_ref().and_then(Icon::doubt));
            shaded.push((shading.apply(&picture, is_a_drawing, icon.as_ref(), size, &mut tones), ms));
        }
    }
    shading.check_not_blank(shaded.iter().map(|(bitmap, _)| bitmap), &tones)?;
    Ok((shaded, doubts))
}
