//! A few bytes on their way to the chip.

use core::ops::Range;

/// Bytes to send, held in RAM because some HALs' DMA cannot read flash.
#[derive(Debug)]
pub struct Packet {
    bytes: [u8; Self::CAPACITY],
    is_data: bool,
    len: usize,
    taken: usize,
}

impl Packet {
    pub const CAPACITY: usize = 21;

    /// display-interface-i2c panics on more. The chips let a command span transfers.
    pub const COMMANDS_PER_TRANSFER: usize = 7;

    pub const fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], len: 0, taken: 0, is_data: false }
    }

    /// Empties the packet for commands.
    pub fn clear(&mut self) {
        self.len = 0;
        self.taken = 0;
        self.is_data = false;
    }

    /// Appends command bytes. The driver may not panic, so a test in `runner.rs` checks that they always fit.
    pub fn push<const N: usize>(&mut self, commands: [u8; N]) {
        #[cfg(test)]
        assert!(self.len + N <= Self::CAPACITY, "the commands do not fit the packet");
        let rest = self.bytes.get_mut(self.len..);
        if let Some(room) = rest.and_then(<[u8]>::first_chunk_mut) {
            *room = commands;
            self.len += N;
        }
    }

    /// Replaces the contents by as many of `bytes` as fit, and says how many that is.
    pub fn load(&mut self, is_data: bool, bytes: impl IntoIterator<Item = u8>) -> usize {
        self.clear();
        self.is_data = is_data;
        for (slot, byte) in self.bytes.iter_mut().zip(bytes) {
            *slot = byte;
            self.len += 1;
        }
        self.len
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn is_data(&self) -> bool {
        self.is_data
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }

    /// Removes the next transfer, and says which of the bytes it is.
    pub fn take(&mut self) -> Option<Range<usize>> {
        let start = self.taken;
        self.taken = if self.is_data { self.len } else { self.len.min(start + Self::COMMANDS_PER_TRANSFER) };
        (start < self.taken).then_some(start..self.taken)
    }

    /// Undoes [`take`](Self::take), which gave `len` bytes.
    pub fn put_back(&mut self, len: usize) {
        self.taken = self.taken.saturating_sub(len);
    }

    pub fn is_partly_taken(&self) -> bool {
        0 < self.taken && self.taken < self.len
    }
}
