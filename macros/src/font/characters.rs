//! The option `chars`, and the characters that are never seen.

use std::{collections::BTreeSet, ops::RangeInclusive};

use syn::{LitChar, LitStr, Result, Token, bracketed, parse::ParseStream, token::Bracket};

use super::face::list;
use crate::arguments::{Arguments, Chosen};

/// Joiners, marks of direction, variation selectors and the byte-order mark, which come along unseen
/// with pasted text.
const INVISIBLE: [RangeInclusive<char>; 5] = [
    '\u{200B}'..='\u{200F}',
    '\u{202A}'..='\u{202E}',
    '\u{2060}'..='\u{2069}',
    '\u{FE00}'..='\u{FE0F}',
    '\u{FEFF}'..='\u{FEFF}',
];

/// Unseen too, but Latin-1 fonts draw it as a hyphen.
pub const SOFT_HYPHEN: char = '\u{AD}';

pub fn is_invisible(character: char) -> bool {
    character == SOFT_HYPHEN || INVISIBLE.iter().any(|range| range.contains(&character))
}

/// A character in an error message.
pub fn name(character: &char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(*character))
}

pub fn first_few(names: &[String]) -> String {
    let more = if names.len() > 8 { format!(" and {} more", names.len() - 8) } else { String::new() };
    list(names.iter().take(8)) + &more
}

#[derive(Default)]
pub struct Characters {
    /// Less the control characters, which no font draws.
    pub named: BTreeSet<char>,
    pub ranges: Vec<RangeInclusive<char>>,
}

impl Characters {
    pub fn from_arguments(arguments: &Arguments) -> Result<Option<Chosen<Self>>> {
        let wants = r#"a string, a character, a range, or a list of them, such as ["0123", 'a'..='z'], and not empty"#;
        arguments.option("chars", wants, |input| {
            let mut characters = Self::default();
            if input.peek(Bracket) {
                let list;
                bracketed!(list in input);
                while !list.is_empty() {
                    characters.add(&list)?;
                    list.parse::<Option<Token![,]>>()?;
                }
            } else {
                characters.add(input)?;
            }
            characters.named.retain(|character| !character.is_control());
            characters.ranges.retain(|range| !range.clone().all(char::is_control));
            Ok(Some(characters).filter(|chosen| !chosen.named.is_empty() || !chosen.ranges.is_empty()))
        })
    }

    fn add(&mut self, input: ParseStream<'_>) -> Result<()> {
        if input.peek(LitStr) {
            self.named.extend(input.parse::<LitStr>()?.value().chars());
            return Ok(());
        }
        let first = input.parse::<LitChar>()?.value();
        if input.parse::<Option<Token![..=]>>()?.is_none() {
            self.named.insert(first);
            return Ok(());
        }
        let last = input.parse::<LitChar>()?.value();
        if last < first {
            return Err(input.error("the range runs backwards"));
        }
        self.ranges.push(first..=last);
        Ok(())
    }
}
