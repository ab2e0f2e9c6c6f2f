//! The option `chars_from`: the characters of a file of texts.

use std::collections::{BTreeMap, BTreeSet};

use encoding_rs::UTF_8;
use syn::{LitStr, Result, Token, bracketed, parse::ParseStream, token::Bracket};

use super::{
    characters::{first_few, is_invisible, name},
    face::Glyph,
};
use crate::{arguments::Arguments, file::File};

/// Unicode's separators of lines and paragraphs, which are not among its control characters.
const SEPARATORS: [char; 2] = ['\u{2028}', '\u{2029}'];

pub struct TextFile {
    file: File,
    /// Each with the number of the line on which it first stands.
    characters: BTreeMap<char, usize>,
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
        let mut characters = BTreeMap::new();
        for (number, line) in (1..).zip(text.lines()) {
            for character in line.chars().filter(is_drawn) {
                characters.entry(character).or_insert(number);
            }
        }
        Ok(Self { file, characters })
    }

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.characters.keys().copied()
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

    /// `selected` has the characters that the font would have anyway.
    pub fn with_doubts(self, selected: &BTreeSet<char>) -> (File, Vec<String>) {
        let mut doubts = Vec::new();
        if self.characters().all(|character| selected.contains(&character)) {
            doubts.push(
                "this adds no character to the font; write the characters themselves, since escapes are not \
                 decoded, or take the file out of `chars_from`"
                    .into(),
            );
        }
        (self.file, doubts)
    }
}

fn is_drawn(character: &char) -> bool {
    !character.is_control() && !is_invisible(*character) && !SEPARATORS.contains(character)
}
