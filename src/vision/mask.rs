//! The parts of a picture that matching leaves out: black bars, and what moves by itself.

use super::matching::warp::Point;
use super::size::{Region, Size};

/// How many columns of cells a picture is divided into, to mark movement.
const CELL_COLUMNS: usize = 32;
/// How many rows of cells a picture is divided into.
const CELL_ROWS: usize = 20;
/// A square is left out if more than this share of its cells move.
const MAX_MOVING_SHARE: f64 = 0.2;

/// One value for each cell of a picture, row by row.
#[derive(Clone, Debug, PartialEq)]
pub struct Cells<T> {
    size: Size,
    pub values: Vec<T>,
}

impl<T: Clone + Default> Cells<T> {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            values: vec![T::default(); CELL_COLUMNS * CELL_ROWS],
        }
    }

    /// The numbers of the cells that a square touches. Its middle is in pixels from the picture's centre.
    pub fn under(&self, middle: Point, half_side: f64) -> impl Iterator<Item = usize> + use<T> {
        let span = |middle: f64, length: usize, cells: usize| {
            let cell = |place: f64| {
                (((place / length as f64 + 0.5) * cells as f64) as usize).min(cells - 1)
            };
            cell(middle - half_side)..=cell(middle + half_side)
        };
        let columns = span(middle.x, self.size.width, CELL_COLUMNS);
        span(middle.y, self.size.height, CELL_ROWS).flat_map(move |row| {
            columns
                .clone()
                .map(move |column| row * CELL_COLUMNS + column)
        })
    }

    /// The numbers of a cell and of the eight around it.
    pub fn around(cell: usize) -> impl Iterator<Item = usize> {
        let span = |at: usize, cells: usize| at.saturating_sub(1)..=(at + 1).min(cells - 1);
        span(cell / CELL_COLUMNS, CELL_ROWS).flat_map(move |row| {
            span(cell % CELL_COLUMNS, CELL_COLUMNS).map(move |column| row * CELL_COLUMNS + column)
        })
    }
}

/// What is left out of one picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Mask {
    /// The picture without its black bars.
    pub lit: Region,
    /// For each cell, whether the scene moves there.
    pub moving: Cells<bool>,
}

impl Mask {
    /// Whether a square is left out. Its middle is in pixels from the picture's centre.
    pub fn hides(&self, middle: Point, half_side: f64) -> bool {
        let Size { width, height } = self.moving.size;
        let touches_a_bar = |middle: f64, start: usize, lit: usize, length: usize| {
            let middle = middle + length as f64 / 2.0;
            start > 0 && middle - half_side < start as f64
                || start + lit < length && middle + half_side > (start + lit) as f64
        };
        let cells = || self.moving.under(middle, half_side);
        touches_a_bar(middle.x, self.lit.x, self.lit.width, width)
            || touches_a_bar(middle.y, self.lit.y, self.lit.height, height)
            || cells().filter(|cell| self.moving.values[*cell]).count() as f64
                > MAX_MOVING_SHARE * cells().count() as f64
    }
}
