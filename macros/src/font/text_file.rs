//! The option `chars_from`: the characters of a file of texts.

use std::collections::{BTreeMap, BTreeSet};

use encoding_rs::UTF_8;
use syn::{LitStr, Result, Token, bracketed, parse::ParseStream, token::Bracket};

use super::{
    characters::{first_few, is_invisible, name},
    escapes,
    face::Glyph,
};
use crate::{
    arguments::Arguments,
    file::{File, with_plain_lines},
};

/// Unicode's separators of lines and paragraphs, which are not among its control characters.
const SEPARATORS: [char; 2] = ['\u{2028}', '\u{2029}'];

/// How the comments of a gettext `.po` file begin, and the lines of its header that name people.
const NOT_SHOWN_OF_A_CATALOGUE: [&str; 3] = ["#", "\"Last-Translator:", "\"Language-Team:"];

pub struct TextFile {
    pub file: File,
    /// Each with the number of the line on which it first stands.
    characters: BTreeMap<char, usize>,
    /// These may be mere bytes, so it is no error if no font has them.
    escaped_bytes: BTreeSet<char>,
}

impl TextFile {
    pub fn read_all(arguments: &Arguments) -> Result<Vec<Self>> {
        let wants = r#"a path in quotes, or a list of them, such as ["de.txt", "ja.txt"], and not empty"#;
        let paths = arguments.option("chars_from", wants, |input| {
            if !input.peek(Bracket) {
                return Ok(Some(vec![input.parse()?]));
            }
            let list;
            bracketed!(list in input);
            let paths = list.parse_terminated(|path: ParseStream<'_>| path.parse::<LitStr>(), Token![,])?;
            Ok((!paths.is_empty()).then(|| Vec::from_iter(paths)))
        })?;
        paths.into_iter().flat_map(|paths| paths.value).map(Self::read).collect()
    }

    fn read(path: LitStr) -> Result<Self> {
        let file = File::read_even_if_empty(path)?;
        let (text, _, is_malformed) = UTF_8.decode(&file.bytes);
        if is_malformed {
            return Err(
                file.error("this is neither UTF-8 nor UTF-16 with a byte order mark; save it as UTF-8")
            );
        }
        let text = with_plain_lines(&text);
        let is_a_catalogue = text.lines().any(|line| line.starts_with("msgid \""));
        let mut characters = BTreeMap::new();
        let mut escaped_bytes = BTreeSet::new();
        for (number, line) in (1..).zip(text.lines()) {
            if is_a_catalogue
                && NOT_SHOWN_OF_A_CATALOGUE.iter().any(|start| line.trim_start().starts_with(start))
            {
                continue;
            }
            for character in line.chars().chain(escapes::by_number(line)).filter(is_drawn) {
                characters.entry(character).or_insert(number);
            }
            escaped_bytes.extend(escapes::by_bytes(line).into_iter().filter(is_drawn));
        }
        Ok(Self { file, characters, escaped_bytes })
    }

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.characters.keys().chain(&self.escaped_bytes).copied()
    }

    pub fn check_that_none_lacks(&self, glyphs: &BTreeMap<char, Glyph>) -> Result<()> {
        let mut missing =
            Vec::from_iter(self.characters.iter().filter(|entry| !glyphs.contains_key(entry.0)));
        if missing.is_empty() {
            return Ok(());
        }
        missing.sort_by_key(|&(_, line)| line);
        let names =
            Vec::from_iter(missing.iter().map(|(missing, line)| format!("{} on line {line}", name(missing))));
        let remedy = "take that out of the file, or `merge` a font that has it";
        Err(self.file.error(format!("no font has {}; {remedy}", first_few(&names))))
    }
}

fn is_drawn(character: &char) -> bool {
    !character.is_control() && !is_invisible(*character) && !SEPARATORS.contains(character)
}
