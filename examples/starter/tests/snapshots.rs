//! What the glass shows, against the pictures in `tests/snapshots`. `UPDATE_SNAPSHOTS=1 cargo test` rewrites those.

use desk::{Desk, GLASS};
use screens::{App, Button};
use ssd13xx::sim::{Module, Picture};

fn after(temperature: i16, buttons: &[Button]) -> Picture {
    let module = Module::new(GLASS);
    let mut app = App::default();
    app.temperature = temperature;
    buttons.iter().for_each(|&button| app.press(button));
    Desk::on(&module).and_then(|mut desk| desk.show(&app)).unwrap();
    module.assert_no_violations();
    module.upright_picture()
}

#[test]
fn a_frosty_room_is_heated() {
    after(-4, &[]).assert_snapshot("tests/snapshots/heating.txt");
}

#[test]
fn turning_it_down_ends_the_heating() {
    after(19, &[Button::Down, Button::Down]).assert_snapshot("tests/snapshots/idle.txt");
}

#[test]
fn any_button_leaves_the_help() {
    after(19, &[Button::Next]).assert_snapshot("tests/snapshots/help.txt");
    after(19, &[Button::Next, Button::Up]).assert_matches(after(19, &[]));
}

#[test]
fn the_arrows_rise_only_while_it_heats() {
    for (temperature, moves) in [(19, true), (25, false)] {
        let module = Module::new(GLASS);
        let mut desk = Desk::on(&module).unwrap();
        let mut app = App::default();
        app.temperature = temperature;
        let [before, later] = [0, 100].map(|milliseconds| {
            app.milliseconds = milliseconds;
            desk.show(&app).unwrap();
            module.upright_picture()
        });
        assert_eq!(before != later, moves);
    }
}
