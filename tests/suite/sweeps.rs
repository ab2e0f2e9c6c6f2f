//! The slow half of the tests: every module, chip and layout, and a fault at every byte.
//!
//! `cargo test --profile sweeps --test sweeps` runs it.

macro_rules! in_scope {
    ({ $($sample:tt)* } else { $($all:tt)* }) => { $($all)* };
}

#[macro_use]
mod support;

mod buses;
mod drawing;
mod faults;
mod field_reports;
mod flushing;
mod matrix;
mod model;
mod out_of_order;
mod panels;
mod recorded_bytes;
mod recovery;
mod settings;
mod shapes;
mod strips;
mod terminal_controls;
mod text;
mod waking;
mod windows;
