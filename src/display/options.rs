//! Choosing a display's options, and taking it apart: the same for both kinds.
//!
//! Everything that creates a display or passes it by value is inlined. That avoids a copy of the framebuffer on the
//! stack.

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

            /// Options. You can add any of these, in any order, before `init`.
            impl<DI, P: Panel, B: Buffer<P>, RESET, VCC, VDD> $display<DI, P, B, Pins<RESET, VCC, VDD>> {
                /// Rotates the picture clockwise.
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

                /// Chooses between the controller's charge pump and an external panel supply.
                ///
                /// Some panel types have another contrast and precharge for each supply. A value that you have set
                /// yourself stays. If you call this after `init`, you have to call `init` again.
                #[must_use]
                #[inline(always)]
                pub fn with_supply(mut self, supply: Supply) -> Self
                where
                    P::Controller: HasChargePump,
                {
                    self.state.choose_supply(supply);
                    self
                }

                /// Sets how long `init` and `wake` wait for the board to start, before they send their first byte.
                ///
                /// The default is 100 ms, or 10 ms after the pulse if the display has a reset pin. The wait is never
                /// shorter than the controller needs, so 0 gives the fastest possible start.
                ///
                /// If the module does not answer after that wait, the driver tries again every 200 ms. It does so twice,
                /// or three times with a reset pin, but not at all if `ms` is 0. It can only tell on I2C, so a slow board
                /// on any other bus needs this option.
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

                /// Adds the module's reset pin, which is active low. `init` and `wake` then pulse it.
                ///
                /// The pulse also resets any other module on the same line. If two displays share a line, give the pin
                /// to neither, and call [`pulse_reset`](crate::pulse_reset) instead.
                #[doc(alias("reset"))]
                #[must_use]
                #[inline]
                pub fn with_reset<T: OutputPin>(self, reset: T) -> $display<DI, P, B, Pins<T, VCC, VDD>> {
                    self.map_pins(|Pins { vcc, vdd, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds a pin that switches the panel supply, which is VCC, or VBAT on a module with a charge pump.
                ///
                /// High means on. Create the pin low.
                #[must_use]
                #[inline]
                pub fn with_vcc<T: OutputPin>(self, vcc: T) -> $display<DI, P, B, Pins<RESET, T, VDD>> {
                    self.map_pins(|Pins { reset, vdd, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds a pin that switches the logic supply.
                ///
                /// High means on. Create this pin low, and the reset pin too. If your switch is on when its pin is low,
                /// [invert the pin](crate::manual::wiring#a-switch-that-is-on-when-its-pin-is-low).
                #[must_use]
                #[inline]
                pub fn with_vdd<T: OutputPin>(self, vdd: T) -> $display<DI, P, B, Pins<RESET, VCC, T>> {
                    self.map_pins(|Pins { reset, vcc, .. }| Pins { reset, vcc, vdd })
                }

                /// Adds a shadow buffer, which holds a copy of what the screen shows.
                ///
                /// A flush then sends only the pixels that differ, even if you clear and redraw everything. This
                /// doubles the RAM used for pixels. A console cannot have a shadow buffer.
                #[must_use]
                #[inline(always)]
                pub fn with_shadow(self) -> $display<DI, P, Shadowed<P, B>, Pins<RESET, VCC, VDD>>
                where
                    B: BorrowMut<Frame<P>>,
                {
                    self.shadowed(Shadow::new())
                }

                /// Adds a shadow buffer as [`with_shadow`](Self::with_shadow) does, but borrows its memory from you.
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
                /// Returns the current rotation.
                pub fn rotation(&self) -> Rotation {
                    self.state.rotation()
                }

                /// Returns whether the picture is mirrored.
                pub fn is_mirrored(&self) -> bool {
                    self.state.is_mirrored()
                }

                /// Returns the interface, for example to read [`last_error`](crate::bus::I2c::last_error).
                pub fn interface(&self) -> &DI {
                    &self.interface
                }

                /// Returns the interface mutably. The display does not know about anything that you send through it.
                pub fn interface_mut(&mut self) -> &mut DI {
                    &mut self.interface
                }

                /// Gives back the interface and the pins, and sends nothing to the module.
                ///
                /// The framebuffer and the settings are lost. To keep them, use
                /// [`replace_interface`](Self::replace_interface).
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

                /// Applies `change` to a copy. So no reference to a new display ever exists, which lets the compiler
                /// build it in place and avoids a copy of the framebuffer on the stack.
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
