//! SVG, drawn for the size that is asked for.

mod colors;
mod edit;
mod unseen;

use image::{Rgba, RgbaImage};
use resvg::{
    tiny_skia::{Pixmap, Transform},
    usvg::{
        Options, Tree,
        roxmltree::{Document, Node, ParsingOptions},
    },
};
use svgtypes::{Length, LengthUnit, ViewBox};

use self::edit::{Edit, edited};
use super::frames::{Frames, Size};

/// It is drawn this many times finer than the result, to find the lines that are thinner than a pixel.
const FINER: u32 = 8;
const MAX_FINE_SIDE: u32 = 1024;

/// The parser goes one call deeper for each level.
const MAX_DEPTH: usize = 128;

fn broken(cause: impl std::fmt::Display) -> String {
    format!("this SVG drawing is broken ({cause}); export it again")
}

fn parse(text: &str) -> Result<Document<'_>, String> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() })
        .map_err(broken)
}

fn tree(text: &str) -> Result<Tree, String> {
    Tree::from_xmltree(&parse(text)?, &Options::default()).map_err(broken)
}

pub fn open<'a>(text: &str) -> Result<Frames<'a>, String> {
    if depth(text) > MAX_DEPTH {
        return Err(broken(format!("its groups are more than {MAX_DEPTH} deep")));
    }
    let original = parse(text.trim_start())?;
    let (mut edits, unread_color) = colors::mend(&original);
    edits.extend(missing_side(original.root_element()));
    let text = edited(&original, edits);

    let drawing = tree(&text)?;
    let size_times = |factor: f32| {
        let side = |length: f32| ((length * factor).round() as u32).max(1);
        Size { width: side(drawing.size().width()), height: side(drawing.size().height()) }
    };
    let size = size_times(1.0);
    let shape = size_times(1e6 / drawing.size().width().max(drawing.size().height()));
    let decode = move |wanted| {
        let picture = draw(&drawing, wanted)?;
        let document = parse(&text)?;
        for (probes, refusal) in unseen::probes(&document)? {
            if draw(&tree(&edited(&document, probes))?, wanted)? != picture {
                return Err(refusal.into());
            }
        }
        Ok(picture.into())
    };
    Ok(Frames { is_a_drawing: true, shape, unread_color, ..Frames::still(size, decode) })
}

/// Given one side, a browser takes the other from the shape of the `viewBox`. The decoder would take its length.
fn missing_side(root: Node<'_, '_>) -> Option<Edit> {
    let view: ViewBox = root.attribute("viewBox")?.parse().ok()?;
    let side =
        |name| root.attribute(name)?.parse().ok().filter(|side: &Length| side.unit != LengthUnit::Percent);
    let (name, given, number) = match (side("width"), side("height")) {
        (Some(width), None) => ("height", "width", width.number * view.h / view.w),
        (None, Some(height)) => ("width", "height", height.number * view.w / view.h),
        _ => return None,
    };
    let given = root.attribute_node(given)?;
    let unit = given.value().trim().trim_start_matches(|letter: char| !letter.is_alphabetic());
    let place = root.attribute_node(name).map_or(given.range().end..given.range().end, |old| old.range());
    Some((place, format!(r#" {name}="{number}{unit}""#)))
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

fn draw(tree: &Tree, wanted: Size) -> Result<RgbaImage, String> {
    let finer = (MAX_FINE_SIDE / wanted.longer_side()).clamp(1, FINER);
    let width = wanted.width * finer;
    let height = wanted.height * finer;
    let mut canvas = Pixmap::new(width, height).ok_or("the drawing has no size; export it again")?;
    let scale =
        Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height());
    resvg::render(tree, scale, &mut canvas.as_mut());
    Ok(RgbaImage::from_fn(width, height, |x, y| {
        let color = canvas.pixels()[(y * width + x) as usize].demultiply();
        Rgba([color.red(), color.green(), color.blue(), color.alpha()])
    }))
}
