//! Shows the screens in the terminal, with keys for the board's buttons.

use std::{
    error::Error,
    io::{self, IsTerminal},
    time::{Duration, Instant},
};

use crossterm::{
    event::{self, KeyCode, KeyModifiers},
    terminal,
};
use desk::{Desk, GLASS};
use screens::{App, Button, TICK_MS};
use ssd13xx::sim::Module;

/// Has keys arrive without Enter, and puts the terminal back even after a panic.
struct RawKeys;

impl RawKeys {
    fn start() -> io::Result<Self> {
        terminal::enable_raw_mode().map(|()| Self)
    }
}

impl Drop for RawKeys {
    fn drop(&mut self) {
        let _ = terminal::disable_raw_mode();
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::new(GLASS).with_live_view();
    let mut desk = Desk::on(&module)?;
    let mut app = App::default();
    app.temperature = 19;
    desk.show(&app)?;
    // A pipe gets one picture.
    if !io::stdout().is_terminal() {
        return Ok(());
    }

    println!("Buttons: Up, Down, Enter. Warmer and colder: + and -. Quit: q.");
    let _keys = RawKeys::start()?;
    let start = Instant::now();
    loop {
        app.milliseconds = start.elapsed().as_millis() as u64;
        desk.show(&app)?;
        if !event::poll(Duration::from_millis(TICK_MS))? {
            continue;
        }
        let Some(key) = event::read()?.as_key_press_event() else { continue };
        match key.code {
            KeyCode::Up => app.press(Button::Up),
            KeyCode::Down => app.press(Button::Down),
            KeyCode::Enter => app.press(Button::Next),
            KeyCode::Char('+') => app.temperature += 1,
            KeyCode::Char('-') => app.temperature -= 1,
            KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => return Ok(()),
            KeyCode::Char('q') | KeyCode::Esc => return Ok(()),
            _ => {}
        }
    }
}
