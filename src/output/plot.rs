//! What a plot shows, and its compact form for a terminal.

use std::ops::Range;
use std::time::{Duration, UNIX_EPOCH};

use indexmap::IndexMap;
use serde_json::Value;

use super::table::columns_of;
use crate::base::number::round;
use crate::base::{Row, suggest};

/// The width of a plot on a terminal, in characters.
const WIDTH: usize = 60;
/// The height of a plot on a terminal, in lines.
const HEIGHT: usize = 9;
/// The symbol of each series on a terminal.
const MARKS: [char; 8] = ['●', '○', '+', '×', '■', '□', '▲', '△'];
/// The maximum number of plots drawn for a script that asks for none.
const MAX_AUTOMATIC_PLOTS: usize = 4;
const SECONDS_PER_DAY: f64 = 86_400.0;

/// A request to plot some columns of a run's rows against another column.
#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    /// The name of the column on the x axis.
    pub x: String,
    /// The names of the columns on the y axis.
    pub y: Vec<String>,
    /// The lower and upper limit, drawn as a tolerance band.
    pub band: Option<(f64, f64)>,
    /// The name of the column that holds the ± uncertainty of the first `y` column.
    pub uncertainty: Option<String>,
    /// The name of the column to group by. Each of its values gets a separate series.
    pub by: Option<String>,
}

/// One row's place in a plot.
#[derive(Clone, Copy)]
pub struct Dot {
    pub x: f64,
    pub y: f64,
    pub uncertainty: f64,
}

/// One column's dots.
pub struct Series {
    pub name: String,
    pub dots: Vec<Dot>,
}

/// A plot's data, ready to draw. It has at least one dot.
pub struct Figure {
    pub series: Vec<Series>,
    /// The range of the x axis. It covers every dot, and is never empty.
    pub x: Range<f64>,
    /// The range of the y axis. It covers every dot and the band, and is never empty.
    pub y: Range<f64>,
    /// Whether `x` is in seconds since 1970.
    pub is_timed: bool,
}

impl Figure {
    pub fn x_label(&self, x: f64) -> String {
        let Some(since) = Duration::try_from_secs_f64(x)
            .ok()
            .filter(|_| self.is_timed)
        else {
            return round(x, 4).to_string();
        };
        let time = humantime::format_rfc3339_millis(UNIX_EPOCH + since).to_string();
        let shown = match self.x.end - self.x.start {
            ..10.0 => 11..23,
            10.0..SECONDS_PER_DAY => 11..19,
            _ => 5..16,
        };
        time[shown].replace('T', " ")
    }
}

/// A cell's number. Text counts too, because a row stores a number such as `1.10` as text to keep its last zero.
fn number_in(cell: &Value) -> Option<f64> {
    match cell {
        Value::String(text) if text.contains('.') => crate::base::number::decimal(text),
        other => other.as_f64(),
    }
}

/// A number, or a time such as `time()` gives.
fn coordinate(cell: &Value) -> Option<f64> {
    match cell {
        Value::String(text) => {
            let Ok(time) = humantime::parse_rfc3339_weak(text) else {
                return number_in(cell);
            };
            let seconds = time.duration_since(UNIX_EPOCH).ok()?.as_secs_f64();
            // Labels are asked for a little beyond the dots, and must stay within year 9999.
            (seconds < 200e9).then_some(seconds)
        }
        other => other.as_f64(),
    }
}

/// The range from the minimum to the maximum, widened if the two are equal.
fn span(values: impl Iterator<Item = f64> + Clone) -> Option<Range<f64>> {
    let low = values.clone().reduce(f64::min)?;
    let high = values.reduce(f64::max)?;
    if high - low >= 1e300 {
        return None;
    }
    if high - low > low.abs() * 1e-13 + 1e-12 {
        return Some(low..high);
    }
    let room = (low.abs() * 0.01).max(1.0);
    Some(low - room..high + room)
}

impl Plot {
    pub fn new(title: &str, x: &str, y: &[&str]) -> Self {
        Self {
            title: title.to_owned(),
            x: x.to_owned(),
            y: y.iter().map(|name| (*name).to_owned()).collect(),
            band: None,
            uncertainty: None,
            by: None,
        }
    }

    /// The plots for a script that asks for none: each numeric column against the first.
    pub fn automatic(rows: &[(Row, bool)]) -> Vec<Self> {
        let numbers_in = |column: &String| {
            rows.iter()
                .filter(|(row, _)| row.get(column).is_some_and(Value::is_number))
                .count()
        };
        let mut columns = columns_of(rows.iter().map(|(row, _)| row));
        columns.retain(|column| numbers_in(column) > 1);
        let Some((x, others)) = columns.split_first() else {
            return Vec::new();
        };
        let plot = |y: &String| Self::new(y, x, &[y]);
        others.iter().take(MAX_AUTOMATIC_PLOTS).map(plot).collect()
    }

