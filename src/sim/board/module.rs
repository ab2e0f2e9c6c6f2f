//! The handle that a test holds.

use std::{
    fmt,
    string::{String, ToString},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread,
    time::Duration,
    vec::Vec,
};

use super::{
    fault::{Fault, Faults},
    live,
    power::PanelSupply,
    state::{Board, Traffic},
    viewer::Live,
};
use crate::{
    Rotation,
    bus::Address,
    sim::{
        chip::{Glass, MS, Registers, Violation},
        view::{Picture, Recording, Trace},
    },
};

/// An emulated module on its board. Its clones, buses and pins all refer to the same module.
///
/// It starts with its supplies on and its reset line high. The first call of [`reset`](Self::reset), [`vcc`](Self::vcc)
/// or [`vdd`](Self::vdd) connects that pin and sets it low, so make those calls before you send anything. A later call
/// returns the same pin, and leaves its level alone.
#[derive(Clone)]
pub struct Module(Arc<Shared>);

/// The thread of a live view holds the board too, so this is what tells that the last handle has gone.
struct Shared(Arc<Mutex<Board>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.lock().end_live_view();
    }
}

/// Creating a module.
impl Module {
    /// Creates a module that has just been powered on, with random contents in its RAM.
    ///
    /// If its controller has a charge pump, that is its only panel supply.
    #[must_use]
    pub fn new(glass: Glass) -> Self {
        let mut board = Board::new(glass);
        board.update_panel_voltage();
        Self(Arc::new(Shared(Arc::new(Mutex::new(board)))))
    }

    /// Creates a module, and sends it the bytes of `trace`. A trace has no waits or pins, so the rules about those are
    /// not checked.
    #[must_use]
    pub fn replay(glass: Glass, trace: &Trace) -> Self {
        Self::sent(glass, &[], trace)
    }

    /// Like [`replay`](Self::replay), but for a trace that was captured after the module had been initialised.
    ///
    /// The module starts lit, blank and not rotated. A monochrome controller starts in page addressing mode, or in
    /// horizontal mode if the trace sets address windows. An SH1107 starts with RAM column 0 at the left edge of its
    /// panel.
    #[must_use]
    pub fn replay_after_init(glass: Glass, trace: &Trace) -> Self {
        let by_pages = Self::sent(glass, &glass.usual_init(false), trace);
        let sets_windows = by_pages.board().log.has_a_window_in_page_mode();
        if sets_windows { Self::sent(glass, &glass.usual_init(true), trace) } else { by_pages }
    }

    fn sent(glass: Glass, init: &[u8], trace: &Trace) -> Self {
        let module = Self::new(glass);
        let mut board = module.board();
        board.rewire(|power| power.supply = PanelSupply::Unknown);
        board.now += 1000 * MS;
        if !init.is_empty() {
            board.controller.ram.fill(0);
        }
        init.iter().for_each(|&byte| board.deliver(false, byte));
        trace.bytes().for_each(|(is_data, byte)| board.deliver(is_data, byte));
        drop(board);
        module
    }

    /// Gives the board an external panel supply, so that the charge pump must stay off.
    #[must_use]
    pub fn with_external_supply(self) -> Self {
        self.board().rewire(|power| power.supply = PanelSupply::External);
        self
    }

    /// Sets the I2C address that it answers to.
    #[must_use]
    pub fn with_address(self, address: Address) -> Self {
        self.board().i2c_address = address as u8;
        self
    }

    /// Makes every pin change take this long, as on a slow microcontroller. By default it takes no time.
    #[must_use]
    pub fn with_pin_time_ns(self, ns: u32) -> Self {
        self.board().pin_time = ns.into();
        self
    }

    /// Gives the board a reset circuit, which holds the controller in reset for this long after each power-on.
    ///
    /// During that time I2C gets no acknowledge, and bytes on the other buses are lost.
    #[must_use]
    pub fn with_start_delay_ms(self, ms: u32) -> Self {
        self.board().power.start_delay = u64::from(ms) * MS;
        self
    }

    /// Makes the reset line rise slowly, so that the controller stays in reset for this long after a pulse.
    #[must_use]
    pub fn with_reset_delay_ms(self, ms: u32) -> Self {
        self.board().power.reset_delay = u64::from(ms) * MS;
        self
    }

    /// Removes the board's reset circuit, as on a bare panel and many SPI boards.
    ///
    /// After each power-on, the controller then ignores everything until [`reset`](Self::reset) is pulsed. It still
    /// acknowledges I2C.
    #[must_use]
    pub fn without_reset_circuit(self) -> Self {
        self.board().power.has_reset_circuit = false;
        self
    }

    /// With a live view, it first sleeps until the real time is the board's.
    pub(super) fn board(&self) -> MutexGuard<'_, Board> {
        let mut board = self.0.lock();
        let Some(lead) = board.keep_pace() else { return board };
        drop(board);
        thread::sleep(lead);
        self.0.lock()
    }
}

