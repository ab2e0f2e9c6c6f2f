//! Text and embedded pictures, which the decoder would leave out without a word.
//!
//! To learn whether one would show, the drawing is tried with a block in its place.

use resvg::usvg::roxmltree::{Document, Node};

use super::edit::{Edit, NAMESPACE, attribute};

const HAS_TEXT: &str =
    "this SVG drawing has text, which needs fonts; convert the text to paths, or export it as PNG";
const HAS_A_PICTURE: &str = "this SVG drawing holds another picture; export it as PNG";

const EVERYWHERE: &str = r#"<rect x="-1e4" y="-1e4" width="2e4" height="2e4"/>"#;

/// For each kind that the drawing has, the blocks and what to say if they show.
pub fn probes(document: &Document<'_>) -> Result<Vec<(Vec<Edit>, &'static str)>, String> {
    let mut texts = Vec::new();
    let mut pictures = Vec::new();
    for node in
        document.descendants().filter(|node| node.tag_name().namespace().is_none_or(|name| name == NAMESPACE))
    {
        match node.tag_name().name() {
            "image" => pictures.push(in_place_of(node, &picture_block(node))),
            "text" | "foreignObject" if letters(node) == 0 => {}
            // A clip takes no group.
            "text" if node.ancestors().any(|outer| outer.tag_name().name() == "clipPath") => {
                return Err(HAS_TEXT.into());
            }
            "text" => texts.push(in_place_of(node, &text_blocks(node))),
            "foreignObject" => texts.push(in_place_of(node, &picture_block(node))),
            _ => {}
        }
    }
    Ok([(texts, HAS_TEXT), (pictures, HAS_A_PICTURE)]
        .into_iter()
        .filter(|(probes, _)| !probes.is_empty())
        .collect())
}

/// The group is hidden, moved and coloured as the node is.
fn in_place_of(node: Node<'_, '_>, blocks: &str) -> Edit {
    (node.range(), format!(r#"<g xmlns="{NAMESPACE}"{}>{blocks}</g>"#, attributes(node, |_| true)))
}

fn attributes(node: Node<'_, '_>, is_wanted: impl Fn(&str) -> bool) -> String {
    let plain = node.attributes().filter(|old| old.namespace().is_none() && is_wanted(old.name()));
    plain.map(|old| attribute(old.name(), old.value())).collect()
}

fn picture_block(node: Node<'_, '_>) -> String {
    let has_a_size = node.has_attribute("width") && node.has_attribute("height");
    let place = attributes(node, |name| matches!(name, "x" | "y" | "width" | "height"));
    let block = if has_a_size { format!("<rect{place}/>") } else { EVERYWHERE.into() };
    // A shade that is unlikely to lie under it.
    format!(r##"<g fill="#7b7b7b" fill-opacity="1">{block}</g>"##)
}

fn letters(node: Node<'_, '_>) -> usize {
    node.descendants()
        .filter(Node::is_text)
        .filter_map(|part| part.text())
        .map(|text| text.trim().chars().count())
        .sum()
}

/// Blocks that cover more than the text can, whatever its font and alignment.
fn text_blocks(text: Node<'_, '_>) -> String {
    let is_placed_plainly = |part: Node<'_, '_>| {
        let is_one_number =
            |name| part.attribute(name).is_none_or(|value| value.trim().parse::<f32>().is_ok());
        part.tag_name().name() != "textPath"
            && !part.has_attribute("dx")
            && !part.has_attribute("dy")
            && is_one_number("x")
            && is_one_number("y")
    };
    let reach = letters(text) + 1;
    let block = |part: Node<'_, '_>| {
        let place = |name| {
            part.ancestors()
                .take_while(|outer| Some(*outer) != text.parent())
                .find_map(|outer| outer.attribute(name))
                .unwrap_or("0")
        };
        let look = attributes(part, |name| part != text && name != "id");
        let near = format!(
            r#"<rect transform="translate({} {})" x="-{reach}em" y="-1.5em" width="{}em" height="3em"/>"#,
            place("x"),
            place("y"),
            2 * reach
        );
        format!("<g{look}>{}</g>", if text.descendants().all(is_placed_plainly) { &near } else { EVERYWHERE })
    };
    text.descendants().filter(Node::is_element).map(block).collect()
}
