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

/// Which way a scroll moves sideways.
///
/// The datasheets do not say how their "right" relates to the order of the columns. This crate
/// and its emulator take it as towards higher column addresses, as most drivers do. That is
/// unconfirmed: if your panel goes the other way, choose the other value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Away from column 0.
    Right,
}

/// A scroll for controller `C`, to pass to [`start_scroll`](crate::Display::start_scroll).
///
/// Rows and columns are those of the glass: the picture's y and x, but under a quarter turn its x
/// and y. Sideways, the picture goes round the chip's whole RAM, so narrower glass shows a blank
/// gap before it returns.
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
    /// Moves every row sideways.
    ///
    /// The SSD1327's datasheet leaves open whether its step is one pixel or two.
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

    /// Moves only these rows sideways. On a mono chip they begin and end on a multiple of 8, or at
    /// the end of the glass.
    pub fn with_rows(self, rows: Range<u32>) -> Self {
        Self { rows: Some(ShortRange::new(rows)), ..self }
    }
}

impl<C: HasDiagonalScroll> Scroll<C> {
    /// Moves the picture sideways, and `rows_per_step` up. One row less than the vertical area has
    /// moves it down.
    pub fn diagonal(direction: Direction, speed: C::Speed, rows_per_step: u8) -> Self {
        Self { rows_per_step: Some(rows_per_step), ..Self::horizontal(direction, speed) }
    }

    /// Moves only these rows upwards. A horizontal scroll takes no notice.
    pub fn with_vertical_area(self, rows: Range<u32>) -> Self {
        Self { vertical_area: Some(ShortRange::new(rows)), ..self }
    }
}

impl<C: HasVerticalScroll> Scroll<C> {
    /// Moves the picture `rows_per_step` up, and not sideways.
    pub fn vertical(speed: C::Speed, rows_per_step: u8) -> Self {
        Self { columns_per_step: None, ..Self::diagonal(Direction::Right, speed, rows_per_step) }
    }
}

impl<C: HasScrollColumns> Scroll<C> {
    /// Moves only these columns sideways, and wraps within them. On the SSD1327 they begin and end
    /// on a RAM byte: at even numbers, on all of this crate's panels.
    ///
    /// The datasheets leave open whether the limits follow the order of the columns. This crate
    /// takes it that they do.
    pub fn with_columns(self, columns: Range<u32>) -> Self {
        Self { columns: Some(ShortRange::new(columns)), ..self }
    }
}

impl Scroll<Ssd1305> {
    /// Moves 1 to 4 columns a step. A vertical scroll takes no notice.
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