    /// A message if a requested column is missing or has no numbers. A column that exists but is empty is accepted.
    pub fn complaint(&self, rows: &[(Row, bool)]) -> Option<String> {
        let columns = columns_of(rows.iter().map(|(row, _)| row));
        let title = &self.title;
        for name in [&self.x]
            .into_iter()
            .chain(&self.y)
            .chain(&self.uncertainty)
            .chain(&self.by)
        {
            if !columns.contains(name) {
                let near = suggest::similar(name, columns.iter().map(String::as_str));
                let guess = near
                    .first()
                    .map(|near| format!("; did you mean `{near}`?"))
                    .unwrap_or_default();
                return Some(format!(
                    "the plot \"{title}\" asks for `{name}`, which no row has{guess}"
                ));
            }
            let mut filled = rows
                .iter()
                .filter_map(|(row, _)| row.get(name))
                .filter(|cell| !cell.is_null())
                .peekable();
            let is_drawable = |cell: &Value| {
                number_in(cell).is_some() || *name == self.x && coordinate(cell).is_some()
            };
            if Some(name) != self.by.as_ref() && filled.peek().is_some() && !filled.any(is_drawable)
            {
                return Some(format!(
                    "the plot \"{title}\" cannot show `{name}`, which holds no numbers"
                ));
            }
        }
        None
    }

    fn dot(&self, row: &Row, y: &str) -> Option<Dot> {
        let uncertainty = match &self.uncertainty {
            Some(column) if y == self.y[0] => row.get(column).and_then(Value::as_f64),
            _ => None,
        };
        Some(Dot {
            x: coordinate(row.get(&self.x)?)?,
            y: number_in(row.get(y)?)?,
            uncertainty: uncertainty.unwrap_or(0.0),
        })
    }

    fn series(&self, rows: &[(Row, bool)]) -> Vec<Series> {
        let mut named: IndexMap<String, Vec<Dot>> = IndexMap::new();
        for y in &self.y {
            for (row, _) in rows {
                let group = self
                    .by
                    .as_ref()
                    .and_then(|by| Some(format!("{by} {}", super::cell_text(row.get(by)?))));
                let name = match group {
                    Some(group) if self.y.len() == 1 => group,
                    Some(group) => format!("{y}, {group}"),
                    None => y.clone(),
                };
                if let Some(dot) = self.dot(row, y) {
                    named.entry(name).or_default().push(dot);
                }
            }
        }
        named
            .into_iter()
            .map(|(name, dots)| Series { name, dots })
            .collect()
    }

    /// `None` if there is nothing to draw.
    pub fn figure(&self, rows: &[(Row, bool)]) -> Option<Figure> {
        let series = self.series(rows);
        let dots = series.iter().flat_map(|one| &one.dots);
        let heights = dots
            .clone()
            .flat_map(|dot| [dot.y - dot.uncertainty, dot.y + dot.uncertainty]);
        let limits = self.band.into_iter().flat_map(|(low, high)| [low, high]);
        let x = span(dots.map(|dot| dot.x))?;
        let y = span(heights.chain(limits))?;
        let is_timed = rows
            .iter()
            .filter_map(|(row, _)| row.get(&self.x))
            .all(|cell| number_in(cell).is_none());
        Some(Figure {
            series,
            x,
            y,
            is_timed,
        })
    }

    pub fn as_text(&self, rows: &[(Row, bool)]) -> Option<String> {
        let figure = self.figure(rows)?;
        let marked = || figure.series.iter().zip(MARKS.into_iter().cycle());
        let mut grid = [[' '; WIDTH]; HEIGHT];
        for limit in self.band.into_iter().flat_map(|(low, high)| [low, high]) {
            grid[cell_of(limit, &figure.y, HEIGHT)] = ['┄'; WIDTH];
        }
        // The first series goes on last, so that it is on top.
        for (one, mark) in marked().collect::<Vec<_>>().into_iter().rev() {
            for dot in &one.dots {
                grid[cell_of(dot.y, &figure.y, HEIGHT)][cell_of(dot.x, &figure.x, WIDTH)] = mark;
            }
        }
        let legend: Vec<String> = marked()
            .map(|(one, mark)| format!("{mark} {}", super::one_line(&one.name)))
            .collect();
        let mut text = format!(
            "\n{}   {}\n",
            super::one_line(&self.title),
            legend.join("  ")
        );
        for (at, line) in grid.iter().enumerate().rev() {
            let label = match at {
                0 => round(figure.y.start, 2).to_string(),
                _ if at == HEIGHT - 1 => round(figure.y.end, 2).to_string(),
                _ => String::new(),
            };
            text += format!("{label:>9} │{}", String::from_iter(line)).trim_end();
            text.push('\n');
        }
        let [low, high] = [figure.x.start, figure.x.end]
            .map(|end| figure.x_label(if figure.is_timed { end } else { round(end, 2) }));
        let between = WIDTH.saturating_sub(low.len() + high.len());
        Some(format!(
            "{text}{:>9} └{}\n{:>11}{low}{:^between$}{high}\n",
            "",
            "─".repeat(WIDTH),
            "",
            super::one_line(&self.x)
        ))
    }
}

/// Which of `count` cells across a range a value falls in.
fn cell_of(value: f64, range: &Range<f64>, count: usize) -> usize {
    let share = (value - range.start) / (range.end - range.start);
    ((share * (count - 1) as f64).round() as usize).min(count - 1)
}
