//! A canvas's origin, clip rectangle and rotation. Painters ask for these, and some then clip their own rows and
//! columns.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Block, Place, Surface, span::Span, surface::LayoutOf};
use crate::packed::{swapped_if, wrapping_sum};

/// Where a canvas lies on its surface, along the buffer's axes.
#[derive(Debug)]
pub struct Bounds {
    /// The place of the canvas's (0, 0).
    pub origin: Point,
    pub columns: Span,
    pub rows: Span,
}

impl Bounds {
    pub const NOTHING: Self = Self { origin: Point::zero(), columns: Span::EMPTY, rows: Span::EMPTY };

    const fn of_a_picture(width: usize, height: usize) -> Self {
        Self { origin: Point::zero(), columns: Span::new(0, width), rows: Span::new(0, height) }
    }

    /// The visible columns as the canvas counts them. Clipping to these comes before any sum that could overflow.
    pub fn own_columns(&self) -> Span {
        self.columns.moved(self.origin.x.wrapping_neg())
    }

    pub fn own_rows(&self) -> Span {
        self.rows.moved(self.origin.y.wrapping_neg())
    }
}

/// What is visible of an area.
#[derive(Debug)]
pub struct Clipped {
    pub block: Block,
    /// How many of the area's columns and rows come before the block.
    pub hidden: Size,
}

/// A surface as a canvas sees it.
#[derive(Debug)]
pub struct View<'a, S> {
    pub surface: &'a mut S,
    pub bounds: &'a Bounds,
}

impl<'a, S: Surface> View<'a, S> {
    pub fn of(surface: &'a mut S) -> Self {
        Self { surface, bounds: const { &Bounds::of_a_picture(LayoutOf::<S>::WIDTH, LayoutOf::<S>::HEIGHT) } }
    }

    /// The size of the picture, of which `surface` may hold only a part.
    pub fn size_of(surface: &S) -> Size {
        turned_size(surface, Size::new(LayoutOf::<S>::WIDTH as u32, LayoutOf::<S>::HEIGHT as u32))
    }

    /// The part of the picture that `surface` holds.
    pub fn area_of(surface: &S) -> Rectangle {
        let rows = surface.rows();
        let size = Size::new(LayoutOf::<S>::WIDTH as u32, rows.len() as u32);
        Rectangle::new(
            swapped_if(surface.transposed(), Point::new(0, rows.start as i32)),
            turned_size(surface, size),
        )
    }

    /// Where a point of the picture lies, if it is held.
    pub fn locate_in(surface: &S, point: Point) -> Option<Place> {
        place(
            swapped_if(surface.transposed(), point),
            Span::new(0, LayoutOf::<S>::WIDTH),
            Span::of(surface.rows()),
        )
    }

    /// The bounds of a window on `area`, unless none of it is visible.
    pub fn part(&self, area: &Rectangle) -> Option<Bounds> {
        let Clipped { block, hidden } = self.clip(area)?;
        // The window's own coordinates must fit an `i32`, across any screen.
        if hidden.width.max(hidden.height) >= i32::MAX as u32 - 256 {
            return None;
        }
        let columns = Span::of(block.columns);
        let rows = Span::of(block.rows);
        let origin = Point::new(columns.start - hidden.width as i32, rows.start - hidden.height as i32);
        Some(Bounds { origin, columns, rows })
    }

    /// The buffer's columns that may be drawn on.
    pub fn columns(&self) -> Span {
        self.bounds.columns
    }

    pub fn rows(&self) -> Span {
        let is_a_strip = S::HELD_LINES < LayoutOf::<S>::LINES;
        if is_a_strip {
            self.bounds.rows.within(Span::of(self.surface.rows())).unwrap_or(Span::EMPTY)
        } else {
            self.bounds.rows
        }
    }

    /// From the picture's axes to the buffer's, or back.
    fn turn(&self, point: Point) -> Point {
        swapped_if(self.surface.transposed(), point)
    }

    pub fn turn_size(&self, size: Size) -> Size {
        turned_size(self.surface, size)
    }

    /// Takes a point of the canvas to the whole picture. Far off the screen, coordinates wrap.
    pub fn in_picture(&self, point: Point) -> Point {
        wrapping_sum(point, self.turn(self.bounds.origin))
    }

    /// Where a point of the canvas lies, if it is visible.
    // Inlining saves 5% of the instructions in a frame that embedded-graphics draws.
    #[inline(always)]
    pub fn locate(&self, point: Point) -> Option<Place> {
        place(wrapping_sum(self.turn(point), self.bounds.origin), self.columns(), self.rows())
    }

    /// What may be drawn on, along the buffer's axes or across them.
    pub fn bounds_swapped_if(&self, is_swapped: bool) -> Bounds {
        let Bounds { origin, columns, .. } = *self.bounds;
        if is_swapped {
            Bounds { origin: Point::new(origin.y, origin.x), columns: self.rows(), rows: columns }
        } else {
            Bounds { origin, columns, rows: self.rows() }
        }
    }

    /// The same along the picture's axes.
    pub fn shown(&self) -> Bounds {
        self.bounds_swapped_if(self.surface.transposed())
    }

    /// What is visible of an area of the canvas.
    pub fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        let corner = self.turn(area.top_left);
        let size = self.turn_size(area.size);
        let bounds = self.bounds_swapped_if(false);
        let rows = bounds.own_rows().covered(corner.y, size.height)?;
        let columns = bounds.own_columns().covered(corner.x, size.width)?;
        let origin = self.bounds.origin;
        Some(Clipped {
            block: Block { columns: columns.moved(origin.x).range(), rows: rows.moved(origin.y).range() },
            hidden: Size::new(
                columns.start.wrapping_sub(corner.x) as u32,
                rows.start.wrapping_sub(corner.y) as u32,
            ),
        })
    }
}

fn place(point: Point, columns: Span, rows: Span) -> Option<Place> {
    let is_visible = columns.contains(point.x) && rows.contains(point.y);
    is_visible.then_some(Place { column: point.x as usize, row: point.y as usize })
}

fn turned_size(surface: &impl Surface, size: Size) -> Size {
    if surface.transposed() { Size::new(size.height, size.width) } else { size }
}
