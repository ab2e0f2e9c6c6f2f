//! The characters that a file of texts spells in ASCII, as JSON, XML and source code do.

/// Those that are written by their Unicode number: `\u00fc`, `\u{fc}`, `\U000000fc`, `&#252;` or `&#xfc;`.
pub fn by_number(line: &str) -> Vec<char> {
    let mut characters = Vec::new();
    // JSON writes a character above U+FFFF as two of these.
    let mut utf16 = Vec::new();
    for escape in after_backslashes(line) {
        if let Some((digits, _)) = escape.strip_prefix("u{").and_then(|rest| rest.split_once('}')) {
            characters.extend(number(digits, 16).and_then(char::from_u32));
        }
        characters.extend(hex_after(escape, 'U', 8).and_then(char::from_u32));
        utf16.extend(hex_after(escape, 'u', 4).map(|unit| unit as u16));
    }
    characters.extend(char::decode_utf16(utf16).flatten());
    for (digits, _) in line.split("&#").skip(1).filter_map(|rest| rest.split_once(';')) {
        let code = digits.strip_prefix(['x', 'X']).map_or(number(digits, 10), |digits| number(digits, 16));
        characters.extend(code.and_then(char::from_u32));
    }
    characters
}

/// Those that are written as `\xfc`. That is UTF-8 in C, Latin-1 in Python and YAML, and often no text at all.
pub fn by_bytes(line: &str) -> Vec<char> {
    let bytes = after_backslashes(line).filter_map(|escape| hex_after(escape, 'x', 2)).map(|byte| byte as u8);
    match String::from_utf8(bytes.collect()) {
        Ok(text) => text.chars().collect(),
        Err(error) => error.into_bytes().into_iter().map(char::from).collect(),
    }
}

/// What follows each backslash that is not escaped itself.
fn after_backslashes(line: &str) -> impl Iterator<Item = &str> {
    line.split(r"\\").flat_map(|part| part.split('\\').skip(1))
}

fn hex_after(escape: &str, letter: char, digits: usize) -> Option<u32> {
    number(escape.strip_prefix(letter)?.get(..digits)?, 16)
}

fn number(digits: &str, radix: u32) -> Option<u32> {
    u32::from_str_radix(digits, radix).ok()
}
