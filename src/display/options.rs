//! Choosing a display's options, and taking it apart: the same for both kinds.
//!
//! All that makes a display or passes it on by value is inlined, so that it is built in place, with no second frame on the stack.

/// Expands where a display type is defined, so that these calls come early in its documentation.
macro_rules! options {
    ($display:ident) => {
        const _: () = {
            use core::{borrow::BorrowMut, fmt};

            use embedded_hal::digital::OutputPin;
            use $crate::{
                NoPin, Supply,
                buffer::{Flushable, Shadow, Shadowed},
                controller::HasChargePump,
            };

            impl<DI, P: Panel, B: Buffer<P>> $display<DI, P, B> {
                #[inline(always)]
                fn assemble(interface: DI, _panel: P, buffer: B) -> Self {
                    let pins = Pins { reset: NoPin, vcc: NoPin, vdd: NoPin };
                    Self { interface, pins, state: State::new(buffer) }
                }
            }

            /// Options: each is optional, and they go in any order before `init`.
            impl<DI, P: Panel, B: Buffer<P>, RESET, VCC, VDD> $display<DI, P, B, Pins<RESET, VCC, VDD>> {
                /// Turns the picture clockwise.
                #[must_use]
                #[inline(always)]
                pub fn with_rotation(self, rotation: Rotation) -> Self {
                    let mirrored = self.is_mirrored();
                    self.oriented(rotation, mirrored)
                }

                /// Mirrors the picture left to right, whatever its rotation.
                #[must_use]
                #[inline(always)]
                pub fn with_mirrored(self, mirrored: bool) -> Self {
                    let rotation = self.rotation();
                    self.oriented(rotation, mirrored)
                }

                /// Chooses where the panel voltage comes from. After `init`, it takes a new `init`.
                #[must_use]
                #[inline(always)]
                pub fn with_supply(mut self, supply: Supply) -> Self
                where
                    P::Controller: HasChargePump,
                {
                    self.state.choose_supply(supply);
                    self
                }

                /// Sets how long `init` and `wake` wait for the board before their first byte, in place
                /// of the usual 100 ms, or 10 ms after their own reset pulse. The wait is never shorter than
                /// the chip needs, so 0 gives the fastest start there is.
                ///
                /// A module that does not answer yet is tried again every 200 ms, until four times as
                /// long has passed again, or 400 ms. Only I2C can tell, so a slow board on another bus needs this option.
                #[must_use]
                #[inline(always)]
                pub fn with_start_up_ms(mut self, ms: u16) -> Self {
                    self.state.choose_start_up_ms(ms);
                    self
                }

                /// Promises that the module's logic supply stays on during sleep, so that `wake` can be quick.
                ///
                /// After `sleep` or `deep_sleep`, `wake` then takes the 100 ms that the panel supply needs, plus the
                /// time to send what you drew or set meanwhile. It skips the reset pulse and the waits for the
                /// controller and the board. The controller keeps its RAM, so a display that draws in strips keeps its
                /// picture too. After `deep_sleep` the registers are written again, and a running scroll is restarted
                /// with all of its pixels.
                ///
                /// A failed call may mean that the module lost its supply. If any call has failed or was cancelled
                /// since the last `init` or `wake`, the next `wake` therefore does the whole start.
                ///
                /// Do not use this option if your board switches the module off during sleep.
                #[must_use]
                #[inline(always)]
                pub fn with_quick_wake(mut self) -> Self {
                    self.state.choose_quick_wake();
                    self
                }

                /// Adds the reset line, active low.
                ///
                /// If two displays share one, give it to neither: see
                /// [`pulse_reset`](crate::pulse_reset).
                #[doc(alias("reset"))]
                #[must_use]
                #[inline]
                pub fn with_reset<T: OutputPin>(self, reset: T) -> $display<DI, P, B, Pins<T, VCC, VDD>> {
                    self.map_pins(|Pins { vcc, vdd, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds the switch of the panel supply (VCC, or VBAT with a pump), high for on.
                /// Hand it over low.
                #[must_use]
                #[inline]
                pub fn with_vcc<T: OutputPin>(self, vcc: T) -> $display<DI, P, B, Pins<RESET, T, VDD>> {
                    self.map_pins(|Pins { reset, vdd, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds the switch of the logic supply, high for on. Hand it over low, and the
                /// reset line too.
                #[must_use]
                #[inline]
                pub fn with_vdd<T: OutputPin>(self, vdd: T) -> $display<DI, P, B, Pins<RESET, VCC, T>> {
                    self.map_pins(|Pins { reset, vcc, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds a second buffer, so that a flush sends only what differs from the glass,
                /// even if you clear and redraw everything. A console cannot have one.
                #[must_use]
                #[inline(always)]
                pub fn with_shadow(self) -> $display<DI, P, Shadowed<P, B>, Pins<RESET, VCC, VDD>>
                where
                    B: BorrowMut<Frame<P>>,
                {
                    self.shadowed(Shadow::new())
                }

                /// [`with_shadow`](Self::with_shadow), in memory that you lend.
                #[must_use]
                #[inline]
                pub fn with_shadow_in(
                    self,
                    shadow: &mut Shadow<P>,
                ) -> $display<DI, P, Shadowed<P, B, &mut Shadow<P>>, Pins<RESET, VCC, VDD>>
                where
                    B: BorrowMut<Frame<P>>,
                {
                    self.shadowed(shadow)
                }
            }

            impl<DI, P: Panel, B: Buffer<P>, W> $display<DI, P, B, W> {
                /// The present rotation.
                pub fn rotation(&self) -> Rotation {
                    self.state.rotation()
                }

                /// Whether the picture is mirrored.
                pub fn is_mirrored(&self) -> bool {
                    self.state.is_mirrored()
                }

                /// The interface, to read what it kept of an error.
                pub fn interface(&self) -> &DI {
                    &self.interface
                }

                /// The interface. The display does not learn of what you send through it.
                pub fn interface_mut(&mut self) -> &mut DI {
                    &mut self.interface
                }

                /// Gives back the interface and the pins, and leaves the module as it is.
                pub fn release(self) -> (DI, W) {
                    (self.interface, self.pins)
                }

                /// Exchanges the interface for another, and returns the display together with the old interface.
                ///
                /// The display keeps its picture, its settings and its reset and supply pins. If a call has failed,
                /// the repair still happens with the next call that sends. The new interface must lead to the same
                /// module.
                ///
                /// Pass `()` to lend the bus to other code. You can still draw meanwhile, and a call that would send
                /// does not compile. The display is moved, so lend it its frame with `from_frame` or `from_pixels` if
                /// the stack is small.
                #[must_use]
                #[inline]
                pub fn replace_interface<T>(self, interface: T) -> ($display<T, P, B, W>, DI) {
                    ($display { interface, pins: self.pins, state: self.state }, self.interface)
                }

                #[inline]
                fn map_pins<T>(self, change: impl FnOnce(W) -> T) -> $display<DI, P, B, T> {
                    $display { interface: self.interface, pins: change(self.pins), state: self.state }
                }

                #[inline(always)]
                fn shadowed<S: BorrowMut<Shadow<P>>>(self, shadow: S) -> $display<DI, P, Shadowed<P, B, S>, W>
                where
                    B: BorrowMut<Frame<P>>,
                {
                    // `init` and `take_over` send all of a new display's pixels anyway.
                    self.map_buffer(|frame| Shadowed::new(frame, shadow))
                        .unless_new(|state| state.buffer.invalidate())
                }

                #[inline(always)]
                fn oriented(mut self, rotation: Rotation, mirrored: bool) -> Self {
                    if self.state.is_new() {
                        self.state.choose_first_orientation(rotation, mirrored);
                    }
                    self.unless_new(|state| state.choose_orientation(rotation, mirrored))
                }

                /// It works on a copy. No reference to a new display then exists, and the compiler
                /// builds that in place, with no second frame on the stack.
                #[inline(always)]
                pub(super) fn unless_new(self, change: impl FnOnce(&mut State<P, B>)) -> Self {
                    if self.state.is_new() {
                        return self;
                    }
                    let mut copy = self.map_buffer(|buffer| buffer);
                    change(&mut copy.state);
                    copy
                }

                #[inline(always)]
                pub(super) fn map_buffer<T>(self, change: impl FnOnce(B) -> T) -> $display<DI, P, T, W> {
                    $display {
                        interface: self.interface,
                        pins: self.pins,
                        state: self.state.map_buffer(change),
                    }
                }
            }

            impl<DI, P: Panel, B: Buffer<P>, W> fmt::Debug for $display<DI, P, B, W> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_struct(stringify!($display))
                        .field("rotation", &self.rotation())
                        .field("mirrored", &self.is_mirrored())
                        .finish_non_exhaustive()
                }
            }
        };
    };
}
pub(super) use options;
