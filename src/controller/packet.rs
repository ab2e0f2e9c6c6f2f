//! A few bytes on their way to the chip.

/// Bytes to send, held in RAM because some HALs' DMA cannot read flash.
#[derive(Debug)]
// Aligned, so that commands are stored a word at a time.
#[repr(C, align(4))]
pub struct Packet {
    bytes: [u8; Self::CAPACITY],
    len: u8,
    taken: u8,
    is_data: bool,
}

impl Packet {
    pub const CAPACITY: usize = 21;

    /// display-interface-i2c panics on more. The chips let a command span transfers.
    const COMMANDS_PER_TRANSFER: u8 = 7;

    pub const fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], len: 0, taken: 0, is_data: false }
    }

    /// Empties the packet for commands.
    pub fn clear(&mut self) {
        (self.len, self.taken, self.is_data) = (0, 0, false);
    }

    /// Appends command bytes. No group of commands is longer than the packet.
    #[inline(always)]
    pub fn push<const N: usize>(&mut self, commands: [u8; N]) {
        let rest = self.bytes.get_mut(self.len.into()..);
        if let Some(room) = rest.and_then(<[u8]>::first_chunk_mut) {
            *room = commands;
            self.len += N as u8;
        }
    }

    /// Replaces the contents by as many of `bytes` as fit, and says how many that is.
    pub fn load(&mut self, is_data: bool, bytes: impl IntoIterator<Item = u8>) -> usize {
        (self.len, self.taken, self.is_data) = (0, 0, is_data);
        for (slot, byte) in self.bytes.iter_mut().zip(bytes) {
            *slot = byte;
            self.len += 1;
        }
        self.len.into()
    }

    pub fn is_empty(&self) -> bool {
        self.taken >= self.len
    }

    pub fn is_data(&self) -> bool {
        self.is_data
    }

    /// Removes the bytes of the next transfer.
    pub fn take(&mut self) -> &[u8] {
        let start = self.taken;
        self.taken = if self.is_data { self.len } else { self.len.min(start + Self::COMMANDS_PER_TRANSFER) };
        self.bytes.get(start.into()..self.taken.into()).unwrap_or_default()
    }
}
