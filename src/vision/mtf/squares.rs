//! Finds the sides of dark squares on a lighter ground.

use crate::vision::{Picture, Point, Region, Size};

/// A pixel is dark below this share of the brightest place near it.
const DARK: f32 = 0.62;
/// The brightest place is looked for in cells, of which the picture's shorter side has this many.
const CELLS: usize = 12;
/// The shortest side of a usable square, in pixels. A smaller square has too few rows to measure.
const MIN_SIDE: f64 = 13.0;
/// The largest ratio of a rectangle's long side to its short side.
const MAX_OBLONG: f64 = 4.0;
/// At least this share of a shape must lie inside the rectangle that fits it. A disc has 0.89.
const MIN_INSIDE: f64 = 0.93;
/// This share of each side is measured, away from the corners.
const USED_LENGTH: f64 = 0.7;
/// The largest `Side::room`, in pixels.
const MOST_ROOM: f64 = 72.0;

/// The strip of a picture about one side of a square.
pub struct Side {
    pub middle: Point,
    /// The unit normal.
    pub outwards: Point,
    half_length: f64,
    /// How far the strip reaches to each side of the edge, in pixels.
    room: f64,
}

impl Side {
    pub fn holds(&self, point: Point) -> bool {
        let offset = point - self.middle;
        offset.dot(self.outwards).abs() <= self.room
            && offset.dot(self.outwards.perpendicular()).abs() <= self.half_length
    }

    /// The part of a picture that holds the strip.
    pub fn bounds(&self, size: Size) -> Region {
        let (across, down) = (self.outwards.x.abs(), self.outwards.y.abs());
        let span = |middle: f64, half: f64, length: usize| {
            let first = ((middle - half).max(0.0) as usize).min(length - 1);
            (first, ((middle + half) as usize + 2).min(length) - first)
        };
        let (x, width) = span(
            self.middle.x,
            across * self.room + down * self.half_length,
            size.width,
        );
        let (y, height) = span(
            self.middle.y,
            down * self.room + across * self.half_length,
            size.height,
        );
        Region {
            x,
            y,
            width,
            height,
        }
    }
}

/// Which pixels are dark, row by row. Each is judged by the mean of its neighbours, which leaves out noise.
fn dark_pixels(picture: &Picture) -> Vec<bool> {
    let Size { width, height } = picture.size();
    let pixels = picture.brightness();
    let mut sums = vec![u16::MAX; width * height];
    for y in 1..height - 1 {
        let [above, here, below] = [y - 1, y, y + 1].map(|y| &pixels[y * width..][..width]);
        let columns: Vec<u16> = (0..width)
            .map(|x| u16::from(above[x]) + u16::from(here[x]) + u16::from(below[x]))
            .collect();
        for (sum, [left, middle, right]) in sums[y * width + 1..]
            .iter_mut()
            .zip(columns.array_windows())
        {
            *sum = left + middle + right;
        }
    }
    let cell = width.min(height).div_ceil(CELLS);
    let (columns, rows) = (width.div_ceil(cell), height.div_ceil(cell));
    let mut brightest = vec![0; columns * rows];
    for (y, row) in sums.chunks_exact(width).enumerate() {
        for (most, run) in brightest[y / cell * columns..]
            .iter_mut()
            .zip(row.chunks(cell))
        {
            *most = run
                .iter()
                .copied()
                .filter(|sum| *sum < u16::MAX)
                .fold(*most, u16::max);
        }
    }
    let near = |at: usize, count: usize| at.saturating_sub(2)..(at + 3).min(count);
    let limit = |at: usize| {
        let cells = near(at / columns, rows)
            .flat_map(|row| near(at % columns, columns).map(move |column| row * columns + column));
        (DARK * f32::from(cells.map(|cell| brightest[cell]).max().unwrap_or(0))) as u16
    };
    let limits: Vec<u16> = (0..columns * rows).map(limit).collect();
    let mut dark = Vec::with_capacity(sums.len());
    for (y, row) in sums.chunks_exact(width).enumerate() {
        for (limit, run) in limits[y / cell * columns..].iter().zip(row.chunks(cell)) {
            dark.extend(run.iter().map(|sum| sum < limit));
        }
    }
    dark
}

/// A rectangle that fits a dark shape.
struct Shape {
    centre: Point,
    /// The unit vector along the first side.
    axis: Point,
    sides: [f64; 2],
}

