//! Colours that browsers know and the decoder does not. It would leave such a line out, and fill such a shape in black.

use std::collections::BTreeSet;

use resvg::usvg::roxmltree::Document;
use svgtypes::Paint;

use super::edit::{Edit, NAMESPACE, attribute, escaped};

const PROPERTIES: [&str; 4] = ["fill", "stroke", "stop-color", "color"];

struct Colors<'a> {
    drawing: &'a str,
    used: BTreeSet<String>,
    /// One that had to be drawn in black.
    guessed: Option<String>,
}

/// The edits, and any colour that had to be guessed where that matters.
pub fn mend(document: &Document<'_>) -> (Vec<Edit>, Option<String>) {
    let mut colors = Colors { drawing: document.input_text(), used: BTreeSet::new(), guessed: None };
    let mut edits = Vec::new();
    for node in document.descendants() {
        for old in node.attributes().filter(|old| old.namespace().is_none()) {
            let new = match old.name() {
                "style" => colors.in_declarations(old.value(), |name| node.has_attribute(name)),
                name if PROPERTIES.contains(&name) => colors.without_fallback(old.value()),
                _ => continue,
            };
            edits.extend((new != old.value()).then(|| (old.range(), attribute(old.name(), &new))));
        }
        if let Some(old) = node.text().filter(|_| node.tag_name().name() == "style") {
            let new: String = old
                .split_inclusive(['{', '}'])
                .map(|block| colors.in_declarations(block, |_| false))
                .collect();
            edits.extend(
                (new != old).then(|| {
                    (node.range(), format!(r#"<style xmlns="{NAMESPACE}">{}</style>"#, escaped(&new)))
                }),
            );
        }
    }
    // An icon in one colour looks the same in any.
    (edits, colors.guessed.filter(|_| colors.used.len() > 1))
}

impl Colors<'_> {
    /// As in a browser, what cannot be read gives way to what came before it.
    fn in_declarations(&mut self, text: &str, is_an_attribute: impl Fn(&str) -> bool) -> String {
        let mut given = BTreeSet::new();
        let mend = |declaration: &str| {
            let body = declaration.trim_end_matches([';', '}']);
            let end = &declaration[body.len()..];
            let Some((name, value)) =
                body.split_once(':').filter(|(name, _)| PROPERTIES.contains(&name.trim()))
            else {
                return declaration.to_string();
            };
            let has_a_fallback = !given.insert(name.trim().to_string()) || is_an_attribute(name.trim());
            let (value, importance) = value.split_at(value.find('!').unwrap_or(value.len()));
            if has_a_fallback && self.readable(value).is_none() {
                return end.replace(';', "");
            }
            format!("{name}:{}{importance}{end}", self.without_fallback(value))
        };
        text.split_inclusive(';').map(mend).collect()
    }

    fn without_fallback(&mut self, value: &str) -> String {
        let readable = self.readable(value);
        let color = readable.as_deref().unwrap_or(value).trim();
        if !matches!(color, "none" | "inherit") {
            self.used.insert(color.into());
        }
        if readable.is_none() && value.contains('(') {
            self.guessed = Some(color.into());
            return "black".into();
        }
        readable.unwrap_or(value.into())
    }

    fn readable(&self, value: &str) -> Option<String> {
        if Paint::from_str(value).is_ok() {
            return Some(value.into());
        }
        let value = value.trim();
        if let Some((name, fallback)) =
            value.strip_prefix("var(").and_then(|rest| rest.strip_suffix(')')?.split_once(','))
        {
            let is_defined = self.drawing.contains(&format!("{}:", name.trim()));
            return (!is_defined && !fallback.contains("var(")).then(|| self.readable(fallback)).flatten();
        }
        if let Some(color) = csscolorparser::parse(value).ok().filter(|_| value.contains('(')) {
            return Some(color.to_css_hex().to_string());
        }
        ["currentColor", "none"].into_iter().find(|word| word.eq_ignore_ascii_case(value)).map(String::from)
    }
}
