//! The rules of the datasheets and module sheets, and the record of breaking one.

use std::{fmt, string::String, vec::Vec};

/// A kind of mistake that the emulator notices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// An opcode that this controller lacks. The controller ignores it, and so runs its arguments as commands.
    UnknownOpcode,
    /// An argument that is out of range. `DB 40` on the SSD1306 and `BC 10` on the SSD1327 are accepted, because module
    /// makers prescribe them.
    OutOfRange,
    /// An address command that belongs to another addressing mode. The emulator carries it out anyway.
    MixedAddressing,
    /// Data past the last column in page addressing mode. No datasheet says what happens then.
    PointerOverrun,
    /// Data while a command still lacks arguments. The data is dropped.
    UnfinishedCommand,
    /// Data, or a new scroll setup, while the controller is scrolling.
    WriteWhileScrolling,
    /// The panel shows a part of the RAM that was never written.
    NoiseShown,
    /// A byte was sent to a controller that is unpowered or in reset, or the reset line of an unpowered one is high.
    Unpowered,
    /// The supplies, the charge pump and the display were switched in a forbidden order.
    SupplyOrder,
    /// A wait of the power sequence was too short.
    MissedWait,
    /// A strobe, cycle, setup or hold time on a parallel bus was too short, or a read was attempted.
    StrobeTiming,
    /// The module has no pins for this bus.
    NoSuchBus,
    /// A byte was sent to a controller that has not been reset since power-on. The byte is lost.
    NotReset,
    /// A 3-wire SPI transaction ended in the middle of a 9-bit word. The emulator discards that word, but only the
    /// datasheets of the SH1106 and SH1107 promise that.
    UnfinishedWord,
}

/// One broken [`Rule`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which rule.
    pub rule: Rule,
    /// The command that broke the rule, with its arguments. It is empty if the cause was not a command.
    pub command: Vec<u8>,
    /// What happened, in words.
    pub message: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if !self.command.is_empty() {
            f.write_str(":")?;
        }
        self.command.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}

/// So that a long run or a long capture cannot fill the memory.
const MAX_CASES: usize = 10_000;

#[derive(Debug, Default)]
pub struct Log {
    pub violations: Vec<Violation>,
    broken: Vec<Rule>,
}

impl Log {
    pub fn event(&mut self, rule: Rule, message: impl Into<String>) {
        self.command(rule, &[], message);
    }

    pub fn command(&mut self, rule: Rule, command: &[u8], message: impl Into<String>) {
        let is_new = !self.broken.contains(&rule);
        self.broken.extend(is_new.then_some(rule));
        if is_new || self.violations.len() < MAX_CASES {
            self.violations.push(Violation { rule, command: command.to_vec(), message: message.into() });
        }
    }

    pub fn has_a_window_in_page_mode(&self) -> bool {
        self.violations.iter().any(|case| case.rule == Rule::MixedAddressing && case.command.len() > 1)
    }

    /// Records `rule` if fewer than `needed` nanoseconds were `taken` for `what`.
    pub fn require(&mut self, rule: Rule, what: &str, taken: u64, needed: u64) {
        if taken < needed {
            let [taken, needed] = [taken, needed].map(std::time::Duration::from_nanos);
            self.event(rule, std::format!("{what} was {taken:?}, and must be {needed:?}"));
        }
    }
}
