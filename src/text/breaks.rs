//! Between which characters a line may end. For Chinese and Japanese these are Unicode's rules, cut short.

use Mark::*;

/// A space that a line may end at. A box drops every `\r`.
pub fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\r' | '\t' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200A}' | '\u{3000}')
}

/// A word that is wider than its box is cut after one of these.
pub fn is_a_seam(character: char) -> bool {
    matches!(character, '-' | '‐' | '‒'..='—' | SOFT_HYPHEN | '\u{200B}')
}

pub const SOFT_HYPHEN: char = '\u{AD}';

pub const WORD_JOINER: char = '\u{2060}';

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Opening,
    Closing,
    /// Weaker marks, and the kana that change the one before them.
    Trailing,
    Currency,
    Unit,
    /// No-break spaces, and quotes, which may open or close.
    Binding,
}

#[rustfmt::skip]
const MARKS: &[(Mark, &[u16])] = &[
    (Opening, &codes(['(', '[', '{', '（', '［', '｛', '〈', '《', '「', '『', '【', '〔', '〖', '｢'])),
    (Closing, &codes([
        ')', ']', '}', '）', '］', '｝', '〉', '》', '」', '』', '】', '〕', '〗', '｣',
        '、', '。', '，', '．', '！', '？', '｡', '､',
    ])),
    (Trailing, &codes([
        '!', ',', '-', '.', '/', ':', ';', '?', '–', '…', '：', '；', '・', '･', '々', '〜', 'ー', 'ゝ', 'ゞ', 'ヽ', 'ヾ',
        'ぁ', 'ぃ', 'ぅ', 'ぇ', 'ぉ', 'っ', 'ゃ', 'ゅ', 'ょ', 'ゎ', 'ァ', 'ィ', 'ゥ', 'ェ', 'ォ', 'ッ', 'ャ', 'ュ', 'ョ', 'ヮ',
        'ヵ', 'ヶ', 'ｧ', 'ｨ', 'ｩ', 'ｪ', 'ｫ', 'ｬ', 'ｭ', 'ｮ', 'ｯ', 'ｰ', 'ﾞ', 'ﾟ',
    ])),
    (Currency, &codes(['$', '+', '£', '¥', '€', '￥'])),
    (Unit, &codes(['%', '°', '℃', '％'])),
    (Binding, &codes(['\u{A0}', '\u{202F}', WORD_JOINER, '"', '\'', '‘', '’', '“', '”'])),
];

/// With codes of 16 bits, and `mark` and `is_wide` out of line, the rules take 300 bytes of flash less.
#[allow(clippy::indexing_slicing, reason = "it runs only while compiling")]
const fn codes<const N: usize>(characters: [char; N]) -> [u16; N] {
    let mut codes = [0; N];
    let mut index = 0;
    while index < N {
        codes[index] = characters[index] as u16;
        index += 1;
    }
    codes
}

#[inline(never)]
fn mark(character: char) -> Option<Mark> {
    // Korean is written in words.
    if matches!(character, '\u{3131}'..='\u{318E}' | '\u{AC00}'..='\u{D7A3}') {
        return Some(Binding);
    }
    MARKS
        .iter()
        .find(|(_, codes)| codes.iter().any(|&known| u32::from(known) == character.into()))
        .map(|(mark, _)| *mark)
}

pub fn may_break(before: char, after: char, has_spaces_between: bool) -> bool {
    let is_wide_before = is_wide(before);
    let is_wide_after = is_wide(after);
    if !is_wide_before && !is_wide_after {
        return has_spaces_between;
    }
    match (mark(before), mark(after)) {
        (Some(Opening), _) | (_, Some(Closing)) => false,
        _ if has_spaces_between => true,
        (Some(Currency | Binding), _) | (_, Some(Trailing | Unit | Binding)) => false,
        (Some(Closing), Some(Currency)) => false,
        // A bracket stays with a word or a number before it.
        (None | Some(Unit), Some(Opening)) => is_wide_before,
        _ => true,
    }
}

/// Chinese characters, kana, and their punctuation.
#[inline(never)]
fn is_wide(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}
