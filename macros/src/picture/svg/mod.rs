//! SVG, drawn for the size that is asked for.

use image::{GrayAlphaImage, LumaA};
use resvg::{
    tiny_skia::{Pixmap, Transform},
    usvg::{Options, Tree, roxmltree},
};

use super::frames::{Frames, Size};

/// It is drawn this many times finer than the result, to find the lines that are thinner than a pixel.
const FINER: u32 = 8;
const MAX_FINE_SIDE: u32 = 1024;

/// The parser goes one call deeper for each level.
const MAX_DEPTH: usize = 128;

pub fn open<'a>(text: &str) -> Result<Frames<'a>, String> {
    let broken =
        |cause: &dyn std::fmt::Display| format!("this SVG drawing is broken ({cause}); export it again");
    if depth(text) > MAX_DEPTH {
        return Err(broken(&format!("its groups are more than {MAX_DEPTH} deep")));
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(text.trim_start(), options)
        .map_err(|error| broken(&error))?;
    // These would be left out without a word.
    for node in document.descendants() {
        match node.tag_name().name() {
            "text"
                if node.descendants().any(|part| {
                    part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty())
                }) =>
            {
                return Err("this SVG drawing has text, which needs fonts; convert the text to paths, or export it as PNG".into());
            }
            "image" => return Err("this SVG drawing holds another picture; export it as PNG".into()),
            _ => {}
        }
    }
    let tree = Tree::from_xmltree(&document, &Options::default()).map_err(|error| broken(&error))?;
    let side = |length: f32| (length.round() as u32).max(1);
    let size = Size { width: side(tree.size().width()), height: side(tree.size().height()) };
    Ok(Frames { is_a_drawing: true, ..Frames::still(size, move |wanted| draw(&tree, wanted)) })
}

fn depth(text: &str) -> usize {
    let mut open = 0usize;
    let mut deepest = 0;
    for tag in text.split('<').skip(1).filter_map(|rest| rest.split('>').next()) {
        if tag.starts_with('/') {
            open = open.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.ends_with('/') {
            open += 1;
            deepest = deepest.max(open);
        }
    }
    deepest
}

fn draw(tree: &Tree, wanted: Size) -> Result<GrayAlphaImage, String> {
    let finer = (MAX_FINE_SIDE / wanted.longer_side()).clamp(1, FINER);
    let width = wanted.width * finer;
    let height = wanted.height * finer;
    let mut canvas = Pixmap::new(width, height).ok_or("the drawing has no size; export it again")?;
    let scale =
        Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height());
    resvg::render(tree, scale, &mut canvas.as_mut());
    Ok(GrayAlphaImage::from_fn(width, height, |x, y| {
        let color = canvas.pixels()[(y * width + x) as usize].demultiply();
        let luma = image::Pixel::to_luma(&image::Rgb([color.red(), color.green(), color.blue()]));
        LumaA([luma[0], color.alpha()])
    }))
}
