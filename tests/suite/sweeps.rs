//! The slow half of the tests: every module, chip and layout, a fault at every byte, and what runs cargo.
//!
//! `cargo test --profile sweeps --test sweeps` runs it.

macro_rules! in_scope {
    ({ $($sample:tt)* } else { $($all:tt)* }) => { $($all)* };
}

#[macro_use]
mod support;

mod buses;
mod command_lines;
mod compile_errors;
mod console;
mod drawing;
mod faults;
mod field_reports;
mod flushing;
mod line_breaks;
mod matrix;
mod model;
mod off_screen;
mod out_of_order;
mod panels;
mod polled_faults;
mod polled_model;
mod polled_pictures;
mod polled_upkeep;
mod polling;
mod power_loss;
mod quick_wake;
mod raw_commands;
mod recorded_bytes;
mod recovery;
mod settings;
mod shapes;
mod strips;
mod terminal_controls;
mod text;
mod text_boxes;
mod waits;
mod waking;
mod windows;
