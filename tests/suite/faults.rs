//! Every call, failed at every byte, at every pin call and at every await point, on a delay that ends early.

use ssd13xx::{
    Error, Progress,
    bus::DisplayError,
    panel::Bus,
    sim::{Fault, Module, Picture, PinName, Registers, Rule},
};

use crate::support::{
    Call, Kind, Rig,
    Setup::{self, *},
    Subject, WRITE_FAILED, buses_of, cases, fault_on, replug,
};

#[derive(Debug, PartialEq)]
struct Ending {
    supplies: (bool, bool),
    picture: Picture,
    registers: Registers,
    /// Counted for the calls that switch nothing off by themselves.
    blinks: Option<usize>,
}

fn waits(call: Call) -> bool {
    matches!(call, Call::Init | Call::Sleep | Call::Wake | Call::DeepSleep | Call::PowerDown)
}

/// Makes the call without a fault, and sees where it ends.
fn finish(rig: &mut Rig, call: Call) -> Ending {
    while rig.call(call).unwrap_or_else(|error| panic!("{}: {call:?} failed: {error}", rig.name()))
        == Progress::More
    {}
    let supplies = (rig.module.has_logic_supply(), rig.module.is_lit());
    if call == Call::PowerDown {
        assert!(!rig.module.registers().is_on());
        // A dead bus ends in a reset, so the registers are compared once they matter again.
        rig.ok(Call::Init);
    }
    let blinks = (!waits(call)).then(|| rig.module.times_switched_off());
    Ending { supplies, picture: rig.module.picture(), registers: rig.module.registers(), blinks }
}

/// Interrupts every case at point 0, 1, 2 and so on, until `interrupt` finds no such point.
fn at_every_point(
    cases: &[(Vec<Setup>, Call)],
    kind: Kind,
    bus: Bus,
    interrupt: impl Fn(&mut Rig, Call, usize) -> bool,
) -> usize {
    let mut tried = 0;
    for (setup, call) in cases {
        let prepare = || Rig::hasty(kind, bus).after(setup);
        let expected = finish(&mut prepare(), *call);
        for point in 0.. {
            let mut rig = prepare();
            if *call == Call::StopScroll {
                rig.module.show_frames(9);
            }
            if !interrupt(&mut rig, *call, point) {
                break;
            }
            let context = format!("{}, {call:?} after {setup:?}, at {point}", rig.name());
            assert_eq!(finish(&mut rig, *call), expected, "{context}");
            assert_eq!(rig.take_harm(), [], "{context}");
            tried += 1;
        }
    }
    tried
}

/// Makes a call under a fault. False if the fault came too late to strike.
fn fail(rig: &mut Rig, call: Call, fault: Fault, lasting: bool, expected: &Error) -> bool {
    if lasting {
        rig.module.inject_lasting(fault)
    } else {
        rig.module.inject(fault)
    }
    let outcome = rig.call(call);
    let struck = rig.module.heal();
    // A first transfer that fails once is a module that does not answer yet.
    let was_tried_again = matches!(call, Call::Init | Call::Wake) && !lasting && *expected == WRITE_FAILED;
    if struck && was_tried_again && outcome.is_ok() {
        let (Fault::Bus { after_bytes: point } | Fault::Pin { after_calls: point, .. }) = fault else {
            panic!()
        };
        assert!(point <= 32, "{}, {call:?} hid {fault:?}", rig.name());
    } else if struck {
        assert_eq!(outcome.as_ref(), Err(expected), "{}, {call:?}, {fault:?}", rig.name());
        if call == Call::PowerDown && lasting && matches!(expected, Error::Bus(_)) {
            check_power_down_on_a_dead_bus(rig);
        }
    }
    struck
}

fn check_power_down_on_a_dead_bus(rig: &Rig) {
    let name = rig.name();
    assert_eq!(rig.module.has_logic_supply(), !rig.kind.has(PinName::Vdd), "{name}");
    if rig.kind.has(PinName::Vcc) {
        assert!(!rig.module.has_panel_supply(), "{name}");
    }
    if !rig.kind.has(PinName::Reset) {
        // With no reset line, nothing can tell display and pump to go off before their supplies do.
        for violation in rig.take_harm() {
            let display_was_on = violation.rule == Rule::SupplyOrder && violation.message.contains("display");
            let pump_was_on = violation.message.starts_with("pump off to VBAT off");
            assert!(display_was_on || pump_was_on, "{name}: {violation}");
        }
    }
}

