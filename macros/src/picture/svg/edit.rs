//! Changes to a drawing's text, since its parsed form cannot be changed.

use std::ops::Range;

use resvg::usvg::roxmltree::Document;

pub const NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// Some bytes, and what takes their place.
pub type Edit = (Range<usize>, String);

/// Of edits that overlap, the first counts.
pub fn edited(document: &Document<'_>, mut edits: Vec<Edit>) -> String {
    let old = document.input_text();
    edits.sort_by_key(|(place, _)| (place.start, place.end));
    let mut new = String::new();
    let mut copied = 0;
    for (place, replacement) in edits {
        if let Some(between) = old.get(copied..place.start) {
            new.extend([between, &replacement]);
            copied = place.end;
        }
    }
    new + &old[copied..]
}

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn attribute(name: &str, value: &str) -> String {
    format!(r#" {name}="{}""#, escaped(value))
}
