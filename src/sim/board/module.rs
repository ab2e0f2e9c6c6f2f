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

/// An emulated module on its board. Clones and handles all refer to the same one.
///
/// It starts with its supplies on and its reset line high. Asking for [`reset`](Self::reset),
/// [`vcc`](Self::vcc) or [`vdd`](Self::vdd) wires that pin up, low, so ask before anything is sent.
/// Asking again gives the same pin at its present level.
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

/// Building it.
impl Module {
    /// A module that has just been powered, with noise in its RAM. If its chip has a charge pump,
    /// the board depends on it.
    #[must_use]
    pub fn new(glass: Glass) -> Self {
        let mut board = Board::new(glass);
        board.update_panel_voltage();
        Self(Arc::new(Shared(Arc::new(Mutex::new(board)))))
    }

    /// A module that has been sent `trace`. A trace has no waits or pins, so it breaks no rule
    /// about them.
    #[must_use]
    pub fn replay(glass: Glass, trace: &Trace) -> Self {
        Self::sent(glass, &[], trace)
    }

    /// [`replay`](Self::replay) for a trace that begins after init. The module starts lit, blank and
    /// upright. A mono chip starts in page mode, or in horizontal mode if the trace sets windows. An SH1107
    /// starts with RAM column 0 at the left edge of its glass.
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

    /// Gives the board a panel supply of its own, so that the pump must stay off.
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

    /// Lets every pin call take this long, as on a slow microcontroller. By default it takes none.
    #[must_use]
    pub fn with_pin_time_ns(self, ns: u32) -> Self {
        self.board().pin_time = ns.into();
        self
    }

    /// Gives the board a reset circuit that holds the chip this long each time the supply comes on.
    /// Until then I2C gets no acknowledge, and bytes on other buses are lost.
    #[must_use]
    pub fn with_start_delay_ms(self, ms: u32) -> Self {
        self.board().power.start_delay = u64::from(ms) * MS;
        self
    }

    /// Lets the reset line rise slowly, so that the chip stays in reset this long after a pulse.
    #[must_use]
    pub fn with_reset_delay_ms(self, ms: u32) -> Self {
        self.board().power.reset_delay = u64::from(ms) * MS;
        self
    }

    /// Takes the board's own reset circuit away, as on a bare panel and many SPI boards. Each time the
    /// supply comes on, the chip then acts on nothing until [`reset`](Self::reset) is pulsed, though I2C is
    /// acknowledged.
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

/// Watching it.
impl Module {
    /// Runs the module in real time, and animates its glass at the top of the terminal.
    ///
    /// Waits and bytes then take as long as on the real bus, so your loop runs at its true frame rate,
    /// which a line under the picture gives. The picture is [upright](Self::upright_picture), dimming
    /// shows, and the chip scrolls by itself. Nothing in the terminal needs undoing after Ctrl-C. A
    /// pipe or a file gets only the last picture.
    ///
    /// Watch one module at a time. It keeps no [trace](Self::take_trace), and its async calls sleep
    /// the thread that polls them.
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

    /// Says at which rotation the display draws. Only a mirrored display needs this, since to the chip
    /// a mirror is the same as a quarter turn.
    #[must_use]
    pub fn with_upright_at(self, rotation: Rotation) -> Self {
        self.board().watch.rotation = Some(rotation);
        self
    }

    /// What the glass shows, turned back by the display's rotation.
    #[must_use]
    pub fn upright_picture(&self) -> Picture {
        self.board().sight().picture
    }

    /// Starts a [`Recording`], in place of any that is running. Meanwhile the chip scrolls as time passes.
    pub fn start_recording(&self) {
        let mut board = self.board();
        board.watch.recording = Some(Recording::default());
        board.record();
    }

    /// Ends the recording, and gives it. It is empty if none was started.
    pub fn take_recording(&self) -> Recording {
        let mut board = self.board();
        board.record();
        board.watch.recording.take().unwrap_or_default()
    }
}

/// Looking at it.
impl Module {
    /// What the glass shows, held the way up that the module's own settings assume.
    #[must_use]
    pub fn picture(&self) -> Picture {
        self.board().picture()
    }

    /// Whether the display is on and has a panel voltage.
    #[must_use]
    pub fn is_lit(&self) -> bool {
        self.board().is_lit()
    }

    /// Whether the logic supply is on.
    #[must_use]
    pub fn has_logic_supply(&self) -> bool {
        self.board().power.logic
    }

    /// Whether there is a panel voltage, from outside or from the pump.
    #[must_use]
    pub fn has_panel_supply(&self) -> bool {
        self.board().power.panel
    }

    /// How often the display has gone from on to off. If this stays the same, it did not blink.
    #[must_use]
    pub fn times_switched_off(&self) -> usize {
        self.board().times_switched_off
    }

    /// Whether the chip is in the middle of a command, and would take the next bytes as its arguments.
    #[must_use]
    pub fn awaits_arguments(&self) -> bool {
        self.board().controller.awaits_arguments()
    }

    /// The chip's settings.
    #[must_use]
    pub fn registers(&self) -> Registers {
        self.board().controller.registers.clone()
    }

    /// The time on its clock.
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board().now)
    }

    /// What has crossed the bus since the last call.
    pub fn take_traffic(&self) -> Traffic {
        std::mem::take(&mut self.board().traffic)
    }

    /// The commands and data that were sent to the chip since the last call.
    pub fn take_trace(&self) -> Trace {
        std::mem::take(&mut self.board().trace)
    }

    /// The rules that were broken since the last call, oldest first. After 10,000 cases, only the first
    /// case of each further rule is kept.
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

/// Doing things to it.
impl Module {
    /// Lets the chip scan this many frames, which is what moves a scroll. The clock does so only
    /// in a live view or a recording.
    pub fn show_frames(&self, frames: u32) {
        let mut board = self.board();
        (0..frames).for_each(|_| board.show_frame());
    }

    /// Arms a fault that strikes once. It replaces any other.
    pub fn inject(&self, fault: Fault) {
        self.board().faults = Faults { armed: Some(fault), lasting: false, struck: false };
    }

    /// Arms a fault that, once it has struck, stays until [`heal`](Self::heal).
    pub fn inject_lasting(&self, fault: Fault) {
        self.board().faults = Faults { armed: Some(fault), lasting: true, struck: false };
    }

    /// Removes the fault, and says whether it struck.
    pub fn heal(&self) -> bool {
        std::mem::take(&mut self.board().faults).struck
    }

    /// Takes the supplies away for a moment: the chip forgets its settings, and its RAM is noise.
    pub fn brown_out(&self) {
        self.board().brown_out();
    }

    /// Fills RAM with noise and gives random values to the registers that shape the picture. The
    /// chip may end up scrolling, locked, with a narrow column range, or in the middle of a command.
    /// Display on/off and the supplies stay as they are.
    pub fn scramble(&self, seed: u64) {
        self.board().controller.scramble(seed);
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module").field("glass", &self.board().glass.name()).finish_non_exhaustive()
    }
}