fn a_bus_fault_at_any_byte_is_repaired_by_repeating_the_call<P: Subject>() {
    let mut tried = 0;
    for (index, kind) in Kind::all::<P>().into_iter().enumerate() {
        // Each kind gets the serial buses, and between them a passing and a lasting fault.
        let three_wire = buses_of::<P>().filter(|&bus| bus == Bus::ThreeWireSpi).map(|bus| (bus, index < 3));
        for (bus, lasting) in
            [(Bus::I2c, index % 2 == 0), (Bus::Spi, index % 2 == 1)].into_iter().chain(three_wire)
        {
            tried += at_every_point(&cases::<P>(), kind, bus, |rig, call, after_bytes| {
                fail(rig, call, Fault::Bus { after_bytes }, lasting, &WRITE_FAILED)
            });
        }
    }
    assert!(tried > 5000, "only {tried} faults struck");
}
test_on!(every_chip: a_bus_fault_at_any_byte_is_repaired_by_repeating_the_call);

fn a_power_loss_at_any_byte_is_repaired_by_repeating_the_call<P: Subject>() {
    let mut tried = 0;
    let kinds = [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>(), Kind::async_shadow_vcc_only::<P>()];
    let on_i2c = kinds.map(|kind| (kind, Bus::I2c));
    for (kind, bus) in on_i2c.into_iter().chain(kinds.into_iter().cycle().zip(buses_of::<P>().skip(1))) {
        // Nothing but the chip has the picture that `take_over` adopts.
        for (setup, call) in cases::<P>().into_iter().filter(|(_, call)| *call != Call::TakeOver) {
            let prepare = || Rig::hasty(kind, bus).after(&setup);
            let expected = Ending { blinks: None, ..finish(&mut prepare(), call) };
            for after_bytes in 0.. {
                let mut rig = prepare();
                if !fail(&mut rig, call, fault_on(bus, after_bytes), true, &WRITE_FAILED) {
                    break;
                }
                replug(&rig.module);
                let context = format!("{}, {call:?} after {setup:?}, at {after_bytes}", rig.name());
                assert_eq!(Ending { blinks: None, ..finish(&mut rig, call) }, expected, "{context}");
                // A call with no delay cannot wait for the panel supply.
                for violation in rig.take_harm() {
                    let is_early =
                        violation.message.starts_with("panel supply to display on") && !waits(call);
                    assert!(is_early, "{context}: {violation}");
                }
                tried += 1;
            }
        }
    }
    assert!(tried > 1500, "only {tried} supplies were cut");
}
test_on!(every_chip: a_power_loss_at_any_byte_is_repaired_by_repeating_the_call);

fn a_fault_at_any_byte_of_a_full_size_frame_loses_no_pixel<P: Subject>() {
    let cases = [(vec![Do(Call::Init), Noise(1)], Call::Flush)];
    let tried = at_every_point(&cases, Kind::all_pins::<P>(), Bus::I2c, |rig, call, after_bytes| {
        fail(rig, call, Fault::Bus { after_bytes }, false, &WRITE_FAILED)
    });
    assert!(tried as u32 > P::GLASS.size().width * P::GLASS.size().height / 8);
}
test_on!(a_fault_at_any_byte_of_a_full_size_frame_loses_no_pixel:
    Ssd1305_128x32 Ssd1306_128x32 Ssd1306_72x40 Ssd1309_128x64 Ssd1327_128x96);

fn a_fault_at_any_pin_call_is_named_and_repaired<P: Subject>() {
    let pins = [
        (Bus::I2c, PinName::Reset, Error::ResetPin),
        (Bus::I2c, PinName::Vcc, Error::VccPin),
        (Bus::I2c, PinName::Vdd, Error::VddPin),
        (Bus::Spi, PinName::Dc, Error::Bus(DisplayError::DCError)),
        (Bus::Parallel8080, PinName::Dc, Error::Bus(DisplayError::DCError)),
        (Bus::Parallel8080, PinName::Cs, Error::Bus(DisplayError::CSError)),
        (Bus::Parallel8080, PinName::Wr, WRITE_FAILED),
        (Bus::Parallel6800, PinName::E, WRITE_FAILED),
        (Bus::Parallel6800, PinName::Data, WRITE_FAILED),
    ];
    for (bus, pin, error) in pins {
        let kinds = if bus == Bus::I2c { Kind::all::<P>() } else { vec![Kind::all_pins::<P>()] };
        let mut tried = 0;
        for (kind, lasting) in kinds.into_iter().flat_map(|kind| [(kind, false), (kind, true)]) {
            tried += at_every_point(&cases::<P>(), kind, bus, |rig, call, after_calls| {
                fail(rig, call, Fault::Pin { pin, after_calls }, lasting, &error)
            });
        }
        assert!(tried > 10, "only {tried} faults of {pin:?} struck");
    }
}
test_on!(every_chip: a_fault_at_any_pin_call_is_named_and_repaired);

