//! The tests of the public API, in one program so that the generic driver is compiled once.
//!
//! Where a test is for every module, chip or layout, this program takes a sample, and `sweeps.rs`
//! takes them all. The tests that fail every call at every byte, and those that run cargo, are only there.

macro_rules! in_scope {
    ({ $($sample:tt)* } else { $($all:tt)* }) => { $($sample)* };
}

#[macro_use]
mod support;

mod api;
mod blending;
mod buses;
mod captures;
mod connecting;
mod console;
mod drawing;
mod emulator;
mod field_reports;
mod flushing;
mod gpio_supply;
mod identify;
mod images;
mod lending;
mod line_breaks;
mod lists;
mod look_alikes;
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
mod porting;
mod power_bytes;
mod power_loss;
mod quick_wake;
mod raw_commands;
mod recovery;
mod scrolling;
mod settings;
mod sh1107;
mod shapes;
mod stand_ins;
mod start_up;
mod starter;
mod stored_formats;
mod strips;
mod terminal_controls;
mod text;
mod text_boxes;
mod three_wire;
mod two_modules;
mod waits;
mod waking;
mod watching;
mod windows;
