//! The one place that knows a canvas's origin, its clip and its quarter turn.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Block, Place, Surface, span::Span, surface::LayoutOf};
use crate::packed::wrapping_sum;

/// Where a canvas lies on its surface, along the buffer's axes.
#[derive(Debug)]
pub struct Bounds {
    /// The place of the canvas's (0, 0).
    origin: Point,
    columns: Span,
    rows: Span,
}

impl Bounds {
    const NOTHING: Self = Self { origin: Point::zero(), columns: Span::EMPTY, rows: Span::EMPTY };

    const fn of_a_picture(width: usize, height: usize) -> Self {
        Self { origin: Point::zero(), columns: Span::new(0, width), rows: Span::new(0, height) }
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
        Rectangle::new(turned(surface, Point::new(0, rows.start as i32)), turned_size(surface, size))
    }

    /// Where a point of the picture lies, if it is held.
    pub fn locate_in(surface: &S, point: Point) -> Option<Place> {
        place(turned(surface, point), Span::new(0, LayoutOf::<S>::WIDTH), Span::of(surface.rows()))
    }

    pub fn reborrow(&mut self) -> View<'_, S> {
        View { surface: self.surface, bounds: self.bounds }
    }

    /// The bounds of a window on `area`.
    pub fn part(&self, area: &Rectangle) -> Bounds {
        // The window's own coordinates must fit an `i32`, across any screen.
        let is_in_reach =
            |clipped: &Clipped| clipped.hidden.width.max(clipped.hidden.height) < i32::MAX as u32 - 256;
        let Some(Clipped { block, hidden }) = self.clip(area).filter(is_in_reach) else {
            return Bounds::NOTHING;
        };
        let columns = Span::of(block.columns);
        let rows = Span::of(block.rows);
        Bounds {
            origin: Point::new(columns.start - hidden.width as i32, rows.start - hidden.height as i32),
            columns,
            rows,
        }
    }

    /// The buffer's columns that may be drawn on.
    #[inline(always)]
    pub fn columns(&self) -> Span {
        self.bounds.columns
    }

    #[inline(always)]
    pub fn rows(&self) -> Span {
        let is_a_strip = S::HELD_LINES < LayoutOf::<S>::LINES;
        if is_a_strip {
            self.bounds.rows.within(Span::of(self.surface.rows())).unwrap_or(Span::EMPTY)
        } else {
            self.bounds.rows
        }
    }

    /// From the picture's axes to the buffer's, or back.
    pub fn turn(&self, point: Point) -> Point {
        turned(self.surface, point)
    }

    pub fn turn_size(&self, size: Size) -> Size {
        turned_size(self.surface, size)
    }

    /// Takes a point of the canvas to the whole picture. Far off the screen, coordinates wrap.
    pub fn in_picture(&self, point: Point) -> Point {
        wrapping_sum(point, self.turn(self.bounds.origin))
    }

    /// Where a [turned](Self::turn) point of the canvas lies, if it is visible.
    #[inline(always)]
    pub fn locate(&self, point: Point) -> Option<Place> {
        self.locate_on_surface(self.on_surface(point))
    }

    /// Takes a [turned](Self::turn) point of the canvas to the surface. Far off the screen, coordinates wrap.
    pub fn on_surface(&self, point: Point) -> Point {
        wrapping_sum(point, self.bounds.origin)
    }

    #[inline(always)]
    pub fn locate_on_surface(&self, point: Point) -> Option<Place> {
        place(point, self.columns(), self.rows())
    }

    /// The visible columns as the canvas counts them. Clipping to these comes before any sum that could overflow.
    #[inline(always)]
    pub fn own_columns(&self) -> Span {
        self.columns().moved(self.bounds.origin.x.wrapping_neg())
    }

    #[inline(always)]
    pub fn own_rows(&self) -> Span {
        self.rows().moved(self.bounds.origin.y.wrapping_neg())
    }

    /// What is visible of an area of the canvas.
    #[inline(always)]
    pub fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        let corner = self.turn(area.top_left);
        let size = self.turn_size(area.size);
        let columns = self.own_columns().covered(corner.x, size.width)?;
        let rows = self.own_rows().covered(corner.y, size.height)?;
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

#[inline(always)]
fn place(point: Point, columns: Span, rows: Span) -> Option<Place> {
    let is_visible = columns.contains(point.x) && rows.contains(point.y);
    is_visible.then_some(Place { column: point.x as usize, row: point.y as usize })
}

fn turned(surface: &impl Surface, point: Point) -> Point {
    if surface.transposed() { Point::new(point.y, point.x) } else { point }
}

fn turned_size(surface: &impl Surface, size: Size) -> Size {
    if surface.transposed() { Size::new(size.height, size.width) } else { size }
}