fn a_future_dropped_at_any_await_is_repaired<P: Subject>() {
    for (kind, bus) in [
        (Kind::async_all_pins::<P>(), Bus::I2c),
        (Kind::async_all_pins::<P>(), Bus::Parallel8080),
        (Kind::async_shadow_vcc_only::<P>(), Bus::Spi),
        (Kind::async_shadow_vcc_only::<P>(), Bus::Parallel6800),
        (Kind::async_all_pins::<P>(), Bus::ThreeWireSpi),
    ]
    .into_iter()
    .filter(|(_, bus)| buses_of::<P>().any(|present| present == *bus))
    {
        let tried = at_every_point(&cases::<P>(), kind, bus, |rig, call, polls| {
            rig.call_for(call, polls + 1).is_none()
        });
        assert!(tried > 400, "only {tried} futures were dropped");
    }
}
test_on!(every_chip: a_future_dropped_at_any_await_is_repaired);

fn a_quick_wake_and_its_sleep_are_repaired_after_any_interruption<P: Subject>() {
    let mut cases = cases::<P>();
    cases.retain(|(_, call)| matches!(call, Call::Sleep | Call::DeepSleep | Call::Wake));
    let mut tried = 0;
    for (kind, bus) in Kind::all::<P>().into_iter().zip(buses_of::<P>().collect::<Vec<_>>().repeat(2)) {
        let kind = kind.with_quick_wake();
        tried += at_every_point(&cases, kind, bus, |rig, call, after_bytes| {
            fail(rig, call, fault_on(bus, after_bytes), true, &WRITE_FAILED)
        });
        tried += at_every_point(&cases, kind, bus, |rig, call, after_calls| {
            fail(rig, call, Fault::Pin { pin: PinName::Vcc, after_calls }, false, &Error::VccPin)
        });
        tried +=
            at_every_point(&cases, kind, bus, |rig, call, polls| rig.call_for(call, polls + 1).is_none());
    }
    assert!(tried > 300, "only {tried} calls were interrupted");
}
test_on!(every_chip: a_quick_wake_and_its_sleep_are_repaired_after_any_interruption);

fn the_logic_supply_stays_on_while_the_panel_supply_or_the_reset_line_is_stuck<P: Subject>() {
    for (pin, error) in [(PinName::Vcc, Error::VccPin), (PinName::Reset, Error::ResetPin)] {
        let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::Spi);
        rig.module.inject_lasting(Fault::Pin { pin, after_calls: 0 });
        assert_eq!(rig.call(Call::PowerDown), Err(error));
        assert!(rig.module.has_logic_supply() && !rig.module.is_lit());
        rig.module.assert_no_violations();
    }
}
test_on!(every_chip: the_logic_supply_stays_on_while_the_panel_supply_or_the_reset_line_is_stuck);

fn power_down_tries_the_bus_twice_before_it_resets<P: Subject>() {
    let mut rig = Rig::lit(Kind::reset_only::<P>(), Bus::Spi);
    rig.ok(Call::Contrast(0x33));
    rig.module.inject(Fault::Bus { after_bytes: 0 });
    assert_eq!(rig.call(Call::PowerDown), Err(WRITE_FAILED));
    // A reset would have hit any display that shares the line.
    assert_eq!((rig.module.registers().is_on(), rig.module.registers().contrast()), (false, 0x33));
}
test_on!(every_chip: power_down_tries_the_bus_twice_before_it_resets);

#[test]
fn with_bus_and_reset_line_both_dead_the_panel_supply_still_goes_off() {
    use embedded_hal_mock::eh1::{
        MockError,
        digital::{Mock, State, Transaction},
    };
    let stuck = Transaction::set(State::Low).with_error(MockError::Io(std::io::ErrorKind::Other));
    let mut reset = Mock::new(&[Transaction::set(State::Low), Transaction::set(State::High), stuck]);
    let module = Module::new(ssd13xx::sim::Glass::SSD1309_128X64);
    let mut display = ssd13xx::Display::new(module.interface(Bus::Spi), ssd13xx::panel::Ssd1309_128x64)
        .with_reset(reset.clone())
        .with_vcc(module.vcc())
        .with_vdd(module.vdd());
    display.init(&mut module.delay()).unwrap();

    module.inject_lasting(Fault::Bus { after_bytes: 0 });
    assert_eq!(display.power_down(&mut module.delay()), Err(Error::ResetPin));
    assert_eq!((module.has_panel_supply(), module.has_logic_supply()), (false, true));
    reset.done();
}
