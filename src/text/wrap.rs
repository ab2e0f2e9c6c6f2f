//! Where one wrapped line ends.

use super::breaks::{SOFT_HYPHEN, WORD_JOINER, is_a_seam, is_space, may_break};

/// A place between two characters of a line.
#[derive(Clone, Copy)]
pub struct Stop {
    pub byte: usize,
    pub width: u32,
}

/// How far a line has come.
pub struct Cursor {
    pub here: Stop,
    /// The same, less any spaces at the end.
    pub word_end: Stop,
}

impl Cursor {
    pub fn new(byte: usize, width: u32) -> Self {
        Self { here: Stop { byte, width }, word_end: Stop { byte, width } }
    }

    pub fn pass(&mut self, character: char, advance: u32) {
        self.here = Stop {
            byte: self.here.byte + character.len_utf8(),
            width: self.here.width.saturating_add(advance),
        };
        if !is_space(character) {
            self.word_end = self.here;
        }
    }

    /// Spaces that hang over the edge are no reason to break or to cut.
    pub fn end_within(&self, width: u32) -> Stop {
        if self.here.width > width { self.word_end } else { self.here }
    }
}

/// The end of a line.
#[derive(Clone, Copy)]
pub struct End {
    /// Its width includes the mark.
    pub stop: Stop,
    /// What is drawn after the line's characters.
    pub mark: Option<char>,
    /// Where the next line begins.
    pub next: Option<usize>,
}

/// The kinds of place to end a line at, from the worst.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Joint {
    Anywhere,
    Seam,
    BetweenWords,
}

pub struct Wrapper {
    pub cursor: Cursor,
    /// The last place of the best kind so far, which is where a full line ends.
    pub best: End,
    joint: Joint,
    width: u32,
    /// The room that a soft hyphen takes once it shows.
    hyphen: Option<u32>,
    /// The last character that is seen, or that joins.
    last: Option<char>,
    /// Dashes before the first letter are a sign.
    has_letters: bool,
}

impl Wrapper {
    pub fn new(start: usize, width: u32, hyphen: Option<u32>) -> Self {
        let cursor = Cursor::new(start, 0);
        Self {
            best: End { stop: cursor.here, mark: None, next: None },
            cursor,
            joint: Joint::Anywhere,
            width,
            hyphen,
            last: None,
            has_letters: false,
        }
    }

    /// Takes the next character, and says whether the line had room for it.
    pub fn take(&mut self, character: char, advance: u32) -> bool {
        let Cursor { here, word_end } = self.cursor;
        self.cursor.pass(character, advance);
        if is_space(character) {
            return true;
        }
        let before_it = End { stop: word_end, mark: None, next: Some(here.byte) };
        let has_spaces = word_end.byte < here.byte;
        let is_between_words = (has_spaces || advance > 0)
            && self.last.is_some_and(|last| may_break(last, character, has_spaces));
        self.offer(if is_between_words { Joint::BetweenWords } else { Joint::Anywhere }, before_it);
        // A line takes at least one character, however wide.
        if advance > 0 && self.cursor.here.width > self.width && here.width > 0 {
            return false;
        }
        if !is_a_seam(character) {
            self.has_letters |= advance > 0;
        } else if self.has_letters {
            self.offer_seam(character == SOFT_HYPHEN && advance == 0);
        }
        if advance > 0 || character == WORD_JOINER {
            self.last = Some(character);
        }
        true
    }

    fn offer_seam(&mut self, needs_a_hyphen: bool) {
        let mut end = End { stop: self.cursor.here, mark: None, next: Some(self.cursor.here.byte) };
        let hyphen = if needs_a_hyphen { self.hyphen } else { None };
        if let Some(hyphen) = hyphen {
            end.stop.width = end.stop.width.saturating_add(hyphen);
            end.mark = Some('-');
        }
        if end.stop.width <= self.width {
            self.offer(Joint::Seam, end);
        }
    }

    fn offer(&mut self, joint: Joint, end: End) {
        if joint >= self.joint {
            self.joint = joint;
            self.best = end;
        }
    }
}
