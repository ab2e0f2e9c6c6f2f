//! Where a text's own lines end. As in embedded-graphics, that is at `\n`, and one `\r` before a line's end is dropped.

use core::{
    fmt::{self, Write},
    str::Chars,
};

/// The next character, with `\r\n` read as `\n`.
// Inlining saves 5% of the instructions in a frame that is drawn in strips.
#[inline]
pub fn next_character(characters: &mut Chars<'_>) -> Option<char> {
    match characters.next()? {
        '\r' if characters.as_str().starts_with('\n') => characters.next(),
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
