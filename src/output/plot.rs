//! What a plot shows, and its compact form for a terminal.

use std::ops::Range;

use super::table::columns_of;
use crate::base::Row;
use crate::base::number::round;

const WIDTH: usize = 60;
const HEIGHT: usize = 9;
const MARKS: [char; 4] = ['●', '○', '+', '×'];
const MOST_AUTOMATIC: usize = 4;

#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    pub x: String,
    pub y: Vec<String>,
    /// The limits that the values should keep within.
    pub band: Option<(f64, f64)>,
}

pub struct Series<'a> {
    pub name: &'a str,
    pub points: Vec<(f64, f64)>,
}

impl Plot {
    /// For a script that asks for none: each numeric column against the first.
    pub fn automatic(rows: &[(Row, bool)]) -> Vec<Self> {
        let mut columns = columns_of(rows.iter().map(|(row, _)| row));
        columns.retain(|column| {
            rows.iter()
                .filter(|(row, _)| row.get(column).is_some_and(|cell| cell.is_number()))
                .count()
                > 1
        });
        let Some((x, others)) = columns.split_first() else {
            return Vec::new();
        };
        others
            .iter()
            .take(MOST_AUTOMATIC)
            .map(|y| Self {
                title: y.clone(),
                x: x.clone(),
                y: vec![y.clone()],
                band: None,
            })
            .collect()
    }

    /// Only those with something in them.
    pub fn series(&self, rows: &[(Row, bool)]) -> Vec<Series<'_>> {
        let points = |y: &str| {
            rows.iter()
                .filter_map(|(row, _)| Some((row.get(&self.x)?.as_f64()?, row.get(y)?.as_f64()?)))
                .collect()
        };
        self.y
            .iter()
            .map(|name| Series {
                name,
                points: points(name),
            })
            .filter(|series| !series.points.is_empty())
            .collect()
    }

    /// Ranges that hold every point and the band, and are never empty.
    pub fn ranges(&self, series: &[Series<'_>]) -> Option<(Range<f64>, Range<f64>)> {
        let span = |values: Vec<f64>| {
            let (low, high) = (
                values.iter().copied().reduce(f64::min)?,
                values.iter().copied().reduce(f64::max)?,
            );
            let room = if high - low > low.abs() * 1e-9 + 1e-12 {
                0.0
            } else {
                (low.abs() * 0.01).max(1.0)
            };
            Some(low - room..high + room).filter(|range| (range.end - range.start).abs() < 1e300)
        };
        let points = || series.iter().flat_map(|series| &series.points);
        let band = self.band.into_iter().flat_map(|(low, high)| [low, high]);
        Some((
            span(points().map(|point| point.0).collect())?,
            span(points().map(|point| point.1).chain(band).collect())?,
        ))
    }

    pub fn as_text(&self, rows: &[(Row, bool)]) -> Option<String> {
        let series = self.series(rows);
        let (x, y) = self.ranges(&series)?;
        let place = |value: f64, range: &Range<f64>, size: usize| {
            (((value - range.start) / (range.end - range.start) * (size - 1) as f64).round()
                as usize)
                .min(size - 1)
        };
        let mut grid = [[' '; WIDTH]; HEIGHT];
        for limit in self.band.into_iter().flat_map(|(low, high)| [low, high]) {
            grid[place(limit, &y, HEIGHT)] = ['┄'; WIDTH];
        }
        for (one, mark) in series
            .iter()
            .zip(MARKS)
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
        {
            one.points.iter().for_each(|point| {
                grid[place(point.1, &y, HEIGHT)][place(point.0, &x, WIDTH)] = mark
            });
        }
        let legend: Vec<String> = series
            .iter()
            .zip(MARKS)
            .map(|(one, mark)| format!("{mark} {}", one.name))
            .collect();
        let mut text = format!(
            "\n{}   {}\n",
            super::one_line(&self.title),
            legend.join("  ")
        );
        for (at, line) in grid.iter().enumerate().rev() {
            let label = [(0, y.start), (HEIGHT - 1, y.end)]
                .iter()
                .find(|end| end.0 == at)
                .map(|end| round(end.1, 2).to_string());
            text += format!(
                "{:>9} │{}",
                label.unwrap_or_default(),
                String::from_iter(line)
            )
            .trim_end();
            text.push('\n');
        }
        let (low, high) = (round(x.start, 2).to_string(), round(x.end, 2).to_string());
        let between = WIDTH.saturating_sub(low.len() + high.len());
        Some(format!(
            "{text}{:>9} └{}\n{:>11}{low}{:^between$}{high}\n",
            "",
            "─".repeat(WIDTH),
            "",
            self.x
        ))
    }
}
