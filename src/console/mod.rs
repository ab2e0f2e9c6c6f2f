//! A buffer that takes what programs print, as a terminal does.

mod controls;
mod font;
mod page;
mod parser;
mod ring;

use core::{borrow::BorrowMut, fmt};

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{geometry::Point, pixelcolor::BinaryColor};

pub use self::font::ConsoleFont;
pub(crate) use self::{font::Colors, page::Cell};
use self::{page::Page, parser::Parser, ring::RingOffset};
use crate::{
    Error, PackedFont,
    buffer::{Buffer, Flushable, Frame, HoldsFrame, Region, WholeBuffer},
    draw::Surface,
    error::in_range,
    panel::{ColorOf, Panel},
};

/// The buffer type of a display that prints text like a terminal. It needs the feature `console`.
///
/// Create such a display with [`with_packed_console`](crate::Display::with_packed_console) or
/// [`with_console`](crate::Display::with_console).
///
/// ```
/// use core::fmt::Write;
///
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use ssd13xx::{Display, PackedFont, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (i2c, mut delay) = (module.i2c(), module.delay());
///
/// const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);
///
/// let mut console = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64).with_packed_console(&FONT);
/// console.init(&mut delay)?;
/// writeln!(console, "battery\t{} mV", 3712)?;
/// assert_eq!(console.cursor(), (0, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Text wraps at the right edge. At the bottom, everything scrolls up except for any [title
/// rows](crate::Display::set_title_rows). A character that the font lacks is [replaced as in other
/// text](crate::PackedFont#characters-that-it-lacks). You can also draw on a console and read its pixels. What you draw
/// scrolls with the text.
///
/// # Controls
///
/// An escape sequence may be split across several calls. Sequences that are not listed here, such as colours, are
/// ignored.
///
/// | Text | Does |
/// |---|---|
/// | `\n`, vertical tab, form feed | starts a new line |
/// | `\r`, backspace, `\t` | moves to the start of the line, one column back, or to the next tab stop; stops are four columns apart |
/// | `ESC[nA`, `B`, `C`, `D`, `E`, `F` | moves n cells up, down, right or left, or to the start of the line n below or above |
/// | `ESC[row;columnH` or `f`, `ESC[columnG`, `ESC[rowd` | moves there, counted from 1 |
/// | `ESC[s` and `ESC[u`, `ESC7` and `ESC8` | saves the cursor's position, and restores it |
/// | `ESC[K`, `ESC[1K`, `ESC[2K` | erases the line from the cursor on, up to the cursor, or entirely |
/// | `ESC[J`, `ESC[1J`, `ESC[2J` | erases the screen in the same three ways, including title rows |
/// | `ESC[nX` | erases n cells |
/// | `ESC[7m`, and `ESC[27m` or `ESC[0m` | starts and ends inverse video |
/// | `ESCc` | does the same as [`clear_text`](crate::Display::clear_text) |
///
/// # The cost of a new line
///
/// Where it can, the console lets the controller scroll the picture, so a new line sends only about one row of text.
/// That needs all of these conditions:
///
/// - The rotation is 0 or 180 degrees, and the controller is not an SH1107.
/// - The controller is an SSD1327, or the panel has 64 rows, or the heights of both the panel and the font are
///   multiples of 8.
/// - There are no title rows.
/// - You have not drawn on the console since the last `clear_text`.
///
/// Otherwise the console scrolls the framebuffer, and sends everything that changed.
pub struct Console<P: Panel, F = Frame<P>, T = &'static MonoFont<'static>> {
    pub(crate) page: Page<P, F, T>,
    parser: Parser,
}

/// A [`Console`] that uses a constant [`PackedFont`] of colour type `C`. Use this alias when you
/// name the display's type.
pub type PackedConsole<P, F = Frame<P>, C = BinaryColor> = Console<P, F, &'static PackedFont<'static, C>>;

impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> Console<P, F, T> {
    /// For a blank frame.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub(crate) fn new(frame: F, font: T) -> Self {
        Self { page: Page::new(frame, font), parser: Parser::NEW }
    }

    pub(crate) fn set_cursor(&mut self, cell: Cell) -> Result<(), Error> {
        in_range(cell.column < self.page.columns && cell.row < self.page.rows)?;
        self.page.move_to(cell);
        Ok(())
    }

    pub(crate) fn set_title_rows(&mut self, rows: u8) -> Result<(), Error> {
        in_range(rows < self.page.rows)?;
        if rows > 0 {
            self.page.ring().unroll();
        }
        self.page.title_rows = rows;
        Ok(())
    }

    pub(crate) fn clear(&mut self) {
        self.page.clear();
        self.parser = Parser::NEW;
    }
}

/// The console's own `fmt::Write`, kept out of the public API.
pub(crate) struct Printer<'a, P: Panel, F, T>(pub &'a mut Console<P, F, T>);

impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> fmt::Write for Printer<'_, P, F, T> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let Console { page, parser } = self.0;
        for action in text.chars().filter_map(|character| parser.take(character)) {
            page.act(action);
        }
        Ok(())
    }
}

impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> Buffer<P> for Console<P, F, T> {}
impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> WholeBuffer<P> for Console<P, F, T> {}

impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> HoldsFrame<P> for Console<P, F, T> {
    type Second = ();
    type FreeSecond = ();

    fn frame(&self) -> &Frame<P> {
        self.page.frame.borrow()
    }

    fn frame_mut(&mut self) -> &mut Frame<P> {
        self.page.ring().unroll();
        self.page.offset.is_pinned = true;
        self.page.frame.borrow_mut()
    }

    fn read(&self, point: Point) -> Option<ColorOf<P>> {
        self.page.offset.read(self.frame(), point)
    }
}

impl<P: Panel, F: BorrowMut<Frame<P>>, T: ConsoleFont<ColorOf<P>>> Flushable<P> for Console<P, F, T> {
    fn next_region(&mut self, max_bytes: usize) -> Option<Region> {
        self.page.frame.borrow_mut().next_region(max_bytes).map(|region| self.page.offset.cut::<P>(region))
    }

    fn sent(&mut self, region: Region) {
        self.page.frame.borrow_mut().sent(region);
    }

    fn bytes(&self) -> &[u8] {
        self.frame().raw()
    }

    fn invalidate(&mut self) {
        self.page.frame.borrow_mut().invalidate();
    }

    fn resend(&mut self) {
        self.page.frame.borrow_mut().resend();
    }

    fn is_written(&self) -> bool {
        self.frame().is_written()
    }

    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    fn set_transposed(&mut self, transposed: bool, is_blank: bool) {
        if transposed != self.frame().transposed() {
            // The grid changes shape, so the text cannot stay.
            if !is_blank {
                self.clear();
            }
            self.page.offset = RingOffset::default();
            self.page.title_rows = 0;
            self.page.frame.borrow_mut().set_transposed(transposed, true);
            self.page.count_cells();
        }
    }

    fn ram_line(&self, line: u8) -> u8 {
        self.page.offset.ram_line::<P>(line)
    }

    fn start_row(&self) -> u8 {
        self.page.offset.start_row
    }

    fn take_scrolled(&mut self) -> bool {
        core::mem::take(&mut self.page.offset.untold)
    }
}

impl<P: Panel, F, T> fmt::Debug for Console<P, F, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Console")
            .field("column", &self.page.next.column)
            .field("row", &self.page.next.row)
            .finish_non_exhaustive()
    }
}
