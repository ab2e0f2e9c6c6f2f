//! The calls of a display that prints text.

use core::{
    borrow::BorrowMut,
    fmt::{self, Write},
};

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_graphics::mono_font::MonoFont;

use super::{AsyncDisplay, ControlPins, Display, PolledDisplay};
use crate::{
    DrawsOn, Error, PackedFont,
    buffer::{Buffer, Frame},
    console::{Cell, Colors, Console, ConsoleFont, Printer},
    panel::{ColorOf, Panel},
};

macro_rules! becomes_a_console {
    ($display:ident) => {
        impl<DI, P: Panel, F: Buffer<P> + BorrowMut<Frame<P>>, W> $display<DI, P, F, W> {
            /// Turns the display into a text [`Console`], and clears it.
            ///
            /// This needs the feature `console`, and a display without a shadow buffer. Each cell is as wide as the
            /// font's widest character, so a monospaced font looks best. Every character that you print is sent again,
            /// even if the screen already shows it.
            #[doc(alias("into_terminal_mode", "TerminalMode"))]
            #[must_use]
            #[inline(always)] // Avoids a copy of the framebuffer on the stack.
            pub fn with_packed_console<'a, C: DrawsOn<ColorOf<P>>>(
                self,
                font: &'a PackedFont<'a, C>,
            ) -> $display<DI, P, Console<P, F, &'a PackedFont<'a, C>>, W> {
                self.into_console(font)
            }

            /// Turns the display into a text [`Console`] that uses one of embedded-graphics' fonts directly.
            ///
            /// It prints several times more slowly than [`with_packed_console`](Self::with_packed_console).
            #[must_use]
            #[inline] // Avoids a copy of the framebuffer on the stack.
            pub fn with_console(self, font: &'static MonoFont<'static>) -> $display<DI, P, Console<P, F>, W> {
                self.into_console(font)
            }

            #[inline] // Avoids a copy of the framebuffer on the stack.
            fn into_console<T: ConsoleFont<ColorOf<P>>>(
                self,
                font: T,
            ) -> $display<DI, P, Console<P, F, T>, W> {
                self.map_buffer(|frame| Console::new(frame, font)).unless_new(|state| state.buffer.clear())
            }
        }

        impl<DI, P: Panel, F, T, W> $display<DI, P, Console<P, F, T>, W> {
            fn drawn(&self) -> &Console<P, F, T> {
                &self.state.buffer
            }

            fn drawn_mut(&mut self) -> &mut Console<P, F, T> {
                self.state.buffer_to_draw_on()
            }
        }
    };
}

becomes_a_console!(Display);
becomes_a_console!(AsyncDisplay);

macro_rules! console {
    ($display:ident) => {
        /// The text console. These methods send nothing to the controller.
        impl<DI, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W>
            $display<DI, P, Console<P, F, T>, W>
        {
            /// Returns how many columns and rows of characters fit on the screen.
            pub fn text_size(&self) -> (u8, u8) {
                (self.drawn().page.columns, self.drawn().page.rows)
            }

            /// Returns the cursor's column and row, counted from 0.
            #[doc(alias("position"))]
            pub fn cursor(&self) -> (u8, u8) {
                let Cell { column, row } = self.drawn().page.cursor();
                (column, row)
            }

            /// Moves the cursor.
            ///
            /// # Errors
            ///
            /// It returns [`Error::OutOfRange`] for a position outside the [`text_size`](Self::text_size).
            #[doc(alias("set_position"))]
            pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error> {
                self.drawn_mut().set_cursor(Cell { column, row })
            }

            /// Stops the top `rows` of text from scrolling, so that you can print a title there.
            ///
            /// Changing between landscape and portrait sets this back to 0.
            ///
            /// # Errors
            ///
            /// It returns [`Error::OutOfRange`] if no row would be left to scroll.
            pub fn set_title_rows(&mut self, rows: u8) -> Result<(), Error> {
                self.drawn_mut().set_title_rows(rows)
            }

            /// Sets the colours of the characters that you print from now on. Empty cells stay dark.
            pub fn set_text_colors(&mut self, text: ColorOf<P>, background: ColorOf<P>) {
                self.drawn_mut().page.colors = Colors { text, background };
            }

            /// Clears the screen, and moves the cursor to the top left. The change shows at the next flush, print or poll.
            ///
            /// It also ends inverse video and any unfinished escape sequence.
            pub fn clear_text(&mut self) {
                self.drawn_mut().clear();
            }

            fn typeset(&mut self, text: impl fmt::Display) -> fmt::Result {
                write!(Printer(self.drawn_mut()), "{text}")
            }
        }
    };
}

console!(Display);
console!(AsyncDisplay);
console!(PolledDisplay);

impl<DI: WriteOnlyDataCommand, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W: ControlPins>
    Display<DI, P, Console<P, F, T>, W>
{
    /// Prints a `&str`, a number or `format_args!`, and flushes.
    ///
    /// # Errors
    ///
    /// It fails in the same cases as [`flush`](Self::flush). The text is kept, so repeat the flush and not the print.
    #[doc(alias("print_char"))]
    pub fn print(&mut self, text: impl fmt::Display) -> Result<(), Error> {
        // Only `text` itself can fail here, and what it wrote until then is shown.
        let _ = self.typeset(text);
        self.flush()
    }
}

impl<
    DI: AsyncWriteOnlyDataCommand,
    P: Panel,
    F: BorrowMut<Frame<P>>,
    T: ConsoleFont<ColorOf<P>>,
    W: ControlPins,
> AsyncDisplay<DI, P, Console<P, F, T>, W>
{
    /// Prints a `&str`, a number or `format_args!`, and flushes. See [`Display::print`].
    pub async fn print(&mut self, text: impl fmt::Display) -> Result<(), Error> {
        let _ = self.typeset(text);
        self.flush().await
    }
}

/// `write!` prints and flushes. If it fails, call [`flush`](Display::flush), which either sends the text or returns the
/// real error.
impl<DI: WriteOnlyDataCommand, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W: ControlPins>
    Write for Display<DI, P, Console<P, F, T>, W>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_fmt(format_args!("{text}"))
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> fmt::Result {
        self.typeset(text)?;
        self.flush().map_err(|_| fmt::Error)
    }
}

/// `write!` cannot wait for the bus, so it only prints into the framebuffer. Follow it with
/// [`flush`](AsyncDisplay::flush), or use [`print`](AsyncDisplay::print) instead.
impl<DI, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W> Write
    for AsyncDisplay<DI, P, Console<P, F, T>, W>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.typeset(text)
    }
}

impl<DI, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W>
    PolledDisplay<DI, P, Console<P, F, T>, W>
{
    /// Prints a `&str`, a number or `format_args!` into the framebuffer. [`poll`](Self::poll) then sends it.
    pub fn print(&mut self, text: impl fmt::Display) {
        let _ = self.typeset(text);
    }
}

/// `write!` prints into the framebuffer, as [`print`](PolledDisplay::print) does.
impl<DI, P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>, W> Write
    for PolledDisplay<DI, P, Console<P, F, T>, W>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.typeset(text)
    }
}
