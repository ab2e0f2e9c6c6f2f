//! Where a text's own lines end. As in embedded-graphics, that is at `\n`, and one `\r` before a line's end is dropped.

use core::{
    fmt::{self, Write},
    str::Chars,
};

/// The first line and what follows it, if that is not the last line.
pub fn split_line(text: &str) -> Option<(&str, &str)> {
    // `split_once` would link over 200 bytes of flash.
    let end = text.bytes().position(|byte| byte == b'\n')?;
    Some((without_return(text.get(..end)?), text.get(end + 1..)?))
}

/// The next character, or `None` once it has passed the end of a line.
// Inlined, it saves a twentieth of a frame in strips.
#[inline]
pub fn next_in_line(characters: &mut Chars<'_>) -> Option<char> {
    match characters.next()? {
        '\n' => None,
        '\r' if characters.as_str().starts_with('\n') => {
            characters.next();
            None
        }
        character => Some(character),
    }
}

pub fn without_return(line: &str) -> &str {
    line.strip_suffix('\r').unwrap_or(line)
}

/// Hands `take` the text in pieces, less any `\r` at the end of one that turns out to end a line.
pub fn in_pieces(text: impl fmt::Display, take: impl FnMut(&str)) {
    struct Writer<F> {
        take: F,
        holds_a_return: bool,
    }

    impl<F: FnMut(&str)> Write for Writer<F> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            if !piece.is_empty() {
                if self.holds_a_return && !piece.starts_with('\n') {
                    (self.take)("\r");
                }
                (self.take)(without_return(piece));
                self.holds_a_return = piece.ends_with('\r');
            }
            Ok(())
        }
    }

    // Only `text` itself can fail here, and what it wrote until then is shown.
    let _ = write!(Writer { take, holds_a_return: false }, "{text}");
}