impl Shape {
    /// `None` unless the pixels make a rectangle. Moments find its angle even where blur has rounded its corners.
    fn of(points: &[Point]) -> Option<Self> {
        let count = points.len() as f64;
        let centre = points.iter().fold(Point::ZERO, |sum, point| sum + *point) * count.recip();
        let square = |z: Point| Point::new(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y);
        let fourth = points.iter().fold(Point::ZERO, |sum, point| {
            sum + square(square(*point - centre))
        });
        let fit = |eighths: f64| {
            let (sin, cos) =
                (fourth.y.atan2(fourth.x) / 4.0 + eighths * std::f64::consts::FRAC_PI_4).sin_cos();
            let axes = [Point::new(cos, sin), Point::new(-sin, cos)];
            let sides = axes.map(|axis| {
                (12.0
                    * points
                        .iter()
                        .map(|point| (*point - centre).dot(axis).powi(2))
                        .sum::<f64>()
                    / count)
                    .sqrt()
            });
            let is_inside = |point: &&Point| {
                (0..2).all(|at| (**point - centre).dot(axes[at]).abs() <= sides[at] / 2.0 + 0.2)
            };
            (
                points.iter().filter(is_inside).count() as f64 / count,
                Self {
                    centre,
                    axis: axes[0],
                    sides,
                },
            )
        };
        let (inside, shape) = [fit(0.0), fit(1.0)]
            .into_iter()
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        let [short, long] = [f64::min, f64::max].map(|pick| pick(shape.sides[0], shape.sides[1]));
        let is_solid = (count / (short * long) - 1.0).abs() < 0.08;
        (inside >= MIN_INSIDE && is_solid && short >= MIN_SIDE && long <= MAX_OBLONG * short)
            .then_some(shape)
    }

    /// `is_clear` says whether a place is light, and inside the picture.
    fn sides(&self, is_clear: impl Fn(Point) -> bool) -> [Side; 4] {
        [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)].map(|(at, sign)| {
            let outwards = if at == 0 {
                self.axis
            } else {
                self.axis.perpendicular()
            } * sign;
            let middle = self.centre + outwards * (self.sides[at] / 2.0);
            let half_length = USED_LENGTH * self.sides[1 - at] / 2.0;
            let is_free = |step: &u8| {
                [-1.0, 0.0, 1.0].iter().all(|end| {
                    is_clear(
                        middle
                            + outwards * f64::from(*step)
                            + outwards.perpendicular() * (end * half_length),
                    )
                })
            };
            let gap = (4..=2 * MOST_ROOM as u8)
                .take_while(is_free)
                .last()
                .unwrap_or(0);
            Side {
                middle,
                outwards,
                half_length,
                room: f64::from(gap).min(self.sides[at]) / 2.0,
            }
        })
    }
}

/// The sides of every dark rectangle that lies wholly inside the picture.
pub fn sides(picture: &Picture) -> Vec<Side> {
    let Size { width, height } = picture.size();
    if width.min(height) < MIN_SIDE as usize {
        return Vec::new();
    }
    let dark = dark_pixels(picture);
    let is_clear = |point: Point| {
        let is_inside =
            (0.0..width as f64).contains(&point.x) && (0.0..height as f64).contains(&point.y);
        is_inside && !dark[point.y as usize * width + point.x as usize]
    };
    let mut unvisited = dark.clone();
    let (mut sides, mut pixels) = (Vec::new(), Vec::new());
    for start in 0..unvisited.len() {
        if !std::mem::take(&mut unvisited[start]) {
            continue;
        }
        pixels.clear();
        pixels.push(start);
        let mut next = 0;
        // No pixel at the picture's border is dark, so every neighbour exists.
        while let Some(&at) = pixels.get(next) {
            pixels.extend(
                [at - 1, at + 1, at - width, at + width]
                    .into_iter()
                    .filter(|neighbour| std::mem::take(&mut unvisited[*neighbour])),
            );
            next += 1;
        }
        let is_at_the_border = |at: &usize| {
            [1, width - 2].contains(&(at % width)) || [1, height - 2].contains(&(at / width))
        };
        if (pixels.len() as f64) < MIN_SIDE * MIN_SIDE || pixels.iter().any(is_at_the_border) {
            continue;
        }
        let points: Vec<Point> = pixels
            .iter()
            .map(|at| Point::new((at % width) as f64, (at / width) as f64))
            .collect();
        sides.extend(
            Shape::of(&points)
                .into_iter()
                .flat_map(|shape| shape.sides(is_clear)),
        );
    }
    sides
}
