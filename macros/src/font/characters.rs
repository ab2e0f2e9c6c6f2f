//! The option `chars`, and the characters that are never seen.

use std::{collections::BTreeSet, ops::RangeInclusive};

use syn::{Error, LitChar, LitStr, Result, Token, bracketed, parse::ParseStream, token::Bracket};

use super::face::list;
use crate::{
    arguments::{Arguments, Chosen},
    file::path_of,
};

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

/// What people write as in a regular expression. Other letters around a hyphen are more likely a part of a word.
const USUAL_RANGES: [(char, char); 6] =
    [('0', '9'), ('1', '9'), ('a', 'z'), ('A', 'Z'), ('а', 'я'), ('А', 'Я')];

/// Every font keeps these, unless it has `chars`.
pub fn basic() -> impl Iterator<Item = char> {
    (' '..='~').chain(['°'])
}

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
    strings: Vec<LitStr>,
}

impl Characters {
    pub fn from_arguments(arguments: &Arguments) -> Result<Option<Chosen<Self>>> {
        let wants = r#"a string, a character, a range, or a list of them, such as ["0123", 'a'..='z'], and not empty"#;
        let chosen = arguments.option("chars", wants, |input| {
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
        })?;
        if let Some(Chosen { value, .. }) = &chosen {
            value.strings.iter().try_for_each(|string| value.check_that_it_is_meant_literally(string))?;
        }
        Ok(chosen)
    }

    fn check_that_it_is_meant_literally(&self, string: &LitStr) -> Result<()> {
        let text = string.value();
        if path_of(string).is_file() {
            let message =
                format!("`chars` would keep the letters of this file's name; write `chars_from = {text:?}`");
            return Err(Error::new(string.span(), message));
        }
        let is_kept = |character| {
            self.named.contains(&character) || self.ranges.iter().any(|range| range.contains(&character))
        };
        for (first, last) in USUAL_RANGES {
            if text.contains(&format!("{first}-{last}")) && !(first..=last).all(is_kept) {
                let message = format!(
                    "\"{first}-{last}\" in a string is only three characters; write the range as `{first:?}..={last:?}`, \
                     as in `chars = [{first:?}..={last:?}, \":.\"]`, or move the hyphen to the end"
                );
                return Err(Error::new(string.span(), message));
            }
        }
        Ok(())
    }

    fn add(&mut self, input: ParseStream<'_>) -> Result<()> {
        if input.peek(LitStr) {
            let string: LitStr = input.parse()?;
            self.named.extend(string.value().chars());
            self.strings.push(string);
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
