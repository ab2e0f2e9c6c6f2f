//! Picks a terminal's controls out of a text, by the states of a DEC VT500.

use core::mem;

const BELL: u8 = 0x07;
const CANCEL: u8 = 0x18;
const SUBSTITUTE: u8 = 0x1A;
const ESCAPE: u8 = 0x1B;
const STRING_TERMINATOR: char = '\u{9C}';

/// A sequence with more numbers than this is taken for junk.
const MAX_NUMBERS: u8 = 32;

// Codes of graphic rendition.
const PLAIN: u8 = 0;
const INVERSE: u8 = 7;
const NOT_INVERSE: u8 = 27;
const RED_GREEN_BLUE: u8 = 2;

pub enum Action {
    Print(char),
    Control(u8),
    /// `ESC` and this byte.
    Escape(u8),
    /// `ESC[`, some numbers, and this byte.
    Sequence(u8, Numbers),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Text,
    Escape,
    /// Up to the end of an escape that is not acted on.
    OtherEscape,
    Sequence,
    OtherSequence,
    /// Strings are swallowed. They differ in what may end them besides `ESC`.
    SystemCommand,
    DeviceControl,
    OtherString,
}

/// What is kept of a sequence's numbers. One that is left out is 0, and a large one 255.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub first: u8,
    pub second: u8,
    /// What they say of inverse video, if they are a graphic rendition.
    pub inverse: Option<bool>,
    /// The number that is being read.
    digits: u8,
    count: u8,
    /// A parameter may have further numbers after colons.
    parameters: u8,
    is_behind_a_colon: bool,
    color: Color,
}

/// A rendition may name a colour, whose numbers are no codes.
#[derive(Clone, Copy)]
enum Color {
    None,
    KindFollows,
    NumbersFollow(u8),
}

impl Numbers {
    const NONE: Self = Self {
        first: 0,
        second: 0,
        inverse: None,
        digits: 0,
        count: 0,
        parameters: 0,
        is_behind_a_colon: false,
        color: Color::None,
    };

    fn end_number(&mut self, ends_a_parameter: bool) {
        let number = mem::take(&mut self.digits);
        let is_behind_a_colon = mem::replace(&mut self.is_behind_a_colon, !ends_a_parameter);
        self.count = self.count.saturating_add(1);
        match (is_behind_a_colon, self.parameters) {
            (false, 0) => self.first = number,
            (false, 1) => self.second = number,
            _ => {}
        }
        if ends_a_parameter {
            self.parameters = self.parameters.saturating_add(1);
            self.render(if is_behind_a_colon { u8::MAX } else { number });
        }
    }

    fn render(&mut self, code: u8) {
        match (self.color, code) {
            (Color::KindFollows, RED_GREEN_BLUE) => self.color = Color::NumbersFollow(3),
            (Color::KindFollows, _) => self.color = Color::NumbersFollow(1),
            (Color::NumbersFollow(left @ 2..), _) => self.color = Color::NumbersFollow(left - 1),
            (Color::NumbersFollow(_), _) => self.color = Color::None,
            (Color::None, 38 | 48 | 58) => self.color = Color::KindFollows,
            (Color::None, INVERSE | PLAIN | NOT_INVERSE) => self.inverse = Some(code == INVERSE),
            (Color::None, _) => {}
        }
    }
}

pub struct Parser {
    state: State,
    numbers: Numbers,
}

impl Parser {
    pub const NEW: Self = Self { state: State::Text, numbers: Numbers::NONE };

    pub fn take(&mut self, character: char) -> Option<Action> {
        let byte = u8::try_from(character).unwrap_or(u8::MAX);
        match (self.state, byte) {
            (_, ESCAPE) => self.state = State::Escape,
            (_, CANCEL | SUBSTITUTE) | (State::SystemCommand, BELL) => self.state = State::Text,
            (State::DeviceControl, _) if character == STRING_TERMINATOR => self.state = State::Text,
            (State::SystemCommand | State::DeviceControl | State::OtherString, _) => {}
            (_, ..b' ') => return Some(Action::Control(byte)),
            (State::Text, ..=b'~' | 0xA0..) => return Some(Action::Print(character)),
            (State::Escape, ..=b'~') => return self.after_escape(byte),
            (State::Sequence, ..=b'~') => return self.in_sequence(byte),
            (State::OtherEscape, b'0'..=b'~') | (State::OtherSequence, b'@'..=b'~') => {
                self.state = State::Text
            }
            _ => {}
        }
        None
    }

    fn after_escape(&mut self, byte: u8) -> Option<Action> {
        self.numbers = Numbers::NONE;
        self.state = match byte {
            ..b'0' => State::OtherEscape,
            b'[' => State::Sequence,
            b']' => State::SystemCommand,
            b'P' => State::DeviceControl,
            b'X' | b'^' | b'_' => State::OtherString,
            _ => State::Text,
        };
        (self.state == State::Text).then_some(Action::Escape(byte))
    }

    fn in_sequence(&mut self, byte: u8) -> Option<Action> {
        let numbers = &mut self.numbers;
        match byte {
            b'0'..=b'9' => {
                numbers.digits = (u16::from(numbers.digits) * 10 + u16::from(byte - b'0')).min(255) as u8
            }
            b':' | b';' | b'@'.. => numbers.end_number(byte != b':'),
            _ => self.state = State::OtherSequence,
        }
        if byte < b'@' {
            return None;
        }
        self.state = State::Text;
        (numbers.count <= MAX_NUMBERS).then_some(Action::Sequence(byte, *numbers))
    }
}
