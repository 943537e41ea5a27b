//! The screen of `jog`: the picture, a bar for each motor and for sharpness, and the keys.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::commands::{Gauge, JogState};
use crate::model::Feature;
use crate::output::one_line;
use crate::output::tone::no_color;
use crate::video::colour_at;
use crate::vision::Picture;

const KEY_HELP: [&str; 2] = [
    "+ - zoom   [ ] focus far, near   arrows pan, tilt   < > speed   space stop",
    "a auto or manual focus   o focus once   0-9 preset   s 0-9 save   q quit",
];
const MESSAGE_LINES: u16 = 2;
/// The width of the name to the left of a bar, in characters.
const NAME_WIDTH: usize = 10;
/// The width of the text to the right of a bar, in characters.
const TEXT_WIDTH: usize = 26;
/// Each pixel on the terminal is the mean of a square grid of samples, with this many on a side.
const SAMPLES_PER_SIDE: usize = 3;
/// The characters that draw the picture when colour is off, from dark to light.
const SHADES: [char; 5] = [' ', '░', '▒', '▓', '█'];

/// One moment of `jog`.
pub struct JogScreen<'a> {
    pub title: &'a str,
    pub state: &'a JogState,
    pub picture: Option<&'a Picture>,
    /// The picture's sharpness, as a fraction of the highest seen.
    pub sharpness: Option<f64>,
    pub message: &'a str,
}

fn bar_line(name: &str, share: Option<f64>, text: &str, width: u16) -> Line<'static> {
    let room = usize::from(width).saturating_sub(NAME_WIDTH + TEXT_WIDTH);
    let filled = (share.unwrap_or_default().clamp(0.0, 1.0) * room as f64).round() as usize;
    let track = if share.is_some() { "─" } else { " " };
    Line::from(vec![
        Span::raw(format!("{name:<NAME_WIDTH$}")),
        Span::raw("█".repeat(filled)),
        Span::raw(track.repeat(room - filled)).dim(),
        Span::raw(format!(" {}", one_line(text))),
    ])
}

impl JogScreen<'_> {
    fn gauge_line(&self, gauge: &Gauge, width: u16) -> Line<'static> {
        let mut words = vec![
            gauge
                .reading
                .as_ref()
                .map_or("not told", |reading| &reading.text),
        ];
        if gauge.motor == Feature::Focus {
            words.extend(self.state.focus_mode.as_deref());
        }
        let drive = self
            .state
            .driving
            .filter(|drive| drive.motor() == gauge.motor);
        words.extend(drive.map(|drive| drive.word()));
        let share = gauge.reading.as_ref().map(|_| gauge.share);
        let line = bar_line(gauge.motor.name(), share, &words.join("  "), width);
        if drive.is_some() { line.bold() } else { line }
    }
}

impl Widget for JogScreen<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let gauges = self.state.gauges.iter();
        let mut bars: Vec<Line<'_>> = gauges
            .map(|gauge| self.gauge_line(gauge, area.width))
            .collect();
        if let Some(share) = self.sharpness {
            let text = format!("{:.0}% of the best seen", share * 100.0);
            bars.push(bar_line("sharpness", Some(share), &text, area.width));
        }
        let [title, view, meters, message, keys] = Layout::vertical([
            Constraint::Length(1),
            self.picture
                .map_or(Constraint::Length(1), |_| Constraint::Fill(1)),
            Constraint::Length(bars.len() as u16),
            Constraint::Length(MESSAGE_LINES),
            Constraint::Length(KEY_HELP.len() as u16),
        ])
        .areas(area);
        let heading = format!(
            "speed {} of 0-7   {}",
            self.state.speed,
            one_line(self.title)
        );
        Line::from(heading).bold().render(title, buffer);
        if let Some(picture) = self.picture {
            draw_picture(picture, view, buffer);
        }
        Paragraph::new(bars).render(meters, buffer);
        Paragraph::new(one_line(self.message))
            .wrap(Wrap { trim: true })
            .render(message, buffer);
        Paragraph::new(KEY_HELP.map(Line::from).to_vec())
            .dim()
            .render(keys, buffer);
    }
}

