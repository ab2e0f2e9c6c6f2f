//! A thermostat's screens. They know no board, so the same code runs on your computer and in the firmware.

#![no_std]

mod pages;

use embedded_graphics::pixelcolor::BinaryColor;
use ssd13xx::{Canvas, Rotation};

/// Your module. The README of ssd13xx has a table of them.
pub type Panel = ssd13xx::panel::Ssd1306_128x64;

/// How far the picture is turned on it.
pub const ROTATION: Rotation = Rotation::Deg0;

/// The screens are drawn anew this often, which is also longer than a button bounces.
pub const TICK_MS: u64 = 20;

#[derive(Clone, Copy, Debug)]
pub enum Button {
    Up,
    Down,
    Next,
}

#[derive(Clone, Copy, Debug)]
enum Page {
    Home,
    Help,
}

/// All that the screens show.
#[derive(Clone, Copy, Debug)]
pub struct App {
    page: Page,
    /// Both in degrees Celsius.
    pub temperature: i16,
    pub target: i16,
    /// Since the start. Whatever moves goes by this.
    pub milliseconds: u64,
}

impl Default for App {
    fn default() -> Self {
        Self { page: Page::Home, temperature: 0, target: 21, milliseconds: 0 }
    }
}

impl App {
    pub fn press(&mut self, button: Button) {
        match (self.page, button) {
            (Page::Home, Button::Up) => self.target = (self.target + 1).min(30),
            (Page::Home, Button::Down) => self.target = (self.target - 1).max(5),
            (Page::Home, Button::Next) => self.page = Page::Help,
            (Page::Help, _) => self.page = Page::Home,
        }
    }

    /// Draws the whole screen anew. With a shadow, a flush still sends only what has changed.
    pub fn draw(&self, screen: &mut impl Canvas) {
        let Ok(()) = screen.clear(BinaryColor::Off.into());
        match self.page {
            Page::Home => pages::home(screen, self),
            Page::Help => pages::help(screen),
        }
    }
}