/// Watching the module.
impl Module {
    /// Runs the module in real time, and shows its screen at the top of the terminal.
    ///
    /// Waits and transfers then take as long as on real hardware. So your loop runs at its true frame rate, which is
    /// printed below the picture. The picture is shown [the right way up](Self::upright_picture), and dimming and
    /// hardware scrolling are visible. You can stop the program with Ctrl-C without leaving the terminal in a bad
    /// state. If the output goes to a pipe or a file, only the last picture is written.
    ///
    /// Watch only one module at a time. A module with a live view keeps no [trace](Self::take_trace), and its async
    /// calls block the thread that polls them.
    #[must_use]
    pub fn with_live_view(self) -> Self {
        let (mut board, shared) = (self.board(), Arc::clone(&self.0.0));
        if board.watch.live.is_none() {
            board.watch.live = Some(Live::new(Duration::from_nanos(board.now)));
            thread::spawn(move || live::keep_showing(&shared));
        }
        drop(board);
        self
    }

    /// Tells the emulator the display's rotation. You only need this for a mirrored display, which the emulator cannot
    /// tell from a rotated one.
    #[must_use]
    pub fn with_upright_at(self, rotation: Rotation) -> Self {
        self.board().watch.rotation = Some(rotation);
        self
    }

    /// Returns what the panel shows, turned so that a rotated display appears the right way up.
    #[must_use]
    pub fn upright_picture(&self) -> Picture {
        self.board().sight().picture
    }

    /// Starts a [`Recording`], and discards any that is running. Hardware scrolling advances with the clock while it
    /// records.
    pub fn start_recording(&self) {
        let mut board = self.board();
        board.watch.recording = Some(Recording::default());
        board.record();
    }

    /// Stops the recording and returns it. It is empty if none was started.
    pub fn take_recording(&self) -> Recording {
        let mut board = self.board();
        board.record();
        board.watch.recording.take().unwrap_or_default()
    }
}

/// Inspecting the module.
impl Module {
    /// Returns what the panel shows. The picture of a rotated display appears rotated here, unlike in
    /// [`upright_picture`](Self::upright_picture).
    #[must_use]
    pub fn picture(&self) -> Picture {
        self.board().picture()
    }

    /// Returns whether the display is switched on and has a panel supply.
    #[must_use]
    pub fn is_lit(&self) -> bool {
        self.board().is_lit()
    }

    /// Returns whether the logic supply is on.
    #[must_use]
    pub fn has_logic_supply(&self) -> bool {
        self.board().power.logic
    }

    /// Returns whether the panel supply is on, whether it is external or comes from the charge pump.
    #[must_use]
    pub fn has_panel_supply(&self) -> bool {
        self.board().power.panel
    }

    /// Returns how often the display has been switched from on to off. If this number has not changed, the screen did
    /// not blink.
    #[must_use]
    pub fn times_switched_off(&self) -> usize {
        self.board().times_switched_off
    }

    /// Returns whether the controller is in the middle of a command, so that it would take the next bytes as arguments.
    #[must_use]
    pub fn awaits_arguments(&self) -> bool {
        self.board().controller.awaits_arguments()
    }

    /// Returns the controller's registers.
    #[must_use]
    pub fn registers(&self) -> Registers {
        self.board().controller.registers.clone()
    }

    /// Returns the time on the module's simulated clock.
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board().now)
    }

    /// Returns statistics of the bus traffic since the last call of this method.
    pub fn take_traffic(&self) -> Traffic {
        std::mem::take(&mut self.board().traffic)
    }

    /// Returns the commands and data that the controller has received since the last call of this method.
    pub fn take_trace(&self) -> Trace {
        std::mem::take(&mut self.board().trace)
    }

    /// Returns the rules that were broken since the last call of this method, oldest first.
    ///
    /// After 10,000 violations, it keeps only the first violation of each further rule.
    pub fn take_violations(&self) -> Vec<Violation> {
        std::mem::take(&mut self.board().log).violations
    }

    /// Panics if a rule was broken, and lists the first ten.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        let violations = self.take_violations();
        let list: Vec<String> = violations.iter().take(10).map(ToString::to_string).collect();
        assert!(violations.is_empty(), "{} broken rules:\n{}", violations.len(), list.join("\n"));
    }
}

/// Simulating time, faults and noise.
impl Module {
    /// Lets the controller refresh the panel this many times, which advances a hardware scroll.
    ///
    /// The clock does that by itself only in a live view or a recording.
    pub fn show_frames(&self, frames: u32) {
        let mut board = self.board();
        (0..frames).for_each(|_| board.show_frame());
    }

    /// Sets up a fault that happens once. It replaces any fault that was set up before.
    pub fn inject(&self, fault: Fault) {
        self.board().faults = Faults { armed: Some(fault), lasting: false, struck: false };
    }

    /// Sets up a fault that keeps happening until you call [`heal`](Self::heal).
    pub fn inject_lasting(&self, fault: Fault) {
        self.board().faults = Faults { armed: Some(fault), lasting: true, struck: false };
    }

    /// Removes the fault, and returns whether it happened.
    pub fn heal(&self) -> bool {
        std::mem::take(&mut self.board().faults).struck
    }

    /// Simulates a dip in the supply. The controller loses its settings, and its RAM gets random contents.
    pub fn brown_out(&self) {
        self.board().brown_out();
    }

    /// Simulates electrical noise, by giving random values to the RAM and to the registers that affect the picture.
    ///
    /// The controller may end up scrolling, locked, with a narrow column range, or in the middle of a command. The
    /// display's on/off state and the supplies do not change.
    pub fn scramble(&self, seed: u64) {
        self.board().controller.scramble(seed);
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module").field("glass", &self.board().glass.name()).finish_non_exhaustive()
    }
}
