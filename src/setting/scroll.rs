//! A scroll that the chip carries out by itself.

use core::{marker::PhantomData, ops::Range};

use crate::{
    Error,
    controller::{
        Axis, HasDiagonalScroll, HasScroll, HasScrollColumns, HasVerticalScroll, Orientation, RamArea,
        ScrollSetup, Ssd1305, VerticalArea,
    },
    error::in_range,
    panel::{Layout, Panel},
};

/// The direction of a horizontal scroll.
///
/// The datasheets do not say which way their "right" goes. Like most drivers, this crate and its emulator assume that
/// it is towards higher column addresses. That is not confirmed, so choose the other value if your panel scrolls the
/// wrong way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Away from column 0.
    Right,
}

/// A hardware scroll for controller `C`. Pass it to [`start_scroll`](crate::Display::start_scroll).
///
/// Its rows and columns are those of the panel itself. On a display that is rotated by 90 or 270 degrees, rows are
/// therefore the picture's x, and columns its y.
///
/// A horizontal scroll wraps around the controller's whole RAM. On a panel that is narrower than that, a blank gap
/// passes before the picture comes back.
///
/// ```
/// use ssd13xx::controller::Ssd1306Speed;
/// use ssd13xx::setting::{Direction, Scroll};
/// # use ssd13xx::{Display, bus, panel, sim};
/// # let module = sim::Module::new(sim::Glass::SSD1306_128X64);
/// # let mut display = Display::new(bus::I2c::new(module.i2c()), panel::Ssd1306_128x64);
/// # display.init(&mut module.delay())?;
///
/// display.start_scroll(Scroll::horizontal(Direction::Left, Ssd1306Speed::Frames5).with_rows(48..64))?;
/// # assert!(module.registers().is_scrolling());
/// display.stop_scroll()?;
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Scroll<C> {
    direction: Direction,
    interval: u8,
    /// None for a scroll straight up.
    columns_per_step: Option<u8>,
    /// None for a scroll straight sideways.
    rows_per_step: Option<u8>,
    rows: Option<ShortRange>,
    columns: Option<ShortRange>,
    vertical_area: Option<ShortRange>,
    controller: PhantomData<C>,
}

/// A range in few bytes. What does not fit is beyond every chip, and stays so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ShortRange(u8, u8);

impl ShortRange {
    fn new(range: Range<u32>) -> Self {
        Self(range.start.min(255) as u8, range.end.min(255) as u8)
    }

    /// The range, which must lie in `0..limit` and not be empty; all of that if there is none.
    fn within(span: Option<Self>, limit: usize) -> Result<Range<usize>, Error> {
        let range = span.map_or(0..limit, |Self(start, end)| start.into()..end.into());
        in_range(range.start < range.end && range.end <= limit).map(|()| range)
    }
}

impl<C: HasScroll> Scroll<C> {
    /// Creates a scroll that moves every row sideways.
    ///
    /// The SSD1327's datasheet does not say whether one step is one pixel or two.
    pub fn horizontal(direction: Direction, speed: C::Speed) -> Self {
        Self {
            direction,
            interval: speed.into(),
            columns_per_step: Some(1),
            rows_per_step: None,
            rows: None,
            columns: None,
            vertical_area: None,
            controller: PhantomData,
        }
    }

    /// Limits the sideways movement to these rows.
    ///
    /// On a monochrome controller, the range must start at a multiple of 8. It must end at a multiple of 8, or at the
    /// end of the panel.
    pub fn with_rows(self, rows: Range<u32>) -> Self {
        Self { rows: Some(ShortRange::new(rows)), ..self }
    }
}

impl<C: HasDiagonalScroll> Scroll<C> {
    /// Creates a scroll that moves the picture sideways, and also up by `rows_per_step`.
    ///
    /// To move it down by one row per step, pass the height of the vertical area minus one.
    pub fn diagonal(direction: Direction, speed: C::Speed, rows_per_step: u8) -> Self {
        Self { rows_per_step: Some(rows_per_step), ..Self::horizontal(direction, speed) }
    }

    /// Limits the upward movement to these rows. This has no effect on a horizontal scroll.
    pub fn with_vertical_area(self, rows: Range<u32>) -> Self {
        Self { vertical_area: Some(ShortRange::new(rows)), ..self }
    }
}

impl<C: HasVerticalScroll> Scroll<C> {
    /// Creates a scroll that moves the picture straight up by `rows_per_step`.
    pub fn vertical(speed: C::Speed, rows_per_step: u8) -> Self {
        Self { columns_per_step: None, ..Self::diagonal(Direction::Right, speed, rows_per_step) }
    }
}

impl<C: HasScrollColumns> Scroll<C> {
    /// Limits the sideways movement to these columns. The picture wraps around within them.
    ///
    /// The SSD1327 stores two columns in a byte, so there the range must start and end on a byte. On all of this
    /// crate's panel types, that means at even numbers.
    ///
    /// The datasheets do not say whether these limits are flipped together with the picture. This crate assumes that
    /// they are.
    pub fn with_columns(self, columns: Range<u32>) -> Self {
        Self { columns: Some(ShortRange::new(columns)), ..self }
    }
}

impl Scroll<Ssd1305> {
    /// Sets how many columns each step moves, from 1 to 4. This has no effect on a vertical scroll.
    pub fn with_columns_per_step(self, columns: u8) -> Self {
        Self { columns_per_step: self.columns_per_step.map(|_| columns), ..self }
    }
}

impl<C: HasScroll> Scroll<C> {
    /// Checks the scroll against the glass, and takes it to RAM coordinates.
    pub(crate) fn setup<P: Panel<Controller = C>>(
        &self,
        orientation: Orientation,
    ) -> Result<ScrollSetup, Error> {
        let height = Layout::<P>::HEIGHT;
        let line = Layout::<P>::ROWS_PER_LINE;
        let byte = Layout::<P>::COLUMNS_PER_BYTE;
        let rows = ShortRange::within(self.rows, height)?;
        in_range(rows.start % line == 0 && (rows.end % line == 0 || rows.end == height))?;

        let columns = if self.columns.is_some() {
            let first = Layout::<P>::first_in_ram(Axis::X, orientation);
            let columns = ShortRange::within(self.columns, Layout::<P>::WIDTH)?;
            first + columns.start..first + columns.end
        } else {
            0..P::Controller::FACTS.ram_columns as usize
        };
        in_range(columns.start % byte == 0 && columns.end % byte == 0)?;
        in_range(self.columns_per_step.is_none_or(|columns| (1..=4).contains(&columns)))?;

        let area = ShortRange::within(self.vertical_area, height)?;
        in_range(self.rows_per_step.is_none_or(|rows| usize::from(rows) < area.len()))?;

        Ok(ScrollSetup {
            leftwards: self.direction == Direction::Left,
            columns_per_step: self.columns_per_step.unwrap_or(0),
            rows_per_step: self.rows_per_step.unwrap_or(0),
            interval: self.interval,
            window: RamArea {
                first_line: (rows.start / line) as u8,
                last_line: ((rows.end - 1) / line) as u8,
                first_byte: (columns.start / byte) as u8,
                last_byte: (columns.end / byte - 1) as u8,
            },
            vertical_area: self
                .rows_per_step
                .map(|_| VerticalArea { top: area.start as u8, rows: area.len() as u8 }),
        })
    }
}