/// Draws the picture centred, as large as fits. Each character cell shows two square pixels, one above the other.
fn draw_picture(picture: &Picture, area: Rect, buffer: &mut Buffer) {
    let size = picture.size();
    let across = size.width as f64 / f64::from(area.width);
    let down = size.height as f64 / f64::from(area.height) / 2.0;
    let pixel = across.max(down);
    let columns = (size.width as f64 / pixel) as u16;
    let rows = (size.height as f64 / pixel / 2.0) as u16;
    let left = area.x + area.width.saturating_sub(columns) / 2;
    let palette = Palette::of_this_terminal();
    for row in 0..rows {
        for column in 0..columns {
            let [upper, lower] =
                [0, 1].map(|half| mean_colour(picture, column, 2 * row + half, pixel));
            let Some(cell) = buffer.cell_mut((left + column, area.y + row)) else {
                continue;
            };
            match palette.colour(upper).zip(palette.colour(lower)) {
                Some((ink, paper)) => cell.set_char('▀').set_fg(ink).set_bg(paper),
                None => cell.set_char(
                    SHADES[usize::from(upper[1].midpoint(lower[1])) * SHADES.len() / 256],
                ),
            };
        }
    }
}

/// The mean colour of one terminal pixel, which covers `pixel` by `pixel` of the picture's pixels.
fn mean_colour(picture: &Picture, column: u16, row: u16, pixel: f64) -> [u8; 3] {
    let size = picture.size();
    let place = |square: u16, sample: usize, length: usize| {
        let at = (f64::from(square) + (sample as f64 + 0.5) / SAMPLES_PER_SIDE as f64) * pixel;
        (at as usize).min(length - 1)
    };
    let mut sums = [0; 3];
    for sample in 0..SAMPLES_PER_SIDE * SAMPLES_PER_SIDE {
        let x = place(column, sample % SAMPLES_PER_SIDE, size.width);
        let y = place(row, sample / SAMPLES_PER_SIDE, size.height);
        for (sum, level) in sums.iter_mut().zip(colour_at(picture, x, y)) {
            *sum += usize::from(level);
        }
    }
    sums.map(|sum| (sum / (SAMPLES_PER_SIDE * SAMPLES_PER_SIDE)) as u8)
}

/// The colours that a terminal takes.
#[derive(Clone, Copy)]
enum Palette {
    None,
    /// The 256 colours of xterm.
    Indexed,
    /// 24-bit colour.
    Full,
}

impl Palette {
    fn of_this_terminal() -> Self {
        let says_so =
            std::env::var("COLORTERM").is_ok_and(|kind| kind == "truecolor" || kind == "24bit");
        if no_color() {
            Self::None
        } else if says_so || cfg!(windows) {
            Self::Full
        } else {
            Self::Indexed
        }
    }

    fn colour(self, [red, green, blue]: [u8; 3]) -> Option<Color> {
        match self {
            Self::None => None,
            Self::Indexed => Some(Color::Indexed(xterm_index([red, green, blue]))),
            Self::Full => Some(Color::Rgb(red, green, blue)),
        }
    }
}

/// The nearest xterm colour: one of its 24 greys for a nearly grey colour, or else one of its 6x6x6 colour cube.
fn xterm_index([red, green, blue]: [u8; 3]) -> u8 {
    const FIRST_IN_CUBE: u8 = 16;
    const FIRST_GREY: u8 = 232;
    /// A colour counts as grey if its channels differ by less than this.
    const MIN_TINT: u8 = 24;
    if red.max(green).max(blue) - red.min(green).min(blue) < MIN_TINT {
        // The greys are 8, 18, … 238.
        return FIRST_GREY + (green.saturating_sub(3) / 10).min(23);
    }
    // The levels are 0, 95, 135, … 255.
    let level = |value: u8| {
        if value < 48 {
            0
        } else {
            (value.saturating_sub(35) / 40).max(1)
        }
    };
    FIRST_IN_CUBE + 36 * level(red) + 6 * level(green) + level(blue)
}
