//! `include_font!`.

mod bdf;
mod built_in;
mod characters;
mod charset;
mod escapes;
mod face;
mod open_type;
mod outline;
mod pack;
mod pcf;
mod pixel_font;
mod raster;
mod source;
mod spacing;
mod strike;
mod style;
mod text_file;
mod web;

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Error, Result, spanned::Spanned};

use self::{
    characters::{SOFT_HYPHEN, is_invisible},
    face::{Font, Glyph},
    source::Source,
    text_file::TextFile,
};
use crate::{arguments::Arguments, bitmap::Packing, file::File};

pub fn font(input: TokenStream) -> Result<TokenStream> {
    let Converted { files, packing, bytes } = convert(input)?;
    let watches = files.iter().map(File::watch);
    let bytes = Literal::byte_string(&bytes);
    let color = packing.color();
    let value = quote!({
        // Every glyph is checked, and there may be tens of thousands.
        #[allow(long_running_const_eval)]
        let font = ::ssd13xx::PackedFont::from_packed(#bytes);
        font.unwrap()
    });
    let font = packing.typed(quote!(::ssd13xx::PackedFont<'_, #color>), value);
    Ok(quote!(const { #(#watches)* #font }))
}

pub struct Converted {
    files: Vec<File>,
    packing: Packing,
    pub bytes: Vec<u8>,
}

pub fn convert(input: TokenStream) -> Result<Converted> {
    let arguments = Arguments::parse(
        input,
        &[&source::OPTIONS[..], &spacing::OPTIONS, &["chars_from", "merge", "color", "rotation"]].concat(),
    )?;
    let packing = arguments.packing()?;
    let texts = TextFile::read_all(&arguments)?;
    let lacking = |glyphs: &BTreeMap<char, Glyph>| {
        let characters = texts.iter().flat_map(TextFile::characters);
        (!texts.is_empty()).then(|| characters.filter(|character| !glyphs.contains_key(character)).collect())
    };
    let Source { file, size, line, mut glyphs, fallback } =
        Source::read(&arguments, packing.gray, None, lacking(&BTreeMap::new()).as_ref())?;
    let mut files = Vec::from_iter(file);
    for merged in arguments.merged(&source::OPTIONS)? {
        let source = Source::read(&merged, packing.gray, Some(size), lacking(&glyphs).as_ref())?;
        let are_chosen = merged.has("chars");
        if !are_chosen
            && texts.is_empty()
            && source.glyphs.keys().all(|character| glyphs.contains_key(character))
        {
            let message = "this font adds no character; name those that it should give with `chars`, inside its brackets";
            return Err(Error::new(merged.source.span(), message));
        }
        for (character, glyph) in source.glyphs {
            if are_chosen || !glyphs.contains_key(&character) {
                glyphs.insert(character, glyph);
            }
        }
        files.extend(source.file);
    }
    for text in texts {
        text.check_that_none_lacks(&glyphs)?;
        files.push(text.file);
    }
    // Some fonts draw these as labelled boxes. The driver gives them no room once they are lacking.
    glyphs.retain(|&character, _| character == SOFT_HYPHEN || !is_invisible(character));
    let mut font = Font { glyphs, fallback, line };
    spacing::apply(&arguments, &mut font)?;
    let bytes = pack::pack(&font, packing).map_err(|cause| Error::new(arguments.source.span(), cause))?;
    Ok(Converted { files, packing, bytes })
}
