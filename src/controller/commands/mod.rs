//! Every opcode and bit field that the driver knows, under its datasheet's name.
//!
//! The SSD1327 gives several of the mono chips' opcodes other meanings, so it has a table of its own.

pub mod gray;
pub mod mono;
